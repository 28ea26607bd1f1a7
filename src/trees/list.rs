//! Listing trees like an odometer, over a graph of parts and branches that is built on demand.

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

enum Branch {
    Unknown,
    Barren,
    /// The arcs that the decision fixes, and the choices that remain. Each of those has a tree.
    Fruitful {
        arcs: Vec<(NodeId, ArcId)>,
        choices: Vec<usize>,
    },
}

struct Choice<W> {
    part: Part<W>,
    branches: [Branch; 2],
}

/// A choice that the current tree makes.
#[derive(Clone, Copy)]
struct Digit {
    choice: usize,
    side: usize,
    /// What to decide once everything under this digit is.
    resume: Option<Pending>,
}

/// The choice in this place of a digit's branch.
#[derive(Clone, Copy)]
struct Pending {
    digit: usize,
    place: usize,
}

/// It owns its search or shares it, as `S` has it.
pub(super) struct Lister<W: Monoid, G: Guide<W>, S> {
    search: S,
    stepper: Stepper<W, G>,
    pace: Pace,
    choices: Vec<Choice<W>>,
    known: FxHashMap<Vec<u8>, usize>,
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
    fn start(&mut self) -> Result<bool> {
        let parts = self.search.parts.clone();
        let branch = self.branch(Vec::new(), parts)?;
        let is_fruitful = matches!(branch, Branch::Fruitful { .. });
        self.choices.push(Choice { part: Part::empty(), branches: [branch, Branch::Barren] });
        self.digits.push(Digit { choice: self.choices.len() - 1, side: 0, resume: None });
        Ok(is_fruitful)
    }

    #[inline]
    fn is_fruitful(&mut self, choice: usize, side: usize) -> Result<bool> {
        if matches!(self.choices[choice].branches[side], Branch::Unknown) {
            self.explore(choice, side)?;
        }
        Ok(matches!(self.choices[choice].branches[side], Branch::Fruitful { .. }))
    }

    fn explore(&mut self, choice: usize, side: usize) -> Result<()> {
        let part = &self.choices[choice].part;
        self.choices[choice].branches[side] =
            match self.stepper.step(&self.search, part, BRANCHES[side], &mut self.pace)? {
                None => Branch::Barren,
                Some(parts) => {
                    let arcs =
                        self.stepper.settled().iter().map(|&arc| &self.search.arcs[arc as usize]);
                    let arcs = arcs.map(|arc| (arc.tail, arc.id)).collect();
                    with_stack(|| self.branch(arcs, parts))?
                }
            };
        Ok(())
    }

    fn branch(&mut self, arcs: Vec<(NodeId, ArcId)>, parts: Vec<Part<W>>) -> Result<Branch> {
        let choices: Vec<usize> = parts.into_iter().map(|part| self.choice(part)).collect();
        for &choice in &choices {
            if !self.is_fruitful(choice, 0)? && !self.is_fruitful(choice, 1)? {
                return Ok(Branch::Barren);
            }
        }
        self.bytes += 8 * (arcs.len() + choices.len());
        Ok(Branch::Fruitful { arcs, choices })
    }

    fn choice(&mut self, part: Part<W>) -> usize {
        if let Some(mut key) = part.key(&self.search, u64::from) {
            // Equal counts are not enough here: the trees and their order must agree too.
            part.offers.iter().for_each(|offer| encode_unsigned(offer.arc.into(), &mut key));
            encode_unsigned(part.pivot as u64, &mut key);
            if let Some(&known) = self.known.get(&key) {
                return known;
            }
            self.bytes += key.capacity() + 64;
            self.known.insert(key, self.choices.len());
        }
        self.bytes += part.bytes() + 2 * size_of::<Choice<W>>();
        self.choices.push(Choice { part, branches: [Branch::Unknown, Branch::Unknown] });
        self.choices.len() - 1
    }

    #[inline]
    fn taken(&self, digit: &Digit) -> &[usize] {
        match &self.choices[digit.choice].branches[digit.side] {
            Branch::Fruitful { choices, .. } => choices,
            _ => &[],
        }
    }

    /// Writes the last digit's arcs into the tree, and adds the first setting of all that follows.
    fn descend(&mut self) -> Result<()> {
        while let Some(&last) = self.digits.last() {
            let mut next = last.resume;
            if let Branch::Fruitful { arcs, choices } =
                &self.choices[last.choice].branches[last.side]
            {
                arcs.iter().for_each(|&(node, arc)| self.tree.set(node, arc));
                if !choices.is_empty() {
                    next = Some(Pending { digit: self.digits.len() - 1, place: 0 });
                }
            }
            let Some(Pending { digit, place }) = next else { break };
            let (parent, siblings) = (&self.digits[digit], self.taken(&self.digits[digit]));
            let resume = if place + 1 < siblings.len() {
                Some(Pending { digit, place: place + 1 })
            } else {
                parent.resume
            };
            let choice = siblings[place];
            let side = usize::from(!self.is_fruitful(choice, 0)?);
            self.is_fruitful(choice, side)?;
            self.digits.push(Digit { choice, side, resume });
        }
        Ok(())
    }

    /// Keeps only the choices and branches of the current tree.
    fn forget(&mut self) {
        let places: FxHashMap<usize, usize> =
            self.digits.iter().map(|digit| digit.choice).zip(0..).collect();
        let mut old = std::mem::take(&mut self.choices);
        self.known = FxHashMap::default();
        for digit in &mut self.digits {
            let Choice { part, branches } = &mut old[digit.choice];
            let mut branches = std::mem::replace(branches, [Branch::Unknown, Branch::Unknown]);
            for (side, branch) in branches.iter_mut().enumerate() {
                match branch {
                    Branch::Fruitful { .. } if side != digit.side => *branch = Branch::Unknown,
                    Branch::Fruitful { choices, .. } => {
                        choices.iter_mut().for_each(|choice| *choice = places[choice])
                    }
                    _ => {}
                }
            }
            digit.choice = self.choices.len();
            self.choices.push(Choice { part: std::mem::replace(part, Part::empty()), branches });
        }
        self.bytes =
            self.choices.iter().map(|choice| choice.part.bytes() + size_of::<Choice<W>>()).sum();
        self.budget = self.budget.max(2 * self.bytes);
    }
}

impl<W: Monoid, G: Guide<W>, S: Deref<Target = Search<W, G>>> Cursor for Lister<W, G, S> {
    fn advance(&mut self) -> Result<bool> {
        self.pace.advance(1)?;
        if self.digits.is_empty() {
            return Ok(self.start()? && self.descend().map(|()| true)?);
        }
        if self.bytes > self.budget {
            self.forget();
        }
        while let Some(digit) = self.digits.pop() {
            if digit.side == 0 && self.is_fruitful(digit.choice, 1)? {
                self.digits.push(Digit { side: 1, ..digit });
                return self.descend().map(|()| true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
