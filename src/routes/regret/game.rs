//! A zero-sum game between a few paths and a few scenarios, solved roughly in floats.

use std::rc::Rc;

use super::adversary::Scenario;
use crate::routes::length::{GRAIN, Length};

#[derive(Clone)]
pub(super) struct Game<T> {
    pub(super) paths: Vec<Rc<[usize]>>,
    pub(super) scenarios: Vec<Rc<Scenario<T>>>,
    /// By path and scenario: how much longer the path is than the rival.
    excess: Vec<Vec<f64>>,
}

/// A weight for each path and for each scenario. Those of each side sum to `GRAIN`.
pub(super) struct Mixes {
    pub(super) paths: Vec<i64>,
    pub(super) scenarios: Vec<i64>,
}

/// Lengths as floats, in a unit that keeps them in range.
pub(super) struct Rough<T> {
    high: Vec<f64>,
    unit: T,
    scratch: Vec<f64>,
}

impl<T: Length> Rough<T> {
    pub(super) fn new(high: &[T]) -> Self {
        let unit = high.iter().max().map_or_else(T::zero, |most| most.clone() / T::from(1 << 50))
            + T::one();
        let mut rough = Self { high: Vec::new(), unit, scratch: vec![0.0; high.len()] };
        rough.high = high.iter().map(|own| rough.of(own)).collect();
        rough
    }

    fn of(&self, length: &T) -> f64 {
        let small = if self.unit.is_one() { length.clone() } else { length.clone() / &self.unit };
        small.to_i64().map_or_else(|| small.to_f64().unwrap_or_default(), |own| own as f64)
    }
}

impl<T: Length> Game<T> {
    pub(super) fn new() -> Self {
        Self { paths: Vec::new(), scenarios: Vec::new(), excess: Vec::new() }
    }

    /// Returns whether it is new.
    pub(super) fn add_path(&mut self, path: &[usize], rough: &mut Rough<T>) -> bool {
        if self.paths.iter().any(|known| **known == *path) {
            return false;
        }
        path.iter().for_each(|&arc| rough.scratch[arc] += 1.0);
        let length: f64 = path.iter().map(|&arc| rough.high[arc]).sum();
        let excess = |scenario: &Rc<Scenario<T>>| {
            let shared = scenario.discounts.iter().filter(|(arc, _)| rough.scratch[*arc] != 0.0);
            length
                - shared.map(|(arc, own)| rough.scratch[*arc] * rough.of(own)).sum::<f64>()
                - rough.of(&scenario.length)
        };
        self.excess.push(self.scenarios.iter().map(excess).collect());
        path.iter().for_each(|&arc| rough.scratch[arc] = 0.0);
        self.paths.push(path.into());
        true
    }

    /// Returns whether it is new.
    pub(super) fn add_scenario(&mut self, scenario: Scenario<T>, rough: &mut Rough<T>) -> bool {
        if self
            .scenarios
            .iter()
            .any(|known| known.corner == scenario.corner && known.rival == scenario.rival)
        {
            return false;
        }
        scenario.discounts.iter().for_each(|(arc, own)| rough.scratch[*arc] += rough.of(own));
        let rival = rough.of(&scenario.length);
        for (row, path) in self.excess.iter_mut().zip(&self.paths) {
            row.push(
                path.iter().map(|&arc| rough.high[arc] - rough.scratch[arc]).sum::<f64>() - rival,
            );
        }
        scenario.discounts.iter().for_each(|(arc, _)| rough.scratch[*arc] = 0.0);
        self.scenarios.push(Rc::new(scenario));
        true
    }

    pub(super) fn mix<'a>(&'a self, mixes: &'a Mixes) -> impl Iterator<Item = (&'a [usize], i64)> {
        self.paths.iter().map(|own| &**own).zip(mixes.paths.iter().copied()).filter(|own| own.1 > 0)
    }

    /// The game on the paths and scenarios in some places.
    pub(super) fn only(
        &self,
        has_path: impl Fn(usize) -> bool,
        has_scenario: impl Fn(usize) -> bool,
    ) -> Self {
        let paths = || (0..self.paths.len()).filter(|&place| has_path(place));
        let scenarios = || (0..self.scenarios.len()).filter(|&place| has_scenario(place));
        Self {
            paths: paths().map(|place| Rc::clone(&self.paths[place])).collect(),
            scenarios: scenarios().map(|place| Rc::clone(&self.scenarios[place])).collect(),
            excess: paths()
                .map(|row| scenarios().map(|column| self.excess[row][column]).collect())
                .collect(),
        }
    }

    /// With the excesses mapped into [1, 2], the traveller maximises Σw subject to Σ w·excess ≤ 1
    /// for each scenario. The multipliers are the adversary's weights.
    pub(super) fn solve(&self) -> Mixes {
        const TINY: f64 = 1e-9;
        let (columns, rows) = (self.paths.len(), self.scenarios.len());
        let (least, most) = self
            .excess
            .iter()
            .flatten()
            .fold((f64::MAX, f64::MIN), |(least, most), &own| (least.min(own), most.max(own)));
        let (width, spread) = (columns + 1, (most - least).max(TINY));
        let entry = |place: usize| match (place / width, place % width) {
            (row, column) if row == rows => -f64::from(column < columns),
            (_, column) if column == columns => 1.0,
            (row, column) => 1.0 + (self.excess[column][row] - least) / spread,
        };
        let mut tableau: Vec<f64> = (0..(rows + 1) * width).map(entry).collect();
        // Paths come first, and then the slacks of the scenarios.
        let (mut free, mut basic): (Vec<usize>, Vec<usize>) =
            ((0..columns).collect(), (columns..columns + rows).collect());
        for _ in 0..4 * (rows + columns) {
            let gains = &tableau[rows * width..][..columns];
            let Some(column) = (0..columns)
                .filter(|&own| gains[own] < -TINY)
                .min_by(|&a, &b| gains[a].total_cmp(&gains[b]))
            else {
                break;
            };
            let rooms = (0..rows)
                .filter(|row| tableau[row * width + column] > TINY)
                .map(|row| (tableau[row * width + columns] / tableau[row * width + column], row));
            let Some((_, row)) = rooms.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            let pivot = std::mem::replace(&mut tableau[row * width + column], 1.0);
            let solved: Vec<f64> =
                tableau[row * width..][..width].iter().map(|own| own / pivot).collect();
            for other in tableau.chunks_mut(width) {
                let factor = std::mem::take(&mut other[column]);
                other.iter_mut().zip(&solved).for_each(|(own, theirs)| *own -= factor * theirs);
            }
            tableau[row * width..][..width].copy_from_slice(&solved);
            std::mem::swap(&mut free[column], &mut basic[row]);
        }
        let mut weights = vec![0.0; columns + rows];
        (0..rows)
            .filter(|&row| basic[row] < columns)
            .for_each(|row| weights[basic[row]] = tableau[row * width + columns]);
        (0..columns)
            .filter(|&own| free[own] >= columns)
            .for_each(|own| weights[free[own]] = tableau[rows * width + own]);
        Mixes { paths: rounded(&weights[..columns]), scenarios: rounded(&weights[columns..]) }
    }
}

/// Whatever the floats are, the result has no negative weight and sums to `GRAIN`.
fn rounded(weights: &[f64]) -> Vec<i64> {
    let (total, mut rest) = (weights.iter().map(|own| own.max(0.0)).sum::<f64>(), GRAIN);
    let share = |own: &f64| {
        let share = ((own / total * GRAIN as f64) as i64).clamp(0, rest);
        rest -= share;
        share
    };
    let mut shares: Vec<i64> = weights.iter().map(share).collect();
    shares.iter_mut().max().into_iter().for_each(|most| *most += rest);
    shares
}
