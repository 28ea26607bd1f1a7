//! Eigenvalues beside the least cycle ratio, and determinants beside assignment crates.

use tropath::algebra::Convention;
use tropath::cycles::least_cycle_ratio;
use tropath::io::Reader;
use tropath::prelude::*;
use tropath::spectral::spectrum;

use crate::Outcome;
use crate::factors::mixed;
use crate::instances::{data, rows};
use crate::measure::{median, paired, timed};

pub(crate) fn eigenvalues() -> Outcome {
    let (mut ratios, control) = (Vec::new(), Control::new());
    for row in rows("outside/cycles/ratios.csv")? {
        let bytes = std::fs::read(data(&format!("outside/cycles/{}", row[0])).ok_or("no data")?)?;
        let (graph, _) = Reader::new().parse_costs(&bytes, &["c1", "c2"])?;
        let timed_arcs = graph.map(|weights| [weights[0].clone(), weights[1].clone()]);
        let matrix = graph.map(|weights| weights[0].clone());
        let ours = || spectrum(&matrix, Convention::MinPlus, &control);
        if !ours()?.check(&matrix) {
            return Err("a certificate is wrong".into());
        }
        let (ours, ratio) = paired(ours, || least_cycle_ratio(&timed_arcs, &control));
        ratios.push((ours / ratio, row[0].clone()));
    }
    ratios.sort_by(|a, b| b.0.total_cmp(&a.0));
    if !ratios.is_empty() {
        let median = median(ratios.iter().map(|(ratio, _)| *ratio).collect());
        println!(
            "median {median:.2} times the least cycle ratio; the worst are {:.2?}",
            &ratios[..5]
        );
    }
    Ok(())
}

pub(crate) fn determinants() -> Outcome {
    const SIZE: usize = 1000;
    type Entry = fn(usize, usize) -> usize;
    let kinds: [(&str, Entry); 4] = [
        ("up to 10⁶", |u, v| mixed(u * SIZE + v) % 1_000_000),
        ("up to 100", |u, v| mixed(u * SIZE + v) % 100),
        ("distances in a square", |u, v| {
            let gap = |axis: usize| {
                (mixed(4 * u + axis) % 10_000).abs_diff(mixed(4 * v + 2 + axis) % 10_000)
            };
            (gap(0).pow(2) + gap(1).pow(2)).isqrt()
        }),
        ("row times column", |u, v| u * v),
    ];
    for (name, entry) in kinds {
        let matrix = Matrix::from_fn(SIZE, |u, v| MinPlus::Finite(entry(u, v) as i64))?;
        let floats = lapjv::Matrix::from_shape_fn((SIZE, SIZE), |(u, v)| entry(u, v) as f64);
        let list: Vec<f64> = floats.iter().copied().collect();
        let (best, ours) = timed(|| matrix.determinant(&Control::new()));
        let (assignment, by_lapjv) = timed(|| lapjv::lapjv(&floats));
        let (_, by_lsap) = timed(|| lsap::solve(SIZE, SIZE, &list, false).is_ok());
        if best?.value().map(ToString::to_string)
            != Some(lapjv::cost(&floats, &assignment?.0).to_string())
        {
            return Err("the determinants differ".into());
        }
        println!(
            "{name}: {:.0} ms; {:.2} times as long as lapjv, and {:.2} as lsap",
            ours * 1e3,
            ours / by_lapjv,
            ours / by_lsap
        );
    }
    Ok(())
}
