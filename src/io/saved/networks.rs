//! The forms of matrices, graphs, functions, networks and linear systems.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Exact, exact, plain};
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::graph::{ArcId, Digraph, Matrix, NodeId};
use crate::linear::{Affine, Point, Variable};
use crate::number::Field;
use crate::parametric::{Interval, Network, ParameterBox, Polynomial};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Error, Result};

saved_as!([] NodeId => u32, |node| node.0, |number| Ok(Self(number)));
saved_as!([] ArcId => u32, |arc| arc.0, |number| Ok(Self(number)));
saved_as!([] Variable => String, |variable| variable.name().into(), |name| Self::new(&name));
saved_as!([] Convention => String, |convention| convention.to_string(), |name| one_of([Self::MinPlus, Self::MaxPlus], &name));
saved_as!([] Relation => String, |relation| relation.to_string(), |sign| one_of([Self::AtMost, Self::Less, Self::Equal], &sign));

/// The choice that is written so.
fn one_of<T: ToString, const N: usize>(choices: [T; N], text: &str) -> Result<T> {
    let names = choices.each_ref().map(T::to_string).join("`, `");
    let found = choices.into_iter().find(|choice| choice.to_string() == text);
    found.ok_or_else(|| {
        Error::invalid(format!("expected one of `{names}`, found `{}`", excerpt(text)))
    })
}

saved_as!([S: Sized] Matrix<S> => Vec<Vec<Exact<S>>>,
    |matrix| matrix.rows().map(exact).collect(),
    |rows| Self::from_rows(rows.into_iter().map(plain)),
);

#[derive(Serialize, Deserialize)]
struct GraphForm<W> {
    nodes: Vec<String>,
    zones: Vec<NodeId>,
    /// Each as its tail, its head and its weight.
    arcs: Vec<(NodeId, NodeId, W)>,
}

saved_as!([W: Sized] Digraph<W> => GraphForm<Exact<W>>,
    |graph| GraphForm {
        nodes: graph.nodes().map(|node| graph.name(node).into()).collect(),
        zones: graph.nodes().filter(|&node| graph.is_zone(node)).collect(),
        arcs: graph.arcs().iter().map(|arc| (arc.tail(), arc.head(), Exact(arc.weight().clone()))).collect(),
    },
    |form| graph(form),
);

fn graph<W>(GraphForm { nodes, zones, arcs }: GraphForm<Exact<W>>) -> Result<Digraph<W>> {
    let mut graph = Digraph::new();
    for (place, name) in nodes.iter().enumerate() {
        if graph.add_node(name).index() != place {
            return Err(Error::invalid(format!("two nodes are called `{}`", excerpt(name))));
        }
    }
    for zone in zones {
        graph.add_zone(&nodes[graph.node(zone)?.index()]);
    }
    for (tail, head, Exact(weight)) in arcs {
        graph.connect(graph.node(tail)?, graph.node(head)?, weight);
    }
    Ok(graph)
}

#[derive(Serialize, Deserialize)]
struct AffineForm<Q> {
    constant: Q,
    terms: Vec<(Variable, Q)>,
}

saved_as!([Q: Field] Affine<Q> => AffineForm<Exact<Q>>,
    |function| AffineForm {
        constant: Exact(function.constant_term().clone()),
        terms: function.terms().iter().map(|(name, slope)| (name.clone(), Exact(slope.clone()))).collect(),
    },
    |AffineForm { constant, terms }| Ok(Self::new(constant.0, terms.into_iter().map(|(name, slope)| (name, slope.0)))),
);
saved_as!([Q: Field] Polynomial<Q> => Vec<Affine<Q>>, |f| f.terms().to_vec(), |terms| Ok(terms.into_iter().collect()));
saved_as!([Q: Field] Point<Q> => BTreeMap<Variable, Exact<Q>>,
    |point| point.iter().map(|(name, value)| (name.clone(), Exact(value.clone()))).collect(),
    |values| Ok(values.into_iter().map(|(name, value)| (name, value.0)).collect()),
);
saved_as!([Q: Field] Interval<Q> => [Option<Exact<Q>>; 2],
    |interval| [interval.lower(), interval.upper()].map(|end| end.cloned().map(Exact)),
    |[lower, upper]| Self::new(lower.map(|end| end.0), upper.map(|end| end.0)),
);
saved_as!([Q: Field] ParameterBox<Q> => BTreeMap<Variable, Interval<Q>>,
    |parameters| parameters.iter().map(|(name, interval)| (name.clone(), interval.clone())).collect(),
    |intervals| {
        let mut parameters = Self::new();
        for (variable, interval) in intervals {
            parameters.set(variable, interval)?;
        }
        Ok(parameters)
    },
);

#[derive(Serialize, Deserialize)]
struct NetworkForm<G, P> {
    convention: Convention,
    /// With its weights as they are written.
    graph: G,
    parameters: P,
}

saved_as!([Q: Field] Network<Q> => NetworkForm<Digraph<Affine<Q>>, ParameterBox<Q>>,
    |network| NetworkForm {
        convention: network.convention(),
        graph: network.graph_as_written(),
        parameters: network.parameters().clone(),
    },
    |NetworkForm { convention, graph, parameters }| {
        let mut network = Self::from(graph);
        for (variable, interval) in parameters.iter() {
            network.set_interval(variable.clone(), interval.clone())?;
        }
        Ok(network.with_convention(convention))
    },
);
saved_as!([Q: Field] Constraint<Q> => (Affine<Q>, Relation),
    |row| (row.form().clone(), row.relation()),
    |(form, relation)| Ok(Self::new(form, relation)),
);

#[derive(Serialize, Deserialize)]
struct SystemForm<C> {
    variables: Vec<Variable>,
    constraints: Vec<C>,
}

saved_as!([Q: Field] System<Q> => SystemForm<Constraint<Q>>,
    |system| SystemForm { variables: system.variables().cloned().collect(), constraints: system.constraints().to_vec() },
    |SystemForm { variables, constraints }| {
        let mut system = Self::new(variables);
        system.extend(constraints);
        Ok(system)
    },
);
