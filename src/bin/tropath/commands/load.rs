//! From the input options to a network, and from the listing options to its solver.

use std::io::Read;
use std::path::Path;

use itertools::Itertools;
use tropath::io::{Format, Reader};
use tropath::prelude::*;

use crate::failure::{Outcome, refuse};
use crate::options::{Counting, Input, InputFormat, MethodName, Options, TiesName};
use crate::output::variables::arcs_by_variable;
use crate::session::Session;

type Setting = fn(Reader) -> Reader;

/// A reader with the options that hold for `--vary` too.
fn plain_reader(input: &Input, session: &Session) -> Reader {
    let settings: [(bool, Setting); 2] =
        [(input.undirected, Reader::undirected), (input.tropical, Reader::tropical)];
    with_settings(Reader::new().with_control(session.control.clone()), settings)
}

fn with_settings(reader: Reader, settings: [(bool, Setting); 2]) -> Reader {
    settings
        .into_iter()
        .fold(reader, |reader, (is_on, setting)| if is_on { setting(reader) } else { reader })
}

/// A reader with all options but `--range`.
pub(super) fn reader(input: &Input, session: &Session) -> Reader {
    let settings: [(bool, Setting); 2] =
        [(input.drop_zones, Reader::without_zones), (input.drop_zeros, Reader::without_zeros)];
    let reader = with_settings(plain_reader(input, session), settings);
    let reader = input.weight.iter().fold(reader, Reader::with_weight);
    let format = input.input_format.map(|format| match format {
        InputFormat::Text => Format::Text,
        InputFormat::Csv => Format::Csv,
        InputFormat::Tntp => Format::Tntp,
        InputFormat::Dimacs => Format::Dimacs,
        InputFormat::Matrix => Format::Matrix,
        InputFormat::MatrixMarket => Format::MatrixMarket,
        InputFormat::Graphml => Format::GraphMl,
    });
    format.into_iter().fold(input.flow.iter().fold(reader, Reader::with_flow), Reader::with_format)
}

/// The network, with no variable fixed.
pub(super) fn whole(input: &Input, session: &Session) -> Outcome<Network> {
    if let Some(variable) = input.range.iter().map(|(variable, _)| variable).duplicates().next() {
        return refuse(format!("--range is given twice for `{variable}`"));
    }
    if input.flow.is_some() && input.weight.is_none() {
        session.warn("--flow only adds columns; use them as in --weight '[free_flow_time, cost]'");
    }
    let changes = input
        .vary
        .as_ref()
        .map(|path| network(&plain_reader(input, session), path, session))
        .transpose()?;
    // A range belongs to the changes if they name its variable; `x1` is a name in both files.
    let is_changed = |variable: &Variable| {
        let is_numbered =
            variable.name().strip_prefix('x').is_some_and(|rest| rest.parse::<usize>().is_ok());
        !is_numbered
            && changes.as_ref().is_some_and(|own| own.parameters().variables().contains(variable))
    };
    let (late, early): (Vec<_>, Vec<_>) =
        input.range.iter().cloned().partition(|(variable, _)| is_changed(variable));
    let reader = early.into_iter().fold(reader(input, session), |reader, (variable, range)| {
        reader.with_range(variable, range)
    });
    let mut whole = network(&reader, &input.file, session)?;
    if let Some((changes, path)) = changes.zip(input.vary.as_ref()) {
        whole = whole.varied(&changes).map_err(|error| error.in_file(path))?;
    }
    late.into_iter().try_for_each(|(variable, range)| whole.set_interval(variable, range))?;
    let used = arcs_by_variable(&whole);
    for unused in whole.parameters().variables().filter(|variable| !used.contains_key(variable)) {
        session.warn(&format!("`{unused}` has an interval, but is on no arc"));
    }
    Ok(whole)
}

/// The network, with the variables of `--at` fixed.
pub(super) fn sliced(input: &Input, session: &Session) -> Outcome<Network> {
    slice(input, whole(input, session)?)
}

pub(super) fn slice(input: &Input, network: Network) -> Outcome<Network> {
    Ok(match &input.at {
        Some(point) => network.slice(point)?,
        None => network,
    })
}

fn network(reader: &Reader, path: &Path, session: &Session) -> Outcome<Network> {
    if path.is_file() && path != "-" {
        return Ok(warned(path, reader.read_with_warnings(path)?, session));
    }
    Ok(warned(path, with_bytes(path, |bytes| reader.parse_with_warnings(bytes))?, session))
}

pub(super) fn system(path: &Path, session: &Session) -> Outcome<tropath::polyhedra::System> {
    Ok(warned(path, sheet(path, session, Reader::parse_system)?, session))
}

/// Reads a small table that goes with the network.
pub(super) fn sheet<T>(
    path: &Path,
    session: &Session,
    parse: fn(&Reader, &[u8]) -> tropath::Result<T>,
) -> Outcome<T> {
    Ok(with_bytes(path, |bytes| {
        parse(&Reader::new().with_control(session.control.clone()), bytes)
    })?)
}

/// Prints the warnings that came with what was read from a file.
pub(super) fn warned<T>(path: &Path, (read, warnings): (T, Vec<String>), session: &Session) -> T {
    warnings
        .iter()
        .for_each(|warning| session.warn(&format!("{}: {warning}", name(path).display())));
    read
}

fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// Parses the text of a file, and names the file in any error.
pub(super) fn with_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> tropath::Result<T>,
) -> tropath::Result<T> {
    with_bytes(path, |bytes| parse(&tropath::io::decode(bytes)?))
}

pub(super) fn with_bytes<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> tropath::Result<T>,
) -> tropath::Result<T> {
    let mut piped = Vec::new();
    let bytes = if path == "-" {
        std::io::stdin().read_to_end(&mut piped).map(|_| piped)
    } else {
        std::fs::read(path)
    };
    bytes
        .map_err(tropath::Error::from)
        .and_then(|bytes| parse(&bytes))
        .map_err(|error| error.in_file(name(path)))
}

pub(super) fn counter<'n>(
    counting: &Counting,
    solver: Solver<'n>,
    session: &Session,
) -> Solver<'n> {
    let ties = match counting.ties {
        TiesName::Distinct => Ties::Distinct,
        TiesName::All => Ties::All,
    };
    solver
        .with_ties(ties)
        .with_cache_bytes(counting.cache.saturating_mul(1 << 20))
        .with_control(session.control.clone())
}

pub(super) fn solver<'n>(options: &Options, solver: Solver<'n>, session: &Session) -> Solver<'n> {
    let method = match options.method {
        MethodName::Search => Method::Search,
        MethodName::Traversal => Method::Traversal,
    };
    let direction = if options.source.is_some() { Direction::Away } else { Direction::Toward };
    counter(&options.counting, solver.with_direction(direction), session).with_method(method)
}
