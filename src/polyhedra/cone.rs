//! A polyhedron of few dimensions as its vertices, cut down one inequality at a time.
//!
//! A point `y ≥ 0` is the ray through `(1, y)`, so vertices at infinity need no special case. A
//! vertex on a new plane counts as inside, as if that plane lay infinitesimally further out. So the
//! polyhedron is always simple: each vertex is on `N - 1` planes, and an edge joins two that share
//! all but one.

use num_traits::{One, Signed, Zero};

use crate::number::{BigInt, FRACTION_BITS, Integer};

/// The most variables for which vertices are cheaper than linear programs.
pub(crate) const CONE_VARIABLES: usize = 4;

/// Evaluates `$body` with the constant `$n` one more than the number of variables.
macro_rules! with_dimension {
    ($variables:expr, $n:ident => $body:expr) => {
        match $variables {
            ..=1 => {
                const $n: usize = 2;
                $body
            }
            2 => {
                const $n: usize = 3;
                $body
            }
            3 => {
                const $n: usize = 4;
                $body
            }
            _ => {
                const $n: usize = 5;
                $body
            }
        }
    };
}

pub(crate) use with_dimension;

/// The rows of the facets, and a ray inside.
pub(crate) type Outline = (Vec<Vec<BigInt>>, Vec<BigInt>);

const UNBOUNDED: i64 = i64::MAX;

#[derive(Clone)]
struct Vertex<W, const N: usize> {
    place: [W; N],
    /// The first `N - 1` are its planes, in increasing order.
    planes: [u32; N],
    /// The value of the latest row.
    value: W,
    /// Fixed-point bounds on its coordinates, once they were asked for.
    bounds: Option<Bounds<N>>,
}

/// What a row does to the polyhedron.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Misses,
    Touches,
    Clips,
    /// It leaves no interior.
    Flattens,
}

/// A box around some points, in fixed point. The first coordinate is not used.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<const N: usize> {
    low: [i64; N],
    high: [i64; N],
}

impl<const N: usize> Bounds<N> {
    const EMPTY: Self = Self { low: [UNBOUNDED; N], high: [0; N] };

    fn of<T: Integer>(place: &[T::Wide; N]) -> Self {
        let mut bounds = Self::EMPTY;
        for axis in 1..N {
            if place[0].is_zero() {
                bounds.high[axis] = if place[axis].is_zero() { 0 } else { UNBOUNDED };
                continue;
            }
            (bounds.low[axis], bounds.high[axis]) = match T::ratio(&place[axis], &place[0]) {
                Some(ratio) => (ratio - 2 - (ratio >> 30), ratio + 2 + (ratio >> 30)),
                None => (1 << 58, UNBOUNDED),
            };
        }
        bounds
    }

    /// Whether the row is sure to be positive on the box.
    #[inline(always)]
    pub(crate) fn misses<T: Integer>(&self, row: &[T; N]) -> bool {
        let (mut least, mut is_bounded) = (row[0].times(&T::from(1 << FRACTION_BITS)), true);
        for (axis, slope) in row.iter().enumerate().skip(1) {
            let end = std::hint::select_unpredictable(
                slope.is_negative(),
                self.high[axis],
                self.low[axis],
            );
            is_bounded &= end != UNBOUNDED;
            least += slope.times(&T::from(end));
        }
        is_bounded & least.is_positive()
    }
}

/// The `(t, y) ≥ 0` at which some rows are not negative. Planes `0..N` are the coordinates.
#[derive(Clone)]
pub(crate) struct Cone<T: Integer, const N: usize> {
    planes: Vec<[T; N]>,
    vertices: Vec<Vertex<T::Wide, N>>,
    outside: Vec<Vertex<T::Wide, N>>,
    /// Whether a vertex lay on a plane that clipped, so that some planes may only touch.
    is_degenerate: bool,
}

#[inline(always)]
fn dot<T: Integer, const N: usize>(row: &[T; N], place: &[T::Wide; N]) -> T::Wide {
    (1..N).fold(row[0].times_wide(&place[0]), |sum, axis| sum + row[axis].times_wide(&place[axis]))
}

impl<T: Integer, const N: usize> Cone<T, N> {
    pub(crate) fn orthant() -> Self {
        let vertex = |axis: usize| Vertex {
            place: std::array::from_fn(
                |own| if own == axis { T::Wide::one() } else { T::Wide::zero() },
            ),
            planes: std::array::from_fn(|slot| (slot + usize::from(slot >= axis)) as u32),
            value: T::Wide::zero(),
            bounds: None,
        };
        let planes = (0..N).map(|axis| std::array::from_fn(|own| T::from((own == axis).into())));
        Self {
            planes: planes.collect(),
            vertices: (0..N).map(vertex).collect(),
            outside: Vec::new(),
            is_degenerate: false,
        }
    }

    pub(crate) fn reset_to(&mut self, other: &Self) {
        self.planes.clone_from(&other.planes);
        self.vertices.clone_from(&other.vertices);
        self.is_degenerate = other.is_degenerate;
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = &[T::Wide; N]> {
        self.vertices.iter().map(|vertex| &vertex.place)
    }

    /// For a polyhedron that has an interior.
    pub(crate) fn outline(&self) -> Outline {
        let mut is_facet = Vec::new();
        self.mark_facets(&mut is_facet);
        // Plane 0 lies at infinity.
        let facets = self.planes.iter().zip(is_facet).skip(1).filter(|(_, is_facet)| *is_facet);
        let ray = (0..N)
            .map(|axis| self.vertices().map(|vertex| vertex[axis].clone().into()).sum::<BigInt>());
        (
            facets.map(|(plane, _)| plane.iter().cloned().map(Into::into).collect()).collect(),
            ray.collect(),
        )
    }

    /// Keeps the part where the row is not negative. Unless it misses or touches, the row becomes
    /// the next plane.
    #[inline]
    pub(crate) fn clip(&mut self, row: &[T; N]) -> Cut {
        let (mut has_negative, mut has_zero, mut has_positive) = (false, false, false);
        for vertex in &mut self.vertices {
            vertex.value = dot(row, &vertex.place);
            has_negative |= vertex.value.is_negative();
            has_zero |= vertex.value.is_zero();
            has_positive |= vertex.value.is_positive();
        }
        if !has_negative {
            return if has_zero { Cut::Touches } else { Cut::Misses };
        }
        self.is_degenerate |= has_zero;
        self.cut_off(row);
        if has_positive { Cut::Clips } else { Cut::Flattens }
    }

    fn cut_off(&mut self, row: &[T; N]) {
        let newest = self.planes.len() as u32;
        self.planes.push(row.clone());
        self.outside.clear();
        let mut place = 0;
        while let Some(vertex) = self.vertices.get(place) {
            if vertex.value.is_negative() {
                self.outside.push(self.vertices.swap_remove(place));
            } else {
                place += 1;
            }
        }
        let kept = self.vertices.len();
        for gone in &self.outside {
            for place in 0..kept {
                let own = &self.vertices[place].planes[..N - 1];
                let is_shared: [bool; N] = std::array::from_fn(|slot| {
                    slot < N - 1
                        && own.iter().fold(false, |any, &plane| any | (plane == gone.planes[slot]))
                });
                if is_shared.iter().filter(|&&is_shared| is_shared).count() == N - 2 {
                    let mut shared =
                        (0..N).filter(|&slot| is_shared[slot]).map(|slot| gone.planes[slot]);
                    let planes: [u32; N] = std::array::from_fn(|_| shared.next().unwrap_or(newest));
                    let place = meet(planes.map(|plane| &self.planes[plane as usize]));
                    self.vertices.push(Vertex {
                        place,
                        planes,
                        value: T::Wide::zero(),
                        bounds: None,
                    });
                }
            }
        }
    }

    /// A box around the polyhedron.
    pub(crate) fn bounds(&mut self) -> Bounds<N> {
        let mut all = Bounds::EMPTY;
        for vertex in &mut self.vertices {
            let own = vertex.bounds.get_or_insert_with(|| Bounds::of::<T>(&vertex.place));
            for axis in 1..N {
                (all.low[axis], all.high[axis]) =
                    (all.low[axis].min(own.low[axis]), all.high[axis].max(own.high[axis]));
            }
        }
        all
    }

    /// For each plane, whether it is a facet of a polyhedron that has an interior.
    pub(crate) fn mark_facets(&self, is_facet: &mut Vec<bool>) {
        is_facet.clear();
        is_facet.resize(self.planes.len(), false);
        self.vertices
            .iter()
            .flat_map(|vertex| &vertex.planes[..N - 1])
            .for_each(|&plane| is_facet[plane as usize] = true);
        // A plane that only touches does so within a facet.
        for plane in (0..self.planes.len()).filter(|_| self.is_degenerate) {
            let on_it = || {
                self.vertices
                    .iter()
                    .filter(|vertex| vertex.planes[..N - 1].contains(&(plane as u32)))
            };
            let holds_it = |other: usize| {
                other != plane
                    && is_facet[other]
                    && on_it().all(|vertex| dot(&self.planes[other], &vertex.place).is_zero())
            };
            is_facet[plane] = is_facet[plane] && !(0..self.planes.len()).any(holds_it);
        }
    }
}

/// The ray in the orthant on which the first `N - 1` rows vanish, by Cramer's rule.
#[inline(always)]
fn meet<T: Integer, const N: usize>(rows: [&[T; N]; N]) -> [T::Wide; N] {
    let at = |row: usize, column: usize| &rows[row % N][column % N];
    let two = |i, j| at(0, i).times(at(1, j)) - at(0, j).times(at(1, i));
    let three = |i, j, k| {
        at(2, i).times_wide(&two(j, k)) - at(2, j).times_wide(&two(i, k))
            + at(2, k).times_wide(&two(i, j))
    };
    let four = |i, j, k, l| {
        at(3, i).times_wide(&three(j, k, l)) - at(3, j).times_wide(&three(i, k, l))
            + at(3, k).times_wide(&three(i, j, l))
            - at(3, l).times_wide(&three(i, j, k))
    };
    // The signs of the cofactors agree, so their sizes are the coordinates.
    std::array::from_fn(|axis| {
        let other = |slot: usize| slot + usize::from(slot >= axis);
        let minor = match N {
            2 => T::Wide::from(at(0, other(0)).clone()),
            3 => two(other(0), other(1)),
            4 => three(other(0), other(1), other(2)),
            _ => four(other(0), other(1), other(2), other(3)),
        };
        if minor.is_negative() { -minor } else { minor }
    })
}
