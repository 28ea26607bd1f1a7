//! Counting trees without listing them: branches add, and independent parts multiply.
//!
//! `count(part) = Σ over both decisions, Π over the parts that remain, count(that part)`, with a
//! cache for parts that come again. Going down by these counts finds the tree in a given place of the
//! list. See `docs/algorithms.md`, "What makes it fast".

use std::sync::Arc;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::Search;
use super::part::Part;
use super::step::{BRANCHES, Decision, Stepper};
use crate::algebra::{Guide, Monoid};
use crate::cache::Cache;
use crate::control::{Pace, with_stack};
use crate::graph::Tree;
use crate::number::{BigUint, encode_unsigned};
use crate::{Control, Result};

/// A part with fewer links is not worth sharing between threads.
const SHARED_LINKS: usize = 48;
/// Nor is one that lies under this many shared ones.
const SHARED_DEPTH: usize = 10;
/// The counts of up to this many parts are multiplied one by one.
const MANY_PARTS: usize = 256;

/// A [`TreeCounter`] without its type of weight.
pub(super) trait Ranking {
    /// The number of trees.
    fn count(&self) -> Result<BigUint>;

    /// The tree that the lister gives in this place, if there are that many.
    fn nth(&self, index: &BigUint) -> Result<Option<Tree>>;
}

/// Counts the trees of one search, and finds one by its place in the list.
pub(super) struct TreeCounter<W, G> {
    search: Arc<Search<W, G>>,
    /// The cache's name for each arc that is a link of some part. It says what the arc is, so one
    /// cache serves all targets of a graph.
    names: Vec<u64>,
    cache: Arc<Cache>,
    control: Control,
}

/// What each thread has for itself.
struct Worker<W: Monoid, G: Guide<W>> {
    stepper: Stepper<W, G>,
    pace: Pace,
}

impl<W: Monoid + Send + Sync, G: Guide<W> + Sync> TreeCounter<W, G> {
    pub(super) fn new(search: Arc<Search<W, G>>, cache: &Arc<Cache>, control: &Control) -> Self {
        let mut names = vec![0; search.arcs.len()];
        for link in search.parts.iter().flat_map(|part| &part.links) {
            let arc = &search.arcs[link.arc as usize];
            let mut description = Vec::new();
            encode_unsigned(arc.tail.index() as u64, &mut description);
            encode_unsigned(arc.head.index() as u64, &mut description);
            search.guide.encode([&arc.weight, &W::neutral()].into_iter(), &mut description);
            names[link.arc as usize] = cache.name(description);
        }
        Self { search, names, cache: Arc::clone(cache), control: control.clone() }
    }
}

impl<W: Monoid + Send + Sync, G: Guide<W> + Send + Sync> Ranking for TreeCounter<W, G> {
    fn count(&self) -> Result<BigUint> {
        self.control.advance(1)?;
        self.product(&self.search.parts, &mut self.worker(), 0)
    }

    fn nth(&self, index: &BigUint) -> Result<Option<Tree>> {
        if *index >= self.count()? {
            return Ok(None);
        }
        let mut tree = self.search.base.clone();
        let worker = &mut self.worker();
        // The parts that are yet to be decided, each with the index of the tree that it must give.
        let mut open = Vec::new();
        self.distribute(index.clone(), self.search.parts.clone(), &mut open, worker)?;
        while let Some((mut index, part)) = open.pop() {
            for decision in BRANCHES {
                let Some(parts) =
                    worker.stepper.step(&self.search, &part, decision, &mut worker.pace)?
                else {
                    continue;
                };
                let settled = worker.stepper.settled().to_vec();
                let count = self.product(&parts, worker, 0)?;
                if index < count {
                    for place in settled {
                        let arc = &self.search.arcs[place as usize];
                        tree.set(arc.tail, arc.id);
                    }
                    self.distribute(index, parts, &mut open, worker)?;
                    break;
                }
                index -= count;
            }
        }
        Ok(Some(tree))
    }
}

impl<W: Monoid + Send + Sync, G: Guide<W> + Send + Sync> TreeCounter<W, G> {
    /// Splits an index into a digit for each part. The last part is the least significant.
    fn distribute(
        &self,
        mut index: BigUint,
        parts: Vec<Part<W>>,
        open: &mut Vec<(BigUint, Part<W>)>,
        worker: &mut Worker<W, G>,
    ) -> Result<()> {
        for part in parts.into_iter().rev() {
            worker.pace.advance(1 + index.bits() as usize / 64)?;
            let (higher_digits, digit) = index.div_rem(&self.trees(&part, worker, 0)?);
            open.push((digit, part));
            index = higher_digits;
        }
        Ok(())
    }

    fn worker(&self) -> Worker<W, G> {
        Worker { stepper: Stepper::default(), pace: Pace::new(&self.control) }
    }

    /// The number of ways to choose a tree of each part. `depth` counts the parts above these that
    /// were shared between threads.
    fn product(
        &self,
        parts: &[Part<W>],
        worker: &mut Worker<W, G>,
        depth: usize,
    ) -> Result<BigUint> {
        // One long number would be passed over once for each part, so long lists are halved.
        if parts.len() > MANY_PARTS {
            let (first, second) = parts.split_at(parts.len() / 2);
            let first = self.product(first, worker, depth)?;
            self.control.advance(1)?;
            if first.is_zero() {
                return Ok(first);
            }
            return Ok(first * self.product(second, worker, depth)?);
        }
        let mut product = BigUint::one();
        for part in parts {
            if part.links.is_empty() {
                product *= part.offers.len();
            } else if !product.is_zero() {
                product *= self.trees(part, worker, depth)?;
            }
        }
        Ok(product)
    }

    /// The number of trees of one part. Without links it is a single node, which may take any offer.
    fn trees(&self, part: &Part<W>, worker: &mut Worker<W, G>, depth: usize) -> Result<BigUint> {
        if part.links.is_empty() {
            return Ok(part.offers.len().into());
        }
        let key = part.key(&self.search, |arc| self.names[arc as usize]);
        if let Some(count) = key.as_ref().and_then(|key| self.cache.get(key)) {
            return Ok(count);
        }
        let branch = |decision: Decision, worker: &mut Worker<W, G>, depth| match worker
            .stepper
            .step(&self.search, part, decision, &mut worker.pace)?
        {
            Some(parts) => with_stack(|| self.product(&parts, worker, depth)),
            None => Ok(BigUint::ZERO),
        };
        let count = if part.links.len() >= SHARED_LINKS && depth < SHARED_DEPTH {
            let (accepted, refused) = rayon::join(
                || branch(Decision::Accept, worker, depth + 1),
                || branch(Decision::Refuse, &mut self.worker(), depth + 1),
            );
            accepted? + refused?
        } else {
            branch(Decision::Accept, worker, depth)? + branch(Decision::Refuse, worker, depth)?
        };
        if let Some(key) = key {
            self.cache.insert(&key, count.clone(), count.bits() as usize / 8);
        }
        Ok(count)
    }
}
