//! Path weights with separated variables, compactly: a number and a bit set.

use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::algebra::{Cancellative, Guide, Monoid, Order, Semigroup};
use crate::number::{Scalar, encode_unsigned};

/// A set of variables, by their places in the box.
pub(crate) trait VariableSet:
    Clone + Default + Eq + Hash + Debug + Send + Sync + 'static
{
    /// The set of just this variable.
    fn single(variable: usize) -> Self;

    /// Word `index` of the bits; those past the last are zero.
    fn word(&self, index: usize) -> u64;

    fn word_count(&self) -> usize;

    /// Combines the sets word by word, by an `f` with `f(0, 0) = 0`.
    fn combine(&self, other: &Self, f: impl Fn(u64, u64) -> u64) -> Self;

    fn contains(&self, variable: usize) -> bool {
        self.word(variable / 64) >> (variable % 64) & 1 == 1
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        (0..self.word_count())
            .flat_map(|index| bits(self.word(index)).map(move |bit| 64 * index + bit))
    }

    /// Appends the members, counted from 1, and then a zero.
    fn encode(&self, bytes: &mut Vec<u8>) {
        for variable in self.members() {
            encode_unsigned(variable as u64 + 1, bytes);
        }
        bytes.push(0);
    }
}

/// The places of the ones, the lowest first.
#[inline]
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(bit)
    })
}

/// For at most 64 variables.
impl VariableSet for u64 {
    fn single(variable: usize) -> Self {
        1 << variable
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        if index == 0 { *self } else { 0 }
    }

    #[inline]
    fn word_count(&self) -> usize {
        1
    }

    #[inline]
    fn combine(&self, other: &Self, f: impl Fn(u64, u64) -> u64) -> Self {
        f(*self, *other)
    }
}

/// A bit set for any number of variables. The last word is never zero, so equal sets are `==`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct WideSet(SmallVec<[u64; 2]>);

impl VariableSet for WideSet {
    fn single(variable: usize) -> Self {
        Self(std::iter::repeat_n(0, variable / 64).chain([1 << (variable % 64)]).collect())
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    #[inline]
    fn word_count(&self) -> usize {
        self.0.len()
    }

    fn combine(&self, other: &Self, f: impl Fn(u64, u64) -> u64) -> Self {
        let word = |index| f(self.word(index), other.word(index));
        let last = (0..self.0.len().max(other.0.len())).rfind(|&index| word(index) != 0);
        Self((0..last.map_or(0, |last| last + 1)).map(word).collect())
    }
}

/// The function `lowest + Σ (x - λ(x))` over the variables in a set.
///
/// A walk that repeats a variable counts it once. That is harmless: such a walk is still at least
/// the path without its cycle.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Label<T, V> {
    pub(crate) lowest: T,
    pub(crate) variables: V,
}

impl<T: Scalar, V: VariableSet> Semigroup for Label<T, V> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self {
            lowest: self.lowest.plus(&other.lowest),
            variables: self.variables.combine(&other.variables, |a, b| a | b),
        }
    }
}

impl<T: Scalar, V: VariableSet> Monoid for Label<T, V> {
    fn neutral() -> Self {
        Self { lowest: T::neutral(), variables: V::default() }
    }
}

// On paths, which is all that is ever compared.
impl<T: Scalar, V: VariableSet> Cancellative for Label<T, V> {}

/// The box as an order on labels: `μ - λ` for each variable, or `None` if that is infinite.
#[derive(Debug, Clone)]
pub(crate) struct Widths<T>(pub(crate) Arc<[Option<T>]>);

/// `f ≤ g` exactly if `f`, with the variables that only it has at their upper bounds, is at most
/// the lowest value of `g`.
impl<T: Scalar, V: VariableSet> Order<Label<T, V>> for Widths<T> {
    #[inline]
    fn at_most(&self, f: &Label<T, V>, g: &Label<T, V>) -> bool {
        if f.lowest > g.lowest {
            return false;
        }
        let mut lead = g.lowest.minus(&f.lowest);
        for index in 0..f.variables.word_count() {
            for bit in bits(f.variables.word(index) & !g.variables.word(index)) {
                match &self.0[64 * index + bit] {
                    Some(width) if *width <= lead => lead = lead.minus(width),
                    _ => return false,
                }
            }
        }
        true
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
                weight.lowest.minus(&shared.lowest).encode(key);
                weight
                    .variables
                    .combine(&shared.variables, |word, common| word & !common)
                    .encode(key);
            }
        }
        true
    }
}
