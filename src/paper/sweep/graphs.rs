//! Listing and counting the graphs of a sweep.

use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::{Either, Itertools};
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::class::Size;
use super::shapes::{Shape, Shapes};
use super::weightings::{Alphabet, Code, Weightings};
use super::{Sweep, burnside};
use crate::parametric::Network;
use crate::{Result, limits};

/// So many graphs go to a thread at a time.
const BATCH: usize = 64;

/// Some weightings of one shape.
pub(super) struct Batch<'a> {
    alphabet: Arc<Alphabet<'a>>,
    shape: Arc<Shape>,
    codes: Vec<Code>,
}

impl Sweep {
    /// The number of graphs that the sweep will try, before any [filter](Self::with_filter). It
    /// takes a pass over the graphs without their weights, and so far less than the sweep.
    ///
    /// # Errors
    ///
    /// If there are more than [`SWEEP`](limits::SWEEP), the class is beyond the limits that
    /// [`new`](Self::new) names, or the work is stopped.
    ///
    /// ```
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// // The digraphs on two, three and four nodes.
    /// let sweep = Sweep::new(4, 0, [Rational::from_integer(1.into())]).without_target();
    /// assert_eq!(sweep.count()?, 3 + 16 + 218);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn count(&self) -> Result<u64> {
        self.class.check()?;
        let mut total: usize = 0;
        // The largest graphs come first, as they pass the limit soonest.
        for size in self.class.sizes().into_iter().rev() {
            let alphabet = Alphabet::new(&self.class, size.variables);
            for shape in Shapes::new(&self.class, size.nodes, self.all_arcs(size), &self.control) {
                let weightings = burnside::weightings(&alphabet, &shape?);
                total = total.saturating_add(weightings.to_usize().unwrap_or(usize::MAX));
                limits::check("the number of graphs in a sweep", total, limits::SWEEP)?;
            }
        }
        Ok(total as u64)
    }

    /// The graphs, by nodes and then by variables, in an order that is always the same. Memory
    /// does not grow with their number. The iterator ends after an error.
    ///
    /// # Errors
    ///
    /// If the class is beyond the limits that [`new`](Self::new) names. An item is an error if the
    /// work is stopped.
    ///
    /// ```
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// let sweep = Sweep::new(2, 1, [Rational::from_integer(5.into())]);
    /// let graphs: Vec<Network> = sweep.graphs()?.collect::<Result<_, _>>()?;
    /// assert_eq!(graphs, ["node t \n 1 t 5".parse()?, "node t \n 1 t x1".parse()?]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn graphs(&self) -> Result<impl Iterator<Item = Result<Network>> + Send> {
        let networks = self.all_batches()?.flat_map(|batch| self.networks(batch));
        Ok(networks.take_while_inclusive(Result::is_ok))
    }

    /// The same graphs for [`rayon`], in no order.
    ///
    /// # Errors
    ///
    /// As [`graphs`](Self::graphs).
    ///
    /// ```
    /// use rayon::prelude::*;
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// let sweep = Sweep::new(4, 0, [Rational::from_integer(1.into())]).without_target().acyclic();
    /// let arcs = sweep.par_graphs()?.map(|network| Ok(network?.graph().arc_count()));
    /// assert_eq!(arcs.try_reduce(|| 0, |a, b| Ok::<_, tropath::Error>(a.max(b)))?, 6);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn par_graphs(&self) -> Result<impl ParallelIterator<Item = Result<Network>>> {
        Ok(self.all_batches()?.par_bridge().flat_map_iter(|batch| self.networks(batch)))
    }

    /// The numbers of arcs that a graph of this size can have.
    pub(super) fn all_arcs(&self, size: Size) -> RangeInclusive<usize> {
        size.variables..=self.class.most_arcs(size)
    }

    fn all_batches(&self) -> Result<impl Iterator<Item = Result<Batch<'_>>> + Send> {
        self.class.check()?;
        Ok(self.class.sizes().into_iter().flat_map(|size| self.batches(size, self.all_arcs(size))))
    }

    /// The graphs of one size that have some numbers of arcs. It ends soon after a stop.
    pub(super) fn batches(
        &self,
        size: Size,
        arcs: RangeInclusive<usize>,
    ) -> impl Iterator<Item = Result<Batch<'_>>> + Send {
        let alphabet = Arc::new(Alphabet::new(&self.class, size.variables));
        let batches =
            Shapes::new(&self.class, size.nodes, arcs, &self.control).flat_map(move |shape| {
                let shape = match shape {
                    Ok(shape) => Arc::new(shape),
                    Err(error) => return Either::Left(std::iter::once(Err(error))),
                };
                let alphabet = Arc::clone(&alphabet);
                let mut weightings = Weightings::new(Arc::clone(&alphabet), Arc::clone(&shape));
                Either::Right(std::iter::from_fn(move || {
                    let codes: Vec<Code> = weightings.by_ref().take(BATCH).collect();
                    if codes.is_empty() {
                        return None;
                    }
                    let batch =
                        Batch { alphabet: Arc::clone(&alphabet), shape: Arc::clone(&shape), codes };
                    Some(self.control.advance(1).map(|()| batch))
                }))
            });
        batches.take_while_inclusive(Result::is_ok)
    }

    /// The networks of a batch that pass the filters.
    pub(super) fn networks<'a>(
        &'a self,
        batch: Result<Batch<'a>>,
    ) -> impl Iterator<Item = Result<Network>> + Send {
        let Batch { alphabet, shape, codes } = match batch {
            Ok(batch) => batch,
            Err(error) => return Either::Left(std::iter::once(Err(error))),
        };
        let skeleton = alphabet.skeleton(&shape);
        Either::Right(codes.into_iter().filter_map(move |code| {
            if let Err(stopped) = self.control.advance(0) {
                return Some(Err(stopped));
            }
            let network = alphabet.network(&skeleton, &code);
            self.filters.iter().all(|filter| (filter.accepts)(&network)).then_some(Ok(network))
        }))
    }
}
