//! Stable sorting that is compiled once.
//!
//! The standard sorts are compiled anew for each type and each closure, which would be a sixth of
//! this crate's code. These sort places, through one dynamic call, and then move the items.

use std::cmp::Ordering;

/// Up to here, insertion is quicker.
const FEW: usize = 12;

fn ranking(length: usize, order: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..length).collect();
    places.sort_by(|&a, &b| order(a, b));
    places
}

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, order: impl FnMut(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut order: impl FnMut(&T, &T) -> Ordering) {
        if self.len() <= FEW {
            for mut place in 1..self.len() {
                while place > 0 && order(&self[place], &self[place - 1]).is_lt() {
                    self.swap(place, place - 1);
                    place -= 1;
                }
            }
            return;
        }
        let mut sources = ranking(self.len(), &mut |a, b| order(&self[a], &self[b]));
        for start in 0..self.len() {
            let mut place = start;
            while sources[place] != start {
                let source = std::mem::replace(&mut sources[place], place);
                self.swap(place, source);
                place = source;
            }
            sources[place] = place;
        }
    }
}

pub(crate) trait Arranged: Iterator + Sized {
    fn arranged_by(
        self,
        order: impl FnMut(&Self::Item, &Self::Item) -> Ordering,
    ) -> std::vec::IntoIter<Self::Item> {
        let mut items: Vec<Self::Item> = self.collect();
        items.arrange_by(order);
        items.into_iter()
    }

    fn arranged_by_key<K: Ord>(
        self,
        mut key: impl FnMut(&Self::Item) -> K,
    ) -> std::vec::IntoIter<Self::Item> {
        self.arranged_by(|a, b| key(a).cmp(&key(b)))
    }

    fn arranged(self) -> std::vec::IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        self.arranged_by(Ord::cmp)
    }
}

impl<I: Iterator> Arranged for I {}
