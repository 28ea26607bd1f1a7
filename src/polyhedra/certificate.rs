//! Answers that carry their proof, and the checks of those proofs.
//!
//! A system has no solution just if some combination of its rows is a false statement about numbers
//! (Farkas' lemma; Motzkin's transposition theorem where rows are strict). A bound on an objective
//! is likewise a combination of the rows. The checks use nothing of either decider.

use super::{Constraint, Relation, System};
use crate::linear::{Affine, Point};
use crate::number::{Field, Rational};

/// Whether a [`System`] has a solution.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Feasibility<Q = Rational> {
    /// A solution.
    Feasible(Point<Q>),
    /// Farkas–Motzkin multipliers, one for each constraint and none negative for an inequality.
    /// The sum of the constraints with these factors has no variables, and is false.
    Infeasible(Vec<Q>),
}

impl<Q> Feasibility<Q> {
    /// Whether there is a solution.
    pub fn is_feasible(&self) -> bool {
        matches!(self, Self::Feasible(_))
    }

    /// The solution, if there is one.
    pub fn into_point(self) -> Option<Point<Q>> {
        match self {
            Self::Feasible(point) => Some(point),
            Self::Infeasible(_) => None,
        }
    }
}

/// Whether `answer` is a valid proof for `system`. This only adds, multiplies and compares.
///
/// ```
/// use tropath::number::Rational;
/// use tropath::polyhedra::{Feasibility, System, check};
///
/// // Twice the first row and once the second sum to 0 <= -1.
/// let system: System = "x <= 1, 2*x >= 3".parse()?;
/// let proof = |factors: [i32; 2]| {
///     Feasibility::Infeasible(factors.map(|factor| Rational::from_integer(factor.into())).into())
/// };
/// assert!(check(&system, &proof([2, 1])));
/// assert!(!check(&system, &proof([1, 1])));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn check<Q: Field>(system: &System<Q>, answer: &Feasibility<Q>) -> bool {
    match answer {
        Feasibility::Feasible(point) => system.contains(point),
        Feasibility::Infeasible(multipliers) => {
            system.consequence(multipliers).is_some_and(|sum| {
                sum.form().is_constant() && !sum.relation().holds(sum.form().constant_term())
            })
        }
    }
}

impl<Q: Field> System<Q> {
    /// The sum of the constraints with these factors, as an inequality that every solution
    /// satisfies. `None` if their number is wrong or an inequality has a negative one.
    pub fn consequence(&self, multipliers: &[Q]) -> Option<Constraint<Q>> {
        if multipliers.len() != self.constraints().len() {
            return None;
        }
        let mut constant = Q::neutral();
        let mut terms = Vec::new();
        let mut relation = Relation::AtMost;
        for (constraint, multiplier) in self.constraints().iter().zip(multipliers) {
            if multiplier.sign().is_lt() && constraint.relation() != Relation::Equal {
                return None;
            }
            if multiplier.sign().is_gt() && constraint.relation() == Relation::Less {
                relation = Relation::Less;
            }
            if multiplier.sign().is_ne() {
                let multiple = constraint.form().times(multiplier);
                constant = constant.plus(multiple.constant_term());
                terms.extend_from_slice(multiple.terms());
            }
        }
        Some(Constraint::new(Affine::new(constant, terms), relation))
    }

    /// The error for a feasible domain that these multipliers refute.
    pub(crate) fn conflict(&self, multipliers: &[Q]) -> crate::Error {
        let rows = self
            .constraints()
            .iter()
            .zip(multipliers)
            .filter(|(_, multiplier)| multiplier.sign().is_ne());
        let conflict = itertools::join(rows.map(|(row, _)| row), " and ");
        crate::Error::EmptyDomain { conflict, convention: crate::algebra::Convention::MinPlus }
    }
}

/// What [`System::optimize`] is to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal<Q = Rational> {
    /// Make this function as large as possible.
    Maximize(Affine<Q>),
    /// Make this function as small as possible.
    Minimize(Affine<Q>),
}

impl<Q: Field> Goal<Q> {
    /// The objective, negated if it is to be minimised.
    pub(super) fn to_maximize(&self) -> Affine<Q> {
        match self {
            Self::Maximize(objective) => objective.clone(),
            Self::Minimize(objective) => objective.negated(),
        }
    }

    /// Turns a value of the objective into one of [`to_maximize`](Self::to_maximize), or back.
    pub(super) fn oriented(&self, value: &Q) -> Q {
        if matches!(self, Self::Maximize(_)) { value.clone() } else { value.negated() }
    }
}

/// The outcome of [`System::optimize`], which [`check_optimum`] verifies.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Optimum<Q = Rational> {
    /// There is a best solution.
    Attained {
        /// The best value.
        value: Q,
        /// A solution with that value.
        point: Point<Q>,
        /// Their [consequence](System::consequence) is that no solution is better.
        multipliers: Vec<Q>,
    },
    /// Solutions come as near as one likes to a value that strict constraints exclude.
    Approached {
        /// The supremum or infimum.
        value: Q,
        /// A solution.
        point: Point<Q>,
        /// A point of the closure with that value.
        limit: Point<Q>,
        /// Their [consequence](System::consequence) is that every solution is worse.
        multipliers: Vec<Q>,
    },
    /// The objective improves without end.
    Unbounded {
        /// A solution.
        point: Point<Q>,
        /// A direction that stays feasible and improves the objective.
        ray: Point<Q>,
    },
    /// There is no solution, by these multipliers; see [`Feasibility::Infeasible`].
    Infeasible(Vec<Q>),
}

/// Whether `answer` is a valid proof for this system and goal. This only adds, multiplies and
/// compares.
///
/// ```
/// use tropath::polyhedra::{Goal, Optimum, System, check_optimum};
///
/// let system: System = "0 <= x < 2".parse()?;
/// let goal = Goal::Maximize("x".parse()?);
/// let answer = system.optimize(&goal)?;
/// assert!(matches!(answer, Optimum::Approached { .. }));
/// assert!(check_optimum(&system, &goal, &answer));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn check_optimum<Q: Field>(system: &System<Q>, goal: &Goal<Q>, answer: &Optimum<Q>) -> bool {
    let objective = goal.to_maximize();
    // Whether the objective has this value at a point, and the multipliers bound it by that value.
    let bounds = |value: &Q, at: &Point<Q>, multipliers: &[Q], relation| {
        let excess = objective.minus(&Affine::constant(goal.oriented(value)));
        Constraint::new(excess.clone(), Relation::Equal).holds_at(at)
            && system.consequence(multipliers) == Some(Constraint::new(excess, relation))
    };
    match answer {
        Optimum::Attained { value, point, multipliers } => {
            system.contains(point) && bounds(value, point, multipliers, Relation::AtMost)
        }
        Optimum::Approached { value, point, limit, multipliers } => {
            system.contains(point)
                && system.holds_at(limit, &Q::integer(1), Relation::closed)
                && bounds(value, limit, multipliers, Relation::Less)
        }
        Optimum::Unbounded { point, ray } => {
            system.contains(point)
                && system.holds_at(ray, &Q::neutral(), Relation::closed)
                && objective.linear_part().evaluate(ray).is_ok_and(|gain| gain.sign().is_gt())
        }
        Optimum::Infeasible(multipliers) => {
            check(system, &Feasibility::Infeasible(multipliers.clone()))
        }
    }
}
