//! Probabilities, exact or estimated.

use serde_json::Value;
use tropath::Estimate;
use tropath::num_traits::ToPrimitive;
use tropath::prelude::*;

use super::notation::Notation;

/// The share of the box on which a route or a tree is the best.
pub(crate) enum Chance {
    Exact(Rational),
    Estimated(Estimate),
}

impl Chance {
    /// Only an exact number is a string.
    pub(crate) fn fields(&self) -> Vec<(&'static str, Value)> {
        match self {
            Self::Exact(share) => vec![("probability", share.to_string().into())],
            Self::Estimated(estimate) => {
                let [low, high] = estimate.interval();
                vec![
                    ("estimate", estimate.value().into()),
                    ("low", low.into()),
                    ("high", high.into()),
                ]
            }
        }
    }

    pub(crate) fn text(&self, notation: Notation) -> String {
        match self {
            Self::Exact(share) => {
                let rough = percent(share.to_f64().unwrap_or_default());
                format!("probability {}, about {rough}", notation.or_fractions().number(share))
            }
            Self::Estimated(estimate) => {
                let [low, high] = estimate.interval().map(percent);
                let value = percent(estimate.value());
                format!("estimate {value}, with 95% confidence from {low} to {high}")
            }
        }
    }
}

/// With three significant digits.
fn percent(share: f64) -> String {
    let value = 100.0 * share;
    if value > 0.0 && value < 1e-4 {
        return format!("{value:.2e}%");
    }
    let places =
        if value > 0.0 { (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize } else { 0 };
    format!("{value:.places$}%")
}
