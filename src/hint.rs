//! The settings that errors and warnings speak of.
//!
//! The library calls a setting by the method that makes it. A program has other names for it, such
//! as flags or the labels of a form. So a message keeps track of where it mentions which.

use std::fmt;
use std::ops::Range;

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
                return write!(f, "`Reader::with_weight({weight:?})` (--weight {weight})");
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
            Self::Maximize => "`Goal::Maximize`",
            Self::Minimize => "`Goal::Minimize`",
        })
    }
}

/// The text of an error or a warning, in the library's words.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Message {
    pub(crate) text: String,
    /// In their order, each with the bytes of the text that spell it.
    pub(crate) hints: Vec<(Range<usize>, Hint)>,
}

/// Joins texts, hints and other messages, as in `message!["choose with ", Hint::Weight]`.
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::hint::Message::default()$(.followed_by($part))+
    };
}
pub(crate) use message;

impl Message {
    pub(crate) fn followed_by(mut self, part: impl Into<Self>) -> Self {
        let part = part.into();
        let offset = self.text.len();
        self.text.push_str(&part.text);
        for (bytes, hint) in part.hints {
            self.hints.push((offset + bytes.start..offset + bytes.end, hint));
        }
        self
    }

    /// The text, with what `word` says in place of each hint.
    pub(crate) fn worded(&self, word: impl Fn(&Hint) -> String) -> String {
        let mut text = self.text.clone();
        // From the end, so that the earlier places stay right.
        for (bytes, hint) in self.hints.iter().rev() {
            if text.get(bytes.clone()).is_some() {
                text.replace_range(bytes.clone(), &word(hint));
            }
        }
        text
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, hints: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Hint> for Message {
    fn from(hint: Hint) -> Self {
        let text = hint.to_string();
        Self { hints: vec![(0..text.len(), hint)], text }
    }
}
