//! Three semirings on one shape: hitting probabilities, shortest distances, and the number of
//! shortest paths modulo a prime, which is the program's argument.

use tropath::algebra::{RealPlusTimes, SemiringOn};
use tropath::paths::{StarFactors, StarShape};
use tropath::prelude::*;

/// The steps along each side of a square grid.
const SIDE: u32 = 100;

/// The least length, and the number of paths that have it; `None` if there is no path.
type Count = Option<(u32, u64)>;

/// The semiring that counts shortest paths modulo this number.
struct Modulo(u64);

impl SemiringOn<Count> for Modulo {
    fn zero(&self) -> Count {
        None
    }

    fn one(&self) -> Count {
        Some((0, 1))
    }

    fn oplus(&self, a: &Count, b: &Count) -> Count {
        match (*a, *b) {
            (Some(a), Some(b)) if a.0 == b.0 => Some((a.0, (a.1 + b.1) % self.0)),
            (Some(a), Some(b)) => Some(a.min(b)),
            (a, b) => a.or(b),
        }
    }

    fn odot(&self, a: &Count, b: &Count) -> Count {
        let (a, b) = a.zip(*b)?;
        Some((a.0 + b.0, a.1 * b.1 % self.0))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let prime: u32 = std::env::args().nth(1).map_or(Ok(1_000_000_007), |text| text.parse())?;
    if prime < 2 {
        return Err("expected a prime".into());
    }

    // Each arc knows where it starts, and the number of arcs that start there.
    let name = |(x, y): (u32, u32)| format!("{x},{y}");
    let mut grid = Digraph::new();
    for (x, y) in (0..=SIDE).flat_map(|x| (0..=SIDE).map(move |y| (x, y))) {
        let steps = [(x + 1, y), (x, y + 1), (x.wrapping_sub(1), y), (x, y.wrapping_sub(1))];
        let neighbours = Vec::from_iter(steps.into_iter().filter(|&(x, y)| x.max(y) <= SIDE));
        for &next in &neighbours {
            grid.add_arc(name((x, y)), name(next), ((x, y), neighbours.len() as f64));
        }
    }
    let (home, far, start) = ((0, 0), (SIDE, SIDE), (10, 20));
    let control = Control::new();
    let shape = StarShape::new(&grid, &control)?;
    println!("{} nodes, and {} entries in the factors", grid.node_count(), shape.size());

    // A random walk that ends in either corner.
    let chances = grid.try_map(|&(place, ways)| {
        RealPlusTimes::new(if place == home || place == far { 0.0 } else { 1.0 / ways })
    })?;
    let walks = StarFactors::over(Natural, &shape, &chances, &control)?;
    let chance = walks.entry(name(start), name(home))?;
    println!("from {start:?}, it reaches {home:?} before {far:?} with probability {chance:.6}");

    let lengths = StarFactors::<MinPlus<u32>>::new(&shape, &grid.map(|_| 1), &control)?;
    println!("the corners are {} steps apart", lengths.entry(name(home), name(far))?);

    let steps = grid.map(|_| Some((1, 1)));
    let counts = StarFactors::over(Modulo(prime.into()), &shape, &steps, &control)?;
    if let Some((_, count)) = counts.entry(name(home), name(far))? {
        println!("the number of shortest paths between them is {count} modulo {prime}");
    }
    Ok(())
}
