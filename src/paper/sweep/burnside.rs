//! The number of weightings of a shape up to isomorphism, without listing them.
//!
//! By Burnside's lemma it is the mean number of weightings that a symmetry fixes. A symmetry
//! permutes the bundles of parallel arcs, and renames the shared variables. The weights of a bundle
//! are a multiset, and in a fixed weighting those of one bundle decide those of its whole cycle.

use itertools::Itertools;

use super::shapes::Shape;
use super::weightings::Alphabet;
use crate::number::BigInt;

/// A cycle of bundles under an automorphism.
struct BundleCycle {
    length: usize,
    /// The number of arcs in each of its bundles.
    arcs: usize,
}

pub(super) fn weightings(alphabet: &Alphabet, shape: &Shape) -> BigInt {
    let mut fixed = BigInt::ZERO;
    for moved in &shape.automorphisms {
        let of_bundles = |(first, length): (usize, usize)| BundleCycle {
            length,
            arcs: shape.bundles[first].arcs.len(),
        };
        let bundle_cycles = cycles(moved).into_iter().map(of_bundles).collect_vec();
        if alphabet.class.shares_variables {
            for renaming in &alphabet.renamings {
                fixed += fixed_with_shared(alphabet, &bundle_cycles, renaming);
            }
        } else {
            fixed += fixed_with_separated(alphabet, &bundle_cycles);
        }
    }
    fixed / (shape.automorphisms.len() * alphabet.renamings.len())
}

/// Each cycle of a permutation, as its first element and its length.
fn cycles(permutation: &[usize]) -> Vec<(usize, usize)> {
    let (mut cycles, mut is_seen) = (Vec::new(), vec![false; permutation.len()]);
    for first in 0..permutation.len() {
        let (mut element, mut length) = (first, 0);
        while !is_seen[element] {
            is_seen[element] = true;
            element = permutation[element];
            length += 1;
        }
        if length > 0 {
            cycles.push((first, length));
        }
    }
    cycles
}

/// The number of multisets of a size, from so many kinds.
fn multisets(kinds: usize, size: usize) -> BigInt {
    (0..size).fold(BigInt::from(1), |count, taken| count * (kinds + taken) / (taken + 1))
}

fn fixed_with_separated(alphabet: &Alphabet, bundle_cycles: &[BundleCycle]) -> BigInt {
    let (constants, intervals) = (alphabet.class.weights.len(), alphabet.class.intervals.len());
    // `ways[j]` counts the weightings of the cycles so far that have j variables.
    let mut ways = vec![BigInt::ZERO; alphabet.variables + 1];
    ways[0] = BigInt::from(1);
    for &BundleCycle { length, arcs } in bundle_cycles {
        let mut longer = vec![BigInt::ZERO; ways.len()];
        for varying in 0..=arcs.min(alphabet.variables / length) {
            let choices = multisets(constants, arcs - varying) * multisets(intervals, varying);
            for (sum, before) in longer[varying * length..].iter_mut().zip(&ways) {
                *sum += before * &choices;
            }
        }
        ways = longer;
    }
    ways.swap_remove(alphabet.variables)
}

/// Every variable must occur, so this includes and excludes the cycles of the renaming.
fn fixed_with_shared(
    alphabet: &Alphabet,
    bundle_cycles: &[BundleCycle],
    renaming: &[usize],
) -> BigInt {
    let variable_cycles = cycles(renaming).into_iter().map(|(_, length)| length).collect_vec();
    let mut fixed = BigInt::ZERO;
    for allowed in variable_cycles.iter().copied().powerset() {
        let ways: BigInt =
            bundle_cycles.iter().map(|cycle| fixed_multisets(alphabet, cycle, &allowed)).product();
        if (variable_cycles.len() - allowed.len()) % 2 == 0 {
            fixed += ways;
        } else {
            fixed -= ways;
        }
    }
    // The variables of a cycle all have the same interval.
    fixed * BigInt::from(alphabet.class.intervals.len()).pow(variable_cycles.len() as u32)
}

/// The multisets for one bundle that are the same again after it has gone round its cycle. They
/// may have the constants, and the variables in cycles of these lengths.
fn fixed_multisets(alphabet: &Alphabet, cycle: &BundleCycle, variable_cycles: &[usize]) -> BigInt {
    // `ways[j]` counts such multisets of size j.
    let mut ways =
        (0..=cycle.arcs).map(|size| multisets(alphabet.class.weights.len(), size)).collect_vec();
    for &length in variable_cycles {
        // A whole round parts these variables into orbits, and each is taken whole, any number of times.
        let orbits = num_integer::gcd(length, cycle.length);
        let orbit_size = length / orbits;
        for _ in 0..orbits {
            for size in orbit_size..=cycle.arcs {
                ways[size] = &ways[size] + &ways[size - orbit_size];
            }
        }
    }
    ways.swap_remove(cycle.arcs)
}
