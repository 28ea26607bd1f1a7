//! What the numbers and expressions of one file share.

use super::{Budget, Vocabulary};
use crate::number::{Rational, bytes, is_written_as_decimal};
use crate::{Control, Result};

/// The state that passes from one expression of a file to the next.
#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) budget: Budget,
    pub(crate) vocabulary: Vocabulary,
    /// Whether some number had a decimal point or a negative exponent.
    pub(crate) has_decimals: bool,
    /// Whether anything but single numbers and intervals was read.
    pub(crate) has_expressions: bool,
}

impl Context {
    pub(crate) fn new(budget: Budget) -> Self {
        Self {
            budget,
            vocabulary: Vocabulary::default(),
            has_decimals: false,
            has_expressions: false,
        }
    }

    /// For a text that is no part of a file.
    pub(crate) fn alone(text: &str) -> Self {
        Self::new(Budget::new(text.len(), &Control::new()))
    }

    /// Records a number that was read.
    pub(crate) fn note_number(&mut self, written: &str, value: &Rational) -> Result<()> {
        self.has_decimals = self.has_decimals || is_written_as_decimal(written);
        self.vocabulary.note_number(written);
        self.budget.spend(bytes(value))
    }
}
