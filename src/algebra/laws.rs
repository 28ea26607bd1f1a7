//! Checks of each trait's laws, for your own weights.
//!
//! A check tries every combination of the samples and returns the first law that fails, with its
//! counterexample. With the feature `proptest`, `for_all` draws the samples from a strategy.
//! [`checked_distances`](crate::paths::checked_distances) takes them from a graph.
//!
//! ```
//! use tropath::algebra::{Semigroup, laws};
//!
//! #[derive(Debug, Clone, PartialEq)]
//! struct Mean(i32);
//!
//! impl Semigroup for Mean {
//!     fn plus(&self, other: &Self) -> Self {
//!         Mean((self.0 + other.0) / 2)
//!     }
//! }
//!
//! let violation = laws::semigroup(&[Mean(0), Mean(8)]).unwrap_err();
//! assert_eq!(
//!     violation.to_string(),
//!     "the law `(a + b) + c = a + (b + c)` fails for a = Mean(0), b = Mean(0), c = Mean(8)"
//! );
//! ```

use std::fmt::{self, Debug};

use approx::RelativeEq;
use itertools::Itertools;

use super::law::Algebra;
pub use super::law::BrokenLaw;
use super::{
    Cancellative, Group, Guide, Idempotent, Law, MinPlus, Monoid, Natural, Number, Order,
    OrderedMonoid, OrderedSemigroup, Semigroup, Semiring, SemiringOn,
};
pub use crate::number::laws::field;

/// A law that does not hold, and the values that show it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for {counterexample}")]
pub struct Violation {
    law: &'static str,
    counterexample: String,
}

impl Violation {
    pub(super) fn new<W: Debug>(law: &'static str, values: &[W]) -> Self {
        let named = ["a", "b", "c", "d"].iter().zip(values);
        let counterexample = named.map(|(name, value)| format!("{name} = {value:?}")).join(", ");
        Self { law, counterexample }
    }

    /// The law, as a formula in `a`, `b` and `c`.
    pub fn law(&self) -> &str {
        self.law
    }

    /// The values of `a`, `b` and `c`.
    pub fn counterexample(&self) -> &str {
        &self.counterexample
    }
}

// `unwrap` and `?` in `main` print this form, so it is the readable one too.
impl Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Tries a law on all N-tuples of samples.
pub(crate) fn check<W: Debug, const N: usize>(
    samples: &[W],
    law: &'static str,
    holds: impl Fn([&W; N]) -> bool,
) -> Result<(), Violation> {
    if samples.is_empty() {
        return Err(Violation { law, counterexample: "want of samples".into() });
    }
    for values in (0..N).map(|_| samples).multi_cartesian_product() {
        if !holds(std::array::from_fn(|i| values[i])) {
            return Err(Violation::new(law, &values));
        }
    }
    Ok(())
}

/// Checks the laws of [`Semigroup`].
pub fn semigroup<W: Semigroup + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup_up_to(W::eq, samples)
}

fn semigroup_up_to<W: Semigroup + Debug>(
    equal: impl Fn(&W, &W) -> bool,
    samples: &[W],
) -> Result<(), Violation> {
    check(samples, "(a + b) + c = a + (b + c)", |[a, b, c]| {
        equal(&a.plus(b).plus(c), &a.plus(&b.plus(c)))
    })?;
    check(samples, "a + b = b + a", |[a, b]| equal(&a.plus(b), &b.plus(a)))
}

/// Checks the laws of [`Monoid`] and [`Semigroup`].
pub fn monoid<W: Monoid + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup(samples)?;
    check(samples, "neutral + a = a", |[a]| W::neutral().plus(a) == *a)
}

/// Checks the laws of [`Group`] and [`Monoid`].
pub fn group<W: Group + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    monoid(samples)?;
    check(samples, "a + opposite(a) = neutral", |[a]| a.plus(&a.opposite()) == W::neutral())
}

/// Checks [`Monoid::to_number`] and its inverse, and [`Semigroup::quick_cmp`].
pub fn numeric<W: Monoid + Ord + Debug>(samples: &[W]) -> Result<(), Violation> {
    check(samples, "quick_cmp agrees with cmp", |[a, b]| {
        a.quick_cmp(b).is_none_or(|order| order == a.cmp(b))
    })?;
    lengths(&samples.iter().cloned().map(MinPlus::Finite).collect_vec())
}

/// Checks that values which say that they are numbers add and compare as those numbers do.
fn lengths<S: Semiring + Debug>(samples: &[S]) -> Result<(), Violation> {
    let exact = |value: &S| Some(value.to_length()?.map(|number| number.to_rational()));
    check(samples, "(a ⊙ b) ⊕ c is the same on numbers", |[a, b, c]| {
        let (Some(x), Some(y), Some(z)) = (exact(a), exact(b), exact(c)) else { return true };
        let result = a.odot(b).oplus(c);
        let Some(length) = result.to_length() else { return true };
        if result.has_overflow() {
            return true;
        }
        let is_rounded = matches!(length, MinPlus::Finite(Number::Float(_)));
        let restored = length.finite().map_or(Some(S::zero()), |&number| S::from_length(number));
        (is_rounded || exact(&result) == Some(x.odot(&y).oplus(&z))) && restored == Some(result)
    })
}

/// Checks the laws of [`Cancellative`] and [`Semigroup`].
pub fn cancellative<W: Cancellative + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup(samples)?;
    check(samples, "a + c = b + c implies a = b", |[a, b, c]| a.plus(c) != b.plus(c) || a == b)
}

/// Checks the laws of [`Order`].
pub fn order<W: Semigroup + Debug>(order: impl Order<W>, samples: &[W]) -> Result<(), Violation> {
    order_up_to(order, |_, _| false, samples)
}

/// The same, where sums that `are_close` may be in the wrong order.
fn order_up_to<W: Semigroup + Debug>(
    order: impl Order<W>,
    are_close: impl Fn(&W, &W) -> bool,
    samples: &[W],
) -> Result<(), Violation> {
    let le = |a: &W, b: &W| order.at_most(a, b);
    check(samples, "a <= a", |[a]| le(a, a))?;
    check(samples, "a <= b and b <= c imply a <= c", |[a, b, c]| {
        !(le(a, b) && le(b, c)) || le(a, c)
    })?;
    check(samples, "a <= b implies a + c <= b + c", |[a, b, c]| {
        !le(a, b) || le(&a.plus(c), &b.plus(c)) || are_close(&a.plus(c), &b.plus(c))
    })
}

/// Checks the laws of [`OrderedSemigroup`] and [`Semigroup`].
pub fn ordered_semigroup<W: OrderedSemigroup + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup(samples)?;
    order(Natural, samples)?;
    check(samples, "a <= b and b <= a imply a = b", |[a, b]| !(a.le(b) && b.le(a)) || a == b)
}

/// Checks the laws of [`OrderedMonoid`] and of the traits that it builds on.
pub fn ordered_monoid<W: OrderedMonoid + Debug>(samples: &[W]) -> Result<(), Violation> {
    monoid(samples)?;
    ordered_semigroup(samples)
}

/// Checks the laws of [`OrderedMonoid`] for a weight whose sums are rounded, such as
/// [`Real`](super::Real). The tolerance is that of [`rounded_semiring`].
pub fn rounded_monoid<W>(samples: &[W], tolerance: f64) -> Result<(), Violation>
where
    W: OrderedMonoid + RelativeEq<Epsilon = f64> + Debug,
{
    let equal = within(tolerance)?;
    semigroup_up_to(&equal, samples)?;
    check(samples, "neutral + a = a", |[a]| equal(&W::neutral().plus(a), a))?;
    order_up_to(Natural, &equal, samples)
}

/// Checks the laws of [`Semiring`], its star among them.
pub fn closed_semiring<S: Semiring + Debug>(samples: &[S]) -> Result<(), Violation> {
    closed_semiring_on(&Natural, samples)?;
    lengths(samples)
}

/// [`closed_semiring`], for a semiring that is a value.
pub fn closed_semiring_on<S: Clone + PartialEq + Debug>(
    semiring: &impl SemiringOn<S>,
    samples: &[S],
) -> Result<(), Violation> {
    Samples { algebra: Algebra { semiring, are_close: None }, samples }.closed()
}

/// [`closed_semiring_on`], for weights that are rounded. For a type's own [`Semiring`], pass
/// [`Natural`].
///
/// The two sides of a law may differ by `tolerance`, absolutely or relatively, as
/// [`approx::RelativeEq`] has it. So the samples must be far larger than that. Only a product with
/// `zero()` must be exact.
///
/// ```
/// use tropath::algebra::{Natural, RealPlusTimes, laws};
///
/// let samples = [0.1, 0.2, 0.3].map(|value| RealPlusTimes::new(value).unwrap());
/// assert!(laws::closed_semiring(&samples).is_err());
/// laws::rounded_semiring(&Natural, &samples, 1e-12)?;
/// # Ok::<(), laws::Violation>(())
/// ```
pub fn rounded_semiring<S: Clone + RelativeEq<Epsilon = f64> + Debug>(
    semiring: &impl SemiringOn<S>,
    samples: &[S],
    tolerance: f64,
) -> Result<(), Violation> {
    let are_close = within(tolerance)?;
    Samples { algebra: Algebra { semiring, are_close: Some(&are_close) }, samples }.closed()
}

/// Equality up to a tolerance. One of 1 or more would let almost any law pass.
fn within<S: RelativeEq<Epsilon = f64>>(
    tolerance: f64,
) -> Result<impl Fn(&S, &S) -> bool, Violation> {
    if !(0.0..1.0).contains(&tolerance) {
        let counterexample = format!("tolerance = {tolerance}");
        return Err(Violation { law: "0 <= tolerance < 1", counterexample });
    }
    Ok(move |a: &S, b: &S| a.relative_eq(b, tolerance, tolerance))
}

/// Checks the laws of [`Idempotent`] and [`Semiring`].
pub fn idempotent<S: Idempotent + Debug>(samples: &[S]) -> Result<(), Violation> {
    Samples { algebra: Algebra::natural(), samples }.keep(&Law::IDEMPOTENT)?;
    closed_semiring(samples)
}

/// Checks the laws of a semiring like (min,+): those of [`Semiring`] but for its star, an
/// idempotent `⊕` and a commutative `⊙`.
pub fn semiring<S: Semiring + Debug>(samples: &[S]) -> Result<(), Violation> {
    let natural = Samples { algebra: Algebra::natural(), samples };
    natural.keep(&Law::SUM_ASSOCIATES)?;
    natural.keep(&Law::SUM_COMMUTES)?;
    natural.keep(&Law::IDEMPOTENT)?;
    natural.keep(&Law::ZERO_IS_NEUTRAL)?;
    natural.keep(&Law::PRODUCT_ASSOCIATES)?;
    check(samples, "a ⊙ b = b ⊙ a", |[a, b]| a.odot(b) == b.odot(a))?;
    natural.multiply_from_the_left()
}

/// Weights of a semiring, on which its laws are tried.
struct Samples<'a, S, R> {
    algebra: Algebra<'a, S, R>,
    samples: &'a [S],
}

impl<S: Clone + PartialEq + Debug, R: SemiringOn<S>> Samples<'_, S, R> {
    fn keep<const N: usize>(&self, law: &Law<S, N, R>) -> Result<(), Violation> {
        check(self.samples, law.formula, |weights| (law.holds)(&self.algebra, weights))
    }

    /// The laws of a factor on the left, and that of [`Semiring::absorbs`].
    fn multiply_from_the_left(&self) -> Result<(), Violation> {
        self.keep(&Law::ONE_ON_THE_LEFT)?;
        self.keep(&Law::ZERO_ON_THE_LEFT)?;
        self.keep(&Law::LEFT_DISTRIBUTIVE)?;
        self.keep(&Law::ABSORBS)
    }

    /// All laws of a semiring and of its star.
    fn closed(&self) -> Result<(), Violation> {
        self.keep(&Law::SUM_ASSOCIATES)?;
        self.keep(&Law::SUM_COMMUTES)?;
        self.keep(&Law::ZERO_IS_NEUTRAL)?;
        self.keep(&Law::PRODUCT_ASSOCIATES)?;
        self.multiply_from_the_left()?;
        self.keep(&Law::ONE_ON_THE_RIGHT)?;
        self.keep(&Law::ZERO_ON_THE_RIGHT)?;
        self.keep(&Law::RIGHT_DISTRIBUTIVE)?;
        let algebra = &self.algebra;
        check(&[algebra.zero()], "zero* = one", |[zero]| {
            algebra.semiring.star(zero).is_some_and(|star| algebra.equal(&star, &algebra.one()))
        })?;
        self.keep(&Law::STAR_UNFOLDS)?;
        self.keep(&Law::STAR_OF_A_SUM)
    }
}

/// Checks the laws of [`Guide`] and [`Order`], on samples that are at least `neutral()`.
pub fn guide<W: Monoid + Debug>(guide: impl Guide<W>, samples: &[W]) -> Result<(), Violation> {
    order(&guide, samples)?;
    check(samples, "a < b implies rank(a) <= rank(b)", |[a, b]| {
        !guide.less(a, b) || guide.rank(a) <= guide.rank(b)
    })?;
    check(samples, "neutral <= meet(a, b) <= a, b", |[a, b]| {
        let meet = guide.meet(a, b);
        guide.at_most(&W::neutral(), &meet) && guide.at_most(&meet, a) && guide.at_most(&meet, b)
    })?;
    let key = |pair: [&W; 2]| {
        let mut key = Vec::new();
        guide.encode(pair.into_iter(), &mut key).then_some(key)
    };
    let extras = samples.iter().cloned().chain([W::neutral()]).collect_vec();
    check(samples, "(a, b) and (c, d) compare alike if they have the same key", |[a, b, c, d]| {
        let agree = |(x, y): (&W, &W)| {
            guide.compare(&a.plus(x), &b.plus(y)) == guide.compare(&c.plus(x), &d.plus(y))
        };
        key([a, b]).is_none_or(|first_key| Some(first_key) != key([c, d]))
            || extras.iter().cartesian_product(&extras).all(agree)
    })
}

/// Runs one of this module's checks on triples drawn from a strategy, with a fixed seed, and
/// shrinks a counterexample.
///
/// ```
/// use proptest::prelude::*;
/// use tropath::algebra::{MinPlus, laws};
///
/// laws::for_all((-99..99_i64).prop_map(MinPlus::Finite), laws::semiring)?;
/// # Ok::<(), laws::Violation>(())
/// ```
#[cfg(feature = "proptest")]
pub fn for_all<S: proptest::strategy::Strategy>(
    strategy: S,
    laws: impl Fn(&[S::Value]) -> Result<(), Violation>,
) -> Result<(), Violation> {
    use proptest::test_runner::{
        Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner,
    };

    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&proptest::array::uniform3(strategy), |triple| {
        laws(&triple).map_err(|violation| TestCaseError::fail(violation.to_string()))
    });
    match outcome {
        Ok(()) => Ok(()),
        Err(TestError::Fail(reason, triple)) => {
            laws(&triple)?;
            Err(Violation {
                law: "equal input gives equal output",
                counterexample: reason.to_string(),
            })
        }
        Err(TestError::Abort(reason)) => {
            Err(Violation { law: "the strategy gives values", counterexample: reason.to_string() })
        }
    }
}
