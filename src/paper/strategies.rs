//! Proptest strategies for networks with the target `t`. Sizes are upper limits, and a failing
//! case shrinks toward fewer arcs and smaller weights.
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

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use super::families::{self, name};
use crate::number::Field;
use crate::parametric::{Interval, Network};

/// Small, so that ties are common.
const WEIGHTS: std::ops::Range<usize> = 0..13;

/// Any network with up to n nodes, k arcs with a variable each and m − k constant arcs. It may have
/// ties, zero cycles, loops, parallel arcs, unbounded intervals, and nodes that cannot reach the
/// target.
pub fn small(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    // Arcs from the target would play no part.
    let arc = || {
        (n.min(2).saturating_sub(1)..n.max(1), 0..n.max(1), prop_oneof![1 => Just(0), 3 => WEIGHTS])
    };
    let varying = vec((arc(), option::of(1..WEIGHTS.end)), 0..=k.min(m));
    (varying, vec(arc(), 0..=m.saturating_sub(k))).prop_map(|(varying, constant)| {
        let mut network = families::nodes(1);
        let constant = constant.into_iter().map(|arc| (arc, Some(0)));
        for ((tail, head, lower), width) in varying.into_iter().chain(constant) {
            let [lower, upper] = [Some(lower), width.map(|width| lower + width)]
                .map(|end| end.map(|end| Field::integer(end as i64)));
            network.add_interval_arc(
                name(tail),
                name(head),
                Interval::new(lower, upper).unwrap_or_default(),
            );
        }
        network
    })
}

/// Networks of the shape of Lemma 17; with `l = 0`, of Lemma 14.
pub fn lemma_17(k: usize, l: usize) -> impl Strategy<Value = Network> {
    let weights = vec((proptest::bool::weighted(0.8), 1..100_usize), k * (k + l + 1));
    (0..=k, vec(0..k + k + l + 1, 0..=l), weights).prop_map(|(k, heads, weights)| {
        let mut weights = weights.into_iter();
        families::lemma_17_with(k, &heads, |to_target| {
            weights.next().filter(|&(exists, _)| exists || to_target).map(|(_, weight)| weight)
        })
    })
}

/// Networks of the shape of Remark 10.
pub fn remark_10(n: usize, k: usize) -> impl Strategy<Value = Network> {
    (1..=n.max(1), 0..=k, vec(option::weighted(0.8, WEIGHTS), n * (k + 1))).prop_map(
        |(n, k, weights)| {
            let mut weights = weights.into_iter();
            families::remark_10_with(n, k.min(n - 1), |_, _| weights.next().flatten())
        },
    )
}

fn members<P: std::fmt::Debug>(
    parameters: impl Strategy<Value = P>,
    family: impl Fn(P) -> crate::Result<Network>,
) -> impl Strategy<Value = Network> {
    parameters
        .prop_filter_map("no such member of the family", move |parameters| family(parameters).ok())
}

/// [`families::example_15`].
pub fn example_15(k: usize) -> impl Strategy<Value = Network> {
    members(0..=k, families::example_15)
}

/// [`families::complete`].
pub fn complete(n: usize) -> impl Strategy<Value = Network> {
    members(1..=n.max(1), families::complete)
}

/// [`families::attaining_phi`].
pub fn attaining_phi(n: usize) -> impl Strategy<Value = Network> {
    members(2..=n.max(2), families::attaining_phi)
}

/// [`families::random`].
pub fn random(n: usize, k: usize) -> impl Strategy<Value = Network> {
    members((1..=n.max(1), 0..=2 * n, 0..=k, any::<u64>()), |(n, extra, k, seed)| {
        let m = (n - 1 + extra).min(n * (n - 1));
        families::random(n, m, k.min(m), seed)
    })
}

/// [`families::grid`].
pub fn grid(rows: usize, columns: usize, k: usize) -> impl Strategy<Value = Network> {
    members(
        (1..=rows.max(1), 1..=columns.max(1), 0..=k, any::<u64>()),
        |(rows, columns, k, seed)| {
            families::grid(rows, columns, k.min(2 * (rows * columns - 1)), seed)
        },
    )
}
