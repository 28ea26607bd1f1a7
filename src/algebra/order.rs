//! Orders that are values, so that they can depend on data.

use std::cmp::Ordering;

/// An order on the weights `W`, such as the order of functions on a
/// [`ParameterBox`](crate::parametric::ParameterBox).
///
/// Two weights are *tied* if each is at most the other. They need not be `==`.
///
/// # Laws
///
/// - reflexive: `a ≤ a`
/// - transitive: if `a ≤ b` and `b ≤ c` then `a ≤ c`
/// - monotone: if `a ≤ b` then `a + c ≤ b + c`
///
/// [`laws::order`](super::laws::order) checks them.
pub trait Order<W> {
    /// Whether `a ≤ b`.
    fn at_most(&self, a: &W, b: &W) -> bool;

    /// Whether `a ≤ b` and the two are not tied.
    fn less(&self, a: &W, b: &W) -> bool {
        self.at_most(a, b) && !self.at_most(b, a)
    }

    /// How `a` relates to `b`; `None` if they are incomparable.
    fn compare(&self, a: &W, b: &W) -> Option<Ordering> {
        match (self.at_most(a, b), self.at_most(b, a)) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }
}

/// The order that a type has by itself: its [`PartialOrd`]. As a [`SemiringOn`](super::SemiringOn)
/// it is the type's own [`Semiring`](super::Semiring).
///
/// On fractions that agree in thousands of digits, that order can overflow the stack; see
/// [`quick_cmp`](super::Semigroup::quick_cmp).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Natural;

impl<W: PartialOrd> Order<W> for Natural {
    fn at_most(&self, a: &W, b: &W) -> bool {
        a <= b
    }
}

impl<W, O: Order<W> + ?Sized> Order<W> for &O {
    fn at_most(&self, a: &W, b: &W) -> bool {
        (**self).at_most(a, b)
    }
}
