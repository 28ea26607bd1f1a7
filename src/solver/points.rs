//! The tree and the region at single points of the box: a given one, or random ones.
//!
//! On a wall between regions several trees tie. So each point is moved into the box by an
//! infinitesimal, where it lies inside exactly one region, and one run of a shortest-path algorithm
//! finds that region's tree. The *germ* of a weight is its value at the moved point.
//!
//! An instance is *signed* if an arc can be negative. Its regions then cover only the *feasible
//! domain*, the part of the box where no cycle is negative, and the point is moved into that.

use std::collections::BTreeMap;

use super::Solver;
use crate::control::Pace;
use crate::graph::{NodeId, NodeRef, Tree};
use crate::linear::{Point, Variable};
use crate::number::Field;
use crate::parametric::{Interval, Nudge, ParameterBox};
use crate::paths::{any_tree, dijkstra_with};
use crate::random::Random;
use crate::regions::{Cell, Location};
use crate::{Error, Estimate, Result};

impl<'n, Q: Field> Solver<'n, Q> {
    /// The region that holds `point`, found by one search for a shortest-path tree.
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
        self.check_point(point)?;
        let cell = Cell::new(&self.instance, self.tree_at(target, point)?);
        let conditions = cell
            .conditions_with(&self.control)?
            .into_iter()
            .map(|(_, condition)| condition)
            .collect();
        Location::new(cell, &self.instance.sides, conditions, point, &self.control)
    }

    /// The regions that hold some of `draws` uniform points, the most frequent first. A seed gives
    /// the same points on every platform. [`Cell::probability`] is exact. Each draw costs one run
    /// of Dijkstra's algorithm.
    ///
    /// # Errors
    ///
    /// If the target is unknown, an interval is unbounded, there are no draws, or the work is
    /// stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t x \n s t 3 \n x in [0, 4]".parse()?;
    /// let estimates = Solver::new(&network)?.estimates("t", 1000, 7)?;
    /// let (likeliest, estimate) = &estimates[0];
    /// assert_eq!(likeliest.to_string(), "0 <= x <= 3");
    /// assert!((estimate.value() - 0.75).abs() < 0.05);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn estimates(
        &self,
        target: impl NodeRef,
        draws: usize,
        seed: u64,
    ) -> Result<Vec<(Cell<'n, Q>, Estimate)>> {
        let target = self.network().graph().node(target)?;
        let parameters = self.network().parameters();
        parameters.check_bounded()?;
        Estimate::check(draws)?;
        let mut random = Random::new(seed);
        let mut hits = BTreeMap::new();
        for _ in 0..draws {
            self.control.advance(1)?;
            let point = random_point(parameters, &mut random);
            // A point outside the feasible domain is in no region, but still counts as a draw.
            if self.instance.sides.contains(&point) && !self.instance.is_flat() {
                *hits.entry(self.tree_at(target, &point)?).or_default() += 1;
            }
        }
        let cells = hits.into_iter().map(|(tree, hits)| (Cell::new(&self.instance, tree), hits));
        Estimate::ranked(cells, Cell::distance_sum, draws, &self.control)
    }

    /// A shortest-path tree (Algorithm 1 of the paper), just inside the box from `point`: there no
    /// two different weights tie.
    pub(super) fn tree_at(&self, target: NodeId, point: &Point<Q>) -> Result<Tree> {
        let nudge = match &self.instance.signed {
            None => Nudge::into_box(point, self.network().parameters()),
            Some(signed) => {
                let flat =
                    || Error::invalid("the feasible domain has no interior, so it has no regions");
                Nudge::toward(point, signed.inside.as_ref().ok_or_else(flat)?)?
            }
        };
        let mut pace = Pace::new(&self.control);
        let germs = self.instance.graph().try_map(|weight| {
            pace.advance(1)?;
            nudge.germ(weight)
        })?;
        if self.instance.signed.is_some() {
            any_tree(&germs, target, &self.control)
        } else {
            dijkstra_with(&germs.perturbed(), target, &self.control)
        }
    }

    /// Fails unless the point is one of the feasible domain.
    pub(super) fn check_point(&self, point: &Point<Q>) -> Result<()> {
        let parameters = self.network().parameters();
        parameters.check(point)?;
        for variable in parameters.variables() {
            point.require(variable)?;
        }
        if self.domain().is_some_and(|domain| !domain.system().contains(point)) {
            // This fails, with a cycle that is negative at the point.
            self.network().slice(point)?.domain(&self.control)?;
        }
        Ok(())
    }
}

/// A uniform point of a fine grid in a bounded box.
fn random_point<Q: Field>(parameters: &ParameterBox<Q>, random: &mut Random) -> Point<Q> {
    const STEPS: i64 = 1 << 30;
    let coordinate = |(variable, interval): (&Variable, &Interval<Q>)| {
        let share = Q::from_small(random.share(STEPS).into(), STEPS.into());
        Some((variable.clone(), interval.width()?.times(&share).plus(interval.lower()?)))
    };
    parameters.iter().filter_map(coordinate).collect()
}
