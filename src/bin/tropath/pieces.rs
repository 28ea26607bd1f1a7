//! `tropath regions` without a target: the regions of a whole matrix.

use serde_json::{Value, json};
use tropath::io::write_ine;
use tropath::prelude::*;
use tropath::regions::{self, Piece};
use tropath::render::polymake;

use crate::failure::{Outcome, refuse};
use crate::options::{Format, Options};
use crate::printer::Kind;
use crate::session::Session;
use crate::show;
use crate::{pictures, star};

pub(crate) fn run(
    network: &Network,
    power: Option<u32>,
    point: Option<&Point>,
    options: &Options,
    session: &Session,
) -> Outcome {
    if let Some(point) = point {
        // At an infeasible point this gives the negative cycle.
        let slice = network.slice(point)?;
        if power.is_none() {
            slice.star(&session.control)?;
        }
    }
    if let Some(power) = power.filter(|&power| (power as usize) < network.graph().node_count()) {
        session.warn(&format!(
            "here feasible means only that no cycle of at most {power} arcs is negative"
        ));
    }
    let (matrix, domain) = match power {
        Some(power) => (network.power(power, &session.control)?, network.parameters().to_system()),
        None => network.star(&session.control)?.into_parts(),
    };
    if let Some(point) = point {
        let location = regions::locate(&matrix, &domain, point)?;
        return session.print(&match options.format {
            Format::Text => show::location_text(
                &text(network, "region", location.region(), options),
                &location,
                point,
            ),
            Format::Json => show::location_json(json(network, location.region()), &location, point),
            _ => written(network, 1, location.region(), options)?,
        });
    }
    if domain.dimension()? != Some(network.parameters().dimension()) {
        session.warn(&format!(
            "the feasible domain {domain:#} has no interior, so there are no regions"
        ));
    }
    let pieces = regions::of_matrix(&matrix, &domain)?.with_control(session.control.clone());
    match options.format {
        Format::Json if options.count => session.print(&format!(
            "{}\n",
            json!({"count": options.tally(pieces, Kind::Region)?.to_string()})
        )),
        _ if options.count => session.print(&format!("{}\n", options.tally(pieces, Kind::Region)?)),
        Format::Svg | Format::Latex => pictures::of_matrix(network, pieces, options, session),
        Format::Polymake => {
            let (pieces, listed) = options.gather(pieces, Kind::Region);
            session
                .print(&polymake(&pieces.iter().map(Piece::facets).collect::<Vec<_>>())?)
                .and(listed)
        }
        _ => {
            if options.format == Format::Text {
                session.print(&show::variables(network, options.full))?;
            }
            let numbered = pieces.zip(1..).map(|(piece, number)| Ok((number, piece?)));
            options.each(numbered, Kind::Region, |(number, piece)| {
                session.print(&written(network, number, &piece, options)?)
            })
        }
    }
}

fn written(network: &Network, number: usize, piece: &Piece, options: &Options) -> Outcome<String> {
    match options.format {
        Format::Text => Ok(text(network, &format!("region {number}"), piece, options)),
        Format::Json => Ok(format!("{}\n", json(network, piece))),
        Format::Ine => Ok(format!("* region {number}\n{}", write_ine(&piece.facets())?)),
        Format::Polymake => Ok(polymake([&piece.facets()])?),
        Format::Dot => refuse("--format dot shows trees, so it needs a target"),
        Format::Svg | Format::Latex => refuse(pictures::NO_FREE_VARIABLE),
    }
}

fn text(network: &Network, title: &str, piece: &Piece, options: &Options) -> String {
    let facets = show::facets_text(&piece.facets(), network.parameters(), options.full);
    let verdict = if piece.is_feasible() { "" } else { " (infeasible)" };
    let point = Some(piece.interior_point()).filter(|point| point.iter().len() > 0);
    let example = point.map(|point| format!("  for example {point:#}\n")).unwrap_or_default();
    format!(
        "\n{title}{verdict}: {facets}\n{example}{}",
        star::matrix_text("  ", network, &piece.matrix())
    )
}

fn json(network: &Network, piece: &Piece) -> Value {
    let mut json = json!({
        "feasible": piece.is_feasible(),
        "facets": show::rows_json(&piece.facets()),
        "point": show::point_json(&piece.interior_point()),
    });
    [json["nodes"], json["matrix"]] = star::matrix_json(network, &piece.matrix());
    json
}
