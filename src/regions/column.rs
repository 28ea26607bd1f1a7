//! Regions toward a target for any affine weights: those of one column of the Kleene star.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::refinement::{Refinement, distinct_bends};
use crate::algebra::{Compared, Monoid, Order, Semigroup, Semiring};
use crate::graph::{NodeId, Tree};
use crate::linear::Affine;
use crate::number::Field;
use crate::parametric::{Instance, Network, Polynomial};
use crate::paths::dijkstra;
use crate::trees::Cursor;
use crate::{Control, Result};

/// The distance of each node as a function on the box, by correcting labels.
pub(crate) fn column<Q: Field>(
    network: &Network<Q>,
    target: NodeId,
    control: &Control,
) -> Result<Vec<Polynomial<Q>>> {
    let (graph, parameters) = (network.graph(), network.parameters());
    let mut distances = vec![Polynomial::zero(); graph.node_count()];
    let mut paths = vec![(target, Affine::neutral())];
    let mut open = BinaryHeap::from([Reverse((None, 0))]);
    while let Some(Reverse((_, place))) = open.pop() {
        control.advance(1)?;
        let (node, path) = (paths[place].0, std::mem::take(&mut paths[place].1));
        let (known, offer) = (&mut distances[node.index()], Polynomial::from(path.clone()));
        if known.terms().iter().any(|term| parameters.at_most(term, &path)) {
            continue;
        }
        let better = known.oplus(&offer).pruned_with(parameters, control)?;
        better.check_size()?;
        if std::mem::replace(known, better) == *known {
            continue;
        }
        for arc in graph.entering(node, target) {
            let longer = arc.weight().plus(&path);
            open.push(Reverse((parameters.minimum(&longer).map(Compared), paths.len())));
            paths.push((arc.tail(), longer));
        }
    }
    Ok(distances)
}

pub(crate) struct ColumnLister<'a, Q> {
    network: &'a Network<Q>,
    refinement: Refinement<Q>,
    tree: Tree,
}

impl<'a, Q: Field> ColumnLister<'a, Q> {
    pub(crate) fn new(
        instance: &Instance<'a, Q>,
        target: NodeId,
        control: &Control,
    ) -> Result<Self> {
        let network = instance.network;
        let refinement = Refinement::new(
            distinct_bends(&column(network, target, control)?, control)?,
            &instance.sides,
            control,
        )?;
        Ok(Self { network, refinement, tree: Tree::empty(0, target) })
    }
}

impl<Q: Field> Cursor for ColumnLister<'_, Q> {
    /// Inside a region, paths that tie have the same weight as functions. So any shortest-path tree
    /// at one such point serves the whole region.
    fn advance(&mut self) -> Result<bool> {
        let Some(point) = self.refinement.advance()? else { return Ok(false) };
        self.tree = dijkstra(&self.network.evaluate(&point)?, self.tree.target())?;
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
