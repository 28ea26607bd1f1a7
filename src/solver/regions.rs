//! Cells and regions, in the solver's arithmetic.

use std::collections::BTreeMap;

use super::{Method, Solver};
use crate::graph::{Adjacency, Direction, NodeId, NodeRef, Tree};
use crate::linear::{Point, Variable};
use crate::number::{BigUint, Field};
use crate::parametric::Interval;
use crate::random::Random;
use crate::regions::{Cell, ColumnLister, FullCells, Location, Regions, Stretch, along, separated};
use crate::trees::{Ties, Trees};
use crate::{Error, Estimate, Result};

impl<'n, Q: Field> Solver<'n, Q> {
    /// The part of the box where a tree is optimal.
    ///
    /// # Errors
    ///
    /// If it is no spanning tree of this network.
    pub fn cell(&self, tree: &Tree) -> Result<Cell<'n, Q>> {
        tree.check_spans(self.instance.graph())?;
        Ok(Cell::new(&self.instance, tree.clone()))
    }

    /// The regions toward `target`, one at a time, without a detour through the other trees.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn regions(&self, target: impl NodeRef) -> Result<Regions<'n, Q>> {
        let trees = self.region_trees(self.network().graph().node(target)?)?;
        Ok(Regions::new(&self.instance, trees, self.method == Method::Search))
    }

    /// The number of [`regions`](Self::regions). With separated variables it is found without
    /// listing them.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn count_regions(&self, target: impl NodeRef) -> Result<BigUint> {
        let target = self.network().graph().node(target)?;
        match (&self.instance.separated, self.method) {
            (Some(separated), Method::Search) => {
                separated::count(separated, target, &self.cache, &self.control)
            }
            (None, Method::Search)
                if let Some(integer_network) = self.instance.integer_network(&self.control)? =>
            {
                integer_network.count(&self.links(target), target, &self.control)
            }
            _ => self.region_trees(target)?.tally(),
        }
    }

    /// The region that holds `point`, found by one run of Dijkstra's algorithm.
    ///
    /// To fix only some variables, list the regions of a
    /// [`slice`](crate::parametric::Network::slice).
    ///
    /// # Errors
    ///
    /// If the target is unknown, the point is not a point of the box, or a cycle is negative there.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let solver = Solver::new(&network)?;
    /// let location = solver.locate("a", &"x=2".parse()?)?;
    /// assert_eq!(location.ranges()[0].1.to_string(), "[1, 3]");
    /// assert!(!location.is_on_boundary());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn locate(
        &self,
        target: impl NodeRef,
        point: &Point<Q>,
    ) -> Result<Location<Cell<'n, Q>, Q>> {
        let target = self.network().graph().node(target)?;
        self.check(point)?;
        let cell = Cell::new(&self.instance, self.tree_at(target, point)?);
        let conditions = cell
            .conditions_with(&self.control)?
            .into_iter()
            .map(|(_, condition)| condition)
            .collect();
        Location::new(cell, &self.instance.sides, conditions, point, &self.control)
    }

    /// The regions that hold some of `draws` uniform points, the most frequent first. A seed gives
    /// the same points on every platform. [`Cell::probability`] is exact.
    ///
    /// # Errors
    ///
    /// If the target is unknown, an interval is unbounded, there are no draws, or the work is stopped.
    pub fn estimates(
        &self,
        target: impl NodeRef,
        draws: usize,
        seed: u64,
    ) -> Result<Vec<(Cell<'n, Q>, Estimate)>> {
        const GRAIN: i64 = 1 << 30;
        let (target, parameters) =
            (self.network().graph().node(target)?, self.network().parameters());
        parameters.check_bounded()?;
        Estimate::check(draws)?;
        let (mut random, mut hits) = (Random::new(seed), BTreeMap::new());
        for _ in 0..draws {
            self.control.advance(1)?;
            let value = |(variable, interval): (&Variable, &Interval<Q>)| {
                let share = Q::from_small(random.share(GRAIN).into(), GRAIN.into());
                Some((variable.clone(), interval.width()?.times(&share).plus(interval.lower()?)))
            };
            let point = parameters.iter().filter_map(value).collect();
            if self.instance.sides.contains(&point) && !self.instance.is_flat() {
                *hits.entry(self.tree_at(target, &point)?).or_default() += 1;
            }
        }
        let cells = hits.into_iter().map(|(tree, hits)| (Cell::new(&self.instance, tree), hits));
        Estimate::ranked(cells, Cell::distance_sum, draws, &self.control)
    }

    /// Which tree is optimal when, as the variables move linearly from each point of `path` to the
    /// next. Each point comes with its time. A tree stays for as long as it is optimal.
    ///
    /// # Errors
    ///
    /// As [`locate`](Self::locate) for each point, unless the times increase, or if the work is
    /// stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t x \n s t 2".parse()?;
    /// let path = [(Rational::from_integer(0.into()), "x=0".parse()?), (Rational::from_integer(10.into()), "x=6".parse()?)];
    /// assert_eq!(Solver::new(&network)?.along("t", &path)?[0].to.to_string(), "10/3");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn along(&self, target: impl NodeRef, path: &[(Q, Point<Q>)]) -> Result<Vec<Stretch<Q>>> {
        let target = self.network().graph().node(target)?;
        path.iter().try_for_each(|(_, point)| self.check(point))?;
        match path.array_windows().find(|[(a, _), (b, _)]| b.minus(a).sign().is_le()) {
            Some([(a, _), (b, _)]) => {
                Err(Error::invalid(format!("the times must increase, but {b} follows {a}")))
            }
            None if path.is_empty() => Err(Error::invalid("the path in time has no point")),
            None => along(self.instance.graph(), target, path, &self.control),
        }
    }

    /// Fails unless the point is one of the feasible domain.
    fn check(&self, point: &Point<Q>) -> Result<()> {
        let parameters = self.network().parameters();
        parameters.check(point)?;
        parameters.variables().try_for_each(|variable| point.require(variable).map(drop))?;
        if self.domain().is_some_and(|domain| !domain.system().contains(point)) {
            self.network().slice(point)?.domain(&self.control)?;
        }
        Ok(())
    }

    fn links(&self, target: NodeId) -> Adjacency<()> {
        self.instance.graph().adjacency(Some(target), Direction::Toward, |_| ())
    }

    pub(super) fn region_trees(&self, target: NodeId) -> Result<Trees<'n>> {
        let control = &self.control;
        Ok(match (&self.instance.separated, self.method) {
            (_, Method::Traversal) => Trees::new(FullCells::new(
                &self.instance,
                self.traversal(target, Ties::Distinct)?,
                control,
            )),
            (None, Method::Search) => match self.instance.integer_network(control)? {
                Some(integer_network) => {
                    integer_network.trees(&self.links(target), target, control)
                }
                None => Trees::new(ColumnLister::new(&self.instance, target, control)?),
            },
            (Some(separated), Method::Search) => separated::trees(separated, target, control)?,
        })
    }
}
