//! Linear systems as text.
//!
//! ```text
//! line  = item { ("," | ";" | "&" | "&&" | "∧" | "and") item }
//! item  = chain | name "in" interval | name | "(" line ")" | "[" line "]" | "{" line "}"
//! chain = side relation side { relation side }
//! ```
//!
//! A name by itself shares the bound of its neighbour, as in `x, y >= 0` or `0 <= x, y, z <= 1`.

use std::str::FromStr;

use crate::algebra::Monoid;
use crate::error::excerpt;
use crate::io::syntax::notation::Notation;
use crate::io::syntax::weight::parse_interval;
use crate::linear::expression::Syntax;
use crate::linear::{Affine, Context, Variable};
use crate::lines::Source;
use crate::number::{Field, is_infinity, is_minus, parse_rational};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Error, Result, limits};

/// A sign such as `>=`.
#[derive(Clone, Copy)]
struct Sign {
    text: &'static str,
    relation: Relation,
    /// Whether the greater side stands on the left.
    is_descending: bool,
}

const fn sign(text: &'static str, relation: Relation, is_descending: bool) -> Sign {
    Sign { text, relation, is_descending }
}

/// Longer signs first, so that `<=` is not taken for `<`.
const SIGNS: [Sign; 10] = [
    sign("<=", Relation::AtMost, false),
    sign("=<", Relation::AtMost, false),
    sign(">=", Relation::AtMost, true),
    sign("=>", Relation::AtMost, true),
    sign("==", Relation::Equal, false),
    sign("≤", Relation::AtMost, false),
    sign("≥", Relation::AtMost, true),
    sign("<", Relation::Less, false),
    sign(">", Relation::Less, true),
    sign("=", Relation::Equal, false),
];
const SIGN_STARTS: [char; 5] = ['<', '>', '=', '≤', '≥'];

/// What stands between two separators.
#[derive(Clone, Copy)]
struct Item<'a> {
    line: usize,
    text: &'a str,
    /// Whether a comma joins it to the item before, so that the two may share a bound.
    follows_comma: bool,
}

/// One side of a relation.
#[derive(Clone)]
enum Side {
    Finite(Affine),
    Infinite { is_positive: bool },
}

/// Reads a system, and leaves its words in `context`.
pub(in crate::io) fn read(source: Source, context: &mut Context) -> Result<System> {
    source.check_line_lengths()?;
    let mut items = Vec::new();
    for (number, line) in source.lines() {
        let line = line.split('#').next().unwrap_or_default();
        split(line, number, 0, &mut items, context).map_err(|error| error.at_line(number))?;
    }
    // An interval declares its variable for the whole file.
    let mut is_in_list = false;
    for item in source.watched(items.iter().rev()) {
        let name = match interval_statement(item.text) {
            Some((name, _)) => Some(name),
            None => Some(item.text).filter(|text| is_in_list && is_name(text)),
        };
        is_in_list = name.is_some() && item.follows_comma;
        if let Some(name) = name {
            context.vocabulary.declare(&Variable::new(name).map_err(|e| e.at_line(item.line))?);
        }
    }

    let mut parser = SystemParser { system: System::default(), context };
    for list in items.chunk_by(|_, next| next.follows_comma) {
        parser.context.vocabulary.line = Some(list[0].line);
        parser.list(list).map_err(|error| error.at_line(list[0].line))?;
    }
    Ok(parser.system)
}

/// Appends the items of a line, or of a part of it within `depth` brackets.
fn split<'a>(
    text: &'a str,
    line: usize,
    depth: usize,
    items: &mut Vec<Item<'a>>,
    context: &mut Context,
) -> Result<()> {
    limits::check("the nesting of an expression", depth, limits::NESTING)?;
    let mut rest = text;
    let mut follows_comma = false;
    while !rest.is_empty() {
        let (part, separator, after) = first_part(rest);
        context.budget.spend(0)?;
        let is_digit = |c: char| c.is_ascii_digit();
        if separator == "," && part.ends_with(is_digit) && after.starts_with(is_digit) {
            return Err(Error::invalid(
                "a comma stands between digits; write decimals with a point, and a space after a \
                 comma between constraints",
            ));
        }
        let part = part.trim();
        if let Some(inner) = enclosed(part) {
            split(inner, line, depth + 1, items, context)?;
            follows_comma = false;
        } else if part.is_empty() {
            follows_comma = false;
        } else {
            items.push(Item { line, text: part, follows_comma });
            follows_comma = separator == ",";
        }
        rest = after;
    }
    Ok(())
}

/// The text before the first separator outside brackets, that separator, and the rest.
fn first_part(text: &str) -> (&str, &str, &str) {
    let mut depth = 0_usize;
    for (place, c) in text.char_indices() {
        let length = match c {
            '(' | '[' | '{' => {
                depth += 1;
                continue;
            }
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                continue;
            }
            _ if depth > 0 => continue,
            ',' | ';' | '&' | '∧' => c.len_utf8(),
            ' ' if is_conjunction(&text[..place], &text[place..]) => " and ".len(),
            _ => continue,
        };
        return (&text[..place], &text[place..place + length], &text[place + length..]);
    }
    (text, "", "")
}

/// Whether `after` starts with the word `and` between two values, where it can be no variable.
fn is_conjunction(before: &str, after: &str) -> bool {
    after.starts_with(" and ")
        && before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c))
}

/// The constraints within one pair of brackets, or within SymPy's `And(…)`.
fn enclosed(part: &str) -> Option<&str> {
    let inner = part.strip_prefix("And(").or_else(|| part.strip_prefix(['(', '[', '{']))?;
    let inner = inner.strip_suffix([')', ']', '}'])?;
    let mut depth = 0_usize;
    for byte in inner.bytes() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            // In `(x + 1) <= (y)`, the first bracket closes early.
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    Some(inner)
}

fn is_name(text: &str) -> bool {
    text.starts_with(Variable::may_start) && text.chars().all(Variable::may_continue)
}

/// The name and the interval of `x in [0, 1]`.
fn interval_statement(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_at(text.find(|c| !Variable::may_continue(c))?);
    let rest = rest.trim_start();
    let interval = rest.strip_prefix("in").or_else(|| rest.strip_prefix('∈'))?.trim_start();
    (is_name(name) && interval.starts_with(['[', '('])).then_some((name, interval))
}

/// The first side of a chain, the sign after it, and the rest.
fn first_relation(text: &str) -> Option<(&str, Sign, &str)> {
    let (side, rest) = text.split_at(text.find(SIGN_STARTS)?);
    let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign.text))?;
    Some((side.trim(), sign, rest[sign.text.len()..].trim()))
}

/// A number on one side of a variable: `0 <= x` or `x <= 1`.
#[derive(Clone, Copy)]
struct Bound<'a> {
    name: &'a str,
    sign: Sign,
    number: &'a str,
}

impl<'a> Bound<'a> {
    /// Of `0 <= x`.
    fn on_the_left(text: &'a str) -> Option<Self> {
        let (number, sign, name) = first_relation(text)?;
        (is_name(name) && parse_rational(number).is_ok()).then_some(Self { name, sign, number })
    }

    /// Of `x <= 1`.
    fn on_the_right(text: &'a str) -> Option<Self> {
        let (name, sign, number) = first_relation(text)?;
        (is_name(name) && parse_rational(number).is_ok()).then_some(Self { name, sign, number })
    }

    /// Whether this bound on the left and one on the right could be the ends of one chain.
    fn continues(self, right: Self) -> bool {
        self.sign.is_descending == right.sign.is_descending
            && ![self.sign.relation, right.sign.relation].contains(&Relation::Equal)
    }
}

/// Turns items into rows.
struct SystemParser<'c> {
    system: System,
    context: &'c mut Context,
}

impl SystemParser<'_> {
    /// Reads items that commas join.
    fn list(&mut self, items: &[Item]) -> Result<()> {
        let mut before = None;
        let mut names = Vec::new();
        for item in items {
            if is_name(item.text) {
                names.push(item.text);
                self.context.budget.spend(0)?;
                continue;
            }
            self.share(before, &names, Some(item.text))?;
            self.statement(item.text)?;
            names.clear();
            before = Some(item.text);
        }
        self.share(before, &names, None)
    }

    /// Gives the names between two statements the bounds of those.
    fn share(&mut self, before: Option<&str>, names: &[&str], after: Option<&str>) -> Result<()> {
        let left = before.and_then(Bound::on_the_left);
        let right = after.and_then(Bound::on_the_right);
        let pair = left.zip(right).filter(|(left, right)| left.continues(*right));
        let Some(first) = names.first() else {
            if let Some((left, right)) = pair
                && left.name != right.name
            {
                let first = excerpt(left.name);
                let second = excerpt(right.name);
                self.context.vocabulary.doubt(format!(
                    "`{first}` and `{second}` are read with one bound each; to give them both \
                     bounds, write a chain for each"
                ));
            }
            return Ok(());
        };
        let bound_after = after.and_then(|text| {
            let bound = text.trim_start_matches(Variable::may_continue);
            let is_bound = bound.trim_start().starts_with(SIGN_STARTS);
            let has_name = is_name(&text[..text.len() - bound.len()]);
            ((has_name && is_bound) || interval_statement(text).is_some()).then_some(bound)
        });
        match (left, bound_after, pair) {
            (None, None, _) => return Err(no_relation(first)),
            (Some(_), Some(_), None) => {
                return Err(Error::invalid(format!(
                    "`{}` could share the bound before it or the one after it; write its own",
                    excerpt(first)
                )));
            }
            _ => {}
        }
        if let Some(left) = left {
            for name in names.iter().copied().chain(pair.map(|(_, right)| right.name)) {
                self.statement(&format!("{} {} {name}", left.number, left.sign.text))?;
            }
        }
        if let Some(bound) = bound_after {
            for name in pair.map(|(left, _)| left.name).into_iter().chain(names.iter().copied()) {
                self.context.budget.spend(bound.len())?;
                self.statement(&format!("{name}{bound}"))?;
            }
        }
        Ok(())
    }

    /// Reads an interval, or a chain such as `a <= b < c`.
    fn statement(&mut self, text: &str) -> Result<()> {
        if let Some((name, interval)) = interval_statement(text) {
            let interval = parse_interval(interval, Notation::default(), self.context)?
                .ok_or_else(|| Error::invalid("a variable cannot have the interval [inf, inf]"))?;
            let Side::Finite(variable) = self.side(name)? else { return Err(no_relation(text)) };
            self.system.add_variables(variable.variables());
            if let Some(lower) = interval.lower() {
                self.system.push(Constraint::at_most(&lower.clone().into(), &variable));
            }
            if let Some(upper) = interval.upper() {
                self.system.push(Constraint::at_most(&variable, &upper.clone().into()));
            }
            return Ok(());
        }
        let (first, mut sign, mut rest) = first_relation(text).ok_or_else(|| no_relation(text))?;
        let mut left = self.side(first)?;
        loop {
            let next = first_relation(rest);
            let right = self.side(next.map_or(rest, |(side, ..)| side))?;
            if sign.is_descending {
                self.relate(&right, sign.relation, &left)?;
            } else {
                self.relate(&left, sign.relation, &right)?;
            }
            let Some((_, next_sign, after)) = next else { return Ok(()) };
            (left, sign, rest) = (right, next_sign, after);
        }
    }

    fn side(&mut self, text: &str) -> Result<Side> {
        if let Some(word) = text.strip_prefix(is_minus).map(str::trim_start)
            && is_infinity(word)
            && !self.context.vocabulary.is_declared(word)
        {
            return Ok(Side::Infinite { is_positive: false });
        }
        let mut terms = Syntax::LINEAR.parse(text, self.context)?;
        match terms.pop() {
            None => Ok(Side::Infinite { is_positive: true }),
            Some(only) if terms.is_empty() => Ok(Side::Finite(only)),
            Some(_) => Err(Error::invalid(format!(
                "expected a finite linear expression, found `{}`",
                excerpt(text)
            ))),
        }
    }

    /// Adds `less relation greater`. With an infinite side, that is no row, or one that never holds.
    fn relate(&mut self, less: &Side, relation: Relation, greater: &Side) -> Result<()> {
        let (finite, holds) = match (less, greater) {
            (Side::Finite(less), Side::Finite(greater)) => {
                self.system.push(Constraint::new(less.minus(greater), relation));
                return Ok(());
            }
            (Side::Finite(finite), Side::Infinite { is_positive }) => (finite, *is_positive),
            (Side::Infinite { is_positive }, Side::Finite(finite)) => (finite, !is_positive),
            _ => return Err(Error::invalid("a constraint needs a finite side")),
        };
        self.system.add_variables(finite.variables());
        if !holds || relation == Relation::Equal {
            self.system.push(Constraint::at_most(&Affine::from(1), &Affine::neutral()));
        }
        Ok(())
    }
}

fn no_relation(text: &str) -> Error {
    Error::invalid(format!("expected `<=`, `<`, `>=`, `>` or `=` in `{}`", excerpt(text.trim())))
}

impl<Q: Field> FromStr for System<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read(Source::new(text, &Control::new()), &mut Context::alone(text))?.convert())
    }
}

impl<Q: Field> FromStr for Constraint<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut parser =
            SystemParser { system: System::default(), context: &mut Context::alone(text) };
        parser.statement(text.trim())?;
        match parser.system.constraints() {
            [only] => Ok(Self::new(only.form().convert(), only.relation())),
            [] => Err(Error::invalid("expected a relation between finite sides")),
            _ => Err(Error::invalid("expected one relation, found a chain")),
        }
    }
}
