//! The routes for a few shared variables. The distance is concave, so a path that is shortest at
//! the vertices of its cell among the known paths is shortest on all of it. A search at a vertex
//! either confirms that, or finds a path that cuts the cell down.

use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::corridor::Contested;
use super::search::Search;
use crate::graph::ArcId;
use crate::linear::Point;
use crate::number::{BigInt, make_primitive};
use crate::parametric::{Frame, Network, reflected};
use crate::polyhedra::{CONE_VARIABLES, Cone, Constraint, Cut, Relation, System, with_dimension};
use crate::{Control, Result};

/// The arcs of a route, the rows that bound its region, and a point inside.
pub(super) type Piece = (Vec<ArcId>, System, Point);
pub(super) type Pieces = Box<dyn Iterator<Item = Result<Piece>> + Send>;

struct Envelope<const N: usize> {
    contested: Arc<Contested>,
    frame: Frame,
    domain: Cone<BigInt, N>,
    weights: Vec<[BigInt; N]>,
    /// The paths so far, with their lengths. The first `judged` are done.
    known: Vec<(Vec<usize>, [BigInt; N])>,
    judged: usize,
    /// The rays at which one of them is the shortest.
    cleared: HashSet<[BigInt; N]>,
    search: Search<BigInt>,
}

/// `None` if the network of the contested arcs has too many variables.
pub(super) fn pieces(
    part: &Network,
    contested: &Arc<Contested>,
    control: &Control,
) -> Result<Option<Pieces>> {
    let intervals = part.parameters().iter().map(|(own, interval)| (own.clone(), interval.clone()));
    let Some(frame) = Frame::new(intervals, None).filter(|own| own.dimension() <= CONE_VARIABLES)
    else {
        return Ok(None);
    };
    let weights = part.graph().arcs().iter().map(|arc| arc.weight());
    let Some(rows) = frame.rows(weights, &part.parameters().to_system(), control)? else {
        return Ok(None);
    };
    let (orthant, numbers) = (frame.first_orthant(), rows.numbers.into_big());
    let numbers =
        numbers.chunks(rows.stride).flat_map(|row| reflected(row, &orthant)).collect_vec();
    with_dimension!(frame.dimension(), N => {
        let (weights, sides) = numbers.as_chunks::<N>().0.split_at(rows.functions);
        Ok(Some(Box::new(Envelope::new(contested, frame, weights, sides, control)?)))
    })
}

fn dot(row: &[BigInt], ray: &[BigInt]) -> BigInt {
    row.iter().zip(ray).map(|(a, b)| a * b).sum()
}

impl<const N: usize> Envelope<N> {
    fn new(
        contested: &Arc<Contested>,
        frame: Frame,
        weights: &[[BigInt; N]],
        sides: &[[BigInt; N]],
        control: &Control,
    ) -> Result<Self> {
        let mut domain = Cone::orthant();
        sides.iter().for_each(|side| _ = domain.clip(side));
        let (contested, weights, search) =
            (Arc::clone(contested), weights.to_vec(), Search::new(control));
        let mut envelope = Self {
            contested,
            frame,
            domain,
            weights,
            known: Vec::new(),
            judged: 0,
            cleared: HashSet::new(),
            search,
        };
        let first = envelope.shortest(&std::array::from_fn(|axis| u8::from(axis == 0).into()))?;
        envelope.known.push(first);
        Ok(envelope)
    }

    fn shortest(&mut self, ray: &[BigInt; N]) -> Result<(Vec<usize>, [BigInt; N])> {
        let found =
            self.search.shortest(self.contested.web(), |arc| Some(dot(&self.weights[arc], ray)))?;
        let path = found.map(|(path, _)| path).unwrap_or_default();
        let length =
            std::array::from_fn(|axis| path.iter().map(|&arc| &self.weights[arc][axis]).sum());
        Ok((path, length))
    }

    /// The region of a known path, unless it is flat.
    fn region(&mut self, own: usize) -> Result<Option<Cone<BigInt, N>>> {
        let (mut cell, mut clipped, length) = (self.domain.clone(), 0, self.known[own].1.clone());
        loop {
            // The latest paths were found nearby, and cut off the most.
            for (_, rival) in self.known[clipped..].iter().rev() {
                self.search.pace.advance(1)?;
                let lead: [BigInt; N] = std::array::from_fn(|axis| &rival[axis] - &length[axis]);
                if !lead.iter().all(BigInt::is_zero) && cell.clip(&lead) == Cut::Flattens {
                    return Ok(None);
                }
            }
            clipped = self.known.len();
            for vertex in cell.vertices() {
                let mut ray = vertex.clone();
                make_primitive(&mut ray);
                if self.cleared.insert(ray.clone())
                    && let (path, rival) = self.shortest(&ray)?
                    && (dot(&length, &ray) - dot(&rival, &ray)).is_positive()
                {
                    self.known.push((path, rival));
                    break;
                }
            }
            if clipped == self.known.len() {
                return Ok(Some(cell));
            }
        }
    }

    fn advance(&mut self) -> Result<Option<Piece>> {
        while self.judged < self.known.len() {
            self.judged += 1;
            let Some(cell) = self.region(self.judged - 1)? else { continue };
            let ((facets, ray), orthant) = (cell.outline(), self.frame.first_orthant());
            let row = |facet| {
                Constraint::new(self.frame.function(facet, &orthant).negated(), Relation::AtMost)
            };
            let arcs = self.contested.web().named(&self.known[self.judged - 1].0);
            return Ok(Some((
                arcs,
                facets.into_iter().map(row).collect(),
                self.frame.point(&ray, &orthant),
            )));
        }
        Ok(None)
    }
}

impl<const N: usize> Iterator for Envelope<N> {
    type Item = Result<Piece>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}
