//! The graphs of a class without their weights, one of each isomorphism class.
//!
//! A *shape* says how many arcs join each pair of nodes. It is *canonical* if that list is the
//! greatest among its relabellings, in lexicographic order. Without its last arc a canonical shape
//! is still canonical. So a depth-first search that only adds arcs at the end, and keeps what is
//! canonical, meets each class once and needs no memory of the others. This is orderly generation
//! (R. C. Read, *Every one a winner*, 1978).
//!
//! Invariant: the current shape is canonical, and has no cycle if the class forbids them.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use super::class::Class;
use crate::control::Pace;
use crate::paper::complete_graph::CompleteGraph;
use crate::{Control, Result};

/// The parallel arcs from one node to another, of which there is at least one.
pub(super) struct Bundle {
    pub(super) tail: usize,
    pub(super) head: usize,
    /// Their places among all arcs.
    pub(super) arcs: Range<usize>,
}

/// A graph without weights.
pub(super) struct Shape {
    pub(super) nodes: usize,
    pub(super) bundles: Vec<Bundle>,
    /// The different ways in which relabelling the nodes permutes the bundles, the identity first.
    pub(super) automorphisms: Vec<Vec<usize>>,
}

impl Shape {
    pub(super) fn arc_count(&self) -> usize {
        self.bundles.last().map_or(0, |bundle| bundle.arcs.end)
    }
}

/// An iterator over the shapes of one size. A *pair* is an arc of the complete graph, by its place.
pub(super) struct Shapes<'a> {
    class: &'a Class,
    complete: CompleteGraph,
    wanted_arcs: RangeInclusive<usize>,
    /// The pair of each arc, in increasing order; and the number of arcs of each pair.
    arcs: Vec<usize>,
    counts: Vec<usize>,
    /// Whether the current shape has had its turn.
    is_seen: bool,
    is_done: bool,
    pace: Pace,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(
        class: &'a Class,
        nodes: usize,
        wanted_arcs: RangeInclusive<usize>,
        control: &Control,
    ) -> Self {
        let complete = class.complete_graph(nodes);
        Self {
            class,
            counts: vec![0; complete.arcs.len()],
            complete,
            wanted_arcs,
            arcs: Vec::new(),
            is_seen: false,
            is_done: false,
            pace: Pace::new(control),
        }
    }

    fn next_shape(&mut self) -> Result<Option<Shape>> {
        while !self.is_seen || self.step()? {
            self.is_seen = true;
            let everyone = (1 << self.complete.nodes) - 1;
            if self.wanted_arcs.contains(&self.arcs.len())
                && (!self.class.has_target || self.reaching(0) == everyone)
            {
                return Ok(Some(self.shape()));
            }
        }
        Ok(None)
    }

    /// Goes on to the next canonical shape of the search, if there is one.
    fn step(&mut self) -> Result<bool> {
        let mut pair = self.arcs.last().copied().unwrap_or(0);
        loop {
            self.pace.advance(1)?;
            if pair < self.counts.len() && self.arcs.len() < *self.wanted_arcs.end() {
                if self.try_to_add(pair) {
                    return Ok(true);
                }
                pair += 1;
            } else if let Some(last) = self.arcs.pop() {
                self.counts[last] -= 1;
                pair = last + 1;
            } else {
                return Ok(false);
            }
        }
    }

    /// Adds an arc, unless that would break the invariant.
    fn try_to_add(&mut self, pair: usize) -> bool {
        let (tail, head) = self.complete.arcs[pair];
        let closes_a_cycle = || self.reaching(tail) >> head & 1 == 1;
        if self.counts[pair] == self.class.parallel_arcs
            || (self.class.is_acyclic && closes_a_cycle())
        {
            return false;
        }
        self.counts[pair] += 1;
        if !self.complete.is_least(|pair| Reverse(self.counts[pair])) {
            self.counts[pair] -= 1;
            return false;
        }
        self.arcs.push(pair);
        true
    }

    /// A bit for each node that has a path to this one.
    fn reaching(&self, node: usize) -> u32 {
        let (mut before, mut found) = (0, 1 << node);
        while found != before {
            before = found;
            for &pair in &self.arcs {
                let (tail, head) = self.complete.arcs[pair];
                found |= (found >> head & 1) << tail;
            }
        }
        found
    }

    fn shape(&self) -> Shape {
        let pairs = self.arcs.iter().copied().dedup().collect_vec();
        let bundle = |&pair: &usize| {
            let (tail, head) = self.complete.arcs[pair];
            let start = self.arcs.partition_point(|&earlier| earlier < pair);
            Bundle { tail, head, arcs: start..start + self.counts[pair] }
        };
        let keeps_the_shape = |moved: &&Vec<usize>| {
            pairs.iter().all(|&pair| self.counts[moved[pair]] == self.counts[pair])
        };
        let on_bundles = |moved: &Vec<usize>| {
            pairs
                .iter()
                .map(|&pair| pairs.partition_point(|&other| other < moved[pair]))
                .collect_vec()
        };
        let automorphisms = self.complete.symmetries.iter().filter(keeps_the_shape).map(on_bundles);
        Shape {
            nodes: self.complete.nodes,
            bundles: pairs.iter().map(bundle).collect(),
            automorphisms: automorphisms.sorted_unstable().dedup().collect(),
        }
    }
}

impl Iterator for Shapes<'_> {
    type Item = Result<Shape>;

    /// It ends after an error.
    fn next(&mut self) -> Option<Result<Shape>> {
        if self.is_done {
            return None;
        }
        let next = self.next_shape().transpose();
        self.is_done = !matches!(next, Some(Ok(_)));
        next
    }
}
