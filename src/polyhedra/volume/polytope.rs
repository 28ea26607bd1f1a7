//! The volume of any polytope, by Lasserre's recursion.
//!
//! A facet is measured in the coordinates that remain when its first variable is solved for. Those
//! do not depend on the order in which a face is reached, so each face is measured once.

use std::collections::HashMap;

use itertools::Itertools;

use crate::algebra::{Compared, Semigroup};
use crate::control::with_stack;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, quotient};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// Known faces are forgotten when their rows take this much memory.
const BYTES: usize = 1 << 29;

/// Functions that are at most zero on it. Each has the first coefficient ±1, and they are in order.
type Rows<Q> = Vec<Affine<Q>>;

struct Faces<'a, Q> {
    known: HashMap<Rows<Q>, Q>,
    bytes: usize,
    control: &'a Control,
}

/// For a bounded system with an interior.
pub(super) fn volume<Q: Field>(system: &System<Q>, control: &Control) -> Result<Q> {
    let rows = system.constraints().iter().map(|row| row.form().clone());
    Faces { known: HashMap::new(), bytes: 0, control }.product(rows)
}

fn system_of<Q: Field>(rows: &[Affine<Q>]) -> System<Q> {
    rows.iter().map(|row| Constraint::new(row.clone(), Relation::AtMost)).collect()
}

impl<Q: Field> Faces<'_, Q> {
    /// Over the groups of variables that no row joins.
    fn product(&mut self, rows: impl Iterator<Item = Affine<Q>>) -> Result<Q> {
        let (constant, rows): (Rows<Q>, Rows<Q>) = rows
            .map(|row| Constraint::new(row, Relation::AtMost).normalized().form().clone())
            .partition(Affine::is_constant);
        if constant.iter().any(|row| row.constant_term().sign().is_gt()) {
            return Ok(Q::neutral());
        }
        // Of parallel rows, the tightest comes first.
        let by_slopes = rows.into_iter().sorted_by(|a, b| {
            a.cmp_slopes(b)
                .then_with(|| crate::algebra::compare(b.constant_term(), a.constant_term()))
        });
        let (mut rows, mut product): (Rows<Q>, _) =
            (by_slopes.dedup_by(|a, b| a.cmp_slopes(b).is_eq()).collect(), Q::integer(1));
        while let Some(first) = rows.first() {
            let mut group: Vec<Variable> = first.variables().cloned().collect();
            let joins = |row: &Affine<Q>, group: &[Variable]| {
                row.variables().any(|own| group.contains(own))
            };
            while let Some(new) = rows
                .iter()
                .filter(|row| joins(row, &group))
                .flat_map(Affine::variables)
                .find(|own| !group.contains(own))
            {
                self.control.advance(1)?;
                group.push(new.clone());
            }
            let own = rows.extract_if(.., |row| joins(row, &group)).collect();
            product = product.times(&with_stack(|| self.group(own, group.len()))?);
        }
        Ok(product)
    }

    fn group(&mut self, rows: Rows<Q>, dimension: usize) -> Result<Q> {
        self.control.advance(1)?;
        if let (1, [lower, upper]) = (dimension, &rows[..]) {
            return Ok(Compared(lower.plus(upper).constant_term().negated())
                .max(Compared(Q::neutral()))
                .0);
        }
        if let Some(known) = self.known.get(&rows) {
            return Ok(known.clone());
        }
        // In the plane, a redundant row just has an edge of no length.
        let (mut facets, mut apex) = (rows.clone(), None::<Point<Q>>);
        if dimension > 2 {
            let system = system_of(&rows);
            if !system.interior().has_point(self.control)? {
                return Ok(Q::neutral());
            }
            facets = system
                .find_irredundant(self.control)?
                .constraints()
                .iter()
                .map(|row| row.form().clone())
                .collect();
            apex = system.decide(self.control)?.into_point();
        }
        let mut sum = Q::neutral();
        for facet in &facets {
            let depth = apex
                .as_ref()
                .map_or_else(|| Ok(facet.constant_term().clone()), |apex| facet.evaluate(apex))?;
            let (variable, lead) = &facet.terms()[0];
            let on_facet = |row: &Affine<Q>| {
                row.coefficient(variable).map_or_else(
                    || row.clone(),
                    |slope| row.minus(&facet.times(&quotient(slope, lead))),
                )
            };
            if depth.sign().is_ne() {
                sum = sum.minus(&depth.times(&self.product(facets.iter().map(on_facet))?));
            }
        }
        let volume = quotient(&sum, &Q::integer(dimension as i64));
        self.bytes += rows.iter().map(Affine::bytes).sum::<usize>() * 2;
        if self.bytes > BYTES {
            (self.known, self.bytes) = (HashMap::new(), 0);
        }
        self.known.insert(rows, volume.clone());
        Ok(volume)
    }
}
