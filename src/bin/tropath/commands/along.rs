//! `tropath regions --along`.

use std::path::Path;

use serde_json::{Map, json};
use tropath::io::{Reader, quoted};
use tropath::number::decimal_or_fraction;
use tropath::prelude::*;

use super::limit::Limit;
use super::load;
use crate::failure::{Outcome, refuse, unless_stopped};
use crate::options::{Format, Input, Options};
use crate::output::cell::arrow;
use crate::output::show::FEW_NODES;
use crate::session::Session;

pub(super) fn run(table: &Path, options: &Options, input: &Input, session: &Session) -> Outcome {
    if !matches!(options.format, Format::Text | Format::Json) {
        return refuse("--along has the formats text and json");
    }
    let network = load::sliced(input, session)?;
    let (graph, mut path) = (network.graph(), load::sheet(table, session, Reader::parse_path)?);
    let is_known =
        |variable: &Variable| network.parameters().variables().any(|own| own == variable);
    for (unknown, _) in
        path.iter().take(1).flat_map(|(_, point)| point).filter(|(variable, _)| !is_known(variable))
    {
        session.warn(&format!(
            "the column `{unknown}` is no free variable of the network, and is skipped"
        ));
    }
    for (_, point) in &mut path {
        *point = point
            .iter()
            .filter(|(variable, _)| is_known(variable))
            .map(|(variable, value)| (variable.clone(), value.clone()))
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
        let steps = graph.nodes().filter_map(|node| Some((node, stretch.tree.next(graph, node)?)));
        if options.format == Format::Json {
            let next: Map<_, _> = steps.clone().map(|(node, next)| (graph.name(node).into(), graph.name(next).into())).collect();
            let arc: Map<_, _> = steps.map(|(node, _)| (graph.name(node).into(), stretch.tree.arc(node).map(|arc| arc.index()).into())).collect();
            return session.print(&format!("{}\n", json!({"from": stretch.from.to_string(), "to": stretch.to.to_string(), "next": next, "arc": arc})));
        }
        let before = place.checked_sub(1).map(|place| &stretches[place].tree).filter(|_| !options.full && graph.node_count() > FEW_NODES);
        let steps = steps.filter(|&(node, _)| before.is_none_or(|tree| tree.arc(node) != stretch.tree.arc(node)));
        let lines = steps.map(|(node, next)| format!("  {} {} {}\n", quoted(graph.name(node)), arrow(solver.direction()), quoted(graph.name(next))));
        let ([from, to], note) = ([&stretch.from, &stretch.to].map(decimal_or_fraction), if before.is_some() { ", what changes" } else { "" });
        session.print(&format!("{}from {from} to {to}{note}:\n{}", if place == 0 { "" } else { "\n" }, lines.collect::<String>()))
    })
}
