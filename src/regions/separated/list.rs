//! Listing regions directly: choose an alternative in each class, and turn back as soon as the
//! polytrope has no interior.
//!
//! Invariant: the polytrope of each component has the demands of all choices so far, and has an
//! interior. A demand costs O(k²) operations for k potentials. See `docs/algorithms.md`, "Regions
//! are listed directly".

use super::choice_classes::ChoiceClass;
use super::components::Component;
use crate::control::Pace;
use crate::graph::Tree;
use crate::number::Scalar;
use crate::polyhedra::{Difference, Polytrope};
use crate::trees::Cursor;
use crate::{Control, Result};

/// A depth-first search over the choices of all classes, component after component.
pub(super) struct RegionLister<T> {
    /// Each after the number of its component.
    classes: Vec<(usize, ChoiceClass<T>)>,
    /// For each component, what the choices so far leave.
    polytropes: Vec<Polytrope<T>>,
    /// The stack of the search: one entry for each of the first classes.
    chosen: Vec<Chosen>,
    has_started: bool,
    /// For each class, the alternative whose arcs are in the tree.
    written: Vec<Option<usize>>,
    tree: Tree,
    pace: Pace,
}

/// The alternative that a class has taken.
struct Chosen {
    alternative: usize,
    /// The polytrope's [`mark`](Polytrope::mark) from before.
    mark: usize,
}

impl<T: Scalar> RegionLister<T> {
    /// `base` has the arcs that no choice changes.
    pub(super) fn new(components: Vec<Component<T>>, base: Tree, control: &Control) -> Self {
        let mut classes = Vec::new();
        let mut polytropes = Vec::new();
        for (number, component) in components.into_iter().enumerate() {
            classes.extend(component.classes.into_iter().map(|class| (number, class)));
            polytropes.push(component.polytrope);
        }
        Self {
            written: vec![None; classes.len()],
            classes,
            polytropes,
            chosen: Vec::new(),
            has_started: false,
            tree: base,
            pace: Pace::new(control),
        }
    }

    /// Moves to the next choices that leave an interior, and returns the first class that changed.
    fn choose(&mut self) -> Result<Option<usize>> {
        let mut turns_back = self.has_started;
        self.has_started = true;
        let mut first_change = self.chosen.len();
        loop {
            self.pace.advance(1)?;

            // Take back the latest choice.
            let mut untried = 0;
            if turns_back {
                let Some(Chosen { alternative, mark }) = self.chosen.pop() else { return Ok(None) };
                let (component, _) = self.classes[self.chosen.len()];
                self.polytropes[component].undo(mark);
                untried = alternative + 1;
                first_change = first_change.min(self.chosen.len());
            }

            // Let the first class without a choice take its next possible alternative.
            let Some((component, class)) = self.classes.get(self.chosen.len()) else {
                return Ok(Some(first_change));
            };
            let polytrope = &mut self.polytropes[*component];
            // All demands start at one potential, so no cycle can hold two of them, and they can
            // be tested one by one.
            let is_possible = |&alternative: &usize| {
                class.demands(alternative).all(|row| polytrope.allows(row.from, row.to, &row.bound))
            };
            let next = (untried..class.alternatives.len()).find(is_possible);
            turns_back = next.is_none();
            if let Some(alternative) = next {
                self.chosen.push(Chosen { alternative, mark: polytrope.mark() });
                for Difference { from, to, bound } in class.demands(alternative) {
                    polytrope.account(&mut self.pace)?;
                    polytrope.tighten(from, to, &bound);
                }
            }
        }
    }
}

impl<T: Scalar> Cursor for RegionLister<T> {
    fn advance(&mut self) -> Result<bool> {
        let Some(first_change) = self.choose()? else { return Ok(false) };
        for place in first_change..self.chosen.len() {
            let alternative = self.chosen[place].alternative;
            if self.written[place] != Some(alternative) {
                self.written[place] = Some(alternative);
                let (_, class) = &self.classes[place];
                for &(node, arc) in &class.arcs[alternative] {
                    self.tree.set(node, arc);
                }
            }
        }
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
