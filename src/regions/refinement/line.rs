//! The regions of a network in one variable, from left to right, over any field.

use super::column::refine_distances;
use crate::algebra::compare;
use crate::graph::{NodeId, Tree};
use crate::linear::Variable;
use crate::number::Field;
use crate::parametric::Network;
use crate::paths::any_tree;
use crate::{Control, Result};

/// The left end and a tree of each region. The interval of `variable` has a left end, and no cycle
/// is negative on it. The `preferred` tree stands for its region, if it has one.
pub(crate) fn regions_on_a_line<Q: Field>(
    network: &Network<Q>,
    variable: &Variable,
    target: NodeId,
    preferred: Option<&Tree>,
    control: &Control,
) -> Result<Vec<(Q, Tree)>> {
    let interval = network.parameters().to_system();
    let mut refinement = refine_distances(network, target, &interval, control)?;
    let mut regions = Vec::new();
    while let Some(inside) = refinement.advance()? {
        let (left_end, _) = interval.and(refinement.rows()).range(&inside, variable, control)?;
        // A tree that is shortest at one point inside a region is so on all of it.
        let graph = network.evaluate(&inside)?;
        let mut tree = any_tree(&graph, target, control)?;
        if let Some(preferred) = preferred
            && preferred.distances_with(&graph, control)? == tree.distances_with(&graph, control)?
        {
            tree.clone_from(preferred);
        }
        regions.push((left_end.expect("a region lies within the interval"), tree));
    }
    regions.sort_by(|(first, _), (second, _)| compare(first, second));
    Ok(regions)
}
