//! Exact volumes, as sums of pyramids over facets.

mod polytope;
mod polytrope;
mod spline;
mod thin;

use itertools::Itertools;

pub(crate) use polytrope::Pyramids;

use super::differences::DifferenceSystem;
use super::{Difference, Goal, Optimum, Polytrope, Relation, System};
use crate::algebra::Compared;
use crate::cache::Cache;
use crate::number::{Big, Field, Rational, Scalar, as_rational, narrowest, with_width};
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
        for variable in self.variables() {
            for goal in [Goal::Maximize, Goal::Minimize] {
                if let Optimum::Unbounded { .. } =
                    self.optimize_with(&goal(variable.clone().into()), control)?
                {
                    return Err(Error::invalid(format!(
                        "a volume needs a bounded set, but `{variable}` is unbounded"
                    )));
                }
            }
        }
        self.bounded_volume(control)
    }

    pub(crate) fn bounded_volume(&self, control: &Control) -> Result<Q> {
        match self.interior().has_point(control)? {
            true => polytope::volume(self, control),
            false => Ok(Q::neutral()),
        }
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

/// `None` if the set is unbounded.
fn of_differences(
    size: usize,
    rows: Vec<Difference<Big>>,
    control: &Control,
) -> Result<Option<Rational>> {
    fn of<T: Scalar>(
        size: usize,
        rows: &[Difference<T>],
        denominator: i128,
        control: &Control,
    ) -> Result<Option<Rational>> {
        let Some(polytrope) = Polytrope::new(size, rows, control)? else {
            return Ok(Some(Default::default()));
        };
        let is_bounded =
            (0..size).all(|a| polytrope.greatest(a, 0).and(polytrope.greatest(0, a)).is_some());
        let cache = Cache::new(Pyramids::<T>::CACHE_BYTES);
        is_bounded
            .then(|| Pyramids::new(polytrope, &cache, control).volume(rows, denominator))
            .transpose()
    }
    // Each entry of the star, also on a face, is at most the sum of all bounds. A height sums three.
    let bounds = rows.iter().map(|row| &row.bound.0).collect();
    let (bounds, [denominator]) = narrowest([bounds], |[scaled]| scaled.total().sum_of(16).width());
    with_width!(bounds, [bounds] => {
        let scaled = |(row, bound): (&Difference<Big>, _)| Difference { from: row.from, to: row.to, bound };
        of(size, &rows.iter().zip(bounds).map(scaled).collect_vec(), denominator, control)
    })
}
