//! Trees and regions toward all targets.

use std::hint::black_box;
use std::time::Duration;

use tropath::graph::NodeId;
use tropath::prelude::*;

use crate::Outcome;
use crate::instances::mitte;
use crate::measure::timed;

fn total(
    solver: &Solver,
    targets: &[NodeId],
    work: impl Fn(NodeId) -> tropath::Result<u64> + Sync,
) -> tropath::Result<u64> {
    let mut counts = Vec::new();
    let work = |target| targets.binary_search(&target).map_or(Ok(0), |_| work(target));
    solver.for_each_target(work, |_, count| counts.push(count));
    counts.into_iter().sum()
}

fn visits(mut advance: impl FnMut() -> tropath::Result<bool>) -> tropath::Result<u64> {
    let mut count = 0;
    while advance()? {
        count += 1;
    }
    Ok(count)
}

fn regions(network: &Network, targets: &[NodeId], method: Method) -> tropath::Result<u64> {
    let solver = Solver::new(network)?.with_method(method);
    total(&solver, targets, |target| {
        let mut regions = solver.regions(target)?;
        visits(|| Ok(black_box(regions.advance()?).is_some()))
    })
}

fn trees(network: &Network, targets: &[NodeId], method: Method) -> tropath::Result<u64> {
    let solver = Solver::new(network)?.with_method(method);
    total(&solver, targets, |target| {
        let mut trees = solver.trees(target)?;
        visits(|| Ok(black_box(trees.advance()?).is_some()))
    })
}

fn report(what: &str, unit: f64, work: impl Fn() -> tropath::Result<u64>) -> Outcome {
    let (count, seconds) = timed(work);
    let count = count?;
    println!("{count} {what} in {seconds:.3} s: {:.5} D each", seconds / unit / count as f64);
    Ok(())
}

pub(crate) fn visit_regions(k: usize) -> Outcome {
    let (network, unit) = mitte(k, 2)?;
    let targets = Vec::from_iter(network.graph().nodes());
    report("regions", unit, || regions(&network, &targets, Method::Search))
}

pub(crate) fn visit_trees() -> Outcome {
    let (network, unit) = mitte(42, 2)?;
    let targets = Vec::from_iter(network.graph().nodes());
    report("trees", unit, || trees(&network, &targets, Method::Search))
}

pub(crate) fn count_trees(factor: i64) -> Outcome {
    let (network, unit) = mitte(42, factor)?;
    let (counts, seconds) = timed(|| {
        let control = Control::new().with_timeout(Duration::from_secs(600));
        let (solver, mut counts) = (Solver::new(&network)?.with_control(control), Vec::new());
        solver
            .for_each_target(|target| solver.count_trees(target), |_, count| counts.extend(count));
        tropath::Result::<_>::Ok(counts)
    });
    let (counts, targets) = (counts?, network.graph().node_count());
    let (done, trees) = (counts.len(), counts.into_iter().sum::<BigUint>());
    println!(
        "{done} of {targets} targets, {trees} trees in {seconds:.3} s: {:.0} D in all",
        seconds / unit
    );
    Ok(())
}

/// Algorithm 2 keeps every tree, and takes hours on the larger targets.
pub(crate) fn against_algorithm_2() -> Outcome {
    const MOST_TREES: u32 = 2000;
    for k in [25, 42] {
        let (network, unit) = mitte(k, 2)?;
        let (solver, mut targets) =
            (Solver::new(&network)?, Vec::from_iter(network.graph().nodes()));
        targets.retain(|&target| {
            solver.count_trees(target).is_ok_and(|count| count <= MOST_TREES.into())
        });
        println!("{} targets have at most {MOST_TREES} trees", targets.len());
        for method in [Method::Search, Method::Traversal] {
            report(&format!("trees by {method:?}"), unit, || trees(&network, &targets, method))?;
            report(&format!("regions by {method:?}"), unit, || {
                regions(&network, &targets, method)
            })?;
        }
    }
    Ok(())
}
