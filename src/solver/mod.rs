//! The main job: the trees and regions of a [`Network`].

mod along;
mod distances;
mod points;
mod regions;
mod targets;
mod tree_graph;
mod trees;

use std::sync::Arc;

use crate::cache::Cache;
use crate::cycles::Domain;
use crate::graph::Direction;
use crate::number::{Field, Rational};
use crate::parametric::{AnySeparated, Arithmetic, Network};
use crate::regions::{Instance, Signed};
use crate::trees::Ties;
use crate::{Control, Result, limits};

pub use tree_graph::TreeGraph;

/// How a [`Solver`] finds trees and regions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The complete search for trees, and the direct search for regions.
    #[default]
    Search,
    /// The paper's Algorithm 2. It finds every region, but can miss trees, and keeps all that it
    /// has seen.
    Traversal,
}

/// Finds, counts and samples the shortest-path trees and the regions of a [`Network`].
///
/// It picks the fastest exact [`Arithmetic`] by itself, and uses rayon's threads. Results and their
/// order do not depend on the number of threads. One solver serves any number of targets, also at
/// the same time, and what it learns from one speeds up the count for the next. A clone is
/// cheap, and what a solver returns borrows only the network.
///
/// ```
/// use tropath::prelude::*;
///
/// let network: Network = "b a x \n c b 2 \n d b 3 \n c a 5 \n d a 4".parse()?;
/// let solver = Solver::new(&network)?;
/// assert_eq!(solver.count_trees("a")?, 4_u8.into());
/// assert_eq!(solver.count_regions("a")?, 3_u8.into());
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Solver<'n, Q = Rational> {
    /// The network, in the forms that the searches need.
    pub(crate) instance: Arc<Instance<'n, Q>>,
    pub(crate) ties: Ties,
    method: Method,
    pub(crate) control: Control,
    /// The counts of subproblems, shared by all targets and all clones.
    cache: Arc<Cache>,
}

impl<'n, Q: Field> Solver<'n, Q> {
    /// Prepares the network, in O(m) operations.
    ///
    /// # Errors
    ///
    /// If an arc can be negative on the box, which takes [`signed`](Self::signed), or there are more than
    /// [`VARIABLES`](crate::limits::VARIABLES).
    pub fn new(network: &'n Network<Q>) -> Result<Self> {
        match network.negative_arc() {
            Some(arc) => Err(network.negative(arc)),
            None => Self::of(network, None),
        }
    }

    /// Like [`new`](Self::new), where arcs may be negative. Regions and distances are then those on
    /// the feasible [`domain`](Self::domain). Trees are not defined there, and are refused.
    ///
    /// # Errors
    ///
    /// As [`Network::domain`], or if there are more than [`VARIABLES`](limits::VARIABLES).
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "a t 2 \n a b 3 - x \n b a 2 \n b t 1".parse()?;
    /// let solver = Solver::signed(&network, &Control::new())?;
    /// let regions: Vec<_> = solver.regions("t")?.collect::<Result<_, _>>()?;
    /// assert_eq!(regions[1].to_string(), "2 <= x <= 5");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn signed(network: &'n Network<Q>, control: &Control) -> Result<Self> {
        let signed = match network.negative_arc() {
            Some(_) => Some(Signed::new(network, control)?),
            None => None,
        };
        Ok(Self::of(network, signed)?.with_control(control.clone()))
    }

    fn of(network: &'n Network<Q>, signed: Option<Signed<Q>>) -> Result<Self> {
        limits::check(
            "the number of variables",
            network.parameters().dimension(),
            limits::VARIABLES,
        )?;
        Ok(Self {
            instance: Arc::new(Instance::new(
                network,
                signed.map(Arc::new),
                Direction::Toward,
                Arithmetic::I64,
            )),
            ties: Ties::default(),
            method: Method::default(),
            control: Control::new(),
            cache: Arc::new(Cache::new(Cache::USUAL_BYTES)),
        })
    }

    /// Computes in `narrowest` or something wider. This serves to check one kind of arithmetic
    /// against another.
    #[must_use]
    pub fn with_arithmetic(self, narrowest: Arithmetic) -> Self {
        let direction = self.direction();
        self.rebuilt(direction, narrowest)
    }

    /// With [`Direction::Away`], each node that is given as the target is the source of all paths.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s a x \n s a 2".parse()?;
    /// assert_eq!(Solver::new(&network)?.with_direction(Direction::Away).count_regions("s")?, 2_u8.into());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        let narrowest = self.instance.narrowest;
        if direction == self.direction() { self } else { self.rebuilt(direction, narrowest) }
    }

    /// Prepares the network anew, and starts with an empty cache.
    fn rebuilt(self, direction: Direction, narrowest: Arithmetic) -> Self {
        let instance = Arc::new(Instance::new(
            self.network(),
            self.instance.signed.clone(),
            direction,
            narrowest,
        ));
        Self { instance, cache: Arc::new(Cache::new(self.cache.bytes())), ..self }
    }

    /// Sets what to do about trees with the same distances. Each region comes once in any case.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t 2 \n s a 1 \n a t 1".parse()?;
    /// let solver = Solver::new(&network)?;
    /// assert_eq!(solver.count_trees("t")?, 1_u8.into());
    /// assert_eq!(solver.with_ties(Ties::All).count_trees("t")?, 2_u8.into());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_ties(self, ties: Ties) -> Self {
        Self { ties, cache: Arc::new(Cache::new(self.cache.bytes())), ..self }
    }

    /// Sets how trees and regions are listed and counted.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::missed_tree();
    /// let solver = Solver::new(&network)?;
    /// assert_eq!(solver.count_trees("t")?, 4_u8.into());
    /// assert_eq!(solver.with_method(Method::Traversal).count_trees("t")?, 3_u8.into());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Lets `control` stop the work and watch it.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Sets about how much memory may hold the results of subproblems; 1 GiB by default. Less makes
    /// large counts slower, never wrong.
    #[must_use]
    pub fn with_cache_bytes(self, bytes: usize) -> Self {
        Self { cache: Arc::new(Cache::new(bytes)), ..self }
    }

    /// The network.
    pub fn network(&self) -> &'n Network<Q> {
        self.instance.network
    }

    /// Which way the paths run.
    pub fn direction(&self) -> Direction {
        self.instance.direction
    }

    /// The feasible domain, if some arc can be negative.
    pub fn domain(&self) -> Option<&Domain<Q>> {
        self.instance.signed.as_ref().map(|signed| &signed.domain)
    }

    /// The numbers in which this solver computes.
    pub fn arithmetic(&self) -> Arithmetic {
        self.instance.separated.as_ref().map_or(Arithmetic::General, AnySeparated::arithmetic)
    }
}
