//! Feasible domains, cycle ratios and eigenvectors, against all simple cycles.

use itertools::Itertools;
use proptest::prelude::*;
use tropath::Error;
use tropath::cycles::{
    greatest_cycle_mean, greatest_cycle_ratio, least_cycle_mean, least_cycle_ratio,
};
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;

use crate::support::{Tally, for_all, inputs, integer, naive};

fn implies(system: &System, other: &System) -> bool {
    let sides = |row: &Constraint| {
        [row.form().clone()]
            .into_iter()
            .chain((row.relation() == tropath::polyhedra::Relation::Equal).then(|| -row.form()))
            .collect_vec()
    };
    other.constraints().iter().flat_map(sides).all(|form| {
        let mut beyond = system.clone();
        beyond.push(Constraint::less(&Affine::neutral(), &form));
        !beyond.solve().unwrap().is_feasible()
    })
}

#[test]
fn the_domain_is_where_no_simple_cycle_is_negative() {
    let (cut, empty) = (Tally::default(), Tally::default());
    let flat = Tally::default();
    let networks = prop_oneof![
    4 => (0..7_usize).prop_flat_map(|k| inputs::signed(5, 10, k)),
    1 => (1..7_usize).prop_flat_map(|k| inputs::flat(5, 8, k)),
    ];
    for_all(500, networks, |network| {
        let (graph, mut expected) = (network.graph(), network.parameters().to_system());
        let cycles = naive::simple_cycles(graph);
        expected.extend(
            cycles
                .iter()
                .map(|arcs| naive::length(graph, arcs))
                .unique()
                .map(|weight| Constraint::at_most(&Affine::neutral(), &weight)),
        );
        let domain = match network.domain(&Control::new()) {
            Err(Error::NegativeCycle(_) | Error::EmptyDomain { .. }) => {
                empty.add(true);
                return assert!(!expected.solve().unwrap().is_feasible());
            }
            domain => domain.unwrap(),
        };
        assert!(domain.system().solve().unwrap().is_feasible());
        assert!(implies(domain.system(), &expected) && implies(&expected, domain.system()));
        assert_eq!(
            domain.system().constraints().len(),
            expected.irredundant().unwrap().constraints().len()
        );
        for row in domain.system().constraints() {
            let Some(arcs) = domain.cycle(row) else {
                assert!(
                    network.parameters().implies(row)
                        || domain.system().dimension().unwrap()
                            < Some(network.parameters().dimension())
                );
                continue;
            };
            let is_zero = System::from_iter([Constraint::equal(
                &naive::length(graph, arcs),
                &Affine::neutral(),
            )]);
            assert!(
                cycles.contains(&arcs.to_vec())
                    && implies(
                        &System::from_iter([Constraint::equal(row.form(), &Affine::neutral())]),
                        &is_zero
                    )
            );
        }
        let is_flat = expected.dimension().unwrap() < Some(network.parameters().dimension());
        assert_eq!(domain.zero_cycles().next().is_some(), is_flat);
        flat.add(is_flat);
        cut.add(domain.system().constraints().iter().any(|row| domain.cycle(row).is_some()));
    });
    cut.assert_at_least(80);
    flat.assert_at_least(60);
    empty.assert_at_least(10);
}

#[test]
fn the_extreme_ratios_are_those_of_simple_cycles() {
    let (several, control) = (Tally::default(), Control::new());
    for_all(
        400,
        inputs::graphs(6, 13, (-4..9_i64, prop_oneof![1 => Just(0), 9 => 1..5_i64])),
        |graph| {
            let graph = graph.map(|&(cost, time)| [integer(cost) / integer(3), integer(time)]);
            let (cycles, costs, times) = (
                naive::simple_cycles(&graph),
                graph.map(|pair| pair[0].clone()),
                graph.map(|pair| pair[1].clone()),
            );
            let ratio = |arcs: &Vec<_>| {
                Some(naive::length(&times, arcs))
                    .filter(|time| *time > integer(0))
                    .map(|time| naive::length(&costs, arcs) / time)
            };
            let ratios = cycles.iter().filter_map(ratio).sorted().collect_vec();
            for (found, expected, sign) in [
                (least_cycle_ratio(&graph, &control), ratios.first(), 1),
                (greatest_cycle_ratio(&graph, &control), ratios.last(), -1),
            ] {
                let is_endless = |arcs: &Vec<_>| {
                    ratio(arcs).is_none()
                        && naive::length(&costs, arcs) * integer(sign) < integer(0)
                };
                assert_eq!(found.is_err(), cycles.iter().any(is_endless));
                if let Ok(found) = found {
                    assert_eq!(found.as_ref().map(|cycle| &cycle.ratio), expected);
                    assert!(found.is_none_or(|cycle| cycles.contains(&cycle.arcs)
                        && ratio(&cycle.arcs) == Some(cycle.ratio)));
                }
            }
            for (pair, sign) in [
                (least_cycle_mean(&costs, &control), integer(1)),
                (greatest_cycle_mean(&costs, &control), integer(-1)),
            ] {
                let means = cycles
                    .iter()
                    .map(|arcs| naive::length(&costs, arcs) / integer(arcs.len() as i64) * &sign);
                let Some(pair) = pair.unwrap() else { return assert!(cycles.is_empty()) };
                assert_eq!(Some(&pair.cycle.ratio * &sign), means.min());
                assert!(pair.vector.iter().any(Option::is_some));
                for node in graph.nodes() {
                    let offers =
                        costs.arcs().iter().filter(|arc| arc.tail() == node).filter_map(|arc| {
                            Some((arc.weight() + pair.vector[arc.head().index()].as_ref()?) * &sign)
                        });
                    assert_eq!(
                        offers.min(),
                        pair.vector[node.index()]
                            .as_ref()
                            .map(|entry| (entry + &pair.cycle.ratio) * &sign)
                    );
                }
            }
            several.add(ratios.first() != ratios.last());
        },
    );
    several.assert_at_least(120);
}
