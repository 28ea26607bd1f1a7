//! The volume of a polytrope whose graph of facets is series-parallel, as stretches of road mostly
//! are. Potentials are integrated out one at a time, and each edge holds a function of the
//! difference of its ends. Equal sums of widths merge here, which they do not in pyramids.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::spline::Spline;
use crate::Result;
use crate::control::Pace;
use crate::number::Rational;

/// Each edge `[a, b]`, with `a < b`, has the range of `π_a - π_b`. The graph is 2-connected. `None` if
/// it is not series-parallel, or the functions grow too large.
pub(super) fn volume(
    ranges: &[([usize; 2], [i128; 2])],
    pace: &mut Pace,
) -> Result<Option<Rational>> {
    let mut ends = BTreeSet::new();
    ends.extend(ranges.iter().map(|(edge, _)| *edge));
    while let Some((node, [a, b])) = passages(ends.iter()).first().copied() {
        pace.advance(ends.len())?;
        ends.retain(|edge| !edge.contains(&node));
        ends.insert([a, b]);
    }
    if ends.len() > 1 {
        return Ok(None);
    }
    let mut edges = BTreeMap::new();
    edges.extend(
        ranges.iter().map(|&(edge, [low, high])| (edge, (2, Spline::indicator(low, high)))),
    );
    loop {
        let key = |a: usize, b: usize| [a.min(b), a.max(b)];
        let cost =
            |&(node, [a, b]): &(usize, [usize; 2])| edges[&key(a, node)].0 * edges[&key(node, b)].0;
        let Some((node, [a, b])) = passages(edges.keys()).into_iter().min_by_key(cost) else {
            break;
        };
        let halves = [[a, node], [node, b]].map(|[from, to]| {
            edges
                .remove(&key(from, to))
                .map(|(_, own)| if from < to { own } else { own.reflected() })
        });
        let [Some(first), Some(second)] = halves else { return Ok(None) };
        let joined = match (first.convolved(&second, pace)?, edges.remove(&[a, b])) {
            (Some(through), Some((_, beside))) => through.product(&beside, pace)?,
            (through, _) => through,
        };
        let Some(joined) = joined else { return Ok(None) };
        edges.insert([a, b], (joined.size(), joined));
    }
    edges.values().next().map(|(_, last)| last.integral(pace)).transpose()
}

/// The nodes that have just two neighbours, with those in order.
fn passages<'a>(edges: impl Iterator<Item = &'a [usize; 2]>) -> Vec<(usize, [usize; 2])> {
    let mut neighbours = BTreeMap::<usize, Vec<usize>>::new();
    for (own, other) in edges.flat_map(|&[a, b]| [(a, b), (b, a)]) {
        neighbours.entry(own).or_default().push(other);
    }
    neighbours
        .into_iter()
        .filter_map(|(node, own)| Some((node, own.into_iter().collect_array()?)))
        .collect()
}
