//! The routes for a few shared variables: the pieces of the lower envelope of all paths.
//!
//! Each known path has its *cell*, where it is the shortest of the known ones. The distance is
//! concave, so a path that is shortest at the vertices of its cell is shortest on all of it. A search
//! at a vertex either confirms that, or finds a path that cuts the cell down.
//!
//! Invariant: each route is known, or cuts off a vertex of a cell that has not been judged yet.
//! Points are homogeneous: the ray `(t, y)` stands for `y / t`, so vertices may lie at infinity.

use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::Zero;

use super::contested::Contested;
use crate::control::Pace;
use crate::graph::ArcId;
use crate::linear::Point;
use crate::number::{BigInt, Field, make_primitive};
use crate::parametric::{Chart, Network, reflected};
use crate::paths::Dijkstra;
use crate::polyhedra::{CONE_VARIABLES, Cone, Constraint, Cut, Relation, System, with_dimension};
use crate::{Control, Result};

/// A route with its region.
pub(super) struct Piece<Q> {
    pub(super) arcs: Vec<ArcId>,
    pub(super) region: System<Q>,
    pub(super) inside: Point<Q>,
}

/// All routes with their regions, found as they are asked for.
pub(super) type Pieces<Q> = Box<dyn Iterator<Item = Result<Piece<Q>>> + Send>;

/// A path, with its length as a value at the origin and N - 1 slopes.
struct KnownPath<const N: usize> {
    arcs: Vec<usize>,
    length: [BigInt; N],
}

/// The state of the search in N - 1 variables.
struct Envelope<Q, const N: usize> {
    contested: Arc<Contested<Q>>,
    chart: Chart,
    /// The box.
    domain: Cone<BigInt, N>,
    weights: Vec<[BigInt; N]>,
    /// The first `judged` of them are done.
    known: Vec<KnownPath<N>>,
    judged: usize,
    /// The rays at which a known path is the shortest.
    cleared: HashSet<[BigInt; N]>,
    search: Dijkstra<BigInt>,
    has_negative_arcs: bool,
    control: Control,
    pace: Pace,
}

/// `part` is the network of the contested arcs. `None` if it has too many variables, or numbers
/// that do not scale to integers.
pub(super) fn pieces<Q: Field>(
    part: &Network<Q>,
    contested: &Arc<Contested<Q>>,
    control: &Control,
) -> Result<Option<Pieces<Q>>> {
    let parameters = part.parameters();
    if parameters.dimension() > CONE_VARIABLES {
        return Ok(None);
    }
    let intervals =
        parameters.iter().map(|(variable, interval)| (variable.clone(), interval.clone()));
    let Some(chart) = Chart::new(intervals, None) else { return Ok(None) };
    let weights = part.graph().arcs().iter().map(|arc| arc.weight());
    let Some(rows) = chart.rows(weights, &parameters.to_system(), control)? else {
        return Ok(None);
    };
    let (orthant, numbers) = (chart.first_orthant(), rows.numbers.into_big());
    let numbers =
        numbers.chunks(rows.stride).flat_map(|row| reflected(row, &orthant)).collect_vec();
    with_dimension!(chart.dimension(), N => {
        let (weights, sides) = numbers.as_chunks::<N>().0.split_at(rows.functions);
        Ok(Some(Box::new(Envelope::new(contested, chart, weights, sides, part.negative_arc().is_some(), control)?)))
    })
}

fn dot(row: &[BigInt], ray: &[BigInt]) -> BigInt {
    row.iter().zip(ray).map(|(a, b)| a * b).sum()
}

impl<Q: Field, const N: usize> Envelope<Q, N> {
    /// Starts with the shortest path at the origin.
    fn new(
        contested: &Arc<Contested<Q>>,
        chart: Chart,
        weights: &[[BigInt; N]],
        sides: &[[BigInt; N]],
        has_negative_arcs: bool,
        control: &Control,
    ) -> Result<Self> {
        let mut domain = Cone::orthant();
        for side in sides {
            domain.clip(side);
        }
        let mut envelope = Self {
            contested: Arc::clone(contested),
            chart,
            domain,
            weights: weights.to_vec(),
            known: Vec::new(),
            judged: 0,
            cleared: HashSet::new(),
            search: Dijkstra::new(control),
            has_negative_arcs,
            control: control.clone(),
            pace: Pace::new(control),
        };
        let origin = std::array::from_fn(|axis| BigInt::from(u8::from(axis == 0)));
        let first = envelope.shortest_at(&origin)?;
        envelope.known.push(first);
        Ok(envelope)
    }

    fn shortest_at(&mut self, ray: &[BigInt; N]) -> Result<KnownPath<N>> {
        let graph = self.contested.graph();
        let found = if self.has_negative_arcs {
            let costs = self.weights.iter().map(|weight| dot(weight, ray)).collect();
            let costs = graph.shifted(costs, |a, b| a - b, &self.control)?;
            graph.shortest_path(&mut self.search, graph.target, |arc| &costs[arc])?
        } else {
            graph
                .shortest_path(&mut self.search, graph.target, |arc| dot(&self.weights[arc], ray))?
        };
        let (arcs, _) = found.expect("a corridor has a path");
        let length =
            std::array::from_fn(|axis| arcs.iter().map(|&arc| &self.weights[arc][axis]).sum());
        Ok(KnownPath { arcs, length })
    }

    /// The region of a known path, unless it is flat.
    fn region(&mut self, path: usize) -> Result<Option<Cone<BigInt, N>>> {
        let length = self.known[path].length.clone();
        let (mut cell, mut clipped) = (self.domain.clone(), 0);
        while clipped < self.known.len() {
            // The latest paths were found nearby, and cut off the most.
            for rival in self.known[clipped..].iter().rev() {
                self.pace.advance(1)?;
                let lead: [BigInt; N] =
                    std::array::from_fn(|axis| &rival.length[axis] - &length[axis]);
                if !lead.iter().all(BigInt::is_zero) && cell.clip(&lead) == Cut::Flattens {
                    return Ok(None);
                }
            }
            clipped = self.known.len();
            for vertex in cell.vertices() {
                let mut ray = vertex.clone();
                make_primitive(&mut ray);
                if !self.cleared.insert(ray.clone()) {
                    continue;
                }
                let rival = self.shortest_at(&ray)?;
                if dot(&rival.length, &ray) < dot(&length, &ray) {
                    self.known.push(rival);
                    break;
                }
            }
        }
        Ok(Some(cell))
    }

    fn next_piece(&mut self) -> Result<Option<Piece<Q>>> {
        while self.judged < self.known.len() {
            let path = self.judged;
            self.judged += 1;
            let Some(cell) = self.region(path)? else { continue };
            let (facets, ray) = cell.outline();
            let orthant = self.chart.first_orthant();
            let row = |facet| {
                Constraint::new(
                    self.chart.function(facet, &orthant).negated().convert(),
                    Relation::AtMost,
                )
            };
            return Ok(Some(Piece {
                arcs: self.contested.graph().names(self.known[path].arcs.iter().copied()),
                region: facets.into_iter().map(row).collect(),
                inside: self.chart.point(&ray, &orthant),
            }));
        }
        Ok(None)
    }
}

impl<Q: Field, const N: usize> Iterator for Envelope<Q, N> {
    type Item = Result<Piece<Q>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_piece().transpose()
    }
}
