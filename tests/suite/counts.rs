//! Counting, ranking and sampling, against the plain search, on graphs too large for brute force.

use std::collections::HashSet;
use std::time::Duration;

use itertools::Itertools;
use proptest::prelude::*;
use tropath::Error;
use tropath::paper::{bounds, families};
use tropath::parametric::Arithmetic;
use tropath::prelude::*;

use crate::support::{all, count, for_all, inputs, naive, network, on_threads};

fn medium() -> impl Strategy<Value = Network> {
    prop_oneof![
        inputs::separated(10, 28, 7),
        any::<u64>().prop_map(|seed| families::grid(3, 4, 12, seed).unwrap()),
        any::<u64>().prop_map(|seed| families::random(9, 24, 12, seed).unwrap()),
    ]
}

#[test]
fn lists_and_counts_agree_with_the_plain_search() {
    for_all(120, medium(), |network| {
        let graph = network.graph();
        let vectors =
            |trees: Vec<Tree>| trees.iter().map(|tree| tree.distances(graph).unwrap()).counts();
        // One solver for several targets, since they share its cache.
        let solver = Solver::new(&network).unwrap();
        for target in graph.nodes().take(3) {
            let plain = naive::plain_search(graph, target, network.parameters());
            assert_eq!(solver.count_trees(target), count(plain.len()));
            assert_eq!(vectors(all(solver.trees(target))), vectors(plain));
        }
    });
}

#[test]
fn counts_agree_with_lists_for_every_target_and_cache() {
    for_all(10, (any::<u64>(), 15..32_usize), |(seed, k)| {
        let network = families::grid(5, 6, k, seed).unwrap();
        let solvers = [0, 1 << 18, 1 << 30]
            .map(|bytes| Solver::new(&network).unwrap().with_cache_bytes(bytes));
        for target in network.graph().nodes() {
            let listed = all(solvers[2].trees(target));
            assert!(listed.iter().all_unique());
            assert!(solvers.iter().all(|solver| solver.count_trees(target) == count(listed.len())));
            assert_eq!(
                solvers[2].count_regions(target),
                count(all(solvers[2].regions(target)).len())
            );
        }
    });
}

#[test]
fn a_lister_that_must_forget_gives_the_same_list() {
    let network = families::example_15(7).unwrap();
    let [forgetful, ample] = [0, 1 << 30]
        .map(|bytes| all(Solver::new(&network).unwrap().with_cache_bytes(bytes).trees("t")));
    assert_eq!(ample.iter().collect::<HashSet<_>>().len(), 5040);
    assert!(forgetful == ample);
}

#[test]
fn the_ith_tree_is_the_ith_of_the_list() {
    for_all(100, (medium(), any::<bool>()), |(network, has_ties)| {
        let ties = if has_ties { Ties::All } else { Ties::Distinct };
        let solver = Solver::new(&network).unwrap().with_ties(ties);
        let listed = all(solver.trees("t"));
        for place in (0..listed.len()).step_by(1 + listed.len() / 20).chain([listed.len()]) {
            assert_eq!(solver.nth_tree("t", place), Ok(listed.get(place).cloned()));
        }
    });
}

#[test]
fn samples_are_uniform_seeded_and_without_repeats() {
    let network = families::example_16();
    let solver = Solver::new(&network).unwrap();
    let sample = |size, seed| all(solver.sample_trees("9", size, seed));
    assert_eq!(sample(99, 0), all(solver.trees("9")));
    assert_eq!(sample(5, 7), sample(5, 7));
    assert!((0..50).all(|seed| sample(20, seed).iter().unique().count() == 20));

    // Each of the 30 trees is expected 100 times. 59.7 is the 0.1% point for 29 degrees of freedom.
    let drawn = (0..1000).flat_map(|seed| sample(3, seed)).counts();
    let chi_squared: usize = drawn.values().map(|times| times.abs_diff(100).pow(2)).sum();
    assert!(drawn.len() == 30 && chi_squared < 5970, "{chi_squared}");
}

/// `k` independent copies of Example 9, which has 4 trees and 3 regions.
fn copies(k: usize) -> Network {
    let copy = |i| format!("b{i} t x{i}; c{i} b{i} 2; d{i} b{i} 3; c{i} t 5; d{i} t 4");
    network(&(0..k).map(copy).join(";"))
}

#[test]
fn counts_and_variables_go_past_the_machine_word() {
    let network = copies(150);
    let solver = Solver::new(&network).unwrap();
    let trees = BigUint::from(4_u8).pow(150);
    assert_eq!(solver.arithmetic(), Arithmetic::I64);
    assert_eq!(solver.count_trees("t"), Ok(trees.clone()));
    assert_eq!(solver.count_regions("t"), Ok(BigUint::from(3_u8).pow(150)));
    assert!(solver.nth_tree("t", &trees - 1_u8).unwrap().is_some());
    for tree in all(solver.sample_trees("t", 3, 1)) {
        assert_eq!(
            tropath::paths::improving_arc(network.graph(), &tree, network.parameters()),
            Ok(None)
        );
    }
}

#[test]
fn variables_past_the_64th_behave_like_the_first() {
    for_all(100, medium(), |small| {
        // These variables sort first, and lie on arcs that no tree has.
        let mut padded = small.clone();
        for i in 0..62 {
            padded.add_arc("t", "t", Variable::new(&format!("a{i}")).unwrap());
        }
        let (small, padded) = (Solver::new(&small).unwrap(), Solver::new(&padded).unwrap());
        assert_eq!(all(padded.trees("t")), all(small.trees("t")));
        assert_eq!(padded.count_trees("t"), small.count_trees("t"));
        assert_eq!(padded.count_regions("t"), small.count_regions("t"));
    });
}

#[test]
fn the_arithmetic_widens_with_the_numbers() {
    for (unit, expected) in
        [("1", Arithmetic::I64), ("1e18", Arithmetic::I128), ("1e40", Arithmetic::Big)]
    {
        let network = network(&format!(
            "b a x; c b 2*{unit}; d b 3*{unit}; c a 5*{unit}; d a 4*{unit} + 1/7"
        ));
        let solver = Solver::new(&network).unwrap();
        assert_eq!(solver.arithmetic(), expected);
        assert_eq!((solver.count_trees("a"), solver.count_regions("a")), (count(4), count(3)));
    }
    assert_eq!(Solver::new(&network("a t x; b t x")).unwrap().arithmetic(), Arithmetic::General);
}

#[test]
fn threads_change_no_result() {
    let (grid, complete) = (families::grid(9, 9, 70, 3).unwrap(), families::complete(7).unwrap());
    let results = |threads| {
        on_threads(threads, || {
            let (solver, mut counts) = (Solver::new(&grid).unwrap(), Vec::new());
            solver.for_each_target(
                |target| solver.count_trees(target),
                |target, count| counts.push((target, count)),
            );
            assert!(counts.iter().map(|(target, _)| *target).eq(grid.graph().nodes()));
            assert_eq!(Solver::new(&complete).unwrap().count_regions("t"), Ok(bounds::cayley(7)));
            (counts, all(solver.sample_trees("t", 4, 0)))
        })
    };
    assert_eq!(results(1), results(5));
}

#[test]
fn a_control_stops_work_that_would_never_end() {
    let network = families::complete(40).unwrap();
    let solver = |method| {
        let control = Control::new().with_timeout(Duration::from_millis(30));
        Solver::new(&network).unwrap().with_method(method).with_control(control)
    };
    for method in [Method::Search, Method::Traversal] {
        assert_eq!(solver(method).count_trees("t"), Err(Error::Stopped));
        assert_eq!(solver(method).count_regions("t"), Err(Error::Stopped));
        assert_eq!(solver(method).trees("t").unwrap().last(), Some(Err(Error::Stopped)));
    }
}

#[test]
fn a_list_streams_and_its_control_shows_progress() {
    let (network, control) = (copies(100), Control::new());
    let solver = Solver::new(&network).unwrap().with_control(control.clone());
    let mut trees = solver.trees("t").unwrap();
    assert_eq!(trees.by_ref().take(10_000).map(Result::unwrap).unique().count(), 10_000);
    assert!(control.steps() > 0);
    control.stop();
    assert_eq!(trees.last(), Some(Err(Error::Stopped)));
}
