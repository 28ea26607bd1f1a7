//! The state of the search: unsettled nodes whose choices depend on each other.

use super::Search;
use crate::algebra::{Guide, Monoid, Order};
use crate::number::encode_unsigned;

/// An arc between two unsettled nodes that may still matter. Its ends are numbered within their
/// [`Part`].
#[derive(Debug, Clone, Copy)]
pub(super) struct PartLink {
    /// Its place in [`Search::arcs`].
    pub(super) arc: u32,
    pub(super) tail: u32,
    pub(super) head: u32,
}

/// An arc from an unsettled node to a settled one, with the distance that it would give.
#[derive(Debug, Clone)]
pub(super) struct Offer<W> {
    /// Its place in [`Search::arcs`].
    pub(super) arc: u32,
    /// Its tail, as numbered within the [`Part`].
    pub(super) node: u32,
    /// A refused offer is never taken, but still rules out the paths that it beats.
    pub(super) refused: bool,
    pub(super) weight: W,
}

/// A subproblem: unsettled nodes that links connect, with their offers. Different parts choose their
/// arcs independently.
#[derive(Debug, Clone)]
pub(super) struct Part<W> {
    /// The nodes are `0..size`.
    pub(super) size: usize,
    pub(super) links: Vec<PartLink>,
    pub(super) offers: Vec<Offer<W>>,
    /// The offer to branch on: an open one that no path to come can beat.
    pub(super) pivot: usize,
    /// How far the pivot spreads in the look-ahead.
    pub(super) spread: u32,
}

impl<W: Monoid> Part<W> {
    pub(super) fn empty() -> Self {
        Self { size: 0, links: Vec::new(), offers: Vec::new(), pivot: 0, spread: 0 }
    }

    /// The offer that spreads farthest becomes the pivot. Deciding it kills the most links, so the
    /// part falls apart soonest. An offer that might be beaten has no spread.
    #[inline]
    pub(super) fn add_offer(&mut self, offer: Offer<W>, spread: u32) {
        if !offer.refused && spread > self.spread {
            (self.pivot, self.spread) = (self.offers.len(), spread);
        }
        self.offers.push(offer);
    }

    /// Where the look-ahead has vouched for no offer, a minimal one is safe. Returns `false` if none
    /// is open.
    pub(super) fn ensure_pivot(&mut self, order: &impl Order<W>) -> bool {
        if self.spread > 0 {
            return true;
        }
        let weight = |place: usize| &self.offers[place].weight;
        let lesser =
            |least, next| if order.less(weight(next), weight(least)) { next } else { least };
        let open = (0..self.offers.len()).filter(|&place| !self.offers[place].refused);
        let Some(minimal) = open.reduce(lesser) else { return false };
        self.pivot = minimal;
        true
    }

    /// Bytes that determine how many trees the part has, unless the guide cannot encode the weights.
    /// `name` numbers the arcs.
    pub(super) fn key<G: Guide<W>>(
        &self,
        search: &Search<W, G>,
        name: impl Fn(u32) -> u64,
    ) -> Option<Vec<u8>> {
        let mut key = Vec::with_capacity(8 + 2 * self.links.len() + 16 * self.offers.len());
        key.push(b't');
        encode_unsigned(self.links.len() as u64, &mut key);
        encode_unsigned(self.offers.len() as u64, &mut key);
        for link in &self.links {
            encode_unsigned(name(link.arc), &mut key);
        }
        for offer in &self.offers {
            encode_unsigned(2 * u64::from(offer.node) + u64::from(offer.refused), &mut key);
        }
        search.guide.encode(self.offers.iter().map(|offer| &offer.weight), &mut key).then_some(key)
    }

    /// The memory that it holds.
    pub(super) fn bytes(&self) -> usize {
        self.links.capacity() * size_of::<PartLink>()
            + self.offers.capacity() * size_of::<Offer<W>>()
    }
}
