//! Input past a limit is refused, and deep input within them works.

use tropath::io::{Roads, parse_dimacs, parse_system};
use tropath::number::parse_rational;
use tropath::paper::{Sweep, families};
use tropath::prelude::*;
use tropath::{Error, limits};

use crate::support::{all, assert_error, count, integer, network};

#[test]
fn numbers_are_limited_in_digits_and_exponent() {
    assert!(parse_rational(&"7".repeat(limits::DIGITS)).is_ok());
    assert!(parse_rational(&format!("1e-{}", limits::EXPONENT)).is_ok());
    for text in [
        "7".repeat(limits::DIGITS + 1),
        "1e999999999".into(),
        "9".repeat(limits::DIGITS) + "e1",
        format!("1e-{}", "9".repeat(40)),
    ] {
        assert!(matches!(parse_rational(&text), Err(Error::TooLarge { .. })));
        assert_error(format!("a b {text}").parse::<Network>(), "exceeds the limit");
        assert_error(parse_system(&format!("x <= {text}")), "exceeds the limit");
    }
}

#[test]
fn expressions_are_limited_in_nesting_and_expansion() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert!(nested(limits::NESTING).parse::<Polynomial>().is_ok());
    let doubling: Vec<_> = (0..60).map(|i| format!("min(0, x{i})")).collect();
    for text in
        [nested(1_000_000), "-".repeat(1_000_000), doubling.join("+"), ["1e4999"; 999].join("*")]
    {
        assert_error(text.parse::<Polynomial>(), "exceeds the limit");
    }
}

#[test]
fn declared_and_dense_sizes_are_limited() {
    assert_error(parse_dimacs("p sp 99999999999999999999999 0"), "exceeds the limit");
    assert_error("<NUMBER OF NODES> 4000000000\n1 2 1 1 1".parse::<Roads>(), "exceeds the limit");
    assert_error(parse_system("begin\n0 4000000000 real\nend"), "exceeds the limit");
    assert_error(parse_system("begin\n4000000000 2 real\nend"), "as declared");
    assert_error(Matrix::<MinPlus<i64>>::zero(usize::MAX), "exceeds the limit");
    let wide = parse_dimacs(&format!("p sp {} 0", limits::MATRIX_ROWS + 1)).unwrap();
    assert_error(ParametricStar::new(&wide), "dense matrix");
    assert_error(wide.power(2, &Control::new()), "dense matrix");
    for huge in [
        families::complete(usize::MAX),
        families::grid(1 << 31, 1 << 31, 0, 0),
        families::example_15(usize::MAX),
    ] {
        assert_error(huge, "exceeds the limit");
    }
    assert_error(Sweep::new(7, 3, (1..9).map(integer)).maximize(|_| Ok(0)), "exceeds the limit");
}

#[test]
fn a_path_of_a_million_nodes_overflows_no_stack() {
    const NODES: usize = 1_000_000;
    let mut path = network("1 0 [1, 3]; 1 0 2");
    for node in 2..NODES {
        path.add_arc(node.to_string(), (node - 1).to_string(), 1);
    }
    let solver = Solver::new(&path).unwrap();
    assert_eq!((solver.count_trees("0"), all(solver.trees("0")).len()), (count(2), 2));
    let location = solver.locate("0", &"x1=3".parse().unwrap()).unwrap();
    assert_eq!(location.region().distances()[NODES - 1], MinPlus::Finite((NODES as i64).into()));
    assert_eq!(all(solver.regions("0"))[0].to_string(), "1 <= x1 <= 2");
    assert_eq!(solver.with_method(Method::Traversal).count_trees("0"), count(2));
}

#[test]
fn a_long_chain_of_choices_overflows_no_stack() {
    // Each node leaves for t at once, or follows its neighbour: one part, settled node by node.
    const NODES: usize = 800;
    let mut ladder = network("0 t x");
    for node in 1..NODES {
        ladder.add_arc(node.to_string(), (node - 1).to_string(), 1);
        ladder.add_arc(node.to_string(), "t", (3 * NODES - node) as i64);
    }
    let counts = move || {
        let solver = Solver::new(&ladder).unwrap();
        (solver.count_trees("t"), solver.trees("t").unwrap().count(), solver.count_regions("t"))
    };
    let counts = std::thread::Builder::new().stack_size(300 << 10).spawn(counts).unwrap().join();
    assert_eq!(counts.unwrap(), (count(NODES), NODES, count(NODES)));
}

#[test]
fn a_file_is_limited_as_a_whole() {
    let large =
        (0..16).map(|i| format!("1e4999*1e5000*min(x{i},y{i})")).collect::<Vec<_>>().join("+");
    let wide = (0..12).map(|i| format!("min(x{i},y{i})")).collect::<Vec<_>>().join("+");
    let fixed = format!("a b {wide} + z\nz in [1e4999, 1e4999]");
    assert!(fixed.parse::<Network>().is_ok());
    for text in [
        format!("a b {large}"),
        format!("a b {wide}\n").repeat(100),
        "a b 1e4999\n".repeat(200_000),
    ] {
        assert_error(text.parse::<Network>(), "exceeds the limit");
    }
    assert_error(parse_system(&"x <= 1e4999\n".repeat(200_000)), "exceeds the limit");
}

#[test]
fn a_graph_of_too_many_trees_is_refused_before_it_is_built() {
    let choices =
        network(&(0..30).map(|node| format!("{node} t [1, 3]; {node} t 2;")).collect::<String>());
    assert_error(Solver::new(&choices).unwrap().tree_graph("t"), "exceeds the limit");
    assert_error(Solver::new(&choices).unwrap().dual_graph("t"), "exceeds the limit");
}

#[test]
fn ratios_of_fibonacci_numbers_overflow_no_stack() {
    use tropath::number::BigInt;
    let work = |n| {
        let (a, b) =
            (0..n).fold((BigInt::from(0), BigInt::from(1)), |(a, b), _| (b.clone(), a + b));
        // For an even n the first is the greater.
        let [long, short] = [format!("{b}/{a}"), format!("{}/{b}", &a + &b)];
        let pair = network(&format!("s t {long}; s t {short}"));
        let expected = Affine::constant(parse_rational(&short).unwrap());
        assert!(ParametricStar::new(&pair).unwrap().matrix()[(0, 1)] == expected.clone().into());
        for arithmetic in
            [tropath::parametric::Arithmetic::Big, tropath::parametric::Arithmetic::General]
        {
            let solver = Solver::new(&pair).unwrap().with_arithmetic(arithmetic);
            assert!(all(solver.regions("t"))[0].distances()[0] == expected.clone().into());
            assert_eq!(solver.count_trees("t"), count(1));
            assert!(tropath::paper::Report::new(&solver, "t").is_ok());
        }
        let numbers = pair.evaluate(&Point::new()).unwrap();
        assert_eq!(dijkstra(&numbers, "t").unwrap().arcs().next(), Some(numbers.arcs()[1].id()));
        let narrow = network(&format!("s t [{short}, {long}]; s t x; x in [{short}, 2]"));
        let solver = Solver::new(&narrow).unwrap();
        assert!(
            all(solver.regions("t"))
                .iter()
                .all(|cell| cell.facets().contains(&cell.interior_point().unwrap()))
        );
        assert_eq!(solver.dual_graph("t").unwrap().edges().len(), 1);
        let system = parse_system(&format!(
            "x >= {long}, x <= {short}, x <= {long}, {long}*y <= x, {short}*y <= x"
        ))
        .unwrap();
        assert!(!system.solve().unwrap().is_feasible() && system.to_string().len() > n / 5);
        assert!(!tropath::polyhedra::FourierMotzkin::new().solve(&system).unwrap().is_feasible());
    };
    let both = move || [12_000, 47_000].map(work);
    std::thread::Builder::new().stack_size(512 << 10).spawn(both).unwrap().join().unwrap();
}
