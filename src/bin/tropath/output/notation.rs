//! How numbers are written.

use std::fmt::{self, Display};

use tropath::limits::DIGITS;
use tropath::number::shown;
use tropath::prelude::*;

/// A way to write numbers. All but the last are exact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    Fractions,
    /// A decimal where that is shorter than the fraction.
    Shorter,
    /// A decimal wherever there is one.
    Decimals,
    /// To this many places.
    Rounded(usize),
}

impl Notation {
    /// A function, a point, an interval or a system, with its numbers in this notation.
    pub(crate) fn of(self, value: impl Display) -> impl Display {
        fmt::from_fn(move |f| match self {
            Self::Fractions => write!(f, "{value}"),
            Self::Shorter => write!(f, "{value:#}"),
            Self::Decimals => write!(f, "{value:#.DIGITS$}"),
            Self::Rounded(places) => write!(f, "{value:.places$}"),
        })
    }

    pub(crate) fn number(self, value: &Rational) -> String {
        self.of(shown(value)).to_string()
    }

    /// For a result that is one number: a fraction, unless the user's numbers are decimals.
    pub(crate) fn or_fractions(self) -> Self {
        if self == Self::Shorter { Self::Fractions } else { self }
    }
}
