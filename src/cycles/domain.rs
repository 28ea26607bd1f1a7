use itertools::Itertools;

use super::cutting;
use crate::algebra::Monoid;
use crate::error::Cycle;
use crate::graph::{ArcId, Direction};
use crate::linear::Affine;
use crate::number::{Field, Rational};
use crate::parametric::{Frame, Network, OnDomain};
use crate::paths::Labels;
use crate::polyhedra::{CONE_VARIABLES, Constraint, Feasibility, Relation, System};
use crate::sorting::Arranged;
use crate::{Control, Error, Result};

/// The part of a network's box on which no cycle is negative. It is not empty.
#[derive(Debug, Clone)]
pub struct Domain<Q = Rational> {
    system: System<Q>,
    /// Each with its inequality, normalised.
    cycles: Vec<(Constraint<Q>, Vec<ArcId>)>,
}

impl<Q: Field> Domain<Q> {
    /// Its inequalities, none of them redundant. Sides of the box are among them.
    pub fn system(&self) -> &System<Q> {
        &self.system
    }

    /// The arcs, in order, of a cycle whose weight is zero where this row is tight, and negative
    /// beyond. `None` for a side of the box, and for a row that is not the domain's.
    pub fn cycle(&self, row: &Constraint<Q>) -> Option<&[ArcId]> {
        let row = row.normalized();
        let is_behind = |own: &Constraint<Q>| {
            own.form() == row.form()
                || (row.relation() == Relation::Equal && own.form().negated() == *row.form())
        };
        self.cycles.iter().find(|(own, _)| is_behind(own)).map(|(_, arcs)| &arcs[..])
    }

    /// Whether it is less than the box.
    pub(crate) fn is_cut(&self) -> bool {
        !self.cycles.is_empty()
    }
}

impl<Q: Field> Network<Q> {
    /// The feasible domain, without the dense star.
    ///
    /// With up to four variables on cycles it takes a run of Bellman–Ford for each vertex that is
    /// tried. With more, it corrects labels as the distances do.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeCycle`] or [`Error::EmptyDomain`] if there is no such point, or if the work
    /// is stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "a b 5 - x \n b a 1 - x".parse()?;
    /// let domain = network.domain(&Control::new())?;
    /// assert_eq!(domain.system().to_string(), "0 <= x <= 3");
    /// assert_eq!(domain.cycle(&"x <= 3".parse()?).map(<[_]>::len), Some(2));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn domain(&self, control: &Control) -> Result<Domain<Q>> {
        let found =
            if self.negative_arc().is_some() { self.limiting_cycles(control)? } else { Vec::new() };
        let sides = self.parameters().to_system();
        let condition = |arcs: Vec<ArcId>| {
            (
                Constraint::at_most(&Affine::neutral(), &self.weight_of(&arcs)).normalized(),
                self.rotated(arcs),
            )
        };
        let cycles = found
            .into_iter()
            .map(condition)
            .filter(|(row, _)| !self.parameters().implies(row))
            .collect_vec();
        if let Some((_, arcs)) =
            cycles.iter().find(|(row, _)| self.parameters().implies(&row.violated()))
        {
            return Err(self.negative_cycle(arcs));
        }
        // The sides for variables that no cycle has are all needed, and may be many.
        let limited: std::collections::HashSet<_> =
            cycles.iter().flat_map(|(row, _)| row.form().variables()).collect();
        let (near, far): (Vec<_>, Vec<_>) = sides
            .constraints()
            .iter()
            .cloned()
            .partition(|side| side.form().variables().any(|own| limited.contains(own)));
        let part: System<Q> =
            near.into_iter().chain(cycles.iter().map(|(row, _)| row.clone())).collect();
        if let Feasibility::Infeasible(multipliers) = part.solve_with(control)? {
            return Err(part.conflict(&multipliers));
        }
        let system = sides
            .with_constraints(
                part.irredundant_with(control)?.constraints().iter().cloned().chain(far),
            )
            .sorted();
        let mut domain = Domain { system, cycles };
        let needed = |row| Some((Constraint::normalized(row), domain.cycle(row)?.to_vec()));
        domain.cycles = domain.system.constraints().iter().filter_map(needed).collect();
        Ok(domain)
    }

    fn limiting_cycles(&self, control: &Control) -> Result<Vec<Vec<ArcId>>> {
        let (graph, parameters) = (self.graph(), self.parameters());
        let links = graph.adjacency(None, Direction::Toward, |_| ()).cyclic();
        let weights = links.links().iter().map(|link| graph.arc(link.id).weight());
        let variables = weights
            .clone()
            .flat_map(Affine::variables)
            .unique()
            .take(CONE_VARIABLES + 1)
            .arranged()
            .collect_vec();
        let frame = Frame::new(
            variables.iter().map(|&own| (own.clone(), parameters.interval(own).clone())),
            None,
        );
        if let Some(frame) = frame.filter(|_| variables.len() <= CONE_VARIABLES) {
            let is_own =
                |side: &&Constraint<Q>| side.form().variables().all(|own| variables.contains(&own));
            let sides =
                parameters.to_system().constraints().iter().filter(is_own).cloned().collect();
            if let Some(rows) = frame.rows(weights.clone(), &sides, control)? {
                return cutting::cycles(&links, &rows, &frame.orthants(), control);
            }
        }
        // If no cycle is negative with each arc at its least, none is.
        let least: Option<Vec<_>> =
            weights.map(|weight| parameters.minimum(weight).map(Affine::constant)).collect();
        if let Some((least, frame)) = least.zip(Frame::new::<Q>([], None))
            && let Some(rows) = frame.rows(least.iter(), &System::default(), control)?
            && cutting::cycles(&links, &rows, &frame.orthants(), control)?.is_empty()
        {
            return Ok(Vec::new());
        }
        let mut rules = OnDomain::new(self, parameters.to_system(), control);
        Labels::search(
            &links.map(|link| graph.arc(link.id).weight()),
            &graph.nodes().collect_vec(),
            Affine::neutral(),
            &mut rules,
            control,
        )?;
        Ok(rules.cycles)
    }

    /// The cycle from its least node on.
    fn rotated(&self, mut arcs: Vec<ArcId>) -> Vec<ArcId> {
        let first = arcs.iter().position_min_by_key(|&arc| self.graph().arc(arc).tail());
        arcs.rotate_left(first.unwrap_or(0));
        arcs
    }

    pub(crate) fn negative_cycle(&self, arcs: &[ArcId]) -> Error {
        let cycle =
            Cycle::new(arcs.iter().map(|&arc| self.graph().arc(arc).tail().index()).collect());
        let name = |node: usize| self.graph().name(crate::graph::NodeId(node as u32)).to_owned();
        Error::NegativeCycle(cycle.described(name, Some(format!("{:#}", self.weight_of(arcs)))))
    }
}
