//! Random inputs. Their numbers are small, so that ties are common. The target is `t`.

use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use tropath::polyhedra::{Constraint, Relation, System};
use tropath::prelude::*;

use super::integer;

fn name(node: usize) -> String {
    if node == 0 { "t".into() } else { format!("v{node}") }
}

/// Up to n nodes and m arcs, with loops, parallel arcs and nodes that cannot reach the target.
pub(crate) fn graphs<W: Debug>(
    n: usize,
    m: usize,
    weight: impl Strategy<Value = W>,
) -> impl Strategy<Value = Digraph<W>> {
    // Few draws are sparse, since those seldom have a choice of path.
    let size = (0..=m, 0..=m, 0..=m).prop_map(|(a, b, c)| a.max(b).max(c));
    (vec((0..n, 0..n, weight), m), size).prop_map(|(arcs, size)| {
        let mut graph = Digraph::new();
        graph.add_node("t");
        for (place, (tail, head, weight)) in arcs.into_iter().take(size).enumerate() {
            // Most arcs from the target are turned around, to make more trees.
            let (tail, head) = if tail == 0 && place % 4 > 0 { (head, tail) } else { (tail, head) };
            graph.add_arc(name(tail), name(head), weight);
        }
        graph
    })
}

/// Up to k arcs have a variable of their own. Some networks have a zone.
pub(crate) fn separated(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    separated_from(0, n, m, k)
}

pub(crate) fn separated_from(
    least: i64,
    n: usize,
    m: usize,
    k: usize,
) -> impl Strategy<Value = Network> {
    let width = prop_oneof![5 => Just(Some(0)), 3 => (1..14_i64).prop_map(Some), 1 => Just(None)];
    (graphs(n, m, (least..9, width)), 0..4 * n).prop_map(move |(graph, zone)| {
        let mut network = Network::new();
        network.add_node("t");
        for arc in graph.arcs() {
            let (lower, width) = *arc.weight();
            let width = if network.parameters().dimension() < k { width } else { Some(0) };
            let half = |value: i64| integer(value) / integer(2);
            let interval = Interval::new(Some(half(lower)), width.map(|width| half(lower + width)));
            let (from, to) = (graph.name(arc.tail()), graph.name(arc.head()));
            network.add_interval_arc(from, to, interval.unwrap());
        }
        if zone < n {
            network.add_zone(name(zone));
        }
        network
    })
}

pub(crate) fn affine(k: usize, range: std::ops::Range<i64>) -> impl Strategy<Value = Affine> {
    let slopes = vec(prop_oneof![Just(0), range.clone()], k);
    (range, slopes).prop_map(|(constant, slopes)| {
        let terms = (1..).map(Variable::numbered).zip(slopes.into_iter().map(integer));
        Affine::new(integer(constant), terms)
    })
}

/// `x1` in `[0, 4]` and `x2` in `[0, ∞]` occur on several arcs, and with any factor.
pub(crate) fn shared(n: usize, m: usize) -> impl Strategy<Value = Network> {
    let falling = (0..4_i64).prop_map(|rest| super::parse(&format!("{} - x1", 4 + rest)));
    let weight = prop_oneof![3 => affine(2, 0..4), 2 => affine(0, 0..12), 1 => falling];
    graphs(n, m, weight).prop_map(|graph| {
        let mut network = Network::from(graph);
        network.set_interval(Variable::numbered(1), super::parse("[0, 4]")).unwrap();
        network
    })
}

/// Both kinds.
pub(crate) fn networks() -> impl Strategy<Value = Network> {
    // These often have nodes that cannot reach the target, and the public ones are near extremal.
    let ragged = prop_oneof![3 => separated(6, 13, 4), 1 => shared(5, 9)];
    #[cfg(feature = "proptest")]
    let ragged = prop_oneof![3 => ragged, 1 => tropath::paper::strategies::small(5, 10, 3)];
    ragged
}

pub(crate) fn polynomials(k: usize) -> impl Strategy<Value = Polynomial> {
    vec(affine(k, -2..4), 0..5).prop_map(Polynomial::from_iter)
}

pub(crate) fn systems(k: usize, rows: usize) -> impl Strategy<Value = System> {
    let relation = prop_oneof![
        6 => Just(Relation::AtMost),
        2 => Just(Relation::Less),
        1 => Just(Relation::Equal),
    ];
    let row = (affine(k, -3..4), 0..3_i64, relation)
        .prop_map(|(form, slack, relation)| Constraint::new(form.minus(&slack.into()), relation));
    vec(row, 0..=rows).prop_map(System::from_iter)
}

/// Numbers that [`point`] turns into a point.
pub(crate) fn places() -> impl Strategy<Value = Vec<i64>> {
    vec(0..=12_i64, 8)
}

/// A point of the box, often on its boundary.
pub(crate) fn point(parameters: &ParameterBox, places: &[i64]) -> Point {
    let value = |((variable, interval), &place): ((&Variable, &Interval), &i64)| {
        let lower = interval.lower().cloned().unwrap_or(integer(-2));
        let width = interval.upper().map_or(integer(12), |upper| upper - &lower);
        (variable.clone(), lower + width * integer(place) / integer(12))
    };
    parameters.iter().zip(places.iter().cycle()).map(value).collect()
}

/// Dense networks in k shared variables, with slopes so small that ties and zero cycles abound.
/// Weights may be negative, intervals may lack either end, and some networks have a zone.
pub(crate) fn signed(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    let slopes = vec(prop_oneof![4 => Just(0), 4 => 1..3_i64, 1 => Just(-1)], k);
    let arcs = vec(
        (1..n, 0..n, prop_oneof![2 => Just(0), 9 => 0..7_i64, 1 => Just(-1)], slopes),
        m - 2..=m,
    );
    let intervals = proptest::sample::select(
        &["[0, 3]", "[0, inf]", "[1/2, 4]", "[-2, 2]", "[-inf, 1]", "[-inf, inf]"][..],
    );
    (arcs, vec(intervals, k), 0..4 * n).prop_map(move |(arcs, intervals, zone)| {
        let mut network = Network::new();
        network.add_node("t");
        for (place, (tail, head, constant, slopes)) in arcs.into_iter().enumerate() {
            let weight = Affine::new(
                integer(constant),
                (1..).map(Variable::numbered).zip(slopes.into_iter().map(integer)),
            );
            let (tail, head) = match place % 7 {
                0 => (tail, 0),
                6 => (head, tail),
                _ => (tail, head),
            };
            network.add_arc(name(tail), name(head), weight);
        }
        for (number, interval) in (1..).zip(intervals) {
            network.set_interval(Variable::numbered(number), super::parse(interval)).unwrap();
        }
        if zone < n {
            network.add_zone(name(zone));
        }
        network
    })
}

/// Networks in k ≥ 1 variables whose feasible domain is flat, or now and then empty. One cycle
/// presses some variables against ends of their intervals, or two cycles hold x1 to a hyperplane.
pub(crate) fn flat(n: usize, m: usize, k: usize) -> impl Strategy<Value = Network> {
    // For each variable: free, or pressed to its lower or its upper end.
    let presses = vec(prop_oneof![2 => Just(0), 2 => -2..0_i64, 2 => 1..3_i64], k);
    let pin = (presses, 0..n, 0..n, affine(k, 0..2), 0..5_u8);
    (graphs(n, m, affine(k, 0..4)), pin).prop_map(move |(graph, (presses, a, b, shift, kind))| {
        let mut network = Network::from(graph);
        let mut cycle = Affine::neutral();
        for (number, mut press) in (1..).zip(presses) {
            let variable = Variable::numbered(number);
            if number == 1 && press == 0 {
                press = -1;
            }
            let interval = if press < 0 && kind == 1 { "[0, inf]" } else { "[0, 2]" };
            network.set_interval(variable.clone(), super::parse(interval)).unwrap();
            let end = if press < 0 { 0 } else { 2 };
            cycle = cycle + (Affine::from(variable) - Affine::from(end)) * integer(press);
        }
        if kind == 0 {
            cycle = cycle + Affine::from(1);
            network.add_arc(name(b), name(b), -&cycle);
        }
        network.add_arc(name(a), "pin", &cycle + &shift);
        network.add_arc("pin", name(a), -shift);
        if kind > 2 {
            network.add_arc("pin", name(b), 5);
        }
        network
    })
}
