//! One weight, as a cell or a line spells it.

use super::cells::{inside, split};
use super::notation::Notation;
use crate::Result;
use crate::error::excerpt;
use crate::hint::message;
use crate::linear::expression::Syntax;
use crate::linear::{Affine, Budget, Context};
use crate::number::{bytes, is_written_as_decimal, parse_rational};
use crate::parametric::Interval;

/// What an arc weighs.
pub(in crate::io) enum Weight {
    /// The minimum of these terms, which is no arc if there are none.
    Terms(Vec<Affine>),
    /// A variable of its own.
    Fresh(Interval),
}

impl Weight {
    /// A number, an interval or a tropical polynomial.
    pub(in crate::io) fn parse(
        text: &str,
        notation: Notation,
        syntax: Syntax,
        context: &mut Context,
    ) -> Result<Self> {
        let text = notation.plain(text.trim())?;
        if is_interval(&text) {
            return Self::interval(parse_interval(&text, notation, context)?, &mut context.budget);
        }
        if let Ok(number) = parse_rational(&text) {
            context.note_number(&text, &number)?;
            return Ok(Self::Terms(vec![Affine::constant(number)]));
        }
        let explain = |cause: String| {
            let has_spaces =
                text.contains(char::is_whitespace) && text.starts_with(char::is_alphabetic);
            let advice = if has_spaces { "; a name with spaces needs quotes" } else { "" };
            message![format!("`{}` is no weight: ", excerpt(&text)), cause, advice]
        };
        syntax.parse(&text, context).map(Self::Terms).map_err(|error| error.explained(explain))
    }

    /// `None` is the empty interval of a missing arc.
    pub(in crate::io) fn interval(interval: Option<Interval>, budget: &mut Budget) -> Result<Self> {
        let Some(interval) = interval else { return Ok(Self::Terms(Vec::new())) };
        budget
            .spend([interval.lower(), interval.upper()].into_iter().flatten().map(bytes).sum())?;
        Ok(match interval.single() {
            Some(value) => Self::Terms(vec![Affine::constant(value.clone())]),
            None => Self::Fresh(interval),
        })
    }
}

/// An expression can start with `(` too, but has no comma directly inside.
fn is_interval(text: &str) -> bool {
    text.starts_with('[')
        || text
            .strip_prefix('(')
            .is_some_and(|rest| !rest.contains('(') && rest.contains([',', ';']))
}

/// With a semicolon between them, the ends may have decimal commas.
pub(in crate::io) fn parse_interval(
    text: &str,
    notation: Notation,
    context: &mut Context,
) -> Result<Option<Interval>> {
    match inside(text, '[', ']').and_then(|inside| inside.split_once(';')) {
        Some((lower, upper)) => interval_between(lower, upper, notation, context),
        None => {
            context.has_decimals |= is_written_as_decimal(text);
            Interval::parse_or_absent(text)
        }
    }
}

/// The interval whose ends two cells hold.
pub(in crate::io) fn interval_between(
    lower: &str,
    upper: &str,
    notation: Notation,
    context: &mut Context,
) -> Result<Option<Interval>> {
    let lower = notation.decimal(lower)?;
    let upper = notation.decimal(upper)?;
    context.has_decimals |= is_written_as_decimal(&lower) || is_written_as_decimal(&upper);
    Interval::from_ends(&lower, &upper)
}

/// The two expressions in `[low, 2*low]`.
pub(in crate::io) fn ends(text: &str) -> Option<[&str; 2]> {
    let between = text.strip_prefix('[')?.strip_suffix([']', ')'])?;
    split(between, |c| c == ',').try_into().ok()
}
