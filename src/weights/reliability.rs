//! The Viterbi semiring (max,×) on probabilities, for most reliable paths.

use std::fmt;

use crate::algebra::{Compared, Idempotent, Semiring, Threads};
use crate::number::{Field, Rational, Shown};
use crate::{Error, Result};

/// The exact probability that a path works. `⊙` multiplies and `⊕` takes the greater, so the star
/// holds the most reliable paths.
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
