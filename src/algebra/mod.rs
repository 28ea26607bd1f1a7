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
//!   In the same way [`SemiringOn`] stands beside [`Semiring`].

#[macro_use]
mod approximate;
mod compared;
mod convention;
mod guide;
mod law;
pub mod laws;
mod min_plus;
mod monoid;
mod number;
mod order;
mod semiring;
mod semiring_on;
mod shared_sum;
mod threads;

pub(crate) use compared::{Compared, compare, greatest, least};
pub use convention::{Convention, Mirrored};
pub use guide::{Guide, Unguided};
pub(crate) use law::Law;
pub use min_plus::MinPlus;
pub(crate) use min_plus::write_word;
pub use monoid::{Cancellative, Group, Monoid, OrderedMonoid, OrderedSemigroup, Semigroup};
pub use number::Number;
pub use order::{Natural, Order};
pub use semiring::{Idempotent, Semiring};
pub use semiring_on::SemiringOn;
pub(crate) use semiring_on::is_idempotent;
pub(crate) use shared_sum::SharedSum;
pub(crate) use threads::Task;
pub use threads::Threads;

pub use crate::weights::{
    Boolean, Bottleneck, Counted, Dual, KLeast, LeastWalks, Lexicographic, LogWeight, MaxPlus,
    Pareto, Perturbed, PerturbedOrder, PlusTimes, Product, Real, RealPlusTimes, RealReliability,
    Regex, Reliability,
};
