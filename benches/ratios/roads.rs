//! One target on a large network.

use tropath::paper::families;
use tropath::prelude::*;

use crate::Outcome;
use crate::instances::for_each_road;
use crate::measure::{median, timed, unit};

/// The regions and the trees, each with its seconds from the network on.
fn counts(network: &Network, target: &str) -> Outcome<[(BigUint, f64); 2]> {
    let regions = timed(|| Solver::new(network)?.count_regions(target));
    let trees = timed(|| Solver::new(network)?.count_trees(target));
    Ok([(regions.0?, regions.1), (trees.0?, trees.1)])
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// In the shape of the paper's Table 1.
pub(crate) fn draws() -> Outcome {
    println!(
        "| Network | n | m | D, ms | Most regions | Median, D | Worst, D | Most trees | Median, D | Worst, D |"
    );
    let mut all = Vec::new();
    for_each_road(|name, draws| {
        let (graph, unit) = (draws[0].0.graph(), unit(&draws[0].0));
        print!("| {name} | {} | {} | {:.2} |", graph.node_count(), graph.arc_count(), unit * 1e3);
        let counts = draws.iter().map(|(network, target)| counts(network, target));
        let counts = counts.collect::<Outcome<Vec<_>>>()?;
        for column in 0..2 {
            let most = counts.iter().map(|row| &row[column].0).max().ok_or("no draws")?;
            let costs: Vec<f64> = counts.iter().map(|row| row[column].1 / unit).collect();
            print!(" {most} | {:.1} | {:.1} |", median(costs.clone()), greatest(&costs));
            all.extend(costs.into_iter().filter(|_| column == 0));
        }
        println!();
        Ok(())
    })?;
    println!(
        "regions of {} draws: median {:.2} D, worst {:.1} D",
        all.len(),
        median(all.clone()),
        greatest(&all)
    );
    Ok(())
}

/// A grid with `scale` times the nodes of Sydney, and k doubled arcs.
pub(crate) fn grid(scale: usize) -> Outcome {
    let side = (29_849 * scale).isqrt() + 1;
    for k in [10, 100] {
        let network = families::grid(side, side, k, 0)?;
        let (graph, unit) = (network.graph(), unit(&network));
        println!(
            "n = {}, m = {}, k = {k}: D = {:.1} ms",
            graph.node_count(),
            graph.arc_count(),
            unit * 1e3
        );
        for ((count, seconds), what) in counts(&network, "t")?.into_iter().zip(["regions", "trees"])
        {
            println!("  {count} {what} in {seconds:.3} s: {:.1} D", seconds / unit);
        }
    }
    Ok(())
}
