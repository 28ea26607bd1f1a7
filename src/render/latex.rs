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

fn letter(c: char) -> String {
    if c.is_ascii() || (('À'..='ÿ').contains(&c) && !"Ðð×÷Þþ".contains(c)) {
        return c.into();
    }
    format!("\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi{{}}", u32::from(c))
}

fn affine<Q: Field>(f: &Affine<Q>) -> String {
    let constant = (f.is_constant() || f.constant_term().sign().is_ne())
        .then(|| (f.constant_term(), String::new()));
    let summands =
        constant.into_iter().chain(f.terms().iter().map(|(name, slope)| (slope, variable(name))));
    let summand = |(value, name): (&Q, String)| {
        let (sign, size) =
            if value.sign().is_lt() { ("-", value.negated()) } else { ("+", value.clone()) };
        let size = decimal_or_fraction(&size);
        match size.split_once('/') {
            Some((top, bottom)) => format!("{sign}\\tfrac{{{top}}}{{{bottom}}}{name}"),
            None if size == "1" && !name.is_empty() => format!("{sign}{name}"),
            None => format!("{sign}{size}{name}"),
        }
    };
    summands.map(summand).join("").trim_start_matches('+').into()
}

fn variable(variable: &Variable) -> String {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        - pi rho varsigma sigma tau upsilon phi chi psi omega";
    let stem = variable.name().trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &variable.name()[stem.len()..];
    let greek = |letter| {
        ('α'..='ω').zip(GREEK.split(' ')).find(|&(own, name)| own == letter && name != "-")
    };
    let stem = match stem.chars().exactly_one().map(|letter| (letter, greek(letter))) {
        Ok((letter, _)) if letter.is_ascii_alphabetic() => letter.into(),
        Ok((_, Some((_, name)))) => format!("{{\\{name}}}"),
        _ => format!("\\textit{{{}}}", stem.chars().map(letter).join("").replace('_', "\\_")),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}
