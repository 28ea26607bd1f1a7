//! Plain shapes of any size, for the tests and the benchmarks. The trip is from `s` to `t`.

use std::fmt::Write;

/// A family of graphs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Path,
    TwoWayPath,
    Ring,
    TwoWayRing,
    /// Two-way spokes around a hub.
    Star,
    /// One-way rails and two-way rungs.
    Ladder,
    /// A two-way grid of width three.
    Strip,
    /// A square, two-way grid.
    Grid,
}

pub(crate) const SHAPES: [Shape; 8] = [
    Shape::Path,
    Shape::TwoWayPath,
    Shape::Ring,
    Shape::TwoWayRing,
    Shape::Star,
    Shape::Ladder,
    Shape::Strip,
    Shape::Grid,
];

/// What each arc weighs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Weights {
    /// From 1 to 100.
    Random,
    Equal,
    Zero,
    /// A random weight, and up to 50 more.
    Intervals,
}

pub(crate) const WEIGHTS: [Weights; 4] =
    [Weights::Random, Weights::Equal, Weights::Zero, Weights::Intervals];

impl Shape {
    /// Whether just one path leads from each node to the target.
    pub(crate) fn has_no_choice(self) -> bool {
        matches!(self, Self::Path | Self::TwoWayPath | Self::Ring | Self::Star)
    }

    /// The network in the text format, with about this many nodes.
    pub(crate) fn text(self, weights: Weights, nodes: usize) -> String {
        let arcs = self.arcs(nodes);
        let last = arcs.iter().flat_map(|&(tail, head)| [tail, head]).max().unwrap_or(0);
        let source = usize::from(self == Self::Star);
        let target = if self == Self::TwoWayRing { last / 2 } else { last };
        let name = |node: usize| match node {
            _ if node == source => "s".into(),
            _ if node == target => "t".into(),
            _ => format!("v{node}"),
        };
        let mut text = String::new();
        for (place, (tail, head)) in arcs.into_iter().enumerate() {
            let noise = (place as u64 + 1).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            let (lower, width) = (1 + noise % 100, 1 + noise / 100 % 50);
            let weight = match weights {
                Weights::Random => lower.to_string(),
                Weights::Equal => "1".into(),
                Weights::Zero => "0".into(),
                Weights::Intervals => format!("[{lower}, {}]", lower + width),
            };
            _ = writeln!(text, "{} {} {weight}", name(tail), name(head));
        }
        text
    }

    fn arcs(self, nodes: usize) -> Vec<(usize, usize)> {
        let steps = |count: usize| (0..count).map(|node| (node, (node + 1) % nodes)).collect();
        match self {
            Self::Path => steps(nodes - 1),
            Self::TwoWayPath => two_way(steps(nodes - 1)),
            Self::Ring => steps(nodes),
            Self::TwoWayRing => two_way(steps(nodes)),
            Self::Star => two_way((1..nodes).map(|leaf| (0, leaf)).collect()),
            Self::Ladder => {
                let rails = (2..nodes / 2 * 2).map(|node| (node - 2, node));
                let rungs = (0..nodes / 2).map(|rung| (2 * rung, 2 * rung + 1));
                rails.chain(two_way(rungs.collect())).collect()
            }
            Self::Strip => grid(nodes / 3, 3),
            Self::Grid => grid(nodes.isqrt(), nodes.isqrt()),
        }
    }
}

fn two_way(edges: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
    edges.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).collect()
}

fn grid(rows: usize, columns: usize) -> Vec<(usize, usize)> {
    let across = (0..rows * columns).filter(|node| node % columns > 0).map(|node| (node - 1, node));
    let down = (columns..rows * columns).map(|node| (node - columns, node));
    two_way(across.chain(down).collect())
}
