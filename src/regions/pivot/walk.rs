//! The regions in several variables: a depth-first search across the facets that face away from
//! the origin.
//!
//! The segment from the origin to any region crosses only such facets, so all are reached. The
//! gradient of the sum of all distances names a region, so none comes twice. Both are proved in
//! `docs/algorithms.md`, "Shared variables: pivots".

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::OrthantCursor;
use super::slacks::{Slacks, is_multiple, starts_negative};
use crate::Result;
use crate::graph::Tree;
use crate::number::{BigInt, Integer};
use crate::trees::Cursor;

/// The arcs whose slacks may bound a region, by their places.
#[derive(Default)]
pub(super) struct Walls {
    /// One for each facet that is no side of the domain, and perhaps more.
    pub(super) facets: Vec<u32>,
    /// Among these are all further arcs whose slack vanishes on one of the facets.
    pub(super) ties: Vec<u32>,
}

/// A way to find the facets of the current region.
pub(super) trait FacetFinder<T: Integer> {
    /// Overwrites `walls`. The `likely` places bound a neighbouring region.
    fn find_walls(
        &mut self,
        slacks: &mut Slacks<T>,
        likely: &[u32],
        walls: &mut Walls,
    ) -> Result<()>;

    /// Whether [`Walls::facets`] can have too many, so that each must be confirmed.
    fn needs_confirmation(&self) -> bool {
        false
    }

    /// Whether `candidate`, which is one of the `rows` of [`Walls::facets`], really is a facet.
    fn confirm(&mut self, _rows: &[Vec<T>], _candidate: &[T]) -> Result<bool> {
        Ok(true)
    }
}

/// A region on the way from the first to the current one.
struct Ancestor<T> {
    walls: Walls,
    /// The slacks of `walls.facets`, if they need confirmation.
    facet_rows: Vec<Vec<T>>,
    /// How many of `walls.facets` have been tried.
    tried: usize,
    /// Undoing the pivots down to this length of their log restores the region's tree.
    log_length: usize,
}

/// The depth-first search through the regions of one orthant.
pub(super) struct FacetWalk<T: Integer> {
    slacks: Slacks<T>,
    finder: Box<dyn FacetFinder<T> + Send>,
    /// The gradients of the regions so far.
    seen: FxHashSet<SmallVec<[T::Wide; 3]>>,
    /// The entries from `depth` on are kept only for their memory.
    stack: Vec<Ancestor<T>>,
    depth: usize,
    /// Working memory: the places to look at first, and the row of the facet that is crossed.
    suspects: Vec<u32>,
    facet: Vec<T>,
}

impl<T: Integer> FacetWalk<T> {
    /// Starts at the tree of `slacks`, which is shortest just inside the orthant.
    pub(super) fn new(slacks: Slacks<T>, finder: Box<dyn FacetFinder<T> + Send>) -> Self {
        Self {
            slacks,
            finder,
            seen: FxHashSet::default(),
            stack: Vec::new(),
            depth: 0,
            suspects: Vec::new(),
            facet: Vec::new(),
        }
    }

    /// Puts the region of the current tree on the stack, with its walls.
    fn enter(&mut self) -> Result<()> {
        self.seen.insert(self.slacks.gradient.iter().cloned().collect());

        // The arcs that have just left the tree, and the parent's walls, are likely walls again.
        self.suspects.clear();
        if let Some(parent) = self.stack[..self.depth].last() {
            self.suspects.extend(&self.slacks.log[parent.log_length..]);
            self.suspects.extend(&parent.walls.facets);
        }

        if self.stack.len() == self.depth {
            let walls = Walls::default();
            self.stack.push(Ancestor { walls, facet_rows: Vec::new(), tried: 0, log_length: 0 });
        }
        let region = &mut self.stack[self.depth];
        self.depth += 1;
        region.tried = 0;
        region.log_length = self.slacks.log.len();
        self.finder.find_walls(&mut self.slacks, &self.suspects, &mut region.walls)?;
        if self.finder.needs_confirmation() {
            region.facet_rows =
                region.walls.facets.iter().map(|&place| self.slacks.row(place).to_vec()).collect();
        }
        Ok(())
    }
}

impl<T: Integer> Cursor for FacetWalk<T> {
    fn advance(&mut self) -> Result<bool> {
        if self.seen.is_empty() {
            self.enter()?;
            return Ok(true);
        }
        while let Some(region) = self.stack[..self.depth].last_mut() {
            let Some(&place) = region.walls.facets.get(region.tried) else {
                self.depth -= 1;
                continue;
            };
            region.tried += 1;
            self.slacks.undo(region.log_length);
            let faces_origin = starts_negative(self.slacks.row(place));
            if faces_origin {
                continue;
            }

            // Just across the facet, the negative slacks are its positive multiples. If swapping
            // them in closes a cycle, that cycle is negative there, and the domain ends.
            self.facet.clear();
            self.facet.extend_from_slice(self.slacks.row(place));
            self.suspects.clear();
            self.suspects.push(place);
            self.suspects.extend(&region.walls.ties);
            let is_negative_across = |row: &[T]| is_multiple(row, &self.facet);
            if self.slacks.pivot_while_negative(&self.suspects, is_negative_across)?
                && !self.seen.contains(&self.slacks.gradient[..])
                && self.finder.confirm(&region.facet_rows, &self.facet)?
            {
                self.enter()?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        &self.slacks.tree
    }
}

impl<T: Integer> OrthantCursor for FacetWalk<T> {
    fn gradient(&self) -> Vec<BigInt> {
        self.slacks.big_gradient()
    }
}
