//! The sites in groups that choose independently, each with a dense polytrope of its own.
//!
//! Two potentials are in one group if a site or a fixed difference has both. Potential 0 is held at
//! zero, so it joins nothing, and each group has a copy of it. A group's polytrope is the shadow in
//! the potentials of its sites: the others only pass bounds along.

use super::sites::{Site, Sites};
use crate::number::Scalar;
use crate::polyhedra::{Difference, Polytrope};
use crate::{Control, Result};

/// Sites whose choices may depend on each other. Their potentials are numbered within the group.
pub(super) struct Group<T> {
    pub(super) sites: Vec<Site<T>>,
    /// What holds whatever is chosen.
    pub(super) polytrope: Polytrope<T>,
    /// The anchor of each potential.
    pub(super) anchors: Vec<u32>,
}

/// A group before its polytrope is closed.
struct Draft<T> {
    sites: Vec<Site<T>>,
    fixed: Vec<Difference<T>>,
    /// Those of the sites' potentials.
    anchors: Vec<u32>,
    /// The number of all its potentials.
    size: usize,
}

pub(super) fn groups<T: Scalar>(all: Sites<T>, control: &Control) -> Result<Vec<Group<T>>> {
    let (group_of, count) = components(&all);
    let blank = || Draft { sites: Vec::new(), fixed: Vec::new(), anchors: vec![0], size: 1 };
    let mut drafts: Vec<Draft<T>> = std::iter::repeat_with(blank).take(count).collect();

    let mut is_on_site = vec![false; all.anchors.len()];
    for potential in all.sites.iter().flat_map(Site::potentials) {
        is_on_site[potential] = true;
    }
    let mut numbers = vec![0; all.anchors.len()];
    for are_on_sites in [true, false] {
        for potential in
            (1..numbers.len()).filter(|&potential| is_on_site[potential] == are_on_sites)
        {
            let draft = &mut drafts[group_of[potential]];
            numbers[potential] = draft.size;
            draft.size += 1;
            if are_on_sites {
                draft.anchors.push(all.anchors[potential]);
            }
        }
    }

    for Difference { from, to, bound } in all.fixed {
        let row = Difference { from: numbers[from], to: numbers[to], bound };
        drafts[group_of[from.max(to)]].fixed.push(row);
    }
    for mut site in all.sites {
        let group = group_of[site.potentials().max().unwrap_or(0)];
        for (potential, _) in &mut site.offers {
            *potential = numbers[*potential];
        }
        for potential in &mut site.dependents {
            *potential = numbers[*potential];
        }
        drafts[group].sites.push(site);
    }
    let close = |Draft { sites, fixed, anchors, size }| {
        let shadow = Polytrope::shadow(anchors.len(), size, &fixed, control)?;
        Ok(Group { sites, polytrope: shadow.expect("all potentials can be zero"), anchors })
    };
    drafts.into_iter().map(close).collect()
}

/// The group of each potential but 0, and the number of groups, by union–find.
fn components<T: Scalar>(all: &Sites<T>) -> (Vec<usize>, usize) {
    // Each potential points to an earlier one of its group, or else to itself.
    let mut earlier: Vec<usize> = (0..all.anchors.len()).collect();
    let mut join = |ends: [usize; 2]| {
        let [a, b] = ends.map(|mut potential| {
            while earlier[potential] != potential {
                earlier[potential] = earlier[earlier[potential]];
                potential = earlier[potential];
            }
            potential
        });
        if a != 0 && b != 0 {
            earlier[a.max(b)] = a.min(b);
        }
    };
    for row in &all.fixed {
        join([row.from, row.to]);
    }
    for site in &all.sites {
        let last = site.potentials().max().unwrap_or(0);
        for potential in site.potentials() {
            join([potential, last]);
        }
    }
    let (mut group_of, mut count) = (vec![0; earlier.len()], 0);
    for potential in 1..earlier.len() {
        if earlier[potential] == potential {
            group_of[potential] = count;
            count += 1;
        } else {
            group_of[potential] = group_of[earlier[potential]];
        }
    }
    (group_of, count)
}
