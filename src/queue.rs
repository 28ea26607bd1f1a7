//! A binary heap whose order is a function. It may be partial: then only the sequence suffers.
//!
//! The standard heap needs `Ord`, which a semiring does not have. Where there is one, use that heap.

/// No item `precedes` its parent, which is in place `(place - 1) / 2`.
pub(crate) struct Queue<T, F> {
    items: Vec<T>,
    precedes: F,
}

impl<T: Clone, F: Fn(&T, &T) -> bool> Queue<T, F> {
    pub(crate) fn new(precedes: F) -> Self {
        Self { items: Vec::new(), precedes }
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item.clone());
        self.lift(self.items.len() - 1, item);
    }

    pub(crate) fn peek(&self) -> Option<&T> {
        self.items.first()
    }

    /// The gap sinks to the bottom and the last item rises from there, which saves half the comparisons.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let last = self.items.pop()?;
        let Some(first) = self.items.first().cloned() else { return Some(last) };
        let mut gap = 0;
        while let Some([left, right]) = self.items.get(2 * gap + 1..).and_then(<[T]>::first_chunk) {
            let child = 2 * gap + 2 - usize::from((self.precedes)(left, right));
            self.fill(gap, child);
            gap = child;
        }
        if 2 * gap + 2 == self.items.len() {
            self.fill(gap, 2 * gap + 1);
            gap = 2 * gap + 1;
        }
        self.lift(gap, last);
        Some(first)
    }

    /// Copying is half a swap, unless the items own memory.
    #[inline(always)]
    fn fill(&mut self, gap: usize, from: usize) {
        if const { std::mem::needs_drop::<T>() } {
            self.items.swap(gap, from);
        } else {
            self.items[gap] = self.items[from].clone();
        }
    }

    #[inline]
    fn lift(&mut self, mut gap: usize, item: T) {
        while gap > 0 && (self.precedes)(&item, &self.items[(gap - 1) / 2]) {
            self.fill(gap, (gap - 1) / 2);
            gap = (gap - 1) / 2;
        }
        self.items[gap] = item;
    }
}
