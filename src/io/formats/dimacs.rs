//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use itertools::Itertools;

use crate::error::excerpt;
use crate::graph::NodeId;
use crate::io::recipe::Recipe;
use crate::io::syntax::cells::without_comment;
use crate::io::syntax::notation::natural;
use crate::io::table::{Cells, Table};
use crate::lines::Source;
use crate::parametric::Network;
use crate::{Control, Error, Result, limits};

/// The name of the problem and the numbers of nodes and arcs, if this is a line `p sp NODES ARCS`.
pub(in crate::io) fn problem(line: &str) -> Option<(&str, usize, usize)> {
    let rest = line
        .trim_start()
        .strip_prefix(['p', 'P'])
        .filter(|rest| rest.starts_with(char::is_whitespace))?;
    let (name, nodes, arcs) = without_comment(rest).split_whitespace().collect_tuple()?;
    Some((name, natural(nodes, "").ok()?, natural(arcs, "").ok()?))
}

/// What a DIMACS file is, if the name in its `p` line says that it has no shortest-path problem.
pub(in crate::io) fn other_problem(name: &str) -> Option<&'static str> {
    Some(match &name.to_lowercase()[..] {
        "max" => "a DIMACS maximum-flow problem (`p max`)",
        "min" => "a DIMACS minimum-cost flow problem (`p min`)",
        "edge" | "edges" | "col" => "a DIMACS colouring or clique problem (`p edge`)",
        "asn" => "a DIMACS assignment problem (`p asn`)",
        "cnf" | "wcnf" => "a DIMACS satisfiability problem (`p cnf`)",
        "tw" => "a DIMACS-style PACE treewidth problem (`p tw`)",
        _ => return None,
    })
}

/// Reads a DIMACS shortest-path file. Its nodes are named 1..n, or from 0 if an arc has that node,
/// and isolated ones are kept.
///
/// # Errors
///
/// If a line is malformed, the file does not match its declared size, or that is beyond the
/// [`limits`].
///
/// ```
/// let network = tropath::io::parse_dimacs("p sp 3 1 \n a 1 2 6")?;
/// assert_eq!(network.graph().node_count(), 3);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn parse_dimacs(text: &str) -> Result<Network> {
    read(Source::new(text, &Control::new()), &Recipe::default())?.into_network()
}

pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let lines = source.lines();
    let mut table = Table::new(source, recipe, Cells::Numbers);
    let declared = lines.clone().find_map(|(number, line)| Some((number, problem(line)?)));
    let (start, (name, nodes, arcs)) =
        declared.ok_or_else(|| Error::invalid("expected a line `p sp NODES ARCS`").at_line(1))?;
    if let Some(other) = other_problem(name) {
        return Err(Error::invalid(format!(
            "expected a line `p sp NODES ARCS`, but this is {other}"
        ))
        .at_line(start));
    }
    limits::check_declared(nodes, arcs).map_err(|error| error.at_line(start))?;
    let has_zero = |(_, line): (usize, &str)| {
        line.trim_start().starts_with(['a', 'A'])
            && line.split_whitespace().skip(1).take(2).any(|word| word == "0")
    };
    let first = usize::from(!lines.clone().any(has_zero));
    let node = |text| match natural(text, "the number of a node")?.checked_sub(first) {
        Some(index) if index < nodes => Ok(NodeId(index as u32)),
        _ => Err(Error::invalid(format!(
            "expected a node from {first} to {}, found {}",
            (first + nodes).saturating_sub(1),
            excerpt(text)
        ))),
    };
    for (number, line) in lines.filter(|&(number, _)| number != start) {
        let words = without_comment(line).split_whitespace().collect_vec();
        let mut read = || match words[..] {
            ["a" | "A", from, to, ref costs @ ..]
                if number > start || natural(from, "").is_ok() =>
            {
                table.push_unnamed(
                    number,
                    [node(from)?, node(to)?],
                    costs.iter().map(|&cost| cost.into()).collect(),
                )
            }
            [] => Ok(()),
            [word, ..] if word.starts_with(['c', 'C']) || (number < start && word != "a") => Ok(()),
            _ => Err(Error::invalid(format!(
                "expected `a FROM TO WEIGHT` or a comment `c …`, found `{}`",
                excerpt(line.trim())
            ))),
        };
        read().map_err(|error| error.at_line(number))?;
    }
    if table.rows.len() != arcs {
        return Err(Error::invalid(format!(
            "expected {arcs} arcs as declared, found {}",
            table.rows.len()
        ))
        .at_line(start));
    }
    table.number_nodes(first..first + nodes).map(|()| table)
}
