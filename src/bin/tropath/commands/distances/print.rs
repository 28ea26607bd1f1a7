//! `tropath distances --pairs` and `--all-targets`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::Error;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::paths::{StarFactors, StarShape, WeightedPath, distances_between, distances_to_each};
use tropath::prelude::*;

use super::{Arguments, Distance, name_width, paths_text, solver};
use crate::commands::limit::Limit;
use crate::commands::load;
use crate::failure::{Failure, Outcome, unless_stopped};
use crate::options::Plain;
use crate::output::path;
use crate::session::Session;

/// The distance of a pair and, on request, its paths; or why it has none.
type Answer<S> = tropath::Result<(S, Vec<WeightedPath<S>>)>;

pub(super) fn pairs(
    network: &Network,
    table: &Path,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let reader = load::reader(&arguments.input, session);
    let mut pairs = load::file(table, session, |bytes| reader.pairs(bytes, network.graph()))?;
    // One more than the limit shows that there are too many.
    pairs.truncate(arguments.limit.map_or(usize::MAX, |limit| limit.saturating_add(1)));
    let control = &session.control;

    if network.parameters().dimension() > 0 {
        let answers =
            with_variables(&solver(network, Direction::Toward, session)?, &pairs, arguments)?;
        return print_pairs(network, &pairs, answers, arguments, session);
    }
    let graph = lengths(network)?;
    if arguments.paths {
        let factors =
            StarFactors::over(Natural, &StarShape::new(&graph, control)?, &graph, control)?;
        let answer = |&(from, to)| Ok((factors.entry(from, to)?, factors.paths(from, to)?));
        return print_pairs(network, &pairs, pairs.iter().map(answer), arguments, session);
    }
    let distances = distances_between(Natural, &graph, &pairs, control)?;
    let answers = distances.into_iter().map_ok(|distance| (distance, Vec::new()));
    print_pairs(network, &pairs, answers, arguments, session)
}

pub(super) fn all_targets(network: &Network, arguments: &Arguments, session: &Session) -> Outcome {
    let most = arguments.limit.map_or(usize::MAX, |limit| limit.saturating_add(1));
    let targets: Vec<NodeId> = network.graph().nodes().take(most).collect();
    if network.parameters().dimension() > 0 {
        let solver = solver(network, Direction::Toward, session)?;
        let columns =
            targets.iter().map(|target| Ok(solver.distances(target)?.distances().to_vec()));
        return print_columns(network, columns, arguments, session);
    }
    let graph = lengths(network)?;
    let columns = distances_to_each(Natural, &graph, &targets, &session.control)?;
    print_columns(network, columns, arguments, session)
}

/// The weights of a network without variables.
fn lengths(network: &Network) -> Outcome<Digraph<MinPlus<Rational>>> {
    let nowhere = Point::new();
    Ok(network.graph().try_map(|weight| weight.evaluate(&nowhere).map(MinPlus::Finite))?)
}

/// The answers in the order of the pairs, from one column for each target.
fn with_variables(
    solver: &Solver,
    pairs: &[(NodeId, NodeId)],
    arguments: &Arguments,
) -> Outcome<Vec<Answer<Polynomial>>> {
    let mut places_by_target: BTreeMap<NodeId, Vec<usize>> = BTreeMap::new();
    for (place, (_, to)) in pairs.iter().enumerate() {
        places_by_target.entry(*to).or_default().push(place);
    }
    let mut answers = vec![Ok((Polynomial::zero(), Vec::new())); pairs.len()];
    for (target, places) in places_by_target {
        let column = solver.distances(target)?;
        for place in places {
            let (from, _) = pairs[place];
            let paths = if arguments.paths { column.paths(from) } else { Vec::new() };
            answers[place] = Ok((column.distances()[from.index()].clone(), paths));
        }
    }
    Ok(answers)
}

fn print_pairs<S: Distance>(
    network: &Network,
    pairs: &[(NodeId, NodeId)],
    answers: impl IntoIterator<Item = Answer<S>>,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let graph = network.graph();
    let width = name_width(graph, pairs.iter().flat_map(|&(from, to)| [from, to]));
    let mut spoiled = Spoiled::default();
    Limit::new(arguments.limit, "pair").each(
        pairs.iter().zip(answers).map(Ok),
        |(pair, answer)| {
            unless_stopped(&session.control)?;
            let (from, to) = (graph.name(pair.0), graph.name(pair.1));
            let answer = spoiled.note(graph, answer)?;
            if arguments.format == Plain::Text {
                let notation = session.text_notation()?;
                let result = match &answer {
                    Ok((distance, paths)) => {
                        format!(
                            "{}\n{}",
                            distance.text(notation),
                            paths_text(graph, paths, notation)
                        )
                    }
                    Err(cycle) => format!("none: {}\n", cycle.text),
                };
                return session.print(&format!(
                    "{:width$}  {:width$}  {result}",
                    quoted(from),
                    quoted(to)
                ));
            }
            let mut json = json!({"from": from, "to": to, "distance": null});
            match answer {
                Ok((distance, paths)) => {
                    json["distance"] = distance.to_string().into();
                    if arguments.paths {
                        json["paths"] =
                            paths.iter().map(|path| path::with_length(graph, path)).collect();
                    }
                }
                Err(cycle) => json["cycle"] = cycle.json,
            }
            session.print(&format!("{json}\n"))
        },
    )?;
    spoiled.outcome(pairs.len(), "pairs")
}

fn print_columns<S: Distance>(
    network: &Network,
    columns: impl Iterator<Item = tropath::Result<Vec<S>>>,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let graph = network.graph();
    let is_text = arguments.format == Plain::Text;
    let width = name_width(graph, graph.nodes());
    // Each name is written once for each target, so it is made ready only once.
    let label = |node| match graph.name(node) {
        name if is_text => format!("  {:width$}  ", quoted(name)),
        name => format!("{}:", json!(name)),
    };
    let labels: Vec<String> = graph.nodes().map(label).collect();
    let mut spoiled = Spoiled::default();
    let columns = graph.nodes().zip(columns).map(Ok);
    Limit::new(arguments.limit, "target").each(columns, |(target, column)| {
        unless_stopped(&session.control)?;
        let target = graph.name(target);
        let column = spoiled.note(graph, column)?;
        let mut output = String::new();
        if is_text {
            let notation = session.text_notation()?;
            _ = writeln!(output, "to {}", quoted(target));
            match column {
                Ok(distances) => {
                    for (label, distance) in labels.iter().zip(&distances) {
                        _ = writeln!(output, "{label}{}", distance.text(notation));
                    }
                }
                Err(cycle) => _ = writeln!(output, "  none: {}", cycle.text),
            }
            return session.print(&output);
        }
        _ = match column {
            Ok(distances) => {
                let entries =
                    labels.iter().zip(&distances).format_with(",", |(label, distance), write| {
                        write(&format_args!("{label}{}", json!(distance.to_string())))
                    });
                writeln!(output, r#"{{"target":{},"distances":{{{entries}}}}}"#, json!(target))
            }
            Err(cycle) => {
                writeln!(
                    output,
                    "{}",
                    json!({"target": target, "distances": null, "cycle": cycle.json})
                )
            }
        };
        session.print(&output)
    })?;
    spoiled.outcome(graph.node_count(), "targets")
}

/// A cycle that spoils a result, in both formats.
struct ShownCycle {
    text: String,
    json: Value,
}

/// The results so far that a cycle has spoiled.
#[derive(Default)]
struct Spoiled {
    count: usize,
    first: Option<String>,
}

impl Spoiled {
    /// Counts a result that a cycle spoils. Any other error ends the command.
    fn note<T, W>(
        &mut self,
        graph: &Digraph<W>,
        result: tropath::Result<T>,
    ) -> Outcome<Result<T, ShownCycle>> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Error::NegativeCycle(cycle) | Error::NoStar(cycle)) => {
                self.count += 1;
                self.first.get_or_insert_with(|| cycle.to_string());
                Ok(Err(ShownCycle {
                    text: cycle.to_string(),
                    json: path::json(graph, cycle.nodes()),
                }))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn outcome(self, total: usize, results: &str) -> Outcome {
        let Some(cycle) = self.first else { return Ok(()) };
        let count = self.count;
        Err(Failure::Negative(format!(
            "cycles spoil {count} of {total} {results}; the first is the {cycle}"
        )))
    }
}
