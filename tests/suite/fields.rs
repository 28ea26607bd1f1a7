//! Ordered fields that are not the rationals.

#[expect(dead_code, unreachable_pub, reason = "it is a program of its own")]
#[path = "../../examples/root_two.rs"]
mod example;

use example::Surd;
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::algebra::laws;
use tropath::number::{Field, RationalFunction};
use tropath::polyhedra::{
    Constraint, FourierMotzkin, Goal, Relation, System, check, check_optimum,
};
use tropath::prelude::*;

use crate::support::{Tally, all, count, for_all, inputs, integer, parse};

#[test]
fn both_deciders_work_over_root_two() {
    let (feasible, infeasible) = (Tally::default(), Tally::default());
    for_all(80, vec((vec((-2..3_i64, -2..3_i64), 3), 0..5_usize), 2..7), |rows| {
        let row = |(parts, relation): &(Vec<(i64, i64)>, usize)| {
            let numbers: Vec<_> = parts.iter().map(|&(a, b)| Surd::new(a, b)).collect();
            let form = Affine::new(
                numbers[0].clone(),
                (1..).map(Variable::numbered).zip(numbers[1..].iter().cloned()),
            );
            Constraint::new(
                form,
                *[Relation::Less, Relation::Equal].get(*relation).unwrap_or(&Relation::AtMost),
            )
        };
        let system: System<Surd> = rows.iter().map(row).collect();
        let (first, second) =
            (system.solve().unwrap(), FourierMotzkin::new().solve(&system).unwrap());
        assert!(check(&system, &first) && check(&system, &second));
        let goal = Goal::Maximize(parse("x1"));
        assert!(check_optimum(&system, &goal, &system.optimize(&goal).unwrap()));
        assert!(system.interior_point().unwrap().is_none_or(|point| system.contains(&point)));
        feasible.add(first.is_feasible());
        infeasible.add(!first.is_feasible());
    });
    feasible.assert_at_least(15);
    infeasible.assert_at_least(15);
    assert_eq!(laws::field(&[Surd::new(0, 0), Surd::new(-7, 5), Surd::new(3, -2)]), Ok(()));
}

#[test]
fn no_rational_neighbour_decides_a_region() {
    // The example's neighbour of √2 is 99/70.
    let mut network: Network<Surd> = parse("a t x \n b t 99/70 \n b a 0 \n c a 0");
    network.add_arc("c", "t", Affine::constant(Surd::new(0, 1)));
    let solver = Solver::new(&network).unwrap();
    assert_eq!(solver.count_regions("t"), count(3));
    assert!(all(solver.regions("t")).iter().all(|cell| cell.is_region() && cell.facets().contains(&cell.interior_point().unwrap())));
}

#[test]
fn along_a_path_the_tree_changes_at_an_irrational_time() {
    let mut network: Network<Surd> = parse("s t x");
    network.add_arc("s", "t", Affine::constant(Surd::new(0, 1)));
    let time = |value| Surd::new(value, 0);
    // x passes √2 on its way up, stays, and passes it again on its way down.
    let path = [(0, "x=0"), (2, "x=2"), (3, "x=2"), (5, "x=0")]
        .map(|(when, point)| (time(when), parse::<Point<Surd>>(point)));
    let stretches = Solver::new(&network).unwrap().along("t", &path).unwrap();
    let found = stretches.into_iter().map(|stretch| {
        (stretch.from, stretch.to, stretch.tree.arcs().exactly_one().ok().unwrap().index())
    });
    let (up, down) = (Surd::new(0, 1), Surd::new(5, -1));
    assert_eq!(
        found.collect_vec(),
        [(time(0), up.clone(), 0), (up, down.clone(), 1), (down, time(5), 0)]
    );
}

/// Scaling all weights by √2 changes no tree, but takes the path from the sweep to linear programs.
#[test]
fn along_a_path_irrational_weights_agree_with_the_sweep() {
    let changing = Tally::default();
    for_all(100, (inputs::shared(5, 12), vec(inputs::places(), 1..4)), |(plain, places)| {
        let plain = plain.convert::<Surd>();
        let mut scaled = Network::from(plain.graph().map(|weight| weight.times(&Surd::new(0, 1))));
        for (variable, interval) in plain.parameters().iter() {
            scaled.set_interval(variable.clone(), interval.clone()).unwrap();
        }
        let rational_box = plain.convert::<Rational>().parameters().clone();
        let point = |places: &Vec<i64>| -> Point<Surd> {
            let point = inputs::point(&rational_box, places);
            point.iter().map(|(name, value)| (name.clone(), Surd::from_rational(value))).collect()
        };
        let path = (0..).map(Surd::integer).zip(places.iter().map(point)).collect_vec();
        let [swept, refined] = [&plain, &scaled]
            .map(|network| Solver::new(network).unwrap().along("t", &path).unwrap());

        // Trees that tie on one leg may part on the next, so the two lists can differ. But where
        // two stretches overlap, both trees are shortest.
        let distances = |tree: &Tree, time: &Surd| {
            let leg = path.iter().rposition(|(start, _)| start <= time).unwrap();
            let ((start, from), (_, to)) = (&path[leg], path.get(leg + 1).unwrap_or(&path[leg]));
            let between = from.iter().zip(to).map(|((variable, from), (_, to))| {
                (variable.clone(), from.plus(&to.minus(from).times(&time.minus(start))))
            });
            tree.distances(&plain.evaluate(&between.collect()).unwrap()).unwrap()
        };
        for (first, second) in swept.iter().cartesian_product(&refined) {
            let (from, to) = ((&first.from).max(&second.from), (&first.to).min(&second.to));
            let rows = path.iter().map(|(time, _)| time);
            for time in rows.chain([from, to]).filter(|&time| from <= time && time <= to) {
                assert_eq!(distances(&first.tree, time), distances(&second.tree, time));
            }
        }
        assert_eq!(refined[0].from, swept[0].from);
        assert_eq!(refined.last().unwrap().to, swept.last().unwrap().to);
        for [before, after] in refined.array_windows() {
            assert!(before.to == after.from && before.from < before.to && after.from < after.to);
            assert_ne!(before.tree, after.tree);
        }
        changing.add(refined.len() > 1);
    });
    changing.assert_at_least(3);
}

fn epsilon(exponent: usize) -> RationalFunction {
    RationalFunction::epsilon_to(exponent as u16)
}

/// `Σ coefficient·ε^exponent`.
fn series(coefficients: &[i64]) -> RationalFunction {
    let term =
        |(exponent, &coefficient)| RationalFunction::integer(coefficient) * epsilon(exponent);
    coefficients.iter().enumerate().map(term).fold(Monoid::neutral(), |sum, term| sum + term)
}

#[test]
fn rational_functions_behave_like_their_values_at_a_tiny_number() {
    let tiny = Rational::new(1.into(), 1_000_000_007.into());
    let value = |coefficients: &[i64]| {
        coefficients
            .iter()
            .rev()
            .fold(integer(0), |sum, &coefficient| sum * &tiny + integer(coefficient))
    };
    let (tied, infinitesimal) = (Tally::default(), Tally::default());
    let denominator =
        vec(-1..3_i64, 1..4).prop_filter("not zero", |all| all.iter().any(|&one| one != 0));
    for_all(200, vec((vec(-1..3_i64, 0..4), denominator), 3), |parts| {
        let numbers = parts.iter().map(|(top, bottom)| series(top) / series(bottom)).collect_vec();
        let values = parts.iter().map(|(top, bottom)| value(top) / value(bottom)).collect_vec();
        assert_eq!(laws::field(&numbers), Ok(()));
        let ([a, b, c], [x, y, z]) = (&numbers[..], &values[..]) else { unreachable!() };
        assert_eq!((a * b).cmp(c), (x * y).cmp(z));
        assert_eq!((a + b == *c, a == b), (x + y == *z, x == y));
        tied.add(a == b || a * b == *c);
        infinitesimal.add(a.sign().is_ne() && a.standard_part() == Some(integer(0)));
    });
    tied.assert_at_least(10);
    infinitesimal.assert_at_least(10);
    let shown = [
        (&[3][..], &[2][..]),
        (&[0, 0, -1], &[1]),
        (&[1, 1], &[2]),
        (&[1], &[0, 2]),
        (&[-1, 0, 1], &[1, 1]),
    ];
    assert_eq!(
        shown.map(|(top, bottom)| (series(top) / series(bottom)).to_string()),
        ["3/2", "-ε^2", "(1+ε)/2", "1/(2*ε)", "-(1-ε)"]
    );
}

#[test]
fn there_is_room_below_an_infinitesimal_and_above_its_inverse() {
    let x: Affine<RationalFunction> = parse("x");
    for (lower, upper) in
        [(Monoid::neutral(), epsilon(1)), (epsilon(2).inverse(), epsilon(2).inverse() + epsilon(3))]
    {
        let rows = [
            Constraint::less(&Affine::constant(lower), &x),
            Constraint::at_most(&x, &Affine::constant(upper)),
        ];
        let system = System::from_iter(rows);
        assert!(system.contains(&system.solve().unwrap().into_point().unwrap()));
        assert!(system.contains(&system.interior_point().unwrap().unwrap()));
    }
    let mut network: Network<RationalFunction> = parse("s t x");
    network.add_arc("s", "t", Affine::constant(epsilon(1)));
    let regions = all(Solver::new(&network).unwrap().regions("t"));
    assert_eq!(regions.iter().join("; "), "0 <= x <= ε; x >= ε");
}

#[test]
fn an_infinitesimal_slope_is_no_term_among_fractions() {
    let x: Affine<RationalFunction> = parse("x");
    let polynomial = Polynomial::from_iter([x.times(&epsilon(1)), Affine::from(1)]);
    assert_eq!(polynomial.convert::<Rational>(), parse("0"));
}

#[test]
fn both_deciders_work_with_infinitesimals() {
    let (feasible, by_a_hair) = (Tally::default(), Tally::default());
    for_all(
        120,
        (inputs::systems(2, 6), vec((vec(-1..2_i64, 3), 0..3_usize), 6)),
        |(plain, shifts)| {
            let mut system = System::<RationalFunction>::default();
            for (row, (shift, scale)) in plain.constraints().iter().zip(shifts) {
                // Without its constant, a row passes the origin by an infinitesimal.
                let slopes = Affine::new(integer(0), row.form().terms().iter().cloned()).convert();
                let form =
                    slopes.times(&epsilon(scale)) + Affine::constant(series(&shift) * epsilon(1));
                system.push(Constraint::new(form, row.relation()));
            }
            let (first, second) =
                (system.solve().unwrap(), FourierMotzkin::new().solve(&system).unwrap());
            assert!(check(&system, &first) && check(&system, &second));
            let goal = Goal::Maximize(parse("x1"));
            assert!(check_optimum(&system, &goal, &system.optimize(&goal).unwrap()));
            feasible.add(first.is_feasible());
            by_a_hair.add(
                first.is_feasible() != system.convert::<Rational>().solve().unwrap().is_feasible(),
            );
        },
    );
    feasible.assert_at_least(30);
    by_a_hair.assert_at_least(15);
}

/// Remark 21: shrink each interval by δ, and add an ε_a ≪ δ to each arc a.
#[test]
fn perturbed_by_powers_of_epsilon_no_trees_tie() {
    let tied = Tally::default();
    for_all(200, inputs::separated(4, 9, 2), |plain| {
        let graph = plain.graph();
        let mut perturbed = Network::<RationalFunction>::new();
        for node in graph.nodes() {
            let add = if graph.is_zone(node) { Network::add_zone } else { Network::add_node };
            add(&mut perturbed, graph.name(node));
        }
        for arc in graph.arcs() {
            let weight = arc.weight().convert() + Affine::constant(epsilon(2 + arc.id().index()));
            perturbed.add_arc(graph.name(arc.tail()), graph.name(arc.head()), weight);
        }
        for (variable, interval) in plain.parameters().iter() {
            let lower =
                interval.lower().map(|end| RationalFunction::from_rational(end) + epsilon(1));
            let upper =
                interval.upper().map(|end| RationalFunction::from_rational(end) - epsilon(1));
            perturbed.set_interval(variable.clone(), Interval::new(lower, upper).unwrap()).unwrap();
        }
        let (plain, perturbed) =
            (Solver::new(&plain).unwrap(), Solver::new(&perturbed).unwrap().with_ties(Ties::All));
        assert_eq!(perturbed.count_trees("t"), plain.count_trees("t"));
        let cells = all(perturbed.trees("t"))
            .iter()
            .map(|tree| perturbed.cell(tree).unwrap())
            .collect_vec();
        assert_eq!(
            perturbed.count_regions("t"),
            count(cells.iter().filter(|cell| cell.is_region()).count())
        );
        tied.add(plain.count_trees("t") != plain.with_ties(Ties::All).count_trees("t"));
    });
    tied.assert_at_least(5);
}
