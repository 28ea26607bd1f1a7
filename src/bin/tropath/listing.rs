//! Counts and lists for each target, written as they are found.

use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde_json::json;
use tropath::TreeGraph;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::Cell;
use tropath::render::{dot, polymake};

use crate::failure::{Failure, Outcome, refuse};
use crate::options::{Format, Options};
use crate::printer::{Kind, Printer};
use crate::session::Session;
use crate::show;

impl Options {
    /// Prints the count for each target whose count is complete.
    pub(crate) fn print_counts(
        &self,
        solver: &Solver,
        session: &Session,
        count: impl Fn(NodeId) -> Outcome<BigUint> + Sync,
    ) -> Outcome {
        let graph = solver.network().graph();
        let line = |target, count: BigUint| match self.format {
            Format::Json => {
                format!("{}\n", json!({"target": graph.name(target), "count": count.to_string()}))
            }
            _ if !self.all_targets => format!("{count}\n"),
            _ if graph.name(target).contains(char::is_control) => {
                format!("{}\t{count}\n", quoted(graph.name(target)))
            }
            _ => format!("{}\t{count}\n", graph.name(target)),
        };
        if let Some(target) = &self.target {
            let target = graph.node(target)?;
            return session.print(&line(target, count(target)?));
        }
        let mut outcome = Ok(());
        let unless_stopped = |target| {
            if session.control.is_stopped() { Err(Failure::Stopped) } else { count(target) }
        };
        solver.for_each_target(unless_stopped, |target, count| {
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
    pub(crate) fn print_cells<'a, I: Iterator<Item = tropath::Result<Cell<'a>>>>(
        &self,
        network: &'a Network,
        session: &Session,
        kind: Kind,
        cells: impl Fn(NodeId) -> tropath::Result<I>,
    ) -> Outcome {
        let (targets, mut outcome, mut systems) = (self.targets(network)?, Ok(()), Vec::new());
        if self.format == Format::Text {
            session.print(&show::preamble(network, self.full))?;
        }
        let mut printer = Printer::new(network, self, kind);
        for target in targets {
            let listed = if self.format == Format::Polymake {
                let (cells, listed) = self.gather(cells(target)?, kind);
                systems.extend(cells.iter().map(Cell::facets));
                listed
            } else {
                self.print_batches(&mut printer, cells(target)?, session)
            };
            // A limit ends only its own target.
            let goes_on = matches!(listed, Ok(()) | Err(Failure::Partial(_)));
            outcome = listed.and(outcome);
            if !goes_on {
                break;
            }
        }
        if self.format == Format::Polymake {
            session.print(&polymake(&systems)?)?;
        }
        outcome
    }

    /// Writing a cell takes far longer than finding it, so all threads write.
    fn print_batches<'a>(
        &self,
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
        let listed = self.each(cells, kind, |cell| {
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
            if session.control.is_stopped() { Err(Failure::Stopped) } else { Ok(()) }
        });
        flush(&mut batch).and(listed)
    }

    pub(crate) fn print_graph(
        &self,
        solver: &Solver,
        session: &Session,
        kind: Kind,
        trees: &TreeGraph,
    ) -> Outcome {
        let network = solver.network();
        let printer =
            Printer { first: trees.trees().first().cloned(), ..Printer::new(network, self, kind) };
        let cells = || trees.trees().iter().map(|tree| solver.cell(tree));
        match self.format {
            Format::Dot => session.print(&dot::tree_graph(network.graph(), trees, |tree| {
                solver.cell(tree).is_ok_and(|cell| cell.is_region())
            })),
            Format::Json => {
                let cells =
                    cells().map(|cell| Ok(printer.json(&cell?))).collect::<Outcome<Vec<_>>>()?;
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
}
