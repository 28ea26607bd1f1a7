//! A network while it is read. Intervals get their names last, when all other names are known.

use std::collections::{BTreeMap, BTreeSet};

use super::notation::Notation;
use crate::algebra::Semiring;
use crate::error::excerpt;
use crate::linear::{Affine, Point, Variable};
use crate::number::parse_rational;
use crate::parametric::{Interval, Network, Polynomial};
use crate::{Error, Result};

pub(super) enum Weight {
    Function(Polynomial),
    /// A variable of its own.
    Fresh(Interval),
}

impl Weight {
    /// A number, an interval or a tropical polynomial.
    pub(super) fn parse(text: &str, notation: Notation) -> Result<Self> {
        let text = notation.plain(text.trim())?;
        if is_interval(&text) {
            return Ok(Self::interval(parse_interval(&text, notation)?));
        }
        let number = parse_rational(&text).map(|number| Affine::constant(number).into());
        number.or_else(|_| text.parse()).map(Self::Function).map_err(|error| match error {
            Error::Invalid(cause) => {
                Error::invalid(format!("`{}` is no weight: {cause}", excerpt(&text)))
            }
            error => error,
        })
    }

    /// `None` is the empty interval of a missing arc.
    pub(super) fn interval(interval: Option<Interval>) -> Self {
        match interval.as_ref().map(Interval::single) {
            Some(Some(value)) => Self::Function(Affine::constant(value.clone()).into()),
            _ => interval.map_or(Self::Function(Polynomial::zero()), Self::Fresh),
        }
    }
}

/// An expression can start with `(` too, but has no comma directly inside.
fn is_interval(text: &str) -> bool {
    text.starts_with('[')
        || text
            .strip_prefix('(')
            .is_some_and(|rest| !rest.contains('(') && rest.contains([',', ';']))
}

/// With a semicolon between them, the ends may have decimal commas.
pub(super) fn parse_interval(text: &str, notation: Notation) -> Result<Option<Interval>> {
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    match inside.and_then(|inside| inside.split_once(';')) {
        Some((lower, upper)) => {
            Interval::from_ends(&notation.plain(lower)?, &notation.plain(upper)?)
        }
        None => Interval::parse_or_absent(text),
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Only its nodes are in place.
    pub(super) network: Network,
    arcs: Vec<(String, String, Weight)>,
    intervals: BTreeMap<Variable, Interval>,
}

impl Draft {
    pub(super) fn add_arc(&mut self, from: String, to: String, weight: Weight) {
        self.network.add_node(&from);
        self.network.add_node(&to);
        self.arcs.push((from, to, weight));
    }

    pub(super) fn declare(&mut self, variable: Variable, interval: Interval) -> Result<()> {
        match self.intervals.insert(variable.clone(), interval.clone()) {
            Some(earlier) if earlier != interval => {
                Err(Error::invalid(format!("`{variable}` already has the interval {earlier:#}")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn finish(self) -> Result<Network> {
        let Self { mut network, arcs, intervals } = self;
        let mut taken: BTreeSet<Variable> = intervals.keys().cloned().collect();
        for (_, _, weight) in &arcs {
            if let Weight::Function(function) = weight {
                taken.extend(function.variables().into_iter().cloned());
            }
        }
        let mut fixed = Point::default();
        for (variable, interval) in intervals {
            match interval.single() {
                Some(value) => _ = fixed.insert(variable, value.clone()),
                None => network.set_interval(variable, interval)?,
            }
        }
        let mut fresh = (1..).map(Variable::numbered).filter(|variable| !taken.contains(variable));
        for (from, to, weight) in arcs {
            match weight {
                Weight::Function(function) => {
                    network.add_polynomial_arc(from, to, &function.substitute(&fixed))
                }
                Weight::Fresh(interval) => {
                    let variable = fresh.next().expect("names never run out");
                    network.set_interval(variable.clone(), interval)?;
                    network.add_arc(from, to, variable);
                }
            }
        }
        Ok(network)
    }
}
