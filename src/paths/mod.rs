//! Shortest paths for any weight: to one target, and between all pairs (Section 2 of the paper).

mod blocked;
mod dijkstra;
mod floyd_warshall;
mod negative_cycle;
mod numeric;
mod routes;

pub(crate) use dijkstra::detours;
pub use dijkstra::{dijkstra, improving_arc, is_shortest_path_tree};
pub(crate) use floyd_warshall::floyd_warshall;
pub use floyd_warshall::kleene_star;
pub use routes::{StarWithPaths, WeightedPath};
