//! The distances in one tree after another. Trees share most of their paths, so each path is summed
//! and written only once.

use rustc_hash::FxHashMap;
use tropath::graph::{ArcId, NodeId};
use tropath::prelude::*;

use super::notation::Notation;

/// Past this many, the paths are forgotten.
const PATHS: usize = 100_000;
const ROOT: usize = 0;

/// A path, by the number that it has here.
pub(crate) type Path = usize;
/// An arc, and the rest of the path.
type Step = (ArcId, Path);

pub(crate) struct Distances<'a> {
    graph: &'a Digraph<Affine>,
    notation: Notation,
    /// The length of each path, and its text once that was asked for.
    lengths: Vec<(Affine, String)>,
    numbers: FxHashMap<Step, Path>,
    /// For each node: the last tree in which it was asked for, its step there, and its path.
    latest: Vec<(u64, Option<Step>, Path)>,
    round: u64,
    pending: Vec<(NodeId, ArcId)>,
}

impl<'a> Distances<'a> {
    pub(crate) fn new(graph: &'a Digraph<Affine>, notation: Notation) -> Self {
        let (lengths, latest) =
            (vec![Default::default()], vec![(0, None, ROOT); graph.node_count()]);
        Self {
            graph,
            notation,
            lengths,
            numbers: FxHashMap::default(),
            latest,
            round: 0,
            pending: Vec::new(),
        }
    }

    /// To be called before the paths of another tree are asked for. Returns whether the numbers of
    /// earlier paths still hold.
    pub(crate) fn turn(&mut self) -> bool {
        let is_kept = self.lengths.len() <= PATHS + 2 * self.latest.len();
        if !is_kept {
            *self = Self::new(self.graph, self.notation);
        }
        self.round += 1;
        is_kept
    }

    /// `None` if the node is not in the tree.
    #[inline]
    pub(crate) fn path(&mut self, tree: &Tree, mut node: NodeId) -> Option<Path> {
        while node != tree.target() && self.latest[node.index()].0 != self.round {
            self.pending.push((node, tree.arc(node)?));
            node = tree.next(self.graph, node)?;
        }
        let mut path = if node == tree.target() { ROOT } else { self.latest[node.index()].2 };
        while let Some((node, arc)) = self.pending.pop() {
            let (round, step, known) = &mut self.latest[node.index()];
            if step.replace((arc, path)) != Some((arc, path)) {
                *known = *self.numbers.entry((arc, path)).or_insert_with(|| {
                    self.lengths.push((
                        self.graph.arc(arc).weight().plus(&self.lengths[path].0),
                        String::new(),
                    ));
                    self.lengths.len() - 1
                });
            }
            (*round, path) = (self.round, *known);
        }
        Some(path)
    }

    pub(crate) fn text(&mut self, path: Option<Path>) -> &str {
        let Some((length, text)) = path.map(|path| &mut self.lengths[path]) else { return "inf" };
        if text.is_empty() {
            *text = self.notation.of(&*length).to_string();
        }
        text
    }
}
