//! Convex polygons, in exact numbers for their shape and in floats for placing labels.

use num_traits::Signed;

use super::scene::{Extent, Pixel};

/// The points (x, y) with `c + a·x + b·y ≤ 0`.
#[derive(Debug, Clone)]
pub(super) struct HalfPlane<N> {
    pub(super) c: N,
    pub(super) a: N,
    pub(super) b: N,
}

impl<N: Signed + Clone> HalfPlane<N> {
    /// `c + a·x + b·y`.
    pub(super) fn value(&self, [x, y]: &[N; 2]) -> N {
        self.c.clone() + self.a.clone() * x.clone() + self.b.clone() * y.clone()
    }

    /// The other side of the same line.
    pub(super) fn opposite(&self) -> Self {
        Self { c: -self.c.clone(), a: -self.a.clone(), b: -self.b.clone() }
    }
}

/// The part of a convex polygon that lies in the half-plane.
pub(super) fn clip<N: Signed + Clone + PartialOrd>(
    polygon: &[[N; 2]],
    side: &HalfPlane<N>,
) -> Vec<[N; 2]> {
    let mut clipped = Vec::new();
    for (from, to) in edges(polygon) {
        let (start, end) = (side.value(from), side.value(to));
        if start <= N::zero() {
            clipped.push(from.clone());
        }
        // An edge that crosses the line gives a new vertex.
        if start.clone() * end.clone() < N::zero() {
            let share = start.clone() / (start - end);
            clipped.push(
                [0, 1].map(|i| from[i].clone() + share.clone() * (to[i].clone() - from[i].clone())),
            );
        }
    }
    clipped
}

fn edges<P>(polygon: &[P]) -> impl Iterator<Item = (&P, &P)> {
    polygon.iter().zip(polygon.iter().cycle().skip(1))
}

/// The middle of the bounding box, which lies in a convex polygon.
pub(super) fn middle(polygon: &[Pixel]) -> Pixel {
    [0, 1].map(|i| {
        let coordinates = || polygon.iter().map(|point| point[i]);
        f64::midpoint(
            coordinates().fold(f64::MAX, f64::min),
            coordinates().fold(f64::MIN, f64::max),
        )
    })
}

/// A centre for a box of this size inside a polygon that runs clockwise on the page, if it fits.
pub(super) fn place(polygon: &[Pixel], Extent { width, height }: Extent) -> Option<Pixel> {
    // The possible centres: each edge moves inward by the reach of the box along its normal (a, b).
    let mut room = polygon.to_vec();
    for (from, to) in edges(polygon) {
        let (a, b) = (to[1] - from[1], from[0] - to[0]);
        let reach = (a.abs() * width + b.abs() * height) / 2.0;
        room = clip(&room, &HalfPlane { c: reach - a * from[0] - b * from[1], a, b });
    }
    let mean = |i: usize| room.iter().map(|point| point[i]).sum::<f64>() / room.len() as f64;
    (room.len() >= 3).then(|| [mean(0), mean(1)])
}
