//! Where in the box each tree, and each linear piece of a matrix, is optimal.
//!
//! The [`Cell`] of a tree is the part of the box where it is optimal (Lemma 8). A *region* is a
//! cell of full dimension. [`Solver::regions`](crate::Solver::regions) lists the regions toward a
//! target; [`of_polynomial`] and [`of_matrix`] list those of Section 2.

mod cell;
mod column;
mod location;
mod potentials;
mod refinement;
mod routes;
mod shape;
mod sites;
mod stream;
mod subdivision;
mod walk;

pub use cell::Cell;
pub(crate) use column::{ColumnLister, column};
pub use location::Location;
pub(crate) use refinement::distinct_bends;
pub use shape::Shape;
pub(crate) use sites::Sites;
pub(crate) use stream::FullCells;
pub use stream::Regions;
pub use subdivision::{
    Piece, Subdivision, feasible_domain, feasible_domain_with, locate, locate_with, of_matrix,
    of_matrix_with, of_polynomial, of_polynomial_with,
};
pub(crate) use walk::RegionLister;
