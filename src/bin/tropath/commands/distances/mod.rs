//! `tropath distances`.

mod print;

use std::collections::BTreeMap;
use std::path::PathBuf;

use itertools::Itertools;
use tropath::algebra::SemiringOn;
use tropath::graph::NodeId;
use tropath::paths::{
    ColumnWithPaths, StarFactors, StarShape, distances_between, distances_for_each,
};
use tropath::prelude::*;

use super::load;
use crate::failure::{Outcome, refuse};
use crate::options::{Input, Plain, SemiringName};
use crate::output::style::Style;
use crate::semirings::Other;
use crate::session::Session;
use print::{Answer, Printer};

/// Print each node's distance to a target or from a source, as a number or a tropical polynomial
///
/// This is one column or row of the Kleene star, or some of its entries, or all its columns, for a
/// network of any size. Arcs may be negative.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("root").required(true), after_help = "\
Examples:
  tropath distances example-9.txt --target a --paths
  tropath distances Sydney_net.tntp --source 10000 --format json
  tropath distances Sydney_net.tntp --pairs trips.csv
  tropath distances pipes.csv --source well --semiring widest")]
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

/// Which distances are wanted.
enum Question {
    /// Those to one node, or from it.
    Line(NodeId, Direction),
    Pairs(Vec<(NodeId, NodeId)>),
    Columns(Vec<NodeId>),
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    let input = &arguments.input;
    if arguments.pairs.as_ref().is_some_and(|table| table == "-") && input.file == *"-" {
        return refuse("only one of FILE and --pairs can be standard input");
    }
    if let SemiringName::Other(semiring) = input.semiring {
        if arguments.paths && !matches!(semiring, Other::Widest | Other::Reliable | Other::Boolean)
        {
            return refuse(
                "--paths needs an idempotent ⊕: min-plus, max-plus, widest, reliable or boolean",
            );
        }
        let graph = load::weights(input, semiring, session)?;
        return of_weights(
            semiring,
            semiring,
            &graph,
            question(&graph, arguments, session)?,
            arguments,
            session,
        );
    }
    let network = load::sliced(input, session)?;
    let (convention, question) =
        (network.convention(), question(network.graph(), arguments, session)?);
    if network.parameters().dimension() > 0 {
        return with_variables(&network, question, arguments, session);
    }

    // Without variables, the distances are numbers.
    let nowhere = Point::new();
    let graph = network.graph().try_map(|weight| weight.evaluate(&nowhere).map(MinPlus::Finite))?;
    if let Question::Line(root, direction) = question
        && arguments.paths
    {
        let column =
            ColumnWithPaths::<MinPlus<Rational>>::new(&graph, root, direction, &session.control)
                .map_err(|error| error.in_convention(convention))?;
        let answers = graph.nodes().map(|node| Ok(answer(&column, node, arguments)));
        return Printer::new(&graph, convention, arguments, session).column(answers);
    }
    of_weights(Natural, convention, &graph, question, arguments, session)
}

fn question<W>(graph: &Digraph<W>, arguments: &Arguments, session: &Session) -> Outcome<Question> {
    // One more than the limit shows that there are too many.
    let most = arguments.limit.map_or(usize::MAX, |limit| limit.saturating_add(1));
    Ok(match (&arguments.target, &arguments.source, &arguments.pairs) {
        (Some(target), _, _) => Question::Line(graph.node(target)?, Direction::Toward),
        (_, Some(source), _) => Question::Line(graph.node(source)?, Direction::Away),
        (_, _, Some(table)) => {
            let reader = load::reader(&arguments.input, session);
            let mut pairs = load::file(table, session, |bytes| reader.pairs(bytes, graph))?;
            pairs.truncate(most);
            Question::Pairs(pairs)
        }
        _ => Question::Columns(graph.nodes().take(most).collect()),
    })
}

/// Answers the question for weights without variables.
fn of_weights<S: Clone + PartialEq>(
    semiring: impl SemiringOn<S>,
    style: impl Style<S>,
    graph: &Digraph<S>,
    question: Question,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let (control, printer) = (&session.control, Printer::new(graph, style, arguments, session));
    let with_paths = |semiring| {
        let factors =
            StarFactors::over(semiring, &StarShape::new(graph, control)?, graph, control)?;
        Ok::<_, tropath::Error>(move |(from, to): (NodeId, NodeId)| {
            let paths = factors.paths(from, to)?;
            Ok(Answer { distance: factors.entry(from, to)?, paths })
        })
    };
    match question {
        Question::Line(root, direction) if arguments.paths => {
            let pair =
                |node| if direction == Direction::Away { (root, node) } else { (node, root) };
            printer.column(graph.nodes().map(pair).map(with_paths(semiring)?))
        }
        Question::Line(root, direction) => {
            let column = distances_for_each(semiring, graph, &[root], direction, control)?;
            printer.column(column.flatten_ok().map_ok(Answer::from))
        }
        Question::Pairs(pairs) if arguments.paths => {
            printer.pairs(&pairs, pairs.iter().copied().map(with_paths(semiring)?))
        }
        Question::Pairs(pairs) => {
            let distances = distances_between(semiring, graph, &pairs, control)?;
            printer.pairs(&pairs, distances.into_iter().map_ok(Answer::from))
        }
        Question::Columns(targets) => printer.columns(distances_for_each(
            semiring,
            graph,
            &targets,
            Direction::Toward,
            control,
        )?),
    }
}

/// Answers the question by one column of polynomials for each root.
fn with_variables(
    network: &Network,
    question: Question,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let (graph, convention) = (network.graph(), network.convention());
    let solver = Solver::signed(network, &session.control)?;
    if let Some(domain) = solver.domain().map(|domain| domain.system())
        && !domain.constraints().iter().all(|row| network.parameters().implies(row))
    {
        let (domain, gain) = (session.exact_notation().of(domain), convention.gain());
        session.warn(&format!("these are the distances where no cycle is {gain}: {domain}"));
    }
    let printer = Printer::new(graph, convention, arguments, session);
    match question {
        Question::Line(root, direction) => {
            let column = solver.with_direction(direction).distances(root)?;
            printer.column(graph.nodes().map(|node| Ok(answer(&column, node, arguments))))
        }
        Question::Pairs(pairs) => {
            let mut places_by_target: BTreeMap<NodeId, Vec<usize>> = BTreeMap::new();
            for (place, (_, to)) in pairs.iter().enumerate() {
                places_by_target.entry(*to).or_default().push(place);
            }
            let mut answers = BTreeMap::new();
            for (target, places) in places_by_target {
                let column = solver.distances(target)?;
                answers.extend(
                    places
                        .into_iter()
                        .map(|place| (place, answer(&column, pairs[place].0, arguments))),
                );
            }
            printer.pairs(&pairs, answers.into_values().map(Ok))
        }
        Question::Columns(targets) => printer.columns(
            targets.iter().map(|target| Ok(solver.distances(target)?.distances().to_vec())),
        ),
    }
}

fn answer<S: tropath::algebra::Idempotent>(
    column: &ColumnWithPaths<S>,
    node: NodeId,
    arguments: &Arguments,
) -> Answer<S> {
    let paths = if arguments.paths { column.paths(node) } else { Vec::new() };
    Answer { distance: column.distances()[node.index()].clone(), paths }
}
