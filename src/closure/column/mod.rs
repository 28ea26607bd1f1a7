//! One column or row of the star, on the sparse graph, for any semiring.
//!
//! After M. Mohri, *Semiring frameworks and algorithms for shortest-distance problems* (2002). The
//! weights themselves show which method they allow.

mod best_first;
mod checked;
mod elimination;
mod relaxation;

use super::extended;
use crate::algebra::{Natural, Semiring, SemiringOn};
use crate::control::Pace;
use crate::graph::{Adjacency, Digraph, Direction, NodeId, NodeRef};
use crate::{Control, Error, Result};
pub use checked::{CheckedColumn, checked_distances};

/// For each node, the sum of all walks from it to `node`, or from `node` to it: one column or row
/// of the [`kleene_star`](super::kleene_star), without the matrix.
///
/// | Weights | Method | Operations | Memory |
/// |---|---|---|---|
/// | Totally ordered, no arc better than `one()` | Best first | O(m log m) | O(m) |
/// | Stars are `one()`, or have few [terms](Semiring::star_terms) | First in, first out, in each strong component | O(n·m) | O(m) |
/// | Other stars, as with probabilities | The [factors](crate::paths::StarFactors) of each strong component | O(n³) | The factors |
///
/// If ⊕ picks the best and no arc makes a path better, but distributivity fails, as for widest and
/// then shortest, an entry is the weight of some path that no single arc improves. It need not be
/// the best, and depends on the direction. [`checked_distances`] looks for the weights that are
/// to blame.
///
/// # Errors
///
/// If the node is unknown, a sum overflows, factors that it needs exceed the
/// [`limits`](crate::limits), or the work is stopped. [`Error::NegativeCycle`] or
/// [`Error::NoStar`] if those walks can go round a cycle that has no star.
///
/// ```
/// use tropath::{paths::distances, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "a", 5), ("a", "t", -4), ("s", "t", 2)]);
/// let from_s: Vec<MinPlus<i32>> = distances(&graph, "s", Direction::Away, &Control::new())?;
/// assert_eq!(from_s[graph.node("t")?.index()], MinPlus::Finite(1));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn distances<S: Semiring + From<W>, W: Clone>(
    graph: &Digraph<W>,
    node: impl NodeRef,
    direction: Direction,
    control: &Control,
) -> Result<Vec<S>> {
    let root = graph.node(node)?;
    let links = graph.adjacency(Some(root), direction, |arc| S::from(arc.weight().clone()));
    walk_sums(&Natural, &links, &[root], direction, control).map_err(|error| graph.naming(error))
}

/// The sums of all walks to or from any of the roots.
pub(crate) fn walk_sums<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    links: &Adjacency<S>,
    roots: &[NodeId],
    direction: Direction,
    control: &Control,
) -> Result<Vec<S>> {
    let mut column = Column {
        semiring,
        links,
        direction,
        sums: Vec::new(),
        places: Vec::new(),
        pace: Pace::new(control),
        control,
    };
    if !column.best_first(roots)? {
        column
            .by_components(roots)
            .map_err(|error| error.with_cycle_sign(semiring.sign_without_star()))?;
    }
    if column.sums.iter().any(|sum| semiring.has_overflow(sum)) {
        return Err(Error::Overflow);
    }
    Ok(column.sums)
}

/// The place of a node that is not in the current component. An `Option` would double a hot array.
const OUTSIDE: usize = usize::MAX;

/// A column in the making. Each method of solving has a file of its own.
struct Column<'a, S, R> {
    semiring: &'a R,
    links: &'a Adjacency<S>,
    direction: Direction,
    sums: Vec<S>,
    /// Each node's place in the current component.
    places: Vec<usize>,
    pace: Pace,
    control: &'a Control,
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Column<'_, S, R> {
    fn reset(&mut self, roots: &[NodeId]) {
        let semiring = self.semiring;
        self.sums = vec![semiring.zero(); self.links.node_count()];
        for root in roots {
            self.sums[root.index()] = semiring.one();
        }
    }

    /// The links from `node` within the current component, with the places of their far ends.
    fn inner(&self, node: NodeId) -> impl Iterator<Item = (usize, &S)> {
        let links =
            self.links.of(node).iter().map(|link| (self.places[link.far.index()], &link.weight));
        links.filter(|(place, weight)| *place != OUTSIDE && **weight != self.semiring.zero())
    }

    /// Solves the strong components in order. Invariant: a node of a later component has the sum of
    /// the walks that come to it straight from the earlier ones.
    fn by_components(&mut self, roots: &[NodeId]) -> Result<()> {
        let semiring = self.semiring;
        self.reset(roots);
        self.places = vec![OUTSIDE; self.links.node_count()];
        // An arc of weight zero() is no arc, and must not join components.
        let (all, zero) = (self.links, semiring.zero());
        let near = all.near_ends();
        let is_arc = |place: usize| (all.links()[place].weight != zero).then(|| near[place]);
        let bare = Adjacency::new(all.node_count(), near.len(), is_arc, |place| {
            all.links()[place].with(())
        });
        let rounds = relaxation::rounds_per_node(
            semiring,
            all.links().iter().map(|link| &link.weight),
            &mut self.pace,
        )?;
        for nodes in bare.components(roots.iter().copied()) {
            for (place, node) in nodes.iter().enumerate() {
                self.places[node.index()] = place;
            }
            let has_cycle = self.inner(nodes[0]).next().is_some();
            if has_cycle && !self.relax(&nodes, rounds)? {
                self.eliminate(&nodes)?;
            }
            for &node in &nodes {
                self.pace.advance(1 + all.of(node).len())?;
                for link in
                    all.of(node).iter().filter(|link| self.places[link.far.index()] == OUTSIDE)
                {
                    let offer =
                        extended(semiring, &self.sums[node.index()], &link.weight, self.direction);
                    self.sums[link.far.index()] =
                        semiring.oplus(&self.sums[link.far.index()], &offer);
                }
            }
            for node in &nodes {
                self.places[node.index()] = OUTSIDE;
            }
        }
        Ok(())
    }
}
