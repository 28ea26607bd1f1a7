//! All eigenvalues and eigenvectors: the λ and x with A ⊙ x = λ ⊙ x.
//!
//! Newton's method gives each class its best mean λ, and potentials p with `A(u,v) + p(v) ≥ λ + p(u)` on
//! its arcs; under (max,+), `≤`. Summed round a cycle, that shows that no mean is better, and that the
//! cycles of mean λ are those of *tight* arcs, where equality holds. So the potentials are the
//! certificate, and `critical` derives the rest from them.

use std::cmp::Ordering;

use itertools::Itertools;

use super::check_no_zones;
use super::critical::{Condensation, CriticalGraph};
use crate::algebra::{Convention, MinPlus, Natural, compare};
use crate::closure::walk_sums;
use crate::control::Pace;
use crate::cycles::newton::{self, Least};
use crate::graph::{Adjacency, ArcId, Digraph, Direction, Link, NodeId};
use crate::number::{BigUint, Field, Magnitude, Rational, Represents, narrowest, with_width};
use crate::{Control, Error, Result};

/// The eigenvalues and cycle times of a matrix, with their certificate. See [`spectrum`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Spectrum<Q = Rational> {
    pub(crate) convention: Convention,
    pub(crate) classes: Vec<Class<Q>>,
    pub(crate) eigenvalues: Vec<Eigenvalue<Q>>,
    /// For each node, a class whose mean is its cycle time.
    pub(crate) cycle_times: Vec<Option<u32>>,
}

/// A strong component that has a cycle, with the proof of its best cycle mean.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class<Q = Rational> {
    /// Its nodes.
    pub nodes: Vec<NodeId>,
    /// The best mean weight of its cycles.
    pub mean: Q,
    /// A number p for each of its nodes. On its arcs `weight + p(head)` is never better than
    /// `mean + p(tail)`, and on some cycle they are equal.
    pub potentials: Vec<Q>,
}

/// A finite eigenvalue, and its critical graph.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Eigenvalue<Q = Rational> {
    pub(crate) value: Q,
    pub(crate) critical_arcs: Vec<ArcId>,
    pub(crate) roots: Vec<NodeId>,
    pub(crate) cyclicity: BigUint,
}

impl<Q> Eigenvalue<Q> {
    /// λ.
    pub fn value(&self) -> &Q {
        &self.value
    }

    /// The arcs on cycles of mean λ, in the classes that no better class reaches; in the graph's order.
    pub fn critical_arcs(&self) -> &[ArcId] {
        &self.critical_arcs
    }

    /// The least node of each strong component of the critical arcs. Each gives one vector of a basis.
    pub fn roots(&self) -> &[NodeId] {
        &self.roots
    }

    /// The least common multiple, over those components, of the greatest common divisor of their cycles'
    /// numbers of arcs.
    pub fn cyclicity(&self) -> &BigUint {
        &self.cyclicity
    }
}

/// Every finite eigenvalue of a matrix, which may be reducible, and the cycle time of each node.
///
/// Here (A ⊙ x)(u) is the best `weight + x(v)` over the arcs u → v. For arcs that say "comes before",
/// take the [`reversed`](Digraph::reversed) graph. It costs about one
/// [least cycle mean](crate::cycles::least_cycle_mean) of each strong component.
///
/// # Errors
///
/// If the graph has zones, or the work is stopped.
///
/// ```
/// use tropath::{algebra::Convention, prelude::*, spectral::spectrum};
///
/// let graph = Digraph::from_iter([("a", "a", 2), ("a", "b", 1), ("b", "b", 5)]);
/// let graph = graph.map(|&weight| Rational::from_integer(weight.into()));
/// let spectrum = spectrum(&graph, Convention::MaxPlus, &Control::new())?;
/// let values = spectrum.eigenvalues().iter().map(|eigenvalue| eigenvalue.value().to_string());
/// assert_eq!(Vec::from_iter(values), ["5", "2"]);
/// assert_eq!(spectrum.cycle_time(graph.node("a")?).unwrap().to_string(), "5");
/// assert!(spectrum.check(&graph));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn spectrum<Q: Field>(
    graph: &Digraph<Q>,
    convention: Convention,
    control: &Control,
) -> Result<Spectrum<Q>> {
    check_no_zones(graph)?;
    control.advance(1)?;
    let condensation = Condensation::new(graph);
    let inner = graph.arcs().iter().filter(|arc| condensation.are_together(arc.tail(), arc.head()));
    let (inner, weights): (Vec<ArcId>, Vec<&Q>) = inner.map(|arc| (arc.id(), arc.weight())).unzip();
    // As for any ratio, where each arc takes the time 1.
    let (numerators, [denominator]) = narrowest([weights], |[weights]| {
        weights.total().times(Magnitude::of(inner.len() as u64)).sum_of(4).width()
    });
    let mut is_tight = vec![false; graph.arc_count()];
    let classes = with_width!(numerators, [weights] => {
        let mut means = Means::new(&condensation, convention, denominator, control);
        means.take(graph.arc_count(), &inner, weights);
        condensation.classes().map(|nodes| means.class(nodes, &mut is_tight)).try_collect()?
    });
    control.advance(1)?;
    let spectrum = Spectrum::of_classes(&condensation, convention, classes, &is_tight);
    Ok(spectrum.expect("a best cycle is tight"))
}

/// What the search for the mean of one class after another needs.
struct Means<'a, T> {
    condensation: &'a Condensation,
    convention: Convention,
    /// For each arc within a class, its weight times the denominator, and mirrored.
    costs: Vec<T>,
    denominator: i128,
    /// The place of each node in its class.
    places: Vec<NodeId>,
    pace: Pace,
}

impl<'a, T: crate::number::Ring> Means<'a, T> {
    fn new(
        condensation: &'a Condensation,
        convention: Convention,
        denominator: i128,
        control: &Control,
    ) -> Self {
        let mut places = vec![NodeId(0); condensation.entering.node_count()];
        for (node, place) in condensation.classes().flat_map(|nodes| nodes.iter().zip(0..)) {
            places[node.index()] = NodeId(place);
        }
        Self {
            condensation,
            convention,
            costs: Vec::new(),
            denominator,
            places,
            pace: Pace::new(control),
        }
    }

    /// Takes the scaled weights of some of so many arcs.
    fn take(&mut self, count: usize, arcs: &[ArcId], weights: Vec<T>) {
        self.costs = vec![T::neutral(); count];
        for (arc, weight) in arcs.iter().zip(weights) {
            self.costs[arc.index()] = self.mirrored(weight);
        }
    }

    fn mirrored(&self, number: T) -> T {
        if self.convention == Convention::MaxPlus { number.negated() } else { number }
    }

    /// The class of these nodes. It marks the arcs that are tight.
    fn class<Q: Field>(&mut self, nodes: &[NodeId], is_tight: &mut [bool]) -> Result<Class<Q>>
    where
        T: Represents<Q>,
    {
        let (condensation, places) = (self.condensation, &self.places);
        let links = Adjacency::of_lists(nodes.iter().map(|&head| {
            let entering = condensation.entering.of(head).iter();
            let inner = entering.filter(move |link| condensation.are_together(link.far, head));
            inner.map(|link| Link { far: places[link.far.index()], ..*link })
        }));
        let costs: Vec<T> =
            links.links().iter().map(|link| self.costs[link.id.index()].clone()).collect();
        let times = vec![T::integer(1); costs.len()];
        let Least::Cycle { places, potentials } =
            newton::least_ratio(&links, &costs, &times, &mut self.pace)?
        else {
            unreachable!("a class has a cycle, and each cycle takes time");
        };

        // The potentials are for the costs less the mean, all times the cycle's length.
        let (cost, length) =
            (T::sum(places.iter().map(|&place| &costs[place])), T::integer(places.len() as u64));
        for head in links.nodes() {
            for (link, arc_cost) in links.of(head).iter().zip(&costs[links.places(head)]) {
                let offer = potentials[head.index()].plus(&arc_cost.times(&length).minus(&cost));
                is_tight[link.id.index()] = offer == potentials[link.far.index()];
            }
        }
        let unit =
            Q::from_small(1, self.denominator).times(&Q::from_small(1, places.len() as i128));
        let mut unscaled = Vec::with_capacity(nodes.len());
        for potential in potentials {
            self.pace.advance(1)?;
            unscaled.push(self.mirrored(potential).to_field().times(&unit));
        }
        Ok(Class {
            nodes: nodes.to_vec(),
            mean: self.mirrored(cost).to_field().times(&unit),
            potentials: unscaled,
        })
    }
}

/// How two numbers compare in a convention: less is better.
pub(super) fn by_merit<Q: Field>(convention: Convention, a: &Q, b: &Q) -> Ordering {
    if convention == Convention::MaxPlus { compare(b, a) } else { compare(a, b) }
}

impl<Q: Field> Spectrum<Q> {
    /// `None` if some class has no tight cycle.
    fn of_classes(
        condensation: &Condensation,
        convention: Convention,
        classes: Vec<Class<Q>>,
        is_tight: &[bool],
    ) -> Option<Self> {
        let order =
            |&a: &usize, &b: &usize| by_merit(convention, &classes[a].mean, &classes[b].mean);
        let sorted = (0..classes.len()).sorted_by(order).collect_vec();
        let mut grades = vec![0; classes.len()];
        for (grade, equals) in sorted.chunk_by(|a, b| order(a, b).is_eq()).enumerate() {
            for &class in equals {
                grades[class] = grade;
            }
        }
        let eigenvalue = |CriticalGraph { class, arcs, roots, cyclicity }| Eigenvalue {
            value: classes[class].mean.clone(),
            critical_arcs: arcs,
            roots,
            cyclicity,
        };
        let eigenvalues =
            condensation.critical_graphs(&grades, is_tight)?.into_iter().map(eigenvalue).collect();
        Some(Self {
            convention,
            eigenvalues,
            cycle_times: condensation.cycle_times(&grades),
            classes,
        })
    }

    /// The finite eigenvalues, the best first: the least in (min,+), and the greatest in (max,+).
    pub fn eigenvalues(&self) -> &[Eigenvalue<Q>] {
        &self.eigenvalues
    }

    /// The limit of (Aᵏ ⊙ x)(node) / k for any finite x: the best mean of a cycle that the node reaches.
    /// `None` if it reaches none, or is from a larger graph.
    pub fn cycle_time(&self, node: NodeId) -> Option<&Q> {
        Some(&self.classes[(*self.cycle_times.get(node.index())?)? as usize].mean)
    }

    /// The strong components that have a cycle. They are the certificate.
    pub fn classes(&self) -> &[Class<Q>] {
        &self.classes
    }

    /// A basis of the eigenvectors of one eigenvalue λ, found as they are asked for. For each of its
    /// [roots](Eigenvalue::roots) it is that column of (A − λ)*, which is 0 at the root, and `None` at the
    /// nodes that do not reach it.
    ///
    /// # Errors
    ///
    /// If the graph is not the one of this spectrum, or the work is stopped.
    ///
    /// ```
    /// use tropath::{algebra::Convention, prelude::*, spectral::spectrum};
    ///
    /// let graph = Digraph::from_iter([("a", "b", 1), ("b", "a", 3)]);
    /// let (graph, control) = (graph.map(|&weight| Rational::from_integer(weight.into())), Control::new());
    /// let spectrum = spectrum(&graph, Convention::MinPlus, &control)?;
    /// let vector = spectrum.eigenvectors(&graph, &spectrum.eigenvalues()[0], &control).next().unwrap()?;
    /// assert_eq!(vector, [0, 1].map(|entry| Some(Rational::from_integer(entry.into()))));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn eigenvectors<'a>(
        &self,
        graph: &'a Digraph<Q>,
        eigenvalue: &'a Eigenvalue<Q>,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Vec<Option<Q>>>> + use<'a, Q> {
        let convention = self.convention;
        let entering = graph.adjacency(None, Direction::Toward, |_| ());
        eigenvalue.roots.iter().map(move |&root| {
            let root = graph.node(root)?;
            column(graph, &entering, root, &eigenvalue.value, convention, control).map_err(
                |error| match error {
                    Error::NegativeCycle(_) => {
                        Error::invalid("this is no eigenvalue of this graph")
                    }
                    error => error,
                },
            )
        })
    }

    /// Whether all this is true of the graph. It only adds and compares weights, and follows arcs.
    pub fn check(&self, graph: &Digraph<Q>) -> bool {
        let condensation = Condensation::new(graph);
        let has_own_nodes = |(class, nodes): (&Class<Q>, &[NodeId])| {
            class.nodes == nodes && class.potentials.len() == nodes.len()
        };
        if check_no_zones(graph).is_err()
            || self.classes.len() != condensation.classes().len()
            || !self.classes.iter().zip(condensation.classes()).all(has_own_nodes)
        {
            return false;
        }
        // The mean of each node's class, and its potential.
        let mut numbers = vec![None; graph.node_count()];
        for class in &self.classes {
            for (node, potential) in class.nodes.iter().zip(&class.potentials) {
                numbers[node.index()] = Some((&class.mean, potential));
            }
        }
        let mut is_tight = vec![false; graph.arc_count()];
        for arc in
            graph.arcs().iter().filter(|arc| condensation.are_together(arc.tail(), arc.head()))
        {
            let ends = numbers[arc.tail().index()].zip(numbers[arc.head().index()]);
            let Some(((mean, at_tail), (_, at_head))) = ends else { return false };
            match by_merit(self.convention, &arc.weight().plus(at_head), &mean.plus(at_tail)) {
                Ordering::Less => return false,
                order => is_tight[arc.id().index()] = order.is_eq(),
            }
        }
        let derived =
            Self::of_classes(&condensation, self.convention, self.classes.clone(), &is_tight);
        derived.as_ref() == Some(self)
    }
}

/// The column of (A − λ)* toward a root.
fn column<Q: Field>(
    graph: &Digraph<Q>,
    entering: &Adjacency<()>,
    root: NodeId,
    value: &Q,
    convention: Convention,
    control: &Control,
) -> Result<Vec<Option<Q>>> {
    // Only the nodes that reach the root take part, each under its place among them.
    let (nodes, mut pace) = (entering.outward(root), Pace::new(control));
    let mut places = vec![NodeId(0); graph.node_count()];
    let mut costs = Vec::new();
    for (&node, place) in nodes.iter().zip(0..) {
        places[node.index()] = NodeId(place);
        pace.advance(1 + entering.of(node).len())?;
        let cost =
            |link: &Link<()>| convention.mirror_number(graph.arc(link.id).weight().minus(value));
        costs.extend(entering.of(node).iter().map(cost));
    }
    let renumbered = |link: &Link<()>| Link { far: places[link.far.index()], ..*link };
    let links =
        Adjacency::of_lists(nodes.iter().map(|&node| entering.of(node).iter().map(renumbered)));

    // With a wrong λ, the search may follow a few walks that repeat each arc before it sees a cycle.
    let (numerators, [denominator]) = narrowest([costs.iter().collect()], |[costs]| {
        costs.total().sum_of(4 * nodes.len()).width()
    });
    let unit = convention.mirror_number(Q::from_small(1, denominator));
    let mut vector = vec![None; graph.node_count()];
    with_width!(numerators, [costs] => {
        let mut costs = costs.into_iter();
        let links = links.map(|_| costs.next().map_or(MinPlus::Infinity, MinPlus::Finite));
        let sums = walk_sums(&Natural, &links, &[NodeId(0)], Direction::Toward, control)?;
        for (node, sum) in nodes.iter().zip(sums) {
            pace.advance(1)?;
            vector[node.index()] = sum.finite().map(|sum| unit.times(&Represents::<Q>::to_field(sum)));
        }
    });
    Ok(vector)
}
