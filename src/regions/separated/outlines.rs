//! One shape that changes from region to region. Facets that come again are moved, not built.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::interior::PointMover;
use super::potentials::Potentials;
use crate::number::{Field, Scalar, encode_unsigned, with_width};
use crate::parametric::Interval;
use crate::polyhedra::{Constraint, Feasibility, Polytrope};
use crate::regions::{Instance, Shape};
use crate::{Control, Result};

/// Past this many rows, the walls are forgotten.
const ROWS: usize = 50_000;
/// With more potentials, a wall takes longer than a look at the clock.
const LARGE: usize = 256;

/// The number of terms, their variables, and whether each is added: the order for reading.
type Rank = SmallVec<[u32; 12]>;

pub(in crate::regions) struct Outlines<Q> {
    pub(in crate::regions) shape: Shape<Q>,
    /// The sides of the box, and then the walls so far. Those that the shape holds are missing.
    rows: Vec<Option<Constraint<Q>>>,
    ranks: Vec<Rank>,
    numbers: FxHashMap<Vec<u8>, usize>,
    lent: Vec<usize>,
    is_wanted: Vec<bool>,
    mover: PointMover,
}

impl<Q: Field> Outlines<Q> {
    pub(in crate::regions) fn new(instance: &Instance<Q>) -> Self {
        let parameters = instance.network.parameters();
        let sides = |(variable, (_, interval)): (u32, (_, &Interval<Q>))| {
            (0..1 + u32::from(interval.upper().is_some()))
                .map(move |is_added| Rank::from_slice(&[1, variable, is_added]))
        };
        let separated = instance.polytropal().expect("the cells are polytropes");
        Self {
            shape: Shape::new(
                instance.sides.with_constraints([]),
                parameters,
                Feasibility::Feasible(instance.centre().clone()),
            ),
            rows: instance.sides.constraints().iter().cloned().map(Some).collect(),
            ranks: (0..).zip(parameters.iter()).flat_map(sides).collect(),
            numbers: FxHashMap::default(),
            lent: Vec::new(),
            is_wanted: Vec::new(),
            mover: with_width!(separated, graph => PointMover::new(graph, &instance.origins)),
        }
    }

    /// For a polytrope of full dimension.
    pub(in crate::regions) fn trace<T: Scalar>(
        &mut self,
        potentials: &Potentials<T>,
        polytrope: &Polytrope<T>,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<()> {
        let sides = instance.sides.constraints().len();
        if self.rows.len() > sides + ROWS {
            *self = Self::new(instance);
        }
        let (mut wanted, mut key) = (Vec::with_capacity(2 * sides), Vec::with_capacity(64));
        potentials.for_each_box_facet(polytrope, |side| wanted.push(side));
        for wall in potentials.walls(polytrope) {
            if polytrope.size() > LARGE {
                control.advance(1)?;
            }
            key.clear();
            wall.bound.encode(&mut key);
            potentials.terms(wall).for_each(|(variable, is_added)| {
                encode_unsigned(2 * variable as u64 + u64::from(is_added), &mut key)
            });
            wanted.push(self.numbers.get(&key).copied().unwrap_or_else(|| {
                let terms = potentials.terms(wall).sorted_unstable();
                let (variables, signs): (Rank, Rank) =
                    terms.map(|(own, is_added)| (own as u32, u32::from(is_added))).unzip();
                self.ranks.push(
                    [variables.len() as u32].into_iter().chain(variables).chain(signs).collect(),
                );
                self.rows.push(Some(potentials.constraint(instance, wall)));
                self.numbers.insert(key.clone(), self.rows.len() - 1);
                self.rows.len() - 1
            }));
        }
        self.lend(&wanted);
        self.shape.walls.clear();
        self.shape.walls.extend(self.lent.iter().positions(|&number| number >= sides));
        let Feasibility::Feasible(point) = &mut self.shape.certificate else {
            unreachable!("the shape has had a point from the start")
        };
        self.mover.move_into(point, potentials, polytrope, instance, control)
    }

    /// Makes these rows the facets. Few change from one region to the next.
    fn lend(&mut self, wanted: &[usize]) {
        let facets = self.shape.facets.constraints_mut();
        self.is_wanted.resize(self.rows.len(), false);
        wanted.iter().for_each(|&number| self.is_wanted[number] = true);
        for place in (0..self.lent.len()).rev() {
            if !self.is_wanted[self.lent[place]] {
                self.rows[self.lent.remove(place)] = Some(facets.remove(place));
            }
        }
        for &number in wanted {
            self.is_wanted[number] = false;
            if self.rows[number].is_some() {
                let place =
                    self.lent.partition_point(|&own| self.ranks[own][..] < self.ranks[number][..]);
                self.lent.insert(place, number);
                self.rows[number].take().into_iter().for_each(|row| facets.insert(place, row));
            }
        }
    }
}
