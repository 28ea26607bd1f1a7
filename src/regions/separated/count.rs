//! Counting regions without listing them: choices add, and independent parts multiply.

use rayon::prelude::*;

use super::groups::Group;
use super::part::Part;
use crate::cache::Cache;
use crate::control::{Pace, with_stack};
use crate::number::{BigUint, Scalar};
use crate::{Control, Result};

/// A part with fewer potentials is not worth sharing between threads.
const SHARED_POTENTIALS: usize = 12;
/// Nor is one that lies under this many shared ones.
const SHARED_DEPTH: usize = 8;

struct Counter<'a> {
    cache: &'a Cache,
    control: &'a Control,
}

pub(super) fn regions<T: Scalar>(
    groups: &[Group<T>],
    cache: &Cache,
    control: &Control,
) -> Result<BigUint> {
    let (counter, mut pace) = (Counter { cache, control }, Pace::new(control));
    let mut count = BigUint::from(1_u8);
    for group in groups {
        count *= counter.product(Part::whole(group), &mut pace, 0)?;
    }
    Ok(count)
}

impl Counter<'_> {
    fn product<T: Scalar>(&self, whole: Part<T>, pace: &mut Pace, depth: usize) -> Result<BigUint> {
        let Some((factor, parts)) = whole.split(pace)? else { return Ok(BigUint::ZERO) };
        parts.iter().try_fold(factor, |product, part| {
            Ok(product * with_stack(|| self.sum(part, pace, depth))?)
        })
    }

    fn sum<T: Scalar>(&self, part: &Part<T>, pace: &mut Pace, depth: usize) -> Result<BigUint> {
        let key = part.key(pace)?;
        if let Some(count) = self.cache.get(&key) {
            return Ok(count);
        }

        let branches = part.branches(pace)?;
        let count: BigUint = if part.potential_count() >= SHARED_POTENTIALS && depth < SHARED_DEPTH
        {
            branches
                .into_par_iter()
                .map(|own| self.product(own, &mut Pace::new(self.control), depth + 1))
                .sum::<Result<_>>()?
        } else {
            branches.into_iter().map(|own| self.product(own, pace, depth)).sum::<Result<_>>()?
        };
        self.cache.insert(&key, count.clone(), count.bits() as usize / 8);
        Ok(count)
    }
}
