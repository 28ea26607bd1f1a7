//! An expression as a list of steps, for saving. Expressions share their parts, and can be as deep as a
//! path is long, so a tree would not do.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Node, Regex};
use crate::algebra::Semiring;
use crate::{Error, Result};

/// One operation on the results of earlier steps, which are given by their places.
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step<A> {
    EmptyWord,
    Letter(A),
    Choice([usize; 2]),
    Chain([usize; 2]),
    Star(usize),
}

impl<A: Clone + Ord> Regex<A> {
    /// Steps of which the last makes this expression. The empty language has none.
    pub(crate) fn steps(&self) -> Vec<Step<A>> {
        let address = |part: &Self| part.0.as_ref().map(Arc::as_ptr);
        let (mut steps, mut places) = (Vec::new(), HashMap::new());
        let mut waiting = vec![self];
        while let Some(&part) = waiting.last() {
            let Some(node) = part.node().filter(|_| !places.contains_key(&address(part))) else {
                waiting.pop();
                continue;
            };
            let operands = match node {
                Node::Choice(both) | Node::Chain(both) => &both[..],
                Node::Star(inner) => std::slice::from_ref(inner),
                Node::EmptyWord | Node::Letter(_) => &[],
            };
            if let Some(operand) =
                operands.iter().find(|operand| !places.contains_key(&address(operand)))
            {
                waiting.push(operand);
                continue;
            }
            let place = |operand: &Self| places[&address(operand)];
            steps.push(match node {
                Node::EmptyWord => Step::EmptyWord,
                Node::Letter(letter) => Step::Letter(letter.clone()),
                Node::Choice(both) => Step::Choice(both.each_ref().map(place)),
                Node::Chain(both) => Step::Chain(both.each_ref().map(place)),
                Node::Star(inner) => Step::Star(place(inner)),
            });
            places.insert(address(part), steps.len() - 1);
        }
        steps
    }

    pub(crate) fn of_steps(steps: Vec<Step<A>>) -> Result<Self> {
        let mut results: Vec<Self> = Vec::new();
        for step in steps {
            let earlier = |place: usize| {
                results
                    .get(place)
                    .ok_or_else(|| Error::invalid("a step of an expression needs a later one"))
            };
            results.push(match step {
                Step::EmptyWord => Self::one(),
                Step::Letter(letter) => letter.into(),
                Step::Choice([a, b]) => earlier(a)?.oplus(earlier(b)?),
                Step::Chain([a, b]) => earlier(a)?.odot(earlier(b)?),
                Step::Star(inner) => earlier(inner)?.star().expect("every expression has a star"),
            });
        }
        Ok(results.pop().unwrap_or_else(Self::zero))
    }
}
