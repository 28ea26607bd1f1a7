//! The labels that no other one beats on a box, whose intervals may lack either end.

use super::{Label, ParameterBox, VariableSet, Widths};
use crate::algebra::{MinPlus, Order, Semiring};
use crate::control::Pace;
use crate::number::{Field, Scalar};
use crate::{Control, Result};

/// The box as an order on labels. Unlike [`Widths`], it allows for missing lower ends.
pub(super) struct BoxOrder<T, V> {
    /// How far each variable can rise from its origin.
    rises: Widths<T>,
    /// These variables can fall without end, and the others not at all.
    falling: V,
}

impl<T: Scalar, V: VariableSet> BoxOrder<T, V> {
    pub(super) fn new<Q: Field>(widths: &Widths<T>, parameters: &ParameterBox<Q>) -> Self {
        let mut rises = widths.0.to_vec();
        let mut falling = V::default();
        for (variable, (_, interval)) in parameters.iter().enumerate() {
            if interval.lower().is_none() {
                // Its origin is the upper end, if there is one.
                rises[variable] = interval.upper().map(|_| T::neutral());
                falling = falling.combine(&V::single(variable), |a, b| a | b);
            }
        }
        Self { rises: Widths(rises.into()), falling }
    }

    fn variable_count(&self) -> usize {
        self.rises.0.len()
    }

    /// Whether `f ≤ g` on the box. A falling variable that only `g` has rules that out.
    fn at_most(&self, f: &Label<T, V>, g: &Label<T, V>) -> bool {
        let only_g_can_fall =
            |word| g.variables.word(word) & !f.variables.word(word) & self.falling.word(word) != 0;
        self.rises.at_most(f, g) && !(0..self.falling.word_count()).any(only_g_can_fall)
    }

    /// The minimal labels, by whichever method takes fewer steps.
    pub(super) fn minimal(
        &self,
        labels: Vec<Label<T, V>>,
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        let k = self.variable_count();
        if k <= 24 && labels.len().pow(2) > 16 * (k << k) {
            self.minimal_by_table(labels, control)
        } else {
            self.minimal_by_pairs(labels, control)
        }
    }

    /// Compares each label with those kept so far, in quadratic time.
    fn minimal_by_pairs(
        &self,
        mut labels: Vec<Label<T, V>>,
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        labels.sort_by(|a, b| a.lowest.cmp(&b.lowest));
        let mut kept: Vec<Label<T, V>> = Vec::new();
        for label in labels {
            if kept.len() > 64 {
                control.advance(1)?;
            }
            if !kept.iter().any(|other| self.at_most(other, &label)) {
                kept.retain(|other| !self.at_most(&label, other));
                kept.push(label);
            }
        }
        Ok(kept)
    }

    /// A dynamic program over all sets S of variables, in O(k·2ᵏ) steps.
    ///
    /// A label with the set S does best at the corner where just the variables in S are low. So it is
    /// minimal if it is less than `rival[S]`: the least value of a label with another set at that
    /// corner, less what the variables in S add there. Invariant: after the round for a variable,
    /// `rival[S]` covers the sets that agree with S in all later variables.
    fn minimal_by_table(
        &self,
        mut labels: Vec<Label<T, V>>,
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        let mut pace = Pace::new(control);
        let set_of = |label: &Label<T, V>| label.variables.word(0) as usize;
        let set_count = 1 << self.variable_count();
        // `least[S]` is the least number of a label with just the set S.
        let mut least = vec![MinPlus::Infinity; set_count];
        for label in &labels {
            least[set_of(label)] = least[set_of(label)].oplus(&label.lowest.clone().into());
        }
        let mut rival = vec![MinPlus::<T>::Infinity; set_count];
        for (variable, rise) in self.rises.0.iter().enumerate() {
            let rise = rise.clone().map_or(MinPlus::Infinity, MinPlus::Finite);
            let fall =
                if self.falling.contains(variable) { MinPlus::Infinity } else { MinPlus::one() };
            for without in (0..set_count).filter(|set| set >> variable & 1 == 0) {
                pace.advance(1)?;
                let with = without | 1 << variable;
                let lacking = least[without].oplus(&rival[without]);
                let having = least[with].oplus(&rival[with]);
                rival[with] = rival[with].oplus(&lacking.odot(&fall));
                rival[without] = rival[without].oplus(&having.odot(&rise));
            }
        }
        labels.retain(|label| MinPlus::Finite(label.lowest.clone()) < rival[set_of(label)]);
        Ok(labels)
    }
}
