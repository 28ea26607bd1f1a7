//! Regions for separated variables, where every cell is a polytrope.

mod choices;
mod count;
mod extremes;
mod groups;
mod interior;
mod outlines;
mod part;
mod potentials;
mod routes;
mod sites;
mod walk;

pub(super) use choices::{AnyChoices, Choices};
use groups::groups;
pub(super) use interior::interior_point;
pub(super) use outlines::Outlines;
pub(super) use potentials::Potentials;
use sites::Sites;
use walk::RegionLister;

use crate::cache::Cache;
use crate::graph::{NodeId, Tree};
use crate::number::{BigUint, Rational, with_width};
use crate::parametric::AnySeparated;
use crate::trees::Trees;
use crate::{Control, Result};

/// The tree of each region.
pub(crate) fn trees(
    separated: &AnySeparated,
    target: NodeId,
    control: &Control,
) -> Result<Trees<'static>> {
    with_width!(separated, graph => {
        let sites = Sites::new(graph, target, control)?;
        let base = sites.base.clone();
        Ok(Trees::new(RegionLister::new(groups(sites, control)?, base, control)))
    })
}

pub(crate) fn count(
    separated: &AnySeparated,
    target: NodeId,
    cache: &Cache,
    control: &Control,
) -> Result<BigUint> {
    with_width!(separated, graph => {
        count::regions(&groups(Sites::new(graph, target, control)?, control)?, cache, control)
    })
}

pub(super) fn probability(
    separated: &AnySeparated,
    tree: &Tree,
    cache: &Cache<Rational>,
    control: &Control,
) -> Result<Rational> {
    with_width!(separated, graph => Potentials::new(graph, tree).probability(cache, control))
}
