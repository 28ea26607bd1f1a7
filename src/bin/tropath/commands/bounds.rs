//! `tropath bounds`.

use serde_json::{Value, json};
use tropath::paper::hypotheses::Hypothesis;
use tropath::paper::{Bound, Report};
use tropath::prelude::*;

use super::load;
use crate::failure::{Failure, Outcome};
use crate::options::{Counting, Input, Plain};
use crate::output::show::table;
use crate::session::Session;

/// Print the counts beside each bound, the paper's and ours, and whether it applies and is tight
///
/// Tied trees count once, as under symbolic perturbation, so the bounds need no generic weights
/// unless --ties is `all`. The exit status is 1 if a bound that applies is exceeded.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tropath generate example-15 --k 4 | tropath bounds - --target t")]
pub(crate) struct Arguments {
    /// The node to which all paths lead
    #[arg(long, short, value_name = "NODE", allow_hyphen_values = true)]
    target: String,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    counting: Counting,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(
    Arguments { target, format, counting, input }: &Arguments,
    session: &Session,
) -> Outcome {
    let network = load::sliced(input, session)?;
    let report = Report::new(&load::counter(counting, Solver::new(&network)?, session), target)?;
    session.print(&match format {
        Plain::Text => text(&report),
        Plain::Json => format!("{}\n", json(&report)),
    })?;
    if let Some(bound) = report.bounds.iter().find(|bound| bound.is_exceeded()) {
        let message = format!("the bound {} of {} is exceeded", bound.formula, bound.statement);
        return Err(Failure::Negative(message));
    }
    Ok(())
}

/// Some bounds of a road network have a hundred thousand digits.
fn abridged(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() <= 24 {
        digits
    } else {
        format!("{}.{}...e{}", &digits[..1], &digits[1..4], digits.len() - 1)
    }
}

fn text(report: &Report) -> String {
    let Report { nodes, arcs, variables, trees, regions, .. } = report;
    let hypotheses = report
        .hypotheses
        .iter()
        .map(|(name, hypothesis)| vec![format!("{name}:"), hypothesis.to_string()]);
    let row = |bound: &Bound| {
        let (value, verdict) = match &bound.applies {
            Hypothesis::Fails(witness) => ("-".into(), format!("does not apply: {witness}")),
            Hypothesis::Unknown(reason) => {
                (abridged(&bound.value), format!("may not apply: {reason}"))
            }
            Hypothesis::Holds if bound.is_exceeded() => (abridged(&bound.value), "EXCEEDED".into()),
            Hypothesis::Holds => {
                (abridged(&bound.value), if bound.is_tight() { "tight" } else { "holds" }.into())
            }
        };
        vec![
            bound.statement.into(),
            bound.formula.into(),
            bound.quantity.into(),
            bound.count.to_string(),
            value,
            verdict,
        ]
    };
    let header = ["statement", "formula", "of", "count", "bound"].map(String::from).into();
    format!(
        "n = {nodes}, m = {arcs}, k = {variables} in the part that reaches the target\n\
         trees: {trees}\nregions: {regions}\n\n{}\n{}",
        table("", hypotheses),
        table("", std::iter::once(header).chain(report.bounds.iter().map(row)))
    )
}

fn json(report: &Report) -> Value {
    let hypothesis = |hypothesis: &Hypothesis| match hypothesis {
        Hypothesis::Holds => json!({"holds": true}),
        Hypothesis::Fails(witness) => json!({"holds": false, "reason": witness}),
        Hypothesis::Unknown(reason) => json!({"holds": null, "reason": reason}),
    };
    let bound = |bound: &Bound| {
        json!({
            "statement": bound.statement, "formula": bound.formula, "quantity": bound.quantity,
            "count": bound.count.to_string(), "bound": bound.value.to_string(),
            "applies": hypothesis(&bound.applies), "tight": bound.is_tight(), "exceeded": bound.is_exceeded(),
        })
    };
    json!({
        "n": report.nodes, "m": report.arcs, "k": report.variables,
        "trees": report.trees.to_string(), "regions": report.regions.to_string(),
        "hypotheses": report.hypotheses.iter().map(|(name, verdict)| (*name, hypothesis(verdict))).collect::<Value>(),
        "bounds": report.bounds.iter().map(bound).collect::<Value>(),
    })
}
