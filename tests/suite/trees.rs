//! The complete search and Algorithms 1 and 2, against brute force.

use std::collections::HashSet;

use itertools::Itertools;
use tropath::algebra::{Lexicographic, PerturbedOrder};
use tropath::number::Field;
use tropath::paper::{families, hypotheses};
use tropath::parametric::Arithmetic;
use tropath::paths::{improving_arc, is_shortest_path_tree};
use tropath::prelude::*;
use tropath::trees::{initial_tree, traverse};

use crate::support::naive::{self, Pointwise};
use crate::support::{all, assert_error, cases, count, for_all, inputs, network};

pub(crate) const ARITHMETICS: [Arithmetic; 4] =
    [Arithmetic::I64, Arithmetic::I128, Arithmetic::Big, Arithmetic::General];

fn check_small_cases<Q: Field>() {
    for (case, arithmetic) in cases::small().iter().cartesian_product(ARITHMETICS) {
        let (network, target) = (case.network.convert::<Q>(), &case.target);
        let solver = Solver::new(&network).unwrap().with_arithmetic(arithmetic);
        assert!(solver.arithmetic() >= arithmetic);
        let trees = all(solver.trees(target));
        let nonempty = trees.iter().filter(|tree| !solver.cell(tree).unwrap().is_empty()).count();
        let regions = all(solver.regions(target)).len();
        assert_eq!(solver.count_trees(target), count(case.trees), "{}", case.name);
        assert_eq!(solver.count_regions(target), count(case.regions), "{}", case.name);
        let solver = solver.with_ties(Ties::All);
        assert_eq!(solver.count_trees(target), count(case.trees_with_ties), "{}", case.name);
        assert_eq!(
            [trees.len(), all(solver.trees(target)).len(), nonempty, regions],
            [case.trees, case.trees_with_ties, case.nonempty_cells, case.regions],
            "{} in {arithmetic:?}",
            case.name
        );
    }
}

#[test]
fn small_cases_have_their_four_counts_in_every_arithmetic() {
    check_small_cases::<Rational>();
}

#[cfg(feature = "malachite")]
#[test]
fn small_cases_have_their_four_counts_with_malachite() {
    check_small_cases::<malachite::Rational>();
}

#[test]
fn search_agrees_with_brute_force() {
    for_all(500, inputs::networks(), |network| {
        let (graph, target) = (network.graph(), network.graph().node("t").unwrap());
        let (trees, vectors): (Vec<_>, HashSet<_>) =
            naive::shortest_path_trees(graph, target, Pointwise(network.parameters()))
                .into_iter()
                .unzip();
        for arithmetic in [Arithmetic::I64, Arithmetic::General] {
            let solver = Solver::new(&network).unwrap().with_arithmetic(arithmetic);
            let distinct = all(solver.trees("t"));
            let found: HashSet<_> =
                distinct.iter().map(|tree| tree.distances(graph).unwrap()).collect();
            assert_eq!((&found, distinct.len()), (&vectors, vectors.len()));
            assert_eq!(solver.count_trees("t"), count(vectors.len()));

            let solver = solver.with_ties(Ties::All);
            assert_eq!(sorted(all(solver.trees("t"))), sorted(trees.clone()));
            assert_eq!(solver.count_trees("t"), count(trees.len()));
        }
    });
}

pub(crate) fn sorted(trees: Vec<Tree>) -> Vec<Tree> {
    trees.into_iter().sorted().collect()
}

#[test]
fn every_arithmetic_lists_the_same_trees_in_the_same_order() {
    for_all(300, inputs::separated(9, 24, 7), |network| {
        let lists = ARITHMETICS.map(|arithmetic| {
            all(Solver::new(&network).unwrap().with_arithmetic(arithmetic).trees("t"))
        });
        assert!(lists.iter().all_equal());
    });
}

#[test]
fn the_tree_test_agrees_with_its_definition() {
    for_all(150, inputs::networks(), |network| {
        let (graph, target) = (network.graph(), network.graph().node("t").unwrap());
        let shortest = naive::shortest_path_trees(graph, target, Pointwise(network.parameters()));
        for entry in naive::spanning_trees(graph, target) {
            assert_eq!(entry.0.distances(graph).unwrap(), entry.1);
            let verdict = is_shortest_path_tree(graph, &entry.0, network.parameters());
            assert_eq!(verdict, Ok(shortest.contains(&entry)));
        }
    });
}

#[test]
fn algorithm_2_finds_only_trees_and_reaches_every_region() {
    let check = |network: &Network, target: &str| {
        let distances = |tree: &Tree| tree.distances(network.graph()).unwrap();
        let search = Solver::new(network).unwrap();
        let traversal = Solver::new(network).unwrap().with_method(Method::Traversal);
        let every: HashSet<_> = all(search.trees(target)).iter().map(distances).collect();
        let reached = all(traversal.trees(target)).iter().map(distances).collect_vec();
        assert!(reached.iter().all_unique() && reached.iter().all(|vector| every.contains(vector)));
        let [direct, by_traversal] = [&search, &traversal]
            .map(|solver| all(solver.regions(target)).iter().map(|cell| cell.distances()).counts());
        assert_eq!(direct, by_traversal);
    };
    for case in cases::small() {
        check(&case.network, &case.target);
    }
    for_all(400, inputs::networks(), |network| check(&network, "t"));
}

#[test]
fn algorithm_2_misses_an_isolated_tree() {
    let witness = families::missed_tree();
    assert!(hypotheses::generic(&witness).holds());
    let solver = Solver::new(&witness).unwrap();
    let reached = all(Solver::new(&witness).unwrap().with_method(Method::Traversal).trees("t"));
    let every = all(solver.trees("t"));
    let missed = every.iter().filter(|tree| !reached.contains(tree)).exactly_one().ok().unwrap();
    let graph = witness.graph();
    let next = |node| graph.name(missed.next(graph, graph.node(node).unwrap()).unwrap());
    assert_eq!((every.len(), ["b", "c", "d"].map(next)), (4, ["t", "b", "t"]));
    assert!(solver.cell(missed).unwrap().is_empty());
    let sizes =
        solver.tree_graph("t").unwrap().components().iter().map(Vec::len).sorted().collect_vec();
    assert_eq!(sizes, [1, 3]);
}

#[test]
fn algorithm_1_gives_a_shortest_path_tree() {
    for_all(300, inputs::separated(7, 16, 5), |network| {
        let (graph, parameters) = (network.graph(), network.parameters());
        let lowest = |d: &Affine| Lexicographic(parameters.minimum(d).unwrap(), d.terms().len());
        let first = initial_tree(graph, "t", lowest).unwrap();
        assert_eq!(improving_arc(graph, &first, Pointwise(parameters)), Ok(None));
        let mut trees = traverse(&graph.perturbed(), first.clone(), PerturbedOrder(parameters));
        assert_eq!(trees.as_mut().map(Iterator::next), Ok(Some(Ok(first))));
    });
}

#[test]
fn the_graph_of_trees_joins_those_that_differ_in_one_arc() {
    for_all(150, inputs::networks(), |network| {
        for ties in [Ties::Distinct, Ties::All] {
            let solver = Solver::new(&network).unwrap().with_ties(ties);
            let neighbours = solver.tree_graph("t").unwrap();
            let trees = neighbours.trees();
            let is_edge = |&(a, b): &(usize, usize)| {
                a < b && trees[a].arcs().zip(trees[b].arcs()).filter(|(x, y)| x != y).count() == 1
            };
            let pairs = (0..trees.len()).cartesian_product(0..trees.len());
            assert_eq!(neighbours.edges(), pairs.filter(is_edge).collect_vec());

            let reached = sorted(all(solver.with_method(Method::Traversal).trees("t")));
            let is_reached = |members: &Vec<usize>| {
                sorted(members.iter().map(|&place| trees[place].clone()).collect()) == reached
            };
            assert!(neighbours.components().iter().any(is_reached));
        }
    });
}

#[test]
fn bad_arguments_are_named() {
    let roads = network("home office 3; office school [1, 2]");
    let solver = Solver::new(&roads).unwrap();
    assert_error(solver.trees("ofice"), "no node `ofice`; the nearest names are `office`");
    assert_error(Solver::new(&network("a b 1; b c [-1, 2]")), "b -> c can be negative");
    assert_error(Solver::new(&network("a b 5 - x")), "a -> b can be negative");

    let other = families::example_9();
    let foreign = all(Solver::new(&other).unwrap().trees("a")).remove(0);
    assert_error(solver.cell(&foreign), "another graph");
    assert_error(Tree::new(roads.graph(), "school", []), "no arc leaves `office`");
}
