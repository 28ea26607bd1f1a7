//! Arcs whose weights are numbers of some range: capacities, probabilities and the like.

use super::syntax::weight::Weight;
use super::table::Table;
use super::weights::substituted;
use crate::algebra::MinPlus;
use crate::graph::Digraph;
use crate::hint::{Hint, message};
use crate::linear::{Affine, Context, Point};
use crate::number::{Field, Rational, shown};
use crate::{Error, Result};

/// What the numbers of a file measure. That decides their range, and how no arc is written.
///
/// | Quantity | Range | No arc | For |
/// |---|---|---|---|
/// | `Length` | Any number | `inf` | [`Counted`](crate::algebra::Counted), [`KLeast`](crate::algebra::KLeast) |
/// | `Capacity` | From 0 to `inf` | 0 | [`Bottleneck`](crate::algebra::Bottleneck) |
/// | `Probability` | From 0 to 1 | 0 | [`Reliability`](crate::algebra::Reliability) |
/// | `Factor` | From 0, and finite | 0 | [`PlusTimes`](crate::algebra::PlusTimes) |
/// | `Presence` | Any number | `inf`, and 0 in a matrix | [`Boolean`](crate::algebra::Boolean) |
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// It adds up along a path.
    Length,
    /// The least one limits a path.
    Capacity,
    /// That an arc works.
    Probability,
    /// It multiplies along a path.
    Factor,
    /// Only that the arc exists.
    Presence,
}

impl Quantity {
    /// Whether `inf` is no arc, and 0 is a weight.
    pub(super) fn is_absent_at_infinity(self) -> bool {
        matches!(self, Self::Length | Self::Presence)
    }

    /// Whether there is an arc of this weight.
    fn is_arc(self, weight: &MinPlus<Rational>) -> Result<bool> {
        let is_within = |most: Option<i64>| {
            weight.finite().is_some_and(|number| {
                number.sign().is_ge()
                    && most.is_none_or(|most| number.minus(&Rational::integer(most)).sign().is_le())
            })
        };
        let expected = match self {
            Self::Length | Self::Presence => return Ok(weight.finite().is_some()),
            Self::Capacity if weight.finite().is_some() && !is_within(None) => {
                "a capacity of at least 0"
            }
            Self::Probability if !is_within(Some(1)) => "a probability from 0 to 1",
            Self::Factor if !is_within(None) => "a finite weight of at least 0",
            _ => return Ok(weight.finite().is_none_or(|number| number.sign().is_ne())),
        };
        let found = weight.finite().map_or("inf".into(), |number| format!("{:#}", shown(number)));
        Err(Error::invalid(format!("expected {expected}, found {found}")))
    }
}

impl Table<'_> {
    /// The graph whose arcs have numbers of this quantity. Only a capacity can be infinite.
    pub(super) fn quantities(
        &mut self,
        quantity: Quantity,
        context: &mut Context,
    ) -> Result<Digraph<MinPlus<Rational>>> {
        let recipe = self.recipe;
        let mut intervals = self.declared(context)?;
        intervals.extend(recipe.ranges.clone());
        let singles = intervals
            .iter()
            .filter_map(|(name, range)| Some((name.clone(), range.single()?.clone())));
        let fixed: Point = singles.collect();

        let mut graph = self.nodes.graph().map(|_| MinPlus::Infinity);
        for (place, weight) in self.weights(recipe.weight.as_deref(), context)?.arcs {
            let row = &self.rows[place];
            context.budget.spend(0)?;
            let at_line = |error: Error| error.at_line(row.line);
            let number = number(weight, &fixed, context).map_err(at_line)?;
            if quantity.is_arc(&number).map_err(at_line)? {
                for [from, to] in row.ways(recipe.is_undirected) {
                    graph.connect(from, to, number.clone());
                }
            }
        }
        Ok(graph)
    }
}

fn number(weight: Weight, fixed: &Point, context: &mut Context) -> Result<MinPlus<Rational>> {
    let Weight::Terms(terms) = weight else {
        return Err(Error::invalid(
            "expected a number, found an interval; only min-plus and max-plus weights can vary",
        ));
    };
    let terms = substituted(terms, fixed, &mut context.budget)?;
    if let Some(variable) = terms.iter().flat_map(Affine::variables).next() {
        let cause = format!("expected a number, found the variable `{variable}`; fix it with ");
        return Err(Error::invalid(message![cause, Hint::Range, ", as an interval of one point"]));
    }
    Ok(terms
        .first()
        .map_or(MinPlus::Infinity, |term| MinPlus::Finite(term.constant_term().clone())))
}
