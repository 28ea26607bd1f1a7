//! The region that holds a point, and how far each variable can move within it.

use crate::linear::{Point, Variable};
use crate::number::{Field, Rational};
use crate::parametric::Interval;
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// Where a point lies: a region `R` that holds it, and how far it is from that region's walls.
///
/// ```
/// use tropath::prelude::*;
///
/// let network = tropath::paper::families::example_9();
/// let solver = Solver::new(&network)?;
/// let location = solver.locate("a", &"x=2".parse()?)?;
/// assert_eq!(location.region().to_string(), "1 <= x <= 3");
/// assert!(solver.locate("a", &"x=3".parse()?)?.is_on_boundary());
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Location<R, Q = Rational> {
    region: R,
    is_on_boundary: bool,
    ranges: Vec<(Variable, Interval<Q>)>,
}

impl<R, Q: Field> Location<R, Q> {
    /// The region is the part of `domain` where the `conditions` hold, as they do at `point`.
    pub(crate) fn new(
        region: R,
        domain: &System<Q>,
        conditions: Vec<Constraint<Q>>,
        point: &Point<Q>,
        control: &Control,
    ) -> Result<Self> {
        // A condition that is tight is a wall to another region, unless the domain ends there too.
        let mut is_on_boundary = false;
        for condition in &conditions {
            let is_tight = condition.with_relation(Relation::Equal).holds_at(point);
            if is_tight && domain.and([condition.violated()]).has_point(control)? {
                is_on_boundary = true;
                break;
            }
        }
        let system = domain.and(conditions);
        let mut ranges = Vec::new();
        for (variable, (lower, upper)) in system.variables().zip(system.ranges(point, control)?) {
            ranges.push((variable.clone(), Interval::new(lower, upper)?));
        }
        Ok(Self { region, is_on_boundary, ranges })
    }

    /// The region. On a boundary it is one of those that meet there.
    pub fn region(&self) -> &R {
        &self.region
    }

    /// Whether another region holds the point too, so that different routes tie there.
    pub fn is_on_boundary(&self) -> bool {
        self.is_on_boundary
    }

    /// For each variable, the values that it can take, while the others stay, without leaving the
    /// region.
    pub fn ranges(&self) -> &[(Variable, Interval<Q>)] {
        &self.ranges
    }
}
