//! The forms of the weights.

use serde::{Deserialize, Serialize};

use super::{Exact, exact, float, plain};
use crate::Error;
use crate::algebra::{
    Boolean, Bottleneck, Counted, Dual, KLeast, Lexicographic, LogWeight, MinPlus, Monoid, Pareto,
    Perturbed, PlusTimes, Product, Real, RealPlusTimes, RealReliability, Regex, Reliability,
};
use crate::number::{BigInt, BigUint, Field, RationalFunction};
use crate::weights::RegexStep;

/// What the lengths of [`KLeast`] must be.
trait Length: Monoid + Ord {}

impl<W: Monoid + Ord> Length for W {}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Extended<W> {
    Finite(W),
    Infinity,
}

saved_as!([W: Sized] MinPlus<W> => Extended<Exact<W>>,
    |weight| weight.finite().cloned().map(Exact).map_or(Extended::Infinity, Extended::Finite),
    |saved| Ok(match saved {
        Extended::Finite(Exact(weight)) => Self::Finite(weight),
        Extended::Infinity => Self::Infinity,
    }),
);
saved_as!([C: Sized] Bottleneck<C> => Extended<Exact<C>>,
    |width| match width {
        Self::Capacity(capacity) => Extended::Finite(Exact(capacity.clone())),
        Self::Unlimited => Extended::Infinity,
    },
    |saved| Ok(match saved {
        Extended::Finite(Exact(capacity)) => Self::Capacity(capacity),
        Extended::Infinity => Self::Unlimited,
    }),
);
saved_as!([W: Sized] Dual<W> => Exact<W>, |weight| Exact(weight.0.clone()), |Exact(weight)| Ok(Self(weight)));
saved_as!([] Boolean => bool, |weight| weight.0, |exists| Ok(Self(exists)));
saved_as!([A: Sized, B: Sized] Product<A, B> => (Exact<A>, Exact<B>),
    |pair| (Exact(pair.0.clone()), Exact(pair.1.clone())),
    |(a, b)| Ok(Self(a.0, b.0)),
);
saved_as!([A: Sized, B: Sized] Lexicographic<A, B> => (Exact<A>, Exact<B>),
    |pair| (Exact(pair.0.clone()), Exact(pair.1.clone())),
    |(a, b)| Ok(Self(a.0, b.0)),
);
saved_as!([W: PartialOrd] Pareto<W> => Vec<Exact<W>>,
    |front| exact(front.weights()),
    |weights| Ok(plain(weights).into_iter().collect()),
);
saved_as!([W: Length; K] KLeast<W, K> => Vec<Exact<W>>,
    |least| exact(least.lengths()),
    |lengths| match lengths.len() {
        found if found > K => Err(Error::invalid(format!("expected at most {K} lengths, found {found}"))),
        _ => Ok(plain(lengths).into_iter().collect()),
    },
);
saved_as!([W: Sized] Counted<W> => (MinPlus<W>, Exact<BigUint>),
    |counted| (counted.length().clone(), Exact(counted.count().clone())),
    |(length, Exact(count))| Self::new(length, count),
);
saved_as!([W: Sized] Perturbed<W> => (Exact<W>, Vec<usize>),
    |weight| (Exact(weight.weight().clone()), weight.indices()),
    |(Exact(weight), indices)| Ok(Self::with_indices(weight, indices)),
);
saved_as!([Q: Field] PlusTimes<Q> => Exact<Q>, |sum| Exact(sum.get().clone()), |Exact(sum)| Ok(sum.into()));
saved_as!([Q: Field] Reliability<Q> => Exact<Q>,
    |chance| Exact(chance.get().clone()),
    |Exact(chance)| Self::new(chance),
);
saved_as!([A: Ord] Regex<A> => Vec<RegexStep<A>>, |regex| regex.steps(), |steps| Self::of_steps(steps));
saved_as!([] RationalFunction => [Vec<Exact<BigInt>>; 2],
    |function| function.coefficients().map(exact),
    |parts| Self::of_coefficients(parts.map(plain)),
);

macro_rules! floats {
    ($($weight:ty),*) => {$(
        saved_as!([] $weight => String, |weight| format!("{:?}", weight.get()), |text| Self::new(float(&text)?));
    )*};
}

floats!(Real, RealPlusTimes, RealReliability, LogWeight);
