//! All tests, in one binary so that the generic code is compiled once.

mod support;

mod api;
mod cells;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "files")]
mod columns;
mod counts;
#[cfg(feature = "files")]
mod exports;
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
#[cfg(feature = "files")]
mod round_trips;
mod star;
mod stopping;
mod subdivisions;
mod traps;
mod trees;
mod weights;
