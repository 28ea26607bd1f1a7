//! An ordered field that is not the rationals.

#[expect(dead_code, unreachable_pub, reason = "it is a program of its own")]
#[path = "../../examples/root_two.rs"]
mod example;

use example::Surd;
use proptest::collection::vec;
use tropath::algebra::laws;
use tropath::polyhedra::{
    Constraint, FourierMotzkin, Goal, Relation, System, check, check_optimum,
};
use tropath::prelude::*;

use crate::support::{Tally, all, count, for_all, parse};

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
