//! Sweeps, against all labelled graphs and against the known numbers of digraphs.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::{Itertools, iproduct};
use rayon::prelude::*;
use tropath::paper::Sweep;
use tropath::prelude::*;
use tropath::{Error, Result, regions};

use crate::support::{all, assert_error, integer, on_threads, parse};

/// A tail, a head, and a weight: a constant, or a variable's number and its interval.
type Arc = (usize, usize, (Option<usize>, String));

/// The least list of arcs over all names for the nodes and the variables.
fn canonical(nodes: usize, arcs: &[Arc], has_target: bool) -> (usize, Vec<Arc>) {
    let variables =
        arcs.iter().filter_map(|(_, _, (variable, _))| *variable).unique().collect_vec();
    let orders = (0..nodes).permutations(nodes).filter(|order| !has_target || order[0] == 0);
    let renamings = variables.iter().permutations(variables.len()).collect_vec();
    let images = iproduct!(orders, &renamings).map(|(order, renaming)| {
        let image = arcs.iter().map(|(tail, head, (variable, text))| {
            let variable =
                variable.and_then(|old| renaming.iter().position(|&&other| other == old));
            (order[*tail], order[*head], (variable, text.clone()))
        });
        image.sorted().collect_vec()
    });
    (nodes, images.min().unwrap())
}

fn arcs_of(network: &Network) -> Vec<Arc> {
    let parameters = network.parameters();
    let weight = |weight: &Affine| match weight.variables().next() {
        None => (None, weight.to_string()),
        Some(variable) => (
            parameters.variables().position(|other| other == variable),
            parameters.interval(variable).to_string(),
        ),
    };
    network
        .graph()
        .arcs()
        .iter()
        .map(|arc| (arc.tail().index(), arc.head().index(), weight(arc.weight())))
        .collect()
}

/// A method that changes the class.
type Setting = fn(Sweep) -> Sweep;

/// A class, as the definition has it.
#[derive(Debug, Clone, Copy)]
struct Class {
    nodes: usize,
    variables: usize,
    weights: &'static [&'static str],
    intervals: &'static [&'static str],
    /// `None` without a target, and else whether arcs may leave it.
    target: Option<bool>,
    loops: bool,
    parallel: usize,
    acyclic: bool,
    shared: bool,
}

impl Class {
    fn sweep(self) -> Sweep {
        let mut sweep =
            Sweep::new(self.nodes, self.variables, self.weights.iter().map(|text| parse(text)))
                .with_intervals(self.intervals.iter().map(|text| parse(text)))
                .with_parallel_arcs(self.parallel);
        let settings: [(bool, Setting); 5] = [
            (self.target.is_none(), Sweep::without_target),
            (self.target == Some(true), Sweep::with_arcs_from_target),
            (self.loops, Sweep::with_loops),
            (self.acyclic, Sweep::acyclic),
            (self.shared, Sweep::with_shared_variables),
        ];
        for (is_wanted, setting) in settings {
            if is_wanted {
                sweep = setting(sweep);
            }
        }
        sweep
    }

    fn allows(self, nodes: usize, arcs: &[Arc]) -> bool {
        let mut paths: BTreeSet<_> = arcs.iter().map(|&(tail, head, _)| (tail, head)).collect();
        for (via, from, to) in iproduct!(0..nodes, 0..nodes, 0..nodes) {
            if paths.contains(&(from, via)) && paths.contains(&(via, to)) {
                paths.insert((from, to));
            }
        }
        (self.shared || arcs.iter().filter_map(|(_, _, (variable, _))| *variable).all_unique())
            && !(self.acyclic && paths.iter().any(|(from, to)| from == to))
            && (self.target.is_none() || (1..nodes).all(|node| paths.contains(&(node, 0))))
    }

    /// Every labelled graph, brought to its canonical form.
    fn naive(self) -> BTreeSet<(usize, Vec<Arc>)> {
        let mut found = BTreeSet::new();
        let boxes = (0..self.variables).map(|_| self.intervals).multi_cartesian_product();
        for (nodes, intervals) in iproduct!(2..=self.nodes, boxes) {
            let constants = self.weights.iter().map(|text| (None, text.to_string()));
            let variables =
                intervals.iter().enumerate().map(|(number, text)| (Some(number), text.to_string()));
            let weights = constants.chain(variables).collect_vec();
            let pairs = iproduct!(0..nodes, 0..nodes).filter(|&(tail, head)| {
                (self.loops || tail != head) && (tail != 0 || self.target != Some(false))
            });
            let bundles = |(tail, head)| {
                let arcs = weights.iter().map(move |weight| (tail, head, weight.clone()));
                (0..=self.parallel)
                    .flat_map(|size| arcs.clone().combinations_with_replacement(size))
                    .collect_vec()
            };
            for bundles in pairs.map(bundles).multi_cartesian_product() {
                let arcs = bundles.concat();
                if self.allows(nodes, &arcs) {
                    found.insert(canonical(nodes, &arcs, self.target.is_some()));
                }
            }
        }
        found
    }
}

const PAPER: Class = Class {
    nodes: 3,
    variables: 2,
    weights: &["1", "3"],
    intervals: &["[0, inf]", "[1, 2]"],
    target: Some(false),
    loops: false,
    parallel: 1,
    acyclic: false,
    shared: false,
};

#[test]
fn each_class_has_the_graphs_of_its_definition_once_each() {
    let mut classes = Vec::new();
    // Every combination of the settings, at a size whose labelled graphs can be listed.
    for (target, loops, parallel, acyclic, shared) in iproduct!(
        [None, Some(false), Some(true)],
        [false, true],
        [1, 2],
        [false, true],
        [false, true]
    ) {
        let class = Class { target, loops, parallel, acyclic, shared, weights: &["1"], ..PAPER };
        let plain = Class { intervals: &["[0, inf]"], ..class };
        classes.push(match (loops, parallel) {
            (false, 1) => class,
            (true, 1) | (false, _) => Class { nodes: 2, weights: &["1", "3"], ..class },
            _ => Class { nodes: 2, ..plain },
        });
        if loops != (parallel == 2) {
            classes.push(Class { variables: usize::from(target == Some(false)), ..plain });
        }
    }
    let lean = Class { weights: &[], intervals: &["[0, inf]"], ..PAPER };
    classes.extend([
        PAPER,
        Class { nodes: 4, variables: 1, weights: &["1"], ..lean },
        Class { variables: 3, shared: true, target: None, ..lean },
        Class { variables: 3, shared: true, target: None, nodes: 2, parallel: 3, ..PAPER },
        Class { variables: 4, ..lean },
        Class { variables: 0, target: None, shared: true, ..lean },
    ]);
    let sizes = classes.par_iter().map(|&class| {
        let sweep = class.sweep();
        let form = |network: &Network| {
            canonical(network.graph().node_count(), &arcs_of(network), class.target.is_some())
        };
        let found = all(sweep.graphs()).iter().map(form).sorted().collect_vec();
        assert!(found.iter().eq(&class.naive()), "{class:?}");
        assert_eq!(sweep.count(), Ok(found.len() as u64), "{class:?}");
        let parallel: Vec<_> =
            sweep.par_graphs().unwrap().map(|network| form(&network.unwrap())).collect();
        assert!(parallel.into_iter().sorted().eq(found.iter().cloned()), "{class:?}");
        found.len()
    });
    assert!(sizes.filter(|&size| size >= 20).count() >= 30);
}

#[test]
fn the_numbers_of_digraphs_are_the_known_ones() {
    // Sequences A000273, A000595 and A003087 of the OEIS, from two nodes on.
    let digraphs = |nodes| Sweep::new(nodes, 0, [integer(1)]).without_target();
    for (sweep, expected) in [
        (digraphs(5), &[3, 16, 218, 9608][..]),
        (digraphs(4).with_loops(), &[10, 104, 3044]),
        (digraphs(6).acyclic(), &[2, 6, 31, 302, 5984]),
    ] {
        let rows = sweep.maximize(|_| Ok(())).unwrap();
        assert_eq!(rows.iter().map(|row| row.graphs).collect_vec(), expected);
        assert_eq!(sweep.count(), Ok(expected.iter().sum()));
    }
}

fn star_regions(network: &Network) -> Result<usize> {
    let star = ParametricStar::new(network)?;
    regions::of_matrix(star.matrix(), star.domain())?.process_results(|regions| regions.count())
}

#[test]
fn arcs_from_the_target_refute_a_bound_on_the_whole_star() {
    let holds = |network: &Network| {
        let (n, k) = (network.graph().node_count(), network.parameters().dimension());
        Ok(star_regions(network)? <= n.pow(k as u32))
    };
    let sweep = Sweep::new(3, 2, [1, 2, 4].map(integer));
    let trial = sweep.smallest_counterexample(holds).unwrap();
    assert_eq!(trial.graphs, sweep.count().unwrap());
    assert!(
        trial.to_string().starts_with("No counterexample")
            && trial.to_string().contains("no arc leaves")
    );

    let sweep = sweep.without_target();
    assert!(sweep.smallest_counterexample(holds).unwrap().counterexample.is_some());
    assert_eq!(sweep.maximize(star_regions).unwrap().last().unwrap().value, 12);
}

#[test]
fn the_smallest_counterexample_is_the_least_of_all() {
    let sweep = Sweep::new(3, 2, [1, 3].map(integer)).with_parallel_arcs(2);
    let size = |network: &Network| {
        (
            network.graph().node_count(),
            network.graph().arc_count(),
            network.parameters().dimension(),
        )
    };
    let trees = |network: &Network| Solver::new(network)?.count_trees("t");
    let counted = all(sweep.graphs())
        .iter()
        .map(|network| (trees(network).unwrap(), size(network)))
        .collect_vec();
    for bound in (0..6_u8).map(BigUint::from) {
        let search =
            || sweep.smallest_counterexample(|network| Ok(trees(network)? <= bound)).unwrap();
        let trial = on_threads(1, search);
        let expected =
            counted.iter().filter(|(count, _)| *count > bound).map(|(_, size)| *size).min();
        assert_eq!(trial.counterexample.as_ref().map(size), expected);
        assert!(trial.counterexample.iter().all(|network| trees(network).unwrap() > bound));
        assert_eq!(on_threads(3, search), trial);
    }
}

#[test]
fn a_graph_without_an_answer_is_counted_and_passed_over() {
    let sweep = Sweep::new(3, 0, [-2, 1].map(integer)).without_target();
    let failing =
        all(sweep.graphs()).iter().filter(|network| ParametricStar::new(network).is_err()).count();
    let rows = sweep.maximize(star_regions).unwrap();
    assert_eq!(rows.iter().map(|row| row.unanswered).sum::<u64>(), failing as u64);
    assert_eq!((rows[0].graphs, rows[0].unanswered), (6, 2));
    // A wrong question still ends the sweep.
    assert_error(sweep.maximize(|network| Solver::new(network)?.count_trees("t")), "no node `t`");

    let negative = Sweep::new(2, 0, [integer(-1)]);
    let trees = |network: &Network| Solver::new(network)?.count_trees("t");
    assert_eq!(negative.maximize(trees), Ok(Vec::new()));
    assert_eq!(
        all(negative.table(trees)).iter().map(|row| (row.unanswered, &row.value)).collect_vec(),
        [(1, &None)]
    );
}

#[test]
fn a_filter_narrows_the_class_and_is_named() {
    let is_sparse = |network: &Network| network.graph().arc_count() <= 3;
    let sweep = Sweep::new(4, 1, [integer(1)]);
    let expected = all(sweep.graphs()).into_iter().filter(is_sparse).collect_vec();
    let sweep = sweep.with_filter("at most three arcs", is_sparse);
    assert_eq!(all(sweep.graphs()), expected);
    let rows = sweep.maximize(|network| Ok(network.graph().arc_count())).unwrap();
    assert_eq!(rows.iter().map(|row| row.graphs).sum::<u64>(), expected.len() as u64);
    assert!(rows.iter().all(|row| row.value <= 3 && row.class.ends_with("; at most three arcs")));
}

#[test]
fn a_stopped_table_gives_what_it_has() {
    let (control, calls) = (Control::new(), AtomicUsize::new(0));
    let sweep = Sweep::new(4, 1, [1, 2].map(integer)).with_control(control.clone());
    let measure = |network: &Network| {
        if calls.fetch_add(1, Relaxed) == 500 {
            control.stop();
        }
        Ok(network.graph().arc_count())
    };
    let mut rows = sweep.table(measure).unwrap().collect_vec();
    assert_eq!(rows.pop(), Some(Err(Error::Stopped)));
    let rows: Vec<_> = rows.into_iter().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| row.is_complete).collect_vec(),
        [true, true, true, true, false]
    );
    assert_eq!(rows.iter().map(|row| row.graphs).sum::<u64>(), calls.load(Relaxed) as u64);
    assert_eq!(sweep.graphs().unwrap().collect_vec(), [Err(Error::Stopped)]);
    assert_eq!(sweep.smallest_counterexample(|_| Ok(true)), Err(Error::Stopped));
}

#[test]
fn a_class_beyond_the_limits_is_refused() {
    let sweep = |nodes, variables| Sweep::new(nodes, variables, [1, 2, 4].map(integer));
    assert_error(sweep(8, 0).graphs().map(drop), "nodes in a sweep");
    assert_error(sweep(2, 0).with_parallel_arcs(usize::MAX).count(), "parallel arcs");
    assert_error(sweep(3, 7).with_shared_variables().count(), "shared variables");
    assert_error(sweep(5, 0).without_target().count(), "graphs in a sweep");
    assert_eq!(sweep(2, usize::MAX).count(), Ok(4));
    assert_eq!(sweep(0, 0).count(), Ok(0));
}
