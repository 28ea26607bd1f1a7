//! The rule that gives each row of a table its weight.

use std::cell::RefCell;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::syntax::header::{self, LOWER, UPPER, WEIGHT, normalized};
use super::syntax::notation::Notation;
use super::syntax::weight::{self, Weight};
use super::table::{Cells, Row, Table, Usual};
use crate::algebra::compare;
use crate::error::excerpt;
use crate::linear::expression::Syntax;
use crate::linear::{Affine, Context};
use crate::number::{Field, Rational, is_infinity, is_minus, parse_rational};
use crate::parametric::Interval;
use crate::{Error, Result};

enum Source<'a> {
    Column(usize),
    /// Two columns, and perhaps a third for the rows that leave them blank.
    Bounds([usize; 2], Option<usize>),
    Expression(&'a str),
}

pub(super) struct Rule<'a> {
    table: &'a Table<'a>,
    names: Vec<String>,
    source: Source<'a>,
    notation: Notation,
    is_tropical: bool,
    /// The names in the expression that are no columns.
    pub(super) variables: RefCell<BTreeSet<String>>,
    /// The lines whose bounds were reversed by rounding, if that is forgiven.
    pub(super) rounded: Option<RefCell<Vec<usize>>>,
}

impl<'a> Rule<'a> {
    pub(super) fn new(
        table: &'a Table,
        expression: Option<&'a str>,
        is_tropical: bool,
    ) -> Result<Self> {
        let (names, notation) = (table.names(), Notation::default());
        let source = Source::Expression("1");
        let mut rule = Self {
            table,
            names,
            source,
            notation,
            is_tropical,
            variables: RefCell::default(),
            rounded: None,
        };
        rule.source = match (expression.map(str::trim), &table.usual) {
            (Some(text), _) => match table
                .header
                .iter()
                .positions(|name| name == text)
                .exactly_one()
                .ok()
                .or(rule.column(text)?)
            {
                Some(column) => Source::Column(column),
                None => Source::Expression(text),
            },
            (None, Usual::Column(column)) => Source::Column(*column),
            (None, Usual::Unclear(error)) => return Err(error.clone()),
            (None, Usual::ByHeader) if !table.rows.is_empty() => by_header(table)?,
            (None, _) => Source::Expression("1"),
        };
        rule.notation = table.notation_of(&rule.columns());
        Ok(rule)
    }

    /// The columns that it reads.
    pub(super) fn columns(&self) -> Vec<usize> {
        match self.source {
            Source::Column(column) => vec![column],
            Source::Bounds(bounds, weight) => bounds.into_iter().chain(weight).collect(),
            Source::Expression(text) => {
                let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
                let names = words
                    .flat_map(|word| [word, word.trim_start_matches(|c: char| c.is_ascii_digit())]);
                names.filter_map(|name| self.column(name).ok()?).collect()
            }
        }
    }

    fn column(&self, name: &str) -> Result<Option<usize>> {
        let is_alias = name == "c1" && self.names == ["weight"];
        let columns =
            self.names.iter().positions(|own| !own.is_empty() && (own == name || is_alias));
        columns
            .at_most_one()
            .map_err(|_| Error::invalid(format!("several columns are called `{}`", excerpt(name))))
    }

    pub(super) fn weight(&self, row: &Row, context: &mut Context) -> Result<Weight> {
        let is_filled = |&column: &usize| !self.table.cell(row, column).is_empty();
        match self.source {
            Source::Column(column) => self.cell(row, column, context),
            Source::Bounds(bounds, Some(column)) if !bounds.iter().any(is_filled) => {
                self.cell(row, column, context)
            }
            Source::Bounds(_, Some(column)) if is_filled(&column) => Err(Error::invalid(
                "the arc has both a weight and bounds; leave one empty, or choose with --weight",
            )),
            Source::Bounds([lower, upper], _) => {
                let lower = self.filled(row, lower, "a lower bound")?;
                let upper = self.filled(row, upper, "an upper bound or `inf`")?;
                let interval = weight::interval_between(lower, upper, self.notation, context)?;
                Weight::interval(interval, &mut context.budget)
            }
            Source::Expression(text) => {
                context.budget.allow(2 * text.len());
                match weight::ends(text) {
                    Some(ends) => {
                        Weight::interval(self.interval(ends, row, context)?, &mut context.budget)
                    }
                    None => self.evaluate(text, row, context).map(Weight::Terms),
                }
            }
        }
    }

    fn filled(&self, row: &Row, column: usize, what: &str) -> Result<&'a str> {
        let found = match self.table.cell(row, column) {
            "" => "nothing",
            cell if cell.contains('\n') => "a line break",
            cell => return Ok(cell),
        };
        let place = if self.table.is_delimited {
            format!("column {}, ", column + 1)
        } else {
            String::new()
        };
        Err(Error::invalid(format!(
            "expected {what} in {place}`{}`, found {found}",
            excerpt(&self.table.header[column])
        )))
    }

    fn cell(&self, row: &Row, column: usize, context: &mut Context) -> Result<Weight> {
        let (cell, notation) = (self.filled(row, column, "a weight")?.trim(), self.notation);
        if self.table.kind == Cells::Numbers {
            let number = notation.number(cell)?;
            if let Some(number) = &number {
                context.note_number(&notation.decimal(cell)?, number)?;
            }
            return Ok(Weight::Terms(number.map(Affine::constant).into_iter().collect()));
        }
        let weight = Weight::parse(cell, notation, Syntax::polynomial(self.is_tropical), context)?;
        // In a table, `5km` and `2024-01-02` are not meant as a product and a difference.
        let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let has_unit = after_number.len() < cell.len()
            && !after_number.is_empty()
            && after_number.chars().all(char::is_alphabetic);
        let is_arithmetic = || {
            !after_number.is_empty()
                && !cell.contains(|c: char| c.is_alphabetic() || "∞[⊕⊙".contains(c))
        };
        if self.table.kind == Cells::Spreadsheet
            && !self.is_tropical
            && (has_unit || is_arithmetic())
        {
            parse_rational(&notation.plain(cell)?).map_err(|error| {
                Error::invalid(format!("{error}; write a product as `2*x`, and no units"))
            })?;
        }
        Ok(weight)
    }

    fn evaluate(&self, text: &str, row: &Row, context: &mut Context) -> Result<Vec<Affine>> {
        let fault = RefCell::new(None);
        let lookup = |name: &str, context: &mut Context| {
            let Some(column) = self.column(name).transpose() else {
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
        Syntax { is_tropical: self.is_tropical, is_linear: false, lookup: Some(&lookup) }
            .parse(text, context)
            .map_err(|error| match (fault.take(), error) {
                (None, Error::Invalid(cause)) => self.misfit(text, &cause),
                (_, error) => error,
            })
    }

    fn misfit(&self, text: &str, cause: &str) -> Error {
        Error::invalid(format!("in --weight `{}`: {cause}; {}", excerpt(text), listed(self.table)))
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
                    .map(|own| own.name())
                    .next()
                    .unwrap_or_default();
                let hint =
                    if ["cost", "volume"].contains(&name) { " (--flow FILE adds it)" } else { "" };
                Err(self.misfit(text, &format!("there is no column `{name}`{hint}, and the end of an interval can have no variables")))
            }
        };
        if lower.strip_prefix(is_minus).is_some_and(is_infinity) {
            return Interval::new(None, end(upper)?).map(Some);
        }
        match (end(lower)?, end(upper)?, &self.rounded) {
            (None, None, _) => Ok(None),
            (None, Some(upper), _) => {
                Err(Error::invalid(format!("the interval [inf, {upper}] is reversed")))
            }
            (Some(lower), Some(upper), Some(lines)) if is_just_below(&upper, &lower) => {
                lines.borrow_mut().push(row.line);
                Interval::new(Some(lower.clone()), Some(lower)).map(Some)
            }
            (lower, upper, _) => Interval::new(lower, upper).map(Some),
        }
    }
}

/// By at most a billionth.
fn is_just_below(value: &Rational, mark: &Rational) -> bool {
    let gap = mark.minus(value);
    gap.sign().is_gt() && compare(&gap.times(&Rational::integer(1_000_000_000)), mark).is_le()
}

/// `the columns are …`, for messages.
pub(super) fn listed(table: &Table) -> String {
    match table
        .names()
        .iter()
        .filter(|name| !name.is_empty())
        .take(30)
        .map(|name| excerpt(name))
        .join("`, `")
    {
        names if names.is_empty() => "the file has no columns".into(),
        names => format!("the columns are `{names}`"),
    }
}

fn by_header<'a>(table: &Table) -> Result<Source<'a>> {
    let names = &table.header;
    let bounds = header::find(names, LOWER)?.zip(header::find(names, UPPER)?);
    let has_proper_bound =
        names.iter().any(|name| [LOWER[0], UPPER[0]].contains(&&normalized(name)[..]));
    match (bounds, header::find(names, if bounds.is_some() { &WEIGHT[..1] } else { WEIGHT })?) {
        (Some(bounds), weight) => Ok(Source::Bounds(bounds.into(), weight)),
        (None, Some(weight)) if !has_proper_bound => Ok(Source::Column(weight)),
        _ => Err(Error::invalid(format!(
            "expected a header `from,to,weight` or `from,to,lower,upper`, but {}; choose \
             with --weight, or weigh all arcs alike with --weight 1",
            listed(table)
        ))),
    }
}
