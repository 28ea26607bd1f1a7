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

use super::minimum::{Minimum, Sum, as_number, check_count};
use super::{Affine, Context, Variable};
use crate::error::excerpt;
use crate::number::{
    Field, Fortran, Rational, check_length, is_minus, parse_rational, quotient, scan_decimal,
};
use crate::{Error, Result, limits};

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// The value of a name that is no variable.
pub(crate) type Lookup<'a> = &'a dyn Fn(&str, &mut Context) -> Option<Result<Minimum>>;

/// What the signs and names of an expression mean.
#[derive(Clone, Copy, Default)]
pub(crate) struct Syntax<'a> {
    pub(crate) is_tropical: bool,
    /// Whether the value must be affine, so that no message should suggest tropical notation.
    pub(crate) is_linear: bool,
    pub(crate) lookup: Option<Lookup<'a>>,
}

/// Reads an expression that stands alone, in ordinary notation.
pub(crate) fn parse(text: &str) -> Result<Minimum> {
    Syntax::default().parse(text, &mut Context::alone(text))
}

impl Syntax<'_> {
    /// That of the sides of constraints.
    pub(crate) const LINEAR: Self = Self { is_tropical: false, is_linear: true, lookup: None };

    /// That of a polynomial, in tropical or ordinary notation.
    pub(crate) fn polynomial(is_tropical: bool) -> Self {
        Self { is_tropical, ..Self::default() }
    }

    /// Reads an expression as the terms of a minimum.
    pub(crate) fn parse(self, text: &str, context: &mut Context) -> Result<Minimum> {
        limits::check("the number of bytes in an expression", text.len(), limits::LINE)?;
        if let Some(number) = foreign_number(text.trim(), self.is_linear, context)? {
            return Ok(vec![Affine::constant(number)]);
        }
        context.has_expressions = true;
        let has_signs = !text.is_ascii() && text.contains(['⊕', '⊙', '⊗']);
        if has_signs {
            context.vocabulary.product_sign = Some('⊙');
        } else if self.is_tropical {
            context.vocabulary.product_sign = Some('*');
        }
        let has_powers = self.is_tropical || has_signs;
        let mut parser = Parser { text, rest: text, depth: 0, syntax: self, has_powers, context };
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

/// Deals with a whole text that is one number to another program, and an expression to this
/// grammar: Fortran's `1.5D+02` is read, and C's `0x1F` refused.
fn foreign_number(text: &str, is_linear: bool, context: &mut Context) -> Result<Option<Rational>> {
    let unsigned = text.trim_start_matches(|c| c == '+' || is_minus(c));
    let after_mantissa = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let word = after_mantissa.split(|c| !Variable::may_continue(c)).next().unwrap_or_default();
    if word.is_empty() || word.len() == unsigned.len() || context.vocabulary.is_declared(word) {
        return Ok(None);
    }
    if let Some(fortran) = Fortran::of(text) {
        if fortran.is_unmistakable {
            let number = parse_rational(&fortran.decimal)?;
            context.note_number(text, &number)?;
            return Ok(Some(number));
        }
        // `2d+1` is an everyday expression.
        if text.contains(['.', 'D']) {
            context.vocabulary.doubt(format!(
                "`{}` is read as a multiple of the variable `{word}`; Fortran's number is `{}`",
                excerpt(text),
                excerpt(&fortran.decimal)
            ));
        }
    }
    for (prefix, base) in [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)] {
        let digits = unsigned.strip_prefix(prefix).unwrap_or_default();
        if !digits.is_empty() && digits.chars().all(|c| c.is_digit(base)) {
            // `0x1` is also how a linear system names a variable that it does not constrain.
            if digits.len() > 1 && !is_linear {
                return Err(other_base(text));
            }
            context
                .vocabulary
                .doubt(format!("`{text}` is read as 0 times a variable; write numbers in decimal"));
        }
    }
    Ok(None)
}

fn other_base(text: &str) -> Error {
    Error::invalid(format!(
        "`{}` looks like a hexadecimal, octal or binary number; write numbers in decimal",
        excerpt(text)
    ))
}

/// Whether the text starts with a hexadecimal float such as `0x1.8p+3`.
fn starts_with_hexadecimal_float(text: &str) -> bool {
    let Some(digits) = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) else {
        return false;
    };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c == '.');
    let Some(exponent) = rest.strip_prefix(['p', 'P']) else { return false };
    rest.len() < digits.len()
        && exponent.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
}

fn no_function(name: &str) -> Error {
    let last_part = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    let advice = match &last_part[..] {
        "log" | "ln" | "log2" | "log10" => {
            "a logarithm is not exact; to multiply weights along a path, use a semiring of \
             products, such as the library's `Reliability`"
        }
        "max" => "`max` is reserved, and an expression can only have `min`",
        _ => "the only one is `min`, and a product is written with `*`",
    };
    Error::invalid(format!("there is no function `{}`: {advice}", excerpt(name)))
}

/// A recursive descent through one expression.
struct Parser<'a, 'b> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    syntax: Syntax<'b>,
    has_powers: bool,
    context: &'a mut Context,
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
            self.hint_for_power()
        } else {
            ""
        };
        let found = if rest.is_empty() { "the end".into() } else { format!("`{}`", excerpt(rest)) };
        Error::invalid(format!("expected {what}, found {found}{hint}"))
    }

    /// Tropical notation would turn `10^6` into 60, and a column's square into its double.
    fn hint_for_power(&self) -> &'static str {
        let read = self.text[..self.text.len() - self.rest.len()].trim_end();
        let base = &read[read.trim_end_matches(Variable::may_continue).len()..];
        if !base.is_empty() && base.chars().all(|c| c.is_ascii_digit()) {
            "; write a power of a number out, or as in `1e6`"
        } else if self.syntax.is_linear || self.syntax.lookup.is_some() {
            "; a power is not linear"
        } else {
            "; a power needs ⊕ and ⊙, or --tropical"
        }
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
        let is_tropical = self.syntax.is_tropical;
        let is_plus =
            |c| matches!(c, '⊙' | '⊗') || if is_tropical { is_times(c) } else { c == '+' };
        let mut sum: Option<Sum> = None;
        let mut subtracts = false;
        loop {
            let (value, is_number) =
                if is_tropical { self.factor()? } else { (self.product()?, false) };
            let summand = if subtracts { self.negated(&value)? } else { value };
            subtracts = self.eat(|c| if is_tropical { c == '/' } else { is_minus(c) });
            let goes_on = subtracts || self.eat(is_plus) || (is_number && self.touches());
            if !goes_on && sum.is_none() {
                return Ok(summand);
            }
            sum.get_or_insert_default().add(summand, &mut self.context.budget)?;
            if !goes_on {
                return sum.unwrap_or_default().total(&mut self.context.budget);
            }
        }
    }

    fn negated(&mut self, value: &Minimum) -> Result<Minimum> {
        self.context.budget.scaled(value, &Rational::integer(-1))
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
                    self.context.budget.scaled(&value, &divisor.recip())?
                }
                _ if divides => {
                    return Err(Error::invalid("a divisor must be a number other than zero"));
                }
                (_, Some(factor)) => self.context.budget.scaled(&value, factor)?,
                (Some(factor), _) => self.context.budget.scaled(&other, factor)?,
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
            Some(exponent) => Ok((self.context.budget.scaled(&value, &exponent)?, false)),
            None => Ok((value, is_number)),
        }
    }

    fn exponent(&mut self) -> Result<Option<Rational>> {
        let (raised, rest) =
            self.rest.split_at(self.rest.len() - self.rest.trim_start_matches(SUPERSCRIPTS).len());
        if !raised.is_empty() {
            let lowered =
                |c| "0123456789-".chars().nth(SUPERSCRIPTS.iter().position(|&sign| sign == c)?);
            let text: String = raised.chars().filter_map(lowered).collect();
            self.rest = rest;
            return parse_rational(&text).map(Some);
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
        let start = self.rest.trim_start();
        let Some((mut number, rest)) = scan_decimal(start)? else {
            return Ok(None);
        };
        if starts_with_hexadecimal_float(start) {
            return Err(other_base(start));
        }
        self.rest = rest;
        if let Some(after) =
            rest.strip_prefix("//").or(rest.strip_prefix('/')).filter(|_| fractions)
            && let Some((divisor, rest)) = scan_decimal(after)?
        {
            if divisor.sign().is_eq() {
                return Err(Error::invalid("a divisor must be a number other than zero"));
            }
            number = quotient(&number, &divisor);
            self.rest = rest;
        }
        check_length(&number)?;
        self.context.note_number(&start[..start.len() - self.rest.len()], &number)?;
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
        self.context.budget.spend(0)?;
        let start = self.rest;
        self.rest = start.trim_start_matches(Variable::may_continue);
        // Programs write `np.inf` and `i64::MAX`.
        while let Some(part) = self.rest.strip_prefix('.').or_else(|| self.rest.strip_prefix("::"))
            && part.starts_with(Variable::may_start)
        {
            self.rest = part.trim_start_matches(Variable::may_continue);
        }
        let word = &start[..start.len() - self.rest.len()];
        if word.eq_ignore_ascii_case("min") && self.eat(|c| c == '(') {
            return self.nested(Self::arguments);
        }
        for infinity in ["float('inf')", "float(\"inf\")"] {
            if let Some(rest) = start.strip_prefix(infinity) {
                self.rest = rest;
                return Ok(Vec::new());
            }
        }
        if self.rest.starts_with('(') {
            return Err(no_function(word));
        }
        if let Some(value) = self.syntax.lookup.and_then(|lookup| lookup(word, self.context)) {
            return value;
        }
        let variable = self.context.vocabulary.meaning(word)?;
        Ok(variable.map(Affine::from).into_iter().collect())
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
