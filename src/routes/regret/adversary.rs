//! The corner of the box that is worst for a path, or for a mix of paths.
//!
//! The regret of P at a point is `P - R`, for the shortest path R there, its *rival*. So the
//! adversary may pick the rival first. A private variable is then best at the end that helps the
//! rival if the rival has it, and at the other end if not. That makes the rival a shortest path
//! itself. Each corner of the shared variables is tried. See `docs/trips.md`, "Least regret".

use crate::graph::{Direction, NodeId};
use crate::number::Ring;
use crate::paths::Dijkstra;
use crate::routes::contested::GRAIN;
use crate::routes::corridor::Corridor;
use crate::{Control, Result, limits};

/// A walk in the corridor, as part of a mix whose shares sum to [`GRAIN`].
#[derive(Clone, Copy)]
pub(super) struct Mixed<'a> {
    pub(super) arcs: &'a [usize],
    pub(super) share: i64,
}

/// A corner of the box, and a path that is short there.
#[derive(Clone)]
pub(super) struct Scenario<T> {
    /// The arcs that are below their greatest weight, each with how far.
    pub(super) discounts: Vec<(usize, T)>,
    pub(super) rival: Vec<usize>,
    pub(super) rival_length: T,
    /// A bit for each shared variable that is at its upper end.
    pub(super) corner: u32,
}

impl<T: Ring> Scenario<T> {
    /// For each variable, whether it is at its upper end.
    pub(super) fn upper_ends(&self, corridor: &Corridor<T>) -> Vec<bool> {
        let mut is_upper = corridor.ownership.rises.clone();
        for swing in self.rival.iter().flat_map(|&arc| &corridor.swings[arc]) {
            is_upper[swing.variable] = swing.change.is_negative();
        }
        for (bit, &variable) in corridor.ownership.shared.iter().enumerate() {
            is_upper[variable] = self.corner >> bit & 1 == 1;
        }
        is_upper
    }
}

/// What a shared variable can take off the greatest weight of one arc.
struct SharedDiscount<T> {
    arc: usize,
    /// The variable's place among the shared ones.
    bit: usize,
    is_at_upper_end: bool,
    amount: T,
}

/// Finds best replies in one corridor.
pub(super) struct Adversary<'c, T> {
    pub(super) corridor: &'c Corridor<T>,
    /// The greatest weights, less the progress that each arc makes toward the target at the least
    /// ones. That changes all paths alike, and leads each search there, as in A*.
    pub(super) high: Vec<T>,
    /// What the private variables of each arc can take off.
    private_discounts: Vec<T>,
    shared_discounts: Vec<SharedDiscount<T>>,
    search: Dijkstra<T>,
}

impl<'c, T: Ring> Adversary<'c, T> {
    pub(super) fn new(corridor: &'c Corridor<T>, control: &Control) -> Result<Self> {
        let (graph, shared) = (&corridor.graph, &corridor.ownership.shared);
        limits::check(
            "the number of variables that the arcs of this trip share",
            shared.len(),
            limits::SHARED_VARIABLES,
        )?;
        let mut search = Dijkstra::new(control);
        let to_target = graph.distances(&mut search, Direction::Toward, &corridor.low)?;
        let rest = |node: NodeId| to_target[node.index()].clone().unwrap_or_else(T::neutral);
        let high = graph.arcs.iter().zip(&corridor.high);
        let high =
            high.map(|(arc, high)| high.plus(&rest(arc.head)).minus(&rest(arc.tail))).collect();

        let mut private_discounts = vec![T::neutral(); graph.arcs.len()];
        let mut shared_discounts = Vec::new();
        for arc in graph.places() {
            for swing in &corridor.swings[arc] {
                let (is_at_upper_end, amount) = (swing.change.is_negative(), swing.change.abs());
                match shared.binary_search(&swing.variable) {
                    Ok(bit) => {
                        shared_discounts.push(SharedDiscount { arc, bit, is_at_upper_end, amount })
                    }
                    Err(_) => private_discounts[arc] = private_discounts[arc].plus(&amount),
                }
            }
        }
        Ok(Self { corridor, high, private_discounts, shared_discounts, search })
    }

    /// The regret of a path, and where it is attained.
    pub(super) fn judge(&mut self, path: &[usize]) -> Result<(T, Scenario<T>)> {
        let (regret, scenario) = self.reply(&[Mixed { arcs: path, share: GRAIN }])?;
        Ok((regret.divided_up(GRAIN), scenario))
    }

    /// The greatest mean regret of a mix, times [`GRAIN`], and where it is attained.
    pub(super) fn reply(&mut self, mix: &[Mixed]) -> Result<(T, Scenario<T>)> {
        // The share of the mix that gains when the private variables of an arc help the rival.
        let mut loads = vec![0; self.high.len()];
        for walk in mix {
            for &arc in walk.arcs {
                loads[arc] += walk.share;
                if let Some(mate) = self.corridor.ownership.mates[arc] {
                    loads[mate] += walk.share;
                }
            }
        }
        let mut best = self.reply_at(0, mix, &loads)?;
        for corner in 1..1 << self.corridor.ownership.shared.len() {
            let (regret, scenario) = self.reply_at(corner, mix, &loads)?;
            if regret > best.0 {
                best = (regret, scenario);
            }
        }
        Ok(best)
    }

    /// The same, with the shared variables at one corner.
    fn reply_at(&mut self, corner: u32, mix: &[Mixed], loads: &[i64]) -> Result<(T, Scenario<T>)> {
        let mut discounts = Vec::new();
        let mut high = std::borrow::Cow::Borrowed(&self.high[..]);
        for SharedDiscount { arc, bit, is_at_upper_end, amount } in &self.shared_discounts {
            if (corner >> bit & 1 == 1) == *is_at_upper_end {
                high.to_mut()[*arc] = high[*arc].minus(amount);
                discounts.push((*arc, amount.clone()));
            }
        }
        let (high, private) = (&high[..], &self.private_discounts[..]);

        // An arc costs the adversary its least weight, and what the mix gains there.
        let cost = |arc: usize| {
            high[arc].multiple(GRAIN).minus(&private[arc].multiple(GRAIN - loads[arc]))
        };
        let graph = &self.corridor.graph;
        let (rival, price) = graph
            .shortest_path(&mut self.search, graph.target, cost)?
            .expect("a corridor has a path");

        let mut regret = price.negated();
        for walk in mix {
            regret =
                regret.plus(&T::sum(walk.arcs.iter().map(|&arc| &high[arc])).multiple(walk.share));
        }
        let mut rival_length = T::neutral();
        for &arc in &rival {
            rival_length = rival_length.plus(&high[arc].minus(&private[arc]));
            if private[arc] != T::neutral() {
                let both_ways = std::iter::once(arc).chain(self.corridor.ownership.mates[arc]);
                discounts.extend(both_ways.map(|way| (way, private[way].clone())));
            }
        }
        Ok((regret, Scenario { discounts, rival, rival_length, corner }))
    }
}
