//! A column in which some entries may have no value.

use std::sync::Arc;

use crate::closure::Mark;
use crate::graph::NodeId;
use crate::{Error, Result};

/// A column or a row of a star, or its product with a vector: an entry for each node.
///
/// A cycle without a star *spoils* the entries whose walks can pass it. All others have their values.
///
/// ```
/// use tropath::paths::{StarFactors, StarShape};
/// use tropath::prelude::*;
///
/// let graph = Digraph::from_iter([("a", "a", -1), ("a", "t", 2), ("s", "t", 4)]);
/// let shape = StarShape::new(&graph, &Control::new())?;
/// let column = StarFactors::<MinPlus<i32>>::new(&shape, &graph, &Control::new())?.column("t")?;
/// assert_eq!(column.get(graph.node("s")?)?, &MinPlus::Finite(4));
/// assert_eq!(column.get(graph.node("a")?).unwrap_err().to_string(), "negative cycle a -> a");
/// assert!(column.into_entries().is_err());
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct StarColumn<S> {
    /// Where an entry is spoiled, this holds a sum without meaning.
    pub(super) sums: Vec<S>,
    /// `None` if no cycle of the graph spoils anything.
    pub(super) spoiled: Option<Spoilers>,
}

/// Which cycle spoils which entry.
#[derive(Debug, Clone)]
pub(super) struct Spoilers {
    pub(super) marks: Vec<Mark>,
    pub(super) witnesses: Arc<[Error]>,
}

impl<S> StarColumn<S> {
    /// The entry of one node.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeCycle`] or [`Error::NoStar`], with a cycle that spoils this entry; or if the node
    /// is from a larger graph.
    #[inline]
    pub fn get(&self, node: NodeId) -> Result<&S> {
        let Some(sum) = self.sums.get(node.index()) else {
            return Err(Error::invalid(format!("{node:?} is a node of another graph")));
        };
        match self.witness(node.index()) {
            Some(witness) => Err(witness.clone()),
            None => Ok(sum),
        }
    }

    /// The entries of all nodes, by their [`index`](NodeId::index).
    ///
    /// # Errors
    ///
    /// That of the first entry that is spoiled.
    pub fn into_entries(self) -> Result<Vec<S>> {
        if self.spoiled.is_some()
            && let Some(witness) = (0..self.sums.len()).find_map(|node| self.witness(node))
        {
            return Err(witness.clone());
        }
        Ok(self.sums)
    }

    pub(super) fn set(&mut self, node: NodeId, sum: S, mark: Mark) {
        self.sums[node.index()] = sum;
        if let Some(spoiled) = &mut self.spoiled {
            spoiled.marks[node.index()] = mark;
        }
    }

    #[inline]
    pub(super) fn witness(&self, node: usize) -> Option<&Error> {
        let spoiled = self.spoiled.as_ref()?;
        Some(&spoiled.witnesses[spoiled.marks[node].component()?])
    }
}
