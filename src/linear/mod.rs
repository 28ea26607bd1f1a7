//! Named variables, points and affine functions: the vocabulary of polyhedra and of parametric
//! weights.

mod affine;
mod budget;
mod context;
pub(crate) mod expression;
mod foreign_numbers;
mod minimum;
mod operators;
mod point;
mod variable;
mod vocabulary;

pub use affine::Affine;
pub(crate) use budget::Budget;
pub(crate) use context::Context;
pub use point::Point;
pub use variable::Variable;
use vocabulary::Vocabulary;
