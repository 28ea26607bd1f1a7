//! The cycle that shows that there is no star.

use std::collections::VecDeque;

use itertools::Itertools;

use crate::algebra::{Semiring, is_idempotent};
use crate::control::Pace;
use crate::error::Cycle;
use crate::graph::Matrix;
use crate::{Control, Error, Result};

/// The most weights that the search for one bad cycle keeps.
const MOST_WALKS: usize = 1 << 25;

/// The error for a matrix whose cycles through `pivot` and smaller nodes have no star.
pub(super) fn in_matrix<S: Semiring>(d: &Matrix<S>, pivot: usize, control: &Control) -> Error {
    // Exact lengths neither round nor overflow.
    let exact = |weight: &S| Some(weight.to_length()?.map(|number| number.to_rational()));
    let error = match arcs_up_to(d, pivot, exact) {
        Some(leaving) => through(&leaving, pivot, control),
        None => through(
            &arcs_up_to(d, pivot, |own| Some(own.clone())).unwrap_or_default(),
            pivot,
            control,
        ),
    };
    error.unwrap_or_else(|stopped| stopped)
}

fn arcs_up_to<S: Semiring, T>(
    d: &Matrix<S>,
    pivot: usize,
    convert: impl Fn(&S) -> Option<T>,
) -> Option<Vec<Vec<(usize, T)>>> {
    let zero = S::zero();
    let arcs = |row: &[S]| {
        (0..=pivot).filter(|&v| row[v] != zero).map(|v| Some((v, convert(&row[v])?))).collect()
    };
    d.rows().take(pivot + 1).map(arcs).collect()
}

/// The error for one cycle whose weight has no star.
pub(super) fn of_cycle<S: Semiring>(nodes: Vec<usize>, weight: &S) -> Error {
    if weight.has_overflow() {
        Error::Overflow
    } else if is_idempotent::<S>() {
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
pub(super) fn through<S: Semiring>(
    leaving: &[Vec<(usize, S)>],
    pivot: usize,
    control: &Control,
) -> Result<Error> {
    let (size, mut pace) = (leaving.len(), Pace::new(control));
    let is_bad = |weight: &S| weight.star().is_none();
    // `walks[i][u]` sums the walks of i arcs from u that meet the pivot at their end.
    let mut walks =
        vec![(0..size).map(|u| if u == pivot { S::one() } else { S::zero() }).collect_vec()];
    let mut all_cycles = S::zero();
    while walks.len() <= size.min(MOST_WALKS / size) && !is_bad(&all_cycles) {
        let shorter = &walks[walks.len() - 1];
        let sum = |arcs: &Vec<(usize, S)>| {
            pace.advance(arcs.len() + 1)?;
            Ok(arcs
                .iter()
                .fold(S::zero(), |sum, (v, weight)| sum.oplus(&weight.odot(&shorter[*v]))))
        };
        let mut longer: Vec<S> = leaving.iter().map(sum).collect::<Result<_>>()?;
        let cycles = std::mem::replace(&mut longer[pivot], S::zero());
        if is_bad(&cycles) {
            let (mut nodes, mut node, mut so_far) = (Vec::new(), pivot, S::one());
            for rest in walks.iter().rev() {
                let remains =
                    |(v, weight): &&(usize, S)| is_bad(&so_far.odot(&weight.odot(&rest[*v])));
                let Some((next, weight)) = leaving[node].iter().find(remains) else { break };
                so_far = so_far.odot(weight);
                nodes.push(std::mem::replace(&mut node, *next));
            }
            if nodes.len() == walks.len() && nodes.iter().all_unique() {
                return Ok(of_cycle(nodes, &so_far));
            }
        }
        all_cycles = all_cycles.oplus(&cycles);
        walks.push(longer);
    }
    Ok(any_cycle(leaving, pivot).map_or_else(
        || Error::invalid("the weight of no path has no star, which breaks the semiring laws"),
        |nodes| Error::NoStar(Cycle::new(nodes).not_negative()),
    ))
}

fn any_cycle<S>(leaving: &[Vec<(usize, S)>], pivot: usize) -> Option<Vec<usize>> {
    let (mut before, mut open) = (vec![None; leaving.len()], VecDeque::from([pivot]));
    while let Some(node) = open.pop_front() {
        for &(next, _) in &leaving[node] {
            if next == pivot {
                let mut nodes =
                    std::iter::successors(Some(node), |&node| before[node]).collect_vec();
                nodes.reverse();
                return Some(nodes);
            }
            if before[next].is_none() {
                before[next] = Some(node);
                open.push_back(next);
            }
        }
    }
    None
}
