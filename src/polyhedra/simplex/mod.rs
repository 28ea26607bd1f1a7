//! The simplex method, at a cost that follows the smaller side of the system.
//!
//! The tableau of a tall system starts without rows. It takes in those that the answer so far
//! violates, and goes on from where it was. Rows never leave, so this ends; and the multipliers of
//! some rows are a certificate for all.

mod nudged;
mod tableau;
mod waiting;

use super::{Feasibility, Goal, Optimum, System};
use crate::linear::Affine;
use crate::number::Field;
use crate::{Control, Result};
pub(super) use nudged::{Nudged, small_enough};
use tableau::Tableau;
use waiting::{Probe, Waiting};

pub(super) fn solve<Q: Field>(system: &System<Q>, control: &Control) -> Result<Feasibility<Q>> {
    let (mut tableau, mut waiting) = start(system, None, control)?;
    loop {
        if let Some(multipliers) = tableau.satisfy()? {
            return Ok(Feasibility::Infeasible(multipliers));
        }
        let point = tableau.place(&tableau.small_enough());
        if !tableau.admit(waiting.violated(&point, Probe::Point)?)? {
            return Ok(Feasibility::Feasible(named(system, point)));
        }
    }
}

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
        let (point, limit) = (tableau.place(&tableau.small_enough()), tableau.place(&Q::neutral()));
        let (further, kind) = ray.as_ref().map_or((&limit, Probe::Limit), |ray| (ray, Probe::Ray));
        if tableau.admit(waiting.violated(&point, Probe::Point)?)?
            || tableau.admit(waiting.violated(further, kind)?)?
        {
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

fn start<'a, Q: Field>(
    system: &'a System<Q>,
    objective: Option<&Affine<Q>>,
    control: &Control,
) -> Result<(Tableau<'a, Q>, Waiting<Q>)> {
    let mut tableau = Tableau::new(system, objective, control);
    let rows = system.constraints();
    let waiting = if system.is_tall() { rows } else { &[] };
    tableau.admit(waiting.len()..rows.len())?;
    let waiting = Waiting::new(waiting, &tableau.variables, control)?;
    Ok((tableau, waiting))
}

fn named<Q: Field>(system: &System<Q>, values: Vec<Q>) -> crate::linear::Point<Q> {
    system.variables().cloned().zip(values).collect()
}
