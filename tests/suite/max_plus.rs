//! Networks in (max,+): how they are read, printed, edited and refused.

use tropath::algebra::Convention::{self, MaxPlus};
use tropath::io::{Quantity, Reader};
use tropath::paper::hypotheses::{self, Hypothesis};
use tropath::paper::minimize;
use tropath::prelude::*;
use tropath::render::{dot, latex, tikz};

use crate::support::{assert_error, for_all, inputs, network, parse};

fn reader() -> Reader {
    Reader::new().with_convention(MaxPlus)
}

fn longest(text: &str) -> Network {
    network(text).with_convention(MaxPlus)
}

#[test]
fn a_file_is_read_in_its_convention() {
    for (text, expected) in [
        ("a b max(3, 5); b c max(x, 2)", "a b 5; b c 2; b c x"),
        ("a b 3 ⊕ 5; b c -inf; c a -∞ ⊕ 1⊙x", "a b 5; node c; c a 1+x"),
        ("a b [1, inf]; b c 2 - y; y in [0, 1]", "a b [1, inf]; b c 2 - y; y in [0, 1]"),
        ("from,to,weight;a,b,-Inf;b,a,-4", "node a; node b; b a -4"),
        ("2×2 (max,+) dense matrix:;. -2;3 .", "1 2 -2; 2 1 3"),
        ("ε 2;3 ε", "1 2 2; 2 1 3"),
        ("[mp0 2;3 mp0]", "1 2 2; 2 1 3"),
        ("[[-float('inf'), 2], [3, float('-inf')]]", "1 2 2; 2 1 3"),
        ("Matrix(IsMaxPlusMatrix, [[-infinity, -2], [3, 0]])", "1 2 -2; 2 1 3"),
        ("a b ε; ε in [0, 1]", "a b ε; ε in [0, 1]"),
    ] {
        let reading = reader().network(text.replace(';', "\n").as_bytes()).unwrap();
        assert_eq!(reading.warnings(), [""; 0], "{text}");
        assert_eq!(reading.into_value(), longest(expected), "{text}");
    }
    let ranged = reader().with_weight("[low, high]").parse(b"from,to,low,high\na,b,1,inf");
    assert_eq!(ranged, Ok(longest("a b [1, inf]")));
    assert_eq!(
        reader().with_weight("weight + 1").parse(b"[0 1; -inf -inf]"),
        Ok(longest("1 2 2; 1 1 1"))
    );
    assert_eq!(reader().with_diagonal().parse(b"[0 1; -inf -inf]"), Ok(longest("1 1 0; 1 2 1")));
    let polynomial = reader().tropical().polynomial("0*x + 2 + 3").unwrap().into_value();
    assert_eq!(MaxPlus.show(&polynomial).to_string(), "max(x, 3)");
    assert_eq!(latex::polynomial_in(MaxPlus, &polynomial), r"\max(x, 3)");
}

#[test]
fn the_other_convention_is_not_read_in_silence() {
    for (text, message) in [
        ("a b inf", "line 1: `inf` is no weight: +∞ is no weight in (max,+)"),
        ("1 inf\n2 3", "no arc is `-inf`"),
        ("a b min(3, 5)", "the only one is `max`"),
        ("a b -max(x, 1)", "not a tropical polynomial"),
        ("2×2 (min,+) dense matrix:\n0 -2\n3 0", "this is a (min,+) matrix"),
    ] {
        assert_error(reader().parse(text.as_bytes()), message);
    }
    let warning =
        |reader: Reader, text: &str| reader.network(text.as_bytes()).unwrap().warnings().concat();
    assert!(warning(reader(), "1 -2147483648\n2 3").contains("write `-inf` for no arc"));
    for no_arc in ["INT_MIN", "i64::MIN", "-INT_MAX", "-sys.maxsize"] {
        let text = format!("a b {no_arc}\nb a 1");
        assert!(warning(reader(), &text).contains("write `-inf` to say so"), "{no_arc}");
        assert_eq!(reader().parse(text.as_bytes()), Ok(longest("node a; b a 1")));
    }
    assert!(warning(reader(), "a b mp1").contains("the tropical one"));
    assert!(warning(Reader::new(), "a b INT_MIN").contains("looks like −∞"));
    assert!(warning(reader(), "# min-plus\na b 1").contains("speaks of (min,+)"));
    assert!(warning(Reader::new(), &longest("a b 1").to_string()).contains("speaks of (max,+)"));
}

#[test]
fn a_network_is_the_mirror_image_of_its_text() {
    for_all(60, inputs::separated(5, 9, 3), |written| {
        let mirrored = written.clone().with_convention(MaxPlus);
        assert_eq!(mirrored.graph(), &written.graph().map(Affine::negated));
        assert_eq!(&mirrored.graph_as_written(), written.graph());
        assert_eq!(reader().parse(mirrored.to_string().as_bytes()).as_ref(), Ok(&mirrored));
        assert_eq!(dot::network(&mirrored, None, ""), dot::network(&written, None, ""));
        assert_eq!(tikz::network(&mirrored), tikz::network(&written));
        assert_eq!(mirrored.without_zones(), written.without_zones().with_convention(MaxPlus));
        assert_eq!(mirrored.with_convention(Convention::MinPlus), written);
    });
}

#[test]
fn edits_take_weights_as_they_are_written() {
    let mut plan = longest("s a 2");
    let arc = plan.add_arc("a", "t", 3);
    plan.add_interval_arc("s", "t", parse("[1, 9]"));
    plan.reweigh_arc(arc, 4).unwrap();
    assert_eq!(plan, longest("s a 2; a t 4; s t [1, 9]"));
    assert_eq!(plan.slice(&parse("x1=7")), Ok(longest("s a 2; a t 4; s t 7")));
    assert_eq!(plan.varied(&longest("s a 5")), Ok(longest("s a 5; a t 4; s t [1, 9]")));

    let has_no_star = |network: &Network| Ok(network.domain(&Control::new()).is_err());
    let small = minimize(&longest("a b 7; b a -2; b c 3"), has_no_star, &Control::new()).unwrap();
    let weights = small.network.graph_as_written().map(ToString::to_string);
    assert_eq!(has_no_star(&small.network), Ok(true));
    assert!(
        weights.arcs().iter().all(|arc| ["0", "1"].contains(&&arc.weight()[..])),
        "{weights:?}"
    );
}

#[test]
fn hypotheses_are_about_the_weights_as_they_are_written() {
    assert!(hypotheses::separated(&longest("a t [-3, -1]; b t -1-y")).holds());
    let doubled = hypotheses::separated(&longest("a t [-3, -1]; b t -1-2y"));
    assert_eq!(doubled, Hypothesis::Fails("b -> t has the weight -1-2*y".into()));
}

#[test]
fn errors_speak_of_positive_cycles() {
    let control = Control::new();
    assert_error(
        longest("a b 2; b a -1").domain(&control),
        "positive cycle a -> b -> a of weight 1",
    );
    assert_error(
        longest("a b 2+x; b a -1; zone z; z a 0").star(&control),
        "positive cycle a -> b -> a of weight at least 1",
    );
    let torn = longest("a a x - 1; b b 2 - x");
    assert_error(torn.domain(&control), "no cycle may be positive");
    assert_error(torn.star(&control), "no cycle may be positive");
    assert_error(
        Solver::new(&longest("a b 2")),
        "can be positive, and longest-path trees need weights <= 0",
    );
    assert_error(Trip::new(&longest("s s 1; s t 1"), "s", "t", &control), "positive cycle s -> s");
}

#[test]
fn a_quantity_has_its_range_and_its_word_for_no_arc() {
    let read = |text: &str, quantity| {
        let reading = Reader::new().quantities(text.as_bytes(), quantity)?;
        assert_eq!(reading.warnings(), [""; 0], "{text}");
        let graph = reading.into_value();
        Ok(itertools::join(graph.arcs().iter().map(|arc| arc.weight()), " "))
    };
    assert_eq!(read("inf 0\n4 inf", Quantity::Capacity), Ok("inf 4 inf".into()));
    assert_eq!(read("[0.5 0; 1 0]", Quantity::Probability), Ok("1/2 1".into()));
    assert_eq!(read("0 inf\n-3 0", Quantity::Length), Ok("-3".into()));
    assert_eq!(read("[0 1; 0 0]", Quantity::Presence), Ok("1".into()));
    assert_eq!(read("a b 0\nb c inf", Quantity::Presence), Ok("0".into()));
    assert_eq!(read("a b 3x\nx in [2, 2]", Quantity::Factor), Ok("6".into()));
    for (text, quantity, message) in [
        ("a b 1\nb c -1", Quantity::Capacity, "line 2: expected a capacity"),
        (
            "0 1\ninf 0",
            Quantity::Probability,
            "line 2: expected a probability from 0 to 1, found inf",
        ),
        ("a b -0.5", Quantity::Factor, "line 1: expected a finite weight of at least 0"),
        ("a b x", Quantity::Length, "found the variable `x`"),
        ("a b [1, 2]", Quantity::Length, "found an interval"),
    ] {
        assert_error::<String>(read(text, quantity), message);
    }
}
