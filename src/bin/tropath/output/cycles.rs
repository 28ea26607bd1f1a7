//! The cycles behind the inequalities of a feasible domain.

use serde_json::Value;
use tropath::cycles::Domain;
use tropath::graph::ArcId;
use tropath::polyhedra::{Constraint, Relation};
use tropath::prelude::*;

use super::notation::Notation;
use super::path;

fn tails(network: &Network, arcs: &[ArcId]) -> Vec<usize> {
    arcs.iter().map(|&arc| network.graph().arc(arc).tail().index()).collect()
}

/// The cycle that this row keeps from being negative. For a side of the box against which cycles
/// press the domain flat, it is one of those.
fn behind<'d>(network: &Network, domain: &'d Domain, row: &Constraint) -> Option<&'d [ArcId]> {
    let exact = domain.cycle(row);
    if exact.is_some() || row.relation() != Relation::Equal {
        return exact;
    }
    domain.zero_cycles().find(|arcs| {
        let weights = arcs.iter().map(|&arc| network.graph().arc(arc).weight());
        let sum = weights.fold(Affine::neutral(), |sum, weight| sum + weight);
        row.form().variables().any(|variable| sum.coefficient(variable).is_some())
    })
}

/// A line for each of these rows that has a cycle.
pub(crate) fn text(
    network: &Network,
    domain: &Domain,
    rows: &[Constraint],
    notation: Notation,
) -> String {
    let mut text = String::new();
    for row in rows {
        if let Some(arcs) = behind(network, domain, row) {
            let round = path::text(network.graph(), &tails(network, &[arcs, &arcs[..1]].concat()));
            let row = notation.of(row);
            text += &format!(
                "  {row} keeps this cycle from being {}: {round}\n",
                network.convention().gain()
            );
        }
    }
    text
}

/// For each row the nodes of its cycle, or `null`.
pub(crate) fn json<'r>(
    network: &Network,
    domain: &Domain,
    rows: impl IntoIterator<Item = &'r Constraint>,
) -> Value {
    let nodes = |arcs| path::json(network.graph(), &tails(network, arcs));
    rows.into_iter().map(|row| behind(network, domain, row).map(nodes)).collect()
}
