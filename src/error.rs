//! The crate's one error type.

use std::cmp::Ordering;
use std::fmt;
use std::path::PathBuf;

use crate::algebra::Convention;
use crate::hint::{Hint, worded};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text or an argument that makes no sense; the message says what was expected.
    #[error("{0}")]
    Invalid(String),

    /// An error at one line of a file.
    #[error("line {line}: {error}")]
    #[non_exhaustive]
    AtLine {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        error: Box<Error>,
    },

    /// An error in a file.
    #[error("{}: {error}", escaped(&path.to_string_lossy()))]
    #[non_exhaustive]
    InFile {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        error: Box<Error>,
    },

    /// A file could not be read.
    #[error("{message}")]
    #[non_exhaustive]
    Io {
        /// The kind of failure.
        kind: std::io::ErrorKind,
        /// What the system says about it.
        message: String,
    },

    /// The graph has no such node.
    #[error("there is no node `{name}`{}", suggest(nearest))]
    #[non_exhaustive]
    UnknownNode {
        /// The name that was asked for.
        name: String,
        /// The most similar names in the graph.
        nearest: Vec<String>,
    },

    /// Dijkstra's algorithm and the tree search need weights that are at least zero; under (max,+), at
    /// most zero.
    #[error(
        "the arc {} -> {} can be {}, and {}",
        escaped(from),
        escaped(to),
        convention.gain(),
        convention.choose(
            "shortest-path trees need weights >= 0",
            "longest-path trees need weights <= 0"
        )
    )]
    #[non_exhaustive]
    NegativeArc {
        /// The name of the arc's tail.
        from: String,
        /// The name of the arc's head.
        to: String,
        /// That in which the message speaks.
        convention: Convention,
    },

    /// There is no Kleene star, because of a cycle that is better than the empty path: among
    /// lengths a negative one, and under (max,+) a positive one.
    #[error("{}{}", if .0.sign.is_some() { "" } else { "the sum over all walks has no value, because of the " }, .0)]
    NegativeCycle(Cycle),

    /// The cycles through some node have no [`star`](crate::algebra::Semiring::star). This one has
    /// none by itself, or else is one of several that have none together.
    #[error("the sum over all walks has no value, because of the {0}")]
    NoStar(Cycle),

    /// No cycle is always negative, but at each point of the box some cycle is.
    #[error(
        "the feasible domain is empty: no cycle may be {}, but no point has {conflict}",
        convention.gain()
    )]
    #[non_exhaustive]
    EmptyDomain {
        /// Conditions of cycles and sides of the box that contradict each other.
        conflict: String,
        /// That in which the message speaks.
        convention: Convention,
    },

    /// A sum does not fit the machine number that holds it.
    #[error("a sum of weights overflows its type; use a wider one, such as `Rational`")]
    Overflow,

    /// The input is beyond one of the [`limits`](crate::limits).
    #[error("{what} exceeds the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The quantity that is too large.
        what: &'static str,
        /// Its greatest allowed value.
        limit: usize,
    },

    /// Fourier–Motzkin elimination outgrew its budget.
    #[error("Fourier-Motzkin elimination needs more than {rows} rows; use the simplex method")]
    #[non_exhaustive]
    RowBudget {
        /// The budget.
        rows: usize,
    },

    /// A [`Control`](crate::Control) ended the work early.
    #[error("stopped before the end")]
    Stopped,
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    /// If this error is about invalid text and has no place yet, the same with a longer message.
    pub(crate) fn explained(self, explain: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(explain(message)),
            _ => self,
        }
    }

    /// The settings of a reader that the message mentions, in their order.
    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        worded(&self.to_string(), |hint| {
            hints.push(hint.clone());
            String::new()
        });
        hints
    }

    /// The message, with what `word` says in place of each [`Hint`].
    ///
    /// ```
    /// use tropath::Hint;
    /// use tropath::parametric::Network;
    ///
    /// let error = "a b x^2".parse::<Network>().unwrap_err();
    /// let message = error.worded(|hint| match hint {
    ///     Hint::Tropical => "the box Tropical ticked".into(),
    ///     other => other.to_string(),
    /// });
    /// assert!(message.starts_with("line 1: "));
    /// assert!(message.ends_with("a power needs ⊕ and ⊙, or the box Tropical ticked"));
    /// ```
    pub fn worded(&self, word: impl Fn(&Hint) -> String) -> String {
        worded(&self.to_string(), word)
    }

    /// This error, with the file in which it was found.
    #[must_use]
    pub fn in_file(self, path: impl Into<PathBuf>) -> Self {
        match self {
            Self::Stopped => self,
            _ => Self::InFile { path: path.into(), error: Box::new(self) },
        }
    }

    /// This error without its file and line.
    pub fn root(&self) -> &Self {
        match self {
            Self::AtLine { error, .. } | Self::InFile { error, .. } => error.root(),
            _ => self,
        }
    }

    /// With other numbers for the nodes of any cycle that it has.
    pub(crate) fn renumbered(self, number: impl Fn(usize) -> usize) -> Self {
        let renumbered = |cycle: Cycle| Cycle::new(cycle.nodes.into_iter().map(number).collect());
        match self {
            Self::NegativeCycle(cycle) => Self::NegativeCycle(renumbered(cycle)),
            Self::NoStar(cycle) => Self::NoStar(renumbered(cycle).not_negative()),
            error => error,
        }
    }

    /// This error in the words of a convention, for weights that were [mirrored](Convention) by hand.
    /// The errors of a network are so already.
    #[must_use]
    pub fn in_convention(self, convention: Convention) -> Self {
        match self {
            Self::NegativeArc { from, to, .. } => Self::NegativeArc { from, to, convention },
            Self::EmptyDomain { conflict, .. } => Self::EmptyDomain { conflict, convention },
            error => {
                error.with_cycle_sign(Some(convention.choose(Ordering::Less, Ordering::Greater)))
            }
        }
    }

    /// With the sign that users of some semiring give to a cycle that is better than no cycle.
    pub(crate) fn with_cycle_sign(self, sign: Option<Ordering>) -> Self {
        match self {
            Self::NegativeCycle(cycle) => Self::NegativeCycle(Cycle { sign, ..cycle }),
            error => error,
        }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        match self {
            Self::AtLine { .. } | Self::Stopped => self,
            _ => Self::AtLine { line, error: Box::new(self) },
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io { kind: error.kind(), message: error.to_string() }
    }
}

fn suggest(nearest: &[String]) -> String {
    if nearest.is_empty() {
        return String::new();
    }
    format!("; the nearest names are `{}`", nearest.join("`, `"))
}

/// The text with its control characters spelled out, so that a terminal does not obey them.
pub(crate) fn escaped(text: &str) -> String {
    let visible =
        |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    text.chars().map(visible).collect()
}

/// The start of a piece of input, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut shown = escaped(&text.chars().take(SHOWN).collect::<String>().replace('\t', " "));
    if text.chars().nth(SHOWN).is_some() {
        shown.push_str("...");
    }
    shown
}

/// A cycle that makes a path shorter with every round, or has no star for another reason.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cycle {
    nodes: Vec<usize>,
    names: Vec<String>,
    weight: Option<String>,
    /// That of its weight, if the message is to tell it.
    sign: Option<Ordering>,
}

impl Cycle {
    pub(crate) fn new(mut nodes: Vec<usize>) -> Self {
        let least = (0..nodes.len()).min_by_key(|&i| nodes[i]).unwrap_or(0);
        nodes.rotate_left(least);
        let names = nodes.iter().map(usize::to_string).collect();
        Self { nodes, names, weight: None, sign: Some(Ordering::Less) }
    }

    pub(crate) fn not_negative(self) -> Self {
        Self { sign: None, ..self }
    }

    pub(crate) fn described(self, name: impl Fn(usize) -> String, weight: Option<String>) -> Self {
        let names = self.nodes.iter().map(|&node| escaped(&name(node))).collect();
        Self { names, weight, ..self }
    }

    /// The indices of the nodes, each once and the least first. An arc leads from the last back
    /// to the first.
    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let round: Vec<&str> =
            self.names.iter().chain(self.names.first()).map(String::as_str).collect();
        let adjective = match self.sign {
            Some(Ordering::Less) => "negative ",
            Some(Ordering::Greater) => "positive ",
            _ => "",
        };
        write!(f, "{adjective}cycle {}", round.join(" -> "))?;
        if let Some(weight) = &self.weight {
            write!(f, " of weight {weight}")?;
        }
        Ok(())
    }
}
