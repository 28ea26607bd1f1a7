//! The parser for weights and for the sides of constraints.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { ("*" | "/") factor }          a number may also touch a factor: 2x
//! factor  = number | "inf" | variable | "-" factor | "(" sum ")" | "min(" sum { "," sum } ")"
//! ```

use super::{Affine, Variable};
use crate::algebra::{Monoid, Semigroup};
use crate::error::excerpt;
use crate::number::{Field, Rational, check_length, is_infinity, is_minus, scan_decimal};
use crate::{Error, Result, limits};

/// The minimum of these terms; infinity if there are none.
type Minimum = Vec<Affine>;

/// The coefficients that one expression may compute.
const WORK: usize = 30 * limits::TERMS;

/// Reads an expression as the terms of a minimum.
pub(crate) fn parse(text: &str) -> Result<Minimum> {
    let mut parser = Parser { rest: text, depth: 0, work: 0 };
    let value = parser.sum()?;
    if parser.rest.trim().is_empty() {
        Ok(value)
    } else {
        Err(parser.expected("`+`, `-`, `*`, `/` or the end"))
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    work: usize,
}

impl Parser<'_> {
    fn expected(&self, what: &str) -> Error {
        let rest = self.rest.trim();
        let decimal_comma = self
            .rest
            .strip_prefix(',')
            .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        let hint = if decimal_comma {
            "; write decimals with a point, and no thousands separators"
        } else {
            ""
        };
        let found = if rest.is_empty() { "the end".into() } else { format!("`{}`", excerpt(rest)) };
        Error::invalid(format!("expected {what}, found {found}{hint}"))
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        self.rest.trim_start().strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        limits::check("the work to expand an expression", self.work, WORK)
    }

    fn sum(&mut self) -> Result<Minimum> {
        // Linear summands are gathered apart, so that a long sum is not copied again and again.
        let (mut constant, mut terms, mut minima) = (Rational::neutral(), Vec::new(), Vec::new());
        let mut summand = self.product()?;
        loop {
            if let [linear] = &summand[..] {
                constant = constant.plus(linear.constant_term());
                check_length(&constant)?;
                terms.extend_from_slice(linear.terms());
            } else {
                minima.push(summand);
            }
            summand = if self.eat(|c| c == '+') {
                self.product()?
            } else if self.eat(is_minus) {
                let subtrahend = self.product()?;
                self.scale(&subtrahend, &Rational::integer(-1))?
            } else {
                break;
            };
        }
        let mut total = vec![Affine::new(constant, terms)];
        for minimum in minima {
            let count = total.len().saturating_mul(minimum.len());
            limits::check("the number of terms of an expression", count, limits::TERMS)?;
            self.spend(size(&total) * minimum.len() + size(&minimum) * total.len())?;
            total = total.iter().flat_map(|a| minimum.iter().map(|b| a.plus(b))).collect();
        }
        check_lengths(&total).map(|()| total)
    }

    fn product(&mut self) -> Result<Minimum> {
        let (mut value, mut after_number) = self.factor()?;
        loop {
            let touches =
                after_number && self.rest.starts_with(|c| Variable::may_start(c) || c == '(');
            let divides = !touches && self.eat(|c| c == '/');
            if !(touches || divides || self.eat(|c| matches!(c, '*' | '·' | '×'))) {
                return Ok(value);
            }
            let other;
            (other, after_number) = self.factor()?;
            value = match (as_number(&value), as_number(&other)) {
                (_, Some(divisor)) if divides && divisor.sign().is_ne() => {
                    self.scale(&value, &divisor.recip())?
                }
                _ if divides => {
                    return Err(Error::invalid("a divisor must be a number other than zero"));
                }
                (_, Some(factor)) => self.scale(&value, factor)?,
                (Some(factor), _) => self.scale(&other, factor)?,
                (None, None) => {
                    return Err(Error::invalid("a product must have a number as one factor"));
                }
            };
        }
    }

    /// Also tells whether the factor ends in a written number.
    fn factor(&mut self) -> Result<(Minimum, bool)> {
        self.rest = self.rest.trim_start();
        if let Some((number, rest)) = scan_decimal(self.rest)? {
            self.rest = rest;
            return Ok((vec![Affine::constant(number)], true));
        }
        if self.eat(is_minus) {
            let (value, is_number) = self.nested(Self::factor)?;
            return Ok((self.scale(&value, &Rational::integer(-1))?, is_number));
        }
        if self.eat(|c| c == '+') {
            return self.nested(Self::factor);
        }
        let value = if self.eat(|c| c == '(') {
            let value = self.nested(Self::sum)?;
            self.eat(|c| c == ')').then_some(value).ok_or_else(|| self.expected("`)`"))?
        } else if self.eat(|c| c == '∞') {
            Vec::new()
        } else {
            self.word()?
        };
        Ok((value, false))
    }

    fn word(&mut self) -> Result<Minimum> {
        if !self.rest.starts_with(Variable::may_start) {
            return Err(self.expected("a number, a variable or `min(`"));
        }
        let word;
        (word, self.rest) = self
            .rest
            .split_at(self.rest.find(|c| !Variable::may_continue(c)).unwrap_or(self.rest.len()));
        if is_infinity(word) {
            Ok(Vec::new())
        } else if word.eq_ignore_ascii_case("min") && self.eat(|c| c == '(') {
            self.nested(Self::arguments)
        } else {
            Ok(vec![Variable::new(word)?.into()])
        }
    }

    fn arguments(&mut self) -> Result<Minimum> {
        let mut terms = self.sum()?;
        while self.eat(|c| c == ',') {
            terms.extend(self.sum()?);
            limits::check("the number of terms of an expression", terms.len(), limits::TERMS)?;
        }
        self.eat(|c| c == ')').then_some(terms).ok_or_else(|| self.expected("`,` or `)`"))
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        limits::check("the nesting of an expression", self.depth, limits::NESTING)?;
        let value = inner(self);
        self.depth -= 1;
        value
    }

    fn scale(&mut self, value: &Minimum, factor: &Rational) -> Result<Minimum> {
        if value.is_empty() && factor.sign().is_le() {
            return Err(Error::invalid(
                "infinity can only be added, or multiplied by a positive number",
            ));
        }
        if value.len() > 1 && factor.sign().is_lt() {
            return Err(Error::invalid("the negative of a minimum is not a tropical polynomial"));
        }
        self.spend(size(value))?;
        let scaled: Minimum = value.iter().map(|term| term.times(factor)).collect();
        check_lengths(&scaled).map(|()| scaled)
    }
}

fn as_number(value: &Minimum) -> Option<&Rational> {
    match &value[..] {
        [only] if only.is_constant() => Some(only.constant_term()),
        _ => None,
    }
}

fn size(value: &Minimum) -> usize {
    value.iter().map(|term| 1 + term.terms().len()).sum()
}

fn check_lengths(value: &Minimum) -> Result<()> {
    value.iter().try_for_each(|term| {
        term.terms().iter().try_for_each(|(_, slope)| check_length(slope))?;
        check_length(term.constant_term())
    })
}
