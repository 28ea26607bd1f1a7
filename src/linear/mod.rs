//! Named variables, points and affine functions: the vocabulary of polyhedra and of parametric
//! weights.

mod affine;
pub(crate) mod expression;
mod operators;
mod point;
mod variable;

pub use affine::Affine;
pub use point::Point;
pub use variable::Variable;
