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
    let path = read_path(table, &network, input, session)?;
    let solver = load::solver(options, Solver::signed(&network, &session.control)?, session);
    let stretches = solver.along(options.root().cloned().unwrap_or_default(), &path)?;
    let limit = Limit::new(options.limit, "span");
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
        let before = (is_brief && place > 0).then(|| &stretches[place - 1].tree);
        let gap = if place == 0 { "" } else { "\n" };
        let notation = session.text_notation()?;
        session.print(&(gap.to_owned() + &text(&solver, stretch, before, notation)))
    })
}

/// The times of the table, each with its point in the variables of the network.
fn read_path(
    table: &Path,
    network: &Network,
    input: &Input,
    session: &Session,
) -> Outcome<Vec<(Rational, Point)>> {
    let reader = load::bare_reader(input.encoding.as_deref(), session);
    let mut path = load::file(table, session, |bytes| reader.timetable(bytes))?;
    let Some((_, first_point)) = path.first() else { return Ok(path) };
    let columns = first_point.iter().map(|(column, _)| column.clone()).collect_vec();
    let sources = network
        .parameters()
        .variables()
        .filter_map(|variable| Some((variable, column_of(variable, network, &columns)?)))
        .collect_vec();
    for column in &columns {
        if sources.iter().all(|&(_, used)| used != column) {
            session.warn(&format!(
                "the column `{column}` is no free variable of the network, and is skipped"
            ));
        }
    }
    for (_, point) in &mut path {
        *point = sources
            .iter()
            .filter_map(|&(variable, column)| Some((variable.clone(), point.get(column)?.clone())))
            .collect();
    }
    Ok(path)
}

/// The column with the variable's name, or else the only one with it in other capitals.
fn column_of<'c>(
    variable: &Variable,
    network: &Network,
    columns: &'c [Variable],
) -> Option<&'c Variable> {
    if let Some(exact) = columns.iter().find(|&column| column == variable) {
        return Some(exact);
    }
    columns
        .iter()
        .filter(|column| column.name().eq_ignore_ascii_case(variable.name()))
        .filter(|column| !network.parameters().variables().contains(column))
        .exactly_one()
        .ok()
}

fn json(graph: &Digraph<Affine>, Stretch { from, to, tree, .. }: &Stretch) -> Value {
    let mut next_nodes = Map::new();
    let mut arcs = Map::new();
    for node in graph.nodes() {
        let name = graph.name(node);
        if let Some(next) = tree.next(graph, node) {
            next_nodes.insert(name.into(), graph.name(next).into());
        }
        if let Some(arc) = tree.arc(node) {
            arcs.insert(name.into(), arc.index().into());
        }
    }
    json!({"from": from.to_string(), "to": to.to_string(), "next": next_nodes, "arc": arcs})
}

/// With an earlier tree, only what changes.
fn text(
    solver: &Solver,
    Stretch { from, to, tree, .. }: &Stretch,
    before: Option<&Tree>,
    notation: Notation,
) -> String {
    let graph = solver.network().graph();
    let arrow = arrow(solver.direction());
    let note = if before.is_some() { ", what changes" } else { "" };
    let mut text = format!("from {} to {}{note}:\n", notation.number(from), notation.number(to));
    for node in graph.nodes() {
        let is_new = before.is_none_or(|before| before.arc(node) != tree.arc(node));
        if is_new && let Some(next) = tree.next(graph, node) {
            text +=
                &format!("  {} {arrow} {}\n", quoted(graph.name(node)), quoted(graph.name(next)));
        }
    }
    text
}
