//! The cycles behind the inequalities of a feasible domain.

use serde_json::Value;
use tropath::cycles::Domain;
use tropath::graph::ArcId;
use tropath::polyhedra::System;
use tropath::prelude::*;

use super::path;

fn tails(network: &Network, arcs: &[ArcId]) -> Vec<usize> {
    arcs.iter().map(|&arc| network.graph().arc(arc).tail().index()).collect()
}

/// A line for each of these rows that has a cycle.
pub(crate) fn text(network: &Network, domain: &Domain, rows: &System) -> String {
    let line = |row| {
        let arcs = domain.cycle(row)?;
        let round = path::text(network.graph(), &tails(network, &[arcs, &arcs[..1]].concat()));
        Some(format!("  {row:#} keeps this cycle from being negative: {round}\n"))
    };
    rows.constraints().iter().filter_map(line).collect()
}

/// For each row the nodes of its cycle, or `null`.
pub(crate) fn json(network: &Network, domain: &Domain, rows: &System) -> Value {
    rows.constraints()
        .iter()
        .map(|row| domain.cycle(row).map(|arcs| path::json(network.graph(), &tails(network, arcs))))
        .collect()
}
