//! Networks that are made from another: with variables fixed, nodes left out or arcs turned around.

use std::collections::HashSet;

use super::Network;
use crate::Result;
use crate::graph::{Arc, Digraph, NodeId};
use crate::linear::{Affine, Point, Variable};
use crate::number::Field;
use crate::parametric::{Interval, ParameterBox};

impl<Q: Field> Network<Q> {
    /// The network in which the variables that the point has are fixed.
    ///
    /// # Errors
    ///
    /// If the point has an unknown variable, or a value outside its interval.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t 1+x+y".parse()?;
    /// let point = Point::from_iter([("x".parse()?, Rational::from_integer(3.into()))]);
    /// assert_eq!(network.slice(&point)?, "s t 4+y".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn slice(&self, point: &Point<Q>) -> Result<Self> {
        self.parameters.check(point)?;
        let mut parameters = self.parameters.clone();
        parameters.retain(|variable| point.get(variable).is_none());
        Ok(Self { graph: self.graph.map(|weight| weight.substitute(point)), parameters, ..*self })
    }

    /// The network without its zones and their arcs.
    #[must_use]
    pub fn without_zones(&self) -> Self {
        self.restricted(|node| !self.graph.is_zone(node))
    }

    /// The same network over another number type.
    pub fn convert<R: Field>(&self) -> Network<R> {
        Network {
            graph: self.graph.map(Affine::convert),
            parameters: self.parameters.convert(),
            convention: self.convention,
        }
    }

    /// The same network with other weights in the same variables.
    pub(crate) fn reweighted(&self, weight: impl FnMut(&Arc<Affine<Q>>) -> Affine<Q>) -> Self {
        Self { graph: self.graph.map_arcs(weight), parameters: self.parameters.clone(), ..*self }
    }

    /// The network with each arc turned around, under the same numbers.
    pub(crate) fn reversed(&self) -> Self {
        Self { graph: self.graph.reversed(), parameters: self.parameters.clone(), ..*self }
    }

    /// The nodes that `keep` accepts, the arcs among them, and the variables of those arcs.
    pub(crate) fn restricted(&self, keep: impl Fn(NodeId) -> bool) -> Self {
        let graph = &self.graph;
        let mut part = self.nodes_only(&keep);
        let arcs = || graph.arcs().iter().filter(|arc| keep(arc.tail()) && keep(arc.head()));
        part.parameters = self.parameters_of(arcs());
        for arc in arcs() {
            part.graph.add_arc(
                graph.name(arc.tail()),
                graph.name(arc.head()),
                arc.weight().clone(),
            );
        }
        part
    }

    /// The graph with its weights as they are written, which under (max,+) is the mirror image of
    /// [`graph`](Self::graph).
    pub fn graph_as_written(&self) -> Digraph<Affine<Q>> {
        self.graph.map(|weight| self.convention.mirror(weight.clone()))
    }

    /// The same weights in other variables: each that no arc grows with is replaced by its negative.
    /// All regions keep their volumes.
    pub(crate) fn with_rising_variables(&self) -> Result<Self> {
        let terms = self.graph.arcs().iter().flat_map(|arc| arc.weight().terms());
        let rising: HashSet<&Variable> =
            terms.filter(|(_, slope)| slope.sign().is_gt()).map(|(variable, _)| variable).collect();
        let mut network = self.reweighted(|arc| {
            let term = |(variable, slope): &(Variable, Q)| {
                let slope = if rising.contains(variable) { slope.clone() } else { slope.negated() };
                (variable.clone(), slope)
            };
            Affine::new(arc.weight().constant_term().clone(), arc.weight().terms().iter().map(term))
        });
        for (variable, interval) in
            self.parameters.iter().filter(|(name, _)| !rising.contains(name))
        {
            let [lower, upper] =
                [interval.upper(), interval.lower()].map(|end| end.map(Q::negated));
            network.set_interval(variable.clone(), Interval::new(lower, upper)?)?;
        }
        Ok(network)
    }

    /// The nodes that `keep` accepts, without arcs or variables. Zones stay zones.
    pub(super) fn nodes_only(&self, keep: impl Fn(NodeId) -> bool) -> Self {
        let mut network = Self { convention: self.convention, ..Self::new() };
        for node in self.graph.nodes().filter(|&node| keep(node)) {
            let name = self.graph.name(node);
            if self.graph.is_zone(node) {
                network.add_zone(name);
            } else {
                network.add_node(name);
            }
        }
        network
    }

    /// The box of just the variables of these arcs.
    pub(super) fn parameters_of<'a>(
        &self,
        arcs: impl Iterator<Item = &'a Arc<Affine<Q>>>,
    ) -> ParameterBox<Q> {
        let used: HashSet<&Variable> = arcs.flat_map(|arc| arc.weight().variables()).collect();
        let mut parameters = self.parameters.clone();
        parameters.retain(|variable| used.contains(variable));
        parameters
    }
}
