//! Trips whose arcs can be negative, and project plans.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use tropath::Error;
use tropath::algebra::Convention;
use tropath::graph::ArcId;
use tropath::polyhedra::Constraint;
use tropath::prelude::*;
use tropath::routes::Usage;

use crate::support::{Tally, assert_error, for_all, inputs, integer, naive, network};

/// Every answer about a trip, with `shift` taken from each length.
fn answers(trip: &Trip, shift: &Affine) -> [String; 3] {
    let length = |length: &Affine| length.minus(shift).to_string();
    let routes =
        trip.routes().unwrap().map(|route| length(route.unwrap().length())).sorted().join("; ");
    let shares = trip.probabilities().map(|shares| {
        shares
            .iter()
            .map(|(route, share)| format!("{} {share}", length(route.length())))
            .sorted()
            .join("; ")
    });
    [routes, format!("{:?}", trip.arcs()), format!("{:?}", shares.ok())]
}

#[test]
fn potentials_change_no_answer() {
    let (contested, refused) = (Tally::default(), Tally::default());
    for_all(
        600,
        (inputs::separated(6, 12, 3), vec((-6..6_i64, -1..2_i64), 6), any::<bool>()),
        |(mut plain, potentials, is_affine)| {
            // Ways back, so that there are cycles between the source and the target.
            for arc in plain.graph().arcs().to_vec().iter().step_by(2) {
                let [from, to] =
                    [arc.head(), arc.tail()].map(|end| plain.graph().name(end).to_owned());
                plain.add_arc(from, to, 0);
            }
            let (graph, control) = (plain.graph(), Control::new());
            // With a variable in the potentials, the arcs of a cycle are not all at their least together.
            let variable = plain.parameters().variables().next().filter(|_| is_affine);
            let potential = |node: tropath::graph::NodeId| {
                let (constant, slope) = potentials[node.index()];
                Affine::new(integer(constant), variable.map(|name| (name.clone(), integer(slope))))
            };
            let mut signed = plain.clone();
            for arc in graph.arcs() {
                let weight =
                    arc.weight().plus(&potential(arc.head())).minus(&potential(arc.tail()));
                signed.reweigh_arc(arc.id(), weight).unwrap();
            }
            for (variable, interval) in plain.parameters().iter() {
                signed.set_interval(variable.clone(), interval.clone()).unwrap();
            }
            let (source, target) = (graph.nodes().last().unwrap(), graph.node("t").unwrap());
            let [expected, found] = [&plain, &signed]
                .map(|network| Trip::new(network, source, target, &control).unwrap());
            let shift = potential(target).minus(&potential(source));
            assert_eq!(answers(&found, &shift), answers(&expected, &Affine::neutral()));
            contested.add(expected.count_routes().unwrap() > 1_u8.into());

            let regret = |trip: &Trip| {
                trip.least_regret().map(|least| least.map(|least| least.regret().clone()))
            };
            match regret(&found) {
                Err(error) if error.to_string().contains("share a variable") => refused.add(true),
                found => assert_eq!(found.ok(), regret(&expected).ok()),
            }
            if let Ok(estimates) = found.estimates(20, 1) {
                let lengths = found
                    .routes()
                    .unwrap()
                    .map(|route| route.unwrap().length().clone())
                    .collect_vec();
                assert!(estimates.iter().all(|(path, _)| lengths.contains(path.weight())));
            }
        },
    );
    contested.assert_at_least(30);
    refused.assert_at_least(10);
}

#[test]
fn a_plan_has_the_paths_that_can_be_longest() {
    let contested = Tally::default();
    for_all(120, vec((0..5_usize, 0..5_usize, 1..4_i64, 0..3_i64), 5..9), |tasks| {
        let mut plan: Network = Network::new().with_convention(Convention::MaxPlus);
        let [start, end] = ["0", "4"].map(|name| plan.add_node(name));
        for (a, b, least, spread) in tasks.into_iter().filter(|task| task.0 != task.1) {
            let duration = (least..=least + spread).try_into().unwrap();
            plan.add_interval_arc(a.min(b).to_string(), a.max(b).to_string(), duration);
        }
        let (written, sides) = (plan.graph_as_written(), plan.parameters().to_system());
        let paths = naive::simple_paths(&written, start, end);
        let lengths = paths.iter().map(|path| naive::length(&written, path)).collect_vec();
        let share = |length: &Affine| {
            let mut region = sides.clone();
            region.extend(lengths.iter().map(|rival| Constraint::at_most(rival, length)));
            let control = Control::new();
            region.volume(&control).unwrap() / sides.volume(&control).unwrap()
        };
        let critical = lengths.iter().unique().map(|length| (length, share(length)));
        let critical = critical.filter(|(_, share)| *share > integer(0)).collect_vec();

        let trip = Trip::new(&plan, start, end, &Control::new()).unwrap();
        let found = trip.probabilities().unwrap();
        assert_eq!(found.len(), critical.len());
        for (route, share) in found {
            assert!(critical.contains(&(&plan.convention().mirror(route.length().clone()), share)));
        }
        let usage = |arc: ArcId| {
            let has_arc = |length: &Affine| {
                paths.iter().zip(&lengths).any(|(path, own)| own == length && path.contains(&arc))
            };
            let count = critical.iter().filter(|(length, _)| has_arc(length)).count();
            (count > 0).then_some((
                arc,
                if count == critical.len() { Usage::Always } else { Usage::Sometimes },
            ))
        };
        assert_eq!(
            trip.arcs().unwrap(),
            written.arcs().iter().filter_map(|arc| usage(arc.id())).collect_vec()
        );
        contested.add(critical.len() > 1);
    });
    contested.assert_at_least(10);
}

#[test]
fn only_a_cycle_on_the_way_is_refused() {
    let trip = |text: &str| {
        let network = network(text);
        Trip::new(&network, "s", "t", &Control::new())?.count_routes()
    };
    assert_eq!(trip("s t -1; t u 1; u u -1; v v -1; v s 1"), Ok(1_u8.into()));
    assert_eq!(trip("zone z; s z -2; z s 1; s t 1"), Ok(1_u8.into()));
    assert_eq!(trip("s t [-inf, 3]; s t [-4, inf]; s t 2"), Ok(3_u8.into()));
    assert!(matches!(trip("s a 1; a s -2; s t 1"), Err(Error::NegativeCycle(_))));
    assert_error(
        trip("s a 1; a b 2 - x; b a 1; b t 1; x in [0, 5]"),
        "negative cycle a -> b -> a of weight 3-x",
    );
}
