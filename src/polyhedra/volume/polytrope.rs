//! The volume of a polytrope.
//!
//! Its facets are the edges of a graph on the potentials, and over the 2-connected blocks of that
//! graph volumes multiply. A column of the star is a vertex, and a block is the union of the
//! pyramids from there over its facets. Each facet is a polytrope with two potentials merged.

use itertools::Itertools;

use crate::algebra::{Monoid, Semigroup};
use crate::cache::Cache;
use crate::control::{Pace, with_stack};
use crate::graph::blocks;
use crate::number::{
    BigInt, Field, Magnitude, Rational, Scalar, Width, bytes, encode_unsigned, reduced,
};
use crate::polyhedra::{Difference, Polytrope};
use crate::{Control, Result};

/// From this many potentials on, a block of the whole polytrope is worth trying as a thin one.
const LONG: usize = 9;

/// The potentials whose difference a facet bounds.
type Edge = [usize; 2];

pub(crate) struct Pyramids<'a, T> {
    polytrope: Polytrope<T>,
    /// The volume of each block, times the factorial of its dimension.
    cache: &'a Cache<Rational>,
    pace: Pace,
}

impl<'a, T: Scalar> Pyramids<'a, T> {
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
        let (numerator, own) =
            self.face(&members, rows.iter().map(|row| [row.from, row.to]).collect())?.into_raw();
        let scale = (1..members.len())
            .fold(own, |scale, factor| scale * BigInt::from(denominator) * factor);
        Ok(reduced(numerator, scale))
    }

    fn bound(&self, [a, b]: Edge) -> &T {
        self.polytrope.greatest(a, b).expect("the polytrope is bounded")
    }

    /// The volume in these potentials, times the factorial of its dimension. The edges include the facets.
    fn face(&mut self, members: &[usize], mut edges: Vec<Edge>) -> Result<Rational> {
        self.pace.advance(edges.len())?;
        edges.sort_unstable();
        edges.dedup();
        edges.retain(|&edge| self.polytrope.is_facet(edge, members.iter().copied()));
        let (mut product, mut dimension) = (Rational::integer(1), 0);
        for block in blocks(self.polytrope.size(), &edges) {
            let edges = block.into_iter().map(|place| edges[place]).sorted_unstable().collect_vec();
            let members = edges.iter().flatten().copied().sorted_unstable().dedup().collect_vec();
            let own = self.block(&members, &edges)?;
            let (before, mut shuffles) = (dimension, BigInt::from(1));
            for step in 1..members.len() {
                dimension += 1;
                shuffles = shuffles * dimension / step;
            }
            product = if before == 0 { own } else { product.times(&own).times(&shuffles.into()) };
        }
        Ok(product)
    }

    fn block(&mut self, members: &[usize], edges: &[Edge]) -> Result<Rational> {
        let apex = |a: usize| self.bound([members[0], a]);
        let heights = edges
            .iter()
            .map(|&[a, b]| self.bound([a, b]).plus(apex(a)).minus(apex(b)))
            .collect_vec();
        if let [_, _] = members {
            return Ok(heights[0].plus(&heights[1]).unscaled(1));
        }
        let mut key = Vec::with_capacity(8 * edges.len());
        for (edge, height) in edges.iter().zip(&heights) {
            edge.iter().for_each(|own| {
                encode_unsigned(members.partition_point(|other| other < own) as u64, &mut key)
            });
            height.encode(&mut key);
        }
        if let Some(known) = self.cache.get(&key) {
            return Ok(known);
        }
        let thin = if members.len() >= LONG && self.polytrope.mark() == 0 {
            self.integrated(members, edges)?
        } else {
            None
        };
        let sum = thin.map_or_else(|| self.pyramids(members, edges, heights), Ok)?;
        self.cache.insert(&key, sum.clone(), 64 + bytes(&sum));
        Ok(sum)
    }

    fn integrated(&mut self, members: &[usize], edges: &[Edge]) -> Result<Option<Rational>> {
        // A breakpoint sums one bound for each edge at most, and two breakpoints are subtracted.
        let integer = |edge| {
            let bound: i128 = self.bound(edge).to_number()?.to_integer()?;
            Magnitude::of(bound).sum_of(2 * edges.len()).fits(Width::I128).then_some(bound)
        };
        let pairs = edges.iter().map(|&[a, b]| [a.min(b), a.max(b)]).sorted_unstable().dedup();
        let ranges: Option<Vec<_>> =
            pairs.map(|[a, b]| Some(([a, b], [-integer([b, a])?, integer([a, b])?]))).collect();
        let volume =
            ranges.map_or(Ok(None), |ranges| super::thin::volume(&ranges, &mut self.pace))?;
        Ok(volume
            .map(|own| own.times(&(1..members.len()).map(BigInt::from).product::<BigInt>().into())))
    }

    fn pyramids(&mut self, members: &[usize], edges: &[Edge], heights: Vec<T>) -> Result<Rational> {
        let mut sum = Rational::neutral();
        for (&[a, b], height) in
            edges.iter().zip(heights).filter(|(_, height)| *height != T::neutral())
        {
            let (mark, back) = (self.polytrope.mark(), self.bound([a, b]).negated());
            self.polytrope.tighten(b, a, &back);
            let merged = |own: usize| if own == a.max(b) { a.min(b) } else { own };
            let rest = members.iter().copied().filter(|&own| merged(own) == own).collect_vec();
            let base = with_stack(|| {
                self.face(&rest, edges.iter().map(|edge| edge.map(merged)).collect())
            })?;
            self.polytrope.undo(mark);
            sum = sum.plus(&base.times(&height.unscaled(1)));
        }
        Ok(sum)
    }
}
