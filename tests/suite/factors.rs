//! The factors of a sparse star, against the dense star.

use std::fmt::Debug;
use std::time::Duration;

use approx::RelativeEq;
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::algebra::MinPlus::{Finite, Infinity};
use tropath::algebra::{
    Boolean, Bottleneck, Counted, Dual, KLeast, Lexicographic, LogWeight, Perturbed, PlusTimes,
    Real, RealPlusTimes, RealReliability, Regex, Reliability, SemiringOn, Threads, laws,
};
use tropath::graph::NodeId;
use tropath::paths::{
    StarColumn, StarFactors, StarShape, distances, distances_between, distances_for_each,
};
use tropath::prelude::*;
use tropath::{Error, Result};

use crate::support::{Tally, assert_error, for_all, inputs, integer, on_threads};

/// A graph with some zones and closed arcs, an order of its nodes, and a vector.
#[derive(Debug)]
struct Case<S> {
    graph: Digraph<S>,
    order: Option<Vec<NodeId>>,
    b: Vec<S>,
}

fn cases<S: Semiring + Debug>(
    [nodes, arcs]: [usize; 2],
    weights: impl Strategy<Value = S> + Clone,
) -> impl Strategy<Value = Case<S>> {
    let or_zero = |chance| {
        proptest::option::weighted(chance, weights.clone())
            .prop_map(|weight| weight.unwrap_or_else(S::zero))
    };
    let parts = (
        inputs::graphs(nodes, arcs, or_zero(0.95)),
        vec(proptest::bool::weighted(0.12), nodes),
        proptest::option::weighted(0.8, vec(any::<u8>(), nodes)),
        vec(or_zero(0.5), nodes),
    );
    parts.prop_map(|(mut graph, are_zones, keys, mut b)| {
        for node in graph.nodes().filter(|node| are_zones[node.index()]) {
            let name = graph.name(node).to_owned();
            graph.add_zone(name);
        }
        b.truncate(graph.node_count());
        let order =
            keys.map(|keys| graph.nodes().sorted_by_key(|node| keys[node.index()]).collect());
        Case { graph, order, b }
    })
}

/// The matrix of the arcs that lie on a walk between these nodes.
fn on_the_way<S: Semiring>(graph: &Digraph<S>, from: NodeId, to: NodeId) -> Matrix<S> {
    let mut matrix = Matrix::<S>::zero(graph.node_count()).unwrap();
    for arc in graph.arcs() {
        let may_leave = !graph.is_zone(arc.tail()) || (arc.tail() == from && from != to);
        if may_leave && (!graph.is_zone(arc.head()) || arc.head() == to) {
            let entry = &mut matrix[(arc.tail().index(), arc.head().index())];
            *entry = entry.oplus(arc.weight());
        }
    }
    let reaches = kleene_star(&matrix.map(|entry| Boolean(*entry != S::zero()))).unwrap();
    let matters = |node| reaches[(from.index(), node)].0 && reaches[(node, to.index())].0;
    let entry = |u, v| if matters(u) && matters(v) { matrix[(u, v)].clone() } else { S::zero() };
    Matrix::from_fn(matrix.size(), entry).unwrap()
}

/// What an entry should be.
struct Expected<S> {
    arcs: Matrix<S>,
    /// `None` if it is spoiled.
    sum: Option<S>,
}

impl<S: Semiring + Debug + 'static> Expected<S> {
    fn new(graph: &Digraph<S>, from: NodeId, to: NodeId) -> Self {
        let arcs = on_the_way(graph, from, to);
        Self { sum: kleene_star(&arcs).ok().map(|star| star[(from, to)].clone()), arcs }
    }

    /// Whether this is the sum, or has a cycle that spoils it.
    fn is(&self, found: Result<&S, &Error>, same: fn(&S, &S) -> bool) -> bool {
        match (found, &self.sum) {
            (Ok(found), Some(sum)) => same(found, sum),
            (Err(error @ (Error::NegativeCycle(cycle) | Error::NoStar(cycle))), None) => {
                let steps = cycle.nodes().iter().circular_tuple_windows();
                let weight = steps.fold(S::one(), |walk, (&u, &v)| walk.odot(&self.arcs[(u, v)]));
                // Only among probabilities may it take several cycles.
                let may_need_others =
                    matches!(error, Error::NoStar(_)) && !S::one().absorbs(&S::one());
                cycle.nodes().iter().all_unique()
                    && weight != S::zero()
                    && (weight.star().is_none() || may_need_others)
            }
            _ => false,
        }
    }

    fn is_in(&self, column: &StarColumn<S>, node: NodeId, same: fn(&S, &S) -> bool) -> bool {
        self.is(column.get(node).as_ref().copied(), same)
    }
}

/// Asks every question of the factors. At least `least_mixed` graphs must have both spoiled entries
/// and good ones.
fn agrees<S: Semiring + Debug + 'static>(
    size: [usize; 2],
    weights: impl Strategy<Value = S> + 'static,
    least_mixed: usize,
    same: fn(&S, &S) -> bool,
) {
    let (mixed, clean, zoned) = (Tally::default(), Tally::default(), Tally::default());
    for_all(80, cases(size, weights.boxed()), |Case { graph, order, b }| {
        let control = Control::new();
        let shape = match order {
            Some(order) => StarShape::in_order(&graph, order, &control).unwrap(),
            None => StarShape::new(&graph, &control).unwrap(),
        };
        let factors = StarFactors::<S>::new(&shape, &graph, &control).unwrap();
        let nodes = graph.nodes().collect_vec();
        let pairs = iproduct!(graph.nodes(), graph.nodes()).collect_vec();
        let star = pairs.iter().map(|&(from, to)| Expected::new(&graph, from, to)).collect_vec();
        let expected = |from: NodeId, to: NodeId| &star[from.index() * nodes.len() + to.index()];

        let columns: Vec<_> = factors.columns(&nodes).unwrap().try_collect().unwrap();
        let chosen = distances_between(Natural, &graph, &pairs, &control).unwrap();
        for (&(from, to), chosen) in pairs.iter().zip(chosen) {
            let expected = expected(from, to);
            assert!(expected.is(factors.entry(from, to).as_ref(), same), "{from:?} {to:?}");
            assert!(expected.is(chosen.as_ref(), same));
            assert!(expected.is_in(&columns[to.index()], from, same));
            assert!(expected.is_in(&factors.column(to).unwrap(), from, same));
            assert!(expected.is_in(&factors.row(from).unwrap(), to, same));
            check_paths(&factors, &graph, [from, to], expected, same);
        }

        // So few sources or targets are searched one by one.
        let few = nodes.iter().take(2);
        for pairs in
            [iproduct!(few.clone(), &nodes).collect_vec(), iproduct!(&nodes, few).collect()]
        {
            let pairs = pairs.into_iter().map(|(&from, &to)| (from, to)).collect_vec();
            let searched = distances_between(Natural, &graph, &pairs, &control).unwrap();
            for ((from, to), found) in pairs.into_iter().zip(searched) {
                assert!(expected(from, to).is(found.as_ref(), same));
            }
        }
        for targets in [&nodes[..], &nodes[..1]] {
            let columns =
                distances_for_each(Natural, &graph, targets, Direction::Toward, &control).unwrap();
            for (&to, column) in targets.iter().zip_eq(columns) {
                assert!(match column {
                    Ok(sums) =>
                        graph.nodes().all(|v| expected(v, to).is(Ok(&sums[v.index()]), same)),
                    Err(error) => graph.nodes().any(|v| expected(v, to).is(Err(&error), same)),
                });
            }
        }

        let x = factors.solve(&b).unwrap();
        for from in graph.nodes() {
            let ends = || graph.nodes().filter(|to| b[to.index()] != S::zero());
            let sum = ends().try_fold(S::zero(), |sum, to| {
                Some(sum.oplus(&expected(from, to).sum.as_ref()?.odot(&b[to.index()])))
            });
            assert!(match x.get(from) {
                Ok(found) => sum.is_some_and(|sum| same(found, &sum)),
                Err(error) => ends().any(|to| expected(from, to).is(Err(&error), same)),
            });
        }

        let sums = star.iter().filter_map(|entry| entry.sum.as_ref());
        let has_walks = sums.filter(|sum| **sum != S::zero()).count() > nodes.len();
        let has_spoiled = star.iter().any(|entry| entry.sum.is_none());
        mixed.add(has_walks && has_spoiled);
        clean.add(has_walks && !has_spoiled);
        zoned.add(has_walks && graph.nodes().any(|node| graph.is_zone(node)));
    });
    mixed.assert_at_least(least_mixed);
    clean.assert_at_least(10);
    zoned.assert_at_least(10);
}

fn check_paths<S: Semiring + Debug + 'static>(
    factors: &StarFactors<S>,
    graph: &Digraph<S>,
    [from, to]: [NodeId; 2],
    expected: &Expected<S>,
    same: fn(&S, &S) -> bool,
) {
    let paths = factors.paths(from, to);
    if !S::one().absorbs(&S::one()) {
        return assert_error(paths, "idempotent");
    }
    let Some(entry) = &expected.sum else {
        return assert!(expected.is(Err(&paths.unwrap_err()), same));
    };
    let mut sum = S::zero();
    for path in paths.unwrap() {
        let arcs = || path.arcs().iter().map(|&arc| graph.arc(arc));
        let tails = arcs().map(|arc| arc.tail().index()).chain([to.index()]);
        let heads = [from.index()].into_iter().chain(arcs().map(|arc| arc.head().index()));
        assert!(tails.eq(path.nodes().iter().copied()) && heads.eq(path.nodes().iter().copied()));
        assert!(path.nodes().iter().all_unique());
        assert!(arcs().skip(1).all(|arc| !graph.is_zone(arc.tail())));
        assert_eq!(*path.weight(), arcs().fold(S::one(), |walk, arc| walk.odot(arc.weight())));
        sum = sum.oplus(path.weight());
    }
    let adds_rounds = |arc: &S| arc.star().is_some_and(|star| star != S::one());
    if expected.arcs.entries().iter().any(adds_rounds) {
        assert!(entry.absorbs(&sum) && (sum == S::zero()) == (*entry == S::zero()));
    } else {
        assert!(same(&sum, entry), "{sum:?} {entry:?}");
    }
}

const SIZE: [usize; 2] = [7, 13];

fn close<S: RelativeEq<Epsilon = f64>>(a: &S, b: &S) -> bool {
    a.relative_eq(b, 1e-9, 1e-9)
}

fn eighths() -> impl Strategy<Value = Rational> {
    (1..=8_i64).prop_map(|eighths| integer(eighths) / integer(8))
}

#[test]
fn lengths_agree_with_the_dense_star_in_every_lane() {
    agrees(SIZE, (0..3_u32).prop_map(Finite), 0, MinPlus::eq);
    for shift in [0, 40, 100, 121] {
        agrees(SIZE, (-2..5_i128).prop_map(move |length| Finite(length << shift)), 10, MinPlus::eq);
    }
    let fractions = (-3..9_i64, 1..6_i64).prop_map(|(top, bottom)| integer(top) / integer(bottom));
    agrees(SIZE, fractions.prop_map(Finite), 10, MinPlus::eq);
    agrees(SIZE, (-5..3_i32).prop_map(|length| Finite(Dual(length))), 10, MinPlus::eq);
    agrees(SIZE, (0..9_u64).prop_map(|time| Finite(Duration::from_millis(time))), 0, MinPlus::eq);
    let real = |length: f64| Finite(Real::new(length).unwrap());
    agrees(SIZE, (-2..6).prop_map(move |halves| real(f64::from(halves) / 2.0)), 10, MinPlus::eq);
    agrees(SIZE, (0..9).prop_map(move |tenths| real(f64::from(tenths) / 10.0)), 0, close);
}

#[test]
fn idempotent_weights_agree_with_the_dense_star() {
    agrees(SIZE, Just(Boolean(true)), 0, Boolean::eq);
    agrees(SIZE, (1..5_u8).prop_map(|width| Finite(Bottleneck::Capacity(width))), 0, MinPlus::eq);
    agrees(
        SIZE,
        eighths().prop_map(|chance| Reliability::new(chance).unwrap()),
        0,
        Reliability::eq,
    );
    agrees(SIZE, (-1..3, -1..3).prop_map(|(a, b)| Finite(Lexicographic(a, b))), 10, MinPlus::eq);
    let perturbed = (-1..3, 0..20_usize).prop_map(|(length, arc)| Perturbed::new(length, arc));
    agrees(SIZE, perturbed.prop_map(Finite), 10, MinPlus::eq);
    agrees(SIZE, (-1..5, 0..5).prop_map(|(a, b)| Pareto::from(Product(a, b))), 5, Pareto::eq);
    agrees([4, 6], proptest::char::range('a', 'c').prop_map(Regex::from), 0, Regex::eq);
}

#[test]
fn weights_that_sum_their_walks_agree_with_the_dense_star() {
    agrees(SIZE, (0..3_i64).prop_map(Counted::from), 10, Counted::eq);
    agrees(SIZE, (-1..4_i64).prop_map(KLeast::<_, 3>::from), 5, KLeast::eq);
    agrees(SIZE, eighths().prop_map(PlusTimes::from), 10, PlusTimes::eq);
    let both = (-1..5, 1..3).prop_map(|(a, b)| Product(Finite(a), Counted::from(b)));
    agrees(SIZE, both, 5, Product::eq);
}

#[test]
fn rounded_weights_agree_with_the_dense_star() {
    let chances = || (1..=7).prop_map(|sevenths| f64::from(sevenths) / 7.0);
    agrees(SIZE, chances().prop_map(|chance| RealPlusTimes::new(chance).unwrap()), 10, close);
    agrees(SIZE, chances().prop_map(|chance| RealReliability::new(chance).unwrap()), 0, close);
    agrees(
        SIZE,
        chances().prop_map(|chance| LogWeight::from_probability(chance).unwrap()),
        10,
        close,
    );
}

/// Matrices of two rows modulo a prime, as a value. They are plain, ⊕ is not idempotent, and ⊙ does
/// not commute, so that every term must come once and in its order.
#[derive(Clone, Copy)]
struct MatricesModulo(u64);

type TwoByTwo = [u16; 4];

impl SemiringOn<TwoByTwo> for MatricesModulo {
    fn zero(&self) -> TwoByTwo {
        [0; 4]
    }

    fn one(&self) -> TwoByTwo {
        [1, 0, 0, 1]
    }

    fn oplus(&self, a: &TwoByTwo, b: &TwoByTwo) -> TwoByTwo {
        [0, 1, 2, 3].map(|place| ((u64::from(a[place]) + u64::from(b[place])) % self.0) as u16)
    }

    fn odot(&self, a: &TwoByTwo, b: &TwoByTwo) -> TwoByTwo {
        let ([a, b, c, d], [e, f, g, h]) = (a.map(u64::from), b.map(u64::from));
        [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
            .map(|sum| (sum % self.0) as u16)
    }

    /// (1 − a)⁻¹, by Cramer's rule and Fermat's little theorem.
    fn star(&self, a: &TwoByTwo) -> Option<TwoByTwo> {
        let (prime, [a, b, c, d]) = (self.0, a.map(u64::from));
        let (a, d) = (prime + 1 - a, prime + 1 - d);
        let determinant = (a * d + (prime - b) * c) % prime;
        let inverse = (0..16).rev().fold(1, |power: u64, bit| {
            power * power * determinant.pow(((prime - 2) >> bit & 1) as u32) % prime
        });
        (determinant != 0).then(|| [d, b, c, a].map(|entry| (entry * inverse % prime) as u16))
    }

    fn threads(&self) -> Threads<TwoByTwo, Self> {
        Threads::all()
    }
}

/// A grid with arcs both ways, and weights that look random.
fn grid(side: usize) -> Digraph<u64> {
    let mut graph = Digraph::new();
    for (row, column) in iproduct!(0..side, 0..side) {
        for other in [(row + 1, column), (row, column + 1)] {
            for (from, to) in [((row, column), other), (other, (row, column))] {
                let weight =
                    (graph.arc_count() as u64 + 9).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                graph.add_arc(format!("{from:?}"), format!("{to:?}"), weight);
            }
        }
    }
    graph
}

#[test]
fn panels_bands_and_subtrees_sum_each_walk_once() {
    let (semiring, control) = (MatricesModulo(65_521), Control::new());
    let graph =
        grid(75).map(|weight| [0, 16, 32, 48].map(|shift| (weight >> shift) as u16 % 65_521));
    let samples = graph.arcs()[..4].iter().map(|arc| *arc.weight()).collect_vec();
    assert_eq!(laws::closed_semiring_on(&semiring, &samples), Ok(()));
    let shape = StarShape::new(&graph, &control).unwrap();
    assert!(shape.operations() > 3_000_000, "too little work for threads");
    let roots = graph.nodes().step_by(113).collect_vec();
    for threads in [1, 3] {
        on_threads(threads, || {
            let factors = StarFactors::over(semiring, &shape, &graph, &control).unwrap();
            let row = factors.row(roots[20]).unwrap();
            for (&root, column) in roots.iter().zip_eq(factors.columns(&roots).unwrap()) {
                // x = e ⊕ A ⊙ x has only one solution here.
                let x = column.unwrap().into_entries().unwrap();
                let mut offered = vec![semiring.zero(); x.len()];
                offered[root.index()] = semiring.one();
                for arc in graph.arcs() {
                    let offer = semiring.odot(arc.weight(), &x[arc.head().index()]);
                    offered[arc.tail().index()] =
                        semiring.oplus(&offered[arc.tail().index()], &offer);
                }
                assert!(x == offered);
                assert_eq!(row.get(root), Ok(&x[roots[20].index()]));
                assert_eq!(factors.entry(roots[7], root), Ok(x[roots[7].index()]));
            }
        });
    }
}

#[test]
fn paths_and_witnesses_are_unpacked_from_wide_panels() {
    let control = Control::new();
    // Most weights are zero, so that ties and cycles of length zero abound.
    let mut graph = grid(30).map(|weight| (weight >> 61).saturating_sub(3) as i32);
    let shape = StarShape::new(&graph, &control).unwrap();
    let factors = StarFactors::<MinPlus<i32>>::new(&shape, &graph, &control).unwrap();
    for to in graph.nodes().step_by(301) {
        let column: Vec<MinPlus<i32>> = distances(&graph, to, Direction::Toward, &control).unwrap();
        for from in graph.nodes().step_by(13) {
            let path = factors.paths(from, to).unwrap().into_iter().exactly_one().unwrap();
            assert_eq!(*path.weight(), column[from.index()]);
            assert!(path.nodes().iter().all_unique() && path.nodes().last() == Some(&to.index()));
        }
    }

    // Only a shortest way across makes this arc part of a negative cycle.
    let Ok(Finite(across)) = factors.entry("(0, 0)", "(29, 29)") else { panic!() };
    graph.add_arc("(29, 29)", "(0, 0)", -across - 1);
    assert_error(StarFactors::<MinPlus<i32>>::new(&shape, &graph, &control), "another graph");
    let shape = StarShape::new(&graph, &control).unwrap();
    let factors = StarFactors::<MinPlus<i32>>::new(&shape, &graph, &control).unwrap();
    let Err(Error::NegativeCycle(cycle)) = factors.entry("(3, 4)", "(5, 6)") else { panic!() };
    let arcs = graph.to_matrix::<MinPlus<i32>>().unwrap();
    let steps = cycle.nodes().iter().circular_tuple_windows();
    assert_eq!(steps.fold(Finite(0), |walk, (&u, &v)| walk.odot(&arcs[(u, v)])), Finite(-1));
}

#[test]
fn a_long_cycle_is_its_own_witness() {
    const NODES: usize = 40_000;
    let arc =
        |node: usize| (node.to_string(), ((node + 1) % NODES).to_string(), -i64::from(node == 7));
    let mut ring: Digraph<i64> = (0..NODES).map(arc).collect();
    ring.extend([("5", "4", 9), ("s", "t", 2), ("s", "0", 1)]);
    let shape = StarShape::new(&ring, &Control::new()).unwrap();
    let factors = StarFactors::<MinPlus<i64>>::new(&shape, &ring, &Control::new()).unwrap();
    assert_eq!(factors.entry("s", "t"), Ok(Finite(2)));
    let Err(Error::NegativeCycle(cycle)) = factors.entry("s", "9") else { panic!() };
    assert_eq!(cycle.nodes().len(), NODES);
}

#[test]
fn a_sum_that_does_not_fit_is_an_error_for_its_own_entry() {
    let control = Control::new();
    let graph = Digraph::from_iter([("a", "b", 100_i8), ("b", "c", 100), ("c", "d", -100)]);
    for order in ["a", "b", "c", "d"].into_iter().permutations(4) {
        let shape = StarShape::in_order(&graph, order, &control).unwrap();
        let factors = StarFactors::<MinPlus<i8>>::new(&shape, &graph, &control).unwrap();
        assert_eq!(factors.entry("a", "c"), Err(Error::Overflow));
        assert_eq!(factors.entry("a", "d"), Ok(Finite(100)));
        assert_eq!(*factors.paths("a", "d").unwrap()[0].weight(), Finite(100));
        assert_error(factors.column("c"), "overflows");

        // These are not rescaled. A way round that is longer must not win by the overflow.
        let mut detour = graph.clone();
        detour.add_arc("a", "d", 120);
        let shape = StarShape::in_order(&detour, shape.order(), &control).unwrap();
        let entry = StarFactors::<Counted<i8>>::new(&shape, &detour, &control)
            .and_then(|factors| factors.entry("a", "d"));
        assert!(entry == Err(Error::Overflow) || entry == Ok(Counted::from(100)), "{entry:?}");
    }
}

#[test]
fn a_vector_is_right_on_both_sides_of_the_room_in_the_lanes() {
    let (control, most) = (Control::new(), i64::from(i32::MAX));
    for (arc, end) in
        iproduct!([most / 32, -most / 32], [most / 64, most / 64 + 1, most, -most / 64, -most])
    {
        let mut graph = Digraph::from_iter([("a", "b", arc), ("c", "d", arc)]);
        graph.add_node("e");
        let shape = StarShape::new(&graph, &control).unwrap();
        let factors = StarFactors::<MinPlus<i64>>::new(&shape, &graph, &control).unwrap();
        let x = factors.solve(&[Infinity, Infinity, Infinity, Finite(end), Infinity]).unwrap();
        assert_eq!(
            x.into_entries().unwrap(),
            [Infinity, Infinity, Finite(arc + end), Finite(end), Infinity]
        );
    }
}

#[test]
fn a_gain_in_the_vector_cannot_hide_an_overflow() {
    let graph =
        Digraph::from_iter([("a", "m", 1_i128 << 126), ("m", "t", 1 << 126), ("a", "s", 5)]);
    let shape = StarShape::in_order(&graph, ["m", "a", "s", "t"], &Control::new()).unwrap();
    let factors = StarFactors::<MinPlus<i128>>::new(&shape, &graph, &Control::new()).unwrap();
    assert_eq!(factors.entry("a", "s"), Ok(Finite(5)));
    assert_error(
        factors.solve(&[Infinity, Infinity, Finite(i128::MIN + 2), Finite(0)]),
        "overflows",
    );
}

#[test]
fn many_pairs_with_few_targets_are_read_from_columns() {
    const NODES: usize = 3_000;
    let path = (1..NODES).map(|node| ((node - 1).to_string(), node.to_string(), Finite(1_usize)));
    let (path, control) = (Digraph::from_iter(path), Control::new());
    let pairs = iproduct!(path.nodes(), path.nodes().skip(NODES - 3)).collect_vec();
    let found = distances_between(Natural, &path, &pairs, &control).unwrap();
    for ((from, to), found) in pairs.into_iter().zip(found) {
        assert_eq!(found, Ok(to.index().checked_sub(from.index()).map_or(Infinity, Finite)));
    }
    assert!(control.steps() < 200 * NODES as u64);
}

#[test]
fn bad_arguments_are_refused() {
    let (graph, control) = (Digraph::from_iter([("a", "b", 1), ("b", "c", 1)]), Control::new());
    assert_error(StarShape::in_order(&graph, ["a", "b"], &control), "lacks the node `c`");
    assert_error(StarShape::in_order(&graph, ["a", "b", "a"], &control), "`a` twice");
    assert_error(StarShape::in_order(&graph, ["a", "b", "x"], &control), "no node `x`");

    let shape = StarShape::new(&graph, &control).unwrap();
    let factor = |graph: &Digraph<i32>| StarFactors::<MinPlus<i32>>::new(&shape, graph, &control);
    let mut zoned = graph.clone();
    zoned.add_zone("b");
    assert_error(factor(&zoned), "another graph");
    assert_error(factor(&Digraph::from_iter([("a", "b", 1), ("a", "c", 1)])), "another graph");
    let factors = factor(&Digraph::from_iter([("a", "b", 4), ("b", "c", 5)])).unwrap();
    assert_eq!(factors.entry("a", "c"), Ok(Finite(9)));
    assert_error(factors.entry("a", "x"), "no node `x`");
    assert_error(factors.solve(&[Infinity]), "each of 3 nodes, found 1");
    let stranger = grid(2).nodes().last().unwrap();
    assert_error(factors.column("a").unwrap().get(stranger), "another graph");

    let empty = Digraph::<i32>::new();
    let shape = StarShape::new(&empty, &control).unwrap();
    let factors = StarFactors::<MinPlus<i32>>::new(&shape, &empty, &control).unwrap();
    assert_eq!(factors.solve(&[]).unwrap().into_entries(), Ok(Vec::new()));
}

#[test]
fn factors_past_the_limits_are_refused_before_they_are_made() {
    let control = Control::new();
    // Taking the hub of a star first makes all factors dense.
    let star = |leaves: usize| {
        Digraph::from_iter((1..=leaves).map(|leaf| ("0".into(), leaf.to_string(), 1)))
    };
    let large = star(15_000);
    assert_error(StarShape::in_order(&large, large.nodes(), &control), "entries of the factors");
    assert_eq!(StarShape::new(&large, &control).unwrap().size(), 45_001);

    let smaller = star(9_000);
    let shape = StarShape::in_order(&smaller, smaller.nodes(), &control).unwrap();
    assert_eq!(shape.size(), 9_001 * 9_001);
    assert_error(
        StarFactors::<Counted<i32>>::new(&shape, &smaller, &control),
        "memory of the factors",
    );
}

#[test]
fn a_graph_without_small_separators_is_searched() {
    // Its factors would be nearly dense.
    let network = tropath::paper::families::random(30_000, 300_000, 0, 1).unwrap();
    let (graph, control) = (network.graph().map(|_| Finite(1_u32)), Control::new());
    assert_error(StarShape::new(&graph, &control), "entries of the factors");
    let nodes = graph.nodes().take(4).collect_vec();
    let pairs = nodes.iter().copied().circular_tuple_windows().collect_vec();
    let found = distances_between(Natural, &graph, &pairs, &control).unwrap();
    for ((from, to), found) in pairs.into_iter().zip(found) {
        let row: Vec<MinPlus<u32>> = distances(&graph, from, Direction::Away, &control).unwrap();
        assert_eq!(found, Ok(row[to.index()]));
    }
}

#[test]
fn every_phase_and_every_question_stops() {
    let (graph, running, stopped) =
        (grid(5).map(|_| Finite(1_u32)), Control::new(), Control::new());
    stopped.stop();
    let shape = StarShape::new(&graph, &running).unwrap();
    let factors = StarFactors::over(Natural, &shape, &graph, &running).unwrap();
    let factors = factors.with_control(stopped.clone());
    let nodes = graph.nodes().collect_vec();
    for outcome in [
        StarShape::new(&graph, &stopped).map(drop),
        StarShape::in_order(&graph, &nodes, &stopped).map(drop),
        StarFactors::over(Natural, &shape, &graph, &stopped).map(drop),
        factors.entry(nodes[0], nodes[9]).map(drop),
        factors.paths(nodes[0], nodes[9]).map(drop),
        factors.row(nodes[0]).map(drop),
        factors.columns(&nodes).unwrap().next().unwrap().map(drop),
        factors.solve(&vec![Infinity; nodes.len()]).map(drop),
        distances_between(Natural, &graph, &[(nodes[0], nodes[9])], &stopped).map(drop),
        distances_for_each(Natural, &graph, &nodes, Direction::Toward, &stopped).map(drop),
    ] {
        assert_eq!(outcome, Err(Error::Stopped));
    }
}
