//! Digraphs, their trees and their matrices, generic in the weight.

mod adjacency;
mod blocks;
mod components;
mod digraph;
mod dominators;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod matrix;
mod tree;

pub use adjacency::Direction;
pub(crate) use adjacency::{Adjacency, Link};
pub(crate) use blocks::blocks;
pub use digraph::{Arc, ArcId, Digraph, NodeId, NodeRef};
pub use matrix::Matrix;
pub use tree::Tree;
