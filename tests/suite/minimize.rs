//! `paper::minimize`, against a list of all single edits.

use std::hash::{DefaultHasher, Hash, Hasher};

use tropath::num_traits::Signed;
use tropath::number::RationalFunction;
use tropath::paper::{Minimized, families, minimize};
use tropath::prelude::*;
use tropath::{Error, Result};

use crate::support::{Tally, assert_error, for_all, inputs, integer, network, parse};

/// What the docs promise to have tried in place of a number, or of an infinite bound.
fn replacements(value: Option<&Rational>) -> Vec<Rational> {
    let small = (-16..=16).map(integer);
    let Some(value) = value else { return small.collect() };
    if !value.is_integer() {
        return small.chain([value.floor(), value.ceil()]).collect();
    }
    let powers = (0..40).map(|exponent| integer(1 << exponent)).filter(|step| *step <= value.abs());
    let nearer = powers.map(|step| value - step * value.signum());
    let unsigned = value.is_negative().then(|| -value);
    small.filter(|other| other.abs() < value.abs()).chain(nearer).chain(unsigned).collect()
}

fn single_edits(network: &Network) -> Vec<Network> {
    let mut results = Vec::new();
    let mut add = |edit: &dyn Fn(&mut Network) -> Result<()>| {
        let mut edited = network.clone();
        if edit(&mut edited).is_ok() {
            results.push(edited);
        }
    };
    for node in network.graph().nodes() {
        add(&|edited| edited.remove_node(node));
    }
    for arc in network.graph().arcs() {
        let (id, weight) = (arc.id(), arc.weight());
        add(&|edited| edited.remove_arc(id));
        add(&|edited| edited.contract_arc(id, arc.tail()));
        add(&|edited| edited.contract_arc(id, arc.head()));
        for value in replacements(Some(weight.constant_term())) {
            add(&|edited| {
                edited.reweigh_arc(id, Affine::new(value.clone(), weight.terms().to_vec()))
            });
        }
        for (variable, slope) in weight.terms() {
            for value in replacements(Some(slope)) {
                let change = Affine::from(variable.clone()).times(&(value - slope));
                add(&|edited| edited.reweigh_arc(id, weight + &change));
            }
        }
    }
    for (variable, interval) in network.parameters().iter() {
        let (lower, upper) = (interval.lower().cloned(), interval.upper().cloned());
        for value in (-16..=16).map(integer).chain(lower.clone()).chain(upper.clone()) {
            let point = Point::from_iter([(variable.clone(), value)]);
            add(&|edited| network.slice(&point).map(|slice| *edited = slice));
        }
        let lowers = replacements(lower.as_ref()).into_iter().map(|end| (Some(end), upper.clone()));
        let uppers = replacements(upper.as_ref()).into_iter().map(|end| (lower.clone(), Some(end)));
        for (lower, upper) in lowers.chain(uppers) {
            if let Ok(interval) = Interval::new(lower, upper) {
                add(&|edited| edited.set_interval(variable.clone(), interval.clone()));
            }
        }
    }
    results
}

/// Minimizes, and checks what is promised of the result.
#[track_caller]
fn checked(start: &Network, is_kept: impl Fn(&Network) -> Result<bool>) -> Minimized {
    let small = minimize(start, &is_kept, &Control::new()).unwrap();
    assert!(small.is_minimal && is_kept(&small.network).unwrap());
    for edited in single_edits(&small.network) {
        assert_ne!(is_kept(&edited), Ok(true), "{}\ncan become\n{edited}", small.network);
    }
    small
}

fn constants(network: &Network) -> Vec<Rational> {
    network.graph().arcs().iter().map(|arc| arc.weight().constant_term().clone()).collect()
}

fn has_regions(network: &Network, least: u32) -> Result<bool> {
    Ok(Solver::new(network)?.count_regions("t")? >= least.into())
}

#[test]
fn no_single_edit_keeps_a_property_of_the_regions() {
    let tally = Tally::default();
    for_all(80, inputs::networks(), |start| {
        if has_regions(&start, 3) == Ok(true) {
            tally.add(checked(&start, |network| has_regions(network, 3)).network != start);
        }
    });
    tally.assert_at_least(10);
}

#[test]
fn no_single_edit_keeps_a_property_without_any_pattern() {
    let tally = Tally::default();
    for_all(80, (inputs::signed(4, 6, 2), 2..60_u64), |(start, rarity)| {
        let hash = |network: &Network| {
            let mut hasher = DefaultHasher::new();
            network.to_string().hash(&mut hasher);
            hasher.finish() % rarity
        };
        let wanted = hash(&start);
        let is_kept = |network: &Network| {
            let has_variable = network.parameters().dimension() > 0;
            Ok(network.graph().arc_count() >= 3 && has_variable && hash(network) == wanted)
        };
        tally.add(checked(&start, is_kept).network != start);
    });
    tally.assert_at_least(60);
}

#[test]
fn a_variable_is_fixed_inside_its_interval_and_an_arc_contracted_into_its_tail() {
    let is_path_that_ends_in_seven = |network: &Network| {
        let graph = network.graph();
        let (mut node, mut weight) = (graph.node("s")?, String::new());
        for arc in graph.arcs() {
            // An earlier arc of weight zero could be bypassed, and would need no contraction.
            if arc.tail() != node || !["", "1"].contains(&weight.as_str()) {
                return Ok(false);
            }
            (node, weight) = (arc.head(), arc.weight().to_string());
        }
        Ok(node == graph.node("t")? && (weight == "7" || weight == "x"))
    };
    let small = checked(&network("s a 1; a t x"), is_path_that_ends_in_seven);
    assert_eq!(small.network, network("s t 7"));
}

#[test]
fn large_numbers_are_bisected_and_move_together() {
    let minimized = |start: &str, holds: fn(&[Rational]) -> bool| {
        let start = network(start);
        let is_kept = |network: &Network| {
            Ok(network.graph().arc_count() == start.graph().arc_count()
                && holds(&constants(network)))
        };
        let small = checked(&start, is_kept);
        assert!(small.calls < 1500, "{} calls", small.calls);
        constants(&small.network).iter().map(Rational::to_string).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(minimized("t t 987654321/2", |w| w[0] >= integer(1056)), "1056");
    assert_eq!(minimized("t t -987654321", |w| w[0] <= integer(-1056)), "-1056");
    let is_ratio =
        |w: &[Rational]| w[0].is_positive() && &w[0] * integer(37) == &w[1] * integer(20);
    assert_eq!(minimized("t t 20/7; t t 37/7", is_ratio), "20 37");
    let is_apart = |w: &[Rational]| w[0].is_positive() && &w[1] - &w[0] == integer(100);
    assert_eq!(minimized("t t 1000000007; t t 1000000107", is_apart), "1 101");
    let is_sum =
        |w: &[Rational]| w[0] >= integer(500) && w[1].is_positive() && &w[0] + &w[1] == w[2];
    assert_eq!(minimized("t t 1056; t t 70001; t t 71057", is_sum), "500 1 501");
}

#[test]
fn a_road_network_takes_hundreds_of_calls() {
    let grid = families::grid(30, 30, 12, 1).unwrap();
    let small = checked(&grid, |network| has_regions(network, 3));
    println!("{} calls\n{}", small.calls, small.network);
    assert!(grid.graph().arc_count() > 2000 && small.calls < 1000, "{} calls", small.calls);
    assert!(small.network.graph().arc_count() <= 5);
    assert!(constants(&small.network).iter().all(|constant| constant.abs() <= integer(3)));
}

#[test]
fn a_long_route_becomes_one_arc_of_the_same_length() {
    let length = |network: &Network| {
        let graph = network.evaluate(&Point::from_iter([]))?;
        Ok(dijkstra(&graph, "t")?.distances(&graph)?[graph.node("434")?.index()].clone())
    };
    let grid = families::grid(30, 30, 0, 2).unwrap();
    let Ok(MinPlus::Finite(far)) = length(&grid) else { panic!("the grid is connected") };
    let is_as_far = |network: &Network| length(network).map(|d| d == MinPlus::Finite(far.clone()));
    let small = checked(&grid, is_as_far);
    println!("{} calls\n{}", small.calls, small.network);
    assert_eq!(constants(&small.network), [far]);
    assert!(small.calls < 500, "{} calls", small.calls);
}

#[cfg(feature = "proptest")]
#[test]
fn counterexamples_to_algorithm_2_get_few_arcs_and_small_weights() {
    use proptest::strategy::{Strategy, ValueTree};
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

    let misses_a_tree = |network: &Network| {
        let found = Solver::new(network)?.with_method(Method::Traversal).count_trees("t")?;
        Ok(found < Solver::new(network)?.count_trees("t")?)
    };
    let strategy = tropath::paper::strategies::small(6, 25, 2);
    for seed in 1..=20 {
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let mut runner = TestRunner::new_with_rng(Config::default(), random);
        let mut draws = (0..5000).map(|_| strategy.new_tree(&mut runner).unwrap().current());
        let start = draws.find(|draw| misses_a_tree(draw) == Ok(true)).unwrap();
        let Minimized { network, calls, .. } = checked(&start, misses_a_tree);
        println!("{calls} calls: {}", network.to_string().replace('\n', "; "));
        let uses = network.graph().arcs().iter().map(|arc| arc.weight().terms().len());
        assert_eq!(uses.sum::<usize>(), network.parameters().dimension(), "{network}");
        assert!(network.graph().arc_count() <= 8, "{network}");
        assert!(
            constants(&network).iter().all(|constant| constant.abs() <= integer(5)),
            "{network}"
        );
    }
}

#[test]
fn infinitesimals_become_integers() {
    let mut start: Network<RationalFunction> = parse("s t 0 \n s t 5");
    let first = start.graph().arcs()[0].id();
    start.reweigh_arc(first, Affine::constant(RationalFunction::epsilon())).unwrap();
    let is_increasing = |network: &Network<RationalFunction>| {
        let [a, b] = network.graph().arcs() else { return Ok(false) };
        let (a, b) = (a.weight().constant_term(), b.weight().constant_term());
        Ok(RationalFunction::neutral() < *a && a < b)
    };
    let small = minimize(&start, is_increasing, &Control::new()).unwrap();
    assert_eq!(small.network, parse("s t 1 \n s t 2"));
}

#[test]
fn the_given_network_must_satisfy_the_predicate() {
    let (start, control) = (network("a b 1"), Control::new());
    assert_error(minimize(&start, |_| Ok(false), &control), "does not satisfy");
    assert_error(minimize(&start, |network| has_regions(network, 1), &control), "no node `t`");
    assert_eq!(minimize(&start, |_| Ok(true), &control).unwrap().network, Network::new());
    control.stop();
    assert_eq!(minimize(&start, |_| Ok(true), &control), Err(Error::Stopped));
}

#[test]
fn a_stop_returns_the_smallest_so_far() {
    let start = families::complete(4).unwrap();
    for is_by_control in [true, false] {
        let (control, mut calls, mut last) = (Control::new(), 0, start.clone());
        let is_kept = |network: &Network| {
            calls += 1;
            if calls == 15 {
                if !is_by_control {
                    return Err(Error::Stopped);
                }
                control.stop();
            }
            let holds = has_regions(network, 3)?;
            if holds {
                last = network.clone();
            }
            Ok(holds)
        };
        let stopped = minimize(&start, is_kept, &control).unwrap();
        assert_eq!((stopped.is_minimal, stopped.calls, calls), (false, 15, 15));
        assert!(stopped.network == last && last != start);
    }
}
