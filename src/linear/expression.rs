//! The parser for weights and for the sides of constraints.
//!
//! It evaluates as it reads. Every value is a [`Minimum`]: a list of affine forms that stands for
//! their minimum, so the empty list is infinity. ⊕ is min, and ⊙ is ordinary addition. The
//! [`Context`] holds the file's variables, and the budget that bounds how far expressions expand.
//!
//! Under (max,+) the same list stands for the maximum, `max` takes the place of `min`, and `-inf` that
//! of `inf`. No arithmetic depends on which it is.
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
//! In tropical notation `/` subtracts, except between two numbers that touch it: `1/2` is a half.

use super::foreign_numbers::{foreign_number, other_base, starts_with_hexadecimal_float};
use super::minimum::{Minimum, Sum, as_number, check_count};
use super::{Affine, Context, Variable};
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::hint::{Hint, message};
use crate::number::{
    Field, Rational, check_length, is_minus, parse_rational, quotient, scan_decimal,
};
use crate::{Error, Result, limits};

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// The value of a name that is no variable, such as a column of a table; `None` for other names.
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
        let mut parser =
            ExpressionParser { text, rest: text, depth: 0, syntax: self, has_powers, context };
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

/// The error for a call of anything but `min`, or under (max,+) `max`.
fn no_function(name: &str, convention: Convention) -> Error {
    let last_part = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    let advice = match &last_part[..] {
        "log" | "ln" | "log2" | "log10" => {
            "a logarithm is not exact; to multiply weights along a path, use a semiring of \
             products, such as the library's `Reliability`"
        }
        "max" if convention == Convention::MinPlus => &message![
            "`max` is reserved, and an expression can only have `min`, unless it is read with ",
            Hint::MaxPlus
        ],
        _ => convention.choose(
            "the only one is `min`, and a product is written with `*`",
            "in (max,+) the only one is `max`, and a product is written with `*`",
        ),
    };
    Error::invalid(format!("there is no function `{}`: {advice}", excerpt(name)))
}

/// The value of a factor or an atom.
struct Operand {
    value: Minimum,
    /// Whether it ends in a written number, which the next factor may touch, as in `2x`.
    ends_in_number: bool,
}

impl Operand {
    /// One that needs a sign before the next factor.
    fn closed(value: Minimum) -> Self {
        Self { value, ends_in_number: false }
    }
}

/// A recursive descent through one expression, with a method for each rule of the grammar.
struct ExpressionParser<'a, 'b> {
    text: &'a str,
    /// The end of the text, which has not been read yet.
    rest: &'a str,
    depth: usize,
    syntax: Syntax<'b>,
    /// Whether `^` and superscripts are read.
    has_powers: bool,
    context: &'a mut Context,
}

impl ExpressionParser<'_, '_> {
    /// The error that something else stands where `what` should.
    fn expected(&self, what: &str) -> Error {
        let rest = self.rest.trim();
        let decimal_comma = self
            .rest
            .strip_prefix(',')
            .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        let hint = if decimal_comma {
            "; write decimals with a point, and no thousands separators".into()
        } else if !self.has_powers && (rest.starts_with('^') || rest.starts_with(SUPERSCRIPTS)) {
            self.hint_for_power()
        } else {
            String::new()
        };
        let found = if rest.is_empty() { "the end".into() } else { format!("`{}`", excerpt(rest)) };
        Error::invalid(message![format!("expected {what}, found {found}"), hint])
    }

    /// Tropical notation would turn `10^6` into 60, and a column's square into its double.
    fn hint_for_power(&self) -> String {
        let read = self.text[..self.text.len() - self.rest.len()].trim_end();
        let base = &read[read.trim_end_matches(Variable::may_continue).len()..];
        if !base.is_empty() && base.chars().all(|c| c.is_ascii_digit()) {
            "; write a power of a number out, or as in `1e6`".into()
        } else if self.syntax.is_linear || self.syntax.lookup.is_some() {
            "; a power is not linear".into()
        } else {
            message!["; a power needs ⊕ and ⊙, or ", Hint::Tropical]
        }
    }

    /// Reads the next character after any spaces if it is wanted, and tells whether it was.
    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(wanted) else { return false };
        self.rest = rest;
        true
    }

    /// Reads a word for +∞ if one is next, and tells whether it was.
    fn eat_infinity(&mut self) -> bool {
        let start = self.rest.trim_start();
        if let Some(rest) = start.strip_prefix('∞').or_else(|| after_python_float(start, "inf")) {
            self.rest = rest;
            return true;
        }
        let (word, rest) = split_word(start);
        let is_found = self.context.vocabulary.is_plus_infinity(word);
        if is_found {
            self.rest = rest;
        }
        is_found
    }

    /// Reads a `)`, or fails with what was `expected` there.
    fn close_bracket(&mut self, expected: &str) -> Result<()> {
        if self.eat(|c| c == ')') { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// Whether a name or a bracket follows without a space.
    fn touches(&self) -> bool {
        self.rest.starts_with(|c| Variable::may_start(c) || c == '(')
    }

    /// A tropical sum: the terms of all its chains.
    fn choice(&mut self) -> Result<Minimum> {
        let is_tropical = self.syntax.is_tropical;
        let mut terms = self.chain()?;
        while self.eat(|c| c == '⊕' || (is_tropical && c == '+')) {
            terms.extend(self.chain()?);
            check_count(terms.len())?;
        }
        Ok(terms)
    }

    /// An ordinary sum, which is a tropical product.
    fn chain(&mut self) -> Result<Minimum> {
        let is_tropical = self.syntax.is_tropical;
        let is_plus =
            |c| matches!(c, '⊙' | '⊗') || if is_tropical { is_times(c) } else { c == '+' };
        let mut sum: Option<Sum> = None;
        let mut subtracts = false;
        loop {
            let Operand { value, ends_in_number } =
                if is_tropical { self.factor()? } else { Operand::closed(self.product()?) };
            let summand = if subtracts { self.negated(&value)? } else { value };
            subtracts = self.eat(|c| if is_tropical { c == '/' } else { is_minus(c) });
            let goes_on = subtracts || self.eat(is_plus) || (ends_in_number && self.touches());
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

    /// An ordinary product, in which all factors but one are numbers.
    fn product(&mut self) -> Result<Minimum> {
        let Operand { mut value, ends_in_number: mut after_number } = self.factor()?;
        loop {
            let touches = after_number && self.touches();
            let divides = !touches && self.eat(|c| c == '/');
            if !(touches || divides || self.eat(is_times)) {
                return Ok(value);
            }
            let Operand { value: other, ends_in_number } = self.factor()?;
            after_number = ends_in_number;
            value = match (as_number(&value), as_number(&other)) {
                (_, Some(divisor)) if divides && divisor.sign().is_ne() => {
                    self.context.budget.scaled(&value, &divisor.recip())?
                }
                _ if divides => {
                    return Err(Error::invalid("a divisor must be a number other than zero"));
                }
                (_, Some(factor)) => self.context.budget.scaled(&value, factor)?,
                (Some(factor), _) => self.context.budget.scaled(&other, factor)?,
                // An infinite column means no arc, so `time + a*time` is infinite, not an error.
                _ if self.syntax.lookup.is_some() && (value.is_empty() || other.is_empty()) => {
                    Vec::new()
                }
                _ => return Err(Error::invalid("a product must have a number as one factor")),
            };
        }
    }

    /// An atom with its signs and its tropical power.
    fn factor(&mut self) -> Result<Operand> {
        if self.eat(is_minus) {
            if self.context.vocabulary.convention == Convention::MaxPlus && self.eat_infinity() {
                return Ok(Operand::closed(Vec::new()));
            }
            let Operand { value, ends_in_number } = self.nested(Self::factor)?;
            if self.syntax.is_tropical && as_number(&value).is_none() {
                return Err(Error::invalid("in tropical notation only a number can have a minus"));
            }
            return Ok(Operand { value: self.negated(&value)?, ends_in_number });
        }
        if self.eat(|c| c == '+') {
            return self.nested(Self::factor);
        }
        let base = self.atom()?;
        if !self.has_powers {
            return Ok(base);
        }
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        // A tropical power is an ordinary multiple. The power 0 is 0, even of infinity.
        if exponent.sign().is_eq() {
            return Ok(Operand::closed(vec![Affine::default()]));
        }
        self.context.budget.scaled(&base.value, &exponent).map(Operand::closed)
    }

    /// The exponent that follows, if any: `²`, `^2`, `^-2` or `^(1/2)`.
    fn exponent(&mut self) -> Result<Option<Rational>> {
        let rest = self.rest.trim_start_matches(SUPERSCRIPTS);
        let raised = &self.rest[..self.rest.len() - rest.len()];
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
        if is_enclosed {
            self.close_bracket("`)`")?;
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
        if fractions
            && let Some(after) = rest.strip_prefix("//").or(rest.strip_prefix('/'))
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

    /// A number, a word, or an expression in brackets.
    fn atom(&mut self) -> Result<Operand> {
        self.rest = self.rest.trim_start();
        let is_oscar =
            || self.rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("//");
        if let Some(number) = self.number(self.syntax.is_tropical || is_oscar())? {
            return Ok(Operand { value: vec![Affine::constant(number)], ends_in_number: true });
        }
        let value = if self.eat(|c| c == '(') {
            let value = self.nested(Self::choice)?;
            self.close_bracket("`)`")?;
            value
        } else if self.eat(|c| c == '∞') {
            self.context.vocabulary.infinity()?;
            Vec::new()
        } else {
            self.word()?
        };
        Ok(Operand::closed(value))
    }

    /// A call of `min`, a name for infinity, a name that the lookup knows, or a variable.
    fn word(&mut self) -> Result<Minimum> {
        if !self.rest.starts_with(Variable::may_start) {
            return Err(self.expected(
                self.context
                    .vocabulary
                    .convention
                    .choose("a number, a variable or `min(`", "a number, a variable or `max(`"),
            ));
        }
        // This only tests whether the work is stopped.
        self.context.budget.spend(0)?;
        let start = self.rest;
        let (word, rest) = split_word(start);
        self.rest = rest;
        let convention = self.context.vocabulary.convention;
        if word.eq_ignore_ascii_case(convention.choose("min", "max")) && self.eat(|c| c == '(') {
            return self.nested(Self::arguments);
        }
        if let Some(rest) = after_python_float(start, "inf") {
            self.rest = rest;
            return self.context.vocabulary.infinity().map(|()| Vec::new());
        }
        if convention == Convention::MaxPlus
            && let Some(rest) = after_python_float(start, "-inf")
        {
            self.rest = rest;
            return Ok(Vec::new());
        }
        if self.rest.starts_with('(') {
            return Err(no_function(word, convention));
        }
        if let Some(value) = self.syntax.lookup.and_then(|lookup| lookup(word, self.context)) {
            return value;
        }
        Ok(match self.context.vocabulary.meaning(word)? {
            Some(variable) => vec![Affine::from(variable)],
            None => Vec::new(),
        })
    }

    /// What follows `min(`.
    fn arguments(&mut self) -> Result<Minimum> {
        let mut terms = self.choice()?;
        while self.eat(|c| c == ',') {
            terms.extend(self.choice()?);
            check_count(terms.len())?;
        }
        self.close_bracket("`,` or `)`")?;
        Ok(terms)
    }

    /// Follows a rule one level deeper, within the limit that protects the stack.
    fn nested<T>(&mut self, inner: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        limits::check("the nesting of an expression", self.depth, limits::NESTING)?;
        let value = inner(self);
        self.depth -= 1;
        value
    }
}

/// The word at the start of the text, and the rest. Programs write paths such as `np.inf` and
/// `i64::MAX`, which count as one word.
fn split_word(text: &str) -> (&str, &str) {
    let mut rest = text.trim_start_matches(Variable::may_continue);
    while let Some(part) = rest.strip_prefix('.').or_else(|| rest.strip_prefix("::"))
        && part.starts_with(Variable::may_start)
    {
        rest = part.trim_start_matches(Variable::may_continue);
    }
    text.split_at(text.len() - rest.len())
}

/// What follows `float('inf')`, or the same with another `argument`, if the text starts so.
fn after_python_float<'a>(text: &'a str, argument: &str) -> Option<&'a str> {
    let quotes = ['\'', '"'];
    let inside = text.strip_prefix("float(")?.strip_prefix(quotes)?;
    inside.strip_prefix(argument)?.strip_prefix(quotes)?.strip_prefix(')')
}

fn is_times(c: char) -> bool {
    matches!(c, '*' | '·' | '×')
}
