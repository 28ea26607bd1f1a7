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
//!
//! All that is looked up belongs to an ancestor, and so is kept by level.

use std::ops::Range;

use super::Star;
use super::pattern::{Pattern, Pivot};
use crate::algebra::SemiringOn;
use crate::closure::kernel::{count_if_slow, extended, is_plain, vectorised};
use crate::control::Pace;
use crate::graph::{Direction, NodeId};
use crate::{Control, Result};

/// The columns of plain weights that go down together.
pub(super) const TOGETHER: usize = 16;

/// Some columns or rows of the star.
#[derive(Debug, Clone)]
pub(crate) struct Batch<S> {
    /// One group of columns after another. A group has, for each rank, the entries of its columns.
    sums: Vec<S>,
    /// The number of columns in a group.
    width: usize,
    nodes: usize,
}

impl<S> Batch<S> {
    /// The entries of one column at these ranks.
    #[inline]
    pub(crate) fn column(&self, column: usize, ranks: &[u32]) -> impl Iterator<Item = &S> {
        let (width, group) = (self.width, column / self.width);
        let sums = &self.sums[group * width * self.nodes + column % width..];
        ranks.iter().map(move |&rank| &sums[rank as usize * width])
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

    /// A* ⊙ b toward the nodes, or b ⊙ A* away from them, as one column. `b` lists the nodes at which
    /// it is not `zero()`.
    pub(crate) fn solve(
        &self,
        b: impl Iterator<Item = (NodeId, S)>,
        direction: Direction,
        control: &Control,
    ) -> Result<Batch<S>> {
        let (semiring, nodes) = (self.semiring, self.pattern.pivots.len());
        let mut pace = Pace::new(control);
        let mut sums = vec![semiring.zero(); nodes];
        for (node, weight) in b {
            sums[self.pattern.rank(node)] = weight;
        }
        let mut by_level = vec![semiring.zero(); self.pattern.height];
        for (&pivot, sum) in self.pattern.pivots.iter().zip(&mut sums) {
            let from_below =
                std::mem::replace(&mut by_level[pivot.level as usize], semiring.zero());
            *sum = semiring.oplus(sum, &from_below);
            self.pass_up(pivot, sum, &mut by_level, direction, &mut pace)?;
        }
        self.check_overflow(&sums)?;
        self.descend::<1>(&mut sums, direction, &mut pace)?;
        Ok(Batch { sums, width: 1, nodes })
    }

    /// The columns toward these nodes, or the rows away from them.
    pub(crate) fn columns(
        &self,
        roots: &[NodeId],
        direction: Direction,
        control: &Control,
    ) -> Result<Batch<S>> {
        let Self { pattern, semiring, arcs, entries, has_gains } = *self;
        let width = if is_plain::<S>() && roots.len() > 2 { TOGETHER } else { 1 };
        let nodes = pattern.pivots.len();
        let mut sums = vec![semiring.zero(); roots.len().next_multiple_of(width) * nodes];
        let groups = sums.chunks_mut(width * nodes.max(1));
        semiring.threads().run(semiring, [arcs, entries], groups, &|task| {
            let [arcs, entries] = task.shared;
            let star = Star { pattern, semiring: task.semiring, arcs, entries, has_gains };
            let mut pace = Pace::new(control);
            for (column, &root) in roots[task.place * width..].iter().take(width).enumerate() {
                let by_level = star.climb(pattern.rank(root), direction, &mut pace)?;
                for rank in pattern.ancestors(pattern.rank(root)) {
                    let level = pattern.pivots[rank].level as usize;
                    task.part[rank * width + column] = by_level[level].clone();
                }
            }
            if const { is_plain::<S>() } && width == TOGETHER {
                return vectorised::<S, _>(
                    #[inline(always)]
                    || star.descend::<TOGETHER>(task.part, direction, &mut pace),
                );
            }
            star.descend::<1>(task.part, direction, &mut pace)
        })?;
        Ok(Batch { sums, width, nodes })
    }

    /// The y of one column or row, at the levels of its root's ancestors.
    pub(super) fn climb(
        &self,
        root: usize,
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<Vec<S>> {
        let mut by_level = vec![self.semiring.zero(); self.pattern.height];
        by_level[self.pattern.pivots[root].level as usize] = self.semiring.one();
        vectorised::<S, _>(
            #[inline(always)]
            || {
                for rank in self.pattern.ancestors(root) {
                    let pivot = self.pattern.pivots[rank];
                    let sum = by_level[pivot.level as usize].clone();
                    self.pass_up(pivot, &sum, &mut by_level, direction, pace)?;
                }
                self.check_overflow(&by_level)
            },
        )?;
        Ok(by_level)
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
        let (upward, _) = up_and_down(pivot, direction);
        for (&level, entry) in self.pattern.later(pivot).iter().zip(&self.entries[upward]) {
            count_if_slow::<S>(pace)?;
            let known = &mut by_level[level as usize];
            *known = semiring.oplus(known, &extended(semiring, &walk, entry, direction));
        }
        Ok(())
    }

    /// Turns y into x, in a group of `WIDTH` columns.
    #[inline(always)]
    fn descend<const WIDTH: usize>(
        &self,
        group: &mut [S],
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<()> {
        let semiring = self.semiring;
        let mut by_level: Vec<[S; WIDTH]> =
            vec![std::array::from_fn(|_| semiring.zero()); self.pattern.height];
        let (by_rank, _) = group.as_chunks_mut::<WIDTH>();
        for (pivots, by_rank) in self.pattern.pivots.rchunks(64).zip(by_rank.rchunks_mut(64)) {
            pace.advance(pivots.len())?;
            for (&pivot, place) in pivots.iter().zip(by_rank).rev() {
                let mut sums = place.clone();
                let (_, downward) = up_and_down(pivot, direction);
                for (&level, entry) in self.pattern.later(pivot).iter().zip(&self.entries[downward])
                {
                    count_if_slow::<S>(pace)?;
                    let above = &by_level[level as usize];
                    for column in 0..WIDTH {
                        let offer = extended(semiring, &above[column], entry, direction);
                        sums[column] = semiring.oplus(&sums[column], &offer);
                    }
                }
                let rounds = self.rounds(pivot);
                for sum in &mut sums {
                    *sum = extended(semiring, sum, rounds, direction);
                }
                by_level[pivot.level as usize] = sums.clone();
                *place = sums;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn rounds(&self, pivot: Pivot) -> &S {
        &self.entries[pivot.rounds()]
    }
}

/// The places of a node's entries by which sums spread from it to later nodes, and from those to it.
#[inline(always)]
fn up_and_down(pivot: Pivot, direction: Direction) -> (Range<usize>, Range<usize>) {
    match direction {
        Direction::Toward => (pivot.backward(), pivot.onward()),
        Direction::Away => (pivot.onward(), pivot.backward()),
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
