//! Arcs laid out so that paths compete.
//!
//! Uniformly random arcs seldom leave a node a choice: the variable is on no path, or one path wins
//! on the whole box. So the layout leans toward the graphs that attain the bounds. Variable arcs
//! leave different nodes, the hubs, and mostly end at the target. Every node has arcs to different
//! heads, mostly hubs, and a constant arc to the target is long.
//!
//! A *poised* layout keeps to this strictly, and no arc is longer than two others, so it comes close
//! to a bound. The rest break the rules now and then, which gives the degenerate cases.

use std::collections::HashSet;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;

/// An arc, whose weight is made from a value of `W`.
#[derive(Debug)]
pub(super) struct Placed<W> {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) is_variable: bool,
    pub(super) is_poised: bool,
    /// The constant weight or the lower bound. It is small, so that ties are common.
    pub(super) length: usize,
    pub(super) extra: W,
}

/// Mostly near the end of the range. It shrinks to the start.
pub(super) fn large(least: usize, most: usize) -> impl Strategy<Value = usize> + Clone {
    let span = most.saturating_sub(least);
    (0..=span, 0..=span, 0..=span).prop_map(move |(a, b, c)| least + a.max(b).max(c))
}

/// The random choices for one arc.
#[derive(Debug)]
struct Draw {
    /// Whether it stays in a poised layout, and whether in any other.
    is_kept: (bool, bool),
    /// Ends that ignore the layout. They bring the loops, parallel arcs and cut-off nodes.
    stray: Option<(usize, usize)>,
    /// Whether its head need not be a hub.
    is_free: bool,
    choice: usize,
    length: usize,
}

fn draw(n: usize) -> impl Strategy<Value = Draw> {
    let stray = proptest::option::weighted(0.14, (0..n, 0..n));
    let length = prop_oneof![1 => Just(0), 6 => 1..7_usize];
    ((weighted(0.99), weighted(0.92)), stray, weighted(0.3), 0..n, length).prop_map(
        |(is_kept, stray, is_free, choice, length)| Draw {
            is_kept,
            stray,
            is_free,
            choice,
            length,
        },
    )
}

/// Up to n nodes, k variable arcs and m − k others.
pub(super) fn arcs<W: std::fmt::Debug>(
    n: usize,
    m: usize,
    k: usize,
    extra: impl Strategy<Value = W>,
) -> impl Strategy<Value = Vec<Placed<W>>> {
    let (n, k) = (n.max(1), k.min(m));
    let sizes = (large(n.min(3), n), large(k.min(1), k));
    (sizes, weighted(0.35), vec((draw(n), extra), m)).prop_map(
        move |((n, hubs), is_poised, draws)| {
            let (mut arcs, mut joined) = (Vec::new(), HashSet::new());
            for (place, (draw, extra)) in draws.into_iter().enumerate() {
                if (hubs..k).contains(&place) {
                    continue;
                }
                let is_variable = place < k;
                // The constant arcs start with the nodes that have no variable one.
                let turn = if is_variable { place } else { place - k + hubs };
                let tail = (1 + turn % (n - 1).max(1)) % n;
                // The variables need a constant path to the target to compete with.
                let is_free = draw.is_free && !is_poised;
                let is_exit = place == k || (is_variable && !is_free);
                let near = if is_free { n } else { n.min(hubs + 1) };
                let wanted = if is_exit { 0 } else { draw.choice % near };
                let mut heads = (wanted..near).chain(0..wanted).chain(near..n);
                let planned = heads.find(|&head| head != tail && joined.insert((tail, head)));

                let stray =
                    draw.stray.filter(|_| !is_poised).map(|(tail, head)| (tail % n, head % n));
                let Some((tail, head)) = stray.or(planned.map(|head| (tail, head))) else {
                    continue;
                };
                let length = match (is_variable, head, stray) {
                    (true, ..) => draw.length / 3,
                    (false, 0, None) => 2 * draw.length + if is_poised { 14 } else { 7 },
                    (false, _, None) if is_poised => draw.length + 6,
                    _ => draw.length,
                };
                if draw.is_kept.0 && (is_poised || draw.is_kept.1) {
                    arcs.push(Placed { tail, head, is_variable, is_poised, length, extra });
                }
            }
            arcs
        },
    )
}
