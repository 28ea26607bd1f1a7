//! GraphML. The attributes of the edges are the columns.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use quick_xml::XmlVersion;
use quick_xml::escape::EscapeError;
use quick_xml::events::{BytesStart, Event};

use crate::error::excerpt;
use crate::graph::NodeId;
use crate::hint::{Hint, message};
use crate::io::recipe::Recipe;
use crate::io::syntax::header;
use crate::io::table::{Cells, Table};
use crate::lines::Source;
use crate::{Error, Result, limits};

/// An element that is open.
enum Open {
    /// Whether its edges are directed.
    Graph(bool),
    Key(String),
    Node(NodeId),
    Edge(Edge),
    /// A `data` or a `default`, with its key and its text.
    Value(String, String),
    /// Whatever stands inside it is no part of the graph.
    Foreign,
    Other,
}

/// An edge, which may come before its nodes.
struct Edge {
    line: usize,
    ends: [String; 2],
    is_directed: bool,
    data: Vec<(String, String)>,
}

/// The declaration of an attribute of nodes.
struct NodeKey {
    id: String,
    name: String,
}

/// What has been read so far.
#[derive(Default)]
struct Document {
    /// Each key's column, if it is for edges.
    keys: HashMap<String, Option<usize>>,
    defaults: Vec<(usize, Cow<'static, str>)>,
    node_keys: Vec<NodeKey>,
    /// The ids of the node attributes `name`, `x` and `y`.
    name_key: Option<String>,
    axis_keys: Option<[String; 2]>,
    names: HashMap<NodeId, String>,
    places: HashMap<NodeId, [Option<f64>; 2]>,
    /// The prefixes that stand for GraphML's own namespace.
    prefixes: HashSet<String>,
    edges: Vec<Edge>,
    open: Vec<Open>,
    has_graph: bool,
}

fn broken(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the XML is malformed: {}", crate::error::escaped(&error.to_string())))
}

fn unescapable(error: impl Into<quick_xml::Error>) -> Error {
    match error.into() {
        quick_xml::Error::Escape(EscapeError::UnrecognizedEntity(_, name)) => {
            Error::invalid(format!(
                "the entity `&{};` is not read: entities from a DTD are not expanded, so write its \
             text in its place",
                excerpt(&name)
            ))
        }
        error => broken(error),
    }
}

pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    let text = source.text;
    let mut table = Table::new(source, recipe, Cells::Spreadsheet);
    let mut document = Document::default();
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut line = 1;
    let mut counted = 0;
    loop {
        let position = text.len().min(reader.buffer_position() as usize).max(counted);
        line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        let event = reader.read_event();
        let length = (reader.buffer_position() as usize).saturating_sub(position);
        limits::check("the number of bytes in a tag or a text", length, limits::LINE)
            .map_err(|error| error.at_line(line))?;
        table.budget.spend(length)?;
        let step = match event {
            Ok(Event::Eof) if document.open.is_empty() && document.has_graph => break,
            Ok(Event::Eof) => Err(Error::invalid(
                "expected a whole GraphML document with a `graph`, found the end",
            )),
            Ok(event) => document.take(event, line, &mut table),
            Err(error) => Err(broken(error)),
        };
        step.map_err(|error| error.at_line(line))?;
    }
    for edge in std::mem::take(&mut document.edges) {
        let line = edge.line;
        document.push(edge, &mut table).map_err(|error| error.at_line(line))?;
    }
    // igraph numbers the ids, and keeps the names of its vertices in an attribute.
    let graph = table.nodes.graph();
    let are_numbered =
        table.node_names().enumerate().all(|(place, name)| name == format!("n{place}"));
    if are_numbered && document.names.values().collect::<HashSet<_>>().len() == graph.node_count() {
        table.rename_nodes(|node, _| document.names.remove(&node))?;
    }
    let graph = table.nodes.graph();
    for node in source.watched(graph.nodes()) {
        if let Some(&[Some(x), Some(y)]) = document.places.get(&node) {
            table.places.push((graph.name(node).into(), [x, y]));
        }
    }
    Ok(table)
}

impl Document {
    fn take(&mut self, event: Event, line: usize, table: &mut Table) -> Result<()> {
        let text = match &event {
            Event::Start(tag) => {
                let element = self.opened(tag, line, table)?;
                self.open.push(element);
                return Ok(());
            }
            Event::End(_) => {
                self.close();
                return Ok(());
            }
            _ if !matches!(self.open.last(), Some(Open::Value(..) | Open::Graph(_))) => {
                return Ok(());
            }
            Event::Text(text) => text.xml10_content(),
            Event::CData(text) => text.xml10_content(),
            Event::GeneralRef(name) => quick_xml::escape::unescape(&format!("&{};", &**name))
                .map_err(unescapable)?
                .into_owned()
                .into(),
            _ => return Ok(()),
        };
        if let Some(Open::Value(_, value)) = self.open.last_mut() {
            value.push_str(&text);
        }
        Ok(())
    }

    fn opened(&mut self, tag: &BytesStart, line: usize, table: &mut Table) -> Result<Open> {
        if matches!(self.open.last(), Some(Open::Value(..) | Open::Foreign)) {
            return Ok(Open::Foreign);
        }
        let mut attributes = HashMap::new();
        // The parser would compare each attribute with all earlier ones.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(broken)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(unescapable)?;
            if attributes.insert(attribute.key.into_inner(), value.into_owned()).is_some() {
                return Err(broken("an attribute is given twice"));
            }
            table.budget.spend(0)?;
        }
        let element = tag.local_name().into_inner();
        if self.is_foreign(tag, &attributes) {
            return Ok(Open::Foreign);
        }
        let given = |name: &str| attributes.get(name).map(String::as_str);
        let required = |name: &str| {
            given(name)
                .map(String::from)
                .ok_or_else(|| Error::invalid(format!("expected `{name}` in `{element}`")))
        };
        let flag = |name: &str, [yes, no]: [&[&str]; 2], default| match given(name) {
            Some(value) if !yes.contains(&value) && !no.contains(&value) => {
                Err(Error::invalid(format!(
                    "expected `{}` or `{}` for `{name}`, found `{}`",
                    yes[0],
                    no[0],
                    excerpt(value)
                )))
            }
            value => Ok(value.map_or(default, |value| yes.contains(&value))),
        };
        Ok(match (element, self.open.last()) {
            ("key", _) if self.open.len() == 1 => {
                let id = required("id")?;
                let domain = given("for").unwrap_or("all");
                let name = given("attr.name").unwrap_or(&id);
                let is_for_edges = ["edge", "all"].contains(&domain);
                let column = if is_for_edges { Some(table.ensure_column(name)?) } else { None };
                if name == "name" && domain == "node" {
                    self.name_key = Some(id.clone());
                }
                if ["node", "all"].contains(&domain) && self.node_keys.len() < limits::ATTRIBUTES {
                    self.node_keys.push(NodeKey { id: id.clone(), name: name.into() });
                }
                self.keys.insert(id.clone(), column);
                Open::Key(id)
            }
            ("default", Some(Open::Key(id))) => Open::Value(id.clone(), String::new()),
            ("data", Some(Open::Node(_) | Open::Edge(_))) => {
                Open::Value(required("key")?, String::new())
            }
            ("data" | "desc", _) => Open::Foreign,
            ("graph", parent)
                if self.open.len() == 1
                    || matches!(parent, Some(Open::Node(_) | Open::Edge(_))) =>
            {
                if std::mem::replace(&mut self.has_graph, true) && self.open.len() == 1 {
                    return Err(Error::invalid("expected one graph, found a second"));
                }
                if self.open.len() == 1 {
                    let names = self.node_keys.iter().map(|key| &key.name).collect_vec();
                    self.axis_keys = header::axes(&names)
                        .map(|axes| axes.map(|key| self.node_keys[key].id.clone()));
                }
                if given("edgedefault").is_none() {
                    let doubt = "the graph has no `edgedefault`, and is read as directed; ";
                    table.warn(line, message![doubt, Hint::Undirected, " reads it the other way"]);
                }
                Open::Graph(flag("edgedefault", [&["directed"], &["undirected"]], true)?)
            }
            ("node", Some(Open::Graph(_))) => Open::Node(table.nodes.add_node(required("id")?)),
            ("edge", Some(Open::Graph(usual))) => Open::Edge(Edge {
                line,
                ends: [required("source")?, required("target")?],
                is_directed: flag("directed", [&["true", "1"], &["false", "0"]], *usual)?,
                data: Vec::new(),
            }),
            ("hyperedge" | "locator", _) => {
                return Err(Error::invalid(format!("a `{element}` is not read")));
            }
            ("edge", _) => {
                return Err(Error::invalid("expected each `edge` directly inside a `graph`"));
            }
            _ => Open::Other,
        })
    }

    /// Whether the element is of another namespace than the root. Notes the prefixes that it binds.
    fn is_foreign(&mut self, tag: &BytesStart, attributes: &HashMap<&str, String>) -> bool {
        let prefix = tag.name().into_inner().split_once(':').map_or("", |(prefix, _)| prefix);
        if self.open.is_empty() {
            self.prefixes.extend([prefix.into(), String::new()]);
        }
        let is_ours =
            |namespace: &str| namespace.to_lowercase().contains("graphml.graphdrawing.org");
        for (name, namespace) in attributes {
            if let Some(bound) = name.strip_prefix("xmlns:")
                && is_ours(namespace)
            {
                self.prefixes.insert(bound.into());
            }
        }
        let has_other_default = prefix.is_empty()
            && self.open.len() > 1
            && attributes
                .get("xmlns")
                .is_some_and(|namespace| !namespace.is_empty() && !is_ours(namespace));
        has_other_default || !self.prefixes.contains(prefix)
    }

    fn close(&mut self) {
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Open::Edge(edge)), _) => self.edges.push(edge),
            (Some(Open::Value(key, value)), Some(Open::Edge(edge))) => edge.data.push((key, value)),
            (Some(Open::Value(key, value)), Some(Open::Key(_))) => {
                self.defaults
                    .extend(self.keys[&key].map(|column| (column, value.trim().to_owned().into())));
            }
            (Some(Open::Value(key, value)), Some(Open::Node(node))) => {
                if let Some(axis) = self.axis_keys.iter().flatten().position(|axis| *axis == key) {
                    let coordinate =
                        value.trim().parse().ok().filter(|number: &f64| number.is_finite());
                    self.places.entry(*node).or_default()[axis] = coordinate;
                } else if Some(&key) == self.name_key.as_ref() {
                    self.names.insert(*node, value);
                }
            }
            _ => {}
        }
    }

    fn push(&self, edge: Edge, table: &mut Table) -> Result<()> {
        let node = |id: &String| table.nodes.graph().node(id);
        let ends = [node(&edge.ends[0])?, node(&edge.ends[1])?];
        let cell = |(key, value): (String, String)| match self.keys.get(&key) {
            Some(Some(column)) => Ok((*column, value.trim().to_owned().into())),
            _ => Err(Error::invalid(format!("no `key` for edges has the id `{}`", excerpt(&key)))),
        };
        table.budget.spend(self.defaults.iter().map(|(_, value)| value.len()).sum())?;
        let cells = self
            .defaults
            .iter()
            .cloned()
            .map(Ok)
            .chain(edge.data.into_iter().map(cell))
            .try_collect()?;
        table.push_sparse(edge.line, ends, cells)?.is_two_way = !edge.is_directed;
        Ok(())
    }
}
