//! `tropath routes --format svg` and `--format dot`.

use tropath::num_traits::ToPrimitive;
use tropath::prelude::*;
use tropath::render::Map;
use tropath::routes::Usage;

use super::{Arguments, Format, trip};
use crate::commands::limit::Limit;
use crate::commands::load;
use crate::failure::{Outcome, refuse};
use crate::output::notation::Notation;
use crate::session::Session;

/// For a map that asks for no other widths.
const DRAWS: usize = 2000;
/// The share that stands for an arc that is only sometimes used.
const SOMETIMES: f64 = 0.2;

/// For a map, the places from `--coordinates`, or else those from the network's file.
pub(super) fn coordinates(
    network: &Network,
    places: load::Places,
    arguments: &Arguments,
    session: &Session,
) -> Outcome<Option<load::Places>> {
    match &arguments.coordinates {
        _ if arguments.format != Format::Svg => Ok(None),
        Some(path) => {
            let reader = load::bare_reader(arguments.input.encoding.as_deref(), session);
            load::file(path, session, |bytes| reader.coordinates(bytes, network)).map(Some)
        }
        None if places.is_empty() => {
            refuse("a map needs --coordinates FILE; without them, use --format dot")
        }
        None => Ok(Some(places)),
    }
}

pub(super) fn run(
    network: &Network,
    trip: &Trip,
    coordinates: Option<load::Places>,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    if arguments.limit.is_some() {
        Limit::new(arguments.limit, "route").tally(trip.routes()?)?;
    }
    let mut map = weighed(network, trip, arguments)?;
    let mut least = None;
    if arguments.regret {
        session.keep_last_word();
        least = trip.least_regret()?;
    }
    if let Some(least) = &least {
        let name = if least.is_proved() { "least regret" } else { "least regret so far" };
        let exact = session.exact_notation().number(least.regret());
        let value = if exact.len() <= 12 {
            exact
        } else {
            format!("about {}", Notation::Rounded(4).number(least.regret()))
        };
        map.mark(least.path().arcs(), &format!("{name}: {value}"))?;
    }
    session.print(&match coordinates {
        Some(places) => map.to_svg(&places)?,
        None => map.to_dot(),
    })?;
    least.as_ref().map_or(Ok(()), |least| trip::ending(least, session))
}

/// The map with the trip's arcs. Its caption says where their widths come from.
fn weighed<'n>(network: &'n Network, trip: &Trip, arguments: &Arguments) -> Outcome<Map<'n>> {
    let chances = &arguments.chances;
    let blank = |caption: &str| Map::new(network, &arguments.source, &arguments.target, caption);
    let is_bounded = network
        .parameters()
        .iter()
        .all(|(_, interval)| interval.lower().is_some() && interval.upper().is_some());
    let default_draws =
        (arguments.format == Format::Svg && is_bounded && !arguments.arcs).then_some(DRAWS);
    let mut shares = Vec::new();
    let mut map = if chances.probability {
        for (route, share) in trip.probabilities()? {
            shares.push((route.path().arcs().to_vec(), share.to_f64().unwrap_or_default()));
        }
        blank("exact probability that the arc is used")?
    } else if let Some(draws) = chances.estimate.map(usize::from).or(default_draws) {
        for (path, estimate) in trip.estimates(draws, chances.seed)? {
            shares.push((path.arcs().to_vec(), estimate.value()));
        }
        blank(&format!("probability that the arc is used, estimated from {draws} draws"))?
    } else {
        for (arc, usage) in trip.arcs()? {
            shares.push((vec![arc], if usage == Usage::Always { 1.0 } else { SOMETIMES }));
        }
        blank("whether the arc is always used")?
            .with_legend(&[(1.0, "always"), (SOMETIMES, "sometimes")])
    };
    if shares.is_empty() && arguments.source != arguments.target {
        return Err(arguments.no_path());
    }
    for (arcs, share) in shares {
        map.add(&arcs, share)?;
    }
    Ok(map)
}
