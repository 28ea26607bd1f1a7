//! Digraphs, their trees and their matrices, generic in the weight.

pub(crate) mod dense;
mod digraph;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod matrix;
mod tree;

pub use digraph::{Arc, ArcId, Digraph, NodeId, NodeRef};
pub use matrix::Matrix;
pub use tree::Tree;
