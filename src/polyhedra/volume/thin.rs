//! The volume of a polytrope whose graph of facets is series-parallel, as stretches of road mostly
//! are. Potentials are integrated out one at a time, and each edge holds a function of the
//! difference of its ends. Equal sums of widths merge here, which they do not in pyramids.
//!
//! Invariant: the volume is the integral, over the potentials that are left, of the product of the
//! functions on the edges. At first each is the indicator of a range. Two edges in series become their
//! convolution, and two in parallel their product. In the end one edge is left.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::spline::Spline;
use crate::Result;
use crate::control::Pace;
use crate::number::Rational;

/// Two potentials, the lesser first: an edge of the graph.
type Pair = [usize; 2];

/// `low ≤ π_a - π_b ≤ high` for the pair `[a, b]`.
pub(super) struct DifferenceRange {
    pub(super) pair: Pair,
    pub(super) low: i128,
    pub(super) high: i128,
}

/// The function of `π_a - π_b` on the edge `[a, b]`.
struct Density {
    spline: Spline,
    /// The [`Spline::size`], which is asked for often.
    size: usize,
}

impl Density {
    fn new(spline: Spline) -> Self {
        Self { size: spline.size(), spline }
    }
}

/// A node that has just two neighbours, so that its edges are in series.
#[derive(Clone, Copy)]
struct SeriesNode {
    node: usize,
    neighbours: Pair,
}

/// The volume of the set with these ranges, whose graph is 2-connected. `None` if that is not
/// series-parallel, or the functions grow too large.
pub(super) fn volume(ranges: &[DifferenceRange], pace: &mut Pace) -> Result<Option<Rational>> {
    if !is_series_parallel(ranges, pace)? {
        return Ok(None);
    }
    let mut edges = BTreeMap::new();
    for range in ranges {
        edges.insert(range.pair, Density::new(Spline::indicator(range.low, range.high)));
    }
    while let Some(SeriesNode { node, neighbours: [a, b] }) = cheapest_series_node(&edges) {
        let first = take_edge(&mut edges, a, node);
        let second = take_edge(&mut edges, node, b);
        let Some(mut joined) = first.convolved(&second, pace)? else { return Ok(None) };
        if let Some(parallel) = edges.remove(&[a, b]) {
            let Some(product) = joined.product(&parallel.spline, pace)? else { return Ok(None) };
            joined = product;
        }
        edges.insert([a, b], Density::new(joined));
    }
    edges.values().next().map(|last| last.spline.integral(pace)).transpose()
}

/// Whether the graph reduces to one edge. This costs far less than to find out with the functions.
fn is_series_parallel(ranges: &[DifferenceRange], pace: &mut Pace) -> Result<bool> {
    let mut edges = BTreeSet::new();
    edges.extend(ranges.iter().map(|range| range.pair));
    while let Some(&SeriesNode { node, neighbours }) = series_nodes(edges.iter()).first() {
        pace.advance(edges.len())?;
        edges.retain(|edge| !edge.contains(&node));
        edges.insert(neighbours);
    }
    Ok(edges.len() <= 1)
}

/// The node whose convolution multiplies the fewest coefficients.
fn cheapest_series_node(edges: &BTreeMap<Pair, Density>) -> Option<SeriesNode> {
    series_nodes(edges.keys()).into_iter().min_by_key(|&SeriesNode { node, neighbours: [a, b] }| {
        edges[&pair(a, node)].size * edges[&pair(node, b)].size
    })
}

/// Removes an edge, and returns its function of `π_from - π_to`.
fn take_edge(edges: &mut BTreeMap<Pair, Density>, from: usize, to: usize) -> Spline {
    let density = edges.remove(&pair(from, to)).expect("an edge joins a node to its neighbour");
    if from < to { density.spline } else { density.spline.reflected() }
}

fn pair(a: usize, b: usize) -> Pair {
    [a.min(b), a.max(b)]
}

/// The edges must come in order; then so do the neighbours of each node.
fn series_nodes<'a>(edges: impl Iterator<Item = &'a Pair>) -> Vec<SeriesNode> {
    let mut adjacent = BTreeMap::<usize, Vec<usize>>::new();
    for &[a, b] in edges {
        adjacent.entry(a).or_default().push(b);
        adjacent.entry(b).or_default().push(a);
    }
    adjacent
        .into_iter()
        .filter_map(|(node, neighbours)| {
            Some(SeriesNode { node, neighbours: neighbours.into_iter().collect_array()? })
        })
        .collect()
}
