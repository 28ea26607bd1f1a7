//! The numeric and the parametric Kleene star.

use itertools::Itertools;
use proptest::prelude::*;
use tropath::Error;
use tropath::algebra::Real;
use tropath::number::Field;
use tropath::paper::{families, hypotheses};
use tropath::prelude::*;
use tropath::regions::feasible_domain;

use crate::support::{assert_error, for_all, inputs, integer, naive, network, on_threads, parse};

/// Rows between `;`, entries between spaces.
pub(crate) fn polynomials(text: &str) -> Matrix<Polynomial> {
    Matrix::from_rows(text.split(';').map(|row| row.split_whitespace().map(parse))).unwrap()
}

/// Negative arcs come from potentials at the nodes, so that no cycle is negative.
fn scrambled(size: usize, sparsity: u64) -> Matrix<MinPlus<i64>> {
    let hash = |key: usize| (key as u64 + sparsity).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
    let entry = |u: usize, v: usize| match hash(u * u * size + v) {
        value if value % sparsity > 0 => MinPlus::Infinity,
        value => MinPlus::Finite((value % 997 + hash(u) % 300) as i64 - (hash(v) % 300) as i64),
    };
    Matrix::from_fn(size, entry).unwrap()
}

#[test]
fn the_blocked_kernel_agrees_with_three_loops_in_every_width() {
    for (size, sparsity) in
        [(0, 1), (1, 1), (7, 2), (63, 1), (64, 9), (65, 40), (129, 3), (200, 120)]
    {
        let matrix = scrambled(size, sparsity);
        let expected = naive::floyd_warshall(&matrix);
        fn agrees<W: Monoid + Ord + 'static>(
            [matrix, expected]: [&Matrix<MinPlus<i64>>; 2],
            convert: impl Fn(&i64) -> W,
        ) -> bool {
            let converted = |matrix: &Matrix<MinPlus<i64>>| matrix.map(|entry| entry.map(&convert));
            kleene_star(&converted(matrix)) == Ok(converted(expected))
        }
        let both = [&matrix, &expected];
        assert!(agrees(both, |&value| value as i32));
        assert!(agrees(both, |&value| value << 30));
        assert!(agrees(both, |&value| Real::new(value as f64 / 8.0).unwrap()));
        assert!(on_threads(3, || agrees(both, |&value| value)));
        for unit in ["1/1000000", "1e20", "1e40"].into_iter().take(if size < 70 { 3 } else { 2 }) {
            let unit = tropath::number::parse_rational(unit).unwrap();
            assert!(agrees(both, |&value| integer(value) * &unit));
        }
    }
}

fn check_cycle<W: Monoid + Ord + std::fmt::Debug + 'static>(matrix: &Matrix<MinPlus<W>>) {
    let Err(Error::NegativeCycle(cycle)) = kleene_star(matrix) else { panic!("no cycle") };
    let arcs = cycle.nodes().iter().zip(cycle.nodes().iter().cycle().skip(1));
    let weight = arcs.fold(MinPlus::one(), |sum, (&u, &v)| sum.odot(&matrix[(u, v)]));
    assert!(weight < MinPlus::one() && cycle.nodes().iter().all_unique());
}

#[test]
fn there_is_a_star_or_else_a_negative_cycle() {
    for_all(400, inputs::graphs(7, 14, -3..9_i64), |graph| {
        let matrix = graph.to_matrix::<MinPlus<i64>>().unwrap();
        let (n, generic) = (matrix.size(), matrix.map(|entry| entry.map(|&value| value as i16)));
        let walks = naive::power(&matrix, n);
        if (0..n).any(|node| walks[(node, node)] < MinPlus::one()) {
            check_cycle(&matrix);
            check_cycle(&generic);
            check_cycle(&matrix.map(|entry| entry.map(|&value| Real::new(value as f64).unwrap())));
        } else {
            assert_eq!(
                kleene_star(&generic),
                Ok(walks.map(|entry| entry.map(|&value| value as i16)))
            );
            assert_eq!(kleene_star(&matrix), Ok(walks));
        }
    });
    for (u, v) in [(0, 149), (70, 140), (148, 149)] {
        let mut matrix = scrambled(150, 4);
        matrix[(u, v)] = MinPlus::Finite(-100_000);
        check_cycle(&matrix);
    }
}

#[test]
fn example_3_has_its_third_power_and_its_domain() {
    let network = families::example_3();
    let power = network.power(3, &Control::new()).unwrap();
    let expected = polynomials(
        "min(2+x,2+y,0)  min(1+x,3)    2           1;
         1               min(2+x,0)    3           2;
         min(y,2)        min(1+x+y,1)  min(2+y,0)  min(1+y,3);
         min(1+x,1+y,3)  min(x,2)      1           min(2+x,2+y,0)",
    );
    assert_eq!(power, expected);
    let domain = feasible_domain(&power, &network.parameters().to_system()).unwrap();
    assert_eq!(domain.to_string(), "x >= -2, y >= -2");
    assert_eq!(*ParametricStar::new(&network).unwrap().domain(), domain);
}

#[test]
fn example_9_has_its_star() {
    let expected =
        polynomials("0 inf inf inf;  x 0 inf inf;  min(2+x,5) 2 0 inf;  min(3+x,4) 3 inf 0");
    assert_eq!(*ParametricStar::new(&families::example_9()).unwrap().matrix(), expected);
}

/// Separated variables, of which some have no lower bound.
fn falling() -> impl Strategy<Value = Network> {
    (inputs::separated(5, 10, 4), any::<u8>())
        .prop_map(|(network, chosen)| without_lower_bounds(network, chosen))
}

fn without_lower_bounds(mut network: Network, chosen: u8) -> Network {
    for (place, (variable, interval)) in network.parameters().clone().iter().enumerate() {
        if chosen >> (place % 8) & 1 == 1 {
            network
                .set_interval(
                    variable.clone(),
                    Interval::new(None, interval.upper().cloned()).unwrap(),
                )
                .unwrap();
        }
    }
    network
}

#[test]
fn entries_with_many_terms_keep_those_that_pruning_keeps() {
    for_all(6, (proptest::collection::vec(0..12_i64, 8), any::<u8>()), |(constants, chosen)| {
        let step = |(i, constant)| format!("{i} {0} [2, 9]; {i} {0} {constant}", i + 1);
        let chain = without_lower_bounds(
            network(&constants.iter().enumerate().map(step).join(";")),
            chosen,
        );
        let matrix = chain.graph().to_matrix::<Polynomial>().unwrap();
        let paths = (0..8).fold(Polynomial::one(), |paths, i| paths.odot(&matrix[(i, i + 1)]));
        assert_eq!(
            ParametricStar::new(&chain).unwrap().matrix()[(0, 8)],
            paths.pruned(chain.parameters())
        );
    });
}

fn check_parametric_star<Q: Field>(cases: u32) {
    let signed = inputs::graphs(4, 7, inputs::affine(2, -1..4)).prop_map(Network::from);
    let networks =
        prop_oneof![inputs::networks(), inputs::separated_from(-3, 5, 10, 4), signed, falling()];
    for_all(cases, (networks, inputs::places()), |(network, places)| {
        let network = network.without_zones();
        let point = inputs::point(network.parameters(), &places);
        let numeric =
            kleene_star(&network.evaluate(&point).unwrap().to_matrix::<MinPlus<_>>().unwrap());
        let star = match ParametricStar::new(&network.convert::<Q>()) {
            Err(Error::NegativeCycle(_) | Error::EmptyDomain { .. }) => {
                return assert!(numeric.is_err());
            }
            star => star.unwrap(),
        };
        assert_eq!(star.domain().convert().contains(&point), numeric.is_ok());
        if numeric.is_ok() {
            assert_eq!(star.matrix().try_map(|entry| entry.convert().evaluate(&point)), numeric);
        }
        if hypotheses::separated(&network).holds() {
            let most = 1 << network.parameters().dimension();
            assert!(star.matrix().entries().iter().all(|entry| entry.terms().len() <= most));
        }
    });
}

#[test]
fn the_parametric_star_is_the_numeric_star_at_each_point() {
    check_parametric_star::<Rational>(500);
    #[cfg(feature = "malachite")]
    check_parametric_star::<malachite::Rational>(150);
}

#[test]
fn the_parametric_star_is_the_power_and_matches_the_regions() {
    for_all(150, inputs::networks(), |network| {
        let (star, n) = (ParametricStar::new(&network).unwrap(), network.graph().node_count());
        assert_eq!(Ok(star.matrix()), network.power(n as u32 - 1, &Control::new()).as_ref());

        let solver = Solver::new(&network).unwrap();
        let vectors =
            solver.regions("t").unwrap().map(|cell| cell.unwrap().distances()).collect_vec();
        for node in 0..n {
            let terms = vectors.iter().filter_map(|distances| distances[node].finite().cloned());
            assert_eq!(star.matrix()[(node, 0)], terms.collect());
        }

        let plain = network.without_zones();
        let formal = naive::power(&plain.graph().to_matrix::<Polynomial>().unwrap(), n - 1);
        let pruned = formal.map(|entry| entry.pruned(plain.parameters()));
        assert_eq!(*ParametricStar::new(&plain).unwrap().matrix(), pruned);
    });
}

#[test]
fn a_star_that_exists_nowhere_says_why() {
    assert_error(
        ParametricStar::new(&network("a b [1, 2]; b a -3")),
        "a -> b -> a of weight at most -1",
    );
    assert_error(ParametricStar::new(&network("a a x - 2; b b 1 - x")), "feasible domain is empty");
}
