//! A cell as text.

use std::fmt::{self, Write};

use itertools::Itertools;
use rustc_hash::FxHashSet;
use tropath::graph::NodeId;
use tropath::prelude::*;
use tropath::regions::Shape;

use super::{First, Kind, Printer, arrow};
use crate::output::chance::Chance;
use crate::output::cycles;
use crate::output::distances::Distances;
use crate::output::show::FEW_VARIABLES;

impl Printer<'_> {
    fn shows_sides(&self) -> bool {
        self.options.full || self.network.parameters().dimension() <= FEW_VARIABLES
    }

    /// Where the tree is optimal.
    pub(super) fn place(&self, shape: &Shape) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let Some(dimension) = shape.dimension() else {
                let conflict = shape.shown_conflict().into_iter().map(|why| self.notation.of(why));
                return write!(f, "empty cell: {}", conflict.format(""));
            };
            match self.shows_sides() {
                true if !shape.facets().constraints().is_empty() => {
                    write!(f, "{}", self.notation.of(shape.facets()))?
                }
                false if shape.walls().len() > 0 => write!(f, "{}", self.notation.of(shape))?,
                _ => f.write_str("everywhere")?,
            }
            if self.kind == Kind::Tree { write!(f, " (dimension {dimension})") } else { Ok(()) }
        })
    }

    pub(super) fn text(
        &self,
        out: &mut String,
        title: &dyn fmt::Display,
        (tree, shape, chance): (&Tree, &Shape, Option<Chance>),
        distances: &mut Distances,
        first: &First,
    ) -> fmt::Result {
        writeln!(out, "\n{title}: {}", self.place(shape))?;
        if let Some(point) = shape.interior_point().filter(|_| self.kind != Kind::Tree) {
            let mut mentioned = FxHashSet::with_capacity_and_hasher(32, Default::default());
            mentioned.extend(shape.walls().flat_map(|row| row.form().variables()));
            let mut start = "  for example ";
            for (variable, value) in point
                .iter()
                .filter(|(variable, _)| self.shows_sides() || mentioned.contains(variable))
            {
                out.extend([std::mem::replace(&mut start, ", "), variable.name(), " = "]);
                write!(out, "{}", self.notation.of(tropath::number::shown(value)))?;
            }
            out.extend((start == ", ").then_some('\n'));
        }
        if let Some(chance) = chance {
            writeln!(out, "  {}", chance.text(self.notation))?;
        }
        out.extend(self.solver.domain().map(|domain| {
            cycles::text(self.network, domain, shape.facets().constraints(), self.notation)
        }));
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

    /// The arc and the distance of each of these nodes.
    pub(crate) fn routes(&self, tree: &Tree, nodes: &[NodeId]) -> String {
        let (mut text, mut distances) =
            (String::new(), Distances::new(self.network.graph(), self.notation));
        distances.turn();
        self.write_routes(&mut text, "", tree, nodes, &mut distances);
        text
    }

    fn write_routes(
        &self,
        out: &mut String,
        indent: &str,
        tree: &Tree,
        nodes: &[NodeId],
        distances: &mut Distances,
    ) {
        let next =
            |node| tree.next(self.network.graph(), node).map(|next| &self.names[next.index()]);
        let width = |node: NodeId| {
            self.names[node.index()].1 + next(node).map_or(0, |(_, width)| 4 + width)
        };
        let widest = nodes.iter().map(|&node| width(node)).max().unwrap_or(0);
        for &node in nodes {
            out.extend([indent, &self.names[node.index()].0]);
            next(node)
                .inspect(|(name, _)| out.extend([" ", arrow(self.solver.direction()), " ", name]));
            out.extend(std::iter::repeat_n(' ', widest + 2 - width(node)));
            let path = distances.path(tree, node);
            out.extend([distances.text(path), "\n"]);
        }
    }
}
