//! A file for each command, and what several of them share.

mod along;
mod batches;
mod bounds;
mod curve;
mod determinant;
mod distances;
mod domain;
mod draw;
mod eigen;
mod extremal;
mod feasible;
mod generate;
mod limit;
mod listing;
mod load;
mod paper;
mod pieces;
mod regions;
mod routes;
mod star;
mod sweep;
mod trees;
mod volume;

use crate::failure::Outcome;
use crate::session::Session;

/// A command with its arguments, whose doc comments are its help.
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Regions(regions::Arguments),
    Trees(trees::Arguments),
    Routes(routes::Arguments),
    Distances(distances::Arguments),
    Domain(domain::Arguments),
    Star(star::Arguments),
    Eigen(eigen::Arguments),
    Determinant(determinant::Arguments),
    Feasible(feasible::Arguments),
    Volume(volume::Arguments),
    Bounds(bounds::Arguments),
    Extremal(extremal::Arguments),
    Sweep(sweep::Arguments),
    Paper(paper::Arguments),
    Generate(generate::Arguments),
    Curve(curve::Arguments),
    Draw(draw::Arguments),
}

pub(crate) fn run(command: &Command, session: &Session) -> Outcome {
    match command {
        Command::Regions(arguments) => regions::run(arguments, session),
        Command::Trees(arguments) => trees::run(arguments, session),
        Command::Routes(arguments) => routes::run(arguments, session),
        Command::Distances(arguments) => distances::run(arguments, session),
        Command::Domain(arguments) => domain::run(arguments, session),
        Command::Star(arguments) => star::run(arguments, session),
        Command::Eigen(arguments) => eigen::run(arguments, session),
        Command::Determinant(arguments) => determinant::run(arguments, session),
        Command::Feasible(arguments) => feasible::run(arguments, session),
        Command::Volume(arguments) => volume::run(arguments, session),
        Command::Bounds(arguments) => bounds::run(arguments, session),
        Command::Extremal(arguments) => extremal::run(arguments, session),
        Command::Sweep(arguments) => sweep::run(arguments, session),
        Command::Paper(arguments) => paper::run(arguments, session),
        Command::Generate(arguments) => generate::run(arguments, session),
        Command::Curve(arguments) => curve::run(arguments, session),
        Command::Draw(arguments) => draw::run(arguments, session),
    }
}
