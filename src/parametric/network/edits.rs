//! Changing a network in place: removing, contracting and reweighing.
//!
//! Nodes and arcs are numbered without gaps, so each edit builds the graph anew. What stays keeps
//! its order and its name, and a variable leaves the box with its last arc.

use std::collections::HashSet;

use super::Network;
use crate::graph::{Arc, ArcId, NodeId, NodeRef};
use crate::linear::{Affine, Variable};
use crate::number::Field;
use crate::{Error, Result};

impl<Q: Field> Network<Q> {
    /// Removes an arc, and leaves its ends. The [`ArcId`]s of later arcs go down by one. A variable
    /// that only this arc had leaves the box.
    ///
    /// Like each edit, this takes time in proportion to the size of the network.
    ///
    /// # Errors
    ///
    /// If there is no such arc.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = "s t [1, 4] \n s t 2".parse()?;
    /// network.remove_arc(network.graph().arcs()[0].id())?;
    /// assert_eq!(network, "s t 2".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn remove_arc(&mut self, arc: ArcId) -> Result<()> {
        self.checked_arc(arc)?;
        *self = self.subnetwork(|_| true, |other| other != arc);
        Ok(())
    }

    /// Removes a node and its arcs. The other nodes and arcs are numbered anew in their old order,
    /// so hold on to names rather than to ids. A variable that only those arcs had leaves the box.
    ///
    /// # Errors
    ///
    /// If there is no such node.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = "s a x \n a t 1 \n s t 2".parse()?;
    /// network.remove_node("a")?;
    /// assert_eq!(network, "s t 2".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn remove_node(&mut self, node: impl NodeRef) -> Result<()> {
        let node = self.graph.node(node)?;
        *self = self.subnetwork(|other| other != node, |_| true);
        Ok(())
    }

    /// Merges the ends of an arc into the end `survivor`, which keeps its name, and is a zone if it
    /// was one. Ids and variables fare as in [`remove_node`](Self::remove_node).
    ///
    /// All arcs between the two ends go, in both directions, so no loop arises. The others keep
    /// their weights, even those that were loops or become parallel.
    ///
    /// # Errors
    ///
    /// If there is no such arc, if it is a loop, or if `survivor` is not one of its ends.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = "s a x \n a t 1 \n t a 1 \n s t 2".parse()?;
    /// network.contract_arc(network.graph().arcs()[1].id(), "t")?;
    /// assert_eq!(network, "s t x \n s t 2".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn contract_arc(&mut self, arc: ArcId, survivor: impl NodeRef) -> Result<()> {
        let (tail, head) = self.checked_arc(arc).map(|arc| (arc.tail(), arc.head()))?;
        let survivor = self.graph.node(survivor)?;
        if tail == head {
            let arc = self.graph.describe(arc);
            return Err(Error::invalid(format!("the loop {arc} cannot be contracted")));
        }
        if survivor != tail && survivor != head {
            let arc = self.graph.describe(arc);
            return Err(Error::invalid(format!("the node that survives must be an end of {arc}")));
        }
        let absorbed = if survivor == tail { head } else { tail };
        let merged = |node| if node == absorbed { survivor } else { node };
        let mut arcs = Vec::new();
        for arc in self.graph.arcs() {
            let (from, to) = (merged(arc.tail()), merged(arc.head()));
            if from != to || arc.tail() == arc.head() {
                arcs.push((from, to, arc.weight().clone()));
            }
        }
        *self = self.rebuilt(|node| node != absorbed, arcs);
        Ok(())
    }

    /// Gives an arc another weight. No id changes. A new variable gets the interval `[0, ∞]`, and one
    /// that only the old weight had leaves the box.
    ///
    /// # Errors
    ///
    /// If there is no such arc.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = "s t [1, 4]".parse()?;
    /// network.reweigh_arc(network.graph().arcs()[0].id(), 3)?;
    /// assert_eq!(network, "s t 3".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn reweigh_arc(&mut self, arc: ArcId, weight: impl Into<Affine<Q>>) -> Result<()> {
        self.checked_arc(arc)?;
        let weight = self.convention.mirror(weight.into());
        let arcs = self.graph.arcs().iter().map(|other| {
            let weight = if other.id() == arc { &weight } else { other.weight() };
            (other.tail(), other.head(), weight.clone())
        });
        *self = self.rebuilt(|_| true, arcs);
        Ok(())
    }

    /// The nodes that stay, and the arcs among them that stay.
    pub(crate) fn subnetwork(
        &self,
        node_stays: impl Fn(NodeId) -> bool,
        arc_stays: impl Fn(ArcId) -> bool,
    ) -> Self {
        let arcs = self.graph.arcs().iter().filter(|arc| arc_stays(arc.id()));
        self.rebuilt(&node_stays, arcs.map(|arc| (arc.tail(), arc.head(), arc.weight().clone())))
    }

    /// The nodes that stay, and those of the given arcs that join two of them. The ends of an arc
    /// are nodes of this network.
    pub(crate) fn rebuilt(
        &self,
        stays: impl Fn(NodeId) -> bool,
        arcs: impl IntoIterator<Item = (NodeId, NodeId, Affine<Q>)>,
    ) -> Self {
        let mut network = self.nodes_only(stays);
        network.parameters = self.parameters.clone();
        let namesake = |node| network.graph.node_named(self.graph.name(node));
        let new_ids: Vec<_> = self.graph.nodes().map(namesake).collect();
        for (tail, head, weight) in arcs {
            if let (Some(tail), Some(head)) = (new_ids[tail.index()], new_ids[head.index()]) {
                network.connect(tail, head, weight);
            }
        }

        // A variable that never had an arc was declared on purpose, perhaps for an arc to come.
        let (before, after) = (self.variables_on_arcs(), network.variables_on_arcs());
        network
            .parameters
            .retain(|variable| after.contains(variable) || !before.contains(variable));
        network
    }

    fn variables_on_arcs(&self) -> HashSet<Variable> {
        self.graph.arcs().iter().flat_map(|arc| arc.weight().variables()).cloned().collect()
    }

    fn checked_arc(&self, arc: ArcId) -> Result<&Arc<Affine<Q>>> {
        let missing = || Error::invalid(format!("{arc:?} is an arc of another graph"));
        self.graph.arcs().get(arc.index()).ok_or_else(missing)
    }
}
