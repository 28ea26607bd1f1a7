//! The memory that the expressions of one file may fill, all together.

use crate::control::Pace;
use crate::{Control, Error, Result, limits};

/// The bytes that are left. Every number that is computed counts, by its size.
#[derive(Debug)]
pub(crate) struct Budget {
    left: usize,
    pace: Pace,
}

impl Budget {
    /// For a text of this many bytes.
    pub(crate) fn new(length: usize, control: &Control) -> Self {
        let mut budget = Self { left: limits::EXPANSION, pace: Pace::new(control) };
        budget.allow(length);
        budget
    }

    /// Makes room for more text: enough for any numbers that are written out in it.
    pub(crate) fn allow(&mut self, length: usize) {
        self.left = self.left.saturating_add(length.saturating_mul(64));
    }

    /// Fails if there is not that much left, or the work is stopped. `spend(0)` only tests the latter.
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<()> {
        let what = "the number of bytes by which the numbers and expressions expand";
        let Some(left) = self.left.checked_sub(bytes) else {
            return Err(Error::TooLarge { what, limit: limits::EXPANSION });
        };
        self.left = left;
        self.pace.advance(1 + bytes / 64)
    }
}
