//! The facets of a region in many variables, where it has too many vertices to list. A linear
//! program tests a wall only if an unseen tree lies behind it.

use std::collections::HashSet;

use super::slacks::{Slacks, is_multiple};
use super::walk::{Geometry, Walls};
use crate::linear::{Affine, Variable};
use crate::number::{BigInt, Integer, Rational, make_primitive};
use crate::parametric::{Interval, ParameterBox};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

pub(super) struct Programs {
    variables: Vec<Variable>,
    /// The interior of the domain.
    open: Vec<Constraint>,
    /// A box around the domain.
    bounds: ParameterBox,
    control: Control,
}

impl Programs {
    pub(super) fn new<T: Integer>(
        sides: &[Vec<T>],
        variables: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut programs = Self {
            variables: (0..variables).map(Variable::numbered).collect(),
            open: Vec::new(),
            bounds: ParameterBox::new(),
            control: control.clone(),
        };
        programs.open =
            sides.iter().map(|side| programs.constraint(side, Relation::Less)).collect();
        for variable in &programs.variables {
            let own: System = programs
                .open
                .iter()
                .filter(|side| side.form().variables().eq([variable]))
                .cloned()
                .collect();
            let (lower, upper) = own.range(
                &[(variable.clone(), Rational::default())].into_iter().collect(),
                variable,
                control,
            )?;
            programs.bounds.set(variable.clone(), Interval::new(lower, upper)?)?;
        }
        Ok(programs)
    }

    /// That the row is positive, or zero.
    fn constraint<T: Integer>(&self, row: &[T], relation: Relation) -> Constraint {
        let negated = |own: &T| Rational::from(-own.clone().into());
        let terms = self.variables.iter().zip(&row[1..]).filter(|(_, slope)| !slope.is_zero());
        Constraint::new(
            Affine::new(
                negated(&row[0]),
                terms.map(|(variable, slope)| (variable.clone(), negated(slope))),
            ),
            relation,
        )
    }
}

impl<T: Integer> Geometry<T> for Programs {
    fn find_walls(&mut self, slacks: &mut Slacks<T>, _: &[u32], walls: &mut Walls) -> Result<()> {
        let mut known = HashSet::new();
        *walls = Walls::default();
        for slot in 0..slacks.loose.len() {
            slacks.pace.advance(1)?;
            let (place, row) = (slacks.loose[slot], slacks.row(slacks.loose[slot]));
            if row[1..].iter().all(T::is_zero)
                || self.bounds.implies(&self.constraint(row, Relation::AtMost))
            {
                continue;
            }
            let mut row: Vec<BigInt> = row.iter().cloned().map(Into::into).collect();
            make_primitive(&mut row);
            let is_new = known.insert(row);
            if is_new { &mut walls.facets } else { &mut walls.ties }.push(place);
        }
        Ok(())
    }

    fn confirm(&mut self, rows: &[Vec<T>], facet: &[T]) -> Result<bool> {
        let row = |own: &Vec<T>| {
            self.constraint(
                own,
                if is_multiple(own, facet) { Relation::Equal } else { Relation::Less },
            )
        };
        rows.iter()
            .map(row)
            .chain(self.open.iter().cloned())
            .collect::<System>()
            .has_point(&self.control)
    }

    fn is_lazy(&self) -> bool {
        true
    }
}
