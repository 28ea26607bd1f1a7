//! Reading a large network, and deciding tall systems.

use std::process::Command;

use tropath::io::{Reader, parse_system};
use tropath::polyhedra::{Goal, check, check_optimum};

use crate::Outcome;
use crate::instances::data;
use crate::measure::{timed, unit};

pub(crate) fn read_sydney() -> Outcome {
    let Some(path) = data("tntp/Sydney_net.tntp") else { return Ok(()) };
    let (network, seconds) = timed(|| Reader::new().read(&path));
    println!("Sydney read in {seconds:.3} s: {:.1} D", seconds / unit(&network?));
    Ok(())
}

/// Both sides read the file, and optimise its objective.
pub(crate) fn tall_systems() -> Outcome {
    for name in ["samplelp_big.ine", "samplelp_big_dualinfeas.ine"] {
        let Some(path) = data(&format!("outside/ine/{name}")) else { return Ok(()) };
        let text = std::fs::read_to_string(&path)?;
        let slopes =
            text.split_once("maximize").ok_or("no objective")?.1.split_whitespace().skip(1).take(9);
        let goal = Goal::Maximize(
            itertools::join(slopes.zip(1..).map(|(slope, i)| format!("{slope}*x{i}")), "+")
                .parse()?,
        );
        let read = || parse_system(&std::fs::read_to_string(&path)?);
        let (decided, deciding) =
            timed(|| read().and_then(|system| Ok(check(&system, &system.solve()?))));
        let (optimized, optimizing) = timed(|| {
            read().and_then(|system| Ok(check_optimum(&system, &goal, &system.optimize(&goal)?)))
        });
        if !(decided? && optimized?) {
            return Err("a certificate does not check".into());
        }
        println!(
            "{name}, read and checked: decided in {deciding:.3} s, optimised in {optimizing:.3} s"
        );

        // cddlib writes its answer beside its input.
        let copy = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&copy, text)?;
        match timed(|| Command::new("scdd_gmp").arg(&copy).output()) {
            (Ok(_), peer_seconds) => println!(
                "  cddlib: {peer_seconds:.3} s; we are {:.1} and {:.1} times as fast",
                peer_seconds / deciding,
                peer_seconds / optimizing
            ),
            (Err(_), _) => println!("  cddlib's scdd_gmp is not installed"),
        }
    }
    Ok(())
}
