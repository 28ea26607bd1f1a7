//! The facets of a region in few variables: clip the domain by the slacks.

use super::slacks::Slacks;
use super::walk::{Geometry, Walls};
use crate::Result;
use crate::number::Integer;
use crate::polyhedra::{Cone, Cut, Outline};

pub(super) struct Clipping<T: Integer, const N: usize> {
    domain: Cone<T, N>,
    region: Cone<T, N>,
    /// The place of each plane that came after those of the domain.
    places: Vec<u32>,
    is_facet: Vec<bool>,
    is_tried: Vec<bool>,
}

impl<T: Integer, const N: usize> Clipping<T, N> {
    pub(super) fn new(sides: &[Vec<T>]) -> Self {
        let mut domain = Cone::orthant();
        sides.iter().filter_map(|side| side.first_chunk()).for_each(|side| _ = domain.clip(side));
        Self {
            region: domain.clone(),
            domain,
            places: Vec::new(),
            is_facet: Vec::new(),
            is_tried: Vec::new(),
        }
    }

    /// Returns whether an interior is left.
    fn clip(
        &mut self,
        slacks: &mut Slacks<T>,
        likely: &[u32],
        ties: &mut Vec<u32>,
    ) -> Result<bool> {
        self.region.reset_to(&self.domain);
        self.places.clear();
        self.is_tried.resize(slacks.place_count(), false);
        slacks.pace.advance(1 + slacks.loose.len() / 16)?;
        let (rows, mut has_interior) = (slacks.rows().as_chunks::<N>().0, true);
        let mut clip = |region: &mut Cone<T, N>, place: u32| {
            let row = &rows[place as usize];
            let cut = if row.iter().all(T::is_zero) { Cut::Misses } else { region.clip(row) };
            has_interior &= cut != Cut::Flattens;
            match cut {
                Cut::Misses => {}
                Cut::Touches => ties.push(place),
                Cut::Clips | Cut::Flattens => self.places.push(place),
            }
            cut == Cut::Clips
        };
        for &place in likely {
            if !std::mem::replace(&mut self.is_tried[place as usize], true) {
                clip(&mut self.region, place);
            }
        }
        // Most arcs are far from tight on a box around the region.
        let mut bounds = self.region.bounds();
        for &place in &slacks.loose {
            if !bounds.misses(&rows[place as usize])
                && !self.is_tried[place as usize]
                && clip(&mut self.region, place)
            {
                bounds = self.region.bounds();
            }
        }
        likely.iter().for_each(|&place| self.is_tried[place as usize] = false);
        self.region.mark_facets(&mut self.is_facet);
        Ok(has_interior)
    }

    pub(super) fn outline(&mut self, slacks: &mut Slacks<T>) -> Result<Option<Outline>> {
        Ok(self.clip(slacks, &[], &mut Vec::new())?.then(|| self.region.outline()))
    }
}

impl<T: Integer, const N: usize> Geometry<T> for Clipping<T, N> {
    fn find_walls(
        &mut self,
        slacks: &mut Slacks<T>,
        likely: &[u32],
        walls: &mut Walls,
    ) -> Result<()> {
        walls.ties.clear();
        self.clip(slacks, likely, &mut walls.ties)?;
        let marks = &self.is_facet[self.is_facet.len() - self.places.len()..];
        walls.facets.clear();
        walls.facets.extend(
            self.places
                .iter()
                .zip(marks)
                .filter(|(_, is_facet)| **is_facet)
                .map(|(place, _)| place),
        );
        Ok(())
    }
}
