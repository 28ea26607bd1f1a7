//! Regions for shared variables, by pivoting from each to its neighbours.
//!
//! In a tree each arc has the affine *slack* `d_vw + p_w - p_v`, and the region is where none is
//! negative. Crossing a facet swaps in the arcs whose slack vanishes there. One variable takes a
//! [`sweep`], and several a [`walk`]. `docs/algorithms.md` has the argument for ties.

mod along;
mod clipping;
mod programs;
mod slacks;
mod sweep;
mod walk;

use std::sync::Arc;

pub use along::Stretch;
pub(crate) use along::along;
use clipping::Clipping;
use programs::Programs;
use slacks::{Incidence, Slacks};
use sweep::Sweep;
use walk::{Geometry, Walk};

use crate::graph::{Adjacency, NodeId, Tree};
use crate::linear::{Affine, Point};
use crate::number::{BigInt, BigUint, Field, Integer, Integers, with_integers};
use crate::parametric::{Chart, IntegerRows, Interval, Network, Orthant, reflected};
use crate::polyhedra::{CONE_VARIABLES, System, with_dimension};
use crate::trees::{Cursor, Trees};
use crate::{Control, Result};

/// A network's weights and the sides of its domain, as rows of integers.
#[derive(Debug)]
pub(crate) struct IntegerNetwork {
    chart: Chart,
    rows: IntegerRows,
}

impl IntegerNetwork {
    /// For a domain with an interior, and a point `inside` it if it is less than the box.
    pub(crate) fn new<Q: Field>(
        network: &Network<Q>,
        sides: &System<Q>,
        inside: Option<&Point<Q>>,
        is_big: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (graph, parameters) = (network.graph(), network.parameters());
        let mut intervals: Vec<_> =
            parameters.iter().map(|(own, interval)| (own.clone(), interval.clone())).collect();
        let mut inside = inside;
        // On a line the domain is an interval itself, and has a corner to start from.
        if let ([(variable, interval)], Some(point)) = (&mut intervals[..], inside) {
            let (lower, upper) = sides.range(point, variable, control)?;
            (*interval, inside) = (Interval::new(lower, upper)?, None);
        }
        let Some(chart) = Chart::new(intervals, inside) else { return Ok(None) };
        let Some(mut rows) =
            chart.rows(graph.arcs().iter().map(|arc| arc.weight()), sides, control)?
        else {
            return Ok(None);
        };
        if is_big {
            rows.numbers = Integers::Big(rows.numbers.into_big());
        }
        let tail = |arc: usize| graph.arcs()[arc].tail().index();
        let rows = rows.widen_for(graph.node_count(), tail, chart.dimension() <= CONE_VARIABLES);
        Ok(Some(Self { chart, rows }))
    }

    /// The tree of each region. The links are the usable arcs, stored with their heads.
    pub(crate) fn trees(
        self: &Arc<Self>,
        links: &Adjacency<()>,
        target: NodeId,
        control: &Control,
    ) -> Trees<'static> {
        let orthants = if self.chart.dimension() <= CONE_VARIABLES {
            self.chart.orthants()
        } else {
            vec![self.chart.first_orthant()]
        };
        let incidence = Arc::new(Incidence::new(links, target));
        Trees::new(Orthants {
            integer_network: Arc::clone(self),
            incidence,
            orthants,
            current: None,
            reported: Default::default(),
            control: control.clone(),
        })
    }

    pub(crate) fn count(
        self: &Arc<Self>,
        links: &Adjacency<()>,
        target: NodeId,
        control: &Control,
    ) -> Result<BigUint> {
        self.trees(links, target, control).tally()
    }

    fn sides<T: Integer>(&self, numbers: &[T], orthant: &Orthant) -> Vec<Vec<T>> {
        numbers
            .chunks(self.rows.stride)
            .skip(self.rows.functions)
            .map(|side| reflected(side, orthant).collect())
            .collect()
    }

    fn tour<T: Integer>(
        &self,
        numbers: &[T],
        incidence: &Arc<Incidence>,
        orthant: &Orthant,
        control: &Control,
    ) -> Result<Box<dyn Tour + Send>> {
        let slacks = Slacks::shortest(incidence, numbers, self.rows.stride, orthant, control)?;
        let sides = self.sides(numbers, orthant);
        let geometry: Box<dyn Geometry<T> + Send> = match self.chart.dimension() {
            1 => return Ok(Box::new(Sweep::new(slacks, &sides))),
            ..=CONE_VARIABLES => {
                with_dimension!(self.chart.dimension(), N => Box::new(Clipping::<T, N>::new(&sides)))
            }
            _ => Box::new(Programs::new(&sides, self.chart.dimension(), control)?),
        };
        Ok(Box::new(Walk::new(slacks, geometry)))
    }

    /// The functions that are not negative on a tree's cell, one for each facet, and a point inside.
    /// `None` if the cell is no region, or is better left to linear programs.
    pub(crate) fn region<Q: Field>(
        &self,
        links: &Adjacency<()>,
        tree: &Tree,
        control: &Control,
    ) -> Result<Option<(Vec<Affine>, Point<Q>)>> {
        if self.chart.is_cut() || self.chart.dimension() > CONE_VARIABLES {
            return Ok(None);
        }
        let (incidence, orthant) =
            (Arc::new(Incidence::new(links, tree.target())), self.chart.first_orthant());
        let outline = with_integers!(&self.rows.numbers, numbers => {
            let (stride, sides) = (self.rows.stride, self.sides(numbers, &orthant));
            let mut slacks = Slacks::of_tree(&incidence, numbers, stride, &orthant, tree, control);
            with_dimension!(self.chart.dimension(), N => {
                Clipping::<_, N>::new(&sides).outline(&mut slacks)
            })
        });
        Ok(outline?.map(|(facets, ray)| {
            (
                facets.into_iter().map(|row| self.chart.function(row, &orthant)).collect(),
                self.chart.point(&ray, &orthant),
            )
        }))
    }
}

/// The regions in one orthant.
trait Tour: Cursor {
    /// The slopes of the sum of all distances, which no two regions share.
    fn gradient(&self) -> Vec<BigInt>;
}

/// A region that reaches into several orthants is reported in the first.
struct Orthants {
    integer_network: Arc<IntegerNetwork>,
    incidence: Arc<Incidence>,
    orthants: Vec<Orthant>,
    current: Option<(Box<dyn Tour + Send>, Orthant)>,
    reported: std::collections::HashSet<Vec<BigInt>>,
    control: Control,
}

impl Cursor for Orthants {
    fn advance(&mut self) -> Result<bool> {
        loop {
            while let Some((tour, orthant)) = &mut self.current
                && tour.advance()?
            {
                let upright =
                    |(slope, &is_flipped): (BigInt, &bool)| if is_flipped { -slope } else { slope };
                if !self.integer_network.chart.is_cut()
                    || self
                        .reported
                        .insert(tour.gradient().into_iter().zip(&*orthant).map(upright).collect())
                {
                    return Ok(true);
                }
            }
            let Some(orthant) = self.orthants.pop() else { return Ok(false) };
            let tour = with_integers!(&self.integer_network.rows.numbers, numbers => {
                self.integer_network.tour(numbers, &self.incidence, &orthant, &self.control)
            })?;
            self.current = Some((tour, orthant));
        }
    }

    fn tree(&self) -> &Tree {
        self.current.as_ref().expect("a tree is asked for only after one was found").0.tree()
    }
}
