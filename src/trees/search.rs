//! The complete search.
//!
//! It runs like Dijkstra's algorithm, but branches at an offer f for a node v that no path to come
//! can beat: either v *accepts* f and is settled, or it *refuses* f, and may then only take an offer
//! g for which `f ≤ g` is false. Each branch that settles every node is a shortest-path tree, and
//! each distance vector comes exactly once: see `docs/algorithms.md`, "The complete search".

use super::Trees;
use super::list::Lister;
use super::part::{Offer, Part, PartLink};
use super::reduce::{self, Shortcut};
use super::step::{Decision, Stepper};
use crate::algebra::{Guide, Monoid, Order, Unguided};
use crate::control::Pace;
use crate::graph::{ArcId, Digraph, NodeId, NodeRef, Tree};
use crate::{Control, Error, Result};

/// What to do about different trees with the same distances.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ties {
    /// One tree for each distance vector, as under symbolic perturbation (Remark 21). Which of the
    /// tied trees it is, is unspecified.
    #[default]
    Distinct,
    /// Every tree.
    All,
}

/// Every shortest-path tree toward `target`, one at a time.
///
/// The order may be partial, but no arc may be less than, or incomparable with, the empty path.
/// Pass [`Natural`](crate::algebra::Natural) for a type's own order. Memory does not grow with the
/// number of trees, and dropping the iterator ends the work.
///
/// # Errors
///
/// If the target is unknown, an arc is negative, or the sum of all arcs overflows.
///
/// ```
/// use tropath::prelude::*;
///
/// // (minutes, toll): neither way from s beats the other.
/// let arcs = [("s", "t", Product(9, 0)), ("s", "a", Product(2, 1)), ("a", "t", Product(3, 4))];
/// let graph: Digraph<_> = arcs.into_iter().collect();
/// assert_eq!(search(&graph, "t", Natural, Ties::Distinct)?.count(), 2);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn search<'a, W: Monoid + Send + 'a>(
    graph: &Digraph<W>,
    target: impl NodeRef,
    order: impl Order<W> + Send + 'a,
    ties: Ties,
) -> Result<Trees<'a>> {
    search_with(graph, target, order, ties, &Control::new())
}

/// [`search`], for work that may be stopped.
pub fn search_with<'a, W: Monoid + Send + 'a>(
    graph: &Digraph<W>,
    target: impl NodeRef,
    order: impl Order<W> + Send + 'a,
    ties: Ties,
    control: &Control,
) -> Result<Trees<'a>> {
    let target = graph.node(target)?;
    check(graph, &order)?;
    let search = Search::on(graph, target, Unguided::new(order), ties, control)?;
    // Without a guide no two parts are known to be equal, so the least budget is enough.
    Ok(Trees::new(Lister::new(Box::new(search), 0, control)))
}

/// Fails if an arc is negative, or a path could overflow.
pub(super) fn check<W: Monoid>(graph: &Digraph<W>, order: impl Order<W>) -> Result<()> {
    graph.check_nonnegative(order)?;
    // No path is longer than that sum.
    let sum = graph.arcs().iter().fold(W::neutral(), |sum, arc| sum.plus(arc.weight()));
    if sum.overflowed() { Err(Error::Overflow) } else { Ok(()) }
}

/// The search toward one target, on what is left of the graph once forced choices are made.
pub(crate) struct Search<W, G> {
    pub(super) guide: G,
    pub(super) ties: Ties,
    /// The arcs that contraction has left, in the order of their tails.
    pub(super) arcs: Vec<Shortcut<W>>,
    /// The arcs that every tree has.
    pub(super) base: Tree,
    /// A tree is `base` together with one tree of each of these.
    pub(super) parts: Vec<Part<W>>,
}

impl<W: Monoid, G: Guide<W>> Search<W, G> {
    /// [`new`](Self::new), for a graph that holds its weights.
    pub(crate) fn on(
        graph: &Digraph<W>,
        target: NodeId,
        guide: G,
        ties: Ties,
        control: &Control,
    ) -> Result<Self> {
        let entering = |node| {
            graph.entering(node, target).map(|arc| (arc.id(), arc.tail(), arc.weight().clone()))
        };
        Self::new(graph.node_count(), target, entering, guide, ties, control)
    }

    /// `entering` gives the usable arcs into a node, with their tails and weights.
    pub(crate) fn new<I: Iterator<Item = (ArcId, NodeId, W)>>(
        nodes: usize,
        target: NodeId,
        entering: impl Fn(NodeId) -> I,
        guide: G,
        ties: Ties,
        control: &Control,
    ) -> Result<Self> {
        let pace = &mut Pace::new(control);
        let mut base = Tree::empty(nodes, target);
        let (leaving, nearest_first) = reduce::reaching(nodes, target, entering, pace)?;
        // Dropping a parallel arc that only ties would lose trees under `Ties::All`.
        let order = (ties == Ties::Distinct).then_some(&guide);
        let arcs = reduce::contract(leaving, &nearest_first, order, &mut base, pace)?;
        let mut search = Self { guide, ties, arcs, base, parts: Vec::new() };

        // A first step without a decision settles what is forced, and splits the rest.
        let mut stepper = Stepper::default();
        let parts = stepper.step(&search, &search.whole(nodes, target), Decision::Wait, pace)?;
        // With lawful weights there is a tree. Otherwise one part without offers stands for none.
        search.parts = parts.unwrap_or_else(|| vec![Part { size: 1, ..Part::empty() }]);
        for &arc in stepper.settled() {
            let arc = &search.arcs[arc as usize];
            search.base.set(arc.tail, arc.id);
        }
        Ok(search)
    }

    /// The state in which only the target is settled.
    fn whole(&self, nodes: usize, target: NodeId) -> Part<W> {
        let mut part = Part::empty();
        // Number the nodes that still have arcs.
        let mut places = vec![0; nodes];
        for arcs in self.arcs.chunk_by(|a, b| a.tail == b.tail) {
            places[arcs[0].tail.index()] = part.size as u32;
            part.size += 1;
        }
        for (arc, Shortcut { tail, head, weight, .. }) in (0..).zip(&self.arcs) {
            if *head == target {
                part.offers.push(Offer {
                    arc,
                    node: places[tail.index()],
                    refused: false,
                    weight: weight.clone(),
                });
            } else {
                part.links.push(PartLink {
                    arc,
                    tail: places[tail.index()],
                    head: places[head.index()],
                });
            }
        }
        part
    }

    /// Whether a node that holds the offer `held` may not take `other`.
    #[inline]
    pub(super) fn blocks(&self, held: &W, other: &W) -> bool {
        self.guide.at_most(held, other)
            && (self.ties == Ties::Distinct || !self.guide.at_most(other, held))
    }

    #[inline]
    pub(super) fn weight(&self, link: &PartLink) -> &W {
        &self.arcs[link.arc as usize].weight
    }
}
