//! The 2-connected blocks of a small undirected graph.

/// The places of the edges in each block. Edges may repeat, but none is a loop.
///
/// Each edge outside a spanning forest closes a cycle, all of whose edges lie in one block.
pub(crate) fn blocks(nodes: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    // For each node its depth in the forest, and the edge toward the root.
    let (mut places, mut is_in_forest) = (vec![None; nodes], vec![false; edges.len()]);
    while let Some(&[root, _]) = edges.iter().find(|edge| places[edge[0]].is_none()) {
        let mut has_grown = true;
        places[root] = Some((0, 0));
        while std::mem::take(&mut has_grown) {
            for (edge, &[a, b]) in edges.iter().enumerate() {
                if let (Some((depth, _)), None, new) | (None, Some((depth, _)), new) =
                    (places[a], places[b], if places[a].is_none() { a } else { b })
                {
                    (places[new], is_in_forest[edge], has_grown) =
                        (Some((depth + 1, edge)), true, true);
                }
            }
        }
    }
    let mut leaders: Vec<usize> = (0..edges.len()).collect();
    fn leader(leaders: &mut [usize], mut edge: usize) -> usize {
        while leaders[edge] != edge {
            (leaders[edge], edge) = (leaders[leaders[edge]], leaders[edge]);
        }
        edge
    }
    for (edge, &[mut a, mut b]) in edges.iter().enumerate().filter(|(edge, _)| !is_in_forest[*edge])
    {
        while a != b {
            if places[a] < places[b] {
                (a, b) = (b, a);
            }
            let up = places[a].map_or(edge, |(_, up)| up);
            let (own, theirs) = (leader(&mut leaders, edge), leader(&mut leaders, up));
            leaders[own.max(theirs)] = own.min(theirs);
            a = edges[up][0] + edges[up][1] - a;
        }
    }
    let (mut blocks, mut numbers) = (Vec::<Vec<usize>>::new(), vec![0; edges.len()]);
    for edge in 0..edges.len() {
        let first = leader(&mut leaders, edge);
        if first == edge {
            numbers[edge] = blocks.len();
            blocks.push(Vec::new());
        }
        blocks[numbers[first]].push(edge);
    }
    blocks
}
