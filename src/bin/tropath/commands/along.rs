//! `tropath regions --along`.

use std::path::Path;

use itertools::Itertools;
use serde_json::{Map, Value, json};
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::Stretch;

use super::limit::Limit;
use super::load;
use crate::failure::{Outcome, refuse, unless_stopped};
use crate::options::{Format, Input, Options};
use crate::output::cell::arrow;
use crate::output::notation::Notation;
use crate::output::show::FEW_NODES;
use crate::session::Session;

pub(super) fn run(table: &Path, options: &Options, input: &Input, session: &Session) -> Outcome {
    if !matches!(options.format, Format::Text | Format::Json) {
        return refuse("--along has the formats text and json");
    }
    let network = load::sliced(input, session)?;
    let graph = network.graph();
    let reader = load::bare_reader(input.encoding.as_deref(), session);
    let mut path = load::file(table, session, |bytes| reader.timetable(bytes))?;
    let columns: Vec<Variable> =
        path.iter().take(1).flat_map(|(_, point)| point).map(|(own, _)| own.clone()).collect();
    let sources = columns_of(&network, &columns);
    for unknown in columns.iter().filter(|own| sources.iter().all(|(_, column)| column != own)) {
        session.warn(&format!(
            "the column `{unknown}` is no free variable of the network, and is skipped"
        ));
    }
    for (_, point) in &mut path {
        *point = sources
            .iter()
            .filter_map(|&(own, column)| Some((own.clone(), point.get(column)?.clone())))
            .collect();
    }
    let solver = load::solver(options, Solver::signed(&network, &session.control)?, session);
    let stretches = solver.along(options.root().cloned().unwrap_or_default(), &path)?;
    let limit = Limit(options.limit, "span");
    if options.count {
        let count = limit.tally(stretches.iter().map(Ok))?;
        return session.print(&if options.format == Format::Json {
            format!("{}\n", json!({"count": count.to_string()}))
        } else {
            format!("{count}\n")
        });
    }
    limit.each(stretches.iter().enumerate().map(Ok), |(place, stretch)| {
        unless_stopped(&session.control)?;
        if options.format == Format::Json {
            return session.print(&format!("{}\n", json(graph, stretch)));
        }
        let is_brief = !options.full && graph.node_count() > FEW_NODES;
        let before = place.checked_sub(1).filter(|_| is_brief).map(|place| &stretches[place].tree);
        let gap = if place == 0 { "" } else { "\n" };
        let notation = session.text_notation()?;
        session.print(&(gap.to_owned() + &text(&solver, stretch, before, notation)))
    })
}

/// The column of each variable: the one with its name, or else the only one with it in other capitals.
fn columns_of<'a>(
    network: &'a Network,
    columns: &'a [Variable],
) -> Vec<(&'a Variable, &'a Variable)> {
    let variables = || network.parameters().variables();
    let column = |own: &'a Variable| {
        let alike = columns.iter().filter(|column| column.name().eq_ignore_ascii_case(own.name()));
        let unclaimed = alike.clone().filter(|column| !variables().contains(column));
        Some((own, alike.clone().find(|column| *column == own).or(unclaimed.exactly_one().ok())?))
    };
    variables().filter_map(column).collect()
}

fn json(graph: &Digraph<Affine>, Stretch { from, to, tree, .. }: &Stretch) -> Value {
    let (mut next, mut arc) = (Map::new(), Map::new());
    for node in graph.nodes() {
        let name = || graph.name(node).to_owned();
        next.extend(tree.next(graph, node).map(|own| (name(), graph.name(own).into())));
        arc.extend(tree.arc(node).map(|own| (name(), own.index().into())));
    }
    json!({"from": from.to_string(), "to": to.to_string(), "next": next, "arc": arc})
}

/// With an earlier tree, only what changes.
fn text(
    solver: &Solver,
    Stretch { from, to, tree, .. }: &Stretch,
    before: Option<&Tree>,
    notation: Notation,
) -> String {
    let (graph, arrow) = (solver.network().graph(), arrow(solver.direction()));
    let changed =
        graph.nodes().filter(|&node| before.is_none_or(|own| own.arc(node) != tree.arc(node)));
    let lines = changed.filter_map(|node| {
        let [own, next] = [node, tree.next(graph, node)?].map(|own| quoted(graph.name(own)));
        Some(format!("  {own} {arrow} {next}\n"))
    });
    let ([from, to], note) =
        ([from, to].map(|time| notation.number(time)), before.map_or("", |_| ", what changes"));
    format!("from {from} to {to}{note}:\n{}", lines.collect::<String>())
}
