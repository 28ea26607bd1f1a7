//! The counts of one network beside each bound.

use super::formulas::Formulas;
use super::hypotheses::{self, Hypothesis};
use crate::graph::NodeRef;
use crate::number::{BigUint, Field};
use crate::trees::Ties;
use crate::{Result, Solver};

/// One of the bounds, for one network.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    /// Such as `Theorem 18`. The one that is not the paper's is `Our Theorem A`.
    pub statement: &'static str,
    /// Such as `n^(n-2)`.
    pub formula: &'static str,
    /// What it bounds: `trees`, `regions`, or the incomparable `paths` from one node to the target.
    pub quantity: &'static str,
    /// How many of those the network has.
    pub count: BigUint,
    /// The value of the formula.
    pub value: BigUint,
    /// Whether the statement's hypotheses hold.
    pub applies: Hypothesis,
}

impl Bound {
    /// Whether it applies and is attained.
    pub fn is_tight(&self) -> bool {
        self.applies.holds() && self.count == self.value
    }

    /// Whether it applies and is exceeded, so that the network is a counterexample.
    pub fn is_exceeded(&self) -> bool {
        self.applies.holds() && self.count > self.value
    }
}

/// All bounds and hypotheses for the part of a network that reaches a target.
///
/// Under [`Ties::Distinct`] trees are counted as under symbolic perturbation, so no bound needs
/// generic weights (Remark 21). Under [`Ties::All`] those that depend on the weights do.
///
/// ```
/// use tropath::paper::{Report, families};
///
/// let network = families::example_9();
/// let report = Report::new(&tropath::Solver::new(&network)?, "a")?;
/// assert!(report.bounds.iter().any(|bound| bound.statement == "Remark 10" && bound.is_tight()));
/// assert!(!report.bounds.iter().any(|bound| bound.is_exceeded()));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// n.
    pub nodes: usize,
    /// m.
    pub arcs: usize,
    /// k.
    pub variables: usize,
    /// The number of shortest-path trees.
    pub trees: BigUint,
    /// The number of regions.
    pub regions: BigUint,
    /// The general hypotheses, by name.
    pub hypotheses: Vec<(&'static str, Hypothesis)>,
    /// The bounds, in the paper's order, and then ours.
    pub bounds: Vec<Bound>,
}

impl Report {
    /// Counts and compares.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn new<Q: Field>(solver: &Solver<Q>, target: impl NodeRef) -> Result<Self> {
        let (network, graph) = (solver.instance.oriented(), solver.instance.graph());
        let target = graph.node(target)?;
        let (trees, regions) = (solver.count_trees(target)?, solver.count_regions(target)?);
        let distances = solver.distances(target)?;
        let paths = BigUint::from(
            distances.distances().iter().map(|distance| distance.terms().len()).max().unwrap_or(0),
        );

        let (reaches, target) = (graph.reaching(target), graph.name(target));
        let part = &network.restricted(|node| reaches[node.index()]);
        let (n, m, k) =
            (part.graph().node_count(), part.graph().arc_count(), part.parameters().dimension());
        let (separated, simple, generic) = (
            hypotheses::separated(part),
            hypotheses::no_parallel_arcs(part),
            hypotheses::generic_with(part, &solver.control)?,
        );
        let untied = if solver.ties == Ties::All { &generic } else { &Hypothesis::Holds };
        let (remark_10, (matched, l)) =
            (hypotheses::remark_10(part, target)?, hypotheses::lemma_17_parameters(part));

        let formulas = Formulas(&solver.control);
        let [of_paths, of_trees, of_regions] =
            [("paths", &paths), ("trees", &trees), ("regions", &regions)];
        let bounds = [
            ("Theorem 4", "2^k", of_paths, formulas.theorem_4(k)?, separated.clone()),
            (
                "Remark 10",
                "(k+1)^(n-k-1)",
                of_trees,
                formulas.remark_10_trees(n, k)?,
                remark_10.and(untied),
            ),
            ("Remark 10", "C(n-1,k)", of_regions, formulas.remark_10_regions(n, k)?, remark_10),
            (
                "Lemma 14",
                "k!",
                of_trees,
                formulas.lemma_14(k)?,
                hypotheses::lemma_14(part, target)?.and(untied),
            ),
            (
                "Lemma 17",
                "min{(k+l)!,(k+l)^k}",
                of_trees,
                formulas.lemma_17(matched, l)?,
                hypotheses::lemma_17(part, target)?.and(untied),
            ),
            ("Theorem 18", "Phi(n,k)", of_trees, formulas.phi(n, k)?, separated.and(untied)),
            ("Theorem 18", "n^(n-2)", of_trees, formulas.cayley(n)?, simple.clone()),
            ("Theorem 18", "C(m,n-1)", of_trees, formulas.arc_subsets(n, m)?, Hypothesis::Holds),
            (
                "Proposition 24",
                "sum C(k,i)(n-1)!/(n-i-1)!",
                of_regions,
                formulas.proposition_24(n, k)?,
                separated.clone(),
            ),
            (
                "Proposition 24",
                "n^k",
                of_regions,
                formulas.proposition_24_power(n, k)?,
                separated.clone(),
            ),
            (
                "Our Theorem A",
                "C(n-1+k,k)",
                of_regions,
                formulas.sharp_regions(n, k)?,
                separated.clone(),
            ),
        ];
        let bounds = bounds.map(|(statement, formula, (quantity, count), value, applies)| Bound {
            statement,
            formula,
            quantity,
            count: count.clone(),
            value,
            applies,
        });
        let hypotheses = vec![
            ("separated variables", separated),
            ("no parallel arcs", simple),
            ("generic", generic),
        ];
        Ok(Self {
            nodes: n,
            arcs: m,
            variables: k,
            trees,
            regions,
            hypotheses,
            bounds: bounds.into(),
        })
    }
}
