//! `tropath curve`.

use serde_json::json;
use tropath::prelude::*;
use tropath::regions::of_polynomial;
use tropath::render::Picture;

use crate::failure::Outcome;
use crate::session::Session;
use crate::show;

/// List the regions of one tropical polynomial, or draw its curve as in Figure 1
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tropath curve 'min(2, 1+x, y)' --format svg > line.svg")]
pub(crate) struct Arguments {
    /// Its variables range over all numbers
    #[arg(allow_hyphen_values = true)]
    polynomial: Polynomial,
    /// Fix these variables, as in `x=1,y=5/2`
    #[arg(long, value_name = "VALUES")]
    at: Option<Point>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Svg,
    Latex,
}

pub(crate) fn run(Arguments { polynomial, at, format }: &Arguments, session: &Session) -> Outcome {
    let at = at.clone().unwrap_or_default();
    if let Some((unknown, _)) =
        at.iter().find(|(variable, _)| !polynomial.variables().contains(variable))
    {
        return crate::failure::refuse(format!("there is no variable `{unknown}`"));
    }
    let (polynomial, mut space) = (polynomial.substitute(&at), ParameterBox::new());
    polynomial
        .variables()
        .into_iter()
        .try_for_each(|variable| space.set(variable.clone(), Interval::all()))?;
    let regions = || of_polynomial(&polynomial, &space.to_system()).map(Vec::into_iter);
    session.print(&match format {
        Format::Text => show::table(
            "",
            regions()?.map(|(term, facets)| {
                vec![format!("{term:#}"), show::facets_text(&facets, &space, true)]
            }),
        ),
        Format::Json => regions()?
            .map(|(term, facets)| {
                json!({"term": term.to_string(), "facets": show::rows_json(&facets)}).to_string()
                    + "\n"
            })
            .collect(),
        Format::Svg => Picture::of_polynomial(&polynomial, &space)?.to_svg(),
        Format::Latex => Picture::of_polynomial(&polynomial, &space)?.to_tikz(),
    })
}
