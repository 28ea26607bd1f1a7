//! The settings that errors and warnings speak of.
//!
//! The library calls a setting by the method that makes it. A program has other names for it, such
//! as flags or the labels of a form. So each setting has one spelling, by which it is found
//! again in a message. The message stays a plain string, since callers match on `Error::Invalid`.

use std::fmt;

/// A setting of an `io::Reader` that an error or a warning mentions, mostly as a remedy.
///
/// It is displayed as the method that makes the setting. To put it in other words, see
/// [`Error::worded`](crate::Error::worded) and `Reading::worded_warnings`.
///
/// ```
/// use tropath::Hint;
/// use tropath::parametric::Network;
///
/// let error = "a b x^2".parse::<Network>().unwrap_err();
/// assert_eq!(error.hints(), [Hint::Tropical]);
/// assert_eq!(Hint::Encoding.to_string(), "`Reader::with_encoding`");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hint {
    /// `with_weight`.
    Weight,
    /// `with_weight`, with this expression.
    WeighBy(String),
    /// `with_range`.
    Range,
    /// `with_from_column`.
    FromColumn,
    /// `with_to_column`.
    ToColumn,
    /// `with_missing`.
    Missing,
    /// `with_missing`, to skip the arc.
    SkipMissing,
    /// `with_missing`, with some number.
    FillMissing,
    /// `with_flow`.
    Flow,
    /// `with_encoding`.
    Encoding,
    /// `with_format`, for the plain text format.
    TextFormat,
    /// `with_format`, for a table.
    CsvFormat,
    /// `with_format`, for a matrix.
    MatrixFormat,
    /// `undirected`.
    Undirected,
    /// `tropical`.
    Tropical,
    /// `without_zones`.
    WithoutZones,
    /// `without_zeros`.
    WithoutZeros,
    /// `with_convention`, for (max,+).
    MaxPlus,
    /// No setting, but [`System::optimize`](crate::polyhedra::System::optimize) for a maximum.
    Maximize,
    /// The same for a minimum.
    Minimize,
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Callers of version 0.2 tell four of the remedies by their flags, so those stay.
        f.write_str(match self {
            Self::WeighBy(weight) => {
                return write!(f, "`Reader::with_weight(\"{weight}\")` (--weight {weight})");
            }
            Self::Undirected => "`Reader::undirected` (--undirected)",
            Self::Tropical => "`Reader::tropical` (--tropical)",
            Self::WithoutZeros => "`Reader::without_zeros` (--drop-zeros)",
            Self::Weight => "`Reader::with_weight`",
            Self::Range => "`Reader::with_range`",
            Self::FromColumn => "`Reader::with_from_column`",
            Self::ToColumn => "`Reader::with_to_column`",
            Self::Missing => "`Reader::with_missing`",
            Self::SkipMissing => "`Reader::with_missing(Missing::Skip)`",
            Self::FillMissing => "`Reader::with_missing(Missing::Number(…))`",
            Self::Flow => "`Reader::with_flow`",
            Self::Encoding => "`Reader::with_encoding`",
            Self::TextFormat => "`Reader::with_format(Format::Text)`",
            Self::CsvFormat => "`Reader::with_format(Format::Csv)`",
            Self::MatrixFormat => "`Reader::with_format(Format::Matrix)`",
            Self::WithoutZones => "`Reader::without_zones`",
            Self::MaxPlus => "`Reader::with_convention(Convention::MaxPlus)`",
            Self::Maximize => "`Goal::Maximize`",
            Self::Minimize => "`Goal::Minimize`",
        })
    }
}

impl Hint {
    /// All that have no argument.
    const PLAIN: [Self; 19] = [
        Self::Weight,
        Self::Range,
        Self::FromColumn,
        Self::ToColumn,
        Self::Missing,
        Self::SkipMissing,
        Self::FillMissing,
        Self::Flow,
        Self::Encoding,
        Self::TextFormat,
        Self::CsvFormat,
        Self::MatrixFormat,
        Self::Undirected,
        Self::Tropical,
        Self::WithoutZones,
        Self::WithoutZeros,
        Self::Maximize,
        Self::Minimize,
        Self::MaxPlus,
    ];

    /// The hint whose spelling starts the text.
    fn starting(text: &str) -> Option<Self> {
        let weight =
            text.strip_prefix("`Reader::with_weight(\"").and_then(|rest| rest.split_once("\")`"));
        let weigh_by = weight.map(|(weight, _)| Self::WeighBy(weight.into()));
        Self::PLAIN.into_iter().chain(weigh_by).find(|hint| text.starts_with(&hint.to_string()))
    }
}

/// Joins texts and hints, as in `message!["choose with ", Hint::Weight]`.
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        [$($part.to_string()),+].concat()
    };
}
pub(crate) use message;

/// The message, with what `word` says in place of each hint.
pub(crate) fn worded(message: &str, mut word: impl FnMut(&Hint) -> String) -> String {
    let (mut result, mut rest) = (String::new(), message);
    while let Some(start) = rest.find('`') {
        result += &rest[..start];
        let (length, words) = match Hint::starting(&rest[start..]) {
            Some(hint) => (hint.to_string().len(), word(&hint)),
            None => (1, "`".into()),
        };
        result += &words;
        rest = &rest[start + length..];
    }
    result + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_hint_is_found_again_by_its_spelling() {
        for hint in Hint::PLAIN.into_iter().chain([Hint::WeighBy("[a, \"b c\" * (1+d)]".into())]) {
            let text = message!["`x` needs ", hint, ", or `Reader`"];
            assert_eq!(
                worded(&text, |found| format!("{found:?}")),
                format!("`x` needs {hint:?}, or `Reader`")
            );
        }
    }
}
