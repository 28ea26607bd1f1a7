//! A binary heap whose order is a function. It may be partial: then only the sequence suffers.

pub(crate) struct Queue<T, F> {
    items: Vec<T>,
    precedes: F,
}

impl<T, F: Fn(&T, &T) -> bool> Queue<T, F> {
    pub(crate) fn new(precedes: F) -> Self {
        Self { items: Vec::new(), precedes }
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
        self.lift(self.items.len() - 1);
    }

    pub(crate) fn peek(&self) -> Option<&T> {
        self.items.first()
    }

    /// The last item sinks to the bottom and rises again, which saves half the comparisons.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let first = (!self.items.is_empty()).then(|| self.items.swap_remove(0))?;
        let mut place = 0;
        while let Some([left, right]) = self.items.get(2 * place + 1..).and_then(<[T]>::first_chunk)
        {
            let child = 2 * place + 2 - usize::from((self.precedes)(left, right));
            self.items.swap(place, child);
            place = child;
        }
        if 2 * place + 2 == self.items.len() {
            self.items.swap(place, 2 * place + 1);
            place = 2 * place + 1;
        }
        self.lift(place);
        Some(first)
    }

    #[inline]
    fn lift(&mut self, mut place: usize) {
        while place > 0 && (self.precedes)(&self.items[place], &self.items[(place - 1) / 2]) {
            self.items.swap(place, (place - 1) / 2);
            place = (place - 1) / 2;
        }
    }
}
