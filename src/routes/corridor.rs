//! The part of a network that one trip contests, with its weights as integers.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::length::{GRAIN, Length, sum};
use super::narrowing::narrowed;
use super::web::{NONE, Web};
use crate::graph::{ArcId, NodeId};
use crate::linear::{Point, Variable};
use crate::number::{
    BigInt, Field, Integers, Magnitude, Rational, Scaled as Fractions, Width, reduced,
};
use crate::parametric::Network;
use crate::{Control, Result};

pub(super) enum Contested {
    Small(Arc<Corridor<i128>>),
    Big(Arc<Corridor<BigInt>>),
}

/// Evaluates `$body` with `$corridor` bound to the [`Corridor`] inside a [`Contested`].
macro_rules! with_corridor {
    ($contested:expr, $corridor:ident => $body:expr) => {
        match $contested {
            $crate::routes::corridor::Contested::Small($corridor) => $body,
            $crate::routes::corridor::Contested::Big($corridor) => $body,
        }
    };
}

pub(super) use with_corridor;

/// A missing end of an interval is replaced by one so far out that no path which meets it can
/// compete with one that does not.
pub(super) struct Corridor<T> {
    pub(super) web: Web,
    /// The least and the greatest weight of each arc.
    pub(super) low: Vec<T>,
    pub(super) high: Vec<T>,
    /// For each arc, what each of its variables adds on the way from its lower to its upper end.
    pub(super) swings: Vec<Vec<(usize, T)>>,
    /// The way back along the same edge, if that has the same variables and no other arc has.
    pub(super) mates: Vec<u32>,
    /// The variables that are not private to an arc and its mate.
    pub(super) shared: Vec<usize>,
    /// For each private variable, whether its arc grows with it.
    pub(super) rises: Vec<bool>,
    /// No difference of two paths is greater, unless an unbounded variable makes it so.
    pub(super) finite: T,
    pub(super) denominator: BigInt,
    variables: Vec<Variable>,
    /// What stands for the length of an unbounded interval.
    far: Rational,
}

/// Numerators over one denominator.
type Scaled<T> = (Vec<T>, BigInt);

impl Contested {
    /// `None` if there is no path.
    pub(super) fn new(
        network: &Network,
        ends: [NodeId; 2],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (graph, parameters) = (network.graph(), network.parameters());
        let bounds =
            parameters.iter().flat_map(|(_, own)| [own.lower(), own.upper()]).collect_vec();
        let values = || {
            let constants = graph.arcs().iter().map(|arc| Some(arc.weight().constant_term()));
            constants.chain(bounds.iter().copied())
        };
        let slopes = || {
            graph.arcs().iter().flat_map(|arc| arc.weight().terms()).map(|(_, slope)| Some(slope))
        };
        let small = |value: Option<&Rational>| value.map_or(Some((0, 1)), Field::to_small);
        if let Some((values, slopes)) =
            Fractions::new(values().map(small)).zip(Fractions::new(slopes().map(small)))
        {
            let is_bounded = parameters.check_bounded().is_ok();
            let (radix, one) = (4 * graph.node_count(), Magnitude::of(slopes.denominator));
            // Each variable's ends are in the total once, and may be on all its arcs.
            let mut reach =
                values.total().times(one).plus(values.largest().sum_of(2).times(slopes.total()));
            if !is_bounded {
                reach = reach.times(slopes.total().plus(one).sum_of(4));
            }
            if reach.sum_of(radix).sum_of(radix.max(GRAIN as usize)).sum_of(16).fits(Width::I128) {
                let [values, slopes] =
                    [values, slopes].map(|own| (own.numerators, own.denominator.into()));
                return Ok(Corridor::new(network, ends, values, slopes, control)?
                    .map(Arc::new)
                    .map(Self::Small));
            }
        }
        let big = |(numbers, denominator): (Integers, BigInt)| (numbers.into_big(), denominator);
        let (values, slopes) = (
            big(Integers::required(values(), control)?),
            big(Integers::required(slopes(), control)?),
        );
        Ok(Corridor::new(network, ends, values, slopes, control)?.map(Arc::new).map(Self::Big))
    }

    pub(super) fn web(&self) -> &Web {
        with_corridor!(self, own => &own.web)
    }
}

impl<T: Length> Corridor<T> {
    /// The `values` are the constant of each arc, and then both ends of each interval.
    fn new(
        network: &Network,
        [source, target]: [NodeId; 2],
        values: Scaled<T>,
        slopes: Scaled<T>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (graph, intervals) = (network.graph(), network.parameters().iter().collect_vec());
        let places: FxHashMap<&Variable, usize> =
            intervals.iter().map(|(variable, _)| *variable).zip(0..).collect();
        let terms = graph
            .arcs()
            .iter()
            .flat_map(|arc| arc.weight().variables().map(|own| (arc.id(), places[own])));
        let terms = terms
            .zip(slopes.0)
            .map(|((arc, variable), slope)| (arc, variable, slope))
            .collect_vec();
        let ((mut low, denominator), factor) = (values, whole::<T>(&slopes.1));
        let mut ends = low.split_off(graph.arc_count());
        let ends = ends.as_chunks_mut::<2>().0;
        low.iter_mut().for_each(|constant| *constant *= &factor);
        let sizes = terms.iter().map(|(_, variable, slope)| {
            slope.abs() * (ends[*variable][0].abs() + ends[*variable][1].abs())
        });
        let finite = sizes.chain(low.iter().map(T::abs)).fold(T::zero(), |sum, own| sum + own);
        let far = finite.times(2) + T::one();
        for ([lower, upper], (_, interval)) in ends.iter_mut().zip(&intervals) {
            match (interval.lower(), interval.upper()) {
                (None, _) => *lower = upper.minus(&far),
                (_, None) => *upper = lower.plus(&far),
                _ => {}
            }
        }
        let mut high = low.clone();
        for (arc, variable, slope) in &terms {
            let (least, interval) = (usize::from(slope.is_negative()), intervals[*variable].1);
            if [interval.lower(), interval.upper()][least].is_none() {
                return Err(graph.negative(graph.arc(*arc)));
            }
            low[arc.index()] += slope.clone() * &ends[*variable][least];
            high[arc.index()] += slope.clone() * &ends[*variable][1 - least];
        }
        if let Some(arc) = low.iter().position(T::is_negative) {
            return Err(graph.negative(&graph.arcs()[arc]));
        }

        let usable = graph.arcs().iter().filter(|arc| {
            ![source, arc.tail()].contains(&arc.head())
                && arc.tail() != target
                && graph.is_open(arc.head(), target)
                && source != target
        });
        let web = Web::new(
            graph.node_count(),
            [source, target],
            usable.map(|arc| (arc.id(), [arc.tail(), arc.head()])),
        );
        let Some(web) = narrowed(web, &low, &high, control)? else { return Ok(None) };

        let of_arc = |arc: ArcId| {
            terms[terms.partition_point(|own| own.0 < arc)..]
                .iter()
                .take_while(move |own| own.0 == arc)
        };
        let used = web
            .ids
            .iter()
            .flat_map(|&arc| of_arc(arc))
            .map(|own| own.1)
            .sorted_unstable()
            .dedup()
            .collect_vec();
        let swing = |(_, variable, slope): &(_, usize, T)| {
            (
                used.partition_point(|own| own < variable),
                ends[*variable][1].minus(&ends[*variable][0]) * slope,
            )
        };
        let swings = web.ids.iter().map(|&arc| of_arc(arc).map(swing).collect_vec()).collect_vec();
        let [low, high] =
            [low, high].map(|all| web.ids.iter().map(|arc| all[arc.index()].clone()).collect());
        let mut corridor = Self {
            mates: vec![NONE; web.ids.len()],
            web,
            low,
            high,
            swings,
            shared: Vec::new(),
            rises: vec![true; used.len()],
            finite,
            far: reduced(far.into(), denominator.clone()),
            denominator: denominator * slopes.1,
            variables: used.into_iter().map(|variable| intervals[variable].0.clone()).collect(),
        };
        corridor.find_owners();
        Ok(Some(corridor))
    }

    fn find_owners(&mut self) {
        let owners = self.web.arcs().flat_map(|arc| {
            self.swings[arc]
                .iter()
                .map(move |(variable, swing)| (*variable, arc, swing.is_positive()))
        });
        let owners = owners.sorted_unstable().collect_vec();
        let groups = || owners.chunk_by(|a, b| a.0 == b.0);
        let is_pair = |a: usize, b: usize| {
            self.web.ends[a].iter().rev().eq(&self.web.ends[b]) && self.swings[a] == self.swings[b]
        };
        for group in groups() {
            match *group {
                [(variable, _, rises)] => self.rises[variable] = rises,
                [(variable, a, rises), (_, b, _)] if is_pair(a, b) => {
                    (self.rises[variable], self.mates[a], self.mates[b]) =
                        (rises, b as u32, a as u32);
                }
                _ => self.shared.push(group[0].0),
            }
        }
    }

    pub(super) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// The weight of an arc with all variables at their lower ends.
    pub(super) fn at_lower_ends(&self, arc: usize) -> T {
        self.low[arc].minus(&sum(self.swings[arc]
            .iter()
            .map(|(_, swing)| swing)
            .filter(|own| own.is_negative())))
    }

    /// Each variable that matters at one of its ends.
    pub(super) fn corner(&self, network: &Network, is_upper: impl Fn(usize) -> bool) -> Point {
        let value = |(place, variable): (usize, &Variable)| {
            let interval = network.parameters().interval(variable);
            let (end, far) = if is_upper(place) {
                (interval.upper(), -&self.far)
            } else {
                (interval.lower(), self.far.clone())
            };
            (
                variable.clone(),
                end.cloned().unwrap_or_else(|| Field::minus(&interval.corner(), &far)),
            )
        };
        self.variables.iter().enumerate().map(value).collect()
    }

    /// The weights just above their least and just below their greatest values. What still ties
    /// there has the same length function; and each arc costs a trifle, so that no cycle is free.
    pub(super) fn just_inside(&self) -> [Vec<T>; 2] {
        let radix = self.web.radix();
        [(&self.low, radix), (&self.high, -radix)].map(|(weights, step)| {
            let inside = |arc: usize| {
                weights[arc].times(radix).times(radix)
                    + T::from(1 + if self.swings[arc].is_empty() { 0 } else { step })
            };
            self.web.arcs().map(inside).collect()
        })
    }
}

/// A number that is known to fit.
fn whole<T: Length>(value: &BigInt) -> T {
    value
        .iter_u32_digits()
        .rev()
        .fold(T::zero(), |sum, digit| sum.times(1 << 32) + T::from(digit.into()))
}
