//! The options that several commands share, as plain data.

mod chances;
mod input;
mod listing;
mod semiring;

pub(crate) use chances::Chances;
pub(crate) use input::{Input, range};
pub(crate) use listing::{Counting, Format, MethodName, Options, TiesName};
pub(crate) use semiring::SemiringName;

/// The formats of a command that has no others.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Plain {
    #[default]
    Text,
    Json,
}

/// The formats of a command whose result is a table.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Tabular {
    #[default]
    Text,
    Json,
    /// A table with a header
    Csv,
    /// A table for the package booktabs
    Latex,
}
