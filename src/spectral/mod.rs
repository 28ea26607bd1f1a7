//! Tropical linear algebra: eigenvalues, determinants and residuation, exactly, in (min,+) or (max,+).
//!
//! A matrix is given as a [`Digraph`], in which the entry (u,v) is the best arc from u to v;
//! or as a [`Matrix`](crate::graph::Matrix) of [`MinPlus`](crate::algebra::MinPlus) or
//! [`MaxPlus`](crate::algebra::MaxPlus) numbers, which has methods of the same names. Weights and results
//! are those of the [`Convention`](crate::algebra::Convention) that is given: nothing here is mirrored.
//! The theory is in P. Butkovič, *Max-linear Systems* (2010).
//!
//! ```
//! use tropath::algebra::{Dual, MaxPlus};
//! use tropath::prelude::*;
//!
//! let a = Matrix::from_rows([[3, 7], [2, 4]])?.map(|&time| MaxPlus::Finite(Dual(time)));
//! assert_eq!(a.spectrum(&Control::new())?.eigenvalues()[0].value().to_string(), "9/2");
//! assert_eq!(a.determinant(&Control::new())?.permutation(), Some(&[1, 0][..]));
//! # Ok::<(), tropath::Error>(())
//! ```

mod assignment;
mod critical;
mod determinant;
mod matrices;
mod residuation;
mod spectrum;

#[cfg(feature = "serde")]
pub(crate) use determinant::{Attained, Others, Proof};
pub use determinant::{Determinant, determinant};
pub use residuation::{Residual, residuate};
pub use spectrum::{Class, Eigenvalue, Spectrum, spectrum};

use crate::error::excerpt;
use crate::graph::Digraph;
use crate::{Error, Result};

/// Refuses a graph that is no matrix.
fn check_no_zones<W>(graph: &Digraph<W>) -> Result<()> {
    let Some(zone) = graph.nodes().find(|&node| graph.is_zone(node)) else { return Ok(()) };
    let cause =
        format!("a matrix has no zones such as `{}`; remove them with ", excerpt(graph.name(zone)));
    Err(Error::invalid(crate::hint::message![cause, crate::Hint::WithoutZones]))
}
