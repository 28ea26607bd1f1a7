//! Proptest strategies for networks with the target `t`. Sizes are upper limits. Most draws are
//! near them and have several trees, and a failing case shrinks toward fewer arcs and smaller
//! weights.
//!
//! ```
//! use proptest::prelude::*;
//! use tropath::paper::strategies;
//!
//! proptest!(|(network in strategies::small(5, 9, 3))| {
//!     let solver = tropath::Solver::new(&network)?;
//!     prop_assert!(solver.count_regions("t")? <= solver.count_trees("t")?);
//! });
//! ```

mod layout;

use itertools::Itertools;
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use super::families::{self, integer, name};
use crate::linear::{Affine, Variable};
use crate::number::{BigInt, Rational};
use crate::parametric::{Interval, Network};
use crate::{Result, Solver};
use layout::{Placed, large};

/// The width of an interval, if it is bounded.
fn width() -> impl Strategy<Value = Option<usize>> {
    option::weighted(0.5, large(1, 24))
}

/// `number` turns each constant and each bound into the one that the network gets.
fn separated(
    arcs: Vec<Placed<Option<usize>>>,
    mut number: impl FnMut(usize) -> Rational,
) -> Network {
    let mut network = families::nodes(1);
    for Placed { tail, head, is_variable, is_poised, length, extra: width } in arcs {
        let width = width.map(|own| if is_poised { own + 24 } else { own });
        let lower = Some(number(length));
        let upper = if is_variable { width.map(|own| number(length + own)) } else { lower.clone() };
        let interval = Interval::new(lower, upper).unwrap_or_default();
        network.add_interval_arc(name(tail), name(head), interval);
    }
    network
}

/// Any network with up to n nodes, k arcs with a variable each and m − k constant arcs. It may have
/// ties, zero cycles, loops, parallel arcs, unbounded intervals, and nodes that cannot reach the
/// target.
pub fn small(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    layout::arcs(n, m, k, width()).prop_map(|arcs| separated(arcs, integer))
}

/// Like [`small`], in the paper's setting: no loops or parallel arcs, and
/// [`generic`](super::hypotheses::generic) weights.
pub fn generic(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    layout::arcs(n, m, k, width()).prop_map(|arcs| {
        let arcs = arcs.into_iter().filter(|arc| arc.tail != arc.head);
        let arcs = arcs.unique_by(|arc| (arc.tail, arc.head)).collect_vec();
        let bounded = arcs.iter().filter(|arc| arc.is_variable && arc.extra.is_some()).count();
        // Each number gets a low bit of its own, so those of a sum tell its terms.
        let (bits, mut used) = (arcs.len() + bounded, 0_usize);
        separated(arcs, |value| {
            used += 1;
            Rational::from_integer((BigInt::from(value) << bits) + (BigInt::from(1) << (used - 1)))
        })
    })
}

/// Networks with up to n nodes, m arcs and k variables, each of which may be on many arcs and with
/// any small factor. No weight is negative on the box. Otherwise they are like those of [`small`].
pub fn shared(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    const STEEPEST: usize = 4;
    let slopes = vec(prop_oneof![1 => Just(0), 3 => 0..=STEEPEST], k);
    let ranges = vec((width(), weighted(0.3)), k);
    (layout::arcs(n, m, 0, slopes), ranges, large(k.min(1), k)).prop_map(|(arcs, ranges, k)| {
        let mut network = families::nodes(1);
        for Placed { tail, head, length, extra: slopes, .. } in arcs {
            let (mut constant, mut terms) = (length, Vec::new());
            for (place, (&slope, &range)) in slopes.iter().zip(&ranges).take(k).enumerate() {
                // A flatter arc starts higher, so that weights cross. Only a direct arc pays in
                // full, since the slopes along a path add up.
                constant += if head == 0 { 2 * (STEEPEST - slope).pow(2) } else { 0 };
                let slope = if head == 0 { slope } else { slope / 2 };
                let factor = match range {
                    (Some(width), true) => {
                        constant += slope * width;
                        -integer(slope)
                    }
                    _ => integer(slope),
                };
                terms.push((Variable::numbered(place + 1), factor));
            }
            network.add_arc(name(tail), name(head), Affine::new(integer(constant), terms));
        }
        for (place, (width, _)) in ranges.into_iter().enumerate() {
            let interval = Interval::new(Some(integer(0)), width.map(integer)).unwrap_or_default();
            let variable = Variable::numbered(place + 1);
            if network.parameters().variables().contains(&variable) {
                network.set_interval(variable, interval).expect("no width is 0");
            }
        }
        network
    })
}

/// Networks of the shape of Lemma 17; with `l = 0`, of Lemma 14.
pub fn lemma_17(k: usize, l: usize) -> impl Strategy<Value = Network> {
    let weights = vec((weighted(0.9), 1..30_usize), k * (k + l + 1));
    (large(0, k), vec(0..k + k + l + 1, 0..=l), weights).prop_map(|(k, heads, weights)| {
        let (mut weights, mut tail) = (weights.into_iter(), 0);
        families::lemma_17_with(k, &heads, |to_target| {
            let (exists, weight) = weights.next()?;
            tail += usize::from(to_target);
            // As in Example 15, each node's way out is longer than the detours through those before.
            if to_target { Some(weight * tail * tail * 4) } else { exists.then_some(weight) }
        })
    })
}

/// Networks of the shape of Remark 10.
pub fn remark_10(n: usize, k: usize) -> impl Strategy<Value = Network> {
    let weights = vec(option::weighted(0.92, 0..13_usize), n * (k + 1));
    (large(1, n), large(0, k), weights).prop_map(|(n, k, weights)| {
        let mut weights = weights.into_iter();
        families::remark_10_with(n, k.min(n - 1), |_, head| {
            weights.next()?.map(|weight| if head == 0 { 2 * weight + 6 } else { weight })
        })
    })
}

fn members<P: std::fmt::Debug>(
    parameters: impl Strategy<Value = P>,
    family: impl Fn(P) -> Result<Network>,
) -> impl Strategy<Value = Network> {
    parameters
        .prop_filter_map("no such member of the family", move |parameters| family(parameters).ok())
}

/// The first member with several trees among a few seeds from this one on, or else the last.
fn contested(seed: u64, family: impl Fn(u64) -> Result<Network>) -> Result<Network> {
    const TRIES: u64 = 16;
    for step in 0..TRIES {
        let network = family(seed.wrapping_add(step))?;
        if Solver::new(&network)?.trees("t")?.nth(1).is_some() {
            return Ok(network);
        }
    }
    family(seed.wrapping_add(TRIES))
}

/// [`families::example_15`].
pub fn example_15(k: usize) -> impl Strategy<Value = Network> {
    members(large(0, k), families::example_15)
}

/// [`families::complete`].
pub fn complete(n: usize) -> impl Strategy<Value = Network> {
    members(large(1, n), families::complete)
}

/// [`families::attaining_phi`].
pub fn attaining_phi(n: usize) -> impl Strategy<Value = Network> {
    members(large(2, n), families::attaining_phi)
}

/// [`families::random`].
pub fn random(n: usize, k: usize) -> impl Strategy<Value = Network> {
    members((large(1, n), large(0, 2 * n), large(0, k), any::<u64>()), |(n, extra, k, seed)| {
        let m = (n - 1 + extra).min(n * (n - 1));
        contested(seed, |seed| families::random(n, m, k.min(m), seed))
    })
}

/// [`families::grid`].
pub fn grid(rows: usize, columns: usize, k: usize) -> impl Strategy<Value = Network> {
    members(
        (large(1, rows), large(1, columns), large(0, k), any::<u64>()),
        |(rows, columns, k, seed)| {
            let k = k.min(2 * (rows * columns - 1));
            contested(seed, |seed| families::grid(rows, columns, k, seed))
        },
    )
}
