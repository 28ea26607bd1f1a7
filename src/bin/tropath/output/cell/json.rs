//! A cell as a line of JSON. It is written directly, as there can be millions. Only the names of
//! nodes need escapes, and those are made once.

use std::fmt::{self, Write};

use tropath::graph::NodeId;
use tropath::number::shown;
use tropath::polyhedra::{Constraint, Feasibility};
use tropath::prelude::*;

use super::{Described, FirstCell, Printer};
use crate::output::cycles;
use crate::output::distances::{DistanceCache, PathId};
use crate::output::show::certificate_json;

/// What a line of `--compact` leaves out: whatever is as in the first cell of its target.
#[derive(Clone, Copy)]
pub(super) struct Baseline<'b> {
    pub(super) first: &'b FirstCell,
    /// The path of each node in the first tree.
    pub(super) paths: &'b [Option<PathId>],
}

const LIST: [char; 2] = ['[', ']'];
const OBJECT: [char; 2] = ['{', '}'];

/// Writes a field whose value has these members between these brackets.
fn field<T>(
    out: &mut String,
    name: &str,
    [open, close]: [char; 2],
    members: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T) -> fmt::Result,
) -> fmt::Result {
    out.extend([",\"", name, "\":"]);
    out.push(open);
    for member in members {
        write(out, member)?;
        out.push(',');
    }
    if out.ends_with(',') {
        out.pop();
    }
    out.write_char(close)
}

/// Writes the field `point`, without the values that `known`, in the same variables, has too.
fn point_field(out: &mut String, point: &Point, known: Option<&Point>) -> fmt::Result {
    let mut known = known.into_iter().flatten();
    // Both are in lowest terms, and comparing the parts is quicker than comparing fractions.
    let is_new = |(_, value): &(_, &Rational)| {
        known
            .next()
            .is_none_or(|(_, old)| (old.numer(), old.denom()) != (value.numer(), value.denom()))
    };
    field(out, "point", OBJECT, point.iter().filter(is_new), |out, (variable, value)| {
        out.extend(["\"", variable.name(), "\":\""]);
        write!(out, "{}\"", shown(value))
    })
}

impl Printer<'_> {
    /// Appends the line of a cell; with a baseline, only what differs from that.
    pub(super) fn json(
        &self,
        out: &mut String,
        Described { cell, shape, chance }: &Described,
        distances: &mut DistanceCache,
        baseline: Option<Baseline>,
    ) -> fmt::Result {
        let root = &self.names[cell.tree().target().index()].text;
        out.extend(["{\"target\":", root]);
        if self.solver.direction() == Direction::Away {
            out.extend([",\"source\":", root]);
        }

        // The cell.
        write!(out, ",\"dimension\":{}", serde_json::Value::from(shape.dimension()))?;
        let rows: Vec<&Constraint> = if baseline.is_some() {
            shape.walls().collect()
        } else {
            shape.facets().constraints().iter().collect()
        };
        field(out, "facets", LIST, &rows, |out, row| write!(out, "\"{row}\""))?;
        if let Some(domain) = self.solver.domain() {
            write!(out, ",\"cycles\":{}", cycles::json(self.network, domain, rows))?;
        }

        // A point in it, or why there is none.
        match shape.certificate() {
            Feasibility::Feasible(point) => {
                point_field(
                    out,
                    point,
                    baseline.and_then(|baseline| baseline.first.point.as_ref()),
                )?;
            }
            Feasibility::Infeasible(multipliers) => {
                let [rows, multipliers] = certificate_json(&cell.inequalities(), multipliers);
                let conflict = serde_json::Value::from(shape.conflict());
                write!(
                    out,
                    r#","point":null,"conflict":{conflict},"rows":{rows},"multipliers":{multipliers}"#
                )?;
            }
        }
        if let Some(chance) = chance {
            for (name, value) in chance.fields() {
                write!(out, ",\"{name}\":{value}")?;
            }
        }

        self.tree_fields(out, cell.tree(), distances, baseline)?;
        if baseline.is_none() {
            out.push_str(&self.variables);
        }
        out.write_str("}\n")
    }

    /// Writes the fields `next`, `arc` and `distance`.
    fn tree_fields(
        &self,
        out: &mut String,
        tree: &Tree,
        distances: &mut DistanceCache,
        baseline: Option<Baseline>,
    ) -> fmt::Result {
        let graph = self.network.graph();
        let name = |node: NodeId| self.names[node.index()].text.as_str();
        let has_new_arc = |&node: &NodeId| {
            baseline.is_none_or(|baseline| baseline.first.tree.arc(node) != tree.arc(node))
        };
        let steps: Vec<_> = graph
            .nodes()
            .filter(has_new_arc)
            .filter_map(|node| Some((node, tree.arc(node)?, tree.next(graph, node)?)))
            .collect();
        field(out, "next", OBJECT, &steps, |out, &(node, _, next)| {
            out.extend([name(node), ":", name(next)]);
            Ok(())
        })?;
        field(out, "arc", OBJECT, &steps, |out, &(node, arc, _)| {
            write!(out, "{}:{}", name(node), arc.index())
        })?;

        out.push_str(",\"distance\":{");
        let mut separator = "";
        for node in graph.nodes() {
            let path = distances.path(tree, node);
            if baseline.is_none_or(|baseline| baseline.paths.get(node.index()) != Some(&path)) {
                out.extend([separator, name(node), ":\"", distances.text(path), "\""]);
                separator = ",";
            }
        }
        out.write_char('}')
    }
}
