//! Exact volumes, as sums of pyramids over facets.
//!
//! A system of differences is measured by `polytrope`, which hands long series-parallel blocks to
//! `thin`. Any other system is measured by `polytope`. See `docs/trips.md`, "Volumes and probabilities".

mod polytope;
mod polytrope;
mod spline;
mod thin;

use itertools::Itertools;

pub(crate) use polytrope::Pyramids;

use super::differences::DifferenceSystem;
use super::{Difference, Polytrope, Relation, System};
use crate::algebra::Compared;
use crate::cache::Cache;
use crate::number::{
    Big, Field, Rational, Scalar, Scaled, Width, as_rational, narrowest, with_width,
};
use crate::{Control, Error, Result};

impl<Q: Field> System<Q> {
    /// The volume of the solution set, in the space of all its variables. It is zero if the set is
    /// flat or empty.
    ///
    /// Groups of variables that no row joins are measured apart. Where every row bounds a variable
    /// or a difference of two, no linear program is needed. The cost can grow exponentially with the
    /// number of variables, as the problem is #P-hard.
    ///
    /// # Errors
    ///
    /// If the set is unbounded, the system is beyond the [`limits`](crate::limits), or the work is
    /// stopped.
    ///
    /// ```
    /// use tropath::{Control, polyhedra::System};
    ///
    /// let simplex: System = "x >= 0, y >= 0, z >= 0, x + y + z <= 1".parse()?;
    /// assert_eq!(simplex.volume(&Control::new())?.to_string(), "1/6");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn volume(&self, control: &Control) -> Result<Q> {
        self.check_size()?;
        if let Some(rows) = self.differences(control)?
            && let Some(volume) = of_differences(self.variables().len() + 1, rows, control)?
        {
            return Ok(Q::from_rational(&volume));
        }
        if let Some(variable) = self.unbounded_variable(control)? {
            return Err(Error::invalid(format!(
                "a volume needs a bounded set, but `{variable}` is unbounded"
            )));
        }
        self.bounded_volume(control)
    }

    /// The volume of a set that is known to be bounded.
    pub(crate) fn bounded_volume(&self, control: &Control) -> Result<Q> {
        if !self.interior().has_point(control)? {
            return Ok(Q::neutral());
        }
        polytope::volume(self, control)
    }

    /// The rows, if each is a weak and rational bound on a variable or on a difference.
    fn differences(&self, control: &Control) -> Result<Option<Vec<Difference<Big>>>> {
        if self.constraints().iter().any(|row| row.relation() != Relation::AtMost) {
            return Ok(None);
        }
        let Some(system) = DifferenceSystem::new(self, control)? else { return Ok(None) };
        let rational = |Difference { from, to, bound }| {
            Some(Difference { from, to, bound: Compared(as_rational(bound)?) })
        };
        Ok(system.closed().map(rational).collect())
    }
}

/// The volume of a system of differences in `size` potentials; `None` if it is unbounded.
fn of_differences(
    size: usize,
    rows: Vec<Difference<Big>>,
    control: &Control,
) -> Result<Option<Rational>> {
    let bounds = rows.iter().map(|row| &row.bound.0).collect();
    let (bounds, [denominator]) = narrowest([bounds], |[scaled]| width_for(scaled));
    with_width!(bounds, [bounds] => {
        let scaled_rows = rows
            .iter()
            .zip(bounds)
            .map(|(row, bound)| Difference { from: row.from, to: row.to, bound })
            .collect_vec();
        of_scaled_differences(size, &scaled_rows, denominator, control)
    })
}

/// Each entry of the star, also on a face, is at most the sum of all bounds. A height sums three.
fn width_for(bounds: &Scaled) -> Width {
    bounds.total().sum_of(16).width()
}

/// [`of_differences`], for bounds that stand for fractions with this denominator.
fn of_scaled_differences<T: Scalar>(
    size: usize,
    rows: &[Difference<T>],
    denominator: i128,
    control: &Control,
) -> Result<Option<Rational>> {
    let Some(polytrope) = Polytrope::new(size, rows, control)? else {
        return Ok(Some(Rational::default()));
    };
    let is_bounded =
        (0..size).all(|a| polytrope.greatest(a, 0).is_some() && polytrope.greatest(0, a).is_some());
    if !is_bounded {
        return Ok(None);
    }
    let cache = Cache::new(Pyramids::<T>::CACHE_BYTES);
    Pyramids::new(polytrope, &cache, control).volume(rows, denominator).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `0 = π_0 ≤ π_1 ≤ … ≤ π_d ≤ side`, whose volume is `side^d / d!`.
    pub(super) fn order_simplex(dimension: usize, side: &Rational) -> Vec<Difference<Big>> {
        let step = |a| Difference { from: a, to: a + 1, bound: Compared(Rational::integer(0)) };
        let last = Difference { from: dimension, to: 0, bound: Compared(side.clone()) };
        (0..dimension).map(step).chain([last]).collect()
    }

    #[test]
    fn a_simplex_has_its_volume_on_both_sides_of_each_width() {
        let long = i128::from(i64::MAX);
        for (numerator, width) in [
            (long / 16, Width::I64),
            (long / 16 + 1, Width::I128),
            (long, Width::I128),
            (i128::MAX / 16, Width::I128),
            (i128::MAX / 16 + 1, Width::Big),
            (i128::MAX, Width::Big),
        ] {
            // 11 divides none of the numerators, so scaling gives them back.
            for denominator in [1, 11] {
                let side = Rational::from_small(numerator, denominator);
                let rows = order_simplex(3, &side);
                let scaled = Scaled::new(rows.iter().map(|row| row.bound.0.to_small())).unwrap();
                assert_eq!(width_for(&scaled), width, "{side}");
                let volume = of_differences(4, rows, &Control::new()).unwrap();
                assert_eq!(volume, Some(side.pow(3) / Rational::integer(6)), "{side}");
            }
        }
    }
}
