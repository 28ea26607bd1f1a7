//! The words of an expression: whether it has one, and whether another has the same.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{Node, Regex};
use crate::control::with_stack;

/// For a part and a place in the word, where a match from there can end.
type Ends<A> = HashMap<(*const Node<A>, usize), BTreeSet<usize>>;

impl<A: PartialEq> Regex<A> {
    /// Whether the word is in the language, in time polynomial in the number of distinct parts.
    pub fn matches(&self, word: &[A]) -> bool {
        self.ends(word, 0, &mut Ends::new()).contains(&word.len())
    }

    fn ends(&self, word: &[A], start: usize, known: &mut Ends<A>) -> BTreeSet<usize> {
        let Some(node) = self.node() else { return BTreeSet::new() };
        if let Some(ends) = known.get(&(node, start)) {
            return ends.clone();
        }
        let ends: BTreeSet<usize> = with_stack(|| match node {
            Node::EmptyWord => [start].into(),
            Node::Letter(letter) => {
                (word.get(start) == Some(letter)).then_some(start + 1).into_iter().collect()
            }
            Node::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(word, start, known)).collect()
            }
            Node::Chain([first, second]) => first
                .ends(word, start, known)
                .into_iter()
                .flat_map(|middle| second.ends(word, middle, known))
                .collect(),
            Node::Star(inner) => {
                let (mut ends, mut open) = (BTreeSet::from([start]), vec![start]);
                while let Some(middle) = open.pop() {
                    open.extend(
                        inner.ends(word, middle, known).into_iter().filter(|&end| ends.insert(end)),
                    );
                }
                ends
            }
        });
        known.insert((node, start), ends.clone());
        ends
    }
}

/// Thompson's automaton: each state's moves, with `None` for the empty word. State 0 accepts.
struct Automaton<'a, A>(Vec<Vec<(Option<&'a A>, usize)>>);

impl<'a, A> Automaton<'a, A> {
    /// A state from which the expression leads to `end`.
    fn add(&mut self, regex: &'a Regex<A>, end: usize) -> usize {
        let own = self.0.len();
        self.0.push(Vec::new());
        self.0[own] = with_stack(|| match regex.node() {
            None => Vec::new(),
            Some(Node::EmptyWord) => vec![(None, end)],
            Some(Node::Letter(letter)) => vec![(Some(letter), end)],
            Some(Node::Choice(parts)) => {
                parts.iter().map(|part| (None, self.add(part, end))).collect()
            }
            Some(Node::Chain([first, second])) => {
                let middle = self.add(second, end);
                vec![(None, self.add(first, middle))]
            }
            Some(Node::Star(inner)) => vec![(None, self.add(inner, own)), (None, end)],
        });
        own
    }

    fn closure(&self, mut open: Vec<usize>) -> BTreeSet<usize> {
        let mut states = BTreeSet::new();
        while let Some(state) = open.pop() {
            if states.insert(state) {
                open.extend(
                    self.0[state]
                        .iter()
                        .filter(|(letter, _)| letter.is_none())
                        .map(|(_, next)| next),
                );
            }
        }
        states
    }
}

/// Runs both subset automata side by side, looking for a word that only one accepts.
impl<A: Ord> PartialEq for Regex<A> {
    fn eq(&self, other: &Self) -> bool {
        if self.is_same(other)
            || [self, other].iter().any(|own| own.node().is_none() || own.is_empty_word())
        {
            return self.is_same(other);
        }
        let mut automaton = Automaton(vec![Vec::new()]);
        let (mut open, mut seen) =
            (vec![[self, other].map(|own| vec![automaton.add(own, 0)])], HashSet::new());
        while let Some(pair) = open.pop() {
            let pair = pair.map(|states| automaton.closure(states));
            if pair[0].contains(&0) != pair[1].contains(&0) {
                return false;
            }
            let mut moves: BTreeMap<&A, [Vec<usize>; 2]> = BTreeMap::new();
            for (side, states) in pair.iter().enumerate() {
                for &(letter, next) in states.iter().flat_map(|&state| &automaton.0[state]) {
                    letter.inspect(|&letter| moves.entry(letter).or_default()[side].push(next));
                }
            }
            open.extend(
                seen.insert(pair).then_some(moves).into_iter().flat_map(BTreeMap::into_values),
            );
        }
        true
    }
}

impl<A: Ord> Eq for Regex<A> {}
