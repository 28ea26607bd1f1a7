//! The smallest network so far, and the one way to replace it.
//!
//! Invariant: the network satisfies the predicate. Each replacement has a smaller [`Size`], and
//! sizes are well ordered, so the descent ends whatever the moves propose.

use super::place::{Place, whole_part};
use crate::number::{BigInt, Field, as_rational};
use crate::parametric::Network;
use crate::{Control, Error, Result};

/// How large a network is. Sizes compare lexicographically, in the order of the fields.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    nodes: usize,
    arcs: usize,
    variables: usize,
    /// Infinite bounds count here too.
    non_integers: usize,
    /// The sum of the absolute values, each rounded down.
    total: BigInt,
    minus_signs: usize,
}

impl Size {
    fn of<Q: Field>(network: &Network<Q>) -> Self {
        let mut size = Self {
            nodes: network.graph().node_count(),
            arcs: network.graph().arc_count(),
            variables: network.parameters().dimension(),
            ..Self::default()
        };
        for place in Place::all(network) {
            let value = place.value(network);
            if !value.and_then(as_rational).is_some_and(|fraction| fraction.is_integer()) {
                size.non_integers += 1;
            }
            if let Some(value) = value {
                size.total += whole_part(value);
                size.minus_signs += usize::from(value.sign().is_lt());
            }
        }
        size
    }
}

/// A search for ever smaller networks that satisfy a predicate.
pub(super) struct Descent<'a, Q> {
    network: Network<Q>,
    size: Size,
    is_kept: &'a mut dyn FnMut(&Network<Q>) -> Result<bool>,
    calls: u64,
    control: &'a Control,
}

impl<'a, Q: Field> Descent<'a, Q> {
    /// Starts at a network that satisfies the predicate.
    pub(super) fn new(
        network: Network<Q>,
        is_kept: &'a mut dyn FnMut(&Network<Q>) -> Result<bool>,
        control: &'a Control,
    ) -> Self {
        Self { size: Size::of(&network), network, is_kept, calls: 0, control }
    }

    pub(super) fn network(&self) -> &Network<Q> {
        &self.network
    }

    pub(super) fn size(&self) -> &Size {
        &self.size
    }

    pub(super) fn calls(&self) -> u64 {
        self.calls
    }

    /// Moves to the edited network if there is one, it is smaller, and it satisfies the predicate.
    /// Says whether it did, and fails only if the work is stopped.
    pub(super) fn attempt(
        &mut self,
        edit: impl FnOnce(&Network<Q>) -> Option<Network<Q>>,
    ) -> Result<bool> {
        self.control.advance(1)?;
        let Some(candidate) = edit(&self.network) else { return Ok(false) };
        let size = Size::of(&candidate);
        if size >= self.size {
            return Ok(false);
        }
        self.calls += 1;
        match (self.is_kept)(&candidate) {
            Ok(true) => {
                (self.network, self.size) = (candidate, size);
                Ok(true)
            }
            Err(Error::Stopped) => Err(Error::Stopped),
            // A predicate that was cut short may have said no for that reason.
            Ok(false) | Err(_) => self.control.advance(0).map(|()| false),
        }
    }
}
