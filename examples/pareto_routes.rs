//! Routes with a time and a toll: every trade-off that no other route beats.

use tropath::paths::StarWithPaths;
use tropath::prelude::*;

fn main() -> tropath::Result<()> {
    let roads: Digraph<Product<u32, u32>> = Digraph::from_iter([
        ("home", "motorway", Product(5, 0)),
        ("motorway", "city", Product(20, 9)),
        ("motorway", "village", Product(8, 2)),
        ("home", "village", Product(25, 0)),
        ("village", "city", Product(30, 0)),
        ("village", "ferry", Product(10, 0)),
        ("ferry", "city", Product(25, 4)),
    ]);
    let names: Vec<&str> = roads.nodes().map(|node| roads.name(node)).collect();
    let star = StarWithPaths::new(&roads.to_matrix::<Pareto<_>>()?)?;
    for path in star.paths(roads.node("home")?.index(), roads.node("city")?.index())? {
        let stops: Vec<&str> = path.nodes().iter().map(|&node| names[node]).collect();
        for Product(minutes, toll) in path.weight().weights() {
            println!("{minutes} minutes, toll {toll}: {}", stops.join(" -> "));
        }
    }
    let trees = search(&roads, "city", Natural, Ties::Distinct)?.collect::<Result<Vec<_>, _>>()?;
    println!("{} ways to signpost the city", trees.len());
    Ok(())
}
