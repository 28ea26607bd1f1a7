//! The laws of a [`Field`]. Users find this check beside the others, in `algebra::laws`.

use super::Field;
use crate::algebra::Semigroup;
use crate::algebra::laws::{Violation, check, ordered_monoid};

/// Checks the laws of [`Field`] and of the traits that it builds on.
pub fn field<Q: Field>(samples: &[Q]) -> Result<(), Violation> {
    ordered_monoid(samples)?;
    let (zero, one) = (Q::neutral(), Q::integer(1));
    check(samples, "a + (-a) = 0 and a - b = a + (-b)", |[a, b]| {
        a.plus(&a.negated()) == zero && a.minus(b) == a.plus(&b.negated())
    })?;
    check(samples, "(a * b) * c = a * (b * c)", |[a, b, c]| {
        a.times(b).times(c) == a.times(&b.times(c))
    })?;
    check(samples, "a * b = b * a", |[a, b]| a.times(b) == b.times(a))?;
    check(samples, "1 * a = a", |[a]| one.times(a) == *a)?;
    check(samples, "a * (1/a) = 1", |[a]| *a == zero || a.times(&a.inverse()) == one)?;
    check(samples, "a * (b + c) = a * b + a * c", |[a, b, c]| {
        a.times(&b.plus(c)) == a.times(b).plus(&a.times(c))
    })?;
    check(samples, "sign(a - b) compares a with b", |[a, b]| a.minus(b).sign() == a.cmp(b))?;
    check(samples, "sign(a * b) = sign(a) * sign(b)", |[a, b]| {
        a.times(b).sign() as i8 == a.sign() as i8 * b.sign() as i8
    })?;
    check(samples, "from_rational keeps sums and products", |[a, b]| {
        let [x, y] = [a, b].map(Q::to_rational);
        let [p, q] = [&x, &y].map(Q::from_rational);
        Q::from_rational(&x.plus(&y)) == p.plus(&q)
            && Q::from_rational(&x.times(&y)) == p.times(&q)
            && p.to_rational() == x
    })?;
    check(samples, "different numbers print differently", |[a, b]| {
        a == b || a.to_string() != b.to_string()
    })
}
