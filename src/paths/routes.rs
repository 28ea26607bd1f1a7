//! The paths behind the entries of a Kleene star.

use std::collections::VecDeque;

use super::kleene_star;
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Error, Result};

/// A path and its weight.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WeightedPath<S> {
    weight: S,
    nodes: Vec<usize>,
}

impl<S> WeightedPath<S> {
    /// The product of the matrix entries along the path.
    pub fn weight(&self) -> &S {
        &self.weight
    }

    /// The indices of its nodes, both ends included.
    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }
}

/// A Kleene star that also tells by which paths its entries come about.
///
/// ```
/// use tropath::paths::StarWithPaths;
/// use tropath::prelude::*;
///
/// let graph: Digraph<i64> = [("a", "b", 1), ("b", "c", 1), ("a", "c", 3)].into_iter().collect();
/// let star = StarWithPaths::new(&graph.to_matrix::<MinPlus<_>>()?)?;
/// assert_eq!(star.paths(0, 2)?[0].nodes(), [0, 1, 2]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct StarWithPaths<S> {
    star: Matrix<S>,
    leaving: Vec<Vec<(usize, S)>>,
}

impl<S: Semiring + 'static> StarWithPaths<S> {
    /// Computes the star.
    ///
    /// # Errors
    ///
    /// As [`kleene_star`].
    pub fn new(matrix: &Matrix<S>) -> Result<Self> {
        let zero = S::zero();
        let arcs = |row: &[S]| {
            row.iter().cloned().enumerate().filter(|(_, weight)| *weight != zero).collect()
        };
        Ok(Self { star: kleene_star(matrix)?, leaving: matrix.rows().map(arcs).collect() })
    }

    /// The star itself.
    pub fn matrix(&self) -> &Matrix<S> {
        &self.star
    }

    /// Paths whose weights sum to the entry `(from, to)`, and of which none absorbs another.
    ///
    /// That is one path under a total order, one for each trade-off under
    /// [`Pareto`](crate::algebra::Pareto), and none if `to` cannot be reached. They are found
    /// when asked for, by correcting labels outward from `from`.
    ///
    /// # Errors
    ///
    /// If there is no such entry.
    pub fn paths(&self, from: usize, to: usize) -> Result<Vec<WeightedPath<S>>> {
        if self.star.get(from, to).is_none() {
            return Err(Error::invalid(format!("the matrix has no entry ({from}, {to})")));
        }
        let mut best = vec![Vec::new(); self.star.size()];
        let start = WeightedPath { weight: S::one(), nodes: vec![from] };
        best[from].push(start.clone());
        let mut open = VecDeque::from([(from, start)]);
        while let Some((end, route)) = open.pop_front() {
            if !best[end].contains(&route) {
                continue;
            }
            for (next, weight) in &self.leaving[end] {
                let weight = route.weight.odot(weight);
                let known = &mut best[*next];
                if known.iter().any(|other| other.weight.absorbs(&weight))
                    || route.nodes.contains(next)
                {
                    continue;
                }
                known.retain(|other| !weight.absorbs(&other.weight));
                let longer = WeightedPath { weight, nodes: [&route.nodes[..], &[*next]].concat() };
                known.push(longer.clone());
                open.push_back((*next, longer));
            }
        }
        Ok(best.swap_remove(to))
    }
}
