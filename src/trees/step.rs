//! One step of the search: a decision, all that it forces, and the independent parts that remain.
//!
//! The search is for all shortest-path trees under partially ordered weights. A node is *settled*
//! once its arc is fixed. An *offer* is an arc to a node of known distance, with the distance that
//! it would give its tail. A *link* is an arc whose head has no distance yet, and a *part* is a set
//! of unsettled nodes that links connect. Its *pivot* is the offer to accept or refuse next.
//!
//! An offer *blocks* the greater distances at its node, and under [`Ties::Distinct`] equal ones
//! too. It is *open* until it is refused. After that it cannot be taken, but still blocks.
//!
//! A step loses no tree: each tree of the part that agrees with the decision is the arcs that the
//! step fixes, together with one tree of each remaining part. It has four phases:
//!
//! 1. Apply the decision to the part's pivot.
//! 2. Look ahead. A link is *live* if some path over it is not blocked by an offer at its tail.
//! 3. Settle the nodes that have no choice left. Their offers may kill further links.
//! 4. Split the other nodes into the components of the live links.
//!
//! See `docs/algorithms.md`, "What makes it fast".

use super::look_ahead::LookAhead;
use super::part::{Offer, Part, PartLink};
use super::{Search, Ties};
use crate::Result;
use crate::algebra::{Guide, Monoid};
use crate::control::Pace;

/// What becomes of a part's pivot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Decision {
    Accept,
    Refuse,
    /// Nothing is decided: the first step only finds what is forced from the start.
    Wait,
}

/// The two branches, in the order in which their trees are listed.
pub(super) const BRANCHES: [Decision; 2] = [Decision::Accept, Decision::Refuse];

/// The end of a list of links. It is no place of a link, so looking it up ends a loop.
const END: u32 = u32::MAX;

/// What a step knows about a node of the part.
#[derive(Clone, Copy)]
struct NodeState {
    /// The first links into and out of the node. [`LinkState`] continues both lists.
    first_entering: u32,
    first_leaving: u32,
    /// How many live links leave it.
    live_links: u32,
    is_settled: bool,
    /// Its parent in the union–find forest, which is no later node. Once the node has its new part,
    /// the number of that part.
    group: u32,
    /// Its number within its new part.
    place: u32,
}

/// What a step knows about a link of the part.
#[derive(Clone, Copy)]
struct LinkState {
    /// The next link with the same head, and the next with the same tail.
    next_entering: u32,
    next_leaving: u32,
    /// A link is dead once an offer that its tail holds blocks all that its head could give.
    is_live: bool,
}

/// The working memory of a step, which is kept for the next.
pub(super) struct Stepper<W: Monoid, G: Guide<W>> {
    nodes: Vec<NodeState>,
    links: Vec<LinkState>,
    /// The offers of each node, in the order of their arcs. None blocks another.
    held: Vec<Vec<Offer<W>>>,
    look_ahead: LookAhead<W, G::Rank>,
    /// The nodes without a live link that are yet to be looked at.
    unlinked: Vec<u32>,
    /// The arcs that the step has fixed, by their places in [`Search::arcs`].
    settled: Vec<u32>,
}

impl<W: Monoid, G: Guide<W>> Default for Stepper<W, G> {
    fn default() -> Self {
        Self {
            nodes: Vec::new(),
            links: Vec::new(),
            held: Vec::new(),
            look_ahead: LookAhead::default(),
            unlinked: Vec::new(),
            settled: Vec::new(),
        }
    }
}

impl<W: Monoid, G: Guide<W>> Stepper<W, G> {
    /// The parts that remain, or `None` if some node is left without a path.
    pub(super) fn step(
        &mut self,
        search: &Search<W, G>,
        part: &Part<W>,
        decision: Decision,
        pace: &mut Pace,
    ) -> Result<Option<Vec<Part<W>>>> {
        pace.advance(part.size)?;
        self.load(search, part, decision);
        self.find_live_links(search, part, pace)?;
        if !self.settle_forced(search, part, pace)? {
            return Ok(None);
        }
        Ok(self.split(search, part))
    }

    /// The arcs that the last step has fixed.
    pub(super) fn settled(&self) -> &[u32] {
        &self.settled
    }

    /// Copies the part into the working memory, with the decision applied.
    fn load(&mut self, search: &Search<W, G>, part: &Part<W>, decision: Decision) {
        let blank = |group| NodeState {
            first_entering: END,
            first_leaving: END,
            live_links: 0,
            is_settled: false,
            group,
            place: 0,
        };
        self.nodes.clear();
        self.nodes.extend((0..part.size as u32).map(blank));
        self.held.resize_with(part.size.max(self.held.len()), Vec::new);
        for offers in &mut self.held[..part.size] {
            offers.clear();
        }
        self.settled.clear();

        // A node that accepts an offer gives up its other offers and its links.
        let taker = match decision {
            Decision::Accept => part.offers.get(part.pivot).map(|offer| offer.node),
            Decision::Refuse | Decision::Wait => None,
        };
        for (place, offer) in part.offers.iter().enumerate() {
            if decision == Decision::Wait {
                // Only before the first step can one offer block another.
                self.hold(search, offer.clone());
            } else if place == part.pivot || Some(offer.node) != taker {
                let refused =
                    offer.refused || (place == part.pivot && decision == Decision::Refuse);
                self.held[offer.node as usize].push(Offer { refused, ..offer.clone() });
            }
        }

        // Put each link at the front of the lists of its two ends.
        self.links.clear();
        for (place, link) in (0..).zip(&part.links) {
            let mut state = LinkState { next_entering: END, next_leaving: END, is_live: false };
            if Some(link.tail) != taker {
                state.next_entering =
                    std::mem::replace(&mut self.nodes[link.head as usize].first_entering, place);
                state.next_leaving =
                    std::mem::replace(&mut self.nodes[link.tail as usize].first_leaving, place);
            }
            self.links.push(state);
        }
    }

    /// Whether an offer that `node` holds rules out this distance.
    #[inline]
    fn is_blocked(&self, search: &Search<W, G>, node: u32, weight: &W) -> bool {
        self.held[node as usize].iter().any(|held| search.blocks(&held.weight, weight))
    }

    /// Gives an offer to its node, and returns whether it is of any use there.
    fn hold(&mut self, search: &Search<W, G>, offer: Offer<W>) -> bool {
        if self.is_blocked(search, offer.node, &offer.weight) {
            return false;
        }
        let held = &mut self.held[offer.node as usize];
        held.retain(|other| !search.blocks(&offer.weight, &other.weight));
        held.insert(held.partition_point(|other| other.arc < offer.arc), offer);
        true
    }

    /// Spreads the open offers through the part. A link is live if one of them gets across.
    fn find_live_links(
        &mut self,
        search: &Search<W, G>,
        part: &Part<W>,
        pace: &mut Pace,
    ) -> Result<()> {
        self.look_ahead.reset(part.size);
        for offer in self.held[..part.size].iter().flatten().filter(|offer| !offer.refused) {
            self.look_ahead.reach(&search.guide, offer.node, offer.weight.clone());
        }
        while let Some((node, bound)) = self.look_ahead.next() {
            pace.advance(1)?;
            let mut place = self.nodes[node as usize].first_entering as usize;
            while let Some(link) = part.links.get(place) {
                let weight = search.weight(link).plus(&bound);
                if !self.is_blocked(search, link.tail, &weight) {
                    let was_live = std::mem::replace(&mut self.links[place].is_live, true);
                    self.nodes[link.tail as usize].live_links += u32::from(!was_live);
                    self.look_ahead.reach(&search.guide, link.tail, weight);
                }
                place = self.links[place].next_entering as usize;
            }
        }
        self.look_ahead.finish();
        Ok(())
    }

    /// Settles each node that has one open offer and no live link, and then those that this forces.
    /// Returns whether each still has a path.
    ///
    /// A node whose open offers all tie has its distance too, and passes it on. It is then a part
    /// by itself, which only chooses the arc.
    fn settle_forced(
        &mut self,
        search: &Search<W, G>,
        part: &Part<W>,
        pace: &mut Pace,
    ) -> Result<bool> {
        self.unlinked.clear();
        self.unlinked.extend(
            (0..part.size as u32).filter(|&node| self.nodes[node as usize].live_links == 0),
        );
        while let Some(node) = self.unlinked.pop() {
            let held = &mut self.held[node as usize];
            held.retain(|offer| !offer.refused);
            pace.advance(1)?;
            let Some((first, others)) = held.split_first() else { return Ok(false) };
            // No offer blocks another, so one that is at most another ties with it.
            let is_tied = |other: &Offer<W>| {
                search.ties == Ties::All && search.guide.at_most(&first.weight, &other.weight)
            };
            if !others.iter().all(is_tied) {
                continue;
            }
            let taken = if others.is_empty() { held.remove(0) } else { first.clone() };
            if held.is_empty() {
                self.nodes[node as usize].is_settled = true;
                self.settled.push(taken.arc);
            }
            self.pass_on(search, part, node, &taken.weight);
        }
        Ok(true)
    }

    /// Turns the live links into `node`, whose distance is now known, into offers.
    #[inline]
    fn pass_on(&mut self, search: &Search<W, G>, part: &Part<W>, node: u32, distance: &W) {
        let mut place = self.nodes[node as usize].first_entering as usize;
        while let Some(link) = part.links.get(place) {
            if self.links[place].is_live {
                self.kill(place, link);
                let weight = search.weight(link).plus(distance);
                let offer = Offer { arc: link.arc, node: link.tail, refused: false, weight };
                if self.hold(search, offer) {
                    self.kill_blocked_links(search, part, link.tail);
                }
            }
            place = self.links[place].next_entering as usize;
        }
    }

    /// Kills the links out of `node` that can bring nothing which its offers do not block.
    fn kill_blocked_links(&mut self, search: &Search<W, G>, part: &Part<W>, node: u32) {
        let mut place = self.nodes[node as usize].first_leaving as usize;
        while let Some(link) = part.links.get(place) {
            let is_blocked =
                |bound| self.is_blocked(search, node, &search.weight(link).plus(bound));
            if self.links[place].is_live && self.look_ahead.bounds(link.head).all(is_blocked) {
                self.kill(place, link);
            }
            place = self.links[place].next_leaving as usize;
        }
    }

    /// Marks a live link as dead. If it was the last of its tail, that node may now be forced.
    fn kill(&mut self, place: usize, link: &PartLink) {
        self.links[place].is_live = false;
        let tail = &mut self.nodes[link.tail as usize];
        tail.live_links -= 1;
        if tail.live_links == 0 {
            self.unlinked.push(link.tail);
        }
    }

    /// The connected components of the live links, or `None` if one has no open offer.
    fn split(&mut self, search: &Search<W, G>, part: &Part<W>) -> Option<Vec<Part<W>>> {
        let live = || {
            part.links
                .iter()
                .zip(&self.links)
                .filter(|(_, state)| state.is_live)
                .map(|(link, _)| link)
        };
        let nodes = &mut self.nodes;

        // Union–find, in which the root of a component is its first node.
        for link in live() {
            let (a, b) = (root(nodes, link.tail), root(nodes, link.head));
            nodes[a.max(b) as usize].group = a.min(b);
        }

        // Hand out the nodes with their offers. A parent comes first, and so has its part already.
        let mut parts: Vec<Part<W>> = Vec::new();
        for node in 0..part.size {
            if nodes[node].is_settled {
                continue;
            }
            let parent = nodes[node].group as usize;
            let group = if parent == node {
                parts.push(Part::empty());
                parts.len() - 1
            } else {
                nodes[parent].group as usize
            };
            let part = &mut parts[group];
            let place = part.size as u32;
            nodes[node].group = group as u32;
            nodes[node].place = place;
            part.size += 1;
            for offer in self.held[node].drain(..) {
                let spread = self.look_ahead.spread(&search.guide, node as u32, &offer.weight);
                part.add_offer(Offer { node: place, ..offer }, spread);
            }
        }

        // Hand out the links.
        for link in live() {
            let (tail, head) = (nodes[link.tail as usize], nodes[link.head as usize]);
            parts[tail.group as usize].links.push(PartLink {
                arc: link.arc,
                tail: tail.place,
                head: head.place,
            });
        }
        for part in &mut parts {
            if !part.ensure_pivot(&search.guide) {
                return None;
            }
        }
        Some(parts)
    }
}

/// The root of `node` in the union–find forest. The path to it is halved on the way.
#[inline]
fn root(nodes: &mut [NodeState], mut node: u32) -> u32 {
    while nodes[node as usize].group != node {
        let grandparent = nodes[nodes[node as usize].group as usize].group;
        nodes[node as usize].group = grandparent;
        node = grandparent;
    }
    node
}
