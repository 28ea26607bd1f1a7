//! The public strategies: what they draw, what they refute, and the solver on their draws.

use std::cell::RefCell;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use tropath::paper::{Maxima, bounds, hypotheses, strategies};
use tropath::polyhedra::{Constraint, Relation, System};
use tropath::prelude::*;

use crate::support::{Tally, all, count, for_all, naive};

fn solver(network: &Network) -> Solver<'_> {
    Solver::new(network).unwrap()
}

fn trees(network: &Network) -> BigUint {
    solver(network).count_trees("t").unwrap()
}

fn tied_trees(network: &Network) -> BigUint {
    solver(network).with_ties(Ties::All).count_trees("t").unwrap()
}

fn regions(network: &Network) -> BigUint {
    solver(network).count_regions("t").unwrap()
}

fn n(network: &Network) -> usize {
    network.graph().node_count()
}

fn k(network: &Network) -> usize {
    network.parameters().dimension()
}

fn draws(size: usize, strategy: impl Strategy<Value = Network>) -> Vec<Network> {
    let mut runner = TestRunner::deterministic();
    (0..size).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[track_caller]
fn assert_share(draws: &[Network], percent: usize, holds: impl Fn(&Network) -> bool) {
    let found = draws.iter().filter(|network| holds(network)).count();
    assert!(100 * found >= percent * draws.len(), "only {found} of {}", draws.len());
}

#[test]
fn small_networks_are_contested_and_still_degenerate() {
    let draws = draws(2000, strategies::small(6, 12, 3));
    assert_share(&draws, 100, |network| {
        n(network) <= 6 && k(network) <= 3 && network.graph().arc_count() <= k(network) + 9
    });
    assert_share(&draws, 100, |network| hypotheses::separated(network).holds());
    assert_share(&draws, 85, |network| trees(network) > 1_u8.into());
    assert_share(&draws, 40, |network| trees(network) > regions(network));
    assert_share(&draws, 40, |network| regions(network) > bounds::theorem_4(k(network)));

    assert_share(&draws, 5, |network| tied_trees(network) > trees(network));
    assert_share(&draws, 10, |network| !hypotheses::no_parallel_arcs(network).holds());
    assert_share(&draws, 5, |network| {
        network.graph().arcs().iter().any(|arc| arc.tail() == arc.head())
    });
    assert_share(&draws, 2, |network| {
        let tree = solver(network).trees("t").unwrap().next().unwrap().unwrap();
        network.graph().nodes().any(|node| !tree.contains(node))
    });
    assert_share(&draws, 2, |network| {
        let is_zero = |cycle: &Vec<_>| naive::length(network.graph(), cycle) == Affine::neutral();
        naive::simple_cycles(network.graph()).iter().any(is_zero)
    });
    for is_bounded in [false, true] {
        assert_share(&draws, 30, |network| {
            network
                .parameters()
                .iter()
                .any(|(_, interval)| interval.upper().is_some() == is_bounded)
        });
    }
}

#[test]
fn every_strategy_mostly_draws_several_trees() {
    for strategy in [
        strategies::generic(6, 12, 3).boxed(),
        strategies::shared(5, 9, 2).boxed(),
        strategies::lemma_17(4, 0).boxed(),
        strategies::lemma_17(3, 2).boxed(),
        strategies::remark_10(7, 3).boxed(),
        strategies::example_15(4).boxed(),
        strategies::complete(4).boxed(),
        strategies::attaining_phi(6).boxed(),
        strategies::random(6, 4).boxed(),
        strategies::grid(3, 3, 5).boxed(),
    ] {
        assert_share(&draws(100, strategy), 75, |network| trees(network) > 1_u8.into());
    }
}

#[test]
fn strategies_keep_to_any_limits() {
    for (nodes, arcs, variables) in itertools::iproduct!(0..4, [0, 1, 5], [0, 1, 7]) {
        let generic = draws(10, strategies::generic(nodes, arcs, variables));
        let others = [
            draws(10, strategies::small(nodes, arcs, variables)),
            draws(10, strategies::shared(nodes, arcs, variables)),
        ];
        for network in generic.iter().chain(others.iter().flatten()) {
            assert!(n(network) <= nodes.max(1) && network.graph().arc_count() <= arcs);
            assert!(k(network) <= variables && Solver::new(network).is_ok(), "{network}");
        }
    }
}

#[test]
fn generic_draws_are_generic_and_shared_ones_share() {
    assert_share(&draws(100, strategies::generic(5, 10, 3)), 100, |network| {
        let checks = [hypotheses::generic, hypotheses::separated, hypotheses::no_parallel_arcs];
        checks.iter().all(|check| check(network).holds())
    });
    assert_share(&draws(100, strategies::shared(5, 9, 2)), 90, |network| {
        let variables = network.graph().arcs().iter().flat_map(|arc| arc.weight().variables());
        !variables.into_iter().all_unique()
    });
}

/// It must fail on each of ten seeds within proptest's default number of cases. The counterexamples
/// must mostly shrink to `arcs` arcs.
#[track_caller]
fn refute(
    strategy: impl Strategy<Value = Network> + 'static,
    arcs: usize,
    conjecture: fn(&Network) -> bool,
) {
    let (strategy, mut sizes) = (strategy.boxed(), Vec::new());
    for seed in 0..10 {
        // Shrinking takes most of the time, so only some seeds go through it.
        let max_shrink_iters = if seed < 3 { u32::MAX } else { 0 };
        let config = Config { max_shrink_iters, failure_persistence: None, ..Config::default() };
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let outcome = TestRunner::new_with_rng(config, random).run(&strategy, |network| {
            if conjecture(&network) { Ok(()) } else { Err(TestCaseError::fail("false")) }
        });
        let Err(TestError::Fail(_, network)) = outcome else { panic!("seed {seed} passes") };
        if seed < 3 {
            sizes.push(network.graph().arc_count());
        }
    }
    assert!(itertools::sorted(&sizes).nth(1) <= Some(&arcs), "they shrink to {sizes:?} arcs");
}

#[test]
fn false_conjectures_on_regions_are_refuted() {
    let small = || strategies::small(6, 12, 3);
    refute(small(), 5, |network| regions(network) <= bounds::theorem_4(k(network)));
    refute(small(), 6, |network| regions(network) == trees(network));
    refute(small(), 7, |network| regions(network) <= network.graph().arc_count().max(1).into());
    refute(small(), 7, |network| regions(network) <= (1 + k(network) * (n(network) - 1)).into());
    // A cell that has a point is a region.
    refute(small(), 7, |network| {
        let cells =
            all(solver(network).trees("t")).into_iter().map(|tree| solver(network).cell(&tree));
        cells.map(Result::unwrap).all(|cell| cell.is_empty() || cell.is_region())
    });
    // The sharp bound is not attained with several variables, or holds with shared ones.
    refute(strategies::generic(4, 9, 2), 9, |network| {
        k(network) < 2 || regions(network) < bounds::sharp_regions(n(network), k(network))
    });
    refute(strategies::shared(5, 12, 1), 8, |network| {
        regions(network) <= bounds::sharp_regions(n(network), k(network))
    });
}

#[test]
fn false_conjectures_on_trees_are_refuted() {
    let small = || strategies::small(6, 12, 3);
    refute(small(), 6, |network| trees(network) <= bounds::sharp_regions(n(network), k(network)));
    refute(small(), 9, |network| trees(network) <= regions(network) * 2_u8);
    refute(small(), 5, |network| trees(network) == tied_trees(network));
    refute(strategies::small(3, 8, 4), 4, |network| trees(network) <= bounds::cayley(n(network)));
    refute(strategies::generic(6, 25, 2), 9, |network| {
        solver(network).with_method(Method::Traversal).count_trees("t") == Ok(trees(network))
    });
    refute(strategies::lemma_17(3, 0), 10, |network| {
        k(network) < 3 || trees(network) < bounds::lemma_14(3)
    });
    refute(strategies::remark_10(6, 2), 8, |network| {
        k(network) < 2
            || n(network) < 5
            || trees(network) < bounds::remark_10_trees(n(network), k(network))
    });
}

#[test]
fn no_draw_beats_a_proved_maximum_and_some_attain_it() {
    let (known, attaining) = (RefCell::new(std::collections::HashMap::new()), Tally::default());
    let networks = prop_oneof![strategies::generic(4, 9, 3), strategies::generic(5, 16, 2)];
    for_all(300, networks, |network| {
        let (size, mut known) = ((n(&network), k(&network)), known.borrow_mut());
        let most = |&(n, k): &_| Maxima::new(n, k, &Control::new()).unwrap();
        let maxima: &Maxima = known.entry(size).or_insert_with_key(most);
        assert!(trees(&network) <= maxima.trees.value && regions(&network) <= maxima.regions.value);
        attaining.add(size.0 > 3 && size.1 > 1 && trees(&network) == maxima.trees.value);
    });
    attaining.assert_at_least(20);
}

fn has_interior(cell: &System) -> bool {
    let rows = cell.constraints().iter().filter(|row| *row.form() != Affine::neutral());
    let strict: System =
        rows.map(|row| Constraint::new(row.form().clone(), Relation::Less)).collect();
    strict.solve().unwrap().is_feasible()
}

#[test]
fn the_solver_agrees_with_the_definitions_on_contested_networks() {
    let networks = prop_oneof![
        3 => strategies::small(6, 12, 3),
        1 => strategies::generic(5, 12, 3),
        2 => strategies::shared(5, 9, 2),
    ];
    let with_empty_cells = Tally::default();
    for_all(150, networks, |network| {
        let (graph, solver) = (network.graph(), solver(&network));
        let order = naive::Pointwise(network.parameters());
        let expected = naive::shortest_path_trees(graph, graph.node("t").unwrap(), order);
        let listed = all(solver.clone().with_ties(Ties::All).trees("t"));
        assert!(listed.iter().sorted().eq(expected.iter().map(|(tree, _)| tree).sorted()));
        assert_eq!(Ok(tied_trees(&network)), count(expected.len()));

        let distinct = expected.iter().unique_by(|(_, distances)| distances).collect_vec();
        assert_eq!(solver.count_trees("t"), count(distinct.len()));
        let full = distinct.iter().filter(|(tree, _)| has_interior(&naive::cell(&network, tree)));
        let (full, cells) = (full.collect_vec(), all(solver.regions("t")));
        assert_eq!(
            [solver.count_regions("t"), count(cells.len())],
            [0; 2].map(|_| count(full.len()))
        );
        for (_, distances) in &full {
            assert!(cells.iter().any(|cell| cell.distances() == *distances));
        }
        with_empty_cells.add(full.len() < distinct.len());
    });
    with_empty_cells.assert_at_least(50);
}
