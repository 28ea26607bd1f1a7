use std::borrow::Cow;
use std::ops::ControlFlow;

use super::{AnySeparated, Arithmetic, Network, ParameterBox, Polynomial, separated_star};
use crate::algebra::{MinPlus, Monoid, Semigroup, Semiring};
use crate::closure::{Updates, floyd_warshall, kleene_star_with};
use crate::graph::{Digraph, Matrix, NodeId};
use crate::linear::Affine;
use crate::number::{Field, Rational, with_width};
use crate::polyhedra::{Constraint, Feasibility, System};
use crate::{Control, Error, Result, limits};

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
    /// Computes the star.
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

    fn without_zones(network: &Network<Q>, control: &Control) -> Result<Self> {
        let parameters = network.parameters();
        let mut pruning = Pruning { parameters, domain: parameters.to_system(), control };
        let separated = AnySeparated::new(network, Arithmetic::I64);
        let mut matrix = match separated.filter(|separated| !separated.is_two_way()) {
            None => {
                let mut matrix = adjacency(network, control)?;
                let size = matrix.size();
                // A cycle only shrinks the domain, so this never breaks off.
                _ = floyd_warshall(matrix.entries_mut(), size, 0..size, &mut pruning, control)?;
                matrix.try_map(|entry| entry.pruned_with(parameters, control))?
            }
            Some(separated) => {
                let mut matrix = with_width!(&separated, graph => separated_star::star(graph, parameters, control))?;
                for node in 0..matrix.size() {
                    pruning.restrict(&mut matrix[(node, node)])?;
                }
                matrix
            }
        };
        if pruning.domain != parameters.to_system() {
            matrix = matrix.try_map(|entry| pruning.on_domain(entry.clone()))?;
        }
        Ok(Self { matrix, domain: pruning.domain.sorted() })
    }
}

/// The feasible domain as far as it is known, on which the entries are pruned.
struct Pruning<'a, Q> {
    parameters: &'a ParameterBox<Q>,
    domain: System<Q>,
    control: &'a Control,
}

impl<Q: Field> Pruning<'_, Q> {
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

impl<Q: Field> Updates for Pruning<'_, Q> {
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
        let star =
            ParametricStar::without_zones(&split.network, control).map_err(
                |error| match error {
                    Error::NegativeCycle(_) | Error::EmptyDomain { .. } => {
                        always_negative_cycle(&split.network, control).unwrap_or(error)
                    }
                    error => error,
                },
            )?;
        Ok(ParametricStar { matrix: split.merge(star.matrix, control)?, ..star })
    }

    /// `(I ⊕ D)^exponent`: the best walks of at most that many arcs, negative cycles and all. Each
    /// entry keeps just the terms that it needs on the box.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`], or [`Error::Stopped`].
    pub fn power(&self, exponent: u32, control: &Control) -> Result<Matrix<Polynomial<Q>>> {
        let split = SplitZones::new(self)?;
        let size = split.network.graph().node_count();
        let product = |a: &Matrix<Polynomial<Q>>, b: &Matrix<Polynomial<Q>>| {
            let mut product = Matrix::from_fn_with(size, |_, _| Polynomial::zero(), control)?;
            for (place, entry) in product.entries_mut().iter_mut().enumerate() {
                control.advance(1)?;
                let pairs = || {
                    (0..size).map(|r| (a[(place / size, r)].terms(), b[(r, place % size)].terms()))
                };
                let count = pairs()
                    .map(|(f, g)| f.len().saturating_mul(g.len()))
                    .fold(0, usize::saturating_add);
                limits::check("the number of terms of a polynomial", count, limits::TERMS)?;
                (0..size)
                    .try_for_each(|r| a[(place / size, r)].check_product(&b[(r, place % size)]))?;
                let terms = pairs().flat_map(|(f, g)| {
                    f.iter().flat_map(move |s| g.iter().map(move |t| s.plus(t)))
                });
                *entry =
                    terms.collect::<Polynomial<Q>>().pruned_with(self.parameters(), control)?;
            }
            Ok::<_, Error>(product)
        };
        let identity = |u, v| if u == v { Polynomial::one() } else { Polynomial::zero() };
        let mut power = Matrix::from_fn_with(size, identity, control)?;
        let mut step = adjacency(&split.network, control)?;
        for node in 0..size {
            step[(node, node)] = step[(node, node)].oplus(&Polynomial::one());
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = product(&power, &step)?;
            }
        }
        split.merge(power, control)
    }
}

fn adjacency<Q: Field>(network: &Network<Q>, control: &Control) -> Result<Matrix<Polynomial<Q>>> {
    network.graph().matrix_of(|arc| Some(arc.weight().clone().into()), control)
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
    let graph: &Digraph<Affine<Q>> = network.graph();
    let greatest = graph
        .matrix_of(|arc| network.parameters().maximum(arc.weight()).map(MinPlus::Finite), control)
        .ok()?;
    let Err(Error::NegativeCycle(cycle)) = kleene_star_with(&greatest, control) else {
        return None;
    };
    let steps = cycle.nodes().iter().zip(cycle.nodes().iter().cycle().skip(1));
    let weight = steps.fold(MinPlus::one(), |sum, (&u, &v)| sum.odot(&greatest[(u, v)]));
    let bound = if network.parameters().dimension() == 0 { "" } else { "at most " };
    let name = |node: usize| graph.name(NodeId(node as u32)).to_owned();
    Some(Error::NegativeCycle(cycle.described(name, Some(format!("{bound}{weight}")))))
}

/// A network in which each zone's arcs leave from a copy of it, so that no path passes through.
struct SplitZones<'a, Q: Field> {
    network: Cow<'a, Network<Q>>,
    /// The row that holds the paths from each original node.
    rows: Vec<usize>,
}

impl<'a, Q: Field> SplitZones<'a, Q> {
    fn new(network: &'a Network<Q>) -> Result<Self> {
        let graph = network.graph();
        let zones = graph.nodes().filter(|&node| graph.is_zone(node)).count();
        Matrix::<()>::check_size(graph.node_count() + zones)?;
        limits::check(
            "the number of variables",
            network.parameters().dimension(),
            limits::VARIABLES,
        )?;
        if zones == 0 {
            return Ok(Self {
                network: Cow::Borrowed(network),
                rows: (0..graph.node_count()).collect(),
            });
        }
        let mut split = Network::new();
        graph.nodes().for_each(|node| _ = split.add_node(graph.name(node)));
        let mut start = |node| {
            let mut name = graph.name(node).to_owned();
            while graph.is_zone(node) && split.graph().contains(&name) {
                name.push('\'');
            }
            (split.add_node(&name).index(), name)
        };
        let (rows, names): (Vec<_>, Vec<_>) = graph.nodes().map(&mut start).unzip();
        for arc in graph.arcs() {
            split.add_arc(&names[arc.tail().index()], graph.name(arc.head()), arc.weight().clone());
        }
        for (variable, interval) in network.parameters().iter() {
            split.set_interval(variable.clone(), interval.clone())?;
        }
        Ok(Self { network: Cow::Owned(split), rows })
    }

    fn merge(
        &self,
        mut matrix: Matrix<Polynomial<Q>>,
        control: &Control,
    ) -> Result<Matrix<Polynomial<Q>>> {
        if matrix.size() == self.rows.len() {
            return Ok(matrix);
        }
        let row = |u: usize, v| if u == v { u } else { self.rows[u] };
        let entry = |u, v| std::mem::replace(&mut matrix[(row(u, v), v)], Polynomial::zero());
        Matrix::from_fn_with(self.rows.len(), entry, control)
    }
}
