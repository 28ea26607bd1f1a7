use std::fmt;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;

use crate::linear::{Affine, Point};
use crate::number::{Field, Rational, Shown};

/// How the form of a [`Constraint`] relates to zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `≤`
    AtMost,
    /// `<`
    Less,
    /// `=`
    Equal,
}

impl Relation {
    pub(crate) fn holds<Q: Field>(self, value: &Q) -> bool {
        match self {
            Self::AtMost => value.sign().is_le(),
            Self::Less => value.sign().is_lt(),
            Self::Equal => value.sign().is_eq(),
        }
    }

    pub(crate) fn symbol(self, flipped: bool) -> &'static str {
        match (self, flipped) {
            (Self::AtMost, false) => "<=",
            (Self::AtMost, true) => ">=",
            (Self::Less, false) => "<",
            (Self::Less, true) => ">",
            (Self::Equal, _) => "=",
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol(false))
    }
}

/// `form ≤ 0`, `form < 0` or `form = 0`. As text: `x - 2*y + 1/3 <= z`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Constraint<Q = Rational> {
    form: Affine<Q>,
    relation: Relation,
}

impl<Q: Field> Constraint<Q> {
    /// Relates `form` to zero.
    pub fn new(form: Affine<Q>, relation: Relation) -> Self {
        Self { form, relation }
    }

    /// `left ≤ right`.
    pub fn at_most(left: &Affine<Q>, right: &Affine<Q>) -> Self {
        Self::new(left.minus(right), Relation::AtMost)
    }

    /// `left < right`.
    pub fn less(left: &Affine<Q>, right: &Affine<Q>) -> Self {
        Self::new(left.minus(right), Relation::Less)
    }

    /// `left = right`.
    pub fn equal(left: &Affine<Q>, right: &Affine<Q>) -> Self {
        Self::new(left.minus(right), Relation::Equal)
    }

    /// The function that is compared with zero. Multipliers in certificates apply to it.
    pub fn form(&self) -> &Affine<Q> {
        &self.form
    }

    /// The comparison.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// Whether the point gives each variable a value, and satisfies the constraint.
    pub fn holds_at(&self, point: &Point<Q>) -> bool {
        self.form.evaluate(point).is_ok_and(|value| self.relation.holds(&value))
    }

    pub(crate) fn with_relation(&self, relation: Relation) -> Self {
        Self::new(self.form.clone(), relation)
    }

    /// What holds exactly where this inequality fails.
    pub(crate) fn violated(&self) -> Self {
        let relation =
            if self.relation == Relation::Less { Relation::AtMost } else { Relation::Less };
        Self::new(self.form.negated(), relation)
    }

    /// The same set, with a first coefficient of ±1.
    pub(crate) fn normalized(&self) -> Self {
        let Some((_, lead)) = self.form.terms().first() else { return self.clone() };
        let size = if lead.sign().is_lt() { lead.negated() } else { lead.clone() };
        Self::new(self.form.times(&size.inverse()), self.relation)
    }

    fn is_from_below(&self) -> bool {
        self.form.terms().first().is_some_and(|(_, lead)| lead.sign().is_lt())
    }

    /// Whether the two bound the same linear function from opposite sides.
    fn opposes(&self, other: &Self) -> bool {
        let cancel = |a: &Q, b: &Q| match a.to_small().zip(b.to_small()) {
            Some(((p, q), (r, s))) => p.checked_add(r) == Some(0) && q == s,
            None => a.plus(b).sign().is_eq(),
        };
        let (own, theirs) = (self.form.terms(), other.form.terms());
        !own.is_empty()
            && own.len() == theirs.len()
            && own.iter().zip(theirs).all(|(a, b)| a.0 == b.0 && cancel(&a.1, &b.1))
    }

    /// The linear side with a positive first coefficient, the number that bounds it, and whether
    /// that is a bound from below.
    pub(crate) fn sides(&self) -> (Affine<Q>, Q, bool) {
        let flipped = self.is_from_below();
        let form = if flipped { self.form.negated() } else { self.form.clone() };
        (form.linear_part(), form.constant_term().negated(), flipped)
    }
}

/// The variables on the left and a number on the right, as in `x - y >= 2`.
impl<Q: Field> fmt::Display for Constraint<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flipped = self.is_from_below();
        if self.form.is_constant() {
            f.write_str("0")?;
        }
        self.form.write_terms(f, flipped, true, " ")?;
        [" ", self.relation.symbol(flipped), " "]
            .into_iter()
            .try_for_each(|part| f.write_str(part))?;
        Shown(self.form.constant_term()).write(f, !flipped)
    }
}

/// One line, on which opposite bounds are joined: `1 <= x <= 3, x - y <= 2`.
pub(crate) fn write_joined<'a, Q: Field>(
    f: &mut fmt::Formatter<'_>,
    rows: impl Iterator<Item = &'a Constraint<Q>>,
) -> fmt::Result {
    let mut chains: Vec<(&Constraint<Q>, Option<&Constraint<Q>>)> = Vec::new();
    // The chains that lack a half, by a hash that opposite bounds share.
    let mut halves = FxHashMap::<u64, SmallVec<[usize; 2]>>::default();
    for row in rows {
        if row.relation != Relation::Equal {
            let mut hasher = FxHasher::default();
            row.form.terms().iter().for_each(|(variable, slope)| {
                (variable, slope.to_small().map(|own| own.0.unsigned_abs())).hash(&mut hasher)
            });
            let waiting = halves.entry(hasher.finish()).or_default();
            if let Some(place) = waiting.iter().rposition(|&place| chains[place].0.opposes(row)) {
                chains[waiting.remove(place)].1 = Some(row);
                continue;
            }
            waiting.push(chains.len());
        }
        chains.push((row, None));
    }
    for (place, (first, second)) in chains.into_iter().enumerate() {
        f.write_str(if place == 0 { "" } else { ", " })?;
        let mut last = first;
        if let Some(second) = second {
            let lower;
            (lower, last) = if first.is_from_below() { (first, second) } else { (second, first) };
            Shown(lower.form.constant_term()).write(f, false)?;
            write!(f, " {} ", lower.relation)?;
        }
        fmt::Display::fmt(last, f)?;
    }
    Ok(())
}
