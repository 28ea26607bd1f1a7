//! The feasible domain in few variables, by cutting planes.
//!
//! Weights are affine in the variables, and the *domain* is the part of their box where no cycle is
//! negative. A point is *cleared* once it is known to lie there. The origin need not be a corner of
//! the box, so each *orthant* around it is cut by itself, reflected into the positive one.
//!
//! Invariant: the domain lies within a known polyhedron, at first the box. Bellman–Ford at one of
//! its vertices either clears that vertex, or finds cycles that cut it off. The domain is convex,
//! so once all vertices are cleared the two are equal. With one variable this is Newton's method.
//!
//! Points are homogeneous: the ray `(t, y)` stands for `y / t`, so vertices may lie at infinity.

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

/// A cycle, as the indices of its links in the [`Adjacency`], which are also those of their rows.
type LinkCycle = Vec<usize>;

/// Cycles whose inequalities describe the domain, each as its arcs in order. The links are arcs,
/// listed by head. `rows` has the weight of each, and then the sides of the box.
pub(super) fn cycles(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    orthants: &[Vec<bool>],
    control: &Control,
) -> Result<Vec<Vec<ArcId>>> {
    let (mut found, mut pace) = (Vec::new(), Pace::new(control));
    for orthant in orthants {
        with_dimension!(rows.stride - 1, N => cut::<N>(links, rows, orthant, &mut found, &mut pace))?;
    }
    let arcs = |cycle: LinkCycle| cycle.into_iter().map(|place| links.links()[place].id).collect();
    Ok(found.into_iter().map(arcs).collect())
}

/// Adds the cycles that are still needed in one orthant, for N - 1 variables.
fn cut<const N: usize>(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    orthant: &[bool],
    found: &mut Vec<LinkCycle>,
    pace: &mut Pace,
) -> Result<()> {
    let sum = |places: &[usize]| in_orthant(&sum_of_rows::<N>(rows, places), orthant);
    let mut known = Cone::<BigInt, N>::orthant();
    for side in rows.functions..with_integers!(&rows.numbers, numbers => numbers.len() / N) {
        known.clip(&sum(&[side]));
    }
    for cycle in found.iter() {
        known.clip(&sum(cycle));
    }
    let mut cleared = HashSet::new();
    // What lies only at infinity has no point.
    while known.vertices().any(|vertex| !vertex[0].is_zero()) {
        let Some(vertex) = known.vertices().find(|&vertex| !cleared.contains(vertex)).cloned()
        else {
            break;
        };
        let mut ray = in_orthant(&vertex, orthant);
        make_primitive(&mut ray);
        let cycles = negative_at(links, rows, &ray, pace)?;
        if cycles.is_empty() {
            cleared.insert(vertex);
        }
        for cycle in cycles {
            if matches!(known.clip(&sum(&cycle)), Cut::Clips | Cut::Flattens) {
                found.push(cycle);
            }
        }
    }
    Ok(())
}

fn sum_of_rows<const N: usize>(rows: &IntegerRows, places: &[usize]) -> [BigInt; N] {
    std::array::from_fn(|axis| match &rows.numbers {
        // There are fewer than 2⁶⁴ places.
        Integers::Small(numbers) => {
            places.iter().map(|place| i128::from(numbers[place * N + axis])).sum::<i128>().into()
        }
        Integers::Big(numbers) => places.iter().map(|place| &numbers[place * N + axis]).sum(),
    })
}

/// A row or a ray, with the signs that it has in an orthant. This is its own inverse.
fn in_orthant<const N: usize>(vector: &[BigInt; N], orthant: &[bool]) -> [BigInt; N] {
    let mut entries = reflected(vector, orthant);
    std::array::from_fn(|_| entries.next().unwrap_or_default())
}

/// Some cycles that are negative on a ray, or none if there are none.
fn negative_at(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    ray: &[BigInt],
    pace: &mut Pace,
) -> Result<Vec<LinkCycle>> {
    let Integers::Small(numbers) = &rows.numbers else {
        return with_big(links, rows, ray, pace);
    };
    match ray.iter().map(BigInt::to_i64).collect::<Option<Vec<i64>>>() {
        Some(ray) if labels_fit(numbers, &ray, links.node_count()) => {
            search(links, numbers, &ray, Word, pace)
        }
        _ => with_big(links, rows, ray, pace),
    }
}

/// A weight sums a product for each coordinate, and a label a weight for each node.
fn labels_fit(numbers: &[i64], ray: &[i64], nodes: usize) -> bool {
    let weight = Magnitude::largest(numbers).times(Magnitude::largest(ray)).sum_of(ray.len());
    weight.sum_of(nodes).fits(Width::I128)
}

fn with_big(
    links: &Adjacency<()>,
    rows: &IntegerRows,
    ray: &[BigInt],
    pace: &mut Pace,
) -> Result<Vec<LinkCycle>> {
    match &rows.numbers {
        Integers::Big(numbers) => search(links, numbers, ray, identity, pace),
        Integers::Small(numbers) => {
            let numbers: Vec<BigInt> = numbers.iter().map(|&number| number.into()).collect();
            search(links, &numbers, ray, identity, pace)
        }
    }
}

fn search<T: Integer, W: Monoid + Ord>(
    links: &Adjacency<()>,
    numbers: &[T],
    ray: &[T],
    as_weight: impl Fn(T::Wide) -> W,
    pace: &mut Pace,
) -> Result<Vec<LinkCycle>> {
    let value =
        |row: &[T]| row.iter().zip(ray).fold(T::Wide::zero(), |sum, (a, b)| sum + a.times(b));
    let rows = numbers.chunks(ray.len()).take(links.links().len());
    let weights: Vec<W> = rows.map(value).map(as_weight).collect();
    Ok(match bellman_ford(links, &weights, pace)? {
        Labelling::Potentials(_) => Vec::new(),
        Labelling::Cycles(cycles) => cycles,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_big_from_where_a_path_could_overflow() {
        // A product is 2¹¹⁸, and a weight has two.
        let (numbers, ray) = ([1 << 59, 0], [1, -1 << 59]);
        assert!(labels_fit(&numbers, &ray, 255));
        assert!(!labels_fit(&numbers, &ray, 256));
    }
}
