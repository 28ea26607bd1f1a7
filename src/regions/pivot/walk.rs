//! Several variables: a depth-first search across the facets that face away from the origin.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Tour;
use super::slacks::{Slacks, is_multiple, starts_negative};
use crate::Result;
use crate::graph::Tree;
use crate::number::{BigInt, Integer};
use crate::trees::Cursor;

/// The walls of a region, as places of arcs.
#[derive(Default)]
pub(super) struct Walls {
    /// One for each facet that is no side of the domain, and perhaps more.
    pub(super) facets: Vec<u32>,
    /// Among these are all further arcs whose slack vanishes on one of the facets.
    pub(super) ties: Vec<u32>,
}

/// A way to find the facets of the current region.
pub(super) trait Geometry<T: Integer> {
    /// The `likely` places bound a neighbouring region.
    fn find_walls(
        &mut self,
        slacks: &mut Slacks<T>,
        likely: &[u32],
        walls: &mut Walls,
    ) -> Result<()>;

    /// Whether this row, of one of the current region's `walls`, really is a facet.
    fn confirm(&mut self, _rows: &[Vec<T>], _facet: &[T]) -> Result<bool> {
        Ok(true)
    }

    /// Whether [`confirm`](Self::confirm) needs the rows of the walls.
    fn is_lazy(&self) -> bool {
        false
    }
}

/// A region on the way from the first to the current one.
struct Visit<T> {
    walls: Walls,
    rows: Vec<Vec<T>>,
    tried: usize,
    /// The length of the log of pivots in this region.
    mark: usize,
}

pub(super) struct Walk<T: Integer> {
    slacks: Slacks<T>,
    geometry: Box<dyn Geometry<T> + Send>,
    seen: FxHashSet<SmallVec<[T::Wide; 3]>>,
    /// Those from `depth` on are kept only for their memory.
    visits: Vec<Visit<T>>,
    depth: usize,
    suspects: Vec<u32>,
    facet: Vec<T>,
}

impl<T: Integer> Walk<T> {
    pub(super) fn new(slacks: Slacks<T>, geometry: Box<dyn Geometry<T> + Send>) -> Self {
        Self {
            slacks,
            geometry,
            seen: FxHashSet::default(),
            visits: Vec::new(),
            depth: 0,
            suspects: Vec::new(),
            facet: Vec::new(),
        }
    }

    fn enter(&mut self) -> Result<()> {
        self.seen.insert(self.slacks.gradient.iter().cloned().collect());
        if self.visits.len() == self.depth {
            self.visits.push(Visit {
                walls: Walls::default(),
                rows: Vec::new(),
                tried: 0,
                mark: 0,
            });
        }
        self.suspects.clear();
        if let Some(parent) = self.visits[..self.depth].last() {
            self.suspects.extend(self.slacks.log[parent.mark..].iter().chain(&parent.walls.facets));
        }
        let visit = &mut self.visits[self.depth];
        (visit.tried, visit.mark, self.depth) = (0, self.slacks.log.len(), self.depth + 1);
        self.geometry.find_walls(&mut self.slacks, &self.suspects, &mut visit.walls)?;
        if self.geometry.is_lazy() {
            visit.rows =
                visit.walls.facets.iter().map(|&place| self.slacks.row(place).to_vec()).collect();
        }
        Ok(())
    }
}

impl<T: Integer> Cursor for Walk<T> {
    fn advance(&mut self) -> Result<bool> {
        if self.seen.is_empty() {
            return self.enter().map(|()| true);
        }
        while let Some(visit) = self.visits[..self.depth].last_mut() {
            let Some(&place) = visit.walls.facets.get(visit.tried) else {
                self.depth -= 1;
                continue;
            };
            visit.tried += 1;
            self.slacks.undo(visit.mark);
            if starts_negative(self.slacks.row(place)) {
                continue;
            }
            self.facet.clear();
            self.facet.extend_from_slice(self.slacks.row(place));
            self.suspects.clear();
            self.suspects.extend([place].iter().chain(&visit.walls.ties));
            if self.slacks.settle(&self.suspects, |row| is_multiple(row, &self.facet))?
                && !self.seen.contains(&self.slacks.gradient[..])
                && self.geometry.confirm(&visit.rows, &self.facet)?
            {
                return self.enter().map(|()| true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        &self.slacks.tree
    }
}

impl<T: Integer> Tour for Walk<T> {
    fn gradient(&self) -> Vec<BigInt> {
        self.slacks.gradient.iter().cloned().map(Into::into).collect()
    }
}
