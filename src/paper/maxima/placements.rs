//! The search over which arcs are variable.

use std::cell::Cell;
use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;

use super::cones::{Catalogue, Quantity};
use super::form::{Arcs, Form};
use super::search::Search;
use crate::control::Pace;
use crate::{Control, Result};

/// Placements are sorted in batches that grow to this size, so that witnesses come early and memory
/// stays small.
const LARGEST_BATCH: usize = 1 << 16;

/// Tries each set of k variable arcs, up to symmetry, and returns the greatest count. That is known
/// to lie between `record` and `bound`.
///
/// Each time that the record is beaten, `report` gets the variable arcs and what the constants must
/// satisfy for it.
pub(super) fn search(
    catalogue: &Catalogue,
    quantity: Quantity,
    k: usize,
    Range { start: record, end: bound }: Range<usize>,
    control: &Control,
    report: &mut dyn FnMut(Arcs, &[Form]) -> Result<()>,
) -> Result<usize> {
    let (graph, mut pace) = (catalogue.graph, Pace::new(control));
    let record = Cell::new(record);
    // Returns the placements that the budget did not settle.
    let mut round = |mut batch: Vec<(usize, Arcs)>, budget| {
        batch.sort_by_key(|&(groups, _)| Reverse(groups));
        let mut open = Vec::new();
        for (groups, variable) in batch {
            if record.get() >= groups.min(bound) {
                break;
            }
            let cones = catalogue.cones(quantity, variable, control)?;
            let mut improve = |around: &[usize]| {
                record.set(around.len());
                let sides = around.iter().flat_map(|&cone| &cones.sides[cone]).unique();
                report(variable, &sides.map(|&side| cones.forms[side]).collect_vec())
            };
            if !Search::run(&cones, graph.arcs.len(), record.get(), budget, control, &mut improve)?
            {
                open.push((groups, variable));
            }
        }
        Result::<_>::Ok(open)
    };

    let mut placements = (0..graph.arcs.len()).combinations(k).peekable();
    let (mut size, mut open) = (4, Vec::new());
    while record.get() < bound && placements.peek().is_some() {
        size = LARGEST_BATCH.min(4 * size);
        let mut batch = Vec::new();
        while batch.len() < size
            && let Some(arcs) = placements.next()
        {
            pace.advance(1)?;
            let variable: Arcs = arcs.iter().map(|arc| 1 << arc).sum();
            if graph.is_least(|arc| variable >> arc & 1 == 0) {
                control.advance(1)?;
                batch.push((catalogue.count_groups(quantity, variable), variable));
            }
        }
        open.extend(round(batch, 1)?);
    }
    // A placement is quick to rule out once the record is high, so none gets much time before all
    // have had a little.
    let mut budget = 1_usize;
    while !open.is_empty() {
        budget = budget.saturating_mul(16);
        open = round(open, budget)?;
    }
    Ok(record.get())
}
