//! Eigenvalues and determinants, against their definitions.

use itertools::Itertools;
use num_integer::Integer;
use proptest::prelude::*;
use tropath::algebra::{Convention, Dual, MaxPlus, Real};
use tropath::graph::{ArcId, NodeId};
use tropath::number::RationalFunction;
use tropath::prelude::*;
use tropath::spectral::{determinant, residuate, spectrum};

use crate::support::{Tally, assert_error, for_all, inputs, integer, naive};

/// Few weights, so that ties are common. The factor chooses the width of the integers.
fn matrices(nodes: usize, arcs: usize) -> impl Strategy<Value = Digraph<Rational>> {
    let factors = prop_oneof![5 => Just(0_u32), 1 => Just(60), 1 => Just(130)];
    (inputs::graphs(nodes, arcs, -2..3_i64), factors).prop_map(|(graph, bits)| {
        let factor = Rational::new(tropath::number::BigInt::from(1) << bits, 3.into());
        graph.map(|&weight| integer(weight) * &factor)
    })
}

fn reaches(graph: &Digraph<Rational>, from: NodeId, to: NodeId) -> bool {
    !naive::simple_paths(graph, from, to).is_empty()
}

/// A simple cycle, with its nodes and its mean.
struct Cycle {
    arcs: Vec<ArcId>,
    nodes: Vec<NodeId>,
    mean: Rational,
}

fn cycles(graph: &Digraph<Rational>) -> Vec<Cycle> {
    let cycle = |arcs: Vec<ArcId>| Cycle {
        nodes: arcs.iter().map(|&arc| graph.arc(arc).tail()).collect(),
        mean: naive::length(graph, &arcs) / integer(arcs.len() as i64),
        arcs,
    };
    naive::simple_cycles(graph).into_iter().map(cycle).collect()
}

/// The least weight under A − λ of a simple path from each node to the root.
fn column(graph: &Digraph<Rational>, value: &Rational, root: NodeId) -> Vec<MinPlus<Rational>> {
    let shifted = graph.map(|weight| weight - value);
    let best = |node| {
        let paths = naive::simple_paths(graph, node, root).into_iter();
        paths
            .map(|path| MinPlus::Finite(naive::length(&shifted, &path)))
            .min()
            .unwrap_or(MinPlus::Infinity)
    };
    graph.nodes().map(best).collect()
}

#[test]
fn a_spectrum_is_that_of_the_definition() {
    let (several, wide, periodic, hidden) =
        (Tally::default(), Tally::default(), Tally::default(), Tally::default());
    for_all(500, matrices(6, 10), |graph| {
        let (control, cycles) = (Control::new(), cycles(&graph));
        let a = graph.to_matrix::<MinPlus<Rational>>().unwrap();
        let found = spectrum(&graph, Convention::MinPlus, &control).unwrap();
        assert!(found.check(&graph));
        for node in graph.nodes() {
            let reached = cycles.iter().filter(|cycle| reaches(&graph, node, cycle.nodes[0]));
            assert_eq!(found.cycle_time(node), reached.map(|cycle| &cycle.mean).min());
        }

        // A cycle is critical if the column toward it is an eigenvector of its mean.
        let is_eigenvector = |value: &Rational, x: &[MinPlus<Rational>]| {
            &a * x == x.iter().map(|entry| entry.odot(&value.clone().into())).collect_vec()
        };
        let is_critical = |cycle: &&Cycle| {
            is_eigenvector(&cycle.mean, &column(&graph, &cycle.mean, cycle.nodes[0]))
        };
        let critical = cycles.iter().filter(is_critical).collect_vec();
        let values = critical.iter().map(|cycle| &cycle.mean).sorted().dedup();
        assert!(values.eq(found.eigenvalues().iter().map(|eigenvalue| eigenvalue.value())));
        for eigenvalue in found.eigenvalues() {
            let value = eigenvalue.value();
            let own = critical.iter().filter(|cycle| cycle.mean == *value).collect_vec();
            let arcs =
                own.iter().flat_map(|cycle| cycle.arcs.clone()).sorted().dedup().collect_vec();
            assert_eq!(eigenvalue.critical_arcs(), arcs);

            let entry = |entry: Option<Rational>| entry.map_or(MinPlus::Infinity, MinPlus::Finite);
            let vectors = found.eigenvectors(&graph, eigenvalue, &control);
            let basis =
                vectors.map(|x| x.unwrap().into_iter().map(entry).collect_vec()).collect_vec();
            let mut cyclicity = 1;
            for (place, x) in basis.iter().enumerate() {
                assert!(
                    is_eigenvector(value, x)
                        && *x == column(&graph, value, eigenvalue.roots()[place])
                );
                let others = [&basis[..place], &basis[place + 1..]].concat();
                assert!(!residuate(&others, x).unwrap().is_solution());
                // The cycles of one component give multiples of one vector.
                let is_own = |cycle: &&&&Cycle| {
                    residuate(&[x], &column(&graph, value, cycle.nodes[0])).unwrap().is_solution()
                };
                cyclicity = own
                    .iter()
                    .filter(is_own)
                    .fold(0, |gcd, cycle| gcd.gcd(&cycle.arcs.len()))
                    .lcm(&cyclicity);
            }
            assert_eq!(*eigenvalue.cyclicity(), cyclicity.into());
            for cycle in own {
                assert!(
                    residuate(&basis, &column(&graph, value, cycle.nodes[0]))
                        .unwrap()
                        .is_solution()
                );
            }
            wide.add(basis.len() > 1);
            periodic.add(cyclicity > 1);
        }
        several.add(found.eigenvalues().len() > 1);
        hidden.add(
            found.classes().iter().map(|class| &class.mean).unique().count()
                > found.eigenvalues().len(),
        );

        let mirrored = graph.map(|weight| -weight);
        let longest = spectrum(&mirrored, Convention::MaxPlus, &control).unwrap();
        assert!(longest.check(&mirrored));
        for (least, most) in found.eigenvalues().iter().zip_eq(longest.eigenvalues()) {
            assert_eq!(
                (-least.value(), least.critical_arcs()),
                (most.value().clone(), most.critical_arcs())
            );
            let vectors = longest.eigenvectors(&mirrored, most, &control).flat_map(Result::unwrap);
            let negated = vectors.map(|entry| entry.map(|entry| -entry));
            assert!(
                negated.eq(found.eigenvectors(&graph, least, &control).flat_map(Result::unwrap))
            );
        }
        assert!(
            graph.nodes().all(|node| longest.cycle_time(node).cloned()
                == found.cycle_time(node).map(|time| -time))
        );
    });
    for tally in [several, wide, periodic, hidden] {
        tally.assert_at_least(20);
    }
}

#[test]
fn a_determinant_is_the_best_permutation() {
    let (unique, tied, infinite) = (Tally::default(), Tally::default(), Tally::default());
    for_all(400, matrices(5, 24), |graph| {
        let (control, size) = (Control::new(), graph.node_count());
        let a = graph.to_matrix::<MinPlus<Rational>>().unwrap();
        let weight = |columns: &[usize]| {
            (0..size).fold(MinPlus::one(), |sum, row| sum.odot(&a[(row, columns[row])]))
        };
        let best = (0..size).permutations(size).min_set_by_key(|columns| weight(columns));
        let value = weight(&best[0]);

        let mirrored = graph.map(|weight| -weight);
        let longest = a.map(|entry| entry.map(|weight| Dual(-weight)));
        for (graph, sign, found) in [
            (&graph, 1, determinant(&graph, Convention::MinPlus, &control)),
            (&graph, 1, a.determinant(&control)),
            (&mirrored, -1, determinant(&mirrored, Convention::MaxPlus, &control)),
            (&mirrored, -1, longest.determinant(&control)),
        ] {
            let found = found.unwrap();
            assert!(found.check(graph));
            assert_eq!(found.value().cloned(), value.finite().map(|value| value * integer(sign)));
            assert_eq!(found.is_unique(), best.len() == 1 && value.finite().is_some());
            assert!(
                found
                    .permutation()
                    .into_iter()
                    .chain(found.rival())
                    .all(|columns| weight(columns) == value)
            );
        }
        infinite.add(value.finite().is_none());
        unique.add(value.finite().is_some() && best.len() == 1);
        tied.add(value.finite().is_some() && best.len() > 1);
    });
    for tally in [unique, tied, infinite] {
        tally.assert_at_least(30);
    }
}

#[test]
fn a_certificate_fails_for_a_matrix_of_which_it_is_false() {
    let (spectra, determinants) = (Tally::default(), Tally::default());
    for_all(300, (matrices(4, 12), 0..12_usize, -1..2_i64), |(graph, place, change)| {
        let (control, convention) = (Control::new(), Convention::MinPlus);
        let mut places = 0..;
        let other = graph.map(|weight| {
            weight + integer(if places.next() == Some(place) { change } else { 0 }) / integer(3)
        });
        let [old, new] =
            [&graph, &other].map(|graph| spectrum(graph, convention, &control).unwrap());
        let is_true = old.eigenvalues() == new.eigenvalues()
            && graph.nodes().all(|v| old.cycle_time(v) == new.cycle_time(v));
        assert!(is_true || !old.check(&other));
        spectra.add(!is_true);
        let [old, new] =
            [&graph, &other].map(|graph| determinant(graph, convention, &control).unwrap());
        let is_true = (old.value(), old.is_unique()) == (new.value(), new.is_unique());
        assert!(is_true || !old.check(&other));
        determinants.add(!is_true);
    });
    spectra.assert_at_least(15);
    determinants.assert_at_least(15);

    let blocked = Digraph::from_iter([("a", "b", integer(1)), ("b", "b", integer(1))]);
    let found = determinant(&blocked, Convention::MinPlus, &Control::new()).unwrap();
    assert_eq!(found.blocked_rows(), Some(&[0, 1][..]));
    assert!(!found.check(&Digraph::from_iter([("a", "b", integer(1)), ("b", "a", integer(1))])));
}

#[test]
fn larger_determinants_have_true_certificates() {
    // Products make the augmenting paths long, and remainders tie them.
    for modulus in [7, 1009, i64::MAX] {
        let a = Matrix::from_fn(60, |u, v| MinPlus::Finite((u * v) as i64 % modulus)).unwrap();
        let found = a.determinant(&Control::new()).unwrap();
        assert!(found.value().is_some() && found.check(&a.to_graph(&Control::new()).unwrap()));
        // By the rearrangement inequality.
        assert!(modulus < i64::MAX || (found.is_unique() && found.permutation().unwrap()[0] == 59));
    }
}

#[test]
fn any_field_and_any_number_serves() {
    let (control, epsilon) = (Control::new(), RationalFunction::epsilon());
    let zero = RationalFunction::neutral();
    let graph = Digraph::from_iter([
        ("a", "a", epsilon.clone()),
        ("a", "b", zero.clone()),
        ("b", "a", zero.clone()),
        ("b", "b", zero),
    ]);
    assert_eq!(
        *spectrum(&graph, Convention::MaxPlus, &control).unwrap().eigenvalues()[0].value(),
        epsilon
    );
    assert_eq!(determinant(&graph, Convention::MaxPlus, &control).unwrap().value(), Some(&epsilon));

    let half = Matrix::from_rows([[MaxPlus::Finite(Dual(Real::new(0.5).unwrap()))]]).unwrap();
    assert_eq!(half.determinant(&control).unwrap().value().unwrap().to_string(), "1/2");
    let huge = Matrix::from_rows([[MinPlus::Finite(u128::MAX - 1)]]).unwrap();
    assert_eq!(
        huge.spectrum(&control).unwrap().eigenvalues()[0].value().to_string(),
        (u128::MAX - 1).to_string()
    );
    assert_eq!(
        Matrix::<MinPlus<i32>>::zero(0).unwrap().determinant(&control).unwrap().value(),
        Some(&integer(0))
    );
}

#[test]
fn zones_and_a_stop_are_errors() {
    let (mut graph, stopped) = (Digraph::from_iter([("a", "a", integer(1))]), Control::new());
    stopped.stop();
    assert_error(spectrum(&graph, Convention::MinPlus, &stopped), "stopped");
    assert_error(determinant(&graph, Convention::MinPlus, &stopped), "stopped");
    graph.add_zone("z");
    assert_error(spectrum(&graph, Convention::MinPlus, &Control::new()), "no zones such as `z`");
    assert_error(determinant(&graph, Convention::MinPlus, &Control::new()), "no zones such as `z`");
}
