//! Sums over all walks, in any semiring: products of matrices, the Kleene star, and its columns.
//!
//! Users find these functions in `paths`, and the products on [`Matrix`](crate::graph::Matrix).

mod column;
mod dense;
mod factors;
mod floyd_warshall;
mod kernel;
mod lanes;
mod product;
mod star;
mod witness;

pub use column::{CheckedColumn, checked_distances, distances};
pub(crate) use column::{extended, walk_sums};
pub(crate) use floyd_warshall::{Updates, floyd_warshall};
pub(crate) use lanes::{ByLane, Lane, Lengths, any_lanes, with_lanes};
pub use star::{kleene_star, kleene_star_with};
