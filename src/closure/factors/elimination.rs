//! The weights of the factors: for each node v in order, and each of its earlier neighbours u,
//!
//! ```text
//! d(v,w) ⊕= d(v,u) ⊙ r(u) ⊙ d(u,w)    for w = v, and each neighbour w of u after v,
//! d(w,v) ⊕= d(w,u) ⊙ r(u) ⊙ d(u,v)    for each neighbour w of u after v;
//! ```
//!
//! and then r(v) = d(v,v)*, which takes the place of d(v,v).
//!
//! Invariant: the nodes before v have their final entries. That suffices, since each walk of d(v,w) is
//! an arc, or has one latest inner node u. All these u lie in the subtree of v, so subtrees can go to
//! different threads. Each entry gets its terms in one order, however many threads there are.

use std::ops::Range;

use super::pattern::{Pattern, Pivot, Source, operations};
use crate::algebra::SemiringOn;
use crate::closure::kernel::{add_multiple, count_if_slow, is_plain, vectorised};
use crate::control::Pace;
use crate::graph::Direction;
use crate::{Control, Result};

/// The fewest nodes of a source that are summed as a block, before they are added to a row.
const BLOCK: u32 = 3;
/// The fewest operations that are worth a thread.
const TASK: u64 = 1 << 15;

/// Turns the entries from the weights of the arcs into the factors.
pub(super) fn eliminate<S: Clone + PartialEq, R: SemiringOn<S>>(
    pattern: &Pattern,
    semiring: &R,
    entries: &mut [S],
    control: &Control,
) -> Result<()> {
    let threads = semiring.threads();
    let thread_count = threads.count();
    let subtrees = subtrees(pattern, thread_count);
    let places = |panels: &Range<usize>| {
        let start = |panel: usize| pattern.start(pattern.panel_starts[panel] as usize);
        start(panels.start)..start(panels.end)
    };
    threads.run(semiring, [&[], &[]], parts(entries, subtrees.iter().map(places)), &|task| {
        let panels = subtrees[task.place].clone();
        let mut worker = Worker::new(pattern, task.semiring, places(&panels).start, control);
        panels.into_iter().try_for_each(|panel| worker.eliminate(panel, task.part, 1))
    })?;

    // The top of the tree. Its threads share the rows of one panel.
    let mut worker = Worker::new(pattern, semiring, 0, control);
    let mut next = 0;
    let mut eliminate = |panel| worker.eliminate(panel, entries, thread_count);
    for done in &subtrees {
        (next..done.start).try_for_each(&mut eliminate)?;
        next = done.end;
    }
    (next..pattern.panel_count()).try_for_each(eliminate)
}

/// The panels of some subtrees, in order, of which each has a fair part of one thread's work.
fn subtrees(pattern: &Pattern, threads: usize) -> Vec<Range<usize>> {
    if threads == 1 {
        return Vec::new();
    }
    let most = pattern.operations() / (4 * threads as u64);
    let least = TASK.max(most / 64);
    // The work and the first rank of the subtree of each node.
    let mut work: Vec<u64> = pattern.pivots.iter().map(|&pivot| operations(pivot)).collect();
    let mut firsts: Vec<usize> = (0..work.len()).collect();
    for (rank, parent) in pattern.parents.iter().enumerate() {
        if let Some(parent) = parent.map(|parent| parent as usize) {
            work[parent] += work[rank];
            firsts[parent] = firsts[parent].min(firsts[rank]);
        }
    }
    let mut subtrees = Vec::new();
    let mut end = pattern.panel_count();
    while end > 0 {
        let root = pattern.panel(end - 1).end - 1;
        if (least..=most).contains(&work[root]) {
            let start = pattern.panel_of(firsts[root]);
            subtrees.push(start..end);
            end = start;
        } else {
            end -= 1;
        }
    }
    subtrees.reverse();
    subtrees
}

/// The entries in these places, which ascend and do not overlap.
fn parts<S>(mut entries: &mut [S], places: impl Iterator<Item = Range<usize>>) -> Vec<&mut [S]> {
    let (mut parts, mut passed) = (Vec::new(), 0);
    for range in places {
        let (part, rest) = entries[range.start - passed..].split_at_mut(range.len());
        parts.push(part);
        entries = rest;
        passed = range.end;
    }
    parts
}

/// A walk, and the place at which the entries start that extend it.
struct Term<S> {
    walk: S,
    start: usize,
}

/// One thread's scratch space.
struct Worker<'a, S, R> {
    pattern: &'a Pattern,
    semiring: &'a R,
    control: &'a Control,
    /// The place among all entries of the first one that this worker sees.
    origin: usize,
    /// For each level, its place in the list of the current panel's first node and its neighbours.
    positions: Vec<u32>,
    terms: Vec<Term<S>>,
    /// What one block adds to one node, before it is spread over that node's entries.
    block_sums: Vec<S>,
    zero: S,
    pace: Pace,
}

impl<'a, S: Clone + PartialEq, R: SemiringOn<S>> Worker<'a, S, R> {
    fn new(pattern: &'a Pattern, semiring: &'a R, origin: usize, control: &'a Control) -> Self {
        Self {
            pattern,
            semiring,
            control,
            origin,
            positions: vec![0; pattern.height],
            terms: Vec::new(),
            block_sums: Vec::new(),
            zero: semiring.zero(),
            pace: Pace::new(control),
        }
    }

    /// Makes the entries of a panel final.
    #[inline]
    fn eliminate(&mut self, panel: usize, entries: &mut [S], threads: usize) -> Result<()> {
        let pattern = self.pattern;
        let ranks = pattern.panel(panel);
        let first = pattern.pivots[ranks.start];
        if !pattern.sources(panel).is_empty() {
            let (earlier, rows) = entries.split_at_mut(first.rounds() - self.origin);
            if threads > 1 && ranks.len() as u64 * operations(first) >= TASK {
                self.add_sources_in_bands(panel, earlier, rows, threads)?;
            } else {
                self.add_sources(panel, ranks.clone(), earlier, rows)?;
            }
        }
        for rank in ranks.clone() {
            let pivot = pattern.pivots[rank];
            self.pace.advance(1)?;
            let (earlier, rest) = entries.split_at_mut(pivot.rounds() - self.origin);
            let row = &mut rest[..pivot.size()];
            if rank > ranks.start {
                self.add_block(ranks.start..rank, earlier, row)?;
            }
            row[0] = self.semiring.star(&row[0]).unwrap_or_else(|| self.semiring.zero());
        }
        Ok(())
    }

    /// [`add_sources`](Self::add_sources) for a whole panel, with some of its nodes for each thread.
    fn add_sources_in_bands(
        &self,
        panel: usize,
        earlier: &[S],
        rows: &mut [S],
        threads: usize,
    ) -> Result<()> {
        let Self { pattern, control, origin, .. } = *self;
        let ranks = pattern.panel(panel);
        let width = ranks.len().div_ceil(2 * threads);
        let starts = ranks.clone().step_by(width);
        let bands: Vec<_> = starts.map(|start| start..ranks.end.min(start + width)).collect();
        let place = |rank: usize| pattern.start(rank) - pattern.start(ranks.start);
        let rows = parts(rows, bands.iter().map(|band| place(band.start)..place(band.end)));
        self.semiring.threads().run(self.semiring, [earlier, &[]], rows, &|task| {
            let mut worker = Worker::new(pattern, task.semiring, origin, control);
            worker.add_sources(panel, bands[task.place].clone(), task.shared[0], task.part)
        })
    }

    /// Adds the terms of all earlier panels to the nodes of this one that are in the band. `rows`
    /// starts with the entries of the first of them.
    #[inline(always)]
    fn add_sources(
        &mut self,
        panel: usize,
        band: Range<usize>,
        earlier: &[S],
        rows: &mut [S],
    ) -> Result<()> {
        let pattern = self.pattern;
        let first = pattern.pivots[band.start];
        for (&level, position) in pattern.later(first).iter().zip(1..) {
            self.positions[level as usize] = position;
        }
        for &source in pattern.sources(panel) {
            let later = pattern.later(pattern.pivots[source.first as usize]);
            let mut above = &later[later.len() - source.shared as usize..];
            // The nodes of a panel have consecutive levels.
            while let [level, rest @ ..] = above
                && (*level as usize) < first.level as usize + band.len()
            {
                above = rest;
                let Some(position) = level.checked_sub(first.level) else { continue };
                let target = pattern.pivots[band.start + position as usize];
                let row = &mut rows[target.rounds() - first.rounds()..][..target.size()];
                if source.width >= BLOCK {
                    self.spread_block(source, above, position, earlier, row)?;
                } else {
                    for rank in source.ranks() {
                        self.add_node(pattern.pivots[rank], above, position, earlier, row)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds the terms of one node u to the row of v, which is at this position. `above` has the
    /// levels of the neighbours of u after v.
    #[inline(always)]
    fn add_node(
        &mut self,
        u: Pivot,
        above: &[u32],
        position: u32,
        earlier: &[S],
        row: &mut [S],
    ) -> Result<()> {
        let semiring = self.semiring;
        let start = u.onward().end - self.origin - above.len();
        let from_u = &earlier[start..][..above.len()];
        let to_u = &earlier[start + u.degree as usize..][..above.len()];
        let u_to_v = &earlier[start - 1];
        let v_to_u = &earlier[start - 1 + u.degree as usize];
        let rounds = &earlier[u.rounds() - self.origin];
        self.pace.advance(1 + above.len())?;

        let leaving = semiring.odot(v_to_u, rounds);
        let arriving = semiring.odot(rounds, u_to_v);
        row[0] = semiring.oplus(&row[0], &semiring.odot(&leaving, u_to_v));
        // Skipping is slower than adding, for weights that are plain.
        let may_leave = is_plain::<S>() || leaving != self.zero;
        let may_arrive = is_plain::<S>() || arriving != self.zero;
        let degree = row.len() / 2;
        for (w, &level) in above.iter().enumerate() {
            count_if_slow::<S>(&mut self.pace)?;
            let onward = (self.positions[level as usize] - position) as usize;
            let backward = onward + degree;
            if may_leave {
                row[onward] = semiring.oplus(&row[onward], &semiring.odot(&leaving, &from_u[w]));
            }
            if may_arrive {
                row[backward] = semiring.oplus(&row[backward], &semiring.odot(&to_u[w], &arriving));
            }
        }
        Ok(())
    }

    /// [`add_node`](Self::add_node) for all nodes of a source, whose terms are summed first.
    fn spread_block(
        &mut self,
        source: Source,
        above: &[u32],
        position: u32,
        earlier: &[S],
        row: &mut [S],
    ) -> Result<()> {
        let degree = row.len() / 2;
        if above.len() == degree {
            return self.add_block(source.ranks(), earlier, row);
        }
        let mut sums = std::mem::take(&mut self.block_sums);
        sums.clear();
        sums.resize(1 + 2 * above.len(), self.semiring.zero());
        self.add_block(source.ranks(), earlier, &mut sums)?;

        row[0] = self.semiring.oplus(&row[0], &sums[0]);
        let (onward_sums, backward_sums) = sums[1..].split_at(above.len());
        for (w, &level) in above.iter().enumerate() {
            count_if_slow::<S>(&mut self.pace)?;
            let onward = (self.positions[level as usize] - position) as usize;
            let backward = onward + degree;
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
                let rounds = &earlier[u.rounds() - self.origin];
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

/// Adds to the sums each term's walk, extended by as many of its entries.
#[inline(always)]
fn add_terms<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    sums: &mut [S],
    terms: &[Term<S>],
    entries: &[S],
    direction: Direction,
    pace: &mut Pace,
) -> Result<()> {
    let mut done = 0;
    if const { is_plain::<S>() } {
        done = add_strips::<S, 32>(semiring, sums, done, terms, entries, direction);
        done = add_strips::<S, 8>(semiring, sums, done, terms, entries, direction);
    }
    for place in done..sums.len() {
        let mut sum = [sums[place].clone()];
        for term in terms {
            count_if_slow::<S>(pace)?;
            add_multiple(semiring, &mut sum, &term.walk, &entries[term.start + place..], direction);
        }
        [sums[place]] = sum;
    }
    Ok(())
}

/// The same for the sums after the first `done`, `WIDTH` at a time, which stay in registers. Returns
/// how many are done then.
#[inline(always)]
fn add_strips<S: Clone + PartialEq, const WIDTH: usize>(
    semiring: &impl SemiringOn<S>,
    sums: &mut [S],
    mut done: usize,
    terms: &[Term<S>],
    entries: &[S],
    direction: Direction,
) -> usize {
    while let Some(place) = sums[done..].first_chunk_mut::<WIDTH>() {
        let mut strip = place.clone();
        for term in terms {
            add_multiple(
                semiring,
                &mut strip,
                &term.walk,
                &entries[term.start + done..],
                direction,
            );
        }
        *place = strip;
        done += WIDTH;
    }
    done
}
