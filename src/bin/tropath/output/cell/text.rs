//! A cell as text.

use std::fmt::{self, Write};

use itertools::Itertools;
use rustc_hash::FxHashSet;
use tropath::graph::NodeId;
use tropath::prelude::*;
use tropath::regions::Shape;

use super::{CellKind, Described, FirstCell, Printer, arrow};
use crate::output::cycles;
use crate::output::distances::DistanceCache;
use crate::output::show::FEW_VARIABLES;

impl Printer<'_> {
    /// Whether the sides of the box are listed among the facets.
    pub(super) fn shows_sides(&self) -> bool {
        self.options.full || self.network.parameters().dimension() <= FEW_VARIABLES
    }

    /// Where the tree is optimal.
    pub(super) fn place(&self, shape: &Shape) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let Some(dimension) = shape.dimension() else {
                let conflict = shape.shown_conflict().into_iter().map(|why| self.notation.of(why));
                return write!(f, "empty cell: {}", conflict.format(""));
            };
            if self.shows_sides() && !shape.facets().constraints().is_empty() {
                write!(f, "{}", self.notation.of(shape.facets()))?;
            } else if !self.shows_sides() && shape.walls().len() > 0 {
                write!(f, "{}", self.notation.of(shape))?;
            } else {
                f.write_str("everywhere")?;
            }
            if self.kind == CellKind::Tree { write!(f, " (dimension {dimension})") } else { Ok(()) }
        })
    }

    /// Appends the paragraph of a cell.
    pub(super) fn text(
        &self,
        out: &mut String,
        title: &dyn fmt::Display,
        Described { cell, shape, chance }: &Described,
        distances: &mut DistanceCache,
        first: &FirstCell,
    ) -> fmt::Result {
        writeln!(out, "\n{title}: {}", self.place(shape))?;
        if self.kind != CellKind::Tree
            && let Some(point) = shape.interior_point()
        {
            self.write_example(out, point, shape)?;
        }
        if let Some(chance) = chance {
            writeln!(out, "  {}", chance.text(self.notation))?;
        }
        if let Some(domain) = self.solver.domain() {
            let facets = shape.facets().constraints();
            out.push_str(&cycles::text(self.network, domain, facets, self.notation));
        }
        let tree = cell.tree();
        let nodes = self
            .network
            .graph()
            .nodes()
            .zip(&first.is_shown)
            .filter(|&(node, &is_shown)| is_shown || first.tree.arc(node) != tree.arc(node));
        let nodes = nodes.map(|(node, _)| node).collect_vec();
        if nodes.is_empty() && !self.shows_all_nodes() {
            out.push_str("  no node has a choice; --full shows the routes\n");
        }
        self.write_routes(out, "  ", tree, &nodes, distances);
        Ok(())
    }

    /// A line with the point. With many variables, only those of the cell's walls are shown.
    fn write_example(&self, out: &mut String, point: &Point, shape: &Shape) -> fmt::Result {
        let mut mentioned = FxHashSet::with_capacity_and_hasher(32, Default::default());
        mentioned.extend(shape.walls().flat_map(|row| row.form().variables()));
        let mut has_begun = false;
        for (variable, value) in point {
            if self.shows_sides() || mentioned.contains(variable) {
                out.extend([
                    if has_begun { ", " } else { "  for example " },
                    variable.name(),
                    " = ",
                ]);
                write!(out, "{}", self.notation.of(tropath::number::shown(value)))?;
                has_begun = true;
            }
        }
        if has_begun {
            out.push('\n');
        }
        Ok(())
    }

    /// The arc and the distance of each of these nodes.
    pub(crate) fn routes(&self, tree: &Tree, nodes: &[NodeId]) -> String {
        let mut text = String::new();
        let mut distances = DistanceCache::new(self.network, self.notation);
        distances.start_tree();
        self.write_routes(&mut text, "", tree, nodes, &mut distances);
        text
    }

    fn write_routes(
        &self,
        out: &mut String,
        indent: &str,
        tree: &Tree,
        nodes: &[NodeId],
        distances: &mut DistanceCache,
    ) {
        let next =
            |node| tree.next(self.network.graph(), node).map(|next| &self.names[next.index()]);
        let width = |node: NodeId| {
            self.names[node.index()].width + next(node).map_or(0, |next| " -> ".len() + next.width)
        };
        let widest = nodes.iter().map(|&node| width(node)).max().unwrap_or(0);
        for &node in nodes {
            out.extend([indent, &self.names[node.index()].text]);
            if let Some(next) = next(node) {
                out.extend([" ", arrow(self.solver.direction()), " ", &next.text]);
            }
            out.extend(std::iter::repeat_n(' ', widest + 2 - width(node)));
            let path = distances.path(tree, node);
            out.extend([distances.text(path), "\n"]);
        }
    }
}
