//! Shortest-path trees and their bounds.

use itertools::{Itertools, iproduct};

use super::Claim;
use super::section_2::{equal_entries, matrix};
use crate::graph::Tree;
use crate::number::BigUint;
use crate::paper::hypotheses;
use crate::paper::{Bound, Maxima, Report, bounds, families};
use crate::parametric::{Network, ParametricStar};
use crate::regions::Cell;
use crate::{Control, Method, Result, Solver};

pub(super) fn trees(network: &Network, target: &str) -> Result<BigUint> {
    Solver::new(network)?.count_trees(target)
}

pub(super) fn regions(network: &Network, target: &str) -> Result<BigUint> {
    Solver::new(network)?.count_regions(target)
}

/// A count for each size of a family.
pub(super) fn series(
    sizes: std::ops::RangeInclusive<usize>,
    count: impl Fn(usize) -> Result<BigUint>,
) -> Result<String> {
    sizes.map(count).process_results(|mut counts| counts.join(", "))
}

pub(super) fn claims() -> Result<Vec<Claim>> {
    Ok([example_9()?, families()?, example_20(), random_graphs()?].concat())
}

fn example_9() -> Result<Vec<Claim>> {
    let network = families::example_9();
    let printed = matrix("0 inf inf inf; x 0 inf inf; min(2+x,5) 2 0 inf; min(3+x,4) 3 inf 0")?;
    let solver = Solver::new(&network)?;
    let cells: Vec<Cell> = solver.trees("a")?.map(|tree| solver.cell(&tree?)).try_collect()?;
    let system = |cell: &Cell| {
        cell.conditions()
            .into_iter()
            .map(|(_, row)| row)
            .collect::<crate::polyhedra::System>()
            .to_string()
    };
    let beyond_box = |cell: &Cell| {
        let facets = cell.facets();
        facets
            .with_constraints(
                facets
                    .constraints()
                    .iter()
                    .filter(|row| !network.parameters().implies(row))
                    .cloned(),
            )
            .to_string()
    };
    Ok(vec![
        Claim::new(
            "Example 9",
            "entries of the star as printed",
            16,
            equal_entries(ParametricStar::new(&network)?.matrix(), &printed),
        ),
        Claim::new("Example 9", "trees", 4, cells.len()),
        Claim::new(
            "Example 9",
            "regions",
            "1 <= x <= 3; x <= 1; x >= 3",
            cells
                .iter()
                .filter(|cell| cell.is_region())
                .map(beyond_box)
                .sorted_unstable()
                .join("; "),
        ),
        Claim::new(
            "Example 9",
            "the infeasible system",
            "3 <= x <= 1",
            cells.iter().filter(|cell| cell.is_empty()).map(system).join("; "),
        ),
    ])
}

fn families() -> Result<Vec<Claim>> {
    let remark_10 = families::remark_10(7, 2)?;
    let example_16 = families::example_16();
    let smaller =
        example_16.restricted(|node| !["4", "5"].contains(&example_16.graph().name(node)));
    let (k, l) = hypotheses::lemma_17_parameters(&example_16);
    let shape = format!("{}, k = {k}, l = {l}", hypotheses::lemma_17(&example_16, "9")?);
    Ok(vec![
        Claim::new(
            "Remark 10",
            "(k+1)^(n-k-1) trees, attained for n = 7, k = 2",
            bounds::remark_10_trees(7, 2),
            trees(&remark_10, "t")?,
        ),
        Claim::new(
            "Remark 10",
            "C(n-1,k) regions, attained for n = 7, k = 2",
            bounds::remark_10_regions(7, 2),
            regions(&remark_10, "t")?,
        ),
        Claim::new(
            "Example 15",
            "k! trees for k = 1..7",
            series(1..=7, |k| Ok(bounds::lemma_14(k)))?,
            series(1..=7, |k| trees(&families::example_15(k)?, "t"))?,
        ),
        Claim::new("Example 16", "has the shape of Lemma 17", "yes, k = 3, l = 2", shape),
        Claim::new("Example 16", "is generic", false, hypotheses::generic(&example_16).holds()),
        Claim::new("Example 16", "trees", 30, trees(&example_16, "9")?),
        Claim::new("Example 16", "the bound of Lemma 17", 120, bounds::lemma_17(k, l)),
        Claim::new("Example 16", "(k+l)^k", 125, (k + l).pow(k as u32)),
        Claim::new("Example 16", "trees without the nodes 4 and 5", 6, trees(&smaller, "9")?),
        Claim::new(
            "Remark 23",
            "n^(n-2) trees of complete graphs, n = 2..6",
            series(2..=6, |n| Ok(bounds::cayley(n)))?,
            series(2..=6, |n| trees(&families::complete(n)?, "t"))?,
        ),
        Claim::new(
            "Remark 23",
            "Phi(n,1) = 1 + 2^(n-2) trees, attained for n = 3..8",
            series(3..=8, |n| Ok(bounds::phi(n, 1)))?,
            series(3..=8, |n| trees(&families::attaining_phi(n)?, "t"))?,
        ),
        Claim::new(
            "Remark 23",
            "C(m,n-1) trees of a directed tree",
            bounds::arc_subsets(4, 3),
            trees(&families::written("a t x \n b a y \n c a 1"), "t")?,
        ),
        Claim::new(
            "Remark 23",
            "Phi(4,2) exceeds the trees of all graphs without parallel arcs",
            true,
            Maxima::new(4, 2, &Control::new())?.trees.upper_bound < bounds::phi(4, 2),
        ),
        Claim::new(
            "Theorem 18",
            "Phi(n,k) < e (k+1)^(n-1) for n, k <= 20",
            true,
            iproduct!(1..=20, 0..=20).all(is_below_estimate),
        ),
    ])
}

/// With 2.718 for e, which is less.
fn is_below_estimate((n, k): (usize, usize)) -> bool {
    bounds::phi(n, k) * 1000_u32 < BigUint::from(k + 1).pow(n as u32 - 1) * 2718_u32
}

/// The figure has no weights, so this checks the bookkeeping of the proof on its tree.
fn example_20() -> Vec<Claim> {
    let tree = families::written("1 3 1 \n 2 4 x \n 3 5 y \n 4 6 1 \n 5 t z \n 6 t 1");
    let graph = tree.graph();
    let (active, constant): (Vec<_>, Vec<_>) =
        graph.arcs().iter().partition(|arc| !arc.weight().is_constant());
    let chained = active.iter().filter(|arc| {
        graph.name(arc.head()) == "t" || active.iter().any(|next| next.tail() == arc.head())
    });
    let mut contracted = constant
        .iter()
        .filter(|arc| active.iter().all(|before| before.head() != arc.tail()))
        .map(|arc| graph.describe(arc.id()));
    let ours = format!("i = {}, l = {}; {}", active.len(), chained.count(), contracted.join(", "));
    vec![Claim::new(
        "Example 20",
        "active arcs, and the contracted ones",
        "i = 3, l = 2; 1 -> 3, 6 -> t",
        ours,
    )]
}

/// The statements about all graphs, each with its number of counterexamples among random ones.
fn random_graphs() -> Result<Vec<Claim>> {
    let mut networks = Vec::new();
    for seed in 0..40 {
        networks.push(families::lemma_17(4, 0, seed)?);
        networks.push(families::lemma_17(3, 2, seed)?);
        networks.push(families::random(7, 18, 5, seed)?);
    }
    let reports: Vec<Report> =
        networks.iter().map(|network| Report::new(&Solver::new(network)?, "t")).try_collect()?;
    let mut claims = Vec::new();
    for statement in ["Lemma 14", "Lemma 17", "Theorem 18", "Proposition 24"] {
        let count = |test: fn(&Bound) -> bool| {
            let passes = |bound: &Bound| bound.statement == statement && test(bound);
            reports.iter().filter(|report| report.bounds.iter().any(passes)).count()
        };
        let tested = count(|bound| bound.applies.holds());
        let subject = format!("of {tested} random graphs, those over the bound");
        claims.push(Claim::new(statement, subject, 0, count(Bound::is_exceeded)));
    }

    let violations: Vec<Violations> = networks.iter().map(Violations::of).try_collect()?;
    let claim = |statement, fault: &str, is_violated: fn(&&Violations) -> bool| {
        let subject = format!("of {} random graphs, those with {fault}", networks.len());
        Claim::new(statement, subject, 0, violations.iter().filter(is_violated).count())
    };
    claims.extend([
        claim("Observation 7", "a tree with over m-n+1 inequalities", |found| found.observation_7),
        claim("Lemma 8", "a region toward t that is no cell of a tree", |found| found.lemma_8),
        claim("Remark 12", "regions that are not connected, or not within G(D)", |found| {
            found.remark_12
        }),
        claim("Corollary 19", "a region that Algorithm 2 misses", |found| found.corollary_19),
    ]);
    Ok(claims)
}

/// The statements to which one network is a counterexample.
struct Violations {
    observation_7: bool,
    lemma_8: bool,
    remark_12: bool,
    corollary_19: bool,
}

impl Violations {
    fn of(network: &Network) -> Result<Self> {
        let solver = Solver::new(network)?;
        let graph = network.graph();
        let all = solver.tree_graph("t")?;
        let dual = solver.dual_graph("t")?;
        let cells: Vec<Cell> = all.trees().iter().map(|tree| solver.cell(tree)).try_collect()?;
        let with_region: Vec<&Tree> = cells
            .iter()
            .filter(|cell| cell.is_region())
            .map(Cell::tree)
            .sorted_unstable()
            .collect();
        let has_too_many_conditions =
            |cell: &Cell| cell.conditions().len() + graph.node_count() > graph.arc_count() + 1;
        // Whether a component of G(D) has some of the regions, but not all.
        let is_split = |component: &Vec<usize>| {
            let regions = component.iter().filter(|&&tree| cells[tree].is_region()).count();
            0 < regions && regions < with_region.len()
        };
        let traversal = Solver::new(network)?.with_method(Method::Traversal);
        Ok(Self {
            observation_7: cells.iter().any(has_too_many_conditions),
            lemma_8: !dual.trees().iter().sorted_unstable().eq(with_region.iter().copied()),
            remark_12: dual.components().len() != 1 || all.components().iter().any(is_split),
            corollary_19: solver.count_regions("t")? != traversal.count_regions("t")?,
        })
    }
}
