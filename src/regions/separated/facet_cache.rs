//! One [`Shape`] that changes from region to region.
//!
//! The regions of a network share most of their facets, and an inequality in fractions is slow to
//! build. So each is built once and gets a number. Invariant: an inequality is either among the
//! facets of the shape or in the store, and it is moved between the two, never copied.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::interior::PointMover;
use super::potentials::Potentials;
use crate::number::{Field, Scalar, encode_unsigned, with_width};
use crate::polyhedra::{Constraint, Difference, Feasibility, Polytrope};
use crate::regions::{Instance, Shape};
use crate::{Control, Result};

/// Past this many walls, all are forgotten.
const MOST_WALLS: usize = 50_000;
/// With more potentials, a wall takes longer than a look at the clock.
const MANY_POTENTIALS: usize = 256;

/// The number of terms of an inequality, then their variables, then whether each is added. Facets
/// are shown in the lexicographic order of these.
type SortKey = SmallVec<[u32; 12]>;

/// The shape of the latest region, and the facets of earlier ones.
pub(in crate::regions) struct FacetCache<Q> {
    pub(in crate::regions) shape: Shape<Q>,
    /// By number: the sides of the box, and then the walls so far. `None` while the shape has it.
    store: Vec<Option<Constraint<Q>>>,
    /// By number.
    sort_keys: Vec<SortKey>,
    /// The number of each wall, by the bytes of its bound and its terms.
    numbers: FxHashMap<Vec<u8>, usize>,
    /// The number of each facet of the shape.
    in_shape: Vec<usize>,
    /// By number. All are false between two regions.
    is_wanted: Vec<bool>,
    mover: PointMover,
}

impl<Q: Field> FacetCache<Q> {
    /// For an instance whose cells are polytropes.
    pub(in crate::regions) fn new(instance: &Instance<Q>) -> Self {
        let separated = instance.polytropal().expect("the cells are polytropes");
        let parameters = instance.network.parameters();
        let mut sort_keys = Vec::new();
        for (variable, (_, interval)) in (0..).zip(parameters.iter()) {
            sort_keys.push(SortKey::from_slice(&[1, variable, 0]));
            if interval.upper().is_some() {
                sort_keys.push(SortKey::from_slice(&[1, variable, 1]));
            }
        }
        let centre = Feasibility::Feasible(instance.centre().clone());
        Self {
            shape: Shape::new(instance.sides.with_constraints([]), parameters, centre),
            store: instance.sides.constraints().iter().cloned().map(Some).collect(),
            sort_keys,
            numbers: FxHashMap::default(),
            in_shape: Vec::new(),
            is_wanted: Vec::new(),
            mover: with_width!(separated, graph => PointMover::new(graph, &instance.origins)),
        }
    }

    /// Makes the shape that of this polytrope, which has full dimension.
    pub(in crate::regions) fn reshape<T: Scalar>(
        &mut self,
        potentials: &Potentials<T>,
        polytrope: &Polytrope<T>,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<()> {
        let side_count = instance.sides.constraints().len();
        if self.store.len() > side_count + MOST_WALLS {
            *self = Self::new(instance);
        }

        let mut wanted = Vec::with_capacity(2 * side_count);
        potentials.push_box_facets(polytrope, &mut wanted);
        let mut bytes = Vec::with_capacity(64);
        for wall in potentials.walls(polytrope) {
            if polytrope.size() > MANY_POTENTIALS {
                control.advance(1)?;
            }
            wanted.push(self.number(wall, potentials, instance, &mut bytes));
        }
        self.set_facets(&wanted);
        self.shape.walls.clear();
        self.shape.walls.extend(self.in_shape.iter().positions(|&number| number >= side_count));

        let Feasibility::Feasible(point) = &mut self.shape.certificate else {
            unreachable!("the shape has had a point from the start")
        };
        self.mover.move_into(point, potentials, polytrope, instance, control)
    }

    /// The number of a wall, which is built and stored if it is new. `bytes` is scratch space.
    #[inline]
    fn number<T: Scalar>(
        &mut self,
        wall: &Difference<T>,
        potentials: &Potentials<T>,
        instance: &Instance<Q>,
        bytes: &mut Vec<u8>,
    ) -> usize {
        bytes.clear();
        wall.bound.encode(bytes);
        for (variable, is_added) in potentials.terms(wall) {
            encode_unsigned(2 * variable as u64 + u64::from(is_added), bytes);
        }
        if let Some(&number) = self.numbers.get(bytes) {
            return number;
        }
        let number = self.store.len();
        self.store.push(Some(potentials.constraint(instance, wall)));
        self.sort_keys.push(sort_key(potentials.terms(wall).collect()));
        self.numbers.insert(bytes.clone(), number);
        number
    }

    /// Makes the inequalities with these numbers the facets. Few change from one region to the next.
    fn set_facets(&mut self, wanted: &[usize]) {
        let facets = self.shape.facets.constraints_mut();
        self.is_wanted.resize(self.store.len(), false);
        for &number in wanted {
            self.is_wanted[number] = true;
        }

        // Return the others to the store.
        for place in (0..self.in_shape.len()).rev() {
            let number = self.in_shape[place];
            if !self.is_wanted[number] {
                self.in_shape.remove(place);
                self.store[number] = Some(facets.remove(place));
            }
        }

        // Fetch the missing ones, each to its place in the order.
        for &number in wanted {
            self.is_wanted[number] = false;
            if let Some(facet) = self.store[number].take() {
                let key = &self.sort_keys[number][..];
                let place =
                    self.in_shape.partition_point(|&other| self.sort_keys[other][..] < *key);
                self.in_shape.insert(place, number);
                facets.insert(place, facet);
            }
        }
    }
}

/// For the variables of a wall, each with whether it is added.
fn sort_key(mut terms: Vec<(usize, bool)>) -> SortKey {
    terms.sort_unstable();
    let mut key = SortKey::from_slice(&[terms.len() as u32]);
    key.extend(terms.iter().map(|&(variable, _)| variable as u32));
    key.extend(terms.iter().map(|&(_, is_added)| u32::from(is_added)));
    key
}
