//! What every format is read into: nodes, and a row of named cells for each arc.

use std::borrow::Cow;
use std::ops::Range;

use super::recipe::Recipe;
use super::syntax::header::column_name;
use super::syntax::notation::Notation;
use super::unnamed::Widths;
use crate::graph::NodeId;
use crate::hint::message;
use crate::linear::{Budget, Variable};
use crate::lines::Source;
use crate::parametric::Network;
use crate::{Error, Result, limits};

/// What a cell may hold where it is used as a weight.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cells {
    Numbers,
    Expressions,
    /// Expressions, but none that look like a date or a quantity with a unit.
    Spreadsheet,
}

/// How a file arranges its arcs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    List,
    /// It has an entry for each pair of nodes, so a zero on its diagonal is no arc.
    DenseMatrix,
    SparseMatrix,
}

/// How often something happened, and on which line first.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) first_line: Option<usize>,
    pub(super) count: usize,
}

impl Tally {
    pub(super) fn add(&mut self, line: usize) {
        self.first_line = Some(self.first_line.map_or(line, |first| first.min(line)));
        self.count += 1;
    }
}

/// Adds a warning about a line, unless there are too many to read.
pub(super) fn warn(warnings: &mut Vec<String>, line: usize, message: impl std::fmt::Display) {
    const MOST: usize = 20;
    match warnings.len() {
        ..MOST => warnings.push(message![format!("line {line}: "), message]),
        MOST => warnings.push("there are more such warnings".into()),
        _ => {}
    }
}

/// The weight of an arc, unless the user says otherwise.
#[derive(Debug, Clone)]
pub(super) enum Usual {
    /// The columns' names decide.
    ByHeader,
    Column(usize),
    One,
    /// There is none, for this reason.
    Unclear(Error),
}

/// An arc, or an edge that runs both ways.
#[derive(Debug, Clone)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) ends: [NodeId; 2],
    pub(super) is_two_way: bool,
    /// Whether it reads each column from its [`Table::twins`].
    pub(super) is_reverse: bool,
    cells: Range<usize>,
}

impl Row {
    /// The way back.
    pub(super) fn reversed(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], is_reverse: true, ..self }
    }

    /// The tail and the head of each of its arcs.
    pub(super) fn ways(&self, is_undirected: bool) -> impl ExactSizeIterator<Item = [NodeId; 2]> {
        let [from, to] = self.ends;
        [[from, to], [to, from]]
            .into_iter()
            .take(1 + usize::from((self.is_two_way || is_undirected) && from != to))
    }
}

/// A file's nodes and rows, before any weight is made.
pub(super) struct Table<'a> {
    pub(super) source: Source<'a>,
    pub(super) recipe: &'a Recipe,
    /// It has no arcs.
    pub(super) nodes: Network,
    /// As the file spells them.
    pub(super) header: Vec<String>,
    /// For each column, the one that says the same about the way back.
    pub(super) twins: Vec<usize>,
    pub(super) rows: Vec<Row>,
    cells: Vec<Cow<'a, str>>,
    /// The lines `x in [0, 1]`.
    pub(super) intervals: Vec<(usize, Variable, &'a str)>,
    pub(super) kind: Cells,
    pub(super) layout: Layout,
    pub(super) usual: Usual,
    /// Of the rows for which no header names the cells.
    pub(super) widths: Widths,
    /// The arcs that are left out for a missing value.
    pub(super) skipped: Tally,
    /// Whether a value was missing, and the recipe said what that means.
    pub(super) lacks_values: bool,
    /// The coordinates of the nodes that have some.
    pub(super) places: Vec<(String, [f64; 2])>,
    /// Unless the format has settled it, the cells in use decide.
    pub(super) notation: Option<Notation>,
    pub(super) expects_commas: bool,
    /// Whether the columns are those of the file, so that their numbers mean something.
    pub(super) is_delimited: bool,
    pub(super) warnings: Vec<String>,
    pub(super) budget: Budget,
}

impl<'a> Table<'a> {
    pub(super) fn new(source: Source<'a>, recipe: &'a Recipe, kind: Cells) -> Self {
        Self {
            source,
            recipe,
            nodes: Network::new(),
            header: Vec::new(),
            twins: Vec::new(),
            rows: Vec::new(),
            cells: Vec::new(),
            intervals: Vec::new(),
            kind,
            layout: Layout::List,
            usual: Usual::ByHeader,
            widths: Widths::default(),
            skipped: Tally::default(),
            lacks_values: false,
            places: Vec::new(),
            notation: (!source.text.contains(',')).then(Notation::default),
            expects_commas: false,
            is_delimited: false,
            warnings: Vec::new(),
            budget: Budget::new(source.text.len(), source.control),
        }
    }

    /// The rows, until the work is stopped.
    pub(super) fn watched_rows(&self) -> impl Iterator<Item = &Row> + Clone {
        self.source.watched(self.rows.iter())
    }

    /// The names of the nodes, until the work is stopped.
    pub(super) fn node_names(&self) -> impl Iterator<Item = &str> + Clone {
        let graph = self.nodes.graph();
        self.source.watched(graph.nodes()).map(|node| graph.name(node))
    }

    /// The variables to which the file or the user gives an interval.
    pub(super) fn declared_variables(&self) -> impl Iterator<Item = &Variable> {
        self.intervals.iter().map(|(_, variable, _)| variable).chain(self.recipe.ranges.keys())
    }

    /// Whether there are other rows, and none shares a node with the first, as if it were a header.
    pub(super) fn is_first_row_apart(&self) -> bool {
        let [first, rest @ ..] = &self.rows[..] else { return false };
        !rest.is_empty()
            && rest.iter().flat_map(|row| row.ends).all(|end| !first.ends.contains(&end))
    }

    pub(super) fn warn(&mut self, line: usize, message: impl std::fmt::Display) {
        warn(&mut self.warnings, line, message);
    }

    /// Adds nodes that are named by these numbers.
    pub(super) fn number_nodes(&mut self, numbers: impl Iterator<Item = usize>) -> Result<()> {
        for number in numbers {
            self.nodes.add_node(number.to_string());
            self.budget.spend(0)?;
        }
        Ok(())
    }

    /// The column with this header, which is added if it is new.
    pub(super) fn ensure_column(&mut self, name: &str) -> Result<usize> {
        let known = self.header.iter().position(|column| column == name);
        if known.is_none() {
            self.header.push(name.into());
        }
        limits::check("the number of attributes", self.header.len(), limits::ATTRIBUTES)?;
        Ok(known.unwrap_or(self.header.len() - 1))
    }

    /// The names by which expressions refer to the columns.
    pub(super) fn names(&self) -> Vec<String> {
        self.header.iter().map(|name| column_name(name)).collect()
    }

    /// Adds a row whose cells are in the order of the columns.
    pub(super) fn push(
        &mut self,
        line: usize,
        ends: [NodeId; 2],
        cells: impl IntoIterator<Item = impl Into<Cow<'a, str>>>,
    ) -> Result<&mut Row> {
        let start = self.cells.len();
        self.cells.extend(cells.into_iter().map(Into::into));
        self.budget.spend(self.cells.len() - start)?;
        Ok(self.rows.push_mut(Row {
            line,
            ends,
            is_two_way: false,
            is_reverse: false,
            cells: start..self.cells.len(),
        }))
    }

    /// Adds a row whose cells each name their column. A later one replaces an earlier.
    pub(super) fn push_sparse(
        &mut self,
        line: usize,
        ends: [NodeId; 2],
        cells: Vec<(usize, Cow<'a, str>)>,
    ) -> Result<&mut Row> {
        let mut row =
            vec![Cow::Borrowed(""); cells.iter().map(|(column, _)| column + 1).max().unwrap_or(0)];
        self.budget.spend(size_of_val(&row[..]))?;
        for (column, cell) in cells {
            row[column] = cell;
        }
        self.push(line, ends, row)
    }

    /// Adds a row for which no header names the cells. One is `weight`; several are `c1`, `c2`, ….
    pub(super) fn push_unnamed(
        &mut self,
        line: usize,
        ends: [NodeId; 2],
        cells: Vec<Cow<'a, str>>,
    ) -> Result<()> {
        self.widths.note(line, &cells);
        let is_single = cells.len() == 1;
        if is_single && self.header.first().is_some_and(|first| first == "weight") {
            return self.push(line, ends, cells).map(drop);
        }
        let mut named = Vec::with_capacity(cells.len());
        for (place, cell) in cells.into_iter().enumerate() {
            let name = if is_single { "weight".into() } else { format!("c{}", place + 1) };
            named.push((self.ensure_column(&name)?, cell));
        }
        self.push_sparse(line, ends, named).map(drop)
    }

    /// It is blank if the row has none there.
    pub(super) fn cell(&self, row: &Row, column: usize) -> &str {
        let column = self.twins.get(column).filter(|_| row.is_reverse).map_or(column, |twin| *twin);
        self.cells[row.cells.clone()].get(column).map_or("", |cell| cell)
    }

    /// Fills a cell, also beyond the end of its row.
    pub(super) fn set_cell(&mut self, row: usize, column: usize, cell: Cow<'a, str>) {
        let places = self.rows[row].cells.clone();
        if column >= places.len() {
            let start = self.cells.len();
            self.cells.extend_from_within(places);
            self.cells.resize(start + self.header.len(), Cow::Borrowed(""));
            self.rows[row].cells = start..self.cells.len();
        }
        self.cells[self.rows[row].cells.start + column] = cell;
    }

    /// The decimal marks of these columns.
    pub(super) fn notation_of(&self, columns: &[usize]) -> Notation {
        let cells = self
            .watched_rows()
            .flat_map(|row| columns.iter().map(|&column| self.cell(row, column)));
        self.notation.unwrap_or_else(|| Notation::of(cells, self.expects_commas))
    }

    /// Keeps the nodes to which `rename` gives a name, and the rows among them.
    pub(super) fn rename_nodes(
        &mut self,
        mut rename: impl FnMut(NodeId, &str) -> Option<String>,
    ) -> Result<()> {
        let old = std::mem::take(&mut self.nodes);
        let mut renamed = Vec::new();
        for node in old.graph().nodes() {
            self.budget.spend(0)?;
            renamed.push(match rename(node, old.graph().name(node)) {
                Some(name) if old.graph().is_zone(node) => Some(self.nodes.add_zone(name)),
                Some(name) => Some(self.nodes.add_node(name)),
                None => None,
            });
        }
        self.rows.retain_mut(|row| {
            let [Some(from), Some(to)] = row.ends.map(|end| renamed[end.index()]) else {
                return false;
            };
            row.ends = [from, to];
            true
        });
        Ok(())
    }
}
