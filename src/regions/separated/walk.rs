//! Listing regions directly: choose a route at each site, and turn back as soon as the polytrope
//! has no interior.

use itertools::Itertools;
use rayon::prelude::*;

use super::sites::{Site, Sites};
use crate::control::Pace;
use crate::graph::Tree;
use crate::number::{BigUint, Scalar};
use crate::polyhedra::Polytrope;
use crate::trees::Cursor;
use crate::{Control, Result};

/// A count goes to several threads once it passes this.
const SHARED_REGIONS: u64 = 4096;
/// It is then cut into about this many tasks.
const TASKS: u64 = 256;

/// A depth-first search over the choices of a list of sites.
struct Walk<T> {
    polytrope: Polytrope<T>,
    /// For each site so far: its offer, and the polytrope's mark from before.
    taken: Vec<(usize, usize)>,
    has_started: bool,
    pace: Pace,
}

impl<T: Scalar> Walk<T> {
    fn new(polytrope: &Polytrope<T>, control: &Control) -> Self {
        Self {
            polytrope: polytrope.clone(),
            taken: Vec::new(),
            has_started: false,
            pace: Pace::new(control),
        }
    }

    /// Moves to the next choices that leave an interior, and returns the first site that changed.
    fn advance(&mut self, sites: &[Site<T>]) -> Result<Option<usize>> {
        let mut turns_back = std::mem::replace(&mut self.has_started, true);
        let mut first_change = self.taken.len();
        loop {
            self.pace.advance(1)?;
            let mut untried = 0;
            if turns_back {
                let Some((offer, mark)) = self.taken.pop() else { return Ok(None) };
                self.polytrope.undo(mark);
                (untried, first_change) = (offer + 1, first_change.min(self.taken.len()));
            }
            let Some(site) = sites.get(self.taken.len()) else { return Ok(Some(first_change)) };
            // All demands start at one potential, so no cycle can hold two of them.
            let is_possible = |&offer: &usize| {
                site.demands(offer).all(|(b, c)| self.polytrope.allows(site.offers[offer].0, b, &c))
            };
            let next = (untried..site.offers.len()).find(is_possible);
            turns_back = next.is_none();
            if let Some(offer) = next {
                self.taken.push((offer, self.polytrope.mark()));
                site.demands(offer)
                    .for_each(|(b, c)| self.polytrope.tighten(site.offers[offer].0, b, &c));
            }
        }
    }

    fn count(mut self, sites: &[Site<T>], most: u64) -> Result<u64> {
        let mut count = 0;
        while count < most && self.advance(sites)?.is_some() {
            count += 1;
        }
        Ok(count)
    }
}

impl<T: Scalar> Sites<T> {
    pub(crate) fn count(&self, control: &Control) -> Result<BigUint> {
        self.groups()
            .iter()
            .map(|group| self.count_group(group, control).map(BigUint::from))
            .product()
    }

    fn count_group(&self, sites: &[Site<T>], control: &Control) -> Result<u64> {
        let walk = || Walk::new(&self.polytrope, control);
        let count = walk().count(sites, SHARED_REGIONS)?;
        if count < SHARED_REGIONS {
            return Ok(count);
        }
        let mut depth = 1;
        while walk().count(&sites[..depth], TASKS)? < TASKS {
            depth = sites.len().min(depth + 1 + depth / 2);
        }
        let ((first, rest), mut outer) = (sites.split_at(depth), walk());
        let tasks = std::iter::from_fn(|| {
            let next = outer.advance(first).transpose()?;
            Some(next.map(|_| Walk::new(&outer.polytrope, control)))
        });
        // A stopped walk gives errors for ever.
        tasks
            .take_while_inclusive(Result::is_ok)
            .par_bridge()
            .map(|task| task?.count(rest, u64::MAX))
            .sum()
    }
}

pub(crate) struct RegionLister<T> {
    sites: Vec<Site<T>>,
    walk: Walk<T>,
    /// The offer of each site whose arcs are in the tree.
    written: Vec<Option<usize>>,
    tree: Tree,
}

impl<T: Scalar> RegionLister<T> {
    pub(crate) fn new(Sites { sites, polytrope, base, .. }: Sites<T>, control: &Control) -> Self {
        Self {
            written: vec![None; sites.len()],
            sites,
            walk: Walk::new(&polytrope, control),
            tree: base,
        }
    }
}

impl<T: Scalar> Cursor for RegionLister<T> {
    fn advance(&mut self) -> Result<bool> {
        let Some(first_change) = self.walk.advance(&self.sites)? else { return Ok(false) };
        for (site, &(offer, _)) in self.walk.taken.iter().enumerate().skip(first_change) {
            if self.written[site].replace(offer) != Some(offer) {
                self.sites[site].arcs[offer]
                    .iter()
                    .for_each(|&(node, arc)| self.tree.set(node, arc));
            }
        }
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
