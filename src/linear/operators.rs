//! `+`, `-` and `*` for affine functions, by value and by reference.

use std::ops::{Add, Mul, Neg, Sub};

use super::Affine;
use crate::algebra::Semigroup;
use crate::number::Field;

/// Implements an operator by a method, for all four ways to pass its operands.
macro_rules! operator {
    ($trait:ident, $name:ident, $method:ident, $right:ty) => {
        operator!($trait, $name, $method, $right, Affine<Q>);
        operator!($trait, $name, $method, $right, &Affine<Q>);
        operator!($trait, $name, $method, &$right, Affine<Q>);
        operator!($trait, $name, $method, &$right, &Affine<Q>);
    };
    ($trait:ident, $name:ident, $method:ident, $right:ty, $left:ty) => {
        impl<Q: Field> $trait<$right> for $left {
            type Output = Affine<Q>;

            fn $name(self, other: $right) -> Affine<Q> {
                self.$method(&other)
            }
        }
    };
}

operator!(Add, add, plus, Affine<Q>);
operator!(Sub, sub, minus, Affine<Q>);

impl<Q: Field> Mul<&Q> for &Affine<Q> {
    type Output = Affine<Q>;

    fn mul(self, factor: &Q) -> Affine<Q> {
        self.times(factor)
    }
}

impl<Q: Field> Mul<Q> for Affine<Q> {
    type Output = Self;

    fn mul(self, factor: Q) -> Self {
        self.times(&factor)
    }
}

impl<Q: Field> Neg for &Affine<Q> {
    type Output = Affine<Q>;

    fn neg(self) -> Affine<Q> {
        self.negated()
    }
}

impl<Q: Field> Neg for Affine<Q> {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}
