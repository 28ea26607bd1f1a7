//! The weights of the factors: for each node v in order, and each of its earlier neighbours u,
//!
//! ```text
//! d(v,w) ⊕= d(v,u) ⊙ r(u) ⊙ d(u,w)    for w = v, and each neighbour w of u after v,
//! d(w,v) ⊕= d(w,u) ⊙ r(u) ⊙ d(u,v)    for each neighbour w of u after v;
//! ```
//!
//! and then r(v) = d(v,v)*, which takes the place of d(v,v). The *row* of v is all its entries: that
//! one, the d(v,w) and the d(w,v).
//!
//! Invariant: the nodes before v have their final entries. That suffices, since each walk of d(v,w) is
//! an arc, or has one latest inner node u. All these u lie in the subtree of v, so subtrees can go to
//! different threads. Each entry gets its terms in one order, however many threads there are.

use std::ops::Range;

use super::pattern::{BLOCK, Block, Neighbour, Pattern, Pivot};
use super::tasks::{is_worth_bands, parts, subtrees};
use crate::algebra::SemiringOn;
use crate::closure::kernel::{Term, add_terms, count_if_slow, is_plain, vectorised};
use crate::control::Pace;
use crate::graph::Direction;
use crate::{Control, Result};

/// Turns the entries from the weights of the arcs into the factors.
pub(super) fn eliminate<S: Clone + PartialEq, R: SemiringOn<S>>(
    pattern: &Pattern,
    semiring: &R,
    entries: &mut [S],
    has_gains: bool,
    control: &Control,
) -> Result<()> {
    let threads = semiring.threads();
    let thread_count = threads.count();
    let subtrees = subtrees(pattern, thread_count);
    let places = |ranks: &Range<usize>| pattern.start(ranks.start)..pattern.start(ranks.end);
    threads.run(semiring, [&[], &[]], parts(entries, subtrees.iter().map(places)), &|task| {
        let ranks = subtrees[task.place].clone();
        let origin = places(&ranks).start;
        Worker::new(pattern, task.semiring, origin, has_gains, control)
            .eliminate(ranks, task.part, 1)
    })?;

    // The top of the tree. Its threads share the rows of one panel.
    let mut worker = Worker::new(pattern, semiring, 0, has_gains, control);
    let mut next = 0;
    for done in &subtrees {
        worker.eliminate(next..done.start, entries, thread_count)?;
        next = done.end;
    }
    worker.eliminate(next..pattern.pivots.len(), entries, thread_count)
}

/// Terms of d(v,w), and of d(w,v).
#[derive(Clone)]
struct BothWays<S> {
    onward: S,
    backward: S,
}

/// One thread's scratch space.
struct Worker<'a, S, R> {
    pattern: &'a Pattern,
    semiring: &'a R,
    control: &'a Control,
    /// The place among all entries of the first one that this worker sees.
    origin: usize,
    has_gains: bool,
    /// For each level, what single neighbours add to the current node. Between nodes all is `zero()`.
    pending: Vec<BothWays<S>>,
    /// For each level, its place in the list of the current panel's first node and its neighbours.
    positions: Vec<u32>,
    terms: Vec<Term<S>>,
    /// What one block adds to one node, before it is spread over that node's entries.
    block_sums: Vec<S>,
    zero: S,
    pace: Pace,
}

impl<'a, S: Clone + PartialEq, R: SemiringOn<S>> Worker<'a, S, R> {
    fn new(
        pattern: &'a Pattern,
        semiring: &'a R,
        origin: usize,
        has_gains: bool,
        control: &'a Control,
    ) -> Self {
        Self {
            pattern,
            semiring,
            control,
            origin,
            has_gains,
            pending: vec![
                BothWays { onward: semiring.zero(), backward: semiring.zero() };
                pattern.height
            ],
            positions: vec![0; pattern.height],
            terms: Vec::new(),
            block_sums: Vec::new(),
            zero: semiring.zero(),
            pace: Pace::new(control),
        }
    }

    /// Makes the entries of these ranks final. They are those of whole panels.
    fn eliminate(&mut self, ranks: Range<usize>, entries: &mut [S], threads: usize) -> Result<()> {
        let pattern = self.pattern;
        let mut next = ranks.start;
        for panel in pattern.blocked_panels(ranks.clone()) {
            let own = pattern.panel(panel);
            self.finish(next..own.start, false, entries)?;
            let first = pattern.pivots[own.start];
            let (earlier, rows) = entries.split_at_mut(first.first() - self.origin);
            if threads > 1 && is_worth_bands(pattern, own.clone()) {
                self.add_blocks_in_bands(panel, earlier, rows, threads)?;
            } else {
                self.add_blocks(panel, own.clone(), earlier, rows)?;
            }
            next = own.end;
            self.finish(own.clone(), own.len() >= BLOCK, entries)?;
        }
        self.finish(next..ranks.end, false, entries)
    }

    /// Makes the entries of these ranks final, once the blocks of other panels are added.
    #[inline(never)]
    fn finish(
        &mut self,
        ranks: Range<usize>,
        are_wide_panel: bool,
        entries: &mut [S],
    ) -> Result<()> {
        let pattern = self.pattern;
        for (rank, &v) in ranks.clone().zip(&pattern.pivots[ranks.clone()]) {
            let (earlier, rows) = entries.split_at_mut(v.first() - self.origin);
            let row = &mut rows[..v.size()];
            // Without gains each star is `one()`, so the cycles need not be complete.
            let neighbours = pattern.neighbours(rank, self.has_gains);
            self.pace.advance(1 + neighbours.len())?;
            if !neighbours.is_empty() {
                self.add_neighbours(v, neighbours, earlier, row)?;
            }
            if are_wide_panel {
                self.add_block(ranks.start..rank, earlier, row)?;
            }
            row[0] = self.semiring.star(&row[0]).unwrap_or_else(|| self.semiring.zero());
        }
        Ok(())
    }

    /// Adds the terms of single neighbours u to the row of v.
    #[inline(always)]
    fn add_neighbours(
        &mut self,
        v: Pivot,
        neighbours: &[Neighbour],
        earlier: &[S],
        row: &mut [S],
    ) -> Result<()> {
        let semiring = self.semiring;
        let (levels, pending) = (&self.pattern.levels[..], &mut self.pending[..]);
        let mut cycles = row[0].clone();
        for u in neighbours {
            // d(u,w) and d(w,u), for w = v and those after it.
            let (to_v, count) = ((u.to_v - u.rounds) as usize, u.above as usize);
            let of_u = &earlier[u.rounds as usize - self.origin..][..1 + 2 * (to_v + count)];
            let from_u = &of_u[to_v..][..count + 1];
            let to_u = &of_u[2 * to_v + count..][..count + 1];

            let rounds = &of_u[0];
            let leaving = semiring.odot(&to_u[0], rounds);
            let arriving = semiring.odot(rounds, &from_u[0]);
            cycles = semiring.oplus(&cycles, &semiring.odot(&leaving, &from_u[0]));
            // For weights that are plain, skipping is slower than adding.
            let may_leave = is_plain::<S>() || leaving != self.zero;
            let may_arrive = is_plain::<S>() || arriving != self.zero;
            let above = &levels[u.list as usize..][..count];
            for w in 1..count + 1 {
                count_if_slow::<S>(&mut self.pace)?;
                let sums = &mut pending[above[w - 1] as usize];
                if may_leave {
                    sums.onward =
                        semiring.oplus(&sums.onward, &semiring.odot(&leaving, &from_u[w]));
                }
                if may_arrive {
                    let term = semiring.odot(&to_u[w], &arriving);
                    sums.backward = semiring.oplus(&sums.backward, &term);
                }
            }
        }

        row[0] = cycles;
        let (onward, backward) = row[1..].split_at_mut(v.degree as usize);
        for (&level, (onward, backward)) in
            self.pattern.later(v).iter().zip(onward.iter_mut().zip(backward))
        {
            count_if_slow::<S>(&mut self.pace)?;
            let nothing = BothWays { onward: semiring.zero(), backward: semiring.zero() };
            let sums = std::mem::replace(&mut pending[level as usize], nothing);
            *onward = semiring.oplus(onward, &sums.onward);
            *backward = semiring.oplus(backward, &sums.backward);
        }
        Ok(())
    }

    /// [`add_blocks`](Self::add_blocks) for a whole panel, with some of its nodes for each thread.
    fn add_blocks_in_bands(
        &self,
        panel: usize,
        earlier: &[S],
        rows: &mut [S],
        threads: usize,
    ) -> Result<()> {
        let Self { pattern, control, origin, has_gains, .. } = *self;
        let ranks = pattern.panel(panel);
        let width = ranks.len().div_ceil(2 * threads);
        let starts = ranks.clone().step_by(width);
        let bands: Vec<_> = starts.map(|start| start..ranks.end.min(start + width)).collect();
        let place = |rank: usize| pattern.start(rank) - pattern.start(ranks.start);
        let rows = parts(rows, bands.iter().map(|band| place(band.start)..place(band.end)));
        self.semiring.threads().run(self.semiring, [earlier, &[]], rows, &|task| {
            let mut worker = Worker::new(pattern, task.semiring, origin, has_gains, control);
            worker.add_blocks(panel, bands[task.place].clone(), task.shared[0], task.part)
        })
    }

    /// Adds the terms of all blocks to the nodes of this panel that are in the band. `rows` starts with
    /// the entries of the first of those. A block stays in the cache while it serves them all.
    #[inline(never)]
    fn add_blocks(
        &mut self,
        panel: usize,
        band: Range<usize>,
        earlier: &[S],
        rows: &mut [S],
    ) -> Result<()> {
        let pattern = self.pattern;
        let first = pattern.pivots[pattern.panel(panel).start];
        for (&level, position) in pattern.later(first).iter().zip(1..) {
            self.positions[level as usize] = position;
        }
        for &block in
            pattern.blocks.of(panel).iter().filter(|block| band.contains(&(block.v as usize)))
        {
            let v = pattern.pivots[block.v as usize];
            let row = &mut rows[v.first() - pattern.start(band.start)..][..v.size()];
            if block.above == v.degree {
                self.add_block(block.ranks(), earlier, row)?;
            } else {
                self.spread_block(block, v.level - first.level, earlier, row)?;
            }
        }
        Ok(())
    }

    /// Sums the terms of a block that has only some of the neighbours of v, and adds them to its row.
    /// `position` is the place of v in its panel.
    fn spread_block(
        &mut self,
        block: Block,
        position: u32,
        earlier: &[S],
        row: &mut [S],
    ) -> Result<()> {
        let later = self.pattern.later(self.pattern.pivots[block.first as usize]);
        let above = &later[later.len() - block.above as usize..];
        let mut sums = std::mem::take(&mut self.block_sums);
        sums.clear();
        sums.resize(1 + 2 * above.len(), self.semiring.zero());
        self.add_block(block.ranks(), earlier, &mut sums)?;

        row[0] = self.semiring.oplus(&row[0], &sums[0]);
        let (onward_sums, backward_sums) = sums[1..].split_at(above.len());
        for (w, &level) in above.iter().enumerate() {
            count_if_slow::<S>(&mut self.pace)?;
            let onward = (self.positions[level as usize] - position) as usize;
            let backward = onward + row.len() / 2;
            row[onward] = self.semiring.oplus(&row[onward], &onward_sums[w]);
            row[backward] = self.semiring.oplus(&row[backward], &backward_sums[w]);
        }
        self.block_sums = sums;
        Ok(())
    }

    /// Adds the terms of some nodes u of one panel to the row of a node v whose later neighbours are
    /// just the last ones of each u, with v before them.
    fn add_block(&mut self, ranks: Range<usize>, earlier: &[S], row: &mut [S]) -> Result<()> {
        let (semiring, degree) = (self.semiring, row.len() / 2);
        self.pace.advance(ranks.len() * row.len() / 16)?;
        let (onward, backward) = row.split_at_mut(1 + degree);
        for (direction, sums) in [(Direction::Away, onward), (Direction::Toward, backward)] {
            self.terms.clear();
            for u in &self.pattern.pivots[ranks.clone()] {
                count_if_slow::<S>(&mut self.pace)?;
                let rounds = &earlier[u.first() - self.origin];
                let u_to_v = u.onward().end - self.origin - degree - 1;
                let v_to_u = u.backward().end - self.origin - degree - 1;
                let term = if direction == Direction::Away {
                    Term { walk: semiring.odot(&earlier[v_to_u], rounds), start: u_to_v }
                } else {
                    Term { walk: semiring.odot(rounds, &earlier[u_to_v]), start: v_to_u + 1 }
                };
                if term.walk != self.zero {
                    self.terms.push(term);
                }
            }
            let (terms, pace) = (&self.terms, &mut self.pace);
            vectorised::<S, _>(
                #[inline(always)]
                || add_terms(semiring, sums, terms, earlier, direction, pace),
            )?;
        }
        Ok(())
    }
}
