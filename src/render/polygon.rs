//! Convex polygons, in exact numbers for their shape and in floats for placing labels.

use num_traits::Signed;

/// `c + a·x + b·y ≤ 0` as `[c, a, b]`.
pub(super) type HalfPlane<N> = [N; 3];

pub(super) fn value<N: Signed + Clone>([c, a, b]: &HalfPlane<N>, [x, y]: &[N; 2]) -> N {
    c.clone() + a.clone() * x.clone() + b.clone() * y.clone()
}

/// The part of a convex polygon that lies in the half-plane.
pub(super) fn clip<N: Signed + Clone + PartialOrd>(
    polygon: &[[N; 2]],
    side: &HalfPlane<N>,
) -> Vec<[N; 2]> {
    let mut clipped = Vec::new();
    for (from, to) in edges(polygon) {
        let (start, end) = (value(side, from), value(side, to));
        if start <= N::zero() {
            clipped.push(from.clone());
        }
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
pub(super) fn middle(polygon: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|i| {
        let coordinates = || polygon.iter().map(|point| point[i]);
        f64::midpoint(
            coordinates().fold(f64::MAX, f64::min),
            coordinates().fold(f64::MIN, f64::max),
        )
    })
}

/// A centre for a box of this size inside a polygon that runs clockwise on the page, if it fits.
pub(super) fn place(polygon: &[[f64; 2]], [width, height]: [f64; 2]) -> Option<[f64; 2]> {
    let mut room = polygon.to_vec();
    for (from, to) in edges(polygon) {
        let (a, b) = (to[1] - from[1], from[0] - to[0]);
        let reach = (a.abs() * width + b.abs() * height) / 2.0;
        room = clip(&room, &[reach - a * from[0] - b * from[1], a, b]);
    }
    let mean = |i: usize| room.iter().map(|point| point[i]).sum::<f64>() / room.len() as f64;
    (room.len() >= 3).then(|| [mean(0), mean(1)])
}
