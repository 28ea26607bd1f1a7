//! Exact shortest paths over ordered semirings.
//!
//! When some arc weights are only known to lie in intervals, this crate finds every shortest-path
//! tree, and the region of parameters where each is optimal. It implements and extends M. Joswig
//! and B. Schröter, *Parametric shortest-path algorithms via tropical geometry*,
//! [arXiv:1904.01082](https://arxiv.org/abs/1904.01082). Statement numbers refer to that paper.
//!
//! ```
//! use tropath::prelude::*;
//!
//! let network: Network = "b a x \n c b 2 \n d b 3 \n c a 5 \n d a 4".parse()?;
//! let solver = Solver::new(&network)?;
//! let regions: Vec<_> = solver.regions("a")?.collect::<Result<_, _>>()?;
//! assert_eq!(regions[1].to_string(), "1 <= x <= 3");
//! # Ok::<(), tropath::Error>(())
//! ```
//!
//! # Algorithms
//!
//! | For | Use |
//! |---|---|
//! | Trees and regions of a network with parameters: listed, counted, sampled, located | [`Solver`] |
//! | Where one tree is optimal and how likely, or why it is nowhere | [`regions::Cell`] |
//! | The facets of many regions | [`regions::Shaper`] |
//! | The routes of one trip, their probabilities, the least regret | [`routes::Trip`] |
//! | Every shortest-path tree, for any partially ordered weight | [`trees::search`], [`trees::TreeSearch`] |
//! | The paper's Algorithms 1 and 2 | [`trees::initial_tree`], [`trees::traverse`] |
//! | One tree, and the test for being one | [`paths::dijkstra`], [`paths::is_shortest_path_tree`] |
//! | One column on a sparse graph, over any semiring | [`paths::distances`], [`paths::ColumnWithPaths`] |
//! | The same, with a test of the laws on the weights that occur | [`paths::checked_distances`] |
//! | Many entries or columns on a sparse graph, over any semiring | [`paths::StarFactors`], [`paths::distances_between`] |
//! | Pareto fronts between two nodes | [`paths::Criteria`], [`paths::pareto_front`] |
//! | Feasible domains, cycle ratios | [`cycles`] |
//! | Eigenvalues, determinants, residuation | [`spectral`] |
//! | Longest paths, for all of these | [`algebra::Convention`] |
//! | All pairs, over any semiring | [`paths::kleene_star`], [`paths::StarWithPaths`] |
//! | All pairs, with parameters | [`parametric::ParametricStar`] |
//! | Regions of a polynomial or a matrix | [`regions::of_polynomial`], [`regions::of_matrix`] |
//! | Linear systems, with certificates and volumes | [`polyhedra::System`], [`polyhedra::FourierMotzkin`] |
//! | The paper's bounds, examples and claims; sharp bounds and proved maxima | [`paper`] |
//! | All small graphs of a class; the smallest counterexample among them | [`paper::Sweep`] |
//! | A small network with the property of a large one | [`paper::minimize`] |
//! | Files, pictures and maps | [`io`], [`render`] |
//!
//! # Weights
//!
//! | Weight | Paths that are best |
//! |---|---|
//! | [`number::Rational`], integers, `Duration`, [`algebra::Real`] | shortest |
//! | [`algebra::Dual`], [`algebra::MaxPlus`] | longest |
//! | [`algebra::Bottleneck`] | widest |
//! | [`algebra::Reliability`], [`algebra::RealReliability`] | most reliable |
//! | [`algebra::Boolean`] | any |
//! | [`algebra::Counted`], [`algebra::KLeast`], [`algebra::LeastWalks`] | shortest, with their number; the k shortest |
//! | [`algebra::PlusTimes`], [`algebra::Regex`] | all walks: summed, or as a language |
//! | [`algebra::RealPlusTimes`], [`algebra::LogWeight`] | all walks, summed in `f64` or in its logarithms |
//! | [`algebra::Lexicographic`] | by one criterion, then by another |
//! | [`algebra::Product`], [`algebra::Pareto`] | unbeaten in several criteria at once |
//! | [`algebra::Perturbed`] | shortest, without ties |
//! | [`linear::Affine`], [`parametric::Polynomial`] | unbeaten on a whole box of parameters |
//! | Your own [`algebra::Monoid`], [`algebra::Semiring`] or [`algebra::SemiringOn`], checked by [`algebra::laws`] | as you define them |
//!
//! # Conventions
//!
//! Arcs are directed. Paths lead toward a target, unless a [`Direction`](graph::Direction) says
//! otherwise. Numbers are exact fractions, or those of any ordered [`number::Field`], such as
//! [`number::RationalFunction`] with its infinitesimal. A [`Control`] stops any long call: one that
//! takes none has a twin that does, whose name ends in `_with`.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` (default) | The `tropath` binary, and `files` |
//! | `files` | `io::Reader`: CSV, GraphML, MatrixMarket, and encodings other than UTF-8 |
//! | `petgraph` | `Digraph::from_petgraph` |
//! | `proptest` | `algebra::laws::for_all` and `paper::strategies` |
//! | `serde` | `Serialize` and `Deserialize` for weights, matrices, networks and certificates |
//! | `malachite` | That crate's `Rational` as a second [`number::Field`]; it is under the LGPL |

mod cache;
mod control;
mod error;
mod estimate;
mod hint;
pub mod limits;
mod lines;
mod queue;
mod random;

#[macro_use]
pub mod algebra;
mod closure;
pub mod cycles;
pub mod graph;
pub mod io;
pub mod linear;
pub mod number;
pub mod paper;
pub mod parametric;
pub mod paths;
pub mod polyhedra;
pub mod regions;
pub mod render;
pub mod routes;
mod solver;
pub mod spectral;
pub mod trees;
mod weights;

pub use control::Control;
pub use error::{Cycle, Error, Result};
pub use estimate::Estimate;
pub use hint::Hint;
pub use solver::{Method, Solver, TreeGraph};
pub use {num_bigint, num_rational, num_traits};

/// Carries the pages of the manual, so that their examples run as tests.
#[cfg(all(doctest, feature = "files", feature = "proptest"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/tutorial.md")]
#[doc = include_str!("../docs/custom-weights.md")]
#[doc = include_str!("../docs/sparse-stars.md")]
#[doc = include_str!("../docs/max-plus.md")]
#[doc = include_str!("../docs/paper.md")]
#[doc = include_str!("../docs/conjectures.md")]
struct Manual;

/// The names that most programs need.
pub mod prelude {
    pub use crate::algebra::{
        MinPlus, Monoid, Natural, Order, Pareto, Product, Semigroup, Semiring,
    };
    pub use crate::graph::{Digraph, Direction, Matrix, Tree};
    pub use crate::linear::{Affine, Point, Variable};
    pub use crate::number::{BigUint, Rational};
    pub use crate::parametric::{Interval, Network, ParameterBox, ParametricStar, Polynomial};
    pub use crate::paths::{dijkstra, kleene_star};
    pub use crate::routes::Trip;
    pub use crate::trees::{Ties, search};
    pub use crate::{Control, Method, Solver};
}
