//! `tropath draw`.

use tropath::render::{dot, tikz};

use super::load;
use crate::failure::Outcome;
use crate::options::Input;
use crate::session::Session;

/// Draw a network with its weights, for a paper or for Graphviz
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath draw example-9.txt > network.tex
  tropath draw roads.csv --format dot | dot -Tpdf > roads.pdf")]
pub(crate) struct Arguments {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

/// The formats of `draw`.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A picture for LaTeX, if the network fits a page
    #[default]
    Tikz,
    /// For Graphviz, at any size
    Dot,
}

pub(crate) fn run(Arguments { format, input }: &Arguments, session: &Session) -> Outcome {
    let network = load::sliced(input, session)?;
    session.print(&match format {
        Format::Tikz => tikz::network(&network)?,
        Format::Dot => dot::network(&network, None, "")?,
    })
}
