//! The state of the search: unsettled nodes whose choices depend on each other.

use super::Search;
use crate::algebra::{Guide, Monoid, Order};
use crate::number::encode_unsigned;

/// An arc between two unsettled nodes that may still matter.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// Its place in [`Search::arcs`].
    pub(super) arc: u32,
    pub(super) tail: u32,
    pub(super) head: u32,
}

/// An arc from an unsettled node to a settled one, with the distance that it would give.
#[derive(Debug, Clone)]
pub(super) struct Offer<W> {
    pub(super) arc: u32,
    pub(super) node: u32,
    /// A refused offer is never taken, but still rules out the paths that it beats.
    pub(super) refused: bool,
    pub(super) weight: W,
}

/// Nodes are numbered within the part.
#[derive(Debug, Clone)]
pub(super) struct Part<W> {
    pub(super) size: usize,
    pub(super) links: Vec<Link>,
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

    /// Where the look-ahead has vouched for no offer, a minimal one is safe. `None` if none is open.
    pub(super) fn ensure_pivot(&mut self, order: &impl Order<W>) -> Option<()> {
        if self.spread == 0 {
            let open = self.offers.iter().enumerate().filter(|(_, offer)| !offer.refused);
            self.pivot =
                open.reduce(|a, b| if order.less(&b.1.weight, &a.1.weight) { b } else { a })?.0;
        }
        Some(())
    }

    /// Bytes that determine how many trees the part has, unless the weights have none. `name`
    /// numbers the arcs.
    pub(super) fn key<G: Guide<W>>(
        &self,
        search: &Search<W, G>,
        name: impl Fn(u32) -> u64,
    ) -> Option<Vec<u8>> {
        let mut key = Vec::with_capacity(8 + 2 * self.links.len() + 16 * self.offers.len());
        key.push(b't');
        encode_unsigned(self.links.len() as u64, &mut key);
        encode_unsigned(self.offers.len() as u64, &mut key);
        self.links.iter().for_each(|link| encode_unsigned(name(link.arc), &mut key));
        for offer in &self.offers {
            encode_unsigned(2 * u64::from(offer.node) + u64::from(offer.refused), &mut key);
        }
        search.guide.encode(self.offers.iter().map(|offer| &offer.weight), &mut key).then_some(key)
    }

    pub(super) fn bytes(&self) -> usize {
        self.links.capacity() * size_of::<Link>() + self.offers.capacity() * size_of::<Offer<W>>()
    }
}
