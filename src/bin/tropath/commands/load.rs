//! From the input options to a network, and from the listing options to its solver.

use std::io::Read;
use std::path::Path;

use itertools::Itertools;
use tropath::algebra::Convention;
use tropath::io::{Reader, Reading};
use tropath::prelude::*;

use crate::failure::{Outcome, flag, refuse};
use crate::options::{Counting, Input, MethodName, Options, SemiringName, TiesName};
use crate::output::variables::arcs_by_variable;
use crate::semirings::{Other, Weight};
use crate::session::Session;

/// The places of the nodes.
pub(super) type Places = Vec<(String, [f64; 2])>;

/// A reader with the options that hold for every file.
pub(super) fn bare_reader(encoding: Option<&str>, session: &Session) -> Reader {
    let reader = Reader::new().with_control(session.control.clone());
    match encoding {
        Some(name) => reader.with_encoding(name),
        None => reader,
    }
}

/// A reader with all options but `--range`.
pub(super) fn reader(input: &Input, session: &Session) -> Reader {
    let mut reader = bare_reader(input.encoding.as_deref(), session);
    if let SemiringName::Tropical(convention) = input.semiring {
        reader = reader.with_convention(convention);
    }
    if let Some(format) = input.input_format {
        reader = reader.with_format(format.into());
    }
    if let Some(weight) = &input.weight {
        reader = reader.with_weight(weight);
    }
    if let Some(name) = &input.from_column {
        reader = reader.with_from_column(name);
    }
    if let Some(name) = &input.to_column {
        reader = reader.with_to_column(name);
    }
    if let Some(missing) = &input.missing {
        reader = reader.with_missing(missing.clone());
    }
    if let Some(path) = &input.flow {
        reader = reader.with_flow(path);
    }
    if input.undirected {
        reader = reader.undirected();
    }
    if input.tropical {
        reader = reader.tropical();
    }
    if input.drop_zones {
        reader = reader.without_zones();
    }
    if input.drop_zeros {
        reader = reader.without_zeros();
    }
    reader
}

/// The network, with no variable fixed.
pub(super) fn whole(input: &Input, session: &Session) -> Outcome<Network> {
    let (network, _) = with_places(input, session)?;
    Ok(network)
}

/// The same, and the places that its own file gives to its nodes.
pub(super) fn with_places(input: &Input, session: &Session) -> Outcome<(Network, Places)> {
    read_network(with_ranges(input, session)?, input, session)
}

/// A reader with all options.
fn with_ranges(input: &Input, session: &Session) -> Outcome<Reader> {
    if let Some(variable) = input.range.iter().map(|(variable, _)| variable).duplicates().next() {
        return refuse(format!("--range is given twice for `{variable}`"));
    }
    if input.flow.is_some() && input.weight.is_none() {
        session.warn("--flow only adds columns; use them as in --weight '[free_flow_time, cost]'");
    }
    let mut reader = reader(input, session);
    for (variable, range) in &input.range {
        reader = reader.with_range(variable.clone(), range.clone());
    }
    Ok(reader)
}

/// The graph of a matrix of numbers, with its weights as they are written, and their convention.
pub(super) fn matrix(input: &Input, session: &Session) -> Outcome<(Digraph<Rational>, Convention)> {
    let (network, _) = read_network(with_ranges(input, session)?.with_diagonal(), input, session)?;
    let (network, nowhere) = (slice(input, network)?, Point::new());
    if let Some(variable) = arcs_by_variable(&network).keys().min() {
        return refuse(format!("this command needs numbers; fix `{variable}` with --at"));
    }
    Ok((
        network.graph_as_written().try_map(|weight| weight.evaluate(&nowhere))?,
        network.convention(),
    ))
}

/// The graph, over a semiring that has no variables.
pub(super) fn weights(
    input: &Input,
    semiring: Other,
    session: &Session,
) -> Outcome<Digraph<Weight>> {
    if input.at.is_some() || input.vary.is_some() {
        return refuse(
            "--at and --vary need min-plus or max-plus; fix a variable as in --range 'x in [2, 2]'",
        );
    }
    let (reader, path) = (with_ranges(input, session)?, &input.file);
    let reading = if is_regular(path) {
        reader.quantities_in_file(path, semiring.quantity())?
    } else {
        with_bytes(path, |bytes| reader.quantities(bytes, semiring.quantity()))?
    };
    Ok(accepted(Some(path), reading, session).try_map(|number| semiring.weight(number))?)
}

fn read_network(reader: Reader, input: &Input, session: &Session) -> Outcome<(Network, Places)> {
    input.semiring.convention()?;
    // FILE is read last, so its places are the ones that stay.
    let mut places = Places::new();
    let mut read = |reader: &Reader, path: &Path| -> Outcome<Network> {
        let reading = network(reader, path)?;
        places = reading.coordinates().to_vec();
        Ok(accepted(Some(path), reading, session))
    };
    let whole = match &input.vary {
        Some(changes) => reader.read_varied(&input.file, changes, read)?,
        None => read(&reader, &input.file)?,
    };
    let used = arcs_by_variable(&whole);
    for unused in whole.parameters().variables().filter(|variable| !used.contains_key(variable)) {
        session.warn(&format!("`{unused}` has an interval, but is on no arc"));
    }
    Ok((whole, places))
}

/// The network, with the variables of `--at` fixed.
pub(super) fn sliced(input: &Input, session: &Session) -> Outcome<Network> {
    slice(input, whole(input, session)?)
}

/// Fixes the variables of `--at`.
pub(super) fn slice(input: &Input, network: Network) -> Outcome<Network> {
    Ok(match &input.at {
        Some(point) => network.slice(point)?,
        None => network,
    })
}

/// Only a regular file's extension says something about its format.
fn is_regular(path: &Path) -> bool {
    path.is_file() && path != "-"
}

fn network(reader: &Reader, path: &Path) -> tropath::Result<Reading<Network>> {
    if is_regular(path) {
        reader.network_in_file(path)
    } else {
        with_bytes(path, |bytes| reader.network(bytes))
    }
}

/// The linear system in a file.
pub(super) fn system(
    path: &Path,
    encoding: Option<&str>,
    session: &Session,
) -> Outcome<tropath::polyhedra::System> {
    file(path, session, |bytes| bare_reader(encoding, session).system(bytes))
}

/// Reads a file, and prints its warnings.
pub(super) fn file<T>(
    path: &Path,
    session: &Session,
    read: impl FnOnce(&[u8]) -> tropath::Result<Reading<T>>,
) -> Outcome<T> {
    Ok(accepted(Some(path), with_bytes(path, read)?, session))
}

/// Tells the session of the warnings and decimals that came with this file, or with an argument.
pub(super) fn accepted<T>(path: Option<&Path>, reading: Reading<T>, session: &Session) -> T {
    for warning in reading.worded_warnings(flag) {
        match path {
            Some(path) => session.warn(&format!("{}: {warning}", name(path).display())),
            None => session.warn(&warning),
        }
    }
    session.follow_decimals(reading.has_decimals());
    reading.into_value()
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
    bytes
        .map_err(tropath::Error::from)
        .and_then(|bytes| parse(&bytes))
        .map_err(|error| error.in_file(name(path)))
}

/// The solver with the options for counting.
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

/// The solver with the options for listing.
pub(super) fn solver<'n>(options: &Options, solver: Solver<'n>, session: &Session) -> Solver<'n> {
    let method = match options.method {
        MethodName::Search => Method::Search,
        MethodName::Traversal => Method::Traversal,
    };
    let direction = if options.source.is_some() { Direction::Away } else { Direction::Toward };
    counter(&options.counting, solver.with_direction(direction), session).with_method(method)
}
