//! Feasible domains without an interior: faces, edges and points of the box, and diagonals.

use itertools::Itertools;
use proptest::prelude::*;
use tropath::parametric::Arithmetic;
use tropath::polyhedra::{Goal, Optimum, System};
use tropath::prelude::*;
use tropath::regions;

use crate::support::{
    Tally, all, assert_error, count, for_all, inputs, integer, naive, network, parse,
};

/// A point of the relative interior, and the ends of the domain along each axis.
fn points(domain: &System) -> Vec<Point> {
    let mut points = vec![domain.interior_point().unwrap().unwrap()];
    for (variable, goal) in domain.variables().cartesian_product([Goal::Maximize, Goal::Minimize]) {
        if let Ok(Optimum::Attained { point, .. }) = domain.optimize(&goal(variable.clone().into()))
        {
            points.push(point);
        }
    }
    points
}

#[test]
fn a_flat_domain_has_distances_and_a_star_but_no_region() {
    let by_dimension: [Tally; 3] = Default::default();
    let within_the_boundary = Tally::default();
    for_all(250, (1..6_usize).prop_flat_map(|k| inputs::flat(4, 7, k)), |network| {
        let Ok(solver) = Solver::signed(&network, &Control::new()) else { return };
        let (graph, domain) = (network.graph(), solver.domain().unwrap());
        let (target, points) = (graph.node("t").unwrap(), points(domain.system()));
        let (dimension, k) =
            (domain.system().dimension().unwrap().unwrap(), network.parameters().dimension());
        assert!(dimension < k && domain.zero_cycles().count() > 0);
        for (arcs, point) in
            domain.zero_cycles().collect_vec().into_iter().cartesian_product(&points)
        {
            assert_eq!(naive::length(graph, arcs).evaluate(point), Ok(integer(0)));
        }

        let star = ParametricStar::new(&network).unwrap();
        assert_eq!(star.domain().dimension(), Ok(Some(dimension)));
        assert_eq!(regions::of_matrix(star.matrix(), star.domain()).unwrap().count(), 0);
        let numbers = |point| {
            naive::floyd_warshall::<MinPlus<_>>(
                &network.evaluate(point).unwrap().to_matrix().unwrap(),
            )
        };
        for (arithmetic, direction) in [Arithmetic::I64, Arithmetic::General]
            .into_iter()
            .cartesian_product([Direction::Toward, Direction::Away])
        {
            let solver = solver.clone().with_arithmetic(arithmetic).with_direction(direction);
            assert_eq!((solver.count_regions("t"), all(solver.regions("t")).len()), (count(0), 0));
            assert_eq!(solver.dual_graph("t").unwrap().trees(), []);
            assert_error(solver.locate("t", &points[0]), "no interior");
            assert!(solver.estimates("t", 5, 0).unwrap_or_default().is_empty());
            let column = solver.distances("t").unwrap();
            for point in &points {
                let expected = numbers(point);
                for node in graph.nodes() {
                    let entry = if direction == Direction::Toward {
                        (node, target)
                    } else {
                        (target, node)
                    };
                    assert_eq!(
                        column.distances()[node.index()].evaluate(point).unwrap(),
                        expected[entry]
                    );
                }
            }
            // A point has no room for two terms.
            assert!(
                dimension > 0
                    || column.distances().iter().all(|distance| distance.terms().len() < 2)
            );
        }
        for point in &points {
            assert_eq!(star.matrix().map(|entry| entry.evaluate(point).unwrap()), numbers(point));
        }
        let path = (0..).map(integer).zip(points.iter().cloned()).collect_vec();
        let last = solver.along("t", &path).unwrap().pop().unwrap().tree;
        let end = points.last().unwrap();
        assert_eq!(
            last.distances(&network.evaluate(end).unwrap()).unwrap(),
            graph.nodes().map(|node| numbers(end)[(node, target)].clone()).collect_vec()
        );

        by_dimension[dimension.min(2)].add(true);
        let sides = network.parameters().to_system();
        within_the_boundary.add(
            sides
                .constraints()
                .iter()
                .any(|side| side.form().evaluate(&points[0]) == Ok(integer(0))),
        );
    });
    for tally in by_dimension {
        tally.assert_at_least(25);
    }
    within_the_boundary.assert_at_least(100);
}

#[test]
fn a_corner_of_the_box_has_no_region() {
    let corner = network("x in [0,1];y in [0,1];a a 0 - x - y;s t 1/2;s t x");
    assert_eq!(Solver::signed(&corner, &Control::new()).unwrap().count_regions("t"), count(0));
}

#[test]
fn a_cycle_that_is_zero_at_one_corner_is_not_negative() {
    let corner = network("x in [0,1];y in [0,1];a b x + y - 2;b a 0;a t 0");
    let column = Solver::signed(&corner, &Control::new()).unwrap().distances("t").unwrap();
    let values = column.distances().iter().map(|distance| distance.evaluate(&parse("x=1,y=1")));
    assert_eq!(values.collect_vec(), vec![Ok(MinPlus::one()); 3]);
}
