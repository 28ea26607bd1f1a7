//! A bounded box that stands in for an unbounded one.
//!
//! Each missing end of an interval is put so far out that a path which feels it cannot compete with
//! one that does not. Paths then compare at the corners of this box as they do in the limit.

use crate::algebra::least;
use crate::number::{Field, as_rational, common_denominator};
use crate::parametric::{Interval, Network};

/// How an unbounded box is cut off.
pub(super) struct Truncation<Q> {
    /// No difference of two paths is greater, unless an unbounded variable makes it so.
    pub(super) finite: Q,
    /// The length that an unbounded interval gets.
    far: Q,
    /// Whether that is enough for any sum of slopes that is not zero, and not just for each slope.
    /// Sums of irrational slopes come arbitrarily close to zero.
    pub(super) serves_sums: bool,
}

impl<Q: Field> Truncation<Q> {
    /// `None` if the box is bounded.
    pub(super) fn new(network: &Network<Q>) -> Option<Self> {
        let parameters = network.parameters();
        if parameters.iter().all(|(_, interval)| is_bounded(interval)) {
            return None;
        }
        let size = |value: &Q| if value.sign().is_lt() { value.negated() } else { value.clone() };
        let (mut finite, mut unbounded_slopes) = (Q::neutral(), Vec::new());
        for weight in network.graph().arcs().iter().map(|arc| arc.weight()) {
            finite = finite.plus(&size(weight.constant_term()));
            for (variable, slope) in weight.terms() {
                let interval = parameters.interval(variable);
                for end in interval.lower().into_iter().chain(interval.upper()) {
                    finite = finite.plus(&size(&slope.times(end)));
                }
                if !is_bounded(interval) {
                    unbounded_slopes.push(size(slope));
                }
            }
        }
        // Times `stretch`, each of those slopes is at least 1.
        let serves_sums = unbounded_slopes.iter().all(|slope| as_rational(slope).is_some());
        let stretch = if serves_sums {
            Q::from_rational(&common_denominator(&unbounded_slopes).into())
        } else {
            least(unbounded_slopes)?.inverse()
        };
        let far = finite.plus(&finite).plus(&Q::integer(1)).times(&stretch);
        Some(Self { finite, far, serves_sums })
    }

    /// The lower and the upper end that stand for those of an interval.
    pub(super) fn ends(&self, interval: &Interval<Q>) -> [Q; 2] {
        let corner = interval.corner();
        let lower = interval.lower().cloned().unwrap_or_else(|| corner.minus(&self.far));
        let upper = interval.upper().cloned().unwrap_or_else(|| corner.plus(&self.far));
        [lower, upper]
    }
}

pub(super) fn is_bounded<Q: Field>(interval: &Interval<Q>) -> bool {
    interval.lower().is_some() && interval.upper().is_some()
}
