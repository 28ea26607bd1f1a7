//! One tree and its cell, in each format.
//!
//! The *cell* of a tree is the set of values of the variables for which it is a shortest-path tree.
//! Its [`Shape`] has its dimension, its facets and a point. A *region* is a cell of full dimension.

mod json;
mod latex;
mod text;

use std::fmt::{self, Write};

use serde_json::{Value, json};
use tropath::Estimate;
use tropath::graph::NodeId;
use tropath::io::{quoted, write_ine};
use tropath::prelude::*;
use tropath::regions::{Cell, Shape, Shaper};
use tropath::render::dot;
use tropath::render::tikz::Drawing;

use super::chance::Chance;
use super::distances::{DistanceCache, PathId};
use super::notation::Notation;
use super::show::FEW_NODES;
use super::variables::{preamble, variables_json};
use crate::failure::{Outcome, refuse};
use crate::options::{Format, Options};
use crate::session::Session;
use json::Baseline;

/// What the cells of a command are listed as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CellKind {
    Tree,
    Region,
    /// A region with its exact probability.
    WeighedRegion,
}

impl CellKind {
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

/// What all cells of a command share.
pub(crate) struct Printer<'a> {
    pub(crate) network: &'a Network,
    solver: &'a Solver<'a>,
    pub(crate) options: &'a Options,
    pub(crate) kind: CellKind,
    pub(crate) control: &'a Control,
    pub(crate) notation: Notation,
    names: Vec<NodeName>,
    /// The fields `variables` and `variable_arcs` that end a JSON line; empty in other formats.
    variables: String,
    /// The layout that all trees share, for TikZ.
    drawing: Option<Drawing<'a>>,
}

/// The name of a node as this format writes it.
struct NodeName {
    text: String,
    /// In characters.
    width: usize,
}

/// A cell, with what has been computed for showing it.
struct Described<'c> {
    cell: &'c Cell<'c>,
    shape: &'c Shape,
    chance: Option<Chance>,
}

/// The first cell of a target. Short text and `--compact` JSON give later cells relative to it.
pub(crate) struct FirstCell {
    tree: Tree,
    /// A point inside it, for `--compact`.
    point: Option<Point>,
    /// The nodes that text always shows.
    is_shown: Vec<bool>,
}

/// The caches that a thread keeps from one cell to the next.
pub(crate) struct Workspace<'a> {
    shaper: Shaper<'a>,
    distances: DistanceCache<'a>,
    first_paths: Option<FirstPaths>,
}

/// The path of each node in the first tree of a target, as one workspace numbers them.
struct FirstPaths {
    target: NodeId,
    /// By node. Empty if the [`DistanceCache`] was full and dropped these numbers at once.
    paths: Vec<Option<PathId>>,
}

impl FirstPaths {
    fn new(graph: &Digraph<Affine>, tree: &Tree, distances: &mut DistanceCache) -> Self {
        let paths = graph.nodes().map(|node| distances.path(tree, node)).collect();
        let are_kept = distances.start_tree();
        Self { target: tree.target(), paths: if are_kept { paths } else { Vec::new() } }
    }
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        solver: &'a Solver<'a>,
        options: &'a Options,
        kind: CellKind,
        session: &'a Session,
    ) -> Outcome<Self> {
        let notation = match options.format {
            Format::Text => session.text_notation()?,
            Format::Json => Notation::Fractions,
            _ => session.exact_notation(),
        };
        let network = solver.network();
        let is_json = options.format == Format::Json;
        let written = |node| {
            let name = network.graph().name(node);
            let text =
                if is_json { Value::from(name).to_string() } else { quoted(name).into_owned() };
            NodeName { width: text.chars().count(), text }
        };
        let mut variables = String::new();
        if is_json {
            let [intervals, arcs] = variables_json(network);
            variables = format!(r#","variables":{intervals},"variable_arcs":{arcs}"#);
        }
        Ok(Self {
            network,
            solver,
            options,
            kind,
            control: &session.control,
            notation,
            names: network.graph().nodes().map(written).collect(),
            variables,
            drawing: (options.format == Format::Tikz).then(|| Drawing::new(network)).transpose()?,
        })
    }

    /// What stands before the first cell.
    pub(crate) fn preamble(&self) -> String {
        if self.options.format != Format::Text {
            return String::new();
        }
        preamble(self.network, self.options.full, self.notation)
    }

    pub(crate) fn workspace(&self) -> Workspace<'a> {
        let distances = DistanceCache::new(self.network, self.notation);
        Workspace { shaper: Shaper::new(self.control), distances, first_paths: None }
    }

    fn shows_all_nodes(&self) -> bool {
        self.options.full || self.names.len() <= FEW_NODES
    }

    /// What later cells of the same target need to know of this one.
    pub(crate) fn first(
        &self,
        workspace: &mut Workspace<'a>,
        cell: &Cell<'a>,
    ) -> Outcome<FirstCell> {
        let mut is_shown = vec![self.shows_all_nodes(); self.names.len()];
        if self.options.format == Format::Text && !self.shows_all_nodes() {
            // A node has a choice if one of its other arcs gives a condition.
            for (arc, _) in cell.conditions_with(self.control)? {
                let arc = self.network.graph().arc(arc);
                let node = if self.solver.direction() == Direction::Away {
                    arc.head()
                } else {
                    arc.tail()
                };
                is_shown[node.index()] = true;
            }
        }
        is_shown[cell.tree().target().index()] = false;
        let point = if self.options.compact {
            workspace.shaper.shape(cell)?.interior_point().cloned()
        } else {
            None
        };
        Ok(FirstCell { tree: cell.tree().clone(), point, is_shown })
    }

    /// A cell that has no others beside it.
    pub(crate) fn alone(&self, number: impl fmt::Display, cell: &Cell<'a>) -> Outcome<String> {
        let workspace = &mut self.workspace();
        let mut text = String::new();
        let first = self.first(workspace, cell)?;
        self.write(&mut text, workspace, &first, &number, cell, None)?;
        Ok(text)
    }

    /// Appends a cell, with its number and any estimate. After an error, nothing was appended.
    pub(crate) fn write(
        &self,
        out: &mut String,
        workspace: &mut Workspace<'a>,
        first: &FirstCell,
        number: &dyn fmt::Display,
        cell: &Cell<'a>,
        estimate: Option<Estimate>,
    ) -> Outcome {
        let chance = if self.kind == CellKind::WeighedRegion {
            Some(Chance::Exact(cell.probability(self.control)?))
        } else {
            estimate.map(Chance::Estimated)
        };
        let title = fmt::from_fn(|f| {
            write!(f, "{} {number}", self.kind.name())?;
            if self.options.all_targets {
                write!(f, " to {}", self.names[cell.tree().target().index()].text)?;
            }
            Ok(())
        });
        let Workspace { shaper, distances, first_paths } = workspace;
        let shape = shaper.shape(cell)?;
        let described = Described { cell, shape, chance };
        let are_paths_kept = distances.start_tree();
        first_paths.take_if(|known| !are_paths_kept || known.target != first.tree.target());

        let written = match self.options.format {
            Format::Text => self.text(out, &title, &described, distances, first),
            Format::Json if self.options.compact && *cell.tree() != first.tree => {
                let known = first_paths.get_or_insert_with(|| {
                    FirstPaths::new(self.network.graph(), &first.tree, distances)
                });
                let baseline = Baseline { first, paths: &known.paths };
                self.json(out, &described, distances, Some(baseline))
            }
            Format::Json => self.json(out, &described, distances, None),
            Format::Dot => {
                let mut caption = format!("{title}: {}", self.place(shape));
                if let Some(chance) = &described.chance {
                    caption += &format!("\n{}", chance.text(self.notation));
                }
                out.write_str(&dot::network(self.network, Some(cell.tree()), &caption)?)
            }
            Format::Tikz => {
                let drawing = self.drawing.as_ref().expect("it is made for this format");
                let picture = drawing.tree(cell.tree(), &self.caption(number, &described))?;
                // The trees stand side by side, as many in a row as fit.
                writeln!(out, "{picture}\\hfil\\penalty0\\hfilneg\\quad")
            }
            Format::Ine => out.write_str(&ine(&title.to_string(), &described)?),
            Format::Polymake => out.write_str(&tropath::render::polymake([shape.facets()])?),
            Format::Svg | Format::Latex => {
                return refuse(
                    "a picture shows the regions for one target, with one or two variables left free",
                );
            }
        };
        written.or_else(|_| refuse("a result could not be formatted"))
    }
}

/// The facets for cddlib, or all inequalities of an empty cell, after the title as a comment.
fn ine(title: &str, Described { cell, shape, .. }: &Described) -> Outcome<String> {
    let rows = if shape.dimension().is_none() {
        write_ine(&cell.inequalities())?
    } else {
        write_ine(shape.facets())?
    };
    // cddlib obeys a name such as `beginning` even in a comment, unless it starts no word.
    Ok(match title.split_once(" to ") {
        Some((start, name)) => {
            format!("* {start} to `{}`\n{rows}", name.replace(char::is_whitespace, "_"))
        }
        None => format!("* {title}\n{rows}"),
    })
}
