//! Weights with parameters: their box, tropical polynomials, networks, and the parametric Kleene
//! star of Section 2.

mod antichain;
mod chart;
mod column;
mod germ;
mod interval;
mod label;
mod mirror;
mod network;
mod parameter_box;
mod polynomial;
mod power;
mod pruning;
mod separated;
mod separated_star;
mod split_zones;
mod star;

pub(crate) use chart::{Chart, IntegerRows, Orthant, reflected};
pub(crate) use column::{OnDomain, column};
pub(crate) use germ::Nudge;
pub use interval::Interval;
pub(crate) use label::{Label, VariableSet, WideSet, Widths};
pub use network::Network;
pub use parameter_box::ParameterBox;
pub use polynomial::Polynomial;
pub use separated::Arithmetic;
pub(crate) use separated::{AnySeparated, Entering, Separated};
pub use star::ParametricStar;
