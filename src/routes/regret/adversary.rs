//! The corner of the box that is worst for a path, or for a mix of paths.
//!
//! The adversary picks the rival path too. Private variables are then best for the rival on its
//! arcs, and worst elsewhere, so one search finds it. Each corner of the shared ones is tried.

use crate::graph::Direction;
use crate::routes::corridor::Corridor;
use crate::routes::length::{GRAIN, Length, sum};
use crate::routes::search::Search;
use crate::routes::web::NONE;
use crate::{Control, Result, limits};

/// A corner of the box, and a path that is short there.
#[derive(Clone)]
pub(super) struct Scenario<T> {
    /// How far each arc is below its greatest weight, where it is.
    pub(super) discounts: Vec<(usize, T)>,
    pub(super) rival: Vec<usize>,
    pub(super) length: T,
    /// A bit for each shared variable that is at its upper end.
    pub(super) corner: u32,
}

impl<T: Length> Scenario<T> {
    /// Whether each variable is at its upper end.
    pub(super) fn ends(&self, corridor: &Corridor<T>) -> impl Fn(usize) -> bool + use<T> {
        let mut is_upper = corridor.rises.clone();
        for (variable, swing) in self.rival.iter().flat_map(|&arc| &corridor.swings[arc]) {
            is_upper[*variable] = swing.is_negative();
        }
        corridor
            .shared
            .iter()
            .zip(0..)
            .for_each(|(&variable, bit)| is_upper[variable] = self.corner >> bit & 1 == 1);
        move |variable| is_upper[variable]
    }
}

pub(super) struct Adversary<'c, T> {
    pub(super) corridor: &'c Corridor<T>,
    /// The greatest weights, less the progress that each arc makes toward the target at the least
    /// ones. That changes all paths alike, and leads each search there.
    pub(super) high: Vec<T>,
    /// What the private variables of each arc can take off.
    widths: Vec<T>,
    /// An arc, the bit of a shared variable, and its swing there.
    shared: Vec<(usize, usize, T)>,
    search: Search<T>,
}

impl<'c, T: Length> Adversary<'c, T> {
    pub(super) fn new(corridor: &'c Corridor<T>, control: &Control) -> Result<Self> {
        limits::check(
            "the number of variables that the arcs of this trip share",
            corridor.shared.len(),
            limits::SHARED_VARIABLES,
        )?;
        let (web, mut search) = (&corridor.web, Search::new(control));
        let rests = search.spread(web, (web.target, Direction::Toward), &corridor.low)?;
        let rest = |arc: usize, end: usize| {
            rests[web.ends[arc][end].index()].clone().unwrap_or_else(T::zero)
        };
        let high =
            web.arcs().map(|arc| corridor.high[arc].plus(&rest(arc, 1)) - rest(arc, 0)).collect();
        let (mut widths, mut shared) = (vec![T::zero(); web.ids.len()], Vec::new());
        for arc in web.arcs() {
            for (variable, swing) in &corridor.swings[arc] {
                match corridor.shared.binary_search(variable) {
                    Ok(bit) => shared.push((arc, bit, swing.clone())),
                    Err(_) => widths[arc] += swing.abs(),
                }
            }
        }
        Ok(Self { corridor, high, widths, shared, search })
    }

    /// The regret of a path, and where it is attained.
    pub(super) fn judge(&mut self, path: &[usize]) -> Result<(T, Scenario<T>)> {
        let (regret, scenario) = self.reply([(path, GRAIN)])?;
        Ok((regret / T::from(GRAIN), scenario))
    }

    /// The same for paths with weights that sum to `GRAIN`, and `GRAIN` times as large.
    pub(super) fn reply<'p>(
        &mut self,
        mix: impl IntoIterator<Item = (&'p [usize], i64)>,
    ) -> Result<(T, Scenario<T>)> {
        let (corridor, mut loads, mut total) = (self.corridor, vec![0; self.high.len()], T::zero());
        for (path, weight) in mix {
            path.iter().for_each(|&arc| loads[arc] += weight);
            total += sum(path.iter().map(|&arc| &self.high[arc])).times(weight);
        }
        let with_mate = |arc: usize| {
            std::iter::once(arc).chain(
                Some(corridor.mates[arc]).filter(|&mate| mate != NONE).map(|mate| mate as usize),
            )
        };
        let (mut best, mut cuts) = (
            None::<(T, Scenario<T>)>,
            vec![T::zero(); if self.shared.is_empty() { 0 } else { loads.len() }],
        );
        for corner in 0..1 << corridor.shared.len() {
            cuts.fill(T::zero());
            for (arc, _, swing) in self
                .shared
                .iter()
                .filter(|(_, bit, swing)| (corner >> bit & 1 == 1) == swing.is_negative())
            {
                cuts[*arc] += swing.abs();
            }
            let least = |arc: usize| {
                cuts.get(arc)
                    .into_iter()
                    .fold(self.high[arc].minus(&self.widths[arc]), |own, cut| own - cut)
            };
            let cost = |arc: usize| {
                Some(
                    least(arc).times(GRAIN)
                        + self.widths[arc].times(with_mate(arc).map(|own| loads[own]).sum()),
                )
            };
            let (rival, length) =
                self.search.shortest(&corridor.web, cost)?.expect("a corridor has a path");
            let regret = cuts
                .iter()
                .zip(&loads)
                .fold(total.minus(&length), |own, (cut, &load)| own - cut.times(load));
            if best.as_ref().is_none_or(|(known, _)| regret > *known) {
                let private = rival
                    .iter()
                    .flat_map(|&arc| with_mate(arc))
                    .map(|arc| (arc, self.widths[arc].clone()));
                let discounts = private
                    .chain(cuts.iter().cloned().enumerate())
                    .filter(|(_, own)| !own.is_zero())
                    .collect();
                let length = rival.iter().fold(T::zero(), |sum, &arc| sum + least(arc));
                best = Some((regret, Scenario { discounts, rival, length, corner }));
            }
        }
        Ok(best.expect("there is at least one corner"))
    }
}
