//! `tropath curve`.

use serde_json::json;
use tropath::prelude::*;
use tropath::regions::of_polynomial_with;
use tropath::render::Picture;

use super::load;
use crate::failure::Outcome;
use crate::options::SemiringName;
use crate::output::show;
use crate::session::Session;

/// List the regions of one tropical polynomial, or draw its curve as in Figure 1
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath curve --tropical '0*x + 1*y + 2'
  tropath curve 'min(2, 1+x, y)' --format svg > line.svg")]
pub(crate) struct Arguments {
    /// Its variables range over all numbers
    #[arg(allow_hyphen_values = true)]
    polynomial: String,
    /// Read `+` as the minimum (or maximum) and `*` as the sum, as Sage and OSCAR print them
    #[arg(long)]
    tropical: bool,
    /// min-plus or max-plus
    #[arg(long, value_name = "NAME", default_value = "min-plus")]
    semiring: SemiringName,
    /// Fix these variables, as in `x=1,y=5/2`
    #[arg(long, value_name = "VALUES")]
    at: Option<Point>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// The formats of `curve`.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Svg,
    Latex,
}

pub(crate) fn run(
    Arguments { polynomial: text, tropical, semiring, at, format }: &Arguments,
    session: &Session,
) -> Outcome {
    let convention = semiring.convention()?;
    let reader = load::bare_reader(None, session).with_convention(convention);
    let reader = if *tropical { reader.tropical() } else { reader };
    let polynomial = load::accepted(None, reader.polynomial(text)?, session);
    if !tropical
        && polynomial.terms().len() == 1
        && text.contains(['+', '*'])
        && !text.contains("min")
        && !text.contains("max")
        && !text.contains(['⊕', '⊙'])
    {
        session.warn(
            "this is read as one affine function; if `+` and `*` mean ⊕ and ⊙, pass --tropical",
        );
    }
    let at = at.clone().unwrap_or_default();
    if let Some((unknown, _)) =
        at.iter().find(|(variable, _)| !polynomial.variables().contains(variable))
    {
        return crate::failure::refuse(format!("there is no variable `{unknown}`"));
    }
    let polynomial = polynomial.substitute(&at);
    let mut space = ParameterBox::new();
    for variable in polynomial.variables() {
        space.set(variable.clone(), Interval::all())?;
    }
    let regions = || {
        let regions = of_polynomial_with(&polynomial, &space.to_system(), &session.control)?;
        Ok::<_, tropath::Error>(
            regions.into_iter().map(|(term, facets)| (convention.mirror(term), facets)),
        )
    };
    session.print(&match format {
        Format::Text => {
            let regions = regions()?;
            let notation = session.text_notation()?;
            let rows = regions.map(|(term, facets)| {
                vec![
                    notation.of(term).to_string(),
                    show::facets_text(&facets, &space, true, notation),
                ]
            });
            show::table("", rows)
        }
        Format::Json => regions()?
            .map(|(term, facets)| {
                json!({"term": term.to_string(), "facets": show::rows_json(&facets)}).to_string()
                    + "\n"
            })
            .collect(),
        Format::Svg | Format::Latex => {
            let mut picture = Picture::new(&space)?;
            for (term, facets) in regions()? {
                let label = session.exact_notation().of(&term).to_string();
                let formula = tropath::render::latex::polynomial(&term.into());
                picture.add_typeset_region(&facets, &label, vec![vec![formula]])?;
            }
            if matches!(format, Format::Svg) { picture.to_svg() } else { picture.to_tikz() }
        }
    })
}
