//! A network with separated variables, laid out for speed.
//!
//! Variables are *separated* if each weight is a number plus at most one variable, which no other
//! arc has. The one exception here is a two-way edge, whose two arcs have the same weight; the later
//! one is its *way back*. Each arc with a variable has a *varying number*: the place of its variable
//! in the box, or for a way back a number after all of those.
//!
//! The *box* gives each variable an interval `[λ, μ]`, whose *width* is `μ − λ`. A *zone* is a node
//! at which a path may start or end, but which it may not pass.

use std::sync::Arc;

use super::{Label, Network, VariableSet, Widths};
use crate::Result;
use crate::algebra::Compared;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId, blocks};
use crate::linear::{Affine, Variable};
use crate::number::{
    Big, ByWidth, Field, Magnitude, Scalar, Width, Word, as_rational, narrowest, with_width,
};

/// The numbers in which a [`Solver`](crate::Solver) computes. They change no count, distance or
/// cell, but [`General`](Self::General) may list in another order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Arithmetic {
    /// `i64` over a common denominator, with sets of variables as bit sets.
    I64,
    /// The same in `i128`.
    I128,
    /// Big fractions, with sets of variables as bit sets.
    Big,
    /// [`Affine`] functions, which also serve shared variables. A solver that is told to use them
    /// finds regions by linear programs, and not by pivots.
    General,
}

/// The weight of an arc: `lowest + (x - origin of x)`, or just `lowest`.
#[derive(Debug, Clone)]
pub(crate) struct SeparatedWeight<T> {
    /// The weight with the variable at its origin. It is the least only if there is a lower bound.
    pub(crate) lowest: T,
    /// The varying number of the arc.
    pub(crate) variable: Option<u32>,
}

/// An arc, stored with its head. Its far end is its tail.
pub(crate) type Entering<T> = Link<SeparatedWeight<T>>;

/// A network in which each weight is a number plus at most one variable of its own. That is
/// counted from its *origin*: the lower bound, else the upper, else zero.
#[derive(Debug)]
pub(crate) struct Separated<T> {
    links: Adjacency<SeparatedWeight<T>>,
    /// For each node, whether it is a zone.
    zones: Vec<bool>,
    /// For each way back, its variable.
    way_back_variables: Vec<u32>,
    pub(crate) widths: Widths<T>,
    /// Each number stands for itself divided by this.
    pub(crate) denominator: i128,
    /// The bound for every number that the algorithms form from these.
    pub(crate) magnitude: Magnitude,
}

impl<T: Scalar> Separated<T> {
    /// `numbers` gives the lowest weight of each arc, and then each finite width.
    fn new<Q: Field>(
        network: &Network<Q>,
        ways_back: &[ArcId],
        numbers: Vec<T>,
        denominator: i128,
        magnitude: Magnitude,
    ) -> Self {
        let graph = network.graph();
        let variables: Vec<&Variable> = network.parameters().variables().collect();
        let variable_of = |arc: ArcId| {
            let variable = graph.arc(arc).weight().variables().next()?;
            Some(variables.partition_point(|&other| other < variable) as u32)
        };
        let link = |place: usize| {
            let arc = &graph.arcs()[place];
            let variable = match ways_back.binary_search(&arc.id()) {
                Ok(way_back) => Some((variables.len() + way_back) as u32),
                Err(_) => variable_of(arc.id()),
            };
            let weight = SeparatedWeight { lowest: numbers[place].clone(), variable };
            Link { id: arc.id(), far: arc.tail(), weight }
        };
        let head = |place: usize| Some(graph.arcs()[place].head());
        let mut finite_widths = numbers[graph.arc_count()..].iter().cloned();
        let widths = network.parameters().iter().map(|(_, interval)| {
            interval.lower().and(interval.upper()).and_then(|_| finite_widths.next())
        });
        Self {
            links: Adjacency::new(graph.node_count(), graph.arc_count(), head, link),
            zones: graph.nodes().map(|node| graph.is_zone(node)).collect(),
            way_back_variables: ways_back.iter().filter_map(|&arc| variable_of(arc)).collect(),
            widths: Widths(widths.collect()),
            denominator,
            magnitude,
        }
    }

    /// All arcs, also those into zones; see [`is_open`](Self::is_open).
    pub(crate) fn links(&self) -> &Adjacency<SeparatedWeight<T>> {
        &self.links
    }

    /// Whether a path to `target` may enter the node.
    #[inline]
    pub(crate) fn is_open(&self, node: NodeId, target: NodeId) -> bool {
        !self.zones[node.index()] || node == target
    }

    pub(crate) fn node_count(&self) -> usize {
        self.zones.len()
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.widths.0.len()
    }

    pub(crate) fn is_two_way(&self) -> bool {
        !self.way_back_variables.is_empty()
    }

    /// The number of arcs that have a variable, where every variable has an arc.
    pub(crate) fn varying_count(&self) -> usize {
        self.variable_count() + self.way_back_variables.len()
    }

    /// The variable of the arc with this varying number.
    fn variable_of(&self, varying: u32) -> usize {
        match (varying as usize).checked_sub(self.variable_count()) {
            Some(way_back) => self.way_back_variables[way_back] as usize,
            None => varying as usize,
        }
    }

    /// `μ − λ` for the arc with this varying number, unless that is infinite.
    pub(crate) fn width(&self, varying: u32) -> Option<&T> {
        self.widths.0[self.variable_of(varying)].as_ref()
    }

    /// The weight of the path of just this arc.
    pub(crate) fn label<V: VariableSet>(&self, arc: &Entering<T>) -> Label<T, V> {
        let variables = arc
            .weight
            .variable
            .map_or_else(V::default, |varying| V::single(self.variable_of(varying)));
        Label { lowest: arc.weight.lowest.clone(), variables }
    }

    /// The arcs into `node` that a path to `target` may use.
    #[inline]
    pub(crate) fn entering(&self, node: NodeId, target: NodeId) -> &[Entering<T>] {
        if self.is_open(node, target) { self.links.of(node) } else { &[] }
    }

    /// Every arc with its head.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = (&Entering<T>, NodeId)> {
        self.links.nodes().flat_map(|head| self.links.of(head).iter().map(move |arc| (arc, head)))
    }

    /// A network with the same regions and trees of regions toward `target`, in which no potential
    /// depends on what cannot matter to it.
    ///
    /// An arc goes if its head reaches the target only through its tail. Of the rest, each
    /// 2-connected block has one node by which all its paths leave it. That node's distance is
    /// part of all those paths alike, so the target can take its place. See `docs/algorithms.md`,
    /// "Cells are polytropes".
    pub(crate) fn by_blocks(&self, target: NodeId, pace: &mut Pace) -> Result<Self> {
        let size = self.node_count();

        // Keep the arcs that lead onward, each with its head.
        let usable = self.arcs().filter(|&(_, head)| self.is_open(head, target));
        let usable: Vec<_> = usable.map(|(arc, head)| (head, arc.clone())).collect();
        let links = Adjacency::of_links(size, &usable);
        let leads_onward = links.leads_onward(target, pace)?;
        let mut kept: Vec<_> = usable
            .into_iter()
            .zip(leads_onward)
            .filter_map(|(arc, is_kept)| is_kept.then_some(arc))
            .collect();

        // The way out of a block is the first of its nodes that a search from the target meets.
        let edges: Vec<_> =
            kept.iter().map(|(head, arc)| [head.index(), arc.far.index()]).collect();
        let mut ranks = vec![0; size];
        for (rank, node) in links.outward(target).into_iter().enumerate() {
            ranks[node.index()] = rank;
        }
        for block in blocks(size, &edges) {
            pace.advance(block.len())?;
            let heads = block.iter().map(|&arc| &kept[arc]).map(|&(head, _)| head);
            let exit = heads.min_by_key(|head| ranks[head.index()]);
            for arc in block {
                let (head, _) = &mut kept[arc];
                if Some(*head) == exit {
                    *head = target;
                }
            }
        }

        Ok(Self {
            links: Adjacency::of_links(size, &kept),
            zones: vec![false; size],
            way_back_variables: self.way_back_variables.clone(),
            widths: self.widths.clone(),
            denominator: self.denominator,
            magnitude: self.magnitude,
        })
    }

    /// `constant + Σ ±(x - origin of x)` as a function of the network's own variables. Each term
    /// is a varying number, and whether it is added.
    pub(crate) fn to_affine<Q: Field>(
        &self,
        origins: &[(Variable, Q)],
        constant: &T,
        terms: impl Iterator<Item = (usize, bool)>,
    ) -> Affine<Q> {
        let mut constant: Q = constant.unscaled(self.denominator);
        let mut slopes = Vec::with_capacity(terms.size_hint().0);
        for (varying, is_added) in terms {
            let (variable, origin) = &origins[self.variable_of(varying as u32)];
            constant = if is_added { constant.minus(origin) } else { constant.plus(origin) };
            slopes.push((variable.clone(), Q::integer(if is_added { 1 } else { -1 })));
        }
        Affine::new(constant, slopes)
    }
}

/// A [`Separated`] network in the narrowest numbers that cannot overflow.
pub(crate) type AnySeparated =
    ByWidth<Arc<Separated<Word<i64>>>, Arc<Separated<Word<i128>>>, Arc<Separated<Big>>>;

impl AnySeparated {
    /// In numbers that are at least as wide as `floor`. `None` unless the variables are separated
    /// but for two-way edges, and the numbers are rational.
    pub(crate) fn new<Q: Field>(network: &Network<Q>, floor: Arithmetic) -> Option<Self> {
        let floor = match floor {
            Arithmetic::I64 => Width::I64,
            Arithmetic::I128 => Width::I128,
            Arithmetic::Big => Width::Big,
            Arithmetic::General => return None,
        };
        let ways_back = &network.ways_back()?;
        let graph = network.graph();
        let parameters = network.parameters();

        // Constant arcs lend their weights, which saves a copy of nearly every number.
        let mut at_origins = Vec::new();
        for weight in graph.arcs().iter().map(|arc| arc.weight()) {
            if let Some(variable) = weight.variables().next() {
                at_origins
                    .push(weight.constant_term().plus(&parameters.interval(variable).corner()));
            }
        }
        let widths: Vec<Q> =
            parameters.iter().filter_map(|(_, interval)| interval.width()).collect();
        let mut at_origins = at_origins.iter();
        let lowest = graph.arcs().iter().map(|arc| match arc.weight() {
            weight if weight.is_constant() => Some(weight.constant_term()),
            _ => at_origins.next(),
        });
        let values = lowest.flatten().chain(&widths).collect();

        // A bound between two potentials is a sum of a few paths and widths. An entry of a star
        // sums such a bound for each potential, and a label one for each node.
        let paths = 16 * (graph.node_count() + parameters.dimension() + 2);
        let mut magnitude = Magnitude::UNKNOWN;
        let (numerators, [denominator]) = narrowest([values], |[scaled]| {
            magnitude = scaled.total().sum_of(paths);
            magnitude.width().max(floor)
        });
        Some(match numerators {
            ByWidth::I64([numbers]) => Self::I64(
                Separated::new(network, ways_back, numbers, denominator, magnitude).into(),
            ),
            ByWidth::I128([numbers]) => Self::I128(
                Separated::new(network, ways_back, numbers, denominator, magnitude).into(),
            ),
            ByWidth::Big([numbers]) => {
                let fractions = numbers.iter().map(|number| as_rational(&number.0).map(Compared));
                let fractions = fractions.collect::<Option<_>>()?;
                Self::Big(
                    Separated::new(network, ways_back, fractions, 1, Magnitude::UNKNOWN).into(),
                )
            }
        })
    }

    pub(crate) fn is_two_way(&self) -> bool {
        with_width!(self, graph => graph.is_two_way())
    }

    pub(crate) fn arithmetic(&self) -> Arithmetic {
        match self {
            Self::I64(_) => Arithmetic::I64,
            Self::I128(_) => Arithmetic::I128,
            Self::Big(_) => Arithmetic::Big,
        }
    }
}

impl<Q: Field> super::ParameterBox<Q> {
    /// Each variable with the value from which a [`Separated`] network counts it.
    pub(crate) fn origins(&self) -> Vec<(Variable, Q)> {
        self.iter().map(|(variable, interval)| (variable.clone(), interval.corner())).collect()
    }
}
