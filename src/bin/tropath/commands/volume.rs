//! `tropath volume`.

use std::path::PathBuf;

use serde_json::json;
use tropath::polyhedra::Constraint;
use tropath::prelude::*;

use super::limit::Limit;
use super::load;
use crate::failure::{Outcome, refuse};
use crate::options::{Plain, range};
use crate::session::Session;

/// Print the exact volume of a bounded linear system
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo 'x >= 0, y >= 0, x + 2*y <= 3' | tropath volume -")]
pub(crate) struct Arguments {
    /// A constraint a line, or cddlib's .ine; `-` for standard input
    file: PathBuf,
    /// The encoding of FILE, as in `latin2` [default: told from its content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Fix these variables, and measure the slice
    #[arg(long, value_name = "x=1,y=5/2")]
    at: Option<Point>,
    /// A variable's interval, as in `a in [0, 1]`; may be repeated
    #[arg(long, value_name = "RANGE", value_parser = range)]
    range: Vec<(Variable, Interval)>,
    /// As for the other commands; there is one result
    #[arg(long, value_name = "N", hide = true)]
    limit: Option<usize>,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
}

pub(crate) fn run(
    Arguments { file, encoding, at, range, limit, format }: &Arguments,
    session: &Session,
) -> Outcome {
    let mut system = load::system(file, encoding.as_deref(), session)?;
    let at = at.clone().unwrap_or_default();
    for (variable, interval) in range {
        let x = Affine::from(variable.clone());
        if let Some(lower) = interval.lower() {
            system.extend([Constraint::at_most(&lower.clone().into(), &x)]);
        }
        if let Some(upper) = interval.upper() {
            system.extend([Constraint::at_most(&x, &upper.clone().into())]);
        }
    }
    if system.variables().len() == 0 {
        return refuse("expected a linear system, found no variable");
    }
    if let Some((unknown, _)) =
        at.iter().find(|(variable, _)| system.variables().all(|known| known != *variable))
    {
        return refuse(format!("the system has no variable `{unknown}`"));
    }
    let system = system.substitute(&at);
    Limit::new(*limit, "volume").each([system.volume(&session.control)].into_iter(), |volume| {
        if volume == Rational::neutral()
            && let Some(dimension) = system.dimension_with(&session.control)?
        {
            session.warn(&format!(
                "the set has dimension {dimension}, in a space of dimension {}",
                system.variables().len()
            ));
        }
        session.print(&match format {
            Plain::Text => session.text_notation()?.or_fractions().number(&volume) + "\n",
            Plain::Json => format!("{}\n", json!({"volume": volume.to_string()})),
        })
    })
}
