//! The shipped weights in `Lexicographic` and `Product`: their laws, and their best paths.

use std::fmt::Debug;
use std::time::Duration;

use itertools::Itertools;
use proptest::collection::vec;
use tropath::algebra::{
    Boolean, Bottleneck, Cancellative, Counted, Dual, KLeast, Lexicographic, OrderedMonoid,
    Perturbed, PlusTimes, Real, Regex, Reliability, laws,
};
use tropath::number::RationalFunction;
use tropath::paths::{ColumnWithPaths, distances, pareto_front};
use tropath::prelude::*;

use crate::support::{Tally, assert_error, for_all, integer, parse};
use MinPlus::{Finite, Infinity};

fn pairs<A: Clone, B: Clone, P>(first: &[A], second: &[B], pair: fn(A, B) -> P) -> Vec<P> {
    first.iter().cartesian_product(second).map(|(a, b)| pair(a.clone(), b.clone())).collect()
}

fn chance(quarters: i64) -> Reliability {
    Reliability::new(integer(quarters) / integer(4)).unwrap()
}

/// The weight can stand second in a ranked pair, and in a product.
fn follows<W: OrderedMonoid + Debug>(samples: &[W]) {
    laws::ordered_monoid(&pairs(&[0, 1], samples, Lexicographic)).unwrap();
    laws::ordered_monoid(&pairs(samples, &[0, 1], Product)).unwrap();
}

fn leads<W: OrderedMonoid + Debug>(samples: &[W])
where
    Lexicographic<W, i32>: OrderedMonoid,
{
    laws::ordered_monoid(&pairs(samples, &[-1, 0, 2], Lexicographic::<W, i32>)).unwrap();
    follows(samples);
}

fn cancels<W: OrderedMonoid + Cancellative + Debug>(samples: &[W]) {
    laws::cancellative(&pairs(samples, &[0, 1], Lexicographic)).unwrap();
    leads(samples);
}

#[test]
fn ordered_weights_keep_the_laws_in_pairs() {
    cancels(&[integer(-1), integer(2)]);
    cancels(&[RationalFunction::epsilon(), RationalFunction::neutral()]);
    cancels(&[0, 3].map(Duration::from_secs));
    cancels(&[-0.5, 2.0].map(|value| Real::new(value).unwrap()));
    cancels(&[Dual(1), Dual(2)]);
    cancels(&[Perturbed::new(1, 0), Perturbed::new(1, 1)]);
    cancels(&pairs(&[0, 1], &[0, 1], Lexicographic));
    cancels(&pairs(&[0, 1], &[0, 1], Product));
    leads(&[0, 1, 2, 4].map(chance));
    leads(&[true, false].map(Boolean));
    leads(&[Finite(-1), Finite(0), Finite(2), Infinity]);
    follows(&[Bottleneck::Unlimited, Bottleneck::Capacity(1), Bottleneck::Capacity(2)]);
    follows(&[0, 2].map(|quarters| Dual(chance(quarters))));
    follows(&pairs(&[0, 2].map(chance), &[0, 1], Lexicographic));

    let chances = [0, 2, 4].map(chance);
    laws::numeric(&pairs(&chances, &[-1, 2], Lexicographic)).unwrap();
    laws::numeric(&pairs(&[Finite(1), Finite(2), Infinity], &[-1, 2], Lexicographic)).unwrap();
    laws::ordered_monoid(&pairs(&chances, &chances, Lexicographic)).unwrap();
    assert!(Lexicographic(Finite(1_i8), 100_i8).plus(&Lexicographic(Finite(1), 100)).overflowed());
}

#[test]
fn pairs_of_orders_keep_the_laws() {
    let mut parameters = ParameterBox::new();
    parameters.set(Variable::numbered(1), parse("[0, 2]")).unwrap();
    let functions = ["x1", "1", "2"].map(parse::<Affine>);
    let ranked = Lexicographic(&parameters, Natural);
    laws::order(ranked, &pairs(&functions, &[0, 1], Lexicographic)).unwrap();
    laws::order(Product(&parameters, Natural), &pairs(&functions, &[0, 1], Product)).unwrap();
    let polynomials = ["min(x1, 1)", "1", "x1"].map(parse::<Polynomial>);
    let samples = pairs(&[0, 1], &polynomials, Lexicographic);
    laws::order(Lexicographic(Natural, &parameters), &samples).unwrap();

    let arcs = [("x1", 5), ("x1", 3), ("1", 4), ("2", 0)];
    let graph = Digraph::from_iter(arcs.map(|(f, toll)| ("s", "t", (parse::<Affine>(f), toll))));
    let control = Control::new();
    let weights = graph.map(|(f, toll)| Lexicographic(f.clone(), *toll));
    let front = pareto_front(&weights, "s", "t", ranked, &control).unwrap();
    assert_eq!(front.iter().map(|path| path.weight().1).sorted().collect_vec(), [3, 4]);
    let weights = graph.map(|(f, toll)| Product(f.clone(), *toll));
    let front = pareto_front(&weights, "s", "t", Product(&parameters, Natural), &control).unwrap();
    assert_eq!(front.iter().map(|path| path.weight().1).sorted().collect_vec(), [0, 3, 4]);
}

fn graph_of<W: Clone>(arcs: &[(u8, u8, W)]) -> Digraph<W> {
    let mut graph = Digraph::new();
    graph.add_node("0");
    graph.extend(arcs.iter().map(|arc| (arc.0.to_string(), arc.1.to_string(), arc.2.clone())));
    graph
}

/// The reliability and the length of each simple path to node 0.
fn simple_paths(arcs: &[(u8, u8, (i64, i32))], from: u8) -> Vec<(Reliability, i32)> {
    if from == 0 {
        return vec![(chance(4), 0)];
    }
    let others = arcs.iter().copied().filter(|arc| arc.0 != from).collect_vec();
    let mut paths = Vec::new();
    for &(_, head, (quarters, length)) in arcs.iter().filter(|arc| arc.0 == from) {
        for (rest, rest_length) in simple_paths(&others, head) {
            paths.push((chance(quarters).odot(&rest), length + rest_length));
        }
    }
    paths
}

#[test]
fn pairs_with_a_reliability_give_the_best_simple_paths() {
    let [failed, fronts]: [Tally; 2] = Default::default();
    for_all(200, vec((0..4_u8, 0..4_u8, (0..5_i64, 0..5_i32)), 5..11), |arcs| {
        let graph = graph_of(&arcs);
        let ranked = graph.map(|&(quarters, length)| Lexicographic(chance(quarters), length));
        let entries = dijkstra(&ranked, "0").unwrap().distances(&ranked).unwrap();
        let star =
            kleene_star(&ranked.to_matrix::<MinPlus<Lexicographic<_, _>>>().unwrap()).unwrap();
        let both = graph.map(|&(quarters, length)| Product(chance(quarters), length));
        let unbeaten: Vec<Pareto<Product<_, _>>> =
            distances(&both, "0", Direction::Toward, &Control::new()).unwrap();
        for node in graph.nodes() {
            let paths = simple_paths(&arcs, parse(graph.name(node)));
            let entry = &entries[node.index()];
            assert_eq!(*entry, star[(node.index(), 0)]);
            let best = paths.iter().max_by_key(|(chance, length)| (chance.get(), -length));
            assert_eq!(entry.finite().map(|pair| &pair.0), best.map(|path| &path.0));
            if let Some((reliability, length)) = best {
                let has_failed = *reliability == chance(0);
                assert!(has_failed || entry.finite().unwrap().1 == *length);
                failed.add(has_failed);
            }
            let front: Pareto<_> = paths.into_iter().map(|(a, b)| Product(a, b)).collect();
            assert_eq!(unbeaten[node.index()], front);
            fronts.add(front.weights().len() > 1);
        }
    });
    failed.assert_at_least(20);
    fronts.assert_at_least(20);
}

/// The product with lengths is a semiring, and its sums are those of its parts.
fn side_by_side<S: Semiring + Debug + 'static>(weight: impl Fn(i64) -> S) {
    let samples = [S::zero(), weight(1), weight(2)];
    laws::closed_semiring(&pairs(&samples, &[Finite(1), Infinity], Product)).unwrap();
    let length = |number: i64| if number == 0 { Infinity } else { Finite(number) };
    for_all(40, vec((0..4_u8, 0..4_u8, (0..4_i64, 0..4_i64)), 3..8), |arcs| {
        let graph = graph_of(&arcs);
        let first = graph.map(|&(number, _)| if number == 0 { S::zero() } else { weight(number) });
        let second = graph.map(|&(_, number)| length(number));
        let mut weights = first.arcs().iter().map(|arc| arc.weight().clone());
        let both = second.map(|&length| Product(weights.next().unwrap(), length));
        let control = Control::new();
        let firsts: Vec<S> = distances(&first, "0", Direction::Toward, &control).unwrap();
        let seconds: Vec<MinPlus<i64>> =
            distances(&second, "0", Direction::Toward, &control).unwrap();
        let expected = firsts.into_iter().zip(seconds).map(|(a, b)| Product(a, b)).collect_vec();
        assert_eq!(distances(&both, "0", Direction::Toward, &control), Ok(expected.clone()));
        let star = kleene_star(&both.to_matrix::<Product<_, _>>().unwrap()).unwrap();
        assert!(expected.iter().enumerate().all(|(node, entry)| star[(node, 0)] == *entry));
    });
}

#[test]
fn a_product_of_semirings_solves_both_problems() {
    side_by_side(chance);
    side_by_side(|_| Boolean(true));
    side_by_side(|number| Counted::from(Lexicographic(number, 1)));
    side_by_side(|number| KLeast::<_, 3>::from(Lexicographic(chance(number), 1)));
    side_by_side(|number| PlusTimes::from(integer(number) / integer(30)));
    side_by_side(|number| Pareto::from(Product(number, 4 - number)));
    side_by_side(Regex::<i64>::from);
    side_by_side(|number| Product(chance(number), Counted::from(number)));
    let polynomials = ["min(x1, 1)", "0", "2"].map(parse::<Polynomial>);
    laws::idempotent(&pairs(&polynomials, &[0, 2].map(chance), Product)).unwrap();
}

#[test]
fn a_product_of_semirings_has_the_paths_and_errors_of_its_parts() {
    let control = Control::new();
    let weight = |&(quarters, length): &(i64, i8)| Product(chance(quarters), Finite(length));
    let column = |arcs: &[(u8, u8, (i64, i8))]| {
        let graph = graph_of(arcs).map(weight);
        let column =
            ColumnWithPaths::<Product<_, _>>::new(&graph, "0", Direction::Toward, &control)?;
        Ok(column.paths(graph.node("1")?).len())
    };
    assert_eq!(column(&[(1, 0, (3, 5)), (1, 0, (2, 1)), (1, 0, (1, 9))]), Ok(2));
    assert_error(column(&[(1, 0, (3, 1)), (0, 1, (3, -2))]), "cycle");
    assert_error(column(&[(1, 2, (3, 99)), (2, 0, (3, 99))]), "overflows");
}
