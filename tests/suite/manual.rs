//! The shell examples in the README and in `docs/`. Their Rust examples run as doctests.

use std::path::Path;
use std::process::Command;

use itertools::Itertools;

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn files(folder: &str, extension: &str) -> Vec<String> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|ending| ending == extension))
        .map(read)
        .collect()
}

/// What a command line prints, on both streams.
fn shell(line: &str) -> String {
    let script = format!(
        "tropath() {{ \"$0\" \"$@\"; }}; exec 2>&1; {}",
        line.replace("cargo run -q --", "tropath")
    );
    let mut command = Command::new("sh");
    command
        .args(["-c", &script, env!("CARGO_BIN_EXE_tropath")])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

/// A line `...` stands for any lines.
fn matches(shown: &str, printed: &str) -> bool {
    match shown.split_once("...\n") {
        None => shown == printed,
        Some((start, rest)) => printed.strip_prefix(start).is_some_and(|printed| {
            printed
                .char_indices()
                .map(|(place, _)| &printed[place..])
                .chain([""])
                .any(|end| matches(rest, end))
        }),
    }
}

#[test]
fn every_command_prints_what_it_shows() {
    let pages = files("docs", "md").concat() + &read("README.md");
    let blocks = pages.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let commands = blocks.flat_map(|block| block.split("$ ").skip(1)).collect_vec();
    assert!(commands.len() > 10);
    for (line, shown) in commands.into_iter().map(|command| command.split_once('\n').unwrap()) {
        let printed = shell(line);
        assert!(matches(shown, &printed), "`{line}` prints\n{printed}");
    }
}

#[test]
fn the_pictures_are_the_ones_that_the_tool_draws() {
    let drawn =
        shell("tropath regions examples/data/example-3.txt --power 3 --format svg 2>/dev/null");
    assert!(read("docs/example-3.svg") == drawn);
    let tutorial = read("docs/tutorial.md");
    let map = tutorial.lines().find(|line| line.contains("--coordinates")).unwrap();
    assert!(read("docs/map.svg") == shell(&map[2..]));
}

#[test]
fn the_page_on_the_paper_names_tests_that_exist() {
    let (page, tests) = (read("docs/paper.md"), files("tests/suite", "rs").concat());
    let is_test = |name: &&str| !name.contains("::") && name.matches('_').count() >= 3;
    let names = page.split('`').skip(1).step_by(2).filter(is_test).collect_vec();
    assert!(names.len() > 15);
    assert_eq!(names.into_iter().find(|name| !tests.contains(&format!("fn {name}("))), None);
}
