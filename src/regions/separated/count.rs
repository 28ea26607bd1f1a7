//! Counting regions without listing them: choices add, and independent subproblems multiply.
//!
//! A subproblem that comes again is taken from the cache. See `docs/algorithms.md`, "Regions are
//! counted by parts".

use rayon::prelude::*;

use super::components::Component;
use super::subproblem::{Factors, Subproblem};
use crate::cache::Cache;
use crate::control::{Pace, with_stack};
use crate::number::{BigUint, Scalar};
use crate::{Control, Result};

/// A subproblem with fewer potentials is not worth sharing between threads.
const SHARED_POTENTIALS: usize = 12;
/// Nor is one that lies under this many shared ones.
const SHARED_DEPTH: usize = 8;

/// The number of regions: the product of the counts of the components.
pub(super) fn regions<T: Scalar>(
    components: &[Component<T>],
    cache: &Cache,
    control: &Control,
) -> Result<BigUint> {
    let counter = RegionCounter { cache, control };
    let mut pace = Pace::new(control);
    let mut count = BigUint::from(1_u8);
    for component in components {
        count *= counter.product(Subproblem::whole(component), &mut pace, 0)?;
    }
    Ok(count)
}

/// What all levels and threads of the recursion share.
struct RegionCounter<'a> {
    cache: &'a Cache,
    control: &'a Control,
}

impl RegionCounter<'_> {
    /// The count of any subproblem. `depth` is the number of shared ones above it.
    fn product<T: Scalar>(
        &self,
        whole: Subproblem<T>,
        pace: &mut Pace,
        depth: usize,
    ) -> Result<BigUint> {
        let Some(Factors { known, open }) = whole.split(pace)? else { return Ok(BigUint::ZERO) };
        let mut count = known;
        for factor in &open {
            count *= with_stack(|| self.sum(factor, pace, depth))?;
        }
        Ok(count)
    }

    /// The count of a subproblem that does not split.
    fn sum<T: Scalar>(
        &self,
        problem: &Subproblem<T>,
        pace: &mut Pace,
        depth: usize,
    ) -> Result<BigUint> {
        let key = problem.key(pace)?;
        if let Some(count) = self.cache.get(&key) {
            return Ok(count);
        }

        let branches = problem.branches(pace)?;
        let is_shared = problem.potential_count() >= SHARED_POTENTIALS && depth < SHARED_DEPTH;
        let count: BigUint = if is_shared {
            let count_of = |branch| self.product(branch, &mut Pace::new(self.control), depth + 1);
            branches.into_par_iter().map(count_of).sum::<Result<_>>()?
        } else {
            let count_of = |branch| self.product(branch, pace, depth);
            branches.into_iter().map(count_of).sum::<Result<_>>()?
        };
        self.cache.insert(&key, count.clone(), count.bits() as usize / 8);
        Ok(count)
    }
}
