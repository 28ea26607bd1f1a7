//! Cells and regions toward a target, against linear programs and plain Dijkstra.

use std::collections::HashSet;

use itertools::Itertools;
use tropath::Error;
use tropath::paper::families;
use tropath::polyhedra::{Constraint, FourierMotzkin, Relation, System, check};
use tropath::prelude::*;
use tropath::regions::Cell;

use crate::support::{
    all, assert_error, cases, count, for_all, inputs, integer, naive, network, parse,
};
use crate::trees::ARITHMETICS;

pub(crate) fn joined(a: &System, b: &System) -> System {
    let mut both = a.clone();
    both.extend(b.constraints().iter().cloned());
    both
}

pub(crate) fn holds_strictly(system: &System, point: &Point) -> bool {
    let strict = |row: &Constraint| Constraint::new(row.form().clone(), Relation::Less);
    system.constraints().iter().all(|row| strict(row).holds_at(point))
}

fn is_optimal_at(network: &Network, tree: &Tree, point: &Point) -> bool {
    let graph = network.evaluate(point).unwrap();
    tree.distances(&graph) == dijkstra(&graph, tree.target()).unwrap().distances(&graph)
}

#[test]
fn example_9_has_its_regions_and_its_empty_cell() {
    let network = families::example_9();
    for arithmetic in ARITHMETICS {
        let solver = Solver::new(&network).unwrap().with_arithmetic(arithmetic);
        let regions = all(solver.regions("a")).iter().map(Cell::to_string).collect_vec();
        assert_eq!(regions, ["0 <= x <= 1", "1 <= x <= 3", "x >= 3"]);
        let conflict = |tree: &Tree| solver.cell(tree).unwrap().conflict();
        let conflicts = all(solver.trees("a")).iter().filter_map(conflict).collect_vec();
        assert_eq!(conflicts, ["c needs x >= 3, d needs x <= 1"]);
    }
}

#[test]
fn three_deciders_agree_on_every_small_cell() {
    let (mut cells, mut eliminated) = (0, 0);
    for case in cases::small() {
        let solver = Solver::new(&case.network).unwrap();
        for tree in all(solver.trees(&case.target)) {
            let (cell, system) = (solver.cell(&tree).unwrap(), naive::cell(&case.network, &tree));
            let (by_polytrope, by_simplex) = (cell.certificate(), system.solve().unwrap());
            assert!(check(&cell.inequalities(), &by_polytrope) && check(&system, &by_simplex));
            assert_eq!(by_polytrope.is_feasible(), by_simplex.is_feasible(), "{}", case.name);
            cells += 1;
            match FourierMotzkin::new().solve(&system) {
                Err(error) => assert!(matches!(error, Error::RowBudget { .. })),
                Ok(answer) => {
                    assert!(check(&system, &answer));
                    assert_eq!(answer.is_feasible(), by_simplex.is_feasible(), "{}", case.name);
                    eliminated += 1;
                }
            }
        }
    }
    assert!(10 * eliminated > 9 * cells, "{eliminated} of {cells}");
}

#[test]
fn the_cell_of_any_spanning_tree_is_the_one_of_lemma_8() {
    for_all(150, inputs::networks(), |network| {
        let (solver, target) = (Solver::new(&network).unwrap(), network.graph().node("t").unwrap());
        let trees = naive::spanning_trees(network.graph(), target);
        let chosen = trees.into_iter().map(|(tree, _)| tree).take(6).chain(all(solver.trees("t")));
        for tree in chosen.take(20) {
            let (cell, system) = (solver.cell(&tree).unwrap(), naive::cell(&network, &tree));
            assert_eq!(Ok(cell.dimension()), system.dimension());
            assert!(check(&cell.inequalities(), &cell.certificate()));
            assert_eq!(cell.conflict().is_some(), cell.is_empty());
            assert!(cell.interior_point().is_none_or(|point| system.contains(&point)));
            if cell.is_region() {
                assert_eq!(normalized(&cell.facets()), normalized(&system.irredundant().unwrap()));
            } else {
                assert_eq!(joined(&cell.facets(), &system).dimension(), cell.facets().dimension());
            }
        }
    });
}

/// The rows, each scaled so that its first slope is ±1.
fn normalized(system: &System) -> std::collections::HashMap<Affine, usize> {
    let scaled = |row: &Constraint| {
        row.form().times(&tropath::num_traits::Signed::abs(&row.form().terms()[0].1).recip())
    };
    system.constraints().iter().map(scaled).counts()
}

#[test]
fn regions_are_the_full_cells_and_dijkstra_confirms_them() {
    for_all(300, inputs::networks(), |network| {
        let (solver, k) = (Solver::new(&network).unwrap(), network.parameters().dimension());
        let is_full = |tree: &Tree| naive::cell(&network, tree).dimension() == Ok(Some(k));
        let full = all(solver.trees("t")).into_iter().filter(is_full);
        let expected = full.map(|tree| tree.distances(network.graph()).unwrap()).counts();
        for arithmetic in ARITHMETICS {
            let solver = Solver::new(&network).unwrap().with_arithmetic(arithmetic);
            let regions = all(solver.regions("t"));
            assert_eq!(regions.iter().map(Cell::distances).counts(), expected);
            assert_eq!(solver.count_regions("t"), count(expected.len()));
            for region in regions {
                let point = region.interior_point().unwrap();
                assert!(holds_strictly(&region.facets(), &point));
                assert!(is_optimal_at(&network, region.tree(), &point));
            }
        }
    });
}

#[test]
fn regions_of_larger_graphs_are_the_full_cells() {
    for_all(60, inputs::separated(12, 36, 9), |network| {
        let solver = Solver::new(&network).unwrap();
        let cells = all(solver.trees("t")).into_iter().map(|tree| solver.cell(&tree).unwrap());
        let full = cells.filter(Cell::is_region).map(|cell| cell.distances()).counts();
        assert_eq!(all(solver.regions("t")).iter().map(Cell::distances).counts(), full);
    });
}

#[test]
fn regions_cover_the_box_and_the_dual_graph_joins_neighbours() {
    for_all(150, (inputs::networks(), inputs::places()), |(network, places)| {
        let (solver, k) = (Solver::new(&network).unwrap(), network.parameters().dimension());
        let regions = all(solver.regions("t")).iter().map(Cell::facets).collect_vec();
        let point = inputs::point(network.parameters(), &places);
        assert!(regions.iter().any(|region| region.contains(&point)));

        let mut walls = Vec::new();
        for [(a, first), (b, second)] in regions.iter().enumerate().array_combinations() {
            let dimension = joined(first, second).dimension().unwrap();
            assert!(dimension < Some(k));
            if dimension == Some(k - 1) {
                walls.push((a, b));
            }
        }
        assert_eq!(solver.dual_graph("t").unwrap().edges(), walls);
    });
}

#[test]
fn a_point_is_located_in_a_region_that_holds_it() {
    for_all(300, (inputs::networks(), inputs::places()), |(network, places)| {
        let (solver, parameters) = (Solver::new(&network).unwrap(), network.parameters());
        let point = inputs::point(parameters, &places);
        let mut holders = all(solver.regions("t"));
        holders.retain(|region| region.facets().contains(&point));
        let location = solver.locate("t", &point).unwrap();
        let vectors: HashSet<_> = holders.iter().map(Cell::distances).collect();
        assert!(vectors.contains(&location.region().distances()));
        assert_eq!(location.is_on_boundary(), holders.len() > 1);

        assert_eq!(location.ranges().len(), parameters.dimension());
        for (variable, range) in location.ranges() {
            let stays = |value: Rational| {
                let mut moved = point.clone();
                moved.insert(variable.clone(), value.clone());
                parameters.interval(variable).contains(&value)
                    && is_optimal_at(&network, location.region().tree(), &moved)
            };
            for (end, outward) in [(range.lower(), integer(-1)), (range.upper(), integer(1))] {
                match end {
                    Some(end) => {
                        assert!(stays(end.clone()) && !stays(end + outward / integer(1000)))
                    }
                    None => assert!(stays(outward * integer(1_000_000))),
                }
            }
        }
    });
}

#[test]
fn a_slice_has_regions_of_its_own() {
    let network = network("a t 4 + 2*rain; b t 6 + rain + jam; s a 1; s b 1; rain in [0, 5]");
    let slice = network.slice(&parse("jam=1")).unwrap();
    let regions =
        all(Solver::new(&slice).unwrap().regions("t")).iter().map(Cell::to_string).collect_vec();
    assert_eq!(regions, ["0 <= rain <= 3", "3 <= rain <= 5"]);

    let solver = Solver::new(&network).unwrap();
    assert_error(solver.locate("t", &parse("rain=1")), "jam");
    assert_error(solver.locate("t", &parse("rain=6, jam=0")), "[0, 5]");
    assert_error(network.slice(&parse("snow=1")), "snow");
}

#[test]
fn a_shaper_lends_what_each_cell_gives_by_itself() {
    let contested = crate::support::Tally::default();
    for_all(
        120,
        proptest::prop_oneof![4 => inputs::separated(7, 18, 7), 1 => inputs::shared(4, 8)],
        |network| {
            let (solver, mut shaper) =
                (Solver::new(&network).unwrap(), tropath::regions::Shaper::new(&Control::new()));
            let big = solver.clone().with_arithmetic(tropath::parametric::Arithmetic::Big);
            for target in network.graph().nodes().take(3) {
                let regions = all(solver.regions(target));
                assert_eq!(solver.count_regions(target), Ok(regions.len().into()));
                let shapes = regions
                    .iter()
                    .map(|cell| shaper.shape(cell).unwrap().clone())
                    .collect::<Vec<_>>();
                for ((cell, shape), twin) in
                    regions.iter().zip(shapes).zip(all(big.regions(target)))
                {
                    let point = shape.interior_point().unwrap();
                    assert_eq!(
                        (shape.facets(), shape.dimension()),
                        (&cell.facets(), cell.dimension())
                    );
                    assert!(
                        shape.facets().constraints().iter().all(|row| row
                            .form()
                            .evaluate(point)
                            .unwrap()
                            < Rational::neutral())
                    );
                    assert!(
                        shape.walls().eq(shape
                            .facets()
                            .constraints()
                            .iter()
                            .filter(|row| !network.parameters().implies(row)))
                    );
                    assert_eq!(shaper.shape(&twin).unwrap().interior_point(), Some(point));
                }
                contested.add(regions.len() > 3);
            }
        },
    );
    contested.assert_at_least(30);
}
