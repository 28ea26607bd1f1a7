//! `tropath extremal`.

use serde_json::json;
use tropath::paper::{Maxima, Maximum};

use crate::failure::{Failure, Outcome};
use crate::options::Tabular;
use crate::output::table::{Column, Table, Value};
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
    format: Tabular,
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
    session.print(&match format {
        Tabular::Text => text,
        Tabular::Json => format!("{json}\n"),
        Tabular::Csv => tabulated(nodes, variables, &trees, &regions).csv(),
        Tabular::Latex => tabulated(nodes, variables, &trees, &regions).latex(),
    })?;
    if trees.is_proved() && regions.is_proved() { Ok(()) } else { Err(Failure::Stopped) }
}

fn verdict(maximum: &Maximum) -> String {
    if maximum.is_proved() {
        format!("{}, the proved maximum", maximum.value)
    } else {
        format!("at least {}, a lower bound only; at most {}", maximum.value, maximum.upper_bound)
    }
}

/// A row for the trees, and one for the regions.
fn tabulated(nodes: usize, variables: usize, trees: &Maximum, regions: &Maximum) -> Table {
    let mut table = Table::new([
        Column::new("n", "$n$"),
        Column::new("k", "$k$"),
        Column::new("quantity", "Of"),
        Column::new("value", "Most"),
        Column::csv_only("proved"),
        Column::csv_only("upper_bound"),
        Column::new("witness", "Witness").wrapped(200),
    ]);
    table.note("Toward the target t, over all weights, without parallel arcs.");
    for (name, maximum) in [("trees", trees), ("regions", regions)] {
        let Maximum { value, upper_bound, witness, .. } = maximum;
        table.push([
            Value::number(nodes),
            Value::number(variables),
            Value::text(name),
            if maximum.is_proved() { Value::number(value) } else { Value::at_least(value) },
            Value::text(maximum.is_proved()),
            Value::number(upper_bound),
            Value::network(witness),
        ]);
        if !maximum.is_proved() {
            table.note(format!(
                "Partial result: the search was stopped. There are at most ${upper_bound}$ {name}."
            ));
        }
    }
    table
}
