//! Pictures, and output for other programs. The ignored tests run those programs.

use std::io::Write;
use std::process::{Command, Stdio};

use itertools::Itertools;
use tropath::io::write_ine;
use tropath::paper::families;
use tropath::prelude::*;
use tropath::regions::{Cell, of_matrix};
use tropath::render::{Picture, dot, latex, polymake};

use crate::formats::ODD_NAMES;
use crate::support::{all, assert_error, parse};

fn odd_network() -> Network {
    let mut network = Network::new();
    network.add_arc(ODD_NAMES[0], "t", parse::<Affine>("x_1"));
    for (weight, name) in (1..).zip(&ODD_NAMES[1..]) {
        network.add_arc(name, ODD_NAMES[0], weight);
    }
    network.add_arc(ODD_NAMES[1], "t", 5);
    network
}

fn odd_picture() -> Picture {
    let (network, labels) = (odd_network(), [ODD_NAMES[..3].join("\n"), ODD_NAMES[15].into()]);
    let mut picture = Picture::new(network.parameters()).unwrap();
    for (region, label) in all(Solver::new(&network).unwrap().regions("t")).iter().zip(labels) {
        picture.add_region(&region.facets(), &label).unwrap();
    }
    picture
}

#[test]
fn odd_names_stay_text() {
    let (svg, dot) = (odd_picture().to_svg(), dot::network(&odd_network(), None, "").unwrap());
    assert!(svg.contains("a&lt;b") && svg.contains("x_1 &amp; ") && !svg.contains("a<b"));
    assert!(dot.contains(r#"label="x_1 &amp; \"y\"""#) && dot.contains(r#"label="\\end{x}$^~""#));
    let tikz = odd_picture().to_tikz();
    assert!(
        !tikz.contains("50%") && !tikz.contains("\\end{x}") && tikz.contains(&latex::text("50%"))
    );
}

#[test]
fn a_picture_has_a_polygon_for_each_region() {
    let network = families::example_3();
    let (power, mut picture) =
        (network.power(3, &Control::new()).unwrap(), Picture::new(network.parameters()).unwrap());
    for piece in all(of_matrix(&power, &network.parameters().to_system())) {
        if piece.is_feasible() {
            picture.add_region(&piece.facets(), "feasible").unwrap();
        } else {
            picture.add_infeasible_region(&piece.facets()).unwrap();
        }
    }
    let svg = picture.to_svg();
    assert_eq!((svg.matches("<polygon").count(), svg.matches(">feasible<").count()), (1 + 15, 7));
    assert_eq!(svg.matches("#c8c8c8").count(), 1 + 8);
    assert_error(picture.add_region::<Rational>(&parse("z <= 1"), ""), "`z` is on no axis");
    assert_error(Picture::new(families::example_16().parameters()), "there are 5");
}

/// What a program prints for this input. It must succeed.
fn run(program: &str, arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect(program);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{printed}");
    printed
}

fn save(name: &str, content: &str) {
    std::fs::write(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), content).unwrap();
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_our_graphs() {
    let network = odd_network();
    let solver = Solver::new(&network).unwrap();
    let marked = dot::network(&network, Some(&all(solver.trees("t"))[0]), "\"50%\"").unwrap();
    let drawn = run("dot", &["-Tsvg"], &marked);
    assert_eq!(drawn.matches("class=\"node\"").count(), network.graph().node_count());
    assert!(
        [">a&lt;b<", ">x_1 &amp; &quot;y&quot;<", ">50%<", ">\\end{x}$^~<"]
            .iter()
            .all(|name| drawn.contains(name))
    );
    let trees = dot::tree_graph(network.graph(), &solver.tree_graph("t").unwrap(), |_| true);
    assert_eq!(run("dot", &["-Tsvg"], &trees).matches("class=\"edge\"").count(), 1);
}

#[test]
#[ignore = "needs LaTeX and Poppler"]
fn latex_reads_our_pictures_and_matrices() {
    let star = ParametricStar::new(&families::example_3()).unwrap();
    let (matrix, domain) = (latex::matrix(star.matrix()), latex::system(star.domain()));
    let (picture, names) = (odd_picture().to_tikz(), ODD_NAMES.map(latex::text).join("\n\n"));
    let body = format!("{picture}\n\\[{matrix}\\]\n${domain}$\n\n{names}");
    let preamble = r"\documentclass{article}\usepackage{amsmath,tikz}";
    save("odd.tex", &format!("{preamble}\\begin{{document}}\n{body}\n\\end{{document}}\n"));
    run("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "odd.tex"], "");
    let text = run("pdftotext", &["odd.pdf", "-"], "");
    assert!(
        ["a<b", "& \"y\"", "50%", "\\end{x}"].iter().all(|name| text.matches(name).count() == 2),
        "{text}"
    );
}

#[test]
#[ignore = "needs cddlib"]
fn cddlib_finds_the_vertices_of_a_cell() {
    let network = families::example_9();
    let solver = Solver::new(&network).unwrap();
    let vertices =
        run("cddexec_gmp", &["--rep"], &write_ine(&all(solver.regions("a"))[1].facets()).unwrap());
    let rows = vertices.lines().map(str::trim).skip_while(|line| *line != "V-representation");
    assert_eq!(rows.filter(|row| row.starts_with("1 ")).sorted().collect_vec(), ["1 1", "1 3"]);
}

#[test]
#[ignore = "needs polymake"]
fn polymake_finds_the_same_dimensions_and_facets() {
    let network =
        crate::support::network("a t [0, 4]; b t [0, 4]; c a 1; c b 1; c t 3; d a 1; d b 1; d t 2");
    let solver = Solver::new(&network).unwrap();
    let cells = all(solver.trees("t")).iter().map(|tree| solver.cell(tree).unwrap()).collect_vec();
    let script = polymake(&cells.iter().map(Cell::inequalities).collect_vec()).unwrap();
    save(
        "cells.pl",
        &(script + r#"print $_->DIM, " ", ($_->DIM == 2 ? $_->N_FACETS : 0), "\n" for @cells;"#),
    );
    let line = |cell: &Cell| {
        let facets = if cell.is_region() { cell.facets().constraints().len() } else { 0 };
        format!("{} {facets}\n", cell.dimension().map_or(-1, |dimension| dimension as i64))
    };
    assert_eq!(
        run("polymake", &["--no-config", "--script", "cells.pl"], ""),
        cells.iter().map(line).join("")
    );
}
