//! `tropath feasible`.

use std::path::PathBuf;

use serde_json::{Value, json};
use tropath::polyhedra::{
    Feasibility, FourierMotzkin, Goal, Optimum, System, check, check_optimum,
};
use tropath::prelude::*;

use super::load;
use crate::failure::{Failure, Outcome};
use crate::options::Plain;
use crate::output::notation::Notation;
use crate::output::show::{self, point_json};
use crate::session::Session;

/// Decide a linear system exactly, and print the certificate
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'x + y <= 1, x > 2, y >= 0' | tropath feasible -
  tropath feasible cell.ine --maximize 'x1 - 2*x2'")]
pub(crate) struct Arguments {
    /// A constraint a line, or cddlib's .ine; `-` for standard input
    file: PathBuf,
    /// The encoding of FILE, as in `latin2` [default: told from its content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[arg(long, value_enum, default_value_t)]
    method: Decider,
    /// The rows that Fourier-Motzkin elimination may hold
    #[arg(long, value_name = "ROWS", default_value_t = FourierMotzkin::DEFAULT_BUDGET)]
    budget: usize,
    /// Also find the greatest value of this function, by simplex
    #[arg(long, value_name = "FUNCTION", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["minimize", "budget"])]
    maximize: Option<Affine>,
    /// Also find its least value
    #[arg(long, value_name = "FUNCTION", allow_hyphen_values = true, conflicts_with = "budget")]
    minimize: Option<Affine>,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
}

/// The algorithm that decides the system.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Decider {
    #[default]
    Simplex,
    FourierMotzkin,
}

/// An answer in both formats.
struct Answer {
    text: String,
    json: Value,
    notation: Notation,
}

impl Answer {
    fn add(&mut self, key: &str, text: &str, json: Value) {
        self.text += &format!("{}\n", format!("{key}: {text}").trim_end());
        self.json[key] = json;
    }

    fn point(&mut self, key: &str, point: &Point) {
        self.add(key, &self.notation.of(point).to_string(), point_json(point));
    }

    fn multipliers(&mut self, system: &System, multipliers: &[Rational]) {
        let notation = self.notation;
        let used = (1_usize..)
            .zip(system.constraints().iter().zip(multipliers))
            .filter(|(_, (_, factor))| **factor != Rational::neutral());
        let rows = used.map(|(number, (row, factor))| {
            vec![
                format!("row {number}:"),
                format!(
                    "{} * ({} {} 0)",
                    notation.number(factor),
                    notation.of(row.form()),
                    row.relation()
                ),
            ]
        });
        let sum = system.consequence(multipliers).map(|sum| {
            vec!["sum:".into(), format!("{} {} 0", notation.of(sum.form()), sum.relation())]
        });
        self.text += &show::table("  ", rows.chain(sum));
        [self.json["rows"], self.json["multipliers"]] = show::certificate_json(system, multipliers);
    }

    fn optimum(&mut self, system: &System, optimum: &Optimum) {
        match optimum {
            Optimum::Attained { value, point, multipliers } => {
                self.add("optimum", &self.notation.number(value), value.to_string().into());
                self.point("point", point);
                self.multipliers(system, multipliers);
            }
            Optimum::Approached { value, point, limit, multipliers } => {
                self.add("approached", &self.notation.number(value), value.to_string().into());
                self.point("point", point);
                self.point("limit", limit);
                self.multipliers(system, multipliers);
            }
            Optimum::Unbounded { point, ray } => {
                self.add("unbounded", "yes", true.into());
                self.point("point", point);
                self.point("ray", ray);
            }
            Optimum::Infeasible(multipliers) => self.multipliers(system, multipliers),
        }
    }
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Outcome {
    let system = load::system(&arguments.file, arguments.encoding.as_deref(), session)?;
    if system.constraints().is_empty() {
        session.warn("the file has no constraints");
    }
    let feasibility = match arguments.method {
        Decider::Simplex => system.solve_with(&session.control)?,
        Decider::FourierMotzkin => FourierMotzkin::new()
            .with_budget(arguments.budget)
            .with_control(session.control.clone())
            .solve(&system)?,
    };
    let is_feasible = feasibility.is_feasible();
    let mut answer = Answer {
        text: if is_feasible { "feasible\n" } else { "infeasible\n" }.into(),
        json: json!({"feasible": is_feasible}),
        notation: match arguments.format {
            Plain::Text => session.text_notation()?,
            Plain::Json => Notation::Fractions,
        },
    };
    let mut is_valid = check(&system, &feasibility);
    let goal = arguments
        .maximize
        .clone()
        .map(Goal::Maximize)
        .or_else(|| arguments.minimize.clone().map(Goal::Minimize));
    match (&feasibility, goal) {
        (Feasibility::Infeasible(multipliers), _) => answer.multipliers(&system, multipliers),
        (Feasibility::Feasible(point), None) => answer.point("point", point),
        (Feasibility::Feasible(_), Some(goal)) => {
            let optimum = system.optimize_with(&goal, &session.control)?;
            is_valid &= check_optimum(&system, &goal, &optimum);
            answer.optimum(&system, &optimum);
        }
    }
    if !is_valid {
        return Err(Failure::Negative(
            "the certificate does not check, which is a fault in tropath".into(),
        ));
    }
    session.print(&show::choose(arguments.format, answer.text, &answer.json))
}
