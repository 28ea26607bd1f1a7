//! The volume of a polytrope.
//!
//! A *polytrope* is given by bounds `π_a - π_b ≤ c` on coordinates π, the *potentials*. Only their
//! differences matter, so n potentials span n - 1 dimensions: volume is measured with one fixed.
//! The *star* is the matrix of the tightest such bounds.
//!
//! Its facets are the edges of a graph on the potentials, and over the 2-connected blocks of that
//! graph volumes multiply. A column of the star is a vertex, and a block is the union of the
//! pyramids from there over its facets. Each facet is a polytrope with two potentials merged.
//!
//! The recursion computes *normalised* volumes: d! times the volume, in dimension d. That of a
//! pyramid is its height times that of its base, so nothing is divided until the end. The
//! *height* over a facet is `c - (π_a - π_b)` at the apex, and not the Euclidean distance.

use itertools::Itertools;

use super::thin::{self, DifferenceRange};
use crate::algebra::{Monoid, Semigroup};
use crate::cache::Cache;
use crate::control::{Pace, with_stack};
use crate::graph::blocks;
use crate::number::{
    BigInt, Field, Magnitude, Rational, Scalar, Width, bytes, encode_unsigned, reduced,
};
use crate::polyhedra::{Difference, Polytrope};
use crate::{Control, Result};

/// From this many potentials on, a block of the whole polytrope is worth trying as a thin one,
/// which is one whose graph of facets is series-parallel.
const LONG: usize = 9;

/// `[a, b]` stands for the bound on `π_a - π_b`.
type Facet = [usize; 2];

/// The recursive decomposition of a polytrope into pyramids.
pub(crate) struct Pyramids<'a, T> {
    /// Tightened to the face that is being measured.
    polytrope: Polytrope<T>,
    /// The normalised volume of each block that has been met.
    cache: &'a Cache<Rational>,
    pace: Pace,
}

impl<'a, T: Scalar> Pyramids<'a, T> {
    /// The size for the cache that [`new`](Self::new) takes.
    pub(crate) const CACHE_BYTES: usize = 1 << 29;

    /// For a bounded polytrope.
    pub(crate) fn new(
        polytrope: Polytrope<T>,
        cache: &'a Cache<Rational>,
        control: &Control,
    ) -> Self {
        Self { polytrope, cache, pace: Pace::new(control) }
    }

    /// The polytrope is that of these rows, whose bounds stand for fractions with this denominator.
    pub(crate) fn volume(mut self, rows: &[Difference<T>], denominator: i128) -> Result<Rational> {
        let members = (0..self.polytrope.size()).collect_vec();
        if self.polytrope.dimension() + 1 < members.len() {
            return Ok(Rational::neutral());
        }
        let candidates = rows.iter().map(|row| [row.from, row.to]).collect();
        let (numerator, mut divisor) = self.face(&members, candidates)?.into_raw();
        // Divide by d! and by the d-th power of the denominator.
        for factor in 1..members.len() {
            divisor = divisor * BigInt::from(denominator) * factor;
        }
        Ok(reduced(numerator, divisor))
    }

    fn bound(&self, [a, b]: Facet) -> &T {
        self.polytrope.greatest(a, b).expect("the polytrope is bounded")
    }

    /// The normalised volume in the potentials `members`. The candidates include all facets.
    fn face(&mut self, members: &[usize], mut candidates: Vec<Facet>) -> Result<Rational> {
        self.pace.advance(candidates.len())?;
        candidates.sort_unstable();
        candidates.dedup();
        candidates.retain(|&facet| self.polytrope.is_facet(facet, members.iter().copied()));

        let mut product = Rational::integer(1);
        let mut dimension = 0;
        for block in blocks(self.polytrope.size(), &candidates) {
            let facets =
                block.into_iter().map(|place| candidates[place]).sorted_unstable().collect_vec();
            let members = facets.iter().flatten().copied().sorted_unstable().dedup().collect_vec();
            let volume = self.block(&members, &facets)?;
            // Normalised volumes in dimensions d and e multiply with the factor (d + e)! / (d!·e!).
            let is_first = dimension == 0;
            let mut binomial = BigInt::from(1);
            for step in 1..members.len() {
                dimension += 1;
                binomial = binomial * dimension / step;
            }
            product =
                if is_first { volume } else { product.times(&volume).times(&binomial.into()) };
        }
        Ok(product)
    }

    /// The normalised volume of a block with these potentials and facets, both in order.
    fn block(&mut self, members: &[usize], facets: &[Facet]) -> Result<Rational> {
        // At the apex, each potential is as far below the first as it can be.
        let depth = |a: usize| self.bound([members[0], a]);
        let heights = facets
            .iter()
            .map(|&[a, b]| self.bound([a, b]).plus(depth(a)).minus(depth(b)))
            .collect_vec();
        if members.len() == 2 {
            return Ok(heights[0].plus(&heights[1]).unscaled(1));
        }
        let key = cache_key(members, facets, &heights);
        if let Some(known) = self.cache.get(&key) {
            return Ok(known);
        }
        // Nothing to undo means that no facet has been entered.
        let is_whole_polytrope = self.polytrope.mark() == 0;
        let integrated = if members.len() >= LONG && is_whole_polytrope {
            self.integrated(members, facets)?
        } else {
            None
        };
        let volume = match integrated {
            Some(volume) => volume,
            None => self.pyramids(members, facets, heights)?,
        };
        self.cache.insert(&key, volume.clone(), 64 + bytes(&volume));
        Ok(volume)
    }

    /// The normalised volume of a block by [`thin::volume`], if that applies.
    fn integrated(&mut self, members: &[usize], facets: &[Facet]) -> Result<Option<Rational>> {
        let Some(ranges) = self.integer_ranges(facets) else { return Ok(None) };
        let Some(volume) = thin::volume(&ranges, &mut self.pace)? else { return Ok(None) };
        let factorial: BigInt = (1..members.len()).map(BigInt::from).product();
        Ok(Some(volume.times(&factorial.into())))
    }

    /// The range of each difference that has a facet, if all ends are integers that splines can hold.
    fn integer_ranges(&self, facets: &[Facet]) -> Option<Vec<DifferenceRange>> {
        // A breakpoint sums one bound for each edge at most, and two breakpoints are subtracted.
        let integer = |facet| {
            let bound: i128 = self.bound(facet).to_number()?.to_integer()?;
            Magnitude::of(bound).sum_of(2 * facets.len()).fits(Width::I128).then_some(bound)
        };
        let range = |[a, b]: [usize; 2]| {
            Some(DifferenceRange { pair: [a, b], low: -integer([b, a])?, high: integer([a, b])? })
        };
        let pairs = facets.iter().map(|&[a, b]| [a.min(b), a.max(b)]).sorted_unstable().dedup();
        pairs.map(range).collect()
    }

    /// The normalised volume of a block, as `Σ height(F) · vol F` over its facets.
    fn pyramids(
        &mut self,
        members: &[usize],
        facets: &[Facet],
        heights: Vec<T>,
    ) -> Result<Rational> {
        let mut sum = Rational::neutral();
        for (&[a, b], height) in facets.iter().zip(heights) {
            if height == T::neutral() {
                continue;
            }
            // On the facet `π_a - π_b` is fixed, so one of the two potentials stands for both.
            let mark = self.polytrope.mark();
            let opposite = self.bound([a, b]).negated();
            self.polytrope.tighten(b, a, &opposite);
            let (kept, dropped) = (a.min(b), a.max(b));
            let merged = |potential: usize| if potential == dropped { kept } else { potential };
            let rest = members.iter().copied().filter(|&member| member != dropped).collect_vec();
            let candidates = facets.iter().map(|facet| facet.map(merged)).collect();
            let base = with_stack(|| self.face(&rest, candidates))?;
            self.polytrope.undo(mark);
            sum = sum.plus(&base.times(&height.unscaled(1)));
        }
        Ok(sum)
    }
}

/// Bytes that determine a block up to a translation: each facet, by the ranks of its potentials among
/// the members, and its height over the apex.
fn cache_key<T: Scalar>(members: &[usize], facets: &[Facet], heights: &[T]) -> Vec<u8> {
    let mut key = Vec::with_capacity(8 * facets.len());
    for (facet, height) in facets.iter().zip(heights) {
        for potential in facet {
            let rank = members.partition_point(|member| member < potential);
            encode_unsigned(rank as u64, &mut key);
        }
        height.encode(&mut key);
    }
    key
}

#[cfg(test)]
mod tests {
    use super::super::tests::order_simplex;
    use super::*;

    #[test]
    fn a_long_simplex_has_its_volume_on_both_sides_of_the_limit_of_splines() {
        // Its graph of facets is a cycle through all potentials.
        let dimension = LONG - 1;
        let members = (0..LONG).collect_vec();
        let factorial = Rational::integer((1..=dimension as i64).product());
        let limit = i128::MAX / (2 * LONG as i128);
        let control = Control::new();
        for (side, is_integrated) in
            [(5, true), (limit, true), (limit + 1, false), (i128::MAX, false)]
        {
            let side = Rational::from_small(side, 1);
            let power = side.pow(dimension as i32);
            let rows = order_simplex(dimension, &side);
            let facets = rows.iter().map(|row| [row.from, row.to]).collect_vec();
            let polytrope = Polytrope::new(LONG, &rows, &control).unwrap().unwrap();
            let cache = Cache::new(1 << 20);
            let mut pyramids = Pyramids::new(polytrope, &cache, &control);

            let integrated = pyramids.integrated(&members, &facets).unwrap();
            assert_eq!(integrated.as_ref(), is_integrated.then_some(&power), "{side}");
            assert_eq!(pyramids.volume(&rows, 1).unwrap(), power / &factorial, "{side}");
        }
    }
}
