//! Factors in machine numbers where the weights are lengths, and in the user's semiring otherwise.

use std::sync::OnceLock;

use super::StarShape;
use crate::algebra::{Natural, SemiringOn};
use crate::closure::{Batch, Factors, Lane, Lengths, Pattern, Spoiled, any_lanes, with_lanes};
use crate::control::Pace;
use crate::graph::{ArcId, Digraph, Direction, NodeId};
use crate::number::CommonDenominator;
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
    denominator: CommonDenominator,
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
        let mut has_overflow = false;
        for some in graph.arcs().chunks(256) {
            pace.advance(some.len())?;
            let weights = some.iter().map(|arc| weight(arc.weight()));
            let start = arcs.len();
            arcs.extend(weights);
            for weight in &arcs[start..] {
                has_overflow |= semiring.has_overflow(weight);
            }
        }
        if has_overflow {
            return Err(Error::Overflow);
        }
        let lengths = Lengths::of(semiring, &[&arcs], pattern.ranks().len(), control)?;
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
                lane.restored(semiring, scaled.denominator.get())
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

    /// The columns toward these nodes of the pattern, or the rows away from them.
    pub(super) fn columns(
        &self,
        shape: &StarShape,
        semiring: &impl SemiringOn<S>,
        roots: &[NodeId],
        direction: Direction,
        control: &Control,
    ) -> Result<Columns<S>> {
        let (pattern, ranks) = (shape.pattern(), shape.far_ranks(direction));
        let Some(ScaledFactors { factors, denominator }) = &self.scaled else {
            let star = self.unscaled(pattern, semiring, control)?.star(pattern, semiring);
            return star.columns(roots, direction, ranks, control).map(Columns::Unscaled);
        };
        let batch = with_lanes!(factors, factors, wrap => {
            wrap(factors.star(pattern, &Natural).columns(roots, direction, ranks, control)?)
        });
        Ok(Columns::Scaled { batch, denominator: denominator.get() })
    }

    /// A* ⊙ b, where `b` has an entry for each node.
    pub(super) fn solve(
        &self,
        shape: &StarShape,
        semiring: &impl SemiringOn<S>,
        b: &[S],
        control: &Control,
    ) -> Result<Columns<S>> {
        let direction = Direction::Toward;
        let (pattern, ranks) = (shape.pattern(), shape.far_ranks(direction));
        let ends = shape.graph().nodes().map(|node| shape.root(node, direction));
        if let Some(ScaledFactors { factors, denominator }) = &self.scaled {
            with_lanes!(factors, factors, wrap => {
                let lanes = b.iter().map(|weight| Lane::of_addend(semiring, weight, *denominator));
                if let Some(lanes) = lanes.collect::<Option<Vec<_>>>() {
                    let star = factors.star(pattern, &Natural);
                    let batch = wrap(star.solve(ends.zip(lanes), direction, ranks, control)?);
                    return Ok(Columns::Scaled { batch, denominator: denominator.get() });
                }
            });
        }
        let star = self.unscaled(pattern, semiring, control)?.star(pattern, semiring);
        star.solve(ends.zip(b.iter().cloned()), direction, ranks, control).map(Columns::Unscaled)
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
    /// The entry of each node in one column. `None` if one overflows, unless that node `is_ignored`.
    pub(super) fn column(
        &self,
        semiring: &impl SemiringOn<S>,
        column: usize,
        is_ignored: impl Fn(usize) -> bool,
    ) -> Option<Vec<S>> {
        match self {
            // Without a division, the loop is one of vector instructions.
            Self::Scaled { batch, denominator: 1 } => with_lanes!(batch, batch => {
                converted(semiring, batch.column(column), |lane| lane.restored(semiring, 1), is_ignored)
            }),
            Self::Scaled { batch, denominator } => with_lanes!(batch, batch => {
                let restored = |lane: &Lane<_>| lane.restored(semiring, *denominator);
                converted(semiring, batch.column(column), restored, is_ignored)
            }),
            Self::Unscaled(batch) => {
                converted(semiring, batch.column(column), |sum| Some(sum.clone()), is_ignored)
            }
        }
    }
}

/// The weight of each sum. `None` if one has no weight that fits, unless its place `is_ignored`.
fn converted<T, S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    sums: &[T],
    weight: impl Fn(&T) -> Option<S>,
    is_ignored: impl Fn(usize) -> bool,
) -> Option<Vec<S>> {
    let fitting = |sum: &T| weight(sum).filter(|weight| !semiring.has_overflow(weight));
    let mut misfits = 0_u32;
    let mut or_zero = |sum: &T| {
        let weight = fitting(sum);
        misfits += u32::from(weight.is_none());
        weight.unwrap_or_else(|| semiring.zero())
    };
    let weights = sums.iter().map(&mut or_zero).collect();
    let is_harmless = |(place, sum)| fitting(sum).is_some() || is_ignored(place);
    (misfits == 0 || sums.iter().enumerate().all(is_harmless)).then_some(weights)
}
