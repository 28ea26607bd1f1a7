//! From a graph and an order to their [`Pattern`]: symbolic elimination.
//!
//! Invariant: the later neighbours of a node are the later ends of its arcs and the later neighbours
//! of its children, but for itself (Rose, Tarjan and Lueker, 1976). `pattern` defines the words.

use super::filled;
use super::pattern::{BLOCK, Block, Ends, Lists, Neighbour, Pattern, Pivot, check_size};
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId};
use crate::{Control, Result};

/// The most nodes in a panel, so that its entries stay in the cache.
const WIDEST_PANEL: usize = 64;

impl Pattern {
    /// The pattern for an order that lists each node once. The ranks differ from that order only so
    /// that subtrees are consecutive, which changes no entry.
    ///
    /// `most_entries` must fit a `u32`.
    pub(crate) fn new(
        arcs: Vec<Ends>,
        order: &[NodeId],
        most_entries: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut pace = Pace::new(control);
        let mut places = vec![0; order.len()];
        for (node, place) in order.iter().zip(0..) {
            places[node.index()] = place;
        }
        let parents_by_place = elimination_tree(&arcs, &places, &mut pace)?;
        let rank_of_place = postorder(&parents_by_place);
        let mut parents = vec![None; order.len()];
        for (parent, &rank) in parents_by_place.iter().zip(&rank_of_place) {
            parents[rank as usize] = parent.map(|place| rank_of_place[place as usize]);
        }
        let ranks = places.iter().map(|&place| rank_of_place[place as usize]).collect();

        let mut pattern = Self {
            arcs,
            arc_places: Vec::new(),
            ranks,
            parents,
            pivots: Vec::new(),
            levels: Vec::new(),
            later_ranks: Vec::new(),
            height: 0,
            panel_starts: Vec::new(),
            neighbours: Lists::default(),
            blocks: Lists::default(),
            blocked_panels: Vec::new(),
            arcs_by_rank: std::sync::OnceLock::new(),
        };
        pattern.find_levels();
        pattern.find_neighbours(most_entries, &mut pace)?;
        pattern.find_later_ranks(&mut pace)?;
        pattern.find_earlier(&mut pace)?;
        pattern.place_arcs(&mut pace)?;
        Ok(pattern)
    }

    /// Each arc at the rank of its earlier end. It leads to the rank of the other.
    pub(super) fn upward_arcs(&self) -> Adjacency<()> {
        arcs_by_end(&self.arcs, &self.ranks, |earlier, later| (earlier, later))
    }

    /// Makes the pivots, with only their levels. All roots have the greatest level.
    fn find_levels(&mut self) {
        let mut depths = vec![0; self.parents.len()];
        for (rank, parent) in self.parents.iter().enumerate().rev() {
            depths[rank] = parent.map_or(0, |parent| depths[parent as usize] + 1);
        }
        let top = depths.iter().copied().max().unwrap_or(0);
        self.height = top as usize + 1;
        let pivot = |depth: &u32| Pivot { start: 0, degree: 0, level: top - depth, list: 0 };
        self.pivots = depths.iter().map(pivot).collect();
    }

    /// Lists the later neighbours of each node, and groups the nodes into panels.
    fn find_neighbours(&mut self, most_entries: usize, pace: &mut Pace) -> Result<()> {
        let upward_arcs = self.upward_arcs();
        // For each level, the first rank of the last panel that had a neighbour there.
        let mut listed_by = vec![None; self.height];
        // The nodes whose parent is still to come. The children of the current node are on top.
        let mut orphans: Vec<usize> = Vec::new();
        let mut candidates = Vec::new();
        let mut size = 0;
        for rank in 0..self.pivots.len() {
            let level = self.pivots[rank].level;
            let is_child = |other: usize| self.parents[other] == Some(rank as u32);
            let ends = upward_arcs.of(NodeId(rank as u32)).iter();
            candidates.clear();
            candidates.extend(ends.map(|link| self.pivots[link.far.index()].level));
            let last_child = orphans.pop_if(|other| is_child(*other)).map(|rank| self.pivots[rank]);
            while let Some(child) = orphans.pop_if(|other| is_child(*other)) {
                candidates.extend_from_slice(self.later(self.pivots[child]));
            }
            orphans.push(rank);
            pace.advance(1 + candidates.len())?;

            // The last child is the previous node. If no neighbour is new to it, its panel goes on.
            let panel = self.panel_starts.last().copied();
            let is_old = |&other: &u32| other == level || listed_by[other as usize] == panel;
            let (list, degree) = if let Some(child) = last_child
                && panel.is_some_and(|first| rank - (first as usize) < WIDEST_PANEL)
                && candidates.iter().all(is_old)
            {
                (child.list + 1, child.degree - 1)
            } else {
                if let Some(child) = last_child {
                    candidates.extend_from_slice(self.later(child));
                }
                let list = self.levels.len();
                let panel = Some(rank as u32);
                for &other in &candidates {
                    if other != level && listed_by[other as usize] != panel {
                        listed_by[other as usize] = panel;
                        self.levels.push(other);
                    }
                }
                self.levels[list..].sort_unstable();
                self.panel_starts.push(rank as u32);
                (list as u32, (self.levels.len() - list) as u32)
            };
            self.pivots[rank] = Pivot { start: size as u32, degree, level, list };
            size += self.pivots[rank].size();
            check_size(size, most_entries)?;
        }
        self.panel_starts.push(self.pivots.len() as u32);
        Ok(())
    }

    /// Finds the rank at each level that is listed.
    fn find_later_ranks(&mut self, pace: &mut Pace) -> Result<()> {
        // Going down the ranks, this has each ancestor of the current node.
        let mut rank_at_level = vec![0; self.height];
        self.later_ranks = vec![0; self.levels.len()];
        for panel in (0..self.panel_count()).rev() {
            let ranks = self.panel(panel);
            for rank in ranks.clone() {
                rank_at_level[self.pivots[rank].level as usize] = rank as u32;
            }
            let first = self.pivots[ranks.start];
            pace.advance(1 + first.degree as usize)?;
            for place in first.list as usize..(first.list + first.degree) as usize {
                self.later_ranks[place] = rank_at_level[self.levels[place] as usize];
            }
        }
        Ok(())
    }

    /// Tells each node of its earlier neighbours.
    fn find_earlier(&mut self, pace: &mut Pace) -> Result<()> {
        let panels = || (0..self.panel_count()).map(|panel| self.panel(panel));
        let mut panel_of = Vec::with_capacity(self.pivots.len());
        for (panel, ranks) in panels().enumerate() {
            panel_of.extend(ranks.map(|_| panel as u32));
        }
        let narrow = panels().filter(|ranks| ranks.len() < BLOCK).flatten();
        let neighbours = narrow.map(|rank| self.pivots[rank]).flat_map(|u| {
            self.later_ranks(u).iter().zip(1..).map(move |(&v, passed)| {
                let (to_v, above, list) = (u.start + passed, u.degree - passed, u.list + passed);
                (2 * v + u32::from(above == 0), Neighbour { rounds: u.start, to_v, above, list })
            })
        });
        let panel_of = &panel_of;
        let blocks = panels().filter(|ranks| ranks.len() >= BLOCK).flat_map(|ranks| {
            let (first, width) = (ranks.start as u32, ranks.len() as u32);
            let last = self.pivots[ranks.end - 1];
            self.later_ranks(last).iter().zip(1..).map(move |(&v, passed)| {
                (panel_of[v as usize], Block { first, width, v, above: last.degree - passed })
            })
        });
        (self.neighbours, self.blocks) = (
            grouped(2 * self.pivots.len(), neighbours, pace)?,
            grouped(self.panel_count(), blocks, pace)?,
        );
        let is_dense = |&panel: &u32| {
            self.panel(panel as usize).len() >= BLOCK || !self.blocks.of(panel as usize).is_empty()
        };
        self.blocked_panels = (0..self.panel_count() as u32).filter(is_dense).collect();
        Ok(())
    }

    fn place_arcs(&mut self, pace: &mut Pace) -> Result<()> {
        let mut places = Vec::with_capacity(self.arcs.len());
        for arc in &self.arcs {
            pace.advance(1)?;
            let place = self.place(self.rank(arc.tail), self.rank(arc.head));
            places.push(place.expect("the ends of an arc are neighbours") as u32);
        }
        self.arc_places = places;
        Ok(())
    }
}

/// So many lists, from items that each come with the number of their list. It is a stable counting sort.
fn grouped<T: Clone + Default>(
    lists: usize,
    mut items: impl Iterator<Item = (u32, T)> + Clone,
    pace: &mut Pace,
) -> Result<Lists<T>> {
    // Count, so that `starts[l + 1]` is where list l will start. Filling it moves that to its end.
    let mut starts = vec![0; lists + 2];
    items.clone().for_each(|(list, _)| starts[list as usize + 2] += 1);
    for list in 2..starts.len() {
        starts[list] += starts[list - 1];
    }
    let mut sorted = filled(&T::default(), starts[lists + 1] as usize, pace)?;
    items.try_for_each(|(list, item)| {
        let free = &mut starts[list as usize + 1];
        sorted[*free as usize] = item;
        *free += 1;
        pace.advance(1)
    })?;
    starts.pop();
    Ok(Lists { items: sorted, starts })
}

/// The arcs between the numbers that the nodes are given. From the smaller and the greater number of
/// its ends, `near_and_far` says where an arc is kept and where it leads.
fn arcs_by_end(
    arcs: &[Ends],
    numbers: &[u32],
    near_and_far: impl Fn(NodeId, NodeId) -> (NodeId, NodeId),
) -> Adjacency<()> {
    let ends = |arc: usize| {
        let (tail, head) = (numbers[arcs[arc].tail.index()], numbers[arcs[arc].head.index()]);
        near_and_far(NodeId(tail.min(head)), NodeId(tail.max(head)))
    };
    let link = |arc: usize| Link { id: ArcId(arc as u32), far: ends(arc).1, weight: () };
    Adjacency::new(numbers.len(), arcs.len(), |arc| Some(ends(arc).0), link)
}

/// For each place in the order, that of the parent, by Liu's algorithm: each node adopts the roots of
/// the trees so far to which it has an arc.
fn elimination_tree(arcs: &[Ends], places: &[u32], pace: &mut Pace) -> Result<Vec<Option<u32>>> {
    let downward_arcs = arcs_by_end(arcs, places, |earlier, later| (later, earlier));
    let mut parents = vec![None; places.len()];
    // Some ancestor of each node, which shortens the way to its root.
    let mut shortcuts: Vec<Option<u32>> = vec![None; places.len()];
    for node in downward_arcs.nodes() {
        pace.advance(1 + downward_arcs.of(node).len())?;
        for link in downward_arcs.of(node) {
            let mut below = link.far.0;
            while below != node.0 {
                let Some(above) = shortcuts[below as usize].replace(node.0) else {
                    parents[below as usize] = Some(node.0);
                    break;
                };
                below = above;
            }
        }
    }
    Ok(parents)
}

/// New numbers in which each subtree is consecutive, with its root last. Siblings keep their order.
fn postorder(parents: &[Option<u32>]) -> Vec<u32> {
    let mut sizes = vec![1; parents.len()];
    for (node, parent) in parents.iter().enumerate() {
        if let Some(parent) = parent {
            sizes[*parent as usize] += sizes[node];
        }
    }
    let mut numbers = vec![0; parents.len()];
    // Where the subtree of the next child of each node ends, going backward; the same for the roots.
    let mut child_ends = vec![0; parents.len()];
    let mut root_end = parents.len() as u32;
    for (node, parent) in parents.iter().enumerate().rev() {
        let end = parent.map_or(&mut root_end, |parent| &mut child_ends[parent as usize]);
        numbers[node] = *end - 1;
        *end -= sizes[node];
        child_ends[node] = numbers[node];
    }
    numbers
}
