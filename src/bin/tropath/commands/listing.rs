//! Counts and lists for each target, written as they are found.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde_json::json;
use tropath::TreeGraph;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::Cell;
use tropath::render::{dot, polymake};

use super::limit::Limit;
use crate::failure::{Failure, Outcome, refuse, unless_stopped};
use crate::options::{Format, Options};
use crate::output::cell::{Kind, Printer, root_json};
use crate::output::{show, variables};
use crate::session::Session;

pub(super) fn targets(options: &Options, network: &Network) -> Outcome<Vec<NodeId>> {
    match options.root() {
        Some(target) => Ok(vec![network.graph().node(target)?]),
        None => Ok(network.graph().nodes().collect()),
    }
}

/// Prints the count for each target whose count is complete.
pub(super) fn print_counts(
    options: &Options,
    solver: &Solver,
    session: &Session,
    count: impl Fn(NodeId) -> Outcome<BigUint> + Sync,
) -> Outcome {
    let graph = solver.network().graph();
    let line = |target, count: BigUint| match options.format {
        Format::Json => {
            let mut json = root_json(graph.name(target), solver.direction());
            json["count"] = count.to_string().into();
            format!("{json}\n")
        }
        _ if !options.all_targets => format!("{count}\n"),
        _ if graph.name(target).contains(char::is_control) => {
            format!("{}\t{count}\n", quoted(graph.name(target)))
        }
        _ => format!("{}\t{count}\n", graph.name(target)),
    };
    if let Some(target) = options.root() {
        let target = graph.node(target)?;
        return session.print(&line(target, count(target)?));
    }
    let mut outcome = Ok(());
    let work = |target| unless_stopped(&session.control).and_then(|()| count(target));
    solver.for_each_target(work, |target, count| {
        let printed = count.and_then(|count| session.print(&line(target, count)));
        if matches!(printed, Err(Failure::PipeClosed | Failure::Refused(_))) {
            session.control.stop();
        }
        if matches!(outcome, Ok(()) | Err(Failure::Partial(_))) && printed.is_err() {
            outcome = printed;
        }
    });
    outcome
}

/// Prints the cells of each target in the chosen format.
pub(super) fn print_cells<'a, I: Iterator<Item = tropath::Result<Cell<'a>>>>(
    options: &Options,
    solver: &Solver<'a>,
    session: &Session,
    kind: Kind,
    cells: impl Fn(NodeId) -> tropath::Result<I>,
) -> Outcome {
    let network = solver.network();
    let (targets, mut outcome, mut systems) = (targets(options, network)?, Ok(()), Vec::new());
    if options.format == Format::Text {
        session.print(&variables::preamble(network, options.full))?;
    }
    let mut printer = Printer::new(solver, options, kind, &session.control);
    for target in targets {
        let listed = if options.format == Format::Polymake {
            let facets = cells(target)?.map(|cell| Ok(cell?.shape(&session.control)?.facets));
            let (facets, listed) = Limit(options.limit, kind.name()).gather(facets);
            systems.extend(facets);
            listed
        } else {
            print_batches(options, &mut printer, cells(target)?, session)
        };
        // A limit ends only its own target.
        let goes_on = matches!(listed, Ok(()) | Err(Failure::Partial(_)));
        outcome = listed.and(outcome);
        if !goes_on {
            break;
        }
    }
    if options.format == Format::Polymake {
        session.print(&polymake(&systems)?)?;
    }
    outcome
}

/// Writing a cell takes far longer than finding it, so all threads write.
fn print_batches<'a>(
    options: &Options,
    printer: &mut Printer,
    cells: impl Iterator<Item = tropath::Result<Cell<'a>>>,
    session: &Session,
) -> Outcome {
    const MOST_NODES: usize = 50_000;
    const LONGEST_WAIT: Duration = Duration::from_millis(50);
    let most = (MOST_NODES / printer.network.graph().node_count()).clamp(2, 512);
    let (kind, mut size) = (printer.kind, 1);
    let (mut batch, mut written, mut since) = (Vec::new(), 0, Instant::now());
    let mut flush = |batch: &mut Vec<Cell<'a>>| {
        if let (0, Some(first)) = (written, batch.first()) {
            printer.first = Some(first.tree().clone());
        }
        let texts: Vec<_> = batch
            .par_drain(..)
            .enumerate()
            .map(|(place, cell)| printer.cell(written + place + 1, &cell))
            .collect();
        written += texts.len();
        texts.into_iter().try_for_each(|text| session.print(&text?))
    };
    let listed = Limit(options.limit, kind.name()).each(cells, |cell| {
        batch.push(cell);
        if batch.len() >= size || since.elapsed() >= LONGEST_WAIT {
            flush(&mut batch)?;
            // Batches grow only while they are quick, so that results keep coming.
            size = if since.elapsed() < LONGEST_WAIT {
                most.min(2 * size)
            } else {
                rayon::current_num_threads()
            };
            since = Instant::now();
        }
        unless_stopped(&session.control)
    });
    flush(&mut batch).and(listed)
}

pub(super) fn print_graph(
    options: &Options,
    solver: &Solver,
    session: &Session,
    kind: Kind,
    trees: &TreeGraph,
) -> Outcome {
    let network = solver.network();
    let printer = Printer {
        first: trees.trees().first().cloned(),
        ..Printer::new(solver, options, kind, &session.control)
    };
    let cells = || trees.trees().iter().map(|tree| solver.cell(tree));
    match options.format {
        Format::Dot => {
            let is_region = |cell: tropath::Result<Cell>| {
                Ok(cell?.shape(&session.control)?.dimension
                    == Some(network.parameters().dimension()))
            };
            let marks: HashMap<_, _> = trees
                .trees()
                .iter()
                .zip(cells().map(is_region).collect::<Outcome<Vec<_>>>()?)
                .collect();
            session.print(&dot::tree_graph(network.graph(), trees, |tree| marks[tree]))
        }
        Format::Json => {
            let cells = cells().map(|cell| printer.json(&cell?)).collect::<Outcome<Vec<_>>>()?;
            let (edges, components) = (trees.edges(), trees.components());
            let json = json!({"trees": cells, "edges": edges, "components": components});
            session.print(&format!("{json}\n"))
        }
        Format::Text => {
            (1..)
                .zip(cells())
                .try_for_each(|(number, cell)| session.print(&printer.cell(number, &cell?)?))?;
            session.print(&show::neighbours(trees))
        }
        _ => refuse("--graph has the formats text, json and dot"),
    }
}
