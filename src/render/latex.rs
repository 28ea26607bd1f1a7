//! Formulas for LaTeX's math mode. Matrices need the package `amsmath`.

use itertools::Itertools;

use crate::graph::Matrix;
use crate::linear::{Affine, Variable};
use crate::number::{Field, decimal_or_fraction};
use crate::parametric::Polynomial;
use crate::polyhedra::{Relation, System};

/// As in `\min(2+x_{1}, \tfrac{9}{2})`.
///
/// ```
/// let f: tropath::parametric::Polynomial = "min(2+x1, 9/2)".parse()?;
/// assert_eq!(tropath::render::latex::polynomial(&f), r"\min(2+x_{1}, \tfrac{9}{2})");
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn polynomial<Q: Field>(f: &Polynomial<Q>) -> String {
    match f.terms() {
        [] => r"\infty".into(),
        [only] => affine(only),
        terms => format!(r"\min({})", terms.iter().map(affine).join(", ")),
    }
}

/// A `pmatrix`. Past ten columns it needs `\setcounter{MaxMatrixCols}{…}`.
///
/// ```
/// use tropath::{prelude::*, render::latex};
///
/// let network: Network = "a t x".parse()?;
/// let star = network.star(&Control::new())?;
/// assert!(latex::matrix(star.matrix()).contains(r"0 & x \\"));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn matrix<Q: Field>(matrix: &Matrix<Polynomial<Q>>) -> String {
    let rows = matrix
        .rows()
        .map(|row| format!("  {}", row.iter().map(polynomial).join(" & ")))
        .join(" \\\\\n");
    format!("\\begin{{pmatrix}}\n{rows}\n\\end{{pmatrix}}")
}

/// The constraints in a row, as in `x \ge -2,\ y \ge -2`.
pub fn system<Q: Field>(system: &System<Q>) -> String {
    let mut rows = system.constraints().iter().map(|constraint| {
        let (linear, bound, flipped) = constraint.sides();
        let symbol = match constraint.relation() {
            Relation::AtMost if flipped => r"\ge",
            Relation::AtMost => r"\le",
            relation => relation.symbol(flipped),
        };
        format!("{} {symbol} {}", affine(&linear), affine(&Affine::constant(bound)))
    });
    rows.join(",\\ ")
}

/// Any text, for text mode in a typewriter font, where each ASCII character has its own code.
/// Under pdfLaTeX, a character that its fonts lack shows as its code point.
pub fn text(text: &str) -> String {
    let escaped = |c: char| match c {
        _ if c.is_whitespace() || c.is_control() => "~".into(),
        _ if c.is_ascii_punctuation() && !"+=.,:;()/*".contains(c) => {
            format!("{{\\char{}}}", u32::from(c))
        }
        _ => letter(c),
    };
    format!("\\texttt{{{}}}", text.chars().map(escaped).join(""))
}

/// The character itself if pdfLaTeX has it, and otherwise a choice by the engine.
fn letter(c: char) -> String {
    if c.is_ascii() || (('À'..='ÿ').contains(&c) && !"Ðð×÷Þþ".contains(c)) {
        return c.into();
    }
    format!("\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi{{}}", u32::from(c))
}

/// As in `2+x-\tfrac{1}{3}y`.
fn affine<Q: Field>(f: &Affine<Q>) -> String {
    let mut sum = String::new();
    if f.is_constant() || f.constant_term().sign().is_ne() {
        sum += &summand(f.constant_term(), "");
    }
    for (name, slope) in f.terms() {
        sum += &summand(slope, &variable(name));
    }
    sum.trim_start_matches('+').into()
}

/// A coefficient with its sign, before a name that is empty for a constant.
fn summand<Q: Field>(coefficient: &Q, name: &str) -> String {
    let (sign, size) = if coefficient.sign().is_lt() {
        ("-", coefficient.negated())
    } else {
        ("+", coefficient.clone())
    };
    let size = decimal_or_fraction(&size);
    match size.split_once('/') {
        Some((top, bottom)) => format!("{sign}\\tfrac{{{top}}}{{{bottom}}}{name}"),
        None if size == "1" && !name.is_empty() => format!("{sign}{name}"),
        None => format!("{sign}{size}{name}"),
    }
}

/// The digits at the end of the name become a subscript.
fn variable(variable: &Variable) -> String {
    let stem = variable.name().trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &variable.name()[stem.len()..];
    let stem = match stem.chars().exactly_one() {
        Ok(latin) if latin.is_ascii_alphabetic() => latin.into(),
        Ok(greek) if let Some(name) = greek_command(greek) => format!("{{\\{name}}}"),
        _ => format!("\\textit{{{}}}", stem.chars().map(letter).join("").replace('_', "\\_")),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}

/// LaTeX's name for a small Greek letter. Omicron has none.
fn greek_command(letter: char) -> Option<&'static str> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        - pi rho varsigma sigma tau upsilon phi chi psi omega";
    let place = ('α'..='ω').position(|greek| greek == letter)?;
    NAMES.split(' ').nth(place).filter(|&name| name != "-")
}
