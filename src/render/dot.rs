//! Graphs for Graphviz.

use itertools::Itertools;

use crate::graph::{Digraph, Tree};
use crate::io::quoted;
use crate::number::Field;
use crate::parametric::Network;
use crate::{Result, TreeGraph};

/// A string in which neither escapes nor entities take effect.
pub(super) fn label(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{}\"", escaped.replace(char::is_control, " "))
}

/// The network with its weights. The arcs of `tree` are bold, and its target has a double border.
///
/// ```
/// use tropath::{prelude::*, render::dot};
///
/// let network: Network = "a t x".parse()?;
/// let text = dot::network(&network, None, "one arc")?;
/// assert!(text.contains(r#"n0 -> n1 [label=" x "];"#));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// If the tree is no spanning tree of this network.
pub fn network<Q: Field>(
    network: &Network<Q>,
    tree: Option<&Tree>,
    caption: &str,
) -> Result<String> {
    let graph = network.graph();
    if let Some(tree) = tree {
        tree.check_spans(&tree.oriented(graph))?;
    }
    let mut dot = format!("digraph {{\n  label={};\n", label(caption));
    for node in graph.nodes() {
        let border =
            if tree.is_some_and(|tree| tree.target() == node) { ", peripheries=2" } else { "" };
        let shape = if graph.is_zone(node) { ", shape=box" } else { "" };
        dot +=
            &format!("  n{} [label={}{border}{shape}];\n", node.index(), label(graph.name(node)));
    }
    for arc in graph.arcs() {
        let is_in = |tree: &Tree| {
            [arc.tail(), arc.head()].iter().any(|&end| tree.arc(end) == Some(arc.id()))
        };
        let style = match tree {
            None => "",
            Some(tree) if is_in(tree) => ", penwidth=2.5",
            Some(_) => ", color=gray55, fontcolor=gray35, style=dashed",
        };
        let weight = label(&format!(" {:#} ", network.convention().show(arc.weight())));
        dot += &format!(
            "  n{} -> n{} [label={weight}{style}];\n",
            arc.tail().index(),
            arc.head().index()
        );
    }
    Ok(dot + "}\n")
}

/// A graph of trees of `graph`. Each vertex shows the arcs in which the trees differ, and is filled
/// if `is_marked` says so.
///
/// ```
/// use tropath::{prelude::*, render::dot};
///
/// let network: Network = "a t x \n b a 1 \n b t 3".parse()?;
/// let dual = Solver::new(&network)?.dual_graph("t")?;
/// assert!(dot::tree_graph(network.graph(), &dual, |_| true).contains("t0 -- t1"));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn tree_graph<W: std::fmt::Display>(
    graph: &Digraph<W>,
    trees: &TreeGraph,
    is_marked: impl Fn(&Tree) -> bool,
) -> String {
    let varies = |&node: &_| !trees.trees().iter().map(|tree| tree.arc(node)).all_equal();
    let varying = graph.nodes().filter(varies).collect_vec();
    let mut dot = String::from("graph {\n  node [shape=box];\n");
    for (place, tree) in trees.trees().iter().enumerate() {
        let arcs = varying.iter().filter_map(|&node| graph.arcs().get(tree.arc(node)?.index()));
        let arcs = arcs.map(|arc| {
            format!(
                "\n{} -> {}  {:#}",
                quoted(graph.name(arc.tail())),
                quoted(graph.name(arc.head())),
                arc.weight()
            )
        });
        let text = label(&format!("tree {}{}", place + 1, arcs.format("")));
        let style = if is_marked(tree) { "filled" } else { "dashed" };
        dot += &format!("  t{place} [label={text}, style={style}, fillcolor=\"#dbe9f6\"];\n");
    }
    dot.extend(trees.edges().iter().map(|(a, b)| format!("  t{a} -- t{b};\n")));
    dot + "}\n"
}
