//! What was read, with what the reader noticed on the way.

use itertools::Itertools;

use crate::hint::{Hint, worded};
use crate::parametric::Network;

/// The name and the place `[x, y]` of each node.
pub(super) type Places = Vec<(String, [f64; 2])>;

/// A network, system, polynomial or table that a [`Reader`](super::Reader) has read.
///
/// ```
/// let reading = tropath::io::Reader::new().network(b"a b 1.5\nb c closed")?;
/// assert!(reading.has_decimals());
/// assert!(reading.warnings()[0].starts_with("line 2: `closed` is read as a variable"));
/// assert_eq!(reading.into_value().graph().arc_count(), 2);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Reading<T> {
    pub(super) value: T,
    pub(super) warnings: Vec<String>,
    has_decimals: bool,
    pub(super) places: Places,
}

impl<T> Reading<T> {
    pub(super) fn new(value: T, warnings: Vec<String>, has_decimals: bool) -> Self {
        let warnings = warnings.into_iter().unique().collect();
        Self { value, warnings, has_decimals, places: Vec::new() }
    }

    /// What was read.
    pub fn into_value(self) -> T {
        self.value
    }

    /// What may be a mistake, such as a word that became a variable.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The warnings, with what `word` says in place of each [`Hint`].
    ///
    /// ```
    /// let reading = tropath::io::Reader::new().without_zones().network(b"a b 1")?;
    /// let warnings = reading.worded_warnings(|hint| format!("{hint:?}"));
    /// assert_eq!(warnings, ["WithoutZones has no effect on this file: it has no zones"]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn worded_warnings(&self, word: impl Fn(&Hint) -> String) -> Vec<String> {
        self.warnings.iter().map(|warning| worded(warning, &word)).collect()
    }

    /// Whether a number that went into the value was written as a decimal, such as `1.5` or
    /// `1e-3`. Columns that are not used do not count.
    pub fn has_decimals(&self) -> bool {
        self.has_decimals
    }

    pub(super) fn with_warnings(self) -> (T, Vec<String>) {
        (self.value, self.warnings)
    }
}

impl Reading<Network> {
    /// The place `[x, y]` of each node that has one in the network's own file, as in GraphML.
    pub fn coordinates(&self) -> &[(String, [f64; 2])] {
        &self.places
    }
}
