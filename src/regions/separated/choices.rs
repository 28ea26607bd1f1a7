//! The polytrope of a region from the choices in its tree, without a pass over the graph.

use std::sync::Arc;

use super::potentials::{Chains, Potentials};
use super::routes::Routes;
use super::sites::{Offers, Sites};
use crate::graph::{ArcId, NodeId, Tree};
use crate::number::{Big, ByWidth, Scalar, Word};
use crate::parametric::Separated;
use crate::polyhedra::Difference;
use crate::{Control, Result};

/// Where a path leads as long as no node has a choice of arc.
#[derive(Clone, Copy)]
enum Lead {
    Anchor(usize),
    Fork(usize),
}

/// The routes of a node, by their anchors.
type Contest<T> = (Lead, Offers<T>);

/// [`Choices`] in the numbers of their network.
pub(in crate::regions) type AnyChoices =
    ByWidth<Choices<Word<i64>>, Choices<Word<i128>>, Choices<Big>>;

pub(in crate::regions) struct Choices<T> {
    graph: Arc<Separated<T>>,
    forks: Vec<(NodeId, Vec<(ArcId, Lead)>)>,
    sites: Vec<Contest<T>>,
    /// Each anchor that matters, with the head of its arc.
    anchors: Vec<(usize, Contest<T>)>,
}

impl<T: Scalar> Choices<T> {
    pub(in crate::regions) fn new(
        graph: &Arc<Separated<T>>,
        target: NodeId,
        control: &Control,
    ) -> Result<Self> {
        let routes = Routes::new(graph, target, control)?;
        let (mut leads, mut forks) = (vec![Lead::Anchor(0); graph.node_count()], Vec::new());
        for &node in &routes.nodes[1..] {
            let mut own = routes.of(node);
            let (Some(first), is_alone) = (own.next(), own.clone().next().is_none()) else {
                continue;
            };
            leads[node.index()] = match first.head {
                _ if is_alone => Lead::Anchor(first.anchor as usize),
                Some(head) if own.all(|other| other.arc == first.arc) => leads[head.index()],
                _ => {
                    forks.push(node);
                    Lead::Fork(forks.len() - 1)
                }
            };
        }
        let ways = |node| {
            routes
                .of(node)
                .map(|own| {
                    (
                        own.arc,
                        own.head
                            .map_or(Lead::Anchor(own.anchor as usize), |head| leads[head.index()]),
                    )
                })
                .collect()
        };
        let contest = |node: NodeId| {
            let own = routes.shortest_first(node);
            (
                leads[node.index()],
                own.iter()
                    .map(|route| (route.anchor as usize, route.lowest.minus(&own[0].lowest)))
                    .collect(),
            )
        };
        let sites = Sites::of(graph, &routes, control)?;
        Ok(Self {
            graph: Arc::clone(graph),
            forks: forks.into_iter().map(|node| (node, ways(node))).collect(),
            sites: sites.sites.iter().map(|site| contest(site.node)).collect(),
            anchors: sites
                .anchors
                .iter()
                .filter_map(|&own| Some((own as usize, contest(routes.heads[own as usize]?))))
                .collect(),
        })
    }

    /// The offer that the tree takes.
    fn taken<'a>(&self, (lead, offers): &'a Contest<T>, tree: &Tree) -> &'a (usize, T) {
        let mut lead = *lead;
        loop {
            let onward = match lead {
                Lead::Anchor(anchor) => {
                    return offers
                        .iter()
                        .find(|own| own.0 == anchor)
                        .expect("a region takes one of the routes");
                }
                Lead::Fork(fork) => self.forks[fork]
                    .1
                    .iter()
                    .find(|(arc, _)| tree.arc(self.forks[fork].0) == Some(*arc)),
            };
            lead = onward.expect("a region takes one of the routes").1;
        }
    }

    pub(in crate::regions) fn potentials(&self, tree: &Tree) -> Potentials<'_, T> {
        let graph = &*self.graph;
        let mut chains = Chains::new(graph.variable_count() + 1);
        // How far the tree's path through each anchor lies above the anchor's lowest one.
        let mut lifts = vec![T::neutral(); graph.variable_count() + 1];
        let mut waiting: Vec<_> =
            self.anchors.iter().map(|(anchor, head)| (*anchor, self.taken(head, tree))).collect();
        while !waiting.is_empty() {
            waiting.retain(|(anchor, (parent, excess))| {
                let is_ready = chains.has(*parent);
                if is_ready {
                    chains.attach(*anchor, *parent);
                    lifts[*anchor] = lifts[*parent].plus(excess);
                }
                !is_ready
            });
        }
        let rows = self.sites.iter().flat_map(|site| {
            let ((from, own), lifts) = (self.taken(site, tree), &lifts);
            let rivals = site.1.iter().filter(move |(to, _)| to != from);
            rivals.map(move |(to, theirs)| {
                (
                    ArcId(0),
                    Difference {
                        from: *from,
                        to: *to,
                        bound: theirs.plus(&lifts[*to]).minus(&own.plus(&lifts[*from])),
                    },
                )
            })
        });
        Potentials::of_rows(graph, chains, rows)
    }
}
