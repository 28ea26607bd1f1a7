//! The factors of a named graph, and all that can be asked of them.

use std::sync::Arc;

use super::column::Spoilers;
use super::numbers::{Columns, Numbers};
use super::{StarColumn, StarShape};
use crate::algebra::{Natural, Semiring, SemiringOn, is_idempotent};
use crate::closure::{Batch, Factors, Mark, Marks, Spoiled};
use crate::graph::{Digraph, Direction, NodeId, NodeRef};
use crate::paths::WeightedPath;
use crate::paths::with_paths::{explain, not_idempotent};
use crate::{Control, Error, Result};

/// The Kleene star A* of a large sparse graph, in factors, from which its entries come quickly.
///
/// This is Floyd–Warshall in the order of a [`StarShape`]. Over (+,×) it is the sparse LU
/// decomposition of I − A, and over (min,+) a customizable contraction hierarchy. It needs the laws of
/// [`Semiring`] and no others: `⊕` need not be idempotent, and `⊙` need not commute. Lengths are
/// rescaled to machine numbers, and use all threads; other weights use those that they
/// [allow](Semiring::threads).
///
/// A cycle without a star *spoils* the entry (s,t) if s reaches it and it reaches t. Such an entry
/// gives an error with that cycle, and all others have their values. No walk passes through a zone,
/// so the entry from a zone to itself is `one()`.
///
/// ```
/// use tropath::algebra::Counted;
/// use tropath::paths::{StarFactors, StarShape};
/// use tropath::prelude::*;
///
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 3), ("t", "s", 7)]);
/// let control = Control::new();
/// let shape = StarShape::new(&graph, &control)?;
///
/// let lengths = StarFactors::<MinPlus<u32>>::new(&shape, &graph, &control)?;
/// assert_eq!(lengths.entry("a", "s")?, MinPlus::Finite(9));
/// assert_eq!(lengths.column("t")?.into_entries()?, [3, 2, 0].map(MinPlus::Finite));
/// assert_eq!(lengths.paths("a", "s")?[0].names(&graph), ["a", "t", "s"]);
///
/// // The same shape serves other weights, and other semirings.
/// let doubled = graph.map(|length| 2 * length);
/// let counts = StarFactors::<Counted<u32>>::new(&shape, &doubled, &control)?;
/// assert_eq!(counts.entry("s", "t")?.to_string(), "6 (2 paths)");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct StarFactors<S, R = Natural> {
    shape: StarShape,
    semiring: R,
    numbers: Numbers<S>,
    /// Which entries are spoiled; `None` if none is.
    marks: Option<Factors<Mark>>,
    witnesses: Arc<[Error]>,
    control: Control,
}

impl<S: Semiring> StarFactors<S> {
    /// Makes the factors, in [`StarShape::operations`] steps. The graph must differ from the shape's
    /// only in its weights. An arc is closed by giving it the weight `zero()`.
    ///
    /// The control also stops all later questions, unless [another](Self::with_control) is given.
    ///
    /// # Errors
    ///
    /// If the shape is that of another graph, the factors exceed
    /// [`FACTOR_BYTES`](crate::limits::FACTOR_BYTES), a sum overflows, or the work is stopped. A cycle
    /// without a star is no error here.
    pub fn new<W: Clone>(shape: &StarShape, graph: &Digraph<W>, control: &Control) -> Result<Self>
    where
        S: From<W>,
    {
        let numbers =
            Numbers::new(shape, &Natural, graph, |weight| weight.clone().into(), control)?;
        Ok(Self::of_numbers(Natural, shape, numbers, control))
    }
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> StarFactors<S, R> {
    /// [`new`](StarFactors::new), for a semiring that is a value. See [`SemiringOn`] for an example.
    ///
    /// # Errors
    ///
    /// As `new`.
    pub fn over(
        semiring: R,
        shape: &StarShape,
        graph: &Digraph<S>,
        control: &Control,
    ) -> Result<Self> {
        let numbers = Numbers::new(shape, &semiring, graph, S::clone, control)?;
        Ok(Self::of_numbers(semiring, shape, numbers, control))
    }

    /// The factors, from the numbers that were made with this shape and this semiring.
    pub(super) fn of_numbers(
        semiring: R,
        shape: &StarShape,
        (numbers, spoiled): (Numbers<S>, Option<Spoiled>),
        control: &Control,
    ) -> Self {
        let (marks, witnesses) = spoiled.map(|spoiled| (spoiled.marks, spoiled.witnesses)).unzip();
        let sign = semiring.sign_without_star();
        let worded = |error: Error| shape.graph().naming(error.with_cycle_sign(sign));
        let witnesses = witnesses.into_iter().flatten().map(worded).collect();
        Self { shape: shape.clone(), semiring, numbers, marks, witnesses, control: control.clone() }
    }

    /// The same factors, whose questions this control stops.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The sum of all walks from one node to another. It reads only the entries of their ancestors
    /// in the elimination tree, which on a road network are a small part of the factors.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeCycle`] or [`Error::NoStar`], with a cycle that spoils this entry. Also if a
    /// node is unknown, the sum overflows, or the work is stopped.
    pub fn entry(&self, from: impl NodeRef, to: impl NodeRef) -> Result<S> {
        let (graph, pattern) = (self.shape.graph(), self.shape.pattern());
        let (from, to) = (graph.node(from)?, graph.node(to)?);
        if from == to && graph.is_zone(to) {
            return Ok(self.semiring.one());
        }
        let to = self.shape.root(to, Direction::Toward);
        if let Some(marks) = &self.marks
            && let Some(bad) =
                marks.star(pattern, &Marks).entry(from, to, &self.control)?.component()
        {
            return Err(self.witnesses[bad].clone());
        }
        self.numbers
            .entry(pattern, &self.semiring, [from, to], &self.control)?
            .ok_or(Error::Overflow)
    }

    /// For each node, the sum of all walks from it to the target. It reads half of the factors.
    ///
    /// # Errors
    ///
    /// If the node is unknown, a sum overflows, or the work is stopped.
    pub fn column(&self, target: impl NodeRef) -> Result<StarColumn<S>> {
        self.line(self.shape.graph().node(target)?, Direction::Toward)
    }

    /// For each node, the sum of all walks from the source to it.
    ///
    /// # Errors
    ///
    /// As [`column`](Self::column).
    pub fn row(&self, source: impl NodeRef) -> Result<StarColumn<S>> {
        self.line(self.shape.graph().node(source)?, Direction::Away)
    }

    /// The [`column`](Self::column) of each target, in order. They are found a few at a time, as they
    /// are asked for: on several threads, and side by side in the vector registers if the weights are
    /// small and plain.
    ///
    /// # Errors
    ///
    /// The outer one is for a node that is unknown; the others are those of each column.
    ///
    /// ```
    /// use tropath::paths::{StarFactors, StarShape};
    /// use tropath::prelude::*;
    ///
    /// let graph = Digraph::from_iter([("a", "b", 1), ("b", "c", 2), ("c", "a", 4)]);
    /// let shape = StarShape::new(&graph, &Control::new())?;
    /// let factors = StarFactors::<MinPlus<u32>>::new(&shape, &graph, &Control::new())?;
    /// let mut diameter = MinPlus::Finite(0);
    /// for column in factors.columns(graph.nodes())? {
    ///     diameter = column?.into_entries()?.into_iter().fold(diameter, MinPlus::max);
    /// }
    /// assert_eq!(diameter, MinPlus::Finite(6));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn columns<T: IntoIterator<Item: NodeRef>>(
        &self,
        targets: T,
    ) -> Result<impl Iterator<Item = Result<StarColumn<S>>> + use<'_, S, R, T>> {
        let targets = targets.into_iter().map(|target| self.shape.graph().node(target));
        let mut queue = ColumnQueue::new(targets.collect::<Result<_>>()?, Direction::Toward);
        Ok(std::iter::from_fn(move || queue.next(self)))
    }

    /// A* ⊙ b, which solves x = A ⊙ x ⊕ b: for each node, the sum of all walks from it, each times the
    /// entry of `b` at its end. It reads the factors once. Unless `one()` absorbs every arc, it does so
    /// again for each zone at which `b` is not `zero()`. If the lengths in `b` are far larger or finer
    /// than those of the arcs, the first such call makes the factors again, in the weights' own type.
    ///
    /// # Errors
    ///
    /// Unless `b` has an entry for each node; if a sum overflows, or the work is stopped.
    ///
    /// ```
    /// use tropath::algebra::MinPlus::{self, Finite, Infinity};
    /// use tropath::paths::{StarFactors, StarShape};
    /// use tropath::prelude::*;
    ///
    /// // The way to the nearer of two shops, with the time spent in each.
    /// let graph = Digraph::from_iter([("home", "near", 1), ("near", "far", 2)]);
    /// let shape = StarShape::new(&graph, &Control::new())?;
    /// let factors = StarFactors::<MinPlus<u32>>::new(&shape, &graph, &Control::new())?;
    /// let times = factors.solve(&[Infinity, Finite(9), Finite(3)])?;
    /// assert_eq!(times.into_entries()?, [6, 5, 3].map(Finite));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn solve(&self, b: &[S]) -> Result<StarColumn<S>> {
        let (graph, pattern, semiring) = (self.shape.graph(), self.shape.pattern(), &self.semiring);
        if b.len() != graph.node_count() {
            let (nodes, found) = (graph.node_count(), b.len());
            let message = format!("expected an entry for each of {nodes} nodes, found {found}");
            return Err(Error::invalid(message));
        }
        if b.iter().any(|weight| semiring.has_overflow(weight)) {
            return Err(Error::Overflow);
        }
        let zero = semiring.zero();
        let ends = || graph.nodes().filter(|node| b[node.index()] != zero);
        let entrance = |node| self.shape.root(node, Direction::Toward);
        let ranks = self.shape.far_ranks(Direction::Toward);
        let marks = self.marks.as_ref().map(|marks| {
            let marked = ends().map(|node| (entrance(node), Mark::CLEAN));
            marks.star(pattern, &Marks).solve(marked, Direction::Toward, ranks, &self.control)
        });
        let sums = self.numbers.solve(&self.shape, semiring, b, &self.control)?;
        let found = Found { sums, marks: marks.transpose()? };
        let mut x = self.read(&found, 0, |_| false)?;
        for zone in ends().filter(|&node| graph.is_zone(node)) {
            self.mend_zone(&mut x, zone, b)?;
        }
        Ok(x)
    }

    /// Between the two halves of a zone, the factors have its round trips, and not the empty walk.
    /// This puts that right in x = A* ⊙ b.
    fn mend_zone(&self, x: &mut StarColumn<S>, zone: NodeId, b: &[S]) -> Result<()> {
        let (semiring, zero) = (&self.semiring, self.semiring.zero());
        let (mut sum, mut mark) = (zero.clone(), Mark::CLEAN);
        if self.numbers.has_gains() {
            let row = self.line(zone, Direction::Away)?;
            for (node, weight) in b.iter().enumerate().filter(|(_, weight)| **weight != zero) {
                match &row.spoiled {
                    Some(spoiled) if row.witness(node).is_some() => mark = spoiled.marks[node],
                    _ => sum = semiring.oplus(&sum, &semiring.odot(&row.sums[node], weight)),
                }
            }
        } else {
            // The empty walk absorbs the round trips.
            sum = semiring.oplus(&x.sums[zone.index()], &b[zone.index()]);
        }
        if mark == Mark::CLEAN && semiring.has_overflow(&sum) {
            return Err(Error::Overflow);
        }
        x.set(zone, sum, mark);
        Ok(())
    }

    /// Simple paths from one node to another, of which none absorbs another, as in
    /// [`StarWithPaths::paths`](crate::paths::StarWithPaths::paths).
    ///
    /// Under a total order that is one path, which costs a few entries, and a step for each earlier
    /// neighbour of its nodes. Where no single path makes up the entry, they are found by a search of
    /// the graph.
    ///
    /// # Errors
    ///
    /// As [`entry`](Self::entry), or if `⊕` is not idempotent.
    pub fn paths(&self, from: impl NodeRef, to: impl NodeRef) -> Result<Vec<WeightedPath<S>>> {
        let (graph, semiring, control) = (self.shape.graph(), &self.semiring, &self.control);
        let (from, to) = (graph.node(from)?, graph.node(to)?);
        if !is_idempotent(semiring) {
            return Err(not_idempotent());
        }
        let entry = self.entry(from, to)?;
        if entry == semiring.zero() {
            return Ok(Vec::new());
        }
        let ends = [from, self.shape.root(to, Direction::Toward)];
        let arcs = if from == to {
            Some(Vec::new())
        } else {
            self.numbers.path(self.shape.pattern(), semiring, ends, control)?
        };
        if let Some(arcs) = arcs {
            let (mut weight, mut nodes) = (semiring.one(), vec![from.index()]);
            for arc in &arcs {
                weight = semiring.odot(&weight, &self.numbers.arcs[arc.index()]);
                nodes.push(graph.arc(*arc).head().index());
            }
            // A part of the path may overflow though the whole does not.
            let weight = if semiring.has_overflow(&weight) { entry } else { weight };
            return Ok(vec![WeightedPath { weight, nodes, arcs }]);
        }

        // No node with a spoiled entry lies on the way, so the search may do without them.
        let mut row = self.line(from, Direction::Away)?;
        let links = graph.adjacency(Some(from), Direction::Away, |arc| {
            let is_spoiled = row.witness(arc.head().index()).is_some();
            if is_spoiled { semiring.zero() } else { self.numbers.arcs[arc.id().index()].clone() }
        });
        for node in graph.nodes() {
            if row.witness(node.index()).is_some() {
                row.sums[node.index()] = semiring.zero();
            }
        }
        let labels = explain(semiring, &links, from, Direction::Away, &row.sums, control)?;
        Ok(labels.paths(to, Direction::Away))
    }

    pub(super) fn shape(&self) -> &StarShape {
        &self.shape
    }

    /// One column or row.
    pub(super) fn line(&self, root: NodeId, direction: Direction) -> Result<StarColumn<S>> {
        self.read_line(&self.find(&[root], direction)?, 0, root)
    }

    fn find(&self, roots: &[NodeId], direction: Direction) -> Result<Found<S>> {
        let (pattern, control) = (self.shape.pattern(), &self.control);
        let roots: Vec<NodeId> =
            roots.iter().map(|&root| self.shape.root(root, direction)).collect();
        let sums = self.numbers.columns(&self.shape, &self.semiring, &roots, direction, control)?;
        let (marks, ranks) = (self.marks.as_ref(), self.shape.far_ranks(direction));
        let marks = marks
            .map(|marks| marks.star(pattern, &Marks).columns(&roots, direction, ranks, control));
        Ok(Found { sums, marks: marks.transpose()? })
    }

    /// [`read`](Self::read), for the column of this root. No round trip counts at a zone.
    fn read_line(&self, found: &Found<S>, column: usize, root: NodeId) -> Result<StarColumn<S>> {
        let is_zone = self.shape.graph().is_zone(root);
        let mut line = self.read(found, column, |node| is_zone && node == root.index())?;
        if is_zone {
            line.set(root, self.semiring.one(), Mark::CLEAN);
        }
        Ok(line)
    }

    /// One of the columns that were found, by node. An overflow is no error where the entry is spoiled,
    /// or `is_ignored`.
    fn read(
        &self,
        found: &Found<S>,
        column: usize,
        is_ignored: impl Fn(usize) -> bool,
    ) -> Result<StarColumn<S>> {
        self.control.advance(0)?;
        let spoiled = found.marks.as_ref().map(|marks| Spoilers {
            marks: marks.column(column).to_vec(),
            witnesses: self.witnesses.clone(),
        });
        let is_spoiled = |node: usize| {
            spoiled.as_ref().is_some_and(|spoiled| spoiled.marks[node].component().is_some())
        };
        let is_ignored = |node| is_spoiled(node) || is_ignored(node);
        let sums = found.sums.column(&self.semiring, column, is_ignored);
        Ok(StarColumn { sums: sums.ok_or(Error::Overflow)?, spoiled })
    }
}

/// Columns or rows that are found, but still in the numbers of the factors.
struct Found<S> {
    sums: Columns<S>,
    marks: Option<Batch<Mark>>,
}

/// Nodes whose columns or rows are handed out one by one, and found in batches.
pub(super) struct ColumnQueue<S> {
    roots: Vec<NodeId>,
    direction: Direction,
    /// The number of columns that were handed out.
    next: usize,
    /// The columns of the current batch.
    found: Option<Found<S>>,
    /// Their places among the roots.
    batch: std::ops::Range<usize>,
}

impl<S: Clone + PartialEq> ColumnQueue<S> {
    pub(super) fn new(roots: Vec<NodeId>, direction: Direction) -> Self {
        Self { roots, direction, next: 0, found: None, batch: 0..0 }
    }

    pub(super) fn next<R: SemiringOn<S>>(
        &mut self,
        factors: &StarFactors<S, R>,
    ) -> Option<Result<StarColumn<S>>> {
        let (place, root) = (self.next, *self.roots.get(self.next)?);
        self.next += 1;
        if place == self.batch.end {
            let size = factors.numbers.batch_size(&factors.semiring);
            self.batch = place..self.roots.len().min(place + size);
            self.found = None;
            self.found = factors.find(&self.roots[self.batch.clone()], self.direction).ok();
        }
        Some(match &self.found {
            Some(found) => factors.read_line(found, place - self.batch.start, root),
            // The batch failed, and each column must show whether it is to blame.
            None => factors.line(root, self.direction),
        })
    }
}
