//! The plain text format: an arc a line.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::{matrix, python, title};
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::io::recipe::Recipe;
use crate::io::syntax::cells::without_comment;
use crate::io::syntax::names::quoted;
use crate::io::syntax::notation::{Notation, is_missing, is_number};
use crate::io::syntax::statement::{Statement, statement};
use crate::io::table::{Cells, Table, Usual};
use crate::lines::Source;
use crate::number::Field;
use crate::parametric::Network;
use crate::{Control, Error, Result};

pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let mut table = Table::new(source, recipe, Cells::Expressions);
    if python::is_tuple_list(source) {
        python::read_tuples(&mut table)?;
        return Ok(table);
    }
    let last_words =
        source.lines().filter_map(|(_, line)| without_comment(line).split_whitespace().next_back());
    table.notation.get_or_insert_with(|| Notation::of(last_words, false));
    let title = title::length(&mut table)?;
    let mut reader = StatementReader { table, header: None, rows: None };
    for (number, line) in source.lines().skip(title) {
        reader.read(number, line).map_err(|error| error.at_line(number))?;
    }
    let StatementReader { mut table, header, rows } = reader;
    if let Some(rows) = rows {
        matrix::fill(&rows, &mut table)?;
    } else if let (Some([.., name]), [only]) = (header, &mut table.header[..])
        && only == "weight"
    {
        *only = name;
        if matches!(table.usual, Usual::ByHeader) {
            table.usual = Usual::Column(0);
        }
    }
    Ok(table)
}

/// Reads one statement after another into a table.
struct StatementReader<'a> {
    table: Table<'a>,
    header: Option<[String; 3]>,
    /// The numbered lines after `matrix`.
    rows: Option<Vec<(usize, &'a str)>>,
}

impl<'a> StatementReader<'a> {
    fn read(&mut self, number: usize, line: &'a str) -> Result<()> {
        let statement = statement(line);
        let table = &mut self.table;
        table.budget.spend(0)?;
        if let Some(rows) = &mut self.rows
            && !matches!(statement, Ok(None | Some(Statement::Interval { .. })))
        {
            rows.push((number, line));
            return Ok(());
        }
        let Some(statement) = statement? else { return Ok(()) };
        let is_first = table.nodes.graph().node_count() == 0;
        let is_header = statement.is_header();
        match statement {
            Statement::Matrix if is_first => self.rows = Some(Vec::new()),
            Statement::Matrix => return Err(Error::invalid("a file has either arcs or a matrix")),
            Statement::Node { name, is_zone: true } => _ = table.nodes.add_zone(name),
            Statement::Node { name, is_zone: false } => _ = table.nodes.add_node(name),
            Statement::Interval { interval, .. } if !interval.starts_with(['[', '(']) => {
                let hint = "an arc to a node named `in` needs `->`";
                return Err(Error::invalid(format!(
                    "expected an interval after `in`, found `{}`; {hint}",
                    excerpt(interval)
                )));
            }
            Statement::Interval { variable, interval } => {
                table.intervals.push((number, variable.parse()?, interval))
            }
            Statement::Arc { from, to, weight, .. } => {
                if is_header {
                    let words = [from.to_lowercase(), to.to_lowercase(), weight.to_lowercase()];
                    if is_first && self.header.is_none() {
                        self.header = Some(words.clone());
                    }
                    // Joined files repeat their header. Without one, `start end time` is an arc.
                    match &self.header {
                        Some(header) if *header == words => return Ok(()),
                        Some(_) => {
                            return Err(Error::invalid(
                                "this could be another header or an arc; write such an arc with `->`",
                            ));
                        }
                        None => {}
                    }
                }
                let ends = [from, to].map(|name| table.nodes.add_node(name));
                // `4 -1` is two columns, and `4 - 1` one.
                let words = weight.split_whitespace();
                if weight.starts_with('{') {
                    python::push_attributes(number, ends, weight, table)?;
                } else if words.clone().take(2).all(|word| is_number(word) || is_missing(word))
                    && !words.clone().any(is_operator)
                {
                    table.push_unnamed(number, ends, words.map(Into::into).collect())?;
                } else {
                    table.push_unnamed(number, ends, vec![weight.into()])?;
                }
            }
        }
        Ok(())
    }
}

/// Whether the word can only be part of an expression.
fn is_operator(word: &str) -> bool {
    word.starts_with(['+', '-', '−', '–', '*', '/', '·', '×', '⊕', '⊙']) && !is_number(word)
}

/// The plain text format.
impl<Q: Field> FromStr for Network<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read(Source::new(text, &Control::new()), &Recipe::default())?.into_network()?.convert())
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
        if self.convention() == Convention::MaxPlus {
            f.write_str("# max-plus\n")?;
        }
        if !arcs_give_nodes {
            for node in graph.nodes() {
                f.write_str(&declaration(node))?;
            }
        }
        for arc in graph.arcs() {
            let weight = self.convention().show(arc.weight());
            writeln!(f, "{} -> {} {weight:#}", name(arc.tail()), name(arc.head()))?;
        }
        if arcs_give_nodes {
            for zone in graph.nodes().filter(|&node| graph.is_zone(node)) {
                f.write_str(&declaration(zone))?;
            }
        }
        for (variable, interval) in self.parameters().iter() {
            writeln!(f, "{variable} in {interval:#}")?;
        }
        Ok(())
    }
}

/// The text format too, so that a counterexample from a property test can be pasted into a file.
impl<Q: Field> fmt::Debug for Network<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Network(\n{self})")
    }
}
