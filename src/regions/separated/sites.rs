//! The choices that tell regions apart, as inequalities between potentials.
//!
//! The potential π_j of an anchor is how far the distance through its arc lies above its lowest
//! value, and π_0 = 0. A route then has the length `lowest + π_anchor`, so a node's choice of
//! route bounds differences of potentials, and so does each side of the box.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::routes::{Route, Routes};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId, Tree};
use crate::number::Scalar;
use crate::parametric::Separated;
use crate::polyhedra::Difference;
use crate::{Control, Result};

/// The potential of each route of a node, and how much longer it is than the shortest.
pub(super) type Offers<T> = Vec<(usize, T)>;

/// Nodes whose routes differ by the same amounts, and which therefore choose alike.
#[derive(Debug, Clone)]
pub(super) struct Site<T> {
    /// The first of them.
    pub(super) node: NodeId,
    pub(super) offers: Offers<T>,
    /// The potentials of the variable arcs that end at one of these nodes.
    pub(super) dependents: Vec<usize>,
    /// For each offer, the arcs of those nodes whose arc depends on the choice.
    pub(super) arcs: Vec<Vec<(NodeId, ArcId)>>,
}

impl<T: Scalar> Site<T> {
    pub(super) fn potentials(&self) -> impl Iterator<Item = usize> {
        self.offers.iter().map(|(potential, _)| *potential).chain(self.dependents.iter().copied())
    }

    /// What taking an offer asks of its potential a, as pairs (b, c) for `π_a - π_b ≤ c`: that no
    /// other offer is shorter, and that each dependent variable is at least its lower bound.
    #[inline]
    pub(super) fn demands(&self, offer: usize) -> impl Iterator<Item = (usize, T)> {
        let (own, excess) = &self.offers[offer];
        let rivals = self.offers.iter().filter(move |(other, _)| other != own);
        let dependents = self.dependents.iter().map(|&dependent| (dependent, excess.negated()));
        rivals.map(|(other, theirs)| (*other, theirs.minus(excess))).chain(dependents)
    }
}

/// All choices toward one target.
pub(crate) struct Sites<T> {
    /// Those with dependents come first. After them, every choice leads to a region.
    pub(super) sites: Vec<Site<T>>,
    /// What holds whatever is chosen.
    pub(super) fixed: Vec<Difference<T>>,
    /// Any arc for each node.
    pub(super) base: Tree,
    /// The anchor of each potential.
    pub(super) anchors: Vec<u32>,
}

impl<T: Scalar> Sites<T> {
    pub(crate) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        Self::of(graph, &Routes::new(graph, target, control)?, control)
    }

    pub(super) fn of(graph: &Separated<T>, routes: &Routes<T>, control: &Control) -> Result<Self> {
        let mut builder = Builder {
            routes,
            anchors: vec![0],
            sites: Vec::new(),
            known: BTreeMap::new(),
            places: BTreeMap::from([(0, 0)]),
        };
        let mut base = Tree::empty(graph.node_count(), routes.nodes[0]);
        let mut pace = Pace::new(control);
        for &node in &routes.nodes[1..] {
            pace.advance(routes.of(node).count())?;
            routes.of(node).take(1).for_each(|route| base.set(node, route.arc));
            if routes.of(node).nth(1).is_some() {
                let site = builder.site(node);
                if !routes.of(node).map(|route| route.arc).all_equal() {
                    site.arcs
                        .iter_mut()
                        .zip(routes.shortest_first(node))
                        .for_each(|(arcs, route)| arcs.push((node, route.arc)));
                }
            }
        }

        // The routes of an anchor's head can bring in further anchors.
        let (mut fixed, mut own) = (Vec::new(), 1);
        while let Some(&anchor) = builder.anchors.get(own) {
            let head = routes.heads[anchor as usize].expect("a route came through this arc");
            let offers = builder.offers(head);
            pace.advance(offers.len())?;
            if let Some(width) = graph.width(anchor - 1) {
                fixed.extend(offers.iter().map(|(to, excess)| Difference {
                    from: own,
                    to: *to,
                    bound: width.plus(excess),
                }));
            }
            let floor = if let [(only, _)] = offers[..] { only } else { 0 };
            fixed.push(Difference { from: floor, to: own, bound: T::neutral() });
            if offers.len() > 1 {
                builder.site(head).dependents.push(own);
            }
            own += 1;
        }
        let Builder { anchors, mut sites, .. } = builder;
        sites.sort_by_key(|site| site.dependents.is_empty());
        Ok(Self { sites, fixed, base, anchors })
    }
}

struct Builder<'a, T> {
    routes: &'a Routes<T>,
    /// The anchor of each potential, and the reverse.
    anchors: Vec<u32>,
    places: BTreeMap<u32, usize>,
    sites: Vec<Site<T>>,
    known: BTreeMap<Offers<T>, usize>,
}

impl<T: Scalar> Builder<'_, T> {
    fn offers(&mut self, node: NodeId) -> Offers<T> {
        let routes = self.routes.shortest_first(node);
        let shortest = routes.first().map_or_else(T::neutral, |route| route.lowest.clone());
        let offer = |route: &Route<T>| {
            let potential = *self.places.entry(route.anchor).or_insert_with(|| {
                self.anchors.push(route.anchor);
                self.anchors.len() - 1
            });
            (potential, route.lowest.minus(&shortest))
        };
        routes.into_iter().map(offer).collect()
    }

    fn site(&mut self, node: NodeId) -> &mut Site<T> {
        let offers = self.offers(node);
        let place = *self.known.entry(offers).or_insert_with_key(|offers| {
            let arcs = vec![Vec::new(); offers.len()];
            self.sites.push(Site { node, offers: offers.clone(), dependents: Vec::new(), arcs });
            self.sites.len() - 1
        });
        &mut self.sites[place]
    }
}
