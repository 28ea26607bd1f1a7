//! Trees and their cells as text and as JSON.

use std::collections::HashSet;
use std::fmt;

use itertools::Itertools;
use serde_json::{Map, Value, json};
use tropath::TreeGraph;
use tropath::graph::NodeId;
use tropath::io::{quoted, write_ine};
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;
use tropath::regions::{Cell, Location};
use tropath::render::dot;

use crate::failure::{Outcome, refuse};
use crate::listing::{Format, Options};

/// With more nodes, text shows only those that have a choice.
const FEW_NODES: usize = 30;
/// With more variables, text leaves out the sides of the box.
const FEW_VARIABLES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Tree,
    Region,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Tree { "tree" } else { "region" })
    }
}

/// Rows in aligned columns, each after `indent`.
pub(crate) fn table(indent: &str, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows = rows.into_iter().collect_vec();
    let length = |cell: &String| cell.chars().count();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths = (0..columns)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(length).max().unwrap_or(0))
        .collect_vec();
    let line = |row: &Vec<String>| {
        let mut padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width - length(cell)));
        format!("{indent}{}\n", padded.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

pub(crate) fn rows_json(system: &System) -> Value {
    system.constraints().iter().map(ToString::to_string).collect()
}

pub(crate) fn point_json(point: &Point) -> Value {
    point.iter().map(|(variable, value)| (variable.name(), value.to_string())).collect()
}

/// The facets, or with many variables those that are no sides of the box.
pub(crate) fn facets_text(facets: &System, parameters: &ParameterBox, full: bool) -> String {
    let shown = shown_facets(facets, parameters, full);
    if shown.constraints().is_empty() { "everywhere".into() } else { format!("{shown:#}") }
}

fn shown_facets(facets: &System, parameters: &ParameterBox, full: bool) -> System {
    let is_shown = |row: &&Constraint| {
        full || parameters.dimension() <= FEW_VARIABLES || !parameters.implies(row)
    };
    facets.constraints().iter().filter(is_shown).cloned().collect()
}

/// The interval of each variable, and the arc that has it.
pub(crate) fn variables(network: &Network, full: bool) -> String {
    let (graph, parameters) = (network.graph(), network.parameters());
    let arcs = graph
        .arcs()
        .iter()
        .flat_map(|arc| arc.weight().variables().map(move |variable| (variable, arc)))
        .into_group_map();
    let variable = |(variable, interval): (&Variable, &Interval)| {
        let on = match arcs.get(variable).map_or(&[][..], Vec::as_slice) {
            [arc] => {
                format!("{} -> {}", quoted(graph.name(arc.tail())), quoted(graph.name(arc.head())))
            }
            arcs => format!("{} arcs", arcs.len()),
        };
        vec![format!("{variable} in {interval:#}"), format!("on {on}")]
    };
    let mut text = table("", parameters.iter().map(variable));
    if !full && parameters.dimension() > FEW_VARIABLES {
        text += "These bounds are not repeated below; --full shows them.\n";
    }
    text
}

/// What a reader needs to know before the first tree: the variables, and what is left out.
pub(crate) fn preamble(network: &Network, full: bool) -> String {
    let (mut text, nodes) = (variables(network, full), network.graph().node_count());
    if !full && nodes > FEW_NODES {
        text +=
            &format!("Of {nodes} nodes, only those with a choice are shown; --full shows all.\n");
    }
    text
}

/// The edges and components of a graph of trees, numbered from 1.
pub(crate) fn neighbours(trees: &TreeGraph) -> String {
    let edges = trees.edges().iter().map(|(a, b)| format!(" {}-{}", a + 1, b + 1)).join(",");
    let components = trees
        .components()
        .iter()
        .map(|members| format!(" {{{}}}", members.iter().map(|tree| tree + 1).join(", ")))
        .join(",");
    format!("\nedges:{edges}\ncomponents:{components}\n")
}

/// A region's text, and where in it a point lies.
pub(crate) fn location_text<R>(region: &str, location: &Location<R>, at: &Point) -> String {
    let place = if location.is_on_boundary() {
        "lies on a boundary, where routes tie; this is one of the regions that meet there"
    } else {
        "lies in this region only"
    };
    let ranges =
        location.ranges().iter().map(|(variable, range)| vec![format!("{variable} in {range:#}")]);
    format!(
        "{region}\n{at:#} {place}.\nWith the others fixed, no route changes for\n{}",
        table("  ", ranges)
    )
}

/// A region's JSON, and where in it a point lies.
pub(crate) fn location_json<R>(mut region: Value, location: &Location<R>, at: &Point) -> String {
    region["at"] = point_json(at);
    region["boundary"] = location.is_on_boundary().into();
    region["ranges"] =
        intervals_json(location.ranges().iter().map(|(variable, range)| (variable, range)));
    format!("{region}\n")
}

pub(crate) fn intervals_json<'a>(
    intervals: impl Iterator<Item = (&'a Variable, &'a Interval)>,
) -> Value {
    let end =
        |end: Option<&Rational>, infinite: &str| end.map_or(infinite.into(), ToString::to_string);
    intervals
        .map(|(variable, range)| {
            (variable.name(), json!([end(range.lower(), "-inf"), end(range.upper(), "inf")]))
        })
        .collect()
}

pub(crate) struct Printer<'a> {
    pub(crate) network: &'a Network,
    pub(crate) options: &'a Options,
    pub(crate) kind: Kind,
    /// The first tree of this target.
    pub(crate) first: Option<Tree>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(network: &'a Network, options: &'a Options, kind: Kind) -> Self {
        Self { network, options, kind, first: None }
    }

    pub(crate) fn cell(&self, number: usize, cell: &Cell) -> Outcome<String> {
        let target = quoted(self.network.graph().name(cell.tree().target()));
        let title = format!("{} {number}", self.kind)
            + &if self.options.all_targets { format!(" to {target}") } else { String::new() };
        Ok(match self.options.format {
            Format::Text => self.text(&title, cell),
            Format::Json => format!("{}\n", self.json(cell)),
            Format::Dot => dot::network(
                self.network,
                Some(cell.tree()),
                &format!("{title}: {}", self.place(cell, &cell.facets())),
            )?,
            Format::Ine => format!(
                "* {title}\n{}",
                write_ine(&if cell.is_empty() { cell.inequalities() } else { cell.facets() })?
            ),
            Format::Polymake => tropath::render::polymake([&cell.facets()])?,
            Format::Svg | Format::Latex => {
                return refuse(
                    "a picture shows the regions for one target, with one or two variables left free",
                );
            }
        })
    }

    /// Where the tree is optimal.
    fn place(&self, cell: &Cell, facets: &System) -> String {
        let facets = facets_text(facets, self.network.parameters(), self.options.full);
        if self.kind == Kind::Region {
            return facets;
        }
        match cell.dimension() {
            Some(dimension) => format!("{facets} (dimension {dimension})"),
            None => format!("empty cell: {}", cell.conflict().unwrap_or_default()),
        }
    }

    pub(crate) fn text(&self, title: &str, cell: &Cell) -> String {
        let (graph, facets) = (self.network.graph(), cell.facets());
        let mut text = format!("\n{title}: {}\n", self.place(cell, &facets));
        if let Some(point) = (self.kind == Kind::Region).then(|| cell.interior_point()).flatten() {
            let shown = shown_facets(&facets, self.network.parameters(), self.options.full);
            let point: Point = shown
                .variables()
                .filter_map(|variable| Some((variable.clone(), point.get(variable)?.clone())))
                .collect();
            text.extend((point.iter().len() > 0).then(|| format!("  for example {point:#}\n")));
        }
        let is_whole = self.options.full || graph.node_count() <= FEW_NODES;
        let choosing: HashSet<NodeId> =
            cell.conditions().into_iter().map(|(arc, _)| graph.arc(arc).tail()).collect();
        let differs = |node| {
            self.first.as_ref().is_some_and(|first| first.arc(node) != cell.tree().arc(node))
        };
        let nodes = graph.nodes().filter(|&node| {
            node != cell.tree().target() && (is_whole || choosing.contains(&node) || differs(node))
        });
        text + &self.routes("  ", cell, nodes)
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
            let next = cell
                .tree()
                .next(graph, node)
                .map(|next| format!(" -> {}", quoted(graph.name(next))));
            vec![
                quoted(graph.name(node)).into_owned() + &next.unwrap_or_default(),
                format!("{:#}", distances[node.index()]),
            ]
        };
        table(indent, nodes.map(route))
    }

    pub(crate) fn json(&self, cell: &Cell) -> Value {
        let (graph, tree) = (self.network.graph(), cell.tree());
        let by_node = |value: &dyn Fn(NodeId) -> Option<Value>| -> Map<_, _> {
            graph
                .nodes()
                .filter_map(|node| Some((graph.name(node).to_owned(), value(node)?)))
                .collect()
        };
        let (distances, point) = (cell.distances(), cell.interior_point());
        let mut json = json!({"target": graph.name(tree.target()), "dimension": cell.dimension()});
        json["facets"] = rows_json(&cell.facets());
        json["point"] = point.as_ref().map_or(Value::Null, point_json);
        if point.is_none() {
            json["conflict"] = cell.conflict().into();
        }
        json["next"] = by_node(&|node| Some(graph.name(tree.next(graph, node)?).into())).into();
        json["arc"] = by_node(&|node| Some(tree.arc(node)?.index().into())).into();
        json["distance"] = by_node(&|node| Some(distances[node.index()].to_string().into())).into();
        json
    }
}

/// The formats of a command that has no others.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Plain {
    #[default]
    Text,
    Json,
}

impl Plain {
    pub(crate) fn choose(self, text: String, json: &Value) -> String {
        match self {
            Self::Text => text,
            Self::Json => format!("{json}\n"),
        }
    }
}
