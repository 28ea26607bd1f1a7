//! What a picture in TikZ says about a cell.

use std::fmt::Display;

use itertools::Itertools;
use tropath::graph::NodeId;
use tropath::polyhedra::System;
use tropath::prelude::*;
use tropath::render::latex;

use super::{CellKind, Described, Printer};
use crate::output::pictures::{formula, name};

impl Printer<'_> {
    /// The number of a tree and where it is optimal, in text mode.
    pub(super) fn caption(
        &self,
        number: &dyn Display,
        Described { shape, chance, .. }: &Described,
    ) -> String {
        let facets = if self.shows_sides() {
            shape.facets().constraints().iter().collect_vec()
        } else {
            shape.walls().collect_vec()
        };
        // Each is a box, so that lines break only between them.
        let mut facets = facets.into_iter().map(|facet| {
            let facet: System = std::iter::once(facet.clone()).collect();
            format!("\\mbox{{${}$}}", formula(&latex::system(&facet)))
        });
        let place = match shape.dimension() {
            None => "empty cell".into(),
            Some(_) if facets.len() == 0 => "everywhere".into(),
            Some(_) => facets.join(", "),
        };
        let kind = if self.kind == CellKind::Tree { "Tree" } else { "Region" };
        let mut caption = format!("{kind} {}: {place}", latex::words(&number.to_string()));
        if let Some(chance) = chance {
            caption += &format!(", {}", latex::words(&chance.text(self.notation)));
        }
        caption
    }

    /// The arc and the distance of each of these nodes, as two formulas.
    pub(crate) fn typeset_routes(&self, tree: &Tree, nodes: &[NodeId]) -> Vec<Vec<String>> {
        let graph = self.network.graph();
        let arrow = if self.solver.direction() == Direction::Away { "gets" } else { "to" };
        let mut rows = Vec::new();
        for &node in nodes {
            let Some(next) = tree.next(graph, node) else { continue };
            let path = std::iter::successors(Some(node), |&node| tree.next(graph, node));
            let mut distance = Affine::default();
            for arc in path.filter_map(|node| tree.arc(node)) {
                distance = &distance + graph.arc(arc).weight();
            }
            rows.push(vec![
                format!("{}{{\\{arrow}}}{}", name(graph.name(node)), name(graph.name(next))),
                latex::polynomial_in(self.network.convention(), &distance.into()),
            ]);
        }
        rows
    }
}
