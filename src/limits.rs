//! The sizes past which input is refused with [`Error::TooLarge`], before memory is taken for it.

use crate::{Error, Result};

/// Bytes in one line of a file, in one expression, or in one tag or text of a GraphML file.
pub const LINE: usize = 16_000_000;
/// Digits in one written number, and in the numerator and denominator of a number that is read.
pub const DIGITS: usize = 10_000;
/// The absolute value of a written exponent, as in `1e300`.
pub const EXPONENT: usize = 5_000;
/// Parentheses open at once in an expression.
pub const NESTING: usize = 100;
/// Terms of an expanded expression, or of a product of polynomials; routes with exact probabilities.
pub const TERMS: usize = 100_000;
/// Bytes that the numbers and expressions of one file may compute, beyond 64 for each byte of the
/// file; also the size of one polynomial.
pub const EXPANSION: usize = 192_000_000;
/// Cells in one row of a table.
pub const COLUMNS: usize = 20_000;
/// Named attributes of the edges of one file.
pub const ATTRIBUTES: usize = 1_000;
/// Nodes that a file declares, and nodes or arcs that a generator makes.
pub const NODES: usize = 30_000_000;
/// Nodes that a file declares beyond two for each of its arcs, so that it cannot ask for memory
/// out of proportion to its size.
pub const ISOLATED_NODES: usize = 1_000_000;
/// Rows of a dense matrix.
pub const MATRIX_ROWS: usize = 5_000;
/// Weights in the factors of a sparse star; see [`StarShape::size`](crate::paths::StarShape::size).
pub const FACTOR_ENTRIES: usize = 200_000_000;
/// Bytes of those weights, without the memory that each may own.
pub const FACTOR_BYTES: usize = 2_000_000_000;
/// Variables of a network or of a linear system that is solved.
pub const VARIABLES: usize = 5_000;
/// Variables that several arcs of one trip have, for its least regret: each of their corners is tried.
pub const SHARED_VARIABLES: usize = 20;
/// Rows times variables of a linear system that is solved.
pub const TABLEAU_ENTRIES: usize = 25_000_000;
/// Trees in a sample, or in a graph of trees.
pub const TREES: usize = 1_000_000;
/// Arcs looked at in the search for a path through one arc that lies on a cycle of weight zero.
pub const ZERO_CYCLE_STEPS: usize = 200_000_000;
/// The K of the command's semiring `least:K`.
pub const LEAST_WALKS: usize = 1_000;
/// Graphs in a sweep for a maximum, up to isomorphism.
pub const SWEEP: usize = 4_000_000_000;

/// Refuses a declared number of nodes that the file's arcs are too few for.
pub(crate) fn check_declared(nodes: usize, arcs: usize) -> Result<()> {
    check("the declared number of nodes", nodes, NODES)?;
    let isolated = nodes.saturating_sub(arcs.saturating_mul(2));
    check("the declared number of nodes that are on no arc", isolated, ISOLATED_NODES)
}

pub(crate) fn check(what: &'static str, size: usize, limit: usize) -> Result<()> {
    if size > limit { Err(Error::TooLarge { what, limit }) } else { Ok(()) }
}
