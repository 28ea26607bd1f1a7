//! The command line, as scripts use it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::paper::families;
use tropath::polyhedra::{Feasibility, check};
use tropath::prelude::*;

use crate::roads::{contents, data, expected_counts};
use crate::support::cases::text;
use crate::support::shapes::{SHAPES, Shape, WEIGHTS, Weights};
use crate::support::{Tally, parse};

const EXAMPLE_9: &str = include_str!("../../examples/data/example-9.txt");
const EXAMPLE_3: &str = include_str!("../../examples/data/example-3.txt");

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) output: String,
    pub(crate) errors: String,
}

fn spawn<'a>(arguments: impl IntoIterator<Item = &'a str>, input: &str) -> Child {
    start(Command::new(env!("CARGO_BIN_EXE_tropath")).args(arguments), input)
}

fn start(command: &mut Command, input: &str) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A run that refuses its arguments reads nothing.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn finish(child: Child) -> Run {
    let result = child.wait_with_output().unwrap();
    let [output, errors] =
        [result.stdout, result.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: result.status.code().unwrap(), output, errors }
}

pub(crate) fn run(line: &str, input: &str) -> Run {
    finish(spawn(line.split(' '), input))
}

#[track_caller]
pub(crate) fn answer(line: &str, input: &str) -> String {
    let run = run(line, input);
    assert_eq!((run.status, &run.errors[..]), (0, ""), "{line}");
    run.output
}

#[track_caller]
pub(crate) fn records(line: &str, input: &str) -> Vec<Value> {
    answer(&format!("{line} --format json"), input).lines().map(parse).collect()
}

#[test]
fn shipped_files_are_the_papers_examples() {
    assert_eq!(
        [EXAMPLE_3, EXAMPLE_9].map(parse::<Network>),
        [families::example_3(), families::example_9()]
    );
}

#[test]
fn counts_are_bare_numbers() {
    for (line, input, expected) in [
        ("trees - --target a --count", EXAMPLE_9, "4\n"),
        ("regions - --target a --count --method traversal", EXAMPLE_9, "3\n"),
        ("trees - --all-targets --count", EXAMPLE_9, "a\t4\nb\t1\nc\t1\nd\t1\n"),
        ("trees - --target a --count --at x=3 --ties all", EXAMPLE_9, "2\n"),
        ("trees - --target a --count --limit 4", EXAMPLE_9, "4\n"),
        ("trees - -t t --count --method traversal", &families::missed_tree().to_string(), "3\n"),
        ("trees - -t a --count --cache 0 --input-format text", EXAMPLE_9, "4\n"),
        ("regions - --count", EXAMPLE_3, "7\n"),
        ("regions - --count --power 4", "a b x\nb a 1\nx in [-inf, inf]", "2\n"),
        ("regions - --count --at y=5", EXAMPLE_3, "2\n"),
        ("regions - -t t --count", "a t 4 + 2*rain\nb t 7 + rain\ns a 1\ns b 1", "2\n"),
    ] {
        assert_eq!(answer(line, input), expected, "{line}");
    }
}

#[test]
fn json_has_exact_values_that_read_back() {
    let regions = records("regions - --target a", EXAMPLE_9);
    assert_eq!(
        regions[1],
        json!({
            "target": "a", "dimension": 1, "facets": ["x >= 1", "x <= 3"], "point": {"x": "2"},
            "next": {"b": "a", "c": "b", "d": "a"}, "arc": {"b": 0, "c": 1, "d": 4},
            "distance": {"a": "0", "b": "x", "c": "2+x", "d": "4"},
            "variables": {"x": ["0", "inf"]}, "variable_arcs": {"x": [["b", "a"]]},
        })
    );
    let trees = records("trees - --target a", EXAMPLE_9);
    let empty = trees.iter().filter(|tree| tree["dimension"].is_null()).exactly_one().unwrap();
    assert_eq!(empty["conflict"], "c needs x >= 3, d needs x <= 1");
    let rows = empty["rows"].as_array().unwrap().iter().map(text).join(", ");
    let multipliers =
        empty["multipliers"].as_array().unwrap().iter().map(|factor| parse(text(factor)));
    assert!(check::<Rational>(&parse(&rows), &Feasibility::Infeasible(multipliers.collect())));
    assert_eq!(records("trees - --target a --nth 3", EXAMPLE_9), trees[2..3]);
    let sample = records("trees - --target a --sample 2 --seed 5", EXAMPLE_9);
    assert!(sample.len() == 2 && sample.iter().all(|tree| trees.contains(tree)));

    let star = &records("star -", "a b 4.5\na b 1 + 2y\nnode z")[0];
    assert_eq!(star["nodes"], json!(["a", "b", "z"]));
    assert_eq!(star["matrix"][0], json!(["0", "min(1+2*y, 9/2)", "inf"]));
    assert_eq!(records("star - --power 3", EXAMPLE_3)[0]["domain"], json!(["x >= -2", "y >= -2"]));
    assert_eq!(records("star - --at x=1/2", EXAMPLE_9)[0]["matrix"][2][0], "5/2");
    assert_eq!(
        run("regions - --power 3 --format json", EXAMPLE_3)
            .output
            .lines()
            .map(parse::<Value>)
            .counts_by(|piece| piece["feasible"] == true),
        [(true, 7), (false, 8)].into()
    );
    assert_eq!(records("trees - -t a --graph", EXAMPLE_9)[0]["edges"].as_array().unwrap().len(), 4);
    assert_eq!(records("regions - -t a --graph", EXAMPLE_9)[0]["edges"], json!([[0, 1], [1, 2]]));
}

#[test]
fn a_point_is_located() {
    let inside = &records("regions - --target a --at x=2", EXAMPLE_9)[0];
    assert_eq!(
        (&inside["ranges"], &inside["boundary"]),
        (&json!({"x": ["1", "3"]}), &json!(false))
    );
    assert!(answer("regions - --target a --at x=3", EXAMPLE_9).contains("on a boundary"));
    assert_eq!(records("regions - --at x=5,y=5", EXAMPLE_3)[0]["ranges"]["y"], json!(["2", "inf"]));
}

#[test]
fn feasible_starts_with_its_verdict() {
    for method in ["simplex", "fourier-motzkin"] {
        let line = format!("feasible - --method {method}");
        assert!(answer(&line, "x + y <= 1\nx > 2\ny >= 0").starts_with("infeasible\n  row 1:"));
        assert!(answer(&line, "begin\n1 2 integer\n1 -1\nend").starts_with("feasible\npoint: x1"));
    }
    assert_eq!(records("feasible - --maximize 3x", "1 <= x <= 2")[0]["optimum"], "6");
    assert_eq!(records("feasible - --minimize x", "x <= 2")[0]["unbounded"], true);
}

#[test]
fn generated_families_feed_the_other_commands() {
    let example_15 = answer("generate example-15 --k 4", "");
    assert_eq!(parse::<Network>(&example_15), families::example_15(4).unwrap());
    let report = &records("bounds - --target t", &example_15)[0];
    assert_eq!([&report["trees"], &report["regions"]], ["24", "8"]);
    assert!(
        report["bounds"]
            .as_array()
            .unwrap()
            .iter()
            .any(|bound| bound["formula"] == "k!" && bound["tight"] == true)
    );
    assert_eq!(
        answer("generate grid --rows 3 --columns 4 --k 2 --seed 9", ""),
        families::grid(3, 4, 2, 9).unwrap().to_string()
    );
    assert_eq!(
        answer("generate doubled - --k 1", "<NUMBER OF LINKS> 1\n1 2 1 1 3 ;"),
        "1 -> 2 x1\nx1 in [3, 6]\n"
    );
    assert!(
        answer("paper", "").lines().all(|line| line.starts_with("ok") || line.starts_with("note"))
    );
}

#[test]
fn each_format_has_its_shape() {
    for (line, input, part, times) in [
        ("regions - --power 3 --format svg", EXAMPLE_3, "<polygon", 16),
        ("regions - -t a --format latex", EXAMPLE_9, "\\end{tikzpicture}", 1),
        ("regions - -t a --format ine", EXAMPLE_9, "H-representation", 3),
        ("trees - -t a --format polymake", EXAMPLE_9, "new Polytope", 4),
        ("trees - -t a --format dot", EXAMPLE_9, "penwidth", 12),
        ("trees - -t a --graph --format dot", EXAMPLE_9, " -- ", 4),
        ("curve min(2,1+x,y) --format json", "", "\"facets\"", 3),
        ("generate bpr - --p 1", "1 2 1 1 3 0.15 4 ;", "x1 in [3, 3.", 1),
        ("star - --format latex", EXAMPLE_9, "\\min", 2),
        ("curve min(2,1+x,y) --format svg", "", "<polygon", 4),
    ] {
        let run = run(line, input);
        assert_eq!((run.status, run.output.matches(part).count()), (0, times), "{line}");
    }
}

#[test]
fn a_large_network_shows_only_its_choices() {
    let long = (0..200).map(|node| format!("n{node} n{} 1\n", node + 1)).join("")
        + "n200 c 1\n"
        + EXAMPLE_9;
    let [brief, full] = ["", " --full"].map(|flag| answer(&format!("regions - -t a{flag}"), &long));
    assert!(
        brief.lines().count() < 25 && brief.contains("c -> a") && !brief.contains("n7"),
        "{brief}"
    );
    assert_eq!(full.matches("n7 -> n8").count(), 3);
}

#[test]
fn failures_have_their_status_and_name_the_cause() {
    let octahedron =
        "a+b+c<=1, a+b-c<=1, a-b+c<=1, a-b-c<=1, -a+b+c<=1, -a+b-c<=1, -a-b+c<=1, -a-b-c<=1";
    for (line, input, status, message) in [
        ("star -", "a b 1\nb a -2", 1, "negative cycle a -> b -> a"),
        ("trees - -t b", "a b -1", 2, "a -> b can be negative"),
        ("trees - -t b", "a b 1\na c [2, 1]", 2, "standard input: line 2"),
        ("trees - -t B", "a b 1", 2, "the nearest names are `b`"),
        ("trees -", "a b 1", 2, "--target"),
        ("trees - --all-targets --nth 1", "a b 1", 2, "cannot be used with"),
        ("regions - --all-targets --graph", "a b 1", 2, "cannot be used with"),
        ("trees no-such-file -t a", "", 2, "no-such-file"),
        ("trees - -t a --nth 5", EXAMPLE_9, 2, "from 1 to 4"),
        ("regions - -t a --at z=1", EXAMPLE_9, 2, "`z`"),
        ("regions - -t 9 --format svg", &families::example_16().to_string(), 2, "--at"),
        ("trees - -t a --count --limit 3", EXAMPLE_9, 3, "--limit"),
        ("feasible - --method fourier-motzkin --budget 5", octahedron, 3, "simplex"),
    ] {
        let run = run(line, input);
        assert_eq!((run.status, &run.output[..]), (status, ""), "{line}");
        assert!(run.errors.contains(message), "{line}: {}", run.errors);
    }
    let limited = run("trees - -t a --limit 2 --format json", EXAMPLE_9);
    assert_eq!((limited.status, limited.output.lines().count()), (3, 2));
}

#[test]
fn likely_mistakes_get_a_warning() {
    for (line, input, warning) in [
        ("star -", "from,to,weight\na,b,closed", "variables in [0, inf]: `closed`"),
        (
            "star -",
            "from,to,time,min_time,max_time\na,b,2,1,4",
            "`min_time`, `max_time` are skipped",
        ),
        ("star -", "a b 1\nx in [0, 1]", "on no arc"),
        ("regions - --power 3", EXAMPLE_3, "no cycle of at most 3 arcs"),
        ("feasible -", "", "no constraints"),
    ] {
        let run = run(line, input);
        assert!(run.status == 0 && run.errors.contains(warning), "{}", run.errors);
    }
    for (a, b) in [("Köln", "Ko\u{308}ln"), ("home", "HOME"), ("home", "ｈｏｍｅ."), ("7", "7.0")]
    {
        let run = run("trees - -t t --count", &format!("{a} t 1\n{b} t 2"));
        assert!(run.status == 0 && run.errors.contains("look alike"), "{a}");
    }
    assert_eq!(answer("trees - -t t --count", "a t 1\nA t 2"), "1\n");
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    let grid = families::grid(5, 5, 14, 1).unwrap().to_string();
    for line in ["trees - --all-targets --count", "regions - --all-targets --format json"] {
        assert_eq!(
            answer(&format!("{line} --threads 1"), &grid),
            answer(&format!("{line} --threads 4"), &grid)
        );
    }
}

fn endless() -> String {
    families::complete(16).unwrap().to_string()
}

#[test]
fn a_timeout_keeps_whole_results_and_prints_no_count() {
    let counted = run("regions - -t t --count --timeout 0.2", &endless());
    assert_eq!((counted.status, &counted.output[..]), (3, ""));
    assert!(counted.errors.starts_with("partial result"));
    let listed = run(
        "trees - -t t --format json --timeout 1",
        &families::example_15(12).unwrap().to_string(),
    );
    assert_eq!(listed.status, 3);
    assert!(listed.output.lines().all(|line| parse::<Value>(line)["next"].is_object()));
}

/// A run that has written its first line and would go on for ever.
fn started() -> Child {
    // Were these tests a background job, the run would inherit their deafness to Ctrl-C.
    _ = ctrlc::set_handler(|| std::process::exit(130));
    let mut child = spawn("regions - -t t --format json".split(' '), &endless());
    let mut first = BufReader::with_capacity(1, child.stdout.as_mut().unwrap());
    assert!(first.read_line(&mut String::new()).unwrap() > 0);
    child
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = started();
    drop(child.stdout.take());
    let run = finish(child);
    assert_eq!((run.status, &run.errors[..]), (0, ""));
}

#[cfg(unix)]
fn interrupt(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[cfg(unix)]
#[test]
fn an_interrupt_says_that_the_result_is_partial() {
    let child = started();
    interrupt(&child);
    let run = finish(child);
    assert_eq!((run.status, &run.errors[..]), (3, "partial result: interrupted\n"));
}

#[cfg(unix)]
#[test]
fn a_job_that_is_told_to_ignore_interrupts_does() {
    let script = "trap '' INT; exec \"$0\" regions - -t t --format json --timeout 2";
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_tropath")]);
    let mut child = start(&mut command, &endless());
    let mut first = BufReader::with_capacity(1, child.stdout.as_mut().unwrap());
    assert!(first.read_line(&mut String::new()).unwrap() > 0);
    interrupt(&child);
    assert_eq!(finish(child).errors, "partial result: the timeout has passed\n");
}

#[test]
fn every_command_answers_or_stops_on_every_shape() {
    const COMMANDS: [&str; 18] = [
        "regions - -t t --count",
        "regions - -t t --probability",
        "regions - -t t --format json",
        "regions - --count",
        "trees - -t t --count --ties all",
        "trees - -t t --method traversal",
        "trees - -t t --graph",
        "routes - -s s -t t",
        "routes - -s s -t t --arcs",
        "routes - -s s -t t --regret",
        "routes - -s s -t t --probability",
        "distances - -t t --paths",
        "distances - --all-targets",
        "routes - -s s -t t --semiring max-plus",
        "domain -",
        "star -",
        "star - --power 3",
        "bounds - -t t",
    ];
    const FOR_NUMBERS: [&str; 4] = [
        "distances - -t t --semiring least:20",
        "star - --semiring counted",
        "eigen -",
        "determinant -",
    ];
    let (answered, stopped) = (Tally::default(), Tally::default());
    for (shape, weights) in SHAPES.into_iter().cartesian_product(WEIGHTS) {
        let text = shape.text(weights, 400);
        let has_numbers = !matches!(weights, Weights::Intervals);
        for command in COMMANDS.into_iter().chain(FOR_NUMBERS.into_iter().filter(|_| has_numbers)) {
            // The wait is no speed target: it tells a run that ends from one that does not.
            let since = Instant::now();
            let run = run(&format!("{command} --timeout 0.1"), &text);
            let case = format!("{command} on {shape:?}, {weights:?}: {}", run.errors);
            assert!(since.elapsed().as_secs() < 10, "{case}");
            // In the other semirings, a cycle of these weights may have no star.
            let has_no_star =
                command.contains("--semiring") && run.status == 1 && run.errors.contains("cycle");
            let is_too_large = run.errors.contains("exceeds the limit");
            assert!(matches!(run.status, 0 | 3) || has_no_star || is_too_large, "{case}");
            assert!(run.output.is_empty() || run.output.ends_with('\n'), "{case}");
            answered.add(run.status == 0);
            stopped.add(run.status == 3);
        }
    }
    answered.assert_at_least(10);
    stopped.assert_at_least(10);
}

#[test]
fn a_timeout_holds_while_a_large_domain_is_made_and_written() {
    let run = run("domain - --timeout 1", &Shape::Grid.text(Weights::Intervals, 90_000));
    assert_eq!((run.status, &run.output[..]), (3, ""));
}

#[test]
fn a_polymake_script_is_whole_after_a_stop() {
    let run = run("regions - -t t --format polymake --timeout 0.5", &endless());
    assert!(run.status == 3 && run.output.starts_with("use application"));
    assert!(run.output.ends_with("\n);\n") && run.output.matches("@cells").count() == 1);
}

#[test]
fn a_flat_domain_names_its_cycle() {
    let corner = "x in [0,1]\ny in [0,1]\na b x + y - 2\nb a 0\na t 0";
    assert!(
        answer("domain -", corner)
            .contains("x = 1 keeps this cycle from being negative: a -> b -> a")
    );
    assert_eq!(
        records("domain -", corner),
        [json!({"domain": ["x = 1", "y = 1"], "cycles": [["a", "b"], ["a", "b"]]})]
    );
    let distances = run("distances - -t t", corner);
    assert!(distances.status == 0 && distances.errors.contains("x = 1, y = 1"));
    assert_eq!(run("regions - -t t --count", corner).output, "0\n");
    assert!(run("distances - -t t --at x=0", corner).errors.contains("cycle a -> b -> a"));
}

#[test]
fn each_command_has_an_example_in_its_help() {
    for command in [
        "regions",
        "trees",
        "star",
        "feasible",
        "bounds",
        "paper",
        "generate",
        "curve",
        "routes",
        "distances",
        "domain",
        "volume",
        "extremal",
        "eigen",
        "determinant",
    ] {
        let help = answer(&format!("{command} --help"), "");
        assert!(help.split_once("Example").unwrap().1.contains(&format!("tropath {command}")));
    }
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn road_counts_come_out_on_the_command_line() {
    for (case, (command, column)) in ["mitte-k25-x2", "mitte-k25-bpr", "mitte-k42-bpr"]
        .into_iter()
        .cartesian_product([("trees", 1), ("regions", 2)])
    {
        let path = data(&format!("cases/{case}.csv"));
        let run = finish(spawn([command, path.to_str().unwrap(), "--all-targets", "--count"], ""));
        let expected =
            expected_counts(case).into_iter().map(|row| format!("{}\t{}", row[0], row[column]));
        assert_eq!(run.output.lines().sorted().collect_vec(), expected.sorted().collect_vec());
    }
    let (name, draws) = ("berlin-mitte-center_net.tntp", contents("cases/roads.jsonl"));
    let draws = draws.lines().map(parse::<Value>).filter(|draw| draw["net"] == name).collect_vec();
    assert_eq!(draws.len(), 10);
    for (draw, command) in draws.iter().cartesian_product(["trees", "regions"]) {
        let rows = draw["vary"]
            .as_array()
            .unwrap()
            .iter()
            .map(|arc| (0..4).map(|cell| text(&arc[cell])).join(","));
        let (path, changes) =
            (data("tntp").join(name), format!("from,to,lower,upper\n{}", rows.format("\n")));
        let arguments = [
            command,
            path.to_str().unwrap(),
            "--drop-zones",
            "--vary",
            "-",
            "--count",
            "--target",
            text(&draw["target"]),
        ];
        assert_eq!(finish(spawn(arguments, &changes)).output.trim(), text(&draw[command]));
    }
}

#[test]
fn a_slow_reader_gets_whole_lines_after_a_timeout() {
    let mut child = spawn(
        "trees - -t t --format json --timeout 0.3".split(' '),
        &families::grid(40, 40, 60, 1).unwrap().to_string(),
    );
    drop(child.stdin.take());
    std::thread::sleep(std::time::Duration::from_millis(2000));
    let run = finish(child);
    assert_eq!(run.status, 3);
    assert!(run.output.is_empty() || run.output.ends_with('\n'));
    assert!(run.output.lines().all(|line| parse::<Value>(line)["next"].is_object()));
}

#[test]
fn a_timeout_ends_the_wait_for_input() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tropath"));
    let mut child = command
        .args(["star", "-", "--timeout", "0.1"])
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_curve_is_read_in_either_notation() {
    let curve = |arguments: &[&str]| finish(spawn([&["curve"], arguments].concat(), ""));
    for run in [curve(&["1 ⊕ 2⊙x^2 ⊕ y"]), curve(&["--tropical", "0*x + 1*y + 2"])] {
        assert_eq!((run.output.lines().count(), &run.errors[..]), (3, ""));
    }
    let affine = curve(&["0*x + 1*y + 2"]);
    assert!(affine.output.lines().count() == 1 && affine.errors.contains("--tropical"));
}

#[test]
fn the_input_options_make_the_weights() {
    let table = "from,to,time,toll\nt,a,4,0\nt,a,2,4";
    let line = "regions - -t t --undirected --weight time+r*toll --range r=[0,1]";
    assert_eq!(
        records(line, table)
            .iter()
            .map(|region| region["facets"].clone())
            .sorted_by_key(Value::to_string)
            .collect_vec(),
        [json!(["r >= 0", "r <= 1/2"]), json!(["r >= 1/2", "r <= 1"])]
    );
    assert_eq!(run("star - --range r", table).status, 2);
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn sioux_falls_has_regions_between_free_flow_and_equilibrium() {
    let [roads, flow] = ["net", "flow"].map(|kind| data(&format!("tntp/SiouxFalls_{kind}.tntp")));
    let files = ["regions", roads.to_str().unwrap(), "--flow", flow.to_str().unwrap()];
    let run = finish(spawn(
        files.into_iter().chain([
            "--weight",
            "free_flow_time + a*cost",
            "--range",
            "a in [0, 1]",
            "--target",
            "10",
        ]),
        "",
    ));
    assert_eq!((run.status, &run.errors[..]), (0, ""));
    assert!(run.output.contains("region 1: ") && run.output.contains("region 2: "));
}

#[test]
fn distances_are_numbers_or_polynomials_either_way() {
    let column = |line, input| {
        records(line, input)
            .iter()
            .map(|row| format!("{} {}", text(&row["node"]), text(&row["distance"])))
            .join("; ")
    };
    assert_eq!(column("distances - -t t", "s a 5\na t -4\ns t 2\nt z 1"), "s 1; a -4; t 0; z inf");
    assert_eq!(column("distances - -s s", "s a x\na t -4\ns t 2"), "s 0; a x; t min(-4+x, 2)");
    assert_eq!(
        records("distances - -s s --paths", "s a 5\na t -4")[2]["paths"][0]["path"],
        json!(["s", "a", "t"])
    );
    let negative = run("distances - -t a", "a b 1\nb a -2");
    assert!(negative.status == 1 && negative.errors.contains("a -> b -> a"));
    assert_eq!(
        records("trees - --source s", "s a 5\na t 4")[0]["next"],
        json!({"a": "s", "t": "a"})
    );
}

#[test]
fn a_facet_of_the_domain_names_its_cycle() {
    let input = "a t 2\na b 3-x\nb a 2\nb t 1";
    assert_eq!(
        records("domain -", input),
        [json!({"domain": ["x >= 0", "x <= 5"], "cycles": [null, ["a", "b"]]})]
    );
    assert_eq!(records("regions - -t t", input)[1]["cycles"], json!([null, ["a", "b"]]));
    assert_eq!(run("regions - -t t --at x=6", input).status, 1);
}

#[test]
fn a_front_has_a_path_for_each_vector() {
    let front = records(
        "routes - -s s -t t --pareto time,toll",
        "from,to,time,toll\ns,t,9,0\ns,a,2,1\na,t,3,4\ns,t,6,6",
    );
    assert_eq!(
        front.iter().map(|row| json!([row["path"], row["costs"]])).collect_vec(),
        [json!([["s", "a", "t"], ["5", "5"]]), json!([["s", "t"], ["9", "0"]])]
    );
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn the_domain_of_each_circuit_ends_at_its_published_ratio() {
    let ratios = crate::roads::rows("outside/cycles/ratios.csv");
    assert_eq!(ratios.len(), 44);
    for row in ratios {
        let path = data(&format!("outside/cycles/{}", row[0]));
        let run = finish(spawn(
            [
                "domain",
                path.to_str().unwrap(),
                "--weight",
                "c1 - r*c2",
                "--range",
                "r in [-inf, inf]",
            ],
            "",
        ));
        let [found, published] =
            [run.output.lines().next().unwrap().strip_prefix("r <= ").unwrap(), &row[1]]
                .map(|text| tropath::number::parse_rational(text).unwrap());
        assert!(
            tropath::num_traits::Signed::abs(&(found - published)) <= parse("1/200"),
            "{row:?}: {}",
            run.output
        );
    }
}

#[test]
#[ignore = "needs TROPATH_DATA"]
fn the_gateway_switches_at_its_known_times() {
    let [network, table] =
        ["network.txt", "distances.csv"].map(|name| data(&format!("outside/gateway/{name}")));
    let run = finish(spawn(
        [
            "regions",
            network.to_str().unwrap(),
            "--source",
            "gateway",
            "--along",
            table.to_str().unwrap(),
            "--format",
            "json",
        ],
        "",
    ));
    let times = run
        .output
        .lines()
        .skip(1)
        .map(|line| text(&parse::<Value>(line)["from"]).to_owned())
        .collect_vec();
    assert_eq!(times, contents("outside/gateway/switches.txt").lines().collect_vec());
}

const COMMUTE: &str = include_str!("../../examples/data/commute.csv");

#[test]
fn a_trip_has_routes_chances_arcs_and_a_least_regret() {
    let trip = |flags: &str| records(&format!("routes - -s home -t office{flags}"), COMMUTE);
    let column = |records: &[Value], name: &str| {
        records.iter().map(|record| record[name].clone()).collect::<Value>()
    };
    assert_eq!(trip(" --count")[0]["count"], "3");
    let likely = trip(" --probability");
    assert_eq!(column(&likely, "length"), json!(["5+x1", "6+x2", "17"]));
    assert_eq!(
        (&likely[2]["probability"], &likely[2]["path"], &likely[2]["point"]),
        (&json!("1/22"), &json!(["home", "office"]), &json!({"x1": "15", "x2": "12"}))
    );
    let rare = &trip(" --estimate 3000 --seed 1")[2];
    assert!(
        rare["low"].as_f64() < Some(1.0 / 22.0)
            && Some(1.0 / 22.0) < rare["high"].as_f64()
            && rare["probability"].is_null()
    );
    assert_eq!(column(&trip(" --arcs --at x1=4"), "use"), json!(["always", "always"]));
    let least = &trip(" --regret")[0];
    assert_eq!((&least["regret"], &least["partial"]), (&json!("8"), &json!(false)));
    let shares = records("regions - -t office --probability", COMMUTE);
    assert_eq!(
        shares.iter().map(|share| parse::<Rational>(text(&share["probability"]))).sum::<Rational>(),
        parse("1")
    );
    assert!(records("regions - -t office --estimate 50", COMMUTE)[0]["estimate"].is_f64());
    assert_eq!(
        records("volume - --at z=1 --range x=[0,9]", "y >= 0, x + 2*y <= 3*z"),
        [json!({"volume": "9/4"})]
    );
    for (line, status, part) in [
        ("routes - -s office -t home", 1, "no path"),
        ("routes - -s office -t home --regret", 1, "no path"),
        ("routes - -s home -t office --limit 2", 3, "--limit"),
        ("routes - -s home -t office --format svg", 2, "--coordinates"),
        ("routes - -s home -t office --regret --probability", 2, "only a picture"),
        ("regions - --probability", 2, "regions of a target"),
    ] {
        let run = run(line, COMMUTE);
        assert!(run.status == status && run.errors.contains(part), "{line}: {}", run.errors);
    }
    assert!(run("routes - -s b -t a --probability", EXAMPLE_9).errors.contains("`x`"));
    let dot = answer("routes - -s home -t office --regret --format dot", COMMUTE);
    assert!(
        dot.matches(" -> ").count() == 5
            && !dot.contains("school")
            && dot.contains("least regret: 8")
    );
}

#[test]
fn compact_json_and_the_first_line_give_the_whole() {
    let grid = families::grid(6, 6, 14, 2).unwrap().to_string();
    for command in ["regions - --all-targets", "trees - -s t"] {
        let [whole, compact] =
            ["", " --compact"].map(|flag| records(&format!("{command}{flag}"), &grid));
        assert!(
            whole.len() == compact.len()
                && compact.iter().any(|record| record["variables"].is_null())
        );
        let mut first = &compact[0];
        for (whole, record) in whole.iter().zip(&compact) {
            first = if record["variables"].is_null() { first } else { record };
            for name in ["next", "arc", "distance", "point"]
                .into_iter()
                .filter(|&name| record[name].is_object())
            {
                let mut merged = first[name].as_object().cloned().unwrap_or_default();
                merged.extend(record[name].as_object().cloned().unwrap());
                assert_eq!(Value::from(merged), whole[name]);
            }
            assert!(
                record["facets"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .all(|row| whole["facets"].as_array().unwrap().contains(row))
            );
        }
    }
}

#[test]
fn a_timetable_may_have_remarks_and_other_capitals() {
    let table = "Time,X1,X2,note\n0,4,12,calm\n10,15,12,jam\n";
    let spans = records("regions examples/data/commute.csv -t office --along -", table);
    assert_eq!((spans.len(), &spans[0]["to"]), (3, &json!("70/11")));
    assert_eq!(run("volume -", "").status, 2);
}
