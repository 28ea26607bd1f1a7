//! The pieces from which all formats are made: names, numbers, cells and headers.

pub(super) mod cells;
pub(super) mod header;
pub(super) mod names;
pub(super) mod notation;
#[cfg(feature = "files")]
pub(super) mod records;
#[cfg(feature = "files")]
pub(super) mod sheet;
pub(super) mod statement;
pub(super) mod weight;
