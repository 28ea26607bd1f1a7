//! A positive factor on all weights changes no answer but by that factor. It does change the numbers
//! in which the answer is computed: from `i64` to `i128`, to big fractions, or to another field.

use itertools::Itertools;
use proptest::prelude::*;
use tropath::cycles::{greatest_cycle_ratio, least_cycle_mean, least_cycle_ratio};
use tropath::number::{Field, RationalFunction};
use tropath::parametric::Arithmetic;
use tropath::prelude::*;

use crate::support::{Tally, all, assert_error, for_all, inputs, integer, network};
use crate::trips::{rainy, trips};

fn power_of_two(exponent: i32) -> Rational {
    integer(2).pow(exponent)
}

/// 1 + ε, which no fraction is.
fn just_over_one() -> RationalFunction {
    RationalFunction::integer(1).plus(&RationalFunction::epsilon())
}

/// Each weight times the factor, either by its slopes or else by the ends of its intervals.
fn scaled<Q: Field>(network: &Network, factor: &Q, by_slopes: bool) -> Network<Q> {
    let one = Q::integer(1);
    let (of_slopes, of_ends) = if by_slopes { (factor, &one) } else { (&one, factor) };
    let mut result = Network::from(network.graph().map(|weight| {
        let terms = weight.terms().iter();
        let terms = terms
            .map(|(variable, slope)| (variable.clone(), Q::from_rational(slope).times(of_slopes)));
        Affine::new(Q::from_rational(weight.constant_term()).times(factor), terms)
    }));
    for (variable, interval) in network.parameters().iter() {
        let [lower, upper] = [interval.lower(), interval.upper()]
            .map(|end| Some(Q::from_rational(end?).times(of_ends)));
        result.set_interval(variable.clone(), Interval::new(lower, upper).unwrap()).unwrap();
    }
    result
}

/// Returns whether the least regret is positive.
fn assert_same_trip<Q: Field>(network: &Network, factor: &Q, by_slopes: bool) -> bool {
    let other = scaled(network, factor, by_slopes);
    let expected = Trip::new(network, "s", "t", &Control::new()).unwrap();
    let found = Trip::over_field(&other, "s", "t", &Control::new()).unwrap();

    let routes = all(found.routes());
    let lengths = routes.iter().map(|route| route.length().to_string()).sorted().collect_vec();
    let in_other = |route: tropath::routes::Route| {
        crate::support::naive::length(other.graph(), route.path().arcs()).to_string()
    };
    assert_eq!(lengths, all(expected.routes()).into_iter().map(in_other).sorted().collect_vec());
    for [route, rival] in routes.iter().array_combinations() {
        let point = route.point();
        assert!(
            route.length().evaluate(&point).unwrap() < rival.length().evaluate(&point).unwrap()
        );
    }
    assert_eq!(found.arcs(), expected.arcs());

    let regret = found.least_regret().map(|least| least.map(|least| least.regret().clone()));
    // That one refusal has its own test.
    if regret.as_ref().is_err_and(|error| error.to_string().contains("rational coefficients")) {
        return false;
    }
    let times_factor =
        |least: tropath::routes::Regret| Q::from_rational(least.regret()).times(factor);
    assert_eq!(
        regret.clone().ok(),
        expected.least_regret().ok().map(|least| least.map(times_factor))
    );
    regret.is_ok_and(|regret| regret.is_some_and(|regret| regret.sign().is_gt()))
}

#[test]
fn a_trip_is_the_same_in_every_width() {
    let contested = Tally::default();
    let networks = prop_oneof![3 => trips(6, 13, 0..3, false), 1 => rainy(false)];
    // The widths change near 2²² and 2⁸⁶.
    let exponents = prop_oneof![16..30, 80..94, -140..-120];
    for_all(150, (networks, exponents, any::<bool>()), |(network, exponent, by_slopes)| {
        contested.add(assert_same_trip(&network, &power_of_two(exponent), by_slopes));
    });
    contested.assert_at_least(40);
}

#[test]
fn a_trip_is_the_same_over_a_field_with_infinitesimals() {
    let contested = Tally::default();
    let factors =
        [just_over_one(), RationalFunction::epsilon(), RationalFunction::epsilon().inverse()];
    for_all(
        60,
        (trips(5, 10, 0..3, false), 0..3_usize, any::<bool>()),
        |(network, factor, by_slopes)| {
            contested.add(assert_same_trip(&network, &factors[factor], by_slopes));
        },
    );
    contested.assert_at_least(12);
}

#[test]
fn probabilities_and_estimates_take_any_field() {
    let mut network: Network<RationalFunction> = "s t [0, 4]".parse().unwrap();
    network.add_arc("s", "t", Affine::constant(just_over_one()));
    let trip = Trip::over_field(&network, "s", "t", &Control::new()).unwrap();
    let quarter = just_over_one().times(&RationalFunction::integer(4).inverse());
    assert_eq!(trip.probabilities().unwrap()[1].1, quarter);
    assert!((trip.estimates(400, 1).unwrap()[1].1.value() - 0.25).abs() < 0.1);
}

#[test]
fn an_infinite_regret_is_not_guessed_from_irrational_slopes() {
    let other = scaled(&network("s t x; s a 2*x; a t 0; s t x + 1"), &just_over_one(), true);
    let trip = Trip::over_field(&other, "s", "t", &Control::new()).unwrap();
    assert_error(trip.least_regret(), "rational coefficients");
}

fn assert_same_ratios<Q: Field>(graph: &Digraph<[Rational; 2]>, factor: &Q) {
    let control = Control::new();
    let scale = |value: &Rational| Q::from_rational(value).times(factor);
    let other = graph.map(|[cost, time]| [scale(cost), Q::from_rational(time)]);
    for (expected, found) in [
        (least_cycle_ratio(graph, &control), other.least_cycle_ratio(&control)),
        (greatest_cycle_ratio(graph, &control), other.greatest_cycle_ratio(&control)),
    ] {
        assert_eq!(
            found.map(|cycle| cycle.map(|cycle| cycle.ratio)),
            expected.map(|cycle| cycle.map(|cycle| scale(&cycle.ratio)))
        );
    }
    let expected = least_cycle_mean(&graph.map(|[cost, _]| cost.clone()), &control).unwrap();
    let found = other.map(|[cost, _]| cost.clone()).least_cycle_mean(&control).unwrap();
    let vector =
        expected.map(|pair| pair.vector.iter().map(|entry| entry.as_ref().map(scale)).collect());
    assert_eq!(found.map(|pair| pair.vector), vector);
}

#[test]
fn cycle_ratios_are_the_same_in_every_width_and_field() {
    let cyclic = Tally::default();
    let graphs = inputs::graphs(6, 13, (-4..9_i64, 0..5_i64));
    for_all(150, (graphs, prop_oneof![48..62, 112..126]), |(graph, exponent)| {
        let graph = graph.map(|&(cost, time)| [integer(cost), integer(time)]);
        assert_same_ratios(&graph, &power_of_two(exponent));
        assert_same_ratios(&graph, &just_over_one());
        cyclic.add(matches!(least_cycle_ratio(&graph, &Control::new()), Ok(Some(_))));
    });
    cyclic.assert_at_least(60);
}

#[test]
fn a_solver_widens_its_numbers_just_where_it_must() {
    // Two nodes and one variable: the bound is 80 times the sum of the constants and the width.
    let widths = [Arithmetic::I64, Arithmetic::I128, Arithmetic::Big];
    for (greatest, sides) in [i64::MAX.into(), i128::MAX].into_iter().zip(widths.windows(2)) {
        for (total, arithmetic) in [greatest / 80, greatest / 80 + 1].into_iter().zip(sides) {
            let network = network(&format!("s t [0, {}]; s t {}", total - total / 3, total / 3));
            let solver = Solver::new(&network).unwrap();
            assert_eq!(solver.arithmetic(), *arithmetic);
            let walls = all(solver.regions("t")).iter().map(|region| region.to_string()).join("; ");
            assert_eq!(walls.matches(&(total / 3).to_string()).count(), 2, "{walls}");
        }
    }
}
