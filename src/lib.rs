//! x
mod control;
mod error;
pub mod limits;
mod lines;
mod random;

#[macro_use]
pub mod algebra;
pub mod graph;
pub mod linear;
pub mod number;
pub mod parametric;
pub mod paths;
pub mod polyhedra;
pub mod regions;
mod solver;
pub mod trees;
pub use solver::{Method, Solver, TreeGraph};

pub use control::Control;
pub use error::{Cycle, Error, Result};
