//! A workbench for the paper's theorems.
//!
//! [`bounds`] and [`hypotheses`] are the statements' parts, and a [`Report`] holds them against one
//! network. [`families`] and [`scenarios`] make networks; a [`Sweep`] tries all small ones, and with
//! the feature `proptest`, `strategies` draws random ones that shrink; [`minimize`](fn@minimize)
//! makes any counterexample small. [`Maxima`] are proved over all weights.
//! [`claims`] recomputes the paper, and our own statements.
//!
//! ```
//! use tropath::paper::{bounds, families};
//! use tropath::prelude::*;
//!
//! let network = families::example_15(4)?;
//! assert_eq!(Solver::new(&network)?.count_trees("t")?, bounds::lemma_14(4));
//! # Ok::<(), tropath::Error>(())
//! ```

pub mod bounds;
mod claims;
mod complete_graph;
pub mod families;
mod formulas;
pub mod hypotheses;
mod maxima;
mod minimize;
mod report;
pub mod scenarios;
#[cfg(feature = "proptest")]
pub mod strategies;
mod subset_sums;
mod sweep;

pub use claims::{Claim, Verdict, claims, table_1};
pub use maxima::{Maxima, Maximum};
pub use minimize::{Minimized, minimize};
pub use report::{Bound, Report};
pub use sweep::{Extremal, Sweep, Trial};
