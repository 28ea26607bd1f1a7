//! Regions by pivots, against linear programs and against Bellman–Ford.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::graph::NodeId;
use tropath::parametric::Arithmetic;
use tropath::paths::is_shortest_path_tree;
use tropath::polyhedra::System;
use tropath::prelude::*;
use tropath::regions::Cell;

use crate::support::{Tally, all, assert_error, for_all, inputs, integer, naive, network, parse};

/// Bellman–Ford, as in a textbook.
fn shortest(graph: &Digraph<Rational>, target: NodeId) -> Vec<MinPlus<Rational>> {
    let mut distances = vec![MinPlus::Infinity; graph.node_count()];
    distances[target.index()] = MinPlus::one();
    let usable = graph
        .arcs()
        .iter()
        .filter(|arc| arc.tail() != target && (arc.head() == target || !graph.is_zone(arc.head())));
    for (_, arc) in graph.nodes().cartesian_product(usable) {
        let offer = distances[arc.head().index()].map(|rest| rest + arc.weight());
        distances[arc.tail().index()] = offer.min(distances[arc.tail().index()].clone());
    }
    distances
}

fn described(cells: &[Cell]) -> Vec<String> {
    cells.iter().map(|cell| cell.distances().iter().join(", ")).sorted().collect()
}

fn rows(system: &System) -> Vec<String> {
    system.constraints().iter().map(ToString::to_string).sorted().collect()
}

/// Returns the number of regions.
fn agrees_with_linear_programs(network: &Network) -> usize {
    let Ok(solver) = Solver::signed(network, &Control::new()) else { return 0 };
    let (graph, target) = (network.graph(), network.graph().node("t").unwrap());
    let twin = solver.clone().with_arithmetic(Arithmetic::General);
    let cells = all(solver.regions("t"));
    assert_eq!(described(&cells), described(&all(twin.regions("t"))));
    assert_eq!(
        described(&cells),
        described(&all(solver.clone().with_arithmetic(Arithmetic::Big).regions("t")))
    );
    assert_eq!(solver.count_regions("t"), Ok(cells.len().into()));
    for cell in cells.iter().take(6) {
        let (point, facets) = (cell.interior_point().unwrap(), cell.facets());
        let numbers = network.evaluate(&point).unwrap();
        assert_eq!(cell.tree().distances(&numbers), Ok(shortest(&numbers, target)));
        assert!(
            facets
                .constraints()
                .iter()
                .all(|row| row.form().evaluate(&point).unwrap() < integer(0))
        );
        assert_eq!(rows(&facets), rows(&twin.cell(cell.tree()).unwrap().facets()));
        assert_eq!(solver.locate("t", &point).unwrap().region().distances(), cell.distances());
    }
    let column = solver.distances("t").unwrap();
    for node in graph.nodes().filter(|_| !cells.is_empty()) {
        let terms =
            cells.iter().filter_map(|cell| cell.distances()[node.index()].finite().cloned());
        assert_eq!(column.distances()[node.index()], terms.collect());
        assert!(
            column
                .paths(node)
                .iter()
                .all(|path| *path.weight() == naive::length(graph, path.arcs()).into())
        );
    }
    assert_eq!(column.distances(), twin.distances("t").unwrap().distances());
    cells.len()
}

#[test]
fn pivots_find_each_region_once_whatever_the_ties() {
    for (k, cases, least) in [(1, 300, 100), (2, 150, 50), (3, 60, 20), (4, 30, 10), (5, 15, 4)] {
        let contested = Tally::default();
        for_all(cases, inputs::signed(5, 11, k), |network| {
            contested.add(agrees_with_linear_programs(&network) > 1)
        });
        contested.assert_at_least(least);
    }
}

#[test]
fn a_grid_of_equal_streets_is_all_ties() {
    for weights in [["1+x", "2", "3*x", "1+x"], ["1+x", "1+y", "2", "x+y"], ["x", "y", "z", "1"]] {
        let name = |node: usize| if node == 5 { "t".into() } else { node.to_string() };
        let streets = (0..12_usize)
            .cartesian_product(0..12_usize)
            .filter(|&(a, b)| (a / 4).abs_diff(b / 4) + (a % 4).abs_diff(b % 4) == 1);
        let grid = streets
            .map(|(a, b)| {
                format!(
                    "{} {} {}",
                    name(a),
                    name(b),
                    weights[(a.min(b) + a.abs_diff(b) / 4 + a / 4) % 4]
                )
            })
            .join(";");
        assert!(agrees_with_linear_programs(&network(&grid)) > 2);
    }
}

#[test]
fn separated_variables_may_be_negative_or_mixed_with_shared_ones() {
    let contested = Tally::default();
    for_all(
        150,
        (inputs::separated_from(-3, 5, 11, 4), any::<bool>()),
        |(mut network, is_mixed)| {
            if is_mixed {
                network.add_arc("v1", "t", parse::<Affine>("2*rain"));
                network.add_arc("v2", "v1", parse::<Affine>("1 + rain"));
            }
            contested.add(agrees_with_linear_programs(&network) > 1);
        },
    );
    contested.assert_at_least(50);
    assert_error(
        Solver::signed(&network("a t -1"), &Control::new()).unwrap().trees("t"),
        "a -> t can be negative",
    );
}

/// The network with each arc also, or only, turned around.
fn turned(network: &Network, keeps_forward: bool) -> Network {
    let (graph, mut turned) = (network.graph(), Network::new());
    for node in graph.nodes() {
        if graph.is_zone(node) {
            turned.add_zone(graph.name(node));
        } else {
            turned.add_node(graph.name(node));
        }
    }
    for arc in graph.arcs() {
        let [tail, head] = [arc.tail(), arc.head()].map(|node| graph.name(node));
        if keeps_forward && tail != head {
            turned.add_arc(tail, head, arc.weight().clone());
        }
        turned.add_arc(head, tail, arc.weight().clone());
    }
    for (variable, interval) in network.parameters().iter() {
        turned.set_interval(variable.clone(), interval.clone()).unwrap();
    }
    turned
}

#[test]
fn two_way_edges_stay_on_the_separated_path() {
    let contested = Tally::default();
    for_all(150, inputs::separated(6, 9, 4), |one_way| {
        let network = turned(&one_way, true);
        let solver = Solver::new(&network).unwrap();
        assert_eq!(solver.arithmetic(), Arithmetic::I64);
        for ties in [Ties::Distinct, Ties::All] {
            let solver = solver.clone().with_ties(ties);
            assert_eq!(
                solver.count_trees("t"),
                solver.clone().with_arithmetic(Arithmetic::General).count_trees("t")
            );
        }
        contested.add(agrees_with_linear_programs(&network) > 1);
    });
    contested.assert_at_least(40);
}

#[test]
fn the_trees_from_a_source_are_those_toward_it_when_all_arcs_are_turned() {
    for_all(150, inputs::networks(), |toward| {
        let away = turned(&toward, false);
        let from_source = Solver::new(&away).unwrap().with_direction(Direction::Away);
        let twin = Solver::new(&toward).unwrap();
        assert_eq!(all(from_source.trees("t")), all(twin.trees("t")));
        assert_eq!(from_source.dual_graph("t"), twin.dual_graph("t"));
        for (cell, expected) in all(from_source.regions("t")).iter().zip_eq(all(twin.regions("t")))
        {
            assert_eq!(
                (cell.facets(), cell.tree().distances(away.graph())),
                (expected.facets(), Ok(expected.distances()))
            );
            assert!(away.graph().nodes().all(|node| cell.tree().next(away.graph(), node)
                == expected.tree().next(toward.graph(), node)));
            assert_eq!(
                is_shortest_path_tree(away.graph(), cell.tree(), away.parameters()),
                Ok(true)
            );
        }
    });
}

#[test]
fn along_a_path_each_tree_is_optimal_for_just_its_stretch() {
    let changing = Tally::default();
    for_all(200, (inputs::shared(5, 12), vec(inputs::places(), 1..5)), |(network, places)| {
        let path = (0..)
            .map(|time| integer(3 * time))
            .zip(places.iter().map(|place| inputs::point(network.parameters(), place)))
            .collect_vec();
        let (stretches, target) = (
            Solver::new(&network).unwrap().along("t", &path).unwrap(),
            network.graph().node("t").unwrap(),
        );
        let is_optimal = |tree: &Tree, time: &Rational| {
            let row = path.iter().rposition(|(start, _)| start <= time).unwrap();
            let ((start, from), (_, to)) = (&path[row], path.get(row + 1).unwrap_or(&path[row]));
            let point = from
                .iter()
                .zip(to)
                .map(|((variable, a), (_, b))| {
                    (variable.clone(), a + (b - a) * (time - start) / integer(3))
                })
                .collect();
            let numbers = network.evaluate(&point).unwrap();
            tree.distances(&numbers) == Ok(shortest(&numbers, target))
        };
        assert_eq!(
            (&stretches[0].from, &stretches.last().unwrap().to),
            (&path[0].0, &path.last().unwrap().0)
        );
        for stretch in &stretches {
            let inner = path
                .iter()
                .map(|(time, _)| time)
                .filter(|&time| stretch.from < *time && *time < stretch.to);
            assert!(
                inner
                    .chain([&stretch.from, &stretch.to])
                    .all(|time| is_optimal(&stretch.tree, time))
            );
        }
        for [before, after] in stretches.array_windows() {
            assert!(before.to == after.from && before.from < before.to && after.from < after.to);
            assert!(!is_optimal(&before.tree, &(&after.from + integer(1) / integer(1_000_000))));
        }
        changing.add(stretches.len() > 1);
    });
    changing.assert_at_least(20);
}
