//! Which entries the factors have, and where they are kept. This needs no weights.
//!
//! Two nodes are *neighbours* if, with directions ignored, a path joins them whose inner nodes come
//! before both. Only then can d(v,w) have a walk. A node's first later neighbour is its *parent* in the
//! *elimination tree*, and all its later neighbours are ancestors (Liu, *The role of elimination trees
//! in sparse factorization*, 1990).
//!
//! The *level* of a parent is one more than that of its child. So a node can name its ancestors by
//! their levels, and a dense row needs only the height of the tree. Each subtree has consecutive ranks.
//!
//! A *panel*, or supernode, is a run of nodes of which each has as later neighbours just the next one
//! and those of the next one. Its entries form dense blocks.

use std::ops::Range;

use itertools::Itertools;

use crate::graph::{Adjacency, NodeId};
use crate::{Result, limits};

/// The fewest nodes of a panel that is *wide*: one that is worth treating as a dense block.
pub(super) const BLOCK: usize = 6;

/// The ends of an arc.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ends {
    pub(crate) tail: NodeId,
    pub(crate) head: NodeId,
}

/// A node v, at its rank.
///
/// Its entries lie side by side: r(v), then the *onward* entries d(v,w) for each later neighbour w,
/// and then the *backward* entries d(w,v).
#[derive(Debug, Clone, Copy)]
pub(super) struct Pivot {
    /// The place of its first entry.
    pub(super) start: u32,
    /// The number of its later neighbours. Only a root has none.
    pub(super) degree: u32,
    pub(super) level: u32,
    /// Where the levels of its later neighbours start in [`Pattern::levels`].
    pub(super) list: u32,
}

impl Pivot {
    /// The place of its first entry, r(v).
    #[inline(always)]
    pub(super) fn first(self) -> usize {
        self.start as usize
    }

    #[inline(always)]
    pub(super) fn onward(self) -> Range<usize> {
        self.first() + 1..self.first() + 1 + self.degree as usize
    }

    #[inline(always)]
    pub(super) fn backward(self) -> Range<usize> {
        self.onward().end..self.onward().end + self.degree as usize
    }

    /// The number of its entries.
    #[inline(always)]
    pub(super) fn size(self) -> usize {
        1 + 2 * self.degree as usize
    }
}

/// An earlier neighbour u of a node v, which is in no [`Block`].
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Neighbour {
    /// The place of r(u).
    pub(super) rounds: u32,
    /// The place of d(u,v).
    pub(super) to_v: u32,
    /// How many neighbours u has after v.
    pub(super) above: u32,
    /// Where their levels start in [`Pattern::levels`].
    pub(super) list: u32,
}

/// A wide panel whose nodes are earlier neighbours of a node v of another panel.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Block {
    /// The rank of its first node.
    pub(super) first: u32,
    /// The number of its nodes.
    pub(super) width: u32,
    /// The rank of v.
    pub(super) v: u32,
    /// How many neighbours each of its nodes has after v.
    pub(super) above: u32,
}

impl Block {
    #[inline(always)]
    pub(super) fn ranks(self) -> Range<usize> {
        self.first as usize..(self.first + self.width) as usize
    }
}

/// Lists that lie one after another.
#[derive(Debug, Default)]
pub(super) struct Lists<T> {
    pub(super) items: Vec<T>,
    /// Where each list starts, and then where the last one ends.
    pub(super) starts: Vec<u32>,
}

impl<T> Lists<T> {
    #[inline(always)]
    pub(super) fn of(&self, list: usize) -> &[T] {
        self.joined(list..list + 1)
    }

    #[inline(always)]
    fn joined(&self, lists: Range<usize>) -> &[T] {
        &self.items[self.starts[lists.start] as usize..self.starts[lists.end] as usize]
    }
}

/// The shape of the factors of one graph in one order.
#[derive(Debug)]
pub(crate) struct Pattern {
    pub(super) arcs: Vec<Ends>,
    /// The entry to which each arc adds.
    pub(super) arc_places: Vec<u32>,
    /// The rank of each node.
    pub(super) ranks: Vec<u32>,
    /// For each rank, that of the parent.
    pub(super) parents: Vec<Option<u32>>,
    pub(super) pivots: Vec<Pivot>,
    /// For each panel, the levels of the later neighbours of its first node, upward.
    pub(super) levels: Vec<u32>,
    /// The ranks of the same neighbours.
    pub(super) later_ranks: Vec<u32>,
    pub(super) height: usize,
    /// The first rank of each panel, and then the number of nodes.
    pub(super) panel_starts: Vec<u32>,
    /// For each rank, two lists of its earlier neighbours in narrow panels: those that have a neighbour
    /// after it, and the others.
    pub(super) neighbours: Lists<Neighbour>,
    /// For each panel, the other earlier neighbours of its nodes, upward.
    pub(super) blocks: Lists<Block>,
    /// The panels that are wide or have a block, in order.
    pub(super) blocked_panels: Vec<u32>,
    /// The arcs at the rank of their earlier end. Only unpacking needs them.
    pub(super) arcs_by_rank: std::sync::OnceLock<Adjacency<()>>,
}

impl Pattern {
    /// The number of entries.
    pub(crate) fn size(&self) -> usize {
        self.start(self.pivots.len())
    }

    /// The number of products that elimination forms, at most.
    pub(crate) fn operations(&self) -> u64 {
        self.pivots.iter().map(|&pivot| operations(pivot)).sum()
    }

    /// About how many steps one entry of the star takes, for average ends.
    pub(crate) fn entry_operations(&self) -> u64 {
        let mut climbs = vec![0; self.pivots.len()];
        for (rank, parent) in self.parents.iter().enumerate().rev() {
            let above = parent.map_or(0, |parent| climbs[parent as usize]);
            climbs[rank] = above + u64::from(self.pivots[rank].degree);
        }
        self.height as u64 + 2 * climbs.iter().sum::<u64>() / climbs.len().max(1) as u64
    }

    /// The rank of each node.
    pub(crate) fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    #[inline(always)]
    pub(crate) fn rank(&self, node: NodeId) -> usize {
        self.ranks[node.index()] as usize
    }

    /// The number of entries of the nodes before this rank.
    #[inline(always)]
    pub(super) fn start(&self, rank: usize) -> usize {
        match self.pivots.get(rank) {
            Some(pivot) => pivot.first(),
            None => self.pivots.last().map_or(0, |last| last.backward().end),
        }
    }

    /// The levels of a node's later neighbours, upward.
    #[inline(always)]
    pub(super) fn later(&self, pivot: Pivot) -> &[u32] {
        &self.levels[pivot.list as usize..][..pivot.degree as usize]
    }

    /// Their ranks.
    #[inline(always)]
    pub(super) fn later_ranks(&self, pivot: Pivot) -> &[u32] {
        &self.later_ranks[pivot.list as usize..][..pivot.degree as usize]
    }

    /// The ranks from this one to the end of its panel, or further if panels join in the same way.
    #[inline(always)]
    pub(super) fn run_from(&self, first: usize) -> Range<usize> {
        let mut end = first + 1;
        while self.parents[end - 1] == Some(end as u32)
            && self.pivots[end].degree + 1 == self.pivots[end - 1].degree
        {
            end += 1;
        }
        first..end
    }

    /// A rank, that of its parent, and so on to the root.
    pub(super) fn ancestors(&self, rank: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(rank), |&rank| Some(self.parents[rank]? as usize))
    }

    pub(super) fn panel_count(&self) -> usize {
        self.panel_starts.len() - 1
    }

    /// The ranks of a panel's nodes.
    #[inline(always)]
    pub(super) fn panel(&self, panel: usize) -> Range<usize> {
        self.panel_starts[panel] as usize..self.panel_starts[panel + 1] as usize
    }

    pub(super) fn panel_of(&self, rank: usize) -> usize {
        self.panel_starts.partition_point(|&start| start as usize <= rank) - 1
    }

    /// The panels among these ranks that are wide or have a block.
    pub(super) fn blocked_panels(&self, ranks: Range<usize>) -> impl Iterator<Item = usize> {
        let before = |rank: usize| {
            self.blocked_panels.partition_point(|&panel| self.panel(panel as usize).start < rank)
        };
        self.blocked_panels[before(ranks.start)..before(ranks.end)]
            .iter()
            .map(|&panel| panel as usize)
    }

    /// The earlier neighbours of a node that are in no block. Some add only to its cycles, and are
    /// left out unless `with_cycles`.
    #[inline(always)]
    pub(super) fn neighbours(&self, rank: usize, with_cycles: bool) -> &[Neighbour] {
        self.neighbours.joined(2 * rank..2 * rank + 1 + usize::from(with_cycles))
    }

    /// The ranks of all earlier neighbours of a node, upward.
    pub(super) fn earlier(&self, rank: usize) -> impl Iterator<Item = usize> {
        let panel = self.panel_of(rank);
        let rank_of = |u: &Neighbour| self.pivots.partition_point(|pivot| pivot.start < u.rounds);
        let blocks = self.blocks.of(panel).iter().filter(move |block| block.v as usize == rank);
        let own = self.panel(panel).start..rank;
        let own = own.filter(move |_| self.panel(panel).len() >= BLOCK);
        let in_blocks = blocks.flat_map(|block| block.ranks()).chain(own);
        self.neighbours(rank, true).iter().map(rank_of).chain(in_blocks).sorted_unstable()
    }

    /// The place of d(tail, head), for the ranks of a node and one of its ancestors, in any order.
    /// `None` if they are not neighbours.
    #[inline]
    pub(super) fn place(&self, tail: usize, head: usize) -> Option<usize> {
        let pivot = self.pivots[tail.min(head)];
        if tail == head {
            return Some(pivot.first());
        }
        let neighbour = self.later(pivot).binary_search(&self.pivots[tail.max(head)].level).ok()?;
        Some(neighbour + if tail < head { pivot.onward().start } else { pivot.backward().start })
    }
}

/// The products by which one node adds to later ones.
pub(super) fn operations(pivot: Pivot) -> u64 {
    u64::from(pivot.degree) * (u64::from(pivot.degree) + 2)
}

pub(super) fn check_size(entries: usize, most_entries: usize) -> Result<()> {
    limits::check("the number of entries of the factors", entries, most_entries)
}
