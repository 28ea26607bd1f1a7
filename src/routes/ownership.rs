//! Which variables of a trip are private, and which are shared.
//!
//! A variable is *private* if only one arc has it, or only the two ways of one edge. No path has
//! both ways, so each arc of a path can then be at its best while all other arcs are at their worst.

use itertools::Itertools;

use super::trip_graph::TripGraph;
use crate::number::Ring;

/// What one variable adds to an arc, on the way from its lower to its upper end.
#[derive(PartialEq)]
pub(super) struct Swing<T> {
    pub(super) variable: usize,
    pub(super) change: T,
}

/// Whose each variable is. Arcs and variables are given by their places in the corridor.
pub(super) struct Ownership {
    /// For each arc, the way back along its edge, if the two have a private variable together.
    pub(super) mates: Vec<Option<usize>>,
    /// The variables that are not private, in order.
    pub(super) shared: Vec<usize>,
    /// For each private variable, whether its arc grows with it.
    pub(super) rises: Vec<bool>,
}

impl Ownership {
    /// `swings` has those of each arc.
    pub(super) fn new<T: Ring>(
        graph: &TripGraph,
        swings: &[Vec<Swing<T>>],
        variables: usize,
    ) -> Self {
        let mut ownership = Self {
            mates: vec![None; swings.len()],
            shared: Vec::new(),
            rises: vec![true; variables],
        };
        let is_edge = |a: usize, b: usize| {
            let (there, back) = (graph.arcs[a], graph.arcs[b]);
            there.tail == back.head && there.head == back.tail && swings[a] == swings[b]
        };
        let uses = graph.places().flat_map(|arc| swings[arc].iter().map(move |swing| (arc, swing)));
        let uses = uses.sorted_by_key(|(_, swing)| swing.variable).collect_vec();
        for of_one_variable in uses.chunk_by(|(_, a), (_, b)| a.variable == b.variable) {
            let (first, swing) = of_one_variable[0];
            match of_one_variable[1..] {
                [] => {}
                [(second, _)] if is_edge(first, second) => {
                    ownership.mates[first] = Some(second);
                    ownership.mates[second] = Some(first);
                }
                _ => ownership.shared.push(swing.variable),
            }
            ownership.rises[swing.variable] = !swing.change.is_negative();
        }
        ownership
    }
}
