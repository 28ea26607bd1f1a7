//! The rule that gives each row of a table its weight.

use std::cell::RefCell;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::columns::{Expression, listed};
use super::recipe::Missing;
use super::syntax::header::{self, LOWER, UPPER, WEIGHT, normalized};
use super::syntax::notation::{
    Notation, is_minus_infinity, is_missing, is_placeholder, is_plus_infinity,
};
use super::syntax::weight::{self, Weight};
use super::table::{Cells, Layout, Row, Table, Tally, Usual};
use super::unnamed::{self, say_missing};
use crate::algebra::{Convention, compare};
use crate::error::excerpt;
use crate::hint::{Hint, message};
use crate::linear::expression::Syntax;
use crate::linear::{Affine, Context};
use crate::number::{Field, Rational, is_infinity, is_minus, parse_rational};
use crate::parametric::Interval;
use crate::{Error, Result};

/// What to say about a file that seems to be in the other convention.
pub(super) fn read_in(convention: Convention) -> String {
    match convention {
        Convention::MinPlus => {
            message!["weights are read in (min,+); for max-plus pass ", Hint::MaxPlus]
        }
        Convention::MaxPlus => message!["weights are read in (max,+), because of ", Hint::MaxPlus],
    }
}

/// Where the weight comes from.
enum Origin {
    Column(usize),
    /// Two columns, and perhaps a third for the rows that leave them blank.
    Bounds([usize; 2], Option<usize>),
    Expression(Expression),
}

/// The way from a row to its weight.
pub(super) struct Rule<'a> {
    table: &'a Table<'a>,
    origin: Origin,
    /// Those that it reads.
    pub(super) columns: Vec<usize>,
    notation: Notation,
    /// The number that stands for a missing value.
    filling: Option<String>,
    /// The names in the expression that are no columns.
    pub(super) variables: RefCell<BTreeSet<String>>,
    /// The rows whose bounds were reversed by rounding, if that is forgiven.
    pub(super) rounded: RefCell<Tally>,
}

impl<'a> Rule<'a> {
    /// By this expression, or else the table's usual weight.
    pub(super) fn new(table: &'a Table, expression: Option<&str>) -> Result<Self> {
        let one = || Origin::Expression(Expression::new("1", table));
        if expression.is_none()
            && let Some(error) = unnamed::unclear_weight(table)
        {
            return Err(error);
        }
        let origin = match (expression.map(str::trim), &table.usual) {
            (Some(text), _) => by_expression(text, table)?,
            (None, Usual::Column(column)) => Origin::Column(*column),
            (None, Usual::Unclear(error)) => return Err(error.clone()),
            (None, Usual::ByHeader) if !table.rows.is_empty() => by_header(table)?,
            (None, _) => one(),
        };
        Ok(Self::from_origin(table, origin))
    }

    pub(super) fn of_column(table: &'a Table, column: usize) -> Self {
        Self::from_origin(table, Origin::Column(column))
    }

    fn from_origin(table: &'a Table, origin: Origin) -> Self {
        let columns = match &origin {
            Origin::Column(column) => vec![*column],
            Origin::Bounds(bounds, weight) => bounds.iter().chain(weight).copied().collect(),
            Origin::Expression(expression) => expression.columns(),
        };
        let filling = match &table.recipe.missing {
            Some(Missing::Number(number)) => Some(number.to_string()),
            _ => None,
        };
        Self {
            table,
            origin,
            notation: table.notation_of(&columns),
            columns,
            filling,
            variables: RefCell::default(),
            rounded: RefCell::default(),
        }
    }

    fn is_blank(&self, row: &Row, column: usize, context: &Context) -> bool {
        is_blank(self.table.cell(row, column).trim(), context)
    }

    /// Whether a value that the weight needs is missing.
    pub(super) fn lacks_value(&self, row: &Row, context: &Context) -> bool {
        let is_blank = |column: &usize| self.is_blank(row, *column, context);
        match &self.origin {
            Origin::Bounds(bounds, Some(column)) if bounds.iter().all(is_blank) => is_blank(column),
            Origin::Bounds(bounds, _) => bounds.iter().any(is_blank),
            _ => self.columns.iter().any(is_blank),
        }
    }

    pub(super) fn weight(&self, row: &Row, context: &mut Context) -> Result<Weight> {
        let is_filled = |&column: &usize| !self.is_blank(row, column, context);
        match self.origin {
            Origin::Column(column) => self.cell(row, column, context),
            Origin::Bounds(bounds, Some(column)) if !bounds.iter().any(is_filled) => {
                self.cell(row, column, context)
            }
            Origin::Bounds(_, Some(column)) if is_filled(&column) => Err(Error::invalid(message![
                "the arc has both a weight and bounds; leave one empty, or choose with ",
                Hint::Weight
            ])),
            Origin::Bounds([lower, upper], _) => {
                let lower = self.filled(row, lower, "a lower bound", context)?;
                let upper = self.filled(row, upper, "an upper bound or `inf`", context)?;
                let interval = weight::interval_between(lower, upper, self.notation, context)?;
                Weight::interval(interval, &mut context.budget)
            }
            Origin::Expression(ref expression) => {
                context.budget.allow(2 * expression.text.len());
                match weight::ends(&expression.text) {
                    Some(ends) => {
                        // The ends are plain numbers, which may be `inf` in either convention.
                        let convention = std::mem::take(&mut context.vocabulary.convention);
                        let interval = self.interval(ends, row, context);
                        context.vocabulary.convention = convention;
                        Weight::interval(interval?, &mut context.budget)
                    }
                    None => self.evaluate(&expression.text, row, context).map(Weight::Terms),
                }
            }
        }
    }

    /// The text of a cell that must have a value.
    fn filled(&self, row: &Row, column: usize, what: &str, context: &Context) -> Result<&str> {
        let cell = self.table.cell(row, column).trim();
        let found = if !is_blank(cell, context) {
            if cell.bytes().all(|byte| byte != b'\n') {
                return Ok(cell);
            }
            "a line break".into()
        } else if let Some(filling) = &self.filling {
            return Ok(filling);
        } else if cell.is_empty() {
            message!["nothing; ", say_missing()]
        } else if cell == "." && self.table.layout == Layout::DenseMatrix {
            message![
                "`.`, which tropical programs write for no arc; ",
                Hint::SkipMissing,
                " reads it so, and ",
                Hint::MaxPlus,
                " does for a (max,+) matrix"
            ]
        } else {
            message![format!("`{cell}`, which marks a missing value; "), say_missing()]
        };
        let place = if self.table.is_delimited {
            format!("column {}, ", column + 1)
        } else {
            String::new()
        };
        let name = excerpt(&self.table.header[column]);
        Err(Error::invalid(message![format!("expected {what} in {place}`{name}`, found "), found]))
    }

    fn cell(&self, row: &Row, column: usize, context: &mut Context) -> Result<Weight> {
        let cell = self.filled(row, column, "a weight", context)?;
        let notation = self.notation;
        let is_tropical = self.table.recipe.is_tropical;
        let convention = context.vocabulary.convention;
        let is_variable = || context.vocabulary.is_declared(cell.trim_start_matches(is_minus));
        if is_minus_infinity(cell) && !is_variable() {
            if convention == Convention::MaxPlus {
                return Ok(Weight::Terms(Vec::new()));
            }
            let mut cause =
                format!("`{}` is no weight, but marks no arc in (max,+)", excerpt(cell));
            if self.table.recipe.quantity.is_none() {
                cause = message![cause, "; ", read_in(convention)];
            }
            return Err(Error::invalid(cause));
        }
        if self.table.kind == Cells::Numbers {
            if is_plus_infinity(cell) {
                return context.vocabulary.infinity().map(|()| Weight::Terms(Vec::new()));
            }
            let written = notation.decimal(cell)?;
            let number = parse_rational(&written)?;
            context.note_number(&written, &number)?;
            return Ok(Weight::Terms(vec![Affine::constant(number)]));
        }
        let weight = Weight::parse(cell, notation, Syntax::polynomial(is_tropical), context)?;
        // In a table, `5km` and `2024-01-02` are not meant as a product and a difference.
        if self.table.kind == Cells::Spreadsheet && !is_tropical && looks_like_unit_or_date(cell) {
            parse_rational(&notation.plain(cell)?).map_err(|error| {
                Error::invalid(format!("{error}; write a product as `2*x`, and no units"))
            })?;
        }
        Ok(weight)
    }

    fn evaluate(&self, text: &str, row: &Row, context: &mut Context) -> Result<Vec<Affine>> {
        let fault = RefCell::new(None);
        let lookup = |name: &str, context: &mut Context| {
            let Origin::Expression(expression) = &self.origin else { return None };
            let Some(column) = expression.column(name) else {
                self.variables.borrow_mut().insert(name.into());
                return None;
            };
            let terms = column.and_then(|column| match self.cell(row, column, context)? {
                Weight::Terms(terms) => Ok(terms),
                Weight::Fresh(_) => Err(Error::invalid(format!(
                    "`{name}` is an interval here, and cannot be part of an expression"
                ))),
            });
            Some(terms.inspect_err(|error| _ = fault.replace(Some(error.clone()))))
        };
        Syntax {
            is_tropical: self.table.recipe.is_tropical,
            is_linear: false,
            lookup: Some(&lookup),
        }
        .parse(text, context)
        .map_err(|error| match fault.take() {
            // A cell is at fault, and not the expression.
            Some(_) => error,
            None => error.explained(|cause| self.misfit(text, cause)),
        })
    }

    /// The message for an expression that does not fit the table.
    fn misfit(&self, text: &str, cause: String) -> String {
        let quoted = format!(" `{}`: ", excerpt(text));
        message!["in ", Hint::Weight, quoted, cause, "; ", listed(self.table)]
    }

    fn interval(
        &self,
        [lower, upper]: [&str; 2],
        row: &Row,
        context: &mut Context,
    ) -> Result<Option<Interval>> {
        let mut end = |text| match &self.evaluate(text, row, context)?[..] {
            terms if terms.iter().all(Affine::is_constant) => {
                Ok(crate::algebra::least(terms.iter().map(|term| term.constant_term().clone())))
            }
            terms => {
                let name = terms
                    .iter()
                    .flat_map(Affine::variables)
                    .map(|variable| variable.name())
                    .next()
                    .unwrap_or_default();
                let mut cause = message![format!("there is no column `{name}`")];
                if ["cost", "volume"].contains(&name) {
                    cause = message![cause, " (", Hint::Flow, " adds it)"];
                }
                let cause = message![cause, ", and the end of an interval can have no variables"];
                Err(Error::invalid(self.misfit(text, cause)))
            }
        };
        if lower.strip_prefix(is_minus).is_some_and(is_infinity) {
            return Interval::new(None, end(upper)?).map(Some);
        }
        match (end(lower)?, end(upper)?, self.table.recipe.forgives_rounding) {
            (None, None, _) => Ok(None),
            (None, Some(upper), _) => {
                Err(Error::invalid(format!("the interval [inf, {upper}] is reversed")))
            }
            (Some(lower), Some(upper), true) if is_just_below(&upper, &lower) => {
                self.rounded.borrow_mut().add(row.line);
                Interval::new(Some(lower.clone()), Some(lower)).map(Some)
            }
            (lower, upper, _) => Interval::new(lower, upper).map(Some),
        }
    }
}

/// Whether a trimmed cell marks a missing value.
fn is_blank(cell: &str, context: &Context) -> bool {
    (is_missing(cell) || is_placeholder(cell)) && !context.vocabulary.is_declared(cell)
}

/// Whether the cell starts as a number, and goes on as `5km` or `2024-01-02` does.
fn looks_like_unit_or_date(cell: &str) -> bool {
    let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    if after_number.is_empty() {
        return false;
    }
    let has_unit = after_number.len() < cell.len() && after_number.chars().all(char::is_alphabetic);
    has_unit || !cell.contains(|c: char| c.is_alphabetic() || "∞[⊕⊙".contains(c))
}

/// By at most a billionth.
fn is_just_below(value: &Rational, mark: &Rational) -> bool {
    let gap = mark.minus(value);
    gap.sign().is_gt() && compare(&gap.times(&Rational::integer(1_000_000_000)), mark).is_le()
}

/// One column by itself may hold intervals, which a longer expression could not use.
fn by_expression(text: &str, table: &Table) -> Result<Origin> {
    if let Ok(column) = table.header.iter().positions(|name| name == text).exactly_one() {
        return Ok(Origin::Column(column));
    }
    // A name such as `2024` is no word of an expression.
    if let Ok(column) =
        table.names().iter().positions(|name| name == text && !text.is_empty()).exactly_one()
    {
        return Ok(Origin::Column(column));
    }
    let expression = Expression::new(text, table);
    match expression.column(&expression.text) {
        Some(column) => column.map(Origin::Column),
        None => Ok(Origin::Expression(expression)),
    }
}

fn by_header(table: &Table) -> Result<Origin> {
    let names = &table.header;
    let bounds = header::find(names, LOWER)?.zip(header::find(names, UPPER)?);
    let has_proper_bound =
        names.iter().any(|name| [LOWER[0], UPPER[0]].contains(&&normalized(name)[..]));
    let mut weight = header::find(names, if bounds.is_some() { &WEIGHT[..1] } else { WEIGHT })?;
    if bounds.is_none() && weight.is_none() {
        // SUMO starts each name with that of the element.
        let stems = names.iter().map(|name| name.trim_start_matches("edge_")).collect_vec();
        weight = header::find(&stems, WEIGHT)?;
    }
    match (bounds, weight) {
        (Some(bounds), weight) => Ok(Origin::Bounds(bounds.into(), weight)),
        (None, Some(weight)) if !has_proper_bound => Ok(Origin::Column(weight)),
        _ => Err(Error::invalid(message![
            "expected a header `from,to,weight` or `from,to,lower,upper`, but ",
            listed(table),
            "; choose with ",
            Hint::Weight,
            ", or weigh all arcs alike with ",
            Hint::WeighBy("1".into()),
        ])),
    }
}
