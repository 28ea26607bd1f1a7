//! The game between the paths and the scenarios that the search has seen so far.
//!
//! The traveller picks a path and the adversary a scenario. The traveller loses the length of the
//! path there, less that of the scenario's rival. Losses are kept in floats, as they only suggest mixes.

use std::rc::Rc;

use super::adversary::{Mixed, Scenario};
use super::matrix_game;
use crate::number::Ring;

/// Some paths, some scenarios, and the loss of each pair.
#[derive(Clone)]
pub(super) struct Game<T> {
    pub(super) paths: Vec<Rc<[usize]>>,
    pub(super) scenarios: Vec<Rc<Scenario<T>>>,
    /// By path, and then by scenario.
    losses: Vec<Vec<f64>>,
}

/// A share for each path and for each scenario. Those of each side sum to `GRAIN`. Whatever was
/// added to the game since has no share yet.
pub(super) struct Mixes {
    pub(super) paths: Vec<i64>,
    pub(super) scenarios: Vec<i64>,
}

/// The corridor's lengths as floats.
pub(super) struct Floats<T> {
    /// The greatest weight of each arc.
    high: Vec<f64>,
    /// A length of the usual size, which keeps the floats in range.
    unit: T,
    /// A number for each arc, which is zero between uses.
    scratch: Vec<f64>,
}

impl<T: Ring> Floats<T> {
    pub(super) fn new(high: &[T]) -> Self {
        let greatest = high.iter().max().filter(|&greatest| *greatest > T::neutral());
        let unit = greatest.cloned().unwrap_or_else(|| T::integer(1));
        let high: Vec<f64> = high.iter().map(|weight| weight.to_float(&unit)).collect();
        Self { scratch: vec![0.0; high.len()], high, unit }
    }

    pub(super) fn of(&self, length: &T) -> f64 {
        length.to_float(&self.unit)
    }
}

impl<T: Ring> Game<T> {
    pub(super) fn new() -> Self {
        Self { paths: Vec::new(), scenarios: Vec::new(), losses: Vec::new() }
    }

    /// Returns whether it is new.
    pub(super) fn add_path(&mut self, path: &[usize], floats: &mut Floats<T>) -> bool {
        if self.paths.iter().any(|known| **known == *path) {
            return false;
        }
        // The scratch space counts how often the path has each arc.
        for &arc in path {
            floats.scratch[arc] += 1.0;
        }
        let at_high: f64 = path.iter().map(|&arc| floats.high[arc]).sum();
        let loss = |scenario: &Rc<Scenario<T>>| {
            let mut length = at_high;
            for (arc, discount) in &scenario.discounts {
                if floats.scratch[*arc] != 0.0 {
                    length -= floats.scratch[*arc] * floats.of(discount);
                }
            }
            length - floats.of(&scenario.rival_length)
        };
        self.losses.push(self.scenarios.iter().map(loss).collect());
        for &arc in path {
            floats.scratch[arc] = 0.0;
        }
        self.paths.push(path.into());
        true
    }

    /// Returns whether it is new.
    pub(super) fn add_scenario(&mut self, scenario: Scenario<T>, floats: &mut Floats<T>) -> bool {
        let is_same = |known: &Rc<Scenario<T>>| {
            known.corner == scenario.corner && known.rival == scenario.rival
        };
        if self.scenarios.iter().any(is_same) {
            return false;
        }
        // The scratch space has the discount of each arc.
        for (arc, discount) in &scenario.discounts {
            floats.scratch[*arc] += floats.of(discount);
        }
        let rival_length = floats.of(&scenario.rival_length);
        for (losses, path) in self.losses.iter_mut().zip(&self.paths) {
            let length: f64 = path.iter().map(|&arc| floats.high[arc] - floats.scratch[arc]).sum();
            losses.push(length - rival_length);
        }
        for (arc, _) in &scenario.discounts {
            floats.scratch[*arc] = 0.0;
        }
        self.scenarios.push(Rc::new(scenario));
        true
    }

    /// Nearly optimal mixes, for a game that has a path and a scenario.
    pub(super) fn solve(&self) -> Mixes {
        let (paths, scenarios) = matrix_game::mixes(&self.losses);
        Mixes { paths, scenarios }
    }

    /// The paths that have a share.
    pub(super) fn mix_of_paths(&self, mixes: &Mixes) -> Vec<Mixed<'_>> {
        let paths = self.paths.iter().zip(&mixes.paths).map(|(arcs, &share)| Mixed { arcs, share });
        paths.filter(|path| path.share > 0).collect()
    }

    /// The game on the paths and scenarios in some places.
    pub(super) fn only(
        &self,
        has_path: impl Fn(usize) -> bool,
        has_scenario: impl Fn(usize) -> bool,
    ) -> Self {
        let paths: Vec<usize> = (0..self.paths.len()).filter(|&place| has_path(place)).collect();
        let scenarios: Vec<usize> =
            (0..self.scenarios.len()).filter(|&place| has_scenario(place)).collect();
        let losses =
            |&path: &usize| scenarios.iter().map(|&scenario| self.losses[path][scenario]).collect();
        Self {
            paths: paths.iter().map(|&place| Rc::clone(&self.paths[place])).collect(),
            scenarios: scenarios.iter().map(|&place| Rc::clone(&self.scenarios[place])).collect(),
            losses: paths.iter().map(losses).collect(),
        }
    }
}
