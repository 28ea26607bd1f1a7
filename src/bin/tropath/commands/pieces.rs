//! `tropath regions` without a target: the regions of a whole matrix.

use serde_json::{Value, json};
use tropath::io::write_ine;
use tropath::prelude::*;
use tropath::regions::{self, Piece};

use super::limit::Limit;
use crate::failure::{Outcome, refuse};
use crate::options::{Format, Options};
use crate::output::notation::Notation;
use crate::output::{location, matrix, pictures, polymake, show, variables};
use crate::session::Session;

/// Lists the regions of the star or of a power, or shows the one that holds `point`.
pub(crate) fn run(
    network: &Network,
    power: Option<u32>,
    point: Option<&Point>,
    options: &Options,
    session: &Session,
) -> Outcome {
    let control = &session.control;
    if let Some(point) = point {
        // At an infeasible point this gives the negative cycle.
        let slice = network.slice(point)?;
        if power.is_none() {
            slice.star(control)?;
        }
    }
    if let Some(power) = power.filter(|&power| (power as usize) < network.graph().node_count()) {
        session.warn(&format!(
            "here feasible means only that no cycle of at most {power} arcs is {}",
            network.convention().gain()
        ));
    }
    let (matrix, domain) = match power {
        Some(power) => (network.power(power, control)?, network.parameters().to_system()),
        None => network.star(control)?.into_parts(),
    };
    if let Some(point) = point {
        let location = regions::locate_with(&matrix, &domain, point, control)?;
        return session.print(&match options.format {
            Format::Text => {
                let notation = session.text_notation()?;
                let region =
                    text(network, "region", location.region(), options, notation, control)?;
                location::text(&region, &location, point, notation)
            }
            Format::Json => location::json(
                &format!("{}\n", json(network, location.region(), control)?),
                &location,
                point,
            ),
            _ => written(network, 1, location.region(), options, session)?,
        });
    }
    if domain.dimension_with(control)? != Some(network.parameters().dimension()) {
        session.warn(&format!(
            "the feasible domain {} has no interior, so there are no regions",
            session.exact_notation().of(&domain)
        ));
    }
    let pieces = regions::of_matrix_with(&matrix, &domain, control)?;
    let limit = Limit::new(options.limit, "region");
    match options.format {
        Format::Json if options.count => {
            session.print(&format!("{}\n", json!({"count": limit.tally(pieces)?.to_string()})))
        }
        _ if options.count => session.print(&format!("{}\n", limit.tally(pieces)?)),
        Format::Svg | Format::Latex => {
            let blank = pictures::blank(network)?;
            let pieces = limit.gather(pieces)?;
            let picture =
                pictures::of_matrix(blank, network, pieces, session.exact_notation(), control)?;
            session.print(&pictures::drawn(&picture, options.format))
        }
        Format::Polymake => {
            session.print_frame(&polymake::start()?, polymake::END)?;
            limit
                .each(pieces, |piece| session.print(&polymake::line(&piece.facets_with(control)?)?))
        }
        _ => {
            if options.format == Format::Text {
                let notation = session.text_notation()?;
                session.print(&variables::variables(network, options.full, notation))?;
            }
            let numbered = pieces.zip(1..).map(|(piece, number)| Ok((number, piece?)));
            limit.each(numbered, |(number, piece)| {
                session.print(&written(network, number, &piece, options, session)?)
            })
        }
    }
}

/// One region, in the chosen format.
fn written(
    network: &Network,
    number: usize,
    piece: &Piece,
    options: &Options,
    session: &Session,
) -> Outcome<String> {
    let control = &session.control;
    match options.format {
        Format::Text => {
            let title = format!("region {number}");
            text(network, &title, piece, options, session.text_notation()?, control)
        }
        Format::Json => Ok(format!("{}\n", json(network, piece, control)?)),
        Format::Ine => {
            Ok(format!("* region {number}\n{}", write_ine(&piece.facets_with(control)?)?))
        }
        Format::Polymake => Ok(tropath::render::polymake([&piece.facets_with(control)?])?),
        Format::Dot => {
            refuse("--format dot shows trees, so it needs a target; `draw` shows the network alone")
        }
        Format::Tikz => refuse(
            "--format tikz shows trees, so it needs a target; --format latex is a picture of the \
             regions, and `draw` shows the network alone",
        ),
        Format::Svg | Format::Latex => refuse(pictures::NO_FREE_VARIABLE),
    }
}

fn text(
    network: &Network,
    title: &str,
    piece: &Piece,
    options: &Options,
    notation: Notation,
    control: &Control,
) -> Outcome<String> {
    let facets = show::facets_text(
        &piece.facets_with(control)?,
        network.parameters(),
        options.full,
        notation,
    );
    let verdict = if piece.is_feasible() { "" } else { " (infeasible)" };
    let point = piece.interior_point_with(control)?;
    let example = if point.iter().len() > 0 {
        format!("  for example {}\n", notation.of(point))
    } else {
        String::new()
    };
    Ok(format!(
        "\n{title}{verdict}: {facets}\n{example}{}",
        matrix::text(
            "  ",
            network.graph(),
            &piece.matrix(),
            &network.convention(),
            notation,
            control
        )?
    ))
}

fn json(network: &Network, piece: &Piece, control: &Control) -> Outcome<Value> {
    let mut json = json!({
        "feasible": piece.is_feasible(),
        "facets": show::rows_json(&piece.facets_with(control)?),
        "point": show::point_json(&piece.interior_point_with(control)?),
    });
    matrix::add_json(&mut json, network.graph(), &piece.matrix(), &network.convention(), control)?;
    Ok(json)
}
