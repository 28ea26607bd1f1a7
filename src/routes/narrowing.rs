//! Dropping the arcs all of whose paths are longer than some other path, at every point of the box.

use super::length::Length;
use super::search::{Search, arcs_within};
use super::web::Web;
use crate::graph::Direction::{Away, Toward};
use crate::{Control, Result};

/// The web without such arcs, as far as a few searches show them; `None` if it has no path. The
/// least and the greatest weights are given for the network's arcs.
pub(super) fn narrowed<T: Length>(
    mut web: Web,
    low: &[T],
    high: &[T],
    control: &Control,
) -> Result<Option<Web>> {
    let mut searches = [Search::new(control), Search::new(control)];
    let mut round = 0;
    loop {
        let [low, high] = [low, high]
            .map(|all| web.ids.iter().map(|arc| all[arc.index()].clone()).collect::<Vec<_>>());
        let Some(mut kept) = rivals_of_the_safest(&web, &low, &high, &mut searches)? else {
            return Ok(None);
        };
        let is_settled = 8 * kept.len() >= 7 * web.ids.len();
        if is_settled && round > 0 && round % 2 == 0 {
            return web.restricted(&kept).without_dead_ends(&mut searches[0].pace).map(Some);
        }
        if round % 2 == 1 {
            for (root, far) in [((web.source, Away), 1), ((web.target, Toward), 0)] {
                let [least, most] =
                    [&low, &high].map(|costs| searches[0].spread(&web, root, costs));
                let (least, most) = (least?, most?);
                // A path that is shortest somewhere starts and ends with such paths.
                kept.retain(|&arc| {
                    let (near, far) = (web.ends[arc][1 - far].index(), web.ends[arc][far].index());
                    least[near].as_ref().is_some_and(|own| Some(own.plus(&low[arc])) <= most[far])
                });
            }
        }
        (web, round) = (web.restricted(&kept), round + 1);
    }
}

/// A path can only match the one with the best worst case if it does so where that one is at its
/// worst and all other arcs are at their best.
fn rivals_of_the_safest<T: Length>(
    web: &Web,
    low: &[T],
    high: &[T],
    searches: &mut [Search<T>; 2],
) -> Result<Option<Vec<usize>>> {
    let Some((safest, longest)) = searches[0].shortest(web, |arc| Some(high[arc].clone()))? else {
        return Ok(None);
    };
    let mut costs = low.to_vec();
    safest.into_iter().for_each(|arc| costs[arc] = high[arc].clone());
    arcs_within(searches, web, &costs, &longest).map(Some)
}
