//! A strict reader for each format. Those of networks fill a [`Table`](super::table::Table).

pub(super) mod constraints;
#[cfg(feature = "files")]
pub(super) mod coordinates;
#[cfg(feature = "files")]
pub(super) mod csv;
pub(super) mod dimacs;
#[cfg(feature = "files")]
pub(super) mod graphml;
pub(super) mod grid;
pub(super) mod ine;
pub(super) mod matrix;
#[cfg(feature = "files")]
pub(super) mod matrix_market;
#[cfg(feature = "files")]
mod numbers;
#[cfg(feature = "files")]
pub(super) mod pairs;
pub(super) mod python;
pub(super) mod text;
#[cfg(feature = "files")]
pub(super) mod timetable;
mod title;
pub(super) mod tntp;
#[cfg(feature = "files")]
mod ways;
pub(super) mod wrapping;
