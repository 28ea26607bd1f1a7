//! All small graphs of a class, for conjectures. The weights are a sample; for trees and regions,
//! [`Maxima`](super::Maxima) covers all.
//!
//! The graphs come in two steps: first their [`shapes`], and then the [`weightings`] of each.

mod burnside;
mod class;
mod extremes;
mod graphs;
mod shapes;
mod weightings;

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use class::Class;
pub use extremes::{Extremal, Trial};
use itertools::Itertools;

use crate::Control;
use crate::linear::Affine;
use crate::number::Rational;
use crate::parametric::{Interval, Network};

/// All graphs of a class up to a size, one of each isomorphism class.
///
/// At first the class is that of the paper: a target `t` that every node reaches and no arc leaves,
/// no loops or parallel arcs, and each variable on one arc. The methods change it. A statement that
/// survives a sweep has been tried on that class only, so each result says which it was.
///
/// ```
/// use tropath::paper::{Sweep, bounds};
/// use tropath::prelude::*;
///
/// let sweep = Sweep::new(3, 1, [1, 3].map(|weight| Rational::from_integer(weight.into())));
/// let most = sweep.maximize(|network| Solver::new(network)?.count_trees("t"))?;
/// assert_eq!(most.last().unwrap().value, bounds::phi(3, 1));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sweep {
    class: Class,
    filters: Vec<Filter>,
    control: Control,
}

/// A condition of the user's own, and its name.
#[derive(Clone)]
struct Filter {
    description: String,
    accepts: Arc<dyn Fn(&Network) -> bool + Send + Sync + RefUnwindSafe>,
}

impl fmt::Debug for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.description.fmt(f)
    }
}

impl Sweep {
    /// From 2 to n nodes and up to k variables, each in `[0, ∞]`. An arc weighs one variable, or one
    /// of these constants.
    ///
    /// A sweep allows up to 7 nodes, 16 parallel arcs and 6 shared variables.
    pub fn new(n: usize, k: usize, weights: impl IntoIterator<Item = Rational>) -> Self {
        let class = Class {
            nodes: n,
            variables: k,
            weights: weights
                .into_iter()
                .unique_by(|weight| Affine::constant(weight.clone()))
                .collect(),
            intervals: vec![Interval::default()],
            has_target: true,
            has_arcs_from_target: false,
            has_loops: false,
            parallel_arcs: 1,
            is_acyclic: false,
            shares_variables: false,
        };
        Self { class, filters: Vec::new(), control: Control::new() }
    }

    /// Gives each variable each of these intervals in turn. Those of a single number are ignored.
    #[must_use]
    pub fn with_intervals(mut self, intervals: impl IntoIterator<Item = Interval>) -> Self {
        let ends = |interval: &Interval| {
            [interval.lower(), interval.upper()].map(|end| end.cloned().map(Affine::constant))
        };
        let proper = intervals.into_iter().filter(|interval| interval.single().is_none());
        self.class.intervals = proper.unique_by(ends).collect();
        self
    }

    /// All digraphs on the nodes `1` to `n`, connected or not. This is the class for statements
    /// about the whole star.
    #[must_use]
    pub fn without_target(mut self) -> Self {
        self.class.has_target = false;
        self
    }

    /// Lets arcs leave the target. Every node still reaches it.
    #[must_use]
    pub fn with_arcs_from_target(mut self) -> Self {
        self.class.has_arcs_from_target = true;
        self
    }

    /// Allows loops, at each node that arcs may leave.
    #[must_use]
    pub fn with_loops(mut self) -> Self {
        self.class.has_loops = true;
        self
    }

    /// Allows up to `most` arcs from one node to another. At least one is always allowed.
    #[must_use]
    pub fn with_parallel_arcs(mut self, most: usize) -> Self {
        self.class.parallel_arcs = most.max(1);
        self
    }

    /// Only graphs without cycles, and so without loops.
    #[must_use]
    pub fn acyclic(mut self) -> Self {
        self.class.is_acyclic = true;
        self
    }

    /// Lets several arcs weigh the same variable. Graphs that differ only in the names of their
    /// variables count once.
    #[must_use]
    pub fn with_shared_variables(mut self) -> Self {
        self.class.shares_variables = true;
        self
    }

    /// Only the graphs that `accepts` accepts, and that earlier filters do. It should give isomorphic
    /// graphs the same answer. Results name it by its description.
    ///
    /// ```
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// let sweep = Sweep::new(3, 0, [Rational::from_integer(1.into())])
    ///     .with_filter("two arcs", |network| network.graph().arc_count() == 2);
    /// assert_eq!(sweep.graphs()?.count(), 2);
    /// assert!(sweep.class().ends_with("no parallel arcs; constant weights 1; two arcs"));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_filter(
        mut self,
        description: impl Into<String>,
        accepts: impl Fn(&Network) -> bool + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        self.filters.push(Filter { description: description.into(), accepts: Arc::new(accepts) });
        self
    }

    /// Lets `control` stop the work, between one graph and the next.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The conditions on the graphs in words, apart from their numbers of nodes and variables.
    pub fn class(&self) -> String {
        let filters = self.filters.iter().map(|filter| filter.description.clone());
        std::iter::once(self.class.to_string()).chain(filters).join("; ")
    }
}
