//! `tropath sweep`.

use itertools::Itertools;
use serde_json::json;
use tropath::number::parse_rational;
use tropath::paper::{Extremal, Sweep};
use tropath::prelude::*;
use tropath::regions;
use tropath::render::latex;

use crate::failure::{Failure, Outcome};
use crate::options::Tabular;
use crate::output::table::{Column, Table, Value};
use crate::session::Session;

/// Find the greatest value of a measure over all small graphs, with a witness for each size
///
/// Each arc weighs one of the constants, or a variable. One graph of each isomorphism class is
/// tried, for 2 to N nodes and 0 to K variables. A graph without an answer, as with a negative
/// cycle, is counted and passed over. After a timeout or Ctrl-C the last row is a lower bound, and
/// the exit status is 3.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath sweep --nodes 4 --variables 2 --weights 1,3 --measure trees
  tropath sweep --nodes 3 --variables 2 --weights 1,2,4 --measure star-regions --format latex")]
pub(crate) struct Arguments {
    /// The most nodes, with the target; at most 7
    #[arg(long, short, value_name = "N")]
    nodes: usize,
    /// The most variables
    #[arg(long, short = 'k', value_name = "K")]
    variables: usize,
    /// The constant weights
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = parse_rational, default_value = "1,2,4")]
    weights: Vec<Rational>,
    /// What to count
    #[arg(long, value_enum)]
    measure: Measure,
    /// An interval that each variable gets in turn; may be repeated [default: [0, inf]]
    #[arg(long, value_name = "[A, B]", value_parser = proper_interval)]
    interval: Vec<Interval>,
    /// Let arcs leave the target
    #[arg(long)]
    from_target: bool,
    /// Allow loops
    #[arg(long, conflicts_with = "acyclic")]
    loops: bool,
    /// Allow up to M arcs from one node to another
    #[arg(long, value_name = "M", default_value = "1")]
    parallel: std::num::NonZeroUsize,
    /// Only graphs without cycles
    #[arg(long)]
    acyclic: bool,
    /// Let several arcs weigh the same variable
    #[arg(long)]
    shared: bool,
    /// Only say how many graphs would be tried
    #[arg(long)]
    count: bool,
    #[arg(long, value_enum, default_value_t)]
    format: Tabular,
}

/// What is counted on each graph.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Measure {
    /// Shortest-path trees toward the target t
    Trees,
    /// Regions toward the target t
    Regions,
    /// The most terms in one entry of the star, over all graphs without a target
    Terms,
    /// Regions of the whole star, over all graphs without a target
    StarRegions,
}

impl Measure {
    fn words(self) -> &'static str {
        match self {
            Self::Trees => "trees",
            Self::Regions => "regions",
            Self::Terms => "terms in one entry",
            Self::StarRegions => "regions of the star",
        }
    }

    fn of(self, network: &Network, control: &Control) -> tropath::Result<BigUint> {
        match self {
            Self::Trees => Solver::new(network)?.with_control(control.clone()).count_trees("t"),
            Self::Regions => Solver::signed(network, control)?.count_regions("t"),
            Self::Terms => {
                let star = network.star(control)?;
                let terms = star.matrix().entries().iter().map(|entry| entry.terms().len());
                Ok(terms.max().unwrap_or(0).into())
            }
            Self::StarRegions => {
                let star = network.star(control)?;
                let regions = regions::of_matrix_with(star.matrix(), star.domain(), control)?;
                regions.process_results(|regions| regions.count().into())
            }
        }
    }
}

/// The greatest count for one size; `None` if no graph has an answer.
type SizeRecord = Extremal<Option<BigUint>>;

fn proper_interval(text: &str) -> Result<Interval, String> {
    let interval: Interval = text.parse().map_err(|error: tropath::Error| error.to_string())?;
    if interval.lower().is_some() && interval.lower() == interval.upper() {
        return Err("a single number belongs in --weights".into());
    }
    Ok(interval)
}

impl Arguments {
    fn sweep(&self) -> Sweep {
        let mut sweep = Sweep::new(self.nodes, self.variables, self.weights.iter().cloned())
            .with_parallel_arcs(self.parallel.get());
        if matches!(self.measure, Measure::Terms | Measure::StarRegions) {
            sweep = sweep.without_target();
        }
        if !self.interval.is_empty() {
            sweep = sweep.with_intervals(self.interval.iter().cloned());
        }
        if self.from_target {
            sweep = sweep.with_arcs_from_target();
        }
        if self.loops {
            sweep = sweep.with_loops();
        }
        if self.acyclic {
            sweep = sweep.acyclic();
        }
        if self.shared {
            sweep = sweep.with_shared_variables();
        }
        sweep
    }
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    let Arguments { nodes, measure, format, .. } = *arguments;
    if nodes < 2 {
        return Err(Failure::Refused(
            "a sweep starts at two nodes, so --nodes must be at least 2".into(),
        ));
    }
    session.keep_last_word();
    let sweep = arguments.sweep().with_control(session.control.clone());
    let total = sweep.count()?;
    if arguments.count {
        let object = json!({"graphs": total.to_string(), "class": sweep.class()});
        return session.print(&if format == Tabular::Json {
            format!("{object}\n")
        } else {
            format!("{total}\n")
        });
    }
    let announcement =
        format!("The most {} among {total} graphs: {}.", measure.words(), sweep.class());
    if format == Tabular::Text {
        session.print(&format!(
            "{announcement}\n\n{}",
            line(["n", "k", "graphs", "no answer", "most"], "witness")
        ))?;
    } else {
        session.note(&announcement);
    }

    // Text and JSON come row by row, and a table at the end, however the sweep ends.
    session.expect_graphs(total);
    let counted = |network: &Network| {
        session.count_graph();
        measure.of(network, &session.control)
    };
    let (mut rows, mut outcome) = (Vec::new(), Ok(()));
    for row in sweep.table(counted)? {
        match (row, format) {
            (Err(error), _) => outcome = Err(error.into()),
            (Ok(row), Tabular::Text) => session.print(&text(&row))?,
            (Ok(row), Tabular::Json) => session.print(&format!("{}\n", object(&row)))?,
            (Ok(row), Tabular::Csv | Tabular::Latex) => rows.push(row),
        }
    }
    match format {
        Tabular::Csv => session.print(&table(&rows, measure).csv())?,
        Tabular::Latex => session.print(&table(&rows, measure).latex())?,
        Tabular::Text | Tabular::Json => {}
    }
    outcome
}

fn line([n, k, graphs, unanswered, value]: [&str; 5], witness: &str) -> String {
    format!("{n:>1} {k:>2} {graphs:>10} {unanswered:>10} {value:>7}  {witness}")
        .trim_end()
        .to_owned()
        + "\n"
}

fn text(row: &SizeRecord) -> String {
    let value = match &row.value {
        None => "-".into(),
        Some(value) if row.is_complete => value.to_string(),
        Some(value) => format!(">= {value}"),
    };
    let [n, k] = [row.nodes, row.variables].map(|size| size.to_string());
    let [graphs, unanswered] = [row.graphs, row.unanswered].map(|count| count.to_string());
    let witness = row.networks.first().map(on_one_line);
    line([&n, &k, &graphs, &unanswered, &value], &witness.unwrap_or_default())
}

/// The network's text, which need not list the nodes if each is on an arc.
fn on_one_line(network: &Network) -> String {
    let graph = network.graph();
    let on_arcs = graph.arcs().iter().flat_map(|arc| [arc.tail(), arc.head()]).unique().count();
    let is_needed = |line: &&str| on_arcs < graph.node_count() || !line.starts_with("node ");
    network.to_string().lines().filter(is_needed).join("; ")
}

fn object(row: &SizeRecord) -> serde_json::Value {
    json!({
        "n": row.nodes,
        "k": row.variables,
        "graphs": row.graphs.to_string(),
        "unanswered": row.unanswered.to_string(),
        "value": row.value.as_ref().map(BigUint::to_string),
        "complete": row.is_complete,
        "witness": row.networks.first().map(Network::to_string),
        "class": row.class,
    })
}

fn table(rows: &[SizeRecord], measure: Measure) -> Table {
    let has_unanswered = rows.iter().any(|row| row.unanswered > 0);
    let mut table = Table::new([
        Column::new("n", "$n$"),
        Column::new("k", "$k$"),
        Column::new("graphs", "graphs"),
        if has_unanswered {
            Column::new("unanswered", "no answer")
        } else {
            Column::csv_only("unanswered")
        },
        Column::new("value", "most"),
        Column::csv_only("complete"),
        Column::new("witness", "witness").wrapped(if has_unanswered { 140 } else { 195 }),
        Column::csv_only("class"),
    ]);
    for row in rows {
        table.push([
            Value::number(row.nodes),
            Value::number(row.variables),
            Value::number(row.graphs),
            Value::number(row.unanswered),
            match &row.value {
                None => Value::missing(),
                Some(value) if row.is_complete => Value::number(value),
                Some(value) => Value::at_least(value),
            },
            Value::text(row.is_complete),
            row.networks.first().map_or_else(Value::missing, Value::network),
            Value::text(&row.class),
        ]);
    }
    if let Some(row) = rows.first() {
        let class =
            latex::words(&format!("The most {}, over graphs with {}.", measure.words(), row.class));
        table.note(format!("\\parbox[t]{{300pt}}{{{class}}}"));
    }
    table
}
