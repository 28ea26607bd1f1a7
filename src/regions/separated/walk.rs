//! Listing regions directly: choose a route at each site, and turn back as soon as the polytrope
//! has no interior.

use super::groups::Group;
use super::sites::Site;
use crate::control::Pace;
use crate::graph::Tree;
use crate::number::Scalar;
use crate::polyhedra::Polytrope;
use crate::trees::Cursor;
use crate::{Control, Result};

/// A depth-first search over the choices of all sites, group after group.
pub(super) struct RegionLister<T> {
    /// Each with the number of its group.
    sites: Vec<(usize, Site<T>)>,
    /// For each group, what the choices so far leave.
    polytropes: Vec<Polytrope<T>>,
    /// One for each of the first sites.
    choices: Vec<Choice>,
    has_started: bool,
    /// For each site, the offer whose arcs are in the tree.
    written: Vec<Option<usize>>,
    tree: Tree,
    pace: Pace,
}

/// The offer that a site has taken.
struct Choice {
    offer: usize,
    /// That of the polytrope before.
    mark: usize,
}

impl<T: Scalar> RegionLister<T> {
    /// `base` has the arcs that no choice changes.
    pub(super) fn new(groups: Vec<Group<T>>, base: Tree, control: &Control) -> Self {
        let (mut sites, mut polytropes) = (Vec::new(), Vec::new());
        for (number, group) in groups.into_iter().enumerate() {
            sites.extend(group.sites.into_iter().map(|site| (number, site)));
            polytropes.push(group.polytrope);
        }
        Self {
            written: vec![None; sites.len()],
            sites,
            polytropes,
            choices: Vec::new(),
            has_started: false,
            tree: base,
            pace: Pace::new(control),
        }
    }

    /// Moves to the next choices that leave an interior, and returns the first site that changed.
    fn choose(&mut self) -> Result<Option<usize>> {
        let mut turns_back = std::mem::replace(&mut self.has_started, true);
        let mut first_change = self.choices.len();
        loop {
            self.pace.advance(1)?;
            let mut untried = 0;
            if turns_back {
                let Some(Choice { offer, mark }) = self.choices.pop() else { return Ok(None) };
                let (group, _) = self.sites[self.choices.len()];
                self.polytropes[group].undo(mark);
                untried = offer + 1;
                first_change = first_change.min(self.choices.len());
            }
            let Some((group, site)) = self.sites.get(self.choices.len()) else {
                return Ok(Some(first_change));
            };
            let polytrope = &mut self.polytropes[*group];
            // All demands start at one potential, so no cycle can hold two of them.
            let is_possible = |&offer: &usize| {
                site.demands(offer).all(|(b, c)| polytrope.allows(site.offers[offer].0, b, &c))
            };
            let next = (untried..site.offers.len()).find(is_possible);
            turns_back = next.is_none();
            if let Some(offer) = next {
                self.choices.push(Choice { offer, mark: polytrope.mark() });
                for (b, c) in site.demands(offer) {
                    polytrope.account(&mut self.pace)?;
                    polytrope.tighten(site.offers[offer].0, b, &c);
                }
            }
        }
    }
}

impl<T: Scalar> Cursor for RegionLister<T> {
    fn advance(&mut self) -> Result<bool> {
        let Some(first_change) = self.choose()? else { return Ok(false) };
        for (place, &Choice { offer, .. }) in self.choices.iter().enumerate().skip(first_change) {
            if self.written[place].replace(offer) != Some(offer) {
                let (_, site) = &self.sites[place];
                for &(node, arc) in &site.arcs[offer] {
                    self.tree.set(node, arc);
                }
            }
        }
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
