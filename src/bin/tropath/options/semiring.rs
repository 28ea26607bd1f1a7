//! The values of `--semiring`.

use std::str::FromStr;

use tropath::algebra::{Convention, LeastWalks};
use tropath::limits::LEAST_WALKS;

use crate::failure::{Outcome, refuse};
use crate::semirings::Other;

/// A semiring, by whether every command has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SemiringName {
    Tropical(Convention),
    Other(Other),
}

impl SemiringName {
    /// For a command that has only (min,+) and (max,+).
    pub(crate) fn convention(self) -> Outcome<Convention> {
        match self {
            Self::Tropical(convention) => Ok(convention),
            Self::Other(_) => refuse(
                "this command takes --semiring min-plus or max-plus; `distances` and `star` take all",
            ),
        }
    }
}

impl FromStr for SemiringName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(Self::Other(match name {
            "min-plus" => return Ok(Self::Tropical(Convention::MinPlus)),
            "max-plus" => return Ok(Self::Tropical(Convention::MaxPlus)),
            "widest" => Other::Widest,
            "reliable" => Other::Reliable,
            "plus-times" => Other::PlusTimes,
            "counted" => Other::Counted,
            "boolean" => Other::Boolean,
            _ if name.starts_with("least") => match name.strip_prefix("least:").map(str::parse) {
                Some(Ok(count @ 1..=LEAST_WALKS)) => Other::Least(LeastWalks(count)),
                _ => return Err(format!("expected least:K, with K from 1 to {LEAST_WALKS}")),
            },
            _ => {
                let names =
                    "min-plus, max-plus, widest, reliable, plus-times, counted, least:K or boolean";
                return Err(format!("expected {names}"));
            }
        }))
    }
}
