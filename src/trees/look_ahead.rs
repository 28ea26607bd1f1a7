//! Lower bounds on the distances that unsettled nodes can still get.
//!
//! They are the least weights of the paths that end in an open offer. Each bound remembers the one
//! that it extends, so the bounds form a forest whose roots are offers. The size of an offer's tree
//! is its *spread*, by which the search picks its pivot. See `docs/algorithms.md`, "What makes it
//! fast".

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::{Guide, Monoid};

/// Past this many incomparable bounds a node keeps only their meet, so that a step stays cheap.
const WIDTH: usize = 16;

/// The serial number that stands for the parent of an offer. Those of bounds start at 1.
const NO_PARENT: u32 = 0;

/// A lower bound on some of the distances that a node can get.
struct LowerBound<W> {
    /// Bounds are numbered as they are found.
    serial: u32,
    weight: W,
}

/// The bounds of one node, no two of which are comparable.
struct NodeBounds<W> {
    least: Vec<LowerBound<W>>,
    /// Whether there were too many once, so that only their meet is kept.
    is_merged: bool,
}

/// A bound that is yet to be passed on. The order of the fields is that of the queue.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FreshBound<R> {
    rank: R,
    serial: u32,
    node: u32,
}

/// A label-correcting search. When it ends, every distance that a node can get is at least one of
/// its bounds.
pub(super) struct LookAhead<W, R> {
    bounds: Vec<NodeBounds<W>>,
    fresh: BinaryHeap<Reverse<FreshBound<R>>>,
    /// By serial number: the bound that each extends.
    parents: Vec<u32>,
    /// By serial number: how many bounds stem from each, itself included.
    spreads: Vec<u32>,
    /// The serial number of the bound that is being passed on.
    current: u32,
}

impl<W, R: Ord> Default for LookAhead<W, R> {
    fn default() -> Self {
        Self {
            bounds: Vec::new(),
            fresh: BinaryHeap::new(),
            parents: Vec::new(),
            spreads: Vec::new(),
            current: NO_PARENT,
        }
    }
}

impl<W: Monoid, R: Ord> LookAhead<W, R> {
    /// Starts again, on this many nodes without bounds.
    pub(super) fn reset(&mut self, nodes: usize) {
        self.current = NO_PARENT;
        self.parents.clear();
        self.parents.push(NO_PARENT);
        if self.bounds.len() < nodes {
            self.bounds.resize_with(nodes, || NodeBounds { least: Vec::new(), is_merged: false });
        }
        for bounds in &mut self.bounds[..nodes] {
            bounds.least.clear();
            bounds.is_merged = false;
        }
    }

    pub(super) fn bounds(&self, node: u32) -> impl Iterator<Item = &W> {
        self.bounds[node as usize].least.iter().map(|bound| &bound.weight)
    }

    /// Notes that `node` might get the distance `weight`.
    #[inline]
    pub(super) fn reach(&mut self, guide: &impl Guide<W, Rank = R>, node: u32, mut weight: W) {
        let NodeBounds { least, is_merged } = &mut self.bounds[node as usize];
        if least.iter().any(|bound| guide.at_most(&bound.weight, &weight)) {
            return;
        }
        least.retain(|bound| !guide.at_most(&weight, &bound.weight));
        *is_merged |= least.len() == WIDTH;
        if *is_merged {
            weight = least.drain(..).fold(weight, |meet, bound| guide.meet(&meet, &bound.weight));
        }
        let serial = self.parents.len() as u32;
        self.parents.push(self.current);
        self.fresh.push(Reverse(FreshBound { rank: guide.rank(&weight), serial, node }));
        least.push(LowerBound { serial, weight });
    }

    /// A node and a bound of it that is yet to be passed on. Bounds that were beaten meanwhile are
    /// skipped.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(u32, W)> {
        loop {
            let Reverse(FreshBound { serial, node, .. }) = self.fresh.pop()?;
            let least = &self.bounds[node as usize].least;
            if let Some(bound) = least.iter().find(|bound| bound.serial == serial) {
                self.current = serial;
                return Some((node, bound.weight.clone()));
            }
        }
    }

    /// Prepares [`spread`](Self::spread), once all bounds are passed on.
    pub(super) fn finish(&mut self) {
        self.spreads.clear();
        self.spreads.resize(self.parents.len(), 1);
        for (serial, &parent) in self.parents.iter().enumerate().skip(1).rev() {
            self.spreads[parent as usize] += self.spreads[serial];
        }
    }

    /// How many bounds stem from this distance of `node`, or 0 if a path to come might beat it.
    #[inline]
    pub(super) fn spread(&self, guide: &impl Guide<W>, node: u32, weight: &W) -> u32 {
        // The bounds are incomparable, so if one is at least `weight`, none is less.
        let least = &self.bounds[node as usize].least;
        let no_less = least.iter().find(|bound| guide.at_most(weight, &bound.weight));
        no_less.map_or(0, |bound| self.spreads[bound.serial as usize])
    }
}
