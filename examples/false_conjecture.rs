//! A false conjecture, "Algorithm 2 finds every tree", and the counterexample that proptest finds.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use tropath::paper::strategies;
use tropath::prelude::*;

fn conjecture(network: Network) -> Result<(), TestCaseError> {
    let every = Solver::new(&network)?.count_trees("t")?;
    let found = Solver::new(&network)?.with_method(Method::Traversal).count_trees("t")?;
    prop_assert!(found == every, "Algorithm 2 finds {found} of {every} trees");
    Ok(())
}

fn main() -> Result<(), &'static str> {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let Err(TestError::Fail(reason, network)) =
        runner.run(&strategies::small(6, 25, 2), conjecture)
    else {
        return Err("no counterexample was found");
    };
    print!("# {reason}\n{network}");
    Ok(())
}
