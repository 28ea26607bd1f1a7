//! Closed semirings: their laws, their stars, and single columns.

use std::fmt::Debug;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::Error;
use tropath::algebra::{
    Counted, Dual, Guide, KLeast, PlusTimes, Real, Regex, Reliability, Unguided, laws,
};
use tropath::paths::{ColumnWithPaths, StarWithPaths, distances};
use tropath::prelude::*;
use tropath::trees::TreeSearch;

use crate::support::{Tally, all, assert_error, for_all, inputs, integer, naive};

fn sums<S: Semiring + Debug>(terms: impl Strategy<Value = S>) -> impl Strategy<Value = S> {
    vec(terms, 0..4).prop_map(|terms| terms.iter().fold(S::zero(), |sum, term| sum.oplus(term)))
}

fn chances() -> impl Strategy<Value = Rational> {
    (0..=8_i64).prop_map(|eighths| integer(eighths) / integer(8))
}

fn expressions() -> impl Strategy<Value = Regex> {
    let atom = prop_oneof![
        4 => proptest::char::range('a', 'b').prop_map(Regex::from),
        1 => Just(Regex::one()),
        1 => Just(Regex::zero()),
    ];
    atom.prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0..3).prop_map(|(a, b, way)| {
            [a.oplus(&b), a.odot(&b), a.star().unwrap()][way as usize].clone()
        })
    })
}

#[test]
fn the_closed_semirings_keep_their_laws() {
    fn holds<S: Debug>(
        weights: impl Strategy<Value = S>,
        laws: fn(&[S]) -> Result<(), laws::Violation>,
    ) {
        for_all(40, vec(weights, 3), |samples| assert_eq!(laws(&samples), Ok(())));
    }
    holds(sums(chances().prop_map(PlusTimes::from)), laws::closed_semiring);
    holds(chances().prop_map(|chance| Reliability::new(chance).unwrap()), laws::idempotent);
    holds(sums((-1..4_i64).prop_map(Counted::from)), laws::closed_semiring);
    holds(sums((-1..4_i64).prop_map(KLeast::<_, 5>::from)), laws::closed_semiring);
    holds(sums((-3..4_i8).prop_map(|weight| MinPlus::Finite(Dual(weight)))), laws::idempotent);
    holds(expressions(), laws::idempotent);
    holds(chances(), laws::numeric);
    holds(any::<u32>(), laws::numeric);
    holds(
        any::<u32>().prop_map(|micros| std::time::Duration::from_micros(micros.into())),
        laws::numeric,
    );

    assert_eq!(laws::semiring(&['a', 'b'].map(Regex::from)).unwrap_err().law(), "a ⊙ b = b ⊙ a");
    assert_eq!(laws::semiring(&[Counted::from(1)]).unwrap_err().law(), "a ⊕ a = a");
    assert_error(Reliability::new(integer(2)), "from 0 to 1");
}

/// Four methods and a star that is wrong. It is not `Send`.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Hops(u32, std::marker::PhantomData<*const ()>);

fn hops(count: u32) -> Hops {
    Hops(count, std::marker::PhantomData)
}

impl Semiring for Hops {
    fn zero() -> Self {
        hops(u32::MAX)
    }

    fn one() -> Self {
        hops(0)
    }

    fn oplus(&self, other: &Self) -> Self {
        hops(self.0.min(other.0))
    }

    fn odot(&self, other: &Self) -> Self {
        hops(self.0.saturating_add(other.0))
    }

    fn star(&self) -> Option<Self> {
        Some(hops(u32::from(self.0 == 77_777)))
    }
}

#[test]
fn blocks_and_strips_change_no_product_and_no_star() {
    assert!(laws::closed_semiring(&[hops(77_777)]).unwrap_err().law().starts_with("a* ="));
    fn agrees<S: Semiring + Debug + 'static>(size: usize, weight: impl Fn(u32) -> S) {
        let mixed = |u: usize, v: usize| {
            ((u * size + v + 1) as u32).wrapping_pow(2).wrapping_mul(0x9e37_79b9) >> 22
        };
        let d = Matrix::from_fn(size, |u, v| {
            if mixed(u, v) < 100 { weight(1 + mixed(v, u) % 9) } else { S::zero() }
        })
        .unwrap();
        assert!(kleene_star(&d).unwrap() == naive::floyd_warshall(&d));
        assert!(
            d.oplus(&Matrix::identity(size).unwrap()).unwrap().power(3).unwrap()
                == naive::power(&d, 3)
        );
    }
    for size in [1, 33, 67, 130] {
        agrees(size, hops);
        agrees(size, MinPlus::Finite);
    }
    agrees(67, |weight| MinPlus::Finite(Dual(-i64::from(weight) << 40)));
    agrees(67, |weight| MinPlus::Finite(Real::new(weight.into()).unwrap()));
    agrees(67, |weight| {
        MinPlus::Finite(tropath::algebra::Lexicographic(weight, u64::from(weight % 2)))
    });
}

#[test]
fn a_markov_chain_has_the_star_that_inverts_it() {
    let size = 70;
    let chain = Matrix::from_fn(size, |u, v| {
        PlusTimes::from(
            integer(i64::from(v == (3 * u + 1) % size) + i64::from(v == (u + 68) % size))
                / integer(3),
        )
    })
    .unwrap();
    let star = kleene_star(&chain).unwrap();
    assert_eq!(star, chain.odot(&star).unwrap().oplus(&Matrix::identity(size).unwrap()).unwrap());
    assert_error(StarWithPaths::new(&chain), "idempotent");

    // No cycle diverges by itself.
    let closed = Digraph::from_iter([("a", "a", 1), ("a", "b", 1), ("b", "a", 2)])
        .map(|&halves| integer(halves) / integer(2));
    assert!(matches!(
        kleene_star(&closed.to_matrix::<PlusTimes>().unwrap()),
        Err(Error::NoStar(_))
    ));
    assert_error(
        distances::<PlusTimes, _>(&closed, "a", Direction::Away, &Control::new()),
        "because of the cycle a -> ",
    );
}

#[test]
fn a_star_is_the_sum_over_all_walks() {
    // Arcs are at least 1 long, so the K least walks and all shortest ones have few arcs.
    fn up_to<S: Semiring>(d: &Matrix<S>, arcs: usize) -> Matrix<S> {
        let (identity, n) = (Matrix::identity(d.size()).unwrap(), d.size());
        let step = |sum: Matrix<S>, _| {
            Matrix::from_fn(n, |u, v| {
                (0..n).fold(S::clone(&identity[(u, v)]), |partial, r| {
                    partial.oplus(&d[(u, r)].odot(&sum[(r, v)]))
                })
            })
            .unwrap()
        };
        (0..arcs).fold(identity.clone(), step)
    }
    for_all(60, inputs::graphs(4, 9, 1..4_i64), |graph| {
        let (counted, least) =
            (graph.to_matrix::<Counted<_>>().unwrap(), graph.to_matrix::<KLeast<_, 3>>().unwrap());
        assert_eq!(kleene_star(&counted), Ok(up_to(&counted, 4)));
        assert_eq!(kleene_star(&least), Ok(up_to(&least, 16)));

        let automaton = graph.map(|&letter| char::from(b'a' + letter as u8 % 2));
        let star = kleene_star(&automaton.to_matrix::<Regex>().unwrap()).unwrap();
        for (start, word) in graph.nodes().cartesian_product(
            (0..5).flat_map(|length| (0..length).map(|_| ['a', 'b']).multi_cartesian_product()),
        ) {
            let step = |states: Vec<_>, letter| {
                automaton
                    .arcs()
                    .iter()
                    .filter(|arc| states.contains(&arc.tail()) && arc.weight() == letter)
                    .map(|arc| arc.head())
                    .collect()
            };
            let ends = word.iter().fold(vec![start], step);
            assert!(
                graph.nodes().all(|end| star[(start, end)].matches(&word) == ends.contains(&end))
            );
        }
    });
}

fn column_agrees<S: Semiring + From<W> + Debug + 'static, W: Clone + Debug>(
    weights: impl Strategy<Value = W>,
    [nodes, arcs]: [usize; 2],
    least_failures: usize,
) {
    let (answers, failures) = (Tally::default(), Tally::default());
    for_all(150, inputs::graphs(nodes, arcs, weights), |graph| {
        let (d, control) = (graph.to_matrix::<S>().unwrap(), Control::new());
        for (root, direction) in
            graph.nodes().take(2).cartesian_product([Direction::Toward, Direction::Away])
        {
            let pair =
                |node| if direction == Direction::Toward { (node, root) } else { (root, node) };
            let links = kleene_star(&d.map(|entry| tropath::algebra::Boolean(*entry != S::zero())))
                .unwrap();
            let matters = |index: usize| links[pair(graph.node_at(index).unwrap())].0;
            let part = Matrix::from_fn(d.size(), |u, v| {
                if matters(u) && matters(v) { d[(u, v)].clone() } else { S::zero() }
            })
            .unwrap();
            match (distances::<S, W>(&graph, root, direction, &control), kleene_star(&part)) {
                (Ok(column), Ok(star)) => {
                    assert_eq!(
                        column,
                        graph.nodes().map(|node| star[pair(node)].clone()).collect_vec()
                    );
                    answers.add(column.iter().filter(|entry| **entry != S::zero()).count() > 2);
                }
                (
                    Err(Error::NegativeCycle(cycle) | Error::NoStar(cycle)),
                    Err(Error::NegativeCycle(_) | Error::NoStar(_)),
                ) => {
                    let steps = cycle.nodes().iter().circular_tuple_windows();
                    let weight =
                        steps.fold(S::one(), |product, (&u, &v)| product.odot(&part[(u, v)]));
                    assert!(weight != S::zero() && cycle.nodes().iter().all_unique());
                    assert!(weight.star().is_none() || !S::one().absorbs(&S::one()));
                    failures.add(true);
                }
                other => panic!("{other:?}"),
            }
        }
    });
    answers.assert_at_least(50);
    failures.assert_at_least(least_failures);
}

#[test]
fn a_column_is_that_of_the_star() {
    column_agrees::<MinPlus<_>, _>(0..9_u32, [7, 15], 0);
    column_agrees::<MinPlus<_>, _>(-3..9_i64, [7, 15], 30);
    column_agrees::<Pareto<_>, _>(
        (-1..6_i32, 0..6_i32).prop_map(|(a, b)| Product(a, b)),
        [6, 13],
        10,
    );
    column_agrees::<Counted<_>, _>(prop_oneof![1 => -1..1_i64, 5 => 1..3_i64], [6, 13], 20);
    column_agrees::<KLeast<_, 4>, _>(-1..7_i64, [6, 13], 10);
    column_agrees::<Reliability, _>(
        chances().prop_map(|chance| Reliability::new(chance).unwrap()),
        [6, 13],
        0,
    );
    column_agrees::<PlusTimes, _>(chances(), [6, 13], 20);
    column_agrees::<Regex, _>(proptest::char::range('a', 'c'), [3, 5], 0);
}

#[test]
fn the_paths_of_a_column_sum_to_it() {
    let weights = (-1..9_i32, 0..5_i32).prop_map(|(a, b)| Product(a, b));
    for_all(200, (inputs::graphs(6, 13, weights), any::<bool>()), |(graph, is_away)| {
        let (direction, root) = (
            if is_away { Direction::Away } else { Direction::Toward },
            graph.nodes().last().unwrap(),
        );
        let Ok(column) =
            ColumnWithPaths::<Pareto<_>>::new(&graph, root, direction, &Control::new())
        else {
            return;
        };
        for node in graph.nodes() {
            let (from, to) = if is_away { (root, node) } else { (node, root) };
            let (paths, simple) = (column.paths(node), naive::simple_paths(&graph, from, to));
            assert!(
                paths.iter().all(|path| simple.contains(&path.arcs().to_vec())
                    && path.nodes()[0] == from.index())
            );
            assert_eq!(paths.len(), column.distances()[node.index()].weights().len());
            assert_eq!(
                Pareto::from_iter(paths.iter().map(|path| naive::length(&graph, path.arcs()))),
                column.distances()[node.index()]
            );
        }
    });
}

#[test]
fn a_long_ring_needs_no_matrix_and_no_deep_stack() {
    const NODES: usize = 60_000;
    let ring: Digraph<_> = (0..NODES)
        .map(|node| {
            (node.to_string(), ((node + 1) % NODES).to_string(), if node % 2 == 0 { 3 } else { -2 })
        })
        .collect();
    let control = Control::new();
    let column: Vec<MinPlus<i64>> = distances(&ring, "0", Direction::Away, &control).unwrap();
    assert_eq!(column[NODES - 2], MinPlus::Finite(NODES as i64 / 2 - 1));
    assert!(
        matches!(distances::<MinPlus<_>, _>(&ring.map(|weight| weight - 1), "0", Direction::Toward, &control), Err(Error::NegativeCycle(cycle)) if cycle.nodes().len() == NODES)
    );
    let words: Vec<Regex> = distances(&ring.map(|_| 'a'), "0", Direction::Away, &control).unwrap();
    assert!(words[2].matches(&['a'; 2]) && words[NODES - 1].to_string().len() >= NODES);
}

/// Two criteria, with every hint; `lies` spoils one of them.
#[derive(Clone, Copy)]
struct Hints {
    lies: usize,
}

type Pair = Product<u32, u32>;

impl Order<Pair> for Hints {
    fn at_most(&self, a: &Pair, b: &Pair) -> bool {
        a <= b
    }
}

impl Guide<Pair> for Hints {
    type Rank = u32;

    fn rank(&self, weight: &Pair) -> u32 {
        if self.lies == 1 { !weight.0 } else { weight.0 + weight.1 }
    }

    fn meet(&self, a: &Pair, b: &Pair) -> Pair {
        Product(a.0.min(b.0), if self.lies == 2 { a.1 } else { a.1.min(b.1) })
    }

    fn encode<'a>(
        &self,
        weights: impl Iterator<Item = &'a Pair> + Clone,
        key: &mut Vec<u8>,
    ) -> bool {
        key.extend(
            weights
                .flat_map(|pair| [pair.0, if self.lies == 3 { 0 } else { pair.1 }])
                .flat_map(u32::to_le_bytes),
        );
        true
    }
}

#[test]
fn a_users_weight_is_counted_and_sampled_with_its_own_hints() {
    let samples = [Product(1, 5), Product(1, 2), Product(3, 3)];
    assert_eq!(
        [0, 1, 2, 3].map(|lies| laws::guide(Hints { lies }, &samples).is_ok()),
        [true, false, false, false]
    );
    let (functions, contested) =
        (["x", "2", "1+y", "x+y"].map(crate::support::parse::<Affine>), Tally::default());
    assert_eq!(laws::guide(&ParameterBox::new(), &functions), Ok(()));
    for_all(
        150,
        inputs::graphs(5, 14, (0..5_u32, 0..5_u32).prop_map(|(a, b)| Product(a, b))),
        |graph| {
            let expected = naive::shortest_path_trees(&graph, graph.node("t").unwrap(), Natural)
                .into_iter()
                .map(|(tree, _)| tree)
                .sorted()
                .collect_vec();
            for search in [
                TreeSearch::new(&graph, "t", Hints { lies: 0 }, Ties::All),
                TreeSearch::new(&graph, "t", Unguided::new(Natural), Ties::All),
            ] {
                let search = search.unwrap();
                let listed = all(Ok(search.trees()));
                assert_eq!(
                    (search.count(), search.nth(listed.len() - 1)),
                    (Ok(expected.len().into()), Ok(listed.last().cloned()))
                );
                assert_eq!(all(search.sample(1000, 0)), listed);
                assert_eq!(listed.into_iter().sorted().collect_vec(), expected);
            }
            contested.add(expected.len() > 1);
        },
    );
    contested.assert_at_least(50);
}

/// 2×2 matrices over (min,+), as the weights of arcs.
#[derive(Debug, Clone, PartialEq)]
struct Square(Matrix<MinPlus<i64>>);

impl Square {
    /// The matrix whose only finite entry is this one.
    fn single(row: usize, column: usize, entry: i64) -> Self {
        let mut square = Self::zero();
        square.0[(row, column)] = entry.into();
        square
    }
}

impl Semiring for Square {
    fn zero() -> Self {
        Self(Matrix::zero(2).unwrap())
    }

    fn one() -> Self {
        Self(Matrix::identity(2).unwrap())
    }

    fn oplus(&self, other: &Self) -> Self {
        Self(self.0.oplus(&other.0).unwrap())
    }

    fn odot(&self, other: &Self) -> Self {
        Self(self.0.odot(&other.0).unwrap())
    }

    fn star(&self) -> Option<Self> {
        kleene_star(&self.0).ok().map(Self)
    }
}

#[test]
fn paths_sum_to_their_entry_just_if_no_round_adds_to_it() {
    for (round, adds) in [(Square::single(0, 1, 1), true), (Square::single(0, 0, 1), false)] {
        assert_eq!(round.star() != Some(Square::one()), adds);
        let arcs = [("s", "a", Square::one()), ("a", "t", Square::one()), ("a", "a", round)];
        let star =
            StarWithPaths::<Square>::new(&Digraph::from_iter(arcs).to_matrix().unwrap()).unwrap();
        let path = star.paths(0, 2).unwrap().into_iter().exactly_one().unwrap();
        assert_eq!((path.nodes(), *path.weight() != star.matrix()[(0, 2)]), (&[0, 1, 2][..], adds));
    }
}

#[test]
fn only_a_negative_cycle_is_called_negative() {
    fn messages<S: Semiring + Debug + 'static>(round: S) -> [String; 2] {
        let graph = Digraph::from_iter([("a", "a", round)]);
        let errors = [
            kleene_star::<S>(&graph.to_matrix().unwrap()).unwrap_err(),
            distances::<S, _>(&graph, "a", Direction::Toward, &Control::new()).unwrap_err(),
        ];
        assert!(errors.iter().all(|error| matches!(error, Error::NegativeCycle(_))));
        errors.map(|error| error.to_string())
    }
    assert_eq!(messages(MinPlus::Finite(-3)), ["negative cycle 0 -> 0", "negative cycle a -> a"]);
    assert_eq!(
        messages(MinPlus::Finite(Dual(3))),
        ["positive cycle 0 -> 0", "positive cycle a -> a"]
    );
    assert_eq!(
        messages(Square::single(0, 0, -1))[1],
        "the sum over all walks has no value, because of the cycle a -> a"
    );
    assert_eq!(MinPlus::<Dual<i32>>::zero().display().to_string(), "-inf");
}
