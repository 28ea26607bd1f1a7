//! `tropath routes`.

mod map;
mod pareto;
mod trip;

use std::path::PathBuf;

use serde_json::{Value, json};
use tropath::algebra::Convention;
use tropath::io::quoted;
use tropath::prelude::*;

use super::load;
use crate::failure::{Failure, Outcome, refuse};
use crate::options::{Chances, Input};
use crate::output::notation::Notation;
use crate::session::Session;

/// List the ways from a source to a target that can be the best
///
/// A route is a path that is the shortest on a part of the box that has full dimension. Under
/// max-plus it is the longest, so the routes of a project plan are its possibly critical paths.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath routes commute.csv --source home --target office --probability
  tropath routes commute.csv --source home --target office --regret
  tropath routes roads.csv -s 12 -t 80 --regret --format svg --coordinates nodes.csv > map.svg
  tropath routes tolls.csv --source home --target city --pareto time,toll")]
pub(crate) struct Arguments {
    /// Where the trip starts
    #[arg(long, short, alias = "from", value_name = "NODE", allow_hyphen_values = true)]
    source: String,
    /// Where it ends
    #[arg(long, short, alias = "to", value_name = "NODE", allow_hyphen_values = true)]
    target: String,
    /// One path for each unbeaten vector of these columns
    #[arg(long, value_name = "A,B,…")]
    #[arg(conflicts_with_all = ["weight", "range", "vary", "at", "chances", "arcs", "regret"])]
    pareto: Option<String>,
    #[command(flatten)]
    chances: Chances,
    /// The arcs that are always or sometimes on a best path
    #[arg(long, conflicts_with = "chances")]
    arcs: bool,
    /// The way whose worst case, against the best way in hindsight, is the least
    #[arg(long)]
    regret: bool,
    /// Print only the number
    #[arg(long, conflicts_with_all = ["chances", "regret"])]
    count: bool,
    /// Show points in text, however many variables they have
    #[arg(long)]
    full: bool,
    /// For a map: a TNTP node file, a table `node,x,y` or GraphML [default: the `x` and `y` in FILE]
    #[arg(long, value_name = "FILE")]
    coordinates: Option<PathBuf>,
    /// Stop once there are more than N results
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

/// The formats of `routes`.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    /// JSON Lines
    Json,
    /// A map, with --coordinates
    Svg,
    /// Graphviz: the arcs of the routes
    Dot,
}

impl Arguments {
    fn notation(&self, session: &Session) -> Outcome<Notation> {
        if self.format == Format::Text { session.text_notation() } else { Ok(Notation::Fractions) }
    }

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
    let is_drawn = matches!(arguments.format, Format::Svg | Format::Dot);
    if is_drawn && (arguments.count || arguments.pareto.is_some()) {
        return refuse("--count and --pareto have the formats text and json");
    }
    if !is_drawn && arguments.regret && (arguments.arcs || arguments.chances.are_wanted()) {
        return refuse(
            "only a picture can show --regret together with --arcs, --probability or --estimate",
        );
    }
    if arguments.coordinates.is_some() && arguments.format != Format::Svg {
        session.warn("only --format svg uses --coordinates");
    }
    if let Some(costs) = &arguments.pareto {
        if arguments.input.semiring.convention()? != Convention::MinPlus {
            return refuse("--pareto makes each cost as small as it can, and has no max-plus");
        }
        return pareto::run(costs, arguments, session);
    }
    let (network, places) = load::with_places(&arguments.input, session)?;
    let network = load::slice(&arguments.input, network)?;
    let coordinates = map::coordinates(&network, places, arguments, session)?;
    let trip = Trip::new(&network, &arguments.source, &arguments.target, &session.control)?;
    let outcome = if is_drawn {
        map::run(&network, &trip, coordinates, arguments, session)
    } else {
        trip::run(&network, &trip, arguments, session)
    };
    if arguments.chances.probability && matches!(outcome, Err(Failure::Stopped)) {
        session.warn("where exact probabilities take too long, try --estimate 2000");
    }
    outcome
}
