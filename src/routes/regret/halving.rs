//! Splitting a set of walks where the traveller's mix is least decided.
//!
//! Nodes have *levels*, by their progress from the source to the target. A walk reaches each level
//! for the first time by one arc, its *passage*. One half gets the passages of a level on one side,
//! and the other half the rest. So a small detour does not lead from one half to the other.
//!
//! Invariant: each walk is in exactly one half. Floats only choose the level.

use std::collections::VecDeque;

use itertools::Itertools;

use super::adversary::Mixed;
use super::game::Floats;
use crate::Result;
use crate::graph::Direction::{Away, Toward};
use crate::graph::NodeId;
use crate::number::Ring;
use crate::paths::Dijkstra;
use crate::routes::contested::GRAIN;
use crate::routes::corridor::Corridor;
use crate::routes::trip_graph::{NamedArc, TripGraph};

/// What is known of each arc of the corridor.
pub(super) struct Halving {
    /// No two nodes have the same level.
    tail_levels: Vec<usize>,
    head_levels: Vec<usize>,
    /// Roughly, the greatest weight less the least.
    widths: Vec<f64>,
}

/// An arc, with the share of a mix that takes it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Passage {
    share: i64,
    arc: usize,
}

/// The level to which an arc leads, and how much it matters that the mix is split there.
struct Doubt {
    level: usize,
    amount: f64,
}

impl Halving {
    pub(super) fn new<T: Ring>(
        corridor: &Corridor<T>,
        floats: &Floats<T>,
        search: &mut Dijkstra<T>,
    ) -> Result<Self> {
        let graph = &corridor.graph;
        let from_source = graph.distances(search, Away, &corridor.high)?;
        let to_target = graph.distances(search, Toward, &corridor.high)?;
        // The source comes first and the target last, whatever ties there are.
        let progress = |&node: &NodeId| {
            let distances =
                from_source[node.index()].as_ref().zip(to_target[node.index()].as_ref());
            (
                node == graph.target,
                node != graph.source,
                distances.map(|(behind, ahead)| behind.minus(ahead)),
            )
        };
        let mut levels = vec![0; graph.node_count()];
        for (level, node) in graph.leaving.nodes().sorted_by_key(progress).enumerate() {
            levels[node.index()] = level;
        }
        let width = |arc: usize| floats.of(&corridor.high[arc].minus(&corridor.low[arc]));
        Ok(Self {
            tail_levels: graph.arcs.iter().map(|arc| levels[arc.tail.index()]).collect(),
            head_levels: graph.arcs.iter().map(|arc| levels[arc.head.index()]).collect(),
            widths: graph.places().map(width).collect(),
        })
    }

    /// Two graphs that together have all walks of the branch; the likelier comes last. None if it has
    /// only one walk.
    pub(super) fn halves(
        &self,
        corridor: &TripGraph,
        branch: &TripGraph,
        mix: &[Mixed],
    ) -> Vec<TripGraph> {
        if let Some(level) = self.level(mix) {
            let is_near = sides(corridor, &self.passages(mix, level));
            let half = |side| {
                self.passing(branch, level, |arc| is_near[corridor.arcs[arc].tail.index()] == side)
            };
            return vec![half(false), half(true)];
        }
        // The mix is decided at every level, so only a detour backward or a rounding error is left.
        // Then any fork will do: one half loses its first arc, and the other the rest.
        let mut ways_out = branch.leaving.nodes().map(|node| branch.leaving.of(node));
        let Some(fork) = ways_out.find(|links| links.len() > 1) else { return Vec::new() };
        let without = |gone: &[crate::graph::Link<()>]| {
            branch.restricted(
                branch.places().filter(|&arc| gone.iter().all(|link| link.id.index() != arc)),
            )
        };
        vec![without(&fork[..1]), without(&fork[1..])]
    }

    /// The passages of a mix at one level, the one with the greatest share last.
    fn passages(&self, mix: &[Mixed], level: usize) -> Vec<Passage> {
        let mut passages: Vec<Passage> = Vec::new();
        for walk in mix {
            let Some(&arc) = walk.arcs.iter().find(|&&arc| self.head_levels[arc] >= level) else {
                continue;
            };
            match passages.iter_mut().find(|known| known.arc == arc) {
                Some(known) => known.share += walk.share,
                None => passages.push(Passage { share: walk.share, arc }),
            }
        }
        passages.sort_unstable();
        passages
    }

    /// A level whose passages start at different nodes, near the middle of the stretch on which the
    /// walks disagree the most.
    fn level(&self, mix: &[Mixed]) -> Option<usize> {
        let total = |stretch: &[Doubt]| stretch.iter().map(|doubt| doubt.amount).sum::<f64>();
        let parts_the_mix = |&level: &usize| {
            !self
                .passages(mix, level)
                .iter()
                .map(|passage| self.tail_levels[passage.arc])
                .all_equal()
        };
        for stretch in self.stretches(mix).iter().sorted_by(|a, b| total(b).total_cmp(&total(a))) {
            let (mut middle, mut rest) = (0, total(stretch) / 2.0);
            while middle < stretch.len() && rest > stretch[middle].amount {
                rest -= stretch[middle].amount;
                middle += 1;
            }
            let outward = stretch[middle..].iter().interleave(stretch[..middle].iter().rev());
            if let Some(level) = outward.map(|doubt| doubt.level).find(parts_the_mix) {
                return Some(level);
            }
        }
        None
    }

    /// The arcs of a mix by level, in runs between those that all its walks take.
    fn stretches(&self, mix: &[Mixed]) -> Vec<Vec<Doubt>> {
        let uses = mix
            .iter()
            .flat_map(|walk| walk.arcs.iter().map(|&arc| Passage { share: walk.share, arc }));
        let uses = uses
            .sorted_unstable_by_key(|used| (self.head_levels[used.arc], used.arc))
            .collect_vec();
        let (mut stretches, mut current) = (Vec::new(), Vec::new());
        for of_one_arc in uses.chunk_by(|a, b| a.arc == b.arc) {
            let arc = of_one_arc[0].arc;
            let share = of_one_arc.iter().map(|used| used.share).sum::<i64>() as f64 / GRAIN as f64;
            if share < 1.0 {
                let amount = self.widths[arc] * share * (1.0 - share);
                current.push(Doubt { level: self.head_levels[arc], amount });
            } else if !current.is_empty() {
                stretches.push(std::mem::take(&mut current));
            }
        }
        stretches.push(current);
        stretches
    }

    /// The walks whose passage at the level is allowed. The graph below the level gets an *early* copy,
    /// in which walks start, since they may come back there afterwards.
    fn passing(
        &self,
        branch: &TripGraph,
        level: usize,
        is_allowed: impl Fn(usize) -> bool,
    ) -> TripGraph {
        let size = branch.node_count();
        let early = |node: NodeId| NodeId(node.0 + size as u32);
        let mut arcs = Vec::with_capacity(2 * branch.arcs.len());
        for &NamedArc { name, tail, head } in &branch.arcs {
            if self.tail_levels[name.index()] >= level {
                continue;
            }
            if self.head_levels[name.index()] < level {
                arcs.push(NamedArc { name, tail: early(tail), head: early(head) });
            } else if is_allowed(name.index()) {
                arcs.push(NamedArc { name, tail: early(tail), head });
            }
        }
        arcs.extend(&branch.arcs);
        TripGraph::new(2 * size, early(branch.source), branch.target, arcs)
    }
}

/// For each node, whether it is nearer to the most used passage than to its main alternative. That
/// is the one for which the share times the distance between the two is the greatest.
fn sides(corridor: &TripGraph, passages: &[Passage]) -> Vec<bool> {
    let tail = |passage: &Passage| corridor.arcs[passage.arc].tail;
    let most_used = &passages[passages.len() - 1];
    let near = hops(corridor, tail(most_used));
    let weight =
        |passage: &&Passage| passage.share * i64::from(near[tail(passage).index()].unwrap_or(0));
    let far = hops(corridor, tail(passages.iter().max_by_key(weight).unwrap_or(most_used)));
    near.into_iter().zip(far).map(|(near, far)| near <= far).collect()
}

/// The number of arcs to each node, whatever their direction.
fn hops(graph: &TripGraph, root: NodeId) -> Vec<Option<u32>> {
    let mut hops = vec![None; graph.node_count()];
    hops[root.index()] = Some(0);
    let mut open = VecDeque::from([(root, 0)]);
    while let Some((node, count)) = open.pop_front() {
        for link in graph.leaving.of(node).iter().chain(graph.entering.of(node)) {
            if hops[link.far.index()].is_none() {
                hops[link.far.index()] = Some(count + 1);
                open.push_back((link.far, count + 1));
            }
        }
    }
    hops
}
