//! The main job: the trees and regions of a [`Network`].

mod ranking;
mod regions;
mod targets;
mod tree_graph;
mod trees;

use std::sync::Arc;

use crate::number::{Field, Rational};
use crate::parametric::{Arithmetic, Instance, Network, Tuned};
use crate::trees::{Cache, Ties};
use crate::{Control, Result};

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
    instance: Arc<Instance<'n, Q>>,
    pub(crate) ties: Ties,
    method: Method,
    pub(crate) control: Control,
    cache_bytes: usize,
    cache: Arc<Cache>,
}

/// The memory that a [`Solver`] may fill with the results of subproblems, unless it is told otherwise.
const DEFAULT_CACHE_BYTES: usize = 1 << 30;

impl<'n, Q: Field> Solver<'n, Q> {
    /// Prepares the network, in O(m) operations.
    ///
    /// # Errors
    ///
    /// If an arc can be negative on the box, or there are more than
    /// [`VARIABLES`](crate::limits::VARIABLES).
    pub fn new(network: &'n Network<Q>) -> Result<Self> {
        Instance::check(network)?;
        Ok(Self {
            instance: Arc::new(Instance::new(network, Arithmetic::I64)),
            ties: Ties::default(),
            method: Method::default(),
            control: Control::new(),
            cache_bytes: DEFAULT_CACHE_BYTES,
            cache: Arc::new(Cache::new(DEFAULT_CACHE_BYTES)),
        })
    }

    /// Computes in `narrowest` or something wider. This serves to check one kind of arithmetic
    /// against another.
    #[must_use]
    pub fn with_arithmetic(self, narrowest: Arithmetic) -> Self {
        let (instance, bytes) =
            (Arc::new(Instance::new(self.network(), narrowest)), self.cache_bytes);
        Self { instance, ..self }.with_cache_bytes(bytes)
    }

    /// Sets what to do about trees with the same distances. Each region comes once in any case.
    #[must_use]
    pub fn with_ties(self, ties: Ties) -> Self {
        Self { ties, cache: Arc::new(Cache::new(self.cache_bytes)), ..self }
    }

    /// Sets how trees and regions are listed and counted.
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
        Self { cache_bytes: bytes, cache: Arc::new(Cache::new(bytes)), ..self }
    }

    /// The network.
    pub fn network(&self) -> &'n Network<Q> {
        self.instance.network
    }

    /// The numbers in which this solver computes.
    pub fn arithmetic(&self) -> Arithmetic {
        self.instance.tuned.as_ref().map_or(Arithmetic::General, Tuned::arithmetic)
    }
}
