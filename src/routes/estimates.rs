//! The shortest path at random points of the box.

use std::collections::BTreeMap;

use super::corridor::Corridor;
use super::length::{GRAIN, Length};
use super::search::Search;
use crate::graph::ArcId;
use crate::random::Random;
use crate::{Control, Result};

/// How often each path is the shortest.
pub(super) fn hits<T: Length>(
    corridor: &Corridor<T>,
    draws: usize,
    seed: u64,
    control: &Control,
) -> Result<BTreeMap<Vec<ArcId>, usize>> {
    let (web, mut search, mut random) = (&corridor.web, Search::new(control), Random::new(seed));
    let (bases, mut hits): (Vec<T>, _) =
        (web.arcs().map(|arc| corridor.at_lower_ends(arc).times(GRAIN)).collect(), BTreeMap::new());
    for _ in 0..draws {
        let shares: Vec<i64> =
            (0..corridor.variable_count()).map(|_| random.share(GRAIN)).collect();
        let cost = |(base, swings): (&T, &Vec<(usize, T)>)| {
            let weight = swings
                .iter()
                .fold(base.clone(), |sum, (variable, swing)| sum + swing.times(shares[*variable]));
            weight.times(web.radix()) + T::one()
        };
        let costs: Vec<T> = bases.iter().zip(&corridor.swings).map(cost).collect();
        *hits.entry(web.named(&search.first_shortest(web, &costs)?)).or_default() += 1;
    }
    Ok(hits)
}
