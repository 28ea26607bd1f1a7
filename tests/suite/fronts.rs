//! Pareto fronts between two nodes.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::Error;
use tropath::graph::ArcId;
use tropath::paths::{Criteria, pareto_front};
use tropath::prelude::*;

use crate::support::{Tally, for_all, inputs, integer, naive};

#[test]
fn a_front_is_the_unbeaten_vectors_of_all_simple_paths() {
    let (wide, refused) = (Tally::default(), Tally::default());
    let graphs = prop_oneof![1..6_usize, Just(9)].prop_flat_map(|count| {
        inputs::graphs(5, 18, vec(prop_oneof![1 => Just(-1), 25 => 0..6_i64], count))
    });
    for_all(500, (graphs, 0..12_usize, 0..5), |(mut graph, zone, scale)| {
        if let Some(zone) = graph.node_at(zone) {
            let name = graph.name(zone).to_owned();
            graph.add_zone(name);
        }
        let unit = if scale == 0 {
            integer(1 << 62) * integer(1 << 62) / integer(3)
        } else {
            integer(1) / integer(2)
        };
        let graph =
            graph.map(|costs| costs.iter().map(|&cost| integer(cost) * &unit).collect_vec());
        let (source, target, count) = (
            graph.nodes().last().unwrap(),
            graph.node("t").unwrap(),
            graph.arcs().first().map_or(0, |arc| arc.weight().len()),
        );
        let sum = |arcs: &[ArcId]| {
            (0..count)
                .map(|criterion| {
                    arcs.iter().map(|&arc| &graph.arc(arc).weight()[criterion]).sum::<Rational>()
                })
                .collect_vec()
        };
        let front = match Criteria::new(&graph).unwrap().front(source, target, &Control::new()) {
            Err(Error::NegativeCycle(_)) => {
                refused.add(true);
                return assert!(
                    naive::simple_cycles(&graph)
                        .iter()
                        .flat_map(|cycle| sum(cycle))
                        .any(|cost| cost < integer(0))
                );
            }
            front => front.unwrap(),
        };
        let paths = naive::simple_paths(&graph, source, target);
        let vectors = paths.iter().map(|arcs| sum(arcs)).sorted().dedup().collect_vec();
        let is_beaten = |vector: &Vec<Rational>| {
            vectors
                .iter()
                .any(|other| other != vector && other.iter().zip(vector).all(|(a, b)| a <= b))
        };
        assert_eq!(
            front.iter().map(|path| path.weight()).collect_vec(),
            vectors.iter().filter(|vector| !is_beaten(vector)).collect_vec()
        );
        assert!(front.iter().all(
            |path| paths.contains(&path.arcs().to_vec()) && sum(path.arcs()) == *path.weight()
        ));
        wide.add(front.len() > 1);
    });
    wide.assert_at_least(80);
    refused.assert_at_least(10);
}

#[test]
fn any_partial_order_has_a_front() {
    let wide = Tally::default();
    for_all(
        200,
        inputs::graphs(5, 18, (0..6_u8, 0..6_u8).prop_map(|(a, b)| Product(a, b))),
        |graph| {
            let (source, target) = (graph.nodes().last().unwrap(), graph.node("t").unwrap());
            let front = pareto_front(&graph, source, target, Natural, &Control::new()).unwrap();
            let expected = Pareto::from_iter(
                naive::simple_paths(&graph, source, target)
                    .iter()
                    .map(|arcs| naive::length(&graph, arcs)),
            );
            assert_eq!(front.len(), expected.weights().len());
            assert_eq!(
                Pareto::from_iter(front.iter().map(|path| naive::length(&graph, path.arcs()))),
                expected
            );
            wide.add(front.len() > 1);
        },
    );
    wide.assert_at_least(25);
}

#[test]
fn without_criteria_one_path_stands_for_all() {
    let graph = Digraph::from_iter([("s", "t", vec![]), ("s", "t", vec![])]);
    let front = Criteria::new(&graph).unwrap().front("s", "t", &Control::new()).unwrap();
    assert_eq!(front.iter().map(|path| path.nodes()).collect::<Vec<_>>(), [[0, 1]]);
}
