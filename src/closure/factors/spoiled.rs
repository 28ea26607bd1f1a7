//! The entries that have no value.
//!
//! A strong component is *bad* if one of its nodes has no rounds. It *spoils* the entry (s,t) just if
//! s reaches it and it reaches t. The other entries have no walk through such a node, so the factors
//! give them rightly. Which entries are spoiled, and by what, is itself a star: that over [`Marks`].

use super::{Factors, Star};
use crate::algebra::{SemiringOn, Threads};
use crate::closure::witness;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId};
use crate::{Control, Error, Result};

/// What some walks meet: there are none, they meet no bad component, or one meets that of some number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark(u32);

impl Mark {
    const NO_WALK: Self = Self(0);
    pub(crate) const CLEAN: Self = Self(1);

    fn of_component(number: usize) -> Self {
        Self(number as u32 + 2)
    }

    /// The number of the bad component, if there is one.
    pub(crate) fn component(self) -> Option<usize> {
        (self.0 as usize).checked_sub(2)
    }
}

/// The semiring that keeps the greatest mark.
pub(crate) struct Marks;

impl SemiringOn<Mark> for Marks {
    #[inline(always)]
    fn zero(&self) -> Mark {
        Mark::NO_WALK
    }

    #[inline(always)]
    fn one(&self) -> Mark {
        Mark::CLEAN
    }

    #[inline(always)]
    fn oplus(&self, a: &Mark, b: &Mark) -> Mark {
        Mark(a.0.max(b.0))
    }

    #[inline(always)]
    fn odot(&self, a: &Mark, b: &Mark) -> Mark {
        if *a == Mark::NO_WALK || *b == Mark::NO_WALK { Mark::NO_WALK } else { self.oplus(a, b) }
    }

    fn star(&self, a: &Mark) -> Option<Mark> {
        Some(self.oplus(a, &Mark::CLEAN))
    }

    fn threads(&self) -> Threads<Mark, Self> {
        Threads::all()
    }
}

/// The bad components of a graph, and the entries that they spoil.
#[derive(Debug, Clone)]
pub(crate) struct Spoiled {
    pub(crate) marks: Factors<Mark>,
    /// For each bad component, the error that shows one of its cycles.
    pub(crate) witnesses: Vec<Error>,
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Star<'_, S, R> {
    /// `None` if every entry has a value.
    pub(crate) fn spoiled(&self, control: &Control) -> Result<Option<Spoiled>> {
        if self.without_rounds().next().is_none() {
            return Ok(None);
        }
        let mut pace = Pace::new(control);
        let leaving = self.leaving();
        let (components, numbers) = leaving.numbered_components();
        let component_of = |node: NodeId| numbers[node.index()] as usize;
        let mut component_marks = vec![Mark::CLEAN; components.len()];
        let mut witnesses = Vec::new();
        for node in self.without_rounds() {
            let component = component_of(node);
            if component_marks[component] == Mark::CLEAN {
                component_marks[component] = Mark::of_component(witnesses.len());
                let is_inside = |other: NodeId| component_of(other) == component;
                witnesses.push(self.witness(node, &leaving, is_inside, &mut pace)?);
            }
        }

        // A walk can reach a component, and go on from it, just if it can do so by an arc into it.
        let mut marks = vec![Mark::NO_WALK; self.arcs.len()];
        for link in leaving.links() {
            marks[link.id.index()] = component_marks[component_of(link.far)];
        }
        Ok(Some(Spoiled { marks: Factors::new(self.pattern, &Marks, marks, control)?, witnesses }))
    }

    /// Fails with a witness unless every entry has a value.
    pub(crate) fn check_cycles(&self, control: &Control) -> Result<()> {
        match self.without_rounds().next() {
            Some(node) => {
                Err(self.witness(node, &self.leaving(), |_| true, &mut Pace::new(control))?)
            }
            None => Ok(()),
        }
    }

    /// The nodes that have no rounds, the earliest first.
    fn without_rounds(&self) -> impl Iterator<Item = NodeId> {
        let zero = self.semiring.zero();
        let mut nodes = Vec::new();
        // A star is `zero()` only in the semiring that has no other weight, and that has no gains.
        if self.has_gains {
            let is_bad =
                |node: &NodeId| *self.rounds(self.pattern.pivots[self.pattern.rank(*node)]) == zero;
            nodes.extend((0..self.pattern.ranks.len() as u32).map(NodeId).filter(is_bad));
        }
        nodes.sort_unstable_by_key(|&node| self.pattern.rank(node));
        nodes.into_iter()
    }

    /// The arcs at their tails. One of weight `zero()` is no arc.
    fn leaving(&self) -> Adjacency<()> {
        let (ends, zero) = (&self.pattern.arcs, self.semiring.zero());
        let tail = |arc: usize| (self.arcs[arc] != zero).then_some(ends[arc].tail);
        let link = |arc: usize| Link { id: ArcId(arc as u32), far: ends[arc].head, weight: () };
        Adjacency::new(self.pattern.ranks.len(), ends.len(), tail, link)
    }

    /// The error for the first node without rounds in a strong component.
    fn witness(
        &self,
        node: NodeId,
        leaving: &Adjacency<()>,
        is_inside: impl Fn(NodeId) -> bool,
        pace: &mut Pace,
    ) -> Result<Error> {
        let rank = self.pattern.rank(node);
        let Some(cycle) = self.bad_cycle(rank, pace)? else {
            let is_open = |other: NodeId| is_inside(other) && self.pattern.rank(other) < rank;
            return Ok(witness::of_any_cycle(leaving, node, is_open));
        };
        let nodes = cycle.iter().map(|arc| self.pattern.arcs[arc.index()].tail.index()).collect();
        Ok(witness::of_cycle(self.semiring, nodes, &self.weight(&cycle)))
    }
}
