//! `tropath trees`.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tropath::prelude::*;

use super::batches::Entry;
use super::limit::Limit;
use super::{listing, load};
use crate::failure::{Outcome, refuse};
use crate::options::{Format, Input, Options};
use crate::output::cell::{CellKind, Printer};
use crate::session::Session;

/// List each shortest-path tree, with its distances and the cell where it is optimal
#[derive(clap::Args)]
#[command(mut_arg("format", without_pictures))]
#[command(after_help = "\
Examples:
  tropath trees example-9.txt --target a
  tropath trees roads.csv --all-targets --count
  tropath trees roads.csv --target 37 --sample 5 --format json")]
pub(crate) struct Arguments {
    /// A uniform sample of N different trees
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "graph", "method"])]
    sample: Option<usize>,
    /// The seed of the sample
    #[arg(long, default_value_t = 0, requires = "sample")]
    seed: u64,
    /// Only the I-th tree of the list, counted from 1
    #[arg(long, value_name = "I", requires = "root")]
    #[arg(conflicts_with_all = ["count", "graph", "method", "sample", "all_targets"])]
    nth: Option<BigUint>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: Input,
}

/// The help leaves out the pictures of regions. They are still parsed, since `--count` takes any format.
fn without_pictures(option: clap::Arg) -> clap::Arg {
    let values = Format::value_variants().iter().filter_map(|format| {
        Some(format.to_possible_value()?.hide(matches!(format, Format::Svg | Format::Latex)))
    });
    let parser = PossibleValuesParser::new(values).try_map(|name| Format::from_str(&name, false));
    option.value_parser(parser)
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    let Arguments { sample, seed, nth, options, input } = arguments;
    if options.root().is_none() && !options.all_targets {
        return refuse("trees need --target NODE, --source NODE or --all-targets");
    }
    if !options.count && matches!(options.format, Format::Svg | Format::Latex) {
        let format = if options.format == Format::Svg { "svg" } else { "latex" };
        let writers = crate::formats::writers(format).unwrap_or_default();
        return refuse(format!("trees are drawn by --format tikz or dot; {writers}"));
    }
    let network = load::sliced(input, session)?;
    let solver = &load::solver(options, Solver::new(&network)?, session);
    if options.graph
        && let Some(target) = options.root()
    {
        return listing::print_graph(
            options,
            solver,
            session,
            CellKind::Tree,
            &solver.tree_graph(target)?,
        );
    }
    if let (Some(place), Some(target)) = (nth, options.root()) {
        let tree =
            if *place == BigUint::ZERO { None } else { solver.nth_tree(target, place - 1_u8)? };
        let Some(tree) = tree else {
            return refuse(format!("--nth must be from 1 to {}", solver.count_trees(target)?));
        };
        let printer = Printer::new(solver, options, CellKind::Tree, session)?;
        session.print(&printer.preamble())?;
        return session.print(&printer.alone(place, &solver.cell(&tree)?)?);
    }
    if options.count {
        return listing::print_counts(options, solver, session, |target| match options.limit {
            None => Ok(solver.count_trees(target)?),
            Some(_) => Limit::new(options.limit, "tree").tally(solver.trees(target)?),
        });
    }
    listing::print_cells(options, solver, session, CellKind::Tree, |target| {
        let trees = match *sample {
            Some(size) => solver.sample_trees(target, size, *seed)?,
            None => solver.trees(target)?,
        };
        Ok(trees.map(|tree| Ok(Entry::from(solver.cell(&tree?)?))))
    })
}
