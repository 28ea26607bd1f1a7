//! The formulas behind [`bounds`](super::bounds), in steps short enough to be stopped.

use num_traits::One;

use crate::control::Pace;
use crate::number::BigUint;
use crate::{Control, Result};

/// One product of factors up to this many bits takes milliseconds.
const QUICK_BITS: u64 = 1 << 19;

#[derive(Clone, Copy)]
pub(super) struct Formulas<'a>(pub(super) &'a Control);

impl Formulas<'_> {
    /// Karatsuba's method down to quick products.
    fn times(self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        let half = a.bits().max(b.bits()) / 128 * 64;
        if a.bits().saturating_mul(b.bits()) <= QUICK_BITS * QUICK_BITS {
            return self.0.advance(1).map(|()| a * b);
        }
        let [(a1, a0), (b1, b0)] = [a, b].map(|own| (own >> half, own - (own >> half << half)));
        let (high, low) = (self.times(&a1, &b1)?, self.times(&a0, &b0)?);
        let middle = self.times(&(a1 + a0), &(b1 + b0))? - &high - &low;
        Ok((high << (2 * half)) + (middle << half) + low)
    }

    fn power(self, base: usize, exponent: usize) -> Result<BigUint> {
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(BigUint::one(), |power, bit| {
            Ok(self.times(&power, &power)? * if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub(super) fn binomial(self, n: usize, k: usize) -> Result<BigUint> {
        n.checked_sub(k).map_or(Ok(BigUint::ZERO), |rest| self.splits(k, rest))
    }

    /// C(a+b, a), also where a + b is no `usize`.
    fn splits(self, a: usize, b: usize) -> Result<BigUint> {
        let (sum, mut pace) = (a as u128 + b as u128, Pace::new(self.0));
        (0..a.min(b)).try_fold(BigUint::one(), |own, i| {
            pace.advance(1).map(|()| own * (sum - i as u128) / (i + 1))
        })
    }

    /// Σ C(k,i)·term(i), over the i < n.
    fn binomial_sum(
        self,
        n: usize,
        k: usize,
        mut term: impl FnMut(usize) -> Result<BigUint>,
    ) -> Result<BigUint> {
        let (mut sum, mut choices) = (BigUint::ZERO, BigUint::one());
        for i in (0..=k).take(n) {
            sum += self.times(&choices, &term(i)?)?;
            choices = choices * (k - i) / (i + 1);
        }
        Ok(sum)
    }

    pub(super) fn theorem_4(self, k: usize) -> Result<BigUint> {
        self.power(2, k)
    }

    pub(super) fn remark_10_trees(self, n: usize, k: usize) -> Result<BigUint> {
        self.power(k + 1, n.saturating_sub(k + 1))
    }

    pub(super) fn remark_10_regions(self, n: usize, k: usize) -> Result<BigUint> {
        self.binomial(n.saturating_sub(1), k)
    }

    pub(super) fn lemma_14(self, k: usize) -> Result<BigUint> {
        let mut pace = Pace::new(self.0);
        (1..=k).try_fold(BigUint::one(), |own, factor| pace.advance(1).map(|()| own * factor))
    }

    pub(super) fn lemma_17(self, k: usize, l: usize) -> Result<BigUint> {
        Ok(self.lemma_14(k + l)?.min(self.power(k + l, k)?))
    }

    pub(super) fn phi(self, n: usize, k: usize) -> Result<BigUint> {
        self.binomial_sum(n, k, |i| self.power(i + 1, n - i - 1))
    }

    pub(super) fn cayley(self, n: usize) -> Result<BigUint> {
        self.power(n, n.saturating_sub(2))
    }

    pub(super) fn arc_subsets(self, n: usize, m: usize) -> Result<BigUint> {
        self.binomial(m, n.saturating_sub(1))
    }

    pub(super) fn proposition_24(self, n: usize, k: usize) -> Result<BigUint> {
        let mut falling = BigUint::one();
        self.binomial_sum(n, k, |i| {
            let next = &falling * (n - 1 - i);
            Ok(std::mem::replace(&mut falling, next))
        })
    }

    pub(super) fn proposition_24_power(self, n: usize, k: usize) -> Result<BigUint> {
        self.power(n, k)
    }

    pub(super) fn sharp_regions(self, n: usize, k: usize) -> Result<BigUint> {
        self.splits(n.saturating_sub(1), k)
    }
}
