//! Formal sums along paths.

use std::sync::Arc;

/// A list of summands in no order, with repeats. A path shares it with the path that it extends, so
/// the distances of a tree take O(n) memory, and comparing two costs only what they do not share.
pub(crate) struct SharedSum<T> {
    first: Option<Arc<Entry<T>>>,
    length: usize,
}

/// One summand, and those before it.
struct Entry<T> {
    summand: T,
    rest: SharedSum<T>,
}

impl<T: Clone> SharedSum<T> {
    /// This sum with one more summand, in constant time.
    pub(crate) fn and(self, summand: T) -> Self {
        Self { length: self.length + 1, first: Some(Arc::new(Entry { summand, rest: self })) }
    }

    /// Shares the longer list, and copies the shorter.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.length < other.length { (self, other) } else { (other, self) };
        short.summands().cloned().fold(long.clone(), Self::and)
    }

    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// The latest summand, and those before it.
    pub(crate) fn split(&self) -> Option<(&T, &Self)> {
        self.first.as_deref().map(|entry| (&entry.summand, &entry.rest))
    }

    /// Whether the two are one list in memory.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.first.as_ref().map(Arc::as_ptr) == other.first.as_ref().map(Arc::as_ptr)
    }

    pub(crate) fn summands(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.split(), |(_, rest)| rest.split()).map(|(summand, _)| summand)
    }

    /// The summands of each, without those that the two share in memory.
    pub(crate) fn unshared<'a>(&'a self, other: &'a Self) -> [Vec<&'a T>; 2] {
        let mut rests = [self, other];
        let mut unshared = [Vec::new(), Vec::new()];
        while !rests[0].is(rests[1]) {
            let longer = usize::from(rests[0].length < rests[1].length);
            let Some((summand, rest)) = rests[longer].split() else { break };
            unshared[longer].push(summand);
            rests[longer] = rest;
        }
        unshared
    }
}

impl<T> Default for SharedSum<T> {
    fn default() -> Self {
        Self { first: None, length: 0 }
    }
}

impl<T> Clone for SharedSum<T> {
    fn clone(&self) -> Self {
        Self { first: self.first.clone(), length: self.length }
    }
}

/// The derived drop would recurse once for each arc of a path.
impl<T> Drop for SharedSum<T> {
    fn drop(&mut self) {
        while let Some(mut entry) = self.first.take().and_then(Arc::into_inner) {
            self.first = entry.rest.first.take();
        }
    }
}
