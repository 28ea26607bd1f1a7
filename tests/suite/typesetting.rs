//! TikZ and tables for a paper. The ignored tests run pdfLaTeX.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use itertools::Itertools;
use tropath::paper::families;
use tropath::prelude::*;
use tropath::render::{latex, tikz};

use crate::support::{assert_error, network, parse};

const LOOPS: &str =
    "a a 1; a a x1; a b 1/3; a b 2+y; a b [1/2, 4]; b a 7; b t 2x1+1/3; t t 0; b t 5; c c 2";
const NAMES: [&str; 7] = ["a_b%c", "&#$", r"\{}~^", "Straße  7", "Győr Łódź", "京", "<a|b>--"];

fn oddly_named() -> Network {
    let mut network = Network::new();
    let weights = ["x_1", "speed", "α", "2.5", "1+λ2", "3", "1"];
    for ((tail, head), weight) in NAMES.iter().circular_tuple_windows().zip(weights) {
        network.add_arc(tail, head, parse::<Affine>(weight));
    }
    network
}

/// The exit status, the output and the errors of a command.
fn run(arguments: &str, input: &Network) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tropath"));
    command.args(arguments.split(' ')).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A run that refuses its arguments reads nothing.
    _ = child.stdin.take().unwrap().write_all(input.to_string().as_bytes());
    let result = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (result.status.code().unwrap(), text(result.stdout), text(result.stderr))
}

fn answer(arguments: &str, input: &Network) -> String {
    let (status, output, errors) = run(arguments, input);
    assert_eq!(status, 0, "{arguments}: {errors}");
    output
}

/// The coordinates `(x,y)` in a line of TikZ.
fn points(line: &str) -> Vec<[f64; 2]> {
    let point = |text: &str| {
        let (x, y) = text.split_once(')')?.0.split_once(',')?;
        Some([x.parse().ok()?, y.parse().ok()?])
    };
    line.split('(').filter_map(point).collect()
}

fn distance([x, y]: [f64; 2], [u, v]: [f64; 2]) -> f64 {
    (x - u).hypot(y - v)
}

/// Reads back the picture of a network whose nodes are circles, and returns how many arcs are bent.
fn assert_clear(network: &Network) -> usize {
    const RADIUS: f64 = 9.5;
    let picture = tikz::network(network).unwrap();
    let lines = |start: &'static str| {
        picture.lines().filter(move |line| line.trim().starts_with(start)).map(points)
    };
    let nodes = lines(r"\node[vertex").map(|points| points[0]).collect_vec();
    let labels = lines(r"\node[weight").map(|points| points[0]).collect_vec();
    let graph = network.graph();
    assert_eq!((nodes.len(), labels.len()), (graph.node_count(), graph.arc_count()));
    for [&a, &b] in nodes.iter().array_combinations() {
        assert!(distance(a, b) > 2.0 * RADIUS, "{picture}");
    }
    for (place, &label) in labels.iter().enumerate() {
        assert!(nodes.iter().all(|&node| distance(label, node) > RADIUS + 3.5), "{picture}");
        assert!(labels[..place].iter().all(|&other| distance(label, other) > 7.0), "{picture}");
    }

    let mut bent = 0;
    let mut courses: Vec<Vec<[f64; 2]>> = Vec::new();
    for (arc, controls) in graph.arcs().iter().zip_eq(lines(r"\draw")) {
        let ends = [arc.tail().index(), arc.head().index()];
        let [tail, head] = ends.map(|end| nodes[end]);
        bent += usize::from(!controls.is_empty());
        let between = |a: [f64; 2], b: [f64; 2], t: f64| [0, 1].map(|i| a[i] + t * (b[i] - a[i]));
        let border = |node, toward| between(node, toward, RADIUS / distance(node, toward));
        let polygon = match controls[..] {
            [b, c] => vec![border(tail, b), b, c, border(head, c)],
            _ => vec![border(tail, head), border(head, tail)],
        };
        // De Casteljau's algorithm.
        let point = |step: i32| {
            let mut polygon = polygon.clone();
            while polygon.len() > 1 {
                let t = f64::from(step) / 100.0;
                polygon = polygon.windows(2).map(|side| between(side[0], side[1], t)).collect();
            }
            polygon[0]
        };
        let course = (0..=100).map(point).collect_vec();
        for (_, &node) in nodes.iter().enumerate().filter(|(node, _)| !ends.contains(node)) {
            assert!(course.iter().all(|&point| distance(point, node) > RADIUS + 3.0), "{picture}");
        }
        for other in &courses {
            let is_near = |&&point: &&[f64; 2]| other.iter().any(|&at| distance(point, at) < 2.0);
            assert!(course.iter().filter(is_near).count() < 60, "{picture}");
        }
        courses.push(course);
    }
    assert!(nodes.iter().array_combinations().all(|[a, b]| (a[0] - b[0]).abs() < 328.0));
    bent
}

#[test]
fn nothing_overlaps_in_a_network() {
    let mut networks = vec![network(LOOPS), families::example_16(), Network::new()];
    networks.extend((1..=5).map(|n| families::complete(n).unwrap()));
    networks.extend((0..12).map(|seed| families::random(6, 12, 2, seed).unwrap()));
    let with_bends = networks.iter().filter(|network| assert_clear(network) > 0).count();
    assert!(with_bends >= 12, "{with_bends}");
}

#[test]
fn weights_are_mathematics_and_names_are_text() {
    let picture = tikz::network(&network(LOOPS)).unwrap();
    for formula in [r"{$\frac{1}{3}+2x_{1}$}", r"\in [\frac{1}{2}, 4]", r"\in [0, \infty)"] {
        assert!(picture.contains(formula), "{formula} in {picture}");
    }
    assert_eq!(picture, answer("draw -", &network(LOOPS)));
    let picture = tikz::network(&network("x1 t x1")).unwrap();
    assert!(picture.contains("{x1};") && picture.contains("{$x_{1}$};"));
    assert_eq!(latex::words("a_b%c  &#$"), r"a\_b\%c ~\&\#\$");
    let regions = answer("regions - -t t --format latex", &network("a t x1; b a 1/3; b t 3"));
    assert!(regions.contains(r"\mbox{b}{\to}\mbox{a} & \frac{1}{3}+x_{1}"), "{regions}");
    assert!(!regions.contains("texttt"), "{regions}");
}

#[test]
fn each_tree_and_each_edge_between_trees_is_drawn() {
    let example = families::example_9();
    let trees = answer("trees - -t a --format tikz", &example);
    assert_eq!(trees.matches("very thick").count(), 4 * 3);
    assert!(trees.contains("empty cell") && trees.contains(r"$x \ge 3$"));
    let graph = answer("trees - -t a --graph --format tikz", &example);
    let count = |part| graph.matches(part).count();
    assert_eq!((count(r"\draw"), count("fill=black"), count("dashed")), (4, 3, 1));

    let other = network("a t 1");
    let tree = Solver::new(&other).unwrap().trees("t").unwrap().next().unwrap().unwrap();
    assert!(tikz::Drawing::new(&example).unwrap().tree(&tree, "").is_err());
}

#[test]
fn what_cannot_be_read_is_left_to_dot() {
    let grid = families::grid(7, 7, 1, 0).unwrap();
    assert_error(tikz::network(&grid), "`dot`");
    assert_error(tikz::network(&network(&format!("{} t 1", "a".repeat(100)))), "`dot`");
    let (status, output, errors) = run("trees - -t t --format tikz", &grid);
    assert!(status == 2 && output.is_empty() && errors.contains("`dot`"), "{errors}");
    assert!(answer("draw - --format dot", &grid).starts_with("digraph"));
}

#[test]
fn tables_have_formulas_and_mark_partial_results() {
    let example = families::example_9();
    let csv = answer("bounds - -t a --format csv", &example);
    assert!(csv.starts_with("statement,formula,quantity,count,bound,verdict,reason,n,m,k\n"));
    assert!(csv.contains("Remark 10,\"C(n-1,k)\",regions,3,3,tight,,4,5,1\n"), "{csv}");
    let table = answer("bounds - -t a --format latex", &example);
    let formulas = table.lines().filter_map(|line| line.split(" & ").nth(1)).skip(1);
    assert_eq!(formulas.filter(|cell| cell.starts_with('$')).count(), csv.lines().count() - 1);

    assert!(
        answer("extremal -n 3 -k 1 --format csv", &example).contains("3,1,regions,3,true,3,\"")
    );
    for (format, mark) in [("csv", ",false,"), ("latex", r"$\ge "), ("latex", "Partial result")] {
        let (status, table, _) =
            run(&format!("extremal -n 6 -k 3 --timeout 0 --format {format}"), &example);
        assert!(status == 3 && table.contains(mark), "{table}");
    }
}

#[test]
fn an_error_about_a_format_names_the_commands_that_have_it() {
    let example = families::example_9();
    for (arguments, writer, other) in [
        ("bounds - -t a --format tikz", "`draw`", "`star`"),
        ("star - --format dot", "`trees`", "`curve`"),
        ("regions - -t a --format csv", "`extremal`", "`trees`"),
        ("trees - -t a --format latex", "`regions`", "`trees`"),
        ("domain - --format svg", "`routes`", "`trees`"),
        ("generate example-9 --format json", "`paper`", "`draw`"),
        ("star - --format pdf", "possible values", "written by"),
    ] {
        let (status, _, errors) = run(arguments, &example);
        assert!(status == 2 && errors.contains(writer) && !errors.contains(other), "{errors}");
    }
    assert_eq!(answer("trees - -t a --count --format svg", &example), "4\n");
}

/// The text of the parts in an article with just this package. Each must fit the page.
fn compiled(name: &str, package: &str, parts: &[String]) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{{package}}}\\begin{{document}}\n{}\\end{{document}}\n",
        parts.join("\n")
    );
    std::fs::write(folder.join(format!("{name}.tex")), document).unwrap();
    let printed = |program: &str, arguments: &[&str]| {
        let result = Command::new(program).args(arguments).current_dir(folder).output().unwrap();
        let printed = String::from_utf8_lossy(&result.stdout).into_owned();
        assert!(result.status.success() && !printed.contains("Overfull"), "{printed}");
        printed
    };
    printed("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", name]);
    printed("pdftotext", &[&format!("{name}.pdf"), "-"])
}

#[test]
#[ignore = "needs LaTeX and Poppler"]
fn latex_sets_our_graphs_with_tikz_alone() {
    let complete = families::complete(4).unwrap();
    let parts = [
        answer("draw -", &families::example_16()),
        answer("draw -", &network(LOOPS)),
        tikz::network(&oddly_named()).unwrap(),
        answer("trees - -t a --format tikz", &families::example_9()),
        answer("regions - -t t --probability --format tikz", &network("a t [1/3, 2]; a t 1")),
        answer("trees - -t t --graph --format tikz", &families::missed_tree()),
        answer("trees - -t t --graph --format tikz", &complete),
        answer("regions - --power 3 --format latex", &families::example_3()),
        answer("curve min(2,1/3+x1,x2) --format latex", &complete),
        ('\u{1}'..='ſ').chain('Α'..='ω').map(|c| latex::words(&c.to_string())).join("\n\n"),
    ];
    let text = compiled("graphs", "tikz", &parts);
    for part in ["b%c", "&#$", r"\{}~^", "Straße", "[U+4EAC]", "<a|b>", "empty cell", "T16"] {
        assert!(text.contains(part), "{part} in {text}");
    }
}

#[test]
#[ignore = "needs LaTeX and Poppler"]
fn latex_sets_our_tables_with_booktabs_alone() {
    let example = families::example_16();
    let parts = [
        answer("bounds - -t 9 --format latex", &example),
        answer("bounds - -t t --format latex", &families::grid(5, 5, 2, 0).unwrap()),
        answer("extremal -n 4 -k 2 --format latex", &example),
        run("extremal -n 6 -k 3 --timeout 0 --format latex", &example).1,
    ];
    let text = compiled("tables", "booktabs", &parts);
    for part in ["Proposition 24", "4782969", "Witness", "Partial result"] {
        assert!(text.contains(part), "{part} in {text}");
    }
}
