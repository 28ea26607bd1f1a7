//! Plain shapes: how the cost grows with the size, and how soon a long call stops.

#[path = "../../tests/suite/support/shapes.rs"]
mod plain;

use std::process::Command;
use std::time::Duration;

use itertools::iproduct;
use plain::{SHAPES, Shape, WEIGHTS, Weights};
use tropath::prelude::*;
use tropath::regions::Shaper;
use tropath::{Error, Result};

use crate::Outcome;
use crate::measure::{once, peak_megabytes, timed};

/// A call of the library, by the command that makes it.
type Question = (&'static str, fn(&Network, &Control) -> Result<()>);

/// Their answers are small for numbers, and for intervals where no node has a choice.
const SMALL: [Question; 7] = [
    ("trees --count", |network, control| {
        Solver::signed(network, control)?.count_trees("t").map(drop)
    }),
    ("regions --count", |network, control| {
        Solver::signed(network, control)?.count_regions("t").map(drop)
    }),
    ("regions", |network, control| {
        let mut shaper = Shaper::new(control);
        let mut regions = Solver::signed(network, control)?.regions("t")?;
        regions.try_for_each(|region| shaper.shape(&region?).map(drop))
    }),
    ("regions --estimate", |network, control| {
        Solver::signed(network, control)?.estimates("t", 3, 0).map(drop)
    }),
    ("routes", |network, control| {
        Trip::new(network, "s", "t", control)?.routes()?.try_for_each(|route| route.map(drop))
    }),
    ("routes --regret", |network, control| {
        Trip::new(network, "s", "t", control)?.least_regret().map(drop)
    }),
    ("domain", |network, control| network.domain(control).map(drop)),
];

const LARGE: [Question; 8] = [
    ("trees --count --ties all", |network, control| {
        Solver::signed(network, control)?.with_ties(Ties::All).count_trees("t").map(drop)
    }),
    ("trees --method traversal", |network, control| {
        Solver::signed(network, control)?.with_method(Method::Traversal).count_trees("t").map(drop)
    }),
    ("regions --probability", |network, control| {
        let mut regions = Solver::signed(network, control)?.regions("t")?;
        regions.try_for_each(|region| region?.probability(control).map(drop))
    }),
    ("routes --arcs", |network, control| Trip::new(network, "s", "t", control)?.arcs().map(drop)),
    ("routes --probability", |network, control| {
        Trip::new(network, "s", "t", control)?.probabilities().map(drop)
    }),
    ("distances", |network, control| Solver::signed(network, control)?.distances("t").map(drop)),
    ("star", |network, control| network.star(control).map(drop)),
    ("bounds", |network, control| {
        tropath::paper::Report::new(&Solver::signed(network, control)?, "t").map(drop)
    }),
];

/// Tells a process which one case it is to measure, so that the peak memory is that case's.
const CASE: &str = "TROPATH_PLAIN_CASE";

/// The most nodes whose intervals stay within the limit on variables, or else a large number.
fn nodes(shape: Shape, weights: Weights) -> usize {
    match (weights, shape) {
        (Weights::Intervals, Shape::Strip | Shape::Grid) => 1200,
        (Weights::Intervals, _) => 2400,
        _ => 100_000,
    }
}

/// For each question the worst ratios between a shape and one of a tenth of its size, from its text.
pub(crate) fn growth() -> Outcome {
    let shapes = iproduct!(SHAPES, WEIGHTS)
        .filter(|&(shape, weights)| weights != Weights::Intervals || shape.has_no_choice());
    let cases: Vec<_> = iproduct!(SMALL, shapes, [10, 1]).collect();
    if let Ok(case) = std::env::var(CASE) {
        let ((_, question), (shape, weights), divisor) = cases[case.parse::<usize>()?];
        let text = shape.text(weights, nodes(shape, weights) / divisor);
        let (answer, seconds) = timed(|| question(&text.parse()?, &Control::new()));
        answer?;
        eprintln!("{seconds} {}", peak_megabytes().unwrap_or(1));
        return Ok(());
    }
    let measure = |case: usize| -> Outcome<(f64, f64)> {
        let mut process = Command::new(std::env::current_exe()?);
        let report = process.args(std::env::args().skip(1)).env(CASE, case.to_string()).output()?;
        let report = String::from_utf8(report.stderr)?;
        let (seconds, megabytes) = report.trim().split_once(' ').ok_or("a case has failed")?;
        Ok((seconds.parse()?, megabytes.parse()?))
    };
    for (name, _) in SMALL {
        let (mut worst_time, mut worst_memory, mut slowest) = (0.0_f64, 0.0_f64, String::new());
        for case in (0..cases.len()).step_by(2).filter(|&case| cases[case].0.0 == name) {
            let (small, large) = (measure(case)?, measure(case + 1)?);
            if large.0 / small.0 > worst_time {
                worst_time = large.0 / small.0;
                slowest = format!("{:?} in {:.3} s", cases[case].1, large.0);
            }
            worst_memory = worst_memory.max(large.1 / small.1);
        }
        println!(
            "{name}: at most {worst_memory:.1} times the memory, and {worst_time:.1} times the time: {slowest}"
        );
    }
    Ok(())
}

/// For each question the longest that it runs on after a timeout.
pub(crate) fn stops() -> Outcome {
    let mut networks = Vec::new();
    for (shape, weights) in iproduct!(SHAPES, WEIGHTS) {
        // A star needs a dense matrix.
        let size = if weights == Weights::Intervals { nodes(shape, weights) } else { 4900 };
        networks.push(((shape, weights), shape.text(weights, size).parse::<Network>()?));
    }
    for (name, question) in SMALL.into_iter().chain(LARGE) {
        let (mut longest, mut slowest) = (0.0_f64, None);
        for ((case, network), timeout) in iproduct!(&networks, [0.05, 0.7]) {
            let control = Control::new().with_timeout(Duration::from_secs_f64(timeout));
            let (answer, seconds) = once(|| question(network, &control));
            if !matches!(answer, Err(Error::Stopped | Error::TooLarge { .. })) {
                answer?;
            }
            if seconds - timeout > longest {
                (longest, slowest) = (seconds - timeout, Some(case));
            }
        }
        println!("{name}: at most {longest:.3} s late: {slowest:?}");
    }
    Ok(())
}
