//! Pareto fronts for vectors of numbers.
//!
//! A *criterion* is one place in the vectors of costs. A path *beats* another if it costs no more
//! in any criterion, and less in some. The *front* has a path for each vector that none beats.
//!
//! First each criterion gets its distances p to the target. An arc (v,w) then *loses*
//! `cost + p_w - p_v`, which is never negative, and changes all paths to the target alike. The front
//! is found for these losses: by NAMOA\* in machine integers, and otherwise by correcting labels.

use itertools::Itertools;

use super::{by_labels, namoa};
use crate::algebra::{MinPlus, Monoid, Natural, Order, Semigroup};
use crate::closure::walk_sums;
use crate::graph::{Adjacency, ArcId, Digraph, Direction, Link, NodeId, NodeRef};
use crate::number::{Big, Field, Rational, Scalar, Scaled, Width, Word};
use crate::paths::WeightedPath;
use crate::{Control, Error, Result};

/// A graph with several costs on each arc, ready for any number of Pareto fronts.
///
/// The search is NAMOA\* with dimensionality reduction (Pulido, Mandow and Pérez-de-la-Cruz, 2015),
/// with lazy tests of dominance. Costs may be negative.
///
/// ```
/// use tropath::{paths::Criteria, prelude::*};
///
/// let arcs = [("s", "t", [9, 0]), ("s", "a", [2, 1]), ("a", "t", [3, 4]), ("s", "t", [6, 6])];
/// let graph = Digraph::from_iter(arcs).map(|costs| costs.map(|cost| Rational::from_integer(cost.into())).to_vec());
/// assert_eq!(Criteria::new(&graph)?.front("s", "t", &Control::new())?.len(), 2);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Criteria<'g> {
    graph: &'g Digraph<Vec<Rational>>,
    /// The number of criteria.
    count: usize,
    /// Each criterion's costs over their common denominator, if all are small enough.
    scaled: Option<Vec<(Vec<Word<i64>>, i128)>>,
}

impl<'g> Criteria<'g> {
    /// Prepares the graph, in O(m) operations for each criterion.
    ///
    /// # Errors
    ///
    /// Unless all arcs have the same number of costs.
    pub fn new(graph: &'g Digraph<Vec<Rational>>) -> Result<Self> {
        let count = graph.arcs().first().map_or(0, |arc| arc.weight().len());
        if let Some(arc) = graph.arcs().iter().find(|arc| arc.weight().len() != count) {
            return Err(Error::invalid(format!(
                "expected {count} costs on the arc {}, found {}",
                graph.describe(arc.id()),
                arc.weight().len()
            )));
        }
        let scaled = |criterion: usize| {
            let costs =
                Scaled::new(graph.arcs().iter().map(|arc| arc.weight()[criterion].to_small()))?;
            // The loss of an arc is its cost and two distances. A label sums one for each node.
            let labels = costs.total().sum_of(16 * (graph.node_count() + 1));
            let denominator = costs.denominator;
            labels.fits(Width::I64).then(|| (costs.into_ring(), denominator))
        };
        Ok(Self { graph, count, scaled: (0..count).map(scaled).collect() })
    }

    /// One path for each vector that no path from `source` to `target` beats, in lexicographic order.
    ///
    /// # Errors
    ///
    /// If a node is unknown, or the work is stopped. [`Error::NegativeCycle`] if a walk from the one
    /// to the other can go round a cycle that is negative in some criterion.
    pub fn front(
        &self,
        source: impl NodeRef,
        target: impl NodeRef,
        control: &Control,
    ) -> Result<Vec<WeightedPath<Vec<Rational>>>> {
        let query =
            Query::new(self.graph, [self.graph.node(source)?, self.graph.node(target)?], control);
        let front = match &self.scaled {
            Some(scaled) if self.count <= 8 => {
                let cost = |arc: ArcId, criterion: usize| scaled[criterion].0[arc.index()];
                match self.count {
                    ..=3 => query.by_namoa::<3>(self.count, cost),
                    4 => query.by_namoa::<4>(self.count, cost),
                    _ => query.by_namoa::<8>(self.count, cost),
                }
                .map(|front| unscaled(front, |criterion| scaled[criterion].1))
            }
            _ => {
                let cost = |arc, criterion: usize| {
                    crate::algebra::Compared(self.graph.arc(arc).weight()[criterion].clone())
                };
                query.by_labels(self.count, cost).map(|front| unscaled(front, |_| 1))
            }
        };
        front.map_err(|error| self.graph.naming(error))
    }
}

/// Paths with a number for each criterion.
type Front<T> = Vec<WeightedPath<Vec<T>>>;

fn unscaled<T: Scalar>(front: Front<T>, denominator: impl Fn(usize) -> i128) -> Front<Rational> {
    let costs = |scaled: Vec<T>| {
        scaled
            .iter()
            .zip(0..)
            .map(|(cost, criterion)| cost.unscaled(denominator(criterion)))
            .collect()
    };
    front.into_iter().map(|path| path.map(costs)).collect()
}

/// The arcs of the walks between two nodes.
struct Query<'a> {
    /// The source and the target.
    ends: [NodeId; 2],
    /// The arcs that a walk from the source may take, each stored with its tail.
    forward: Adjacency<()>,
    /// The arcs that the source reaches, each stored with its head. None passes a zone.
    backward: Adjacency<()>,
    control: &'a Control,
}

impl<'a> Query<'a> {
    fn new<W>(
        graph: &Digraph<W>,
        ends @ [source, target]: [NodeId; 2],
        control: &'a Control,
    ) -> Self {
        let forward = graph.adjacency(Some(source), Direction::Away, |_| ());
        let is_reached = forward.reached(source);
        let near = |place: usize| {
            let arc = &graph.arcs()[place];
            let is_open = |node, end| node == end || !graph.is_zone(node);
            (is_reached[arc.tail().index()]
                && is_open(arc.tail(), source)
                && is_open(arc.head(), target)
                && !(source == target && graph.is_zone(source)))
            .then_some(arc.head())
        };
        let link = |place: usize| Link {
            id: ArcId(place as u32),
            far: graph.arcs()[place].tail(),
            weight: (),
        };
        Self {
            ends,
            forward,
            backward: Adjacency::new(graph.node_count(), graph.arc_count(), near, link),
            control,
        }
    }

    /// For each criterion, each node's distance to the target.
    fn bounds<T: Scalar>(
        &self,
        count: usize,
        cost: impl Fn(ArcId, usize) -> T + Sync,
    ) -> Result<Vec<Vec<MinPlus<T>>>> {
        if count == 0 {
            return Ok(Vec::new());
        }
        let column = |criterion| {
            let links = self.backward.map(|link| MinPlus::Finite(cost(link.id, criterion)));
            walk_sums(&Natural, &links, &self.ends[1..], Direction::Toward, self.control)
        };
        let (first, rest) =
            rayon::join(|| column(0), || (1..count).map(column).collect::<Vec<_>>());
        std::iter::once(first).chain(rest).collect()
    }

    /// The arcs that lead on to the target, each with how much it loses in each criterion. That is
    /// never negative. `gather` makes an arc's vector from its loss by criterion, which is zero
    /// past the last one.
    fn losses<T: Scalar, V>(
        &self,
        bounds: &[Vec<MinPlus<T>>],
        cost: impl Fn(ArcId, usize) -> T,
        gather: impl Fn(&dyn Fn(usize) -> T) -> V,
    ) -> Adjacency<V> {
        let (near, links, leads_on) =
            (self.forward.near_ends(), self.forward.links(), self.backward.reached(self.ends[1]));
        let is_useful = |place: usize| {
            (leads_on[near[place].index()]
                && leads_on[links[place].far.index()]
                && near[place] != self.ends[1]
                && links[place].far != self.ends[0])
                .then(|| near[place])
        };
        Adjacency::new(self.forward.node_count(), links.len(), is_useful, |place| {
            let loss = |criterion: usize| {
                let [before, after] = [near[place], links[place].far]
                    .map(|node| bounds.get(criterion)?[node.index()].finite());
                before.zip(after).map_or_else(T::neutral, |(before, after)| {
                    cost(links[place].id, criterion).plus(after).minus(before)
                })
            };
            links[place].with(gather(&loss))
        })
    }

    /// The costs of a path to the target, from its losses.
    fn total<T: Scalar>(&self, bounds: &[Vec<MinPlus<T>>], loss: impl Fn(usize) -> T) -> Vec<T> {
        let least = bounds.iter().filter_map(|bounds| bounds[self.ends[0].index()].finite());
        least.zip(0..).map(|(least, criterion)| least.plus(&loss(criterion))).collect()
    }

    fn by_namoa<const K: usize>(
        &self,
        count: usize,
        cost: impl Fn(ArcId, usize) -> Word<i64> + Copy + Sync,
    ) -> Result<Front<Word<i64>>> {
        let bounds = self.bounds(count, cost)?;
        let links = self.losses(&bounds, cost, |loss| {
            std::array::from_fn::<_, K, _>(|criterion| loss(criterion).0 as u64)
        });
        let front = namoa::front(&links, self.ends, self.control)?.into_iter();
        Ok(front
            .map(|path| {
                path.map(|loss| self.total(&bounds, |criterion| Word(loss[criterion] as i64)))
            })
            .collect())
    }

    fn by_labels(
        &self,
        count: usize,
        cost: impl Fn(ArcId, usize) -> Big + Copy + Sync,
    ) -> Result<Front<Big>> {
        let bounds = self.bounds(count, cost)?;
        let links = self.losses(&bounds, cost, |loss| Losses((0..count).map(loss).collect()));
        let front =
            by_labels(&links, self.ends[0], self.ends[1], Componentwise, self.control)?.into_iter();
        let front =
            front.map(|path| path.map(|loss| self.total(&bounds, |criterion| loss.get(criterion))));
        Ok(front.sorted_by(|a, b| a.weight.cmp(&b.weight)).collect())
    }
}

/// The loss in each criterion. Those past the end are zero.
#[derive(Clone)]
struct Losses(Vec<Big>);

impl Losses {
    fn get(&self, criterion: usize) -> Big {
        self.0.get(criterion).cloned().unwrap_or_else(Big::neutral)
    }
}

impl Semigroup for Losses {
    fn plus(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .zip_longest(&other.0)
                .map(|pair| pair.map_any(Big::clone, Big::clone).reduce(|a, b| a.plus(&b)))
                .collect(),
        )
    }
}

impl Monoid for Losses {
    fn neutral() -> Self {
        Self(Vec::new())
    }
}

/// The order in which a vector is at most another if each of its entries is.
struct Componentwise;

impl Order<Losses> for Componentwise {
    fn at_most(&self, a: &Losses, b: &Losses) -> bool {
        a.0.iter().enumerate().all(|(criterion, loss)| match b.0.get(criterion) {
            Some(other) => loss <= other,
            None => loss.0.sign().is_le(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_front_is_right_on_both_sides_of_the_threshold() {
        // With three nodes, the bound is 64 times the sum of a criterion's costs.
        for (cost, is_scaled) in [((1 << 57) - 2, true), ((1 << 57) - 1, false)] {
            let arcs = [("s", "a", [cost, 0]), ("a", "t", [0, 0]), ("s", "t", [-1, 1])];
            let graph = Digraph::from_iter(arcs).map(|costs| costs.map(Rational::integer).to_vec());
            let criteria = Criteria::new(&graph).unwrap();
            assert_eq!(criteria.scaled.is_some(), is_scaled);
            let front = criteria.front("s", "t", &Control::new()).unwrap();
            let weights = front.iter().map(|path| path.weight().clone()).collect_vec();
            assert_eq!(weights, [[-1, 1], [cost, 0]].map(|costs| costs.map(Rational::integer)));
        }
    }
}
