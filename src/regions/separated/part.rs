//! The choices that are still open, on the shadow of the polytrope in their potentials.

use itertools::Itertools;
use smallvec::SmallVec;

use super::groups::Group;
use super::sites::Site;
use crate::Result;
use crate::control::Pace;
use crate::graph::blocks;
use crate::number::{BigUint, Scalar, encode_unsigned};
use crate::polyhedra::Polytrope;

/// A site with only the offers that can still be taken, in the order of their potentials.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Open<T> {
    offers: SmallVec<[(usize, T); 3]>,
    /// Each of these potentials, plus its number, is at least the best offer.
    dependents: Vec<(usize, T)>,
}

impl<T: Scalar> Open<T> {
    fn demands(&self, offer: usize) -> impl Iterator<Item = (usize, T)> {
        let others =
            self.offers[..offer].iter().chain(&self.offers[offer + 1..]).chain(&self.dependents);
        others.map(move |(other, theirs)| (*other, theirs.minus(&self.offers[offer].1)))
    }

    fn potentials(&self) -> impl Iterator<Item = usize> {
        self.offers.iter().chain(&self.dependents).map(|(potential, _)| *potential)
    }

    fn take(&self, offer: usize, polytrope: &mut Polytrope<T>, pace: &mut Pace) -> Result<()> {
        for (other, bound) in self.demands(offer) {
            polytrope.account(pace)?;
            polytrope.tighten(self.offers[offer].0, other, &bound);
        }
        Ok(())
    }

    /// Drops the offers that cannot be taken, and the dependents that ask for nothing.
    fn narrow(&mut self, polytrope: &Polytrope<T>) {
        let Self { offers, dependents } = self;
        dependents.retain(|(dependent, floor)| {
            !offers.iter().any(|(potential, excess)| {
                potential != dependent
                    && polytrope.implies(*potential, *dependent, &floor.minus(excess))
            })
        });
        for offer in (0..self.offers.len()).rev() {
            let potential = self.offers[offer].0;
            if !self.demands(offer).all(|(other, bound)| polytrope.allows(potential, other, &bound))
            {
                self.offers.remove(offer);
            }
        }
    }
}

pub(super) struct Part<T> {
    polytrope: Polytrope<T>,
    sites: Vec<Open<T>>,
}

impl<T: Scalar> Part<T> {
    /// In the order of the variables, so that other targets have the same parts.
    pub(super) fn whole(all: &Group<T>) -> Self {
        let order = (0..all.anchors.len()).sorted_by_key(|&own| all.anchors[own]).collect_vec();
        let places = (0..order.len()).sorted_by_key(|&place| order[place]).collect_vec();
        let open = |site: &Site<T>| Open {
            offers: site
                .offers
                .iter()
                .map(|(own, excess)| (places[*own], excess.clone()))
                .sorted_unstable()
                .collect(),
            dependents: site
                .dependents
                .iter()
                .map(|&own| (places[own], T::neutral()))
                .sorted_unstable()
                .collect(),
        };
        Self {
            polytrope: all.polytrope.projected(&order),
            sites: all.sites.iter().map(open).collect(),
        }
    }

    pub(super) fn potential_count(&self) -> usize {
        self.polytrope.size()
    }

    /// Drops the offers that cannot be taken, and the sites with one offer. `false` if one has none.
    fn settle(&mut self, pace: &mut Pace) -> Result<bool> {
        loop {
            let mark = self.polytrope.mark();
            for site in &mut self.sites {
                pace.advance(site.offers.len())?;
                site.narrow(&self.polytrope);
                match site.offers.len() {
                    0 => return Ok(false),
                    1 => site.take(0, &mut self.polytrope, pace)?,
                    _ => {}
                }
            }
            self.sites.retain(|site| site.offers.len() > 1);
            if self.polytrope.mark() == mark {
                return Ok(true);
            }
        }
    }

    /// The parts that choose independently, and the count of those that need no search.
    pub(super) fn split(mut self, pace: &mut Pace) -> Result<Option<(BigUint, Vec<Self>)>> {
        if !self.settle(pace)? {
            return Ok(None);
        }
        // Potential 0 meets most others. Without it, all those would seem to bound each other.
        let mut is_used = vec![false; self.polytrope.size()];
        self.sites.iter().flat_map(Open::potentials).chain([0]).for_each(|own| is_used[own] = true);
        let used = is_used.iter().positions(|&own| own).collect_vec();
        // Two blocks share at most one potential, which can be held at zero.
        let (mut edges, mut firsts) =
            (Vec::with_capacity(4 * self.sites.len()), Vec::with_capacity(self.sites.len()));
        for site in &self.sites {
            firsts.push(edges.len());
            let round = site.potentials().chain(site.potentials().take(1)).tuple_windows();
            edges.extend(round.filter(|(a, b)| a != b).map(|(a, b)| [a, b]));
        }
        edges.extend(self.polytrope.facets(&used, pace)?);
        let (mut factor, mut parts) = (BigUint::from(1_u8), Vec::new());
        for block in blocks(is_used.len(), &edges) {
            let sites = block
                .iter()
                .filter_map(|edge| Some(&self.sites[firsts.binary_search(edge).ok()?]))
                .collect_vec();
            if let [only] = sites[..] {
                factor *= only.offers.len();
            } else if !sites.is_empty() {
                match self.only(&sites) {
                    // On a line, each site is a point.
                    part if part.polytrope.size() == 2
                        && part.sites.iter().all(|own| own.dependents.is_empty()) =>
                    {
                        factor *= part.sites.len() + 1
                    }
                    part => parts.push(part),
                }
            }
        }
        Ok(Some((factor, parts)))
    }

    /// These sites, each once, and moved so that a vertex of their polytrope is the origin.
    fn only(&self, sites: &[&Open<T>]) -> Self {
        let mut places = vec![0; self.polytrope.size()];
        sites.iter().flat_map(|site| site.potentials()).for_each(|own| places[own] = 1);
        let members = places.iter().positions(|&own| own == 1).collect_vec();
        members.iter().zip(0..).for_each(|(&own, place)| places[own] = place);
        let lifts = members
            .iter()
            .map(|&own| {
                self.polytrope.greatest(members[0], own).cloned().unwrap_or_else(T::neutral)
            })
            .collect_vec();
        let renamed = |site: &&Open<T>| {
            let base = site.offers[0].1.minus(&lifts[places[site.offers[0].0]]);
            let moved = |(own, excess): &(usize, T)| {
                (places[*own], excess.minus(&lifts[places[*own]]).minus(&base))
            };
            Open {
                offers: site.offers.iter().map(moved).collect(),
                dependents: site.dependents.iter().map(moved).collect(),
            }
        };
        let mut part = Self {
            polytrope: self.polytrope.projected(&members),
            sites: sites.iter().map(renamed).collect(),
        };
        part.polytrope.shift(&lifts);
        part.sites.sort_unstable();
        part.sites.dedup();
        part
    }

    /// All that its count depends on. The first byte sets it apart from the keys of trees.
    pub(super) fn key(&self, pace: &mut Pace) -> Result<Vec<u8>> {
        let (size, mut key) = (self.polytrope.size(), Vec::with_capacity(512));
        key.push(b'r');
        encode_unsigned(size as u64, &mut key);
        for site in &self.sites {
            encode_unsigned(site.offers.len() as u64, &mut key);
            encode_unsigned(site.dependents.len() as u64, &mut key);
            for (own, excess) in site.offers.iter().chain(&site.dependents) {
                encode_unsigned(*own as u64, &mut key);
                excess.encode(&mut key);
            }
        }
        key.push(0);
        for [a, b] in self.polytrope.facets(&(0..size).collect_vec(), pace)? {
            encode_unsigned((a * size + b) as u64, &mut key);
            self.polytrope.greatest(a, b).inspect(|bound| bound.encode(&mut key));
        }
        Ok(key)
    }

    /// One part for each offer of a site. Sites with dependents go first, as they tie many
    /// potentials together. Otherwise rare potentials do: once they are gone, parts come again.
    pub(super) fn branches(&self, pace: &mut Pace) -> Result<Vec<Self>> {
        let mut degrees = vec![0_usize; self.polytrope.size()];
        self.sites.iter().flat_map(Open::potentials).for_each(|own| degrees[own] += 1);
        let hub = degrees.iter().position_max();
        let urgency = |site: &Open<T>| {
            let rarity: usize = site
                .potentials()
                .filter(|&own| Some(own) != hub)
                .map(|own| (1 << 24) / degrees[own] / degrees[own])
                .sum();
            (!site.dependents.is_empty(), rarity / (site.offers.len() + site.dependents.len()))
        };
        let best = self.sites.iter().map(urgency).position_max().unwrap_or(0);
        let branch = |offer| {
            let sites = [&self.sites[..best], &self.sites[best + 1..]].concat();
            let mut part = Self { polytrope: self.polytrope.clone(), sites };
            self.sites[best].take(offer, &mut part.polytrope, pace)?;
            Ok(part)
        };
        (0..self.sites[best].offers.len()).map(branch).collect()
    }
}
