//! Each shipped weight keeps its laws, and the checker catches a weight that breaks any one.

use std::cmp::Ordering;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use tropath::algebra::laws::{self, Violation};
use tropath::algebra::{
    Boolean, Bottleneck, Cancellative, Dual, Lexicographic, OrderedMonoid, Perturbed,
    PerturbedOrder, Real,
};
use tropath::number::{BigInt, Field};
use tropath::prelude::*;

use crate::support::{for_all, inputs, integer, parse};

fn holds<W: Debug>(
    weights: impl Strategy<Value = W>,
    laws: impl Fn(&[W]) -> Result<(), Violation>,
) {
    for_all(25, vec(weights, 3), |samples| assert_eq!(laws(&samples), Ok(())));
}

fn partially_ordered<W: OrderedMonoid + Debug>(weights: impl Strategy<Value = W>) {
    holds(&weights, laws::ordered_monoid);
    holds(vec(weights, 0..4).prop_map(Pareto::from_iter), laws::semiring);
}

fn totally_ordered<W: OrderedMonoid + Ord + Debug>(weights: impl Strategy<Value = W>) {
    let or_infinity = |weight: Option<W>| weight.map_or(MinPlus::Infinity, MinPlus::Finite);
    holds(proptest::option::weighted(0.8, &weights).prop_map(or_infinity), laws::semiring);
    partially_ordered(weights);
}

fn like_numbers<W: OrderedMonoid + Ord + Cancellative + Debug>(weights: impl Strategy<Value = W>) {
    holds(&weights, laws::cancellative);
    totally_ordered(weights);
}

fn fractions<Q: Field>() -> impl Strategy<Value = Q> {
    // Near the ends of the machine integers too, where the back ends change their method.
    let part = || prop_oneof![1..5_i128, Just(i64::MAX.into()), Just(i128::MAX)];
    (-2..3_i8, part(), part()).prop_map(|(sign, numerator, denominator)| {
        Q::from_rational(&Rational::new(BigInt::from(numerator) * sign, denominator.into()))
    })
}

fn field<Q: Field>() {
    like_numbers(fractions::<Q>());
    for_all(300, (fractions::<Q>(), fractions::<Q>()), |(a, b)| {
        let (x, y) = (a.to_rational(), b.to_rational());
        let results = [a.plus(&b), a.minus(&b), a.times(&b), a.negated()];
        assert_eq!(results.map(|value| value.to_rational()), [&x + &y, &x - &y, &x * &y, -&x]);
        assert_eq!((a.cmp(&b), a.sign()), (x.cmp(&y), x.cmp(&integer(0))));
    });
}

#[test]
fn numbers_keep_the_laws() {
    field::<Rational>();
    #[cfg(feature = "malachite")]
    field::<malachite::Rational>();
    like_numbers(-9..9_i32);
    like_numbers(0..9_u64);
    like_numbers((0..9_u64).prop_map(std::time::Duration::from_millis));
    like_numbers(any::<i64>().prop_map(BigInt::from));
    // Sums of quarters are not rounded.
    like_numbers((-20..20).prop_map(|quarters| Real::new(f64::from(quarters) / 4.0).unwrap()));
}

#[test]
fn constructions_keep_the_laws() {
    like_numbers((-9..9_i32).prop_map(Dual));
    like_numbers((0..3_i32, -3..3_i32).prop_map(|(a, b)| Lexicographic(a, b)));
    like_numbers((0..3_i32, 0..4_usize).prop_map(|(weight, arc)| Perturbed::new(weight, arc)));
    totally_ordered(any::<bool>().prop_map(Boolean));
    holds(any::<bool>().prop_map(Boolean), laws::semiring);
    let capacities =
        || prop_oneof![Just(Bottleneck::Unlimited), (0..5).prop_map(Bottleneck::Capacity)];
    totally_ordered(capacities());
    totally_ordered((0..3_i32, capacities()).prop_map(|(a, b)| Lexicographic(a, b)));
    partially_ordered((0..4_i32, capacities()).prop_map(|(a, b)| Product(a, b)));
    holds((0..4_i32, 0..4_i32).prop_map(|(a, b)| Product(a, b)), laws::cancellative);
}

#[test]
fn functions_keep_the_laws_on_a_box() {
    let mut parameters = ParameterBox::new();
    parameters.set(Variable::numbered(1), parse("[-1, 2]")).unwrap();
    holds(inputs::affine(2, -1..3), |samples| {
        laws::monoid(samples)?;
        laws::cancellative(samples)?;
        laws::order(&parameters, samples)
    });
    let perturbed =
        (inputs::affine(2, 0..2), 0..3_usize).prop_map(|(f, arc)| Perturbed::new(f, arc));
    holds(perturbed, |samples| laws::order(PerturbedOrder(&parameters), samples));
    holds(inputs::polynomials(2), |samples| {
        laws::semiring(samples)?;
        laws::monoid(samples)?;
        laws::order(&parameters, samples)
    });
}

#[test]
fn infinitesimals_compare_like_powers_of_a_large_number() {
    let indices = || vec(0..5_u32, 0..5);
    for_all(300, [indices(), indices(), indices()], |[common, a, b]| {
        let extended = |start: &Perturbed<i32>, indices: &[u32]| {
            indices
                .iter()
                .fold(start.clone(), |sum, &index| sum.plus(&Perturbed::new(0, index as usize)))
        };
        let value = |indices: &[u32]| indices.iter().map(|&index| 10_u32.pow(index)).sum::<u32>();
        let start = extended(&Perturbed::neutral(), &common);
        assert_eq!(extended(&start, &a).cmp(&extended(&start, &b)), value(&a).cmp(&value(&b)));
    });
}

#[test]
fn an_overflow_stays_one_and_nan_stays_out() {
    assert!(100_i8.plus(&100).plus(&-100).overflowed());
    assert!((-100_i8).plus(&-100).plus(&100).overflowed());
    let [large, opposite] = [1e308, -1e308].map(|value| Real::new(value).unwrap());
    assert!(large.plus(&large).plus(&opposite).overflowed());
    assert!(
        [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].iter().all(|&value| Real::new(value).is_err())
    );
}

#[test]
fn reals_are_equal_only_exactly_and_close_by_approx() {
    let [a, b, c] = [0.1, 0.2, 0.3].map(|value| MinPlus::Finite(Real::new(value).unwrap()));
    assert_ne!(a.odot(&b), c);
    approx::assert_relative_eq!(a.odot(&b), c);
    approx::assert_abs_diff_ne!(c, MinPlus::Infinity);
    let matrix = |entry| Matrix::from_rows([[entry]]).unwrap();
    approx::assert_ulps_eq!(matrix(a.odot(&b)), matrix(c));
}

/// Small numbers, with the flaw of this number in one operation.
#[derive(Debug, Clone, PartialEq)]
struct Flawed<const FLAW: usize>(i32);

impl<const FLAW: usize> Semigroup for Flawed<FLAW> {
    fn plus(&self, &Self(b): &Self) -> Self {
        Self(match FLAW {
            1 => (self.0 - b).abs(),
            2 => self.0,
            3 => self.0 + b + 1,
            4 => self.0.max(b),
            5 => (self.0 + b) % 4,
            _ => self.0 + b,
        })
    }
}

impl<const FLAW: usize> Monoid for Flawed<FLAW> {
    fn neutral() -> Self {
        Self(0)
    }
}

impl<const FLAW: usize> Cancellative for Flawed<FLAW> {}

impl<const FLAW: usize> PartialOrd for Flawed<FLAW> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let order = self.0.cmp(&other.0);
        match FLAW {
            6 => order.is_ne().then_some(order),
            7 => (self.0.abs_diff(other.0) <= 1).then_some(order),
            8 => Some(Ordering::Equal),
            _ => Some(order),
        }
    }
}

const INFINITY: i32 = 1000;

impl<const FLAW: usize> Semiring for Flawed<FLAW> {
    fn zero() -> Self {
        Self(if FLAW == 12 { 2 } else { INFINITY })
    }

    fn one() -> Self {
        Self(if FLAW == 15 { 1 } else { 0 })
    }

    fn oplus(&self, &Self(b): &Self) -> Self {
        Self(match FLAW {
            9 => (self.0 + b) / 2,
            10 => self.0,
            11 => self.0 + b,
            _ => self.0.min(b),
        })
    }

    fn odot(&self, &Self(b): &Self) -> Self {
        Self(match FLAW {
            13 => (self.0 - b).abs(),
            14 => self.0,
            16 => self.0 + b,
            17 if self.0.max(b) < INFINITY => (self.0 + b) % 4,
            _ => (self.0 + b).min(INFINITY),
        })
    }

    fn absorbs(&self, other: &Self) -> bool {
        if FLAW == 18 { self.0 < other.0 } else { self.0 <= other.0 }
    }
}

fn broken_law<const FLAW: usize>() -> Option<String> {
    let samples = [0, 1, 2, 3].map(Flawed::<FLAW>);
    let outcome = laws::ordered_monoid(&samples)
        .and(laws::cancellative(&samples))
        .and(laws::semiring(&samples));
    outcome.err().map(|violation| violation.law().into())
}

#[test]
fn the_checker_names_each_broken_law() {
    assert_eq!(broken_law::<0>(), None);
    let expected = [
        (broken_law::<1>(), "(a + b) + c = a + (b + c)"),
        (broken_law::<2>(), "a + b = b + a"),
        (broken_law::<3>(), "neutral + a = a"),
        (broken_law::<4>(), "a + c = b + c implies a = b"),
        (broken_law::<5>(), "a <= b implies a + c <= b + c"),
        (broken_law::<6>(), "a <= a"),
        (broken_law::<7>(), "a <= b and b <= c imply a <= c"),
        (broken_law::<8>(), "a <= b and b <= a imply a = b"),
        (broken_law::<9>(), "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)"),
        (broken_law::<10>(), "a ⊕ b = b ⊕ a"),
        (broken_law::<11>(), "a ⊕ a = a"),
        (broken_law::<12>(), "zero ⊕ a = a"),
        (broken_law::<13>(), "(a ⊙ b) ⊙ c = a ⊙ (b ⊙ c)"),
        (broken_law::<14>(), "a ⊙ b = b ⊙ a"),
        (broken_law::<15>(), "one ⊙ a = a"),
        (broken_law::<16>(), "zero ⊙ a = zero"),
        (broken_law::<17>(), "a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)"),
        (broken_law::<18>(), "a absorbs b exactly if a ⊕ b = a"),
    ];
    for (found, law) in expected {
        assert_eq!(found.as_deref(), Some(law));
    }
    assert!(laws::monoid::<i32>(&[]).is_err());
}

#[cfg(feature = "proptest")]
#[test]
fn the_checker_shrinks_a_counterexample_from_a_strategy() {
    assert_eq!(laws::for_all((0..99).prop_map(Flawed::<0>), laws::ordered_monoid), Ok(()));
    let violation = laws::for_all((0..99).prop_map(Flawed::<2>), laws::semigroup).unwrap_err();
    assert_eq!(violation.counterexample(), "a = Flawed(0), b = Flawed(1)");
}
