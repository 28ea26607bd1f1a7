//! One variable: the slacks that fall wait in a queue, by the time at which they reach zero (Karp
//! and Orlin, 1981; Young, Tarjan and Orlin, 1991).

use super::Tour;
use super::slacks::{Slacks, is_multiple};
use crate::Result;
use crate::graph::Tree;
use crate::number::{BigInt, Integer};
use crate::queue::Queue;
use crate::trees::Cursor;

/// A falling row reaches zero at `row[0] / -row[1]`.
type Row<T> = [T; 2];
/// A row and its place. It is stale once that place has another row.
type Event<T> = (Row<T>, u32);
type Precedes<T> = fn(&Event<T>, &Event<T>) -> bool;

#[inline]
fn is_before<T: Integer>(a: &[T], b: &[T]) -> bool {
    a[0].times(&b[1]) > b[0].times(&a[1])
}

pub(super) struct Sweep<T: Integer> {
    pub(super) slacks: Slacks<T>,
    events: Queue<Event<T>, Precedes<T>>,
    end: Option<Row<T>>,
    has_started: bool,
}

impl<T: Integer> Sweep<T> {
    pub(super) fn new(mut slacks: Slacks<T>, sides: &[Vec<T>]) -> Self {
        let falling = sides.iter().filter(|side| side[1].is_negative());
        let end = falling
            .reduce(|a, b| if is_before(b, a) { b } else { a })
            .map(|side| [side[0].clone(), side[1].clone()]);
        slacks.changed = slacks.loose.clone();
        Self { slacks, events: Queue::new(|a, b| is_before(&a.0, &b.0)), end, has_started: false }
    }

    /// Moves to the next region, and returns the row that vanishes where it starts.
    pub(super) fn cross(&mut self) -> Result<Option<Row<T>>> {
        for place in std::mem::take(&mut self.slacks.changed) {
            let row = self.slacks.row(place);
            if row[1].is_negative() && self.end.as_ref().is_none_or(|end| is_before(row, end)) {
                self.events.push(([row[0].clone(), row[1].clone()], place));
            }
        }
        let (facet, first) = loop {
            let Some((row, place)) = self.events.pop() else { return Ok(None) };
            if self.slacks.row(place) == row {
                break (row, place);
            }
        };
        let mut tied = vec![first];
        while self.events.peek().is_some_and(|(row, _)| !is_before(&facet, row)) {
            tied.extend(self.events.pop().map(|(_, place)| place));
        }
        self.slacks.settle(&tied, |row| is_multiple(row, &facet))?;
        self.slacks.log.clear();
        Ok(Some(facet))
    }
}

impl<T: Integer> Cursor for Sweep<T> {
    fn advance(&mut self) -> Result<bool> {
        Ok(!std::mem::replace(&mut self.has_started, true) || self.cross()?.is_some())
    }

    fn tree(&self) -> &Tree {
        &self.slacks.tree
    }
}

impl<T: Integer> Tour for Sweep<T> {
    fn gradient(&self) -> Vec<BigInt> {
        self.slacks.gradient.iter().cloned().map(Into::into).collect()
    }
}
