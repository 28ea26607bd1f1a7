//! `tropath eigen`.

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::algebra::Convention;
use tropath::io::quoted;
use tropath::prelude::*;
use tropath::spectral::{Eigenvalue, Spectrum, spectrum};

use super::load;
use crate::failure::Outcome;
use crate::options::{Input, Plain};
use crate::output::notation::Notation;
use crate::output::show;
use crate::session::Session;

/// Print each tropical eigenvalue, with its eigenvectors and critical arcs, and the cycle times
///
/// The entry (u,v) is the arc from u to v, so a node's cycle time comes from what it reaches. A zero on
/// the diagonal of a matrix is an entry.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath eigen matrix.txt
  tropath eigen timetable.txt --semiring max-plus --transpose")]
pub(crate) struct Arguments {
    /// Take the transposed matrix, for arcs that say "comes before"
    #[arg(long)]
    transpose: bool,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
    #[command(flatten)]
    input: Input,
}

/// A matrix and its spectrum.
struct Report<'a> {
    graph: &'a Digraph<Rational>,
    convention: Convention,
    spectrum: Spectrum,
    control: &'a Control,
}

pub(crate) fn run(
    Arguments { transpose, format, input }: &Arguments,
    session: &Session,
) -> Outcome {
    let (graph, convention) = load::matrix(input, session)?;
    let (graph, control) = (&if *transpose { graph.reversed() } else { graph }, &session.control);
    let report =
        Report { graph, convention, spectrum: spectrum(graph, convention, control)?, control };
    match format {
        Plain::Text => report.print(if *transpose { "<-" } else { "->" }, session),
        Plain::Json => session.print(&format!("{}\n", report.json()?)),
    }
}

impl Report<'_> {
    fn number(&self, number: Option<&Rational>, notation: Notation) -> String {
        number.map_or(self.convention.no_path().into(), |number| {
            notation.or_fractions().number(number)
        })
    }

    /// The ends of the critical arcs. Parallel ones are one entry.
    fn critical(&self, eigenvalue: &Eigenvalue) -> impl Iterator<Item = [&str; 2]> {
        let arcs = eigenvalue.critical_arcs().iter().map(|&arc| self.graph.arc(arc));
        arcs.map(|arc| [arc.tail(), arc.head()].map(|end| self.graph.name(end))).unique()
    }

    /// A line for each node.
    fn lines<'n>(
        &self,
        numbers: impl Iterator<Item = Option<&'n Rational>>,
        notation: Notation,
    ) -> String {
        let names = self.graph.nodes().map(|node| quoted(self.graph.name(node)).into_owned());
        show::table(
            "  ",
            names.zip(numbers).map(|(name, number)| vec![name, self.number(number, notation)]),
        )
    }

    /// `arrow` points along an arc as the file has it.
    fn print(&self, arrow: &str, session: &Session) -> Outcome {
        let Self { graph, spectrum, control, .. } = self;
        let notation = session.text_notation()?;
        if spectrum.eigenvalues().is_empty() {
            session.print("no finite eigenvalue, since there is no cycle\n\n")?;
        }
        for eigenvalue in spectrum.eigenvalues() {
            let value = self.number(Some(eigenvalue.value()), notation);
            let mut arcs = self
                .critical(eigenvalue)
                .map(|[from, to]| format!("{} {arrow} {}", quoted(from), quoted(to)));
            let (cyclicity, arcs) = (eigenvalue.cyclicity(), arcs.join(", "));
            session.print(&format!(
                "eigenvalue {value}, cyclicity {cyclicity}\ncritical arcs: {arcs}\n"
            ))?;
            for (vector, number) in spectrum.eigenvectors(graph, eigenvalue, control).zip(1..) {
                let lines = self.lines(vector?.iter().map(Option::as_ref), notation);
                session.print(&format!("eigenvector {number}\n{lines}"))?;
            }
            session.print("\n")?;
        }
        let times = graph.nodes().map(|node| spectrum.cycle_time(node));
        session.print(&format!("cycle times\n{}", self.lines(times, notation)))
    }

    fn by_node<'n>(&self, numbers: impl Iterator<Item = Option<&'n Rational>>) -> Value {
        let names = self.graph.nodes().map(|node| self.graph.name(node));
        names.zip(numbers.map(|number| self.number(number, Notation::Fractions))).collect()
    }

    fn json(&self) -> Outcome<Value> {
        let Self { graph, spectrum, control, .. } = self;
        let mut eigenvalues = Vec::new();
        for eigenvalue in spectrum.eigenvalues() {
            let vectors = spectrum.eigenvectors(graph, eigenvalue, control);
            let vectors: Vec<Value> = vectors
                .map_ok(|vector| self.by_node(vector.iter().map(Option::as_ref)))
                .try_collect()?;
            eigenvalues.push(json!({
                "value": eigenvalue.value().to_string(),
                "vectors": vectors,
                "critical": self.critical(eigenvalue).collect_vec(),
                "cyclicity": eigenvalue.cyclicity().to_string(),
            }));
        }
        let cycle_time = self.by_node(graph.nodes().map(|node| spectrum.cycle_time(node)));
        Ok(json!({"cycle_time": cycle_time, "eigenvalues": eigenvalues}))
    }
}
