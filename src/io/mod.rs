//! Reading networks and linear systems.
//!
//! The plain text format is also [`Network`](crate::parametric::Network)'s `FromStr` and `Display`.
//! With the feature `files`, a `Reader` tells encodings and formats apart by itself. Numbers are
//! read exactly, and an error names its line.
//!
//! # Design
//!
//! Every file takes the same way in, which `pipeline` lays out. `detect` decides the format, a strict reader in `formats`
//! fills a `table` of named columns, and `weights` makes the network from it. Delimited
//! tables, of arcs or not, all pass through `syntax::sheet`.

// Without a `Reader`, some of what the readers note has nobody to ask for it.
#![cfg_attr(not(feature = "files"), allow(dead_code))]

#[cfg(feature = "files")]
mod changes;
mod columns;
#[cfg(feature = "files")]
mod detect;
#[cfg(feature = "files")]
mod encoding;
#[cfg(feature = "files")]
mod flow;
#[cfg(feature = "files")]
mod foreign;
mod formats;
#[cfg(feature = "files")]
mod idle;
#[cfg(feature = "files")]
mod pipeline;
#[cfg_attr(not(feature = "files"), allow(dead_code, unreachable_pub))]
mod quantity;
#[cfg(feature = "files")]
mod reader;
#[cfg(feature = "files")]
mod reading;
mod recipe;
#[cfg(feature = "files")]
mod resemblance;
mod roads;
mod rule;
#[cfg(feature = "serde")]
mod saved;
mod sentinels;
#[cfg(feature = "files")]
mod suspects;
mod syntax;
mod table;
mod unnamed;
mod weights;

#[cfg(feature = "files")]
pub use detect::Format;
#[cfg(feature = "files")]
pub use encoding::decode;
pub use formats::dimacs::parse_dimacs;
pub use formats::ine::{parse_system, write_ine};
#[cfg(feature = "files")]
pub use quantity::Quantity;
#[cfg(feature = "files")]
pub use reader::Reader;
#[cfg(feature = "files")]
pub use reading::Reading;
pub use recipe::Missing;
pub(crate) use roads::Link;
pub use roads::Roads;
pub use syntax::names::quoted;
