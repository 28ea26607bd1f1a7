//! The places in a network where a number stands, and how to write another one there.

use std::collections::BTreeMap;

use num_traits::Signed;

use crate::graph::ArcId;
use crate::linear::{Affine, Variable};
use crate::number::{BigInt, Field};
use crate::parametric::{Interval, Network};

/// Where a number stands.
#[derive(Clone, PartialEq)]
pub(crate) enum Place {
    Lower(Variable),
    Upper(Variable),
    Constant(ArcId),
    Coefficient(ArcId, Variable),
}

impl Place {
    /// The bounds come first, because a coefficient that becomes zero may take its variable away.
    pub(crate) fn all<Q: Field>(network: &Network<Q>) -> Vec<Self> {
        let mut places = Vec::new();
        for variable in network.parameters().variables() {
            places.extend([Self::Lower(variable.clone()), Self::Upper(variable.clone())]);
        }
        for arc in network.graph().arcs() {
            places.push(Self::Constant(arc.id()));
            for variable in arc.weight().variables() {
                places.push(Self::Coefficient(arc.id(), variable.clone()));
            }
        }
        places
    }

    /// `None` for an infinite bound.
    pub(crate) fn value<'a, Q: Field>(&self, network: &'a Network<Q>) -> Option<&'a Q> {
        let weight = |arc: &ArcId| network.graph().arc(*arc).weight();
        match self {
            Self::Lower(variable) => network.parameters().interval(variable).lower(),
            Self::Upper(variable) => network.parameters().interval(variable).upper(),
            Self::Constant(arc) => Some(weight(arc).constant_term()),
            Self::Coefficient(arc, variable) => weight(arc).coefficient(variable),
        }
    }
}

/// The network with other numbers in these places, unless that leaves a variable no room to vary.
pub(crate) fn rewritten<Q: Field>(
    network: &Network<Q>,
    changes: impl IntoIterator<Item = (Place, Q)>,
) -> Option<Network<Q>> {
    let arcs = network.graph().arcs();
    let mut weights: Vec<_> = arcs.iter().map(|arc| arc.weight().clone()).collect();
    // An interval is checked only once both of its ends have moved.
    let mut ends = BTreeMap::new();
    for (variable, interval) in network.parameters().iter() {
        ends.insert(variable.clone(), (interval.lower().cloned(), interval.upper().cloned()));
    }
    for (place, value) in changes {
        match place {
            Place::Lower(variable) => ends.get_mut(&variable)?.0 = Some(value),
            Place::Upper(variable) => ends.get_mut(&variable)?.1 = Some(value),
            Place::Constant(arc) => {
                let weight = &mut weights[arc.index()];
                *weight = Affine::new(value, weight.terms().iter().cloned());
            }
            Place::Coefficient(arc, variable) => {
                let weight = &mut weights[arc.index()];
                let others = weight.terms().iter().filter(|(other, _)| *other != variable).cloned();
                let terms = others.chain([(variable.clone(), value)]);
                *weight = Affine::new(weight.constant_term().clone(), terms);
            }
        }
    }

    let arcs = arcs.iter().zip(weights).map(|(arc, weight)| (arc.tail(), arc.head(), weight));
    let mut result = network.rebuilt(|_| true, arcs);
    for (variable, (lower, upper)) in ends {
        if result.parameters().is_listed(&variable) {
            result.set_interval(variable, Interval::new(lower, upper).ok()?).ok()?;
        }
    }
    Some(result)
}

/// ⌊|value|⌋.
pub(super) fn whole_part<Q: Field>(value: &Q) -> BigInt {
    value.to_rational().to_integer().abs()
}
