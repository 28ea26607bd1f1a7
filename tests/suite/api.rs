//! Conveniences that programs rely on.

use tropath::Error;
use tropath::algebra::{Bottleneck, Dual, Lexicographic, Perturbed};
use tropath::paper::families;
use tropath::prelude::*;
use tropath::regions::{Cell, Regions};

use crate::support::{integer, parse};

#[test]
fn results_outlive_their_solver_and_cross_threads() {
    let network = families::example_9();
    let mut regions: Regions = Solver::new(&network).unwrap().regions("a").unwrap();
    let first: Cell = std::thread::scope(|scope| scope.spawn(|| regions.next()).join())
        .unwrap()
        .unwrap()
        .unwrap();
    assert_eq!(first.to_string(), "0 <= x <= 1");

    let tied = network.slice(&parse("x=1")).unwrap();
    let solver = Solver::new(&tied).unwrap();
    let counts = [solver.clone().with_ties(Ties::All), solver]
        .map(|solver| solver.count_trees("a").unwrap());
    assert_eq!(counts, [2_u8, 1].map(BigUint::from));
}

#[test]
fn affine_functions_have_operators() {
    let [f, g]: [Affine; 2] = [parse("1 + x"), parse("x - y")];
    assert_eq!(-(&f + &g) - f * integer(2), parse("-3 - 4x + y"));
    assert_eq!(Interval::try_from(1..=5), Ok(parse::<Interval>("[1, 5]")));
}

#[test]
fn stars_print_and_are_indexed_by_nodes() {
    let graph = Digraph::from_iter([("a", "b", Product(1, 9)), ("a", "b", Product(4, 2))]);
    let star = kleene_star(&graph.to_matrix::<Pareto<_>>().unwrap()).unwrap();
    assert_eq!(
        star[(graph.node("a").unwrap(), graph.node_at(1).unwrap())].to_string(),
        "{(1, 9), (4, 2)}"
    );
    assert_eq!(graph.node_at(2), None);
    let perturbed = Perturbed::new(1, 0).plus(&Perturbed::new(2, 5));
    assert_eq!(Lexicographic(perturbed, Dual(Bottleneck::Capacity(7))).to_string(), "(3+ε5+ε0, 7)");
}

#[test]
fn an_error_can_be_matched_through_its_place() {
    let error = "a b 1e999999999".parse::<Network>().unwrap_err().in_file("roads.txt");
    assert!(error.to_string().starts_with("roads.txt: line 1: "));
    assert!(matches!(error.root(), Error::TooLarge { .. }));
}
