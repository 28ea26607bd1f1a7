//! Lower bounds on the distances that unsettled nodes can still get.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Guide;
use crate::algebra::Monoid;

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
    serial: u32,
}

impl<W, R: Ord> Default for LookAhead<W, R> {
    fn default() -> Self {
        Self { bounds: Vec::new(), fresh: BinaryHeap::new(), serial: 0 }
    }
}

impl<W: Monoid, R: Ord> LookAhead<W, R> {
    pub(super) fn reset(&mut self, nodes: usize) {
        self.serial = 0;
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
        self.serial = self.serial.wrapping_add(1);
        self.fresh.push(Reverse((guide.rank(&weight), self.serial, node)));
        least.push((self.serial, weight));
    }

    /// A node and a bound of it that is yet to be passed on.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(u32, W)> {
        loop {
            let Reverse((_, serial, node)) = self.fresh.pop()?;
            if let Some((_, bound)) =
                self.bounds[node as usize].least.iter().find(|bound| bound.0 == serial)
            {
                return Some((node, bound.clone()));
            }
        }
    }
}
