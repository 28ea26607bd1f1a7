//! Shortest paths for any weight: to one node, between two, and between all pairs (Section 2 of
//! the paper).

mod bellman_ford;
mod dijkstra;
mod labels;
mod optimality;
mod pareto;
mod path;
mod sparse_star;
mod with_paths;

pub(crate) use bellman_ford::{Labelling, bellman_ford};
pub(crate) use dijkstra::Dijkstra;
pub use dijkstra::{dijkstra, dijkstra_with};
pub(crate) use labels::{Labels, Rules};
pub(crate) use optimality::{detours, improving_arc_with};
pub use optimality::{improving_arc, is_shortest_path_tree};
pub use pareto::{Criteria, pareto_front};
pub use path::WeightedPath;
pub use sparse_star::{StarColumn, StarFactors, StarShape, distances_between, distances_for_each};
pub(crate) use with_paths::any_tree;
pub use with_paths::{ColumnWithPaths, StarWithPaths};

pub use crate::closure::{
    CheckedColumn, checked_distances, distances, kleene_plus, kleene_star, kleene_star_with,
};
