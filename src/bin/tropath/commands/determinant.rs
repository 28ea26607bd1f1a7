//! `tropath determinant`.

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::io::quoted;
use tropath::spectral::determinant;

use super::load;
use crate::failure::Outcome;
use crate::options::{Input, Plain};
use crate::output::{path, show};
use crate::session::Session;

/// Print the tropical determinant, a permutation that attains it, and whether it is the only one
///
/// A zero on the diagonal of a matrix is an entry.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath determinant costs.csv
  tropath determinant profits.csv --semiring max-plus --format json")]
pub(crate) struct Arguments {
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(Arguments { format, input }: &Arguments, session: &Session) -> Outcome {
    let (graph, convention) = load::matrix(input, session)?;
    let best = determinant(&graph, convention, &session.control)?;
    let names = graph.nodes().map(|node| graph.name(node)).collect_vec();
    if *format == Plain::Json {
        let by_node = |columns: &[usize]| {
            Value::from_iter(names.iter().copied().zip(columns.iter().map(|&column| names[column])))
        };
        let mut json = json!({
            "value": best.value().map_or(convention.no_path().into(), ToString::to_string),
            "permutation": best.permutation().map(by_node),
            "unique": best.is_unique(),
        });
        if let Some(rival) = best.rival() {
            json["rival"] = by_node(rival);
        } else if let Some(rows) = best.blocked_rows() {
            json["blocked"] = path::json(&graph, rows);
        }
        return session.print(&format!("{json}\n"));
    }

    let notation = session.text_notation()?.or_fractions();
    let Some((value, permutation)) = best.value().zip(best.permutation()) else {
        let rows =
            best.blocked_rows().into_iter().flatten().map(|&row| quoted(names[row])).join(", ");
        let cause =
            format!("too few columns have entries in these rows to give each row its own: {rows}");
        return session.print(&format!("determinant {}\n{cause}\n", convention.no_path()));
    };
    let row = |(place, name): (usize, &&str)| {
        let entry =
            |columns: &[usize]| format!("{} -> {}", quoted(name), quoted(names[columns[place]]));
        let other = best.rival().filter(|rival| rival[place] != permutation[place]);
        Vec::from_iter(
            [entry(permutation)]
                .into_iter()
                .chain(other.map(|rival| format!("or {}", entry(rival)))),
        )
    };
    let verdict =
        if best.is_unique() { "by just one permutation" } else { "by more than one permutation" };
    let rows = show::table("  ", names.iter().enumerate().map(row));
    session.print(&format!("determinant {}, attained {verdict}\n{rows}", notation.number(value)))
}
