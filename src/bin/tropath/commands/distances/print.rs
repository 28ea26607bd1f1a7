//! The output of `tropath distances`, in any semiring.

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::Error;
use tropath::graph::NodeId;
use tropath::io::quoted;
use tropath::paths::WeightedPath;
use tropath::prelude::*;

use super::Arguments;
use crate::commands::limit::Limit;
use crate::failure::{Failure, Outcome, unless_stopped};
use crate::options::Plain;
use crate::output::path;
use crate::output::style::Style;
use crate::session::Session;

/// A distance and, on request, its paths.
pub(super) struct Answer<S> {
    pub(super) distance: S,
    pub(super) paths: Vec<WeightedPath<S>>,
}

impl<S> From<S> for Answer<S> {
    fn from(distance: S) -> Self {
        Self { distance, paths: Vec::new() }
    }
}

/// What all results of one command share.
pub(super) struct Printer<'a, V> {
    graph: Digraph<()>,
    style: V,
    arguments: &'a Arguments,
    session: &'a Session,
    /// How many results a cycle has spoiled, and the first of those cycles.
    spoiled: Option<(usize, String)>,
}

/// A cycle that spoils a result, in both formats.
struct ShownCycle {
    text: String,
    json: Value,
}

impl<'a, V> Printer<'a, V> {
    pub(super) fn new<W>(
        graph: &Digraph<W>,
        style: V,
        arguments: &'a Arguments,
        session: &'a Session,
    ) -> Self {
        Self { graph: graph.map(|_| ()), style, arguments, session, spoiled: None }
    }

    /// The answer of each node in turn.
    pub(super) fn column<S>(
        &self,
        answers: impl Iterator<Item = tropath::Result<Answer<S>>>,
    ) -> Outcome
    where
        V: Style<S>,
    {
        let width = self.name_width(self.graph.nodes());
        let answers =
            self.graph.nodes().zip(answers).map(|(node, answer)| {
                Ok((node, answer.map_err(|error| self.style.worded(error))?))
            });
        Limit::new(self.arguments.limit, "node").each(answers, |(node, answer)| {
            let name = self.graph.name(node);
            self.line(|| format!("{:width$}", quoted(name)), || json!({"node": name}), Ok(answer))
        })
    }

    /// The answer of each pair in turn.
    pub(super) fn pairs<S>(
        mut self,
        pairs: &[(NodeId, NodeId)],
        answers: impl IntoIterator<Item = tropath::Result<Answer<S>>>,
    ) -> Outcome
    where
        V: Style<S>,
    {
        let width = self.name_width(pairs.iter().flat_map(|&(from, to)| [from, to]));
        let answers = pairs.iter().zip(answers).map(Ok);
        Limit::new(self.arguments.limit, "pair").each(answers, |(&(from, to), answer)| {
            let answer = self.unless_spoiled(answer.map_err(|error| self.style.worded(error)))?;
            let (from, to) = (self.graph.name(from), self.graph.name(to));
            let start = || format!("{:width$}  {:width$}", quoted(from), quoted(to));
            self.line(start, || json!({"from": from, "to": to}), answer)
        })?;
        self.outcome(pairs.len(), "pairs")
    }

    /// One result, after the text or the fields that say which it is.
    fn line<S>(
        &self,
        start: impl FnOnce() -> String,
        fields: impl FnOnce() -> Value,
        answer: Result<Answer<S>, ShownCycle>,
    ) -> Outcome
    where
        V: Style<S>,
    {
        let Self { graph, style, session, .. } = self;
        unless_stopped(&session.control)?;
        if self.arguments.format == Plain::Text {
            let notation = session.text_notation()?;
            let Answer { distance, paths } = match answer {
                Ok(answer) => answer,
                Err(cycle) => {
                    return session.print(&format!("{}  none: {}\n", start(), cycle.text));
                }
            };
            let mut text = format!("{}  {}\n", start(), style.text(&distance, notation));
            for path in &paths {
                let length = style.text(path.weight(), notation);
                text += &format!("  {length}  by {}\n", path::text(graph, path.nodes()));
            }
            return session.print(&text);
        }
        let mut json = fields();
        match answer {
            Ok(Answer { distance, paths }) => {
                json["distance"] = style.json(&distance);
                if let Some(count) = style.count(&distance) {
                    json["count"] = count;
                }
                if self.arguments.paths {
                    json["paths"] =
                        paths.iter().map(|path| path::with_length(graph, path, style)).collect();
                }
            }
            Err(cycle) => [json["distance"], json["cycle"]] = [Value::Null, cycle.json],
        }
        session.print(&format!("{json}\n"))
    }

    /// The column of each node in turn.
    pub(super) fn columns<S>(
        mut self,
        columns: impl Iterator<Item = tropath::Result<Vec<S>>>,
    ) -> Outcome
    where
        V: Style<S>,
    {
        let is_text = self.arguments.format == Plain::Text;
        let width = self.name_width(self.graph.nodes());
        // Each name is written once for each target, so it is made ready only once.
        let label = |node| match self.graph.name(node) {
            name if is_text => format!("  {:width$}  ", quoted(name)),
            name => format!("{}:", json!(name)),
        };
        let labels: Vec<String> = self.graph.nodes().map(label).collect();
        let columns = self.graph.nodes().zip(columns).map(Ok);
        Limit::new(self.arguments.limit, "target").each(columns, |(target, column)| {
            unless_stopped(&self.session.control)?;
            let column = self.unless_spoiled(column.map_err(|error| self.style.worded(error)))?;
            let target = self.graph.name(target);
            self.session.print(&match column {
                Ok(distances) if is_text => {
                    let notation = self.session.text_notation()?;
                    let mut text = format!("to {}\n", quoted(target));
                    for (label, distance) in labels.iter().zip(&distances) {
                        _ = writeln!(text, "{label}{}", self.style.text(distance, notation));
                    }
                    text
                }
                Ok(distances) => self.column_json(target, &labels, &distances),
                Err(cycle) if is_text => format!("to {}\n  none: {}\n", quoted(target), cycle.text),
                Err(cycle) => format!(
                    "{}\n",
                    json!({"target": target, "distances": null, "cycle": cycle.json})
                ),
            })
        })?;
        self.outcome(labels.len(), "targets")
    }

    fn column_json<S>(&self, target: &str, labels: &[String], distances: &[S]) -> String
    where
        V: Style<S>,
    {
        let by_node = |values: &mut dyn Iterator<Item = Value>| {
            let members = labels.iter().zip(values);
            members
                .format_with(",", |(label, value), write| write(&format_args!("{label}{value}")))
                .to_string()
        };
        let members = by_node(&mut distances.iter().map(|distance| self.style.json(distance)));
        let mut line = format!(r#"{{"target":{},"distances":{{{members}}}"#, json!(target));
        let counts =
            by_node(&mut distances.iter().map_while(|distance| self.style.count(distance)));
        if !counts.is_empty() {
            _ = write!(line, r#","count":{{{counts}}}"#);
        }
        line + "}\n"
    }

    /// The width of a column of text that holds these names, but for very long ones.
    fn name_width(&self, nodes: impl Iterator<Item = NodeId>) -> usize {
        nodes.map(|node| quoted(self.graph.name(node)).chars().count()).max().unwrap_or(0).min(40)
    }

    /// Counts a result that a cycle spoils. Any other error ends the command.
    fn unless_spoiled<T>(&mut self, result: tropath::Result<T>) -> Outcome<Result<T, ShownCycle>> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Error::NegativeCycle(cycle) | Error::NoStar(cycle)) => {
                self.spoiled.get_or_insert_with(|| (0, cycle.to_string())).0 += 1;
                Ok(Err(ShownCycle {
                    text: cycle.to_string(),
                    json: path::json(&self.graph, cycle.nodes()),
                }))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn outcome(self, total: usize, results: &str) -> Outcome {
        let Some((count, cycle)) = self.spoiled else { return Ok(()) };
        Err(Failure::Negative(format!(
            "cycles spoil {count} of {total} {results}; the first is the {cycle}"
        )))
    }
}
