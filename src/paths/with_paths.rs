//! The paths behind the entries of a Kleene star, or of one column.

use super::WeightedPath;
use super::labels::{Labels, Rules};
use crate::algebra::{
    Compared, Idempotent, MinPlus, Monoid, Natural, Semiring, SemiringOn, is_idempotent,
};
use crate::closure::{extended, kleene_star_with, walk_sums};
use crate::graph::{Adjacency, ArcId, Digraph, Direction, Link, Matrix, NodeId, NodeRef, Tree};
use crate::{Control, Error, Result};

/// Paths of which none absorbs another; with `sums`, only those that alone make up their node's sum.
struct Absorbing<'a, S, R> {
    semiring: &'a R,
    direction: Direction,
    sums: Option<&'a [S]>,
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Rules<S, S> for Absorbing<'_, S, R> {
    type Rank = ();

    fn rank(&self, _: &S) {}

    fn extend(&self, weight: &S, arc: &S) -> S {
        extended(self.semiring, weight, arc, self.direction)
    }

    fn covers(&self, a: &S, b: &S) -> bool {
        self.semiring.absorbs(a, b)
    }

    fn admits(&mut self, _: &Labels<S>, node: NodeId, weight: &S) -> Result<bool> {
        let is_whole = |sums: &[S]| self.semiring.absorbs(weight, &sums[node.index()]);
        Ok(*weight != self.semiring.zero() && self.sums.is_none_or(is_whole))
    }

    fn has_useful_cycles(&self) -> bool {
        self.sums.is_none()
    }
}

/// The paths behind the sums. Under a total order the arcs that attain the sums are enough, and one pass finds them.
pub(super) fn explain<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    links: &Adjacency<S>,
    root: NodeId,
    direction: Direction,
    sums: &[S],
    control: &Control,
) -> Result<Labels<S>> {
    let search = |sums| {
        let mut rules = Absorbing { semiring, direction, sums };
        Labels::search(links, &[root], semiring.one(), &mut rules, control)
    };
    let tight = search(Some(sums))?;
    let is_explained = |(sum, node): (&S, u32)| {
        *sum == semiring.zero()
            || tight.weights(NodeId(node)).any(|weight| semiring.absorbs(weight, sum))
    };
    if sums.iter().zip(0..).all(is_explained) { Ok(tight) } else { search(None) }
}

pub(super) fn not_idempotent() -> Error {
    Error::invalid("only an idempotent ⊕ lets an entry be traced back to its paths")
}

/// The [`distances`](super::distances) to or from one node, and the paths by which they come about.
///
/// ```
/// use tropath::{paths::ColumnWithPaths, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "a", 5), ("a", "t", -4), ("s", "t", 2)]);
/// let column = ColumnWithPaths::<MinPlus<i32>>::new(&graph, "t", Direction::Toward, &Control::new())?;
/// assert_eq!(column.paths(graph.node("s")?)[0].nodes(), [0, 1, 2]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ColumnWithPaths<S> {
    pub(crate) distances: Vec<S>,
    pub(crate) labels: Labels<S>,
    pub(crate) direction: Direction,
}

impl<S: Idempotent> ColumnWithPaths<S> {
    /// Computes both.
    ///
    /// # Errors
    ///
    /// As [`distances`](super::distances).
    pub fn new<W: Clone>(
        graph: &Digraph<W>,
        node: impl NodeRef,
        direction: Direction,
        control: &Control,
    ) -> Result<Self>
    where
        S: From<W>,
    {
        let root = graph.node(node)?;
        let links = graph.adjacency(Some(root), direction, |arc| S::from(arc.weight().clone()));
        let distances = walk_sums(&Natural, &links, &[root], direction, control)
            .map_err(|error| graph.naming(error))?;
        Ok(Self {
            labels: explain(&Natural, &links, root, direction, &distances, control)?,
            distances,
            direction,
        })
    }

    /// The distance of each node.
    pub fn distances(&self) -> &[S] {
        &self.distances
    }

    /// Simple paths of which none absorbs another: one under a total order, and one for each
    /// trade-off otherwise. Their weights sum to the node's distance, unless rounds on a cycle add
    /// to it, as they do to a [`Regex`](crate::algebra::Regex).
    pub fn paths(&self, node: NodeId) -> Vec<WeightedPath<S>> {
        self.labels.paths(node, self.direction)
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
    leaving: Adjacency<S>,
    control: Control,
}

impl<S: Semiring + 'static> StarWithPaths<S> {
    /// Computes the star.
    ///
    /// # Errors
    ///
    /// As [`kleene_star`](super::kleene_star), or if `⊕` is not idempotent.
    pub fn new(matrix: &Matrix<S>) -> Result<Self> {
        Self::new_with(matrix, &Control::new())
    }

    /// [`new`](Self::new), for work that may be stopped, here and in [`paths`](Self::paths).
    pub fn new_with(matrix: &Matrix<S>, control: &Control) -> Result<Self> {
        if !is_idempotent::<S>(&Natural) {
            return Err(not_idempotent());
        }
        let (size, entries, zero) = (matrix.size(), matrix.entries(), S::zero());
        let near = |place: usize| (entries[place] != zero).then(|| NodeId((place / size) as u32));
        let link = |place: usize| Link {
            id: ArcId(0),
            far: NodeId((place % size) as u32),
            weight: entries[place].clone(),
        };
        let star = kleene_star_with(matrix, control)?;
        Ok(Self {
            star,
            leaving: Adjacency::new(size, entries.len(), near, link),
            control: control.clone(),
        })
    }

    /// The star itself.
    pub fn matrix(&self) -> &Matrix<S> {
        &self.star
    }

    /// Simple paths from `from` to `to`, of which none absorbs another.
    ///
    /// Their weights sum to the entry if no round on a cycle adds to it, which is so where the
    /// [`star`](Semiring::star) of each cycle is `one()`. Among matrices or
    /// [`Regex`](crate::algebra::Regex)es a round can add, and the entry may then be better than
    /// that sum.
    ///
    /// That is one path under a total order, one for each trade-off under
    /// [`Pareto`](crate::algebra::Pareto), and none if `to` cannot be reached. They are found
    /// when asked for, by correcting labels outward from `from`.
    ///
    /// # Errors
    ///
    /// If there is no such entry, or the work is stopped.
    pub fn paths(&self, from: usize, to: usize) -> Result<Vec<WeightedPath<S>>> {
        if self.star.get(from, to).is_none() {
            return Err(Error::invalid(format!("the matrix has no entry ({from}, {to})")));
        }
        let sums = &self.star.entries()[from * self.star.size()..][..self.star.size()];
        let labels = explain(
            &Natural,
            &self.leaving,
            NodeId(from as u32),
            Direction::Away,
            sums,
            &self.control,
        )?;
        let paths = labels.paths(NodeId(to as u32), Direction::Away).into_iter();
        Ok(paths.map(|path| WeightedPath { arcs: Vec::new(), ..path }).collect())
    }
}

/// A shortest-path tree toward `target`, where arcs may be negative.
pub(crate) fn any_tree<W: Monoid + Ord>(
    graph: &Digraph<W>,
    target: NodeId,
    control: &Control,
) -> Result<Tree> {
    let graph = graph.map(|weight| Compared(weight.clone()));
    Ok(ColumnWithPaths::<MinPlus<_>>::new(&graph, target, Direction::Toward, control)?
        .labels
        .tree(target))
}
