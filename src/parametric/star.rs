//! The parametric Kleene star D* = I ⊕ D ⊕ D² ⊕ … of Theorem 4, and the domain on which it exists.
//!
//! Separated variables go to `separated_star`, and all other weights to Floyd–Warshall over
//! polynomials. Invariant: the domain is the part of the box where no cycle seen so far is negative,
//! and a term is dropped only if it is nowhere needed there. The domain only shrinks, so such a term
//! is never needed later. See `docs/algorithms.md`, "The parametric star".

use std::ops::ControlFlow;

use super::split_zones::SplitZones;
use super::{AnySeparated, Arithmetic, Network, ParameterBox, Polynomial, separated_star};
use crate::algebra::{MinPlus, Monoid, Semiring};
use crate::closure::{Updates, floyd_warshall, kleene_star_with};
use crate::graph::{Matrix, NodeId};
use crate::linear::Affine;
use crate::number::{Field, Rational, with_width};
use crate::polyhedra::{Constraint, Feasibility, System};
use crate::{Control, Error, Result};

/// All shortest paths of a [`Network`], as functions of its variables (Theorem 4).
///
/// Weights may be negative and may share variables. The star exists on the *feasible domain*, the
/// part of the box where no cycle is negative. Each entry keeps just the terms that it needs there.
///
/// ```
/// use tropath::prelude::*;
///
/// let star = ParametricStar::new(&tropath::paper::families::example_3())?;
/// assert_eq!(star.domain().to_string(), "x >= -2, y >= -2");
/// assert_eq!(star.matrix()[(2, 1)].to_string(), "min(1+x+y, 1)");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParametricStar<Q = Rational> {
    matrix: Matrix<Polynomial<Q>>,
    domain: System<Q>,
}

impl<Q: Field> ParametricStar<Q> {
    /// Computes the star. With k separated variables that takes O(n³ + n·k²·2ᵏ + n²·k·2ᵏ)
    /// operations, and a linear program for each term on which a negative cycle bears.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeCycle`] or [`Error::EmptyDomain`] if it exists nowhere on the box, and
    /// [`Error::TooLarge`].
    pub fn new(network: &Network<Q>) -> Result<Self> {
        network.star(&Control::new())
    }

    /// The entries, with rows and columns in the order of the nodes.
    pub fn matrix(&self) -> &Matrix<Polynomial<Q>> {
        &self.matrix
    }

    /// The feasible domain, without redundant inequalities. Sides of the box are among them.
    pub fn domain(&self) -> &System<Q> {
        &self.domain
    }

    /// The [`matrix`](Self::matrix) and the [`domain`](Self::domain), without copying them.
    pub fn into_parts(self) -> (Matrix<Polynomial<Q>>, System<Q>) {
        (self.matrix, self.domain)
    }

    /// The star of a network that has no zones.
    fn without_zones(network: &Network<Q>, control: &Control) -> Result<Self> {
        let parameters = network.parameters();
        let mut updates = PrunedUpdates { parameters, domain: parameters.to_system(), control };
        let separated = AnySeparated::new(network, Arithmetic::I64);

        // The entries as the box needs them, and the domain.
        let mut matrix = match separated.filter(|separated| !separated.is_two_way()) {
            Some(separated) => {
                let mut matrix = with_width!(&separated, graph => separated_star::star(graph, parameters, control))?;
                for node in 0..matrix.size() {
                    updates.restrict(&mut matrix[(node, node)])?;
                }
                matrix
            }
            None => {
                let mut matrix = network.adjacency_matrix(control)?;
                let size = matrix.size();
                // A cycle only shrinks the domain, so this never breaks off.
                _ = floyd_warshall(matrix.entries_mut(), size, 0..size, &mut updates, control)?;
                matrix.try_map(|entry| entry.pruned_with(parameters, control))?
            }
        };

        // A domain that is smaller than the box may need fewer terms.
        if updates.domain != parameters.to_system() {
            matrix = matrix.try_map(|entry| updates.on_domain(entry.clone()))?;
        }
        Ok(Self { matrix, domain: updates.domain.sorted() })
    }
}

/// The steps of Floyd–Warshall on polynomials, which prune each entry that they change.
struct PrunedUpdates<'a, Q> {
    parameters: &'a ParameterBox<Q>,
    /// The feasible domain, as far as it is known.
    domain: System<Q>,
    control: &'a Control,
}

impl<Q: Field> PrunedUpdates<'_, Q> {
    /// Shrinks the domain to where none of the cycles is negative, and leaves the empty path.
    fn restrict(&mut self, cycles: &mut Polynomial<Q>) -> Result<()> {
        let conditions: Vec<_> = std::mem::replace(cycles, Polynomial::one())
            .terms()
            .iter()
            .map(|cycle| Constraint::at_most(&Affine::neutral(), cycle))
            .filter(|condition| !self.parameters.implies(condition))
            .collect();
        if !conditions.is_empty() {
            let smaller = nonempty(self.domain.and(conditions), self.control)?;
            self.domain = smaller.irredundant_with(self.control)?;
        }
        self.control.advance(1)
    }

    /// The terms that matter on the domain.
    fn on_domain(&self, entry: Polynomial<Q>) -> Result<Polynomial<Q>> {
        self.control.advance(1)?;
        entry.check_size()?;
        entry.pruned_within(self.parameters, &self.domain, self.control)
    }
}

impl<Q: Field> Updates for PrunedUpdates<'_, Q> {
    type Weight = Polynomial<Q>;
    type Entry = Polynomial<Q>;

    fn weight(entry: &Polynomial<Q>) -> Option<&Polynomial<Q>> {
        (!entry.terms().is_empty()).then_some(entry)
    }

    fn close(&mut self, cycles: &mut Polynomial<Q>) -> Result<ControlFlow<()>> {
        self.restrict(cycles).map(ControlFlow::Continue)
    }

    fn relax(
        &mut self,
        entry: &mut Polynomial<Q>,
        to_pivot: &Polynomial<Q>,
        onward: &Polynomial<Q>,
    ) -> Result<()> {
        self.control.advance(1)?;
        to_pivot.check_product(onward)?;
        let through = to_pivot.odot(onward);
        if !entry.absorbs(&through) {
            let on_box = entry.oplus(&through).pruned_with(self.parameters, self.control)?;
            *entry = self.on_domain(on_box)?;
        }
        Ok(())
    }
}

impl<Q: Field> Network<Q> {
    /// Like [`ParametricStar::new`], for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Also [`Error::Stopped`].
    pub fn star(&self, control: &Control) -> Result<ParametricStar<Q>> {
        let split = SplitZones::new(self)?;
        match ParametricStar::without_zones(&split.network, control) {
            Ok(star) => Ok(ParametricStar { matrix: split.merge(star.matrix, control)?, ..star }),
            // One cycle, where there is one, explains more than a set of inequalities.
            Err(error @ (Error::NegativeCycle(_) | Error::EmptyDomain { .. })) => {
                let error = always_negative_cycle(&split.network, control).unwrap_or(error);
                Err(error.in_convention(self.convention()))
            }
            Err(error) => Err(error),
        }
    }

    /// The matrix D, with a term for each arc. It knows nothing of zones.
    pub(super) fn adjacency_matrix(&self, control: &Control) -> Result<Matrix<Polynomial<Q>>> {
        self.graph().matrix_of(|arc| Some(arc.weight().clone().into()), control)
    }
}

/// The system itself, or else the error that names its conflicting rows.
fn nonempty<Q: Field>(domain: System<Q>, control: &Control) -> Result<System<Q>> {
    let Feasibility::Infeasible(multipliers) = domain.solve_with(control)? else {
        return Ok(domain);
    };
    Err(domain.conflict(&multipliers))
}

/// A cycle that is negative even with each arc at its greatest weight.
fn always_negative_cycle<Q: Field>(network: &Network<Q>, control: &Control) -> Option<Error> {
    let graph = network.graph();
    let greatest = graph
        .matrix_of(|arc| network.parameters().maximum(arc.weight()).map(MinPlus::Finite), control)
        .ok()?;
    let Err(Error::NegativeCycle(cycle)) = kleene_star_with(&greatest, control) else {
        return None;
    };
    let steps = cycle.nodes().iter().zip(cycle.nodes().iter().cycle().skip(1));
    let weight = steps.fold(MinPlus::one(), |sum, (&u, &v)| sum.odot(&greatest[(u, v)]));
    let convention = network.convention();
    let weight = convention.show(&weight);
    let bound = if network.parameters().dimension() == 0 {
        ""
    } else {
        convention.choose("at most ", "at least ")
    };
    let name = |node: usize| graph.name(NodeId(node as u32)).to_owned();
    Some(Error::NegativeCycle(cycle.described(name, Some(format!("{bound}{weight}")))))
}
