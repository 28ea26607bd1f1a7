//! The volume of any polytope, by Lasserre's recursion.
//!
//! A polytope of dimension d is the signed sum of the pyramids over its facets, from any one apex:
//! `vol P = Σ height(F) · vol F / d`. A facet is measured in the coordinates that remain when its
//! first variable is solved for. That has the coefficient ±1, so the height that goes with this
//! measure is the slack of the facet's row at the apex.
//!
//! The remaining coordinates do not depend on the order in which a face is reached, so each face is
//! measured once.

use std::collections::HashMap;

use itertools::Itertools;

use crate::algebra::{Semigroup, compare};
use crate::control::with_stack;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, quotient};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// Known faces are forgotten when their rows take this much memory.
const CACHE_BYTES: usize = 1 << 29;

/// A face, as functions that are at most zero on it. Each has the first coefficient ±1, and they
/// are in order.
type Face<Q> = Vec<Affine<Q>>;

/// The recursion, with the volumes of the faces that it has met.
struct Lasserre<'a, Q> {
    known: HashMap<Face<Q>, Q>,
    /// About how much memory `known` takes.
    bytes: usize,
    control: &'a Control,
}

/// For a bounded system with an interior.
pub(super) fn volume<Q: Field>(system: &System<Q>, control: &Control) -> Result<Q> {
    let rows = system.constraints().iter().map(|row| row.form().clone());
    Lasserre { known: HashMap::new(), bytes: 0, control }.volume(rows)
}

impl<Q: Field> Lasserre<'_, Q> {
    /// The volume of the set on which these functions are at most zero. It is a product over the
    /// groups of variables that no row joins.
    fn volume(&mut self, rows: impl Iterator<Item = Affine<Q>>) -> Result<Q> {
        let Some(mut rows) = canonical(rows) else { return Ok(Q::neutral()) };
        let mut product = Q::integer(1);
        while !rows.is_empty() {
            let group = self.first_group(&rows)?;
            let factor = rows.extract_if(.., |row| mentions(row, &group)).collect();
            product = product.times(&with_stack(|| self.connected_volume(factor, group.len()))?);
        }
        Ok(product)
    }

    /// The variables that a chain of rows joins to those of the first row.
    fn first_group(&self, rows: &[Affine<Q>]) -> Result<Vec<Variable>> {
        let mut group: Vec<Variable> = rows[0].variables().cloned().collect();
        while let Some(joined) = rows
            .iter()
            .filter(|row| mentions(row, &group))
            .flat_map(Affine::variables)
            .find(|variable| !group.contains(variable))
        {
            self.control.advance(1)?;
            group.push(joined.clone());
        }
        Ok(group)
    }

    /// The volume of a face whose `dimension` variables are one group.
    fn connected_volume(&mut self, face: Face<Q>, dimension: usize) -> Result<Q> {
        self.control.advance(1)?;
        if let (1, [lower, upper]) = (dimension, &face[..]) {
            let length = lower.plus(upper).constant_term().negated();
            return Ok(if length.sign().is_gt() { length } else { Q::neutral() });
        }
        if let Some(known) = self.known.get(&face) {
            return Ok(known.clone());
        }
        let sum = if dimension <= 2 {
            // In the plane, a redundant row just has an edge of no length.
            self.pyramids(&face, None)?
        } else {
            let system: System<Q> =
                face.iter().map(|row| Constraint::new(row.clone(), Relation::AtMost)).collect();
            if !system.interior().has_point(self.control)? {
                return Ok(Q::neutral());
            }
            let irredundant = system.find_irredundant(self.control)?;
            let facets =
                irredundant.constraints().iter().map(|row| row.form().clone()).collect_vec();
            // The facets through the apex need not be measured.
            let apex = system.decide(self.control)?.into_point();
            self.pyramids(&facets, apex.as_ref())?
        };
        let volume = quotient(&sum, &Q::integer(dimension as i64));
        self.remember(face, volume.clone());
        Ok(volume)
    }

    /// `Σ height(F) · vol F` over the facets. Without an apex, heights are taken from the origin.
    fn pyramids(&mut self, facets: &[Affine<Q>], apex: Option<&Point<Q>>) -> Result<Q> {
        let mut sum = Q::neutral();
        for facet in facets {
            let height = match apex {
                Some(apex) => facet.evaluate(apex)?.negated(),
                None => facet.constant_term().negated(),
            };
            if height.sign().is_ne() {
                let base = self.volume(facets.iter().map(|row| restricted(row, facet)))?;
                sum = sum.plus(&height.times(&base));
            }
        }
        Ok(sum)
    }

    fn remember(&mut self, face: Face<Q>, volume: Q) {
        self.bytes += face.iter().map(Affine::bytes).sum::<usize>() * 2;
        if self.bytes > CACHE_BYTES {
            self.known = HashMap::new();
            self.bytes = 0;
        }
        self.known.insert(face, volume);
    }
}

/// The rows normalised and in order, and of parallel ones only the tightest. `None` if one of them
/// is a positive constant, so that the set is empty.
fn canonical<Q: Field>(rows: impl Iterator<Item = Affine<Q>>) -> Option<Face<Q>> {
    let (constants, mut rows): (Vec<_>, Vec<_>) = rows
        .map(|row| Constraint::new(row, Relation::AtMost).normalized().form().clone())
        .partition(Affine::is_constant);
    if constants.iter().any(|row| row.constant_term().sign().is_gt()) {
        return None;
    }
    // Of parallel rows, the tightest comes first.
    rows.sort_by(|a, b| {
        a.cmp_slopes(b).then_with(|| compare(b.constant_term(), a.constant_term()))
    });
    rows.dedup_by(|later, kept| later.cmp_slopes(kept).is_eq());
    Some(rows)
}

fn mentions<Q: Field>(row: &Affine<Q>, group: &[Variable]) -> bool {
    row.variables().any(|variable| group.contains(variable))
}

/// The row on the plane `facet = 0`, without the first variable of the facet.
fn restricted<Q: Field>(row: &Affine<Q>, facet: &Affine<Q>) -> Affine<Q> {
    let (variable, lead) = &facet.terms()[0];
    match row.coefficient(variable) {
        Some(slope) => row.minus(&facet.times(&quotient(slope, lead))),
        None => row.clone(),
    }
}
