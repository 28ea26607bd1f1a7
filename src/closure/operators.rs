//! `+` and `*` for ⊕ and ⊙ of matrices, and for products with vectors.

use std::ops::{Add, Mul};

use crate::Result;
use crate::algebra::Semiring;
use crate::graph::Matrix;

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Implements an operator by a method, for the matrix by value and by reference on its left.
macro_rules! operator {
    ($trait:ident, $operator:ident, $method:ident, $output:ty, $doc:literal, $($right:ty),+) => {$(
        operator!(@one $trait, $operator, $method, $output, $doc, Matrix<S>, $right);
        operator!(@one $trait, $operator, $method, $output, $doc, &Matrix<S>, $right);
    )+};
    (@one $trait:ident, $operator:ident, $method:ident, $output:ty, $doc:literal, $left:ty, $right:ty) => {
        #[doc = $doc]
        ///
        /// # Panics
        ///
        /// Where that gives an error, as for sizes that differ.
        impl<S: Semiring> $trait<$right> for $left {
            type Output = $output;

            #[track_caller]
            fn $operator(self, other: $right) -> $output {
                or_panic(self.$method(&other))
            }
        }
    };
}

operator!(Add, add, oplus, Matrix<S>, "[`Matrix::oplus`].", Matrix<S>, &Matrix<S>);
operator!(Mul, mul, odot, Matrix<S>, "[`Matrix::odot`].", Matrix<S>, &Matrix<S>);
operator!(Mul, mul, odot_vector, Vec<S>, "[`Matrix::odot_vector`].", Vec<S>, &Vec<S>, &[S]);
