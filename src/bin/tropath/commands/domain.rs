//! `tropath domain`.

use serde_json::json;
use tropath::polyhedra::Constraint;

use super::limit::Limit;
use super::load;
use crate::failure::Outcome;
use crate::options::{Input, Plain};
use crate::output::notation::Notation;
use crate::output::{cycles, show};
use crate::session::Session;

/// Print the part of the box where no cycle is negative, with the cycle behind each inequality
///
/// Under max-plus it is the part where no cycle is positive.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath domain example-3.txt
  tropath domain circuit.d --weight 'c1 - r*c2' --range 'r in [-inf, inf]'")]
pub(crate) struct Arguments {
    /// Print nothing if there are more than N inequalities
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(Arguments { limit, format, input }: &Arguments, session: &Session) -> Outcome {
    let network = load::sliced(input, session)?;
    let domain = network.domain(&session.control)?;
    let rows = domain.system();
    // A part of the inequalities would describe too large a domain.
    Limit::new(*limit, "row").tally(rows.constraints().iter().map(Ok))?;
    if *format == Plain::Json {
        let cycles = cycles::json(&network, &domain, rows.constraints());
        return session
            .print(&format!("{}\n", json!({"domain": show::rows_json(rows), "cycles": cycles})));
    }
    let notation = session.text_notation()?;
    let of_cycles = rows.constraints().iter().filter(|row| domain.cycle(row).is_some());
    let near = of_cycles.filter_map(|row| rounded(row, notation));
    session.print(&format!(
        "{}\n{}{}",
        show::facets_text(rows, network.parameters(), true, notation),
        near.collect::<String>(),
        cycles::text(&network, &domain, rows.constraints(), notation)
    ))
}

/// A bound on one variable in decimals, if it is printed as a long fraction.
fn rounded(row: &Constraint, notation: Notation) -> Option<String> {
    let [(_, slope)] = row.form().terms() else { return None };
    let bound = -row.form().constant_term() / slope;
    let exact = notation.number(&bound);
    (exact.contains('/') && exact.len() > 4)
        .then(|| format!("  {exact} is about {}\n", Notation::Rounded(4).number(&bound)))
}
