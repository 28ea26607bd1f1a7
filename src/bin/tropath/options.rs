//! The options that `trees` and `regions` share.

use clap::{Args, ValueEnum};
use tropath::graph::NodeId;
use tropath::prelude::*;

use crate::failure::{Failure, Outcome};
use crate::printer::Kind;
use crate::session::Session;

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub(crate) struct Options {
    /// The node to which all paths lead
    #[arg(long, short, value_name = "NODE", group = "targets", allow_hyphen_values = true)]
    pub(crate) target: Option<String>,
    /// Every node as the target in turn
    #[arg(long, group = "targets")]
    pub(crate) all_targets: bool,
    /// Print only the number; with --all-targets a line for each node: name, tab, number
    #[arg(long)]
    pub(crate) count: bool,
    /// Stop once a target has more than N results
    #[arg(long, value_name = "N")]
    pub(crate) limit: Option<usize>,
    /// The graph of neighbours: G(D) for trees, the dual graph for regions
    #[arg(long, requires = "target", conflicts_with_all = ["count", "limit", "all_targets"])]
    pub(crate) graph: bool,
    /// Show every arc and side of the box, also for a large network
    #[arg(long)]
    pub(crate) full: bool,
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,
    #[command(flatten)]
    counting: Counting,
}

#[derive(Args)]
pub(crate) struct Counting {
    /// Which of the trees with equal distances count; a region always comes once
    #[arg(long, value_enum, default_value_t)]
    ties: TiesName,
    /// Memory for the results of subproblems
    #[arg(long, value_name = "MEGABYTES", default_value_t = 1024)]
    cache: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    /// JSON Lines
    Json,
    /// Graphviz: the network with each tree marked, or the graph of --graph
    Dot,
    /// A picture of the regions, for one or two free variables
    Svg,
    /// That picture in TikZ
    Latex,
    /// Each cell for cddlib
    Ine,
    /// The cells as a polymake script
    Polymake,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum TiesName {
    /// One for each distance vector
    #[default]
    Distinct,
    /// Every tree
    All,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum MethodName {
    /// The complete search
    #[default]
    Search,
    /// The paper's Algorithm 2, which finds every region but can miss trees
    Traversal,
}

impl Counting {
    pub(crate) fn solver<'n>(
        &self,
        network: &'n Network,
        session: &Session,
    ) -> Outcome<Solver<'n>> {
        let ties = match self.ties {
            TiesName::Distinct => Ties::Distinct,
            TiesName::All => Ties::All,
        };
        let solver = Solver::new(network)?
            .with_ties(ties)
            .with_cache_bytes(self.cache.saturating_mul(1 << 20));
        Ok(solver.with_control(session.control.clone()))
    }
}

impl Options {
    pub(crate) fn solver<'n>(
        &self,
        network: &'n Network,
        session: &Session,
    ) -> Outcome<Solver<'n>> {
        let method = match self.method {
            MethodName::Search => Method::Search,
            MethodName::Traversal => Method::Traversal,
        };
        Ok(self.counting.solver(network, session)?.with_method(method))
    }

    pub(crate) fn targets(&self, network: &Network) -> Outcome<Vec<NodeId>> {
        match &self.target {
            Some(target) => Ok(vec![network.graph().node(target)?]),
            None => Ok(network.graph().nodes().collect()),
        }
    }

    fn over_limit(&self, kind: Kind) -> Failure {
        Failure::Partial(format!(
            "there are more {kind}s than the --limit of {}",
            self.limit.unwrap_or(usize::MAX)
        ))
    }

    /// The number of results, unless it is over the limit.
    pub(crate) fn tally<T>(
        &self,
        results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
    ) -> Outcome<BigUint> {
        let mut count = 0;
        self.each(results, kind, |_| {
            count += 1_u64;
            Ok(())
        })?;
        Ok(count.into())
    }

    /// The results up to the limit, and whether they are all.
    pub(crate) fn gather<T>(
        &self,
        results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
    ) -> (Vec<T>, Outcome) {
        let mut gathered = Vec::new();
        let outcome = self.each(results, kind, |result| {
            gathered.push(result);
            Ok(())
        });
        (gathered, outcome)
    }

    /// Hands over the results up to the limit, and fails if there are more.
    pub(crate) fn each<T>(
        &self,
        mut results: impl Iterator<Item = tropath::Result<T>>,
        kind: Kind,
        mut take: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        results
            .by_ref()
            .take(self.limit.unwrap_or(usize::MAX))
            .try_for_each(|result| take(result?))?;
        results.next().transpose()?.map_or(Ok(()), |_| Err(self.over_limit(kind)))
    }
}
