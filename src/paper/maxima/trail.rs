//! The sides that a branch of the search has taken, and what follows from them.

use super::cones::{Cones, Side};

/// Why a side is taken, or why the branch is contradictory.
#[derive(Debug, Clone, Copy)]
pub(super) enum Reason {
    Choice,
    /// The sides of this clash cannot all hold.
    Clash(usize),
    /// This group is required, and only these of its cones are left.
    Group(usize),
}

/// A state to which the trail can return.
#[derive(Debug, Clone, Copy)]
pub(super) struct Mark {
    taken: usize,
    required: usize,
}

#[derive(Debug)]
pub(super) struct Trail<'a> {
    cones: &'a Cones,
    taken: Vec<(Side, Reason)>,
    /// For each side, its place in `taken`.
    place: Vec<Option<usize>>,
    /// The consequences of so many sides are drawn.
    followed: usize,
    /// For each cone, the first side that ruled it out.
    excluded_by: Vec<Option<Side>>,
    /// For each group, how many of its cones are not ruled out.
    left: Vec<usize>,
    required: Vec<usize>,
    is_required: Vec<bool>,
    /// Sets of sides that no weights satisfy. Each is looked at when one of its first two is taken.
    clashes: Vec<Vec<Side>>,
    watching: Vec<Vec<usize>>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(cones: &'a Cones) -> Self {
        Self {
            cones,
            taken: Vec::new(),
            place: vec![None; cones.forms.len()],
            followed: 0,
            excluded_by: vec![None; cones.sides.len()],
            left: cones.groups.iter().map(ExactSizeIterator::len).collect(),
            required: Vec::new(),
            is_required: vec![false; cones.groups.len()],
            clashes: Vec::new(),
            watching: vec![Vec::new(); cones.forms.len()],
        }
    }

    pub(super) fn sides(&self) -> impl Iterator<Item = Side> {
        self.taken.iter().map(|&(side, _)| side)
    }

    pub(super) fn has(&self, side: Side) -> bool {
        self.place[side].is_some()
    }

    /// For each group, how many of its cones are not ruled out.
    pub(super) fn left(&self) -> &[usize] {
        &self.left
    }

    pub(super) fn is_required(&self, group: usize) -> bool {
        self.is_required[group]
    }

    pub(super) fn cones_left(&self, group: usize) -> impl Iterator<Item = &'a [Side]> + Clone {
        let cones = self.cones.groups[group].clone();
        cones
            .filter(|&cone| self.excluded_by[cone].is_none())
            .map(|cone| &self.cones.sides[cone][..])
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { taken: self.taken.len(), required: self.required.len() }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        for (side, _) in self.taken.drain(mark.taken..) {
            self.place[side] = None;
            for &cone in &self.cones.within[side ^ 1] {
                if self.excluded_by[cone].take_if(|own| *own == side).is_some() {
                    self.left[self.cones.group_of[cone]] += 1;
                }
            }
        }
        self.required.drain(mark.required..).for_each(|group| self.is_required[group] = false);
        self.followed = mark.taken;
    }

    /// Takes an undecided side with its consequences, and tells whether they are consistent.
    pub(super) fn choose(&mut self, side: Side) -> bool {
        self.take(side, Reason::Choice);
        self.follow().is_ok()
    }

    /// Demands that the weights lie in some cone of this group.
    pub(super) fn require(&mut self, group: usize) -> Result<(), Reason> {
        self.required.push(group);
        self.is_required[group] = true;
        self.take_common_sides(group)?;
        self.follow()
    }

    /// Records that these sides, which are all taken, cannot all hold.
    pub(super) fn learn(&mut self, mut clash: Vec<Side>) -> Reason {
        clash.sort_by_key(|&side| std::cmp::Reverse(self.place[side]));
        // No side is empty by itself, so there are two.
        clash[..2].iter().for_each(|&side| self.watching[side].push(self.clashes.len()));
        self.clashes.push(clash);
        Reason::Clash(self.clashes.len() - 1)
    }

    /// The groups behind a contradiction, which cannot all be met given what held at `since`.
    pub(super) fn groups_behind(&self, contradiction: Reason, since: Mark) -> Vec<usize> {
        let (mut groups, mut is_seen) = (Vec::new(), vec![false; self.taken.len()]);
        let mut open = vec![(self.taken.len(), contradiction)];
        while let Some((time, reason)) = open.pop() {
            let mut visit = |side: Side| {
                if let Some(place) = self.place[side]
                    && (since.taken..time).contains(&place)
                    && !std::mem::replace(&mut is_seen[place], true)
                {
                    open.push((place, self.taken[place].1));
                }
            };
            match reason {
                Reason::Choice => {}
                Reason::Clash(clash) => self.clashes[clash].iter().copied().for_each(visit),
                Reason::Group(group) => {
                    groups.push(group);
                    for side in self.excluded_by[self.cones.groups[group].clone()].iter().flatten()
                    {
                        visit(*side);
                    }
                }
            }
        }
        groups
    }

    fn take(&mut self, side: Side, reason: Reason) {
        self.place[side] = Some(self.taken.len());
        self.taken.push((side, reason));
        for &cone in &self.cones.within[side ^ 1] {
            if self.excluded_by[cone].is_none() {
                self.excluded_by[cone] = Some(side);
                self.left[self.cones.group_of[cone]] -= 1;
            }
        }
    }

    fn take_common_sides(&mut self, group: usize) -> Result<(), Reason> {
        let first = self.cones_left(group).next().ok_or(Reason::Group(group))?;
        for side in first {
            if !self.has(*side) && self.cones_left(group).skip(1).all(|other| other.contains(side))
            {
                self.take(*side, Reason::Group(group));
            }
        }
        Ok(())
    }

    fn follow(&mut self) -> Result<(), Reason> {
        while let Some(&(side, _)) = self.taken.get(self.followed) {
            self.followed += 1;
            self.avoid_clashes(side)?;
            for &cone in &self.cones.within[side ^ 1] {
                let group = self.cones.group_of[cone];
                if self.is_required[group] && self.excluded_by[cone] == Some(side) {
                    self.take_common_sides(group)?;
                }
            }
        }
        Ok(())
    }

    /// Where only one side of a clash is missing, takes its opposite.
    fn avoid_clashes(&mut self, side: Side) -> Result<(), Reason> {
        let mut at = 0;
        while let Some(&index) = self.watching[side].get(at) {
            let clash = &mut self.clashes[index];
            if clash[0] == side {
                clash.swap(0, 1);
            }
            let other = clash[0];
            if self.place[other ^ 1].is_none() {
                if let Some(free) = (2..clash.len()).find(|&own| self.place[clash[own]].is_none()) {
                    clash.swap(1, free);
                    self.watching[clash[1]].push(index);
                    self.watching[side].swap_remove(at);
                    continue;
                }
                if self.has(other) {
                    return Err(Reason::Clash(index));
                }
                self.take(other ^ 1, Reason::Clash(index));
            }
            at += 1;
        }
        Ok(())
    }
}
