//! Systems of differences `π_a - π_b ≤ c`, which one Kleene star decides.
//!
//! Read each difference as an arc from a to b of weight c. If no cycle is negative, the distance
//! `S_ab` is the greatest value of `π_a - π_b` on the solutions. Invariant: the matrix S is closed,
//! `S_ab ≤ S_ac + S_cb`, so dimension, facets and projections are read off its entries. See
//! `docs/algorithms.md`, "Cells are polytropes".

use std::marker::PhantomData;
use std::ops::ControlFlow;

use super::{Difference, solve_differences};
use crate::algebra::{MinPlus, Natural};
use crate::closure::{Updates, floyd_warshall, walk_sums};
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Direction, Link, NodeId};
use crate::number::Scalar;
use crate::{Control, Result};

/// A star of at most this size is done before a look at the clock would be.
const SMALL: usize = 32;

/// A polytrope that is not empty, as the greatest value of each `π_a - π_b`.
#[derive(Debug, Clone)]
pub(crate) struct Polytrope<T> {
    size: usize,
    /// Row by row. `None` is infinity.
    star: Vec<Option<T>>,
    /// The entries that [`tighten`](Self::tighten) has replaced, latest last.
    trail: Vec<(usize, Option<T>)>,
    /// Scratch for `tighten`: the columns in which the row of `a` improves, with their new entries.
    improved: Vec<(usize, T)>,
}

impl<T: Scalar> Polytrope<T> {
    /// The solutions in `size` potentials, or `None` if there are none.
    pub(crate) fn new(
        size: usize,
        differences: &[Difference<T>],
        control: &Control,
    ) -> Result<Option<Self>> {
        Self::shadow(size, size, differences, control)
    }

    /// Their shadow in the first `shown` potentials.
    pub(crate) fn shadow(
        shown: usize,
        size: usize,
        differences: &[Difference<T>],
        control: &Control,
    ) -> Result<Option<Self>> {
        // A search costs about as much for a difference as the dense star does for 64 entries.
        if 64 * differences.len() < size * size {
            return Self::by_searches(shown, size, differences, control);
        }
        let whole = Self::by_floyd_warshall(size, differences, control)?;
        if shown == size {
            return Ok(whole);
        }
        Ok(whole.map(|whole| whole.projected(&Vec::from_iter(0..shown))))
    }

    fn from_star(size: usize, star: Vec<Option<T>>) -> Self {
        Self { size, star, trail: Vec::new(), improved: Vec::new() }
    }

    /// Johnson's method: moved by one solution, no bound is negative, and a search finds each row.
    fn by_searches(
        shown: usize,
        size: usize,
        differences: &[Difference<T>],
        control: &Control,
    ) -> Result<Option<Self>> {
        let Ok(solution) = solve_differences(size, differences, control)? else { return Ok(None) };
        let near = |place: usize| Some(NodeId(differences[place].from as u32));
        let link = |place: usize| {
            let Difference { from, to, bound } = &differences[place];
            let slack = bound.plus(&solution[*to]).minus(&solution[*from]);
            Link {
                id: ArcId(place as u32),
                far: NodeId(*to as u32),
                weight: MinPlus::Finite(slack),
            }
        };
        let links = Adjacency::new(size, differences.len(), near, link);
        let mut star = Vec::with_capacity(shown * shown);
        for a in 0..shown {
            let slacks =
                walk_sums(&Natural, &links, &[NodeId(a as u32)], Direction::Away, control)?;
            for b in 0..shown {
                star.push(
                    slacks[b].finite().map(|slack| slack.plus(&solution[a]).minus(&solution[b])),
                );
            }
        }
        Ok(Some(Self::from_star(shown, star)))
    }

    fn by_floyd_warshall(
        size: usize,
        differences: &[Difference<T>],
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut star: Vec<Option<T>> = vec![None; size * size];
        for a in 0..size {
            star[a * size + a] = Some(T::neutral());
        }
        for Difference { from, to, bound } in differences {
            lower(&mut star[from * size + to], bound.clone());
        }
        // Potential 0 meets nearly all others, so as the last pivot it causes the least fill.
        let pivots = (0..size).rev();
        if floyd_warshall(&mut star, size, pivots, &mut DifferenceUpdates(PhantomData), control)?
            .is_break()
        {
            return Ok(None);
        }
        Ok(Some(Self::from_star(size, star)))
    }

    /// The number of potentials.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// The greatest value of `π_a - π_b`, unless it is unbounded.
    #[inline]
    pub(crate) fn greatest(&self, a: usize, b: usize) -> Option<&T> {
        self.star[a * self.size + b].as_ref()
    }

    /// Whether `π_a - π_b` has the same value everywhere.
    fn is_rigid(&self, a: usize, b: usize) -> bool {
        self.greatest(a, b)
            .zip(self.greatest(b, a))
            .is_some_and(|(up, down)| up.plus(down) == T::neutral())
    }

    /// The first potential that keeps a fixed distance to `a`, which may be `a` itself.
    pub(crate) fn leader(&self, a: usize) -> usize {
        (0..a).find(|&b| self.is_rigid(a, b)).unwrap_or(a)
    }

    /// The dimension, with `π_0` held at zero.
    pub(crate) fn dimension(&self) -> usize {
        (1..self.size).filter(|&a| self.leader(a) == a).count()
    }

    /// Whether a valid difference is a facet of this full-dimensional polytrope.
    pub(crate) fn has_facet(&self, Difference { from, to, bound }: &Difference<T>) -> bool {
        self.greatest(*from, *to) == Some(bound) && self.is_facet([*from, *to], 0..self.size)
    }

    /// Whether the bound on this difference is a facet of the shadow in some potentials, which has
    /// full dimension. It is unless a detour through a third potential gives the same bound.
    #[inline]
    pub(crate) fn is_facet(
        &self,
        [a, b]: [usize; 2],
        mut among: impl Iterator<Item = usize>,
    ) -> bool {
        let is_detour = |c, bound: &T| {
            c != a
                && c != b
                && self
                    .greatest(a, c)
                    .zip(self.greatest(c, b))
                    .is_some_and(|(x, y)| x.plus(y) == *bound)
        };
        a != b && self.greatest(a, b).is_some_and(|bound| !among.any(|c| is_detour(c, bound)))
    }

    /// All facets of such a shadow.
    pub(crate) fn facets(&self, among: &[usize], pace: &mut Pace) -> Result<Vec<[usize; 2]>> {
        let mut facets = Vec::new();
        for &a in among {
            self.account(pace)?;
            for &b in among {
                if self.is_facet([a, b], among.iter().copied()) {
                    facets.push([a, b]);
                }
            }
        }
        Ok(facets)
    }

    /// Advances by a step that may pass over the whole star.
    #[inline]
    pub(crate) fn account(&self, pace: &mut Pace) -> Result<()> {
        pace.advance(1 + self.star.len() / (SMALL * SMALL))
    }

    /// Whether `π_a - π_b < bound` somewhere.
    #[inline]
    pub(crate) fn allows(&self, a: usize, b: usize, bound: &T) -> bool {
        self.greatest(b, a).is_none_or(|back| back.plus(bound) > T::neutral())
    }

    /// Whether `π_a - π_b ≤ bound` everywhere.
    #[inline]
    pub(crate) fn implies(&self, a: usize, b: usize, bound: &T) -> bool {
        self.greatest(a, b).is_some_and(|known| known <= bound)
    }

    /// Adds `π_a - π_b ≤ bound`, which it [`allows`](Self::allows), in O(size²) at worst.
    pub(crate) fn tighten(&mut self, a: usize, b: usize, bound: &T) {
        if self.implies(a, b, bound) {
            return;
        }
        // Only a row that improves toward b and a column that improves from a can meet in a change.
        let size = self.size;
        self.improved.clear();
        let from_a = &self.star[a * size..][..size];
        let from_b = &self.star[b * size..][..size];
        for (column, (direct, onward)) in from_a.iter().zip(from_b).enumerate() {
            let Some(onward) = onward else { continue };
            let through = bound.plus(onward);
            if direct.as_ref().is_none_or(|known| through < *known) {
                self.improved.push((column, through));
            }
        }
        for (start, row) in (0..).step_by(size).zip(self.star.chunks_exact_mut(size)) {
            let Some(to_a) = row[a].clone() else { continue };
            if row[b].as_ref().is_some_and(|known| *known <= to_a.plus(bound)) {
                continue;
            }
            for (column, rest) in &self.improved {
                let through = to_a.plus(rest);
                if row[*column].as_ref().is_none_or(|known| through < *known) {
                    self.trail.push((start + column, row[*column].replace(through)));
                }
            }
        }
    }

    /// Its shadow in these potentials.
    pub(crate) fn projected(&self, kept: &[usize]) -> Self {
        let mut star = Vec::with_capacity(kept.len() * kept.len());
        for &a in kept {
            star.extend(kept.iter().map(|&b| self.star[a * self.size + b].clone()));
        }
        Self::from_star(kept.len(), star)
    }

    /// The same set in the potentials `π_a + lifts[a]`.
    pub(crate) fn shift(&mut self, lifts: &[T]) {
        for (row, row_lift) in self.star.chunks_mut(self.size).zip(lifts) {
            for (entry, column_lift) in row.iter_mut().zip(lifts) {
                if let Some(bound) = entry {
                    *bound = bound.plus(row_lift).minus(column_lift);
                }
            }
        }
    }

    /// A mark to which [`undo`](Self::undo) returns.
    pub(crate) fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Takes back every [`tighten`](Self::tighten) since the mark.
    pub(crate) fn undo(&mut self, mark: usize) {
        for (place, entry) in self.trail.drain(mark..).rev() {
            self.star[place] = entry;
        }
    }
}

/// The steps of Floyd–Warshall for differences. Their bounds add along a path, and a negative cycle
/// shows that there is no solution.
struct DifferenceUpdates<T>(PhantomData<T>);

impl<T: Scalar> Updates for DifferenceUpdates<T> {
    type Weight = T;
    type Entry = Option<T>;

    #[inline]
    fn weight(entry: &Option<T>) -> Option<&T> {
        entry.as_ref()
    }

    #[inline]
    fn close(&mut self, cycles: &mut Option<T>) -> Result<ControlFlow<()>> {
        let is_negative = cycles.as_ref().is_some_and(|least| *least < T::neutral());
        Ok(if is_negative { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    #[inline]
    fn relax(&mut self, entry: &mut Option<T>, to_pivot: &T, onward: &T) -> Result<()> {
        lower(entry, to_pivot.plus(onward));
        Ok(())
    }
}

/// `entry ← min(entry, value)`.
#[inline]
fn lower<T: Ord>(entry: &mut Option<T>, value: T) {
    if entry.as_ref().is_none_or(|known| value < *known) {
        *entry = Some(value);
    }
}
