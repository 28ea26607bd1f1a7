//! Reading networks and linear systems.
//!
//! The plain text format is also [`Network`](crate::parametric::Network)'s `FromStr` and `Display`.
//! With the feature `files`, a `Reader` tells encodings and formats apart by itself, and adds CSV.
//! Numbers are read exactly, and an error names its line.

#[cfg(feature = "files")]
mod csv;
mod dimacs;
mod draft;
#[cfg(feature = "files")]
mod encoding;
mod header;
mod ine;
mod names;
mod notation;
#[cfg(feature = "files")]
mod reader;
#[cfg(feature = "files")]
mod suspects;
mod text;
mod text_matrix;
mod text_title;
mod tntp;

pub use dimacs::parse_dimacs;
#[cfg(feature = "files")]
pub use encoding::decode;
pub use ine::{parse_system, write_ine};
pub use names::quoted;
#[cfg(feature = "files")]
pub use reader::{Format, Reader};
pub(crate) use tntp::Link;
pub use tntp::Roads;
