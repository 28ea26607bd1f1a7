//! The options that `trees` and `regions` share.

use clap::{Args, ValueEnum};

/// What is listed, and how.
#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub(crate) struct Options {
    /// The node to which all paths lead
    #[arg(long, short, value_name = "NODE", groups = ["targets", "root"], allow_hyphen_values = true)]
    target: Option<String>,
    /// The node from which all paths lead, in place of --target
    #[arg(long, short, value_name = "NODE", groups = ["targets", "root"], allow_hyphen_values = true)]
    pub(crate) source: Option<String>,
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
    #[arg(long, requires = "root", conflicts_with_all = ["count", "limit", "all_targets"])]
    pub(crate) graph: bool,
    /// Show every arc and side of the box, also for a large network
    #[arg(long)]
    pub(crate) full: bool,
    /// In JSON, leave out of each later line what the first line of its target has said
    #[arg(long, requires = "targets", conflicts_with_all = ["count", "graph"])]
    pub(crate) compact: bool,
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    #[arg(long, value_enum, default_value_t)]
    pub(crate) method: MethodName,
    #[command(flatten)]
    pub(crate) counting: Counting,
}

impl Options {
    /// The target or the source.
    pub(crate) fn root(&self) -> Option<&String> {
        self.target.as_ref().or(self.source.as_ref())
    }
}

/// The options of every command that counts trees.
#[derive(Args)]
pub(crate) struct Counting {
    /// Which of the trees with equal distances count; a region always comes once
    #[arg(long, value_enum, default_value_t)]
    pub(crate) ties: TiesName,
    /// Memory for the results of subproblems
    #[arg(long, value_name = "MEGABYTES", default_value_t = 1024)]
    pub(crate) cache: usize,
}

/// The formats of `trees` and `regions`.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    /// JSON Lines
    Json,
    /// Graphviz: the network with each tree marked, or the graph of --graph
    Dot,
    /// The same for LaTeX, if it fits a page
    Tikz,
    /// A picture of the regions, for one or two free variables
    Svg,
    /// That picture in TikZ
    Latex,
    /// Each cell for cddlib
    Ine,
    /// The cells as a polymake script
    Polymake,
}

/// The values of `--ties`.
#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum TiesName {
    /// One for each distance vector
    #[default]
    Distinct,
    /// Every tree
    All,
}

/// The values of `--method`.
#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum MethodName {
    /// The complete search
    #[default]
    Search,
    /// The paper's Algorithm 2, which finds every region but can miss trees
    Traversal,
}
