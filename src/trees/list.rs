//! Listing trees like an odometer, over a graph of parts and branches that is built on demand.
//!
//! A *part* is a set of nodes that choose their arcs independently of all others. A *step* accepts
//! or refuses one candidate arc, the part's *pivot*, and finds what that forces (`step.rs`).
//!
//! A part is a *choice* between two branches, and a branch fixes some arcs and leaves further
//! choices. A tree takes one branch at each choice that it meets; those are its *digits*. The next
//! tree moves the last digit that can to its second branch, and starts all later digits afresh.
//!
//! Invariant: each digit's branch has a tree. The order is the one that `count.rs` ranks by.

use std::ops::Deref;

use rustc_hash::FxHashMap;

use super::part::Part;
use super::step::{BRANCHES, Stepper};
use super::{Cursor, Search};
use crate::algebra::{Guide, Monoid};
use crate::control::{Pace, with_stack};
use crate::graph::{ArcId, NodeId, Tree};
use crate::number::encode_unsigned;
use crate::{Control, Result};

/// Past this many bytes the remembered steps are forgotten, whatever the budget allows.
const MOST_BYTES: usize = 48 << 20;
/// Below this they are kept, so that forgetting does not cost more than it saves.
const LEAST_BYTES: usize = 64 << 10;

/// The two sides of a choice, as places in [`BRANCHES`].
const FIRST: usize = 0;
const SECOND: usize = 1;

/// What is known of the outcome of one decision.
enum Branch {
    /// The step has not been made, or was forgotten.
    Unknown,
    /// It has no tree.
    Barren,
    /// The arcs that the decision fixes, and the choices that remain. Each of those has a tree.
    Fruitful { arcs: Vec<(NodeId, ArcId)>, choices: Vec<usize> },
}

/// A part, with the outcomes of accepting and of refusing its pivot.
struct ChoicePoint<W> {
    part: Part<W>,
    branches: [Branch; 2],
}

/// A choice that the current tree makes.
#[derive(Clone, Copy)]
struct Digit {
    /// Its place in [`Lister::choices`].
    choice: usize,
    /// [`FIRST`] or [`SECOND`].
    side: usize,
    /// The choice that comes next, once all choices under this digit are made.
    resume: Option<Pending>,
}

/// The choice in this place of a digit's branch.
#[derive(Clone, Copy)]
struct Pending {
    digit: usize,
    place: usize,
}

/// The odometer that lists the trees of a search. It owns that search or shares it, as `S` has it.
pub(super) struct Lister<W: Monoid, G: Guide<W>, S> {
    search: S,
    stepper: Stepper<W, G>,
    pace: Pace,
    choices: Vec<ChoicePoint<W>>,
    /// The place in `choices` of each part that has a key, so that equal parts share their steps.
    known: FxHashMap<Vec<u8>, usize>,
    /// About how much memory those two hold, and how much they may.
    bytes: usize,
    budget: usize,
    /// In depth-first order; empty before the first tree.
    digits: Vec<Digit>,
    tree: Tree,
}

impl<W: Monoid, G: Guide<W>, S: Deref<Target = Search<W, G>>> Lister<W, G, S> {
    pub(super) fn new(search: S, budget: usize, control: &Control) -> Self {
        Self {
            tree: search.base.clone(),
            search,
            stepper: Stepper::default(),
            pace: Pace::new(control),
            choices: Vec::new(),
            known: FxHashMap::default(),
            bytes: 0,
            budget: budget.clamp(LEAST_BYTES, MOST_BYTES),
            digits: Vec::new(),
        }
    }

    /// Makes the first digit, whose one branch holds the parts that the search starts with.
    /// Returns whether there is a tree.
    fn start(&mut self) -> Result<bool> {
        let parts = self.search.parts.clone();
        let branch = self.branch(Vec::new(), parts)?;
        let is_fruitful = matches!(branch, Branch::Fruitful { .. });
        self.choices.push(ChoicePoint { part: Part::empty(), branches: [branch, Branch::Barren] });
        self.digits.push(Digit { choice: self.choices.len() - 1, side: FIRST, resume: None });
        Ok(is_fruitful)
    }

    /// Whether the branch has a tree. After this it is no longer [`Branch::Unknown`].
    #[inline]
    fn is_fruitful(&mut self, choice: usize, side: usize) -> Result<bool> {
        if matches!(self.choices[choice].branches[side], Branch::Unknown) {
            self.explore(choice, side)?;
        }
        Ok(matches!(self.choices[choice].branches[side], Branch::Fruitful { .. }))
    }

    /// Makes the step of a branch, and records its outcome.
    fn explore(&mut self, choice: usize, side: usize) -> Result<()> {
        let part = &self.choices[choice].part;
        let branch = match self.stepper.step(&self.search, part, BRANCHES[side], &mut self.pace)? {
            None => Branch::Barren,
            Some(parts) => {
                let tail_and_id = |&place: &u32| {
                    let arc = &self.search.arcs[place as usize];
                    (arc.tail, arc.id)
                };
                let arcs = self.stepper.settled().iter().map(tail_and_id).collect();
                with_stack(|| self.branch(arcs, parts))?
            }
        };
        self.choices[choice].branches[side] = branch;
        Ok(())
    }

    /// The branch that fixes these arcs and leaves these parts. It is barren if one of them is.
    fn branch(&mut self, arcs: Vec<(NodeId, ArcId)>, parts: Vec<Part<W>>) -> Result<Branch> {
        let choices: Vec<usize> = parts.into_iter().map(|part| self.choice(part)).collect();
        for &choice in &choices {
            if !self.is_fruitful(choice, FIRST)? && !self.is_fruitful(choice, SECOND)? {
                return Ok(Branch::Barren);
            }
        }
        self.bytes += 8 * (arcs.len() + choices.len());
        Ok(Branch::Fruitful { arcs, choices })
    }

    /// The place of the part in `choices`, where it is added if it is new.
    fn choice(&mut self, part: Part<W>) -> usize {
        if let Some(mut key) = part.key(&self.search, u64::from) {
            // Equal counts are not enough here: the trees and their order must agree too.
            for offer in &part.offers {
                encode_unsigned(offer.arc.into(), &mut key);
            }
            encode_unsigned(part.pivot as u64, &mut key);
            if let Some(&known) = self.known.get(&key) {
                return known;
            }
            self.bytes += key.capacity() + 64;
            self.known.insert(key, self.choices.len());
        }
        self.bytes += part.bytes() + 2 * size_of::<ChoicePoint<W>>();
        self.choices.push(ChoicePoint { part, branches: [Branch::Unknown, Branch::Unknown] });
        self.choices.len() - 1
    }

    /// The choices that the digit's branch leaves.
    #[inline]
    fn choices_under(&self, digit: &Digit) -> &[usize] {
        match &self.choices[digit.choice].branches[digit.side] {
            Branch::Fruitful { choices, .. } => choices,
            _ => &[],
        }
    }

    /// Writes the last digit's arcs into the tree, and adds the first setting of all that follows.
    fn descend(&mut self) -> Result<()> {
        while let Some(&last) = self.digits.last() {
            // The next choice is the first under the last digit, or else the one that it resumes
            // at.
            let mut next = last.resume;
            if let Branch::Fruitful { arcs, choices } =
                &self.choices[last.choice].branches[last.side]
            {
                for &(node, arc) in arcs {
                    self.tree.set(node, arc);
                }
                if !choices.is_empty() {
                    next = Some(Pending { digit: self.digits.len() - 1, place: 0 });
                }
            }
            let Some(Pending { digit, place }) = next else { break };

            let parent = &self.digits[digit];
            let siblings = self.choices_under(parent);
            let resume = if place + 1 < siblings.len() {
                Some(Pending { digit, place: place + 1 })
            } else {
                parent.resume
            };
            let choice = siblings[place];
            let side = if self.is_fruitful(choice, FIRST)? { FIRST } else { SECOND };
            // One side has a tree, but its step may have been forgotten.
            self.is_fruitful(choice, side)?;
            self.digits.push(Digit { choice, side, resume });
        }
        Ok(())
    }

    /// Keeps only the choices and branches of the current tree.
    fn forget(&mut self) {
        // The choice of each digit gets the place of that digit. No tree meets a choice twice.
        let places: FxHashMap<usize, usize> =
            self.digits.iter().map(|digit| digit.choice).zip(0..).collect();
        let mut old = std::mem::take(&mut self.choices);
        self.known = FxHashMap::default();
        for digit in &mut self.digits {
            let ChoicePoint { part, branches } = &mut old[digit.choice];
            let mut branches = std::mem::replace(branches, [Branch::Unknown, Branch::Unknown]);
            for (side, branch) in branches.iter_mut().enumerate() {
                match branch {
                    Branch::Fruitful { .. } if side != digit.side => *branch = Branch::Unknown,
                    Branch::Fruitful { choices, .. } => {
                        for choice in choices {
                            *choice = places[choice];
                        }
                    }
                    _ => {}
                }
            }
            digit.choice = self.choices.len();
            self.choices
                .push(ChoicePoint { part: std::mem::replace(part, Part::empty()), branches });
        }
        self.bytes = self
            .choices
            .iter()
            .map(|choice| choice.part.bytes() + size_of::<ChoicePoint<W>>())
            .sum();
        self.budget = self.budget.max(2 * self.bytes);
    }
}

impl<W: Monoid, G: Guide<W>, S: Deref<Target = Search<W, G>>> Cursor for Lister<W, G, S> {
    fn advance(&mut self) -> Result<bool> {
        self.pace.advance(1)?;
        if self.digits.is_empty() {
            let has_tree = self.start()?;
            if has_tree {
                self.descend()?;
            }
            return Ok(has_tree);
        }
        if self.bytes > self.budget {
            self.forget();
        }
        while let Some(digit) = self.digits.pop() {
            if digit.side == FIRST && self.is_fruitful(digit.choice, SECOND)? {
                self.digits.push(Digit { side: SECOND, ..digit });
                self.descend()?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
