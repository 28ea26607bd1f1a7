//! The trees along a path in time. Between two rows of its table, time is the one variable.

use std::sync::Arc;

use super::incidence::Incidence;
use super::slacks::Slacks;
use super::sweep::Sweep;
use crate::graph::{Digraph, Direction, NodeId, Tree};
use crate::linear::{Affine, Point};
use crate::number::{Field, Integer, Integers, Rational, reduced, with_integers};
use crate::parametric::IntegerRows;
use crate::{Control, Error, Result};

/// A span of time on which one tree is optimal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch<Q = Rational> {
    /// When it starts.
    pub from: Q,
    /// When it ends.
    pub to: Q,
    /// The tree.
    pub tree: Tree,
}

/// For increasing times, with points at which no cycle is negative.
pub(crate) fn along<Q: Field>(
    graph: &Digraph<Affine<Q>>,
    target: NodeId,
    path: &[(Q, Point<Q>)],
    control: &Control,
) -> Result<Vec<Stretch<Q>>> {
    let incidence =
        Arc::new(Incidence::new(&graph.adjacency(Some(target), Direction::Toward, |_| ()), target));
    let weights = |point| {
        graph.arcs().iter().map(|arc| arc.weight().evaluate(point)).collect::<Result<Vec<Q>>>()
    };
    let (mut stretches, mut before) = (Vec::<Stretch<Q>>::new(), weights(&path[0].1)?);
    // A single row is a span of no length.
    for ((start, _), (end, point)) in path.iter().zip(&path[usize::from(path.len() > 1)..]) {
        control.advance(1)?;
        let after = weights(point)?;
        let changes: Vec<Q> =
            after.iter().zip(&before).map(|(after, before)| after.minus(before)).collect();
        let numbers = Integers::new(
            before.iter().zip(&changes).flat_map(|(a, b)| [Some(a), Some(b)]),
            control,
        )?;
        let (numbers, _) = numbers.ok_or_else(|| {
            Error::invalid("a path in time needs weights with a short common denominator")
        })?;
        let rows = IntegerRows { numbers, stride: 2, functions: before.len() };
        let rows = rows.widen_for(graph.node_count(), |arc| graph.arcs()[arc].tail().index(), true);
        for (share, tree) in
            changes_of(&rows, &incidence, stretches.last().map(|last| &last.tree), control)?
        {
            let from = start.plus(&end.minus(start).times(&Q::from_rational(&share)));
            stretches.last_mut().into_iter().for_each(|last| last.to = from.clone());
            stretches.push(Stretch { to: from.clone(), from, tree });
        }
        stretches.last_mut().into_iter().for_each(|last| last.to = end.clone());
        before = after;
    }
    Ok(stretches)
}

/// Each new tree, with the share of the span that has passed. The tree from before stays as long
/// as it can, so a tie is no change.
fn changes_of(
    rows: &IntegerRows,
    incidence: &Arc<Incidence>,
    tree: Option<&Tree>,
    control: &Control,
) -> Result<Vec<(Rational, Tree)>> {
    fn sweep<T: Integer>(
        numbers: &[T],
        incidence: &Arc<Incidence>,
        tree: Option<&Tree>,
        control: &Control,
    ) -> Result<Vec<(Rational, Tree)>> {
        let mut slacks = match tree {
            Some(tree) => Slacks::of_tree(incidence, numbers, 2, &[], tree, control),
            None => Slacks::shortest(incidence, numbers, 2, &[], control)?,
        };
        slacks.break_ties_at_origin()?;
        let mut changes = Vec::from_iter(
            (tree != Some(&slacks.tree)).then(|| (Rational::default(), slacks.tree.clone())),
        );
        let mut sweep = Sweep::new(slacks, &[vec![T::from(1), T::from(-1)]]);
        while let Some([value, slope]) = sweep.cross()? {
            changes.push((reduced(value.into(), -slope.into()), sweep.slacks.tree.clone()));
        }
        Ok(changes)
    }
    with_integers!(&rows.numbers, numbers => sweep(numbers, incidence, tree, control))
}
