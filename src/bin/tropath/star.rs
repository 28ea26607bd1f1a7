//! `tropath star`.

use std::fmt::Display;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::io::quoted;
use tropath::polyhedra::System;
use tropath::prelude::*;
use tropath::regions::feasible_domain;
use tropath::render::latex;

use crate::failure::Outcome;
use crate::input::Input;
use crate::session::Session;
use crate::show;

/// With more rows, text has an entry a line.
const FEW_ROWS: usize = 12;

/// Print the Kleene star, all shortest paths as tropical polynomials, and its feasible domain
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath star example-9.txt
  tropath star example-3.txt --power 3 --format latex")]
pub(crate) struct Arguments {
    /// (I+D)^N in place of the star: the best walks of at most N arcs
    #[arg(long, value_name = "N")]
    power: Option<u32>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Latex,
}

pub(crate) fn run(Arguments { power, format, input }: &Arguments, session: &Session) -> Outcome {
    let network = input.sliced(session)?;
    let (matrix, domain) = match *power {
        None => network.star(&session.control)?.into_parts(),
        Some(power) => {
            let matrix = network.power(power, &session.control)?;
            let domain = feasible_domain(&matrix, &network.parameters().to_system())?;
            (matrix, domain)
        }
    };
    session.print(&match format {
        Format::Text => text(&network, &matrix, &domain, *power)?,
        Format::Json => {
            let mut json = json!({"domain": show::rows_json(&domain)});
            [json["variables"], json["variable_arcs"]] = show::variables_json(&network);
            [json["nodes"], json["matrix"]] = matrix_json(&network, &matrix);
            format!("{json}\n")
        }
        Format::Latex => document_part(&network, &matrix, &domain),
    })
}

fn text(
    network: &Network,
    matrix: &Matrix<Polynomial>,
    domain: &System,
    power: Option<u32>,
) -> Outcome<String> {
    let short_cycles = power.filter(|&power| (power as usize) < matrix.size());
    let caveat = short_cycles
        .map(|power| format!(" (for cycles of at most {power} arcs)"))
        .unwrap_or_default();
    let domain = if domain.solve()?.is_feasible() {
        show::facets_text(domain, network.parameters(), true)
    } else {
        "empty".into()
    };
    Ok(format!("{}\nfeasible domain: {domain}{caveat}\n", matrix_text("", network, matrix)))
}

fn document_part(network: &Network, matrix: &Matrix<Polynomial>, domain: &System) -> String {
    let graph = network.graph();
    let names = graph.nodes().map(|node| latex::text(graph.name(node))).join(",\n");
    let mut text = format!("% \\usepackage{{amsmath}}\nRows and columns: {names}.\n");
    text.extend(
        (matrix.size() > 10)
            .then(|| format!("\\setcounter{{MaxMatrixCols}}{{{}}}\n", matrix.size())),
    );
    text += &format!("\\[\n{}\n\\]\n", latex::matrix(matrix));
    text.extend(
        (!domain.constraints().is_empty())
            .then(|| format!("Feasible domain: ${}$.\n", latex::system(domain))),
    );
    text
}

pub(crate) fn matrix_text(
    indent: &str,
    network: &Network,
    matrix: &Matrix<impl Display>,
) -> String {
    let graph = network.graph();
    let names = graph.nodes().map(|node| quoted(graph.name(node)).into_owned()).collect_vec();
    let rows = names.iter().zip(matrix.rows());
    if matrix.size() > FEW_ROWS {
        let entries = rows.flat_map(|(from, row)| {
            names
                .iter()
                .zip(row)
                .map(move |(to, entry)| format!("{indent}{from} to {to}: {entry:#}\n"))
        });
        return entries.collect();
    }
    let header = std::iter::once(String::new()).chain(names.iter().cloned()).collect();
    let rows = rows.map(|(name, row)| {
        std::iter::once(name.clone()).chain(row.iter().map(|entry| format!("{entry:#}"))).collect()
    });
    show::table(indent, std::iter::once(header).chain(rows))
}

/// The nodes, and the rows.
pub(crate) fn matrix_json(network: &Network, matrix: &Matrix<impl Display>) -> [Value; 2] {
    let rows = matrix.rows().map(|row| row.iter().map(ToString::to_string).collect::<Value>());
    [network.graph().nodes().map(|node| network.graph().name(node)).collect(), rows.collect()]
}
