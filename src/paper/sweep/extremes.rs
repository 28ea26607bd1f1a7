//! The greatest value of a measure over a sweep, and the smallest counterexample to a statement.
//!
//! Invariant: the result for some graphs does not depend on the order in which they are seen, so it
//! is the same for any number of threads.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use itertools::Itertools;
use rayon::prelude::*;

use super::Sweep;
use super::class::Size;
use crate::parametric::Network;
use crate::{Error, Result};

/// Of the networks that attain a maximum, so many are kept.
const KEPT: usize = 10;

/// The greatest value among the graphs with n nodes and k variables.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extremal<V> {
    /// n.
    pub nodes: usize,
    /// k.
    pub variables: usize,
    /// The maximum.
    pub value: V,
    /// The graphs that attain it, or the ten of them with the fewest arcs.
    pub networks: Vec<Network>,
    /// The other conditions on the graphs, in words; see [`Sweep::class`].
    pub class: String,
    /// How many graphs were measured.
    pub graphs: u64,
    /// How many of those have no answer.
    pub unanswered: u64,
    /// Whether that was all of them. Only the last row of a stopped [`table`](Sweep::table) lacks
    /// some, and its value is then a lower bound.
    pub is_complete: bool,
}

/// The outcome of a search for a counterexample. It prints as a sentence that says what was tried.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// `None` if the statement holds on each graph of the class that has an answer.
    pub counterexample: Option<Network>,
    /// The most nodes that the sweep allows.
    pub nodes: usize,
    /// The most variables.
    pub variables: usize,
    /// The other conditions on the graphs, in words; see [`Sweep::class`].
    pub class: String,
    /// How many graphs were tried.
    pub graphs: u64,
    /// How many of those have no answer.
    pub unanswered: u64,
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { counterexample, nodes, variables, class, graphs, unanswered } = self;
        let verdict = if counterexample.is_some() { "A" } else { "No" };
        write!(f, "{verdict} counterexample among {graphs} graphs")?;
        if *unanswered > 0 {
            write!(f, ", of which {unanswered} have no answer,")?;
        }
        write!(f, " with n <= {nodes} and k <= {variables}; {class}")?;
        match counterexample {
            Some(network) => write!(f, ":\n{network}"),
            None => Ok(()),
        }
    }
}

impl Sweep {
    /// The extremes of `measure` for each n from 2 and each k from 0, found on all threads.
    ///
    /// A graph *has no answer* if the measure fails on it for a negative arc, a cycle without a
    /// star, or an empty domain. Such graphs are counted and passed over. A size is left out if
    /// none of its graphs has an answer; [`table`](Self::table) has those too.
    ///
    /// # Errors
    ///
    /// Any other that `measure` returns, or as [`count`](Self::count).
    pub fn maximize<V: Ord + Send>(
        &self,
        measure: impl Fn(&Network) -> Result<V> + Sync,
    ) -> Result<Vec<Extremal<V>>> {
        let mut extremes = Vec::new();
        for row in self.table(&measure)? {
            let Extremal {
                nodes,
                variables,
                value,
                networks,
                class,
                graphs,
                unanswered,
                is_complete,
            } = row?;
            if let Some(value) = value {
                extremes.push(Extremal {
                    nodes,
                    variables,
                    value,
                    networks,
                    class,
                    graphs,
                    unanswered,
                    is_complete,
                });
            }
        }
        Ok(extremes)
    }

    /// [`maximize`](Self::maximize), one size at a time, for each size that has a graph. The value is
    /// `None` if none has an answer.
    ///
    /// After a stop it gives what it has for the current size, marked as not complete, and then
    /// [`Error::Stopped`].
    ///
    /// # Errors
    ///
    /// As [`count`](Self::count). An item is an error as for `maximize`, and is the last.
    ///
    /// ```
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// let sweep = Sweep::new(2, 0, [-1, 1].map(|weight| Rational::from_integer(weight.into())));
    /// let row = sweep.table(|network| Solver::new(network)?.count_trees("t"))?.next().unwrap()?;
    /// assert_eq!((row.graphs, row.unanswered, row.value), (2, 1, Some(1_u8.into())));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn table<V: Ord + Send>(
        &self,
        measure: impl Fn(&Network) -> Result<V> + Sync,
    ) -> Result<impl Iterator<Item = Result<Extremal<Option<V>>>>> {
        self.count()?;
        let rows = self.class.sizes().into_iter().flat_map(move |size| {
            let record = match self.record(size, self.all_arcs(size), &measure) {
                Ok(record) => record,
                Err(error) => return vec![Err(error)],
            };
            let Record { value, witnesses, graphs, unanswered, is_stopped } = record;
            let mut items = Vec::new();
            if graphs > 0 {
                items.push(Ok(Extremal {
                    nodes: size.nodes,
                    variables: size.variables,
                    value,
                    networks: witnesses.into_iter().map(|(_, network)| network).collect(),
                    class: self.class(),
                    graphs,
                    unanswered,
                    is_complete: !is_stopped,
                }));
            }
            if is_stopped {
                items.push(Err(Error::Stopped));
            }
            items
        });
        Ok(rows.take_while_inclusive(Result::is_ok))
    }

    /// A graph on which `holds` is false, with the fewest nodes, then arcs, then variables. No
    /// larger graph is tried, so the class may be far too large to be swept whole.
    ///
    /// # Errors
    ///
    /// As [`maximize`](Self::maximize), but there is no limit on the number of graphs.
    ///
    /// ```
    /// use tropath::{paper::Sweep, prelude::*};
    ///
    /// // Is each tree optimal on a region?
    /// let sweep = Sweep::new(5, 2, [1, 3, 6].map(|weight| Rational::from_integer(weight.into())));
    /// let trial = sweep.smallest_counterexample(|network| {
    ///     let solver = Solver::new(network)?;
    ///     Ok(solver.count_trees("t")? == solver.count_regions("t")?)
    /// })?;
    /// assert_eq!(trial.counterexample.unwrap().graph().node_count(), 4);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn smallest_counterexample(
        &self,
        holds: impl Fn(&Network) -> Result<bool> + Sync,
    ) -> Result<Trial> {
        self.class.check()?;
        let mut trial = Trial {
            counterexample: None,
            nodes: self.class.nodes,
            variables: self.class.variables,
            class: self.class(),
            graphs: 0,
            unanswered: 0,
        };
        let layers = self
            .class
            .sizes()
            .into_iter()
            .flat_map(|size| self.all_arcs(size).map(move |arcs| (size, arcs)));
        for (size, arcs) in layers.sorted_by_key(|&(size, arcs)| (size.nodes, arcs, size.variables))
        {
            let fails = self.record(size, arcs..=arcs, &|network| Ok(!holds(network)?))?;
            if fails.is_stopped {
                return Err(Error::Stopped);
            }
            trial.graphs += fails.graphs;
            trial.unanswered += fails.unanswered;
            if fails.value == Some(true) {
                trial.counterexample =
                    fails.witnesses.into_iter().map(|(_, network)| network).next();
                break;
            }
        }
        Ok(trial)
    }

    /// Measures the graphs of one size that have some numbers of arcs, until the work is stopped.
    fn record<V: Ord + Send>(
        &self,
        size: Size,
        arcs: RangeInclusive<usize>,
        measure: &(impl Fn(&Network) -> Result<V> + Sync),
    ) -> Result<Record<V>> {
        // The measure may have a control of its own.
        let is_stopped = AtomicBool::new(false);
        let batches =
            self.batches(size, arcs).take_while(|_| !is_stopped.load(Relaxed)).enumerate();
        let records = batches.par_bridge().try_fold(Record::new, |mut record, (number, batch)| {
            for (place, network) in self.networks(batch).enumerate() {
                match network.and_then(|network| Ok((measure(&network)?, network))) {
                    Ok((value, network)) => {
                        record.graphs += 1;
                        let rank = Rank { arcs: network.graph().arc_count(), batch: number, place };
                        record.offer(value, [(rank, network)]);
                    }
                    Err(error) if is_no_answer(&error) => {
                        record.graphs += 1;
                        record.unanswered += 1;
                    }
                    Err(Error::Stopped) => {
                        is_stopped.store(true, Relaxed);
                        break;
                    }
                    Err(error) => return Err(error),
                }
            }
            Ok(record)
        });
        let record = records.try_reduce(Record::new, |a, b| Ok(a.merged(b)))?;
        Ok(Record { is_stopped: is_stopped.into_inner(), ..record })
    }
}

/// Whether the fault lies with this graph, and not with the question.
fn is_no_answer(error: &Error) -> bool {
    matches!(
        error.root(),
        Error::NegativeArc { .. }
            | Error::NegativeCycle(_)
            | Error::NoStar(_)
            | Error::EmptyDomain { .. }
    )
}

/// Which witness is better: the one with fewer arcs, and then the earlier one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    arcs: usize,
    batch: usize,
    place: usize,
}

/// What is known of some graphs.
struct Record<V> {
    /// The greatest value, and the best graphs that attain it, in order.
    value: Option<V>,
    witnesses: Vec<(Rank, Network)>,
    graphs: u64,
    unanswered: u64,
    is_stopped: bool,
}

impl<V: Ord> Record<V> {
    fn new() -> Self {
        Self { value: None, witnesses: Vec::new(), graphs: 0, unanswered: 0, is_stopped: false }
    }

    fn offer(&mut self, value: V, witnesses: impl IntoIterator<Item = (Rank, Network)>) {
        match self.value.as_ref().map_or(Ordering::Greater, |known| value.cmp(known)) {
            Ordering::Less => return,
            Ordering::Equal => {}
            Ordering::Greater => {
                self.value = Some(value);
                self.witnesses.clear();
            }
        }
        for (rank, network) in witnesses {
            let place = self.witnesses.partition_point(|(known, _)| *known < rank);
            self.witnesses.insert(place, (rank, network));
            self.witnesses.truncate(KEPT);
        }
    }

    fn merged(mut self, other: Self) -> Self {
        self.graphs += other.graphs;
        self.unanswered += other.unanswered;
        if let Some(value) = other.value {
            self.offer(value, other.witnesses);
        }
        self
    }
}
