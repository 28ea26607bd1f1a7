//! Regions for separated variables, where every cell is a polytrope.
//!
//! The proofs are in `docs/algorithms.md`, "Cells are polytropes".
//!
//! From a network to its regions:
//!
//! 1. `anchored_paths` finds the paths that each node may take, helped by `extremes`.
//! 2. `choice_classes` turns the choice between them into inequalities between potentials.
//! 3. `components` splits those into sets that have nothing to do with each other.
//! 4. `list` goes through the choices that leave an interior. `count` counts them, by `subproblem`.
//!
//! From a tree to its cell:
//!
//! 1. `potentials` gives the inequalities, in the coordinates of `variable_tree`. For a tree that
//!    was listed, `tree_decoder` gives them sooner.
//! 2. `facet_cache` gives the facets, and `interior` a point.

mod anchored_paths;
mod choice_classes;
mod components;
mod count;
mod extremes;
mod facet_cache;
mod interior;
mod list;
mod potentials;
mod subproblem;
mod tree_decoder;
mod variable_tree;

use choice_classes::ChoiceClasses;
use components::components;
pub(super) use facet_cache::FacetCache;
pub(super) use interior::interior_point;
use list::RegionLister;
pub(super) use potentials::Potentials;
pub(super) use tree_decoder::{AnyTreeDecoder, TreeDecoder};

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
        let choices = ChoiceClasses::new(graph, target, control)?;
        let base = choices.base.clone();
        Ok(Trees::new(RegionLister::new(components(choices, control)?, base, control)))
    })
}

/// The number of regions. All targets can share the cache.
pub(crate) fn count(
    separated: &AnySeparated,
    target: NodeId,
    cache: &Cache,
    control: &Control,
) -> Result<BigUint> {
    with_width!(separated, graph => {
        let choices = ChoiceClasses::new(graph, target, control)?;
        count::regions(&components(choices, control)?, cache, control)
    })
}

/// The share of a bounded box in which the tree is optimal.
pub(super) fn probability(
    separated: &AnySeparated,
    tree: &Tree,
    cache: &Cache<Rational>,
    control: &Control,
) -> Result<Rational> {
    with_width!(separated, graph => Potentials::new(graph, tree).probability(cache, control))
}
