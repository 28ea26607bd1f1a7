//! Weights that are made from a file's columns.

use tropath::io::Reader;
use tropath::prelude::*;

use crate::exports::assert_reads;
use crate::support::{assert_error, parse};

const TOLLS: &str = "From,To,Travel Time,Toll (EUR),low\na,b,9,2,1\nb,c,inf,inf,inf\nc,a,4,0,0";

fn weighing(expression: &str) -> Reader {
    Reader::new().with_weight(expression)
}

#[test]
fn an_expression_reads_columns_and_variables() {
    for (expression, text, expected) in [
        ("toll_eur", TOLLS, "a b 2; c a 0"),
        ("Toll (EUR)", TOLLS, "a b 2; c a 0"),
        ("travel_time + a*toll_eur", TOLLS, "a b 9+2a; c a 4"),
        ("min(travel_time/2, 3)", TOLLS, "a b 3; b c 3; c a 2"),
        ("[low, 2*low]", TOLLS, "a b [1, 2]; c a 0"),
        ("[travel_time, inf]", TOLLS, "a b [9, inf]; c a [4, inf]"),
        ("c1 - r*c2", "1 2 4 -1\n2 3 5 2", "1 2 4+r; 2 3 5-2r"),
        ("c2", "p sp 2 1\na 1 2 4 7", "1 2 7"),
        ("2*c1", "a b x", "a b 2x"),
        ("1", "a b\nb c", "a b 1; b c 1"),
        ("1", "a,b\nb,c", "a b 1; b c 1"),
        ("toll*length", "from to length toll\na b 3 4", "a b 12"),
        ("capacity + toll", "<END OF METADATA>\n1 2 900 3 7 0.15 4 50 6 1 ;", "1 2 906"),
    ] {
        assert_reads(&weighing(expression), text, expected, "");
    }
    assert_reads(
        &weighing("traveltime"),
        "from,to,travel_time\na,b,1",
        "a b traveltime",
        "did you mean `travel_time`",
    );
    assert_reads(&weighing("c1 + c3"), "a b 1 2", "a b 1+c3", "did you mean `c1`");
    assert_reads(&weighing("price"), "from,to,time\na,b,1", "a b price", "the columns are");
    for (expression, message) in [
        ("a*b", "the columns are"),
        ("[low, a]", "no variables"),
        ("[2*low, low]", "line 2: the interval [2, 1] is reversed"),
        ("low/toll_eur", "divisor"),
    ] {
        assert_error(weighing(expression).parse(TOLLS.as_bytes()), message);
    }
}

#[test]
fn a_range_replaces_an_interval() {
    let ranged = |name, range| Reader::new().with_range(parse(name), parse(range));
    assert_reads(&ranged("x", "[1, 2]"), "a b x\nx in [3, 3]", "a b x; x in [1, 2]", "");
    assert_reads(&ranged("x", "[2, 2]"), "a b 3x", "a b 6", "");
    assert_reads(&ranged("x1", "[0, 1]"), "a b [4, 5]", "a b [0, 1]", "");
    assert_error(ranged("y", "[0, 1]").parse(b"a b x"), "no variable `y`");
    assert_error(
        ranged("low", "[0, 1]").with_weight("low").parse(TOLLS.as_bytes()),
        "`low` is a column",
    );
}

#[test]
fn both_ways_of_an_edge_share_a_variable() {
    assert_reads(
        &Reader::new().undirected(),
        "a b [1, 2]\nb b 3",
        "a b x1; b a x1; b b 3; x1 in [1, 2]",
        "",
    );
}

#[test]
fn tropical_notation_is_read_where_it_is_clear_or_asked_for() {
    assert_eq!(parse::<Polynomial>("1 ⊕ 2⊙x^2 ⊕ y"), parse("min(1, 2+2x, y)"));
    assert_eq!(parse::<Polynomial>("x²⊙y⁻¹ ⊕ 3"), parse("min(2x-y, 3)"));
    for (tropical, ordinary) in [
        ("0*x + 1*y + 2", "min(x, 1+y, 2)"),
        ("(-1)*x^2*y + (1//2)", "min(2x+y-1, 1/2)"),
        ("1/2*x^(1/3) + -3*y^-1 + +infinity", "min(1/2 + x/3, -3-y)"),
        ("(x + 1)*(y + 0)/z", "min(x, 1) + min(y, 0) - z"),
    ] {
        assert_eq!(Polynomial::from_tropical(tropical), Ok(parse::<Polynomial>(ordinary)));
    }
    assert_error(Polynomial::<Rational>::from_tropical("x - y"), "tropical polynomial");
    assert_error("x^2".parse::<Polynomial>(), "--tropical");
    assert_reads(
        &Reader::new().tropical(),
        "[0*x + 1   2]\n[+infinity 0]",
        "1 1 min(x, 1); 1 2 2",
        "",
    );
    assert_reads(&Reader::new(), "a b 0*x + 1", "a b 1", "--tropical");
}

#[test]
fn a_flow_file_adds_its_columns() {
    let roads = "<END OF METADATA>\n1 2 9 9 3 ;\n1 2 9 9 5 ;\n2 1 9 9 0.3 ;";
    let with_flow = |name: &str, flow: &str| {
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, flow).unwrap();
        weighing("[free_flow_time, cost]").with_flow(path)
    };
    let rows = "2 1 0 0.29999999999999999\n1 2 7 4\n1 2 7 6";
    for (place, start) in [
        "",
        "From \tTo \tVolume \tCost\n",
        "<NUMBER OF NODES> -1\n<END OF METADATA>\n\nTail Head Volume Cost ;\n",
    ]
    .iter()
    .enumerate()
    {
        let reader = with_flow(&format!("flow-{place}"), &format!("{start}{rows}"));
        assert_reads(&reader, roads, "1 2 [3, 4]; 1 2 [5, 6]; 2 1 0.3", "rounding error");
    }
    for (name, flow, message) in [
        ("short", "1 2 7 4", "no flow for the link 1 -> 2"),
        ("long", &format!("{rows}\n3 1 0 1"), "line 4: the network has no link 3 -> 1"),
        ("low", &rows.replace(" 4", " 2.9"), "reversed"),
        ("roads", roads, "expected a flow file"),
    ] {
        assert_error(with_flow(name, flow).parse(roads.as_bytes()), message);
    }
}
