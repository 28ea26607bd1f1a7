//! The border between a network's own numbers and those in which a trip is computed.

use super::corridor::{Corridor, NetworkNumbers};
use super::ownership::Ownership;
use super::signed::shifted_constants;
use super::trip_graph::TripGraph;
use super::truncation::Truncation;
use crate::algebra::Compared;
use crate::graph::NodeId;
use crate::linear::{Point, Variable};
use crate::number::{
    ByWidth, Field, Magnitude, Represents, Scaled, Width, Word, map_width, narrowest, with_width,
};
use crate::parametric::Network;
use crate::{Control, Result};

/// A share, of an interval or of a mix of paths, is a multiple of `1 / GRAIN`.
pub(super) const GRAIN: i64 = 1 << 25;

/// A corridor in the narrowest numbers that are safe.
type AnyCorridor<Q> = ByWidth<Corridor<Word<i64>>, Corridor<Word<i128>>, Corridor<Compared<Q>>>;

/// The part of a network that one trip contests: a [`Corridor`], and what its numbers stand for.
pub(super) struct Contested<Q> {
    pub(super) corridor: AnyCorridor<Q>,
    /// `None` if the box is bounded.
    pub(super) truncation: Option<Truncation<Q>>,
    /// The length for which the corridor's 1 stands.
    unit: Q,
}

impl<Q: Field> Contested<Q> {
    /// `None` if there is no path.
    pub(super) fn new(
        network: &Network<Q>,
        source: NodeId,
        target: NodeId,
        control: &Control,
    ) -> Result<Option<Self>> {
        let weights = network.graph().arcs().iter().map(|arc| arc.weight());
        let intervals = network.parameters().iter().map(|(_, interval)| interval);
        let truncation = Truncation::new(network);

        let shifted = match network.negative_arc() {
            Some(_) => shifted_constants(network, [source, target], truncation.as_ref(), control)?,
            None => None,
        };
        let stand_ins: Vec<Q>;
        let mut values: Vec<&Q> = match &shifted {
            Some(constants) => constants.iter().collect(),
            None => weights.clone().map(|weight| weight.constant_term()).collect(),
        };
        if let Some(truncation) = &truncation {
            stand_ins = intervals.flat_map(|interval| truncation.ends(interval)).collect();
            values.extend(&stand_ins);
        } else {
            values.extend(
                intervals.flat_map(|interval| [interval.lower(), interval.upper()]).flatten(),
            );
        }
        let slopes = weights.flat_map(|weight| weight.terms()).map(|(_, slope)| slope).collect();
        let (numerators, [of_values, of_slopes]) =
            narrowest([values, slopes], |[values, slopes]| {
                width(values, slopes, network.graph().node_count())
            });

        let corridor = map_width!(numerators, [values, slopes] => {
            let numbers = NetworkNumbers { values, slopes, slope_denominator: of_slopes };
            let Some(corridor) = Corridor::new(network, source, target, numbers, control)? else {
                return Ok(None);
            };
            corridor
        });
        let unit = Q::from_small(1, of_values).times(&Q::from_small(1, of_slopes));
        Ok(Some(Self { corridor, truncation, unit }))
    }

    pub(super) fn graph(&self) -> &TripGraph {
        with_width!(&self.corridor, corridor => &corridor.graph)
    }

    pub(super) fn ownership(&self) -> &Ownership {
        with_width!(&self.corridor, corridor => &corridor.ownership)
    }

    /// The variables on the contested arcs, in order.
    pub(super) fn variables(&self) -> &[Variable] {
        with_width!(&self.corridor, corridor => &corridor.variables)
    }

    /// The length for which one of the corridor's stands.
    pub(super) fn unscaled(&self, length: &impl Represents<Q>) -> Q {
        length.to_field().times(&self.unit)
    }

    /// Each of the [`variables`](Self::variables), by its place there, at one of its ends.
    pub(super) fn corner(
        &self,
        network: &Network<Q>,
        is_upper: impl Fn(usize) -> bool,
    ) -> Point<Q> {
        let value = |(place, variable): (usize, &Variable)| {
            let interval = network.parameters().interval(variable);
            let side = usize::from(is_upper(place));
            let end = match &self.truncation {
                Some(truncation) => Some(truncation.ends(interval)[side].clone()),
                None => [interval.lower(), interval.upper()][side].cloned(),
            };
            Some((variable.clone(), end?))
        };
        self.variables().iter().enumerate().filter_map(value).collect()
    }
}

/// What the numbers need that any question about a trip forms.
fn width(values: &Scaled, slopes: &Scaled, nodes: usize) -> Width {
    // All arcs together weigh their constants, and each slope times an end of an interval.
    let constants = values.total().times(Magnitude::of(slopes.denominator));
    let all_arcs = constants.plus(slopes.total().times(values.largest()));
    // The search for the least regret weighs a mix in grains. It may repeat an arc once for each
    // node, and it adds up a few such lengths and potentials.
    all_arcs.times(Magnitude::of(GRAIN)).sum_of(nodes).sum_of(64).width()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_width_changes_where_the_bound_says() {
        // Two nodes and one constant arc: the bound is (weight + 1·weight)·2²⁵·2·64.
        let width_for = |weight: i128| {
            let network: Network = format!("s t {weight}").parse().unwrap();
            let contested = Contested::new(&network, NodeId(0), NodeId(1), &Control::new());
            match contested.unwrap().unwrap().corridor {
                ByWidth::I64(_) => Width::I64,
                ByWidth::I128(_) => Width::I128,
                ByWidth::Big(_) => Width::Big,
            }
        };
        let weights = [(1 << 30) - 1, 1 << 30, (1 << 94) - 1, 1 << 94];
        assert_eq!(weights.map(width_for), [Width::I64, Width::I128, Width::I128, Width::Big]);
    }
}
