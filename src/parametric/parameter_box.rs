//! The box in which the variables lie, and the order that it gives to affine functions.
//!
//! An affine function is least at a corner, which the signs of its slopes choose. So comparing two
//! takes one pass over their terms, and no linear program.

use std::collections::BTreeMap;

use super::Interval;
use crate::algebra::{Compared, Guide, Monoid, Order};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, Rational};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Error, Result};

/// An interval for each variable. It orders [`Affine`] functions and
/// [`Polynomial`](super::Polynomial)s: `f ≤ g` if that holds at every point of the box.
///
/// A variable that is not listed has the interval `[0, ∞]`.
///
/// ```
/// use tropath::prelude::*;
///
/// let mut parameters = ParameterBox::new();
/// parameters.set("x".parse()?, "[0, 3]".parse()?)?;
/// let [f, g, h]: [Affine; 3] = ["2+x".parse()?, "5".parse()?, "4".parse()?];
/// assert!(parameters.less(&f, &g));
/// assert_eq!(parameters.compare(&f, &h), None);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParameterBox<Q = Rational> {
    intervals: BTreeMap<Variable, Interval<Q>>,
    unlisted: Interval<Q>,
}

impl<Q: Field> Default for ParameterBox<Q> {
    fn default() -> Self {
        Self { intervals: BTreeMap::new(), unlisted: Interval::default() }
    }
}

impl<Q: Field> ParameterBox<Q> {
    /// A box that lists no variable.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a variable its interval.
    ///
    /// # Errors
    ///
    /// If the interval is a single number. Substitute that number instead.
    pub fn set(&mut self, variable: Variable, interval: Interval<Q>) -> Result<()> {
        if interval.single().is_some() {
            return Err(Error::invalid(format!(
                "`{variable}` cannot vary in {interval}; substitute its value"
            )));
        }
        self.insert(variable, interval);
        Ok(())
    }

    pub(super) fn insert(&mut self, variable: Variable, interval: Interval<Q>) {
        self.intervals.insert(variable, interval);
    }

    /// The interval of a variable.
    pub fn interval(&self, variable: &Variable) -> &Interval<Q> {
        self.intervals.get(variable).unwrap_or(&self.unlisted)
    }

    /// The listed variables in order, with their intervals.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Variable, &Interval<Q>)> {
        self.intervals.iter()
    }

    /// The listed variables, in order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &Variable> {
        self.intervals.keys()
    }

    /// The number of listed variables, k.
    pub fn dimension(&self) -> usize {
        self.intervals.len()
    }

    /// The least value of `f` on the box, unless it is unbounded below.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut parameters: ParameterBox = ParameterBox::new();
    /// parameters.set("x".parse()?, "[1, 3]".parse()?)?;
    /// assert_eq!(parameters.minimum(&"5-x+y".parse()?), Some(Rational::from_integer(2.into())));
    /// assert_eq!(parameters.minimum(&"x-y".parse()?), None);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn minimum(&self, f: &Affine<Q>) -> Option<Q> {
        f.terms().iter().try_fold(f.constant_term().clone(), |sum, (variable, slope)| {
            let interval = self.interval(variable);
            let end = if slope.sign().is_gt() { interval.lower() } else { interval.upper() };
            Some(sum.plus(&slope.times(end?)))
        })
    }

    /// The greatest value of `f` on the box, unless it is unbounded above.
    pub fn maximum(&self, f: &Affine<Q>) -> Option<Q> {
        self.minimum(&f.negated()).map(|least| least.negated())
    }

    /// The finite sides as inequalities, each lower one before its upper one.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut parameters: ParameterBox = ParameterBox::new();
    /// parameters.set("x".parse()?, "[1, 3]".parse()?)?;
    /// assert_eq!(parameters.to_system().to_string(), "1 <= x <= 3");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn to_system(&self) -> System<Q> {
        System::of_rows(self.variables().cloned(), self.sides().collect())
    }

    /// The rows of [`to_system`](Self::to_system).
    pub(crate) fn sides(&self) -> impl Iterator<Item = Constraint<Q>> {
        let side = |constant: Q, variable: &Variable, slope: i64| {
            let terms = vec![(variable.clone(), Q::integer(slope))];
            Constraint::new(Affine::of_sorted(constant, terms), Relation::AtMost)
        };
        self.iter().flat_map(move |(variable, interval)| {
            let lower = interval.lower().map(|end| side(end.clone(), variable, -1));
            let upper = interval.upper().map(|end| side(end.negated(), variable, 1));
            lower.into_iter().chain(upper)
        })
    }

    /// Whether this inequality holds on the whole box, as the box's own sides do.
    pub fn implies(&self, constraint: &Constraint<Q>) -> bool {
        let holds =
            |extreme: Option<Q>| extreme.is_some_and(|value| constraint.relation().holds(&value));
        holds(self.maximum(constraint.form()))
            && (constraint.relation() != Relation::Equal || constraint.form().is_constant())
    }

    /// Fails unless each variable of the point is listed, and lies in its interval.
    pub(crate) fn check(&self, point: &Point<Q>) -> Result<()> {
        for (variable, value) in point.iter() {
            let Some(interval) = self.intervals.get(variable) else {
                return Err(Error::invalid(format!("there is no variable `{variable}`")));
            };
            if !interval.contains(value) {
                return Err(Error::invalid(format!(
                    "{variable} = {value} is outside its interval {interval:#}"
                )));
            }
        }
        Ok(())
    }

    /// Fails unless the box is bounded, as it must be for a uniform point.
    pub(crate) fn check_bounded(&self) -> Result<()> {
        for (variable, interval) in self.iter() {
            if interval.lower().is_none() || interval.upper().is_none() {
                return Err(Error::invalid(format!(
                    "a probability needs bounded intervals, but `{variable}` is in {interval}"
                )));
            }
        }
        Ok(())
    }

    /// The share of a bounded box on which the rows hold.
    pub(crate) fn share(
        &self,
        rows: impl IntoIterator<Item = Constraint<Q>>,
        control: &Control,
    ) -> Result<Q> {
        let mut system: System<Q> = rows.into_iter().filter(|row| !self.implies(row)).collect();
        // A variable that no row has would scale both volumes alike.
        let mut projection = Self::new();
        for variable in system.variables() {
            projection.insert(variable.clone(), self.interval(variable).clone());
        }
        system.extend(projection.to_system().constraints().iter().cloned());
        let volume = system.bounded_volume(control)?;
        let widths = projection.iter().filter_map(|(_, interval)| interval.width());
        Ok(widths.fold(volume, |share, width| share.times(&width.inverse())))
    }

    pub(crate) fn is_listed(&self, variable: &Variable) -> bool {
        self.intervals.contains_key(variable)
    }

    /// Lists the variables that are not listed yet.
    pub(crate) fn include<'a>(&mut self, variables: impl IntoIterator<Item = &'a Variable>) {
        for variable in variables {
            if !self.is_listed(variable) {
                self.intervals.insert(variable.clone(), Interval::default());
            }
        }
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(&Variable) -> bool) {
        self.intervals.retain(|variable, _| keep(variable));
    }

    pub(crate) fn convert<R: Field>(&self) -> ParameterBox<R> {
        let intervals = self
            .iter()
            .map(|(variable, interval)| (variable.clone(), interval.convert()))
            .collect();
        ParameterBox { intervals, unlisted: Interval::default() }
    }
}

/// Subtracting first cancels the variables that both share, so `1+x < 2+x` even on `[0, ∞]`.
impl<Q: Field> Order<Affine<Q>> for ParameterBox<Q> {
    fn at_most(&self, f: &Affine<Q>, g: &Affine<Q>) -> bool {
        self.minimum(&g.minus(f)).is_some_and(|least| least.sign().is_ge())
    }
}

impl<Q: Field> Guide<Affine<Q>> for &ParameterBox<Q> {
    type Rank = Option<Ranked<Q>>;

    fn rank(&self, weight: &Affine<Q>) -> Self::Rank {
        self.minimum(weight).map(|least| Ranked(Compared(least)))
    }

    fn meet(&self, a: &Affine<Q>, b: &Affine<Q>) -> Affine<Q> {
        match self.rank(a).min(self.rank(b)) {
            Some(Ranked(Compared(least))) => Affine::constant(least),
            None => Affine::neutral(),
        }
    }

    fn encode<'a>(&self, weights: impl Iterator<Item = &'a Affine<Q>>, key: &mut Vec<u8>) -> bool {
        for weight in weights {
            key.extend(format!("{weight};").bytes());
        }
        true
    }
}

/// The least value of a function on the box, as its rank.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ranked<Q: Field>(Compared<Q>);
