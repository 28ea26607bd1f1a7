//! Paths, rings, stars, ladders, strips and grids: small answers come at once, at any size.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::parametric::Arithmetic;
use tropath::polyhedra::{Constraint, FourierMotzkin, Relation, System, check};
use tropath::prelude::*;
use tropath::regions::Shaper;
use tropath::routes::Usage;
use tropath::{Error, Result};

use crate::support::shapes::{SHAPES, Shape, WEIGHTS, Weights};
use crate::support::{Tally, all, count, for_all, inputs, integer, naive, network, parse};

/// A question whose answer is a number, and the work that a control has seen of it.
type Question = fn(&Network, &Control) -> Result<BigUint>;

fn solver<'n>(network: &'n Network, control: &Control) -> Result<Solver<'n>> {
    Solver::signed(network, control)
}

const QUESTIONS: [(&str, Question); 7] = [
    ("trees", |network, control| solver(network, control)?.count_trees("t")),
    ("regions", |network, control| solver(network, control)?.count_regions("t")),
    ("listed regions", |network, control| {
        let (mut shaper, mut count) = (Shaper::new(control), BigUint::ZERO);
        for region in solver(network, control)?.regions("t")? {
            count += 1 + shaper.shape(&region?)?.walls().len();
        }
        Ok(count)
    }),
    ("estimated regions", |network, control| {
        Ok(solver(network, control)?.estimates("t", 1, 0)?.len().into())
    }),
    ("routes", |network, control| Trip::new(network, "s", "t", control)?.count_routes()),
    ("probable routes", |network, control| {
        Ok(Trip::new(network, "s", "t", control)?.probabilities()?.len().into())
    }),
    ("paths without regret", |network, control| {
        let least = Trip::new(network, "s", "t", control)?.least_regret()?;
        Ok(least.iter().filter(|least| *least.regret() == integer(0)).count().into())
    }),
];

/// The steps that a control counts are the same on every run, unlike times.
#[test]
fn where_the_answer_is_one_the_work_grows_with_the_size() {
    for (shape, weights) in SHAPES.into_iter().cartesian_product(WEIGHTS) {
        if weights == Weights::Intervals && !shape.has_no_choice() {
            continue;
        }
        let networks = [200, 2000].map(|nodes| parse(&shape.text(weights, nodes)));
        for (name, question) in QUESTIONS {
            let [small, large] = networks.each_ref().map(|network| {
                let control = Control::new();
                assert_eq!(question(network, &control), count(1), "{name} {shape:?} {weights:?}");
                control.steps()
            });
            // Up to a batch of steps goes unreported in each search.
            assert!(
                large <= 20 * small + 100_000,
                "{name} {shape:?} {weights:?}: {small}, {large}"
            );
        }
    }
}

#[test]
fn tied_trees_of_a_grid_are_counted_at_once() {
    let grid: Network = parse(&Shape::Grid.text(Weights::Equal, 10_000));
    let trees = Solver::new(&grid).unwrap().with_ties(Ties::All).count_trees("t");
    assert_eq!(trees, Ok(BigUint::from(1_u8) << (99 * 99)));
}

#[test]
fn a_grid_of_ties_with_a_few_intervals_has_few_routes() {
    let text = Shape::Grid.text(Weights::Equal, 10_000) + "v2020 v2121 [1, 3]\nv7070 v7171 [1, 3]";
    let grid: Network = parse(&text);
    assert_eq!(Trip::new(&grid, "s", "t", &Control::new()).unwrap().count_routes(), count(4));
}

#[test]
fn choices_in_a_row_multiply_and_long_rivals_are_two() {
    let stages = (0..4000).map(|arc| format!("{} {} [1, 3]", arc / 2, arc / 2 + 1)).join(";");
    let regions = Solver::new(&network(&stages)).unwrap().count_regions("2000");
    assert_eq!(regions, Ok(BigUint::from(1_u8) << 2000));

    let rail = |name| (0..2000).map(move |node| format!("{name}{node} {name}{} [1, 3]", node + 1));
    let rails = rail("a").chain(rail("b")).join(";") + ";s a0 0;s b0 0;a2000 t 0;b2000 t 0";
    assert_eq!(Solver::new(&network(&rails)).unwrap().count_regions("t"), count(2));
}

#[test]
fn an_undirected_path_has_one_region_with_all_sides_of_the_box() {
    let edges =
        (0..2000).map(|node| format!("{node} {} x{node};{} {node} x{node}", node + 1, node + 1));
    let path = network(&edges.format(";").to_string());
    let regions = all(Solver::new(&path).unwrap().regions("0"));
    assert_eq!(
        regions.iter().map(|cell| cell.facets()).collect_vec(),
        [path.parameters().to_system()]
    );
}

#[test]
fn many_variables_take_the_network_apart_and_change_no_region() {
    let contested = Tally::default();
    for_all(150, (inputs::separated(7, 13, 6), any::<bool>()), |(mut small, is_two_way)| {
        for arc in small.graph().clone().arcs().iter().filter(|_| is_two_way) {
            let [tail, head] =
                [arc.tail(), arc.head()].map(|end| small.graph().name(end).to_owned());
            if tail != head {
                small.add_arc(head, tail, arc.weight().clone());
            }
        }
        let mut large = small.clone();
        for leaf in 0..130 {
            large.add_interval_arc(format!("leaf{leaf}"), "t", parse("[1, 2]"));
        }
        let described = |solver: Solver| {
            let mut shaper = Shaper::new(&Control::new());
            let describe = |cell| {
                let shape = shaper.shape(&cell).unwrap();
                assert!(cell.inequalities().contains(shape.interior_point().unwrap()));
                let distances = cell.distances()[..small.graph().node_count()].iter().join(", ");
                (distances, shape.walls().map(ToString::to_string).sorted().collect_vec())
            };
            all(solver.regions("t")).into_iter().map(describe).sorted().collect_vec()
        };
        let expected = described(Solver::new(&small).unwrap().with_arithmetic(Arithmetic::General));
        assert_eq!(described(Solver::new(&large).unwrap()), expected);
        assert_eq!(Solver::new(&large).unwrap().count_regions("t"), count(expected.len()));
        contested.add(expected.len() > 1);
    });
    contested.assert_at_least(60);
}

/// The nodes of a ring go one way up to a gap, and the other way from there.
#[test]
fn a_long_ring_has_a_region_for_each_place_of_its_gap() {
    let edges =
        (0..200).map(|node| format!("{node} {0} [10, 15];{0} {node} [10, 15]", (node + 1) % 200));
    let ring = network(&edges.format(";").to_string());
    let solver = Solver::new(&ring).unwrap();
    // Node i may go either way if 10·i < 15·(200 − i) and 10·(200 − i) < 15·i: from 81 to 119.
    assert_eq!(solver.count_regions("0"), count(40));
    for cell in all(solver.regions("0")).iter().step_by(13) {
        assert!(cell.is_region() && cell.inequalities().contains(&cell.interior_point().unwrap()));
    }
}

#[test]
fn among_ties_a_route_is_the_first_of_its_paths_with_the_fewest_arcs() {
    let several = Tally::default();
    let extras = vec((0..8_usize, 6..16_usize, 0..2_i64, 0..5_i64), 0..4);
    let weight = prop_oneof![1 => Just(0_i64), 3 => Just(1)];
    for_all(100, (vec(weight, 48), extras), |(weights, extras)| {
        let shape: Network = parse(&Shape::Grid.text(Weights::Equal, 16));
        let mut weights = weights.into_iter();
        let mut grid = Network::from(shape.graph().map(|_| weights.next().unwrap().into()));
        let name = |node| shape.graph().name(shape.graph().node_at(node).unwrap());
        for (tail, head, lower, width) in extras {
            grid.add_interval_arc(
                name(tail),
                name(head),
                (lower..=lower + width).try_into().unwrap(),
            );
        }
        let graph = grid.graph();
        let paths = naive::simple_paths(graph, graph.node("s").unwrap(), graph.node("t").unwrap());
        let by_length = paths.into_iter().into_group_map_by(|arcs| naive::length(graph, arcs));
        let is_route = |length: &Affine| {
            let mut region = grid.parameters().to_system();
            let rivals = by_length.keys().filter(|&rival| rival != length);
            region.extend(rivals.map(|rival| Constraint::less(length, rival)));
            region.solve().unwrap().is_feasible()
        };
        let tied = by_length
            .iter()
            .filter(|(length, _)| is_route(length))
            .map(|(_, paths)| paths)
            .collect_vec();
        let firsts =
            tied.iter().map(|paths| paths.iter().min_by_key(|arcs| (arcs.len(), *arcs)).unwrap());
        let trip = Trip::new(&grid, "s", "t", &Control::new()).unwrap();
        assert_eq!(
            all(trip.routes()).iter().map(|route| route.path().arcs()).sorted().collect_vec(),
            firsts.sorted().collect_vec()
        );
        assert_eq!(
            trip.arcs().unwrap().iter().map(|(arc, _)| arc).collect_vec(),
            tied.iter().copied().flatten().flatten().sorted().dedup().collect_vec()
        );
        several.add(tied.len() > 1);
    });
    several.assert_at_least(15);
}

#[test]
fn the_arcs_among_zeros_are_found_or_refused_by_a_limit() {
    let arcs = |shape: Shape, nodes| {
        let network: Network = parse(&shape.text(Weights::Zero, nodes));
        Trip::new(&network, "s", "t", &Control::new())?.arcs()
    };
    let always = |shape, nodes| {
        arcs(shape, nodes).unwrap().iter().filter(|(_, usage)| *usage == Usage::Always).count()
    };
    assert_eq!(always(Shape::TwoWayPath, 20_000), 19_999);
    // No path takes the way back over the first rung, or over the last.
    assert_eq!(always(Shape::Ladder, 20_000), 2 * 9_999 + 2 * 10_000 - 2);
    // A grid is planar, so no path goes backward along its rim.
    assert_eq!(always(Shape::Grid, 36), 4 * 6 * 5 - 4 * 5);
    assert!(matches!(arcs(Shape::Grid, 900), Err(Error::TooLarge { .. })));
}

#[test]
fn a_long_chain_of_differences_is_decided_in_any_order() {
    const ROWS: usize = 20_000;
    let scattered = |place: usize| place * 7919 % (ROWS + 1);
    for relation in ["<=", "<", "="] {
        let row =
            |place| format!("x{} - x{} {relation} -1", scattered(place), scattered(place + 1));
        let mut chain: System = parse(&(0..ROWS).map(row).join("\n"));
        for is_feasible in [true, false] {
            let control = Control::new();
            let answer = chain.solve_with(&control).unwrap();
            assert!(answer.is_feasible() == is_feasible && check(&chain, &answer));
            assert!(control.steps() < 100 * ROWS as u64, "{}", control.steps());
            chain.push(parse(&format!("x{} - x0 <= {}", scattered(ROWS), ROWS - 1)));
        }
    }
}

#[test]
fn differences_are_decided_as_elimination_decides_them() {
    const VARIABLES: usize = 18;
    let (feasible, infeasible) = (Tally::default(), Tally::default());
    let relation = prop_oneof![5 => Just(Relation::AtMost), 3 => Just(Relation::Less), 1 => Just(Relation::Equal)];
    let row = (0..=VARIABLES / 2, 0..=VARIABLES / 2, -3..2_i64, 1..4_i64, relation);
    for_all(300, vec(row, 8..18), |rows| {
        let potential = |number| {
            if number == 0 { Affine::neutral() } else { Variable::numbered(number).into() }
        };
        let mut system = System::new((1..=VARIABLES).map(Variable::numbered));
        for (a, b, constant, factor, relation) in rows {
            let form = (potential(a) - potential(b) + Affine::from(constant)) * integer(factor);
            system.push(Constraint::new(form, relation));
        }
        let (answer, expected) =
            (system.solve().unwrap(), FourierMotzkin::new().solve(&system).unwrap());
        assert!(check(&system, &answer) && answer.is_feasible() == expected.is_feasible());
        feasible.add(answer.is_feasible());
        infeasible.add(!answer.is_feasible());
    });
    feasible.assert_at_least(40);
    infeasible.assert_at_least(40);
}
