//! The parametric star for separated variables, without products of polynomials.
//!
//! The constant arcs are closed once. From each source, a dynamic program then runs over the set
//! of variable arcs used and the last of them. That takes O(n³ + n·k²·2ᵏ + n²·k·2ᵏ) steps, which
//! is within the bound of Theorem 4; see `docs/algorithms.md`, "The parametric star".
//!
//! Invariant: layer i holds paths with i variable arcs that end with one. Of those with the same set
//! of variables and the same last arc, it keeps only the shortest.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::antichain::BoxOrder;
use super::{Label, ParameterBox, Polynomial, Separated, VariableSet, WideSet};
use crate::algebra::{MinPlus, Monoid, Order, Semigroup, Semiring};
use crate::closure::kleene_star_with;
use crate::graph::Matrix;
use crate::number::{Field, Scalar};
use crate::{Control, Result, limits};

/// The dynamic program tests a state against only so many others, to keep its step constant.
const RIVALS: usize = 64;

/// The terms that matter on the box. The diagonal holds the cycles that can be negative.
pub(super) fn star<Q: Field, T: Scalar>(
    graph: &Separated<T>,
    parameters: &ParameterBox<Q>,
    control: &Control,
) -> Result<Matrix<Polynomial<Q>>> {
    if graph.variable_count() <= 64 {
        SubsetProgram::<T, u64>::new(graph, parameters, control)?.run(parameters, control)
    } else {
        SubsetProgram::<T, WideSet>::new(graph, parameters, control)?.run(parameters, control)
    }
}

/// An arc whose weight has a variable.
struct VariableArc<T, V> {
    tail: usize,
    head: usize,
    variable: usize,
    weight: Label<T, V>,
}

/// The dynamic program over sets of variable arcs: what all sources share.
struct SubsetProgram<'a, T, V> {
    graph: &'a Separated<T>,
    /// The distances along constant arcs alone.
    constant_star: Matrix<MinPlus<T>>,
    arcs: Vec<VariableArc<T, V>>,
    order: BoxOrder<T, V>,
    /// Whether no cycle is negative anywhere on the box, so that its order may drop states.
    prunes: bool,
}

impl<'a, T: Scalar, V: VariableSet> SubsetProgram<'a, T, V> {
    fn new<Q: Field>(
        graph: &'a Separated<T>,
        parameters: &ParameterBox<Q>,
        control: &Control,
    ) -> Result<Self> {
        // The star with each variable at its origin, or without the variable arcs.
        let closure = |with_variables: bool| {
            let mut matrix =
                Matrix::from_fn_with(graph.node_count(), |_, _| MinPlus::<T>::Infinity, control)?;
            for (arc, head) in graph.arcs() {
                if !with_variables && arc.weight.variable.is_some() {
                    continue;
                }
                let entry = &mut matrix[(arc.far.index(), head.index())];
                *entry = entry.oplus(&arc.weight.lowest.clone().into());
            }
            kleene_star_with(&matrix, control)
        };
        let prunes = parameters.iter().all(|(_, interval)| interval.lower().is_some())
            && (graph.arcs().all(|(arc, _)| arc.weight.lowest >= T::neutral())
                || closure(true).is_ok());
        let arcs = graph.arcs().filter_map(|(arc, head)| {
            Some(VariableArc {
                tail: arc.far.index(),
                head: head.index(),
                variable: arc.weight.variable? as usize,
                weight: graph.label(arc),
            })
        });
        let order = BoxOrder::new(&graph.widths, parameters);
        Ok(Self { graph, constant_star: closure(false)?, arcs: arcs.collect(), order, prunes })
    }

    /// The star, with a task for each row.
    fn run<Q: Field>(
        &self,
        parameters: &ParameterBox<Q>,
        control: &Control,
    ) -> Result<Matrix<Polynomial<Q>>> {
        let size = self.graph.node_count();
        let origins = parameters.origins();
        let term = |label: Label<T, V>| {
            self.graph.to_affine(
                &origins,
                &label.lowest,
                label.variables.members().map(|variable| (variable, true)),
            )
        };
        let row = |source| -> Result<Vec<Polynomial<Q>>> {
            let states = self.states(source, control)?;
            let entry = |end| {
                control.advance(1)?;
                Ok(self.paths(source, end, &states, control)?.into_iter().map(term).collect())
            };
            (0..size).map(entry).collect()
        };
        let rows: Vec<_> = (0..size).into_par_iter().map(row).collect::<Result<_>>()?;
        let mut entries = rows.into_iter().flatten();
        Matrix::from_fn_with(size, |_, _| entries.next().expect("each row is full"), control)
    }

    /// `label`, continued along the best constant path between two nodes.
    fn continued(&self, label: &Label<T, V>, from: usize, to: usize) -> Option<Label<T, V>> {
        Some(Label {
            lowest: label.lowest.plus(self.constant_star[(from, to)].finite()?),
            variables: label.variables.clone(),
        })
    }

    /// For each variable arc, the paths from `source` that end with it.
    fn states(&self, source: usize, control: &Control) -> Result<Vec<Vec<Label<T, V>>>> {
        let mut states = vec![Vec::new(); self.arcs.len()];
        let mut state_count = 0;
        // Each path with the node at which it ends.
        let mut layer = vec![(source, Label::<T, V>::neutral())];
        while !layer.is_empty() {
            // Extend each path by constant arcs and one more variable arc.
            let mut shortest: FxHashMap<(usize, V), T> = FxHashMap::default();
            for (end, label) in &layer {
                control.advance(1)?;
                for (last, arc) in self.arcs.iter().enumerate() {
                    if label.variables.contains(arc.variable) {
                        continue;
                    }
                    let Some(before) = self.continued(label, *end, arc.tail) else { continue };
                    let longer = before.plus(&arc.weight);
                    if self.prunes && self.is_beaten(&longer, source, arc.head, &states[last]) {
                        continue;
                    }
                    let Label { lowest, variables } = longer;
                    let best = shortest.entry((last, variables)).or_insert_with(|| lowest.clone());
                    if lowest < *best {
                        *best = lowest;
                    }
                }
                limits::check(
                    "the number of incomparable paths from one node",
                    state_count + shortest.len(),
                    50 * limits::TERMS,
                )?;
            }
            state_count += shortest.len();

            // The short ones go first, since only the first states serve as rivals.
            let mut next: Vec<_> = shortest
                .into_iter()
                .map(|((last, variables), lowest)| (last, Label { lowest, variables }))
                .collect();
            next.sort_by(|(_, a), (_, b)| a.lowest.cmp(&b.lowest));
            layer.clear();
            for (last, label) in next {
                states[last].push(label.clone());
                layer.push((self.arcs[last].head, label));
            }
        }
        Ok(states)
    }

    /// Whether the constant path from `source` to `end`, or one of the first rivals, is at most
    /// `label` on the whole box.
    fn is_beaten(
        &self,
        label: &Label<T, V>,
        source: usize,
        end: usize,
        rivals: &[Label<T, V>],
    ) -> bool {
        let direct = self.continued(&Label::neutral(), source, end);
        direct
            .iter()
            .chain(rivals.iter().take(RIVALS))
            .any(|rival| self.graph.widths.at_most(rival, label))
    }

    /// The minimal paths from `source` to `end`, given the [`states`](Self::states) of that source.
    fn paths(
        &self,
        source: usize,
        end: usize,
        states: &[Vec<Label<T, V>>],
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        let mut paths = Vec::from_iter(self.continued(&Label::neutral(), source, end));
        for (arc, labels) in self.arcs.iter().zip(states) {
            paths.extend(labels.iter().filter_map(|label| self.continued(label, arc.head, end)));
        }
        self.order.minimal(paths, control)
    }
}
