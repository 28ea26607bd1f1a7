//! Which graphs a sweep covers, and how that is said.

use std::fmt;

use itertools::Itertools;

use crate::number::Rational;
use crate::paper::complete_graph::CompleteGraph;
use crate::parametric::Interval;
use crate::{Result, limits};

/// The conditions on a graph, apart from the user's filter.
#[derive(Debug, Clone)]
pub(super) struct Class {
    /// The most nodes, and the most variables.
    pub(super) nodes: usize,
    pub(super) variables: usize,
    /// The constants, all different.
    pub(super) weights: Vec<Rational>,
    /// Those that a variable may have, all different.
    pub(super) intervals: Vec<Interval>,
    /// Whether node 0 is a target, which every node reaches.
    pub(super) has_target: bool,
    pub(super) has_arcs_from_target: bool,
    pub(super) has_loops: bool,
    /// The most arcs from one node to another.
    pub(super) parallel_arcs: usize,
    pub(super) is_acyclic: bool,
    pub(super) shares_variables: bool,
}

/// A number of nodes, and a number of variables.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) nodes: usize,
    pub(super) variables: usize,
}

impl Class {
    /// Each graph is held against every relabelling of its nodes and its shared variables.
    pub(super) fn check(&self) -> Result<()> {
        limits::check("the number of nodes in a sweep", self.nodes, 7)?;
        limits::check("the number of parallel arcs in a sweep", self.parallel_arcs, 16)?;
        let shared = if self.shares_variables { self.variables } else { 0 };
        limits::check("the number of shared variables in a sweep", shared, 6)
    }

    fn has_arc(&self, tail: usize, head: usize) -> bool {
        let may_leave = tail != 0 || !self.has_target || self.has_arcs_from_target;
        may_leave && (tail != head || (self.has_loops && !self.is_acyclic))
    }

    /// The pairs of nodes that arcs may join.
    pub(super) fn complete_graph(&self, nodes: usize) -> CompleteGraph {
        CompleteGraph::of_kind(nodes, usize::from(self.has_target), |tail, head| {
            self.has_arc(tail, head)
        })
    }

    /// No graph of this size has more arcs.
    pub(super) fn most_arcs(&self, size: Size) -> usize {
        let pairs = (0..size.nodes).cartesian_product(0..size.nodes);
        let room =
            pairs.filter(|&(tail, head)| self.has_arc(tail, head)).count() * self.parallel_arcs;
        let needs_a_variable_each =
            self.weights.is_empty() && (!self.shares_variables || size.variables == 0);
        if needs_a_variable_each { room.min(size.variables) } else { room }
    }

    /// By nodes from 2, and then by variables from 0.
    pub(super) fn sizes(&self) -> Vec<Size> {
        let most_variables = if self.intervals.is_empty() { 0 } else { self.variables };
        let of_nodes = |nodes| {
            let sizes = (0..=most_variables).map(move |variables| Size { nodes, variables });
            sizes.take_while(|&size| size.variables <= self.most_arcs(size))
        };
        (2..=self.nodes).flat_map(of_nodes).collect()
    }
}

/// All but the sizes.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.has_target, self.has_arcs_from_target) {
            (false, _) => "no target",
            (true, false) => "a target t that every node reaches and no arc leaves",
            (true, true) => "a target t that every node reaches and arcs may leave",
        })?;
        f.write_str(match (self.is_acyclic, self.has_loops) {
            (true, _) => "; no cycles",
            (false, false) => "; no loops",
            (false, true) => "; loops allowed",
        })?;
        match self.parallel_arcs {
            1 => write!(f, "; no parallel arcs")?,
            most => write!(f, "; up to {most} parallel arcs")?,
        }
        match &self.weights[..] {
            [] => write!(f, "; no constant weights")?,
            weights => write!(f, "; constant weights {}", weights.iter().format(", "))?,
        }
        if self.variables == 0 || self.intervals.is_empty() {
            return Ok(());
        }
        let arcs = if self.shares_variables { "one or more arcs" } else { "one arc" };
        write!(
            f,
            "; each variable the weight of {arcs}, in {}",
            self.intervals.iter().format(" or ")
        )
    }
}
