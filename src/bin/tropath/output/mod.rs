//! Results as text, JSON and pictures. Nothing here prints.

pub(crate) mod cell;
pub(crate) mod chance;
pub(crate) mod cycles;
pub(crate) mod distances;
pub(crate) mod location;
pub(crate) mod matrix;
pub(crate) mod notation;
pub(crate) mod path;
pub(crate) mod pictures;
pub(crate) mod polymake;
pub(crate) mod show;
pub(crate) mod style;
pub(crate) mod table;
pub(crate) mod variables;
