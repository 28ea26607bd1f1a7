//! Semirings in floating point, and the law checks that take a tolerance.

use approx::assert_relative_eq;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::Error;
use tropath::algebra::{
    Lexicographic, LogWeight, PlusTimes, Real, RealPlusTimes, RealReliability, SemiringOn, laws,
};
use tropath::num_traits::ToPrimitive;
use tropath::paths::distances;
use tropath::prelude::*;

use crate::support::{Tally, assert_error, for_all, inputs, integer};

#[test]
fn rounded_weights_keep_their_laws_only_up_to_a_tolerance() {
    let inexact = Tally::default();
    for_all(60, vec((0..=10).prop_map(|tenths| f64::from(tenths) / 10.0), 3), |chances| {
        fn each<S>(chances: &[f64], weight: fn(f64) -> tropath::Result<S>) -> Vec<S> {
            chances.iter().map(|&chance| weight(chance).unwrap()).collect()
        }
        let sums = each(&chances, RealPlusTimes::new);
        let maxima = each(&chances, RealReliability::new);
        let costs = each(&chances, LogWeight::from_probability);
        let lengths = each(&chances, |length| Real::new(length).map(MinPlus::Finite));
        assert_eq!(laws::rounded_semiring(&Natural, &sums, 1e-12), Ok(()));
        assert_eq!(laws::rounded_semiring(&Natural, &maxima, 1e-12), Ok(()));
        assert_eq!(laws::rounded_semiring(&Natural, &costs, 1e-12), Ok(()));
        assert_eq!(laws::rounded_semiring(&Natural, &lengths, 1e-12), Ok(()));
        assert_eq!(laws::rounded_monoid(&each(&chances, Real::new), 1e-12), Ok(()));
        assert_eq!(laws::rounded_monoid(&maxima, 1e-12), Ok(()));
        inexact
            .add(laws::closed_semiring(&sums).is_err() && laws::closed_semiring(&costs).is_err());
    });
    inexact.assert_at_least(30);
}

/// (+,×), with an error in its sum or in its star.
struct Sloppy {
    in_sum: f64,
    in_star: f64,
}

impl SemiringOn<f64> for Sloppy {
    fn zero(&self) -> f64 {
        0.0
    }

    fn one(&self) -> f64 {
        1.0
    }

    fn oplus(&self, a: &f64, b: &f64) -> f64 {
        a + b - self.in_sum * a * b
    }

    fn odot(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn star(&self, a: &f64) -> Option<f64> {
        (*a < 1.0).then(|| 1.0 / (1.0 - a) + self.in_star * a)
    }
}

#[test]
fn a_wrong_rounded_semiring_still_fails() {
    let broken = |in_sum, in_star, tolerance| {
        let outcome =
            laws::rounded_semiring(&Sloppy { in_sum, in_star }, &[0.1, 0.3, 0.55], tolerance);
        outcome.err().map(|violation| violation.law().to_owned())
    };
    assert_eq!(broken(0.0, 0.0, 1e-9), None);
    assert_eq!(broken(1e-6, 0.0, 1e-9).unwrap(), "a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)");
    assert!(broken(0.0, 1e-6, 1e-9).unwrap().starts_with("a* ="));
    assert_eq!(broken(0.0, 1e-6, 1e-4), None);
    for tolerance in [-1.0, 1.0, f64::NAN] {
        assert_eq!(broken(1.0, 0.0, tolerance).unwrap(), "0 <= tolerance < 1");
    }
}

#[test]
fn rounded_sums_are_near_the_exact_ones() {
    let (finite, endless) = (Tally::default(), Tally::default());
    for_all(150, inputs::graphs(6, 12, 1..=9_i32), |graph| {
        let control = Control::new();
        let exact = graph.map(|&tenths| integer(tenths.into()) / integer(10));
        let chances = graph.map(|&tenths| f64::from(tenths) / 10.0);
        let sums = chances.try_map(|&chance| RealPlusTimes::new(chance)).unwrap();
        let costs = chances.try_map(|&chance| LogWeight::from_probability(chance)).unwrap();
        let exact = distances::<PlusTimes, _>(&exact, "t", Direction::Toward, &control);
        let sums = distances::<RealPlusTimes, _>(&sums, "t", Direction::Toward, &control);
        let costs = distances::<LogWeight, _>(&costs, "t", Direction::Toward, &control);
        endless.add(exact.is_err());
        let Ok(exact) = exact else {
            return assert!(matches!(
                (sums, costs),
                (Err(Error::NoStar(_)), Err(Error::NoStar(_)))
            ));
        };
        for (exact, sum, cost) in itertools::izip!(&exact, sums.unwrap(), costs.unwrap()) {
            let exact = exact.get().to_f64().unwrap();
            assert_relative_eq!(sum.get(), exact, max_relative = 1e-9);
            assert_relative_eq!(cost.probability(), exact, max_relative = 1e-9);
            finite.add(exact > 1.0);
        }
    });
    finite.assert_at_least(30);
    endless.assert_at_least(20);
}

#[test]
fn a_closed_chain_has_no_star_though_its_sum_is_rounded_below_1() {
    let tenths = Digraph::from_iter([("a", "a", RealPlusTimes::new(0.1).unwrap()); 10]);
    let sum = tenths.to_matrix::<RealPlusTimes>().unwrap();
    assert!(sum[(0, 0)].get() < 1.0);
    assert!(matches!(kleene_star(&sum), Err(Error::NoStar(_))));
}

#[test]
fn no_sum_and_no_input_becomes_infinite_in_silence() {
    fn twice<S: Semiring>(weight: S) -> tropath::Result<Vec<S>> {
        let graph = Digraph::from_iter([("s", "a", weight.clone()), ("a", "t", weight)]);
        distances(&graph, "t", Direction::Toward, &Control::new())
    }
    assert_eq!(twice(RealPlusTimes::new(1e200).unwrap()), Err(Error::Overflow));
    assert_eq!(twice(LogWeight::new(1e308).unwrap()), Err(Error::Overflow));
    assert_eq!(twice(LogWeight::new(900.0).unwrap()).unwrap()[0].get(), 1800.0);
    assert_error(RealPlusTimes::new(f64::NAN), "finite");
    assert_error(LogWeight::new(f64::NEG_INFINITY), "finite");
    assert_error(LogWeight::from_probability(-0.5), "from 0 to 1");
    assert_error(RealReliability::new(f64::NAN), "from 0 to 1");
    assert_eq!(LogWeight::from_probability(0.0), Ok(LogWeight::zero()));
}

#[test]
fn a_rounded_reliability_leads_a_pair() {
    let links =
        Digraph::from_iter([("s", "a", (0.5, 1)), ("a", "t", (0.5, 1)), ("s", "t", (0.25, 5))]);
    let links =
        links.map(|&(chance, length)| Lexicographic(RealReliability::new(chance).unwrap(), length));
    assert_eq!(
        dijkstra(&links, "t").unwrap().distances(&links).unwrap()[0].to_string(),
        "(0.25, 2)"
    );
}
