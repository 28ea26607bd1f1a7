//! The passes that take away nodes, arcs and variables.
//!
//! A move renumbers only what comes after the things that it takes away. So chunks go from the last
//! to the first, and the numbers of those still to be tried stay valid.

use std::ops::Range;

use super::SMALL;
use super::bypass::bypassed;
use super::descent::Descent;
use crate::Result;
use crate::linear::Point;
use crate::number::Field;
use crate::parametric::Network;

/// A way to take away many things at once.
#[derive(Clone, Copy)]
enum Removal {
    Nodes,
    Chains,
    Arcs,
    Variables,
}

impl Removal {
    const ALL: [Self; 4] = [Self::Nodes, Self::Chains, Self::Arcs, Self::Variables];

    /// How many things there are to choose from.
    fn count<Q: Field>(self, network: &Network<Q>) -> usize {
        match self {
            Self::Nodes | Self::Chains => network.graph().node_count(),
            Self::Arcs => network.graph().arc_count(),
            Self::Variables => network.parameters().dimension(),
        }
    }

    /// The network without the things that have these numbers.
    fn apply<Q: Field>(self, network: &Network<Q>, chunk: Range<usize>) -> Option<Network<Q>> {
        match self {
            Self::Nodes => {
                Some(network.subnetwork(|node| !chunk.contains(&node.index()), |_| true))
            }
            Self::Chains => Some(bypassed(network, chunk)),
            Self::Arcs => Some(network.subnetwork(|_| true, |arc| !chunk.contains(&arc.index()))),
            Self::Variables => {
                let fixed = network.parameters().iter().take(chunk.end).skip(chunk.start);
                let corner =
                    fixed.map(|(variable, interval)| (variable.clone(), interval.corner()));
                network.slice(&corner.collect()).ok()
            }
        }
    }
}

/// Delta debugging: tries to do without all, each half, each quarter, and so on down to single things.
/// The kinds take turns, since fewer arcs make longer chains, and shorter chains need fewer arcs.
pub(super) fn remove_in_chunks<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    let mut parts = 1;
    let mut unfinished = Removal::ALL.to_vec();
    while !unfinished.is_empty() {
        for removal in std::mem::take(&mut unfinished) {
            let mut end = removal.count(descent.network());
            let length = end.div_ceil(parts);
            while end > 0 {
                let start = end.saturating_sub(length);
                descent.attempt(|network| removal.apply(network, start..end))?;
                end = start;
            }
            if length > 1 {
                unfinished.push(removal);
            }
        }
        parts *= 2;
    }
    Ok(())
}

/// Tries each arc, with either end as the one that survives.
pub(super) fn contract_each_arc<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    for index in (0..descent.network().graph().arc_count()).rev() {
        // A contraction takes the other arcs between its ends along.
        let Some(arc) = descent.network().graph().arcs().get(index).cloned() else { continue };
        for survivor in [arc.head(), arc.tail()] {
            let contracted = |network: &Network<Q>| {
                let mut network = network.clone();
                network.contract_arc(arc.id(), survivor).ok()?;
                Some(network)
            };
            if descent.attempt(contracted)? {
                break;
            }
        }
    }
    Ok(())
}

/// Tries each variable at the ends of its interval, and at each small integer in it.
pub(super) fn fix_each_variable<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    let parameters = descent.network().parameters().clone();
    for (variable, interval) in parameters.iter() {
        let ends = [interval.lower(), interval.upper()].into_iter().flatten().cloned();
        let integers = (0..=SMALL).chain((-SMALL..0).rev()).map(Q::integer);
        for value in ends.chain(integers.filter(|value| interval.contains(value))) {
            let point = Point::from_iter([(variable.clone(), value)]);
            if descent.attempt(|network| network.slice(&point).ok())? {
                break;
            }
        }
    }
    Ok(())
}
