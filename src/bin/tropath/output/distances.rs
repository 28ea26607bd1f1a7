//! The distances in one tree after another. Trees share most of their paths, so each path is summed
//! and written only once.

use rustc_hash::FxHashMap;
use tropath::graph::{ArcId, NodeId};
use tropath::prelude::*;

use super::notation::Notation;

/// Past this many, the paths are forgotten.
const PATHS: usize = 100_000;
/// The empty path, at the target.
const ROOT: PathId = 0;

/// A path to the target, by the number that it has here.
pub(crate) type PathId = usize;

/// A path that is not empty, as its first arc and the path after that.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    arc: ArcId,
    rest: PathId,
}

/// The length of a path.
#[derive(Default)]
struct Length {
    value: Affine,
    /// Empty until it is asked for.
    text: String,
}

/// A node's path in the last tree in which it was asked for.
#[derive(Clone)]
struct Latest {
    /// The round of that tree.
    round: u64,
    step: Option<Step>,
    path: PathId,
}

/// The paths of earlier trees, numbered, with their lengths.
pub(crate) struct DistanceCache<'a> {
    network: &'a Network,
    notation: Notation,
    /// For each path.
    lengths: Vec<Length>,
    ids: FxHashMap<Step, PathId>,
    /// For each node. Most keep their step from tree to tree, which saves a look-up in `ids`.
    latest: Vec<Latest>,
    /// The number of the current tree.
    round: u64,
    /// The nodes that wait for the path of the next one, with their arcs.
    pending: Vec<(NodeId, ArcId)>,
}

impl<'a> DistanceCache<'a> {
    pub(crate) fn new(network: &'a Network, notation: Notation) -> Self {
        Self {
            network,
            notation,
            lengths: vec![Length::default()],
            ids: FxHashMap::default(),
            latest: vec![Latest { round: 0, step: None, path: ROOT }; network.graph().node_count()],
            round: 0,
            pending: Vec::new(),
        }
    }

    /// To be called before the paths of another tree are asked for. Returns whether the numbers of
    /// earlier paths still hold.
    pub(crate) fn start_tree(&mut self) -> bool {
        let is_kept = self.lengths.len() <= PATHS + 2 * self.latest.len();
        if !is_kept {
            *self = Self::new(self.network, self.notation);
        }
        self.round += 1;
        is_kept
    }

    /// The path of a node; `None` if it is not in the tree.
    #[inline]
    pub(crate) fn path(&mut self, tree: &Tree, mut node: NodeId) -> Option<PathId> {
        // Walk toward the target, up to a node whose path in this tree is known.
        while node != tree.target() && self.latest[node.index()].round != self.round {
            self.pending.push((node, tree.arc(node)?));
            node = tree.next(self.network.graph(), node)?;
        }
        // Walk back, and extend the path by an arc at a time.
        let mut path = if node == tree.target() { ROOT } else { self.latest[node.index()].path };
        while let Some((node, arc)) = self.pending.pop() {
            let step = Step { arc, rest: path };
            let latest = &mut self.latest[node.index()];
            if latest.step != Some(step) {
                latest.step = Some(step);
                latest.path = *self.ids.entry(step).or_insert_with(|| {
                    let value =
                        self.network.graph().arc(arc).weight().plus(&self.lengths[step.rest].value);
                    self.lengths.push(Length { value, text: String::new() });
                    self.lengths.len() - 1
                });
            }
            latest.round = self.round;
            path = latest.path;
        }
        Some(path)
    }

    /// The length of a path, or the word for none.
    pub(crate) fn text(&mut self, path: Option<PathId>) -> &str {
        let Some(path) = path else { return self.network.convention().no_path() };
        let length = &mut self.lengths[path];
        if length.text.is_empty() {
            length.text =
                self.notation.of(self.network.convention().show(&length.value)).to_string();
        }
        &length.text
    }
}
