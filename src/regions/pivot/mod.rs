//! Regions for shared variables, by pivoting from each to its neighbours.
//!
//! In a tree each arc has the affine *slack* `d_vw + p_w - p_v`, and the region is where none is
//! negative. Crossing a facet swaps in the arcs whose slack vanishes there. One variable takes a
//! [`sweep`], and several a [`walk`]. Ties cannot make either miss or repeat a region: see
//! `docs/algorithms.md`, "Shared variables: pivots".

mod along;
mod clipping;
mod incidence;
mod programs;
mod slacks;
mod sweep;
mod walk;

use std::collections::HashSet;
use std::sync::Arc;

pub use along::Stretch;
pub(crate) use along::along;
use clipping::Clipping;
use incidence::Incidence;
use programs::LinearPrograms;
use slacks::Slacks;
use sweep::LineSweep;
use walk::{FacetFinder, FacetWalk};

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
    /// For a domain with an interior, and a point `inside` it if it is less than the box. `None` if
    /// the numbers are irrational or too many. `is_big` rules out machine integers.
    pub(crate) fn new<Q: Field>(
        network: &Network<Q>,
        sides: &System<Q>,
        mut inside: Option<&Point<Q>>,
        is_big: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let graph = network.graph();
        let mut intervals: Vec<_> = network
            .parameters()
            .iter()
            .map(|(variable, interval)| (variable.clone(), interval.clone()))
            .collect();
        // On a line the domain is an interval itself, and has a corner to start from.
        if let [(variable, interval)] = &mut intervals[..]
            && let Some(point) = inside.take()
        {
            let (lower, upper) = sides.range(point, variable, control)?;
            *interval = Interval::new(lower, upper)?;
        }
        let Some(chart) = Chart::new(intervals, inside) else { return Ok(None) };
        let weights = graph.arcs().iter().map(|arc| arc.weight());
        let Some(mut rows) = chart.rows(weights, sides, control)? else { return Ok(None) };
        if is_big {
            rows.numbers = Integers::Big(rows.numbers.into_big());
        }
        let tail = |arc: usize| graph.arcs()[arc].tail().index();
        let has_determinants = chart.dimension() <= CONE_VARIABLES;
        let rows = rows.widen_for(graph.node_count(), tail, has_determinants);
        Ok(Some(Self { chart, rows }))
    }

    /// The tree of each region. The links are the usable arcs, stored with their heads.
    pub(crate) fn trees(
        self: &Arc<Self>,
        links: &Adjacency<()>,
        target: NodeId,
        control: &Control,
    ) -> Trees<'static> {
        // Clipping needs coordinates that are not negative. Linear programs do not, so for them
        // the first orthant stands for the whole domain.
        let orthants = if self.chart.dimension() <= CONE_VARIABLES {
            self.chart.orthants()
        } else {
            vec![self.chart.first_orthant()]
        };
        Trees::new(AllOrthants {
            network: Arc::clone(self),
            incidence: Arc::new(Incidence::new(links, target)),
            remaining: orthants,
            current: None,
            reported: HashSet::new(),
            control: control.clone(),
        })
    }

    /// The number of regions, found by listing them.
    pub(crate) fn count(
        self: &Arc<Self>,
        links: &Adjacency<()>,
        target: NodeId,
        control: &Control,
    ) -> Result<BigUint> {
        self.trees(links, target, control).tally()
    }

    /// The rows of the sides of the domain, as they are in the orthant.
    fn sides<T: Integer>(&self, numbers: &[T], orthant: &Orthant) -> Vec<Vec<T>> {
        numbers
            .chunks(self.rows.stride)
            .skip(self.rows.functions)
            .map(|side| reflected(side, orthant).collect())
            .collect()
    }

    /// The search through one orthant, by the method that suits the number of variables.
    fn cursor<T: Integer>(
        &self,
        numbers: &[T],
        incidence: &Arc<Incidence>,
        orthant: &Orthant,
        control: &Control,
    ) -> Result<Box<dyn OrthantCursor + Send>> {
        let slacks = Slacks::shortest(incidence, numbers, self.rows.stride, orthant, control)?;
        let sides = self.sides(numbers, orthant);
        let dimension = self.chart.dimension();
        if dimension == 1 {
            return Ok(Box::new(LineSweep::new(slacks, &sides)));
        }
        let finder: Box<dyn FacetFinder<T> + Send> = if dimension <= CONE_VARIABLES {
            with_dimension!(dimension, N => Box::new(Clipping::<T, N>::new(&sides)))
        } else {
            Box::new(LinearPrograms::new(&sides, dimension, control)?)
        };
        Ok(Box::new(FacetWalk::new(slacks, finder)))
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
        let incidence = Arc::new(Incidence::new(links, tree.target()));
        let orthant = self.chart.first_orthant();
        let stride = self.rows.stride;
        let outline = with_integers!(&self.rows.numbers, numbers => {
            let sides = self.sides(numbers, &orthant);
            let mut slacks = Slacks::of_tree(&incidence, numbers, stride, &orthant, tree, control);
            with_dimension!(self.chart.dimension(), N => {
                Clipping::<_, N>::new(&sides).outline(&mut slacks)
            })
        });
        let Some((facets, ray)) = outline? else { return Ok(None) };
        let functions = facets.into_iter().map(|row| self.chart.function(row, &orthant)).collect();
        Ok(Some((functions, self.chart.point(&ray, &orthant))))
    }
}

/// A source of the trees of the regions that meet one orthant.
trait OrthantCursor: Cursor {
    /// The slopes of the sum of all distances, which no two regions share.
    fn gradient(&self) -> Vec<BigInt>;
}

/// The regions of one orthant after the other. One that meets several is reported in the first.
struct AllOrthants {
    network: Arc<IntegerNetwork>,
    incidence: Arc<Incidence>,
    /// The orthants that are still to come, the next one last.
    remaining: Vec<Orthant>,
    current: Option<(Box<dyn OrthantCursor + Send>, Orthant)>,
    /// The gradients of the regions so far, with all variables counted upward.
    reported: HashSet<Vec<BigInt>>,
    control: Control,
}

impl Cursor for AllOrthants {
    fn advance(&mut self) -> Result<bool> {
        loop {
            while let Some((cursor, orthant)) = &mut self.current
                && cursor.advance()?
            {
                if !self.network.chart.is_cut() {
                    return Ok(true);
                }
                let upward =
                    |(slope, &is_flipped): (BigInt, &bool)| if is_flipped { -slope } else { slope };
                let gradient = cursor.gradient().into_iter().zip(&*orthant).map(upward).collect();
                if self.reported.insert(gradient) {
                    return Ok(true);
                }
            }
            let Some(orthant) = self.remaining.pop() else { return Ok(false) };
            let cursor = with_integers!(&self.network.rows.numbers, numbers => {
                self.network.cursor(numbers, &self.incidence, &orthant, &self.control)
            })?;
            self.current = Some((cursor, orthant));
        }
    }

    fn tree(&self) -> &Tree {
        let (cursor, _) =
            self.current.as_ref().expect("a tree is asked for only after one was found");
        cursor.tree()
    }
}
