//! A cell as a line of JSON. It is written directly, as there can be millions. Only the names of
//! nodes need escapes, and those are made once.

use std::fmt::{self, Write};

use tropath::graph::NodeId;
use tropath::number::shown;
use tropath::polyhedra::{Constraint, Feasibility};
use tropath::prelude::*;
use tropath::regions::{Cell, Shape};

use super::{First, Printer};
use crate::output::chance::Chance;
use crate::output::cycles;
use crate::output::distances::{Distances, Path};
use crate::output::show::certificate_json;

/// Writes a field whose value has these items between these brackets.
fn field<T>(
    out: &mut String,
    name: &str,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T) -> fmt::Result,
) -> fmt::Result {
    out.extend([",\"", name, "\":"]);
    out.push(open);
    for item in items {
        write(out, item)?;
        out.push(',');
    }
    out.truncate(out.len() - usize::from(out.ends_with(',')));
    out.write_char(close)
}

const LIST: [char; 2] = ['[', ']'];
const OBJECT: [char; 2] = ['{', '}'];

impl Printer<'_> {
    /// With a first cell and its paths, only what differs from that.
    pub(super) fn json(
        &self,
        out: &mut String,
        (cell, shape, chance): (&Cell, &Shape, Option<Chance>),
        distances: &mut Distances,
        first: Option<(&First, &[Option<Path>])>,
    ) -> fmt::Result {
        let (graph, tree) = (self.network.graph(), cell.tree());
        let name = |node: NodeId| &self.names[node.index()].0[..];
        out.extend(["{\"target\":", name(tree.target())]);
        if self.solver.direction() == Direction::Away {
            out.extend([",\"source\":", name(tree.target())]);
        }
        write!(out, ",\"dimension\":{}", serde_json::Value::from(shape.dimension()))?;
        let rows: Vec<&Constraint> = if first.is_some() {
            shape.walls().collect()
        } else {
            shape.facets().constraints().iter().collect()
        };
        field(out, "facets", LIST, &rows, |out, row| write!(out, "\"{row}\""))?;
        if let Some(domain) = self.solver.domain() {
            write!(out, ",\"cycles\":{}", cycles::json(self.network, domain, rows))?;
        }
        match shape.certificate() {
            Feasibility::Feasible(point) => {
                let mut known =
                    first.and_then(|(first, _)| first.point.as_ref()).into_iter().flatten();
                let is_new = |(_, value): &(_, &Rational)| {
                    known.next().is_none_or(|(_, own)| {
                        (own.numer(), own.denom()) != (value.numer(), value.denom())
                    })
                };
                field(
                    out,
                    "point",
                    OBJECT,
                    point.iter().filter(is_new),
                    |out, (variable, value)| {
                        out.extend(["\"", variable.name(), "\":\""]);
                        write!(out, "{}\"", shown(value))
                    },
                )?;
            }
            Feasibility::Infeasible(multipliers) => {
                let ([rows, multipliers], conflict) = (
                    certificate_json(&cell.inequalities(), multipliers),
                    serde_json::Value::from(shape.conflict()),
                );
                write!(
                    out,
                    r#","point":null,"conflict":{conflict},"rows":{rows},"multipliers":{multipliers}"#
                )?;
            }
        }
        chance
            .iter()
            .flat_map(Chance::fields)
            .try_for_each(|(name, value)| write!(out, ",\"{name}\":{value}"))?;

        let turning = graph
            .nodes()
            .filter(|&node| first.is_none_or(|(first, _)| first.tree.arc(node) != tree.arc(node)));
        let steps: Vec<_> = turning
            .filter_map(|node| Some((node, tree.arc(node)?, tree.next(graph, node)?)))
            .collect();
        field(out, "next", OBJECT, &steps, |out, &(node, _, next)| {
            [name(node), ":", name(next)].into_iter().try_for_each(|part| out.write_str(part))
        })?;
        field(out, "arc", OBJECT, &steps, |out, &(node, arc, _)| {
            write!(out, "{}:{}", name(node), arc.index())
        })?;
        field(out, "distance", OBJECT, [()], |out, ()| {
            let mut comma = "";
            for node in graph.nodes() {
                let path = distances.path(tree, node);
                if first.is_none_or(|(_, paths)| paths.get(node.index()) != Some(&path)) {
                    out.extend([
                        std::mem::replace(&mut comma, ","),
                        name(node),
                        ":\"",
                        distances.text(path),
                        "\"",
                    ]);
                }
            }
            Ok(())
        })?;
        out.extend([if first.is_none() { &self.variables } else { "" }, "}\n"]);
        Ok(())
    }
}
