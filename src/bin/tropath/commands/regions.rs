//! `tropath regions`.

use std::path::PathBuf;

use tropath::prelude::*;

use super::batches::Entry;
use super::limit::Limit;
use super::{listing, load, pieces};
use crate::failure::{Outcome, refuse};
use crate::options::{Chances, Format, Input, Options};
use crate::output::cell::{CellKind, Printer};
use crate::output::{location, pictures};
use crate::session::Session;

/// List the regions of parameters on which the shortest paths stay the same
///
/// Without a target, these are the feasible regions of the whole Kleene star. If --at fixes every
/// variable, only the region that holds this point is shown, with how far each variable can move.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath regions example-9.txt --target a
  tropath regions example-9.txt --target a --at x=2
  tropath regions network.txt --source gateway --along distances.csv
  tropath regions example-3.txt --power 3 --format svg > regions.svg")]
pub(crate) struct Arguments {
    /// All regions of (I+D)^N, feasible or not, in place of those of the star
    #[arg(long, value_name = "N", conflicts_with = "targets")]
    power: Option<u32>,
    /// Which tree is optimal when: a table with a column `time` and one for each variable, which
    /// move linearly between its rows
    #[arg(long, value_name = "TABLE", requires = "root", conflicts_with = "graph")]
    along: Option<PathBuf>,
    #[command(flatten)]
    chances: Chances,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(
    Arguments { power, along, chances, options, input }: &Arguments,
    session: &Session,
) -> Outcome {
    let is_listing = along.is_none()
        && !options.count
        && !options.graph
        && (options.root().is_some() || options.all_targets);
    let is_shown =
        matches!(options.format, Format::Text | Format::Json | Format::Dot | Format::Tikz)
            || (chances.probability && matches!(options.format, Format::Svg | Format::Latex));
    if chances.are_wanted() && !(is_listing && is_shown) {
        return refuse(
            "--probability and --estimate are for the regions of a target, listed as text, json, dot or tikz",
        );
    }
    let kind = if chances.probability { CellKind::WeighedRegion } else { CellKind::Region };
    if let Some(table) = along {
        return super::along::run(table, options, input, session);
    }
    let network = load::whole(input, session)?;
    // A point that fixes every variable is located among the regions. Any other slices the box.
    let can_locate = !options.count && !options.graph && chances.estimate.is_none();
    let is_complete = |point: &Point| {
        point.iter().len() > 0
            && network.parameters().variables().all(|variable| point.get(variable).is_some())
    };
    let point = input.at.as_ref().filter(|point| can_locate && is_complete(point));
    let network = if point.is_some() { network } else { load::slice(input, network)? };
    if options.root().is_none() && !options.all_targets {
        return pieces::run(&network, *power, point, options, session);
    }
    let solver = &load::solver(options, Solver::signed(&network, &session.control)?, session);
    if let Some(domain) = solver.domain()
        && domain.system().dimension_with(&session.control)?
            != Some(network.parameters().dimension())
    {
        session.warn(&format!(
            "the feasible domain {} has no interior, so there are no regions",
            session.exact_notation().of(domain.system())
        ));
    }
    if let Some(point) = point {
        return locate(solver, point, kind, options, session);
    }
    let limit = Limit::new(options.limit, "region");
    if options.count {
        return listing::print_counts(options, solver, session, |target| match options.limit {
            None => Ok(solver.count_regions(target)?),
            Some(_) => limit.tally(solver.regions(target)?),
        });
    }
    if let Some(target) = options.root() {
        if options.graph {
            let dual = solver.dual_graph(target)?;
            return listing::print_graph(options, solver, session, CellKind::Region, &dual);
        }
        if matches!(options.format, Format::Svg | Format::Latex) {
            let picture = pictures::blank(&network)?;
            // Missing regions would look infeasible, so a partial picture is not drawn.
            let cells = limit.gather(solver.regions(target)?)?;
            let printer = Printer::new(solver, options, kind, session)?;
            return session.print(&pictures::of_target(picture, &printer, &cells)?);
        }
    }
    if let Some(draws) = chances.estimate {
        return listing::print_cells(options, solver, session, kind, |target| {
            let estimates = solver.estimates(target, draws.get(), chances.seed)?.into_iter();
            Ok(estimates.map(|(cell, estimate)| Ok(Entry { cell, estimate: Some(estimate) })))
        });
    }
    listing::print_cells(options, solver, session, kind, |target| {
        Ok(solver.regions(target)?.map(|cell| Ok(Entry::from(cell?))))
    })
}

/// Prints the region that holds the point, for each target.
fn locate(
    solver: &Solver,
    point: &Point,
    kind: CellKind,
    options: &Options,
    session: &Session,
) -> Outcome {
    let printer = Printer::new(solver, options, kind, session)?;
    if matches!(options.format, Format::Svg | Format::Latex) {
        return refuse(pictures::NO_FREE_VARIABLE);
    }
    for (place, target) in listing::targets(options, solver.network())?.into_iter().enumerate() {
        let location = solver.locate(target, point)?;
        let cell = location.region();
        session.print(&match options.format {
            Format::Text => {
                let preamble = if place == 0 { printer.preamble() } else { String::new() };
                let name = tropath::io::quoted(solver.network().graph().name(target));
                let title = if options.all_targets {
                    "of this point".into()
                } else if options.source.is_some() {
                    format!("from {name}")
                } else {
                    format!("to {name}")
                };
                let region = printer.alone(title, cell)?;
                preamble + &location::text(&region, &location, point, printer.notation)
            }
            Format::Json => location::json(&printer.alone(1, cell)?, &location, point),
            _ => printer.alone(1, cell)?,
        })?;
    }
    Ok(())
}
