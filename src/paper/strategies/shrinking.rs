//! Shrinking that works on the drawn network itself, and not on the choices that made it.
//!
//! The [`Stage`]s run in order. Each offers its steps one by one, and a step is kept if the test
//! still fails. After a stage that kept one, all start again. So the invariant is that `failing`
//! fails and is in the class, and at the end no single step keeps it so.
//!
//! Unlike [`minimize`](crate::paper::minimize()), which calls its predicate, a value tree is called
//! by proptest, gets only so many tests, and must keep to a class.

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::class::Class;
use super::steps::{Stage, Step};
use crate::parametric::Network;

/// The draws of `networks`, which must be in the class, with shrinking that stays in it.
pub(super) fn shrinking(
    networks: impl Strategy<Value = Network>,
    class: Class,
) -> impl Strategy<Value = Network> {
    Shrinking { networks, class }
}

/// The strategy of [`shrinking`].
#[derive(Debug)]
struct Shrinking<S> {
    networks: S,
    class: Class,
}

impl<S: Strategy<Value = Network>> Strategy for Shrinking<S> {
    type Tree = Shrinker;
    type Value = Network;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Shrinker {
            class: self.class,
            failing: self.networks.new_tree(runner)?.current(),
            candidate: None,
            steps: Vec::new().into_iter(),
            stages_begun: 0,
            has_progressed: false,
        })
    }
}

/// One network on its way down.
struct Shrinker {
    class: Class,
    /// The simplest network that is known to fail.
    failing: Network,
    /// The network under test, one step from `failing`.
    candidate: Option<Network>,
    /// What is left of the present stage.
    steps: std::vec::IntoIter<Step>,
    stages_begun: usize,
    /// Whether the present stage has kept a step.
    has_progressed: bool,
}

impl Shrinker {
    /// The next candidate, other than the one that has just passed the test.
    fn next_candidate(&mut self, passed: Option<&Network>) -> Option<Network> {
        loop {
            for step in self.steps.by_ref() {
                let candidate = step.apply(&self.failing, self.class);
                if candidate.is_some() && candidate.as_ref() != passed {
                    return candidate;
                }
            }
            if std::mem::take(&mut self.has_progressed) {
                self.stages_begun = 0;
            }
            self.steps =
                Stage::ALL.get(self.stages_begun)?.steps(&self.failing, self.class).into_iter();
            self.stages_begun += 1;
        }
    }
}

impl ValueTree for Shrinker {
    type Value = Network;

    fn current(&self) -> Network {
        self.candidate.as_ref().unwrap_or(&self.failing).clone()
    }

    /// The current network failed.
    fn simplify(&mut self) -> bool {
        if let Some(candidate) = self.candidate.take() {
            self.failing = candidate;
            self.has_progressed = true;
        }
        self.candidate = self.next_candidate(None);
        self.candidate.is_some()
    }

    /// The current network passed. Going back to `failing` counts as a change, on which proptest's
    /// filters rely.
    fn complicate(&mut self) -> bool {
        let Some(passed) = self.candidate.take() else { return false };
        self.candidate = self.next_candidate(Some(&passed));
        true
    }
}
