//! What `trees` and `regions` share: their options, their counts and their lists.

use clap::{Args, ValueEnum};
use rayon::prelude::*;
use serde_json::json;
use tropath::TreeGraph;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::Cell;
use tropath::render::{dot, polymake};

use crate::failure::{Failure, Outcome, refuse};
use crate::session::Session;
use crate::show::{self, Kind, Printer};

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub(crate) struct Options {
    /// The node to which all paths lead
    #[arg(long, short, value_name = "NODE", group = "targets", allow_hyphen_values = true)]
    pub(crate) target: Option<String>,
    /// Every node as the target in turn
    #[arg(long, group = "targets")]
    pub(crate) all_targets: bool,
    /// Print only the number; with --all-targets a line for each node: name, tab, number
    #[arg(long)]
    pub(crate) count: bool,
    /// Stop once a target has more than N results
    #[arg(long, value_name = "N")]
    pub(crate) limit: Option<usize>,
    /// The graph of neighbours: G(D) for trees, the dual graph for regions
    #[arg(long, requires = "target", conflicts_with_all = ["count", "limit"])]
    pub(crate) graph: bool,
    /// Show every arc and side of the box, also for a large network
    #[arg(long)]
    pub(crate) full: bool,
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,
    #[command(flatten)]
    counting: Counting,
}

#[derive(Args)]
pub(crate) struct Counting {
    /// Which of the trees with equal distances count; a region always comes once
    #[arg(long, value_enum, default_value_t)]
    ties: TiesName,
    /// Memory for the results of subproblems
    #[arg(long, value_name = "MEGABYTES", default_value_t = 1024)]
    cache: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    /// JSON Lines
    Json,
    /// Graphviz: the network with each tree marked, or the graph of --graph
    Dot,
    /// A picture of the regions, for one or two free variables
    Svg,
    /// That picture in TikZ
    Latex,
    /// Each cell for cddlib
    Ine,
    /// The cells as a polymake script
    Polymake,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum TiesName {
    /// One for each distance vector
    #[default]
    Distinct,
    /// Every tree
    All,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum MethodName {
    /// The complete search
    #[default]
    Search,
    /// The paper's Algorithm 2, which finds every region but can miss trees
    Traversal,
}

impl Counting {
    pub(crate) fn solver<'n>(
        &self,
        network: &'n Network,
        session: &Session,
    ) -> Outcome<Solver<'n>> {
        let ties = match self.ties {
            TiesName::Distinct => Ties::Distinct,
            TiesName::All => Ties::All,
        };
        let solver = Solver::new(network)?
            .with_ties(ties)
            .with_cache_bytes(self.cache.saturating_mul(1 << 20));
        Ok(solver.with_control(session.control.clone()))
    }
}

impl Options {
    pub(crate) fn solver<'n>(
        &self,
        network: &'n Network,
        session: &Session,
    ) -> Outcome<Solver<'n>> {
        let method = match self.method {
            MethodName::Search => Method::Search,
            MethodName::Traversal => Method::Traversal,
        };
        Ok(self.counting.solver(network, session)?.with_method(method))
    }

    pub(crate) fn targets(&self, network: &Network) -> Outcome<Vec<NodeId>> {
        match &self.target {
            Some(target) => Ok(vec![network.graph().node(target)?]),
            None => Ok(network.graph().nodes().collect()),
        }
    }

    fn over_limit(&self, kind: Kind) -> Failure {
        Failure::Partial(format!(
            "there are more {kind}s than the --limit of {}",
            self.limit.unwrap_or(usize::MAX)
        ))
    }

    /// The number of results, unless it is over the limit.
    pub(crate) fn tally<T>(
        &self,
        results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
    ) -> Outcome<BigUint> {
        let mut count = 0;
        self.each(results, kind, |_| {
            count += 1_u64;
            Ok(())
        })?;
        Ok(count.into())
    }

    /// The results up to the limit, and whether they are all.
    pub(crate) fn gather<T>(
        &self,
        results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
    ) -> (Vec<T>, Outcome) {
        let mut gathered = Vec::new();
        let outcome = self.each(results, kind, |result| {
            gathered.push(result);
            Ok(())
        });
        (gathered, outcome)
    }

    /// Hands over the results up to the limit, and fails if there are more.
    pub(crate) fn each<T>(
        &self,
        mut results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
        mut take: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        results
            .by_ref()
            .take(self.limit.unwrap_or(usize::MAX))
            .try_for_each(|result| take(result?))?;
        results.next().transpose()?.map_or(Ok(()), |_| Err(self.over_limit(kind)))
    }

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
        for target in targets {
            let listed = if self.format == Format::Polymake {
                let (cells, listed) = self.gather(cells(target)?, kind);
                systems.extend(cells.iter().map(Cell::facets));
                listed
            } else {
                self.print_batches(Printer::new(network, self, kind), cells(target)?, session)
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
        mut printer: Printer,
        cells: impl Iterator<Item = tropath::Result<Cell<'a>>>,
        session: &Session,
    ) -> Outcome {
        const MOST_NODES: usize = 50_000;
        const LONGEST_WAIT: std::time::Duration = std::time::Duration::from_millis(50);
        let (kind, size) =
            (printer.kind, (MOST_NODES / printer.network.graph().node_count()).clamp(2, 512));
        let (mut batch, mut written, mut since) = (Vec::new(), 0, std::time::Instant::now());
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
                since = std::time::Instant::now();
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
                session.print(&format!("{}\n", json!({"trees": cells, "edges": trees.edges(), "components": trees.components()})))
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
