//! The distances toward a target as functions, by correcting labels.

use super::pruning::{sides, undercuts};
use super::{Network, Polynomial};
use crate::algebra::{Compared, Monoid, Order, Semigroup};
use crate::graph::{ArcId, Direction, Link, NodeId};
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
    is_cut: bool,
    is_separated: bool,
    has_negative_arcs: bool,
    control: &'a Control,
}

impl<'a, Q: Field> OnDomain<'a, Q> {
    pub(crate) fn new(network: &'a Network<Q>, domain: System<Q>, control: &'a Control) -> Self {
        let is_cut = !domain.constraints().iter().all(|row| network.parameters().implies(row));
        let (is_separated, has_negative_arcs) =
            (network.unseparated_arcs().is_none(), network.negative_arc().is_some());
        Self {
            network,
            domain,
            cycles: Vec::new(),
            is_cut,
            is_separated,
            has_negative_arcs,
            control,
        }
    }
}

impl<Q: Field> Rules<Affine<Q>, &Affine<Q>> for OnDomain<'_, Q> {
    type Rank = Option<Compared<Q>>;

    fn rank(&self, weight: &Affine<Q>) -> Self::Rank {
        (!self.has_negative_arcs)
            .then(|| self.network.parameters().minimum(weight).map(Compared))?
    }

    fn extend(&mut self, weight: &Affine<Q>, link: &Link<&Affine<Q>>) -> Option<Affine<Q>> {
        Some(weight.plus(link.weight))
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
        let own = (!self.is_cut)
            .then(|| sides(self.network.parameters(), [&rivals, &weight.clone().into()]));
        undercuts(weight, rivals.terms(), own.as_ref().unwrap_or(&self.domain), self.control)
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
    let (graph, parameters) = (network.graph(), network.parameters());
    let links = graph
        .adjacency(Some(target), Direction::Toward, |_| ())
        .map(|link| graph.arc(link.id).weight());
    let mut rules = OnDomain::new(network, domain.clone(), control);
    let mut labels = Labels::search(&links, &[target], Affine::neutral(), &mut rules, control)?;
    for node in graph.nodes().filter(|_| rules.is_cut || !rules.is_separated) {
        let mut needed = labels
            .weights(node)
            .cloned()
            .collect::<Polynomial<Q>>()
            .pruned_with(parameters, control)?;
        if rules.is_cut {
            needed = needed.pruned_within(parameters, domain, control)?;
        }
        labels.retain(node, |weight| needed.terms().contains(weight));
    }
    Ok(labels)
}
