//! Dense matrices beside tropical-gemm, and single columns beside petgraph and rustfst.

use rustfst::prelude::{MutableFst, Tr, TropicalWeight, VectorFst, shortest_distance};
use tropath::algebra::Real;
use tropath::io::Reader;
use tropath::num_traits::ToPrimitive;
use tropath::paths::{Criteria, distances};
use tropath::prelude::*;
use tropical_gemm::{TropicalMinPlus, tropical_matmul};

use crate::Outcome;
use crate::instances::{data, rows};
use crate::measure::{median, timed, unit, unit_of};
use crate::stars::{SIZE, millionths};

/// A user's semiring, with no hints.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Minutes(pub(crate) u32);

impl Semiring for Minutes {
    fn zero() -> Self {
        Self(u32::MAX)
    }

    fn one() -> Self {
        Self(0)
    }

    fn oplus(&self, other: &Self) -> Self {
        Self(self.0.min(other.0))
    }

    fn odot(&self, other: &Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

pub(crate) fn dense() -> Outcome {
    let floats = Matrix::from_fn(SIZE, |u, v| millionths(u, v) as f64 / 1e6)?;
    let (peer_product, peer_seconds) = timed(|| {
        tropical_matmul::<TropicalMinPlus<f64>>(
            floats.entries(),
            SIZE,
            SIZE,
            floats.entries(),
            SIZE,
        )
    });
    println!("tropical-gemm's product, n = {SIZE}: {peer_seconds:.3} s");
    let report = |name: &str, seconds: f64| {
        println!("{name}: {seconds:.3} s, {:.1} times as fast", peer_seconds / seconds)
    };

    let reals = floats.try_map(|&value| Real::new(value).map(MinPlus::Finite))?;
    let (product, seconds) = timed(|| reals.odot(&reals));
    let product = product?.map(|entry| entry.finite().map(|real| real.get()));
    let mut pairs = product.entries().iter().zip(peer_product);
    if !pairs.all(|(entry, expected)| *entry == Some(expected.0)) {
        return Err("the products differ".into());
    }
    report("product over Real", seconds);

    fn star<S: Semiring + 'static>(weight: impl Fn(i64) -> S) -> Outcome<f64> {
        let matrix = Matrix::from_fn(SIZE, |u, v| weight(millionths(u, v)))?;
        let (star, seconds) = timed(|| kleene_star(&matrix));
        Ok(star.map(|_| seconds)?)
    }
    report("star over u8", star(|weight| MinPlus::Finite((weight >> 24) as u8))?);
    report("star over u32", star(|weight| MinPlus::Finite(weight as u32))?);
    report("star over u64", star(|weight| MinPlus::Finite((weight as u64) << 15))?);
    report("star over i128", star(|weight| MinPlus::Finite(i128::from(weight) << 15))?);
    report(
        "the same with weights of 90 bits",
        star(|weight| MinPlus::Finite(i128::from(weight) << 60))?,
    );
    report("star over a user's semiring", star(|weight| Minutes(weight as u32))?);
    Ok(())
}

pub(crate) fn column() -> Outcome {
    let network = match data("tntp/Sydney_net.tntp") {
        Some(path) => Reader::new().without_zones().read(path)?,
        None => tropath::paper::families::grid(173, 173, 0, 0)?,
    };
    let floats = network.graph().map(|weight| weight.constant_term().to_f64().unwrap_or(0.0));
    let (reals, integers) = (
        floats.try_map(|&weight| Real::new(weight))?,
        floats.map(|weight| (weight * 1000.0) as u32),
    );
    let (mut fst, control) = (VectorFst::<TropicalWeight>::new(), Control::new());
    fst.add_states(floats.node_count());
    for arc in floats.arcs() {
        fst.add_tr(
            arc.tail().index() as u32,
            Tr::new(1, 1, *arc.weight() as f32, arc.head().index() as u32),
        )?;
    }
    let mut times = [const { Vec::new() }; 3];
    for node in floats.nodes().step_by(floats.node_count().div_ceil(15)) {
        fst.set_start(node.index() as u32)?;
        times[0].push(timed(|| shortest_distance(&fst, false)).1);
        times[1]
            .push(timed(|| distances::<MinPlus<_>, _>(&reals, node, Direction::Away, &control)).1);
        times[2].push(
            timed(|| distances::<MinPlus<_>, _>(&integers, node, Direction::Away, &control)).1,
        );
    }
    let (petgraph, [rustfst, real, integer]) = (unit(&network), times.map(median));
    println!("petgraph {:.2} ms, rustfst {:.2} ms", petgraph * 1e3, rustfst * 1e3);
    for (name, seconds) in [("Real", real), ("u32", integer)] {
        println!(
            "{name}: {:.2} ms, {:.1} times as fast as the faster",
            seconds * 1e3,
            petgraph.min(rustfst) / seconds
        );
    }
    Ok(())
}

pub(crate) fn fronts() -> Outcome {
    for (queries, count) in
        rows("outside/pareto/fronts.csv")?.chunk_by(|a, b| a[0] == b[0]).zip([3, 4])
    {
        let bytes =
            std::fs::read(data(&format!("outside/pareto/{}", queries[0][0])).ok_or("no data")?)?;
        let (graph, _) = Reader::new().parse_costs(&bytes, &["c1", "c2", "c3", "c4"][..count])?;
        let (sizes, seconds) = timed(|| {
            let criteria = Criteria::new(&graph)?;
            queries
                .iter()
                .map(|row| Ok(criteria.front(&row[1], &row[2], &Control::new())?.len()))
                .sum::<tropath::Result<usize>>()
        });
        let unit = unit_of(&graph, |costs| costs[0].to_f64());
        println!(
            "{}: {} paths in {seconds:.3} s: {:.0} D in all, one front after another",
            queries[0][0],
            sizes?,
            seconds / unit
        );
    }
    Ok(())
}
