//! `tropath paper`.

use std::path::PathBuf;

use serde_json::json;

use tropath::paper::{Verdict, claims, table_1};

use super::load;
use crate::failure::{Failure, Outcome};
use crate::options::Plain;
use crate::output::show;
use crate::session::Session;

/// Recompute the paper's examples and claims, a line for each
///
/// `ok` marks a value that agrees with the paper, and `note` a place where the paper needs care,
/// with our witness. The last statements, which start with `Our`, are not in the paper. The exit
/// status is 1 if anything comes out otherwise.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tropath paper
  tropath paper --tntp path/to/networks")]
pub(crate) struct Arguments {
    /// A folder with the `*_net.tntp` files of Table 1, to recompute its n and m
    #[arg(long, value_name = "FOLDER")]
    tntp: Option<PathBuf>,
    /// The same as --tntp
    #[arg(conflicts_with = "tntp")]
    folder: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    format: Plain,
}

pub(crate) fn run(Arguments { tntp, folder, format }: &Arguments, session: &Session) -> Outcome {
    let mut claims = claims()?;
    if let Some(folder) = tntp.as_ref().or(folder.as_ref()) {
        claims.extend(table_1(|name| load::with_text(&folder.join(name), str::parse))?);
    }
    for claim in &claims {
        let verdict = match claim.verdict {
            Verdict::Confirmed => "ok",
            Verdict::Remark => "note",
            _ => "FAIL",
        };
        let source = if claim.is_ours { "stated" } else { "paper" };
        let text = format!(
            "{verdict:4}  {:14}  {} | {source}: {} | ours: {}\n",
            claim.statement, claim.subject, claim.paper, claim.ours
        );
        let json = json!({
            "verdict": verdict, "statement": claim.statement, "subject": claim.subject,
            "paper": claim.paper, "ours": claim.ours, "in_paper": !claim.is_ours,
        });
        session.print(&show::choose(*format, text, &json))?;
    }
    match claims.iter().filter(|claim| claim.verdict == Verdict::Failed).count() {
        0 => Ok(()),
        failed => Err(Failure::Negative(format!("{failed} of {} values differ", claims.len()))),
    }
}
