//! Zones in a matrix, which cannot keep a path out of a node.
//!
//! Each zone is split in two: it keeps the arcs that enter it, and a copy gets those that leave. No
//! path passes through either half. The row of the copy then holds the paths from the zone.

use std::borrow::Cow;

use super::{Network, Polynomial};
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::number::Field;
use crate::{Control, Result, limits};

/// A network without zones that has the same paths as a given one.
pub(super) struct SplitZones<'a, Q: Field> {
    /// The original nodes, and then the copies.
    pub(super) network: Cow<'a, Network<Q>>,
    /// The row that holds the paths from each original node.
    rows: Vec<usize>,
}

impl<'a, Q: Field> SplitZones<'a, Q> {
    /// Fails if there are too many nodes or variables for a matrix of polynomials.
    pub(super) fn new(network: &'a Network<Q>) -> Result<Self> {
        let graph = network.graph();
        let parameters = network.parameters();
        let zones = graph.nodes().filter(|&node| graph.is_zone(node)).count();
        Matrix::<()>::check_size(graph.node_count() + zones)?;
        limits::check("the number of variables", parameters.dimension(), limits::VARIABLES)?;
        if zones == 0 {
            let rows = (0..graph.node_count()).collect();
            return Ok(Self { network: Cow::Borrowed(network), rows });
        }

        let mut split = Network::new();
        split.set_convention(network.convention());
        for node in graph.nodes() {
            split.add_node(graph.name(node));
        }
        // Where the arcs of each node leave from. A copy's name has primes enough to be new.
        let mut starts = Vec::new();
        for node in graph.nodes() {
            let mut name = graph.name(node).to_owned();
            while graph.is_zone(node) && split.graph().contains(&name) {
                name.push('\'');
            }
            starts.push(split.add_node(name));
        }
        for arc in graph.arcs() {
            split.connect(starts[arc.tail().index()], arc.head(), arc.weight().clone());
        }
        for (variable, interval) in parameters.iter() {
            split.set_interval(variable.clone(), interval.clone())?;
        }
        let rows = starts.iter().map(|start| start.index()).collect();
        Ok(Self { network: Cow::Owned(split), rows })
    }

    /// A matrix of paths in the split network, as one for the original nodes.
    pub(super) fn merge(
        &self,
        mut matrix: Matrix<Polynomial<Q>>,
        control: &Control,
    ) -> Result<Matrix<Polynomial<Q>>> {
        if matrix.size() == self.rows.len() {
            return Ok(matrix);
        }
        let entry = |u: usize, v: usize| {
            // From a zone to itself there is just the empty path, which the copy does not have.
            let row = if u == v { u } else { self.rows[u] };
            std::mem::replace(&mut matrix[(row, v)], Polynomial::zero())
        };
        Matrix::from_fn_with(self.rows.len(), entry, control)
    }
}
