//! The distances toward a target as functions, by correcting labels: one column of the parametric
//! star, without its matrix.
//!
//! Invariant: a path is dropped only if, at each point of the domain, a kept path from the same node
//! is at most as long. Adding an arc to both keeps that so, and hence no extension of it is needed.

use super::pruning::{sides, undercuts};
use super::{Network, Polynomial};
use crate::algebra::{Compared, Monoid, Order, Semigroup};
use crate::graph::{ArcId, Direction, NodeId};
use crate::linear::Affine;
use crate::number::Field;
use crate::paths::{Labels, Rules};
use crate::polyhedra::{Constraint, System};
use crate::{Control, Result, limits};

/// Keeps the paths that are the only shortest one somewhere on a domain. A cycle that is negative
/// there makes the domain smaller.
pub(crate) struct OnDomain<'a, Q> {
    network: &'a Network<Q>,
    domain: System<Q>,
    /// The arcs of the cycle behind each row that was added.
    pub(crate) cycles: Vec<Vec<ArcId>>,
    /// Whether the domain is smaller than the box.
    is_cut: bool,
    is_separated: bool,
    has_negative_arcs: bool,
    control: &'a Control,
}

impl<'a, Q: Field> OnDomain<'a, Q> {
    pub(crate) fn new(network: &'a Network<Q>, domain: System<Q>, control: &'a Control) -> Self {
        let is_cut = !domain.constraints().iter().all(|row| network.parameters().implies(row));
        Self {
            network,
            domain,
            cycles: Vec::new(),
            is_cut,
            is_separated: network.unseparated_arcs().is_none(),
            has_negative_arcs: network.negative_arc().is_some(),
            control,
        }
    }
}

impl<Q: Field> Rules<Affine<Q>, &Affine<Q>> for OnDomain<'_, Q> {
    type Rank = Option<Compared<Q>>;

    fn rank(&self, weight: &Affine<Q>) -> Self::Rank {
        if self.has_negative_arcs {
            return None;
        }
        self.network.parameters().minimum(weight).map(Compared)
    }

    fn extend(&self, weight: &Affine<Q>, arc: &&Affine<Q>) -> Affine<Q> {
        weight.plus(arc)
    }

    fn covers(&self, a: &Affine<Q>, b: &Affine<Q>) -> bool {
        self.network.parameters().at_most(a, b)
    }

    fn admits(
        &mut self,
        labels: &Labels<Affine<Q>>,
        node: NodeId,
        weight: &Affine<Q>,
    ) -> Result<bool> {
        let count = labels.weights(node).count();
        limits::check("the number of terms of a polynomial", count, limits::TERMS)?;
        // On the whole box, separated variables let a path beat all rivals at one corner.
        if count == 0 || (!self.is_cut && (self.is_separated || count == 1)) {
            return Ok(true);
        }
        let rivals: Polynomial<Q> = labels.weights(node).cloned().collect();
        if self.is_cut {
            return undercuts(weight, rivals.terms(), &self.domain, self.control);
        }
        let small_box = sides(self.network.parameters(), [&rivals, &weight.clone().into()]);
        undercuts(weight, rivals.terms(), &small_box, self.control)
    }

    fn on_cycle(&mut self, arcs: Vec<ArcId>) -> Result<()> {
        let condition = Constraint::at_most(&Affine::neutral(), &self.network.weight_of(&arcs));
        if self.domain.and([condition.violated()]).has_point(self.control)? {
            self.domain.push(condition);
            self.cycles.push(arcs);
            self.is_cut = true;
        }
        Ok(())
    }

    fn has_useful_cycles(&self) -> bool {
        self.has_negative_arcs
    }
}

/// A path for each term that a node's distance needs on the domain, where no cycle is negative.
pub(crate) fn column<Q: Field>(
    network: &Network<Q>,
    target: NodeId,
    domain: &System<Q>,
    control: &Control,
) -> Result<Labels<Affine<Q>>> {
    let graph = network.graph();
    let parameters = network.parameters();
    let links = graph
        .adjacency(Some(target), Direction::Toward, |_| ())
        .map(|link| graph.arc(link.id).weight());
    let mut rules = OnDomain::new(network, domain.clone(), control);
    let mut labels = Labels::search(&links, &[target], Affine::neutral(), &mut rules, control)?;
    if rules.is_separated && !rules.is_cut {
        return Ok(labels);
    }

    // Several later paths together may have made an earlier one needless.
    for node in graph.nodes() {
        let distance: Polynomial<Q> = labels.weights(node).cloned().collect();
        let mut needed = distance.pruned_with(parameters, control)?;
        if rules.is_cut {
            needed = needed.pruned_within(parameters, domain, control)?;
        }
        labels.retain(node, |weight| needed.terms().contains(weight));
    }
    Ok(labels)
}
