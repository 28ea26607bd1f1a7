//! `--format svg` and `--format latex`: what the regions of a picture are labelled with.

use itertools::Itertools;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::regions::{Cell, Piece};
use tropath::render::{Picture, latex};

use crate::failure::{Outcome, refuse};
use crate::options::Format;
use crate::output::cell::{CellKind, Printer};
use crate::output::notation::Notation;
use crate::output::show;

pub(crate) const NO_FREE_VARIABLE: &str =
    "a picture needs one or two free variables, and --at fixes them all";

/// A label has at most this many lines.
const LINES: usize = 12;

pub(crate) fn blank(network: &Network) -> Outcome<Picture> {
    let hint = if network.parameters().dimension() > 2 { "; fix the others with --at" } else { "" };
    Picture::new(network.parameters()).or_else(|error| refuse(format!("{error}{hint}")))
}

pub(crate) fn drawn(picture: &Picture, format: Format) -> String {
    if format == Format::Svg { picture.to_svg() } else { picture.to_tikz() }
}

fn shortened(label: &str) -> String {
    let more = label.lines().count().saturating_sub(LINES);
    let shown = label.lines().take(LINES).join("\n");
    if more > 0 { format!("{shown}\nand {more} more") } else { shown }
}

/// The same for the rows of a label in LaTeX.
fn shortened_rows(mut rows: Vec<Vec<String>>) -> Vec<Vec<String>> {
    if rows.len() > LINES {
        let more = rows.len() - LINES;
        rows.truncate(LINES);
        rows.push(vec![name(&format!("and {more} more"))]);
    }
    rows
}

/// Text within a formula.
pub(crate) fn name(text: &str) -> String {
    format!("\\mbox{{{}}}", latex::words(text))
}

/// A formula of the library, for a document that may lack the package amsmath.
pub(crate) fn formula(latex: &str) -> String {
    latex.replace(r"\tfrac", r"\frac")
}

/// Each region shows the routes of the nodes whose route is not the same in all.
pub(crate) fn of_target(
    mut picture: Picture,
    printer: &Printer,
    cells: &[Cell],
) -> Outcome<String> {
    let nodes = printer.network.graph().nodes();
    let varying = nodes
        .filter(|&node| !cells.iter().map(|cell| cell.tree().arc(node)).all_equal())
        .collect_vec();

    for cell in cells {
        let routes = printer.routes(cell.tree(), &varying);
        let mut label =
            if routes.is_empty() { "one tree throughout".into() } else { shortened(&routes) };
        let mut rows = shortened_rows(printer.typeset_routes(cell.tree(), &varying));
        if routes.is_empty() {
            rows = vec![vec![name(&label)]];
        }
        if printer.kind == CellKind::WeighedRegion {
            let probability = cell.probability(printer.control)?;
            label += &format!("\nprobability {probability}");
            rows.push(vec![name("probability"), probability.to_string()]);
        }
        picture.add_typeset_region(cell.shape(printer.control)?.facets(), &label, rows)?;
    }
    Ok(drawn(&picture, printer.options.format))
}

/// Each feasible region shows its distance matrix; of a large one, the entries that vary.
pub(crate) fn of_matrix(
    mut picture: Picture,
    network: &Network,
    pieces: Vec<Piece>,
    notation: Notation,
    control: &Control,
) -> Outcome<Picture> {
    const FEW_ROWS: usize = 6;
    let (feasible, infeasible): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| piece.is_feasible());
    for piece in &infeasible {
        picture.add_infeasible_region(&piece.facets_with(control)?)?;
    }
    let graph = network.graph();
    let matrices = feasible.iter().map(|piece| piece.matrix()).collect_vec();
    let pairs = graph.nodes().cartesian_product(graph.nodes());
    let varying = pairs
        .filter(|&pair| !matrices.iter().map(|matrix| &matrix[pair]).all_equal())
        .collect_vec();
    let convention = network.convention();
    let typeset = |entry: &MinPlus<Affine>| {
        latex::polynomial_in(convention, &entry.finite().cloned().into_iter().collect())
    };
    for (piece, matrix) in feasible.iter().zip(&matrices) {
        let entries = varying.iter().map(|&(u, v)| {
            vec![
                format!("{} to {}", quoted(graph.name(u)), quoted(graph.name(v))),
                notation.of(convention.show(&matrix[(u, v)])).to_string(),
            ]
        });
        let label = if matrix.size() <= FEW_ROWS {
            notation.of(convention.show(matrix)).to_string()
        } else {
            shortened(&show::table("", entries))
        };
        let rows = if matrix.size() <= FEW_ROWS {
            matrix.rows().map(|row| row.iter().map(typeset).collect()).collect()
        } else {
            let row = |&(u, v): &_| {
                let ends = format!("{} to {}", graph.name(u), graph.name(v));
                vec![name(&ends), typeset(&matrix[(u, v)])]
            };
            shortened_rows(varying.iter().map(row).collect())
        };
        picture.add_typeset_region(&piece.facets_with(control)?, &label, rows)?;
    }
    Ok(picture)
}
