//! The choices that are still open while regions are counted, and how they fall apart.
//!
//! The coordinates are *potentials*: π_j is how far the distance through a variable arc lies above
//! its lowest value, and π_0 = 0. A *class* of nodes chooses one of its *alternatives*, which are
//! paths of the length `π_potential + excess`. That this one is shortest bounds differences of
//! potentials, and such bounds describe a *polytrope*. `choice_classes.rs` derives all this.
//!
//! Invariant: the polytrope has an interior, and is the projection of what earlier choices leave.
//! The *count* of a subproblem is the number of ways to choose in its classes that still leave an
//! interior. See `docs/algorithms.md`, "Regions are counted by parts".

use itertools::Itertools;
use smallvec::SmallVec;

use super::choice_classes::{Alternative, ChoiceClass};
use super::components::Component;
use crate::Result;
use crate::control::Pace;
use crate::graph::blocks;
use crate::number::{BigUint, Scalar, encode_unsigned};
use crate::polyhedra::{Difference, Polytrope};

/// Some classes that have yet to choose, within a polytrope.
pub(super) struct Subproblem<T> {
    polytrope: Polytrope<T>,
    classes: Vec<OpenClass<T>>,
}

/// A count, as a known number times the counts of subproblems that choose independently.
pub(super) struct Factors<T> {
    pub(super) known: BigUint,
    pub(super) open: Vec<Subproblem<T>>,
}

impl<T: Scalar> Subproblem<T> {
    /// Nothing is chosen yet. The potentials are put in the order of their variables, so that
    /// other targets meet the same subproblems.
    pub(super) fn whole(component: &Component<T>) -> Self {
        let anchors = &component.anchors;
        let order = (0..anchors.len()).sorted_by_key(|&potential| anchors[potential]).collect_vec();
        let mut places = vec![0; order.len()];
        for (place, &potential) in order.iter().enumerate() {
            places[potential] = place;
        }
        let renumbered =
            |potential: usize, excess| Alternative { potential: places[potential], excess };
        let open = |class: &ChoiceClass<T>| {
            let alternatives = class.alternatives.iter();
            let alternatives =
                alternatives.map(|path| renumbered(path.potential, path.excess.clone()));
            let dependents =
                class.dependents.iter().map(|&potential| renumbered(potential, T::neutral()));
            OpenClass {
                alternatives: alternatives.sorted_unstable().collect(),
                dependents: dependents.sorted_unstable().collect(),
            }
        };
        Self {
            polytrope: component.polytrope.projected(&order),
            classes: component.classes.iter().map(open).collect(),
        }
    }

    pub(super) fn potential_count(&self) -> usize {
        self.polytrope.size()
    }

    /// Drops the alternatives that cannot be taken, and makes each choice that is then forced,
    /// until nothing changes. `false` if a class has no alternative left.
    fn propagate(&mut self, pace: &mut Pace) -> Result<bool> {
        loop {
            let mark = self.polytrope.mark();
            for class in &mut self.classes {
                pace.advance(class.alternatives.len())?;
                class.narrow(&self.polytrope);
                match class.alternatives.len() {
                    0 => return Ok(false),
                    1 => class.choose(0, &mut self.polytrope, pace)?,
                    _ => {}
                }
            }
            self.classes.retain(|class| class.alternatives.len() > 1);
            if self.polytrope.mark() == mark {
                return Ok(true);
            }
        }
    }

    /// The factors of the count; `None` if it is 0.
    ///
    /// Classes and facets join the potentials in a graph. Two of its 2-connected blocks share at
    /// most one potential, which can be held at zero, so they choose independently.
    pub(super) fn split(mut self, pace: &mut Pace) -> Result<Option<Factors<T>>> {
        if !self.propagate(pace)? {
            return Ok(None);
        }

        // Potential 0 meets most others. Without it, all those would seem to bound each other.
        let mut is_used = vec![false; self.polytrope.size()];
        is_used[0] = true;
        for class in &self.classes {
            for potential in class.potentials() {
                is_used[potential] = true;
            }
        }
        let used = is_used.iter().positions(|&is_used| is_used).collect_vec();

        // Each class is a cycle through its potentials, so that it lies within one block.
        let mut edges = Vec::with_capacity(4 * self.classes.len());
        let mut first_edges = Vec::with_capacity(self.classes.len());
        for class in &self.classes {
            first_edges.push(edges.len());
            let cycle = class.potentials().chain(class.potentials().take(1)).tuple_windows();
            edges.extend(cycle.filter(|(a, b)| a != b).map(|(a, b)| [a, b]));
        }
        edges.extend(self.polytrope.facets(&used, pace)?);

        let mut factors = Factors { known: BigUint::from(1_u8), open: Vec::new() };
        let class_starting_at = |edge| Some(&self.classes[first_edges.binary_search(edge).ok()?]);
        let blocks = blocks(is_used.len(), &edges);
        for block in &blocks {
            let classes = block.iter().filter_map(class_starting_at).collect_vec();
            if let [only] = classes[..] {
                factors.known *= only.alternatives.len();
            } else if !classes.is_empty() {
                let factor = self.restricted(&classes);
                if factor.is_line() {
                    factors.known *= factor.classes.len() + 1;
                } else {
                    factors.open.push(factor);
                }
            }
        }
        Ok(Some(factors))
    }

    /// Whether the polytrope is an interval, which each class cuts at a point. In the normal form
    /// these points differ, so n classes leave n + 1 pieces.
    fn is_line(&self) -> bool {
        self.polytrope.size() == 2 && self.classes.iter().all(|class| class.dependents.is_empty())
    }

    /// These classes alone, in a normal form that lets the cache know them again: each is there
    /// once, they are sorted, and a vertex of their polytrope is the origin.
    fn restricted(&self, classes: &[&OpenClass<T>]) -> Self {
        // Number their potentials anew. One list first holds the marks and then the numbers.
        const MEMBER: usize = usize::MAX;
        let mut places = vec![0; self.polytrope.size()];
        for class in classes {
            for potential in class.potentials() {
                places[potential] = MEMBER;
            }
        }
        let members = places.iter().positions(|&place| place == MEMBER).collect_vec();
        for (place, &member) in members.iter().enumerate() {
            places[member] = place;
        }

        // The new potentials are π + lifts, which are 0 where all are least against the first.
        let lift = |&member: &usize| {
            self.polytrope.greatest(members[0], member).cloned().unwrap_or_else(T::neutral)
        };
        let lifts = members.iter().map(lift).collect_vec();
        let lifted_excess =
            |path: &Alternative<T>| path.excess.minus(&lifts[places[path.potential]]);
        let normalized = |class: &&OpenClass<T>| {
            let first_excess = lifted_excess(&class.alternatives[0]);
            let moved = |path: &Alternative<T>| Alternative {
                potential: places[path.potential],
                excess: lifted_excess(path).minus(&first_excess),
            };
            OpenClass {
                alternatives: class.alternatives.iter().map(moved).collect(),
                dependents: class.dependents.iter().map(moved).collect(),
            }
        };
        let mut polytrope = self.polytrope.projected(&members);
        polytrope.shift(&lifts);
        let mut classes = classes.iter().map(normalized).collect_vec();
        classes.sort_unstable();
        classes.dedup();
        Self { polytrope, classes }
    }

    /// All that its count depends on: the classes and the facets. The first byte sets it apart from
    /// the keys for counts of trees, which are in the same cache.
    pub(super) fn key(&self, pace: &mut Pace) -> Result<Vec<u8>> {
        let size = self.polytrope.size();
        let mut key = Vec::with_capacity(512);
        key.push(b'r');
        encode_unsigned(size as u64, &mut key);
        for class in &self.classes {
            encode_unsigned(class.alternatives.len() as u64, &mut key);
            encode_unsigned(class.dependents.len() as u64, &mut key);
            for path in class.alternatives.iter().chain(&class.dependents) {
                encode_unsigned(path.potential as u64, &mut key);
                path.excess.encode(&mut key);
            }
        }
        key.push(0);
        for [a, b] in self.polytrope.facets(&(0..size).collect_vec(), pace)? {
            encode_unsigned((a * size + b) as u64, &mut key);
            if let Some(bound) = self.polytrope.greatest(a, b) {
                bound.encode(&mut key);
            }
        }
        Ok(key)
    }

    /// One subproblem for each alternative of one class. Their counts sum to this one's.
    pub(super) fn branches(&self, pace: &mut Pace) -> Result<Vec<Self>> {
        let place = self.class_to_branch_on();
        let class = &self.classes[place];
        let mut branches = Vec::with_capacity(class.alternatives.len());
        for choice in 0..class.alternatives.len() {
            let classes = [&self.classes[..place], &self.classes[place + 1..]].concat();
            let mut polytrope = self.polytrope.clone();
            class.choose(choice, &mut polytrope, pace)?;
            branches.push(Self { polytrope, classes });
        }
        Ok(branches)
    }

    /// A heuristic. Classes with dependents go first, as they tie many potentials together.
    /// Otherwise those with rare potentials do: once they are gone, subproblems come again.
    fn class_to_branch_on(&self) -> usize {
        let mut degrees = vec![0_usize; self.polytrope.size()];
        for class in &self.classes {
            for potential in class.potentials() {
                degrees[potential] += 1;
            }
        }
        let commonest = degrees.iter().position_max();
        let urgency = |class: &OpenClass<T>| {
            // The mean of 1 / degree², in fixed point.
            let rarity: usize = class
                .potentials()
                .filter(|&potential| Some(potential) != commonest)
                .map(|potential| (1 << 24) / degrees[potential] / degrees[potential])
                .sum();
            let mean_rarity = rarity / (class.alternatives.len() + class.dependents.len());
            (!class.dependents.is_empty(), mean_rarity)
        };
        self.classes.iter().map(urgency).position_max().unwrap_or(0)
    }
}

/// A [`ChoiceClass`] with only the alternatives that can still be taken.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct OpenClass<T> {
    /// In the order of their potentials.
    alternatives: SmallVec<[Alternative<T>; 3]>,
    /// The variable arcs that end at a node of the class. These cannot be chosen, but must not be
    /// shorter than what is chosen either: that keeps their variables at or above the lower bounds.
    dependents: Vec<Alternative<T>>,
}

impl<T: Scalar> OpenClass<T> {
    /// What must hold where an alternative is chosen.
    fn demands(&self, choice: usize) -> impl Iterator<Item = Difference<T>> {
        let rivals = self.alternatives[..choice].iter().chain(&self.alternatives[choice + 1..]);
        let chosen = &self.alternatives[choice];
        rivals.chain(&self.dependents).map(|rival| chosen.at_most(rival))
    }

    fn potentials(&self) -> impl Iterator<Item = usize> {
        self.alternatives.iter().chain(&self.dependents).map(|path| path.potential)
    }

    /// Adds the demands of an alternative that can be taken.
    fn choose(&self, choice: usize, polytrope: &mut Polytrope<T>, pace: &mut Pace) -> Result<()> {
        for Difference { from, to, bound } in self.demands(choice) {
            polytrope.account(pace)?;
            polytrope.tighten(from, to, &bound);
        }
        Ok(())
    }

    /// Drops the dependents that ask for nothing, and the alternatives that cannot be taken.
    fn narrow(&mut self, polytrope: &Polytrope<T>) {
        let is_never_shorter = |dependent: &Alternative<T>, path: &Alternative<T>| {
            let Difference { from, to, bound } = path.at_most(dependent);
            from != to && polytrope.implies(from, to, &bound)
        };
        self.dependents.retain(|dependent| {
            !self.alternatives.iter().any(|path| is_never_shorter(dependent, path))
        });
        for choice in (0..self.alternatives.len()).rev() {
            if !self.demands(choice).all(|row| polytrope.allows(row.from, row.to, &row.bound)) {
                self.alternatives.remove(choice);
            }
        }
    }
}
