//! The semiring of regular expressions: building and writing them.

mod language;
#[cfg(feature = "serde")]
pub(super) mod steps;

use std::fmt;
use std::sync::Arc;

use crate::algebra::{Idempotent, Semiring};
use crate::control::with_stack;

/// A regular expression over the letters `A`: `⊕` is the choice and `⊙` the concatenation. The star
/// of an automaton's matrix is Kleene's construction.
///
/// Expressions share their parts, so the operations take constant time, though the text of an
/// entry can have the length 4ⁿ. `==` compares languages, which can take exponential time.
///
/// ```
/// use tropath::{algebra::Regex, prelude::*};
///
/// let automaton = Digraph::from_iter([("even", "odd", 'a'), ("odd", "even", 'b')]);
/// let star = kleene_star(&automaton.to_matrix::<Regex>()?)?;
/// assert_eq!(star[(0, 1)].to_string(), "a(ba)*");
/// assert!(star[(0, 1)].matches(&['a', 'b', 'a']));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone)]
pub struct Regex<A = char>(Option<Arc<Node<A>>>);

/// The top of an expression. No part of it is the empty language, which is `Regex(None)`.
enum Node<A> {
    EmptyWord,
    Letter(A),
    Choice([Regex<A>; 2]),
    Chain([Regex<A>; 2]),
    Star(Regex<A>),
}

/// How tightly an operation binds. One that is looser than its surroundings needs brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Choice,
    Chain,
    Star,
}

/// The derived drop would recurse once for each arc of a path.
impl<A> Drop for Regex<A> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take().and_then(Arc::into_inner) {
            with_stack(|| drop(last));
        }
    }
}

impl<A> Regex<A> {
    fn of(node: Node<A>) -> Self {
        Self(Some(Arc::new(node)))
    }

    fn node(&self) -> Option<&Node<A>> {
        self.0.as_deref()
    }

    /// The operations keep this the only form of that language.
    fn is_empty_word(&self) -> bool {
        matches!(self.node(), Some(Node::EmptyWord))
    }

    /// Whether the two are one expression in memory, or both the empty word.
    fn is_same(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
            || (self.is_empty_word() && other.is_empty_word())
    }

    /// Writes the expression as an operand of an operation with the precedence `outer`.
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        outer: Precedence,
        write_letter: fn(&A, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let ([first, second], precedence, sign) = match self.node() {
            None => return f.write_str("∅"),
            Some(Node::EmptyWord) => return f.write_str("ε"),
            Some(Node::Letter(letter)) => return write_letter(letter, f),
            Some(Node::Star(inner)) => {
                with_stack(|| inner.write(f, Precedence::Star, write_letter))?;
                return f.write_str("*");
            }
            Some(Node::Choice(parts)) => (parts, Precedence::Choice, "|"),
            Some(Node::Chain(parts)) => (parts, Precedence::Chain, ""),
        };
        let [opening, closing] = if precedence < outer { ["(", ")"] } else { ["", ""] };
        f.write_str(opening)?;
        with_stack(|| first.write(f, precedence, write_letter))?;
        f.write_str(sign)?;
        with_stack(|| second.write(f, precedence, write_letter))?;
        f.write_str(closing)
    }
}

/// The word of one letter.
impl<A> From<A> for Regex<A> {
    fn from(letter: A) -> Self {
        Self::of(Node::Letter(letter))
    }
}

impl<A: Clone + Ord> Semiring for Regex<A> {
    fn zero() -> Self {
        Self(None)
    }

    fn one() -> Self {
        Self::of(Node::EmptyWord)
    }

    fn oplus(&self, other: &Self) -> Self {
        match (self.node(), other.node()) {
            (None, _) => other.clone(),
            (_, Some(_)) if !self.is_same(other) => {
                Self::of(Node::Choice([self.clone(), other.clone()]))
            }
            _ => self.clone(),
        }
    }

    fn odot(&self, other: &Self) -> Self {
        match (self.node(), other.node()) {
            (None, _) | (_, Some(Node::EmptyWord)) => self.clone(),
            (_, None) | (Some(Node::EmptyWord), _) => other.clone(),
            _ => Self::of(Node::Chain([self.clone(), other.clone()])),
        }
    }

    fn star(&self) -> Option<Self> {
        Some(match self.node() {
            None | Some(Node::EmptyWord) => Self::one(),
            Some(Node::Star(_)) => self.clone(),
            _ => Self::of(Node::Star(self.clone())),
        })
    }
}

impl<A: Clone + Ord> Idempotent for Regex<A> {}

/// As in `a(b|ε)*`; the empty language is `∅`.
impl<A: fmt::Display> fmt::Display for Regex<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Precedence::Choice, A::fmt)
    }
}

impl<A: fmt::Debug> fmt::Debug for Regex<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Precedence::Choice, A::fmt)
    }
}
