//! What the search can use to go faster, where a weight offers more than an order.

use crate::algebra::{Compared, Monoid, Order};
use crate::linear::Affine;
use crate::number::{Field, Scalar};
use crate::parametric::{Label, ParameterBox, VariableSet, Widths};

/// An order with hints. No hint changes which distance vectors are found.
pub(crate) trait Guide<W>: Order<W> {
    /// The look-ahead takes weights by increasing rank.
    type Rank: Ord;

    fn rank(&self, weight: &W) -> Self::Rank;

    /// A weight that is at most both.
    fn meet(&self, a: &W, b: &W) -> W;

    /// Appends bytes that are equal for two lists only if the search treats them alike, and
    /// returns whether it can.
    fn encode<'a>(&self, weights: impl Iterator<Item = &'a W> + Clone, key: &mut Vec<u8>) -> bool
    where
        W: 'a;
}

/// Any order, without hints.
pub(super) struct Plain<O>(pub(super) O);

impl<W, O: Order<W>> Order<W> for Plain<O> {
    fn at_most(&self, a: &W, b: &W) -> bool {
        self.0.at_most(a, b)
    }
}

impl<W: Monoid, O: Order<W>> Guide<W> for Plain<O> {
    type Rank = ();

    fn rank(&self, _: &W) {}

    fn meet(&self, _: &W, _: &W) -> W {
        W::neutral()
    }

    fn encode<'a>(&self, _: impl Iterator<Item = &'a W>, _: &mut Vec<u8>) -> bool
    where
        W: 'a,
    {
        false
    }
}

impl<T: Scalar, V: VariableSet> Guide<Label<T, V>> for Widths<T> {
    type Rank = T;

    #[inline]
    fn rank(&self, weight: &Label<T, V>) -> T {
        weight.lowest.clone()
    }

    #[inline]
    fn meet(&self, a: &Label<T, V>, b: &Label<T, V>) -> Label<T, V> {
        let variables = a.variables.combine(&b.variables, |a, b| a & b);
        Label { lowest: (&a.lowest).min(&b.lowest).clone(), variables }
    }

    /// What all weights share cancels in every comparison, so it is left out.
    fn encode<'a>(
        &self,
        weights: impl Iterator<Item = &'a Label<T, V>> + Clone,
        key: &mut Vec<u8>,
    ) -> bool {
        if let Some(shared) = weights.clone().cloned().reduce(|a, b| self.meet(&a, &b)) {
            for weight in weights {
                weight.lowest.sub(&shared.lowest).encode(key);
                weight.variables.combine(&shared.variables, |own, all| own & !all).encode(key);
            }
        }
        true
    }
}

impl<Q: Field> Guide<Affine<Q>> for &ParameterBox<Q> {
    type Rank = Option<Compared<Q>>;

    fn rank(&self, weight: &Affine<Q>) -> Self::Rank {
        self.minimum(weight).map(Compared)
    }

    fn meet(&self, a: &Affine<Q>, b: &Affine<Q>) -> Affine<Q> {
        self.rank(a)
            .min(self.rank(b))
            .map_or_else(Affine::neutral, |least| Affine::constant(least.0))
    }

    fn encode<'a>(&self, weights: impl Iterator<Item = &'a Affine<Q>>, key: &mut Vec<u8>) -> bool {
        weights.for_each(|weight| key.extend(format!("{weight};").bytes()));
        true
    }
}
