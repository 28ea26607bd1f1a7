//! Removing, contracting and reweighing.

use tropath::graph::ArcId;
use tropath::prelude::*;

use crate::support::{assert_error, network, parse};

fn arc(network: &Network, index: usize) -> ArcId {
    network.graph().arcs()[index].id()
}

#[test]
fn a_variable_leaves_with_its_last_arc() {
    let mut edited = network("a t x; a t 1+x+y; x in [1, 2]; y in [3, 4]");
    edited.remove_arc(arc(&edited, 1)).unwrap();
    assert_eq!(edited, network("a t x; x in [1, 2]"));

    // One that has had no arc yet keeps its interval for the arc to come.
    edited.set_interval(parse("z"), parse("[5, 6]")).unwrap();
    edited.reweigh_arc(arc(&edited, 0), parse::<Affine>("2x+w")).unwrap();
    edited.reweigh_arc(arc(&edited, 0), parse::<Affine>("z+w")).unwrap();
    assert_eq!(edited, network("a t z+w; z in [5, 6]"));
}

#[test]
fn what_stays_keeps_its_order_and_its_zones() {
    let mut edited = network("a b x; b c 2; c a 3; c d 4; d b 5");
    edited.add_zone("c");
    edited.remove_node("a").unwrap();
    let mut expected = network("b c 2; c d 4; d b 5");
    expected.add_zone("c");
    assert_eq!(edited, expected);
}

#[test]
fn a_contraction_makes_parallel_arcs_but_no_loops() {
    let mut whole = network("s a 1; a b x; b a 2; a b 3; a a 4; s b 5; b t 6");
    whole.add_zone("a");
    let mut into_a = network("s a 1; a a 4; s a 5; a t 6");
    into_a.add_zone("a");
    for (survivor, expected) in [("a", into_a), ("b", network("s b 1; b b 4; s b 5; b t 6"))] {
        let mut edited = whole.clone();
        edited.contract_arc(arc(&whole, 1), survivor).unwrap();
        assert_eq!(edited, expected);
    }
}

#[test]
fn an_edit_that_fails_changes_nothing() {
    let whole = network("a b 1; c c 2");
    let foreign = arc(&network("a b 1; a b 2; a b 3"), 2);
    let mut edited = whole.clone();
    assert_error(edited.remove_arc(foreign), "another graph");
    assert_error(edited.reweigh_arc(foreign, 1), "another graph");
    assert_error(edited.contract_arc(foreign, "a"), "another graph");
    assert_error(edited.remove_node("d"), "no node `d`");
    assert_error(edited.contract_arc(arc(&whole, 0), "c"), "an end of a -> b");
    assert_error(edited.contract_arc(arc(&whole, 1), "c"), "the loop c -> c");
    assert_eq!(edited, whole);
}
