//! The Viterbi semiring (max,×) on probabilities, for most reliable paths.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::algebra::{Compared, Idempotent, Monoid, Semigroup, Semiring, Threads};
use crate::number::{Field, Rational, Shown};
use crate::{Error, Result};

/// The exact probability that a path works. `⊙` multiplies and `⊕` takes the greater, so the star
/// holds the most reliable paths.
///
/// It is also an ordered [`Monoid`], whose `plus` is `⊙`. Smaller is better, so the greater
/// probability is the smaller weight.
///
/// ```
/// use tropath::{algebra::Reliability, number::parse_rational, prelude::*};
///
/// let relay = Reliability::new(parse_rational("0.9")?)?;
/// let direct = Reliability::new(parse_rational("0.8")?)?;
/// assert_eq!(relay.odot(&relay).oplus(&direct).to_string(), "81/100");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reliability<Q: Field = Rational>(Compared<Q>);

impl<Q: Field> Reliability<Q> {
    /// The probability as a weight.
    ///
    /// # Errors
    ///
    /// Unless the probability is from 0 to 1.
    pub fn new(probability: Q) -> Result<Self> {
        if probability.sign().is_lt() || probability.minus(&Q::integer(1)).sign().is_gt() {
            return Err(Error::invalid(format!(
                "expected a probability from 0 to 1, found {probability}"
            )));
        }
        Ok(Self(Compared(probability)))
    }

    /// The probability.
    pub fn get(&self) -> &Q {
        &self.0.0
    }
}

impl<Q: Field> Ord for Reliability<Q> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<Q: Field> PartialOrd for Reliability<Q> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Q: Field> Hash for Reliability<Q> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.get().hash(state);
    }
}

impl<Q: Field> Semigroup for Reliability<Q> {
    fn plus(&self, other: &Self) -> Self {
        self.odot(other)
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Q: Field> Monoid for Reliability<Q> {
    fn neutral() -> Self {
        Self::one()
    }
}

impl<Q: Field> Semiring for Reliability<Q> {
    fn zero() -> Self {
        Self(Compared(Q::neutral()))
    }

    fn one() -> Self {
        Self(Compared(Q::integer(1)))
    }

    fn oplus(&self, other: &Self) -> Self {
        Self((&self.0).max(&other.0).clone())
    }

    fn odot(&self, other: &Self) -> Self {
        Self(Compared(self.get().times(other.get())))
    }

    fn absorbs(&self, other: &Self) -> bool {
        self.0 >= other.0
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl<Q: Field> Idempotent for Reliability<Q> {}

impl<Q: Field> fmt::Display for Reliability<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Shown(self.get()).fmt(f)
    }
}
