//! The options that `routes` and `regions` have for probabilities.

use std::num::NonZeroUsize;

/// Which probabilities are asked for.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Chances {
    /// The exact share of the box on which each is the best
    #[arg(long, group = "chances")]
    pub(crate) probability: bool,
    /// Estimate those shares from N random points, with 95% intervals
    #[arg(long, value_name = "N", group = "chances")]
    pub(crate) estimate: Option<NonZeroUsize>,
    /// The seed of those points
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
}

impl Chances {
    pub(crate) fn are_wanted(&self) -> bool {
        self.probability || self.estimate.is_some()
    }
}
