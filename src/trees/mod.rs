//! Every shortest-path tree to a target, for any partially ordered weights (Section 3 of the
//! paper).
//!
//! A tree with distances p is a *shortest-path tree* if no arc (v,w) has `d_vw + p_w < p_v`.
//! [`search`] finds them all. [`initial_tree`] and [`traverse`] are the paper's Algorithms 1 and 2.
//! A [`TreeSearch`] also counts and samples. For weights with parameters, a
//! [`Solver`](crate::Solver) runs the same code on compact numbers.

mod count;
mod list;
mod look_ahead;
mod part;
mod reduce;
mod search;
mod step;
mod stream;
mod traversal;
mod tree_search;

pub(crate) use search::Search;
pub use search::{Ties, search, search_with};
pub(crate) use stream::Cursor;
pub use stream::Trees;
pub(crate) use traversal::Traversal;
pub use traversal::{initial_tree, traverse, traverse_with};
pub use tree_search::TreeSearch;
