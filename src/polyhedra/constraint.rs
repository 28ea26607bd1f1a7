//! One linear equation or inequality, and how constraints are written.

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
    /// Whether `value` relates to zero in this way.
    pub(crate) fn holds<Q: Field>(self, value: &Q) -> bool {
        match self {
            Self::AtMost => value.sign().is_le(),
            Self::Less => value.sign().is_lt(),
            Self::Equal => value.sign().is_eq(),
        }
    }

    /// That of the closure: `≤` for `<`.
    pub(super) fn closed(self) -> Self {
        if self == Self::Less { Self::AtMost } else { self }
    }

    /// Its sign, or with `flipped` the sign for the two sides swapped.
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
///
/// ```
/// use tropath::polyhedra::{Constraint, Relation};
///
/// let constraint: Constraint = "x > y + 2".parse()?;
/// assert_eq!(constraint.form().to_string(), "2-x+y");
/// assert_eq!(constraint.relation(), Relation::Less);
/// assert_eq!(constraint.to_string(), "x - y > 2");
/// # Ok::<(), tropath::Error>(())
/// ```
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
    ///
    /// ```
    /// use tropath::{linear::Affine, polyhedra::Constraint};
    ///
    /// let bridge: Affine = "3 + x".parse()?;
    /// let tunnel: Affine = "5 + y".parse()?;
    /// assert_eq!(Constraint::at_most(&bridge, &tunnel).to_string(), "x - y <= 2");
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tropath::polyhedra::Constraint;
    ///
    /// let constraint: Constraint = "x + y < 3".parse()?;
    /// assert!(constraint.holds_at(&"x=1, y=1".parse()?));
    /// assert!(!constraint.holds_at(&"x=1, y=2".parse()?));
    /// assert!(!constraint.holds_at(&"x=1".parse()?));
    /// # Ok::<(), tropath::Error>(())
    /// ```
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

    /// Whether the first coefficient is negative, so that it is written with `>=` or `>`.
    fn is_from_below(&self) -> bool {
        self.form.terms().first().is_some_and(|(_, lead)| lead.sign().is_lt())
    }

    /// Whether the two bound the same linear function from opposite sides.
    fn opposes(&self, other: &Self) -> bool {
        let cancel = |a: &Q, b: &Q| match a.to_small().zip(b.to_small()) {
            Some(((p, q), (r, s))) => p.checked_add(r) == Some(0) && q == s,
            None => a.plus(b).sign().is_eq(),
        };
        let (terms, other_terms) = (self.form.terms(), other.form.terms());
        !terms.is_empty()
            && terms.len() == other_terms.len()
            && terms.iter().zip(other_terms).all(|((x, a), (y, b))| x == y && cancel(a, b))
    }

    /// A hash that is the same for two constraints of which one [`opposes`](Self::opposes) the other.
    fn unsigned_hash(&self) -> u64 {
        let mut hasher = FxHasher::default();
        for (variable, slope) in self.form.terms() {
            variable.hash(&mut hasher);
            slope.to_small().map(|(numerator, _)| numerator.unsigned_abs()).hash(&mut hasher);
        }
        hasher.finish()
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
        f.write_str(" ")?;
        f.write_str(self.relation.symbol(flipped))?;
        f.write_str(" ")?;
        Shown(self.form.constant_term()).write(f, !flipped)
    }
}

/// One line, on which opposite bounds are joined: `1 <= x <= 3, x - y <= 2`.
pub(crate) fn write_joined<'a, Q: Field>(
    f: &mut fmt::Formatter<'_>,
    rows: impl Iterator<Item = &'a Constraint<Q>>,
) -> fmt::Result {
    for (place, JoinedBounds { first, opposite }) in join_opposites(rows).into_iter().enumerate() {
        if place > 0 {
            f.write_str(", ")?;
        }
        let Some(opposite) = opposite else {
            fmt::Display::fmt(first, f)?;
            continue;
        };
        let (lower, upper) =
            if first.is_from_below() { (first, opposite) } else { (opposite, first) };
        Shown(lower.form.constant_term()).write(f, false)?;
        write!(f, " {} ", lower.relation)?;
        fmt::Display::fmt(upper, f)?;
    }
    Ok(())
}

/// A constraint, and a later one that bounds the same function from the other side.
struct JoinedBounds<'a, Q> {
    first: &'a Constraint<Q>,
    opposite: Option<&'a Constraint<Q>>,
}

/// The rows in order, with each inequality joined to the latest single one that opposes it.
fn join_opposites<'a, Q: Field>(
    rows: impl Iterator<Item = &'a Constraint<Q>>,
) -> Vec<JoinedBounds<'a, Q>> {
    let mut joined: Vec<JoinedBounds<Q>> = Vec::new();
    // The places of the inequalities that are still single.
    let mut singles_by_hash = FxHashMap::<u64, SmallVec<[usize; 2]>>::default();
    for row in rows {
        if row.relation != Relation::Equal {
            let singles = singles_by_hash.entry(row.unsigned_hash()).or_default();
            if let Some(found) = singles.iter().rposition(|&place| joined[place].first.opposes(row))
            {
                joined[singles.remove(found)].opposite = Some(row);
                continue;
            }
            singles.push(joined.len());
        }
        joined.push(JoinedBounds { first: row, opposite: None });
    }
    joined
}
