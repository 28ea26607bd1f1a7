//! The plain text format: an arc a line.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::draft::{Draft, Weight, parse_interval};
use super::header::{FROM, TO, WEIGHT, is_word_for};
use super::names::{ARROWS, quoted, split_name};
use super::notation::Notation;
use super::{text_matrix, text_title};
use crate::error::excerpt;
use crate::number::Field;
use crate::parametric::Network;
use crate::{Error, Result};

pub(super) enum Statement<'a> {
    Arc { from: String, to: String, weight: &'a str, has_arrow: bool },
    Interval { variable: String, interval: &'a str },
    Node { name: String, is_zone: bool },
    Matrix,
}

impl Statement<'_> {
    /// Whether it is `from to weight`, in these or like words.
    pub(super) fn is_header(&self) -> bool {
        matches!(self, Self::Arc { from, to, weight, has_arrow: false }
            if is_word_for(FROM, from) && is_word_for(TO, to) && is_word_for(WEIGHT, weight))
    }
}

pub(super) fn without_comment(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim()
}

/// `None` for a line without content.
pub(super) fn statement(line: &str) -> Result<Option<Statement<'_>>> {
    let incomplete = || {
        let hint = if line.contains([',', ';']) {
            "a CSV file needs a header such as `from,to,weight`"
        } else {
            "start a title or a comment with `#`"
        };
        Error::invalid(format!(
            "expected `FROM TO WEIGHT`, found `{}`; {hint}",
            excerpt(line.trim())
        ))
    };
    if ["%", "//"].iter().any(|mark| line.trim_start().starts_with(mark))
        && !line.contains(ARROWS[0])
    {
        return Ok(None);
    }
    let Some((first, rest)) = split_name(line)? else {
        return if without_comment(line).is_empty() { Ok(None) } else { Err(incomplete()) };
    };
    let after_arrow = ARROWS.iter().find_map(|arrow| rest.trim_start().strip_prefix(arrow));
    let (has_arrow, rest) = (after_arrow.is_some(), after_arrow.unwrap_or(rest));
    let is_bare = !has_arrow && line.trim_start().starts_with(&first);
    let is_keyword = |word: &str| is_bare && first.eq_ignore_ascii_case(word);
    if let Some(interval) =
        rest.trim_start().strip_prefix("in").or_else(|| rest.trim_start().strip_prefix('∈'))
        && interval.starts_with(|c: char| c.is_whitespace() || c == '[' || c == '(')
        && !has_arrow
        && !without_comment(interval).is_empty()
    {
        return Ok(Some(Statement::Interval {
            variable: first,
            interval: without_comment(interval),
        }));
    }
    let is_symbol = |word: &str| word.chars().all(|c| "<=>-≤≥:←↔".contains(c));
    if let Some(symbol) =
        rest.split_whitespace().next().filter(|word| !has_arrow && is_symbol(word))
    {
        return Err(Error::invalid(format!(
            "expected a node, found `{}`; write an arc as `a -> b 3`, and bounds as `x in [0, 3]`",
            excerpt(symbol)
        )));
    }
    let Some((second, rest)) = split_name(rest)? else {
        return if is_keyword("matrix") { Ok(Some(Statement::Matrix)) } else { Err(incomplete()) };
    };
    match without_comment(rest) {
        "" if is_keyword("node") || is_keyword("zone") => {
            Ok(Some(Statement::Node { is_zone: is_keyword("zone"), name: second }))
        }
        "" => Err(incomplete()),
        // `a, b, 3` would otherwise make the nodes `a,` and `b,`.
        _ if is_bare && first.ends_with([',', ';']) => Err(incomplete()),
        weight => Ok(Some(Statement::Arc { from: first, to: second, weight, has_arrow })),
    }
}

pub(super) fn parse(text: &str) -> Result<Network> {
    let lines = crate::lines::numbered(text);
    let last_words =
        lines.clone().filter_map(|(_, line)| without_comment(line).split_whitespace().next_back());
    let mut parser = Parser { notation: Notation::of(last_words, false), ..Parser::default() };
    let title = text_title::length(text)?;
    for (number, line) in lines.skip(title) {
        parser.read(number, line).map_err(|error| error.at_line(number))?;
    }
    text_matrix::read(&parser.rows.unwrap_or_default(), &mut parser.draft)?;
    parser.draft.finish()
}

#[derive(Default)]
struct Parser<'a> {
    notation: Notation,
    draft: Draft,
    has_header: bool,
    /// The numbered lines after `matrix`.
    rows: Option<Vec<(usize, &'a str)>>,
}

impl<'a> Parser<'a> {
    fn read(&mut self, number: usize, line: &'a str) -> Result<()> {
        let statement = statement(line);
        if let Some(rows) = &mut self.rows
            && !matches!(statement, Ok(None | Some(Statement::Interval { .. })))
        {
            rows.push((number, without_comment(line)));
            return Ok(());
        }
        let is_first = self.draft.network.graph().node_count() == 0;
        match statement? {
            None => {}
            Some(Statement::Matrix) if is_first => self.rows = Some(Vec::new()),
            Some(Statement::Matrix) => {
                return Err(Error::invalid("a file has either arcs or a matrix"));
            }
            Some(Statement::Node { name, is_zone: true }) => _ = self.draft.network.add_zone(name),
            Some(Statement::Node { name, is_zone: false }) => _ = self.draft.network.add_node(name),
            Some(Statement::Interval { interval, .. }) if !interval.starts_with(['[', '(']) => {
                let hint = "an arc to a node named `in` needs `->`";
                return Err(Error::invalid(format!(
                    "expected an interval after `in`, found `{}`; {hint}",
                    excerpt(interval)
                )));
            }
            Some(Statement::Interval { variable, interval }) => {
                let empty = || Error::invalid("a variable cannot have the interval [inf, inf]");
                self.draft.declare(
                    variable.parse()?,
                    parse_interval(interval, self.notation)?.ok_or_else(empty)?,
                )?;
            }
            // Joined files repeat their header. Without one, `start end time` is an arc.
            Some(line) if line.is_header() && (is_first || self.has_header) => {
                self.has_header = true
            }
            Some(Statement::Arc { from, to, weight, .. }) => {
                let hint = |error| match error {
                    Error::Invalid(cause)
                        if weight.contains(char::is_whitespace)
                            && weight.starts_with(char::is_alphabetic) =>
                    {
                        Error::invalid(format!("{cause}; a name with spaces needs quotes"))
                    }
                    error => error,
                };
                self.draft.add_arc(from, to, Weight::parse(weight, self.notation).map_err(hint)?);
            }
        }
        Ok(())
    }
}

/// The plain text format.
impl<Q: Field> FromStr for Network<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(parse(text)?.convert())
    }
}

/// The plain text format, which reads back as an equal network.
impl<Q: Field> fmt::Display for Network<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let graph = self.graph();
        let name = |node| quoted(graph.name(node));
        let mentioned = graph.arcs().iter().flat_map(|arc| [arc.tail(), arc.head()]).unique();
        let arcs_give_nodes = mentioned.eq(graph.nodes());
        let declaration = |node| {
            format!("{} {}\n", if graph.is_zone(node) { "zone" } else { "node" }, name(node))
        };
        if !arcs_give_nodes {
            graph.nodes().try_for_each(|node| f.write_str(&declaration(node)))?;
        }
        for arc in graph.arcs() {
            writeln!(f, "{} -> {} {:#}", name(arc.tail()), name(arc.head()), arc.weight())?;
        }
        if arcs_give_nodes {
            graph
                .nodes()
                .filter(|&node| graph.is_zone(node))
                .try_for_each(|node| f.write_str(&declaration(node)))?;
        }
        self.parameters()
            .iter()
            .try_for_each(|(variable, interval)| writeln!(f, "{variable} in {interval:#}"))
    }
}

/// The text format too, so that a counterexample from a property test can be pasted into a file.
impl<Q: Field> fmt::Debug for Network<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Network(\n{self})")
    }
}
