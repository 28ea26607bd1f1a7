//! The routes for private variables. A path is a route just if it is the shortest with its own
//! arcs at their least and all others at their greatest, and then so is each of its suffixes. So
//! suffixes grow from the target, and two tables of distances judge each new arc.

use super::corridor::Corridor;
use super::length::Length;
use super::search::Search;
use super::ties::arcs_for_routes;
use super::web::{NONE, Web};
use crate::graph::{ArcId, Direction::Away, NodeId};
use crate::{Control, Result};

/// The tables are forgotten when they have this many entries.
const ENTRIES: usize = 4_000_000;

/// For each node where ways join, a distance and the first arc of the way; `NONE` if there is none.
type Row<T> = Vec<(T, u32)>;

struct Step<T> {
    node: NodeId,
    /// The arc toward the target, and the least length from here.
    arc: usize,
    length: T,
    tried: usize,
}

pub(super) struct Backtracking<T> {
    web: Web,
    low: Vec<T>,
    high: Vec<T>,
    search: Search<T>,
    /// The nodes that several arcs enter, and each one's place among them.
    joins: Vec<NodeId>,
    places: Vec<u32>,
    /// By node: the greatest distances from there.
    detours: Vec<Option<Row<T>>>,
    /// By join: for each node, the least distance from the source, less the safest way to the join.
    /// That way's own arcs count at their greatest, as they are no gain against it.
    leads: Vec<Option<Vec<T>>>,
    entries: usize,
    suffix: Vec<Step<T>>,
    /// The joins on the suffix, with their lengths.
    passed: Vec<(usize, T)>,
    is_on_suffix: Vec<bool>,
}

impl<T: Length> Backtracking<T> {
    pub(super) fn new(corridor: &Corridor<T>, control: &Control) -> Result<Self> {
        let (mut search, weights) = (Search::new(control), corridor.just_inside());
        let arcs = arcs_for_routes(corridor, &weights[0], &mut search)?;
        let [low, high] = weights.map(|all| arcs.iter().map(|&arc| all[arc].clone()).collect());
        let web = corridor.web.restricted(&arcs);
        let (size, mut places) = (web.node_count(), vec![NONE; web.node_count()]);
        let joins: Vec<NodeId> =
            (0..size as u32).map(NodeId).filter(|&node| web.entering.of(node).len() > 1).collect();
        joins.iter().zip(0..).for_each(|(node, place)| places[node.index()] = place);
        let mut backtracking = Self {
            web,
            low,
            high,
            search,
            leads: vec![None; joins.len()],
            joins,
            places,
            detours: vec![None; size],
            entries: 0,
            suffix: Vec::new(),
            passed: Vec::new(),
            is_on_suffix: vec![false; size],
        };
        backtracking.push(backtracking.web.target, usize::MAX, T::zero());
        backtracking.search.pace.advance(1).map(|()| backtracking)
    }

    fn push(&mut self, node: NodeId, arc: usize, length: T) {
        let place = self.places[node.index()];
        self.passed.extend((place != NONE).then(|| (place as usize, length.clone())));
        self.is_on_suffix[node.index()] = true;
        self.suffix.push(Step { node, arc, length, tried: 0 });
    }

    fn pop(&mut self) {
        if let Some(Step { node, .. }) = self.suffix.pop() {
            self.is_on_suffix[node.index()] = false;
            self.passed.pop_if(|_| self.places[node.index()] != NONE);
        }
    }

    fn advance(&mut self) -> Result<Option<Vec<ArcId>>> {
        let mut patience = 0;
        while let Some(step) = self.suffix.last_mut() {
            if patience > 4 * self.web.ids.len() {
                self.leave_dead_end();
                patience = 0;
                continue;
            }
            patience += 1;
            if step.node == self.web.source {
                let arcs =
                    self.suffix[1..].iter().rev().map(|step| self.web.ids[step.arc]).collect();
                self.pop();
                return Ok(Some(arcs));
            }
            let Some(link) = self.web.entering.of(step.node).get(step.tried) else {
                self.pop();
                continue;
            };
            step.tried += 1;
            let (node, arc) = (link.far, link.id.index());
            let length = step.length.plus(&self.low[arc]);
            let is_choice = self.web.entering.of(step.node).len() > 1;
            self.search.pace.advance(1 + self.passed.len() / 16)?;
            if !self.is_on_suffix[node.index()]
                && (!is_choice || self.may_reach_source(node, &length)?)
                && (self.web.leaving.of(node).len() == 1 || self.is_shortest(node, arc, &length)?)
            {
                self.push(node, arc, length);
            }
        }
        Ok(None)
    }

    /// The tables know of walks, so a suffix can wander in a pocket whose way in it has used up.
    fn leave_dead_end(&mut self) {
        let source = self.web.source;
        let is_reached =
            self.web.leaving.reached_within(source, |node| !self.is_on_suffix[node.index()]);
        while let Some(step) = self.suffix.last()
            && step.node != source
            && !self.web.entering.of(step.node).iter().any(|link| is_reached[link.far.index()])
        {
            self.pop();
        }
    }

    /// Whether no detour from the node to the suffix is shorter, or ties and starts with an earlier arc.
    fn is_shortest(&mut self, node: NodeId, arc: usize, length: &T) -> Result<bool> {
        let row = match self.detours[node.index()].take() {
            Some(row) => row,
            None => self.detours_from(node)?,
        };
        let is_beaten = self.passed.iter().any(|(join, rest)| {
            let (detour, first) = &row[*join];
            *first != NONE && (&detour.plus(rest), *first) < (length, arc as u32)
        });
        self.detours[node.index()] = Some(row);
        Ok(!is_beaten)
    }

    /// Whether the safest way to each join on the suffix can be matched through this node.
    fn may_reach_source(&mut self, node: NodeId, length: &T) -> Result<bool> {
        // This only prunes, so it may skip joins whose tables would not all fit.
        for place in (0..self.passed.len()).rev().take(1 + ENTRIES / (2 * self.places.len())) {
            let join = self.passed[place].0;
            if self.leads[join].is_none() {
                self.leads[join] = Some(self.leads_against(self.joins[join])?);
            }
            if self.leads[join]
                .as_ref()
                .is_some_and(|leads| leads[node.index()].plus(length) > self.passed[place].1)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn make_room(&mut self, entries: usize) {
        if self.entries > ENTRIES {
            self.detours.fill(None);
            self.leads.fill(None);
            self.entries = 0;
        }
        self.entries += entries;
    }

    fn detours_from(&mut self, node: NodeId) -> Result<Row<T>> {
        self.make_room(self.joins.len());
        let (web, search, high) = (&self.web, &mut self.search, &self.high);
        search.run(web, (node, Away), |arc| Some(high[arc].clone()), |_, _| false)?;
        // Earlier first arcs claim the nodes to which they lead by a shortest way.
        let (mut firsts, mut open) = (vec![NONE; web.node_count()], Vec::new());
        for first in web.leaving.of(node) {
            open.push(first);
            while let Some(link) = open.pop() {
                let through = search
                    .distance(web.ends[link.id.index()][0])
                    .map(|own| own.plus(&high[link.id.index()]));
                if firsts[link.far.index()] == NONE && through.as_ref() == search.distance(link.far)
                {
                    firsts[link.far.index()] = first.id.0;
                    open.extend(web.leaving.of(link.far));
                }
            }
        }
        Ok(self
            .joins
            .iter()
            .map(|&join| {
                (search.distance(join).cloned().unwrap_or_else(T::zero), firsts[join.index()])
            })
            .collect())
    }

    fn leads_against(&mut self, join: NodeId) -> Result<Vec<T>> {
        self.make_room(self.places.len());
        let (web, search) = (&self.web, &mut self.search);
        search.run(
            web,
            (web.source, Away),
            |arc| Some(self.high[arc].clone()),
            |node, _| node == join,
        )?;
        let (safest, mut costs) =
            (search.distance(join).cloned().unwrap_or_else(T::zero), self.low.clone());
        search.path_to(web, join).into_iter().for_each(|arc| costs[arc] = self.high[arc].clone());
        let distances = search.spread(web, (web.source, Away), &costs)?;
        Ok(distances.into_iter().map(|own| own.map_or_else(T::zero, |own| own - &safest)).collect())
    }
}

impl<T: Length> Iterator for Backtracking<T> {
    type Item = Result<Vec<ArcId>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}
