//! Cells and regions, in the solver's arithmetic.

use super::{Method, Solver};
use crate::Result;
use crate::graph::{NodeId, NodeRef, Tree};
use crate::linear::Point;
use crate::number::{BigUint, Field};
use crate::parametric::with_tuned;
use crate::regions::{Cell, ColumnLister, FullCells, Location, RegionLister, Regions, Sites};
use crate::trees::{Ties, Trees};

impl<'n, Q: Field> Solver<'n, Q> {
    /// The part of the box where a tree is optimal.
    ///
    /// # Errors
    ///
    /// If it is no spanning tree of this network.
    pub fn cell(&self, tree: &Tree) -> Result<Cell<'n, Q>> {
        tree.check_spans(self.network().graph())?;
        Ok(Cell::new(&self.instance, tree.clone()))
    }

    /// The regions toward `target`, one at a time, without a detour through the other trees.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn regions(&self, target: impl NodeRef) -> Result<Regions<'n, Q>> {
        Ok(Regions::new(&self.instance, self.region_trees(self.network().graph().node(target)?)?))
    }

    /// The number of [`regions`](Self::regions).
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn count_regions(&self, target: impl NodeRef) -> Result<BigUint> {
        let target = self.network().graph().node(target)?;
        match (&self.instance.tuned, self.method) {
            (Some(tuned), Method::Search) => with_tuned!(tuned, graph => {
                Sites::new(graph, target, &self.control)?.count(&self.control)
            }),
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
    /// If the target is unknown, or the point is not a point of the box.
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
        let (target, parameters) =
            (self.network().graph().node(target)?, self.network().parameters());
        parameters.check(point)?;
        parameters.variables().try_for_each(|variable| point.require(variable).map(drop))?;
        let cell = Cell::new(&self.instance, self.tree_at(target, point)?);
        let conditions = cell.conditions().into_iter().map(|(_, condition)| condition).collect();
        Location::new(cell, &self.instance.sides, conditions, point, &self.control)
    }

    pub(super) fn region_trees(&self, target: NodeId) -> Result<Trees<'n>> {
        let control = &self.control;
        Ok(match (&self.instance.tuned, self.method) {
            (_, Method::Traversal) => Trees::new(FullCells::new(
                &self.instance,
                self.traversal(target, Ties::Distinct)?,
                control,
            )),
            (None, Method::Search) => {
                Trees::new(ColumnLister::new(&self.instance, target, control)?)
            }
            (Some(tuned), Method::Search) => with_tuned!(tuned, graph => {
                Trees::new(RegionLister::new(Sites::new(graph, target, control)?, control))
            }),
        })
    }
}
