//! The places where the paper needs care, each with a witness.
//!
//! `docs/paper.md`, "Where the paper needs care", explains them.

use super::Claim;
use super::section_3::{regions, series, trees};
use crate::algebra::{Order, Semiring};
use crate::graph::Tree;
use crate::linear::Affine;
use crate::number::Rational;
use crate::paper::families::{self, written};
use crate::paper::{bounds, hypotheses};
use crate::parametric::{Interval, ParameterBox, ParametricStar, Polynomial};
use crate::paths::is_shortest_path_tree;
use crate::trees::Ties;
use crate::{Method, Result, Solver};

pub(super) fn claims() -> Result<Vec<Claim>> {
    Ok([comparisons()?, algorithms()?, subdivisions()?, counts()?].concat())
}

/// On the order of tropical polynomials, and the cost of their products.
fn comparisons() -> Result<Vec<Claim>> {
    let parameters = ParameterBox::new();
    let f: Affine = "1+x".parse()?;
    let g: Affine = "2+x".parse()?;
    let at_corners =
        parameters.maximum(&f).is_some_and(|greatest| Some(greatest) <= parameters.minimum(&g));
    let ours =
        format!("f <= g is {}, f(mu) <= g(lambda) is {at_corners}", parameters.at_most(&f, &g));
    let mut line = ParameterBox::new();
    line.set("x".parse()?, Interval::all())?;
    let is_below = line.less(&"min(0, x)".parse::<Polynomial>()?, &Polynomial::one());
    let cube: Polynomial = "min(0, x) + min(0, y) + min(0, z)".parse()?;
    let pairs = format!("{} terms, {} pairs", cube.terms().len(), cube.terms().len().pow(2));
    Ok(vec![
        Claim::new(
            "Section 2",
            "min(0, x) < 0, though their difference is not constant",
            true,
            is_below,
        )
        .remark_on("comparable only if they differ by a constant"),
        Claim::new(
            "Theorem 4",
            "a product of two entries for k = 3; another algorithm reaches the bound",
            "8 terms, 64 pairs",
            pairs,
        )
        .remark_on("O(k 2^k) for a product"),
        Claim::new(
            "Section 3",
            "f = 1+x, g = 2+x on [0, inf]; shared variables must cancel first",
            "f <= g is true, f(mu) <= g(lambda) is false",
            ours,
        )
        .remark_on("the two are equivalent"),
    ])
}

/// On Algorithms 1 and 2.
fn algorithms() -> Result<Vec<Claim>> {
    let network = written("a t x \n s a 2 \n s t 2");
    let through =
        Tree::new(network.graph(), "t", network.graph().arcs()[..2].iter().map(|arc| arc.id()))?;
    let is_shortest = is_shortest_path_tree(network.graph(), &through, network.parameters())?;

    let witness = families::missed_tree();
    let found = Solver::new(&witness)?.with_method(Method::Traversal).count_trees("t")?;
    let ours =
        format!("{found} of {}; generic: {}", trees(&witness, "t")?, hypotheses::generic(&witness));
    Ok(vec![
        Claim::new(
            "Algorithm 1",
            "2+x ties with 2 at x = 0, which is not generic; it gives a shortest-path tree",
            false,
            is_shortest,
        )
        .remark_on("any tree at the lower bounds"),
        Claim::new(
            "Theorem 18",
            "trees that Algorithm 2 finds in the family missed-tree; it does find every region",
            "3 of 4; generic: yes",
            ours,
        )
        .remark_on("the shortest-path trees; Corollary 19 has the exact form"),
    ])
}

/// On regions and their neighbours.
fn subdivisions() -> Result<Vec<Claim>> {
    let mut network = families::example_3();
    for variable in ["x", "y"] {
        network.set_interval(variable.parse()?, Interval::default())?;
    }
    let star = ParametricStar::new(&network)?;
    let whole = crate::regions::of_matrix(star.matrix(), star.domain())?.count();
    let by_target = series(1..=4, |target| regions(&network, &target.to_string()))?;

    let tied = written("a t x \n b t 3 \n b a 1 \n c t 3 \n c a 1");
    let dual = Solver::new(&tied)?.dual_graph("t")?;
    let differing = |&(a, b): &(usize, usize)| {
        dual.trees()[a].arcs().zip(dual.trees()[b].arcs()).filter(|(x, y)| x != y).count()
    };
    Ok(vec![
        Claim::new(
            "Lemma 8",
            "Example 3 with x, y >= 0: regions of D*, and toward each target",
            "5; 4, 2, 1, 2",
            format!("{whole}; {by_target}"),
        )
        .remark_on("every region of D arises from a tree; this holds for one target's regions"),
        Claim::new(
            "Remark 12",
            "arcs in which two neighbouring regions differ if the weights tie",
            2,
            dual.edges().iter().map(differing).sum::<usize>(),
        )
        .remark_on("one, as on generic input"),
        Claim::new(
            "Example 15",
            "is generic for k = 3",
            false,
            hypotheses::generic(&families::example_15(3)?).holds(),
        )
        .remark_on("Lemma 14 assumes so; the count holds all the same"),
    ])
}

/// On the bounds, and on what they count.
fn counts() -> Result<Vec<Claim>> {
    let term = |i: i32| {
        Rational::from_integer(num_integer::binomial(3, i).into())
            * Rational::from_integer((i + 1).into()).pow(1 - i)
    };
    let printed_phi = format!(
        "{}; {} without the terms i >= n",
        (0..=3).map(term).sum::<Rational>(),
        bounds::phi(2, 3)
    );
    let parallel = trees(&written("a t x \n a t y"), "t")?;
    let tied =
        Solver::new(&written("a t 1 \n b t 2 \n b a 1"))?.with_ties(Ties::All).count_trees("t")?;
    let apart = written("a t 1 \n node z");
    let unreached = format!(
        "{} > {}",
        trees(&apart, "t")?,
        bounds::arc_subsets(apart.graph().node_count(), apart.graph().arc_count())
    );
    let example_15 = families::example_15(5)?;
    let solver = Solver::new(&example_15)?;
    let empty: Vec<bool> = solver
        .trees("t")?
        .map(|tree| Ok(solver.cell(&tree?)?.is_empty()))
        .collect::<Result<_>>()?;
    Ok(vec![
        Claim::new(
            "Theorem 18",
            "Phi(2,3) as printed",
            "81/16; 4 without the terms i >= n",
            printed_phi,
        )
        .remark_on("an integer"),
        Claim::new(
            "Theorem 18",
            "two parallel variable arcs: trees against n^(n-2)",
            "2 > 1",
            format!("{parallel} > {}", bounds::cayley(2)),
        )
        .remark_on("assumes no parallel arcs"),
        Claim::new(
            "Remark 23",
            "with parallel arcs, a graph has Phi(4,2) trees",
            bounds::phi(4, 2),
            trees(&families::most_trees(4, 2)?, "t")?,
        )
        .remark_on("Phi is not attained for k >= 2; assumes no parallel arcs"),
        Claim::new("Theorem 18", "an isolated node: trees against C(m,n-1)", "1 > 0", unreached)
            .remark_on("does not say how such nodes count"),
        Claim::new(
            "Remark 21",
            "a triangle with a tie: all tied trees against Phi(3,0)",
            "2 > 1",
            format!("{tied} > {}", bounds::phi(3, 0)),
        )
        .remark_on("counts one of tied trees"),
        Claim::new(
            "Example 15",
            "regions for k = 1..6",
            "1, 2, 4, 8, 16, 32",
            series(1..=6, |k| regions(&families::example_15(k)?, "t"))?,
        )
        .remark_on("counts trees, not regions"),
        Claim::new(
            "Example 15",
            "empty cells for k = 5",
            0,
            empty.iter().filter(|&&is_empty| is_empty).count(),
        )
        .remark_on("counts trees, not cells"),
        Claim::new("Example 16", "regions", 12, regions(&families::example_16(), "9")?)
            .remark_on("counts trees, not regions"),
    ])
}
