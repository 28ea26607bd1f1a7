//! Sums of infinitesimals `0 < ε₀ ≪ ε₁ ≪ …`, which break the ties between perturbed weights.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use itertools::Itertools;

use crate::algebra::SharedSum;

/// A sum of infinitesimals, by their indices. An index may come several times.
///
/// The greatest index that one of two sums has more often decides their order. A sum is a linked
/// list, the newest summand first, and shares its tail with the sum that it extends. Each summand
/// can skip a *run*, itself and some earlier ones, as in Myers's random-access stack. So the
/// greatest index before a shared tail takes O(log n) steps. If two sums tie in that, all their
/// unshared indices are sorted.
#[derive(Clone, Default)]
pub(super) struct Epsilons(SharedSum<Summand>);

/// One ε, at the start of a run whose length is 2^k − 1.
#[derive(Clone)]
struct Summand {
    index: usize,
    greatest_of_run: usize,
    after_run: SharedSum<Summand>,
}

impl Epsilons {
    /// This sum plus `ε_index`.
    pub(super) fn and(self, index: usize) -> Self {
        // Two runs of one length join the new summand in a longer run.
        let summand = if let Some((first, _)) = self.0.split()
            && let Some((second, _)) = first.after_run.split()
            && self.0.len() + second.after_run.len() == 2 * first.after_run.len()
        {
            let greatest_of_run = index.max(first.greatest_of_run).max(second.greatest_of_run);
            Summand { index, greatest_of_run, after_run: second.after_run.clone() }
        } else {
            Summand { index, greatest_of_run: index, after_run: self.0.clone() }
        };
        Self(self.0.and(summand))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (short, long) =
            if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        short.indices().fold(long.clone(), Self::and)
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        self.0.summands().map(|summand| summand.index)
    }

    /// For each of the two, the greatest index outside what they share in memory.
    fn greatest_unshared(&self, other: &Self) -> [Option<usize>; 2] {
        let mut rests = [&self.0, &other.0];
        let mut greatest = [None; 2];
        while !rests[0].is(rests[1]) {
            let longer = usize::from(rests[0].len() < rests[1].len());
            let Some((summand, rest)) = rests[longer].split() else { break };
            let shorter = rests[1 - longer];
            // Lists of one length have runs of one length.
            let is_run_unshared = match shorter.split() {
                Some((rival, _)) if shorter.len() == rests[longer].len() => {
                    !summand.after_run.is(&rival.after_run)
                }
                _ => summand.after_run.len() >= shorter.len(),
            };
            if is_run_unshared {
                greatest[longer] = greatest[longer].max(Some(summand.greatest_of_run));
                rests[longer] = &summand.after_run;
            } else {
                greatest[longer] = greatest[longer].max(Some(summand.index));
                rests[longer] = rest;
            }
        }
        greatest
    }
}

impl Ord for Epsilons {
    fn cmp(&self, other: &Self) -> Ordering {
        let [left, right] = self.greatest_unshared(other);
        left.cmp(&right).then_with(|| {
            // With the greatest first, the order of lists is the order of their sums.
            let [left, right] = self.0.unshared(&other.0).map(|summands| {
                summands.iter().map(|summand| summand.index).sorted_unstable().rev().collect_vec()
            });
            left.cmp(&right)
        })
    }
}

impl PartialOrd for Epsilons {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Epsilons {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Epsilons {}

impl Hash for Epsilons {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.indices().sorted_unstable().collect_vec().hash(state);
    }
}

impl fmt::Debug for Epsilons {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.indices().sorted_unstable()).finish()
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::Epsilons;
    use crate::random::Random;

    #[test]
    fn sums_along_a_tree_compare_as_their_sorted_indices() {
        let mut random = Random::new(1);
        for indices in [5, 1000] {
            let mut sums = vec![Epsilons::default()];
            for _ in 0..300 {
                let parent = sums.len() - 1 - random.below(sums.len().min(4));
                sums.push(sums[parent].clone().and(random.below(indices)));
            }
            let sorted = |sum: &Epsilons| sum.indices().sorted().rev().collect_vec();
            let lists = sums.iter().map(sorted).collect_vec();
            for (a, b) in (0..sums.len()).cartesian_product(0..sums.len()) {
                assert_eq!(sums[a].cmp(&sums[b]), lists[a].cmp(&lists[b]));
            }
        }
    }
}
