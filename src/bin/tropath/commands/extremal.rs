//! `tropath extremal`.

use serde_json::json;
use tropath::paper::{Maxima, Maximum};

use crate::failure::{Failure, Outcome};
use crate::options::Plain;
use crate::output::show;
use crate::session::Session;

/// Prove how many trees and regions a small network can have, and print witnesses
///
/// The maxima are over all weights and intervals, for separated variables and without parallel
/// arcs. Each witness has the target `t`, and is counted again by the solver. After a timeout or
/// Ctrl-C the best witnesses so far are lower bounds, and the exit status is 3.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath extremal --nodes 5 --variables 2
  tropath extremal --nodes 7 --variables 9 --timeout 60 --format json")]
pub(crate) struct Arguments {
    /// The number of nodes, with the target; at most 7
    #[arg(long, short, value_name = "N")]
    nodes: usize,
    /// The number of variable arcs
    #[arg(long, short = 'k', value_name = "K")]
    variables: usize,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
}

pub(crate) fn run(
    &Arguments { nodes, variables, format }: &Arguments,
    session: &Session,
) -> Outcome {
    session.keep_last_word();
    let Maxima { trees, regions, .. } = Maxima::new(nodes, variables, &session.control)?;
    let text = format!(
        "n = {nodes}, k = {variables}, without parallel arcs\ntrees: {}\nregions: {}\n\n\
         # A network with {} trees toward t\n{}\n# A network with {} regions toward t\n{}",
        verdict(&trees),
        verdict(&regions),
        trees.value,
        trees.witness,
        regions.value,
        regions.witness
    );
    let mut json = json!({"n": nodes, "k": variables});
    for (name, maximum) in [("trees", &trees), ("regions", &regions)] {
        json[name] = maximum.value.to_string().into();
        json[format!("{name}_proved")] = maximum.is_proved().into();
        json[format!("{name}_upper_bound")] = maximum.upper_bound.to_string().into();
        json[format!("{name}_witness")] = maximum.witness.to_string().into();
    }
    session.print(&show::choose(format, text, &json))?;
    if trees.is_proved() && regions.is_proved() { Ok(()) } else { Err(Failure::Stopped) }
}

fn verdict(maximum: &Maximum) -> String {
    if maximum.is_proved() {
        format!("{}, the proved maximum", maximum.value)
    } else {
        format!("at least {}, a lower bound only; at most {}", maximum.value, maximum.upper_bound)
    }
}
