//! `tropath distances`.

mod many;

use std::fmt::Display;
use std::path::PathBuf;

use serde_json::{Value, json};
use tropath::algebra::Idempotent;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::paths::{ColumnWithPaths, WeightedPath, distances};
use tropath::prelude::*;

use super::limit::Limit;
use super::load;
use crate::failure::{Outcome, refuse, unless_stopped};
use crate::options::{Input, Plain};
use crate::output::notation::Notation;
use crate::output::path;
use crate::session::Session;

/// Print each node's distance to a target or from a source, as a number or a tropical polynomial
///
/// This is one column or row of the Kleene star, or some of its entries, or all its columns, for a
/// network of any size. Arcs may be negative.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("root").required(true), after_help = "\
Examples:
  tropath distances example-9.txt --target a --paths
  tropath distances Sydney_net.tntp --source 10000 --format json
  tropath distances Sydney_net.tntp --pairs trips.csv")]
pub(crate) struct Arguments {
    /// The node to which all paths lead
    #[arg(long, short, value_name = "NODE", group = "root", allow_hyphen_values = true)]
    target: Option<String>,
    /// The node from which all paths lead
    #[arg(long, short, value_name = "NODE", group = "root", allow_hyphen_values = true)]
    source: Option<String>,
    /// The distance of each pair in a table with the columns `from` and `to`
    #[arg(long, value_name = "TABLE", group = "root")]
    pairs: Option<PathBuf>,
    /// The distances to each node in turn
    #[arg(long, group = "root", conflicts_with = "paths")]
    all_targets: bool,
    /// Also a path for each term
    #[arg(long)]
    paths: bool,
    /// Stop after N nodes, pairs or targets
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    if arguments.pairs.as_ref().is_some_and(|table| table == "-") && arguments.input.file == *"-" {
        return refuse("only one of FILE and --pairs can be standard input");
    }
    let network = load::sliced(&arguments.input, session)?;
    if let Some(table) = &arguments.pairs {
        return many::pairs(&network, table, arguments, session);
    } else if arguments.all_targets {
        return many::all_targets(&network, arguments, session);
    }
    let control = &session.control;
    let direction = if arguments.source.is_some() { Direction::Away } else { Direction::Toward };
    let root = network.graph().node(
        arguments.target.as_deref().or(arguments.source.as_deref()).unwrap_or_default().to_owned(),
    )?;
    if network.parameters().dimension() > 0 {
        let solver = solver(&network, direction, session)?;
        return print_column(&network, &solver.distances(root)?, arguments, session);
    }

    // Without variables, the distances are numbers.
    let graph = network.evaluate(&Point::new())?;
    if arguments.paths {
        let column = ColumnWithPaths::<MinPlus<_>>::new(&graph, root, direction, control)?;
        return print_column(&network, &column, arguments, session);
    }
    let distances = distances::<MinPlus<_>, _>(&graph, root, direction, control)?;
    print(&network, &distances, |_| Vec::new(), arguments, session)
}

/// The solver of a network with variables. It warns if cycles make the domain smaller than the box.
fn solver<'n>(
    network: &'n Network,
    direction: Direction,
    session: &Session,
) -> Outcome<Solver<'n>> {
    let solver = Solver::signed(network, &session.control)?.with_direction(direction);
    if let Some(domain) = solver.domain().map(|domain| domain.system())
        && !domain.constraints().iter().all(|row| network.parameters().implies(row))
    {
        let domain = session.exact_notation().of(domain);
        session.warn(&format!("these are the distances where no cycle is negative: {domain}"));
    }
    Ok(solver)
}

/// The width of a column of text that holds these names, but for very long ones.
fn name_width<W>(graph: &Digraph<W>, nodes: impl Iterator<Item = NodeId>) -> usize {
    nodes.map(|node| quoted(graph.name(node)).chars().count()).max().unwrap_or(0).min(40)
}

/// A line for each path.
fn paths_text<W, S: Distance>(
    graph: &Digraph<W>,
    paths: &[WeightedPath<S>],
    notation: Notation,
) -> String {
    let mut text = String::new();
    for path in paths {
        let length = path.weight().text(notation);
        text += &format!("  {length}  by {}\n", path::text(graph, path.nodes()));
    }
    text
}

/// What a distance can be.
trait Distance: Idempotent + Display {
    fn text(&self, notation: Notation) -> String;
}

impl Distance for Polynomial {
    fn text(&self, notation: Notation) -> String {
        notation.of(self).to_string()
    }
}

impl Distance for MinPlus<Rational> {
    fn text(&self, notation: Notation) -> String {
        self.finite().map_or("inf".into(), |length| notation.or_fractions().number(length))
    }
}

fn print_column<S: Distance>(
    network: &Network,
    column: &ColumnWithPaths<S>,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    print(
        network,
        column.distances(),
        |node| if arguments.paths { column.paths(node) } else { Vec::new() },
        arguments,
        session,
    )
}

fn print<S: Distance>(
    network: &Network,
    distances: &[S],
    paths: impl Fn(NodeId) -> Vec<WeightedPath<S>>,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let graph = network.graph();
    let width = name_width(graph, graph.nodes());
    Limit::new(arguments.limit, "node").each(graph.nodes().map(Ok), |node| {
        unless_stopped(&session.control)?;
        let name = graph.name(node);
        let distance = &distances[node.index()];
        let paths = paths(node);
        if arguments.format == Plain::Text {
            let notation = session.text_notation()?;
            let text = format!("{:width$}  {}\n", quoted(name), distance.text(notation));
            return session.print(&(text + &paths_text(graph, &paths, notation)));
        }
        let mut json = json!({"node": name, "distance": distance.to_string()});
        if arguments.paths {
            json["paths"] =
                paths.iter().map(|path| path::with_length(graph, path)).collect::<Value>();
        }
        session.print(&format!("{json}\n"))
    })
}
