//! The facets of a region in many variables, where it has too many vertices to list. A linear
//! program tests a wall only if an unseen tree lies behind it.

use std::collections::HashSet;

use super::slacks::{Slacks, is_multiple};
use super::walk::{FacetFinder, Walls};
use crate::linear::{Affine, Point, Variable};
use crate::number::{BigInt, Integer, Rational, make_primitive};
use crate::parametric::{Interval, ParameterBox};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// The [`FacetFinder`] that takes every slack which can be negative for a wall, and tests it later.
pub(super) struct LinearPrograms {
    /// The coordinates of the chart.
    variables: Vec<Variable>,
    /// The interior of the domain.
    interior: Vec<Constraint>,
    /// A box around the domain.
    bounds: ParameterBox,
    control: Control,
}

impl LinearPrograms {
    /// For the domain on which none of the `sides` is negative. It holds the origin.
    pub(super) fn new<T: Integer>(
        sides: &[Vec<T>],
        dimension: usize,
        control: &Control,
    ) -> Result<Self> {
        let variables: Vec<Variable> = (0..dimension).map(Variable::numbered).collect();
        let interior: Vec<Constraint> =
            sides.iter().map(|side| constraint(&variables, side, Relation::Less)).collect();
        let mut bounds = ParameterBox::new();
        for variable in &variables {
            let has_no_other = |side: &&Constraint| side.form().variables().eq([variable]);
            let ends: System = interior.iter().filter(has_no_other).cloned().collect();
            let origin: Point = [(variable.clone(), Rational::default())].into_iter().collect();
            let (lower, upper) = ends.range(&origin, variable, control)?;
            bounds.set(variable.clone(), Interval::new(lower, upper)?)?;
        }
        Ok(Self { variables, interior, bounds, control: control.clone() })
    }
}

/// That 0 stands in this relation to the row: with [`Relation::Less`], that the row is positive.
fn constraint<T: Integer>(variables: &[Variable], row: &[T], relation: Relation) -> Constraint {
    let negated = |entry: &T| Rational::from(-entry.clone().into());
    let terms = variables
        .iter()
        .zip(&row[1..])
        .filter(|(_, slope)| !slope.is_zero())
        .map(|(variable, slope)| (variable.clone(), negated(slope)));
    Constraint::new(Affine::new(negated(&row[0]), terms), relation)
}

impl<T: Integer> FacetFinder<T> for LinearPrograms {
    fn find_walls(&mut self, slacks: &mut Slacks<T>, _: &[u32], walls: &mut Walls) -> Result<()> {
        *walls = Walls::default();
        let mut half_spaces = HashSet::new();
        for slot in 0..slacks.non_tree.len() {
            slacks.pace.advance(1)?;
            let place = slacks.non_tree[slot];
            let row = slacks.row(place);
            let is_constant = row[1..].iter().all(T::is_zero);
            if is_constant
                || self.bounds.implies(&constraint(&self.variables, row, Relation::AtMost))
            {
                continue;
            }
            let mut half_space: Vec<BigInt> = row.iter().cloned().map(Into::into).collect();
            make_primitive(&mut half_space);
            if half_spaces.insert(half_space) {
                walls.facets.push(place);
            } else {
                walls.ties.push(place);
            }
        }
        Ok(())
    }

    fn needs_confirmation(&self) -> bool {
        true
    }

    /// A facet has a point inside the domain at which all other rows are positive.
    fn confirm(&mut self, rows: &[Vec<T>], candidate: &[T]) -> Result<bool> {
        let condition = |row: &Vec<T>| {
            let relation =
                if is_multiple(row, candidate) { Relation::Equal } else { Relation::Less };
            constraint(&self.variables, row, relation)
        };
        let inside_facet: System =
            rows.iter().map(condition).chain(self.interior.iter().cloned()).collect();
        inside_facet.has_point(&self.control)
    }
}
