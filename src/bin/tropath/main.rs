//! The command line: `options` are plain data, `commands` call the library, and `output` turns
//! its results into text.

mod commands;
mod failure;
mod formats;
mod options;
mod output;
mod semirings;
mod session;

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Parser;

use commands::Command;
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
    /// Round the numbers in text to N places [default: exact]
    #[arg(long, global = true, value_name = "N", display_order = 92)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=tropath::limits::DIGITS as i64))]
    digits: Option<u16>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

fn main() {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| formats::explained(error).exit());
    let session = Session::start(arguments.timeout, arguments.digits.map(usize::from));
    let outcome = session::use_threads(arguments.threads)
        .and_then(|()| commands::run(&arguments.command, &session));
    session.finish(outcome)
}
