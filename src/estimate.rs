//! Probabilities that come from random draws.

use std::collections::HashMap;
use std::hash::Hash;

use crate::{Control, Error, Result};

/// How often something happened in seeded draws. Nothing about it is exact but that count.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Estimate {
    hits: usize,
    draws: usize,
}

impl Estimate {
    pub(crate) fn check(draws: usize) -> Result<()> {
        if draws == 0 { Err(Error::invalid("an estimate needs at least one draw")) } else { Ok(()) }
    }

    /// The outcomes, the most frequent first. Of those with the same key, the first stands for all.
    pub(crate) fn ranked<T, K: Hash + Eq>(
        hits: impl IntoIterator<Item = (T, usize)>,
        key: impl Fn(&T) -> K,
        draws: usize,
        control: &Control,
    ) -> Result<Vec<(T, Self)>> {
        let (mut ranked, mut places) = (Vec::new(), HashMap::new());
        for (outcome, hits) in hits {
            control.advance(1)?;
            let place = *places.entry(key(&outcome)).or_insert_with(|| {
                ranked.push((outcome, Self { hits: 0, draws }));
                ranked.len() - 1
            });
            ranked[place].1.hits += hits;
        }
        ranked.sort_by_key(|(_, estimate)| std::cmp::Reverse(estimate.hits));
        Ok(ranked)
    }

    /// The number of draws in which it happened.
    pub fn hits(self) -> usize {
        self.hits
    }

    /// Their share of all draws.
    pub fn value(self) -> f64 {
        self.hits as f64 / self.draws as f64
    }

    /// The ends of Wilson's 95% interval for the probability.
    pub fn interval(self) -> [f64; 2] {
        const QUANTILE: f64 = 1.959_963_984_540_054;
        let (share, weight) = (self.value(), QUANTILE * QUANTILE / self.draws as f64);
        let radius = (weight * share * (1.0 - share) + weight * weight / 4.0).sqrt();
        let [low, high] =
            [-radius, radius].map(|step| (share + weight / 2.0 + step) / (1.0 + weight));
        [low.clamp(0.0, share), high.clamp(share, 1.0)]
    }
}
