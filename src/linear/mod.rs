//! Named variables, points and affine functions: the vocabulary of polyhedra and of parametric
//! weights.

mod affine;
mod budget;
pub(crate) mod expression;
mod minimum;
mod operators;
mod point;
mod variable;

pub use affine::Affine;
pub(crate) use budget::Budget;
pub use point::Point;
pub use variable::Variable;
