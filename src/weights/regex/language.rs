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

    /// The places in the word at which a match from `start` can end.
    fn ends(&self, word: &[A], start: usize, known: &mut Ends<A>) -> BTreeSet<usize> {
        let Some(node) = self.node() else { return BTreeSet::new() };
        if let Some(ends) = known.get(&(node, start)) {
            return ends.clone();
        }
        let ends: BTreeSet<usize> = with_stack(|| match node {
            Node::EmptyWord => [start].into(),
            Node::Letter(letter) if word.get(start) == Some(letter) => [start + 1].into(),
            Node::Letter(_) => BTreeSet::new(),
            Node::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(word, start, known)).collect()
            }
            Node::Chain([first, second]) => first
                .ends(word, start, known)
                .into_iter()
                .flat_map(|middle| second.ends(word, middle, known))
                .collect(),
            Node::Star(inner) => {
                let mut ends = BTreeSet::from([start]);
                let mut open = vec![start];
                while let Some(middle) = open.pop() {
                    for end in inner.ends(word, middle, known) {
                        if ends.insert(end) {
                            open.push(end);
                        }
                    }
                }
                ends
            }
        });
        known.insert((node, start), ends.clone());
        ends
    }
}

/// Thompson's automaton.
struct Automaton<'a, A> {
    /// For each state, its moves: a letter, or `None` for the empty word, and the next state.
    moves: Vec<Vec<(Option<&'a A>, usize)>>,
}

/// The one state that accepts. It has no moves.
const ACCEPTING: usize = 0;

impl<'a, A> Automaton<'a, A> {
    /// A new state from which the expression leads to `end`.
    fn add(&mut self, regex: &'a Regex<A>, end: usize) -> usize {
        let start = self.moves.len();
        self.moves.push(Vec::new());
        self.moves[start] = with_stack(|| match regex.node() {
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
            Some(Node::Star(inner)) => vec![(None, self.add(inner, start)), (None, end)],
        });
        start
    }

    /// The states to which the empty word leads from these.
    fn closure(&self, mut open: Vec<usize>) -> BTreeSet<usize> {
        let mut states = BTreeSet::new();
        while let Some(state) = open.pop() {
            if states.insert(state) {
                let empty_moves = self.moves[state].iter().filter(|(letter, _)| letter.is_none());
                open.extend(empty_moves.map(|(_, next)| next));
            }
        }
        states
    }
}

/// Runs both subset automata side by side, looking for a word that only one accepts.
impl<A: Ord> PartialEq for Regex<A> {
    fn eq(&self, other: &Self) -> bool {
        if self.is_same(other) {
            return true;
        }
        // The languages ∅ and {ε} have only one form each.
        let is_trivial = |regex: &Self| regex.node().is_none() || regex.is_empty_word();
        if is_trivial(self) || is_trivial(other) {
            return false;
        }

        let mut automaton = Automaton { moves: vec![Vec::new()] };
        // Each pair holds the states to which one word leads in the two expressions.
        let mut open = vec![[self, other].map(|regex| vec![automaton.add(regex, ACCEPTING)])];
        let mut seen = HashSet::new();
        while let Some(pair) = open.pop() {
            let pair = pair.map(|states| automaton.closure(states));
            if pair[0].contains(&ACCEPTING) != pair[1].contains(&ACCEPTING) {
                return false;
            }
            let mut successors: BTreeMap<&A, [Vec<usize>; 2]> = BTreeMap::new();
            for (side, states) in pair.iter().enumerate() {
                for &(letter, next) in states.iter().flat_map(|&state| &automaton.moves[state]) {
                    if let Some(letter) = letter {
                        successors.entry(letter).or_default()[side].push(next);
                    }
                }
            }
            if seen.insert(pair) {
                open.extend(successors.into_values());
            }
        }
        true
    }
}

impl<A: Ord> Eq for Regex<A> {}
