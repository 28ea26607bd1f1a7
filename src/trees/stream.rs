//! Trees, one at a time.

use std::fmt;

use crate::Result;
use crate::graph::Tree;
use crate::number::BigUint;

/// A source of trees that changes one tree in place.
pub(crate) trait Cursor {
    /// Moves to the next tree. It is not called again after an error or the end.
    fn advance(&mut self) -> Result<bool>;

    /// The tree that the last call of [`advance`](Self::advance) has found.
    fn tree(&self) -> &Tree;
}

/// Shortest-path trees, found as they are asked for. Their order is always the same.
///
/// As an [`Iterator`] it copies each tree; [`advance`](Self::advance) does not. It ends after the
/// first error, such as [`Error::Stopped`](crate::Error::Stopped).
pub struct Trees<'a> {
    cursor: Box<dyn Cursor + Send + 'a>,
    has_ended: bool,
}

impl<'a> Trees<'a> {
    pub(crate) fn new(cursor: impl Cursor + Send + 'a) -> Self {
        Self { cursor: Box::new(cursor), has_ended: false }
    }

    /// Lends the next tree. This costs what changes from the last tree, not what the graph costs.
    ///
    /// # Errors
    ///
    /// If the work is stopped, or a sum overflows.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let mut trees = Solver::new(&network)?.trees("a")?;
    /// let mut count = 0;
    /// while let Some(tree) = trees.advance()? {
    ///     assert_eq!(tree.arcs().count(), 3);
    ///     count += 1;
    /// }
    /// assert_eq!(count, 4);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[inline]
    pub fn advance(&mut self) -> Result<Option<&Tree>> {
        if self.has_ended {
            return Ok(None);
        }
        // An error ends the list too.
        self.has_ended = true;
        if !self.cursor.advance()? {
            return Ok(None);
        }
        self.has_ended = false;
        Ok(Some(self.current()))
    }

    /// The tree that was lent last.
    pub(crate) fn current(&self) -> &Tree {
        self.cursor.tree()
    }

    /// The number of trees that remain.
    pub(crate) fn tally(mut self) -> Result<BigUint> {
        let mut count = BigUint::ZERO;
        while self.advance()?.is_some() {
            count += 1_u8;
        }
        Ok(count)
    }
}

impl Iterator for Trees<'_> {
    type Item = Result<Tree>;

    fn next(&mut self) -> Option<Result<Tree>> {
        self.advance().map(Option::<&Tree>::cloned).transpose()
    }
}

impl std::iter::FusedIterator for Trees<'_> {}

impl fmt::Debug for Trees<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trees").finish_non_exhaustive()
    }
}
