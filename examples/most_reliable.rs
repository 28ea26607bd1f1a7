//! Most reliable paths: probabilities multiply along a path, and greater is better.

use tropath::algebra::Reliability;
use tropath::number::parse_rational;
use tropath::paths::ColumnWithPaths;
use tropath::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let links = [
        ("probe", "orbiter", "0.99"),
        ("probe", "earth", "0.6"),
        ("orbiter", "relay", "0.95"),
        ("orbiter", "earth", "0.9"),
        ("relay", "earth", "0.98"),
    ];
    let graph =
        Digraph::from_iter(links).try_map(|text| Reliability::new(parse_rational(text)?))?;
    let column =
        ColumnWithPaths::<Reliability>::new(&graph, "earth", Direction::Toward, &Control::new())?;
    for path in graph.nodes().flat_map(|node| column.paths(node)) {
        println!("{}: {:#}", path.names(&graph).join(" -> "), path.weight());
    }
    Ok(())
}
