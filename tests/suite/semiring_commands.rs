//! `--semiring`, `eigen` and `determinant` on the command line.

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::algebra::Convention;

use crate::cli::{answer, records, run};
use crate::roads::contents;
use crate::support::cases::text;
use crate::support::{Tally, for_all, inputs, parse};

/// The JSON of (min,+) for the negated network, from that of (max,+).
fn mirrored(value: &Value, is_weight: bool) -> Value {
    match value {
        Value::String(weight) if is_weight => {
            let reader = tropath::io::Reader::new().with_convention(Convention::MaxPlus);
            reader.polynomial(weight).unwrap().into_value().to_string().into()
        }
        Value::Array(items) => items.iter().map(|item| mirrored(item, is_weight)).collect(),
        Value::Object(fields) => {
            let has_weights =
                |name: &str| ["distance", "distances", "matrix", "length"].contains(&name);
            fields
                .iter()
                .map(|(name, field)| {
                    (name.clone(), mirrored(field, is_weight || has_weights(name)))
                })
                .collect()
        }
        _ => value.clone(),
    }
}

#[test]
fn each_answer_in_max_plus_is_the_mirrored_one() {
    let (answered, refused) = (Tally::default(), Tally::default());
    for_all(20, inputs::separated_from(-2, 4, 7, 2), |network| {
        // The same graph in memory, written in each convention.
        let mut opposite = network.clone();
        for arc in network.graph().arcs() {
            opposite.reweigh_arc(arc.id(), arc.weight().negated()).unwrap();
        }
        let source = network.graph().name(network.graph().nodes().last().unwrap());
        for command in [
            "star -",
            "star - --power 2",
            "domain -",
            "regions -",
            "regions - -t t",
            "distances - -t t --paths",
            "distances - --all-targets",
            &format!("routes - -s {source} -t t"),
            &format!("routes - -s {source} -t t --regret"),
        ] {
            let least = run(&format!("{command} --format json"), &network.to_string());
            let most =
                run(&format!("{command} --format json --semiring max-plus"), &opposite.to_string());
            assert_eq!(least.status, most.status, "{command}: {}", most.errors);
            assert!(!most.errors.contains("negative"), "{}", most.errors);
            let found = most.output.lines().map(|line| mirrored(&parse(line), false)).collect_vec();
            assert_eq!(found, least.output.lines().map(parse::<Value>).collect_vec(), "{command}");
            answered.add(least.status == 0);
            refused.add(most.errors.contains("positive"));
        }
    });
    answered.assert_at_least(80);
    refused.assert_at_least(10);
}

#[test]
fn text_and_pictures_speak_max_plus() {
    let plan = "s a [2, 6]\na t 3\ns t 7\nu s 1";
    for (command, part) in [
        ("routes - -s s -t t", "length 3+x1 in [5, 9]\n  longest at x1 = 6"),
        ("routes - -s s -t t --format dot", "label=\" 3 \""),
        ("star -", "max(3+x1, 7)"),
        ("star - --format latex", r"-\infty & 0 & 3"),
        ("regions - -t a", "t       -inf"),
        ("regions - -t t --format svg", "3+x1"),
        ("regions - -t t --format latex", "3+x_{1}"),
        ("regions - --format latex", r"-\infty"),
        ("regions - -t t --graph --format dot", "s -> t  7"),
        ("distances - -t t --at x1=5 --paths", "8  by s -> a -> t"),
    ] {
        let output = answer(&format!("{command} --semiring max-plus"), plan);
        assert!(
            output.contains(part) && !output.contains("min(") && !output.contains("-3-x"),
            "{output}"
        );
    }
    assert!(answer("domain - --semiring max-plus", "a a x - 2").contains("from being positive"));
    assert!(answer("curve max(x,2) --semiring max-plus", "").contains("x  x >= 2"));
    assert!(
        run("distances - -t a --semiring max-plus", "a a 1")
            .errors
            .contains("positive cycle a -> a")
    );
    assert!(run("star -", "[-inf 1; 2 3]").errors.contains("pass --semiring max-plus"));
}

#[test]
fn each_semiring_has_its_distances_and_its_star() {
    let network = "s a 1/2\na t 1/2\ns t 1\ns t 1/4\nt u 1";
    for (semiring, from_s, from_t, from_u) in [
        ("widest", json!("1"), json!("inf"), json!("0")),
        ("reliable", json!("1"), json!("1"), json!("0")),
        ("plus-times", json!("3/2"), json!("1"), json!("0")),
        ("counted", json!("1/4"), json!("0"), json!("inf")),
        ("least:2", json!(["1/4", "1"]), json!(["0"]), json!([])),
        ("boolean", json!("1"), json!("1"), json!("0")),
    ] {
        let ask = |command: &str| records(&format!("{command} --semiring {semiring}"), network);
        let column = ask("distances - -t t");
        assert_eq!([0, 2, 3].map(|node| &column[node]["distance"]), [&from_s, &from_t, &from_u]);
        assert_eq!(ask("distances - -s s")[2]["distance"], from_s);
        assert_eq!(ask("distances - --all-targets")[2]["distances"]["s"], from_s);
        assert_eq!(ask("star -")[0]["matrix"][0][2], from_s);
    }
    let tied = "s a 1\na t 1\ns t 2";
    assert_eq!(
        records("distances - -t t --semiring counted", tied)[0],
        json!({"node": "s", "distance": "2", "count": "2"})
    );
    assert_eq!(records("star - --semiring counted", tied)[0]["count"][0], json!(["1", "1", "2"]));
    assert_eq!(records("distances - --all-targets --semiring counted", tied)[2]["count"]["s"], "2");
    assert!(
        answer("distances - -t t --semiring widest --paths", tied)
            .starts_with("s  2\n  2  by s -> t\n")
    );
    let walks = records("distances - -t t --semiring least:100", "s t 1\nt t 2");
    assert_eq!(walks[0]["distance"][99], "199");
}

#[test]
fn what_a_semiring_cannot_do_is_told() {
    for (command, input, status, message) in [
        (
            "distances - -t b --semiring reliable",
            "a b 1\nb c 2",
            2,
            "line 2: expected a probability",
        ),
        ("star - --semiring plus-times", "a b 2\nb a 1/2", 1, "cycle a -> b -> a"),
        ("distances - -t b --semiring counted --paths", "a b 1", 2, "--paths needs an idempotent"),
        ("star - --semiring least:0", "a b 1", 2, "K from 1 to"),
        ("star - --semiring longest", "a b 1", 2, "max-plus, widest"),
        ("regions - --semiring widest", "a b 1", 2, "`distances` and `star`"),
        ("eigen -", "a a x", 2, "fix `x` with --at"),
    ] {
        let run = run(command, input);
        assert!(run.status == status && run.errors.contains(message), "{command}: {}", run.errors);
    }
}

#[test]
fn eigen_and_determinant_keep_the_diagonal_and_answer_where_all_is_infinite() {
    let spectrum = json!({"cycle_time": {"1": "0", "2": "2"}, "eigenvalues": [
        {"value": "0", "vectors": [{"1": "0", "2": "inf"}], "critical": [["1", "1"]], "cyclicity": "1"},
    ]});
    assert_eq!(records("eigen -", "0 1\ninf 2"), [spectrum]);
    assert_eq!(records("eigen - --transpose", "0 1\ninf 2"), records("eigen -", "0 inf\n1 2"));
    assert_eq!(
        records("determinant -", "[0 1; 1 0]"),
        [json!({"value": "0", "permutation": {"1": "1", "2": "2"}, "unique": true})]
    );
    for (semiring, infinity) in [("min-plus", "inf"), ("max-plus", "-inf")] {
        let acyclic = json!({"cycle_time": {"a": infinity, "b": infinity}, "eigenvalues": []});
        assert_eq!(records(&format!("eigen - --semiring {semiring}"), "a b 1"), [acyclic]);
        let blocked =
            json!({"value": infinity, "permutation": null, "unique": false, "blocked": ["b"]});
        assert_eq!(records(&format!("determinant - --semiring {semiring}"), "a b 1"), [blocked]);
    }
    assert!(answer("determinant -", "[1 2; 3 4]").contains("more than one permutation\n  1 -> "));
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn the_published_spectra_agree() {
    let cases: Vec<Value> =
        serde_json::from_str(&contents("outside/spectra/published.json")).unwrap();
    assert_eq!(cases.len(), 16);
    let written = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    for case in cases {
        let semiring = text(&case["semiring"]);
        let no_arc = if semiring == "max-plus" { "-inf" } else { "inf" };
        let entry = |entry: &Value| if entry.is_null() { no_arc.into() } else { written(entry) };
        let rows = case["matrix"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row.as_array().unwrap().iter().map(entry).join(" "));
        let run = run(
            &format!("eigen - --semiring {semiring} --format json"),
            &format!("[{}]", rows.format("; ")),
        );
        let found: Value = parse(&run.output);
        if let Some(times) = case["cycle_time"].as_array() {
            assert!(
                found["cycle_time"]
                    .as_object()
                    .unwrap()
                    .values()
                    .map(written)
                    .eq(times.iter().map(written)),
                "{case}"
            );
        }
        if !case["eigenvalue"].is_null() {
            assert_eq!(
                found["eigenvalues"][0]["value"].as_str().unwrap_or(no_arc),
                written(&case["eigenvalue"]),
                "{case}"
            );
        }
    }
}
