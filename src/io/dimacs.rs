//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use itertools::Itertools;

use super::notation::{Notation, natural};
use crate::error::excerpt;
use crate::parametric::Network;
use crate::{Error, Result, limits};

/// The numbers of nodes and arcs, if this is a line `p sp NODES ARCS`.
pub(super) fn problem(line: &str) -> Option<(usize, usize)> {
    let (p, sp, nodes, arcs) =
        super::text::without_comment(line).split_whitespace().collect_tuple()?;
    let counts = natural(nodes, "").ok().zip(natural(arcs, "").ok());
    counts.filter(|_| p.eq_ignore_ascii_case("p") && sp.eq_ignore_ascii_case("sp"))
}

/// Reads a DIMACS shortest-path file. Its nodes are named 1..n, and isolated ones are kept.
///
/// # Errors
///
/// If a line is malformed, or the file does not match its declared size.
///
/// ```
/// let network = tropath::io::parse_dimacs("p sp 3 1 \n a 1 2 6")?;
/// assert_eq!(network.graph().node_count(), 3);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn parse_dimacs(text: &str) -> Result<Network> {
    let lines = crate::lines::numbered(text);
    let declared = lines.clone().find_map(|(number, line)| Some((number, problem(line)?)));
    let (start, (nodes, declared_arcs)) =
        declared.ok_or_else(|| Error::invalid("expected a line `p sp NODES ARCS`").at_line(1))?;
    limits::check("the declared number of nodes", nodes, limits::NODES)
        .map_err(|error| error.at_line(start))?;
    let notation =
        Notation::of(lines.clone().filter_map(|(_, line)| line.split_whitespace().nth(3)), false);
    let node = |text| match natural(text, "the number of a node")? {
        number if (1..=nodes).contains(&number) => Ok(number),
        _ => Err(Error::invalid(format!(
            "expected a node from 1 to {nodes}, found {}",
            excerpt(text)
        ))),
    };
    let mut arcs = Vec::new();
    for (number, line) in lines.filter(|&(number, _)| number != start) {
        let words = super::text::without_comment(line).split_whitespace().collect_vec();
        let read = || match words[..] {
            ["a" | "A", from, to, weight] => {
                Ok(Some((node(from)?, node(to)?, notation.number(weight)?)))
            }
            [] | ["c" | "C", ..] => Ok(None),
            [first, ..] if number < start && first != "a" => Ok(None),
            _ => Err(Error::invalid(format!(
                "expected `a FROM TO WEIGHT` or a comment `c …`, found `{}`",
                excerpt(line.trim())
            ))),
        };
        arcs.extend(read().map_err(|error| error.at_line(number))?);
    }
    if arcs.len() != declared_arcs {
        let found = arcs.len();
        return Err(Error::invalid(format!(
            "expected {declared_arcs} arcs as declared, found {found}"
        ))
        .at_line(start));
    }
    let mut network = Network::new();
    (1..=nodes).for_each(|node| _ = network.add_node(node.to_string()));
    for (from, to, weight) in arcs {
        if let Some(weight) = weight {
            network.add_arc(from.to_string(), to.to_string(), weight);
        }
    }
    Ok(network)
}
