//! Small inputs of the kinds that other libraries have got wrong.

use tropath::Error;
use tropath::io::{Roads, parse_dimacs};
use tropath::polyhedra::{FourierMotzkin, Goal, Optimum, System, check};
use tropath::prelude::*;

use crate::support::{assert_error, count, network, parse};

fn numeric(network: &Network) -> Digraph<Rational> {
    network.evaluate(&Point::default()).unwrap()
}

/// The distance, on which the parametric star, the numeric star and Dijkstra must agree.
fn distance(network: &Network, from: &str, to: &str) -> String {
    let graph = numeric(network);
    let [u, v] = [from, to].map(|name| graph.node(name).unwrap().index());
    let distance = ParametricStar::new(network).unwrap().matrix()[(u, v)].to_string();
    if let Ok(matrix) = graph.to_matrix::<MinPlus<_>>() {
        assert_eq!(kleene_star(&matrix).unwrap()[(u, v)].to_string(), distance);
    }
    if let Ok(tree) = dijkstra(&graph, to) {
        assert_eq!(tree.distances(&graph).unwrap()[u].to_string(), distance);
        let found = Solver::new(network).unwrap().trees(to).unwrap().next().unwrap().unwrap();
        assert_eq!(found.distances(&graph), tree.distances(&graph));
    }
    distance
}

fn assert_trees(text: &str, distinct: usize, with_ties: usize) {
    let network = network(text);
    for method in [Method::Search, Method::Traversal] {
        let solver = Solver::new(&network).unwrap().with_method(method);
        assert_eq!(solver.count_trees("t"), count(distinct));
        assert_eq!(solver.with_ties(Ties::All).count_trees("t"), count(with_ties));
    }
}

#[test]
fn the_last_parallel_arc_does_not_win() {
    assert_eq!(distance(&network("a b 7; a b 2; a b 9"), "a", "b"), "2");
}

#[test]
fn infinity_plus_a_negative_number_stays_infinite() {
    let network = network("a b -3/2; c b 4; node z");
    assert_eq!([distance(&network, "z", "b"), distance(&network, "a", "c")], ["inf", "inf"]);
}

#[test]
fn the_witness_is_the_negative_cycle_alone() {
    for (text, nodes, message) in [
        ("a b 1; b b -1/3; b c 1", &[1][..], "negative cycle b -> b of weight -1/3"),
        ("s a 1; a b -4; b a 1; b s 9", &[1, 2], "negative cycle a -> b -> a of weight -3"),
    ] {
        assert_eq!(ParametricStar::new(&network(text)).unwrap_err().to_string(), message);
        let star = kleene_star(&numeric(&network(text)).to_matrix::<MinPlus<_>>().unwrap());
        assert!(matches!(star, Err(Error::NegativeCycle(cycle)) if cycle.nodes() == nodes));
    }
}

#[test]
fn a_zero_cycle_is_never_part_of_a_tree() {
    assert_trees("a t 3; b t 3; a b 0; b a 0", 1, 3);
}

#[test]
fn arcs_that_leave_the_target_play_no_part() {
    assert_trees("a t 0; t a 0; s a 4", 1, 1);
}

#[test]
fn zero_and_tiny_weights_are_arcs() {
    assert_eq!(distance(&network("s a 0; a b 1e-12; s b 1"), "s", "b"), "1/1000000000000");
}

#[test]
fn decimals_tie_exactly() {
    assert_trees("s a 1.1; a t 2.2; s t 3.3", 1, 2);
}

#[test]
fn only_the_star_takes_a_negative_arc() {
    let network = network("s a 2; s b 5; b a -4; a t 1");
    assert_eq!(distance(&network, "s", "t"), "2");
    assert_error(dijkstra(&numeric(&network), "t"), "b -> a");
    assert_error(search(&numeric(&network), "t", Natural, Ties::All), "b -> a");
    assert_error(Solver::new(&network), "b -> a");
}

#[test]
fn a_sum_that_overflows_does_not_win() {
    assert_eq!(distance(&network("s a 5e18; a t 5e18; s t 9e18"), "s", "t"), "9000000000000000000");

    let unit = 10_i64.pow(18);
    let arcs = [("s", "a", 5 * unit), ("a", "t", 5 * unit), ("s", "t", 9 * unit)];
    let star = |graph: &Digraph<i64>| kleene_star(&graph.to_matrix::<MinPlus<_>>().unwrap());
    let graph: Digraph<i64> = arcs.into_iter().collect();
    assert_eq!(star(&graph).unwrap()[(0, 2)], MinPlus::Finite(9 * unit));
    assert_eq!(
        dijkstra(&graph, "t").unwrap().distances(&graph).unwrap()[0],
        MinPlus::Finite(9 * unit)
    );

    let graph: Digraph<i64> = arcs.into_iter().take(2).collect();
    assert_eq!((star(&graph), dijkstra(&graph, "t")), (Err(Error::Overflow), Err(Error::Overflow)));
    assert_error(search(&graph, "t", Natural, Ties::All), "overflows");
}

#[test]
fn the_number_zero_is_the_one_and_infinity_the_zero() {
    let f: Polynomial = parse("min(0, x)");
    assert_eq!(
        (f.terms().len(), f.odot(&parse("0")), parse::<Polynomial>("0")),
        (2, f, Polynomial::one())
    );
    assert_eq!(parse::<Polynomial>("min(inf, inf+x)"), Polynomial::zero());
}

#[test]
fn formal_powers_differ_from_their_functions() {
    let (f, lean): (Polynomial, Polynomial) = (parse("min(1+x, 0)"), parse("min(2+2x, 0)"));
    assert_eq!((f.power(2), f.power(0)), (parse("min(2+2x, 1+x, 0)"), parse("0")));
    let mut line = ParameterBox::new();
    line.set(parse("x"), Interval::all()).unwrap();
    assert_ne!(f.power(2), lean);
    assert_eq!(line.compare(&f.power(2), &lean), Some(std::cmp::Ordering::Equal));
}

#[test]
fn degenerate_systems_are_decided() {
    for (text, is_feasible) in [
        ("x+y+z=2, x+y-z=5, z>=0", false),
        ("x-y=2, 3x-3y=7, x>=0", false),
        ("", true),
        ("0x<=0", true),
        ("0x<=-1", false),
        ("0x<0", false),
    ] {
        let system: System = parse(text);
        for system in [system.irredundant().unwrap(), system] {
            for answer in [system.solve().unwrap(), FourierMotzkin::new().solve(&system).unwrap()] {
                assert!(answer.is_feasible() == is_feasible && check(&system, &answer), "{text}");
            }
        }
    }
}

#[test]
fn simplex_does_not_cycle_and_tells_unbounded_from_infeasible() {
    let system: System =
        parse("a/2-3b-2c+4d<=0, a/2-b-c/2+d/2<=0, a+b+c+d<=1, a>=0, b>=0, c>=0, d>=0");
    let best = system.optimize(&Goal::Maximize(parse("2a-2b+c-5d")));
    assert!(matches!(best, Ok(Optimum::Attained { value, .. }) if value == parse("3/2")));
    let best = parse::<System>("1<=x<=2").optimize(&Goal::Maximize(parse("y")));
    assert!(matches!(best, Ok(Optimum::Unbounded { .. })));
}

#[test]
fn a_path_may_end_in_a_zone_but_not_cross_one() {
    let links = "1 2 9 9 1 ;\n 2 3 9 9 1 ;\n 1 4 9 9 5 ;\n 4 3 9 9 5 ;";
    let roads: Roads = parse(&format!("<FIRST THRU NODE> 4\n<END OF METADATA>\n{links}"));
    assert_eq!(["2", "3"].map(|to| distance(&roads.to_network(), "1", to)), ["1", "10"]);
}

#[test]
fn tntp_is_read_with_the_quirks_of_published_files() {
    let roads: Roads = parse(
        "<NUMBER OF ZONES> 0\n<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 5\n<END OF METADATA> ~ tail head\n\
         70 500 1 1 inf ;\n 500 9 1 1 0\n 9 70 1 1 1;\n 9 70 1.49999e+006 1 1.49999e+006 ;\n 9 70 1 1 2 ;",
    );
    let expected = network("node 9; node 70; node 500; 500 9 0; 9 70 1; 9 70 1499990; 9 70 2");
    assert_eq!(roads.to_network(), expected);
    assert_error(
        parse::<Roads>("<NUMBER OF ZONES> 2\n1 2 1 1 1 ;").without_zones(),
        "leaves nothing",
    );
    let trips = "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\n<END OF METADATA>\nOrigin 1\n2 : 5.0;";
    assert_error(trips.parse::<Roads>(), "trips file");
}

#[test]
fn a_blank_time_shifts_no_column() {
    let roads = |capacity| {
        format!("\t1\t2\t9\t1\t3\t0.15\t;\n\t2\t1\t{capacity}\t0\t\t0.15\t;").parse::<Roads>()
    };
    assert_eq!(roads(0).unwrap().to_network(), network("1 2 3"));
    assert!(roads(0).unwrap().warnings()[0].starts_with("line 2"));
    assert_error(roads(9), "line 2: expected a number");
}

#[test]
fn dimacs_counts_from_one_and_keeps_isolated_nodes() {
    assert_eq!(parse_dimacs("p sp 3 1\na 1 2 6"), Ok(network("1 2 6; node 3")));
}
