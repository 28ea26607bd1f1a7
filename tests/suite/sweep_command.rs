//! `tropath sweep`.

use itertools::Itertools;
use serde_json::Value;
use tropath::paper::bounds;
use tropath::prelude::*;

use crate::cli::{answer, run};
use crate::support::parse;

fn rows(options: &str) -> Vec<Value> {
    answer(&format!("sweep {options} --format json"), "").lines().map(parse).collect()
}

fn field(rows: &[Value], name: &str) -> String {
    rows.iter().map(|row| row[name].to_string().replace('"', "")).join(" ")
}

#[test]
fn each_witness_has_the_value_of_its_row() {
    let rows = rows("--nodes 3 --variables 2 --weights 1,2,4 --measure trees");
    assert_eq!([field(&rows, "n"), field(&rows, "k")], ["2 2 3 3 3", "0 1 0 1 2"]);
    for row in &rows {
        let witness: Network = parse(row["witness"].as_str().unwrap());
        let trees = Solver::new(&witness).unwrap().count_trees("t").unwrap();
        assert_eq!(row["value"], trees.to_string());
        assert_eq!(row["n"], witness.graph().node_count());
        assert_eq!(row["k"], witness.parameters().dimension());
    }
    assert_eq!(rows[3]["value"], bounds::phi(3, 1).to_string());
}

#[test]
fn the_measures_of_the_star_range_over_all_digraphs() {
    let terms = rows("--nodes 4 --variables 0 --weights 1 --measure terms");
    assert_eq!(field(&terms, "graphs"), "3 16 218");
    assert_eq!(
        answer("sweep --nodes 4 --variables 0 --weights 1 --measure terms --count", ""),
        "237\n"
    );
    let regions = rows("--nodes 3 --variables 2 --weights 1,2,4 --measure star-regions");
    assert_eq!(field(&regions, "value"), "1 1 1 1 4 12");
}

#[test]
fn the_options_choose_the_class() {
    let options = "-n 2 -k 1 --weights 1 --measure regions";
    for (more, graphs, words) in [
        ("--from-target", "2 3", "arcs may leave"),
        ("--loops", "2 3", "loops allowed"),
        ("--parallel 2", "2 2", "up to 2 parallel"),
        ("--parallel 2 --shared", "2 3", "one or more arcs"),
        ("--from-target --acyclic", "1 1", "no cycles"),
        ("--interval [0,1] --interval [2,3]", "1 2", "in [0, 1] or [2, 3]"),
    ] {
        let rows = rows(&format!("{options} {more}"));
        assert_eq!(field(&rows, "graphs"), graphs, "{more}");
        assert!(field(&rows, "class").contains(words), "{more}");
    }
    let negative = rows("-n 2 -k 0 --weights -1 --measure trees");
    assert_eq!([field(&negative, "unanswered"), field(&negative, "value")], ["1", "null"]);
}

#[test]
fn a_stopped_sweep_says_what_it_has() {
    let marks =
        [("text", ">= 1"), ("json", "\"complete\":false"), ("csv", ",false,"), ("latex", "\\ge 1")];
    let stopped = |(format, mark)| {
        let run = run(
            &format!(
                "sweep -n 5 -k 0 --weights 1,2,4 --measure trees --timeout 3 --format {format}"
            ),
            "",
        );
        assert_eq!(run.status, 3);
        assert!(
            run.output.contains(mark) && run.errors.contains("partial result"),
            "{}",
            run.output
        );
    };
    std::thread::scope(|scope| {
        for case in marks {
            scope.spawn(move || stopped(case));
        }
    });
}

#[test]
fn a_sweep_that_makes_no_sense_is_refused() {
    for (options, cause) in [
        ("-n 1 -k 0", "at least 2"),
        ("-n 8 -k 0", "limit of 7"),
        ("-n 7 -k 3", "graphs in a sweep"),
        ("-n 3 -k 1 --weights 1,x", "x"),
        ("-n 3 -k 1 --interval [2,2]", "--weights"),
    ] {
        let run = run(&format!("sweep {options} --measure trees"), "");
        assert_eq!((run.status, &run.output[..]), (2, ""), "{options}");
        assert!(run.errors.contains(cause), "{}", run.errors);
    }
}
