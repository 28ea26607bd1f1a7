//! Systems of differences `π_a − π_b ≤ c`, decided by a search for a negative cycle.
//!
//! Read each row as an arc from a to b of weight c. The rows of a negative cycle sum to `0 ≤ c` for
//! some c < 0. Without such a cycle, the distances to a new node that all others reach for free are a
//! solution. See `docs/algorithms.md`, "Linear systems".

use super::simplex::{Nudged, small_enough};
use super::{Feasibility, Relation, System};
use crate::algebra::{Compared, Lexicographic, Monoid};
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId};
use crate::linear::Variable;
use crate::number::Field;
use crate::paths::{Labelling, bellman_ford};
use crate::{Control, Result};

/// `π_from − π_to ≤ bound`.
#[derive(Debug, Clone)]
pub(crate) struct Difference<T> {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) bound: T,
}

/// A solution in `size` potentials, or else the places of the differences on a negative cycle.
pub(crate) fn solve_differences<T: Monoid + Ord>(
    size: usize,
    differences: &[Difference<T>],
    control: &Control,
) -> Result<Result<Vec<T>, Vec<usize>>> {
    let near = |place: usize| Some(NodeId(differences[place].to as u32));
    let link = |place: usize| Link {
        id: ArcId(place as u32),
        far: NodeId(differences[place].from as u32),
        weight: (),
    };
    let links = Adjacency::new(size, differences.len(), near, link);
    let bounds: Vec<T> =
        links.links().iter().map(|link| differences[link.id.index()].bound.clone()).collect();
    Ok(match bellman_ford(&links, &bounds, &mut Pace::new(control))? {
        Labelling::Potentials(solution) => Ok(solution),
        Labelling::Cycles(cycles) => {
            Err(cycles[0].iter().map(|&place| links.links()[place].id.index()).collect())
        }
    })
}

/// `c + d·δ` for an infinitesimal δ. A strict bound is lowered by δ.
type NudgedBound<Q> = Lexicographic<Compared<Q>, i64>;

/// A [`System`] in which each row bounds one variable or a difference of two. Potential 0 is zero,
/// and the variables follow in their order.
pub(super) struct DifferenceSystem<'a, Q> {
    system: &'a System<Q>,
    /// One for each inequality, and two for each equation.
    differences: Vec<Difference<NudgedBound<Q>>>,
    /// For each difference.
    origins: Vec<Origin<Q>>,
}

/// A difference is this multiple of this row of the system.
struct Origin<Q> {
    row: usize,
    factor: Q,
}

impl<'a, Q: Field> DifferenceSystem<'a, Q> {
    /// `None` if the system has another kind of row.
    pub(super) fn new(system: &'a System<Q>, control: &Control) -> Result<Option<Self>> {
        let variables: Vec<&Variable> = system.variables().collect();
        let potential = |variable| 1 + variables.partition_point(|&other| other < variable);
        let mut pace = Pace::new(control);
        let mut differences = Vec::new();
        let mut origins = Vec::new();
        for (row, constraint) in system.constraints().iter().enumerate() {
            pace.advance(1)?;
            // The row's form is `slope · (π_a − π_b)` plus a constant.
            let (a, b, slope) = match constraint.form().terms() {
                [] => (0, 0, Q::integer(1)),
                [(x, slope)] => (potential(x), 0, slope.clone()),
                [(x, slope), (y, opposite)] if slope.plus(opposite).sign().is_eq() => {
                    (potential(x), potential(y), slope.clone())
                }
                _ => return Ok(None),
            };
            let strictness = -i64::from(constraint.relation() == Relation::Less);
            // An inequality may only be multiplied by the factor that is positive.
            for (from, to, factor) in [(a, b, slope.inverse()), (b, a, slope.inverse().negated())] {
                if factor.sign().is_gt() || constraint.relation() == Relation::Equal {
                    let limit = constraint.form().constant_term().times(&factor).negated();
                    let bound = Lexicographic(Compared(limit), strictness);
                    differences.push(Difference { from, to, bound });
                    origins.push(Origin { row, factor });
                }
            }
        }
        Ok(Some(Self { system, differences, origins }))
    }

    /// The differences of the closure.
    pub(super) fn closed(&self) -> impl Iterator<Item = Difference<&Q>> {
        self.differences.iter().map(|difference| {
            let Lexicographic(Compared(bound), _) = &difference.bound;
            Difference { from: difference.from, to: difference.to, bound }
        })
    }

    /// A solution, or the multipliers of the rows on a negative cycle.
    pub(super) fn solve(&self, control: &Control) -> Result<Feasibility<Q>> {
        let size = 1 + self.system.variables().len();
        let potentials = match solve_differences(size, &self.differences, control)? {
            Ok(potentials) => potentials,
            Err(cycle) => {
                let mut multipliers = vec![Q::neutral(); self.system.constraints().len()];
                for place in cycle {
                    let Origin { row, factor } = &self.origins[place];
                    multipliers[*row] = multipliers[*row].plus(factor);
                }
                return Ok(Feasibility::Infeasible(multipliers));
            }
        };
        // Put a number for δ that keeps every difference within its bound.
        let nudged = |Lexicographic(Compared(real), delta): &NudgedBound<Q>| Nudged {
            real: real.clone(),
            delta: Q::integer(*delta),
        };
        let potentials: Vec<Nudged<Q>> = potentials.iter().map(nudged).collect();
        control.advance(1)?;
        let slack = |row: &Difference<NudgedBound<Q>>| {
            nudged(&row.bound).minus(&potentials[row.from].minus(&potentials[row.to]))
        };
        let delta = small_enough(self.differences.iter().map(slack));
        control.advance(1)?;
        let values =
            potentials[1..].iter().map(|potential| potential.minus(&potentials[0]).at(&delta));
        Ok(Feasibility::Feasible(self.system.variables().cloned().zip(values).collect()))
    }
}
