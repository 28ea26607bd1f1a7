//! The parametric star for separated variables, without products of polynomials.
//!
//! The constant arcs are closed once. From each source, a dynamic program then runs over the set
//! of variable arcs used and the last of them. That takes O(n³ + n·k²·2ᵏ + n²·k·2ᵏ) steps, which
//! is within the bound of Theorem 4.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Label, ParameterBox, Polynomial, Separated, VariableSet, WideSet, Widths};
use crate::algebra::{MinPlus, Monoid, Order, Semigroup, Semiring};
use crate::graph::Matrix;
use crate::number::{Field, Scalar, Scaled};
use crate::paths::kleene_star;
use crate::{Control, Result, limits};

/// The dynamic program tests a state against only so many others, to keep its step constant.
const RIVALS: usize = 64;

/// The star, and whether it is final. If not, some cycle is negative on part of the box: then
/// nothing is pruned, and the diagonal holds the cycles.
pub(super) fn star<Q: Field, T: Scaled<Q>>(
    graph: &Separated<T>,
    parameters: &ParameterBox<Q>,
    control: &Control,
) -> Result<(Matrix<Polynomial<Q>>, bool)> {
    if graph.variable_count() <= 64 {
        Program::<T, u64>::new(graph, parameters)?.run(parameters, control)
    } else {
        Program::<T, WideSet>::new(graph, parameters)?.run(parameters, control)
    }
}

struct VariableArc<T, V> {
    tail: usize,
    head: usize,
    variable: usize,
    weight: Label<T, V>,
}

struct Program<'a, T, V> {
    graph: &'a Separated<T>,
    constant: Matrix<MinPlus<T>>,
    arcs: Vec<VariableArc<T, V>>,
    /// Whether no cycle is negative anywhere on the box, so that its order may drop paths.
    prunes: bool,
}

impl<'a, T: Scalar, V: VariableSet> Program<'a, T, V> {
    fn new<Q: Field>(graph: &'a Separated<T>, parameters: &ParameterBox<Q>) -> Result<Self> {
        let closure = |with_variables: bool| {
            let mut matrix = Matrix::<MinPlus<T>>::zero(graph.node_count())?;
            for (arc, head) in
                graph.arcs().filter(|(arc, _)| with_variables || arc.variable.is_none())
            {
                let entry = &mut matrix[(arc.tail.index(), head.index())];
                *entry = entry.oplus(&arc.lowest.clone().into());
            }
            kleene_star(&matrix)
        };
        let prunes = parameters.iter().all(|(_, interval)| interval.lower().is_some())
            && (graph.arcs().all(|(arc, _)| arc.lowest >= T::neutral()) || closure(true).is_ok());
        let arcs = graph.arcs().filter_map(|(arc, head)| {
            Some(VariableArc {
                tail: arc.tail.index(),
                head: head.index(),
                variable: arc.variable? as usize,
                weight: arc.label(),
            })
        });
        Ok(Self { graph, constant: closure(false)?, arcs: arcs.collect(), prunes })
    }

    fn run<Q: Field>(
        &self,
        parameters: &ParameterBox<Q>,
        control: &Control,
    ) -> Result<(Matrix<Polynomial<Q>>, bool)>
    where
        T: Scaled<Q>,
    {
        let (size, origins) = (self.graph.node_count(), parameters.origins());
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
                Ok(self.paths(source, end, &states).into_iter().map(term).collect())
            };
            (0..size).map(entry).collect()
        };
        let rows: Vec<_> = (0..size).into_par_iter().map(row).collect::<Result<_>>()?;
        Ok((Matrix::from_rows(rows)?, self.prunes))
    }

    /// `label`, continued along the best constant path between two nodes.
    fn continued(&self, label: &Label<T, V>, from: usize, to: usize) -> Option<Label<T, V>> {
        Some(Label {
            lowest: label.lowest.plus(self.constant[(from, to)].finite()?),
            variables: label.variables.clone(),
        })
    }

    /// For each variable arc, the paths from `source` that end with it.
    fn states(&self, source: usize, control: &Control) -> Result<Vec<Vec<Label<T, V>>>> {
        let mut states = vec![Vec::new(); self.arcs.len()];
        let (mut layer, mut count) = (vec![(source, Label::<T, V>::neutral())], 0);
        while !layer.is_empty() {
            let mut next: FxHashMap<(usize, V), T> = FxHashMap::default();
            for (end, label) in &layer {
                control.advance(1)?;
                for (last, arc) in self
                    .arcs
                    .iter()
                    .enumerate()
                    .filter(|(_, arc)| !label.variables.contains(arc.variable))
                {
                    let Some(before) = self.continued(label, *end, arc.tail) else { continue };
                    let longer = before.plus(&arc.weight);
                    if !(self.prunes && self.is_beaten(&longer, source, arc.head, &states[last])) {
                        let best = next
                            .entry((last, longer.variables))
                            .or_insert_with(|| longer.lowest.clone());
                        *best = longer.lowest.min(best.clone());
                    }
                }
                limits::check(
                    "the number of incomparable paths from one node",
                    count + next.len(),
                    50 * limits::TERMS,
                )?;
            }
            count += next.len();
            let mut next: Vec<_> = next
                .into_iter()
                .map(|((last, variables), lowest)| (last, Label { lowest, variables }))
                .collect();
            next.sort_by(|a, b| a.1.lowest.cmp(&b.1.lowest));
            layer.clear();
            for (last, label) in next {
                states[last].push(label.clone());
                layer.push((self.arcs[last].head, label));
            }
        }
        Ok(states)
    }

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

    fn paths(&self, source: usize, end: usize, states: &[Vec<Label<T, V>>]) -> Vec<Label<T, V>> {
        let mut paths = Vec::from_iter(self.continued(&Label::neutral(), source, end));
        for (arc, labels) in self.arcs.iter().zip(states) {
            paths.extend(labels.iter().filter_map(|label| self.continued(label, arc.head, end)));
        }
        if self.prunes { minimal(paths, &self.graph.widths) } else { paths }
    }
}

/// The labels that no other one beats, by whichever method takes fewer steps.
fn minimal<T: Scalar, V: VariableSet>(
    mut labels: Vec<Label<T, V>>,
    widths: &Widths<T>,
) -> Vec<Label<T, V>> {
    let k = widths.0.len();
    if k <= 24 && labels.len().pow(2) > 16 * (k << k) {
        return minimal_by_table(labels, widths);
    }
    labels.sort_unstable_by(|a, b| a.lowest.cmp(&b.lowest));
    let mut kept: Vec<Label<T, V>> = Vec::new();
    for label in labels {
        if !kept.iter().any(|other| widths.at_most(other, &label)) {
            kept.retain(|other| !widths.at_most(&label, other));
            kept.push(label);
        }
    }
    kept
}

/// In O(k·2ᵏ): `rival[S]` becomes the least value of a label with another set than S, at the
/// corner where just the variables in S are low.
fn minimal_by_table<T: Scalar, V: VariableSet>(
    mut labels: Vec<Label<T, V>>,
    widths: &Widths<T>,
) -> Vec<Label<T, V>> {
    let place = |label: &Label<T, V>| label.variables.word(0) as usize;
    let mut own = vec![MinPlus::Infinity; 1 << widths.0.len()];
    for label in &labels {
        own[place(label)] = own[place(label)].oplus(&label.lowest.clone().into());
    }
    let mut rival = vec![MinPlus::<T>::Infinity; own.len()];
    for (bit, width) in widths.0.iter().enumerate() {
        let width = width.clone().map_or(MinPlus::Infinity, MinPlus::Finite);
        for without in (0..own.len()).filter(|set| set >> bit & 1 == 0) {
            let with = without | 1 << bit;
            let [lacking, having] = [without, with].map(|set| own[set].oplus(&rival[set]));
            rival[with] = rival[with].oplus(&lacking);
            rival[without] = rival[without].oplus(&having.odot(&width));
        }
    }
    labels.retain(|label| MinPlus::Finite(label.lowest.clone()) < rival[place(label)]);
    labels
}
