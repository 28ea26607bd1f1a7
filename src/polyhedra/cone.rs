//! A polyhedron of few dimensions as its vertices, cut down one inequality at a time.
//!
//! There are `N - 1` variables y. A *row* r stands for `r₀ + r₁y₁ + r₂y₂ + … ≥ 0`, and its *plane*
//! is where that is zero. The caller chooses integers in which determinants of `N` rows fit.
//!
//! A point `y ≥ 0` is the ray through `(1, y)`, so vertices at infinity need no special case. A
//! vertex on a new plane counts as inside, as if that plane lay infinitesimally further out. So the
//! polyhedron is always simple: each vertex is on `N - 1` planes, and an edge joins two that share
//! all but one. Several vertices may then have the same coordinates.
//!
//! A cut is one step of the double description method: the vertices outside go, and each edge from
//! one of those to a vertex inside gives a new one. That is computed from its planes alone, so its
//! coordinates are minors of the rows and do not grow with the number of cuts.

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

/// Infinity in a [`BoundingBox`], whose ends are plain integers so that its test has no branch.
const UNBOUNDED: i64 = i64::MAX;

/// A vertex of the polyhedron, which is an extreme ray of the cone.
#[derive(Clone)]
struct Vertex<W, const N: usize> {
    /// Homogeneous coordinates. The first is zero at infinity.
    ray: [W; N],
    /// The first `N - 1` are its planes, in increasing order.
    planes: [u32; N],
    /// The value of the latest row.
    value: W,
    /// Fixed-point bounds on its coordinates, once they were asked for.
    bounds: Option<BoundingBox<N>>,
}

impl<W, const N: usize> Vertex<W, N> {
    #[inline(always)]
    fn planes(&self) -> &[u32] {
        &self.planes[..N - 1]
    }

    /// For each of its planes, whether `other` is on it too.
    #[inline(always)]
    fn shared_planes(&self, other: &Self) -> [bool; N] {
        // Unlike `contains`, the fold has no branch.
        let has =
            |wanted: u32| other.planes().iter().fold(false, |any, &plane| any | (plane == wanted));
        std::array::from_fn(|slot| slot < N - 1 && has(self.planes[slot]))
    }
}

/// What a row does to the polyhedron.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// It is positive at every vertex.
    Misses,
    /// It is zero at some vertex, and negative at none.
    Touches,
    /// It is negative at some vertex, and positive at another.
    Clips,
    /// It is negative at some vertex, and positive at none. So it leaves no interior.
    Flattens,
}

/// A box around some points, in fixed point. The first coordinate is not used.
#[derive(Clone, Copy)]
pub(crate) struct BoundingBox<const N: usize> {
    low: [i64; N],
    high: [i64; N],
}

impl<const N: usize> BoundingBox<N> {
    const EMPTY: Self = Self { low: [UNBOUNDED; N], high: [0; N] };

    /// A box around one vertex.
    fn of<T: Integer>(ray: &[T::Wide; N]) -> Self {
        let mut bounds = Self::EMPTY;
        for axis in 1..N {
            if ray[0].is_zero() {
                // A vertex at infinity only opens the box, along the axes in which it points.
                bounds.high[axis] = if ray[axis].is_zero() { 0 } else { UNBOUNDED };
            } else if let Some(ratio) = T::ratio(&ray[axis], &ray[0]) {
                let error = 2 + (ratio >> 30);
                bounds.low[axis] = ratio - error;
                bounds.high[axis] = ratio + error;
            } else {
                // The ratio needs more than 60 bits.
                bounds.low[axis] = 1 << 58;
                bounds.high[axis] = UNBOUNDED;
            }
        }
        bounds
    }

    /// Whether the row is sure to be positive on the box.
    #[inline(always)]
    pub(crate) fn misses<T: Integer>(&self, row: &[T; N]) -> bool {
        let mut least = row[0].times(&T::from(1 << FRACTION_BITS));
        let mut is_bounded = true;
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
    /// Scratch for a cut: the vertices that it removes.
    outside: Vec<Vertex<T::Wide, N>>,
    /// Whether a vertex lay on a plane that clipped, so that some planes may only touch.
    is_degenerate: bool,
}

#[inline(always)]
fn dot<T: Integer, const N: usize>(row: &[T; N], ray: &[T::Wide; N]) -> T::Wide {
    (1..N).fold(row[0].times_wide(&ray[0]), |sum, axis| sum + row[axis].times_wide(&ray[axis]))
}

impl<T: Integer, const N: usize> Cone<T, N> {
    /// The cone without rows. Its vertices are the unit vectors.
    pub(crate) fn orthant() -> Self {
        let vertex = |axis: usize| Vertex {
            ray: std::array::from_fn(|i| if i == axis { T::Wide::one() } else { T::Wide::zero() }),
            planes: std::array::from_fn(|slot| skipping(axis, slot) as u32),
            value: T::Wide::zero(),
            bounds: None,
        };
        let planes = (0..N).map(|axis| std::array::from_fn(|i| T::from((i == axis).into())));
        Self {
            planes: planes.collect(),
            vertices: (0..N).map(vertex).collect(),
            outside: Vec::new(),
            is_degenerate: false,
        }
    }

    /// Becomes a copy of `other`, in the memory that it has.
    pub(crate) fn reset_to(&mut self, other: &Self) {
        self.planes.clone_from(&other.planes);
        self.vertices.clone_from(&other.vertices);
        self.is_degenerate = other.is_degenerate;
    }

    /// The vertices, in homogeneous coordinates.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = &[T::Wide; N]> {
        self.vertices.iter().map(|vertex| &vertex.ray)
    }

    /// For a polyhedron that has an interior.
    pub(crate) fn outline(&self) -> Outline {
        let mut is_facet = Vec::new();
        self.mark_facets(&mut is_facet);
        // Plane 0 lies at infinity.
        let facets = (1..self.planes.len())
            .filter(|&plane| is_facet[plane])
            .map(|plane| self.planes[plane].iter().cloned().map(Into::into).collect());
        let sum_of_vertices = (0..N)
            .map(|axis| self.vertices().map(|vertex| vertex[axis].clone().into()).sum::<BigInt>());
        (facets.collect(), sum_of_vertices.collect())
    }

    /// Keeps the part where the row is not negative. Unless it misses or touches, the row becomes
    /// the next plane.
    #[inline]
    pub(crate) fn clip(&mut self, row: &[T; N]) -> Cut {
        let mut has_negative = false;
        let mut has_zero = false;
        let mut has_positive = false;
        for vertex in &mut self.vertices {
            vertex.value = dot(row, &vertex.ray);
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

    /// Makes the row the next plane. Each vertex holds its value of this row.
    fn cut_off(&mut self, row: &[T; N]) {
        let newest = self.planes.len() as u32;
        self.planes.push(row.clone());

        // Take out the vertices at which it is negative.
        self.outside.clear();
        let mut place = 0;
        while let Some(vertex) = self.vertices.get(place) {
            if vertex.value.is_negative() {
                self.outside.push(self.vertices.swap_remove(place));
            } else {
                place += 1;
            }
        }

        // Each edge from one of those to a vertex that is kept meets the new plane in a new vertex.
        let kept = self.vertices.len();
        for gone in &self.outside {
            for place in 0..kept {
                let is_shared = gone.shared_planes(&self.vertices[place]);
                if is_shared.iter().filter(|&&is_shared| is_shared).count() == N - 2 {
                    let mut shared =
                        (0..N).filter(|&slot| is_shared[slot]).map(|slot| gone.planes[slot]);
                    let planes: [u32; N] = std::array::from_fn(|_| shared.next().unwrap_or(newest));
                    let ray = meet(planes.map(|plane| &self.planes[plane as usize]));
                    self.vertices.push(Vertex {
                        ray,
                        planes,
                        value: T::Wide::zero(),
                        bounds: None,
                    });
                }
            }
        }
    }

    /// A box around the polyhedron.
    pub(crate) fn bounds(&mut self) -> BoundingBox<N> {
        let mut all = BoundingBox::EMPTY;
        for vertex in &mut self.vertices {
            let around = vertex.bounds.get_or_insert_with(|| BoundingBox::of::<T>(&vertex.ray));
            for axis in 1..N {
                all.low[axis] = all.low[axis].min(around.low[axis]);
                all.high[axis] = all.high[axis].max(around.high[axis]);
            }
        }
        all
    }

    /// For each plane, whether it is a facet of a polyhedron that has an interior.
    pub(crate) fn mark_facets(&self, is_facet: &mut Vec<bool>) {
        is_facet.clear();
        is_facet.resize(self.planes.len(), false);
        for vertex in &self.vertices {
            for &plane in vertex.planes() {
                is_facet[plane as usize] = true;
            }
        }
        if !self.is_degenerate {
            return;
        }
        // A plane that only touches does so within a facet.
        for plane in 0..self.planes.len() {
            let covers =
                |other: usize| other != plane && is_facet[other] && self.lies_within(plane, other);
            if is_facet[plane] && (0..self.planes.len()).any(covers) {
                is_facet[plane] = false;
            }
        }
    }

    /// Whether every vertex of `plane` lies on `other`.
    fn lies_within(&self, plane: usize, other: usize) -> bool {
        self.vertices
            .iter()
            .filter(|vertex| vertex.planes().contains(&(plane as u32)))
            .all(|vertex| dot(&self.planes[other], &vertex.ray).is_zero())
    }
}

/// The entry at `slot` of the sequence 0, 1, 2, … without `omitted`.
#[inline(always)]
fn skipping(omitted: usize, slot: usize) -> usize {
    slot + usize::from(slot >= omitted)
}

/// The ray in the orthant on which the first `N - 1` rows vanish, by Cramer's rule.
#[inline(always)]
fn meet<T: Integer, const N: usize>(rows: [&[T; N]; N]) -> [T::Wide; N] {
    // The minors of the first two, three and four rows, by Laplace expansion. The remainders keep the
    // indices in range in the cases that this `N` does not use.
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
        let other = |slot: usize| skipping(axis, slot);
        let minor = match N {
            2 => T::Wide::from(at(0, other(0)).clone()),
            3 => two(other(0), other(1)),
            4 => three(other(0), other(1), other(2)),
            _ => four(other(0), other(1), other(2), other(3)),
        };
        if minor.is_negative() { -minor } else { minor }
    })
}
