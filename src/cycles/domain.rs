//! The feasible domain: the part of the box where no cycle is negative (Section 2 of the paper).
//!
//! Each cycle gives one inequality. A search finds enough cycles, by cutting planes in few
//! variables and by correcting labels in many. The simplex method then drops the redundant ones.

use std::collections::HashSet;

use itertools::Itertools;

use super::cutting;
use crate::algebra::Monoid;
use crate::control::Pace;
use crate::error::Cycle;
use crate::graph::{ArcId, Direction};
use crate::linear::Affine;
use crate::number::{Field, Rational};
use crate::parametric::{Chart, Network, OnDomain};
use crate::paths::Labels;
use crate::polyhedra::{CONE_VARIABLES, Constraint, Feasibility, Relation, System};
use crate::{Control, Error, Result};

/// The part of a network's box on which no cycle is negative. It is not empty.
#[derive(Debug, Clone)]
pub struct Domain<Q = Rational> {
    system: System<Q>,
    /// Cycles that are negative somewhere on the box, and enough of them to cut out the domain.
    limits: Vec<Limit<Q>>,
}

/// A cycle, and the inequality that keeps it from being negative.
#[derive(Debug, Clone)]
struct Limit<Q> {
    arcs: Vec<ArcId>,
    /// Normalised.
    condition: Constraint<Q>,
    is_tight_everywhere: bool,
}

impl<Q: Field> Domain<Q> {
    /// Its inequalities, none of them redundant. Sides of the box are among them. A domain that is
    /// flat, such as a face or a corner of the box, also has equations.
    pub fn system(&self) -> &System<Q> {
        &self.system
    }

    /// The arcs, in order, of a cycle whose weight is zero where this row is tight, and negative
    /// beyond. `None` for a side of the box, and for a row that is not the domain's.
    pub fn cycle(&self, row: &Constraint<Q>) -> Option<&[ArcId]> {
        if self.limits.is_empty() {
            return None;
        }
        let row = row.normalized();
        let is_behind = |limit: &&Limit<Q>| {
            let form = limit.condition.form();
            form == row.form()
                || (row.relation() == Relation::Equal && form.negated() == *row.form())
        };
        self.limits.iter().find(is_behind).map(|limit| &limit.arcs[..])
    }

    /// The cycles that make the domain flat: each weighs zero on all of it, and is negative
    /// somewhere else on the box. There are none if the domain has an interior.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "x in [0, 1] \n y in [0, 1] \n a b x + y - 2 \n b a 0".parse()?;
    /// let domain = network.domain(&Control::new())?;
    /// assert_eq!(domain.system().to_string(), "x = 1, y = 1");
    /// assert_eq!(domain.zero_cycles().count(), 1);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn zero_cycles(&self) -> impl Iterator<Item = &[ArcId]> {
        self.limits.iter().filter(|limit| limit.is_tight_everywhere).map(|limit| &limit.arcs[..])
    }

    /// Whether it is less than the box.
    pub(crate) fn is_cut(&self) -> bool {
        !self.limits.is_empty()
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
        let (parameters, mut pace) = (self.parameters(), Pace::new(control));
        let mut limits = self.limits(control)?;

        // The sides for variables that no cycle has are all needed, and may be many.
        let limited: HashSet<_> =
            limits.iter().flat_map(|limit| limit.condition.form().variables()).collect();
        let mut part = System::default();
        let mut rows = Vec::new();
        for side in parameters.sides() {
            pace.advance(1)?;
            if side.form().variables().any(|variable| limited.contains(variable)) {
                part.push(side);
            } else {
                rows.push(side);
            }
        }
        part.extend(limits.iter().map(|limit| limit.condition.clone()));
        if let Feasibility::Infeasible(multipliers) = part.solve_with(control)? {
            return Err(part.conflict(&multipliers).in_convention(self.convention()));
        }
        let facets = part.irredundant_with(control)?;
        rows.extend(facets.constraints().iter().cloned());

        if facets.constraints().iter().any(|row| row.relation() == Relation::Equal)
            && let Some(inside) = facets.find_interior_point(control)?
        {
            for limit in &mut limits {
                limit.is_tight_everywhere =
                    limit.condition.form().evaluate(&inside)?.sign().is_eq();
            }
        }
        let facet_forms: HashSet<_> = facets.constraints().iter().map(Constraint::form).collect();
        limits.retain(|limit| {
            limit.is_tight_everywhere || facet_forms.contains(limit.condition.form())
        });
        let system = System::of_rows(parameters.variables().cloned(), rows);
        control.advance(1)?;
        Ok(Domain { system: system.sorted(), limits })
    }

    /// One cycle for each different condition that the box does not imply.
    fn limits(&self, control: &Control) -> Result<Vec<Limit<Q>>> {
        let mut limits = Vec::new();
        if self.negative_arc().is_none() {
            return Ok(limits);
        }
        let mut conditions = HashSet::new();
        for arcs in self.limiting_cycles(control)? {
            control.advance(1)?;
            let arcs = self.rotated(arcs);
            let condition =
                Constraint::at_most(&Affine::neutral(), &self.weight_of(&arcs)).normalized();
            if self.parameters().implies(&condition.violated()) {
                return Err(self.negative_cycle(&arcs));
            }
            if !self.parameters().implies(&condition) && conditions.insert(condition.clone()) {
                limits.push(Limit { arcs, condition, is_tight_everywhere: false });
            }
        }
        Ok(limits)
    }

    /// Cycles whose inequalities, with the box, describe the domain.
    fn limiting_cycles(&self, control: &Control) -> Result<Vec<Vec<ArcId>>> {
        let (graph, parameters) = (self.graph(), self.parameters());
        let links = graph.adjacency(None, Direction::Toward, |_| ()).cyclic();
        let weights = links.links().iter().map(|link| graph.arc(link.id).weight());
        let variables = weights
            .clone()
            .flat_map(Affine::variables)
            .unique()
            .take(CONE_VARIABLES + 1)
            .sorted_unstable()
            .collect_vec();
        let chart = Chart::new(
            variables
                .iter()
                .map(|&variable| (variable.clone(), parameters.interval(variable).clone())),
            None,
        );
        if let Some(chart) = chart.filter(|_| variables.len() <= CONE_VARIABLES) {
            let is_on_cycles = |side: &Constraint<Q>| {
                side.form().variables().all(|variable| variables.contains(&variable))
            };
            let sides = parameters.sides().filter(is_on_cycles).collect();
            if let Some(rows) = chart.rows(weights.clone(), &sides, control)? {
                return cutting::cycles(&links, &rows, &chart.orthants(), control);
            }
        }
        // If no cycle is negative with each arc at its least, none is.
        let least: Option<Vec<_>> =
            weights.map(|weight| parameters.minimum(weight).map(Affine::constant)).collect();
        if let Some((least, chart)) = least.zip(Chart::new::<Q>([], None))
            && let Some(rows) = chart.rows(least.iter(), &System::default(), control)?
            && cutting::cycles(&links, &rows, &chart.orthants(), control)?.is_empty()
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
        let weight = format!("{:#}", self.convention().show(&self.weight_of(arcs)));
        Error::NegativeCycle(cycle.described(name, Some(weight))).in_convention(self.convention())
    }
}
