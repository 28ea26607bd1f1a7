//! `serde` for weights, matrices, networks and certificates.
//!
//! Each type is saved as a plain *form*, and loaded from it by its constructors, which check it. Fractions,
//! big integers and floats are saved as text, so that no format rounds them.

/// Saves a type as a form. The first closure makes the form, and the second checks it.
macro_rules! saved_as {
    ([$($generic:ident: $bound:path),* $(; $constant:ident)?] $type:ty => $form:ty,
        |$value:ident| $save:expr, |$saved:pat_param| $load:expr $(,)?) => {
        impl<$($generic: $bound + Clone + serde::Serialize + 'static,)* $(const $constant: usize)?>
            serde::Serialize for $type
        {
            fn serialize<F: serde::Serializer>(&self, format: F) -> Result<F::Ok, F::Error> {
                let $value = self;
                let form: $form = $save;
                form.serialize(format)
            }
        }

        impl<'de, $($generic: $bound + Clone + serde::Deserialize<'de> + 'static,)* $(const $constant: usize)?>
            serde::Deserialize<'de> for $type
        {
            fn deserialize<F: serde::Deserializer<'de>>(format: F) -> Result<Self, F::Error> {
                let load = |$saved: $form| -> crate::Result<Self> { $load };
                load(<$form>::deserialize(format)?).map_err(serde::de::Error::custom)
            }
        }
    };
}

mod certificates;
mod networks;
mod weights;

use std::any::{Any, TypeId};

use num_traits::Signed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::excerpt;
use crate::number::{BigInt, BigUint, Rational, reduced};
use crate::{Error, Result};

/// A weight of any type. The big numbers among those are text, and in lowest terms once loaded.
#[derive(Clone)]
struct Exact<W>(W);

impl<W: Serialize + 'static> Serialize for Exact<W> {
    fn serialize<F: Serializer>(&self, format: F) -> Result<F::Ok, F::Error> {
        let any: &dyn Any = &self.0;
        if let Some(fraction) = any.downcast_ref::<Rational>() {
            format.collect_str(fraction)
        } else if let Some(integer) = any.downcast_ref::<BigInt>() {
            format.collect_str(integer)
        } else if let Some(natural) = any.downcast_ref::<BigUint>() {
            format.collect_str(natural)
        } else {
            self.0.serialize(format)
        }
    }
}

impl<'de, W: Deserialize<'de> + 'static> Deserialize<'de> for Exact<W> {
    fn deserialize<F: Deserializer<'de>>(format: F) -> Result<Self, F::Error> {
        let parse: fn(&str) -> Option<Box<dyn Any>> = match TypeId::of::<W>() {
            id if id == TypeId::of::<Rational>() => |text| Some(Box::new(fraction(text)?)),
            id if id == TypeId::of::<BigInt>() => {
                |text| Some(Box::new(text.parse::<BigInt>().ok()?))
            }
            id if id == TypeId::of::<BigUint>() => {
                |text| Some(Box::new(text.parse::<BigUint>().ok()?))
            }
            _ => return W::deserialize(format).map(Self),
        };
        let text = String::deserialize(format)?;
        let number = parse(&text).and_then(|number| number.downcast().ok());
        number.map(|number| Self(*number)).ok_or_else(|| serde::de::Error::custom(no_number(&text)))
    }
}

/// Unlike a number in a network's text, a result may have any length.
fn fraction(text: &str) -> Option<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let denominator = denominator.parse().ok().filter(BigInt::is_positive)?;
    Some(reduced(numerator.parse().ok()?, denominator))
}

/// The text of a float is the shortest that reads back as it.
fn float(text: &str) -> Result<f64> {
    text.parse().map_err(|_| no_number(text))
}

fn no_number(text: &str) -> Error {
    Error::invalid(format!("expected a number, found `{}`", excerpt(text)))
}

fn exact<'a, W: Clone + 'a>(weights: impl IntoIterator<Item = &'a W>) -> Vec<Exact<W>> {
    weights.into_iter().cloned().map(Exact).collect()
}

fn plain<W>(weights: Vec<Exact<W>>) -> Vec<W> {
    weights.into_iter().map(|weight| weight.0).collect()
}
