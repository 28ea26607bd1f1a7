//! The semirings of `--semiring` that have no variables. They are one semiring here, whose weights say
//! which they are, so that the algorithms are compiled only once for all of them.

use itertools::Itertools;
use serde_json::Value;
use tropath::algebra::{
    Boolean, Bottleneck, Counted, LeastWalks, PlusTimes, Reliability, SemiringOn, Threads,
};
use tropath::io::Quantity;
use tropath::prelude::*;

use crate::output::notation::Notation;
use crate::output::style::Style;

/// One of those semirings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Other {
    Widest,
    Reliable,
    PlusTimes,
    Counted,
    Least(LeastWalks),
    Boolean,
}

/// A weight of one of them.
#[derive(Clone, PartialEq)]
pub(crate) enum Weight {
    Widest(MinPlus<Bottleneck<Rational>>),
    Reliable(Reliability),
    PlusTimes(PlusTimes),
    Counted(Counted<Rational>),
    Least(Vec<Rational>),
    Boolean(Boolean),
}

/// Evaluates `$body` on the semiring and the weights inside. `$wrap` makes a [`Weight`] of that kind.
macro_rules! inside {
    ($other:expr, $semiring:ident, $wrap:pat, [$($weight:ident),*] => $body:expr) => {
        match $other {
            Other::Widest => inside!(@kind Widest, Natural, $semiring, $wrap, [$($weight),*] => $body),
            Other::Reliable => inside!(@kind Reliable, Natural, $semiring, $wrap, [$($weight),*] => $body),
            Other::PlusTimes => inside!(@kind PlusTimes, Natural, $semiring, $wrap, [$($weight),*] => $body),
            Other::Counted => inside!(@kind Counted, Natural, $semiring, $wrap, [$($weight),*] => $body),
            Other::Least(walks) => inside!(@kind Least, walks, $semiring, $wrap, [$($weight),*] => $body),
            Other::Boolean => inside!(@kind Boolean, Natural, $semiring, $wrap, [$($weight),*] => $body),
        }
    };
    (@kind $kind:ident, $value:expr, $semiring:ident, $wrap:pat, [$($weight:ident),*] => $body:expr) => {{
        let ($semiring, $wrap) = ($value, Weight::$kind);
        $(let Weight::$kind($weight) = $weight else { unreachable!("all weights are of one kind") };)*
        $body
    }};
}

impl SemiringOn<Weight> for Other {
    fn zero(&self) -> Weight {
        inside!(*self, semiring, wrap, [] => wrap(semiring.zero()))
    }

    fn one(&self) -> Weight {
        inside!(*self, semiring, wrap, [] => wrap(semiring.one()))
    }

    fn oplus(&self, a: &Weight, b: &Weight) -> Weight {
        inside!(*self, semiring, wrap, [a, b] => wrap(semiring.oplus(a, b)))
    }

    fn odot(&self, a: &Weight, b: &Weight) -> Weight {
        inside!(*self, semiring, wrap, [a, b] => wrap(semiring.odot(a, b)))
    }

    fn star(&self, a: &Weight) -> Option<Weight> {
        inside!(*self, semiring, wrap, [a] => semiring.star(a).map(wrap))
    }

    fn star_terms(&self) -> Option<usize> {
        if let Self::Least(LeastWalks(count)) = self { Some(*count) } else { None }
    }

    fn absorbs(&self, a: &Weight, b: &Weight) -> bool {
        inside!(*self, semiring, _, [a, b] => semiring.absorbs(a, b))
    }

    fn threads(&self) -> Threads<Weight, Self> {
        Threads::all()
    }
}

impl Other {
    /// What the numbers of a file are to be.
    pub(crate) fn quantity(self) -> Quantity {
        match self {
            Self::Widest => Quantity::Capacity,
            Self::Reliable => Quantity::Probability,
            Self::PlusTimes => Quantity::Factor,
            Self::Counted | Self::Least(_) => Quantity::Length,
            Self::Boolean => Quantity::Presence,
        }
    }

    /// The weight of an arc with a number of that quantity. Only a capacity can be infinite.
    pub(crate) fn weight(self, number: &MinPlus<Rational>) -> tropath::Result<Weight> {
        let Some(number) = number.finite().cloned() else { return Ok(self.one()) };
        Ok(match self {
            Self::Widest => Weight::Widest(Bottleneck::Capacity(number).into()),
            Self::Reliable => Weight::Reliable(Reliability::new(number)?),
            Self::PlusTimes => Weight::PlusTimes(number.into()),
            Self::Counted => Weight::Counted(number.into()),
            Self::Least(_) => Weight::Least(vec![number]),
            Self::Boolean => Weight::Boolean(Boolean(true)),
        })
    }
}

impl Style<Weight> for Other {
    fn text(&self, weight: &Weight, notation: Notation) -> String {
        match weight {
            Weight::Least(lengths) => {
                format!(
                    "[{}]",
                    lengths.iter().map(|length| notation.or_fractions().number(length)).join(", ")
                )
            }
            Weight::Counted(counted) => {
                let ending = if *counted.count() == 1_u8.into() { "" } else { "s" };
                format!("{} ({} path{ending})", number(weight, notation), counted.count())
            }
            _ => number(weight, notation),
        }
    }

    fn json(&self, weight: &Weight) -> Value {
        match weight {
            Weight::Least(lengths) => lengths.iter().map(ToString::to_string).collect(),
            _ => number(weight, Notation::Fractions).into(),
        }
    }

    fn count(&self, weight: &Weight) -> Option<Value> {
        let Weight::Counted(counted) = weight else { return None };
        Some(counted.count().to_string().into())
    }
}

/// The first number of a weight.
fn number(weight: &Weight, notation: Notation) -> String {
    let number = match weight {
        Weight::Widest(MinPlus::Finite(Bottleneck::Capacity(capacity))) => Some(capacity),
        Weight::Widest(width) => return width.display().to_string(),
        Weight::Reliable(chance) => Some(chance.get()),
        Weight::PlusTimes(sum) => Some(sum.get()),
        Weight::Counted(counted) => counted.length().finite(),
        Weight::Least(lengths) => lengths.first(),
        Weight::Boolean(Boolean(exists)) => return u8::from(*exists).to_string(),
    };
    number.map_or("inf".into(), |number| notation.or_fractions().number(number))
}
