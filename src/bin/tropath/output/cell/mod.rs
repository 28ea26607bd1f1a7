//! One tree and its cell, in each format.

mod json;
mod text;

use std::fmt::{self, Write};

use serde_json::{Value, json};
use tropath::graph::NodeId;
use tropath::io::{quoted, write_ine};
use tropath::prelude::*;
use tropath::regions::{Cell, Shaper};
use tropath::render::dot;

use super::chance::Chance;
use super::distances::{Distances, Path};
use super::notation::Notation;
use super::show::FEW_NODES;
use super::variables::{preamble, variables_json};
use crate::failure::{Outcome, refuse};
use crate::options::{Format, Options};
use crate::session::Session;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Tree,
    Region,
    /// A region with its exact probability.
    WeighedRegion,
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

/// What all cells of a command share.
pub(crate) struct Printer<'a> {
    pub(crate) network: &'a Network,
    solver: &'a Solver<'a>,
    pub(crate) options: &'a Options,
    pub(crate) kind: Kind,
    pub(crate) control: &'a Control,
    pub(crate) notation: Notation,
    /// The name of each node as this format writes it, and its width.
    names: Vec<(String, usize)>,
    /// The last two fields of the JSON.
    variables: String,
}

/// The first cell of a target, from which the others are told apart.
pub(crate) struct First {
    tree: Tree,
    point: Option<Point>,
    /// The nodes that text always shows.
    is_shown: Vec<bool>,
}

/// What a thread keeps from one cell to the next.
pub(crate) struct Desk<'a> {
    shaper: Shaper<'a>,
    distances: Distances<'a>,
    /// The paths in the first tree of some target.
    first: Option<(NodeId, Vec<Option<Path>>)>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        solver: &'a Solver<'a>,
        options: &'a Options,
        kind: Kind,
        session: &'a Session,
    ) -> Outcome<Self> {
        let notation = match options.format {
            Format::Text => session.text_notation()?,
            Format::Json => Notation::Fractions,
            _ => session.exact_notation(),
        };
        let (network, is_json) = (solver.network(), options.format == Format::Json);
        let written = |name: &str| {
            if is_json { Value::from(name).to_string() } else { quoted(name).into_owned() }
        };
        let names = network
            .graph()
            .nodes()
            .map(|node| written(network.graph().name(node)))
            .map(|name| (name.chars().count(), name));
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
            names: names.map(|(width, name)| (name, width)).collect(),
            variables,
        })
    }

    /// What stands before the first cell.
    pub(crate) fn preamble(&self) -> String {
        if self.options.format != Format::Text {
            return String::new();
        }
        preamble(self.network, self.options.full, self.notation)
    }

    pub(crate) fn desk(&self) -> Desk<'a> {
        let distances = Distances::new(self.network.graph(), self.notation);
        Desk { shaper: Shaper::new(self.control), distances, first: None }
    }

    fn shows_all_nodes(&self) -> bool {
        self.options.full || self.names.len() <= FEW_NODES
    }

    pub(crate) fn first(&self, desk: &mut Desk<'a>, cell: &Cell<'a>) -> Outcome<First> {
        let (graph, mut is_shown) =
            (self.network.graph(), vec![self.shows_all_nodes(); self.names.len()]);
        if self.options.format == Format::Text && !self.shows_all_nodes() {
            for arc in
                cell.conditions_with(self.control)?.into_iter().map(|(arc, _)| graph.arc(arc))
            {
                is_shown[if self.solver.direction() == Direction::Away {
                    arc.head()
                } else {
                    arc.tail()
                }
                .index()] = true;
            }
        }
        is_shown[cell.tree().target().index()] = false;
        let point = if self.options.compact {
            desk.shaper.shape(cell)?.interior_point().cloned()
        } else {
            None
        };
        Ok(First { tree: cell.tree().clone(), point, is_shown })
    }

    /// A cell that has no others beside it.
    pub(crate) fn alone(&self, number: impl fmt::Display, cell: &Cell<'a>) -> Outcome<String> {
        let (desk, mut text) = (&mut self.desk(), String::new());
        let first = self.first(desk, cell)?;
        self.write(&mut text, desk, &first, (&number, cell, None)).map(|()| text)
    }

    /// Appends a cell, with its number and any estimate. After an error, nothing was appended.
    pub(crate) fn write(
        &self,
        out: &mut String,
        desk: &mut Desk<'a>,
        first: &First,
        (number, cell, estimate): (&dyn fmt::Display, &Cell<'a>, Option<Chance>),
    ) -> Outcome {
        let chance = if self.kind == Kind::WeighedRegion {
            Some(Chance::Exact(cell.probability(self.control)?))
        } else {
            estimate
        };
        let title = fmt::from_fn(|f| {
            write!(f, "{} {number}", self.kind.name())?;
            if self.options.all_targets {
                write!(f, " to {}", self.names[cell.tree().target().index()].0)
            } else {
                Ok(())
            }
        });
        let Desk { shaper, distances, first: paths } = desk;
        let shape = shaper.shape(cell)?;
        paths.take_if(|(target, _)| *target != first.tree.target());
        if !distances.turn() {
            *paths = None;
        }
        let written = match self.options.format {
            Format::Text => self.text(out, &title, (cell.tree(), shape, chance), distances, first),
            Format::Json if self.options.compact && *cell.tree() != first.tree => {
                let (_, paths) = paths.get_or_insert_with(|| {
                    let own = self
                        .network
                        .graph()
                        .nodes()
                        .map(|node| distances.path(&first.tree, node))
                        .collect();
                    (first.tree.target(), if distances.turn() { own } else { Vec::new() })
                });
                self.json(out, (cell, shape, chance), distances, Some((first, paths)))
            }
            Format::Json => self.json(out, (cell, shape, chance), distances, None),
            Format::Dot => {
                let chance = chance
                    .map_or(String::new(), |chance| format!("\n{}", chance.text(self.notation)));
                out.write_str(&dot::network(
                    self.network,
                    Some(cell.tree()),
                    &format!("{title}: {}{chance}", self.place(shape)),
                )?)
            }
            Format::Ine => {
                let rows = if shape.dimension().is_none() {
                    write_ine(&cell.inequalities())
                } else {
                    write_ine(shape.facets())
                }?;
                // cddlib obeys a name such as `beginning` even in a comment, unless it starts no word.
                match title.to_string().split_once(" to ") {
                    Some((start, name)) => write!(
                        out,
                        "* {start} to `{}`\n{rows}",
                        name.replace(char::is_whitespace, "_")
                    ),
                    None => write!(out, "* {title}\n{rows}"),
                }
            }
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
