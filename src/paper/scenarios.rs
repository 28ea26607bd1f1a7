//! The two experiments of Section 4, on a road network.
//!
//! The paper first removes the zones; see [`Roads::without_zones`]. A seed gives the same network
//! on every platform.

use itertools::Itertools;
use num_traits::{One, Pow, Signed, ToPrimitive};

use crate::io::{Link, Roads};
use crate::number::{BigInt, Rational};
use crate::parametric::{Interval, Network};
use crate::random::Random;
use crate::{Error, Result};

/// Section 4.3: each link becomes variable with this probability. Its interval runs from the
/// free-flow time t to `t·(1 + B·r^power)`, for a random load r among 1/1000, 2/1000, …, 1.
///
/// A power that is no integer is rounded to hundredths, and `r^power` is then rounded up to twelve
/// decimal places.
///
/// # Errors
///
/// If the probability is not in `[0, 1]`, or a chosen link lacks a B ≥ 0 or a power in `[0, 100]`.
pub fn bpr(roads: &Roads, probability: &Rational, seed: u64) -> Result<Network> {
    if probability.is_negative() || *probability > Rational::one() {
        return Err(Error::invalid(format!(
            "expected a probability from 0 to 1, found {probability}"
        )));
    }
    let mut random = Random::new(seed);
    with_upper_bounds(roads, |_, link| {
        if random.below_big(probability.denom().magnitude()) >= *probability.numer().magnitude() {
            return Ok(link.time.clone());
        }
        let load = Rational::new((1 + random.below(1000)).into(), 1000.into());
        let slowdown = link
            .congestion
            .as_ref()
            .filter(|[bias, _]| !bias.is_negative())
            .and_then(|[bias, power]| Some(bias * raised(&load, power)?));
        let unfit = || {
            Error::invalid(format!(
                "the link {} -> {} needs a B >= 0 and a power from 0 to 100",
                link.from, link.to
            ))
        };
        Ok(&link.time * (Rational::one() + slowdown.ok_or_else(unfit)?))
    })
}

/// load^power, rounded as [`bpr`] says; `None` unless the power is in `[0, 100]`.
fn raised(load: &Rational, power: &Rational) -> Option<Rational> {
    let hundredths =
        (power * BigInt::from(100)).round().to_u32().filter(|&hundredths| hundredths <= 10_000)?;
    if power.is_integer() {
        return Some(Pow::pow(load, hundredths / 100));
    }
    // The least integer r with r^100 ≥ load^hundredths · unit^100, over the unit.
    let unit = BigInt::from(10).pow(12_u32);
    let radicand = (Pow::pow(load, hundredths) * Pow::pow(&unit, 100_u32)).ceil().to_integer();
    Some(Rational::new((radicand - 1_u8).nth_root(100) + 1_u8, unit))
}

/// Section 4.4: k random links can take up to twice their free-flow time. Only links with a
/// positive time are drawn, so that there are exactly k variables.
///
/// # Errors
///
/// If there are fewer than k of those.
pub fn doubled(roads: &Roads, k: usize, seed: u64) -> Result<Network> {
    let positive = roads.links.iter().positions(|link| link.time.is_positive()).collect_vec();
    if k > positive.len() {
        return Err(Error::invalid(format!("only {} links have a positive time", positive.len())));
    }
    let chosen = Random::new(seed)
        .places(positive.len(), k)
        .into_iter()
        .map(|place| positive[place])
        .collect_vec();
    with_upper_bounds(roads, |place, link| {
        let factor: u8 = if chosen.binary_search(&place).is_ok() { 2 } else { 1 };
        Ok(&link.time * BigInt::from(factor))
    })
}

/// The network in which each link takes from its free-flow time up to `upper(place, link)`.
fn with_upper_bounds(
    roads: &Roads,
    mut upper: impl FnMut(usize, &Link) -> Result<Rational>,
) -> Result<Network> {
    let mut network = roads.nodes_only();
    for (place, link) in roads.links.iter().enumerate() {
        let interval = Interval::new(Some(link.time.clone()), Some(upper(place, link)?))?;
        network.add_interval_arc(link.from.to_string(), link.to.to_string(), interval);
    }
    Ok(network)
}
