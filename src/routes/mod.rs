//! The ways from one source to one target that can be the best.
//!
//! A *route* is a path whose length is the least on a part of the box that has full dimension.
//! Paths whose lengths are the same function count once. A [`Trip`] lists the routes, tells how
//! likely each is, and finds the way of least regret.

mod backtracking;
mod corridor;
mod envelope;
mod estimates;
mod length;
mod narrowing;
mod probabilities;
mod regret;
mod route;
mod search;
mod simple_paths;
mod ties;
mod usage;
mod web;

use std::fmt;
use std::sync::Arc;

use backtracking::Backtracking;
use corridor::{Contested, with_corridor};
use envelope::Pieces;
pub use regret::Regret;
use route::Corners;
pub use route::{Route, Routes};
pub use usage::Usage;

use crate::graph::{ArcId, NodeId, NodeRef};
use crate::linear::Affine;
use crate::number::{BigUint, Rational};
use crate::parametric::Network;
use crate::paths::WeightedPath;
use crate::polyhedra::Constraint;
use crate::{Control, Estimate, Result, Solver};

type Paths = Box<dyn Iterator<Item = Result<Vec<ArcId>>> + Send>;

/// A source and a target in a [`Network`] whose weights are nowhere negative.
///
/// It first drops the arcs that are too long to matter, in a few runs of Dijkstra's algorithm. All
/// further work is on the rest, so the network may have any number of variables.
///
/// ```
/// use tropath::prelude::*;
///
/// let network: Network = "s t [1, 5] \n s a 1 \n a t 3".parse()?;
/// let trip = Trip::new(&network, "s", "t", &Control::new())?;
/// let (likeliest, probability) = &trip.probabilities()?[0];
/// assert_eq!(likeliest.path().names(network.graph()), ["s", "t"]);
/// assert_eq!(format!("{} {probability}", likeliest.length()), "x1 3/4");
/// assert_eq!(trip.least_regret()?.map(|safest| safest.regret().to_string()), Some("1".into()));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone)]
pub struct Trip<'n> {
    network: &'n Network,
    ends: [NodeId; 2],
    /// `None` if there is no path.
    contested: Option<Arc<Contested>>,
    control: Control,
}

impl<'n> Trip<'n> {
    /// Finds the arcs that matter. The control stops this and all later work.
    ///
    /// # Errors
    ///
    /// If a node is unknown, an arc can be negative, or the work is stopped.
    pub fn new(
        network: &'n Network,
        source: impl NodeRef,
        target: impl NodeRef,
        control: &Control,
    ) -> Result<Self> {
        let ends = [network.graph().node(source)?, network.graph().node(target)?];
        let contested = Contested::new(network, ends, control)?.map(Arc::new);
        Ok(Self { network, ends, contested, control: control.clone() })
    }

    /// The routes, in an order that is always the same; none if there is no path.
    ///
    /// They are found as they are asked for. But where the arcs that matter have more than four
    /// variables and share one, other than as the two ways of an edge, this call finds them all.
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    pub fn routes(&self) -> Result<Routes<'n>> {
        let Some(contested) = &self.contested else { return Ok(Routes::new(std::iter::empty())) };
        let trip = self.clone();
        let Some(paths) = self.backtracking(contested)? else {
            return Ok(Routes::new(self.pieces(contested)?.map(move |piece| {
                let (arcs, region, inside) = piece?;
                let inside = region.centred(inside, &trip.control)?;
                Ok(Route::new(
                    trip.path(arcs),
                    &Arc::new(Corners::inside(trip.network, region, inside)),
                ))
            })));
        };
        let corners = Arc::new(Corners::of_private(self.network, contested));
        Ok(Routes::new(paths.map(move |arcs| Ok(Route::new(trip.path(arcs?), &corners)))))
    }

    /// The number of [`routes`](Self::routes), which are passed one by one.
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    pub fn count_routes(&self) -> Result<BigUint> {
        let Some(contested) = &self.contested else { return Ok(BigUint::ZERO) };
        match self.backtracking(contested)? {
            Some(mut paths) => {
                paths.try_fold(BigUint::ZERO, |count, path| path.map(|_| count + 1_u8))
            }
            None => self
                .pieces(contested)?
                .try_fold(BigUint::ZERO, |count, piece| piece.map(|_| count + 1_u8)),
        }
    }

    /// The arcs that are on some shortest path on a part of the box that has full dimension, in
    /// the network's order. Here all paths count that tie with a route. This passes every route.
    ///
    /// # Errors
    ///
    /// If the work is stopped. Where arcs of weight zero form cycles the question is NP-hard, and
    /// the search for one arc ends at [`ZERO_CYCLE_STEPS`](crate::limits::ZERO_CYCLE_STEPS).
    pub fn arcs(&self) -> Result<Vec<(ArcId, Usage)>> {
        self.contested.as_ref().map_or(Ok(Vec::new()), |contested| usage::arcs(self, contested))
    }

    /// Each route with the exact share of the box on which it is shortest, the likeliest first.
    ///
    /// The cost can grow exponentially with the number of variables on the routes.
    ///
    /// # Errors
    ///
    /// If an interval is unbounded, there are more routes than [`TERMS`](crate::limits::TERMS), or
    /// the work is stopped.
    pub fn probabilities(&self) -> Result<Vec<(Route, Rational)>> {
        probabilities::of_routes(self)
    }

    /// The routes that are shortest at some of `draws` uniform points, the most frequent first. A
    /// seed gives the same points on every platform.
    ///
    /// # Errors
    ///
    /// If an interval is unbounded, there are no draws, or the work is stopped.
    pub fn estimates(
        &self,
        draws: usize,
        seed: u64,
    ) -> Result<Vec<(WeightedPath<Affine>, Estimate)>> {
        self.network.parameters().check_bounded()?;
        Estimate::check(draws)?;
        let Some(contested) = &self.contested else { return Ok(Vec::new()) };
        let hits =
            with_corridor!(&**contested, own => estimates::hits(own, draws, seed, &self.control))?;
        let paths = hits.into_iter().map(|(arcs, hits)| (self.path(arcs), hits));
        Estimate::ranked(paths, |path| path.weight().clone(), draws, &self.control)
    }

    /// A path whose greatest excess over the shortest path is the least, by branch and bound;
    /// `None` if there is no path. It is a route, unless arcs share a variable: then the best
    /// compromise may be nowhere the shortest.
    ///
    /// If the work is stopped, this gives the best path so far, with a lower bound; see
    /// [`Regret::is_proved`].
    ///
    /// # Errors
    ///
    /// If the work is stopped before any path is judged, every path's regret is infinite, or the
    /// arcs that matter share more than [`SHARED_VARIABLES`](crate::limits::SHARED_VARIABLES).
    pub fn least_regret(&self) -> Result<Option<Regret>> {
        let Some(contested) = self.contested.as_deref() else { return Ok(None) };
        with_corridor!(contested, own => regret::least(self, own)).map(Some)
    }

    /// `None` if variables are shared.
    fn backtracking(&self, contested: &Contested) -> Result<Option<Paths>> {
        Ok(with_corridor!(contested, own => match own.shared.is_empty() {
            true => Some(Box::new(Backtracking::new(own, &self.control)?)),
            false => None,
        }))
    }

    /// Each route with its region, where variables are shared.
    fn pieces(&self, contested: &Arc<Contested>) -> Result<Pieces> {
        let part = self.part(&contested.web().ids);
        if let Some(pieces) = envelope::pieces(&part, contested, &self.control)? {
            return Ok(pieces);
        }
        // With many variables, the routes are the terms of the source's distance.
        let ([source, target], control) =
            (self.ends.map(|end| self.network.graph().name(end)), self.control.clone());
        let column = Solver::new(&part)?.with_control(control.clone()).distances(target)?;
        let named = |path: &WeightedPath<_>| {
            self.path(path.arcs().iter().map(|arc| contested.web().ids[arc.index()]).collect())
        };
        let paths: Vec<_> = column.paths(part.graph().node(source)?).iter().map(named).collect();
        let sides = part.parameters().to_system();
        Ok(Box::new((0..paths.len()).map(move |place| {
            let own = &paths[place];
            let region = sides
                .and(paths.iter().map(|rival| Constraint::at_most(own.weight(), rival.weight())));
            let inside = region.find_interior_point(&control)?.unwrap_or_default();
            Ok((own.arcs().to_vec(), region, inside))
        })))
    }

    /// The network of just these arcs, in this order, and the ends.
    fn part(&self, arcs: &[ArcId]) -> Network {
        let (graph, mut part) = (self.network.graph(), Network::new());
        self.ends.iter().for_each(|&end| _ = part.add_node(graph.name(end)));
        for arc in arcs.iter().map(|&arc| graph.arc(arc)) {
            for variable in arc.weight().variables() {
                part.named_weight(
                    variable.clone(),
                    self.network.parameters().interval(variable).clone(),
                );
            }
            part.add_arc(graph.name(arc.tail()), graph.name(arc.head()), arc.weight().clone());
        }
        part
    }

    fn path(&self, arcs: Vec<ArcId>) -> WeightedPath<Affine> {
        let heads = arcs.iter().map(|&arc| self.network.graph().arc(arc).head());
        let nodes = std::iter::once(self.ends[0]).chain(heads).map(NodeId::index).collect();
        WeightedPath { weight: self.network.weight_of(&arcs), nodes, arcs }
    }
}

impl fmt::Debug for Trip<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trip").field("ends", &self.ends).finish_non_exhaustive()
    }
}
