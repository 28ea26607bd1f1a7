//! What a sweep costs beyond its measure, and what it gains from threads.

use tropath::paper::Sweep;
use tropath::prelude::*;

use crate::Outcome;
use crate::measure::timed;

pub(crate) fn overhead() -> Outcome {
    let weights = |list: &[i64]| {
        Vec::from_iter(list.iter().map(|&weight| Rational::from_integer(weight.into())))
    };
    let trees = |network: &Network| Solver::new(network)?.count_trees("t");
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    for (name, sweep) in [
        ("4 nodes, 2 variables, 2 weights", Sweep::new(4, 2, weights(&[1, 3]))),
        ("5 nodes, 1 variable, 1 weight", Sweep::new(5, 1, weights(&[1]))),
        (
            "3 nodes, 2 shared variables, parallel arcs",
            Sweep::new(3, 2, weights(&[1, 3])).with_shared_variables().with_parallel_arcs(2),
        ),
    ] {
        let graphs: Vec<Network> = sweep.graphs()?.collect::<Result<_, _>>()?;
        let measure_all = || graphs.iter().try_for_each(|network| trees(network).map(drop));
        let (outcome, alone) = one_thread.install(|| timed(measure_all));
        outcome?;
        let (outcome, sequential) = one_thread.install(|| timed(|| sweep.maximize(trees)));
        outcome?;
        let (outcome, parallel) = timed(|| sweep.maximize(trees));
        outcome?;
        println!(
            "{name}: {} graphs in {sequential:.2} s, {:.2} times the measure alone; {:.2} times as fast on {} threads",
            graphs.len(),
            sequential / alone,
            sequential / parallel,
            rayon::current_num_threads()
        );
    }
    Ok(())
}
