//! The cycle that shows that there is no star.
//!
//! Elimination stops at the first *pivot* whose cycles, through the nodes before it, sum to a
//! weight without a star. It has only that sum, and this file finds a cycle to show for it.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{Natural, Semiring, SemiringOn, is_idempotent};
use crate::control::Pace;
use crate::error::Cycle;
use crate::graph::{Adjacency, ArcId, Link, Matrix, NodeId};
use crate::{Control, Error, Result};

/// The most weights that the search for one bad cycle keeps.
const MOST_WALKS: usize = 1 << 25;

/// The error for a matrix whose cycles through `pivot` and smaller nodes have no star.
pub(super) fn in_matrix<S: Semiring>(matrix: &Matrix<S>, pivot: usize, control: &Control) -> Error {
    let (size, zero) = (pivot + 1, S::zero());
    let entry = |place: usize| &matrix[(place / size, place % size)];
    let tail = |place: usize| (*entry(place) != zero).then(|| NodeId((place / size) as u32));
    let link = |place: usize| Link {
        id: ArcId(place as u32),
        far: NodeId((place % size) as u32),
        weight: entry(place),
    };
    let leaving = Adjacency::new(size, size * size, tail, link);
    let pivot = NodeId(pivot as u32);

    // Exact lengths neither round nor overflow.
    let exact = |weight: &S| Some(weight.to_length()?.map(|number| number.to_rational()));
    let error = if leaving.links().iter().all(|link| link.weight.to_length().is_some()) {
        through(
            &leaving.map(|link| exact(link.weight).unwrap_or_else(Semiring::zero)),
            pivot,
            control,
        )
    } else {
        through(&leaving.map(|link| link.weight.clone()), pivot, control)
    };
    error.unwrap_or_else(|stopped| stopped)
}

/// The error for one cycle whose weight has no star.
pub(super) fn of_cycle<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    nodes: Vec<usize>,
    weight: &S,
) -> Error {
    if semiring.has_overflow(weight) {
        Error::Overflow
    } else if is_idempotent(semiring) {
        Error::NegativeCycle(Cycle::new(nodes))
    } else {
        Error::NoStar(Cycle::new(nodes).not_negative())
    }
}

/// The error for a graph whose cycles through `pivot` have no star, while the others have one.
///
/// Among lengths, a sum of walks is negative exactly if one of them is. So find the fewest arcs
/// that suffice, then follow any arc after which such a walk remains. Having the fewest arcs, it is
/// a cycle. Among probabilities it may take several cycles together, and then any of them is shown.
fn through<S: Semiring>(leaving: &Adjacency<S>, pivot: NodeId, control: &Control) -> Result<Error> {
    let (size, mut pace) = (leaving.node_count(), Pace::new(control));
    // `walks[i][u]` sums the walks of i arcs from u that meet the pivot only at their end.
    let mut walks = vec![vec![S::zero(); size]];
    walks[0][pivot.index()] = S::one();
    let mut all_cycles = S::zero();
    while walks.len() <= size.min(MOST_WALKS / size) && all_cycles.star().is_some() {
        let shorter = &walks[walks.len() - 1];
        let mut longer = vec![S::zero(); size];
        for (node, sum) in leaving.nodes().zip(&mut longer) {
            pace.advance(1 + leaving.of(node).len())?;
            for link in leaving.of(node) {
                *sum = sum.oplus(&link.weight.odot(&shorter[link.far.index()]));
            }
        }
        let cycles = std::mem::replace(&mut longer[pivot.index()], S::zero());
        if cycles.star().is_none()
            && let Some((nodes, weight)) = bad_cycle(leaving, pivot, &walks)
        {
            return Ok(of_cycle(&Natural, nodes, &weight));
        }
        all_cycles = all_cycles.oplus(&cycles);
        walks.push(longer);
    }
    Ok(of_any_cycle(leaving, pivot, |_| true))
}

/// A simple cycle of `walks.len()` arcs that has no star by itself, and its weight.
fn bad_cycle<S: Semiring>(
    leaving: &Adjacency<S>,
    pivot: NodeId,
    walks: &[Vec<S>],
) -> Option<(Vec<usize>, S)> {
    let (mut nodes, mut node, mut so_far) = (Vec::new(), pivot, S::one());
    for rest in walks.iter().rev() {
        let stays_bad = |link: &&Link<S>| {
            so_far.odot(&link.weight.odot(&rest[link.far.index()])).star().is_none()
        };
        let link = leaving.of(node).iter().find(stays_bad)?;
        so_far = so_far.odot(&link.weight);
        nodes.push(node.index());
        node = link.far;
    }
    nodes.iter().all_unique().then_some((nodes, so_far))
}

/// The error for cycles through the pivot and open nodes that have no star together. It shows one
/// with the fewest arcs.
pub(super) fn of_any_cycle<S>(
    leaving: &Adjacency<S>,
    pivot: NodeId,
    is_open: impl Fn(NodeId) -> bool,
) -> Error {
    let mut before = FxHashMap::default();
    let mut waiting = VecDeque::from([pivot]);
    while let Some(node) = waiting.pop_front() {
        for link in leaving.of(node) {
            if link.far == pivot {
                let backward = std::iter::successors(Some(node), |node| before.get(node).copied());
                let mut nodes = backward.map(NodeId::index).collect_vec();
                nodes.reverse();
                return Error::NoStar(Cycle::new(nodes).not_negative());
            }
            if is_open(link.far) && !before.contains_key(&link.far) {
                before.insert(link.far, node);
                waiting.push_back(link.far);
            }
        }
    }
    Error::invalid("the weight of no path has no star, which breaks the semiring laws")
}
