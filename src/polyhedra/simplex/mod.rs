//! The simplex method, at a cost that follows the smaller side of the system.
//!
//! The tableau of a tall system starts without rows. It takes in those that the answer so far
//! violates, and goes on from where it was. Rows never leave, so this ends; and the multipliers of
//! some rows are a certificate for all. See `docs/algorithms.md`, "Linear systems".

mod nudged;
mod tableau;
mod waiting;

use super::{Feasibility, Goal, Optimum, System};
use crate::linear::{Affine, Point};
use crate::number::Field;
use crate::{Control, Result};
pub(super) use nudged::{Nudged, small_enough};
use tableau::Tableau;
use waiting::{Probe, WaitingRows};

/// A solution, or the multipliers that refute the system.
pub(super) fn solve<Q: Field>(system: &System<Q>, control: &Control) -> Result<Feasibility<Q>> {
    let (mut tableau, mut waiting) = start(system, None, control)?;
    loop {
        if let Some(multipliers) = tableau.satisfy()? {
            return Ok(Feasibility::Infeasible(multipliers));
        }
        let point = tableau.point(&tableau.small_enough());
        if !tableau.admit(waiting.violated(&point, Probe::Point)?)? {
            return Ok(Feasibility::Feasible(named(system, point)));
        }
    }
}

/// The optimum with its certificate. The system has all variables of the goal.
pub(super) fn optimize<Q: Field>(
    system: &System<Q>,
    goal: &Goal<Q>,
    control: &Control,
) -> Result<Optimum<Q>> {
    let objective = goal.to_maximize();
    let (mut tableau, mut waiting) = start(system, Some(&objective), control)?;
    loop {
        if let Some(multipliers) = tableau.satisfy()? {
            return Ok(Optimum::Infeasible(multipliers));
        }
        let ray = tableau.improve()?;
        let point = tableau.point(&tableau.small_enough());
        let limit = tableau.point(&Q::neutral());

        // The answer stands only if the waiting rows hold for each vector in it.
        if tableau.admit(waiting.violated(&point, Probe::Point)?)? {
            continue;
        }
        let violated = match &ray {
            Some(ray) => waiting.violated(ray, Probe::Ray)?,
            None => waiting.violated(&limit, Probe::Limit)?,
        };
        if tableau.admit(violated)? {
            continue;
        }

        let point = named(system, point);
        if let Some(ray) = ray {
            return Ok(Optimum::Unbounded { point, ray: named(system, ray) });
        }
        let (Nudged { real, delta }, multipliers) = tableau.objective();
        let value = goal.oriented(&real.plus(objective.constant_term()));
        return Ok(if delta.sign().is_eq() {
            Optimum::Attained { value, point, multipliers }
        } else {
            Optimum::Approached { value, point, limit: named(system, limit), multipliers }
        });
    }
}

/// All rows of a tall system wait, and all rows of any other are in the tableau.
fn start<'a, Q: Field>(
    system: &'a System<Q>,
    objective: Option<&Affine<Q>>,
    control: &Control,
) -> Result<(Tableau<'a, Q>, WaitingRows<Q>)> {
    let mut tableau = Tableau::new(system, objective, control);
    let rows = system.constraints();
    let waiting = if system.is_tall() { rows } else { &[] };
    tableau.admit(waiting.len()..rows.len())?;
    let waiting = WaitingRows::new(waiting, &tableau.variables, control)?;
    Ok((tableau, waiting))
}

/// The point with these values for the variables in their order.
fn named<Q: Field>(system: &System<Q>, values: Vec<Q>) -> Point<Q> {
    system.variables().cloned().zip(values).collect()
}
