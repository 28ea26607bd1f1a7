//! Good mixed strategies for a zero-sum game, by the simplex method in floats.
//!
//! With the losses mapped into [1, 2], the row player maximises Σw subject to `Σ w·loss ≤ 1` for
//! each column, and the multipliers are the column player's weights (Dantzig, 1951). Nothing exact
//! rests on the result: any mix gives a valid bound, and a good one gives a good bound.

use crate::routes::contested::GRAIN;

/// Less than this counts as zero.
const TINY: f64 = 1e-9;

/// The shares of the rows and of the columns, for `losses[row][column]` of the row player. Each
/// list has no negative share, and sums to [`GRAIN`].
pub(super) fn mixes(losses: &[Vec<f64>]) -> (Vec<i64>, Vec<i64>) {
    let mut tableau = Tableau::new(losses);
    let (rows, columns) = (tableau.free.len(), tableau.basic.len());
    // Floats may cycle, so the number of pivots is limited.
    for _ in 0..4 * (rows + columns) {
        let Some((constraint, variable)) = tableau.choose_pivot() else { break };
        tableau.pivot(constraint, variable);
    }
    let mut weights = vec![0.0; rows + columns];
    for (constraint, &unknown) in tableau.basic.iter().enumerate() {
        if unknown < rows {
            weights[unknown] = tableau.line(constraint)[rows];
        }
    }
    for (variable, &unknown) in tableau.free.iter().enumerate() {
        if unknown >= rows {
            weights[unknown] = tableau.line(columns)[variable];
        }
    }
    (rounded(&weights[..rows]), rounded(&weights[rows..]))
}

/// The unknowns are the weight of each row of the game, and then the slack of each column.
struct Tableau {
    /// A line for each basic unknown, and one for the objective. Each has a coefficient for each
    /// free unknown, and then its value.
    entries: Vec<f64>,
    free: Vec<usize>,
    basic: Vec<usize>,
}

impl Tableau {
    fn new(losses: &[Vec<f64>]) -> Self {
        let (rows, columns) = (losses.len(), losses[0].len());
        let least = losses.iter().flatten().copied().fold(f64::MAX, f64::min);
        let most = losses.iter().flatten().copied().fold(f64::MIN, f64::max);
        let spread = (most - least).max(f64::MIN_POSITIVE);
        let mut entries = Vec::with_capacity((columns + 1) * (rows + 1));
        for column in 0..columns {
            entries.extend(losses.iter().map(|row| 1.0 + (row[column] - least) / spread));
            entries.push(1.0);
        }
        entries.extend(std::iter::repeat_n(-1.0, rows));
        entries.push(0.0);
        Self { entries, free: (0..rows).collect(), basic: (rows..rows + columns).collect() }
    }

    fn line(&self, constraint: usize) -> &[f64] {
        let length = self.free.len() + 1;
        &self.entries[constraint * length..][..length]
    }

    /// The variable that gains the most, and the constraint that stops it first; `None` at the optimum.
    fn choose_pivot(&self) -> Option<(usize, usize)> {
        let objective = self.line(self.basic.len());
        let gaining = (0..self.free.len()).filter(|&variable| objective[variable] < -TINY);
        let variable = gaining.min_by(|&a, &b| objective[a].total_cmp(&objective[b]))?;
        let stopping =
            (0..self.basic.len()).filter(|&constraint| self.line(constraint)[variable] > TINY);
        let room =
            |constraint| self.line(constraint)[self.free.len()] / self.line(constraint)[variable];
        let rooms = stopping.map(|constraint| (constraint, room(constraint)));
        let (constraint, _) = rooms.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some((constraint, variable))
    }

    fn pivot(&mut self, constraint: usize, variable: usize) {
        let length = self.free.len() + 1;
        let pivot = std::mem::replace(&mut self.entries[constraint * length + variable], 1.0);
        let solved: Vec<f64> = self.line(constraint).iter().map(|entry| entry / pivot).collect();
        for line in self.entries.chunks_mut(length) {
            let factor = std::mem::take(&mut line[variable]);
            for (entry, solved) in line.iter_mut().zip(&solved) {
                *entry -= factor * solved;
            }
        }
        self.entries[constraint * length..][..length].copy_from_slice(&solved);
        std::mem::swap(&mut self.free[variable], &mut self.basic[constraint]);
    }
}

/// Whatever the floats are, the result has no negative share and sums to [`GRAIN`].
fn rounded(weights: &[f64]) -> Vec<i64> {
    let total: f64 = weights.iter().map(|weight| weight.max(0.0)).sum();
    let (mut shares, mut rest) = (Vec::with_capacity(weights.len()), GRAIN);
    for weight in weights {
        let share = ((weight / total * GRAIN as f64) as i64).clamp(0, rest);
        shares.push(share);
        rest -= share;
    }
    if let Some(greatest) = shares.iter_mut().max() {
        *greatest += rest;
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_game_without_a_saddle_point_gets_its_equilibrium() {
        // Each player makes the other indifferent: 3p = 1 - p.
        let (rows, columns) = mixes(&[vec![3.0, 0.0], vec![0.0, 1.0]]);
        for shares in [rows, columns] {
            assert!((shares[0] - GRAIN / 4).abs() <= 1, "{shares:?}");
            assert_eq!(shares[0] + shares[1], GRAIN);
        }
    }

    #[test]
    fn useless_floats_still_give_a_mix() {
        for weights in [[f64::NAN, 1.0], [0.0, 0.0], [-1.0, f64::INFINITY]] {
            let shares = rounded(&weights);
            assert!(shares.iter().all(|&share| share >= 0) && shares.iter().sum::<i64>() == GRAIN);
        }
    }
}
