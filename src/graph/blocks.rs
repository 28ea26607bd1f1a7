//! The 2-connected blocks of an undirected graph, by the depth-first search of Hopcroft and Tarjan.
//!
//! The *low point* of a node is the least depth that an edge from its subtree reaches. The tree edge
//! above a node starts a new block just if that low point is not above the node's parent. Every other
//! edge is in the block of the tree edge above its deeper end.

/// What the search knows of a node.
#[derive(Clone, Copy, Default)]
struct Node {
    /// From 1; 0 until the node is reached.
    depth: usize,
    low_point: usize,
    parent: usize,
    /// The first of its half edges that is still to be followed.
    unfollowed: Option<usize>,
    /// The topmost node whose tree edge is in the same block as this node's.
    leader: usize,
    /// For a leader, the place of its block in the result.
    block: Option<usize>,
}

/// The places of the edges in each block, in O(n + m) operations. Edges may repeat, but none is a
/// loop. Edges are in order, and so are the blocks, by their first edges.
pub(crate) fn blocks(node_count: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    // The half edge 2e + i leaves `edges[e][i]`. Those of a node form a list.
    let mut nodes = vec![Node::default(); node_count];
    let ends = edges.as_flattened();
    let following: Vec<Option<usize>> =
        ends.iter().enumerate().map(|(half, &end)| nodes[end].unfollowed.replace(half)).collect();

    let mut parents_first = Vec::with_capacity(node_count);
    for root in 0..node_count {
        if nodes[root].depth > 0 {
            continue;
        }
        nodes[root].depth = 1;
        let mut node = root;
        loop {
            let Node { depth, low_point, parent, unfollowed, .. } = nodes[node];
            if let Some(half) = unfollowed {
                nodes[node].unfollowed = following[half];
                let other = ends[half ^ 1];
                if nodes[other].depth > 0 {
                    nodes[node].low_point = low_point.min(nodes[other].depth);
                } else {
                    nodes[other] =
                        Node { depth: depth + 1, low_point: depth, parent: node, ..nodes[other] };
                    parents_first.push(other);
                    node = other;
                }
            } else if node == root {
                break;
            } else {
                nodes[parent].low_point = nodes[parent].low_point.min(low_point);
                node = parent;
            }
        }
    }
    for node in parents_first {
        let parent = nodes[nodes[node].parent];
        nodes[node].leader =
            if nodes[node].low_point < parent.depth { parent.leader } else { node };
    }

    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for (edge, &[a, b]) in edges.iter().enumerate() {
        let leader = nodes[if nodes[a].depth > nodes[b].depth { a } else { b }].leader;
        let block = *nodes[leader].block.get_or_insert(blocks.len());
        if block == blocks.len() {
            blocks.push(Vec::new());
        }
        blocks[block].push(edge);
    }
    blocks
}

#[cfg(test)]
mod tests {
    use super::blocks;
    use crate::random::Random;

    /// Whether a walk that does not pass `closed` leads from one edge to the other.
    fn are_joined(edges: &[[usize; 2]], first: usize, second: usize, closed: usize) -> bool {
        let mut reached: Vec<usize> =
            edges[first].into_iter().filter(|&end| end != closed).collect();
        for _ in edges {
            for &[a, b] in edges {
                for (near, far) in [(a, b), (b, a)] {
                    if reached.contains(&near) && far != closed && !reached.contains(&far) {
                        reached.push(far);
                    }
                }
            }
        }
        edges[second].iter().any(|end| reached.contains(end))
    }

    #[test]
    fn two_edges_share_a_block_just_if_no_node_separates_them() {
        let (mut random, mut mixed) = (Random::new(2), 0);
        for round in 0..300 {
            let nodes = 3 + round % 7;
            let mut edges: Vec<_> =
                (0..4 + round % 8).map(|_| [random.below(nodes), random.below(nodes)]).collect();
            edges.retain(|[a, b]| a != b);
            let found = blocks(nodes, &edges);
            let block_of = |edge| found.iter().position(|block| block.contains(&edge)).unwrap();
            for (first, second) in itertools::iproduct!(0..edges.len(), 0..edges.len()) {
                let expected = (0..nodes).all(|closed| are_joined(&edges, first, second, closed));
                assert_eq!(block_of(first) == block_of(second), expected, "{edges:?}");
            }
            mixed += usize::from(found.len() > 1 && found.iter().any(|block| block.len() > 2));
        }
        assert!(mixed > 60, "{mixed}");
    }
}
