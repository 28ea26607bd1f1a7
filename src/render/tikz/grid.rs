//! Vertices on a grid, so that straight edges are short, cross seldom and miss the other vertices.
//!
//! The method is threshold accepting (Dueck and Scheuer): a vertex moves to a random cell, and
//! swaps with any that is there, unless the cost rises by more than a threshold that falls to zero.
//! No cell ever holds two vertices. The generator is seeded, so the places are always the same.

use super::geometry::{Offset, Outline};
use crate::random::Random;

const MOVES_PER_VERTEX: usize = 600;
/// The costs, in which an edge between neighbouring cells has 1.
const CROSSING: f64 = 5.0;
const THROUGH_VERTEX: f64 = 14.0;
const FIRST_THRESHOLD: f64 = 12.0;

/// The cells that vertices can take.
pub(super) struct Grid {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// From one column to the next, and from one row to the next.
    pub(super) step: Offset,
}

impl Grid {
    /// Gives each vertex a cell, of which there must be enough. No pair is a loop, or comes twice.
    pub(super) fn place(
        &self,
        vertices: &[Outline],
        pairs: &[[usize; 2]],
        seed: u64,
    ) -> Vec<Outline> {
        let mut cells: Vec<usize> = (0..vertices.len()).collect();
        let mut placed: Vec<Outline> = vertices
            .iter()
            .zip(&cells)
            .map(|(vertex, &cell)| vertex.at(self.centre(cell)))
            .collect();
        let mut random = Random::new(seed);
        let moves = MOVES_PER_VERTEX * vertices.len();
        for moves_left in (0..moves).rev() {
            let vertex = random.below(vertices.len());
            let from = cells[vertex];
            let to = random.below(self.columns * self.rows);
            let other = cells.iter().position(|&cell| cell == to);
            let moved = [vertex, other.unwrap_or(vertex)];
            let before = self.cost(&placed, pairs, moved);
            let share_left = moves_left as f64 / moves as f64;
            let allowed = before + FIRST_THRESHOLD * share_left * share_left;

            // Where there is no other vertex, the second step overrides the first.
            placed[moved[1]].centre = self.centre(from);
            placed[vertex].centre = self.centre(to);
            if self.cost(&placed, pairs, moved) <= allowed {
                cells[moved[1]] = from;
                cells[vertex] = to;
            } else {
                placed[moved[1]].centre = self.centre(to);
                placed[vertex].centre = self.centre(from);
            }
        }
        placed
    }

    /// The cells are numbered as one reads.
    fn centre(&self, cell: usize) -> Offset {
        let column = cell % self.columns;
        let row = self.rows - 1 - cell / self.columns;
        Offset { x: column as f64 * self.step.x, y: row as f64 * self.step.y }
    }

    /// The part of the cost that depends on where the `moved` vertices are.
    fn cost(&self, placed: &[Outline], pairs: &[[usize; 2]], moved: [usize; 2]) -> f64 {
        let is_moved = |vertex: usize| vertex == moved[0] || vertex == moved[1];
        let in_cells = |step: Offset| Offset { x: step.x / self.step.x, y: step.y / self.step.y };
        let moved = if moved[0] == moved[1] { &moved[..1] } else { &moved[..] };

        // A weak pull keeps the components together, and prefers a wide picture to a tall one.
        let middle = (self.centre(0) + self.centre(self.columns * self.rows - 1)) * 0.5;
        let mut cost = 0.0;
        for &vertex in moved {
            let Offset { x, y } = in_cells(placed[vertex].centre - middle);
            cost += 0.02 * x * x + 0.06 * y * y;
        }

        for (place, &[u, v]) in pairs.iter().enumerate() {
            let line = [placed[u].centre, placed[v].centre];
            if !is_moved(u) && !is_moved(v) {
                let hit = moved.iter().filter(|&&vertex| passes(line, &placed[vertex]));
                cost += THROUGH_VERTEX * hit.count() as f64;
                continue;
            }
            let step = in_cells(line[1] - line[0]);
            cost += step.dot(step);
            for (vertex, outline) in placed.iter().enumerate() {
                if vertex != u && vertex != v && passes(line, outline) {
                    cost += THROUGH_VERTEX;
                }
            }
            for (other_place, &[p, q]) in pairs.iter().enumerate() {
                let is_counted = other_place <= place && (is_moved(p) || is_moved(q));
                if !is_counted && cross(line, [placed[p].centre, placed[q].centre]) {
                    cost += CROSSING;
                }
            }
        }
        cost
    }
}

/// Whether a segment comes close to a vertex that lies between its ends.
fn passes([from, to]: [Offset; 2], vertex: &Outline) -> bool {
    const MARGIN: f64 = 7.0;
    let step = to - from;
    let along = (vertex.centre - from).dot(step);
    if along <= 0.0 || along >= step.dot(step) {
        return false;
    }
    let normal = step.unit().left();
    (vertex.centre - from).dot(normal).abs() < vertex.reach(normal) + MARGIN
}

/// Whether each segment has its ends strictly on both sides of the other.
fn cross(first: [Offset; 2], second: [Offset; 2]) -> bool {
    let separates = |[from, to]: [Offset; 2], [p, q]: [Offset; 2]| {
        let normal = (to - from).left();
        (p - from).dot(normal) * (q - from).dot(normal) < -1.0
    };
    separates(first, second) && separates(second, first)
}
