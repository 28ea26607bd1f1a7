//! Checks of each trait's laws, for your own weights.
//!
//! A check tries every triple of the samples and returns the first law that fails, with its
//! counterexample. With the feature `proptest`, `for_all` draws the samples from a strategy.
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

use itertools::Itertools;

use super::{
    Cancellative, Monoid, Natural, Order, OrderedMonoid, OrderedSemigroup, Semigroup, Semiring,
};

/// A law that does not hold, and the values that show it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for {counterexample}")]
pub struct Violation {
    law: &'static str,
    counterexample: String,
}

impl Violation {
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

fn check<W: Debug, const N: usize>(
    samples: &[W],
    law: &'static str,
    holds: impl Fn([&W; N]) -> bool,
) -> Result<(), Violation> {
    if samples.is_empty() {
        return Err(Violation { law, counterexample: "want of samples".into() });
    }
    for values in (0..N).map(|_| samples).multi_cartesian_product() {
        if !holds(std::array::from_fn(|i| values[i])) {
            let named = ["a", "b", "c"].iter().zip(values);
            let counterexample =
                named.map(|(name, value)| format!("{name} = {value:?}")).join(", ");
            return Err(Violation { law, counterexample });
        }
    }
    Ok(())
}

/// Checks the laws of [`Semigroup`].
pub fn semigroup<W: Semigroup + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    check(samples, "(a + b) + c = a + (b + c)", |[a, b, c]| {
        a.plus(b).plus(c) == a.plus(&b.plus(c))
    })?;
    check(samples, "a + b = b + a", |[a, b]| a.plus(b) == b.plus(a))
}

/// Checks the laws of [`Monoid`] and [`Semigroup`].
pub fn monoid<W: Monoid + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup(samples)?;
    check(samples, "neutral + a = a", |[a]| W::neutral().plus(a) == *a)
}

/// Checks the laws of [`Cancellative`] and [`Semigroup`].
pub fn cancellative<W: Cancellative + PartialEq + Debug>(samples: &[W]) -> Result<(), Violation> {
    semigroup(samples)?;
    check(samples, "a + c = b + c implies a = b", |[a, b, c]| a.plus(c) != b.plus(c) || a == b)
}

/// Checks the laws of [`Order`].
pub fn order<W: Semigroup + Debug>(order: impl Order<W>, samples: &[W]) -> Result<(), Violation> {
    let le = |a: &W, b: &W| order.at_most(a, b);
    check(samples, "a <= a", |[a]| le(a, a))?;
    check(samples, "a <= b and b <= c imply a <= c", |[a, b, c]| {
        !(le(a, b) && le(b, c)) || le(a, c)
    })?;
    check(samples, "a <= b implies a + c <= b + c", |[a, b, c]| {
        !le(a, b) || le(&a.plus(c), &b.plus(c))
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

/// Checks the laws of [`Semiring`].
pub fn semiring<S: Semiring + Debug>(samples: &[S]) -> Result<(), Violation> {
    check(samples, "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)", |[a, b, c]| {
        a.oplus(b).oplus(c) == a.oplus(&b.oplus(c))
    })?;
    check(samples, "a ⊕ b = b ⊕ a", |[a, b]| a.oplus(b) == b.oplus(a))?;
    check(samples, "a ⊕ a = a", |[a]| a.oplus(a) == *a)?;
    check(samples, "zero ⊕ a = a", |[a]| S::zero().oplus(a) == *a)?;
    check(samples, "(a ⊙ b) ⊙ c = a ⊙ (b ⊙ c)", |[a, b, c]| {
        a.odot(b).odot(c) == a.odot(&b.odot(c))
    })?;
    check(samples, "a ⊙ b = b ⊙ a", |[a, b]| a.odot(b) == b.odot(a))?;
    check(samples, "one ⊙ a = a", |[a]| S::one().odot(a) == *a)?;
    check(samples, "zero ⊙ a = zero", |[a]| S::zero().odot(a) == S::zero())?;
    check(samples, "a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)", |[a, b, c]| {
        a.odot(&b.oplus(c)) == a.odot(b).oplus(&a.odot(c))
    })?;
    check(samples, "a absorbs b exactly if a ⊕ b = a", |[a, b]| {
        a.absorbs(b) == (a.oplus(b) == *a)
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
