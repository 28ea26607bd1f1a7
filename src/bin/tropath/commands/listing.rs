//! Counts and lists for each target, written as they are found.

use std::collections::HashMap;

use serde_json::json;
use tropath::TreeGraph;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::Cell;
use tropath::render::{dot, tikz};

use super::batches::{Batches, Entry};
use super::limit::Limit;
use crate::failure::{Failure, Outcome, refuse, unless_stopped};
use crate::options::{Format, Options};
use crate::output::cell::{CellKind, Printer, root_json};
use crate::output::{polymake, show};
use crate::session::Session;

/// The target that was named, or else all nodes.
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
        // The first failure is kept, unless it is only a limit.
        if matches!(outcome, Ok(()) | Err(Failure::Partial(_))) && printed.is_err() {
            outcome = printed;
        }
    });
    outcome
}

/// Prints the cells of each target in the chosen format.
pub(super) fn print_cells<'a, I: Iterator<Item = tropath::Result<Entry<'a>>> + Send>(
    options: &'a Options,
    solver: &'a Solver<'a>,
    session: &'a Session,
    kind: CellKind,
    cells: impl Fn(NodeId) -> tropath::Result<I> + Sync,
) -> Outcome {
    let network = solver.network();
    let targets = targets(options, network)?;
    let limit = Limit::new(options.limit, kind.name());
    if options.compact && options.format != Format::Json {
        return refuse("--compact is for --format json");
    }
    if options.format != Format::Polymake {
        let printer = Printer::new(solver, options, kind, session)?;
        session.print(&printer.preamble())?;
        return Batches::new(&printer, session)
            .print(&targets, |&target| Ok(limit.capped(cells(target)?)));
    }
    // One script holds all cells. A limit ends only its own target.
    let mut outcome = Ok(());
    for (place, target) in targets.into_iter().enumerate() {
        let cells = cells(target)?;
        if place == 0 {
            session.print_frame(&polymake::start()?, polymake::END)?;
        }
        let listed = limit.each(cells, |Entry { cell, .. }| {
            session.print(&polymake::line(cell.shape(&session.control)?.facets())?)
        });
        match listed {
            Err(Failure::Partial(_)) => outcome = listed,
            _ => listed?,
        }
    }
    outcome
}

/// Prints a graph of trees, for `--graph`.
pub(super) fn print_graph(
    options: &Options,
    solver: &Solver,
    session: &Session,
    kind: CellKind,
    trees: &TreeGraph,
) -> Outcome {
    let network = solver.network();
    let cells = || trees.trees().iter().map(|tree| solver.cell(tree));
    match options.format {
        Format::Dot | Format::Tikz => {
            let is_region = |cell: tropath::Result<Cell>| {
                Ok(cell?.shape(&session.control)?.dimension()
                    == Some(network.parameters().dimension()))
            };
            let marks: HashMap<_, _> = trees
                .trees()
                .iter()
                .zip(cells().map(is_region).collect::<Outcome<Vec<_>>>()?)
                .collect();
            session.print(&if options.format == Format::Dot {
                dot::tree_graph(&network.graph_as_written(), trees, |tree| marks[tree])
            } else {
                tikz::tree_graph(&network.graph_as_written(), trees, |tree| marks[tree])?
            })
        }
        Format::Json => {
            let printer = Printer::new(solver, options, kind, session)?;
            let lines = cells()
                .map(|cell| Ok(printer.alone(1, &cell?)?.trim_end().to_owned()))
                .collect::<Outcome<Vec<_>>>()?;
            let edges = json!(trees.edges());
            let components = json!(trees.components());
            session.print(&format!(
                "{{\"trees\":[{}],\"edges\":{edges},\"components\":{components}}}\n",
                lines.join(",")
            ))
        }
        Format::Text => {
            let printer = Printer::new(solver, options, kind, session)?;
            Batches::new(&printer, session)
                .print(&[()], |()| Ok(cells().map(|cell| Ok(Entry::from(cell?)))))?;
            session.print(&show::neighbours(trees))
        }
        _ => refuse("--graph has the formats text, json, dot and tikz"),
    }
}
