//! The weights that come with the crate, a file for each. Users find them in `algebra`.

mod boolean;
mod bottleneck;
mod counted;
mod dual;
mod duration;
mod epsilons;
mod integer;
mod k_least;
mod least_walks;
mod lexicographic;
mod log_weight;
mod pareto;
mod perturbed;
mod plus_times;
mod product;
mod real;
mod real_plus_times;
mod real_reliability;
mod regex;
mod reliability;

pub use boolean::Boolean;
pub use bottleneck::Bottleneck;
pub use counted::Counted;
pub use dual::{Dual, MaxPlus};
pub use k_least::KLeast;
pub use least_walks::LeastWalks;
pub use lexicographic::Lexicographic;
pub use log_weight::LogWeight;
pub use pareto::Pareto;
pub use perturbed::{Perturbed, PerturbedOrder};
pub use plus_times::PlusTimes;
pub use product::Product;
pub use real::Real;
pub use real_plus_times::RealPlusTimes;
pub use real_reliability::RealReliability;
pub use regex::Regex;
#[cfg(feature = "serde")]
pub(crate) use regex::steps::Step as RegexStep;
pub use reliability::Reliability;
