//! Trees by their place in the list, and uniform samples.

use std::collections::btree_set;

use num_traits::ToPrimitive;

use super::Solver;
use super::trees::with_search;
use crate::graph::{NodeRef, Tree};
use crate::number::{BigUint, Field};
use crate::random::Random;
use crate::trees::{Counter, Cursor, Trees};
use crate::{Result, limits};

impl<'n, Q: Field> Solver<'n, Q> {
    /// The tree in this place, from 0, of the complete search's list, without listing the earlier
    /// ones. `None` if there are not that many.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn nth_tree(
        &self,
        target: impl NodeRef,
        index: impl Into<BigUint>,
    ) -> Result<Option<Tree>> {
        let (target, index) = (self.network().graph().node(target)?, index.into());
        with_search!(self, target, search => {
            Counter::new(search, &self.cache, &self.control).nth(&index)
        })
    }

    /// `size` different trees, or all if there are fewer, in the order of the complete search. Each
    /// such set is equally likely, and a seed gives the same one on every platform.
    ///
    /// # Errors
    ///
    /// If the target is unknown, the work is stopped, or the sample would have more than
    /// [`TREES`](limits::TREES).
    pub fn sample_trees(&self, target: impl NodeRef, size: usize, seed: u64) -> Result<Trees<'n>> {
        let target = self.network().graph().node(target)?;
        with_search!(self, target, search => {
            let counter = Counter::new(search, &self.cache, &self.control);
            let count = counter.count()?;
            let size = count.to_usize().map_or(size, |count| count.min(size));
            limits::check("the number of trees in a sample", size, limits::TREES)?;
            let indices = Random::new(seed).subset(&count, size).into_iter();
            let nth = move |index: &BigUint| counter.nth(index);
            Ok(Trees::new(Sample { indices, nth, tree: Tree::empty(0, target) }))
        })
    }
}

struct Sample<F> {
    indices: btree_set::IntoIter<BigUint>,
    nth: F,
    tree: Tree,
}

impl<F: Fn(&BigUint) -> Result<Option<Tree>>> Cursor for Sample<F> {
    fn advance(&mut self) -> Result<bool> {
        let Some(index) = self.indices.next() else { return Ok(false) };
        Ok((self.nth)(&index)?.map(|tree| self.tree = tree).is_some())
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
