//! The feasible domain in few variables, by cutting planes: Bellman–Ford at a vertex either clears
//! it, or finds a cycle that cuts it off. With one variable this is Newton's method.

use std::collections::HashSet;
use std::convert::identity;

use num_traits::{ToPrimitive, Zero};

use crate::algebra::Monoid;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId};
use crate::number::{
    BigInt, Integer, Integers, Magnitude, Width, Word, make_primitive, with_integers,
};
use crate::parametric::{IntegerRows, reflected};
use crate::paths::{Labelling, bellman_ford};
use crate::polyhedra::{Cone, Cut, with_dimension};
use crate::{Control, Result};

/// Cycles whose inequalities describe the domain, each as its arcs in order. The links spread
/// toward the tails, and `rows` has a function for each.
pub(super) fn cycles(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    orthants: &[Vec<bool>],
    control: &Control,
) -> Result<Vec<Vec<ArcId>>> {
    let (mut found, pace) = (Vec::new(), &mut Pace::new(control));
    for orthant in orthants {
        with_dimension!(rows.stride - 1, N => cut::<N>(links, rows, orthant, &mut found, pace))?;
    }
    Ok(found
        .into_iter()
        .map(|cycle| cycle.into_iter().map(|place| links.links()[place].id).collect())
        .collect())
}

fn cut<const N: usize>(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    orthant: &[bool],
    found: &mut Vec<Vec<usize>>,
    pace: &mut Pace,
) -> Result<()> {
    let sum = |places: &[usize]| {
        let column = |axis: usize| match &rows.numbers {
            Integers::Small(numbers) => places
                .iter()
                .map(|place| i128::from(numbers[place * N + axis]))
                .sum::<i128>()
                .into(),
            Integers::Big(numbers) => places.iter().map(|place| &numbers[place * N + axis]).sum(),
        };
        turned::<N>(&std::array::from_fn::<BigInt, N, _>(column), orthant)
    };
    let (mut cone, mut cleared) = (Cone::<BigInt, N>::orthant(), HashSet::new());
    let sides = rows.functions..with_integers!(&rows.numbers, numbers => numbers.len() / N);
    sides
        .map(|side| vec![side])
        .chain(found.iter().cloned())
        .for_each(|places| _ = cone.clip(&sum(&places)));
    // What lies only at infinity has no point.
    while cone.vertices().any(|vertex| !vertex[0].is_zero()) {
        let Some(vertex) = cone.vertices().find(|&vertex| !cleared.contains(vertex)).cloned()
        else {
            break;
        };
        let mut ray = turned::<N>(&vertex, orthant);
        make_primitive(&mut ray);
        let cycles = at(links, rows, &ray, pace)?;
        cleared.extend(cycles.is_empty().then_some(vertex));
        found.extend(
            cycles
                .into_iter()
                .filter(|cycle| matches!(cone.clip(&sum(cycle)), Cut::Clips | Cut::Flattens)),
        );
    }
    Ok(())
}

fn turned<const N: usize>(row: &[BigInt; N], orthant: &[bool]) -> [BigInt; N] {
    let mut row = reflected(row, orthant);
    std::array::from_fn(|_| row.next().unwrap_or_default())
}

/// Negative cycles on one ray.
fn at(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    ray: &[BigInt],
    pace: &mut Pace,
) -> Result<Vec<Vec<usize>>> {
    fn search<T: Integer, W: Monoid + Ord>(
        links: &Adjacency<()>,
        numbers: &[T],
        ray: &[T],
        as_weight: impl Fn(T::Wide) -> W,
        pace: &mut Pace,
    ) -> Result<Vec<Vec<usize>>> {
        let value =
            |row: &[T]| row.iter().zip(ray).fold(T::Wide::zero(), |sum, (a, b)| sum + a.times(b));
        let weights: Vec<W> =
            numbers.chunks(ray.len()).take(links.links().len()).map(value).map(as_weight).collect();
        Ok(match bellman_ford(links, &weights, pace)? {
            Labelling::Potentials(_) => Vec::new(),
            Labelling::Cycles(cycles) => cycles,
        })
    }
    // A weight sums a product for each coordinate, and a label a weight for each node.
    let fits = |numbers: &[i64], ray: &[i64]| {
        let weight = Magnitude::largest(numbers).times(Magnitude::largest(ray)).sum_of(ray.len());
        weight.sum_of(links.node_count()).fits(Width::I128)
    };
    let short: Option<Vec<i64>> = ray.iter().map(BigInt::to_i64).collect();
    match (&rows.numbers, short) {
        (Integers::Small(numbers), Some(ray)) if fits(numbers, &ray) => {
            search(links, numbers, &ray, Word, pace)
        }
        (Integers::Small(numbers), _) => {
            let numbers: Vec<BigInt> = numbers.iter().map(|&number| number.into()).collect();
            search(links, &numbers, ray, identity, pace)
        }
        (Integers::Big(numbers), _) => search(links, numbers, ray, identity, pace),
    }
}
