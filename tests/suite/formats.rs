//! The plain text format, DIMACS, TNTP and linear systems.

use proptest::collection::vec;
use proptest::prelude::*;
use tropath::io::{Roads, parse_dimacs, parse_system, write_ine};
use tropath::polyhedra::{Relation, System};
use tropath::prelude::*;

use crate::support::{assert_error, for_all, inputs, network, parse};

pub(crate) const ODD_NAMES: [&str; 16] = [
    "a<b",
    "x_1 & \"y\"",
    "50%",
    "in",
    "node",
    "matrix",
    "#1",
    "a->b",
    "from",
    "to",
    "Straße 7",
    "東京",
    "",
    "a,b;c",
    "tab\there\n",
    "\\end{x}$^~",
];

/// Any kind of network, with names that look like syntax.
pub(crate) fn oddly_named() -> impl Strategy<Value = Network> {
    let name = prop_oneof![
        proptest::sample::select(&ODD_NAMES[..]).prop_map(String::from),
        ".{0,4}",
        "[/%<=-]{1,2}"
    ];
    let networks = prop_oneof![inputs::networks(), inputs::separated_from(-5, 4, 6, 3)];
    (networks, vec(name, 6), 0..3_usize).prop_map(|(plain, names, declared)| {
        let (graph, mut network) = (plain.graph(), Network::new());
        for name in names.iter().take(declared) {
            network.add_node(name);
        }
        for arc in graph.arcs() {
            let [from, to] = [arc.tail(), arc.head()].map(|node| &names[node.index()]);
            network.add_arc(from, to, arc.weight().clone());
        }
        network.add_node(&names[0]);
        for zone in graph.nodes().filter(|&node| graph.is_zone(node)) {
            network.add_zone(&names[zone.index()]);
        }
        for (variable, interval) in plain.parameters().iter() {
            network.set_interval(variable.clone(), interval.clone()).unwrap();
        }
        network
    })
}

#[test]
fn every_network_that_is_written_reads_back() {
    for_all(1000, oddly_named(), |network| {
        assert_eq!(network.to_string().parse(), Ok(network.clone()));
        #[cfg(feature = "files")]
        assert_eq!(tropath::io::Reader::new().parse(network.to_string().as_bytes()), Ok(network));
    });
}

#[test]
fn weights_are_numbers_intervals_or_polynomials() {
    let written = network(
        "a b 9/2; a -> c 0.25 # slow; b c 1e-3; c a inf; c d [1, 2]; d a min(1+y, 3); y in [−1, ∞]",
    );
    assert_eq!(
        written.to_string(),
        "a -> b 9/2\na -> c 1/4\nb -> c 0.001\nc -> d x1\nd -> a 1+y\nd -> a 3\nx1 in [1, 2]\ny in [-1, inf]\n"
    );
    let to_in = network("a -> in 3");
    assert_eq!(to_in.graph().name(to_in.graph().arcs()[0].head()), "in");
    assert_eq!(network("matrix; 0 x; inf 0"), network("% sym weighted; 1 2 x; // a comment"));
}

#[test]
fn an_arc_in_the_words_of_a_header_is_not_dropped() {
    let arcs = "a start 1;".repeat(20);
    assert_eq!(
        network(&format!("{arcs} start end time")),
        network(&format!("{arcs} start -> end time"))
    );
    assert_eq!(network(&format!("from to weight; {arcs}").repeat(2)), network(&arcs.repeat(2)));
}

#[test]
fn a_malformed_line_is_named() {
    for (text, message) in [
        ("a b 1; c d", "line 2: expected `FROM TO WEIGHT`"),
        ("a b 1;; c d [3, 1]", "line 3: the interval [3, 1] is reversed"),
        ("a b 1 2", "line 1: `1 2` is no weight: expected"),
        ("a b NaN", "line 1"),
        ("a t x; x <= 3", "line 2: expected a node, found `<=`"),
        ("a -- b 3", "write an arc as `a -> b 3`"),
        ("New York Boston 5", "a name with spaces needs quotes"),
        ("u v w; a t 1", "line 1: this could be a title or an arc"),
        ("node1 node2 weight; a t 1", "line 1: this could be a title or an arc"),
        ("a in 3", "needs `->`"),
        ("a b x; x in [0, 1]; x in [0, 2]", "line 3: `x` already has the interval [0, 1]"),
        ("a b (1, 2)", "is open"),
        ("a b 1,000", "ambiguous"),
        ("\"a b 1", "closing quote"),
        ("matrix; 0 1; 0", "line 3: expected 2 entries"),
    ] {
        assert_error(text.replace(';', "\n").parse::<Network>(), message);
    }
    assert_error(parse_dimacs("p sp 2 1\na 1 3 5"), "line 2: expected a node from 1 to 2");
    assert_error(parse_dimacs("p sp 2 2\na 1 2 5"), "line 1: expected 2 arcs as declared, found 1");
    assert_error("<NUMBER OF LINKS> 2\n1 2 1 1 1 ;".parse::<Roads>(), "line 1: expected 2 links");
    assert_error("<NUMBER OF LINKS> 1\n1 2 1 1 fast ;".parse::<Roads>(), "line 2");
    assert_error(parse_system("x <= 1\nx + y"), "line 2");
    assert_error(
        parse_system(&"begin\n1 2 integer\n1 1\nend\n".repeat(2)),
        "line 5: expected one system",
    );
    assert_error(
        parse_system("begin\n2 2 integer\n1 1\nend"),
        "line 2: expected 2 rows of 2 numbers",
    );
    assert_error(
        parse_system("V-representation\nbegin\n1 2 integer\n1 1\nend"),
        "V-representation",
    );
}

#[test]
fn varied_arcs_replace_their_parallels_and_keep_other_variables() {
    let roads = network("a b [1, 2]; b c 3; b c 4; c a 5");
    assert_eq!(roads.varied(&network("b c [3, 6]")), Ok(network("a b [1, 2]; b c [3, 6]; c a 5")));
    assert_eq!(
        roads.varied(&network("c a [3, 6]; a b 1")),
        Ok(network("a b 1; b c 3; b c 4; c a x2; x2 in [3, 6]"))
    );
    assert_error(roads.varied(&network("a c [3, 6]")), "no arc a -> c");
}

#[test]
fn systems_read_back_as_text_and_as_ine() {
    for_all(300, inputs::systems(3, 6), |system| {
        if system.constraints().iter().any(|row| row.relation() == Relation::Less) {
            assert_error(write_ine(&system), "strict");
        } else {
            assert_eq!(parse_system(&write_ine(&system).unwrap()), Ok(system.clone()));
        }
        let again: System = parse(&system.to_string());
        for values in itertools::iproduct!(-1..2, -1..2, -1..2) {
            let point = parse(&format!("x1={}, x2={}, x3={}", values.0, values.1, values.2));
            assert_eq!(again.contains(&point), system.contains(&point));
        }
    });
    let ine =
        "* a segment\nH-representation\nlinearity 1 2\nbegin\n 2 3 real\n 1.5 -1 0\n 0 1 -1\nend\n";
    assert_eq!(parse_system(ine).unwrap().to_string(), "x1 <= 3/2, x1 - x2 = 0");
}

/// Texts that come near each format, with pieces of all of them mixed in.
pub(crate) fn mangled() -> impl Strategy<Value = String> {
    const SEEDS: [&str; 14] = [
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3",
        "<graphml><key id='w' attr.name='weight'/><graph edgedefault='directed'><node id='a'/><edge source='a' target='a'><data key='w'>1</data></edge></graph></graphml>",
        ",A,B\nA,inf,4\nB,1,0",
        "array([[0, 1],\n [2, (3)]])",
        "0 1 {'weight': 4.0}\n1 2 {'weight': 1 ⊕ x^2}",
        "source,target,cost,reverse_cost\n1,2,3,-1",
        "a -> b min(1+x, 2/3)\n\"c d\" b [1, inf]\nx in [0, 2]\nzone a",
        "matrix\n0 x\n1e3 inf",
        "from;to;lower;upper\na;b;1,5;2\n\"c\";b;0;∞",
        "source,target,weight\na,b,2*x",
        "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ init term cap len fft\n1 2 1 1 0.5 0.15 4 ;",
        "c roads\np sp 2 1\na 1 2 5",
        "linearity 1 1\nbegin\n1 3 rational\n1/2 -1 0\nend",
        "1 <= x - 2*y < 3, z = 0",
    ];
    const PIECES: [&str; 30] = [
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "\\",
        "(",
        ")",
        "[",
        "]",
        "#",
        "-",
        "−",
        "/",
        "*",
        ".",
        "e",
        "0",
        "99999999999999999999",
        "inf",
        "∞",
        "é",
        "->",
        "in",
        "min(",
        "<",
        "=",
        "\u{feff}",
    ];
    let edit = (any::<prop::sample::Index>(), 0..4_usize, proptest::sample::select(&PIECES[..]));
    (proptest::sample::select(&SEEDS[..]), vec(edit, 0..5)).prop_map(|(seed, edits)| {
        let mut text: Vec<char> = seed.chars().collect();
        for (place, removed, piece) in edits {
            let start = place.index(text.len() + 1);
            text.splice(start..text.len().min(start + removed), piece.chars());
        }
        text.into_iter().collect()
    })
}

#[test]
fn no_parser_panics_and_what_is_read_is_written_back() {
    for_all(6000, mangled(), |text| {
        let networks = [
            text.parse(),
            parse_dimacs(&text),
            text.parse().map(|roads: Roads| roads.to_network()),
        ];
        for network in networks.into_iter().flatten() {
            assert_eq!(network.to_string().parse(), Ok(network));
        }
        if let Ok(system) = parse_system(&text) {
            assert!(tropath::polyhedra::check(&system, &system.solve().unwrap()));
        }
        for part in text.split(['\n', ' ']) {
            if let Ok(f) = part.parse::<Polynomial>() {
                assert_eq!(f.to_string().parse(), Ok(f));
            }
            _ = (part.parse::<Point>(), part.parse::<Interval>());
        }
    });
}

#[test]
fn short_numbers_are_shown_as_long_ones_are() {
    use tropath::number::{decimal_or_fraction, shown};
    let bottoms = [1, 2, 3, 8, 10, 125, 640, 1000, 1 << 20, 1 << 31, 1_000_000_000, 1 << 40];
    for (top, bottom) in
        itertools::iproduct!([0, 1, -1, 7, -33, 999, 123_457, i64::MAX, i64::MIN], bottoms)
    {
        let value = Rational::new(top.into(), i64::into(bottom));
        assert_eq!(
            format!("{0} {0:#}", shown(&value)),
            format!("{value} {}", decimal_or_fraction(&value))
        );
    }
}
