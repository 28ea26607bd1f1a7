use crate::linear::Point;
use crate::number::{Field, Rational};
use crate::polyhedra::{Feasibility, System};

/// All that is known about a [`Cell`](super::Cell), whose methods of the same names say more.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Shape<Q = Rational> {
    /// `None` if the cell is empty.
    pub dimension: Option<usize>,
    /// The cell without redundant rows.
    pub facets: System<Q>,
    /// A point of the relative interior, or the proof that there is no point.
    pub certificate: Feasibility<Q>,
    /// That proof in words.
    pub conflict: Option<String>,
}

impl<Q: Field> Shape<Q> {
    pub(super) fn of_region(facets: System<Q>, point: Point<Q>) -> Self {
        let dimension = Some(point.iter().len());
        Self { dimension, facets, certificate: Feasibility::Feasible(point), conflict: None }
    }

    /// A point of the relative interior; `None` if the cell is empty.
    pub fn interior_point(&self) -> Option<&Point<Q>> {
        match &self.certificate {
            Feasibility::Feasible(point) => Some(point),
            Feasibility::Infeasible(_) => None,
        }
    }
}
