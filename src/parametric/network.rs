use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::{Interval, ParameterBox, Polynomial};
use crate::graph::{ArcId, Digraph, NodeId};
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
}

impl<Q: Field> Default for Network<Q> {
    fn default() -> Self {
        Self { graph: Digraph::new(), parameters: ParameterBox::new() }
    }
}

/// Each variable gets the interval `[0, ∞]`.
impl<Q: Field> From<Digraph<Affine<Q>>> for Network<Q> {
    fn from(graph: Digraph<Affine<Q>>) -> Self {
        let mut parameters = ParameterBox::new();
        parameters.include(graph.arcs().iter().flat_map(|arc| arc.weight().variables()));
        Self { graph, parameters }
    }
}

impl<Q: Field> Network<Q> {
    /// A network without nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The nodes, arcs and weights.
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
    pub fn add_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        weight: impl Into<Affine<Q>>,
    ) -> ArcId {
        let weight = weight.into();
        self.parameters.include(weight.variables());
        self.graph.add_arc(from, to, weight)
    }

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
    pub fn add_interval_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        interval: Interval<Q>,
    ) -> ArcId {
        let weight = self.fresh_weight(interval);
        self.graph.add_arc(from, to, weight)
    }

    /// Adds a parallel arc for each term of a polynomial; for ∞, only the nodes.
    pub fn add_polynomial_arc(
        &mut self,
        from: impl AsRef<str>,
        to: impl AsRef<str>,
        weight: &Polynomial<Q>,
    ) {
        self.add_node(&from);
        self.add_node(&to);
        for term in weight.terms() {
            self.add_arc(&from, &to, term.clone());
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

    /// The network in which the variables that the point has are fixed.
    ///
    /// # Errors
    ///
    /// If the point has an unknown variable, or a value outside its interval.
    pub fn slice(&self, point: &Point<Q>) -> Result<Self> {
        self.parameters.check(point)?;
        let mut parameters = self.parameters.clone();
        parameters.retain(|variable| point.get(variable).is_none());
        Ok(Self { graph: self.graph.map(|weight| weight.substitute(point)), parameters })
    }

    /// The graph with the numbers that its weights take at a point.
    ///
    /// # Errors
    ///
    /// If the point is not in the box.
    pub fn evaluate(&self, point: &Point<Q>) -> Result<Digraph<Q>> {
        self.parameters.check(point)?;
        self.graph.try_map(|weight| weight.evaluate(point))
    }

    /// The network without its zones and their arcs.
    #[must_use]
    pub fn without_zones(&self) -> Self {
        self.restricted(|node| !self.graph.is_zone(node))
    }

    /// The network in which the arcs of `changes` take the place of all arcs between the same
    /// nodes. A name `xK` that this network has never passes to another arc.
    ///
    /// # Errors
    ///
    /// If `changes` names a pair of nodes that no arc joins here, or gives a variable that stays
    /// in use another interval.
    pub fn varied(&self, changes: &Self) -> Result<Self> {
        let name = |node| changes.graph.name(node);
        let mut new_arcs: HashMap<_, Vec<&Affine<Q>>> = HashMap::new();
        let joined: HashSet<_> =
            self.graph.arcs().iter().map(|arc| (arc.tail(), arc.head())).collect();
        for arc in changes.graph.arcs() {
            let ends = self
                .graph
                .node(name(arc.tail()))
                .and_then(|tail| Ok((tail, self.graph.node(name(arc.head()))?)));
            let missing = || {
                Error::invalid(format!(
                    "the network has no arc {} to vary",
                    changes.graph.describe(arc.id())
                ))
            };
            let ends = ends.ok().filter(|ends| joined.contains(ends)).ok_or_else(missing)?;
            new_arcs.entry(ends).or_default().push(arc.weight());
        }
        let mut varied = self.nodes_only(|_| true);
        let stays = |arc: &&crate::graph::Arc<_>| !new_arcs.contains_key(&(arc.tail(), arc.head()));
        varied.parameters =
            self.parameters_of(self.graph.arcs().iter().filter(stays).map(|arc| arc.weight()));

        // Both files number their intervals from x1, so a name that is taken is no shared variable.
        let mut renamed = HashMap::new();
        let (clashing, free): (Vec<_>, Vec<_>) = changes.parameters.iter().partition(|(v, _)| {
            varied.parameters.is_listed(v) || (v.is_numbered() && self.parameters.is_listed(v))
        });
        for (variable, interval) in free {
            varied.set_interval(variable.clone(), interval.clone())?;
        }
        for (variable, interval) in clashing {
            if variable.is_numbered() {
                renamed.insert(variable, varied.fresh_variable(interval.clone(), &self.parameters));
            } else if interval.key() != varied.parameters.interval(variable).key()
                && *interval != Interval::default()
            {
                return Err(Error::invalid(format!(
                    "the two networks give `{variable}` different intervals"
                )));
            }
        }
        for arc in self.graph.arcs() {
            let Some(weights) = new_arcs.get_mut(&(arc.tail(), arc.head())) else {
                varied.graph.connect(arc.tail(), arc.head(), arc.weight().clone());
                continue;
            };
            for weight in weights.drain(..) {
                let terms = weight
                    .terms()
                    .iter()
                    .map(|(v, slope)| (renamed.get(v).unwrap_or(v).clone(), slope.clone()));
                varied.graph.connect(
                    arc.tail(),
                    arc.head(),
                    Affine::new(weight.constant_term().clone(), terms),
                );
            }
        }
        Ok(varied)
    }

    /// The same network over another number type.
    pub fn convert<R: Field>(&self) -> Network<R> {
        Network { graph: self.graph.map(Affine::convert), parameters: self.parameters.convert() }
    }

    pub(crate) fn weight_of(&self, arcs: &[ArcId]) -> Affine<Q> {
        let weights = || arcs.iter().map(|&arc| self.graph.arc(arc).weight());
        let constants = weights().map(Affine::constant_term).filter(|own| own.sign().is_ne());
        Affine::new(
            constants.fold(Q::neutral(), |sum, own| sum.plus(own)),
            weights().flat_map(Affine::terms).cloned(),
        )
    }

    /// The first arc that is negative somewhere on the box.
    pub(crate) fn negative_arc(&self) -> Option<&crate::graph::Arc<Affine<Q>>> {
        let is_orthant = self
            .parameters
            .iter()
            .all(|(_, interval)| interval.lower().is_some_and(|own| own.sign().is_ge()));
        let can_be_negative = |weight: &Affine<Q>| {
            let is_plain = weight.constant_term().sign().is_ge()
                && weight.terms().iter().all(|(_, slope)| is_orthant && slope.sign().is_gt());
            !is_plain && self.parameters.minimum(weight).is_none_or(|least| least.sign().is_lt())
        };
        self.graph.arcs().iter().find(|arc| can_be_negative(arc.weight()))
    }

    /// The same network with other weights in the same variables.
    pub(crate) fn reweighted(
        &self,
        weight: impl FnMut(&crate::graph::Arc<Affine<Q>>) -> Affine<Q>,
    ) -> Self {
        Self { graph: self.graph.map_arcs(weight), parameters: self.parameters.clone() }
    }

    /// The arcs that are the way back of an earlier one with the same variable weight, if the
    /// variables are separated but for those.
    pub(crate) fn ways_back(&self) -> Option<Vec<ArcId>> {
        let (mut owners, mut ways_back) = (HashMap::new(), Vec::new());
        for arc in self.graph.arcs().iter().filter(|arc| !arc.weight().is_constant()) {
            let [(variable, slope)] = arc.weight().terms() else { return None };
            (*slope == Q::integer(1)).then_some(())?;
            match owners.entry(variable) {
                Entry::Vacant(owner) => _ = owner.insert(Some(arc)),
                Entry::Occupied(mut owner) => {
                    let first = owner.insert(None)?;
                    ((first.tail(), first.head(), first.weight())
                        == (arc.head(), arc.tail(), arc.weight()))
                        .then_some(())?;
                    ways_back.push(arc.id());
                }
            }
        }
        Some(ways_back)
    }

    pub(crate) fn reversed(&self) -> Self {
        Self { graph: self.graph.reversed(), parameters: self.parameters.clone() }
    }

    /// The nodes that `keep` accepts, the arcs among them, and the variables of those arcs.
    pub(crate) fn restricted(&self, keep: impl Fn(NodeId) -> bool) -> Self {
        let mut part = self.nodes_only(&keep);
        let arcs = || self.graph.arcs().iter().filter(|arc| keep(arc.tail()) && keep(arc.head()));
        part.parameters = self.parameters_of(arcs().map(|arc| arc.weight()));
        for arc in arcs() {
            part.graph.add_arc(
                self.graph.name(arc.tail()),
                self.graph.name(arc.head()),
                arc.weight().clone(),
            );
        }
        part
    }

    fn nodes_only(&self, keep: impl Fn(NodeId) -> bool) -> Self {
        let mut network = Self::new();
        for node in self.graph.nodes().filter(|&node| keep(node)) {
            let name = self.graph.name(node);
            if self.graph.is_zone(node) {
                network.add_zone(name)
            } else {
                network.add_node(name)
            };
        }
        network
    }

    fn parameters_of<'a>(&self, weights: impl Iterator<Item = &'a Affine<Q>>) -> ParameterBox<Q> {
        let used: HashSet<&Variable> = weights.flat_map(Affine::variables).collect();
        let mut parameters = self.parameters.clone();
        parameters.retain(|variable| used.contains(variable));
        parameters
    }

    fn fresh_weight(&mut self, interval: Interval<Q>) -> Affine<Q> {
        match interval.single() {
            Some(value) => Affine::constant(value.clone()),
            None => self.fresh_variable(interval, &ParameterBox::new()).into(),
        }
    }

    fn fresh_variable(&mut self, interval: Interval<Q>, retired: &ParameterBox<Q>) -> Variable {
        let mut number = self.parameters.dimension() + 1;
        while [&self.parameters, retired]
            .iter()
            .any(|own| own.is_listed(&Variable::numbered(number)))
        {
            number += 1;
        }
        self.parameters.insert(Variable::numbered(number), interval);
        Variable::numbered(number)
    }

    /// An arc whose weight is not a constant plus at most one variable of its own, with an earlier
    /// arc if that has the same variable.
    pub(crate) fn unseparated_arcs(&self) -> Option<(ArcId, Option<ArcId>)> {
        let mut owners = HashMap::new();
        self.graph.arcs().iter().find_map(|arc| match arc.weight().terms() {
            [] => None,
            [(variable, slope)] if *slope == Q::integer(1) => {
                owners.insert(variable, arc.id()).map(|first| (arc.id(), Some(first)))
            }
            _ => Some((arc.id(), None)),
        })
    }
}
