//! Regions toward all targets, as a user gets them: with facets, printed, or counted.

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Duration;

use tropath::prelude::*;
use tropath::regions::Shaper;

use crate::Outcome;
use crate::instances::{mitte, rows};
use crate::measure::{once, timed};

/// From the network to each region with its facets and an interior point.
pub(crate) fn shapes(k: usize) -> Outcome {
    let (network, unit) = mitte(k, 2)?;
    for (name, most, is_lent) in [
        ("lent by a Shaper", usize::MAX, true),
        ("owned, the first 200 of each target", 200, false),
    ] {
        let (count, seconds) = timed(|| {
            let (solver, control, mut counts) =
                (Solver::new(&network)?, Control::new(), Vec::new());
            let work = |target| {
                let mut shaper = Shaper::new(&control);
                solver.regions(target)?.take(most).try_fold(0, |count, cell| {
                    if is_lent {
                        _ = black_box(shaper.shape(&cell?)?)
                    } else {
                        drop(black_box(cell?.shape(&control)?))
                    }
                    Ok(count + 1)
                })
            };
            solver.for_each_target(work, |_, count| counts.push(count));
            counts.into_iter().sum::<tropath::Result<u32>>()
        });
        let count = count?;
        println!(
            "{name}: {count} regions in {seconds:.3} s: {:.2} D each",
            seconds / unit / f64::from(count)
        );
    }
    Ok(())
}

/// The whole command, into a pipe that is read.
pub(crate) fn printed() -> Outcome {
    let program = &built_command()?;
    let ((network, unit), file) =
        (mitte(25, 2)?, std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("printed.txt"));
    std::fs::write(&file, network.to_string())?;
    let solver = Solver::new(&network)?;
    let count: f64 = network
        .graph()
        .nodes()
        .map(|target| solver.count_regions(target))
        .sum::<tropath::Result<BigUint>>()?
        .to_string()
        .parse()?;
    for flags in ["--format text", "--format json --compact", "--format json"] {
        let (bytes, seconds) = timed(|| -> Outcome<u64> {
            let mut child = Command::new(program)
                .arg("regions")
                .arg(&file)
                .arg("--all-targets")
                .args(flags.split(' '))
                .stdout(Stdio::piped())
                .spawn()?;
            let bytes =
                std::io::copy(&mut child.stdout.take().ok_or("no pipe")?, &mut std::io::sink())?;
            Ok(child.wait()?.success().then_some(bytes).ok_or("the command failed")?)
        });
        println!(
            "{flags}: {} MB in {seconds:.2} s: {:.2} D a region",
            bytes? / 1_000_000,
            seconds / unit / count
        );
    }
    Ok(())
}

/// For ten minutes at most. Targets that take long wait until the others are done.
pub(crate) fn count(factor: i64) -> Outcome {
    let (network, unit) = mitte(42, factor)?;
    let (solver, mut counts) = (Solver::new(&network)?, vec![None; network.graph().node_count()]);
    let ((), seconds) = once(|| {
        let whole = Control::new().with_timeout(Duration::from_secs(600));
        for patience in [Some(Duration::from_secs(4)), None] {
            let known = counts.clone();
            let work = |target: tropath::graph::NodeId| {
                let control = patience
                    .filter(|_| !whole.is_stopped())
                    .map_or(whole.clone(), |timeout| Control::new().with_timeout(timeout));
                known[target.index()]
                    .clone()
                    .or_else(|| solver.clone().with_control(control).count_regions(target).ok())
            };
            solver.for_each_target(work, |target, count| counts[target.index()] = count);
        }
    });
    for row in rows(&format!("cases/mitte-k42-x{factor}.expected.csv"))?
        .iter()
        .filter(|row| !row[2].is_empty())
    {
        let count = &counts[network.graph().node(&row[0])?.index()];
        if count.as_ref().is_some_and(|count| count.to_string() != row[2]) {
            return Err("a count is wrong".into());
        }
    }
    let (done, sum) = (counts.iter().flatten().count(), counts.iter().flatten().sum::<BigUint>());
    println!(
        "{sum} regions of {done} targets out of {}, in {seconds:.2} s: {:.0} D in all",
        counts.len(),
        seconds / unit
    );
    Ok(())
}

/// Builds the command, which Cargo does not do for the benchmarks of another package.
pub(crate) fn built_command() -> Outcome<std::path::PathBuf> {
    let cargo = std::process::Command::new(env!("CARGO"))
        .args(["build", "--workspace", "--bins", "--profile=bench", "--message-format=json"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    for line in String::from_utf8(cargo.stdout)?.lines() {
        if let Some(path) = serde_json::from_str::<serde_json::Value>(line)?["executable"].as_str()
        {
            return Ok(path.into());
        }
    }
    Err(String::from_utf8_lossy(&cargo.stderr).into())
}
