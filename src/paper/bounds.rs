//! The paper's bounds, as exact integers.
//!
//! Here n and m count the nodes and arcs of the part that reaches the target, and k its variables.

use num_traits::{One, Pow};

use crate::number::BigUint;

fn power(base: usize, exponent: usize) -> BigUint {
    Pow::pow(BigUint::from(base), exponent)
}

/// C(n, 0), C(n, 1), …, C(n, n).
fn binomials(n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::one(), move |own, i| {
        let next = &*own * (n - i) / (i + 1);
        Some(std::mem::replace(own, next))
    })
}

pub(super) fn binomial(n: usize, k: usize) -> BigUint {
    n.checked_sub(k).and_then(|rest| binomials(n).nth(k.min(rest))).unwrap_or_default()
}

/// 2^k: pairwise incomparable shortest paths between two nodes (Theorem 4).
pub fn theorem_4(k: usize) -> BigUint {
    power(2, k)
}

/// (k+1)^(n−k−1): trees, when all variable arcs end at the target (Remark 10).
pub fn remark_10_trees(n: usize, k: usize) -> BigUint {
    power(k + 1, n.saturating_sub(k + 1))
}

/// C(n−1, k): regions, when all variable arcs end at the target (Remark 10).
pub fn remark_10_regions(n: usize, k: usize) -> BigUint {
    binomial(n.saturating_sub(1), k)
}

/// k!: trees, when the variable arcs form a matching (Lemma 14).
pub fn lemma_14(k: usize) -> BigUint {
    (1..=k).map(BigUint::from).product()
}

/// min{(k+ℓ)!, (k+ℓ)^k}: trees, with ℓ more variable arcs than in Lemma 14 (Lemma 17).
pub fn lemma_17(k: usize, l: usize) -> BigUint {
    lemma_14(k + l).min(power(k + l, k))
}

/// Φ(n,k) = Σ C(k,i)·(i+1)^(n−i−1): trees (Theorem 18).
///
/// The terms with i ≥ n are left out. They are no integers, and no tree has that many active
/// variables.
pub fn phi(n: usize, k: usize) -> BigUint {
    binomials(k).zip(0..n).map(|(choices, i)| choices * power(i + 1, n - i - 1)).sum()
}

/// n^(n−2): trees, without parallel arcs (Theorem 18).
pub fn cayley(n: usize) -> BigUint {
    power(n, n.saturating_sub(2))
}

/// C(m, n−1): trees (Theorem 18).
pub fn arc_subsets(n: usize, m: usize) -> BigUint {
    binomial(m, n.saturating_sub(1))
}

/// Σ C(k,i)·(n−1)!/(n−i−1)!: regions (the left side of Proposition 24).
pub fn proposition_24(n: usize, k: usize) -> BigUint {
    let falling = (0..n).rev().scan(BigUint::one(), |own, factor| {
        let next = &*own * factor;
        Some(std::mem::replace(own, next))
    });
    binomials(k).zip(falling).map(|(choices, orders)| choices * orders).sum()
}

/// n^k: regions (the right side of Proposition 24).
pub fn proposition_24_power(n: usize, k: usize) -> BigUint {
    power(n, k)
}
