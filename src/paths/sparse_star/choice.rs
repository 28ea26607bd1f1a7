//! Many entries or many columns, from the factors or by a search for each, whichever costs less.

use itertools::{Either, Itertools};

use super::factors::ColumnQueue;
use super::numbers::Numbers;
use super::{StarFactors, StarShape};
use crate::algebra::SemiringOn;
use crate::closure::{has_gains, walk_sums};
use crate::control::Pace;
use crate::graph::{Adjacency, Digraph, Direction, Link, NodeId};
use crate::{Control, Error, Result, limits};

/// For each pair of nodes, the sum of all walks from the first to the second.
///
/// It makes [`StarFactors`] where they cost less than a [search](crate::paths::distances) for each
/// target, and fit the [`limits`]. The semiring of a type of weights is
/// [`Natural`](crate::algebra::Natural).
///
/// # Errors
///
/// The outer one is for a node of a larger graph, or work that is stopped. The error of a pair has a
/// cycle that spoils it, or says that its sum overflows, or that it needs factors beyond the limits.
///
/// ```
/// use tropath::{paths::distances_between, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2)]).map(|&arc| MinPlus::Finite(arc));
/// let (s, t) = (graph.node("s")?, graph.node("t")?);
/// let distances = distances_between(Natural, &graph, &[(s, t), (t, s)], &Control::new())?;
/// assert_eq!(distances, [Ok(MinPlus::Finite(3)), Ok(MinPlus::Infinity)]);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn distances_between<S: Clone + PartialEq, R: SemiringOn<S>>(
    semiring: R,
    graph: &Digraph<S>,
    pairs: &[(NodeId, NodeId)],
    control: &Control,
) -> Result<Vec<Result<S>>> {
    for (from, to) in pairs {
        graph.node(from).and(graph.node(to))?;
    }
    let sources = pairs.iter().map(|(from, _)| from).unique().count();
    let targets = pairs.iter().map(|(_, to)| to).unique().count();
    let direction = if sources < targets { Direction::Away } else { Direction::Toward };
    match choose(semiring, graph, sources.min(targets), control)? {
        Either::Left(factors) => read_pairs(&factors, pairs, direction),
        Either::Right(semiring) => search_pairs(&semiring, graph, pairs, direction, control),
    }
}

/// For each of these nodes in turn, the [`distances`](crate::paths::distances) to it or from it. It chooses
/// its method as [`distances_between`] does, and finds the columns as they are asked for.
///
/// # Errors
///
/// The outer one is for a node of a larger graph, or work that is stopped. The errors of a column are
/// those of `distances`, and the next column may yet have a value.
///
/// ```
/// use tropath::{paths::distances_for_each, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "t", 1), ("t", "s", 2)]).map(|&arc| MinPlus::Finite(arc));
/// let (targets, control) = (Vec::from_iter(graph.nodes()), Control::new());
/// let mut columns = distances_for_each(Natural, &graph, &targets, Direction::Toward, &control)?;
/// assert_eq!(columns.next(), Some(Ok(vec![MinPlus::Finite(0), MinPlus::Finite(2)])));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn distances_for_each<'a, S: Clone + PartialEq, R: SemiringOn<S>>(
    semiring: R,
    graph: &'a Digraph<S>,
    roots: &[NodeId],
    direction: Direction,
    control: &Control,
) -> Result<impl Iterator<Item = Result<Vec<S>>> + use<'a, S, R>> {
    let roots: Vec<NodeId> = roots.iter().map(|root| graph.node(root)).try_collect()?;
    let control = control.clone();
    Ok(match choose(semiring, graph, roots.len(), &control)? {
        Either::Left(factors) => {
            let mut queue = ColumnQueue::new(roots, direction);
            let columns = std::iter::from_fn(move || queue.next(&factors));
            Either::Left(columns.map(|column| column?.into_entries()))
        }
        Either::Right(semiring) => Either::Right(roots.into_iter().map(move |root| {
            let links = graph.adjacency(Some(root), direction, |arc| arc.weight().clone());
            walk_sums(&semiring, &links, &[root], direction, &control)
                .map_err(|error| graph.naming(error))
        })),
    })
}

/// The factors, if they pay against so many searches and can be made; otherwise the semiring again.
fn choose<S: Clone + PartialEq, R: SemiringOn<S>>(
    semiring: R,
    graph: &Digraph<S>,
    searches: usize,
    control: &Control,
) -> Result<Either<StarFactors<S, R>, R>> {
    // An order of the nodes costs about two searches.
    if searches <= 2 {
        return Ok(Either::Right(semiring));
    }
    // The products of elimination that take as long as one arc of a search, which needs a queue.
    // Lengths are multiplied in vectors. With gains, a search may itself have to eliminate.
    let is_length = semiring.to_length(&semiring.one()).is_some();
    let weights = graph.arcs().iter().map(|arc| arc.weight());
    let per_arc: u64 = match has_gains(&semiring, weights, &mut Pace::new(control))? {
        true if !is_length => u64::MAX,
        _ if is_length => 200,
        _ => 4,
    };
    let arcs = (searches as u64).saturating_mul((graph.node_count() + graph.arc_count()) as u64);
    let budget = per_arc.saturating_mul(arcs);

    let most_entries = budget.min(limits::FACTOR_ENTRIES as u64) as usize;
    let shape = match StarShape::within(graph.map(|_| ()), most_entries, control) {
        Ok(shape) if shape.operations() <= budget => shape,
        Err(Error::Stopped) => return Err(Error::Stopped),
        _ => return Ok(Either::Right(semiring)),
    };
    // A sum may overflow, or the memory may not suffice, in a part that no search would see.
    Ok(match unless_stopped(Numbers::new(&shape, &semiring, graph, S::clone, control))? {
        Ok(numbers) => Either::Left(StarFactors::of_numbers(semiring, &shape, numbers, control)),
        Err(_) => Either::Right(semiring),
    })
}

/// For each target, or for each source, the entries that `answer` gives for the other ends of its pairs.
fn by_roots<S>(
    pairs: &[(NodeId, NodeId)],
    direction: Direction,
    mut answer: impl FnMut(NodeId, &[NodeId]) -> Result<Vec<Result<S>>>,
) -> Result<Vec<Result<S>>> {
    let root_and_far = |place: usize| match (direction, pairs[place]) {
        (Direction::Toward, (from, to)) => (to, from),
        (Direction::Away, (from, to)) => (from, to),
    };
    let places: Vec<usize> = (0..pairs.len()).sorted_by_key(|&place| root_and_far(place)).collect();
    let mut entries = Vec::with_capacity(pairs.len());
    for group in places.chunk_by(|&a, &b| root_and_far(a).0 == root_and_far(b).0) {
        let far_ends: Vec<NodeId> = group.iter().map(|&place| root_and_far(place).1).collect();
        entries.extend(group.iter().zip(answer(root_and_far(group[0]).0, &far_ends)?));
    }
    entries.sort_unstable_by_key(|(place, _)| *place);
    Ok(entries.into_iter().map(|(_, entry)| entry).collect())
}

/// Single entries of the factors, or a whole column or row where that costs less.
fn read_pairs<S: Clone + PartialEq, R: SemiringOn<S>>(
    factors: &StarFactors<S, R>,
    pairs: &[(NodeId, NodeId)],
    direction: Direction,
) -> Result<Vec<Result<S>>> {
    let pattern = factors.shape().pattern();
    let most_entries = (pattern.size() as u64 / pattern.entry_operations()) as usize;
    by_roots(pairs, direction, |root, far_ends| {
        if far_ends.len() > most_entries
            && let Ok(line) = unless_stopped(factors.line(root, direction))?
        {
            return Ok(far_ends.iter().map(|&far| line.get(far).cloned()).collect());
        }
        let entry = |&far: &NodeId| match direction {
            Direction::Toward => factors.entry(far, root),
            Direction::Away => factors.entry(root, far),
        };
        far_ends.iter().map(entry).map(unless_stopped).collect()
    })
}

/// One search for each target, or for each source.
fn search_pairs<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    graph: &Digraph<S>,
    pairs: &[(NodeId, NodeId)],
    direction: Direction,
    control: &Control,
) -> Result<Vec<Result<S>>> {
    by_roots(pairs, direction, |root, far_ends| {
        let links = graph.adjacency(Some(root), direction, |arc| arc.weight().clone());
        let search = |links: &Adjacency<S>| {
            let sums = walk_sums(semiring, links, &[root], direction, control);
            unless_stopped(sums.map_err(|error| graph.naming(error)))
        };
        if let Ok(sums) = search(&links)? {
            return Ok(far_ends.iter().map(|far| Ok(sums[far.index()].clone())).collect());
        }
        // What ruins the column may lie off the way of some pairs.
        let entry = |&far: &NodeId| {
            let sums = search(&leading_to(semiring, &links, far))?;
            Ok(sums.map(|mut sums| sums.swap_remove(far.index())))
        };
        far_ends.iter().map(entry).collect()
    })
}

/// The links, with `zero()` for those from which none leads on to `end`.
fn leading_to<S: Clone + PartialEq>(
    semiring: &impl SemiringOn<S>,
    links: &Adjacency<S>,
    end: NodeId,
) -> Adjacency<S> {
    let (all, near_ends, zero) = (links.links(), links.near_ends(), semiring.zero());
    let reversed = Adjacency::new(
        links.node_count(),
        all.len(),
        |place| (all[place].weight != zero).then_some(all[place].far),
        |place| Link { far: near_ends[place], ..all[place].with(()) },
    );
    let leads_on = reversed.reached(end);
    links.map(|link| if leads_on[link.far.index()] { link.weight.clone() } else { zero.clone() })
}

/// Separates a stop, which ends all work, from the errors that concern one result.
fn unless_stopped<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(Error::Stopped) => Err(Error::Stopped),
        result => Ok(result),
    }
}
