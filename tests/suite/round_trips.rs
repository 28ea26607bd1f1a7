//! Random networks, written in each format by its specification, and read back.

use itertools::Itertools;
use proptest::collection::vec;
use tropath::io::Reader;
use tropath::prelude::*;

use crate::support::{arcs, for_all, integer};

/// Nodes from 0, and weights in quarters.
type Arcs = [(usize, usize, i64)];

fn decimal(quarters: i64) -> String {
    format!("{:?}", quarters as f64 / 4.0)
}

fn lines(arcs: &Arcs, line: impl Fn(usize, usize, String) -> String) -> String {
    arcs.iter().map(|&(from, to, weight)| line(from, to, decimal(weight)) + "\n").collect()
}

#[track_caller]
fn assert_reads_back(text: &str, written: &Arcs, name: impl Fn(usize) -> String) {
    let mut expected = Network::new();
    for &(from, to, weight) in written {
        expected.add_arc(name(from), name(to), integer(weight) / integer(4));
    }
    assert_eq!(arcs(&Reader::new().parse(text.as_bytes()).expect(text)), arcs(&expected), "{text}");
}

#[test]
fn numbered_formats_read_back() {
    const N: usize = 6;
    for_all(200, vec((0..N, 0..N, -20..99_i64), 1..14), |arcs| {
        let (m, numbered) = (arcs.len(), |node: usize| (node + 1).to_string());
        let each = |form: fn(usize, usize, String) -> String| {
            lines(&arcs, |from, to, weight| form(from + 1, to + 1, weight))
        };
        for text in [
            format!("c random\np sp {N} {m}\n{}", each(|u, v, w| format!("a {u} {v} {w}"))),
            format!(
                "<NUMBER OF LINKS> {m}\n<END OF METADATA>\n{}",
                each(|u, v, w| format!("\t{u}\t{v}\t9\t1\t{w}\t;"))
            ),
            format!(
                "%%MatrixMarket matrix coordinate real general\n{N} {N} {m}\n{}",
                each(|u, v, w| format!("{u} {v} {w}"))
            ),
            each(|u, v, w| format!("{u} {v} {w}")),
            each(|u, v, w| format!("{u},{v},{w}")),
            each(|u, v, w| format!("{u} {v} {{'id': 7, 'weight': {w}}}")),
        ] {
            assert_reads_back(&text, &arcs, numbered);
        }

        let simple = arcs
            .into_iter()
            .filter(|&(from, to, weight)| from != to || weight != 0)
            .unique_by(|&(from, to, _)| (from, to))
            .collect_vec();
        let entry = |from, to| {
            simple
                .iter()
                .find(|arc| (arc.0, arc.1) == (from, to))
                .map_or("inf".into(), |arc| decimal(arc.2))
        };
        let rows =
            |gap: &str| (0..N).map(|from| (0..N).map(|to| entry(from, to)).join(gap)).collect_vec();
        for text in [
            format!("matrix\n{}", rows(" ").join("\n")),
            rows("\t").join("\n"),
            format!("[{}]", rows(" ").join("; ")),
            format!("[[{}]]", rows(", ").join("],\n [")),
            format!(
                ",{}\n{}",
                (1..=N).join(","),
                (1..).zip(rows(",")).map(|(node, row)| format!("{node},{row}")).join("\n")
            ),
            format!(
                "%%MatrixMarket matrix array real general\n{N} {N}\n{}",
                (0..N * N).map(|place| entry(place % N, place / N)).join("\n")
            ),
        ] {
            assert_reads_back(&text, &simple, numbered);
        }
    });
}

#[test]
fn named_formats_read_back() {
    let names = vec("[a-zé#\"',;<&%]([a-z #\"',;<&|]{0,3}[a-z ])?", 4);
    for_all(300, (names, vec((0..4_usize, 0..4_usize, -20..99_i64), 1..8)), |(names, arcs)| {
        let name = |node: usize| names[node].clone();
        for gap in [",", ";", "\t", "|"] {
            let cell = |node| format!("\"{}\"", name(node).replace('"', "\"\""));
            let rows = lines(&arcs, |from, to, weight| [weight, cell(to), cell(from)].join(gap));
            assert_reads_back(
                &format!("{}\n{rows}", ["weight", "to", "from"].join(gap)),
                &arcs,
                name,
            );
        }
        let id =
            |node| name(node).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        let nodes = (0..4).map(|node| format!("<node id=\"{}\"/>", id(node))).join("");
        let edges = lines(&arcs, |from, to, weight| {
            format!(
                "<edge source=\"{}\" target=\"{}\"><data key=\"d\">{weight}</data></edge>",
                id(from),
                id(to)
            )
        });
        let key = "<key id=\"d\" for=\"edge\" attr.name=\"weight\"/>";
        assert_reads_back(
            &format!(
                "<graphml>{key}<graph edgedefault=\"directed\">{nodes}{edges}</graph></graphml>"
            ),
            &arcs,
            name,
        );
    });
}
