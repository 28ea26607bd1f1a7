//! Deciding the same cells in each way.

use tropath::number::Field;
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;
use tropath::regions::Cell;

use crate::Outcome;
use crate::instances::mitte;
use crate::measure::timed;

fn by_simplex<Q: Field>(systems: &[System]) -> (Vec<bool>, f64) {
    let systems: Vec<System<Q>> = systems.iter().map(System::convert).collect();
    timed(|| {
        systems
            .iter()
            .map(|system| system.solve().is_ok_and(|answer| !answer.is_feasible()))
            .collect()
    })
}

/// The box, and each inequality of Lemma 8 that has a variable, even if the box implies it.
fn rows_of(network: &Network, cell: &Cell) -> System {
    let (mut system, distances) = (network.parameters().to_system(), cell.distances());
    let rows = network.graph().arcs().iter().filter_map(|arc| {
        let [distance, rest] =
            [arc.tail(), arc.head()].map(|node| distances[node.index()].finite());
        Some(Constraint::at_most(distance?, &arc.weight().plus(rest?)))
    });
    system.extend(rows.filter(|row| !row.form().is_constant()));
    system
}

/// Twenty random trees and twenty regions, for each of the ten targets with the most trees.
pub(crate) fn decide() -> Outcome {
    let (network, unit) = mitte(42, 2)?;
    let (solver, mut targets) = (Solver::new(&network)?, Vec::from_iter(network.graph().nodes()));
    targets.sort_by_cached_key(|&target| solver.count_trees(target).ok());
    let mut cells = Vec::new();
    for &target in targets.iter().rev().take(10) {
        for tree in solver
            .sample_trees(target, 20, 0)?
            .chain(solver.regions(target)?.take(20).map(|cell| Ok(cell?.tree().clone())))
        {
            cells.push(solver.cell(&tree?)?);
        }
    }
    let systems: Vec<System> = cells.iter().map(|cell| rows_of(&network, cell)).collect();
    let rows = systems.iter().map(|system| system.constraints().len()).sum::<usize>() / cells.len();
    let (verdicts, seconds) = timed(|| cells.iter().map(Cell::is_empty).collect::<Vec<_>>());
    println!(
        "{} cells of {rows} rows on average, {} empty",
        cells.len(),
        verdicts.iter().filter(|&&is_empty| is_empty).count()
    );
    let results = [
        ("polytrope", (verdicts.clone(), seconds)),
        ("simplex on num-rational", by_simplex::<Rational>(&systems)),
        ("simplex on malachite", by_simplex::<malachite::Rational>(&systems)),
    ];
    for (name, (found, seconds)) in results {
        if found != verdicts {
            return Err("the deciders disagree".into());
        }
        println!("{name}: {:.2} D a cell", seconds / unit / cells.len() as f64);
    }
    Ok(())
}
