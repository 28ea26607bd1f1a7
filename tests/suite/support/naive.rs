//! Slow twins of the fast routines, written from the definitions.

use itertools::Itertools;
use tropath::graph::{Arc, ArcId, NodeId};
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;

use super::integer;

/// The order of functions on a box: `f ≤ g` if `g - f` is nowhere negative.
pub(crate) struct Pointwise<'a>(pub(crate) &'a ParameterBox);

impl Order<Affine> for Pointwise<'_> {
    fn at_most(&self, f: &Affine, g: &Affine) -> bool {
        let gap = g.minus(f);
        let least = gap.terms().iter().try_fold(gap.constant_term().clone(), |sum, (x, slope)| {
            let interval = self.0.interval(x);
            Some(
                sum + slope
                    * if *slope > integer(0) { interval.lower() } else { interval.upper() }?,
            )
        });
        least.is_some_and(|least| least >= integer(0))
    }
}

/// The arcs that a path to the target may use, and that lead to a node which has such a path.
fn usable<W>(graph: &Digraph<W>, target: NodeId) -> Vec<&Arc<W>> {
    let mut arcs: Vec<&Arc<W>> = Vec::new();
    for _ in graph.nodes() {
        let leads_on = |node| !graph.is_zone(node) && arcs.iter().any(|arc| arc.tail() == node);
        let is_usable =
            |arc: &&Arc<W>| arc.tail() != target && (arc.head() == target || leads_on(arc.head()));
        arcs = graph.arcs().iter().filter(is_usable).collect();
    }
    arcs
}

/// Every spanning tree of the part that reaches the target, with its distances.
pub(crate) fn spanning_trees<W: Monoid>(
    graph: &Digraph<W>,
    target: NodeId,
) -> Vec<(Tree, Vec<MinPlus<W>>)> {
    let arcs = usable(graph, target);
    let leaving = |node| arcs.iter().copied().filter(|arc| arc.tail() == node).collect_vec();
    let choices = graph.nodes().map(leaving).filter(|arcs| !arcs.is_empty());
    let tree = |chosen: Vec<&Arc<W>>| {
        let mut distances = vec![MinPlus::Infinity; graph.node_count()];
        distances[target.index()] = W::neutral().into();
        for arc in graph.nodes().flat_map(|_| &chosen) {
            distances[arc.tail().index()] =
                distances[arc.head().index()].map(|rest| arc.weight().plus(rest));
        }
        let has_no_cycle =
            chosen.iter().all(|arc| distances[arc.tail().index()].finite().is_some());
        let arcs = chosen.iter().map(|arc| arc.id());
        has_no_cycle.then(|| (Tree::new(graph, target, arcs).unwrap(), distances))
    };
    choices.multi_cartesian_product().filter_map(tree).collect()
}

/// `p_v` and `d_vw + p_w` for each arc (v,w).
fn sides<W: Monoid>(arcs: &[&Arc<W>], distances: &[MinPlus<W>]) -> Vec<(W, W)> {
    let distance = |node: NodeId| distances[node.index()].finite().unwrap();
    let sides =
        |arc: &&Arc<W>| (distance(arc.tail()).clone(), arc.weight().plus(distance(arc.head())));
    arcs.iter().map(sides).collect()
}

/// The spanning trees in which no arc has `d_vw + p_w < p_v`.
pub(crate) fn shortest_path_trees<W: Monoid>(
    graph: &Digraph<W>,
    target: NodeId,
    order: impl Order<W>,
) -> Vec<(Tree, Vec<MinPlus<W>>)> {
    let (mut trees, arcs) = (spanning_trees(graph, target), usable(graph, target));
    trees.retain(|(_, distances)| {
        !sides(&arcs, distances).iter().any(|(distance, detour)| order.less(detour, distance))
    });
    trees
}

/// The box, and an inequality for every arc (Lemma 8).
pub(crate) fn cell(network: &Network, tree: &Tree) -> System {
    let (graph, mut system) = (network.graph(), network.parameters().to_system());
    let rows = sides(&usable(graph, tree.target()), &tree.distances(graph).unwrap());
    system.extend(rows.iter().map(|(distance, detour)| Constraint::at_most(distance, detour)));
    system
}

/// The complete search with no look-ahead, no parts and no cache: a tree for each distance vector.
pub(crate) fn plain_search<W: Monoid>(
    graph: &Digraph<W>,
    target: NodeId,
    order: impl Order<W>,
) -> Vec<Tree> {
    let (arcs, mut trees) = (usable(graph, target), Vec::new());
    let size = arcs.iter().map(|arc| arc.tail()).unique().count();
    let mut distances = vec![None; graph.node_count()];
    distances[target.index()] = Some(W::neutral());
    let mut states = vec![(distances, Vec::<ArcId>::new(), Vec::<(NodeId, W)>::new())];
    while let Some((mut distances, mut taken, refused)) = states.pop() {
        let offer = |arc: &&Arc<W>| {
            let weight = arc.weight().plus(distances[arc.head().index()].as_ref()?);
            let is_barred =
                |(node, f): &(NodeId, W)| *node == arc.tail() && order.at_most(f, &weight);
            let is_open = distances[arc.tail().index()].is_none() && !refused.iter().any(is_barred);
            is_open.then(|| (arc.id(), arc.tail(), weight))
        };
        let least =
            arcs.iter().filter_map(offer).reduce(|a, b| if order.less(&b.2, &a.2) { b } else { a });
        if let Some((arc, node, weight)) = least {
            let longer = [&refused[..], &[(node, weight.clone())]].concat();
            states.push((distances.clone(), taken.clone(), longer));
            distances[node.index()] = Some(weight);
            taken.push(arc);
            states.push((distances, taken, refused));
        } else if taken.len() == size {
            trees.push(Tree::new(graph, target, taken).unwrap());
        }
    }
    trees
}

/// `(I ⊕ D)^exponent`, one factor at a time.
pub(crate) fn power<S: Semiring>(d: &Matrix<S>, exponent: usize) -> Matrix<S> {
    let n = d.size();
    (0..exponent).fold(Matrix::identity(n).unwrap(), |power: Matrix<S>, _| {
        let entry = |u: usize, v: usize| {
            (0..n).fold(power[(u, v)].clone(), |sum, r| sum.oplus(&power[(u, r)].odot(&d[(r, v)])))
        };
        Matrix::from_fn(n, entry).unwrap()
    })
}

/// Three plain loops, for a matrix without negative cycles.
pub(crate) fn floyd_warshall<S: Semiring>(d: &Matrix<S>) -> Matrix<S> {
    let (n, mut star) = (d.size(), d.oplus(&Matrix::identity(d.size()).unwrap()).unwrap());
    for (r, u, v) in itertools::iproduct!(0..n, 0..n, 0..n) {
        star[(u, v)] = star[(u, v)].oplus(&star[(u, r)].odot(&star[(r, v)]));
    }
    star
}

/// Every simple path between two nodes that passes through no zone, as its arcs.
pub(crate) fn simple_paths<W>(graph: &Digraph<W>, from: NodeId, to: NodeId) -> Vec<Vec<ArcId>> {
    let (mut paths, mut open) = (Vec::new(), vec![(vec![from], Vec::new())]);
    while let Some((nodes, arcs)) = open.pop() {
        let last = nodes[nodes.len() - 1];
        if last == to {
            paths.push(arcs);
        } else if last == from || !graph.is_zone(last) {
            let onward = graph
                .arcs()
                .iter()
                .filter(|arc| arc.tail() == last && !nodes.contains(&arc.head()));
            open.extend(onward.map(|arc| {
                ([&nodes[..], &[arc.head()]].concat(), [&arcs[..], &[arc.id()]].concat())
            }));
        }
    }
    paths
}

/// Every simple cycle through no zone, once for each of its arcs.
pub(crate) fn simple_cycles<W>(graph: &Digraph<W>) -> Vec<Vec<ArcId>> {
    let firsts =
        graph.arcs().iter().filter(|arc| !graph.is_zone(arc.tail()) && !graph.is_zone(arc.head()));
    let closed = |arc: &Arc<W>| {
        simple_paths(graph, arc.head(), arc.tail())
            .into_iter()
            .map(|rest| [vec![arc.id()], rest].concat())
            .collect_vec()
    };
    firsts.flat_map(closed).collect()
}

pub(crate) fn length<W: Monoid>(graph: &Digraph<W>, arcs: &[ArcId]) -> W {
    arcs.iter().fold(W::neutral(), |sum, &arc| sum.plus(graph.arc(arc).weight()))
}
