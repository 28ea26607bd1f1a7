//! The factors of a sparse star, beside RoutingKit's contraction hierarchy and faer's sparse LU.

use std::hint::black_box;
use std::process::{Command, Stdio};

use faer::prelude::Solve;
use faer::sparse::{SparseColMat, Triplet};
use routingkit_cch::{CCH, CCHManyToOne, CCHMetric, CCHQuery};
use tropath::algebra::RealPlusTimes;
use tropath::graph::NodeId;
use tropath::io::Reader;
use tropath::num_traits::ToPrimitive;
use tropath::paths::{StarFactors, StarShape};
use tropath::prelude::*;

use crate::Outcome;
use crate::instances::data;
use crate::measure::{paired, timed, unit_of};
use crate::semirings::Minutes;

/// A number that looks random, from a fixed seed.
pub(crate) fn mixed(seed: usize) -> usize {
    let word = (seed as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((word ^ word >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as usize
}

/// Road networks without their zones, in thousandths of a minute, and a grid with weights up to 1,000.
fn graphs() -> Outcome<Vec<(&'static str, Digraph<u32>)>> {
    let mut graphs = Vec::new();
    for name in ["Sydney", "ChicagoRegional"] {
        let Some(path) = data(&format!("tntp/{name}_net.tntp")) else { continue };
        let roads = Reader::new().without_zones().read(path)?.evaluate(&Point::new())?;
        graphs.push((name, roads.map(|time| (time.to_f64().unwrap_or(0.0) * 1e3).round() as u32)));
    }
    const SIDE: usize = 300;
    let mut grid = Digraph::new();
    for node in 0..SIDE * SIDE {
        let neighbours = [(node + 1, (node + 1) % SIDE > 0), (node + SIDE, node / SIDE + 1 < SIDE)];
        for (other, _) in neighbours.into_iter().filter(|(_, exists)| *exists) {
            for (from, to) in [(node, other), (other, node)] {
                let weight = 1 + mixed(grid.arc_count()) % 1000;
                grid.add_arc(from.to_string(), to.to_string(), weight as u32);
            }
        }
    }
    graphs.push(("grid", grid));
    Ok(graphs)
}

fn random_pairs<W>(graph: &Digraph<W>, count: usize) -> Vec<(NodeId, NodeId)> {
    let node = |seed: usize| graph.node_at(mixed(seed) % graph.node_count());
    (0..count).filter_map(|pair| node(2 * pair).zip(node(2 * pair + 1))).collect()
}

fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Outcome<T> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(work))
}

pub(crate) fn lengths() -> Outcome {
    for (name, graph) in graphs()? {
        let (control, unit) = (Control::new(), unit_of(&graph, |&weight| Some(weight.into())));
        let (shape, seconds) = timed(|| StarShape::new(&graph, &control));
        let shape = shape?;
        println!(
            "{name}: D = {:.2} ms; the shape takes {:.1} D, for {} entries and {} products",
            unit * 1e3,
            seconds / unit,
            shape.size(),
            shape.operations()
        );
        on_one_thread(|| race(&graph, &shape, unit).map_err(|error| error.to_string()))??;

        let factors = || StarFactors::<MinPlus<u32>>::new(&shape, &graph, &control);
        let (alone, together) = (on_one_thread(|| timed(factors).1)?, timed(factors).1);
        let threads = rayon::current_num_threads();
        println!("  factors on {threads} threads: {:.2} times as fast", alone / together);
    }
    Ok(())
}

/// Ours against RoutingKit in the same order, and against a user's semiring.
fn race(graph: &Digraph<u32>, shape: &StarShape, unit: f64) -> Outcome {
    let (control, number) = (Control::new(), |node: NodeId| node.index() as u32);
    let order: Vec<u32> = shape.order().into_iter().map(number).collect();
    let tails: Vec<u32> = graph.arcs().iter().map(|arc| number(arc.tail())).collect();
    let heads: Vec<u32> = graph.arcs().iter().map(|arc| number(arc.head())).collect();
    let weights: Vec<u32> = graph.arcs().iter().map(|arc| *arc.weight()).collect();
    let hierarchy = CCH::new(&order, &tails, &heads, |_| (), false);
    let mut metric = CCHMetric::new(&hierarchy, weights.clone());
    let minutes = graph.map(|&weight| Minutes(weight));
    let report = |work: &str,
                  (ours, peer): (f64, f64),
                  (again, users): (f64, f64),
                  count: usize| {
        println!(
            "  {work}: {:.4} D, {:.2} times as fast as RoutingKit; a user's semiring takes {:.2} times as long",
            ours / unit / count as f64,
            peer / ours,
            users / again
        );
    };

    let ours = || StarFactors::<MinPlus<u32>>::new(shape, graph, &control);
    let users = || StarFactors::<Minutes>::new(shape, &minutes, &control);
    report("factors", paired(ours, || metric.reset(weights.clone())), paired(ours, users), 1);
    let (factors, users_factors) = (ours()?, users()?);

    let pairs = random_pairs(graph, 200);
    let mut query = CCHQuery::new(&metric);
    let mut peer = || {
        let mut entry = |&(from, to)| {
            query.add_source(number(from), 0);
            query.add_target(number(to), 0);
            query.run().distance()
        };
        pairs.iter().map(&mut entry).collect::<Vec<_>>()
    };
    let ours = || Vec::from_iter(pairs.iter().map(|(from, to)| factors.entry(from, to)));
    let users = || Vec::from_iter(pairs.iter().map(|(from, to)| users_factors.entry(from, to)));
    let as_ours = |length: Option<u32>| length.map_or(MinPlus::Infinity, MinPlus::Finite);
    if ours() != Vec::from_iter(peer().into_iter().map(as_ours).map(Ok)) {
        return Err("the entries differ".into());
    }
    report("an entry", paired(ours, peer), paired(ours, users), pairs.len());

    let targets: Vec<NodeId> = pairs.iter().take(20).map(|&(_, to)| to).collect();
    let mut query = CCHManyToOne::new(&metric, &Vec::from_iter(graph.nodes().map(number)));
    let expected = query.distances_to(number(targets[0])).into_iter().map(as_ours);
    if factors.column(targets[0])?.into_entries()? != Vec::from_iter(expected) {
        return Err("the columns differ".into());
    }
    let peer = || targets.iter().for_each(|&to| drop(black_box(query.distances_to(number(to)))));
    let ours = || targets.iter().for_each(|to| drop(black_box(factors.column(to))));
    let users = || targets.iter().for_each(|to| drop(black_box(users_factors.column(to))));
    report("a column", paired(ours, peer), paired(ours, users), targets.len());

    let targets = || graph.nodes().step_by(graph.node_count().div_ceil(1024));
    let ours = || Ok::<_, tropath::Error>(factors.columns(targets())?.map(black_box).count());
    let users =
        || Ok::<_, tropath::Error>(users_factors.columns(targets())?.map(black_box).count());
    let (ours, users) = paired(ours, users);
    println!(
        "  many columns: {:.4} D each; a user's semiring takes {:.2} times as long",
        ours / unit / targets().len() as f64,
        users / ours
    );
    Ok(())
}

/// A walker takes a random arc, and stops with probability 1/100 at each step.
pub(crate) fn markov() -> Outcome {
    for (name, graph) in graphs()? {
        let mut degrees = vec![0.0; graph.node_count()];
        for arc in graph.arcs() {
            degrees[arc.tail().index()] += 1.0;
        }
        let mut chances = graph.arcs().iter().map(|arc| 0.99 / degrees[arc.tail().index()]);
        let chain = graph.try_map(|_| RealPlusTimes::new(chances.next().unwrap_or(f64::NAN)))?;
        let (size, target) = (chain.node_count(), random_pairs(&chain, 1)[0].1);

        let ours = || {
            let (shape, control) = (StarShape::new(&chain, &Control::new())?, Control::new());
            StarFactors::<RealPlusTimes>::new(&shape, &chain, &control)?
                .column(target)?
                .into_entries()
        };
        // The column solves (I − A) x = e.
        let peer = || {
            let identity = (0..size).map(|node| Triplet::new(node, node, 1.0));
            let arcs = chain.arcs().iter();
            let arcs = arcs.map(|arc| {
                Triplet::new(arc.tail().index(), arc.head().index(), -arc.weight().get())
            });
            let triplets: Vec<_> = identity.chain(arcs).collect();
            let matrix =
                SparseColMat::<usize, f64>::try_new_from_triplets(size, size, &triplets).ok()?;
            let unit = faer::Col::from_fn(size, |node| f64::from(node == target.index()));
            Some(matrix.sp_lu().ok()?.solve(&unit))
        };
        let expected = peer().ok_or("faer has failed")?;
        if ours()?
            .iter()
            .zip(expected.iter())
            .any(|(entry, expected)| (entry.get() - expected).abs() > 1e-9)
        {
            return Err("the columns differ".into());
        }
        let (ours, peer) = on_one_thread(|| paired(ours, peer))?;
        println!("{name}: {:.1} ms, {:.2} times as fast as faer", ours * 1e3, peer / ours);
    }
    Ok(())
}

/// The command for 5,000 pairs, against that for one column.
pub(crate) fn pairs_command() -> Outcome {
    let program = crate::regions::built_command()?;
    for name in ["Sydney", "ChicagoRegional"] {
        let Some(path) = data(&format!("tntp/{name}_net.tntp")) else { continue };
        let network = Reader::new().read(&path)?;
        let (graph, mut table) = (network.graph(), String::from("from,to\n"));
        for (from, to) in random_pairs(graph, 5000) {
            table += &format!("{},{}\n", graph.name(from), graph.name(to));
        }
        let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("pairs.csv");
        std::fs::write(&file, table)?;
        let succeeds = |question: [&std::ffi::OsStr; 2]| {
            let mut command = Command::new(&program);
            command.args(["distances", "--threads", "1"]).arg(&path).args(question);
            command.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
        };
        let pairs = || succeeds(["--pairs".as_ref(), file.as_ref()]);
        let column = || succeeds(["--target".as_ref(), "1".as_ref()]);
        if !pairs() || !column() {
            return Err("the command failed".into());
        }
        let (pairs, column) = paired(pairs, column);
        println!("{name}: {pairs:.2} s, {:.2} times the command for one column", pairs / column);
    }
    Ok(())
}
