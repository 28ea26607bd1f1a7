//! `tropath routes`.

mod pareto;

use serde_json::{Value, json};
use tropath::io::quoted;
use tropath::prelude::*;

use crate::failure::{Failure, Outcome};
use crate::options::Input;
use crate::session::Session;

/// List the ways from a source to a target that can be the best
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath routes tolls.csv --source home --target city --pareto time,toll")]
pub(crate) struct Arguments {
    /// Where the trip starts
    #[arg(long, short, value_name = "NODE", allow_hyphen_values = true)]
    source: String,
    /// Where it ends
    #[arg(long, short, value_name = "NODE", allow_hyphen_values = true)]
    target: String,
    /// One path for each unbeaten vector of these columns
    #[arg(long, value_name = "A,B,…", required = true, conflicts_with_all = ["weight", "range", "vary", "at"])]
    pareto: Option<String>,
    /// Print only the number
    #[arg(long)]
    count: bool,
    /// Stop once there are more than N results
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    /// JSON Lines
    Json,
}

impl Arguments {
    fn print(&self, text: String, json: &Value, session: &Session) -> Outcome {
        session.print(&if self.format == Format::Json { format!("{json}\n") } else { text })
    }

    fn print_count(&self, count: BigUint, session: &Session) -> Outcome {
        self.print(
            format!("{count}\n"),
            &json!({"source": self.source, "target": self.target, "count": count.to_string()}),
            session,
        )
    }

    fn no_path(&self) -> Failure {
        Failure::Negative(format!(
            "there is no path from {} to {}",
            quoted(&self.source),
            quoted(&self.target)
        ))
    }
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    pareto::run(arguments.pareto.as_deref().unwrap_or_default(), arguments, session)
}
