//! Shrinking only simplifies, keeps to the strategy's class, and ends at a small counterexample.

use std::cell::Cell;

use num_traits::Signed;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use tropath::paper::hypotheses::{self, Hypothesis};
use tropath::paper::strategies;
use tropath::prelude::*;

use crate::support::{Tally, integer};

fn runner(seed: u8) -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
}

/// The absolute values of all constants, slopes and finite bounds.
fn numbers(network: &Network) -> Vec<Rational> {
    let mut numbers = Vec::new();
    for arc in network.graph().arcs() {
        numbers.push(arc.weight().constant_term().abs());
        numbers.extend(arc.weight().terms().iter().map(|(_, slope)| slope.abs()));
    }
    for (_, interval) in network.parameters().iter() {
        numbers.extend(interval.lower().into_iter().chain(interval.upper()).map(Signed::abs));
    }
    numbers
}

/// The nodes, the arcs, the variables and the unbounded intervals.
fn sizes(network: &Network) -> [usize; 4] {
    let (graph, parameters) = (network.graph(), network.parameters());
    let unbounded = parameters.iter().filter(|(_, interval)| interval.upper().is_none()).count();
    [graph.node_count(), graph.arc_count(), parameters.dimension(), unbounded]
}

/// No size grows. One falls, or else the sum of the numbers does.
fn is_simpler(new: &Network, old: &Network) -> bool {
    let sum = |network| numbers(network).into_iter().sum::<Rational>();
    sizes(new).iter().zip(sizes(old)).all(|(new, old)| *new <= old)
        && (sizes(new) != sizes(old) || sum(new) < sum(old))
}

fn trees(network: &Network) -> BigUint {
    Solver::new(network).unwrap().count_trees("t").unwrap()
}

/// Shrinks counterexamples to "there are at most two trees", and looks at every network on the way.
#[track_caller]
fn assert_descends(strategy: impl Strategy<Value = Network>, is_member: fn(&Network) -> bool) {
    let fails = |network: &Network| trees(network) > 2_u8.into();
    let (mut runner, kept) = (runner(0), Tally::default());
    for _ in 0..8 {
        let mut tree = strategy.new_tree(&mut runner).unwrap();
        let mut failing = tree.current();
        let (mut goes_on, mut tests) = (fails(&failing) && tree.simplify(), 0);
        while goes_on {
            let network = tree.current();
            assert!(network == failing || is_simpler(&network, &failing), "{failing}\n{network}");
            assert!(is_member(&network), "{network}");
            for arc in network.graph().arcs() {
                assert!(network.parameters().minimum(arc.weight()) >= Some(integer(0)));
            }
            tests += 1;
            if fails(&network) {
                kept.add(true);
                failing = network;
                goes_on = tree.simplify();
            } else {
                goes_on = tree.complicate();
            }
        }
        assert!(tests < 1024, "{tests} tests");
        assert_eq!(tree.current(), failing);
    }
    kept.assert_at_least(20);
}

#[test]
fn each_step_is_simpler_and_stays_in_its_class() {
    fn is_simple(network: &Network) -> bool {
        hypotheses::separated(network).holds()
            && hypotheses::no_parallel_arcs(network).holds()
            && network.graph().arcs().iter().all(|arc| arc.tail() != arc.head())
    }
    assert_descends(strategies::small(6, 12, 3), |network| hypotheses::separated(network).holds());
    assert_descends(strategies::generic(5, 10, 3), |network| {
        is_simple(network) && hypotheses::generic(network).holds()
    });
    assert_descends(strategies::shared(5, 9, 2), |network| network.graph().contains("t"));
    assert_descends(strategies::lemma_17(4, 0), |network| {
        hypotheses::lemma_14(network, "t") == Ok(Hypothesis::Holds)
    });
    assert_descends(strategies::lemma_17(3, 2), |network| {
        hypotheses::lemma_17(network, "t") == Ok(Hypothesis::Holds)
    });
    assert_descends(strategies::remark_10(7, 3), |network| {
        hypotheses::remark_10(network, "t") == Ok(Hypothesis::Holds)
    });
    assert_descends(strategies::random(6, 4), is_simple);
    assert_descends(strategies::grid(3, 3, 5), is_simple);
}

#[test]
fn a_filter_holds_while_it_shrinks() {
    let strategy = strategies::small(5, 9, 2)
        .prop_filter("four nodes", |network| network.graph().node_count() >= 4);
    let outcome = runner(0).run(&strategy, |_| Err(TestCaseError::fail("always")));
    let Err(TestError::Fail(_, network)) = outcome else { panic!("it passes") };
    assert_eq!(sizes(&network), [4, 0, 0, 0]);
}

fn misses_a_tree(network: &Network) -> bool {
    let traversal = Solver::new(network).unwrap().with_method(Method::Traversal);
    traversal.count_trees("t") != Ok(trees(network))
}

/// "Algorithm 2 finds every tree" fails on each seed, with nothing to spare.
#[track_caller]
fn assert_minimal(strategy: impl Strategy<Value = Network>, largest: i64) {
    for seed in 0..20 {
        // The tests since the first failure.
        let tests = Cell::new(0);
        let outcome = runner(seed).run(&strategy, |network| {
            let fails = misses_a_tree(&network);
            tests.update(|tests| tests + usize::from(fails || tests > 0));
            if fails { Err(TestCaseError::fail("missed")) } else { Ok(()) }
        });
        let Err(TestError::Fail(_, network)) = outcome else { panic!("seed {seed} passes") };
        assert!(tests.get() < 1024, "seed {seed} was cut short");
        let graph = network.graph();
        for arc in graph.arcs() {
            let mut rest = network.clone();
            rest.remove_arc(arc.id()).unwrap();
            assert!(!misses_a_tree(&rest), "{:?} of\n{network}", arc.id());
        }
        for node in graph.nodes().filter(|&node| graph.name(node) != "t") {
            let mut rest = network.clone();
            rest.remove_node(node).unwrap();
            assert!(!misses_a_tree(&rest), "{node:?} of\n{network}");
        }
        assert!(numbers(&network).iter().all(|number| *number <= integer(largest)), "{network}");
    }
}

#[test]
fn counterexamples_have_no_needless_arc_and_small_weights() {
    assert_minimal(strategies::small(6, 25, 2), 10);
}

/// Generic weights cannot be as small: c of them have 2^c different sums.
#[test]
fn generic_counterexamples_have_no_needless_arc_and_small_weights() {
    assert_minimal(strategies::generic(6, 25, 2), 400);
}
