//! The innermost loops of the stars, `row ← row ⊕ factor ⊙ other`, and their vector instructions.

use std::mem::needs_drop;

use crate::Result;
use crate::algebra::SemiringOn;
use crate::control::Pace;
use crate::graph::Direction;

/// Whether several weights fit a vector register.
pub(super) const fn is_plain<S>() -> bool {
    !needs_drop::<S>() && size_of::<S>() <= 8
}

/// Runs loops that are compiled once for each instruction set, if the weights are plain. The
/// closure and all that it calls must be `#[inline(always)]`.
#[inline]
pub(super) fn vectorised<S, T>(loops: impl FnOnce() -> T) -> T {
    if const { is_plain::<S>() } { pulp::Arch::new().dispatch(loops) } else { loops() }
}

/// Counts one operation on weights that own memory, since each of those may take long. Other
/// weights are counted a row at a time, by the caller.
#[inline(always)]
pub(super) fn count_if_slow<S>(pace: &mut Pace) -> Result<()> {
    if const { needs_drop::<S>() } { pace.advance(1) } else { Ok(()) }
}

/// A walk toward a node, or away from it, made one arc longer at its far end.
#[inline(always)]
pub(crate) fn extended<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    walk: &S,
    arc: &S,
    direction: Direction,
) -> S {
    match direction {
        Direction::Toward => semiring.odot(arc, walk),
        Direction::Away => semiring.odot(walk, arc),
    }
}

/// Adds to each sum the walk, [`extended`] by the arc in the same place.
#[inline(always)]
pub(super) fn add_multiple<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    sums: &mut [S],
    walk: &S,
    arcs: &[S],
    direction: Direction,
) {
    // Unlike `zip`, indices are sure to be inlined, and so to get this instruction set.
    let arcs = &arcs[..sums.len()];
    for place in 0..sums.len() {
        let offer = extended(semiring, walk, &arcs[place], direction);
        sums[place] = semiring.oplus(&sums[place], &offer);
    }
}

/// A walk, and the place at which the entries start that extend it.
pub(super) struct Term<S> {
    pub(super) walk: S,
    pub(super) start: usize,
}

/// Adds to the sums each term's walk, extended by as many of its entries.
#[inline(always)]
pub(super) fn add_terms<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    sums: &mut [S],
    terms: &[Term<S>],
    entries: &[S],
    direction: Direction,
    pace: &mut Pace,
) -> Result<()> {
    let mut done = 0;
    if const { is_plain::<S>() } {
        done = add_strips::<S, 32>(semiring, sums, done, terms, entries, direction);
        done = add_strips::<S, 8>(semiring, sums, done, terms, entries, direction);
    }
    for place in done..sums.len() {
        let mut sum = [sums[place].clone()];
        for term in terms {
            count_if_slow::<S>(pace)?;
            add_multiple(semiring, &mut sum, &term.walk, &entries[term.start + place..], direction);
        }
        [sums[place]] = sum;
    }
    Ok(())
}

/// The same for the sums after the first `done`, `WIDTH` at a time, which stay in registers. Returns
/// how many are done then.
#[inline(always)]
fn add_strips<S: Clone + PartialEq, const WIDTH: usize>(
    semiring: &impl SemiringOn<S>,
    sums: &mut [S],
    mut done: usize,
    terms: &[Term<S>],
    entries: &[S],
    direction: Direction,
) -> usize {
    while let Some(place) = sums[done..].first_chunk_mut::<WIDTH>() {
        let mut strip = place.clone();
        for term in terms {
            add_multiple(
                semiring,
                &mut strip,
                &term.walk,
                &entries[term.start + done..],
                direction,
            );
        }
        *place = strip;
        done += WIDTH;
    }
    done
}
