//! Simplex and Fourier–Motzkin against each other, and their certificates.

use itertools::Itertools;
use tropath::Error;
use tropath::number::Field;
use tropath::polyhedra::{
    Constraint, Feasibility, FourierMotzkin, Goal, Optimum, Relation, System, check, check_optimum,
};
use tropath::prelude::*;

use crate::support::{assert_error, for_all, inputs, integer, parse};

fn is_feasible(system: &System, more: impl IntoIterator<Item = Constraint>) -> bool {
    let mut system = system.clone();
    system.extend(more);
    FourierMotzkin::new().solve(&system).unwrap().is_feasible()
}

fn implies(system: &System, row: &Constraint) -> bool {
    let (form, zero) = (row.form(), &Affine::neutral());
    let violations = match row.relation() {
        Relation::AtMost => vec![Constraint::less(zero, form)],
        Relation::Less => vec![Constraint::at_most(zero, form)],
        Relation::Equal => vec![Constraint::less(zero, form), Constraint::less(form, zero)],
    };
    !violations.into_iter().any(|violation| is_feasible(system, [violation]))
}

fn check_deciders<Q: Field>(cases: u32) {
    let verdicts = std::cell::RefCell::new([0, 0]);
    for_all(cases, inputs::systems(5, 14), |system| {
        let system = system.convert::<Q>();
        let answers = [system.solve().unwrap(), FourierMotzkin::new().solve(&system).unwrap()];
        assert!(answers.iter().all(|answer| check(&system, answer)));
        assert_eq!(answers[0].is_feasible(), answers[1].is_feasible());
        verdicts.borrow_mut()[usize::from(answers[0].is_feasible())] += 1;
    });
    assert!(verdicts.borrow().iter().all(|&times| times > cases / 5));
}

#[test]
fn both_deciders_agree_and_prove_it() {
    check_deciders::<Rational>(1500);
    #[cfg(feature = "malachite")]
    check_deciders::<malachite::Rational>(500);
}

#[test]
fn elimination_loses_no_contradiction_among_parallel_rows() {
    let row = inputs::affine(4, -1..2);
    for_all(1500, proptest::collection::vec((row, 0..2_i64), 8..18), |rows| {
        let system: System =
            rows.iter().map(|(form, slack)| Constraint::at_most(form, &(*slack).into())).collect();
        assert!(check(&system, &FourierMotzkin::new().solve(&system).unwrap()));
    });
}

#[test]
fn a_tampered_certificate_fails() {
    for_all(400, inputs::systems(3, 8), |system| match system.solve().unwrap() {
        Feasibility::Infeasible(multipliers) => {
            let rows = system.constraints();
            for place in rows.iter().positions(|row| !row.form().is_constant()) {
                let mut tampered = multipliers.clone();
                tampered[place] += integer(1);
                assert!(!check(&system, &Feasibility::Infeasible(tampered)));
            }
            assert!(!check(&system, &Feasibility::Infeasible(vec![integer(0); rows.len()])));
            assert!(!check(&system, &Feasibility::Infeasible(multipliers[1..].to_vec())));
        }
        Feasibility::Feasible(point) => {
            for row in system.constraints().iter().filter(|row| !row.form().is_constant()) {
                let ((variable, slope), mut tampered) = (&row.form().terms()[0], point.clone());
                let step = (integer(1) - row.form().evaluate(&point).unwrap()) / slope;
                tampered.insert(variable.clone(), point.get(variable).unwrap() + step);
                assert!(!check(&system, &Feasibility::Feasible(tampered)));
            }
        }
    });
    // With a negative factor, a feasible system would seem to give 1 <= 0.
    assert!(!check(&parse("0 <= x <= 1"), &Feasibility::Infeasible(vec![integer(-1); 2])));
    assert!(!check(&parse("0 <= x <= 0"), &Feasibility::Infeasible(vec![integer(1); 2])));
}

#[test]
fn optima_agree_with_elimination() {
    let kinds = std::cell::RefCell::new(std::collections::HashSet::new());
    for_all(500, (inputs::systems(3, 8), inputs::affine(3, -2..3)), |(system, f)| {
        let goal = Goal::Minimize(f.clone());
        let optimum = system.optimize(&goal).unwrap();
        assert!(check_optimum(&system, &goal, &optimum));
        let reaches = |value: &Rational| {
            is_feasible(&system, [Constraint::at_most(&f, &value.clone().into())])
        };
        let bit = integer(1000).recip();
        match &optimum {
            Optimum::Attained { value, .. } => assert!(reaches(value) && !reaches(&(value - bit))),
            Optimum::Approached { value, .. } => {
                assert!(!reaches(value) && reaches(&(value + bit)))
            }
            Optimum::Unbounded { .. } => assert!(reaches(&integer(-1_000_000))),
            Optimum::Infeasible(_) => assert!(!is_feasible(&system, [])),
        }
        let other = match optimum {
            Optimum::Unbounded { .. } => Some(Goal::Maximize(f)),
            Optimum::Infeasible(_) => None,
            _ => Some(Goal::Minimize(f.plus(&1.into()))),
        };
        assert!(!other.is_some_and(|goal| check_optimum(&system, &goal, &optimum)));
        kinds.borrow_mut().insert(std::mem::discriminant(&optimum));
    });
    assert_eq!(kinds.borrow().len(), 4);
}

#[test]
fn a_projection_holds_the_points_that_extend() {
    for_all(300, (inputs::systems(4, 7), -2..3_i64, -2..3_i64), |(system, a, b)| {
        let shadow =
            FourierMotzkin::new().eliminate(&system, &[3, 4].map(Variable::numbered)).unwrap();
        let point: Point = parse(&format!("x1={a}, x2={b}"));
        assert_eq!(
            shadow.contains(&point),
            system.substitute(&point).solve().unwrap().is_feasible()
        );
    });
}

/// By Gaussian elimination.
fn rank(mut forms: Vec<Affine>) -> usize {
    let Some(pivot) =
        forms.iter().position(|form| !form.is_constant()).map(|place| forms.remove(place))
    else {
        return 0;
    };
    let (variable, slope) = &pivot.terms()[0];
    let reduced = |form: Affine| {
        form.minus(&pivot.times(
            &form.coefficient(variable).map_or(integer(0), |coefficient| coefficient / slope),
        ))
    };
    1 + rank(forms.into_iter().map(reduced).collect())
}

#[test]
fn shapes_agree_with_their_definitions() {
    for_all(300, (inputs::systems(3, 6), inputs::affine(3, -1..2)), |(mut system, pinched)| {
        if !pinched.is_constant() && pinched.constant_term().sign().is_eq() {
            system.extend(
                [pinched.negated(), pinched].map(|form| Constraint::new(form, Relation::AtMost)),
            );
        }
        let Some(point) = system.interior_point().unwrap() else {
            assert!(!is_feasible(&system, []) && !is_feasible(&system.irredundant().unwrap(), []));
            return assert_eq!(system.dimension(), Ok(None));
        };
        let forms = system.constraints().iter().map(|row| row.form().clone());
        let (flat, loose): (Vec<_>, Vec<_>) = forms
            .partition(|form| implies(&system, &Constraint::new(form.clone(), Relation::Equal)));
        assert_eq!(system.dimension(), Ok(Some(system.variables().len() - rank(flat))));
        assert!(
            system.contains(&point)
                && loose.iter().all(|form| form.evaluate(&point).unwrap() < integer(0))
        );

        let lean = system.irredundant().unwrap();
        assert!(system.constraints().iter().all(|row| implies(&lean, row)));
        for (place, row) in lean.constraints().iter().enumerate() {
            let mut others = lean.constraints().to_vec();
            others.remove(place);
            assert!(implies(&system, row) && !implies(&others.into_iter().collect(), row));
        }

        let is_confined = |x: &Variable| {
            implies(&system, &parse(&format!("{x} <= 1e6")))
                && implies(&system, &parse(&format!("{x} >= -1e6")))
        };
        assert_eq!(system.is_bounded(), Ok(system.variables().all(is_confined)));
    });
}

#[test]
fn elimination_past_its_budget_points_to_simplex() {
    let signs = (0..4).map(|_| ["+", "-"]).multi_cartesian_product();
    let row = |signs: Vec<&str>| {
        signs.iter().zip(["a", "b", "c", "d"]).map(|(sign, x)| format!("{sign}{x}")).join("")
    };
    let octahedron: System = parse(&signs.map(|signs| row(signs) + " <= 1").join("\n"));
    assert!(matches!(
        FourierMotzkin::new().with_budget(10).solve(&octahedron),
        Err(Error::RowBudget { rows: 10, .. })
    ));
    assert_error(FourierMotzkin::new().with_budget(10).solve(&octahedron), "simplex");
    assert!(is_feasible(&octahedron, []));
}

#[test]
fn tall_systems_have_the_same_certificates() {
    let (feasible, bounded) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    let slacks = proptest::collection::vec(0..12_i64, 60);
    for_all(
        150,
        (inputs::systems(2, 5), inputs::affine(2, -3..4), slacks),
        |(few, objective, slacks)| {
            // Weaker copies of the rows change nothing but the height.
            let loose = few.constraints().iter().cycle().zip(slacks).map(|(row, slack)| {
                let slack = if row.relation() == Relation::Equal { 0 } else { slack };
                Constraint::new(row.form().minus(&slack.into()), row.relation())
            });
            let tall: System = loose.chain(few.constraints().iter().cloned()).collect();
            let (answer, goal) = (tall.solve().unwrap(), Goal::Maximize(objective));
            assert!(check(&tall, &answer));
            assert_eq!(
                answer.is_feasible(),
                FourierMotzkin::new().solve(&few).unwrap().is_feasible()
            );
            let best = tall.optimize(&goal).unwrap();
            assert!(check_optimum(&tall, &goal, &best), "{best:?}");
            assert_eq!(
                std::mem::discriminant(&best),
                std::mem::discriminant(&few.optimize(&goal).unwrap())
            );
            feasible.update(|count| count + usize::from(answer.is_feasible()));
            bounded.update(|count| {
                count
                    + usize::from(matches!(
                        best,
                        Optimum::Attained { .. } | Optimum::Approached { .. }
                    ))
            });
        },
    );
    assert!(feasible.get() > 50 && bounded.get() > 25);
}

#[test]
fn long_fractions_add_and_multiply_as_in_num_rational() {
    use tropath::number::{BigInt, Field};
    let long = || proptest::collection::vec(proptest::prelude::any::<u8>(), 0..70);
    for_all(300, [long(), long(), long(), long(), long()], |digits| {
        let [a, b, c, d, common] = digits.map(|bytes| BigInt::from_signed_bytes_le(&bytes) * 2 + 1);
        let (x, y) = (Rational::new(a, &b * &common), Rational::new(&c * &common, d));
        assert_eq!(x.plus(&y).into_raw(), (&x + &y).into_raw());
        assert_eq!(x.times(&y).into_raw(), (&x * &y).into_raw());
        assert_eq!(x.quick_cmp(&y), Some(x.cmp(&y)));
    });
}
