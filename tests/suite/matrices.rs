//! Operators, vectors and residuation.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::algebra::MinPlus::{Finite, Infinity};
use tropath::algebra::{Bottleneck, Dual, MaxPlus, Real, Regex, laws};
use tropath::paths::kleene_plus;
use tropath::prelude::*;
use tropath::spectral::residuate;

use crate::support::{Tally, assert_error, for_all, integer};

fn entries() -> impl Strategy<Value = MinPlus<i32>> + Clone {
    proptest::option::weighted(0.8, -2..3).prop_map(|entry| entry.map_or(Infinity, Finite))
}

#[test]
fn operators_are_the_methods_and_keep_the_order_of_factors() {
    let letters = |text: &str| text.chars().map(Regex::from).collect_vec();
    let [a, b] =
        [["ab", "cd"], ["ef", "gh"]].map(|rows| Matrix::from_rows(rows.map(letters)).unwrap());
    let (sum, product) = (a.oplus(&b).unwrap(), a.odot(&b).unwrap());
    assert!(
        [&a + &b, a.clone() + &b, &a + b.clone(), a.clone() + b.clone()]
            .iter()
            .all(|found| *found == sum)
    );
    assert!(
        [&a * &b, a.clone() * &b, &a * b.clone(), a.clone() * b.clone()]
            .iter()
            .all(|found| *found == product)
    );
    let x = letters("xy");
    assert_eq!((&a * &x).iter().join(" "), "ax|by cx|dy");
    assert_eq!(a.vector_odot(&x).unwrap().iter().join(" "), "xa|yc xb|yd");
    assert_eq!(a.transpose().entries(), letters("acbd"));
    let plus = kleene_plus(&a, &Control::new()).unwrap();
    assert!(plus[(0, 0)].matches(&['b', 'c']) && !plus[(0, 0)].matches(&[]));
}

#[test]
fn a_mismatch_or_an_overflow_is_an_error() {
    let a = Matrix::from_rows([[Finite(100_i8)]]).unwrap();
    assert_error(a.odot_vector(&[]), "1 rows, and the vector 0");
    assert_error(a.vector_odot(&[Finite(100)]), "overflows");
    assert_error(a.residuate(&[Finite(-100)]), "overflows");
    assert_error(a.residuate(&[Infinity; 2]), "the vector 2");
    assert_error(residuate(&[[Finite(1)]], &[]), "a column has 1");
}

#[test]
#[should_panic(expected = "the matrices have 1 and 2 rows")]
fn only_an_operator_panics() {
    _ = Matrix::<MinPlus<i32>>::zero(1).unwrap() * Matrix::zero(2).unwrap();
}

#[test]
fn the_principal_solution_is_the_best_below_the_vector() {
    let (solved, unsolved) = (Tally::default(), Tally::default());
    for_all(400, (vec(vec(entries(), 3), 0..4), vec(entries(), 3)), |(columns, b)| {
        let image = |x: &[MinPlus<i32>]| {
            let row =
                |row: usize| columns.iter().zip(x).map(|(column, x)| column[row].odot(x)).min();
            (0..3).map(|place| row(place).unwrap_or(Infinity)).collect_vec()
        };
        let candidates = columns.iter().map(|_| (-4..=4).map(Finite).chain([Infinity]));
        let stays_above = |x: &Vec<_>| image(x).iter().zip(&b).all(|(entry, bound)| entry >= bound);
        let allowed = candidates.multi_cartesian_product().filter(stays_above).collect_vec();

        let found = residuate(&columns, &b).unwrap();
        assert!(
            allowed.contains(&found.solution().to_vec())
                && found.image() == image(found.solution())
        );
        for (place, _) in columns.iter().enumerate().filter(|(_, column)| **column != [Infinity; 3])
        {
            assert!(allowed.iter().all(|x| x[place] >= found.solution()[place]));
        }
        assert_eq!(found.is_solution(), allowed.iter().any(|x| image(x) == b));
        solved.add(found.is_solution());
        unsolved.add(!found.is_solution());

        let mirrored = |vector: &[MinPlus<i32>]| {
            vector.iter().map(|entry| entry.map(|x| Dual(-x))).collect_vec()
        };
        let longest =
            residuate(&columns.iter().map(|column| mirrored(column)).collect_vec(), &mirrored(&b))
                .unwrap();
        assert_eq!(
            (longest.solution(), longest.unmet_rows()),
            (&mirrored(found.solution())[..], found.unmet_rows())
        );
    });
    solved.assert_at_least(15);
    unsolved.assert_at_least(15);
}

#[test]
fn numbers_are_groups() {
    assert_eq!(laws::group(&[-3, 0, 7]), Ok(()));
    assert_eq!(laws::group(&[-3, 7].map(|number| Dual(integer(number)))), Ok(()));
    assert_eq!(laws::group(&[-0.5, 0.0].map(|number| Real::new(number).unwrap())), Ok(()));
    let a = Matrix::from_rows([[Finite(1), Infinity], [Finite(0), Finite(2)]]).unwrap();
    assert_eq!(a.residuate(&[Finite(3), Finite(1)]).unwrap().solution(), [Finite(2), Finite(-1)]);
}

#[test]
fn matrices_print_as_their_users_write_them() {
    assert_eq!(
        Matrix::<MaxPlus<i32>>::identity(2).unwrap().display().to_string(),
        "0     -inf\n-inf  0\n"
    );
    assert_eq!(
        Matrix::<MinPlus<Bottleneck<i32>>>::identity(2).unwrap().display().to_string(),
        "inf  0\n0    inf\n"
    );
}
