//! The trees along a path through the box.

use super::Solver;
use crate::graph::NodeRef;
use crate::linear::Point;
use crate::number::Field;
use crate::regions::{Stretch, along};
use crate::{Error, Result};

impl<Q: Field> Solver<'_, Q> {
    /// Which tree is optimal when, as the variables move linearly from each point of `path` to the
    /// next. Each point comes with its time. A tree stays for as long as it is optimal.
    ///
    /// With fractions, a change of tree costs about as much as the subtree that moves. Weights that
    /// are no fractions take linear programs, which are much slower.
    ///
    /// # Errors
    ///
    /// As [`locate`](Self::locate) for each point, unless the times increase, or if the work is
    /// stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t x \n s t 2".parse()?;
    /// let time = |value: i64| Rational::from_integer(value.into());
    /// let path = [(time(0), "x=0".parse()?), (time(10), "x=6".parse()?)];
    /// let stretches = Solver::new(&network)?.along("t", &path)?;
    /// assert_eq!(stretches[0].to.to_string(), "10/3");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn along(&self, target: impl NodeRef, path: &[(Q, Point<Q>)]) -> Result<Vec<Stretch<Q>>> {
        let target = self.network().graph().node(target)?;
        if path.is_empty() {
            return Err(Error::invalid("the path in time has no point"));
        }
        for (_, point) in path {
            self.check_point(point)?;
        }
        for [(time, _), (next, _)] in path.array_windows() {
            if next.minus(time).sign().is_le() {
                let message = format!("the times must increase, but {next} follows {time}");
                return Err(Error::invalid(message));
            }
        }
        along(self.instance.graph(), target, path, &self.control)
    }
}
