//! The part of the plane that a map shows, and its place on the page.

use super::scene::{Pixel, Segment};

/// The longer side of the map, in pixels.
const SIZE: f64 = 760.0;

/// A point in the user's coordinates, but with y running down.
pub(super) type Place = [f64; 2];

/// The least rectangle around some places.
pub(super) struct BoundingBox {
    least: Place,
    greatest: Place,
}

impl BoundingBox {
    pub(super) fn of<'a>(places: impl IntoIterator<Item = &'a Place>) -> Self {
        let mut least = [f64::MAX; 2];
        let mut greatest = [f64::MIN; 2];
        for place in places {
            for i in [0, 1] {
                least[i] = least[i].min(place[i]);
                greatest[i] = greatest[i].max(place[i]);
            }
        }
        Self { least, greatest }
    }
}

/// A rectangle of the plane, scaled to the page.
pub(super) struct Viewport {
    /// The place of the pixel (0, 0).
    least: Place,
    /// The pixel of the opposite corner.
    corner: Pixel,
    /// Pixels for a unit of length.
    scale: f64,
}

impl Viewport {
    /// The trip, and half as much again on each side, as far as the network goes.
    pub(super) fn new(trip: &BoundingBox, network: &BoundingBox) -> Self {
        let [width, height] = [0, 1].map(|i| trip.greatest[i] - trip.least[i]);
        let margin = width.max(height) / 2.0;
        // A trip in a single point gets the whole network around it.
        let margin = if margin > 0.0 { margin } else { f64::MAX / 4.0 };
        let least = [0, 1].map(|i| (trip.least[i] - margin).max(network.least[i]));
        let size = [0, 1].map(|i| (trip.greatest[i] + margin).min(network.greatest[i]) - least[i]);
        let scale = SIZE / size[0].max(size[1]).max(1e-150);
        Self { least, corner: size.map(|length| length * scale), scale }
    }

    pub(super) fn pixel(&self, place: Place) -> Pixel {
        [0, 1].map(|i| (place[i] - self.least[i]) * self.scale)
    }

    /// What is visible of the segment between two places.
    pub(super) fn segment(&self, ends: [Place; 2]) -> Option<Segment> {
        let [from, to] = ends.map(|place| self.pixel(place));
        // The point from + t·(to − from) is visible for start ≤ t ≤ end.
        let mut start = 0.0_f64;
        let mut end = 1.0_f64;
        for i in [0, 1] {
            let [a, b] =
                [-0.5, self.corner[i] + 0.5].map(|side| (side - from[i]) / (to[i] - from[i]));
            start = start.max(a.min(b));
            end = end.min(a.max(b));
        }
        (start <= end).then(|| [start, end].map(|t| between([from, to], t)))
    }
}

/// The point from + t·(to − from).
fn between([from, to]: Segment, t: f64) -> Pixel {
    [0, 1].map(|i| from[i] + t * (to[i] - from[i]))
}
