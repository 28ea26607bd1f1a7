//! The most trees and regions among all small graphs with the weights 1 and 3, beside the bounds.

use tropath::paper::{Sweep, bounds};
use tropath::prelude::*;

fn main() -> tropath::Result<()> {
    let sweep = Sweep::new(4, 3, [1, 3].map(|weight| Rational::from_integer(weight.into())));
    let trees = sweep.maximize(|network| Solver::new(network)?.count_trees("t"))?;
    let regions = sweep.maximize(|network| Solver::new(network)?.count_regions("t"))?;
    println!("n  k  trees  Phi(n,k)  n^(n-2)  regions  Proposition 24");
    for (trees, regions) in trees.iter().zip(&regions) {
        let (n, k) = (trees.nodes, trees.variables);
        let (phi, cayley, limit) =
            (bounds::phi(n, k), bounds::cayley(n), bounds::proposition_24(n, k));
        println!(
            "{n}  {k}  {:5}  {phi:8}  {cayley:7}  {:7}  {limit:14}",
            trees.value, regions.value
        );
    }
    Ok(())
}
