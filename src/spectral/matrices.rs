//! The same questions, asked of a dense matrix.

use std::cmp::Ordering;

use super::determinant::of_costs;
use super::{Determinant, Residual, Spectrum, assignment, determinant, residuate, spectrum};
use crate::algebra::{Convention, Group, MinPlus, Monoid, Number};
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Digraph, Link, Matrix, NodeId};
use crate::number::{CommonDenominator, Magnitude, Rational, Width, Word};
use crate::{Control, Error, Result};

/// For entries that are numbers, under [`MinPlus`] or [`MaxPlus`](crate::algebra::MaxPlus). A float counts
/// as the fraction that it is.
impl<W: Monoid + Ord> Matrix<MinPlus<W>> {
    /// That of the entries' type.
    pub fn convention(&self) -> Convention {
        match W::sign_of_a_gain() {
            Some(Ordering::Greater) => Convention::MaxPlus,
            _ => Convention::MinPlus,
        }
    }

    /// The graph with an arc for each finite entry, row by row. Its nodes are named from `1` on.
    ///
    /// # Errors
    ///
    /// If an entry is no number or has overflowed, or the work is stopped.
    pub fn to_graph(&self, control: &Control) -> Result<Digraph<Rational>> {
        self.check_overflow()?;
        let (mut graph, mut pace) = (Digraph::new(), Pace::new(control));
        let nodes: Vec<NodeId> =
            (1..=self.size()).map(|name| graph.add_node(name.to_string())).collect();
        for (&tail, row) in nodes.iter().zip(self.rows()) {
            pace.advance(row.len())?;
            for (&head, entry) in nodes.iter().zip(row) {
                let Some(entry) = entry.finite() else { continue };
                let Some(cost) = entry.to_exact() else {
                    return Err(Error::invalid(
                        "expected a matrix of numbers; see `Monoid::to_number`",
                    ));
                };
                graph.connect(tail, head, self.convention().mirror_number(cost));
            }
        }
        Ok(graph)
    }

    /// The [`spectrum`] of [its graph](Self::to_graph).
    ///
    /// # Errors
    ///
    /// As [`to_graph`](Self::to_graph).
    pub fn spectrum(&self, control: &Control) -> Result<Spectrum> {
        spectrum(&self.to_graph(control)?, self.convention(), control)
    }

    /// The [`determinant`] of [its graph](Self::to_graph).
    ///
    /// # Errors
    ///
    /// As [`to_graph`](Self::to_graph).
    pub fn determinant(&self, control: &Control) -> Result<Determinant> {
        // Most matrices fit machine integers, and need no fraction for each entry.
        match self.scaled_rows(control) {
            Some((rows, denominator)) => of_costs(&rows, denominator, self.convention(), control),
            None => determinant(&self.to_graph(control)?, self.convention(), control),
        }
    }

    /// The entries of each row, mirrored and over a common denominator, and that denominator. `None`
    /// unless those are narrow enough for an assignment, or if the work is stopped.
    fn scaled_rows(&self, control: &Control) -> Option<(Adjacency<Word<i64>>, i128)> {
        let mut links: Vec<Link<Word<i64>>> = Vec::with_capacity(self.entries().len());
        let (mut starts, mut common, mut pace) =
            (vec![0], CommonDenominator::ONE, Pace::new(control));
        for row in self.rows() {
            pace.advance(row.len()).ok()?;
            for (entry, column) in row.iter().zip(0..) {
                let Some(entry) = entry.finite() else { continue };
                let number = entry.to_number().filter(|_| !entry.overflowed())?;
                let Number::Fraction(numerator, denominator) = number else { return None };
                let numerator = common.include(numerator, denominator, |growth| {
                    for link in &mut links {
                        link.weight.0 = link.weight.0.checked_mul(growth.try_into().ok()?)?;
                    }
                    Some(())
                })?;
                let weight = Word(numerator.try_into().ok()?);
                links.push(Link { id: ArcId(0), far: NodeId(column), weight });
            }
            starts.push(links.len() as u32);
        }
        let largest = links.iter().map(|link| link.weight.0.unsigned_abs()).max().unwrap_or(0);
        let fits = assignment::width(Magnitude::of(largest), self.size()) <= Width::I64;
        fits.then(|| (Adjacency::of_parts(starts, links), common.get()))
    }
}

impl<W: Group + Ord> Matrix<MinPlus<W>> {
    /// The principal solution of `self ⊙ x = b`; see [`residuate`].
    ///
    /// # Errors
    ///
    /// As that.
    pub fn residuate(&self, b: &[MinPlus<W>]) -> Result<Residual<W>> {
        self.check_vector(b)?;
        residuate(&Vec::from_iter(self.transpose().rows()), b)
    }
}
