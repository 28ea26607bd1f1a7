//! A tree, the slack of every arc in it, and the pivot that changes both.
//!
//! Invariant: for the distances p along the tree, the row of each arc (v,w) is the affine function
//! `d_vw + p_w - p_v`. So the rows of the tree's arcs are zero, and the tree is shortest where no
//! row is negative (Lemma 8 of the paper). A pivot is that of the network simplex method.
//!
//! An arc is named by its *place*, its index among the entering links of the [`Incidence`]. The
//! variables are counted from an *origin*, a corner of the box or else an inner point. An *orthant*
//! says of each whether it is counted downward. The slopes are stored with those signs applied, so
//! here the orthant is always the positive one.

use std::collections::VecDeque;
use std::sync::Arc;

use num_traits::Zero;

use super::incidence::Incidence;
use crate::algebra::{MinPlus, Natural, Semiring};
use crate::closure::walk_sums;
use crate::control::Pace;
use crate::graph::{Direction, Link, NodeId, Tree};
use crate::number::{BigInt, Integer};
use crate::parametric::reflected;
use crate::{Control, Result};

/// No place, or no slot. The arrays that hold it are read in every pivot, so it is no `Option`.
const NONE: u32 = u32::MAX;

/// The simplex tableau of a tree: the slack of each arc, as a row of integers.
#[derive(Clone)]
pub(super) struct Slacks<T: Integer> {
    graph: Arc<Incidence>,
    /// The length of a row.
    stride: usize,
    /// A row for each place: the value at the origin, then the slopes.
    rows: Vec<T>,
    pub(super) tree: Tree,
    /// For each node, the place of its arc in the tree.
    tree_places: Vec<u32>,
    /// The places outside the tree.
    pub(super) non_tree: Vec<u32>,
    /// For each place outside the tree, its index in `non_tree`.
    slots: Vec<u32>,
    /// The slopes of the sum of all distances.
    pub(super) gradient: Vec<T::Wide>,
    /// The places whose slack has changed since the caller last cleared this.
    pub(super) changed: Vec<u32>,
    /// The places that have left the tree, in order, for [`undo`](Self::undo).
    pub(super) log: Vec<u32>,
    pub(super) pace: Pace,

    // The rest is working memory, kept so that a pivot allocates nothing.
    /// The nodes whose distance the last pivot has changed.
    subtree: Vec<NodeId>,
    /// All false between pivots.
    is_in_subtree: Vec<bool>,
    /// What the pivot adds to the distances in the subtree.
    shift: Vec<T>,
    /// The places whose slack may be negative.
    suspects: VecDeque<u32>,
}

/// Whether the row is negative at the point (ε, ε², …), just inside the orthant.
pub(super) fn starts_negative<T: Integer>(row: &[T]) -> bool {
    row.iter().find(|entry| !entry.is_zero()).is_some_and(T::is_negative)
}

/// Whether `row` is a positive multiple of `facet`, which is not zero.
#[inline]
pub(super) fn is_multiple<T: Integer>(row: &[T], facet: &[T]) -> bool {
    let lead = facet.iter().position(|entry| !entry.is_zero()).unwrap_or(0);
    let is_in_proportion =
        |(in_row, in_facet): (&T, &T)| in_row.times(&facet[lead]) == in_facet.times(&row[lead]);
    row.iter().zip(facet).rev().all(is_in_proportion) && row[lead].signum() == facet[lead].signum()
}

/// One of the rows that lie one after the other in `table`.
#[inline(always)]
fn row_of<T>(table: &[T], stride: usize, index: usize) -> &[T] {
    &table[index * stride..][..stride]
}

#[inline(always)]
fn row_of_mut<T>(table: &mut [T], stride: usize, index: usize) -> &mut [T] {
    &mut table[index * stride..][..stride]
}

#[inline(always)]
fn add<T: Integer>(row: &mut [T], other: &[T]) {
    for (entry, summand) in row.iter_mut().zip(other) {
        *entry += summand;
    }
}

#[inline(always)]
fn subtract<T: Integer>(row: &mut [T], other: &[T]) {
    for (entry, subtrahend) in row.iter_mut().zip(other) {
        *entry -= subtrahend;
    }
}

impl<T: Integer> Slacks<T> {
    /// Those of the shortest-path tree just inside the orthant. `weights` has a row for each arc of
    /// the graph.
    pub(super) fn shortest(
        graph: &Arc<Incidence>,
        weights: &[T],
        stride: usize,
        orthant: &[bool],
        control: &Control,
    ) -> Result<Self> {
        let at_origin =
            |link: &Link<()>| MinPlus::Finite(weights[link.id.index() * stride].clone());
        let distances = walk_sums(
            &Natural,
            &graph.entering.map(at_origin),
            &[graph.target],
            Direction::Toward,
            control,
        )?;
        let is_tight = |link: &Link<()>, head: NodeId| {
            at_origin(link).odot(&distances[head.index()]) == distances[link.far.index()]
        };
        let mut slacks = Self::new(graph, weights, stride, orthant, is_tight, control);
        slacks.break_ties_at_origin()?;
        Ok(slacks)
    }

    /// Those of a given tree, which need not be shortest anywhere.
    pub(super) fn of_tree(
        graph: &Arc<Incidence>,
        weights: &[T],
        stride: usize,
        orthant: &[bool],
        tree: &Tree,
        control: &Control,
    ) -> Self {
        let is_in_tree = |link: &Link<()>, _| tree.arc(link.far) == Some(link.id);
        Self::new(graph, weights, stride, orthant, is_in_tree, control)
    }

    /// Those of the breadth-first tree of the arcs that `may_use` allows, given each with its head.
    fn new(
        graph: &Arc<Incidence>,
        weights: &[T],
        stride: usize,
        orthant: &[bool],
        may_use: impl Fn(&Link<()>, NodeId) -> bool,
        control: &Control,
    ) -> Self {
        let nodes = graph.entering.node_count();
        let links = graph.entering.links();

        // The row of (v,w) starts as d_vw.
        let mut rows = Vec::with_capacity(links.len() * stride);
        for link in links {
            rows.extend(reflected(row_of(weights, stride, link.id.index()), orthant));
        }

        // Grow the tree from the target. The row becomes d_vw + p_w, which for v's arc is p_v.
        let mut tree = Tree::empty(nodes, graph.target);
        let mut tree_places = vec![NONE; nodes];
        let mut distances = vec![T::zero(); nodes * stride];
        let mut gradient = vec![T::Wide::zero(); stride - 1];
        let mut outward = vec![graph.target];
        let mut visited = 0;
        while let Some(&head) = outward.get(visited) {
            visited += 1;
            for place in graph.entering.places(head) {
                let link = &links[place];
                let tail = link.far;
                let row = row_of_mut(&mut rows, stride, place);
                add(row, row_of(&distances, stride, head.index()));
                if tree_places[tail.index()] == NONE && may_use(link, head) {
                    tree_places[tail.index()] = place as u32;
                    tree.set(tail, link.id);
                    outward.push(tail);
                    row_of_mut(&mut distances, stride, tail.index()).clone_from_slice(row);
                    for (sum, slope) in gradient.iter_mut().zip(&row[1..]) {
                        *sum += T::Wide::from(slope.clone());
                    }
                }
            }
        }

        // Subtract p_v, and list the arcs outside the tree.
        let mut non_tree = Vec::new();
        let mut slots = vec![NONE; links.len()];
        for ((link, row), place) in links.iter().zip(rows.chunks_mut(stride)).zip(0..) {
            subtract(row, row_of(&distances, stride, link.far.index()));
            if tree_places[link.far.index()] != place {
                slots[place as usize] = non_tree.len() as u32;
                non_tree.push(place);
            }
        }
        Self {
            graph: Arc::clone(graph),
            stride,
            rows,
            tree,
            tree_places,
            non_tree,
            slots,
            gradient,
            changed: Vec::new(),
            log: Vec::new(),
            pace: Pace::new(control),
            subtree: Vec::new(),
            is_in_subtree: vec![false; nodes],
            shift: Vec::new(),
            suspects: VecDeque::new(),
        }
    }

    #[inline(always)]
    pub(super) fn row(&self, place: u32) -> &[T] {
        row_of(&self.rows, self.stride, place as usize)
    }

    pub(super) fn rows(&self) -> &[T] {
        &self.rows
    }

    pub(super) fn place_count(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn big_gradient(&self) -> Vec<BigInt> {
        self.gradient.iter().cloned().map(Into::into).collect()
    }

    /// Turns a tree that is shortest at the origin into one that is so just inside the orthant.
    pub(super) fn break_ties_at_origin(&mut self) -> Result<()> {
        self.pivot_while_negative(&self.non_tree.clone(), starts_negative)?;
        self.log.clear();
        self.changed.clear();
        Ok(())
    }

    /// Pivots until no slack `is_negative`, where only the `suspects` can be so at first. Returns
    /// `false` if that would close a cycle.
    pub(super) fn pivot_while_negative(
        &mut self,
        suspects: &[u32],
        is_negative: impl Fn(&[T]) -> bool,
    ) -> Result<bool> {
        self.suspects.clear();
        self.suspects.extend(suspects);
        while let Some(place) = self.suspects.pop_front() {
            if !is_negative(self.row(place)) {
                continue;
            }
            let changed_before = self.changed.len();
            let Some(replaced) = self.pivot(place) else { return Ok(false) };
            self.log.push(replaced);
            self.pace.advance(self.subtree.len())?;
            for &other in &self.changed[changed_before..] {
                if is_negative(self.row(other)) {
                    self.suspects.push_back(other);
                }
            }
        }
        Ok(true)
    }

    /// Takes back the pivots until the log has this length.
    pub(super) fn undo(&mut self, length: usize) {
        while self.log.len() > length
            && let Some(place) = self.log.pop()
        {
            self.pivot(place);
        }
        self.changed.clear();
    }

    /// Swaps the arc in, and returns the place of the one that it replaces. If it would close a
    /// cycle, nothing changes.
    fn pivot(&mut self, place: u32) -> Option<u32> {
        let Link { id: arc, far: tail, .. } = self.graph.entering.links()[place as usize];
        let head = self.graph.heads[place as usize];

        self.mark_subtree(tail);
        let closes_cycle = self.is_in_subtree[head.index()];
        if !closes_cycle {
            self.shift_subtree(place);
        }
        for node in &self.subtree {
            self.is_in_subtree[node.index()] = false;
        }
        if closes_cycle {
            return None;
        }

        self.tree.set(tail, arc);
        let replaced = std::mem::replace(&mut self.tree_places[tail.index()], place);
        let slot = self.slots[place as usize];
        self.slots[replaced as usize] = slot;
        self.non_tree[slot as usize] = replaced;
        Some(replaced)
    }

    /// Lists and marks the nodes whose paths pass through `root`.
    #[inline]
    fn mark_subtree(&mut self, root: NodeId) {
        let Self { graph, tree_places, subtree, is_in_subtree, .. } = self;
        subtree.clear();
        subtree.push(root);
        let mut visited = 0;
        while let Some(&node) = subtree.get(visited) {
            visited += 1;
            is_in_subtree[node.index()] = true;
            for (place, link) in graph.entering.places(node).zip(graph.entering.of(node)) {
                if tree_places[link.far.index()] == place as u32 {
                    subtree.push(link.far);
                }
            }
        }
    }

    /// Adds the slack of the `new_arc` to the distances of the marked subtree. Only the arcs with
    /// just one end in the subtree change their slack.
    #[inline]
    fn shift_subtree(&mut self, new_arc: u32) {
        let Self { graph, rows, subtree, is_in_subtree, shift, changed, gradient, .. } = self;
        let stride = self.stride;
        shift.clear();
        shift.extend_from_slice(row_of(rows, stride, new_arc as usize));
        for &node in subtree.iter() {
            for (place, link) in graph.entering.places(node).zip(graph.entering.of(node)) {
                if !is_in_subtree[link.far.index()] {
                    add(row_of_mut(rows, stride, place), shift);
                    changed.push(place as u32);
                }
            }
            for &Link { far: head, weight: place, .. } in graph.leaving.of(node) {
                if !is_in_subtree[head.index()] {
                    subtract(row_of_mut(rows, stride, place as usize), shift);
                    changed.push(place);
                }
            }
        }
        let size = T::from(subtree.len() as i64);
        for (sum, slope) in gradient.iter_mut().zip(&shift[1..]) {
            *sum += slope.times(&size);
        }
    }
}
