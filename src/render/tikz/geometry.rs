//! Places, boxes and curves on a page. Lengths are TeX's points, and y runs up.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A place, or a step between two.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Offset {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Offset {
    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Turned left by a right angle.
    pub(super) fn left(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    pub(super) fn unit(self) -> Self {
        self * (1.0 / self.length())
    }
}

impl Add for Offset {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Offset {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Offset {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:.1},{:.1})", self.x, self.y)
    }
}

/// The room that a vertex or a label takes: a rectangle, or a circle.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outline {
    pub(super) centre: Offset,
    /// Half its width and half its height.
    pub(super) half: Offset,
    pub(super) is_circle: bool,
}

impl Outline {
    /// A rectangle around the origin.
    pub(super) fn rectangle(width: f64, height: f64) -> Self {
        let half = Offset { x: width / 2.0, y: height / 2.0 };
        Self { centre: Offset::default(), half, is_circle: false }
    }

    /// The least rectangle that holds the points.
    pub(super) fn around(points: impl IntoIterator<Item = Offset>) -> Self {
        let mut points = points.into_iter();
        let mut low = points.next().unwrap_or_default();
        let mut high = low;
        for Offset { x, y } in points {
            low = Offset { x: low.x.min(x), y: low.y.min(y) };
            high = Offset { x: high.x.max(x), y: high.y.max(y) };
        }
        Self { centre: (low + high) * 0.5, half: (high - low) * 0.5, is_circle: false }
    }

    pub(super) fn at(self, centre: Offset) -> Self {
        Self { centre, ..self }
    }

    pub(super) fn corners(&self) -> [Offset; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    /// Whether the point is inside, or less than `margin` away.
    pub(super) fn is_near(&self, point: Offset, margin: f64) -> bool {
        let x = (point.x - self.centre.x).abs();
        let y = (point.y - self.centre.y).abs();
        if x >= self.half.x + margin || y >= self.half.y + margin {
            return false;
        }
        if self.is_circle {
            return Offset { x, y }.length() < self.half.x + margin;
        }
        Offset { x: (x - self.half.x).max(0.0), y: (y - self.half.y).max(0.0) }.length() < margin
    }

    /// Whether the rectangles around the two are less than `margin` apart.
    pub(super) fn meets(&self, other: &Self, margin: f64) -> bool {
        (self.centre.x - other.centre.x).abs() < self.half.x + other.half.x + margin
            && (self.centre.y - other.centre.y).abs() < self.half.y + other.half.y + margin
    }

    /// How far it extends from its centre along a unit vector.
    pub(super) fn reach(&self, direction: Offset) -> f64 {
        if self.is_circle {
            return self.half.x;
        }
        direction.x.abs() * self.half.x + direction.y.abs() * self.half.y
    }

    /// Where the ray from its centre to a point leaves it. That is where TikZ ends a line.
    pub(super) fn border(&self, toward: Offset) -> Offset {
        let direction = (toward - self.centre).unit();
        let distance = if self.is_circle {
            self.half.x
        } else {
            (self.half.x / direction.x.abs()).min(self.half.y / direction.y.abs())
        };
        self.centre + direction * distance
    }
}

/// A cubic Bézier curve from the border of one outline to that of another.
#[derive(Debug, Clone)]
pub(super) struct Curve {
    pub(super) controls: [Offset; 2],
    /// Along it, with both ends, and at most some [`Curve::STEP`] apart.
    pub(super) points: Vec<Offset>,
    pub(super) extent: Outline,
}

impl Curve {
    pub(super) const STEP: f64 = 2.0;

    pub(super) fn new(from: &Outline, controls: [Offset; 2], to: &Outline) -> Self {
        let [b, c] = controls;
        let a = from.border(b);
        let d = to.border(c);
        let length = (b - a).length() + (c - b).length() + (d - c).length();
        let steps = ((length / Self::STEP) as usize).max(12);
        let point = |step: usize| {
            let t = step as f64 / steps as f64;
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        };
        let points: Vec<_> = (0..=steps).map(point).collect();
        Self { controls, extent: Outline::around(points.iter().copied()), points }
    }

    pub(super) fn ends(&self) -> [Offset; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The point at this share of the way, and the unit vector to the left there.
    pub(super) fn at(&self, share: f64) -> (Offset, Offset) {
        let last = self.points.len() - 1;
        let place = ((share * last as f64).round() as usize).clamp(1, last - 1);
        (self.points[place], (self.points[place + 1] - self.points[place - 1]).unit().left())
    }

    /// Whether it comes within `margin` of the outline.
    pub(super) fn meets(&self, outline: &Outline, margin: f64) -> bool {
        self.extent.meets(outline, margin)
            && self.points.iter().any(|&point| outline.is_near(point, margin))
    }

    /// For about what length it stays within `margin` of the other.
    pub(super) fn length_beside(&self, other: &Self, margin: f64) -> f64 {
        if !self.extent.meets(&other.extent, margin) {
            return 0.0;
        }
        let dot = Outline::rectangle(0.0, 0.0);
        let near = self.points.iter().filter(|&&point| other.meets(&dot.at(point), margin));
        near.count() as f64 * Self::STEP
    }
}
