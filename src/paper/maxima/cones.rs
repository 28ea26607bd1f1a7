//! For each spanning tree, the open cone of constant weights on which it counts.

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::MOST_NODES;
use super::form::{Arcs, Form};
use crate::control::Pace;
use crate::paper::complete_graph::CompleteGraph;
use crate::{Control, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quantity {
    Trees,
    Regions,
}

/// The place of a form in [`Cones::forms`]. Flipping the last bit gives its opposite.
pub(super) type Side = usize;

/// The cones for one choice of the variable arcs.
#[derive(Debug, Default)]
pub(super) struct Cones {
    pub(super) forms: Vec<Form>,
    /// The sides whose intersection each cone is.
    pub(super) sides: Vec<Vec<Side>>,
    /// For each side, the cones that have it.
    pub(super) within: Vec<Vec<usize>>,
    /// Runs of cones, no two of which meet.
    pub(super) groups: Vec<Range<usize>>,
    pub(super) group_of: Vec<usize>,
}

impl Cones {
    /// The cones that hold these weights.
    pub(super) fn around(&self, weights: &[i64]) -> Vec<usize> {
        let holds = self.forms.iter().map(|form| form.margin(weights) > 0).collect_vec();
        self.sides.iter().positions(|sides| sides.iter().all(|&side| holds[side])).collect()
    }
}

/// The spanning trees and the cycles of a complete graph.
#[derive(Debug)]
pub(super) struct Catalogue<'a> {
    pub(super) graph: &'a CompleteGraph,
    /// For each tree, each node's path to the target.
    trees: Vec<Vec<Vec<u8>>>,
    /// For each simple cycle, the arc along each of its steps and the arc against it, if any.
    cycles: Vec<Vec<(Arcs, Arcs)>>,
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(graph: &'a CompleteGraph) -> Self {
        let n = graph.nodes;
        let arc = |tail, head| if tail == 0 { 0 } else { 1 << graph.place(tail, head) };
        let paths = |next: Vec<usize>| {
            let path = |mut node: usize| {
                let mut arcs = Vec::new();
                while node != 0 && arcs.len() < n {
                    arcs.push(graph.place(node, next[node - 1]) as u8);
                    node = next[node - 1];
                }
                (node == 0).then_some(arcs)
            };
            (0..n).map(path).collect()
        };
        let choices = (1..n).map(|tail| (0..n).filter(move |&head| head != tail));
        let cycles = (2..=n)
            .flat_map(|length| (0..n).permutations(length))
            .filter(|nodes| nodes.iter().min() == nodes.first())
            .map(|nodes| {
                let steps = nodes.into_iter().circular_tuple_windows();
                steps.map(|(from, to)| (arc(from, to), arc(to, from))).collect()
            });
        Self {
            graph,
            trees: choices.multi_cartesian_product().filter_map(paths).collect(),
            cycles: cycles.collect(),
        }
    }

    /// A bound on the count that takes no forms.
    pub(super) fn count_groups(&self, quantity: Quantity, variable: Arcs) -> usize {
        let groups = self.trees.iter().map(|paths| group(quantity, paths, variable));
        groups.collect::<FxHashSet<_>>().len()
    }

    pub(super) fn cones(
        &self,
        quantity: Quantity,
        variable: Arcs,
        control: &Control,
    ) -> Result<Cones> {
        let (mut groups, mut pace) = (BTreeMap::<_, Vec<_>>::new(), Pace::new(control));
        for paths in &self.trees {
            pace.advance(1)?;
            let sets = paths.iter().map(|path| path.iter().map(|arc| 1 << arc).sum()).collect_vec();
            let forms = match quantity {
                Quantity::Trees => self.unbeaten(&sets, variable),
                Quantity::Regions => self.optimal_somewhere(&sets, variable),
            };
            if let Some(forms) = irredundant(forms) {
                groups.entry(group(quantity, paths, variable)).or_default().push(forms);
            }
        }

        let (mut cones, mut places) = (Cones::default(), FxHashMap::default());
        for group in groups.into_values() {
            let start = cones.sides.len();
            for forms in group {
                pace.advance(1)?;
                for &form in &forms {
                    for own in [form, form.opposite()] {
                        places.entry(own).or_insert_with(|| {
                            cones.forms.push(own);
                            cones.within.push(Vec::new());
                            cones.forms.len() - 1
                        });
                    }
                    cones.within[places[&form]].push(cones.sides.len());
                }
                cones.sides.push(forms.iter().map(|form| places[form]).collect());
                cones.group_of.push(cones.groups.len());
            }
            cones.groups.push(start..cones.sides.len());
        }
        Ok(cones)
    }

    /// A detour with a variable that the tree's path lacks is longer somewhere. Any other must have
    /// the greater constant.
    fn unbeaten(&self, paths: &[Arcs], variable: Arcs) -> Vec<Form> {
        let sides = self.graph.arcs.iter().enumerate();
        sides
            .map(|(arc, &(tail, head))| (1 << arc | paths[head], paths[tail]))
            .filter(|(detour, own)| detour & variable & !own == 0)
            .map(|(detour, own)| Form::new(detour & !variable, own & !variable))
            .collect()
    }

    /// The potentials of a point inside the region satisfy a system of differences, so all cycles
    /// must be positive that run along constant arcs and against the tree's.
    fn optimal_somewhere(&self, paths: &[Arcs], variable: Arcs) -> Vec<Form> {
        let tree = paths.iter().fold(0, |tree, path| tree | path);
        let form = |cycle: &Vec<(Arcs, Arcs)>| {
            let (mut longer, mut shorter) = (0, 0);
            for &(along, against) in cycle {
                if against & tree != 0 {
                    shorter |= against & !variable;
                } else if along & !variable != 0 {
                    longer |= along;
                } else {
                    return None;
                }
            }
            Some(Form::new(longer, shorter))
        };
        self.cycles.iter().filter_map(form).collect()
    }
}

/// Without the forms that always hold or follow from another; `None` if they plainly conflict.
fn irredundant(mut forms: Vec<Form>) -> Option<Vec<Form>> {
    forms.retain(|form| form.shorter != 0);
    // Now a form comes after those that imply it.
    forms.sort_by_key(|form| form.longer.count_ones() + form.shorter.count_zeros());
    let mut kept: Vec<Form> = Vec::new();
    for form in forms {
        if form.longer == 0 || kept.iter().any(|other| other.implies(form.opposite())) {
            return None;
        }
        if !kept.iter().any(|other| other.implies(form)) {
            kept.push(form);
        }
    }
    Some(kept)
}

/// What determines a tree or a region, by the proofs of the two bounds: the first variable arc on
/// each node's path, or only how many nodes have each.
fn group(quantity: Quantity, paths: &[Vec<u8>], variable: Arcs) -> [u8; MOST_NODES] {
    let mut firsts = [u8::MAX; MOST_NODES];
    for (first, path) in firsts.iter_mut().zip(paths) {
        *first = path.iter().copied().find(|arc| variable >> arc & 1 == 1).unwrap_or(u8::MAX);
    }
    if quantity == Quantity::Regions {
        firsts.sort_unstable();
    }
    firsts
}
