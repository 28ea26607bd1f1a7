//! How the weights of a semiring are written.

use serde_json::Value;
use tropath::Error;
use tropath::algebra::Convention;
use tropath::prelude::*;

use super::notation::Notation;

/// A way to write weights `S`.
pub(crate) trait Style<S> {
    fn text(&self, weight: &S, notation: Notation) -> String;

    fn json(&self, weight: &S) -> Value {
        self.text(weight, Notation::Fractions).into()
    }

    /// The field `count`, if the weight has a number of paths.
    fn count(&self, _weight: &S) -> Option<Value> {
        None
    }

    /// An error about such weights, in the words of their users.
    fn worded(&self, error: Error) -> Error {
        error
    }
}

impl Style<Polynomial> for Convention {
    fn text(&self, weight: &Polynomial, notation: Notation) -> String {
        notation.of(self.show(weight)).to_string()
    }
}

impl Style<Affine> for Convention {
    fn text(&self, weight: &Affine, notation: Notation) -> String {
        notation.of(self.show(weight)).to_string()
    }
}

impl Style<MinPlus<Affine>> for Convention {
    fn text(&self, weight: &MinPlus<Affine>, notation: Notation) -> String {
        notation.of(self.show(weight)).to_string()
    }
}

impl Style<MinPlus<Rational>> for Convention {
    fn text(&self, weight: &MinPlus<Rational>, notation: Notation) -> String {
        match weight.finite() {
            Some(length) => notation.or_fractions().number(&self.mirror_number(length.clone())),
            None => self.no_path().into(),
        }
    }

    fn worded(&self, error: Error) -> Error {
        error.in_convention(*self)
    }
}
