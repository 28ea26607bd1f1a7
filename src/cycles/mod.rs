//! Cycles: where none is negative, and those whose ratio or mean is the least or the greatest.
//!
//! [`Network::domain`](crate::parametric::Network::domain) gives the [`Domain`] of any network.
//! For the weights `cost - r·time` that domain is `r ≤` the least cycle ratio, and with all times 1
//! the ratio is the tropical eigenvalue.
//!
//! The functions here take fractions. For any other field, [`Digraph`](crate::graph::Digraph) has
//! methods of the same names.

mod cutting;
mod domain;
pub(crate) mod newton;
mod ratio;

pub use domain::Domain;
pub use ratio::{
    CriticalCycle, Eigenpair, greatest_cycle_mean, greatest_cycle_ratio, least_cycle_mean,
    least_cycle_ratio,
};
