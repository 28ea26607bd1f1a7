//! Linear systems over ℚ(√2), an ordered field of our own.

use std::cmp::Ordering;
use std::fmt;

use tropath::algebra::{Cancellative, laws};
use tropath::number::Field;
use tropath::polyhedra::{Constraint, FourierMotzkin, Goal, Optimum, System, check};
use tropath::prelude::*;

/// `a + b·√2`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Surd(pub Rational, pub Rational);

impl Surd {
    /// `a + b·√2`.
    pub fn new(a: i64, b: i64) -> Self {
        Self(Rational::integer(a), Rational::integer(b))
    }

    /// The product with `a - b·√2`.
    fn norm(&self) -> Rational {
        &self.0 * &self.0 - &self.1 * &self.1 * Rational::integer(2)
    }
}

impl Semigroup for Surd {
    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0, &self.1 + &other.1)
    }
}

impl Monoid for Surd {
    fn neutral() -> Self {
        Self::new(0, 0)
    }
}

impl Cancellative for Surd {}

impl Field for Surd {
    fn from_rational(value: &Rational) -> Self {
        Self(value.clone(), Rational::neutral())
    }

    fn to_rational(&self) -> Rational {
        &self.0 + &self.1 * Rational::new(99.into(), 70.into())
    }

    fn negated(&self) -> Self {
        Self(-&self.0, -&self.1)
    }

    fn times(&self, other: &Self) -> Self {
        let (Self(a, b), Self(c, d)) = (self, other);
        Self(a * c + b * d * Rational::integer(2), a * d + b * c)
    }

    fn inverse(&self) -> Self {
        Self(&self.0 / self.norm(), -&self.1 / self.norm())
    }

    /// The part with the greater square decides.
    fn sign(&self) -> Ordering {
        if self.norm().sign().is_gt() { self.0.sign() } else { self.1.sign() }
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Self) -> Ordering {
        self.minus(other).sign()
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.1.sign().is_eq() {
            self.0.fmt(f)
        } else {
            write!(f, "({} + {}√2)", self.0, self.1)
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    laws::field(&[Surd::new(0, 0), Surd::new(3, -2), Surd::new(-1, 1), Surd::new(2, 0)])?;

    // A corner of the regular octagon around the unit circle.
    let mut octagon: System<Surd> = "x <= 1, y <= 1".parse()?;
    octagon.push(Constraint::at_most(&"x + y".parse()?, &Affine::constant(Surd::new(0, 1))));
    if let Optimum::Attained { value, point, .. } =
        octagon.optimize(&Goal::Maximize("2x + y".parse()?))?
    {
        println!("2x + y is at most {value}, at {point}");
    }
    // 99/70 is just above √2.
    octagon.push("x + y >= 99/70".parse()?);
    for answer in [octagon.solve()?, FourierMotzkin::new().solve(&octagon)?] {
        assert!(!answer.is_feasible() && check(&octagon, &answer));
    }
    println!("x + y never reaches 99/70");
    Ok(())
}
