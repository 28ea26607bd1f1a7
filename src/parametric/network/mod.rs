//! A digraph with affine weights and their box: building it, and asking about its weights.

mod derived;
mod edits;
mod variation;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::{Interval, ParameterBox, Polynomial};
use crate::algebra::Convention;
use crate::graph::{Arc, ArcId, Digraph, NodeId};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, Rational};
use crate::{Error, Result};

/// A digraph with affine weights, and the box of their variables.
///
/// Build one arc by arc, parse it from the text format, or read it with [`io`](crate::io).
///
/// ```
/// use tropath::prelude::*;
///
/// let mut network: Network = Network::new();
/// network.add_interval_arc("b", "a", "[1, 4]".parse()?);
/// network.add_arc("c", "b", 2);
/// assert_eq!(network, "b a [1, 4] \n c b 2".parse()?);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Network<Q = Rational> {
    graph: Digraph<Affine<Q>>,
    parameters: ParameterBox<Q>,
    convention: Convention,
}

impl<Q: Field> Default for Network<Q> {
    fn default() -> Self {
        Self::of_parts(Digraph::new(), ParameterBox::new())
    }
}

/// Each variable gets the interval `[0, ∞]`.
impl<Q: Field> From<Digraph<Affine<Q>>> for Network<Q> {
    fn from(graph: Digraph<Affine<Q>>) -> Self {
        let mut parameters = ParameterBox::new();
        parameters.include(graph.arcs().iter().flat_map(|arc| arc.weight().variables()));
        Self::of_parts(graph, parameters)
    }
}

impl<Q: Field> Network<Q> {
    /// A network without nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// For a box that lists every variable of the weights.
    pub(crate) fn of_parts(graph: Digraph<Affine<Q>>, parameters: ParameterBox<Q>) -> Self {
        Self { graph, parameters, convention: Convention::MinPlus }
    }

    /// The network that is written in the same way, and understood in this convention.
    ///
    /// Under (max,+) it holds the [mirror image](Convention) of its weights, and so do all results. It
    /// still takes new arcs, prints, draws and words its errors as they are written.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        if convention == self.convention {
            return self;
        }
        Self { graph: self.graph.map(Affine::negated), convention, ..self }
    }

    /// Whether its best paths are the shortest or the longest.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// Says that the weights, which are still to come by [`connect`](Self::connect), are in this
    /// convention.
    pub(crate) fn set_convention(&mut self, convention: Convention) {
        self.convention = convention;
    }

    /// The nodes, arcs and weights. Under (max,+) the weights are [mirrored](Convention).
    pub fn graph(&self) -> &Digraph<Affine<Q>> {
        &self.graph
    }

    /// The box. It lists every variable that occurs in a weight.
    pub fn parameters(&self) -> &ParameterBox<Q> {
        &self.parameters
    }

    /// See [`Digraph::add_node`].
    pub fn add_node(&mut self, name: impl AsRef<str>) -> NodeId {
        self.graph.add_node(name)
    }

    /// See [`Digraph::add_zone`].
    pub fn add_zone(&mut self, name: impl AsRef<str>) -> NodeId {
        self.graph.add_zone(name)
    }

    /// Adds an arc. A new variable in its weight gets the interval `[0, ∞]`.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = Network::new();
    /// network.add_arc("s", "t", "2+x".parse::<Affine>()?);
    /// assert_eq!(network.parameters().interval(&"x".parse()?).to_string(), "[0, inf]");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn add_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        weight: impl Into<Affine<Q>>,
    ) -> ArcId {
        let weight = self.convention.mirror(weight.into());
        self.parameters.include(weight.variables());
        self.graph.add_arc(from, to, weight)
    }

    /// [`add_arc`](Self::add_arc) between nodes that exist, for a weight that is mirrored already.
    pub(crate) fn connect(&mut self, tail: NodeId, head: NodeId, weight: Affine<Q>) -> ArcId {
        self.parameters.include(weight.variables());
        self.graph.connect(tail, head, weight)
    }

    /// Lists the variable and returns it, or returns the only number of its interval.
    pub(crate) fn named_weight(&mut self, variable: Variable, interval: Interval<Q>) -> Affine<Q> {
        if let Some(value) = interval.single() {
            return Affine::constant(value.clone());
        }
        self.parameters.insert(variable.clone(), interval);
        variable.into()
    }

    /// Adds an arc whose weight is a fresh variable in this interval, or a constant if the
    /// interval is one number. The variable is called `xK` if it is the K-th and that name is free;
    /// a later weight with that name shares it.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut network: Network = Network::new();
    /// let arc = network.add_interval_arc("s", "t", (4..=15).try_into()?);
    /// assert_eq!(network.graph().arc(arc).weight().to_string(), "x1");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn add_interval_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        interval: Interval<Q>,
    ) -> ArcId {
        let weight = self.fresh_weight(interval);
        self.graph.add_arc(from, to, self.convention.mirror(weight))
    }

    /// Adds a parallel arc for each term of a polynomial; for ∞, only the nodes. Under (max,+) it
    /// is the mirror image of a maximum, as every polynomial there is.
    pub fn add_polynomial_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        weight: &Polynomial<Q>,
    ) {
        self.add_node(&from);
        self.add_node(&to);
        for term in weight.terms() {
            self.add_arc(&from, &to, self.convention.mirror(term.clone()));
        }
    }

    /// Gives a variable its interval.
    ///
    /// # Errors
    ///
    /// As [`ParameterBox::set`].
    pub fn set_interval(&mut self, variable: Variable, interval: Interval<Q>) -> Result<()> {
        self.parameters.set(variable, interval)
    }

    /// The graph with the numbers that its weights take at a point; under (max,+), their mirror images.
    ///
    /// # Errors
    ///
    /// If the point is not in the box.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t 2+x \n x in [0, 5]".parse()?;
    /// let point = Point::from_iter([("x".parse()?, Rational::from_integer(3.into()))]);
    /// assert_eq!(network.evaluate(&point)?.arcs()[0].weight().to_string(), "5");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn evaluate(&self, point: &Point<Q>) -> Result<Digraph<Q>> {
        self.parameters.check(point)?;
        self.graph.try_map(|weight| weight.evaluate(point))
    }

    /// The sum of the weights of these arcs.
    pub(crate) fn weight_of(&self, arcs: &[ArcId]) -> Affine<Q> {
        let weights = || arcs.iter().map(|&arc| self.graph.arc(arc).weight());
        let constant = weights()
            .map(Affine::constant_term)
            .filter(|constant| constant.sign().is_ne())
            .fold(Q::neutral(), |sum, constant| sum.plus(constant));
        Affine::new(constant, weights().flat_map(Affine::terms).cloned())
    }

    /// The error that says that this arc can be negative.
    pub(crate) fn negative(&self, arc: &Arc<Affine<Q>>) -> Error {
        self.graph.negative(arc).in_convention(self.convention)
    }

    /// The first arc that is negative somewhere on the box.
    pub(crate) fn negative_arc(&self) -> Option<&Arc<Affine<Q>>> {
        let no_variable_is_negative = self
            .parameters
            .iter()
            .all(|(_, interval)| interval.lower().is_some_and(|lower| lower.sign().is_ge()));
        let can_be_negative = |weight: &Affine<Q>| {
            // The signs settle most weights without any arithmetic.
            let no_part_is_negative = weight.constant_term().sign().is_ge()
                && weight
                    .terms()
                    .iter()
                    .all(|(_, slope)| no_variable_is_negative && slope.sign().is_gt());
            !no_part_is_negative
                && self.parameters.minimum(weight).is_none_or(|least| least.sign().is_lt())
        };
        self.graph.arcs().iter().find(|arc| can_be_negative(arc.weight()))
    }

    /// An arc whose weight is not a constant plus at most one variable of its own, with an earlier
    /// arc if that has the same variable. `None` means that the variables are separated.
    pub(crate) fn unseparated_arcs(&self) -> Option<(ArcId, Option<ArcId>)> {
        let mut arc_of_variable = HashMap::new();
        for arc in self.graph.arcs() {
            match arc.weight().terms() {
                [] => {}
                [(variable, slope)] if *slope == Q::integer(1) => {
                    if let Some(earlier) = arc_of_variable.insert(variable, arc.id()) {
                        return Some((arc.id(), Some(earlier)));
                    }
                }
                _ => return Some((arc.id(), None)),
            }
        }
        None
    }

    /// The arcs that are the way back of an earlier one with the same variable weight, if the
    /// variables are separated but for those.
    pub(crate) fn ways_back(&self) -> Option<Vec<ArcId>> {
        // For each variable its first arc, until the way back of that arc is found.
        let mut unpaired = HashMap::new();
        let mut ways_back = Vec::new();
        for arc in self.graph.arcs().iter().filter(|arc| !arc.weight().is_constant()) {
            let [(variable, slope)] = arc.weight().terms() else { return None };
            if *slope != Q::integer(1) {
                return None;
            }
            match unpaired.entry(variable) {
                Entry::Vacant(entry) => {
                    entry.insert(Some(arc));
                }
                Entry::Occupied(mut entry) => {
                    let first = entry.get_mut().take()?;
                    let is_opposite = first.tail() == arc.head() && first.head() == arc.tail();
                    if !is_opposite || first.weight() != arc.weight() {
                        return None;
                    }
                    ways_back.push(arc.id());
                }
            }
        }
        Some(ways_back)
    }

    /// A new variable in the interval, or its only number.
    fn fresh_weight(&mut self, interval: Interval<Q>) -> Affine<Q> {
        match interval.single() {
            Some(value) => Affine::constant(value.clone()),
            None => self.fresh_variable(interval, &ParameterBox::new()).into(),
        }
    }

    /// Lists a new variable `xK`, under a name that `retired` does not have either.
    fn fresh_variable(&mut self, interval: Interval<Q>, retired: &ParameterBox<Q>) -> Variable {
        let is_taken =
            |name: Variable| self.parameters.is_listed(&name) || retired.is_listed(&name);
        let mut number = self.parameters.dimension() + 1;
        while is_taken(Variable::numbered(number)) {
            number += 1;
        }
        self.parameters.insert(Variable::numbered(number), interval);
        Variable::numbered(number)
    }
}
