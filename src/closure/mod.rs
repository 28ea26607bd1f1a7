//! Sums over all walks, in any semiring: products of matrices, the Kleene star, its columns, and
//! its factors.
//!
//! Users find these functions in `paths`, and the products on [`Matrix`](crate::graph::Matrix).

mod column;
mod dense;
mod factors;
mod floyd_warshall;
mod kernel;
mod lanes;
mod operators;
mod product;
mod star;
mod witness;

pub(crate) use column::walk_sums;
pub use column::{CheckedColumn, checked_distances, distances};
pub(crate) use factors::{
    Batch, Ends, Factors, Mark, Marks, Pattern, Spoiled, has_gains, minimum_degree,
};
pub(crate) use floyd_warshall::{Updates, floyd_warshall};
pub(crate) use kernel::extended;
pub(crate) use lanes::{ByLane, Lane, Lengths, any_lanes, with_lanes};
pub use star::{kleene_plus, kleene_star, kleene_star_with};
