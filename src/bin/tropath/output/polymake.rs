//! One polymake script for many cells, in parts that can be written as the cells are found.

use tropath::polyhedra::System;
use tropath::render::polymake;

/// The last line of every script.
pub(crate) const END: &str = ");\n";

/// What stands before the first cell.
pub(crate) fn start() -> tropath::Result<String> {
    let no_cells: [&System; 0] = [];
    Ok(polymake(no_cells)?.trim_end_matches(END).into())
}

pub(crate) fn line(cell: &System) -> tropath::Result<String> {
    Ok(polymake([cell])?[start()?.len()..].trim_end_matches(END).into())
}
