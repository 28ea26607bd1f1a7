//! From a false conjecture to a minimal counterexample, as a figure for a paper.

use tropath::paper::{Sweep, minimize};
use tropath::prelude::*;
use tropath::{Result, regions, render::tikz};

/// Proposition 24 allows n^k regions toward one target. Does the whole star keep to that?
fn holds(network: &Network) -> Result<bool> {
    let star = ParametricStar::new(network)?;
    let regions: Vec<_> =
        regions::of_matrix(star.matrix(), star.domain())?.collect::<Result<_>>()?;
    Ok(regions.len() <= network.graph().node_count().pow(network.parameters().dimension() as u32))
}

fn main() -> Result<()> {
    let weights = [10, 25, 60].map(|weight| Rational::from_integer(weight.into()));
    let trial = Sweep::new(4, 2, weights).without_target().smallest_counterexample(holds)?;
    eprintln!("{trial}");
    if let Some(network) = trial.counterexample {
        let minimal = minimize(&network, |network| Ok(!holds(network)?), &Control::new())?;
        print!("{}", tikz::network(&minimal.network)?);
    }
    Ok(())
}
