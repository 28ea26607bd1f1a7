//! Which words of an expression are columns.

use std::collections::HashMap;

use itertools::Itertools;

use super::recipe::words;
use super::table::Table;
use crate::error::excerpt;
use crate::linear::Variable;
use crate::{Error, Result};

/// An expression for the weight, with its columns looked up once for all rows.
pub(super) struct Expression {
    /// With a word in place of each header that is none, such as `Toll (EUR)`.
    pub(super) text: String,
    columns: HashMap<String, Result<usize>>,
}

impl Expression {
    pub(super) fn new(text: &str, table: &Table) -> Self {
        let names = table.names();
        let text = with_names(text, &table.header, &names);
        let mut columns = HashMap::new();
        for word in words(&text).unique() {
            if let Some(column) = find(word, table, &names).transpose() {
                columns.insert(word.to_owned(), column);
            }
        }
        Self { text, columns }
    }

    /// `None` if the word is a variable.
    pub(super) fn column(&self, word: &str) -> Option<Result<usize>> {
        self.columns.get(word).cloned()
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        self.columns.values().flatten().copied().sorted().dedup().collect()
    }
}

/// The column that is spelled so in the header, or has this name. A word that was declared as a
/// variable stays one, unless it is the name itself.
fn find(word: &str, table: &Table, names: &[String]) -> Result<Option<usize>> {
    let is_declared = table.declared_variables().any(|variable| variable.name() == word);
    if !word.starts_with(Variable::may_start) {
        return Ok(None);
    }
    if !is_declared
        && let Ok(column) = table.header.iter().positions(|name| name == word).exactly_one()
    {
        return Ok(Some(column));
    }
    // Short words such as `a` and `A` differ on purpose.
    let name =
        if word.chars().count() > 2 && !is_declared { word.to_lowercase() } else { word.into() };
    let is_alias = word == "c1" && names == ["weight"];
    let columns = names.iter().positions(|column| *column == name || is_alias);
    columns
        .at_most_one()
        .map_err(|_| Error::invalid(format!("several columns are called `{}`", excerpt(word))))
}

/// The text with the column's name for each header of several words, quoted or not.
fn with_names(text: &str, header: &[String], names: &[String]) -> String {
    let mut text = text.to_owned();
    let longest_first =
        header.iter().zip(names).sorted_by_key(|(header, _)| usize::MAX - header.len());
    for (header, name) in longest_first {
        if header.len() > text.len() + 2 || !name.starts_with(Variable::may_start) {
            continue;
        }
        let header = header.split_whitespace().join(" ");
        for quote in ['"', '`', '\''] {
            text = text.replace(&format!("{quote}{header}{quote}"), name);
        }
        // Beside the columns `cost` and `km`, the header `cost/km` is also their quotient.
        let is_column = |word: &str| word.is_empty() || names.contains(&word.to_lowercase());
        if !text.contains(&header)
            || (words(&header).all(is_column) && header.contains(['+', '-', '*', '/']))
        {
            continue;
        }
        if header.chars().all(Variable::may_continue) {
            continue;
        }
        let mut replaced = String::new();
        let mut rest = &text[..];
        while let Some((before, after)) = rest.split_once(&header) {
            let is_whole = !before.ends_with(Variable::may_continue)
                && !after.starts_with(Variable::may_continue);
            replaced.extend([before, if is_whole { name } else { &header }]);
            rest = after;
        }
        text = replaced + rest;
    }
    text
}

/// `the columns are …`, for messages.
pub(super) fn listed(table: &Table) -> String {
    let names = table.names();
    match names
        .iter()
        .filter(|name| !name.is_empty())
        .take(30)
        .map(|name| excerpt(name))
        .join("`, `")
    {
        names if names.is_empty() => "the file has no columns".into(),
        names => format!("the columns are `{names}`"),
    }
}
