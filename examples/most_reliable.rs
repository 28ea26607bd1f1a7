//! Most reliable paths: probabilities multiply along a path, and greater is better.

use tropath::algebra::{Dual, laws};
use tropath::number::{decimal_or_fraction, parse_rational};
use tropath::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Chance(Rational);

impl Semigroup for Chance {
    fn plus(&self, other: &Self) -> Self {
        Chance(&self.0 * &other.0)
    }
}

impl Monoid for Chance {
    fn neutral() -> Self {
        Chance(Rational::from_integer(1.into()))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let links = [
        ("probe", "orbiter", "0.99"),
        ("probe", "earth", "0.6"),
        ("orbiter", "relay", "0.95"),
        ("orbiter", "earth", "0.9"),
        ("relay", "earth", "0.98"),
    ];
    let graph =
        Digraph::from_iter(links).try_map(|text| parse_rational(text).map(|p| Dual(Chance(p))))?;
    let weights: Vec<_> = graph.arcs().iter().map(|arc| arc.weight().clone()).collect();
    laws::ordered_monoid(&weights)?;

    let tree = dijkstra(&graph, "earth")?;
    for (node, chance) in graph.nodes().zip(tree.distances(&graph)?) {
        if let (Some(next), MinPlus::Finite(Dual(Chance(p)))) = (tree.next(&graph, node), chance) {
            println!("{} via {}: {}", graph.name(node), graph.name(next), decimal_or_fraction(&p));
        }
    }
    Ok(())
}
