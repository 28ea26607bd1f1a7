//! The ways to weigh one shape, one of each isomorphism class.
//!
//! A weighting is written as a *code*, with a digit for each arc. With c constants, a digit below c
//! is that constant. The digit c + i is a variable of the arc's own, in the i-th interval. Where
//! variables are shared it is the i-th variable instead, and further digits give their intervals.
//!
//! Invariant: codes come in lexicographic order. One is kept if it is the least among its images,
//! under the automorphisms of the shape, the renamings of shared variables, and swaps of parallel
//! arcs. In such a code the digits of parallel arcs do not fall, and shared variables first appear
//! in order, so no other codes are tried.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

use super::class::Class;
use super::shapes::Shape;
use crate::graph::Digraph;
use crate::linear::{Affine, Variable};
use crate::paper::families;
use crate::parametric::{Network, ParameterBox};

/// The digits of a weighting.
pub(super) type Code = Vec<usize>;

/// What the digits can be, for graphs with one number of variables.
pub(super) struct Alphabet<'a> {
    pub(super) class: &'a Class,
    pub(super) variables: usize,
    /// The permutations of the shared variables, the identity first. Without any, it is the only one.
    pub(super) renamings: Vec<Vec<usize>>,
    /// `x1`, `x2` and so on.
    names: Vec<Variable>,
}

impl<'a> Alphabet<'a> {
    pub(super) fn new(class: &'a Class, variables: usize) -> Self {
        let shared = if class.shares_variables { variables } else { 0 };
        let renamings = (0..shared).permutations(shared).collect();
        Self {
            class,
            variables,
            renamings,
            names: (1..=variables).map(Variable::numbered).collect(),
        }
    }

    /// The number of digits that follow those of the arcs.
    fn shared(&self) -> usize {
        self.renamings[0].len()
    }

    /// The nodes and arcs that all networks of a shape have.
    pub(super) fn skeleton(&self, shape: &Shape) -> Digraph<()> {
        let name = |node| families::name(node + usize::from(!self.class.has_target));
        let mut graph = Digraph::new();
        let nodes = (0..shape.nodes).map(|node| graph.add_node(name(node))).collect_vec();
        for bundle in &shape.bundles {
            for _ in bundle.arcs.clone() {
                graph.connect(nodes[bundle.tail], nodes[bundle.head], ());
            }
        }
        graph
    }

    pub(super) fn network(&self, skeleton: &Digraph<()>, code: &Code) -> Network {
        let Class { weights, intervals, shares_variables, .. } = self.class;
        let mut parameters = ParameterBox::new();
        let graph = skeleton.map_arcs(|arc| {
            let digit = code[arc.id().index()];
            let Some(choice) = digit.checked_sub(weights.len()) else {
                return Affine::constant(weights[digit].clone());
            };
            let (variable, interval) = if *shares_variables {
                (choice, code[skeleton.arc_count() + choice])
            } else {
                (parameters.dimension(), choice)
            };
            let interval = intervals[interval].clone();
            parameters
                .set(self.names[variable].clone(), interval)
                .expect("no interval is one number");
            Affine::from(self.names[variable].clone())
        });
        Network::of_parts(graph, parameters)
    }
}

/// An iterator over the codes of one shape that have exactly the alphabet's number of variables.
pub(super) struct Weightings<'a> {
    alphabet: Arc<Alphabet<'a>>,
    shape: Arc<Shape>,
    /// The code so far.
    digits: Code,
    has_started: bool,
    /// Space for an image of the code.
    image: Code,
}

impl<'a> Weightings<'a> {
    pub(super) fn new(alphabet: Arc<Alphabet<'a>>, shape: Arc<Shape>) -> Self {
        Self { alphabet, shape, digits: Code::new(), has_started: false, image: Code::new() }
    }

    /// Goes on to the next whole code, by backtracking. Returns whether there is one.
    fn advance(&mut self) -> bool {
        let length = self.shape.arc_count() + self.alphabet.shared();
        let mut must_back_up = std::mem::replace(&mut self.has_started, true);
        while must_back_up || self.digits.len() < length {
            let mut least = 0;
            if must_back_up {
                let Some(last) = self.digits.pop() else { return false };
                least = last + 1;
            }
            let allowed = self.next_digits();
            let digit = least.max(allowed.start);
            must_back_up = digit >= allowed.end;
            if !must_back_up {
                self.digits.push(digit);
            }
        }
        true
    }

    /// The digits that may follow the code so far.
    fn next_digits(&self) -> Range<usize> {
        let Alphabet { class, variables, .. } = *self.alphabet;
        let (constants, arc, arcs) =
            (class.weights.len(), self.digits.len(), self.shape.arc_count());
        if arc >= arcs {
            return 0..class.intervals.len();
        }
        // The digits that bring in one more variable.
        let choices = self.digits.iter().filter_map(|digit| digit.checked_sub(constants));
        let (used, new) = if class.shares_variables {
            let used = choices.max().map_or(0, |last| last + 1);
            (used, constants + used..constants + used + 1)
        } else {
            (choices.count(), constants..constants + class.intervals.len())
        };
        let missing = variables - used;
        let mut start = if missing >= arcs - arc { new.start } else { 0 };
        if !self.shape.bundles.iter().any(|bundle| bundle.arcs.start == arc) {
            start = start.max(self.digits[arc - 1]);
        }
        start..if missing > 0 { new.end } else { new.start }
    }

    fn is_least(&mut self) -> bool {
        let Self { alphabet, shape, digits, image, .. } = self;
        let (constants, arcs) = (alphabet.class.weights.len(), shape.arc_count());
        for (moved, renaming) in
            shape.automorphisms.iter().cartesian_product(&alphabet.renamings).skip(1)
        {
            let renamed = |&digit: &usize| match digit.checked_sub(constants) {
                Some(variable) if alphabet.class.shares_variables => constants + renaming[variable],
                _ => digit,
            };
            image.clear();
            for (bundle, &source) in shape.bundles.iter().zip(moved) {
                image.extend(digits[shape.bundles[source].arcs.clone()].iter().map(renamed));
                image[bundle.arcs.clone()].sort_unstable();
            }
            image.resize(digits.len(), 0);
            for (variable, &new_name) in renaming.iter().enumerate() {
                image[arcs + new_name] = digits[arcs + variable];
            }
            if image < digits {
                return false;
            }
        }
        true
    }
}

impl Iterator for Weightings<'_> {
    type Item = Code;

    fn next(&mut self) -> Option<Code> {
        if self.shape.arc_count() < self.alphabet.variables {
            return None;
        }
        while self.advance() {
            if self.is_least() {
                return Some(self.digits.clone());
            }
        }
        None
    }
}
