//! Listing regions directly: choose a route at each site, and turn back as soon as the polytrope
//! has no interior.

use super::sites::{Site, Sites};
use crate::control::Pace;
use crate::graph::Tree;
use crate::number::Scalar;
use crate::polyhedra::Polytrope;
use crate::trees::Cursor;
use crate::{Control, Result};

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
