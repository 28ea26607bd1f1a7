//! The least assignment of rows to columns, by successive shortest paths (Tomizawa, 1971; Edmonds and
//! Karp, 1972).
//!
//! Invariant: each row and each column has a *potential*, no entry is less than the sum of its two, and
//! the assigned entries equal it. So the excess of an entry over that sum, its *slack*, can be the cost
//! in Dijkstra's algorithm. A path leads from a row to a column by an entry, and on from the row that has
//! that column. The shortest one from a free row to a free column assigns one more.

use std::cell::RefCell;

use crate::control::Pace;
use crate::graph::{Adjacency, Link, NodeId};
use crate::number::{Magnitude, Ring, Width};
use crate::paths::Dijkstra;
use crate::{Control, Result};

/// What [`least_assignment`] finds.
pub(super) enum Outcome<T> {
    Complete(Assignment<T>),
    /// Too few columns have entries in these rows to give each row its own (Hall, 1935).
    Blocked(Vec<usize>),
}

/// Some rows with a column each, and the potentials.
pub(super) struct Assignment<T> {
    column_of: Vec<Option<NodeId>>,
    row_of: Vec<Option<NodeId>>,
    pub(super) row_potentials: Vec<T>,
    pub(super) column_potentials: Vec<T>,
}

/// How wide the integers must be for a matrix of this size, whose entries are at most `largest`.
pub(super) fn width(largest: Magnitude, size: usize) -> Width {
    // Tight entries join each column to one that has kept its first potential, by at most two paths of
    // 2·size entries. A distance is a path and two potentials, and an offer adds a slack.
    largest.sum_of(size).sum_of(32).width()
}

/// `rows` has the entries of each row, each at its column. This takes O(n·m log m) operations at worst.
pub(super) fn least_assignment<T: Ring>(
    rows: &Adjacency<T>,
    control: &Control,
) -> Result<Outcome<T>> {
    let mut pace = Pace::new(control);
    let mut assignment = Assignment::greedy(rows, &mut pace)?;
    let mut search = Dijkstra::new(control);
    for row in rows.nodes() {
        if assignment.column_of[row.index()].is_none()
            && let Some(blocked) = assignment.augment(rows, row, &mut search, &mut pace)?
        {
            return Ok(Outcome::Blocked(blocked));
        }
    }
    Ok(Outcome::Complete(assignment))
}

impl<T: Ring> Assignment<T> {
    /// Each column gets its least entry as its potential, and then each row its least slack. A row takes
    /// the first column without slack that is still free.
    fn greedy(rows: &Adjacency<T>, pace: &mut Pace) -> Result<Self> {
        let size = rows.node_count();
        let mut least: Vec<Option<T>> = vec![None; size];
        for row in rows.nodes() {
            pace.advance(1 + rows.of(row).len())?;
            for link in rows.of(row) {
                let known = &mut least[link.far.index()];
                if known.as_ref().is_none_or(|known| link.weight < *known) {
                    *known = Some(link.weight.clone());
                }
            }
        }
        let mut assignment = Self {
            column_of: vec![None; size],
            row_of: vec![None; size],
            row_potentials: vec![T::neutral(); size],
            column_potentials: least
                .into_iter()
                .map(|entry| entry.unwrap_or_else(T::neutral))
                .collect(),
        };
        for row in rows.nodes() {
            pace.advance(1 + rows.of(row).len())?;
            let Some(first) = rows.of(row).first() else { continue };
            let (mut least, mut free_column) = (assignment.slack(row, first), None);
            for link in rows.of(row) {
                let slack = assignment.slack(row, link);
                if slack > least {
                    continue;
                } else if slack < least {
                    (least, free_column) = (slack, None);
                }
                if free_column.is_none() && assignment.row_of[link.far.index()].is_none() {
                    free_column = Some(link.far);
                }
            }
            assignment.row_potentials[row.index()] = least;
            if let Some(column) = free_column {
                assignment.assign(row, column);
            }
        }
        Ok(assignment)
    }

    #[inline]
    pub(super) fn slack(&self, row: NodeId, entry: &Link<T>) -> T {
        let potentials =
            self.row_potentials[row.index()].plus(&self.column_potentials[entry.far.index()]);
        entry.weight.minus(&potentials)
    }

    fn assign(&mut self, row: NodeId, column: NodeId) {
        self.column_of[row.index()] = Some(column);
        self.row_of[column.index()] = Some(row);
    }

    /// The column of each row that has one.
    pub(super) fn columns(&self) -> Vec<usize> {
        self.column_of.iter().flatten().map(|column| column.index()).collect()
    }

    /// Gives a free row a column; or else returns the rows that it reaches, which are blocked.
    fn augment(
        &mut self,
        rows: &Adjacency<T>,
        free_row: NodeId,
        search: &mut Dijkstra<T>,
        pace: &mut Pace,
    ) -> Result<Option<Vec<usize>>> {
        // The nodes of the search are the columns, each for the row that has it, and one for the free row.
        let start = NodeId(rows.node_count() as u32);
        let row_at =
            |node: NodeId| if node == start { Some(free_row) } else { self.row_of[node.index()] };
        // No path that is as long as one to a free column is of use. That keeps the queue short.
        let shortest_known: RefCell<Option<T>> = RefCell::new(None);
        let mut settled: Vec<(NodeId, T)> = Vec::new();
        let mut scanned = Ok(());
        let entries = |node: NodeId, distance: &T| {
            let row = row_at(node).expect("the search ends at a free column");
            let is_done = shortest_known.borrow().as_ref().is_some_and(|length| length <= distance);
            let entries = if is_done { &[] } else { rows.of(row) };
            scanned = pace.advance(entries.len());
            let offset = distance.minus(&self.row_potentials[row.index()]);
            let mut limit = shortest_known.borrow().as_ref().map(|length| length.minus(&offset));
            let (this, shortest_known) = (&*self, &shortest_known);
            entries.iter().filter(move |link| {
                let excess = link.weight.minus(&this.column_potentials[link.far.index()]);
                if limit.as_ref().is_some_and(|limit| excess >= *limit) {
                    return false;
                }
                if this.row_of[link.far.index()].is_none() {
                    *shortest_known.borrow_mut() = Some(excess.plus(&offset));
                    limit = Some(excess);
                }
                true
            })
        };
        let slack = |node: NodeId, link: &Link<T>| Some(self.slack(row_at(node)?, link));
        let is_free_column = |node: NodeId, distance: &T| {
            settled.push((node, distance.clone()));
            row_at(node).is_none()
        };
        search.run_on(rows.node_count() + 1, start, entries, slack, is_free_column)?;
        scanned?;

        let reached: Vec<Option<NodeId>> = settled.iter().map(|(node, _)| row_at(*node)).collect();
        let Some((mut column, length)) = settled.pop_if(|(last, _)| row_at(*last).is_none()) else {
            return Ok(Some(reached.into_iter().flatten().map(NodeId::index).collect()));
        };
        for ((node, distance), row) in settled.iter().zip(reached.into_iter().flatten()) {
            let change = length.minus(distance);
            self.row_potentials[row.index()] = self.row_potentials[row.index()].plus(&change);
            if let Some(potential) = self.column_potentials.get_mut(node.index()) {
                *potential = potential.minus(&change);
            }
        }
        while let Some(parent) = search.parent(column) {
            let row = self.row_of.get(parent.node.index()).copied().flatten().unwrap_or(free_row);
            self.assign(row, column);
            column = parent.node;
        }
        Ok(None)
    }
}
