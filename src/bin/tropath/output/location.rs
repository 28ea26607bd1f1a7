//! Where in its region a point lies.

use tropath::prelude::*;
use tropath::regions::Location;

use super::notation::Notation;
use super::show::{point_json, table};
use super::variables::intervals_json;

/// A region's text, and where in it a point lies.
pub(crate) fn text<R>(
    region: &str,
    location: &Location<R>,
    at: &Point,
    notation: Notation,
) -> String {
    let place = if location.is_on_boundary() {
        "lies on a boundary, where routes tie; this is one of the regions that meet there"
    } else {
        "lies in this region only"
    };
    let ranges = location
        .ranges()
        .iter()
        .map(|(variable, range)| vec![format!("{variable} in {}", notation.of(range))]);
    format!(
        "{region}\n{} {place}.\nWith the others fixed, no route changes for\n{}",
        notation.of(at),
        table("  ", ranges)
    )
}

/// A region's JSON, and where in it a point lies.
pub(crate) fn json<R>(region: &str, location: &Location<R>, at: &Point) -> String {
    let ranges =
        intervals_json(location.ranges().iter().map(|(variable, range)| (variable, range)));
    let fields = region.strip_suffix("}\n").unwrap_or(region);
    format!(
        "{fields},\"at\":{},\"boundary\":{},\"ranges\":{ranges}}}\n",
        point_json(at),
        location.is_on_boundary()
    )
}
