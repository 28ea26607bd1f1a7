//! Where the vertices, edges and labels of a small graph go on a page.
//!
//! The vertices are put on a [`Grid`]. Then the edges are drawn, the shortest first, each bent as
//! little as keeps it clear; and then each label takes the best place that is still free. An
//! attempt is given up as soon as something has no place. So in every [`Layout`] no edge meets a
//! vertex but at its ends, no two edges run together, and no label meets a vertex, another label or
//! another edge. Of the attempts on several grids, and on circles, which suit a graph that is
//! nearly complete, the one with the fewest flaws is kept.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::geometry::{Curve, Offset, Outline};
use super::grid::Grid;

/// The text of an article at 10 pt is 345 by 550 points. This leaves room for an indent and a caption.
pub(super) const PAGE: Offset = Offset { x: 328.0, y: 470.0 };
/// The free space between two vertices on each grid, in multiples of what is usually enough.
const SPACINGS: [f64; 6] = [1.0, 1.4, 1.9, 2.6, 0.75, 0.55];
const SEEDS: u64 = 3;
const RADII: [f64; 3] = [85.0, 115.0, 145.0];
/// Edges that are closer than this look like one.
const APART: f64 = 3.0;

/// An edge between two vertices, which are given by their places in a list.
pub(super) struct Edge {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) label: Option<Outline>,
}

/// An edge on the page.
#[derive(Debug, Clone)]
pub(super) struct Stroke {
    pub(super) curve: Curve,
    pub(super) is_straight: bool,
    pub(super) label: Option<Outline>,
}

/// A graph on the page, in the order in which its vertices and edges were given.
#[derive(Debug, Clone)]
pub(super) struct Layout {
    pub(super) vertices: Vec<Outline>,
    pub(super) strokes: Vec<Stroke>,
    /// What crossings, bends and awkward labels add up to.
    flaws: f64,
}

impl Layout {
    /// `None` if no attempt fits the [`PAGE`].
    pub(super) fn new(vertices: &[Outline], edges: &[Edge]) -> Option<Self> {
        // The edges between each pair of vertices.
        let mut bundles = BTreeMap::<[usize; 2], Vec<usize>>::new();
        for (place, &Edge { tail, head, .. }) in edges.iter().enumerate() {
            bundles.entry([tail.min(head), tail.max(head)]).or_default().push(place);
        }
        let pairs = bundles.keys().copied().filter(|[u, v]| u != v).collect_vec();

        let mut best: Option<Self> = None;
        // A later attempt starts with a handicap, since it must be worth its size.
        let mut attempt = |handicap: f64, place: &dyn Fn() -> Vec<Outline>| {
            if best.as_ref().is_some_and(|best| best.flaws <= handicap) {
                return;
            }
            let start = Self { vertices: place(), strokes: Vec::new(), flaws: handicap };
            if let Some(layout) = start.completed(edges, &bundles)
                && best.as_ref().is_none_or(|best| layout.flaws < best.flaws)
            {
                best = Some(layout);
            }
        };
        for (rank, spacing) in SPACINGS.into_iter().enumerate() {
            let Some(grid) = grid(vertices, edges, spacing) else { continue };
            for seed in 0..SEEDS {
                attempt(1.5 * rank as f64, &|| grid.place(vertices, &pairs, seed));
            }
        }
        for radius in RADII {
            attempt(radius / 20.0, &|| on_circle(vertices, radius));
        }
        best
    }

    /// The rectangle around everything.
    pub(super) fn extent(&self) -> Outline {
        let curves = self.strokes.iter().map(|stroke| &stroke.curve.extent);
        let labels = self.strokes.iter().filter_map(|stroke| stroke.label.as_ref());
        Outline::around(self.vertices.iter().chain(curves).chain(labels).flat_map(Outline::corners))
    }

    /// Adds the edges and their labels to the vertices.
    fn completed(
        mut self,
        edges: &[Edge],
        bundles: &BTreeMap<[usize; 2], Vec<usize>>,
    ) -> Option<Self> {
        if self.vertices.iter().array_combinations().any(|[a, b]| a.meets(b, APART)) {
            return None;
        }
        // Loops can point anywhere, so they come last.
        let length = |[u, v]: [usize; 2]| {
            if u == v {
                f64::INFINITY
            } else {
                (self.vertices[u].centre - self.vertices[v].centre).length()
            }
        };
        let bundles =
            bundles.iter().sorted_by(|(a, _), (b, _)| length(**a).total_cmp(&length(**b)));
        let mut order = Vec::new();
        for (&[u, v], bundle) in bundles {
            order.extend(bundle.iter().copied());
            if u == v {
                for &edge in bundle {
                    self.add_best(&[&edges[edge]], self.loops(u))?;
                }
            } else {
                let bundle = bundle.iter().map(|&edge| &edges[edge]).collect_vec();
                self.add_best(&bundle, self.fans([u, v], &bundle))?;
            }
        }
        let strokes = order.into_iter().zip(self.strokes).sorted_by_key(|&(edge, _)| edge);
        self.strokes = strokes.map(|(_, stroke)| stroke).collect();
        self.add_labels(edges)?;
        let half = self.extent().half;
        (2.0 * half.x <= PAGE.x && 2.0 * half.y <= PAGE.y).then_some(self)
    }

    /// The ways to draw the edges between two vertices side by side, each way with its flaws.
    fn fans(&self, [u, v]: [usize; 2], bundle: &[&Edge]) -> Vec<(f64, Vec<Stroke>)> {
        const BENDS: [f64; 11] =
            [0.0, 12.0, -12.0, 22.0, -22.0, 32.0, -32.0, 45.0, -45.0, 62.0, -62.0];
        let step = self.vertices[v].centre - self.vertices[u].centre;
        let normal = step.unit().left();
        let start = self.vertices[u].border(self.vertices[v].centre);
        let free = self.vertices[v].border(self.vertices[u].centre) - start;
        // Of three edges or more, the inner ones need room for their labels.
        let mut gap = (8.0 + step.length() / 10.0).min(22.0);
        if bundle.len() > 2 {
            for label in bundle.iter().filter_map(|edge| edge.label) {
                gap = gap.max(2.0 * label.reach(normal) + 8.0);
            }
        }
        let fan = |bend: f64| {
            let stroke = |(place, edge): (usize, &&Edge)| {
                let aside = bend + gap * (place as f64 - (bundle.len() - 1) as f64 / 2.0);
                let mut controls =
                    [0.3, 0.7].map(|share| start + free * share + normal * (1.15 * aside));
                if edge.tail != u {
                    controls.reverse();
                }
                let curve =
                    Curve::new(&self.vertices[edge.tail], controls, &self.vertices[edge.head]);
                Stroke { curve, is_straight: aside == 0.0, label: None }
            };
            (bend.abs() / 25.0, bundle.iter().enumerate().map(stroke).collect())
        };
        BENDS.into_iter().map(fan).collect()
    }

    /// The ways to draw a loop. It had best point away from the edges of its vertex.
    fn loops(&self, vertex: usize) -> Vec<(f64, Vec<Stroke>)> {
        const DIRECTIONS: [[i8; 2]; 8] =
            [[0, 1], [0, -1], [-1, 0], [1, 0], [-1, 1], [1, 1], [-1, -1], [1, -1]];
        let outline = &self.vertices[vertex];
        let way = |[x, y]: [i8; 2]| {
            let direction = Offset { x: x.into(), y: y.into() }.unit();
            let tip = outline.border(outline.centre + direction) + direction * 24.0;
            let controls = [13.0, -13.0].map(|aside| tip + direction.left() * aside);
            let curve = Curve::new(outline, controls, outline);
            let room = Outline::rectangle(24.0, 24.0).at(tip);
            let crowd = self.strokes.iter().filter(|stroke| stroke.curve.meets(&room, APART));
            (crowd.count() as f64, vec![Stroke { curve, is_straight: false, label: None }])
        };
        DIRECTIONS.into_iter().map(way).collect()
    }

    /// Draws these edges in the way that has the fewest flaws, if any way is clear.
    fn add_best(&mut self, edges: &[&Edge], ways: Vec<(f64, Vec<Stroke>)>) -> Option<()> {
        let mut best: Option<(f64, Vec<Stroke>)> = None;
        for (flaws, strokes) in ways {
            if best.as_ref().is_some_and(|(least, _)| *least <= flaws) {
                continue;
            }
            let more = edges.iter().zip(&strokes).enumerate().map(|(place, (edge, stroke))| {
                self.flaws_of(edge, &stroke.curve, &strokes[..place])
            });
            if let Some(more) = more.sum::<Option<f64>>()
                && best.as_ref().is_none_or(|(least, _)| flaws + more < *least)
            {
                best = Some((flaws + more, strokes));
            }
        }
        let (flaws, strokes) = best?;
        self.flaws += flaws;
        self.strokes.extend(strokes);
        Some(())
    }

    /// `None` if the curve meets a vertex, or cannot be told from one that is drawn or a sibling.
    fn flaws_of(&self, edge: &Edge, curve: &Curve, siblings: &[Stroke]) -> Option<f64> {
        const LONGEST_CROSSING: f64 = 26.0;
        for (place, vertex) in self.vertices.iter().enumerate() {
            if place != edge.tail && place != edge.head && curve.meets(vertex, 5.0) {
                return None;
            }
        }
        let mut flaws = 0.0;
        for Stroke { curve: other, .. } in self.strokes.iter().chain(siblings) {
            let together = curve.length_beside(other, APART);
            if together > LONGEST_CROSSING {
                return None;
            }
            flaws += together / 8.0;
            // Arrowheads would hide each other.
            for (end, other_end) in curve.ends().into_iter().cartesian_product(other.ends()) {
                if (end - other_end).length() < APART {
                    flaws += 2.0;
                }
            }
        }
        Some(flaws)
    }

    /// Places the labels, first those that have the least choice.
    fn add_labels(&mut self, edges: &[Edge]) -> Option<()> {
        let choices = edges.iter().enumerate().filter_map(|(place, edge)| {
            edge.label.map(|label| (place, self.places_for(label, place)))
        });
        let mut taken: Vec<Outline> = Vec::new();
        for (edge, places) in choices.sorted_by_key(|(_, places)| places.len()) {
            let is_free = |label: &Outline| !taken.iter().any(|other| other.meets(label, APART));
            let (flaws, label) = places.into_iter().find(|(_, label)| is_free(label))?;
            self.flaws += flaws;
            self.strokes[edge].label = Some(label);
            taken.push(label);
        }
        Some(())
    }

    /// The places for a label that are clear of the vertices and the other edges, the best first.
    /// It stands beside its edge, and clearly nearer to it than to any other; or else interrupts it.
    fn places_for(&self, label: Outline, edge: usize) -> Vec<(f64, Outline)> {
        const SHARES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
        let curve = &self.strokes[edge].curve;
        let middle = self.extent().centre;
        let [start, end] = curve.ends();
        let mut places = Vec::new();
        for share in SHARES {
            let (point, normal) = curve.at(share);
            // The outer side is that of the bulge, and for a straight edge that of the picture.
            let inner = if self.strokes[edge].is_straight { middle } else { (start + end) * 0.5 };
            let outward = if (point - inner).dot(normal) < 0.0 { normal * -1.0 } else { normal };
            let aside = outward * (label.reach(normal) + 1.5);
            for (centre, flaws, margin) in
                [(point + aside, 0.0, 6.0), (point - aside, 0.1, 6.0), (point, 1.0, 2.0)]
            {
                let label = label.at(centre);
                let is_beside = margin > APART;
                let hides_edge = if is_beside {
                    curve.meets(&label, 0.5)
                } else {
                    label.is_near(start, APART) || label.is_near(end, 7.0)
                };
                let mut others =
                    self.strokes.iter().enumerate().filter(|&(other, _)| other != edge);
                if !hides_edge
                    && !self.vertices.iter().any(|vertex| vertex.meets(&label, 1.5))
                    && !others.any(|(_, other)| other.curve.meets(&label, margin))
                {
                    places.push((flaws + (share - 0.5).abs(), label));
                }
            }
        }
        places.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        places
    }
}

/// The grid with this spacing, if the page has a cell for each vertex.
fn grid(vertices: &[Outline], edges: &[Edge], spacing: f64) -> Option<Grid> {
    let vertex = Outline::around(vertices.iter().flat_map(Outline::corners)).half * 2.0;
    let labels = edges.iter().filter_map(|edge| edge.label);
    let label = Outline::around(labels.flat_map(|label| label.corners())).half * 2.0;
    let free = Offset { x: 28.0 + (1.5 * label.y).max(label.x).min(60.0), y: 28.0 + 1.5 * label.y };
    let step = vertex + free * spacing;
    // Labels and bent edges stand out beyond the outer vertices.
    let room = PAGE - Offset { x: vertex.x.max(32.0 + label.x.min(40.0)), y: vertex.y + 30.0 };
    let enough = vertices.len().isqrt() + 3;
    let columns = ((room.x / step.x) as usize + 1).min(enough);
    let rows = ((room.y / step.y) as usize + 1).min(enough.max(2 * vertices.len() / columns));
    (columns * rows >= vertices.len()).then_some(Grid { columns, rows, step })
}

/// The vertices clockwise from the top.
fn on_circle(vertices: &[Outline], radius: f64) -> Vec<Outline> {
    let placed = |(place, vertex): (usize, &Outline)| {
        let angle = std::f64::consts::TAU * place as f64 / vertices.len() as f64;
        // Rounding hides the last digits of a sine, which depend on the platform.
        let [x, y] = [angle.sin(), angle.cos()].map(|share| (radius * share + 0.25).floor());
        vertex.at(Offset { x, y })
    };
    vertices.iter().enumerate().map(placed).collect()
}
