//! Probabilities, exact or estimated.

use serde_json::Value;
use tropath::Estimate;
use tropath::num_traits::ToPrimitive;
use tropath::prelude::*;

use super::notation::Notation;

pub(crate) enum Chance {
    Exact(Rational),
    Estimated(Estimate),
}

impl Chance {
    /// Only an exact number is a string.
    pub(crate) fn fields(&self) -> Vec<(&'static str, Value)> {
        match self {
            Self::Exact(share) => vec![("probability", share.to_string().into())],
            Self::Estimated(own) => vec![
                ("estimate", own.value().into()),
                ("low", own.interval()[0].into()),
                ("high", own.interval()[1].into()),
            ],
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

/// With three digits that are not zero.
fn percent(share: f64) -> String {
    match 100.0 * share {
        value if value > 0.0 && value < 1e-4 => format!("{value:.2e}%"),
        value => format!(
            "{value:.*}%",
            (2.0 - value.log10().floor()).clamp(0.0, 6.0 * value.ceil().min(1.0)) as usize
        ),
    }
}
