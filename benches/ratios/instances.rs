//! The road data under `TROPATH_DATA`, or generated grids in its place.

use std::path::PathBuf;

use serde_json::Value;
use tropath::io::Reader;
use tropath::paper::families;
use tropath::prelude::*;

use crate::{Outcome, measure};

/// Without the data, a benchmark that has no stand-in for it prints nothing.
pub(crate) fn data(name: &str) -> Option<PathBuf> {
    std::env::var_os("TROPATH_DATA").map(|folder| PathBuf::from(folder).join(name))
}

/// Berlin-Mitte-Center with k arcs that can take `factor` times as long, and its unit D.
pub(crate) fn mitte(k: usize, factor: i64) -> Outcome<(Network, f64)> {
    let (name, network) = match (data(""), format!("mitte-k{k}-x{factor}")) {
        (Some(data), name) => {
            (name.clone(), Reader::new().read(data.join(format!("cases/{name}.csv")))?)
        }
        // A grid has far more trees than a city, so it gets half the variables.
        (None, name) => (format!("a grid in place of {name}"), widened_grid(k / 2, factor)?),
    };
    let unit = measure::unit(&network);
    println!("{name}: D = {:.1} µs", unit * 1e6);
    Ok((network, unit))
}

fn widened_grid(k: usize, factor: i64) -> Outcome<Network> {
    let mut network = families::grid(19, 19, k, 0)?;
    for (variable, interval) in network.parameters().clone().iter() {
        let upper = interval.lower().map(|lower| lower * Rational::from_integer(factor.into()));
        network.set_interval(variable.clone(), Interval::new(interval.lower().cloned(), upper)?)?;
    }
    Ok(network)
}

/// Hands over each network's name, and its ten draws of ten doubled arcs with their targets.
pub(crate) fn for_each_road(
    mut take: impl FnMut(&str, Vec<(Network, String)>) -> Outcome,
) -> Outcome {
    let Some(data) = data("") else {
        for side in [20, 60, 180] {
            let draw = |seed| Ok((families::grid(side, side, 10, seed)?, "t".into()));
            take(&format!("grid {side} x {side}"), (0..10).map(draw).collect::<Outcome<_>>()?)?;
        }
        return Ok(());
    };
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let lines = std::fs::read_to_string(data.join("cases/roads.jsonl"))?;
    let draws: Vec<Value> = lines.lines().map(str::parse).collect::<Result<_, _>>()?;
    for draws in draws.chunk_by(|a, b| a["net"] == b["net"]) {
        let name = text(&draws[0]["net"]);
        let roads = Reader::new().without_zones().read(data.join("tntp").join(&name))?;
        let varied = |draw: &Value| {
            let mut changes = Network::new();
            for arc in draw["vary"].as_array().into_iter().flatten() {
                let interval = format!("[{}, {}]", text(&arc[2]), text(&arc[3])).parse()?;
                changes.add_interval_arc(text(&arc[0]), text(&arc[1]), interval);
            }
            Ok((roads.varied(&changes)?, text(&draw["target"])))
        };
        take(
            name.trim_end_matches("_net.tntp"),
            draws.iter().map(varied).collect::<Outcome<_>>()?,
        )?;
    }
    Ok(())
}

/// The rows of a table in the data, after its header; none without the data.
pub(crate) fn rows(name: &str) -> Outcome<Vec<Vec<String>>> {
    let text = data(name).map(std::fs::read_to_string).transpose()?.unwrap_or_default();
    Ok(text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect())
}
