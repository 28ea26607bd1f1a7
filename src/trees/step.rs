//! One step of the search: a decision, all that it forces, and the independent parts that remain.

use super::look_ahead::LookAhead;
use super::part::{Link, Offer, Part};
use super::{Search, Ties};
use crate::Result;
use crate::algebra::{Guide, Monoid};
use crate::control::Pace;

/// What becomes of a part's pivot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Decision {
    Accept,
    Refuse,
    Wait,
}

/// The two branches, in the order in which their trees are listed.
pub(super) const BRANCHES: [Decision; 2] = [Decision::Accept, Decision::Refuse];

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// The first of a list of links each, continued by [`Wire`].
    entering: u32,
    leaving: u32,
    live_links: u32,
    is_settled: bool,
    /// A node of the same part, for union–find; then the number of that part.
    group: u32,
    place: u32,
}

#[derive(Clone, Copy)]
struct Wire {
    next_entering: u32,
    next_leaving: u32,
    /// A link is dead once an offer that its tail holds blocks all that its head could give.
    is_live: bool,
}

/// Working memory, which is kept between steps.
pub(super) struct Stepper<W: Monoid, G: Guide<W>> {
    nodes: Vec<Node>,
    wires: Vec<Wire>,
    /// The offers of each node. None blocks another.
    held: Vec<Vec<Offer<W>>>,
    look_ahead: LookAhead<W, G::Rank>,
    unlinked: Vec<u32>,
    settled: Vec<u32>,
}

impl<W: Monoid, G: Guide<W>> Default for Stepper<W, G> {
    fn default() -> Self {
        Self {
            nodes: Vec::new(),
            wires: Vec::new(),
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
        Ok(if self.settle_forced(search, part, pace)? { self.split(search, part) } else { None })
    }

    /// The arcs that the last step has fixed.
    pub(super) fn settled(&self) -> &[u32] {
        &self.settled
    }

    fn load(&mut self, search: &Search<W, G>, part: &Part<W>, decision: Decision) {
        let blank = |group| Node {
            entering: NONE,
            leaving: NONE,
            live_links: 0,
            is_settled: false,
            group,
            place: 0,
        };
        self.nodes.clear();
        self.nodes.extend((0..part.size as u32).map(blank));
        self.held.resize_with(part.size.max(self.held.len()), Vec::new);
        self.held[..part.size].iter_mut().for_each(Vec::clear);
        self.settled.clear();

        // A node that accepts an offer gives up its other offers and its links.
        let taker = part
            .offers
            .get(part.pivot)
            .filter(|_| decision == Decision::Accept)
            .map(|offer| offer.node);
        for (place, offer) in part.offers.iter().enumerate() {
            if decision == Decision::Wait {
                self.hold(search, offer.clone());
            } else if place == part.pivot || Some(offer.node) != taker {
                let refused =
                    offer.refused || (place == part.pivot && decision == Decision::Refuse);
                self.held[offer.node as usize].push(Offer { refused, ..offer.clone() });
            }
        }
        self.wires.clear();
        for (place, link) in (0..).zip(&part.links) {
            let mut wire = Wire { next_entering: NONE, next_leaving: NONE, is_live: false };
            if Some(link.tail) != taker {
                wire.next_entering =
                    std::mem::replace(&mut self.nodes[link.head as usize].entering, place);
                wire.next_leaving =
                    std::mem::replace(&mut self.nodes[link.tail as usize].leaving, place);
            }
            self.wires.push(wire);
        }
    }

    #[inline]
    fn is_blocked(&self, search: &Search<W, G>, node: u32, weight: &W) -> bool {
        self.held[node as usize].iter().any(|held| search.blocks(&held.weight, weight))
    }

    /// Gives an offer to its node, and returns whether it is of any use there.
    fn hold(&mut self, search: &Search<W, G>, offer: Offer<W>) -> bool {
        let is_useful = !self.is_blocked(search, offer.node, &offer.weight);
        if is_useful {
            let held = &mut self.held[offer.node as usize];
            held.retain(|other| !search.blocks(&offer.weight, &other.weight));
            held.insert(held.partition_point(|other| other.arc < offer.arc), offer);
        }
        is_useful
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
            let mut place = self.nodes[node as usize].entering as usize;
            while let Some(link) = part.links.get(place) {
                let weight = search.weight(link).plus(&bound);
                if !self.is_blocked(search, link.tail, &weight) {
                    let was_live = std::mem::replace(&mut self.wires[place].is_live, true);
                    self.nodes[link.tail as usize].live_links += u32::from(!was_live);
                    self.look_ahead.reach(&search.guide, link.tail, weight);
                }
                place = self.wires[place].next_entering as usize;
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
            if !others.iter().all(|other| {
                search.ties == Ties::All && search.guide.at_most(&first.weight, &other.weight)
            }) {
                continue;
            }
            let taken = if others.is_empty() { held.remove(0) } else { first.clone() };
            if held.is_empty() {
                self.nodes[node as usize].is_settled = true;
                self.settled.push(taken.arc);
            }
            let mut place = self.nodes[node as usize].entering as usize;
            while let Some(link) = part.links.get(place) {
                if self.wires[place].is_live {
                    self.kill(place, link);
                    let weight = search.weight(link).plus(&taken.weight);
                    if self.hold(
                        search,
                        Offer { arc: link.arc, node: link.tail, refused: false, weight },
                    ) {
                        self.kill_blocked_links(search, part, link.tail);
                    }
                }
                place = self.wires[place].next_entering as usize;
            }
        }
        Ok(true)
    }

    fn kill_blocked_links(&mut self, search: &Search<W, G>, part: &Part<W>, node: u32) {
        let mut place = self.nodes[node as usize].leaving as usize;
        while let Some(link) = part.links.get(place) {
            let is_blocked =
                |bound| self.is_blocked(search, node, &search.weight(link).plus(bound));
            if self.wires[place].is_live && self.look_ahead.bounds(link.head).all(is_blocked) {
                self.kill(place, link);
            }
            place = self.wires[place].next_leaving as usize;
        }
    }

    fn kill(&mut self, place: usize, link: &Link) {
        self.wires[place].is_live = false;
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
                .zip(&self.wires)
                .filter(|(_, wire)| wire.is_live)
                .map(|(link, _)| link)
        };
        let nodes = &mut self.nodes;
        for link in live() {
            let (a, b) = (root(nodes, link.tail), root(nodes, link.head));
            nodes[a.max(b) as usize].group = a.min(b);
        }
        // A node's group comes before it, and so has its part already.
        let mut parts: Vec<Part<W>> = Vec::new();
        for node in 0..part.size {
            if nodes[node].is_settled {
                continue;
            }
            let earlier = nodes[node].group as usize;
            let group = if earlier == node { parts.len() } else { nodes[earlier].group as usize };
            if earlier == node {
                parts.push(Part::empty());
            }
            let part = &mut parts[group];
            let place = part.size as u32;
            (nodes[node].group, nodes[node].place) = (group as u32, place);
            part.size += 1;
            for offer in self.held[node].drain(..) {
                let spread = self.look_ahead.spread(&search.guide, node as u32, &offer.weight);
                part.add_offer(Offer { node: place, ..offer }, spread);
            }
        }
        for link in live() {
            let (tail, head) = (nodes[link.tail as usize], nodes[link.head as usize]);
            parts[tail.group as usize].links.push(Link {
                arc: link.arc,
                tail: tail.place,
                head: head.place,
            });
        }
        parts.iter_mut().try_for_each(|part| part.ensure_pivot(&search.guide))?;
        Some(parts)
    }
}

#[inline]
fn root(nodes: &mut [Node], mut node: u32) -> u32 {
    while nodes[node as usize].group != node {
        let above = nodes[nodes[node as usize].group as usize].group;
        nodes[node as usize].group = above;
        node = above;
    }
    node
}
