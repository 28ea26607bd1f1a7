//! Words that were not meant as variables, and the ways to write constraints and decimals.

use tropath::io::Reader;
use tropath::polyhedra::System;

use crate::exports::assert_reads;
use crate::support::{network, parse};

fn is_feasible(text: &str) -> bool {
    parse::<System>(text).solve().unwrap().is_feasible()
}

#[test]
fn oo_is_infinity_unless_it_is_declared() {
    assert_eq!(network("a b oo; b c 1"), network("a b inf; b c 1"));
    assert!(!is_feasible("x >= 1, x <= -oo") && is_feasible("x >= 1, x < oo"));
    for text in ["a b oo; oo in [0, 1]", "matrix; 0 oo; inf 0; oo in [0, 1]"] {
        assert_eq!(network(text).graph().arcs()[0].weight().to_string(), "oo");
    }
    assert!(is_feasible("oo in [-2, 1], x >= 1, x <= -oo"));
}

#[test]
fn the_greatest_number_of_a_language_is_pointed_out() {
    for word in ["sys.maxsize", "INT_MAX", "Integer.MAX_VALUE", "i64::MAX"] {
        let warning = format!("`{word}` looks like \"no arc\"");
        assert_reads(&Reader::new(), format!("[[0, 7], [{word}, 0]]"), "1 2 7", &warning);
    }
}

#[test]
fn networks_systems_and_polynomials_get_the_same_warnings() {
    let reader = Reader::new();
    let curve = reader.polynomial("1 ⊕ x ⊕ y ⊕ xy").unwrap();
    assert_eq!(curve.warnings(), ["`xy` is read as a variable of its own; the product is `x⊙y`"]);
    let system = reader.system(b"e12 >= 0, e13 >= 0\ne12 + 2e13 <= 5").unwrap();
    assert!(system.warnings()[0].starts_with("line 2: `2e13` is read as a number, though `e13`"));
    let network = reader.network(b"a b x\nb c y + xy\nc d e13 + 2e13").unwrap();
    let warnings = network.warnings().concat();
    assert!(warnings.contains("line 2: `xy`") && warnings.contains("line 3: `2e13`"), "{warnings}");
    assert_eq!(reader.network(b"a b x + y + xy\nxy in [0, 1]").unwrap().warnings(), [""; 0]);
}

#[test]
fn constraints_are_read_as_people_join_them() {
    for text in [
        "(x <= 3), (x >= 4)",
        "(x <= 3) & (x >= 4)",
        "x <= 3 && x >= 4",
        "x1, x2 >= 0\nx1 + x2 <= -1",
        "x in [0, 10]\nx >= 11",
    ] {
        assert!(!is_feasible(text), "{text}");
    }
    assert!(is_feasible("x1, x2 >= 0\nx1 + x2 <= 0") && is_feasible("x in [0,10] & x >= 10"));
}

#[test]
fn a_reading_knows_of_decimals() {
    let reader = Reader::new();
    for (text, has_decimals) in [
        ("a b 1.5", true),
        ("a b 1e-3", true),
        ("a b [1, 2.5]", true),
        ("a b x\nx in [0.5, 1]", true),
        ("from;to;lower;upper\na;b;1,5;2", true),
        ("a.b c 3/2 # 1.5", false),
        ("from,to,weight,speed\na,b,1e3,1.5", false),
    ] {
        assert_eq!(reader.network(text.as_bytes()).unwrap().has_decimals(), has_decimals, "{text}");
    }
    for (number, has_decimals) in [("0.5", true), ("1/2", false)] {
        let ine = format!("begin\n1 2 real\n{number} 1\nend");
        let found = [
            reader.system(format!("x <= {number}").as_bytes()).unwrap().has_decimals(),
            reader.system(ine.as_bytes()).unwrap().has_decimals(),
            reader.polynomial(&format!("min(x, {number})")).unwrap().has_decimals(),
        ];
        assert_eq!(found, [has_decimals; 3]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_prints_the_warnings_and_takes_the_options() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let graphml = include_bytes!("../data/tools/osmnx.graphml");
    let table = b"von,nach,weight\n\xa3,t,\n";
    let options = "--from-column von --to-column nach --missing -1 --encoding latin2";
    for (line, input, expected) in [
        ("curve 1⊕x⊕y⊕xy", &b""[..], "warning: `xy`"),
        ("feasible -", b"e13 >= 0, 2e13 <= 5", "warning: standard input: line 1: `2e13`"),
        (&format!("distances - -t t --format json {options}"), table, "\"Ł\",\"distance\":\"-1\""),
        ("routes - -s 1 -t 4 --format svg", graphml, "<svg"),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tropath"));
        command.args(line.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let result = child.wait_with_output().unwrap();
        let printed = String::from_utf8([result.stdout, result.stderr].concat()).unwrap();
        assert!(result.status.success() && printed.contains(expected), "{line}: {printed}");
    }
}
