//! The star of a large sparse graph, as users see it: with names, zones, and lengths in machine
//! numbers. `closure::factors` has the algorithm.

mod choice;
mod column;
mod factors;
mod numbers;
mod shape;

pub use choice::{distances_between, distances_for_each};
pub use column::StarColumn;
pub use factors::StarFactors;
pub use shape::StarShape;
