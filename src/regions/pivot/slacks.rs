//! A tree, the slack of every arc in it, and the pivot that changes both.

use std::collections::VecDeque;
use std::sync::Arc;

use num_traits::Zero;

use crate::algebra::MinPlus;
use crate::closure::walk_sums;
use crate::control::Pace;
use crate::graph::{Adjacency, Direction, Link, NodeId, Tree};
use crate::number::Integer;
use crate::parametric::reflected;
use crate::{Control, Result};

const NONE: u32 = u32::MAX;

/// The arcs that can be in a tree. An arc's *place* is its place among the entering links.
pub(super) struct Incidence {
    target: NodeId,
    entering: Adjacency<()>,
    heads: Vec<NodeId>,
    /// With their places.
    leaving: Adjacency<u32>,
}

impl Incidence {
    pub(super) fn new(links: &Adjacency<()>, target: NodeId) -> Self {
        let (size, reaches, heads) = (links.node_count(), links.reached(target), links.near_ends());
        let is_usable = |place: usize| {
            (reaches[heads[place].index()] && links.links()[place].far != target)
                .then(|| heads[place])
        };
        let entering =
            Adjacency::new(size, heads.len(), is_usable, |place| links.links()[place].clone());
        let (heads, all) = (entering.near_ends(), entering.links());
        let turned =
            |place: usize| Link { id: all[place].id, far: heads[place], weight: place as u32 };
        let leaving = Adjacency::new(size, heads.len(), |place| Some(all[place].far), turned);
        Self { target, entering, heads, leaving }
    }
}

#[derive(Clone)]
pub(super) struct Slacks<T: Integer> {
    graph: Arc<Incidence>,
    stride: usize,
    /// By place: the value at the origin, then the slopes.
    rows: Vec<T>,
    pub(super) tree: Tree,
    /// The place of each node's arc.
    via: Vec<u32>,
    /// The places outside the tree, and for each of them where it stands in that list.
    pub(super) loose: Vec<u32>,
    slots: Vec<u32>,
    /// The slopes of the sum of all distances.
    pub(super) gradient: Vec<T::Wide>,
    /// The places whose slack has changed since the caller last cleared this.
    pub(super) changed: Vec<u32>,
    /// The places that have left the tree, in order, for [`undo`](Self::undo).
    pub(super) log: Vec<u32>,
    moved: Vec<NodeId>,
    is_moved: Vec<bool>,
    step: Vec<T>,
    waiting: VecDeque<u32>,
    pub(super) pace: Pace,
}

/// Whether the row is negative at the point (ε, ε², …), just inside the orthant.
pub(super) fn starts_negative<T: Integer>(row: &[T]) -> bool {
    row.iter().find(|own| !own.is_zero()).is_some_and(T::is_negative)
}

/// Whether `row` is a positive multiple of `facet`, which is not zero.
#[inline]
pub(super) fn is_multiple<T: Integer>(row: &[T], facet: &[T]) -> bool {
    let lead = facet.iter().position(|own| !own.is_zero()).unwrap_or(0);
    row.iter()
        .zip(facet)
        .rev()
        .all(|(own, theirs)| own.times(&facet[lead]) == theirs.times(&row[lead]))
        && row[lead].signum() == facet[lead].signum()
}

impl<T: Integer> Slacks<T> {
    /// The shortest-path tree just inside the orthant. `numbers` has a row for each arc of the graph.
    pub(super) fn shortest(
        graph: &Arc<Incidence>,
        numbers: &[T],
        stride: usize,
        orthant: &[bool],
        control: &Control,
    ) -> Result<Self> {
        let at_origin =
            |link: &Link<()>| MinPlus::Finite(numbers[link.id.index() * stride].clone());
        let distances =
            walk_sums(&graph.entering.map(at_origin), &[graph.target], Direction::Toward, control)?;
        let is_tight = |link: &Link<()>, head: NodeId| {
            crate::algebra::Semiring::odot(&at_origin(link), &distances[head.index()])
                == distances[link.far.index()]
        };
        let mut slacks = Self::new(graph, numbers, stride, orthant, is_tight, control);
        slacks.repair().map(|()| slacks)
    }

    pub(super) fn of_tree(
        graph: &Arc<Incidence>,
        numbers: &[T],
        stride: usize,
        orthant: &[bool],
        tree: &Tree,
        control: &Control,
    ) -> Self {
        Self::new(
            graph,
            numbers,
            stride,
            orthant,
            |link, _| tree.arc(link.far) == Some(link.id),
            control,
        )
    }

    fn new(
        graph: &Arc<Incidence>,
        numbers: &[T],
        stride: usize,
        orthant: &[bool],
        may_use: impl Fn(&Link<()>, NodeId) -> bool,
        control: &Control,
    ) -> Self {
        let (size, links) = (graph.entering.node_count(), graph.entering.links());
        let mut rows = Vec::with_capacity(links.len() * stride);
        links.iter().for_each(|link| {
            rows.extend(reflected(&numbers[link.id.index() * stride..][..stride], orthant))
        });
        let (mut tree, mut via, mut distances) =
            (Tree::empty(size, graph.target), vec![NONE; size], vec![T::zero(); size * stride]);
        let (mut outward, mut visited, mut gradient) =
            (vec![graph.target], 0, vec![T::Wide::zero(); stride]);
        while let Some(&head) = outward.get(visited) {
            visited += 1;
            for place in graph.entering.places(head) {
                let (link, row) = (&links[place], &mut rows[place * stride..][..stride]);
                row.iter_mut()
                    .zip(&distances[head.index() * stride..])
                    .for_each(|(own, rest)| *own += rest);
                if via[link.far.index()] == NONE && may_use(link, head) {
                    via[link.far.index()] = place as u32;
                    tree.set(link.far, link.id);
                    outward.push(link.far);
                    distances[link.far.index() * stride..][..stride].clone_from_slice(row);
                    gradient
                        .iter_mut()
                        .zip(row)
                        .for_each(|(sum, own)| *sum += T::Wide::from(own.clone()));
                }
            }
        }
        let (mut loose, mut slots) = (Vec::new(), vec![NONE; links.len()]);
        for ((link, row), place) in links.iter().zip(rows.chunks_mut(stride)).zip(0..) {
            row.iter_mut()
                .zip(&distances[link.far.index() * stride..])
                .for_each(|(own, rest)| *own -= rest);
            if via[link.far.index()] != place {
                slots[place as usize] = loose.len() as u32;
                loose.push(place);
            }
        }
        gradient.remove(0);
        let (changed, log, moved, step, waiting) = Default::default();
        Self {
            graph: Arc::clone(graph),
            stride,
            rows,
            tree,
            via,
            loose,
            slots,
            gradient,
            changed,
            log,
            moved,
            is_moved: vec![false; size],
            step,
            waiting,
            pace: Pace::new(control),
        }
    }

    #[inline(always)]
    pub(super) fn row(&self, place: u32) -> &[T] {
        &self.rows[place as usize * self.stride..][..self.stride]
    }

    pub(super) fn rows(&self) -> &[T] {
        &self.rows
    }

    pub(super) fn place_count(&self) -> usize {
        self.slots.len()
    }

    /// Breaks the ties at the origin, so that the tree is shortest just inside the orthant.
    pub(super) fn repair(&mut self) -> Result<()> {
        self.settle(&self.loose.clone(), starts_negative)?;
        self.log.clear();
        self.changed.clear();
        Ok(())
    }

    /// Pivots until no slack `is_negative`, where only the `suspects` can be so at first. Returns
    /// `false` if that would close a cycle.
    pub(super) fn settle(
        &mut self,
        suspects: &[u32],
        is_negative: impl Fn(&[T]) -> bool,
    ) -> Result<bool> {
        self.waiting.clear();
        self.waiting.extend(suspects);
        while let Some(place) = self.waiting.pop_front() {
            if !is_negative(self.row(place)) {
                continue;
            }
            let before = self.changed.len();
            let Some(left) = self.pivot(place) else { return Ok(false) };
            self.log.push(left);
            self.pace.advance(self.moved.len())?;
            for &other in &self.changed[before..] {
                if is_negative(&self.rows[other as usize * self.stride..][..self.stride]) {
                    self.waiting.push_back(other);
                }
            }
        }
        Ok(true)
    }

    /// Takes back the pivots until the log has this length.
    pub(super) fn undo(&mut self, length: usize) {
        while let Some(place) = (self.log.len() > length).then(|| self.log.pop()).flatten() {
            self.pivot(place);
        }
        self.changed.clear();
    }

    /// Swaps the arc in, and returns the one that leaves. The distances of its tail's subtree grow
    /// by its slack, so only the arcs across the edge of that subtree change.
    fn pivot(&mut self, place: u32) -> Option<u32> {
        let Self { graph, stride, rows, via, moved, is_moved, step, changed, .. } = self;
        let (stride, link) = (*stride, &graph.entering.links()[place as usize]);
        moved.clear();
        moved.push(link.far);
        let mut visited = 0;
        while let Some(&node) = moved.get(visited) {
            (visited, is_moved[node.index()]) = (visited + 1, true);
            for (own, link) in graph.entering.places(node).zip(graph.entering.of(node)) {
                if via[link.far.index()] == own as u32 {
                    moved.push(link.far);
                }
            }
        }
        let closes_cycle = is_moved[graph.heads[place as usize].index()];
        step.clear();
        step.extend_from_slice(&rows[place as usize * stride..][..stride]);
        for &node in moved.iter().filter(|_| !closes_cycle) {
            for (own, link) in graph.entering.places(node).zip(graph.entering.of(node)) {
                if !is_moved[link.far.index()] {
                    rows[own * stride..][..stride]
                        .iter_mut()
                        .zip(&*step)
                        .for_each(|(slack, step)| *slack += step);
                    changed.push(own as u32);
                }
            }
            for link in graph.leaving.of(node).iter().filter(|link| !is_moved[link.far.index()]) {
                rows[link.weight as usize * stride..][..stride]
                    .iter_mut()
                    .zip(&*step)
                    .for_each(|(slack, step)| *slack -= step);
                changed.push(link.weight);
            }
        }
        moved.iter().for_each(|node| is_moved[node.index()] = false);
        if closes_cycle {
            return None;
        }
        let size = T::from(moved.len() as i64);
        self.gradient
            .iter_mut()
            .zip(&step[1..])
            .for_each(|(sum, slope)| *sum += slope.times(&size));
        self.tree.set(link.far, link.id);
        let left = std::mem::replace(&mut via[link.far.index()], place);
        self.slots[left as usize] = self.slots[place as usize];
        self.loose[self.slots[left as usize] as usize] = left;
        Some(left)
    }
}
