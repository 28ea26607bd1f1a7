//! The ways in which a command ends early, and their exit statuses.

use tropath::Error;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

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
            _ => Self::Refused(error.to_string()),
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
