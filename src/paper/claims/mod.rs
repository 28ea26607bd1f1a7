//! The paper's examples and claims, and our own statements, recomputed.

mod care;
mod ours;
mod section_2;
mod section_3;
mod section_4;

use std::fmt::Display;

use crate::Result;

pub use section_4::table_1;

/// How a [`Claim`] came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Our value is the stated one.
    Confirmed,
    /// The statement needs care, and our witness shows why.
    Remark,
    /// Our value is not the one that we expect.
    Failed,
}

/// A statement, beside what this crate computes for it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// Such as `Example 9`.
    pub statement: &'static str,
    /// What is computed.
    pub subject: String,
    /// The paper's value or wording; if the statement is ours, the value that it gives.
    pub paper: String,
    /// Our value.
    pub ours: String,
    /// How the two compare.
    pub verdict: Verdict,
    /// Whether the statement is our own, and not in the paper.
    pub is_ours: bool,
}

impl Claim {
    /// A claim that is confirmed if the two values print alike.
    fn new(
        statement: &'static str,
        subject: impl Display,
        paper: impl Display,
        ours: impl Display,
    ) -> Self {
        let paper = paper.to_string();
        let ours = ours.to_string();
        let verdict = if paper == ours { Verdict::Confirmed } else { Verdict::Failed };
        Self { statement, subject: subject.to_string(), paper, ours, verdict, is_ours: false }
    }

    /// The same comparison, as the witness for a remark on what the paper has.
    fn remark_on(self, paper: impl Display) -> Self {
        let verdict =
            if self.verdict == Verdict::Confirmed { Verdict::Remark } else { self.verdict };
        Self { paper: paper.to_string(), verdict, ..self }
    }
}

/// Recomputes each numbered example and each claim that can be checked without the road data,
/// then the witnesses for the places where the paper needs care, and last our own statements.
///
/// ```
/// use tropath::paper::{Verdict, claims};
///
/// assert!(claims()?.iter().all(|claim| claim.verdict != Verdict::Failed));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// None is expected; one would be a fault in this crate.
pub fn claims() -> Result<Vec<Claim>> {
    Ok([section_2::claims()?, section_3::claims()?, care::claims()?, ours::claims()?].concat())
}
