//! The tropical determinant: the best sum of entries with one in each row and each column.
//!
//! Potentials of the rows and columns bound each entry, and so each permutation, by their sum. A
//! permutation attains that just if all its entries are *tight*. Any second one differs from the first by
//! cycles, in which each row takes the column of the next by a tight entry. So an order of the rows in
//! which those steps all lead forward shows that there is no second.

use itertools::Itertools;

use super::assignment::{self, Assignment, Outcome, least_assignment};
use super::check_no_zones;
use super::spectrum::by_merit;
use crate::algebra::{Convention, compare};
use crate::graph::{Adjacency, Digraph, Direction, Link, NodeId};
use crate::number::{Field, Rational, Represents, Ring, narrowest, with_width};
use crate::{Control, Result};

/// A tropical determinant, with its certificate. See [`determinant`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Determinant<Q = Rational> {
    pub(crate) convention: Convention,
    pub(crate) proof: Proof<Q>,
}

/// Why the determinant is what it is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Proof<Q> {
    /// Too few columns have entries in these rows to give each row its own.
    Blocked(Vec<usize>),
    Attained(Attained<Q>),
}

/// A best permutation.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Attained<Q> {
    pub(crate) value: Q,
    pub(crate) permutation: Vec<usize>,
    pub(crate) row_potentials: Vec<Q>,
    pub(crate) column_potentials: Vec<Q>,
    pub(crate) others: Others,
}

/// Whether another permutation is as good.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Others {
    Rival(Vec<usize>),
    /// None is. Each tight entry is in the column of its own row, or of one that comes later here.
    Order(Vec<usize>),
}

/// The tropical determinant of a matrix, a permutation that attains it, and whether that is the only
/// one. Without signs it is also the permanent, and the optimal assignment.
///
/// It takes a run of Dijkstra's algorithm for each row, at worst.
///
/// # Errors
///
/// If the graph has zones, or the work is stopped.
///
/// ```
/// use tropath::{algebra::Convention, prelude::*, spectral::determinant};
///
/// let graph = Digraph::from_iter([("a", "a", 1), ("a", "b", 2), ("b", "a", 3), ("b", "b", 4)]);
/// let graph = graph.map(|&weight| Rational::from_integer(weight.into()));
/// let best = determinant(&graph, Convention::MinPlus, &Control::new())?;
/// assert_eq!((best.value().unwrap().to_string(), best.is_unique()), ("5".into(), false));
/// assert!(best.check(&graph));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn determinant<Q: Field>(
    graph: &Digraph<Q>,
    convention: Convention,
    control: &Control,
) -> Result<Determinant<Q>> {
    check_no_zones(graph)?;
    control.advance(1)?;
    let weights = graph.arcs().iter().map(|arc| arc.weight()).collect();
    let (numerators, [denominator]) =
        narrowest([weights], |[weights]| assignment::width(weights.largest(), graph.node_count()));
    with_width!(numerators, [weights] => {
        let rows = graph.adjacency(None, Direction::Away, |arc| match &weights[arc.id().index()] {
            weight if convention == Convention::MaxPlus => Ring::negated(weight),
            weight => Clone::clone(weight),
        });
        of_costs(&rows, denominator, convention, control)
    })
}

/// The determinant of a matrix whose entries are mirrored, and multiplied by the denominator.
pub(super) fn of_costs<Q: Field, T: Represents<Q>>(
    rows: &Adjacency<T>,
    denominator: i128,
    convention: Convention,
    control: &Control,
) -> Result<Determinant<Q>> {
    let assignment = match least_assignment(rows, control)? {
        Outcome::Complete(assignment) => assignment,
        Outcome::Blocked(mut rows) => {
            rows.sort_unstable();
            return Ok(Determinant { convention, proof: Proof::Blocked(rows) });
        }
    };
    let permutation = assignment.columns();
    let others = others(rows, &assignment, &permutation);
    control.advance(1)?;
    let unit = convention.mirror_number(Q::from_small(1, denominator));
    let unscaled =
        |potentials: &[T]| Vec::from_iter(potentials.iter().map(|p| p.to_field().times(&unit)));
    let row_potentials = unscaled(&assignment.row_potentials);
    let column_potentials = unscaled(&assignment.column_potentials);
    let value = sum(row_potentials.iter().chain(&column_potentials));
    let attained = Attained { value, permutation, row_potentials, column_potentials, others };
    Ok(Determinant { convention, proof: Proof::Attained(attained) })
}

fn sum<'a, Q: Field>(terms: impl Iterator<Item = &'a Q>) -> Q {
    terms.fold(Q::neutral(), |sum, term| sum.plus(term))
}

/// A second best permutation, or the order that shows that there is none.
fn others<T: Ring>(
    rows: &Adjacency<T>,
    assignment: &Assignment<T>,
    permutation: &[usize],
) -> Others {
    let row_of = inverse(permutation).expect("each row has a column of its own");
    // From each row to those whose columns it could take.
    let steps = Adjacency::of_lists(rows.nodes().map(|row| {
        let tight =
            rows.of(row).iter().filter(move |link| assignment.slack(row, link) == T::neutral());
        let step =
            |link: &Link<T>| Link { far: NodeId(row_of[link.far.index()] as u32), ..link.with(()) };
        tight.map(step).filter(move |step| step.far != row)
    }));
    let components = steps.components(steps.nodes());
    let Some(component) = components.iter().find(|component| component.len() > 1) else {
        return Others::Order(components.into_iter().flatten().map(NodeId::index).collect());
    };

    // Step within that component until a row comes again. It is on a cycle.
    let cyclic = steps.cyclic();
    let next = |row: NodeId| cyclic.of(row)[0].far;
    let mut is_seen = vec![false; permutation.len()];
    let mut row = component[0];
    while !std::mem::replace(&mut is_seen[row.index()], true) {
        row = next(row);
    }
    let mut rival = permutation.to_vec();
    while rival[row.index()] == permutation[row.index()] {
        rival[row.index()] = permutation[next(row).index()];
        row = next(row);
    }
    Others::Rival(rival)
}

/// The inverse of a permutation of `0..n`; `None` if this is none.
fn inverse(permutation: &[usize]) -> Option<Vec<usize>> {
    let mut inverse = vec![None; permutation.len()];
    for (place, &image) in permutation.iter().enumerate() {
        *inverse.get_mut(image)? = Some(place);
    }
    inverse.into_iter().collect()
}

impl<Q: Field> Determinant<Q> {
    fn attained(&self) -> Option<&Attained<Q>> {
        match &self.proof {
            Proof::Attained(attained) => Some(attained),
            Proof::Blocked(_) => None,
        }
    }

    /// `None` if every permutation lacks an entry, so that the determinant is infinite.
    pub fn value(&self) -> Option<&Q> {
        self.attained().map(|attained| &attained.value)
    }

    /// The column of each row in a best permutation, by the nodes' [indices](NodeId::index).
    pub fn permutation(&self) -> Option<&[usize]> {
        self.attained().map(|attained| &attained.permutation[..])
    }

    /// Whether the value is finite and just one permutation attains it: the matrix is then *tropically
    /// regular*.
    pub fn is_unique(&self) -> bool {
        self.attained().is_some() && self.rival().is_none()
    }

    /// A second best permutation, if there is one.
    pub fn rival(&self) -> Option<&[usize]> {
        match &self.attained()?.others {
            Others::Rival(rival) => Some(rival),
            Others::Order(_) => None,
        }
    }

    /// Numbers for the rows, and for the columns. No entry is better than the sum of its two, and all
    /// together sum to the value.
    pub fn potentials(&self) -> Option<[&[Q]; 2]> {
        self.attained()
            .map(|attained| [&attained.row_potentials[..], &attained.column_potentials[..]])
    }

    /// If the value is infinite, some k rows whose entries lie in fewer than k columns.
    pub fn blocked_rows(&self) -> Option<&[usize]> {
        match &self.proof {
            Proof::Blocked(rows) => Some(rows),
            Proof::Attained(_) => None,
        }
    }

    /// Whether all this is true of the graph. It only adds, compares and counts.
    pub fn check(&self, graph: &Digraph<Q>) -> bool {
        if check_no_zones(graph).is_err() {
            return false;
        }
        match &self.proof {
            Proof::Attained(attained) => attained.check(graph, self.convention),
            Proof::Blocked(rows) => {
                let mut is_listed = vec![false; graph.node_count()];
                for &row in rows.iter().filter(|&&row| row < graph.node_count()) {
                    is_listed[row] = true;
                }
                let entries = graph.arcs().iter().filter(|arc| is_listed[arc.tail().index()]);
                let columns = entries.map(|arc| arc.head()).unique().count();
                columns < is_listed.iter().filter(|&&is_listed| is_listed).count()
            }
        }
    }
}

impl<Q: Field> Attained<Q> {
    fn check(&self, graph: &Digraph<Q>, convention: Convention) -> bool {
        let Self { value, permutation, row_potentials, column_potentials, others } = self;
        let (Others::Rival(second) | Others::Order(second)) = others;
        let sizes =
            [permutation.len(), second.len(), row_potentials.len(), column_potentials.len()];
        let Some((row_of, place_of)) = inverse(permutation).zip(inverse(second)) else {
            return false;
        };
        if sizes != [graph.node_count(); 4]
            || compare(value, &sum(row_potentials.iter().chain(column_potentials))).is_ne()
        {
            return false;
        }
        let mut tight = Vec::new();
        for arc in graph.arcs() {
            let (row, column) = (arc.tail().index(), arc.head().index());
            let bound = row_potentials[row].plus(&column_potentials[column]);
            match by_merit(convention, arc.weight(), &bound) {
                std::cmp::Ordering::Less => return false,
                std::cmp::Ordering::Equal => tight.push((row, column)),
                std::cmp::Ordering::Greater => {}
            }
        }
        tight.sort_unstable();
        let is_tight = |columns: &[usize]| {
            columns.iter().copied().enumerate().all(|entry| tight.binary_search(&entry).is_ok())
        };
        is_tight(permutation)
            && match others {
                Others::Rival(rival) => rival != permutation && is_tight(rival),
                Others::Order(_) => {
                    tight.iter().all(|&(row, column)| place_of[row] <= place_of[row_of[column]])
                }
            }
    }
}
