//! Entries, columns and rows of the star, from its factors. For x = A* ⊙ b,
//!
//! ```text
//! y(w) = b(w) ⊕ Σ d(w,v) ⊙ r(v) ⊙ y(v)       over the v before w, going up the ranks,
//! x(v) = r(v) ⊙ (y(v) ⊕ Σ d(v,w) ⊙ x(w))     over the w after v, going down.
//! ```
//!
//! Invariant: y(w) sums the walks from w that stay before w, each times b at its end. So for one
//! column it is `zero()` except at the target's ancestors. An entry needs no way down: its walks are
//! summed at their latest node, which is an ancestor of both ends. A row is the mirror image.
//! As in every search here, the node that a column or row belongs to is called its *root*.
//!
//! The way up meets only ancestors, so it keeps its sums by level.

use std::ops::Range;

use super::pattern::{BLOCK, Pattern, Pivot};
use super::{Star, has_gains};
use crate::algebra::SemiringOn;
use crate::closure::kernel::{add_multiple, count_if_slow, extended, is_plain, vectorised};
use crate::control::Pace;
use crate::graph::{Direction, NodeId};
use crate::{Control, Result};

/// The columns of plain weights that go down together.
pub(super) const TOGETHER: usize = 16;

/// The entries of one column that are copied out together.
const TILE: usize = 8;

/// Some columns or rows of the star, one after another. Each has the entries at the same ranks.
#[derive(Debug, Clone)]
pub(crate) struct Batch<S> {
    sums: Vec<S>,
    length: usize,
}

impl<S> Batch<S> {
    pub(crate) fn column(&self, column: usize) -> &[S] {
        &self.sums[column * self.length..][..self.length]
    }
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Star<'_, S, R> {
    /// The sum of all walks from one node to another.
    pub(crate) fn entry(&self, from: NodeId, to: NodeId, control: &Control) -> Result<S> {
        let mut pace = Pace::new(control);
        let (from, to) = (self.pattern.rank(from), self.pattern.rank(to));
        let up = self.climb(from, Direction::Away, &mut pace)?;
        let down = self.climb(to, Direction::Toward, &mut pace)?;
        let mut sum = self.semiring.zero();
        for top in common_ancestors(self.pattern, from, to) {
            count_if_slow::<S>(&mut pace)?;
            let top = self.pattern.pivots[top];
            let arriving = self.semiring.odot(&up[top.level as usize], self.rounds(top));
            self.check_overflow(std::slice::from_ref(&arriving))?;
            let walks = self.semiring.odot(&arriving, &down[top.level as usize]);
            sum = self.semiring.oplus(&sum, &walks);
        }
        Ok(sum)
    }

    /// A* ⊙ b toward the nodes, or b ⊙ A* away from them, as one column with the entries at these
    /// ranks. `b` lists the nodes at which it is not `zero()`.
    pub(crate) fn solve(
        &self,
        b: impl Iterator<Item = (NodeId, S)>,
        direction: Direction,
        ranks: &[u32],
        control: &Control,
    ) -> Result<Batch<S>> {
        let semiring = self.semiring;
        let mut pace = Pace::new(control);
        let mut sums = vec![semiring.zero(); self.pattern.pivots.len()];
        for (node, weight) in b {
            sums[self.pattern.rank(node)] = weight;
        }
        // A gain at the end of a walk counts as much as one on its way.
        let has_gains = self.has_gains || has_gains(semiring, sums.iter(), &mut pace)?;
        let checker = Star { has_gains, ..*self };
        if !self.has_gains {
            checker.check_overflow(self.entries)?;
        }
        let mut by_level = vec![semiring.zero(); self.pattern.height];
        for (&pivot, sum) in self.pattern.pivots.iter().zip(&mut sums) {
            let from_below =
                std::mem::replace(&mut by_level[pivot.level as usize], semiring.zero());
            *sum = semiring.oplus(sum, &from_below);
            self.pass_up(pivot, sum, &mut by_level, direction, &mut pace)?;
        }
        checker.check_overflow(&sums)?;
        self.descend::<1>(sums.as_chunks_mut().0, direction, &mut pace)?;
        let sums = ranks.iter().map(|&rank| sums[rank as usize].clone()).collect();
        Ok(Batch { sums, length: ranks.len() })
    }

    /// The columns toward these nodes, or the rows away from them, with the entries at these ranks.
    pub(crate) fn columns(
        &self,
        roots: &[NodeId],
        direction: Direction,
        ranks: &[u32],
        control: &Control,
    ) -> Result<Batch<S>> {
        let Self { pattern, semiring, arcs, entries, has_gains } = *self;
        let width = if is_plain::<S>() && roots.len() > 2 { TOGETHER } else { 1 };
        let mut sums = vec![semiring.zero(); roots.len() * ranks.len()];
        let groups = sums.chunks_mut(width * ranks.len().max(1));
        semiring.threads().run(semiring, [arcs, entries], groups, &|task| {
            let [arcs, entries] = task.shared;
            let star = Star { pattern, semiring: task.semiring, arcs, entries, has_gains };
            let roots = &roots[task.place * width..roots.len().min((task.place + 1) * width)];
            if const { is_plain::<S>() } && width == TOGETHER {
                return vectorised::<S, _>(
                    #[inline(always)]
                    || star.group::<TOGETHER>(roots, direction, ranks, task.part, control),
                );
            }
            star.group::<1>(roots, direction, ranks, task.part, control)
        })?;
        Ok(Batch { sums, length: ranks.len() })
    }

    /// Writes up to `WIDTH` of those columns, which go down together.
    #[inline(always)]
    fn group<const WIDTH: usize>(
        &self,
        roots: &[NodeId],
        direction: Direction,
        ranks: &[u32],
        columns: &mut [S],
        control: &Control,
    ) -> Result<()> {
        let (pattern, mut pace) = (self.pattern, Pace::new(control));
        let zeros: [S; WIDTH] = std::array::from_fn(|_| self.semiring.zero());
        let mut by_rank = vec![zeros; pattern.pivots.len()];
        for (column, &root) in roots.iter().enumerate() {
            let by_level = self.climb(pattern.rank(root), direction, &mut pace)?;
            for rank in pattern.ancestors(pattern.rank(root)) {
                by_rank[rank][column] = by_level[pattern.pivots[rank].level as usize].clone();
            }
        }
        self.descend(&mut by_rank, direction, &mut pace)?;
        let (tiles, rest) = ranks.as_chunks::<TILE>();
        for (start, tile) in (0..).step_by(TILE).zip(tiles) {
            count_if_slow::<S>(&mut pace)?;
            let rows: [&[S; WIDTH]; TILE] = std::array::from_fn(|row| &by_rank[tile[row] as usize]);
            for column in 0..roots.len().min(WIDTH) {
                let sums: [S; TILE] = std::array::from_fn(|row| rows[row][column].clone());
                columns[column * ranks.len() + start..][..TILE].clone_from_slice(&sums);
            }
        }
        for (place, &rank) in (ranks.len() - rest.len()..).zip(rest) {
            for column in 0..roots.len() {
                columns[column * ranks.len() + place] = by_rank[rank as usize][column].clone();
            }
        }
        Ok(())
    }

    /// The y of the column or row of the node at this rank, at the levels of its ancestors.
    pub(super) fn climb(
        &self,
        start: usize,
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<Vec<S>> {
        let pattern = self.pattern;
        let mut by_level = vec![self.semiring.zero(); pattern.height];
        by_level[pattern.pivots[start].level as usize] = self.semiring.one();
        let mut side_by_side = Vec::new();
        let mut next = Some(start);
        while let Some(rank) = next {
            let run = &pattern.pivots[pattern.run_from(rank)];
            next = pattern.parents[rank + run.len() - 1].map(|parent| parent as usize);
            if is_plain::<S>() && run.len() >= BLOCK {
                pace.advance(run.len() * run[0].size() / 64)?;
                vectorised::<S, _>(
                    #[inline(always)]
                    || self.pass_up_block(run, &mut by_level, &mut side_by_side, direction),
                );
                continue;
            }
            for &pivot in run {
                let sum = by_level[pivot.level as usize].clone();
                self.pass_up(pivot, &sum, &mut by_level, direction, pace)?;
            }
        }
        self.check_overflow(&by_level)?;
        Ok(by_level)
    }

    /// [`pass_up`](Self::pass_up) for each node of a panel. Their neighbours are the same, so those
    /// sums are first put side by side.
    #[inline(always)]
    fn pass_up_block(
        &self,
        run: &[Pivot],
        by_level: &mut [S],
        sums: &mut Vec<S>,
        direction: Direction,
    ) {
        let levels = self.pattern.later(run[0]);
        sums.clear();
        sums.push(by_level[run[0].level as usize].clone());
        sums.extend(levels.iter().map(|&level| by_level[level as usize].clone()));
        for (position, &pivot) in run.iter().enumerate() {
            let walk = extended(self.semiring, &sums[position], self.rounds(pivot), direction);
            let upward = upward(pivot, direction);
            add_multiple(
                self.semiring,
                &mut sums[position + 1..],
                &walk,
                &self.entries[upward],
                direction,
            );
        }
        for (&level, sum) in levels.iter().zip(&sums[1..]) {
            by_level[level as usize] = sum.clone();
        }
    }

    /// Adds the terms of a node whose y is `sum` to the y of its later neighbours.
    #[inline(always)]
    fn pass_up(
        &self,
        pivot: Pivot,
        sum: &S,
        by_level: &mut [S],
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<()> {
        let semiring = self.semiring;
        pace.advance(1 + pivot.degree as usize / 16)?;
        if *sum == semiring.zero() {
            return Ok(());
        }
        let walk = extended(semiring, sum, self.rounds(pivot), direction);
        let upward = upward(pivot, direction);
        for (&level, entry) in self.pattern.later(pivot).iter().zip(&self.entries[upward]) {
            count_if_slow::<S>(pace)?;
            let known = &mut by_level[level as usize];
            *known = semiring.oplus(known, &extended(semiring, &walk, entry, direction));
        }
        Ok(())
    }

    /// Turns y into x, in `WIDTH` columns.
    #[inline(always)]
    fn descend<const WIDTH: usize>(
        &self,
        by_rank: &mut [[S; WIDTH]],
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<()> {
        let (semiring, pattern) = (self.semiring, self.pattern);
        // Local slices stay in registers.
        let (later_ranks, entries) = (&pattern.later_ranks[..], self.entries);
        // A row comes down by the backward entries, which follow the onward ones.
        let skipped = usize::from(direction == Direction::Away);
        for (rank, &pivot) in pattern.pivots.iter().enumerate().rev() {
            if rank % 256 == 0 {
                pace.advance(256)?;
            }
            let degree = pivot.degree as usize;
            let later = &later_ranks[pivot.list as usize..pivot.list as usize + degree];
            let start = pivot.first() + 1 + skipped * degree;
            let downward = &entries[start..start + degree];
            let mut sums = by_rank[rank].clone();
            // The parent comes last, since it may only just be done.
            for (&later, entry) in later.iter().zip(downward).rev() {
                count_if_slow::<S>(pace)?;
                let above = &by_rank[later as usize];
                for column in 0..WIDTH {
                    let offer = extended(semiring, &above[column], entry, direction);
                    sums[column] = semiring.oplus(&sums[column], &offer);
                }
            }
            let rounds = &entries[pivot.first()];
            for sum in &mut sums {
                *sum = extended(semiring, sum, rounds, direction);
            }
            by_rank[rank] = sums;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn rounds(&self, pivot: Pivot) -> &S {
        &self.entries[pivot.first()]
    }
}

/// The places of a node's entries by which its sum spreads to later nodes.
#[inline(always)]
fn upward(pivot: Pivot, direction: Direction) -> Range<usize> {
    match direction {
        Direction::Toward => pivot.backward(),
        Direction::Away => pivot.onward(),
    }
}

/// The ranks of the ancestors that two nodes share, upward. Each node is its own ancestor.
pub(super) fn common_ancestors(
    pattern: &Pattern,
    a: usize,
    b: usize,
) -> impl Iterator<Item = usize> {
    // Subtrees are consecutive, so an ancestor of the earlier node has the later one below it as soon
    // as it is not before that.
    pattern.ancestors(a.min(b)).skip_while(move |&rank| rank < a.max(b))
}
