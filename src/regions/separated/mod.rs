//! Regions for separated variables, where every cell is a polytrope.

mod choices;
mod count;
mod extremes;
mod groups;
mod outlines;
mod part;
mod potentials;
mod routes;
mod ruler;
mod sites;
mod walk;

use groups::groups;
pub(super) use outlines::Outlines;
pub(super) use potentials::Potentials;
use sites::Sites;
use walk::RegionLister;

use crate::cache::Cache;
use crate::graph::{NodeId, Tree};
use crate::number::{BigUint, Rational};
use crate::parametric::{Tuned, with_tuned};
use crate::trees::Trees;
use crate::{Control, Result};

/// The tree of each region.
pub(crate) fn trees(tuned: &Tuned, target: NodeId, control: &Control) -> Result<Trees<'static>> {
    with_tuned!(tuned, graph => {
        let sites = Sites::new(graph, target, control)?;
        let base = sites.base.clone();
        Ok(Trees::new(RegionLister::new(groups(sites, control)?, base, control)))
    })
}

pub(crate) fn count(
    tuned: &Tuned,
    target: NodeId,
    cache: &Cache,
    control: &Control,
) -> Result<BigUint> {
    with_tuned!(tuned, graph => {
        count::regions(&groups(Sites::new(graph, target, control)?, control)?, cache, control)
    })
}

pub(super) fn probability(
    tuned: &Tuned,
    tree: &Tree,
    cache: &Cache<Rational>,
    control: &Control,
) -> Result<Rational> {
    with_tuned!(tuned, graph => Potentials::new(graph, tree).probability(cache, control))
}
