//! `distances --pairs` and `distances --all-targets`.

use itertools::{Itertools, iproduct};
use serde_json::{Value, json};
use tropath::io::Reader;
use tropath::paths::distances;
use tropath::prelude::*;

use crate::cli::{answer, run};
use crate::roads::data;
use crate::support::cases::text;
use crate::support::{assert_error, for_all, inputs, parse};

/// Saves a table of pairs, and returns the command that reads it beside a network on standard input.
fn with_pairs(name: &str, table: &str) -> String {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("pairs-{name}.csv"));
    std::fs::write(&path, table).unwrap();
    format!("distances - --pairs {}", path.display())
}

fn objects(output: &str) -> Vec<Value> {
    output.lines().map(parse).collect()
}

#[test]
fn pairs_and_all_targets_are_the_single_columns() {
    let networks = proptest::prop_oneof![inputs::separated(6, 12, 0), inputs::separated(5, 9, 2)];
    for_all(16, networks, |network| {
        let (graph, input) = (network.graph(), network.to_string());
        let names = graph.nodes().map(|node| graph.name(node)).collect_vec();
        let pairs = iproduct!(names.iter().rev(), &names).collect_vec();
        let rows = pairs.iter().map(|(from, to)| format!("{from},{to}")).join("\n");
        let command = with_pairs("all", &format!("from,to\n{rows}"));
        let entries = objects(&answer(&format!("{command} --format json"), &input));
        let columns = objects(&answer("distances - --all-targets --format json", &input));
        assert_eq!((entries.len(), columns.len()), (pairs.len(), names.len()));
        for column in columns {
            let to = text(&column["target"]);
            for row in objects(&answer(&format!("distances - -t {to} --format json"), &input)) {
                let (from, distance) = (text(&row["node"]), &row["distance"]);
                assert_eq!(column["distances"][from], *distance);
                let place = pairs.iter().position(|pair| (*pair.0, *pair.1) == (from, to)).unwrap();
                assert_eq!(entries[place], json!({"from": from, "to": to, "distance": distance}));
            }
        }
    });
}

#[test]
fn a_cycle_spoils_only_its_own_results() {
    let network = "s a 1\na b 1\nb a -2\nb t 1\ns u 1/2\nv u 3";
    for table in ["from,to\ns,t\ns,u", "from,to\ns,t\ns,u\nv,s\nb,b"] {
        let pairs = run(&format!("{} --format json", with_pairs("spoiled", table)), network);
        assert!(pairs.status == 1 && pairs.errors.contains("negative cycle a -> b -> a"));
        let spoiled = json!({"from": "s", "to": "t", "distance": null, "cycle": ["a", "b"]});
        let good = json!({"from": "s", "to": "u", "distance": "1/2"});
        assert_eq!(objects(&pairs.output)[..2], [spoiled, good]);
    }
    let pairs = run(&format!("{} --paths", with_pairs("spoiled", "s t\ns u")), network);
    assert_eq!(
        pairs.output,
        "s  t  none: negative cycle a -> b -> a\ns  u  1/2\n  1/2  by s -> u\n"
    );

    let columns = run("distances - --all-targets --format json", network);
    assert!(columns.status == 1 && columns.errors.contains("spoil 3 of 6 targets"));
    let columns = objects(&columns.output);
    assert_eq!(columns[3], json!({"target": "t", "distances": null, "cycle": ["a", "b"]}));
    let to_u = json!({"s": "1/2", "a": "inf", "b": "inf", "t": "inf", "u": "0", "v": "3"});
    assert_eq!(columns[4], json!({"target": "u", "distances": to_u}));
}

#[test]
fn limits_and_mistakes_are_told() {
    let network = "s t 1.5\nt u 2";
    let limited = run("distances - --all-targets --limit 1", network);
    assert_eq!((limited.status, &limited.output[..]), (3, "to s\n  s  0\n  t  inf\n  u  inf\n"));
    let limited = run(&format!("{} --limit 1", with_pairs("limit", "s u\ns t")), network);
    assert_eq!((limited.status, &limited.output[..]), (3, "s  u  3.5\n"));
    assert_eq!(answer(&with_pairs("none", "from,to\n"), network), "");

    let unknown = run(&with_pairs("unknown", "from,to\ns,t\ns,w"), network);
    assert!(unknown.status == 2 && unknown.output.is_empty());
    assert!(unknown.errors.contains("pairs-unknown.csv: line 3: there is no node `w`"));
    assert!(run("distances - --pairs -", network).errors.contains("standard input"));
    assert_eq!(run("distances - --all-targets -t s", network).status, 2);
}

#[test]
fn a_table_of_pairs_is_read_as_tools_write_it() {
    let graph = Digraph::from_iter([("1", "2", ()), ("u", "v", ()), ("a b", "1", ())]);
    let read = |reader: Reader, table: &str| {
        let pairs = reader.pairs(table.as_bytes(), &graph)?.into_value();
        Ok(pairs
            .iter()
            .map(|&(from, to)| format!("{}>{}", graph.name(from), graph.name(to)))
            .join(" "))
    };
    for (table, expected) in [
        ("\u{feff}To;From;trips\r\n1;2;7\r\n\r\n", "2>1"),
        ("Trips in May\norigin,destination\n1.0,2.0\n\"a b\",u", "1>2 a b>u"),
        ("\"\",\"from\",\"to\"\n\"1\",2,1", "2>1"),
        ("from\tto\na b\t2", "a b>2"),
        ("from to\n1 2", "1>2"),
        ("# pairs\n1 2\n2 1", "1>2 2>1"),
        ("u,v\n1,2", "u>v 1>2"),
    ] {
        assert_eq!(read(Reader::new(), table), Ok(expected.to_owned()), "{table}");
    }
    let named = Reader::new().with_from_column("here").with_to_column("there");
    assert_eq!(read(named, "there,here\n1,2"), Ok("2>1".to_owned()));
    for (table, message) in [
        ("there,here\n1,2", "the columns `from` and `to`"),
        ("1,2,1\n2,1,1", "the columns `from` and `to`"),
        ("", "the columns `from` and `to`"),
        ("1,2\nv1,v2", "line 2: there is no node `v1`"),
        ("from,to\n1,", "line 2: expected a node in column 2"),
        ("from,to\n1,2,1", "line 2: expected 2 cells"),
        ("source,origin,to\n1,2,1", "could each be `from`"),
    ] {
        assert_error(read(Reader::new(), table), message);
    }
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn pairs_on_roads_keep_out_of_zones() {
    let path = data("tntp/Barcelona_net.tntp");
    let graph = Reader::new().read(&path).unwrap().evaluate(&Point::new()).unwrap();
    let nodes = graph.nodes().step_by(37).collect_vec();
    assert!(nodes.iter().filter(|&&node| graph.is_zone(node)).count() > 2);
    let mut table = String::from("from,to\n");
    let mut expected = Vec::new();
    for &to in &nodes {
        let column: Vec<MinPlus<Rational>> =
            distances(&graph, to, Direction::Toward, &Control::new()).unwrap();
        for &from in &nodes {
            table += &format!("{},{}\n", graph.name(from), graph.name(to));
            expected.push(column[from.index()].to_string());
        }
    }
    let command = format!("{} --format json", with_pairs("roads", &table));
    let found = objects(&run(&command, &std::fs::read_to_string(path).unwrap()).output);
    assert_eq!(found.iter().map(|pair| text(&pair["distance"])).collect_vec(), expected);
}
