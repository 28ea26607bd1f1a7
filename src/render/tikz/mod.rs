//! Networks, their trees and graphs of trees as TikZ, for a paper.
//!
//! Each picture needs only `\usepackage{tikz}`, fits the text of an article, and is set at 10 pt.
//! Weights are mathematics, and names are text. The layout is the same on every platform. Nodes
//! and labels overlap nothing, and no arc runs through a node; a graph that cannot be drawn so is
//! refused, and is one for [`dot`](super::dot).
//!
//! ```
//! use tropath::{paper::families, render::tikz};
//!
//! let picture = tikz::network(&families::example_9())?;
//! assert!(picture.contains(r"$x \in [0, \infty)$"));
//! # Ok::<(), tropath::Error>(())
//! ```

mod geometry;
mod grid;
mod layout;

use itertools::Itertools;

use super::latex;
use super::metrics::{formula_width, text_width};
use crate::algebra::Convention;
use crate::graph::{ArcId, Digraph, Tree};
use crate::linear::Affine;
use crate::number::{Field, Rational};
use crate::parametric::Network;
use crate::{Error, Result, TreeGraph};
use geometry::{Offset, Outline};
use layout::{Edge, Layout, PAGE, Stroke};

/// More do not fit a page. These also bound the time for a layout.
const MOST_VERTICES: usize = 40;
const MOST_EDGES: usize = 120;
/// From one baseline to the next.
const LINE: f64 = 12.0;

/// The network with its weights, above the intervals of its variables. See [`Drawing`] for the cost.
///
/// ```
/// let network: tropath::prelude::Network = "a t 1/3 + x1".parse()?;
/// assert!(tropath::render::tikz::network(&network)?.contains(r"{$\frac{1}{3}+x_{1}$}"));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// If it is too large to be read on a page.
pub fn network<Q: Field>(network: &Network<Q>) -> Result<String> {
    Ok(Drawing::new(network)?.picture(None, &latex::intervals(network.parameters())))
}

/// A network that is laid out once, so that each of its trees is shown in the same places.
///
/// The layout takes milliseconds for ten nodes, and about a second for the largest networks.
///
/// ```
/// use tropath::{prelude::*, render::tikz::Drawing};
///
/// let network = tropath::paper::families::example_9();
/// let drawing = Drawing::new(&network)?;
/// for tree in Solver::new(&network)?.trees("a")? {
///     let picture = drawing.tree(&tree?, "A tree toward a")?;
///     assert_eq!(picture.matches("very thick").count(), 3);
/// }
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Drawing<'a, Q = Rational> {
    graph: &'a Digraph<Affine<Q>>,
    convention: Convention,
    layout: Layout,
}

impl<'a, Q: Field> Drawing<'a, Q> {
    /// Lays the network out.
    ///
    /// # Errors
    ///
    /// If it has more than 40 nodes or 120 arcs, or cannot be drawn on a page without overlaps.
    pub fn new(network: &'a Network<Q>) -> Result<Self> {
        let (graph, convention) = (network.graph(), network.convention());
        let refusal = || too_large(graph.node_count(), "nodes", graph.arc_count(), "arcs");
        if graph.node_count() > MOST_VERTICES || graph.arc_count() > MOST_EDGES {
            return Err(refusal());
        }
        let vertices = graph.nodes().map(|node| {
            let outline = around_name(&latex::words(graph.name(node)));
            Outline { is_circle: outline.is_circle && !graph.is_zone(node), ..outline }
        });
        let edges = graph.arcs().iter().map(|arc| {
            let weight = weight(&convention.mirror(arc.weight().clone()));
            let height = if weight.contains(r"\frac") { 14.0 } else { 10.5 };
            let label = Outline::rectangle(formula_width(&weight) + 2.0, height);
            Edge { tail: arc.tail().index(), head: arc.head().index(), label: Some(label) }
        });
        let layout = Layout::new(&vertices.collect_vec(), &edges.collect_vec());
        Ok(Self { graph, convention, layout: layout.ok_or_else(refusal)? })
    }

    /// The network with the arcs of `tree` in bold, and a double border around its target.
    /// The caption is LaTeX, in text mode; [`latex::words`] makes that of any text.
    ///
    /// # Errors
    ///
    /// If the tree is no spanning tree of this network.
    pub fn tree(&self, tree: &Tree, caption: &str) -> Result<String> {
        tree.check_spans(&tree.oriented(self.graph))?;
        Ok(self.picture(Some(tree), caption))
    }

    fn picture(&self, tree: Option<&Tree>, caption: &str) -> String {
        let graph = self.graph;
        let mut lines = Vec::new();
        for (node, outline) in graph.nodes().zip(&self.layout.vertices) {
            let mut style = String::new();
            if !outline.is_circle && !graph.is_zone(node) {
                style += ", rounded corners";
            }
            if tree.is_some_and(|tree| tree.target() == node) {
                style += ", double";
            }
            lines.push(vertex(node.index(), outline, &style, &latex::words(graph.name(node))));
        }
        for (arc, stroke) in graph.arcs().iter().zip(&self.layout.strokes) {
            let style = match tree {
                None => "->",
                Some(tree) if tree.arcs().contains(&arc.id()) => "->, very thick",
                Some(_) => "->, black!55, densely dashed",
            };
            lines.push(edge(arc.tail().index(), arc.head().index(), stroke, style));
        }
        for (arc, stroke) in graph.arcs().iter().zip(&self.layout.strokes) {
            if let Some(label) = stroke.label {
                let weight = weight(&self.convention.mirror(arc.weight().clone()));
                lines.push(format!("\\node[weight] at {} {{${weight}$}};", label.centre));
            }
        }
        environment(&self.layout, lines, caption)
    }
}

/// A graph of trees of `graph`, such as G(D). A vertex is filled if `is_marked` says so.
///
/// Each vertex shows the arcs in which the trees differ. If that takes too much room it shows its
/// number, and a list after the picture has the arcs. See [`Drawing`] for the cost.
///
/// ```
/// use tropath::{prelude::*, render::tikz};
///
/// let network: Network = "a t x \n b a 1 \n b t 3".parse()?;
/// let trees = Solver::new(&network)?.tree_graph("t")?;
/// assert!(tikz::tree_graph(network.graph(), &trees, |_| true)?.contains("(v0) -- (v1)"));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// If there are more than 40 trees or 120 edges, or they cannot be drawn on a page without overlaps.
pub fn tree_graph<Q: Field>(
    graph: &Digraph<Affine<Q>>,
    trees: &TreeGraph,
    is_marked: impl Fn(&Tree) -> bool,
) -> Result<String> {
    // With more trees or more lines than this, boxes hide the shape of the graph.
    const FEW_TREES: usize = 12;
    const FEW_LINES: usize = 5;
    let count = trees.trees().len();
    let refusal = || too_large(count, "trees", trees.edges().len(), "edges");
    if count > MOST_VERTICES || trees.edges().len() > MOST_EDGES {
        return Err(refusal());
    }
    let edges = trees.edges().iter().map(|&(tail, head)| Edge { tail, head, label: None });
    let edges = edges.collect_vec();
    let arcs = differences(graph, trees);
    let names = (1..=count).map(|number| format!("$T_{{{number}}}$")).collect_vec();

    let mut boxed = None;
    if count <= FEW_TREES && arcs.iter().all(|arcs| arcs.len() <= FEW_LINES) {
        let outlines = names.iter().zip(&arcs).map(|(name, arcs)| {
            let width = arcs.iter().map(|arc| text_width(arc)).fold(text_width(name), f64::max);
            Outline::rectangle(width + 8.0, LINE * (arcs.len() + 1) as f64 + 6.0)
        });
        boxed = Layout::new(&outlines.collect_vec(), &edges);
    }
    let has_key = boxed.is_none();
    let circle = Outline { is_circle: true, ..Outline::rectangle(20.0, 20.0) };
    let layout = boxed.or_else(|| Layout::new(&vec![circle; count], &edges)).ok_or_else(refusal)?;

    let mut lines = Vec::new();
    let mut key = Vec::new();
    for (place, tree) in trees.trees().iter().enumerate() {
        let style = if is_marked(tree) { ", fill=black!10" } else { ", densely dashed" };
        let outline = &layout.vertices[place];
        let name = &names[place];
        if has_key {
            lines.push(vertex(place, outline, style, name));
            key.push(format!("{name}:~{}.", arcs[place].join(", ")));
        } else {
            let text = std::iter::once(name).chain(&arcs[place]).join(r"\\ ");
            let style = format!("{style}, rounded corners, align=center");
            lines.push(vertex(place, outline, &style, &text));
        }
    }
    for (&(tail, head), stroke) in trees.edges().iter().zip(&layout.strokes) {
        lines.push(edge(tail, head, stroke, "-"));
    }
    let mut text = environment(&layout, lines, "");
    if has_key {
        text += &format!("\n\\begin{{flushleft}}\n{}\n\\end{{flushleft}}\n", key.join("\\\\\n"));
    }
    Ok(text)
}

/// For each tree, its arcs at the nodes where the trees differ. Parallel arcs show their weights.
fn differences<Q: Field>(graph: &Digraph<Affine<Q>>, trees: &TreeGraph) -> Vec<Vec<String>> {
    let varies = |&node: &_| !trees.trees().iter().map(|tree| tree.arc(node)).all_equal();
    let varying = graph.nodes().filter(varies).collect_vec();
    let between = graph.arcs().iter().map(|arc| (arc.tail(), arc.head())).counts();
    let shown = |arc: ArcId| {
        let arc = graph.arcs().get(arc.index())?;
        let mut text = latex::arrow(graph.name(arc.tail()), graph.name(arc.head()));
        if between[&(arc.tail(), arc.head())] > 1 {
            text += &format!("\\colon {}", weight(arc.weight()));
        }
        Some(format!("${text}$"))
    };
    let arcs = |tree: &Tree| varying.iter().filter_map(|&node| shown(tree.arc(node)?)).collect();
    trees.trees().iter().map(arcs).collect()
}

fn too_large(vertices: usize, vertex_noun: &str, edges: usize, edge_noun: &str) -> Error {
    Error::invalid(format!(
        "this graph ({vertex_noun}: {vertices}, {edge_noun}: {edges}) and its labels are too large \
         to be read on a page of TikZ; the format `dot` has no such limit"
    ))
}

fn weight<Q: Field>(weight: &Affine<Q>) -> String {
    latex::inline(&latex::affine(weight))
}

/// A circle around a short name, and a rectangle around a long one.
fn around_name(name: &str) -> Outline {
    const DIAMETER: f64 = 19.0;
    let width = text_width(name);
    if width <= 14.0 {
        Outline { is_circle: true, ..Outline::rectangle(DIAMETER, DIAMETER) }
    } else {
        Outline::rectangle(width + 8.0, 17.0)
    }
}

/// `style` is empty, or starts with a comma.
fn vertex(number: usize, outline: &Outline, style: &str, text: &str) -> String {
    let Offset { x: width, y: height } = outline.half * 2.0;
    let shape = if outline.is_circle {
        format!("circle, minimum size={width:.0}pt")
    } else {
        format!("minimum width={width:.0}pt, minimum height={height:.0}pt")
    };
    format!("\\node[vertex, {shape}{style}] (v{number}) at {} {{{text}}};", outline.centre)
}

fn edge(tail: usize, head: usize, stroke: &Stroke, style: &str) -> String {
    let [first, second] = stroke.curve.controls;
    let way = if stroke.is_straight {
        "--".into()
    } else {
        format!(".. controls {first} and {second} ..")
    };
    format!("\\draw[{style}] (v{tail}) {way} (v{head});")
}

/// The `tikzpicture` with these lines, above the caption.
fn environment(layout: &Layout, mut lines: Vec<String>, caption: &str) -> String {
    // TikZ would count the control points of curves, which lie far outside.
    let extent = layout.extent();
    let [low, high] = extent.corners();
    lines.insert(0, format!("\\path {low} rectangle {high};"));
    lines.insert(1, r"\begin{scope}[overlay]".into());
    lines.push(r"\end{scope}".into());
    if !caption.is_empty() {
        // A caption makes a picture wider only to avoid very short lines.
        let widest_box = caption.split(", \\mbox").map(text_width).fold(0.0, f64::max);
        let width = text_width(caption).min(150.0).max(widest_box).max(high.x - low.x).min(PAGE.x);
        let top = Offset { x: extent.centre.x, y: low.y - 8.0 };
        lines.push(format!(
            "\\node[below, text width={width:.0}pt, align=flush center] at {top} {{{caption}}};"
        ));
    }
    format!(
        "% \\usepackage{{tikz}}\n\\begin{{tikzpicture}}[x=1pt, y=1pt, >=stealth, inner sep=0pt, \
         baseline=(current bounding box.north),\n    \
         execute at begin picture={{\\fontsize{{10}}{{12}}\\selectfont}},\n    \
         vertex/.style={{draw}}, weight/.style={{fill=white, inner sep=1pt}}]\n  \
         {}\n  \\path (current bounding box.south) ++(0,-10);\n\\end{{tikzpicture}}\n",
        lines.join("\n  ")
    )
}
