//! The star of a sparse graph in factors: Floyd–Warshall in a good order of the nodes.
//!
//! Number the nodes by their *rank* in some order. For v ≠ w let d(v,w) be the sum of the walks from
//! v to w whose inner nodes come before both. Let d(v,v) be the same for closed walks, and call its
//! star the *rounds* r(v). Cut any walk at each node that is later than all before it, and at each
//! that is later than all after it. It then goes up and comes down,
//!
//! ```text
//! r(v₀) ⊙ d(v₀,v₁) ⊙ r(v₁) ⊙ … ⊙ r(top) ⊙ … ⊙ r(w₁) ⊙ d(w₁,w₀) ⊙ r(w₀),
//! ```
//!
//! with v₀ < v₁ < … < top > … > w₁ > w₀, and in just one way. So the d and the r give every entry of
//! the star, and ⊕ need not be idempotent, nor ⊙ commute. This is Gaussian elimination (Carré, *An
//! algebra for network routing problems*, 1971; Tarjan, *Fast algorithms for solving path problems*,
//! 1981). Over (min,+) it is a customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016).
//!
//! | File | Finds |
//! |---|---|
//! | `ordering` | An order in which few d(v,w) have any walk |
//! | `pattern`, `analysis` | Which those are, and where they are kept |
//! | `elimination` | Their weights |
//! | `substitution` | Entries, columns and rows |
//! | `unpacking` | The arcs behind an entry or a cycle |
//! | `spoiled` | The entries that have no value |

mod analysis;
mod ordering;
mod pattern;

pub(crate) use ordering::minimum_degree;
pub(crate) use pattern::{Ends, Pattern};
