//! What the tests share: seeded inputs, known cases, and the naive twins.

pub(crate) mod cases;
pub(crate) mod inputs;
pub(crate) mod naive;
pub(crate) mod shapes;

use std::fmt::Debug;
use std::str::FromStr;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use tropath::prelude::*;

/// Runs `test` on seeded values, and shrinks one that makes it panic. The variable
/// `TROPATH_EFFORT` multiplies their number.
pub(crate) fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let effort: u32 = std::env::var("TROPATH_EFFORT").map_or(1, |effort| parse(&effort));
    let config = Config { cases: cases * effort, failure_persistence: None, ..Config::default() };
    let seed = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, seed).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

#[track_caller]
pub(crate) fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

/// A network in the text format, with `;` for a new line.
#[track_caller]
pub(crate) fn network(text: &str) -> Network {
    parse(&text.replace(';', "\n"))
}

pub(crate) fn integer(value: i64) -> Rational {
    Rational::from_integer(value.into())
}

pub(crate) fn count(value: usize) -> tropath::Result<BigUint> {
    Ok(value.into())
}

#[track_caller]
pub(crate) fn all<T>(results: tropath::Result<impl Iterator<Item = tropath::Result<T>>>) -> Vec<T> {
    results.unwrap().collect::<Result<_, _>>().unwrap()
}

#[track_caller]
pub(crate) fn assert_error<T: Debug>(result: tropath::Result<T>, part: &str) {
    let message = result.expect_err(part).to_string();
    assert!(message.contains(part), "`{message}` lacks `{part}`");
}

pub(crate) fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// Each arc as text, with the intervals of its variables, in an order that ignores the file's.
#[cfg(feature = "files")]
pub(crate) fn arcs(network: &Network) -> Vec<String> {
    let graph = network.graph();
    let text = |arc: &tropath::graph::Arc<Affine>| {
        let ranges = arc
            .weight()
            .variables()
            .map(|variable| network.parameters().interval(variable).to_string());
        format!(
            "{:?} {:?} {} {}",
            graph.name(arc.tail()),
            graph.name(arc.head()),
            arc.weight(),
            ranges.collect::<String>()
        )
    };
    itertools::sorted(graph.arcs().iter().map(text)).collect()
}

/// Counts the inputs that are worth having, so that a test can fail if they are rare.
#[derive(Default)]
pub(crate) struct Tally(std::cell::Cell<usize>);

impl Tally {
    pub(crate) fn add(&self, counts: bool) {
        self.0.update(|count| count + usize::from(counts));
    }

    #[track_caller]
    pub(crate) fn assert_at_least(&self, least: usize) {
        assert!(self.0.get() >= least, "only {} of the inputs were of interest", self.0.get());
    }
}
