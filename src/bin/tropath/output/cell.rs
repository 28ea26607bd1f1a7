//! One tree and its cell, in each format.

use std::collections::HashSet;
use std::fmt;

use serde_json::{Map, Value, json};
use tropath::graph::NodeId;
use tropath::io::{quoted, write_ine};
use tropath::polyhedra::Feasibility;
use tropath::prelude::*;
use tropath::regions::{Cell, Shape};
use tropath::render::dot;

use super::cycles;
use super::variables::variables_json;
use crate::failure::{Outcome, refuse};
use crate::options::{Format, Options};
use crate::output::show::{
    FEW_NODES, certificate_json, facets_text, point_json, rows_json, shown_facets, table,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Tree,
    Region,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        if self == Self::Tree { "tree" } else { "region" }
    }
}

/// The root is the `target` of a tree, and where paths lead away from it, the `source` too.
pub(crate) fn root_json(name: &str, direction: Direction) -> Value {
    if direction == Direction::Away {
        json!({"target": name, "source": name})
    } else {
        json!({"target": name})
    }
}

/// It points along the arc between a node and the next one toward the root.
pub(crate) fn arrow(direction: Direction) -> &'static str {
    if direction == Direction::Away { "<-" } else { "->" }
}

pub(crate) struct Printer<'a> {
    pub(crate) network: &'a Network,
    pub(crate) solver: &'a Solver<'a>,
    pub(crate) options: &'a Options,
    pub(crate) kind: Kind,
    pub(crate) control: &'a Control,
    /// The first tree of this target.
    pub(crate) first: Option<Tree>,
    /// The intervals of the variables, and their arcs.
    pub(crate) variables: [Value; 2],
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        solver: &'a Solver<'a>,
        options: &'a Options,
        kind: Kind,
        control: &'a Control,
    ) -> Self {
        let network = solver.network();
        Self {
            network,
            solver,
            options,
            kind,
            control,
            first: None,
            variables: variables_json(network),
        }
    }

    pub(crate) fn cell(&self, number: impl fmt::Display, cell: &Cell) -> Outcome<String> {
        let target = quoted(self.network.graph().name(cell.tree().target()));
        let title = format!("{} {number}", self.kind.name())
            + &if self.options.all_targets { format!(" to {target}") } else { String::new() };
        Ok(match self.options.format {
            Format::Text => self.text(&title, cell)?,
            Format::Json => format!("{}\n", self.json(cell)?),
            Format::Dot => dot::network(
                self.network,
                Some(cell.tree()),
                &format!("{title}: {}", self.place(&cell.shape(self.control)?)),
            )?,
            Format::Ine => {
                let shape = cell.shape(self.control)?;
                let rows =
                    if shape.dimension.is_none() { cell.inequalities() } else { shape.facets };
                // cddlib obeys a name such as `beginning` even in a comment, unless it starts no word.
                format!(
                    "* {}\n{}",
                    title.split_once(" to ").map_or(title.clone(), |(start, name)| format!(
                        "{start} to `{}`",
                        name.replace(char::is_whitespace, "_")
                    )),
                    write_ine(&rows)?
                )
            }
            Format::Polymake => tropath::render::polymake([&cell.shape(self.control)?.facets])?,
            Format::Svg | Format::Latex => {
                return refuse(
                    "a picture shows the regions for one target, with one or two variables left free",
                );
            }
        })
    }

    /// Where the tree is optimal.
    fn place(&self, shape: &Shape) -> String {
        let facets = facets_text(&shape.facets, self.network.parameters(), self.options.full);
        if self.kind == Kind::Region {
            return facets;
        }
        match shape.dimension {
            Some(dimension) => format!("{facets} (dimension {dimension})"),
            None => format!("empty cell: {}", shape.conflict.as_deref().unwrap_or_default()),
        }
    }

    pub(crate) fn text(&self, title: &str, cell: &Cell) -> Outcome<String> {
        let (graph, shape) = (self.network.graph(), cell.shape(self.control)?);
        let mut text = format!("\n{title}: {}\n", self.place(&shape));
        if let Some(point) = shape.interior_point().filter(|_| self.kind == Kind::Region) {
            let shown = shown_facets(&shape.facets, self.network.parameters(), self.options.full);
            let point: Point = shown
                .variables()
                .filter_map(|variable| Some((variable.clone(), point.get(variable)?.clone())))
                .collect();
            text.extend((point.iter().len() > 0).then(|| format!("  for example {point:#}\n")));
        }
        text.extend(
            self.solver.domain().map(|domain| cycles::text(self.network, domain, &shape.facets)),
        );
        let is_whole = self.options.full || graph.node_count() <= FEW_NODES;
        let conditions = if is_whole { Vec::new() } else { cell.conditions() };
        let choosing: HashSet<NodeId> = conditions
            .into_iter()
            .map(|(arc, _)| {
                if self.solver.direction() == Direction::Away {
                    graph.arc(arc).head()
                } else {
                    graph.arc(arc).tail()
                }
            })
            .collect();
        let differs = |node| {
            self.first.as_ref().is_some_and(|first| first.arc(node) != cell.tree().arc(node))
        };
        let nodes = graph.nodes().filter(|&node| {
            node != cell.tree().target() && (is_whole || choosing.contains(&node) || differs(node))
        });
        let routes = self.routes("  ", cell, nodes);
        Ok(text
            + if routes.is_empty() && !is_whole {
                "  no node has a choice; --full shows the routes\n"
            } else {
                &routes
            })
    }

    /// The arc and the distance of each of these nodes.
    pub(crate) fn routes(
        &self,
        indent: &str,
        cell: &Cell,
        nodes: impl Iterator<Item = NodeId>,
    ) -> String {
        let (graph, distances) = (self.network.graph(), cell.distances());
        let route = |node| {
            let next = cell.tree().next(graph, node).map(|next| {
                format!(" {} {}", arrow(self.solver.direction()), quoted(graph.name(next)))
            });
            vec![
                quoted(graph.name(node)).into_owned() + &next.unwrap_or_default(),
                format!("{:#}", distances[node.index()]),
            ]
        };
        table(indent, nodes.map(route))
    }

    pub(crate) fn json(&self, cell: &Cell) -> Outcome<Value> {
        let (graph, tree) = (self.network.graph(), cell.tree());
        let by_node = |value: &dyn Fn(NodeId) -> Option<Value>| -> Map<_, _> {
            graph
                .nodes()
                .filter_map(|node| Some((graph.name(node).to_owned(), value(node)?)))
                .collect()
        };
        let (distances, shape) = (cell.distances(), cell.shape(self.control)?);
        let mut json = root_json(graph.name(tree.target()), self.solver.direction());
        json["dimension"] = shape.dimension.into();
        json["facets"] = rows_json(&shape.facets);
        if let Some(domain) = self.solver.domain() {
            json["cycles"] = cycles::json(self.network, domain, &shape.facets);
        }
        json["point"] = shape.interior_point().map_or(Value::Null, point_json);
        if let Feasibility::Infeasible(multipliers) = shape.certificate {
            json["conflict"] = shape.conflict.into();
            [json["rows"], json["multipliers"]] =
                certificate_json(&cell.inequalities(), &multipliers);
        }
        json["next"] = by_node(&|node| Some(graph.name(tree.next(graph, node)?).into())).into();
        json["arc"] = by_node(&|node| Some(tree.arc(node)?.index().into())).into();
        json["distance"] = by_node(&|node| Some(distances[node.index()].to_string().into())).into();
        [json["variables"], json["variable_arcs"]] = self.variables.clone();
        Ok(json)
    }
}
