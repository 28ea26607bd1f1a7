//! Shortest paths for any weight: to one target, and between all pairs (Section 2 of the paper).

mod dijkstra;
mod routes;
mod star;
mod witness;

pub(crate) use dijkstra::detours;
pub use dijkstra::{dijkstra, dijkstra_with, improving_arc, is_shortest_path_tree};
pub use routes::{StarWithPaths, WeightedPath};
pub use star::{kleene_star, kleene_star_with};
