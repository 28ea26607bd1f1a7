//! A table, as CSV for programs and as LaTeX (booktabs) for a paper.

use itertools::Itertools;
use tropath::prelude::*;
use tropath::render::latex;

/// A column, with its name in CSV. One without a heading is left out of LaTeX.
pub(crate) struct Column {
    name: &'static str,
    /// LaTeX, in text mode.
    heading: Option<&'static str>,
    /// In points, if its lines are broken.
    width: Option<u32>,
}

impl Column {
    pub(crate) fn new(name: &'static str, heading: &'static str) -> Self {
        Self { name, heading: Some(heading), width: None }
    }

    pub(crate) fn csv_only(name: &'static str) -> Self {
        Self { name, heading: None, width: None }
    }

    /// Breaks its lines at this many points. The text of an article is 345 points wide.
    pub(crate) fn wrapped(self, width: u32) -> Self {
        Self { width: Some(width), ..self }
    }
}

/// What stands in one row and column.
pub(crate) struct Value {
    plain: String,
    /// In text mode.
    latex: String,
    is_number: bool,
}

impl Value {
    /// An integer. CSV has all its digits, and LaTeX the first four of a long one.
    pub(crate) fn number(number: impl ToString) -> Self {
        let plain = number.to_string();
        Self { latex: format!("${}$", abridged(&plain)), plain, is_number: true }
    }

    /// The best value before a stop. LaTeX puts ≥ before it; CSV needs a column that says so.
    pub(crate) fn at_least(number: impl ToString) -> Self {
        let plain = number.to_string();
        Self { latex: format!("$\\ge {}$", abridged(&plain)), plain, is_number: true }
    }

    /// A formula, in ASCII and for LaTeX's math mode.
    pub(crate) fn mathematics(plain: &str, latex: &str) -> Self {
        Self { plain: plain.into(), latex: format!("${latex}$"), is_number: false }
    }

    pub(crate) fn text(text: impl ToString) -> Self {
        let plain = text.to_string();
        Self { latex: latex::words(&plain), plain, is_number: false }
    }

    /// The text of a network, which LaTeX shows as a list of arcs. Its column should be wrapped.
    pub(crate) fn network(network: &Network) -> Self {
        Self { plain: network.to_string(), latex: latex::arcs(network), is_number: false }
    }

    /// Nothing in CSV, and a dash in LaTeX.
    pub(crate) fn missing() -> Self {
        Self { plain: String::new(), latex: "--".into(), is_number: true }
    }
}

fn abridged(digits: &str) -> String {
    if digits.len() <= 10 {
        return digits.into();
    }
    format!("{}.{}{{\\ldots}}\\cdot 10^{{{}}}", &digits[..1], &digits[1..4], digits.len() - 1)
}

/// Rows of values under a line of headings.
pub(crate) struct Table {
    columns: Vec<Column>,
    rows: Vec<Vec<Value>>,
    notes: Vec<String>,
}

impl Table {
    pub(crate) fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: columns.into_iter().collect(), rows: Vec::new(), notes: Vec::new() }
    }

    /// Adds a row, with a value for each column.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = Value>) {
        let row = row.into_iter().collect_vec();
        assert_eq!(row.len(), self.columns.len(), "a row has a value for each column");
        self.rows.push(row);
    }

    /// Adds a short line of LaTeX, in text mode, below the table. CSV leaves it out.
    pub(crate) fn note(&mut self, latex: impl Into<String>) {
        self.notes.push(latex.into());
    }

    /// As in RFC 4180, with a header.
    pub(crate) fn csv(&self) -> String {
        let mut csv = self.columns.iter().map(|column| column.name).join(",") + "\n";
        for row in &self.rows {
            csv += &row.iter().map(|value| csv_field(&value.plain)).join(",");
            csv.push('\n');
        }
        csv
    }

    /// A `tabular`. Columns of numbers are flush right.
    pub(crate) fn latex(&self) -> String {
        let shown = self.columns.iter().positions(|column| column.heading.is_some()).collect_vec();
        let alignment = |&place: &usize| match self.columns[place].width {
            Some(width) => format!("p{{{width}pt}}"),
            None if self.rows.iter().all(|row| row[place].is_number) => "r".into(),
            None => "l".into(),
        };
        let mut text = format!(
            "% \\usepackage{{booktabs}}\n\\noindent\n\\begin{{tabular}}{{@{{}}{}@{{}}}}\n  \\toprule\n  \
             {} \\\\\n  \\midrule\n",
            shown.iter().map(alignment).join(r"@{\hspace{7pt}}"),
            self.columns.iter().filter_map(|column| column.heading).join(" & ")
        );
        for (number, row) in self.rows.iter().enumerate() {
            // Binomial coefficients in successive rows would touch.
            if number > 0 {
                text += "  \\addlinespace[2pt]\n";
            }
            let value = |&place: &usize| match self.columns[place].width {
                Some(_) => format!("\\raggedright {}", row[place].latex),
                None => row[place].latex.clone(),
            };
            // After `\raggedright`, `\\` would not end the row.
            text += &format!("  {} \\tabularnewline\n", shown.iter().map(value).join(" & "));
        }
        text += "  \\bottomrule\n";
        for note in &self.notes {
            text += &format!(
                "  \\multicolumn{{{}}}{{@{{}}l@{{}}}}{{\\footnotesize {note}}} \\\\\n",
                shown.len()
            );
        }
        text + "\\end{tabular}\n"
    }
}

fn csv_field(text: &str) -> String {
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}
