//! What a weight is: the traits, their [`laws`], and the weights that come with the crate.
//!
//! The weights along a path add up in a commutative [`Monoid`], and paths are compared by a
//! partial order. That is all that the tree search needs. A [`Semiring`] also gathers
//! paths by an operation, which is what matrices, stars and their columns need. [`MinPlus`]
//! turns a totally ordered monoid into a semiring, and [`Pareto`] a partially ordered one.
//!
//! In every order here, smaller is better.
//!
//! # Design
//!
//! - Operations cannot fail and borrow their arguments, so big numbers cost no copies.
//! - Infinity is [`MinPlus::Infinity`], never a large number.
//! - The order is [`PartialOrd`] where a type has one order. Where it depends on data, as the
//!   order of affine functions depends on their box, a separate value implements [`Order`].

#[macro_use]
mod approximate;
mod compared;
mod guide;
pub mod laws;
mod monoid;
mod order;
mod semiring;
mod shared_sum;
mod speed;
mod weights;

pub(crate) use compared::{Compared, compare, greatest, least};
pub use guide::{Guide, Unguided};
pub use monoid::{Cancellative, Monoid, OrderedMonoid, OrderedSemigroup, Semigroup};
pub use order::{Natural, Order};
pub(crate) use semiring::is_idempotent;
pub use semiring::{Idempotent, Semiring};
pub(crate) use shared_sum::SharedSum;
pub(crate) use speed::Job;
pub use speed::{Number, Threads};
pub use weights::{
    boolean::Boolean,
    bottleneck::Bottleneck,
    counted::Counted,
    dual::{Dual, MaxPlus},
    k_least::KLeast,
    lexicographic::Lexicographic,
    min_plus::MinPlus,
    pareto::Pareto,
    perturbed::{Perturbed, PerturbedOrder},
    plus_times::PlusTimes,
    product::Product,
    real::Real,
    regex::Regex,
    reliability::Reliability,
};
