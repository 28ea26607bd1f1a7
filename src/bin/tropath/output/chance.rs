//! Probabilities, exact or estimated.

use std::fmt;

use serde_json::Value;
use tropath::Estimate;
use tropath::num_traits::ToPrimitive;
use tropath::prelude::*;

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

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(share) => write!(
                f,
                "probability {share}, about {}",
                percent(share.to_f64().unwrap_or_default())
            ),
            Self::Estimated(own) => {
                let [low, high] = own.interval().map(percent);
                write!(
                    f,
                    "estimate {}, with 95% confidence from {low} to {high}",
                    percent(own.value())
                )
            }
        }
    }
}
