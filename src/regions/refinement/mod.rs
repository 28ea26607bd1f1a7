//! The common refinement of the regions of tropical polynomials, by linear programs.

mod column;
mod subdivision;

pub(crate) use column::ColumnLister;
use itertools::Itertools;
pub use subdivision::{
    Piece, Subdivision, feasible_domain, feasible_domain_with, locate, locate_with, of_matrix,
    of_matrix_with, of_polynomial, of_polynomial_with,
};

use crate::linear::{Affine, Point};
use crate::number::Field;
use crate::parametric::Polynomial;
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// The polynomials that are not affine, and of those that differ by an affine function only one.
pub(crate) fn distinct_bends<'a, Q: Field>(
    polynomials: impl IntoIterator<Item = &'a Polynomial<Q>>,
    control: &Control,
) -> Result<Vec<Polynomial<Q>>> {
    let relative = |f: &Polynomial<Q>| {
        f.terms().iter().map(|term| term.minus(&f.terms()[0])).collect::<Polynomial<Q>>()
    };
    let bends = polynomials.into_iter().filter(|f| f.terms().len() > 1);
    bends
        .map(|f| control.advance(1).map(|()| relative(f)))
        .process_results(|bends| bends.unique().collect())
}

/// That `term` relates in this way to each other term of `f`.
fn least<Q: Field>(
    term: &Affine<Q>,
    f: &Polynomial<Q>,
    relation: Relation,
) -> impl Iterator<Item = Constraint<Q>> {
    f.terms()
        .iter()
        .filter(move |&other| other != term)
        .map(move |other| Constraint::new(term.minus(other), relation))
}

/// The terms of one polynomial that are still to be tried.
struct Level<Q> {
    /// Each with its inequalities and a point that meets them, the next one last.
    untried: Vec<(Vec<Constraint<Q>>, Point<Q>)>,
    rows_before: usize,
}

/// A depth-first search that picks the least term of each polynomial in turn.
struct Refinement<Q> {
    polynomials: Vec<Polynomial<Q>>,
    /// The interior of the domain.
    open: System<Q>,
    rows: Vec<Constraint<Q>>,
    /// The first level has no polynomial, and holds a point of the domain.
    levels: Vec<Level<Q>>,
    control: Control,
}

impl<Q: Field> Refinement<Q> {
    fn new(polynomials: Vec<Polynomial<Q>>, domain: &System<Q>, control: &Control) -> Result<Self> {
        let open = domain.interior();
        let untried = open
            .solve_with(control)?
            .into_point()
            .map(|point| (Vec::new(), point))
            .into_iter()
            .collect();
        let levels = vec![Level { untried, rows_before: 0 }];
        Ok(Self { polynomials, open, rows: Vec::new(), levels, control: control.clone() })
    }

    /// A point inside the next region.
    fn advance(&mut self) -> Result<Option<Point<Q>>> {
        while let Some(level) = self.levels.last_mut() {
            self.control.advance(1)?;
            self.rows.truncate(level.rows_before);
            let Some((rows, point)) = level.untried.pop() else {
                self.levels.pop();
                continue;
            };
            self.rows.extend(rows);
            let Some(f) = self.polynomials.get(self.levels.len() - 1) else {
                return Ok(Some(point));
            };
            let mut untried = Vec::new();
            for term in f.terms().iter().rev() {
                self.control.advance(1)?;
                let rows: Vec<_> = least(term, f, Relation::Less).collect();
                let inside = if rows.iter().all(|row| row.holds_at(&point)) {
                    Some(point.clone())
                } else {
                    self.open
                        .and(self.rows.iter().chain(&rows).cloned())
                        .solve_with(&self.control)?
                        .into_point()
                };
                untried.extend(inside.map(|inside| (rows, inside)));
            }
            if let [(implied, _)] = &mut untried[..] {
                implied.clear();
            }
            self.levels.push(Level { untried, rows_before: self.rows.len() });
        }
        Ok(None)
    }

    /// What the last region asks beyond the domain.
    fn rows(&self) -> impl Iterator<Item = Constraint<Q>> {
        self.rows.iter().map(|row| row.with_relation(Relation::AtMost))
    }
}
