//! Other tools' files that can pass for a list of arcs, though they mean something else.
//!
//! No mark gives these away for sure. So a file that reads gets a warning; one that does not gets
//! this as its error, in place of a hint that would lead astray.

use itertools::Itertools;

use super::syntax::cells::{content, inside, is_comment};
use super::syntax::notation::{is_natural, is_number};
use crate::lines::Source;

/// The guesses look at this many lines.
const SAMPLE: usize = 200;

/// The line that shows a resemblance, and what to say.
pub(super) fn resemblance(source: Source) -> Option<(usize, String)> {
    let source = source.clipped();
    let sample = content(source).take(SAMPLE).collect_vec();
    let &(line, _) = sample.first()?;
    let formats = [
        (
            is_lgl(source, &sample),
            "the LGL format, where a comment names the tail of the arcs below it",
        ),
        (
            sample.iter().take(2).all(|(_, line)| line.contains(['│', '─', '┃', '━'])),
            "a table that is drawn with lines",
        ),
        (is_sparse_print(&sample), "SciPy's print of a sparse matrix"),
        (is_adjacency_list(&sample), "an adjacency list"),
        (is_transducer(source, &sample), "OpenFst's text format"),
    ];
    if let Some((_, format)) = formats.into_iter().find(|(applies, _)| *applies) {
        let advice = "which is not read as such; write a line `FROM TO WEIGHT` for each arc";
        return Some((line, format!("this looks like {format}, {advice}")));
    }
    let mut comments = source.lines().take_while(|(_, line)| is_comment(line));
    if let Some((line, _)) = comments.find(|(_, line)| words(line).starts_with(&["%", "bip"])) {
        let doubt = "KONECT's `bip` says that the two columns number different nodes, but here \
             equal numbers are one node; give the two sides different names";
        return Some((line, doubt.into()));
    }
    starts_with_counts(source, &sample).then(|| {
        let doubt = "this looks like the counts of nodes and arcs, and not like an arc; if so, \
             start the line with `#`";
        (line, doubt.into())
    })
}

/// The first few.
fn words(line: &str) -> Vec<&str> {
    let words = line.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
    words.filter(|word| !word.is_empty()).take(8).collect()
}

/// `# a`, and below it a line `b 2` for each arc from `a`.
fn is_lgl(source: Source, sample: &[(usize, &str)]) -> bool {
    let lines = source.lines().map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let lines = lines.take(SAMPLE).collect_vec();
    let comments = lines.iter().filter_map(|line| line.strip_prefix('#')).map(words).collect_vec();
    let is_entry = |line: &str| match line.split_whitespace().collect_vec()[..] {
        [head] => !head.contains([',', ';', '|']) && !head.eq_ignore_ascii_case("matrix"),
        [_, weight] => is_number(weight),
        _ => false,
    };
    lines.first().is_some_and(|first| first.starts_with('#'))
        && comments.iter().all(|comment| comment.len() == 1)
        && (comments.len() > 1 || comments[0][0].chars().count() == 1 || is_natural(comments[0][0]))
        && sample.iter().all(|(_, line)| is_entry(line))
}

/// `(0, 1) 4.0`, perhaps below a few lines that describe the matrix.
fn is_sparse_print(sample: &[(usize, &str)]) -> bool {
    let is_entry = |line: &str| {
        let Some((place, value)) = line.trim().rsplit_once(char::is_whitespace) else {
            return false;
        };
        let indices = inside(place.trim(), '(', ')').map(words).unwrap_or_default();
        is_number(value) && indices.len() == 2 && indices.into_iter().all(is_natural)
    };
    sample.iter().take(5).any(|(_, line)| is_entry(line))
}

/// `0 1:4 2:7`, or `0: 1 2`.
fn is_adjacency_list(sample: &[(usize, &str)]) -> bool {
    let is_neighbour =
        |word: &&str| word.split_once(':').is_some_and(|(_, weight)| is_number(weight));
    let has_weighted_neighbours = |line: &str| match &words(line)[..] {
        [tail, heads @ ..] => !is_neighbour(tail) && heads.iter().all(is_neighbour),
        [] => true,
    };
    let has_colon = |line: &str| words(line).first().is_some_and(|tail| tail.ends_with(':'));
    let lines = || sample.iter().map(|(_, line)| *line);
    lines().all(has_colon)
        || (lines().all(has_weighted_neighbours) && lines().any(|line| words(line).len() > 1))
}

/// Lines `FROM TO INPUT [OUTPUT] [WEIGHT]`, and `STATE [WEIGHT]` for the final states.
fn is_transducer(source: Source, sample: &[(usize, &str)]) -> bool {
    let is_label = |word: &str| word.chars().all(|c| c.is_alphanumeric() || "<>_'#".contains(c));
    let mut has_labels = false;
    let mut has_words = false;
    let mut has_final_state = false;
    let mut has_final_weight = false;
    // Otherwise it is as much a list of arcs with two weights, one of which lacks them.
    let mut has_clear_labels = false;
    let last = (sample.len() == SAMPLE && sample.iter().all(|(_, line)| words(line).len() != 3))
        .then(|| content(source).last())
        .flatten();
    for (place, (_, line)) in sample.iter().chain(&last).enumerate() {
        match line.split_whitespace().take(6).collect_vec()[..] {
            [state] if is_natural(state) && place > 0 => has_final_state = true,
            [state, weight] if is_natural(state) && is_number(weight) && place > 0 => {
                has_final_weight = true;
            }
            [from, to, input, ref rest @ ..]
                if is_natural(from) && is_natural(to) && is_label(input) =>
            {
                has_clear_labels |= rest.len() == 2 || (rest.len() == 1 && !is_number(input));
                match *rest {
                    [] => {}
                    [last] if is_label(last) || is_number(last) => has_labels = true,
                    [output, weight] if is_label(output) && is_number(weight) => {
                        has_labels = true;
                        has_words |= !is_number(input) && !is_number(output);
                    }
                    _ => return false,
                }
            }
            _ => return false,
        }
    }
    has_words || (has_labels && has_final_state) || (has_clear_labels && has_final_weight)
}

/// `4 3` above three arcs among four nodes; LightGraphs' `4,3,d,graph`; or `4 4 3`, as in a
/// MatrixMarket file without its banner.
fn starts_with_counts(source: Source, sample: &[(usize, &str)]) -> bool {
    let [(_, first), arcs @ ..] = sample else { return false };
    let (nodes, count) = match words(first)[..] {
        [nodes, count] | [nodes, count, "d" | "u", _, ..] => (nodes, count),
        [nodes, columns, count] if nodes == columns && count != "1" => (nodes, count),
        _ => return false,
    };
    let (Ok(nodes), Ok(count)) = (nodes.parse::<usize>(), count.parse::<usize>()) else {
        return false;
    };
    let is_arc = |(_, line): &(usize, &str)| {
        let ends = words(line).into_iter().take(2);
        ends.filter(|end| end.parse().is_ok_and(|node: usize| node <= nodes)).count() == 2
    };
    !arcs.is_empty() && arcs.iter().all(is_arc) && content(source).skip(1).count() == count
}
