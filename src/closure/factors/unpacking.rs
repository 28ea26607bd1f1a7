//! The arcs behind an entry of the star, or behind cycles that have no star.
//!
//! Each d(v,w) is a sum of *terms*: its arcs, and d(v,u) ⊙ r(u) ⊙ d(u,w) for each earlier neighbour u of
//! both. To *unpack* it, choose a term, leave out its rounds, and unpack its two parts.
//!
//! Invariant: the arcs so far, followed by the parts that wait, still do the job: they make up the
//! entry, or have no star. The earliest u that will do is chosen. So the two parts meet only in u, if
//! leaving out a cycle does no harm: another common node would have been an earlier choice.

use rustc_hash::FxHashMap;

use super::Star;
use super::substitution::common_ancestors;
use crate::algebra::SemiringOn;
use crate::closure::kernel::extended;
use crate::control::Pace;
use crate::graph::{ArcId, Direction, NodeId};
use crate::{Control, Result};

/// One d(tail, head), by the ranks of its ends and its place among the entries.
#[derive(Clone, Copy)]
struct Part {
    tail: usize,
    head: usize,
    place: usize,
}

/// A term, and where it would stand.
struct Choice<'a, S> {
    /// The product of the arcs before it.
    before: &'a S,
    term: &'a S,
    /// The entry in this place. For a path, that is the sum of all its terms.
    whole: &'a S,
    /// The product of the parts after it.
    after: &'a S,
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Star<'_, S, R> {
    /// A simple path that alone makes up an entry, which must not be `zero()`. Under a total order
    /// there always is one.
    pub(crate) fn path(
        &self,
        from: NodeId,
        to: NodeId,
        control: &Control,
    ) -> Result<Option<Vec<ArcId>>> {
        let (semiring, pattern) = (self.semiring, self.pattern);
        let mut pace = Pace::new(control);
        let entry = self.entry(from, to, control)?;
        let (from, to) = (pattern.rank(from), pattern.rank(to));
        let up = self.climb(from, Direction::Away, &mut pace)?;
        let down = self.climb(to, Direction::Toward, &mut pace)?;
        let is_best = |&top: &usize| {
            let level = pattern.pivots[top].level as usize;
            semiring.absorbs(&semiring.odot(&up[level], &down[level]), &entry)
        };
        let Some(top) = common_ancestors(pattern, from, to).find(is_best) else { return Ok(None) };
        let first_half = self.retrace(from, top, &up, Direction::Away, &mut pace)?;
        let second_half = self.retrace(to, top, &down, Direction::Toward, &mut pace)?;
        let Some((first_half, second_half)) = first_half.zip(second_half) else { return Ok(None) };
        let parts: Vec<Part> = first_half.into_iter().rev().chain(second_half).collect();
        let is_whole = |choice: Choice<S>| semiring.absorbs(choice.term, choice.whole);
        let walk = self.unpack(&parts, is_whole, &mut pace)?;
        Ok(walk.map(|walk| self.without_cycles(&walk)))
    }

    /// A simple cycle, through a node that has no rounds, that has no star by itself. Among lengths
    /// there always is one; among probabilities it may take several together.
    pub(super) fn bad_cycle(&self, rank: usize, pace: &mut Pace) -> Result<Option<Vec<ArcId>>> {
        let semiring = self.semiring;
        let cycles = Part { tail: rank, head: rank, place: self.pattern.start(rank) };
        let stays_bad = |choice: Choice<S>| {
            let cycle = semiring.odot(&semiring.odot(choice.before, choice.term), choice.after);
            semiring.star(&cycle).is_none()
        };
        let Some(walk) = self.unpack(&[cycles], stays_bad, pace)? else { return Ok(None) };
        let Some((&last, path)) = walk.split_last() else { return Ok(None) };
        let mut cycle = self.without_cycles(path);
        cycle.push(last);
        Ok(semiring.star(&self.weight(&cycle)).is_none().then_some(cycle))
    }

    /// The product of some arcs.
    pub(super) fn weight(&self, walk: &[ArcId]) -> S {
        let longer = |weight: S, arc: &ArcId| self.semiring.odot(&weight, &self.arcs[arc.index()]);
        walk.iter().fold(self.semiring.one(), longer)
    }

    /// The parts by which a [`climb`](Self::climb) from the root came to its sum at `top`, from the
    /// top down.
    fn retrace(
        &self,
        root: usize,
        mut top: usize,
        by_level: &[S],
        direction: Direction,
        pace: &mut Pace,
    ) -> Result<Option<Vec<Part>>> {
        let sum = |rank: usize| &by_level[self.pattern.pivots[rank].level as usize];
        let below: Vec<usize> =
            self.pattern.ancestors(root).take_while(|&rank| rank < top).collect();
        let mut parts = Vec::new();
        for &rank in below.iter().rev() {
            pace.advance(1)?;
            let (tail, head) = if direction == Direction::Away { (rank, top) } else { (top, rank) };
            let Some(place) = self.pattern.place(tail, head) else { continue };
            let offer = extended(self.semiring, sum(rank), &self.entries[place], direction);
            if self.semiring.absorbs(&offer, sum(top)) {
                parts.push(Part { tail, head, place });
                top = rank;
            }
        }
        Ok((top == root).then_some(parts))
    }

    /// The arcs of a walk through these parts; `None` if some part has no term that will do.
    fn unpack(
        &self,
        parts: &[Part],
        will_do: impl Fn(Choice<S>) -> bool,
        pace: &mut Pace,
    ) -> Result<Option<Vec<ArcId>>> {
        let (semiring, pattern) = (self.semiring, self.pattern);
        let arcs_by_rank = pattern.arcs_by_rank.get_or_init(|| pattern.upward_arcs());
        // The next part is on top. Each has the product of those after it.
        let mut waiting: Vec<(Part, S)> = Vec::new();
        let wait = |waiting: &mut Vec<(Part, S)>, part: Part| {
            let after = match waiting.last() {
                Some((next, rest)) => semiring.odot(&self.entries[next.place], rest),
                None => semiring.one(),
            };
            waiting.push((part, after));
        };
        for &part in parts.iter().rev() {
            wait(&mut waiting, part);
        }

        let (mut walk, mut before) = (Vec::new(), semiring.one());
        'parts: while let Some((part, after)) = waiting.pop() {
            let whole = &self.entries[part.place];
            for link in arcs_by_rank.of(NodeId(part.tail.min(part.head) as u32)) {
                pace.advance(1)?;
                let term = &self.arcs[link.id.index()];
                if pattern.arc_places[link.id.index()] as usize == part.place
                    && will_do(Choice { before: &before, term, whole, after: &after })
                {
                    before = semiring.odot(&before, term);
                    walk.push(link.id);
                    continue 'parts;
                }
            }
            for middle in pattern.earlier(part.tail.min(part.head)) {
                pace.advance(1)?;
                let Some(first) = pattern.place(part.tail, middle) else { continue };
                let Some(second) = pattern.place(middle, part.head) else { continue };
                let term = &semiring.odot(&self.entries[first], &self.entries[second]);
                if will_do(Choice { before: &before, term, whole, after: &after }) {
                    wait(&mut waiting, Part { tail: middle, head: part.head, place: second });
                    wait(&mut waiting, Part { tail: part.tail, head: middle, place: first });
                    continue 'parts;
                }
            }
            return Ok(None);
        }
        Ok(Some(walk))
    }

    /// The walk, less each stretch that comes back to a node.
    fn without_cycles(&self, walk: &[ArcId]) -> Vec<ArcId> {
        let ends = |arc: ArcId| self.pattern.arcs[arc.index()];
        let last_to_leave: FxHashMap<NodeId, ArcId> =
            walk.iter().map(|&arc| (ends(arc).tail, arc)).collect();
        let mut path = Vec::new();
        if let Some((&first, &last)) = walk.first().zip(walk.last()) {
            let mut node = ends(first).tail;
            while node != ends(last).head {
                let arc = last_to_leave[&node];
                path.push(arc);
                node = ends(arc).head;
            }
        }
        path
    }
}
