//! The arguments that name a network.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tropath::io::{Format, Missing};
use tropath::prelude::*;

use super::SemiringName;

// The file of a network, and how to read it. Clap would take a doc comment for a command's summary.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// The network: plain text, CSV, a matrix, MatrixMarket, GraphML, TNTP or DIMACS; `-` for
    /// standard input
    pub(crate) file: PathBuf,
    /// min-plus, or max-plus for longest paths; for `distances` and `star` also widest, reliable,
    /// plus-times, counted, least:K or boolean
    #[arg(long, value_name = "NAME", default_value = "min-plus")]
    pub(crate) semiring: SemiringName,
    /// Each arc's weight from its columns, as in `time + a*toll` or `[low, 2*low]`; other names are
    /// variables
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub(crate) weight: Option<String>,
    /// A variable's interval, as in `a in [0, 1]`; may be repeated
    #[arg(long, value_name = "RANGE", value_parser = range)]
    pub(crate) range: Vec<(Variable, Interval)>,
    /// The column that holds the node where each arc starts
    #[arg(long, value_name = "NAME")]
    pub(crate) from_column: Option<String>,
    /// The column that holds the node where it ends
    #[arg(long, value_name = "NAME")]
    pub(crate) to_column: Option<String>,
    /// What a blank or absent value means: no arc, or this number
    #[arg(long, value_name = "skip|NUMBER", allow_hyphen_values = true)]
    pub(crate) missing: Option<Missing>,
    /// A TNTP flow file or a like table, which adds the columns `volume` and `cost`
    #[arg(long, value_name = "FILE")]
    pub(crate) flow: Option<PathBuf>,
    /// Each arc runs both ways, with one variable for both
    #[arg(long)]
    pub(crate) undirected: bool,
    /// In weights `+` is the minimum (or maximum) and `*` the sum, as Sage and OSCAR print them
    #[arg(long)]
    pub(crate) tropical: bool,
    /// Remove a TNTP network's zones, as the paper does
    #[arg(long)]
    pub(crate) drop_zones: bool,
    /// A zero in a matrix is no arc
    #[arg(long)]
    pub(crate) drop_zeros: bool,
    /// A CSV `from,to,lower,upper` that replaces the weights of these arcs
    #[arg(long, value_name = "FILE")]
    pub(crate) vary: Option<PathBuf>,
    /// Fix these variables, as in `x=1,y=5/2`
    #[arg(long, value_name = "VALUES")]
    pub(crate) at: Option<Point>,
    /// The format of FILE [default: told from its content]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) input_format: Option<InputFormat>,
    /// The encoding of files that do not state theirs, as in `latin2` [default: told from the content]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,
}

/// The values of `--input-format`.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum InputFormat {
    Text,
    Csv,
    Tntp,
    Dimacs,
    Matrix,
    #[value(alias = "mtx", alias = "matrixmarket")]
    MatrixMarket,
    Graphml,
}

impl From<InputFormat> for Format {
    fn from(format: InputFormat) -> Self {
        match format {
            InputFormat::Text => Self::Text,
            InputFormat::Csv => Self::Csv,
            InputFormat::Tntp => Self::Tntp,
            InputFormat::Dimacs => Self::Dimacs,
            InputFormat::Matrix => Self::Matrix,
            InputFormat::MatrixMarket => Self::MatrixMarket,
            InputFormat::Graphml => Self::GraphMl,
        }
    }
}

/// Parses the value of `--range`.
pub(crate) fn range(text: &str) -> Result<(Variable, Interval), String> {
    let (start, interval) = text.split_at(text.find(['[', '(']).unwrap_or(text.len()));
    let name = [" in", "∈", "="].iter().find_map(|sign| start.trim_end().strip_suffix(sign));
    let name = name.ok_or("expected `NAME in [LOWER, UPPER]`")?;
    name.parse::<Variable>()
        .and_then(|name| Ok((name, interval.parse()?)))
        .map_err(|error| error.to_string())
}
