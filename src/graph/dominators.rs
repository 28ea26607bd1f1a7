//! The links that no simple path from the root can take, as far as dominators show them.
//!
//! A *link* is an arc as it is stored with one end, its *near* end. It leads to its *far* end.
//!
//! A node *dominates* another if every path from the root to that one passes it. A link whose far
//! end dominates its near end would lead a path back to where it has been. Dominators are found by
//! the method of Lengauer and Tarjan with path compression, in O(m log n) operations.

use super::{Adjacency, Link, NodeId};
use crate::Result;
use crate::control::Pace;

impl<T> Adjacency<T> {
    /// For each link, whether the root reaches its near end without passing its far end. A loop
    /// gives `false`. The order is that of [`links`](Self::links).
    pub(crate) fn leads_onward(&self, root: NodeId, pace: &mut Pace) -> Result<Vec<bool>> {
        let order = DepthFirstOrder::new(self, root, pace)?;
        let dominators = immediate_dominators(self, &order, pace)?;

        // Give each subtree of the tree of dominators a range of numbers. Parents come first.
        let mut sizes = vec![1; dominators.len()];
        for node in (1..dominators.len()).rev() {
            sizes[dominators[node]] += sizes[node];
        }
        let mut starts = vec![0; dominators.len()];
        let mut unassigned = vec![1; dominators.len()];
        for node in 1..dominators.len() {
            starts[node] = unassigned[dominators[node]];
            unassigned[dominators[node]] += sizes[node];
            unassigned[node] = starts[node] + 1;
        }

        let dominates = |above: usize, below: usize| {
            (starts[above]..starts[above] + sizes[above]).contains(&starts[below])
        };
        let leads_onward = |(near, link): (NodeId, &Link<T>)| {
            let near = order.numbers[near.index()];
            let far = order.numbers[link.far.index()];
            near.zip(far).is_some_and(|(near, far)| !dominates(far, near))
        };
        Ok(self.near_ends().into_iter().zip(self.links()).map(leads_onward).collect())
    }
}

/// The nodes that a root reaches, numbered as a depth-first search first meets them.
struct DepthFirstOrder {
    /// By node of the graph.
    numbers: Vec<Option<usize>>,
    /// By number, the number of the parent in the search. The root has itself.
    parents: Vec<usize>,
}

impl DepthFirstOrder {
    fn new<T>(links: &Adjacency<T>, root: NodeId, pace: &mut Pace) -> Result<Self> {
        let mut order = Self { numbers: vec![None; links.node_count()], parents: Vec::new() };
        let mut waiting = vec![(root, 0)];
        while let Some((node, parent)) = waiting.pop() {
            pace.advance(1)?;
            if order.numbers[node.index()].is_none() {
                let number = order.parents.len();
                order.numbers[node.index()] = Some(number);
                order.parents.push(parent);
                waiting.extend(links.of(node).iter().map(|link| (link.far, number)));
            }
        }
        Ok(order)
    }
}

/// For each node but the root, the last of its other dominators. Nodes go by their numbers.
///
/// The *semidominator* of v is the least node with a path to v whose inner nodes all exceed v.
fn immediate_dominators<T>(
    links: &Adjacency<T>,
    order: &DepthFirstOrder,
    pace: &mut Pace,
) -> Result<Vec<usize>> {
    let size = order.parents.len();

    // The links turned around. The weight of each is the number of the node that it came from.
    let near_ends = links.near_ends();
    let far_end = |place: usize| {
        order.numbers[near_ends[place].index()]?;
        Some(NodeId(order.numbers[links.links()[place].far.index()]? as u32))
    };
    let predecessors = Adjacency::new(size, near_ends.len(), far_end, |place| {
        links.links()[place].with(order.numbers[near_ends[place].index()].unwrap_or(0))
    });

    let mut forest = LinkedForest {
        ancestors: vec![None; size],
        best: (0..size).collect(),
        semidominators: (0..size).collect(),
        path: Vec::new(),
    };
    let mut dominators = vec![0; size];
    // The nodes that wait at their semidominator: the first of each list, and each one's next.
    let mut first_waiting = vec![None; size];
    let mut next_waiting = vec![None; size];
    for node in (1..size).rev() {
        for link in predecessors.of(NodeId(node as u32)) {
            pace.advance(1)?;
            let best = forest.best_above(link.weight);
            forest.semidominators[node] =
                forest.semidominators[node].min(forest.semidominators[best]);
        }
        next_waiting[node] = first_waiting[forest.semidominators[node]].replace(node);
        let parent = order.parents[node];
        forest.ancestors[node] = Some(parent);
        while let Some(waiting) = first_waiting[parent] {
            first_waiting[parent] = next_waiting[waiting];
            let best = forest.best_above(waiting);
            // In the first case it has the dominator of `best`, which is not known yet.
            dominators[waiting] = if forest.semidominators[best] < parent { best } else { parent };
        }
    }

    // Settle the nodes that have the dominator of another, which has a smaller number.
    for node in 1..size {
        if dominators[node] != forest.semidominators[node] {
            dominators[node] = dominators[dominators[node]];
        }
    }
    Ok(dominators)
}

/// The part of the search tree whose semidominators are known.
struct LinkedForest {
    ancestors: Vec<Option<usize>>,
    /// The node with the least semidominator from each node up to, but without, its ancestor.
    best: Vec<usize>,
    semidominators: Vec<usize>,
    /// Scratch space.
    path: Vec<usize>,
}

impl LinkedForest {
    /// The node with the least semidominator from this one up to, but without, the root of its tree.
    fn best_above(&mut self, node: usize) -> usize {
        let mut top = node;
        while let Some(ancestor) = self.ancestors[top]
            && self.ancestors[ancestor].is_some()
        {
            self.path.push(top);
            top = ancestor;
        }
        let mut above = top;
        while let Some(below) = self.path.pop() {
            if self.semidominators[self.best[above]] < self.semidominators[self.best[below]] {
                self.best[below] = self.best[above];
            }
            self.ancestors[below] = self.ancestors[top];
            above = below;
        }
        self.best[node]
    }
}

#[cfg(test)]
mod tests {
    use crate::Control;
    use crate::control::Pace;
    use crate::graph::{Adjacency, ArcId, Link, NodeId};
    use crate::random::Random;

    #[test]
    fn a_link_leads_onward_just_if_its_near_end_is_reached_without_its_far_end() {
        let (mut random, mut leading_back) = (Random::new(1), 0);
        for round in 0..2000 {
            let (nodes, arcs) = (2 + round % 11, 3 + round % 23);
            let mut node = || NodeId(random.below(nodes) as u32);
            let ends: Vec<[NodeId; 2]> = (0..arcs).map(|_| [node(), node()]).collect();
            let without = |closed: Option<NodeId>| {
                let near = |arc: usize| Some(ends[arc][0]).filter(|&near| Some(near) != closed);
                let link =
                    |arc: usize| Link { id: ArcId(arc as u32), far: ends[arc][1], weight: () };
                Adjacency::new(nodes, arcs, near, link)
            };
            let (links, root) = (without(None), NodeId(0));
            let found = links.leads_onward(root, &mut Pace::new(&Control::new())).unwrap();
            for (link, found) in links.links().iter().zip(found) {
                let [near, far] = ends[link.id.index()];
                assert_eq!(found, near != far && without(Some(far)).reached(root)[near.index()]);
                let is_inner = near != far && far != root && links.reached(root)[near.index()];
                leading_back += usize::from(is_inner && !found);
            }
        }
        assert!(leading_back > 500, "{leading_back}");
    }
}
