//! Splitting a set of walks where the traveller's mix is least decided.
//!
//! Nodes have levels, by their progress from the source to the target. A walk passes each level
//! for the first time by one arc. One half gets the arcs of that level on one side, and the other
//! half the rest. So a small detour does not lead from one half to the other.

use std::collections::VecDeque;

use itertools::Itertools;

use crate::Result;
use crate::graph::Direction::{Away, Toward};
use crate::graph::NodeId;
use crate::routes::corridor::Corridor;
use crate::routes::length::{GRAIN, Length};
use crate::routes::search::Search;
use crate::routes::web::Web;

/// Walks in the corridor, with weights that sum to `GRAIN`.
type Mix<'a> = [(&'a [usize], i64)];

pub(super) struct Halving {
    /// Those of the tail and the head of each arc. No two nodes have the same.
    levels: Vec<[usize; 2]>,
    /// Roughly how uncertain each arc is.
    widths: Vec<f64>,
}

impl Halving {
    pub(super) fn new<T: Length>(corridor: &Corridor<T>, search: &mut Search<T>) -> Result<Self> {
        let web = &corridor.web;
        let (from, to) = (
            search.spread(web, (web.source, Away), &corridor.high)?,
            search.spread(web, (web.target, Toward), &corridor.high)?,
        );
        let progress = |&node: &usize| {
            (
                node == web.target.index(),
                node != web.source.index(),
                from[node].clone().zip(to[node].as_ref()).map(|(a, b)| a - b),
            )
        };
        let mut ranks = vec![0; web.node_count()];
        (0..web.node_count())
            .sorted_by_key(progress)
            .zip(0..)
            .for_each(|(node, rank)| ranks[node] = rank);
        let widths = corridor
            .high
            .iter()
            .zip(&corridor.low)
            .map(|(high, low)| high.minus(low).to_f64().unwrap_or_default().min(1e200));
        Ok(Self {
            levels: web.ends.iter().map(|ends| ends.map(|end| ranks[end.index()])).collect(),
            widths: widths.collect(),
        })
    }

    /// Two webs that together have all walks of this one; the likelier comes last. None if it has
    /// only one walk.
    pub(super) fn halves(&self, corridor: &Web, web: &Web, mix: &Mix) -> Vec<Web> {
        if let Some(level) = self.level(mix) {
            let is_near = self.sides(corridor, &self.passages(mix, level));
            return [false, true]
                .map(|side| {
                    self.passing(web, level, |arc| is_near[corridor.ends[arc][0].index()] == side)
                })
                .into();
        }
        // The mix is decided at every level, so only a detour backward or a rounding error is left.
        let mut forks = (0..web.node_count() as u32)
            .map(|node| web.leaving.of(NodeId(node)))
            .filter(|links| links.len() > 1);
        let fork = forks.next().into_iter().flat_map(|links| [&links[..1], &links[1..]]);
        fork.map(|gone| {
            web.restricted(
                &web.arcs()
                    .filter(|&arc| gone.iter().all(|link| link.id.index() != arc))
                    .collect_vec(),
            )
        })
        .collect()
    }

    /// The arcs by which the walks first reach a level, with their weights, the heaviest last.
    fn passages(&self, mix: &Mix, level: usize) -> Vec<(i64, usize)> {
        let firsts = mix.iter().filter_map(|(walk, weight)| {
            Some((*walk.iter().find(|&&arc| self.levels[arc][1] >= level)?, *weight))
        });
        firsts
            .into_grouping_map()
            .sum()
            .into_iter()
            .map(|(arc, weight)| (weight, arc))
            .sorted_unstable()
            .collect()
    }

    /// The middle of the stretch on which the walks disagree the most.
    fn level(&self, mix: &Mix) -> Option<usize> {
        let steps = mix
            .iter()
            .flat_map(|(walk, weight)| walk.iter().map(|&arc| (self.levels[arc][1], arc, *weight)))
            .sorted_unstable()
            .collect_vec();
        let mut stretches = vec![Vec::new()];
        for own in steps.chunk_by(|a, b| a.1 == b.1) {
            let ((level, arc, _), share) =
                (own[0], own.iter().map(|own| own.2).sum::<i64>() as f64 / GRAIN as f64);
            match stretches.last_mut() {
                Some(stretch) if share < 1.0 => {
                    stretch.push((level, self.widths[arc] * share * (1.0 - share)))
                }
                _ => stretches.push(Vec::new()),
            }
        }
        let doubt = |stretch: &[(usize, f64)]| stretch.iter().map(|own| own.1).sum::<f64>();
        stretches.sort_by(|a, b| doubt(b).total_cmp(&doubt(a)));
        let from_the_middle = |stretch: &Vec<(usize, f64)>| {
            let rests = stretch.iter().scan(doubt(stretch) / 2.0, |rest, own| {
                Some(std::mem::replace(rest, *rest - own.1) - own.1)
            });
            let middle = rests.take_while(|&rest| rest > 0.0).count();
            stretch[middle..]
                .iter()
                .interleave(stretch[..middle].iter().rev())
                .map(|own| own.0)
                .collect_vec()
        };
        let parts = |&level: &usize| {
            !self.passages(mix, level).iter().map(|(_, arc)| self.levels[*arc][0]).all_equal()
        };
        stretches.iter().flat_map(from_the_middle).find(parts)
    }

    /// For each node, whether it is nearer to the heaviest passage than to its main alternative.
    fn sides(&self, corridor: &Web, passages: &[(i64, usize)]) -> Vec<bool> {
        let tail = |arc: usize| corridor.ends[arc][0];
        let near = hops(corridor, tail(passages[passages.len() - 1].1));
        let other = passages
            .iter()
            .max_by_key(|(weight, arc)| weight * i64::from(near[tail(*arc).index()]));
        let far = hops(corridor, tail(other.map_or(0, |own| own.1)));
        near.into_iter().zip(far).map(|(near, far)| near <= far).collect()
    }

    /// The walks that first reach the level by such an arc. The web below the level is copied, since
    /// a walk may come back there.
    fn passing(&self, web: &Web, level: usize, may_pass: impl Fn(usize) -> bool) -> Web {
        let size = web.node_count();
        let before = |node: NodeId| NodeId(node.0 + size as u32);
        let early = web.ids.iter().zip(&web.ends).filter_map(|(&id, &[tail, head])| {
            match self.levels[id.index()].map(|own| own < level) {
                [true, true] => Some((id, [before(tail), before(head)])),
                [true, false] if may_pass(id.index()) => Some((id, [before(tail), head])),
                _ => None,
            }
        });
        Web::new(
            2 * size,
            [before(web.source), web.target],
            early.chain(web.ids.iter().copied().zip(web.ends.iter().copied())),
        )
    }
}

/// The number of arcs to each node, whatever their direction.
fn hops(web: &Web, root: NodeId) -> Vec<u32> {
    let (mut hops, mut open) = (vec![u32::MAX; web.node_count()], VecDeque::from([root]));
    hops[root.index()] = 0;
    while let Some(node) = open.pop_front() {
        for link in web.leaving.of(node).iter().chain(web.entering.of(node)) {
            if hops[link.far.index()] == u32::MAX {
                hops[link.far.index()] = hops[node.index()] + 1;
                open.push_back(link.far);
            }
        }
    }
    hops
}
