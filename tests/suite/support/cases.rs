//! Small graphs whose counts were found by a separate brute force.

use serde_json::Value;
use tropath::prelude::*;

use super::parse;

pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) network: Network,
    pub(crate) target: String,
    pub(crate) trees: usize,
    pub(crate) trees_with_ties: usize,
    pub(crate) nonempty_cells: usize,
    pub(crate) regions: usize,
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// A list of `[from, to, lower, upper]`.
pub(crate) fn from_arcs(arcs: &Value) -> Network {
    let mut network = Network::new();
    for arc in arcs.as_array().unwrap() {
        let interval = parse(&format!("[{}, {}]", text(&arc[2]), text(&arc[3])));
        network.add_interval_arc(text(&arc[0]), text(&arc[1]), interval);
    }
    network
}

pub(crate) fn small() -> Vec<Case> {
    let case = |line: &str| {
        let json: Value = parse(line);
        let number = |key: &str| json[key].as_u64().unwrap() as usize;
        let mut network = from_arcs(&json["arcs"]);
        network.add_node(text(&json["target"]));
        Case {
            name: text(&json["name"]).into(),
            network,
            target: text(&json["target"]).into(),
            trees: number("trees"),
            trees_with_ties: number("trees_with_ties"),
            nonempty_cells: number("nonempty_cells"),
            regions: number("regions"),
        }
    };
    let cases: Vec<Case> = include_str!("../../data/small.jsonl").lines().map(case).collect();
    assert_eq!(cases.len(), 196);
    cases
}
