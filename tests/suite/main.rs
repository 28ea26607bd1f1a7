//! All tests, in one binary so that the generic code is compiled once.

mod support;

mod api;
mod cells;
#[cfg(feature = "cli")]
mod cli;
mod counts;
#[cfg(feature = "files")]
mod files;
mod formats;
mod laws;
mod limits;
#[cfg(all(feature = "cli", unix))]
mod manual;
mod paper;
mod polyhedra;
mod polynomials;
mod render;
#[cfg(feature = "files")]
mod roads;
mod star;
mod subdivisions;
mod traps;
mod trees;
mod weights;
