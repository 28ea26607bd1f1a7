//! The weights that come with the crate, a file for each.

pub(super) mod boolean;
pub(super) mod bottleneck;
pub(super) mod counted;
pub(super) mod dual;
mod duration;
mod epsilons;
mod integer;
pub(super) mod k_least;
pub(super) mod lexicographic;
pub(super) mod min_plus;
pub(super) mod pareto;
pub(super) mod perturbed;
pub(super) mod plus_times;
pub(super) mod product;
pub(super) mod real;
pub(super) mod regex;
pub(super) mod reliability;

/// Writes a word in the place of a number. A precision is meant for numbers, and must not cut it.
fn write_word(f: &mut std::fmt::Formatter<'_>, word: &str) -> std::fmt::Result {
    if f.precision().is_some() { f.pad_integral(true, "", word) } else { f.pad(word) }
}
