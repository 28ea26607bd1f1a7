//! Edges as Python prints them: NetworkX's `{'weight': 4}`, and Sage's `[(0, 1, 4), …]`.

use crate::error::excerpt;
use crate::graph::NodeId;
use crate::io::syntax::cells::{content, inside, split, unquoted};
use crate::io::table::Table;
use crate::lines::Source;
use crate::{Error, Result};

/// `4.0` for `np.float64(4.0)`, `x` for `'x'`, and a blank for `None`.
fn plain(value: &str) -> &str {
    let wrapped =
        value.strip_prefix("np.").and_then(|rest| rest.split_once('(')?.1.strip_suffix(')'));
    if value == "None" { "" } else { unquoted(wrapped.unwrap_or(value)) }
}

/// Adds a row whose columns are the keys of a dictionary.
pub(super) fn push_attributes(
    line: usize,
    ends: [NodeId; 2],
    text: &str,
    table: &mut Table,
) -> Result<()> {
    let malformed = || {
        Error::invalid(format!(
            "expected attributes such as {{'weight': 4}}, found `{}`",
            excerpt(text)
        ))
    };
    let mut cells = Vec::new();
    for entry in split(inside(text, '{', '}').ok_or_else(malformed)?, |c| c == ',') {
        match split(entry, |c| c == ':')[..] {
            [""] => {}
            [key, value] => {
                cells.push((table.ensure_column(plain(key))?, plain(value).to_owned().into()))
            }
            _ => return Err(malformed()),
        }
    }
    table.push_sparse(line, ends, cells).map(drop)
}

pub(in crate::io) fn is_tuple_list(source: Source) -> bool {
    let opened = content(source).next().and_then(|(_, line)| line.trim_start().strip_prefix("[("));
    opened.is_some_and(|rest| rest.split(')').next().is_some_and(|first| first.contains(", ")))
}

pub(super) fn read_tuples(table: &mut Table) -> Result<()> {
    let lines: Vec<_> = content(table.source).collect();
    for (place, &(number, line)) in lines.iter().enumerate() {
        let malformed = |found: &str| {
            Error::invalid(format!(
                "expected a list of edges `(FROM, TO, WEIGHT)`, found `{}`",
                excerpt(found)
            ))
            .at_line(number)
        };
        let line = if place == 0 { &line.trim()[1..] } else { line.trim() };
        let line = if place + 1 == lines.len() {
            line.strip_suffix(']').ok_or_else(|| malformed(line))?
        } else {
            line
        };
        for edge in split(line, |c| c == ',').into_iter().filter(|edge| !edge.is_empty()) {
            let parts = split(inside(edge, '(', ')').unwrap_or_default(), |c| c == ',');
            let [from, to, rest @ ..] = &parts[..] else { return Err(malformed(edge)) };
            let ends = [from, to].map(|name| table.nodes.add_node(plain(name)));
            match rest {
                [.., attributes] if attributes.starts_with('{') => {
                    push_attributes(number, ends, attributes, table)
                }
                _ => table.push_unnamed(
                    number,
                    ends,
                    rest.iter().map(|cell| plain(cell).into()).collect(),
                ),
            }
            .map_err(|error| error.at_line(number))?;
        }
    }
    Ok(())
}
