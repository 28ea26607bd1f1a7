//! Shortening chains: the arcs u → v → w become one arc u → w with the sum of their weights.
//!
//! Invariant: the simple paths between the nodes that stay keep their lengths. Separated variables
//! stay separated, since most statements about trees assume that.

use std::collections::BTreeSet;
use std::ops::Range;

use itertools::{Itertools, iproduct};

use crate::algebra::Semigroup;
use crate::graph::NodeId;
use crate::linear::Affine;
use crate::number::Field;
use crate::parametric::Network;

/// A node with more arcs than this is a junction, and no part of a chain.
const MOST_ARCS: usize = 6;

/// Arcs that keep their numbers while others come and go.
struct Incidences<Q> {
    /// The tail, head and weight of each arc that there ever was.
    arcs: Vec<(NodeId, NodeId, Affine<Q>)>,
    /// For each node, the arcs that enter or leave it now.
    at_node: Vec<BTreeSet<usize>>,
    /// Whether no arc has two variables, and no variable two arcs.
    is_separated: bool,
}

impl<Q: Field> Incidences<Q> {
    fn add(&mut self, tail: NodeId, head: NodeId, weight: Affine<Q>) {
        self.at_node[tail.index()].insert(self.arcs.len());
        self.at_node[head.index()].insert(self.arcs.len());
        self.arcs.push((tail, head, weight));
    }

    /// Replaces the arcs at a node by the ways through it, if that makes no more arcs.
    fn bypass(&mut self, node: NodeId) -> bool {
        let incident = self.at_node[node.index()].clone();
        if incident.len() > MOST_ARCS {
            return false;
        }
        let mut ways = Vec::new();
        for (&first, &second) in iproduct!(&incident, &incident) {
            let (from, entered, first_weight) = &self.arcs[first];
            let (left, to, second_weight) = &self.arcs[second];
            let is_simple = *from != node && *to != node && from != to;
            if *entered == node && *left == node && is_simple {
                ways.push((*from, *to, first_weight.plus(second_weight)));
            }
        }
        let are_separated = ways.iter().flat_map(|(_, _, weight)| weight.variables()).all_unique()
            && ways.iter().all(|(_, _, weight)| weight.terms().len() <= 1);
        if ways.len() > incident.len() || (self.is_separated && !are_separated) {
            return false;
        }
        for arc in incident {
            let (tail, head, _) = self.arcs[arc];
            self.at_node[tail.index()].remove(&arc);
            self.at_node[head.index()].remove(&arc);
        }
        for (from, to, weight) in ways {
            self.add(from, to, weight);
        }
        true
    }
}

/// The network in which those of these nodes are bypassed that can be. No path passes a zone.
pub(super) fn bypassed<Q: Field>(network: &Network<Q>, nodes: Range<usize>) -> Network<Q> {
    let graph = network.graph();
    let at_node = vec![BTreeSet::new(); graph.node_count()];
    let is_separated = network.unseparated_arcs().is_none();
    let mut incidences = Incidences { arcs: Vec::new(), at_node, is_separated };
    for arc in graph.arcs() {
        incidences.add(arc.tail(), arc.head(), arc.weight().clone());
    }
    let mut stays = vec![true; graph.node_count()];
    for node in graph.nodes() {
        if nodes.contains(&node.index()) && !graph.is_zone(node) && incidences.bypass(node) {
            stays[node.index()] = false;
        }
    }
    // Each arc that was replaced has an end that does not stay.
    network.rebuilt(|node| stays[node.index()], incidences.arcs)
}
