//! From a network with some property to a small one that still has it.
//!
//! This is a descent. The moves in `graph` take away nodes, arcs and variables, and those in
//! `numbers` make the numbers smaller. It ends when all moves have failed on the same network.

mod bypass;
mod descent;
mod graph;
mod numbers;
pub(super) mod place;

use descent::Descent;

use crate::algebra::Convention;
use crate::number::{Field, Rational};
use crate::parametric::Network;
use crate::{Control, Error, Result};

/// Every integer up to this absolute value is tried. The docs of [`minimize`] state it.
const SMALL: i64 = 16;

/// What [`minimize`] has found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimized<Q: Field = Rational> {
    /// The smallest network found. It satisfies the predicate.
    pub network: Network<Q>,
    /// False if the work was stopped. To go on, minimize this network again.
    pub is_minimal: bool,
    /// How often the predicate was called.
    pub calls: u64,
}

/// Makes a network as small as it can while it satisfies a predicate, such as "my conjecture fails
/// here". Nodes and variables keep their names, so the predicate should refer to them by name.
///
/// Separated variables stay separated. Any other hypothesis belongs in the predicate: parallel arcs,
/// cycles of weight zero and negative numbers may all arise on the way.
///
/// ```
/// use tropath::paper::{families, minimize};
/// use tropath::prelude::*;
///
/// let has_a_choice =
///     |network: &Network| Ok(Solver::new(network)?.count_regions("t")? > 1_u32.into());
/// let small = minimize(&families::grid(4, 4, 8, 1)?, has_a_choice, &Control::new())?;
/// assert!(small.is_minimal);
/// assert_eq!(small.network.graph().arc_count(), 2);
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # What is minimal
///
/// Call an integer *small* if it lies in `[-16, 16]`. The result no longer satisfies the predicate
/// after any one of these edits:
///
/// - An arc or a node is [removed](Network::remove_arc).
/// - An arc is [contracted](Network::contract_arc) into either end.
/// - A variable is [fixed](Network::slice) at an end of its interval, or at a small integer.
/// - An integer among the constants, coefficients and bounds becomes a small integer of less
///   absolute value, or moves toward zero by a power of two, or loses its minus sign.
/// - Any other such number, or an infinite bound, becomes a small integer. Or it is rounded up or
///   down.
///
/// The predicate need not be monotone for that, but it must depend on the network alone. If it is
/// monotone in a number, the powers of two are a bisection, and no integer nearer to zero will do.
/// The minimum is local: another start may lead to a smaller network.
///
/// # Method and cost
///
/// Nodes, arcs and variables go in chunks of halving size, as in A. Zeller and R. Hildebrandt,
/// *Simplifying and isolating failure-inducing input* (2002). Where r of m arcs are needed, that takes
/// about r log m calls, and at worst a multiple of m². Chains become single arcs with the sum of their
/// weights. Numbers that matter only relative to each other are scaled, ranked and shifted together.
/// Each pass over the numbers takes some dozens of calls for each, and passes repeat while they gain.
///
/// # Errors
///
/// If the given network does not satisfy the predicate, or the predicate returns an error for it.
/// For any other network an error, as for a lost target or a negative cycle, counts as `false`.
///
/// A stop, by `control` or by [`Error::Stopped`] from the predicate, is an error only until the given
/// network has passed. After that it returns the smallest so far, and
/// [`is_minimal`](Minimized::is_minimal) is false. Give a slow predicate the control too.
pub fn minimize<Q: Field>(
    network: &Network<Q>,
    mut is_kept: impl FnMut(&Network<Q>) -> Result<bool>,
    control: &Control,
) -> Result<Minimized<Q>> {
    control.advance(1)?;
    if !is_kept(network)? {
        return Err(Error::invalid("the network to minimize does not satisfy the predicate"));
    }
    // Weights become simpler as they are written.
    let convention = network.convention();
    let understood = |written: &Network<Q>| written.clone().with_convention(convention);
    let mut is_kept = |written: &Network<Q>| match convention {
        Convention::MinPlus => is_kept(written),
        Convention::MaxPlus => is_kept(&understood(written)),
    };
    let written = network.clone().with_convention(Convention::MinPlus);
    let mut descent = Descent::new(written, &mut is_kept, control);
    let is_minimal = descend(&mut descent).is_ok();
    Ok(Minimized { network: understood(descent.network()), is_minimal, calls: 1 + descent.calls() })
}

/// Tries all moves of one kind, and takes those that succeed.
type Pass<Q> = fn(&mut Descent<'_, Q>) -> Result<()>;

/// Makes passes until none gains. It fails only if it is stopped.
fn descend<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    // A dear pass waits until the cheaper ones have made the network as small as they can.
    let passes: [Pass<Q>; 7] = [
        graph::remove_in_chunks,
        graph::contract_each_arc,
        numbers::replace_all,
        graph::fix_each_variable,
        numbers::shift_groups,
        numbers::lower_each,
        numbers::shift_pairs,
    ];
    let mut next = 0;
    while let Some(pass) = passes.get(next) {
        let before = descent.size().clone();
        pass(descent)?;
        next = if *descent.size() < before { 0 } else { next + 1 };
    }
    Ok(())
}
