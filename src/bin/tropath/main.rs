//! The command line: arguments and printing, a file for each command.

mod bounds;
mod curve;
mod failure;
mod feasible;
mod generate;
mod input;
mod listing;
mod options;
mod paper;
mod pictures;
mod pieces;
mod printer;
mod regions;
mod session;
mod show;
mod star;
mod trees;

use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand};

use failure::Outcome;
use session::Session;

/// Exact shortest paths when some arc weights are only known to lie in intervals.
#[derive(Parser)]
#[command(
    version,
    after_help = "\
Example:
  tropath generate example-9 | tropath regions - --target a

Exit status:
  0  an answer
  1  a check failed, or there is no answer
  2  bad input or usage
  3  a limit, a timeout or Ctrl-C cut the work short"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Stop after this long, and keep what was written
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, display_order = 90)]
    timeout: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 91)]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    Regions(regions::Arguments),
    Trees(trees::Arguments),
    Star(star::Arguments),
    Feasible(feasible::Arguments),
    Bounds(bounds::Arguments),
    Paper(paper::Arguments),
    Generate(generate::Arguments),
    Curve(curve::Arguments),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

fn run(command: &Command, session: &Session) -> Outcome {
    match command {
        Command::Regions(arguments) => regions::run(arguments, session),
        Command::Trees(arguments) => trees::run(arguments, session),
        Command::Star(arguments) => star::run(arguments, session),
        Command::Feasible(arguments) => feasible::run(arguments, session),
        Command::Bounds(arguments) => bounds::run(arguments, session),
        Command::Paper(arguments) => paper::run(arguments, session),
        Command::Generate(arguments) => generate::run(arguments, session),
        Command::Curve(arguments) => curve::run(arguments, session),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let session = Session::start(arguments.timeout);
    let outcome =
        session::use_threads(arguments.threads).and_then(|()| run(&arguments.command, &session));
    session.finish(outcome).into()
}
