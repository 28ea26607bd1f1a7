//! Lower bounds on the distances that unsettled nodes can still get.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::{Guide, Monoid};

/// Past this many incomparable bounds a node keeps only their meet, so that a step stays cheap.
const WIDTH: usize = 16;

struct Bounds<W> {
    /// Each with its serial number.
    least: Vec<(u32, W)>,
    is_merged: bool,
}

/// A label-correcting search. When it ends, every distance that a node can get is at least one of
/// its bounds.
pub(super) struct LookAhead<W, R> {
    bounds: Vec<Bounds<W>>,
    /// Rank, serial number and node of the bounds that have not been passed on.
    fresh: BinaryHeap<Reverse<(R, u32, u32)>>,
    /// By serial number: the bound that each came from, and then how many came from each.
    sources: Vec<u32>,
    spreads: Vec<u32>,
    /// The bound that is being passed on; 0 stands for an offer.
    current: u32,
}

impl<W, R: Ord> Default for LookAhead<W, R> {
    fn default() -> Self {
        Self {
            bounds: Vec::new(),
            fresh: BinaryHeap::new(),
            sources: Vec::new(),
            spreads: Vec::new(),
            current: 0,
        }
    }
}

impl<W: Monoid, R: Ord> LookAhead<W, R> {
    pub(super) fn reset(&mut self, nodes: usize) {
        self.current = 0;
        self.sources.clear();
        self.sources.push(0);
        self.bounds.resize_with(nodes.max(self.bounds.len()), || Bounds {
            least: Vec::new(),
            is_merged: false,
        });
        for bounds in &mut self.bounds[..nodes] {
            bounds.least.clear();
            bounds.is_merged = false;
        }
    }

    pub(super) fn bounds(&self, node: u32) -> impl Iterator<Item = &W> {
        self.bounds[node as usize].least.iter().map(|(_, bound)| bound)
    }

    /// Notes that `node` might get the distance `weight`.
    #[inline]
    pub(super) fn reach(&mut self, guide: &impl Guide<W, Rank = R>, node: u32, mut weight: W) {
        let Bounds { least, is_merged } = &mut self.bounds[node as usize];
        if least.iter().any(|(_, bound)| guide.at_most(bound, &weight)) {
            return;
        }
        least.retain(|(_, bound)| !guide.at_most(&weight, bound));
        *is_merged |= least.len() == WIDTH;
        if *is_merged {
            weight = least.drain(..).fold(weight, |meet, (_, bound)| guide.meet(&meet, &bound));
        }
        let serial = self.sources.len() as u32;
        self.sources.push(self.current);
        self.fresh.push(Reverse((guide.rank(&weight), serial, node)));
        least.push((serial, weight));
    }

    /// A node and a bound of it that is yet to be passed on.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(u32, W)> {
        loop {
            let Reverse((_, serial, node)) = self.fresh.pop()?;
            if let Some((_, bound)) =
                self.bounds[node as usize].least.iter().find(|bound| bound.0 == serial)
            {
                self.current = serial;
                return Some((node, bound.clone()));
            }
        }
    }

    /// Prepares [`spread`](Self::spread), once all bounds are passed on.
    pub(super) fn finish(&mut self) {
        self.spreads.clear();
        self.spreads.resize(self.sources.len(), 1);
        for (serial, &source) in self.sources.iter().enumerate().skip(1).rev() {
            self.spreads[source as usize] += self.spreads[serial];
        }
    }

    /// How many bounds stem from this distance of `node`, or 0 if a path to come might beat it.
    #[inline]
    pub(super) fn spread(&self, guide: &impl Guide<W>, node: u32, weight: &W) -> u32 {
        // The bounds are incomparable, so if one is at least `weight`, none is less.
        let mut bounds = self.bounds[node as usize].least.iter();
        let own = bounds.find(|(_, bound)| guide.at_most(weight, bound));
        own.map_or(0, |(serial, _)| self.spreads[*serial as usize])
    }
}
