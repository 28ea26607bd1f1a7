//! The arguments that name a network, and the files behind them.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use tropath::io::{Format, Reader};
use tropath::prelude::*;

use crate::failure::Outcome;
use crate::session::Session;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// The network: plain text, CSV, TNTP or DIMACS; `-` for standard input
    file: PathBuf,
    /// Remove a TNTP network's zones, as the paper does
    #[arg(long)]
    drop_zones: bool,
    /// A CSV `from,to,lower,upper` that replaces the weights of these arcs
    #[arg(long, value_name = "FILE")]
    vary: Option<PathBuf>,
    /// Fix these variables, as in `x=1,y=5/2`
    #[arg(long, value_name = "VALUES")]
    pub(crate) at: Option<Point>,
    /// The format of FILE [default: told from its content]
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<InputFormat>,
}

#[derive(Clone, Copy, ValueEnum)]
enum InputFormat {
    Text,
    Csv,
    Tntp,
    Dimacs,
}

impl Input {
    /// The network, with no variable fixed.
    pub(crate) fn whole(&self, session: &Session) -> Outcome<Network> {
        let reader = if self.drop_zones { Reader::new().without_zones() } else { Reader::new() };
        let reader = match self.input_format {
            None => reader,
            Some(InputFormat::Text) => reader.with_format(Format::Text),
            Some(InputFormat::Csv) => reader.with_format(Format::Csv),
            Some(InputFormat::Tntp) => reader.with_format(Format::Tntp),
            Some(InputFormat::Dimacs) => reader.with_format(Format::Dimacs),
        };
        let mut network = read_network(&reader, &self.file, session)?;
        if let Some(path) = &self.vary {
            let changes = read_network(&Reader::new(), path, session)?;
            network = network.varied(&changes).map_err(|error| error.in_file(path))?;
        }
        let used = crate::show::arcs_by_variable(&network);
        for unused in
            network.parameters().variables().filter(|variable| !used.contains_key(variable))
        {
            session.warn(&format!("`{unused}` has an interval, but is on no arc"));
        }
        Ok(network)
    }

    /// The network, with the variables of `--at` fixed.
    pub(crate) fn sliced(&self, session: &Session) -> Outcome<Network> {
        self.slice(self.whole(session)?)
    }

    pub(crate) fn slice(&self, network: Network) -> Outcome<Network> {
        Ok(match &self.at {
            Some(point) => network.slice(point)?,
            None => network,
        })
    }
}

fn read_network(reader: &Reader, path: &Path, session: &Session) -> Outcome<Network> {
    let (network, warnings) = if path == "-" {
        with_bytes(path, |bytes| reader.parse_with_warnings(bytes))?
    } else {
        reader.read_with_warnings(path)?
    };
    warnings
        .iter()
        .for_each(|warning| session.warn(&format!("{}: {warning}", name(path).display())));
    Ok(network)
}

fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// Parses the text of a file, and names the file in any error.
pub(crate) fn with_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> tropath::Result<T>,
) -> tropath::Result<T> {
    with_bytes(path, |bytes| parse(&tropath::io::decode(bytes)?))
}

fn with_bytes<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> tropath::Result<T>,
) -> tropath::Result<T> {
    let mut piped = Vec::new();
    let bytes = if path == "-" {
        std::io::stdin().read_to_end(&mut piped).map(|_| piped)
    } else {
        std::fs::read(path)
    };
    let parsed = bytes.map_err(tropath::Error::from).and_then(|bytes| parse(&bytes));
    parsed.map_err(|error| error.in_file(name(path)))
}
