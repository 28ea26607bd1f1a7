//! Which commands write a format, for the errors of those that do not.

use clap::CommandFactory;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use itertools::Itertools;

use crate::Arguments;

/// Names the commands whose help offers this `--format`, if there are any.
pub(crate) fn writers(format: &str) -> Option<String> {
    let program = Arguments::command();
    let offers = |command: &&clap::Command| {
        let options = command.get_arguments().filter(|option| option.get_long() == Some("format"));
        let mut values = options.flat_map(clap::Arg::get_possible_values);
        values.any(|value| !value.is_hide_set() && value.matches(format, true))
    };
    let commands = program.get_subcommands().filter(offers);
    let names = commands.map(|command| format!("`{}`", command.get_name())).collect_vec();
    let list = match names.split_last()? {
        (only, []) => only.clone(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    Some(format!("--format {} is written by {list}", format.to_lowercase()))
}

/// Adds the writers to an error about the value of `--format`.
pub(crate) fn explained(mut error: clap::Error) -> clap::Error {
    if error.kind() == ErrorKind::InvalidValue
        && let Some(ContextValue::String(option)) = error.get(ContextKind::InvalidArg)
        && option.starts_with("--format")
        && let Some(ContextValue::String(format)) = error.get(ContextKind::InvalidValue)
        && let Some(tip) = writers(format)
    {
        // The format is no misspelling of another.
        error.remove(ContextKind::SuggestedValue);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![StyledStr::from(tip)]));
    }
    error
}
