//! Lengths just inside the box, where only equal functions tie.

use super::corridor::Corridor;
use crate::algebra::{Monoid, Semigroup};
use crate::number::Ring;

/// `length + steps·ε + arcs·ε²`, for an infinitesimal ε. The fields compare in this order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TieBroken<T> {
    length: T,
    /// Each variable arc is one step above its least weight, or one below its greatest.
    steps: i32,
    /// So no cycle is free, and of tied paths the one with the fewest arcs wins.
    arcs: i32,
}

impl<T: Ring> TieBroken<T> {
    /// The weight of one arc that is not moved.
    pub(super) fn of_arc(length: T) -> Self {
        Self { length, steps: 0, arcs: 1 }
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        Self {
            length: self.length.minus(&other.length),
            steps: self.steps - other.steps,
            arcs: self.arcs - other.arcs,
        }
    }
}

impl<T: Ring> Semigroup for TieBroken<T> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self {
            length: self.length.plus(&other.length),
            steps: self.steps + other.steps,
            arcs: self.arcs + other.arcs,
        }
    }
}

impl<T: Ring> Monoid for TieBroken<T> {
    fn neutral() -> Self {
        Self { length: T::neutral(), steps: 0, arcs: 0 }
    }
}

impl<T: Ring> Corridor<T> {
    /// The weights just above their least values.
    pub(super) fn just_above_low(&self) -> Vec<TieBroken<T>> {
        self.moved(&self.low, 1)
    }

    /// The weights just below their greatest values.
    pub(super) fn just_below_high(&self) -> Vec<TieBroken<T>> {
        self.moved(&self.high, -1)
    }

    fn moved(&self, weights: &[T], step: i32) -> Vec<TieBroken<T>> {
        let moved = |arc: usize| {
            let steps = if self.swings[arc].is_empty() { 0 } else { step };
            TieBroken { length: weights[arc].clone(), steps, arcs: 1 }
        };
        self.graph.places().map(moved).collect()
    }
}
