//! The parser for weights and for the sides of constraints.
//!
//! ```text
//! choice  = chain { "⊕" chain }
//! chain   = product { ("⊙" | "+" | "-") product }
//! product = factor { ("*" | "/") factor }          a number may also touch a factor: 2x
//! factor  = "-" factor | atom [ "^" exponent ]
//! atom    = number | "inf" | name | "(" choice ")" | "min(" choice { "," choice } ")"
//! ```
//!
//! In tropical notation `+` is ⊕, `*` is ⊙, and a chain consists of factors. A power is always
//! tropical, and is read only in that notation or beside ⊕ or ⊙.

use super::minimum::{Minimum, as_number, check_count};
use super::{Affine, Budget, Variable};
use crate::error::excerpt;
use crate::number::{Field, Rational, check_length, is_infinity, is_minus, quotient, scan_decimal};
use crate::{Control, Error, Result, limits};

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// The value of a name that is no variable.
pub(crate) type Lookup<'a> = &'a dyn Fn(&str, &mut Budget) -> Option<Result<Minimum>>;

/// What the signs and names of an expression mean.
#[derive(Clone, Copy, Default)]
pub(crate) struct Syntax<'a> {
    pub(crate) is_tropical: bool,
    pub(crate) lookup: Option<Lookup<'a>>,
}

/// Reads an expression that stands alone, in ordinary notation.
pub(crate) fn parse(text: &str) -> Result<Minimum> {
    Syntax::default().parse(text, &mut Budget::new(text.len(), &Control::new()))
}

impl Syntax<'_> {
    /// Reads an expression as the terms of a minimum.
    pub(crate) fn parse(self, text: &str, budget: &mut Budget) -> Result<Minimum> {
        let has_powers = self.is_tropical || text.contains(['⊕', '⊙', '⊗']);
        let mut parser = Parser { rest: text, depth: 0, syntax: self, has_powers, budget };
        let value = parser.choice()?;
        match parser.rest.trim() {
            "" => Ok(value),
            _ if self.is_tropical => {
                Err(parser.expected("`+`, `*`, `^` or the end of a tropical polynomial"))
            }
            _ => Err(parser.expected("`+`, `-`, `*`, `/` or the end")),
        }
    }
}

struct Parser<'a, 'b> {
    rest: &'a str,
    depth: usize,
    syntax: Syntax<'b>,
    has_powers: bool,
    budget: &'a mut Budget,
}

impl Parser<'_, '_> {
    fn expected(&self, what: &str) -> Error {
        let rest = self.rest.trim();
        let decimal_comma = self
            .rest
            .strip_prefix(',')
            .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        let hint = if decimal_comma {
            "; write decimals with a point, and no thousands separators"
        } else if !self.has_powers && (rest.starts_with('^') || rest.starts_with(SUPERSCRIPTS)) {
            "; a power needs ⊕ and ⊙, or --tropical"
        } else {
            ""
        };
        let found = if rest.is_empty() { "the end".into() } else { format!("`{}`", excerpt(rest)) };
        Error::invalid(format!("expected {what}, found {found}{hint}"))
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        self.rest.trim_start().strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn touches(&self) -> bool {
        self.rest.starts_with(|c| Variable::may_start(c) || c == '(')
    }

    fn choice(&mut self) -> Result<Minimum> {
        let (mut terms, is_tropical) = (self.chain()?, self.syntax.is_tropical);
        while self.eat(|c| c == '⊕' || (is_tropical && c == '+')) {
            terms.extend(self.chain()?);
            check_count(terms.len())?;
        }
        Ok(terms)
    }

    fn chain(&mut self) -> Result<Minimum> {
        let (mut summands, is_tropical) = (Vec::new(), self.syntax.is_tropical);
        let mut subtracts = false;
        loop {
            let (value, is_number) =
                if is_tropical { self.factor()? } else { (self.product()?, false) };
            summands.push(if subtracts { self.negated(&value)? } else { value });
            subtracts = self.eat(|c| if is_tropical { c == '/' } else { is_minus(c) });
            let adds =
                |c| matches!(c, '⊙' | '⊗') || if is_tropical { is_times(c) } else { c == '+' };
            if !(subtracts || self.eat(adds) || (is_number && self.touches())) {
                break;
            }
        }
        if summands.len() == 1 { Ok(summands.remove(0)) } else { self.budget.sum(summands) }
    }

    fn negated(&mut self, value: &Minimum) -> Result<Minimum> {
        self.budget.scaled(value, &Rational::integer(-1))
    }

    fn product(&mut self) -> Result<Minimum> {
        let (mut value, mut after_number) = self.factor()?;
        loop {
            let touches = after_number && self.touches();
            let divides = !touches && self.eat(|c| c == '/');
            if !(touches || divides || self.eat(is_times)) {
                return Ok(value);
            }
            let other;
            (other, after_number) = self.factor()?;
            value = match (as_number(&value), as_number(&other)) {
                (_, Some(divisor)) if divides && divisor.sign().is_ne() => {
                    self.budget.scaled(&value, &divisor.recip())?
                }
                _ if divides => {
                    return Err(Error::invalid("a divisor must be a number other than zero"));
                }
                (_, Some(factor)) => self.budget.scaled(&value, factor)?,
                (Some(factor), _) => self.budget.scaled(&other, factor)?,
                // A closed link stays closed in `time + a*time`.
                _ if self.syntax.lookup.is_some() && (value.is_empty() || other.is_empty()) => {
                    Vec::new()
                }
                _ => return Err(Error::invalid("a product must have a number as one factor")),
            };
        }
    }

    /// Also tells whether the factor ends in a written number.
    fn factor(&mut self) -> Result<(Minimum, bool)> {
        if self.eat(is_minus) {
            let (value, is_number) = self.nested(Self::factor)?;
            if self.syntax.is_tropical && as_number(&value).is_none() {
                return Err(Error::invalid("in tropical notation only a number can have a minus"));
            }
            return Ok((self.negated(&value)?, is_number));
        }
        if self.eat(|c| c == '+') {
            return self.nested(Self::factor);
        }
        let (value, is_number) = self.atom()?;
        match self.has_powers.then(|| self.exponent()).transpose()?.flatten() {
            Some(exponent) if exponent.sign().is_eq() => Ok((vec![Affine::default()], false)),
            Some(exponent) => Ok((self.budget.scaled(&value, &exponent)?, false)),
            None => Ok((value, is_number)),
        }
    }

    fn exponent(&mut self) -> Result<Option<Rational>> {
        let (raised, rest) =
            self.rest.split_at(self.rest.len() - self.rest.trim_start_matches(SUPERSCRIPTS).len());
        if !raised.is_empty() {
            let lowered =
                |c| SUPERSCRIPTS.iter().zip("0123456789-".chars()).find(|(own, _)| **own == c);
            let text: String = raised.chars().filter_map(|c| Some(lowered(c)?.1)).collect();
            self.rest = rest;
            return crate::number::parse_rational(&text).map(Some);
        }
        if !self.eat(|c| c == '^') {
            return Ok(None);
        }
        let is_enclosed = self.eat(|c| c == '(');
        let sign = Rational::integer(if self.eat(is_minus) { -1 } else { 1 });
        let size = self.number(is_enclosed)?.ok_or_else(|| self.expected("a number after `^`"))?;
        if is_enclosed && !self.eat(|c| c == ')') {
            return Err(self.expected("`)`"));
        }
        Ok(Some(size.times(&sign)))
    }

    /// A decimal; or with `fractions` also `1/2`, and OSCAR's `1//2`.
    fn number(&mut self, fractions: bool) -> Result<Option<Rational>> {
        let Some((mut number, rest)) = scan_decimal(self.rest.trim_start())? else {
            return Ok(None);
        };
        self.rest = rest;
        if let Some(after) =
            rest.strip_prefix("//").or(rest.strip_prefix('/')).filter(|_| fractions)
            && let Some((divisor, rest)) = scan_decimal(after)?
        {
            if divisor.sign().is_eq() {
                return Err(Error::invalid("a divisor must be a number other than zero"));
            }
            (number, self.rest) = (quotient(&number, &divisor), rest);
        }
        check_length(&number)?;
        self.budget.spend(crate::number::bytes(&number))?;
        Ok(Some(number))
    }

    fn atom(&mut self) -> Result<(Minimum, bool)> {
        self.rest = self.rest.trim_start();
        let is_oscar =
            || self.rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("//");
        if let Some(number) = self.number(self.syntax.is_tropical || is_oscar())? {
            return Ok((vec![Affine::constant(number)], true));
        }
        let value = if self.eat(|c| c == '(') {
            let value = self.nested(Self::choice)?;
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
            let known = self.syntax.lookup.and_then(|lookup| lookup(word, self.budget));
            known.unwrap_or_else(|| Ok(vec![Variable::new(word)?.into()]))
        }
    }

    fn arguments(&mut self) -> Result<Minimum> {
        let mut terms = self.choice()?;
        while self.eat(|c| c == ',') {
            terms.extend(self.choice()?);
            check_count(terms.len())?;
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
}

fn is_times(c: char) -> bool {
    matches!(c, '*' | '·' | '×')
}
