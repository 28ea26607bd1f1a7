//! Factors in machine numbers where the weights are lengths, and in the user's semiring otherwise.

use std::sync::OnceLock;

use super::StarShape;
use crate::algebra::{Natural, SemiringOn};
use crate::closure::{Batch, Factors, Lane, Lengths, Pattern, Spoiled, any_lanes, with_lanes};
use crate::control::Pace;
use crate::graph::{ArcId, Digraph, Direction, NodeId};
use crate::{Control, Error, Result};

/// The factors of one graph. Each method takes the pattern and the semiring that they were made with.
#[derive(Debug, Clone)]
pub(super) struct Numbers<S> {
    /// The weight of each arc.
    pub(super) arcs: Vec<S>,
    scaled: Option<ScaledFactors>,
    /// Beside scaled factors, these are made only for a vector that does not fit their scale.
    unscaled: OnceLock<Factors<S>>,
}

/// The factors of lengths that were each multiplied by the denominator.
#[derive(Debug, Clone)]
struct ScaledFactors {
    factors: any_lanes!(Factors),
    denominator: i128,
}

/// Columns in the numbers of the factors that they came from.
pub(super) enum Columns<S> {
    Scaled { batch: any_lanes!(Batch), denominator: i128 },
    Unscaled(Batch<S>),
}

/// Evaluates `$body` on the star in whichever numbers it has.
macro_rules! with_star {
    ($numbers:expr, $pattern:expr, $semiring:expr, $control:expr, $star:ident => $body:expr) => {
        match &$numbers.scaled {
            Some(scaled) => with_lanes!(&scaled.factors, factors => {
                let $star = factors.star($pattern, &Natural);
                $body
            }),
            None => {
                let $star = $numbers.unscaled($pattern, $semiring, $control)?.star($pattern, $semiring);
                $body
            }
        }
    };
}

impl<S: Clone + PartialEq> Numbers<S> {
    /// The factors of the graph with these weights, and which entries of the star are spoiled.
    pub(super) fn new<W>(
        shape: &StarShape,
        semiring: &impl SemiringOn<S>,
        graph: &Digraph<W>,
        weight: impl Fn(&W) -> S,
        control: &Control,
    ) -> Result<(Self, Option<Spoiled>)> {
        shape.check(graph)?;
        let pattern = shape.pattern();
        let (mut arcs, mut pace) = (Vec::with_capacity(graph.arc_count()), Pace::new(control));
        for some in graph.arcs().chunks(256) {
            pace.advance(some.len())?;
            arcs.extend(some.iter().map(|arc| weight(arc.weight())));
        }
        if arcs.iter().any(|weight| semiring.has_overflow(weight)) {
            return Err(Error::Overflow);
        }
        let lengths = Lengths::of(semiring, arcs.iter(), pattern.ranks().len(), control)?;
        let scaled = lengths.map(|lengths| ScaledFactors::new(pattern, lengths, control));
        let numbers = Self { arcs, scaled: scaled.transpose()?, unscaled: OnceLock::new() };
        let spoiled =
            with_star!(numbers, pattern, semiring, control, star => star.spoiled(control)?);
        Ok((numbers, spoiled))
    }

    fn unscaled(
        &self,
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        control: &Control,
    ) -> Result<&Factors<S>> {
        if let Some(factors) = self.unscaled.get() {
            return Ok(factors);
        }
        let factors = Factors::new(pattern, semiring, self.arcs.clone(), control)?;
        Ok(self.unscaled.get_or_init(|| factors))
    }

    /// `None` if the entry overflows.
    pub(super) fn entry(
        &self,
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        [from, to]: [NodeId; 2],
        control: &Control,
    ) -> Result<Option<S>> {
        let entry = match &self.scaled {
            Some(scaled) => with_lanes!(&scaled.factors, factors => {
                let lane = factors.star(pattern, &Natural).entry(from, to, control)?;
                lane.restored(semiring, scaled.denominator)
            }),
            None => {
                let factors = self.unscaled(pattern, semiring, control)?;
                Some(factors.star(pattern, semiring).entry(from, to, control)?)
            }
        };
        Ok(entry.filter(|entry| !semiring.has_overflow(entry)))
    }

    pub(super) fn path(
        &self,
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        [from, to]: [NodeId; 2],
        control: &Control,
    ) -> Result<Option<Vec<ArcId>>> {
        with_star!(self, pattern, semiring, control, star => star.path(from, to, control))
    }

    pub(super) fn has_gains(&self) -> bool {
        match &self.scaled {
            Some(scaled) => with_lanes!(&scaled.factors, factors => factors.has_gains()),
            None => self.unscaled.get().is_some_and(Factors::has_gains),
        }
    }

    /// How many columns are best asked for at once.
    pub(super) fn batch_size(&self, semiring: &impl SemiringOn<S>) -> usize {
        match &self.scaled {
            Some(scaled) => with_lanes!(&scaled.factors, factors => factors.batch_size(&Natural)),
            None => self.unscaled.get().map_or(1, |factors| factors.batch_size(semiring)),
        }
    }

    pub(super) fn columns(
        &self,
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        roots: &[NodeId],
        direction: Direction,
        control: &Control,
    ) -> Result<Columns<S>> {
        let Some(ScaledFactors { factors, denominator }) = &self.scaled else {
            let star = self.unscaled(pattern, semiring, control)?.star(pattern, semiring);
            return star.columns(roots, direction, control).map(Columns::Unscaled);
        };
        let batch = with_lanes!(factors, factors, wrap => {
            wrap(factors.star(pattern, &Natural).columns(roots, direction, control)?)
        });
        Ok(Columns::Scaled { batch, denominator: *denominator })
    }

    /// A* ⊙ b, where `b` has an entry for each of these nodes.
    pub(super) fn solve(
        &self,
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        nodes: impl Iterator<Item = NodeId>,
        b: &[S],
        control: &Control,
    ) -> Result<Columns<S>> {
        if let Some(ScaledFactors { factors, denominator }) = &self.scaled {
            with_lanes!(factors, factors, wrap => {
                let lanes = b.iter().map(|weight| Lane::of_addend(semiring, weight, *denominator));
                if let Some(lanes) = lanes.collect::<Option<Vec<_>>>() {
                    let star = factors.star(pattern, &Natural);
                    let batch = wrap(star.solve(nodes.zip(lanes), Direction::Toward, control)?);
                    return Ok(Columns::Scaled { batch, denominator: *denominator });
                }
            });
        }
        let star = self.unscaled(pattern, semiring, control)?.star(pattern, semiring);
        star.solve(nodes.zip(b.iter().cloned()), Direction::Toward, control).map(Columns::Unscaled)
    }
}

impl ScaledFactors {
    fn new(pattern: &Pattern, lengths: Lengths, control: &Control) -> Result<Self> {
        let factors = with_lanes!(lengths.lanes, arcs, wrap => {
            wrap(Factors::new(pattern, &Natural, arcs, control)?)
        });
        Ok(Self { factors, denominator: lengths.denominator })
    }
}

impl<S: Clone + PartialEq> Columns<S> {
    /// The entries of one column at these ranks. `None` if one overflows, unless its place among them
    /// `is_ignored`.
    pub(super) fn column(
        &self,
        semiring: &impl SemiringOn<S>,
        column: usize,
        ranks: &[u32],
        is_ignored: impl Fn(usize) -> bool,
    ) -> Option<Vec<S>> {
        let mut fits = true;
        let mut checked = |place: usize, entry: Option<S>| match entry {
            Some(entry) if !semiring.has_overflow(&entry) => entry,
            _ => {
                fits &= is_ignored(place);
                semiring.zero()
            }
        };
        let entries = match self {
            Self::Scaled { batch, denominator } => with_lanes!(batch, batch => {
                let lanes = batch.column(column, ranks).enumerate();
                lanes.map(|(place, lane)| checked(place, lane.restored(semiring, *denominator))).collect()
            }),
            Self::Unscaled(batch) => {
                let entries = batch.column(column, ranks).enumerate();
                entries.map(|(place, entry)| checked(place, Some(entry.clone()))).collect()
            }
        };
        fits.then_some(entries)
    }
}
