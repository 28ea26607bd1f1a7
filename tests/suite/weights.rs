//! Floyd–Warshall and the tree search, on each kind of weight.

use std::fmt::Debug;

use itertools::Itertools;
use proptest::prelude::*;
use tropath::algebra::{
    Boolean, Bottleneck, Dual, Lexicographic, MaxPlus, OrderedMonoid, Perturbed, Real,
};
use tropath::paths::StarWithPaths;
use tropath::prelude::*;

use crate::support::{all, for_all, inputs, integer, naive, parse};
use crate::trees::sorted;

fn check_trees<W: Monoid + Send + Debug>(graph: &Digraph<W>, order: impl Order<W> + Send + Copy) {
    let expected = naive::shortest_path_trees(graph, graph.node("t").unwrap(), order);
    let trees = expected.iter().map(|(tree, _)| tree.clone()).collect();
    assert_eq!(sorted(all(search(graph, "t", order, Ties::All))), sorted(trees));

    let is_tied = |a: &MinPlus<W>, b: &MinPlus<W>| {
        a.finite().zip(b.finite()).is_none_or(|(a, b)| order.at_most(a, b) && order.at_most(b, a))
    };
    let distinct = all(search(graph, "t", order, Ties::Distinct));
    assert!(distinct.iter().all(|tree| expected.iter().any(|(own, _)| own == tree)));
    for (_, distances) in &expected {
        let matches = |tree: &&Tree| {
            tree.distances(graph).unwrap().iter().zip(distances).all(|(a, b)| is_tied(a, b))
        };
        assert_eq!(distinct.iter().filter(matches).count(), 1);
    }
}

fn check_star<S: Semiring + Debug + 'static>(matrix: &Matrix<S>) {
    let (n, star) = (matrix.size(), StarWithPaths::new(matrix).unwrap());
    assert_eq!(*star.matrix(), naive::power(matrix, n - 1));
    let step = matrix.oplus(&Matrix::identity(n).unwrap()).unwrap();
    assert_eq!(Ok(star.matrix()), step.power(n as u32 - 1).as_ref());
    for (from, to) in (0..n).cartesian_product(0..n) {
        let mut sum = S::zero();
        for route in star.paths(from, to).unwrap() {
            let arcs = route.nodes().windows(2).map(|arc| &matrix[(arc[0], arc[1])]);
            assert_eq!(arcs.fold(S::one(), |weight, arc| weight.odot(arc)), *route.weight());
            assert_eq!((route.nodes().first(), route.nodes().last()), (Some(&from), Some(&to)));
            sum = sum.oplus(route.weight());
        }
        assert_eq!(sum, star.matrix()[(from, to)]);
    }
}

fn partially_ordered<W: OrderedMonoid + Send + Debug + 'static>(weights: impl Strategy<Value = W>) {
    for_all(150, inputs::graphs(6, 13, weights), |graph| {
        check_trees(&graph, Natural);
        check_star(&graph.to_matrix::<Pareto<W>>().unwrap());
    });
}

fn totally_ordered<W: OrderedMonoid + Ord + Send + Debug + 'static>(
    weights: impl Strategy<Value = W>,
) {
    for_all(100, inputs::graphs(6, 13, weights), |graph| {
        check_trees(&graph, Natural);
        let matrix = graph.to_matrix::<MinPlus<W>>().unwrap();
        check_star(&matrix);
        let column = kleene_star(&matrix).unwrap().rows().map(|row| row[0].clone()).collect_vec();
        assert_eq!(dijkstra(&graph, "t").unwrap().distances(&graph), Ok(column));
    });
}

#[test]
fn reals() {
    totally_ordered((0..12).prop_map(|quarters| Real::new(f64::from(quarters) / 4.0).unwrap()));
}

#[test]
fn rationals_and_integers() {
    totally_ordered((0..7_i64, 1..4_i64).prop_map(|(a, b)| integer(a) / integer(b)));
    totally_ordered(0..5_u32);
    #[cfg(feature = "malachite")]
    totally_ordered(
        (0..7_u32, 1..4_u32).prop_map(|(a, b)| malachite::Rational::from_unsigneds(a, b)),
    );
}

#[test]
fn perturbations_leave_one_tree() {
    totally_ordered((0..3_i64, 0..20_usize).prop_map(|(weight, arc)| Perturbed::new(weight, arc)));
    for_all(100, inputs::graphs(6, 13, 0..2_i64), |graph| {
        assert_eq!(all(search(&graph.perturbed(), "t", Natural, Ties::All)).len(), 1);
    });
}

#[test]
fn weights_that_do_not_cancel() {
    totally_ordered(any::<bool>().prop_map(Boolean));
    totally_ordered((0..5).prop_map(Bottleneck::Capacity));
    partially_ordered(
        (0..4_i32, 0..4).prop_map(|(time, width)| Product(time, Bottleneck::Capacity(width))),
    );
}

#[test]
fn pairs_and_duals() {
    totally_ordered((-5..=0_i64).prop_map(Dual));
    totally_ordered((0..2_i32, 0..4_i32).prop_map(|(a, b)| Lexicographic(a, b)));
    partially_ordered((0..5_i32, 0..5_i32).prop_map(|(time, toll)| Product(time, toll)));

    let tasks: Digraph<_> =
        [("a", "b", Dual(2)), ("b", "c", Dual(3)), ("a", "c", Dual(4))].into_iter().collect();
    let longest = kleene_star(&tasks.to_matrix::<MaxPlus<i32>>().unwrap()).unwrap();
    assert_eq!(longest[(0, 2)], MinPlus::Finite(Dual(5)));
}

/// Two ratios of consecutive Fibonacci numbers, whose continued fractions share 12,000 terms.
fn close_fractions() -> [Rational; 2] {
    let [mut a, mut b] = [0, 1].map(tropath::number::BigInt::from);
    for _ in 0..12_000 {
        a += &b;
        std::mem::swap(&mut a, &mut b);
    }
    let greater = Rational::new_raw(b.clone(), a.clone());
    let less = Rational::new_raw(a + &b, b);
    [greater, less]
}

/// Runs Dijkstra and the star on two parallel arcs, with a stack that `Rational::cmp` overflows.
fn second_arc_wins<W: Monoid + Ord + Send + 'static>(weights: [W; 2]) {
    let work = move || {
        let graph = Digraph::from_iter(weights.map(|weight| ("s", "t", weight)));
        let second = &graph.arcs()[1];
        assert_eq!(dijkstra(&graph, "t").unwrap().arcs().next(), Some(second.id()));
        let star = kleene_star(&graph.to_matrix::<MinPlus<W>>().unwrap()).unwrap();
        assert!(star[(0, 1)].finite() == Some(second.weight()));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn close_fractions_in_a_lexicographic_pair_overflow_no_stack() {
    fn after<A: tropath::algebra::Cancellative + Monoid + Ord + Send + 'static>(first: A) {
        second_arc_wins(close_fractions().map(|second| Lexicographic(first.clone(), second)));
    }
    second_arc_wins(close_fractions().map(|first| Lexicographic(first, 1_i64)));
    after(1_i64);
    after(Dual(-1_i32));
    after(BigUint::from(1_u8));
    after(Real::new(1.0).unwrap());
    after(std::time::Duration::from_secs(1));
}

#[test]
fn tropical_polynomials() {
    let mut parameters = ParameterBox::new();
    parameters.set(Variable::numbered(1), parse("[0, 3]")).unwrap();
    let weights =
        proptest::collection::vec(inputs::affine(2, 0..3), 1..3).prop_map(Polynomial::from_iter);
    for_all(60, inputs::graphs(4, 7, weights), |graph| {
        check_trees(&graph, &parameters);
        // Formally no cycle with a variable is absorbed by 0, so the arcs all lead one way.
        let matrix = graph.to_matrix::<Polynomial>().unwrap();
        let forward =
            |u: usize, v: usize| if u > v { matrix[(u, v)].clone() } else { Polynomial::zero() };
        check_star(&Matrix::from_fn(matrix.size(), forward).unwrap());
    });
}

/// A weight from outside the crate: the set of permits that a path needs.
#[derive(Debug, Clone, PartialEq)]
struct Permits(u8);

impl Semigroup for Permits {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Monoid for Permits {
    fn neutral() -> Self {
        Self(0)
    }
}

impl PartialOrd for Permits {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        [self.0, other.0].contains(&(self.0 & other.0)).then(|| self.0.cmp(&other.0))
    }
}

#[test]
fn a_weight_from_outside() {
    partially_ordered((0..16_u8).prop_map(Permits));
}

#[cfg(feature = "petgraph")]
#[test]
fn petgraph_finds_the_same_distances() {
    let edges = proptest::collection::vec((0..8_u32, 0..8_u32, 0..9_u32), 1..16);
    for_all(100, edges, |edges| {
        let source = petgraph::graph::UnGraph::<(), u32>::from_edges(edges);
        let graph = Digraph::from_petgraph(&source, |index, ()| index.to_string()).unwrap();
        let theirs = petgraph::algo::dijkstra(&source, 0.into(), None, |edge| *edge.weight());
        let ours = dijkstra(&graph, "0").unwrap().distances(&graph).unwrap();
        assert!(source.node_indices().all(|node| theirs.get(&node) == ours[node.index()].finite()));
    });
}
