//! Pairs of weights in lexicographic order.

use std::cmp::Ordering;
use std::fmt;

use super::{Boolean, Reliability};
use crate::algebra::{Cancellative, MinPlus, Monoid, Order, Semigroup, Semiring, compare};
use crate::number::Field;

/// A pair in which the second weight breaks ties of the first.
///
/// The first must be [`Cancellative`]: otherwise a sum could turn a strict lead into a tie, which
/// the second would then decide the other way.
///
/// [`Reliability`], [`Boolean`] and [`MinPlus`] cancel but for their `zero()`, the weight of a path
/// that fails. They can lead a totally ordered weight. A sum with a failed pair is then the worse of
/// the two pairs, since adding their second parts would not be monotone. So the second part of a
/// failed path is the greatest among its failed arcs, and is no length.
///
/// A pair of [`Order`]s orders pairs of weights, as `Lexicographic(&parameters, Natural)` does.
///
/// If the second holds very long fractions, the first should answer [`Semigroup::quick_cmp`], as
/// the integers do.
///
/// ```
/// use tropath::{algebra::Lexicographic, prelude::*};
///
/// // Of the shortest paths, the one with the fewest arcs.
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 3)]);
/// let graph = graph.map(|&length| Lexicographic(length, 1));
/// let distances = dijkstra(&graph, "t")?.distances(&graph)?;
/// assert_eq!(distances[0], MinPlus::Finite(Lexicographic(3, 1)));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// Widest and then shortest is no such pair:
///
/// ```compile_fail,E0277
/// use tropath::{algebra::{Bottleneck, Lexicographic}, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "t", Lexicographic(Bottleneck::Capacity(5), 1))]);
/// dijkstra(&graph, "t");
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lexicographic<A, B>(pub A, pub B);

impl<A: Cancellative, B: Semigroup> Semigroup for Lexicographic<A, B> {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn overflowed(&self) -> bool {
        self.0.overflowed() || self.1.overflowed()
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        let first = self.0.quick_cmp(&other.0)?;
        if first.is_eq() { self.1.quick_cmp(&other.1) } else { Some(first) }
    }
}

impl<A: Cancellative + Monoid, B: Monoid> Monoid for Lexicographic<A, B> {
    fn neutral() -> Self {
        Self(A::neutral(), B::neutral())
    }
}

impl<A: Cancellative, B: Cancellative> Cancellative for Lexicographic<A, B> {}

/// Lets a semiring lead whose `⊙` cancels every factor but `zero()`, which is its worst weight.
macro_rules! leads_but_for_zero {
    ($first:ty $(, $($parameter:tt)+)?) => {
        impl<B: Semigroup + Ord $(, $($parameter)+)?> Semigroup for Lexicographic<$first, B> {
            fn plus(&self, other: &Self) -> Self {
                let zero = <$first>::zero();
                if self.0 != zero && other.0 != zero {
                    Self(self.0.plus(&other.0), self.1.plus(&other.1))
                } else if compare(self, other).is_ge() {
                    self.clone()
                } else {
                    other.clone()
                }
            }

            fn overflowed(&self) -> bool {
                self.0.overflowed() || self.1.overflowed()
            }

            fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(compare(&self.0, &other.0).then_with(|| compare(&self.1, &other.1)))
            }
        }

        impl<B: Monoid + Ord $(, $($parameter)+)?> Monoid for Lexicographic<$first, B> {
            fn neutral() -> Self {
                Self(<$first>::neutral(), B::neutral())
            }
        }
    };
}

leads_but_for_zero!(Boolean);
leads_but_for_zero!(super::RealReliability);
leads_but_for_zero!(Reliability<Q>, Q: Field);
leads_but_for_zero!(MinPlus<W>, W: Monoid + Cancellative + Ord);

/// The second order decides the ties of the first, which must keep `a < b` when `c` is added.
impl<A: Cancellative, B, O: Order<A>, P: Order<B>> Order<Lexicographic<A, B>>
    for Lexicographic<O, P>
{
    fn at_most(&self, a: &Lexicographic<A, B>, b: &Lexicographic<A, B>) -> bool {
        self.0.at_most(&a.0, &b.0) && (!self.0.at_most(&b.0, &a.0) || self.1.at_most(&a.1, &b.1))
    }
}

impl<A: fmt::Display, B: fmt::Display> fmt::Display for Lexicographic<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
