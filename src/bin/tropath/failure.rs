//! The ways in which a command ends early, and their exit statuses.

use tropath::{Error, Hint};

/// What a command comes to.
pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Why a command ends early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// A check failed, or there is no answer.
    Negative(String),
    /// Bad input or usage.
    Refused(String),
    /// A limit cut the work short.
    Partial(String),
    /// A timeout or Ctrl-C did.
    Stopped,
    /// Nobody reads the output any more.
    PipeClosed,
}

impl Failure {
    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::PipeClosed => 0,
            Self::Negative(_) => 1,
            Self::Refused(_) => 2,
            Self::Partial(_) | Self::Stopped => 3,
        }
    }
}

pub(crate) fn refuse<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Failure::Refused(message.into()))
}

/// What the command line calls a setting that an error or a warning mentions.
pub(crate) fn flag(hint: &Hint) -> String {
    let flag = match hint {
        Hint::Weight => "--weight",
        Hint::WeighBy(weight) => return format!("--weight {weight}"),
        Hint::Range => "--range",
        Hint::FromColumn => "--from-column",
        Hint::ToColumn => "--to-column",
        Hint::Missing => "--missing",
        Hint::SkipMissing => "--missing skip",
        Hint::FillMissing => "--missing NUMBER",
        Hint::Flow => "--flow FILE",
        Hint::Encoding => "--encoding",
        Hint::TextFormat => "--input-format text",
        Hint::CsvFormat => "--input-format csv",
        Hint::MatrixFormat => "--input-format matrix",
        Hint::Undirected => "--undirected",
        Hint::Tropical => "--tropical",
        Hint::WithoutZones => "--drop-zones",
        Hint::WithoutZeros => "--drop-zeros",
        Hint::MaxPlus => "--semiring max-plus",
        Hint::Maximize => "--maximize",
        Hint::Minimize => "--minimize",
        _ => return hint.to_string(),
    };
    flag.into()
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped => Self::Stopped,
            Error::RowBudget { .. } => {
                Self::Partial(format!("{error} (--method simplex), or raise --budget"))
            }
            Error::NegativeCycle(_) | Error::NoStar(_) | Error::EmptyDomain { .. } => {
                Self::Negative(error.to_string())
            }
            _ => Self::Refused(error.worded(flag)),
        }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Refused(format!("cannot write the output: {error}")),
        }
    }
}

pub(crate) fn unless_stopped(control: &tropath::Control) -> Outcome {
    if control.is_stopped() { Err(Failure::Stopped) } else { Ok(()) }
}
