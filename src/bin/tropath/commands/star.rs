//! `tropath star`.

use itertools::Itertools;
use serde_json::json;
use tropath::limits::MATRIX_ROWS;
use tropath::paths::distances_for_each;
use tropath::polyhedra::System;
use tropath::prelude::*;
use tropath::regions::feasible_domain_with;
use tropath::render::latex;

use super::load;
use crate::failure::{Outcome, refuse};
use crate::options::{Input, SemiringName};
use crate::output::{matrix, show, variables};
use crate::semirings::{Other, Weight};
use crate::session::Session;

/// Print the Kleene star, all shortest paths as tropical polynomials, and its feasible domain
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath star example-9.txt
  tropath star example-3.txt --power 3 --format latex
  tropath star chain.csv --semiring plus-times")]
pub(crate) struct Arguments {
    /// (I+D)^N in place of the star: the best walks of at most N arcs
    #[arg(long, value_name = "N")]
    power: Option<u32>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

/// The formats of `star`.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Latex,
}

pub(crate) fn run(Arguments { power, format, input }: &Arguments, session: &Session) -> Outcome {
    if let SemiringName::Other(semiring) = input.semiring {
        if power.is_some() || matches!(format, Format::Latex) {
            return refuse("--power and --format latex need --semiring min-plus or max-plus");
        }
        return over(semiring, &load::weights(input, semiring, session)?, *format, session);
    }
    let network = load::sliced(input, session)?;
    let (matrix, domain) = match *power {
        None => network.star(&session.control)?.into_parts(),
        Some(power) => {
            let matrix = network.power(power, &session.control)?;
            let domain =
                feasible_domain_with(&matrix, &network.parameters().to_system(), &session.control)?;
            (matrix, domain)
        }
    };
    session.print(&match format {
        Format::Text => text(&network, &matrix, &domain, *power, session)?,
        Format::Json => {
            let mut json = json!({"domain": show::rows_json(&domain)});
            [json["variables"], json["variable_arcs"]] = variables::variables_json(&network);
            matrix::add_json(
                &mut json,
                network.graph(),
                &matrix,
                &network.convention(),
                &session.control,
            )?;
            format!("{json}\n")
        }
        Format::Latex => document_part(&network, &matrix, &domain),
    })
}

/// The star over a semiring that has no variables, row by row.
fn over(semiring: Other, graph: &Digraph<Weight>, format: Format, session: &Session) -> Outcome {
    if graph.node_count() > MATRIX_ROWS {
        return refuse(format!(
            "a star has at most {MATRIX_ROWS} rows; `distances --all-targets` has any number"
        ));
    }
    let (control, nodes) = (&session.control, graph.nodes().collect_vec());
    let rows: Vec<_> =
        distances_for_each(semiring, graph, &nodes, Direction::Away, control)?.try_collect()?;
    let star = Matrix::from_rows(rows)?;
    if let Format::Text = format {
        return session.print(&matrix::text(
            "",
            graph,
            &star,
            &semiring,
            session.text_notation()?,
            control,
        )?);
    }
    let mut json = json!({"domain": [], "variables": {}, "variable_arcs": {}});
    matrix::add_json(&mut json, graph, &star, &semiring, control)?;
    session.print(&format!("{json}\n"))
}

fn text(
    network: &Network,
    matrix: &Matrix<Polynomial>,
    domain: &System,
    power: Option<u32>,
    session: &Session,
) -> Outcome<String> {
    let notation = session.text_notation()?;
    let control = &session.control;
    let short_cycles = power.filter(|&power| (power as usize) < matrix.size());
    let caveat = short_cycles
        .map(|power| format!(" (for cycles of at most {power} arcs)"))
        .unwrap_or_default();
    let domain = if domain.solve_with(control)?.is_feasible() {
        show::facets_text(domain, network.parameters(), true, notation)
    } else {
        "empty".into()
    };
    Ok(format!(
        "{}\nfeasible domain: {domain}{caveat}\n",
        matrix::text("", network.graph(), matrix, &network.convention(), notation, control)?
    ))
}

/// The matrix and the domain, to be put into a LaTeX document.
fn document_part(network: &Network, matrix: &Matrix<Polynomial>, domain: &System) -> String {
    let graph = network.graph();
    let names = graph.nodes().map(|node| latex::text(graph.name(node))).join(",\n");
    let mut text = format!("% \\usepackage{{amsmath}}\nRows and columns: {names}.\n");
    if matrix.size() > 10 {
        text += &format!("\\setcounter{{MaxMatrixCols}}{{{}}}\n", matrix.size());
    }
    text += &format!("\\[\n{}\n\\]\n", latex::matrix_in(network.convention(), matrix));
    if !domain.constraints().is_empty() {
        text += &format!("Feasible domain: ${}$.\n", latex::system(domain));
    }
    text
}
