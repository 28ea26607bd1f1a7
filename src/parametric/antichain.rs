//! The labels that no other one beats on a box, whose intervals may lack either end.

use super::{Label, ParameterBox, VariableSet, Widths};
use crate::algebra::{MinPlus, Order, Semiring};
use crate::control::Pace;
use crate::number::{Field, Scalar};
use crate::{Control, Result};

/// How far each variable can move from its origin.
pub(super) struct Ranges<T, V> {
    up: Widths<T>,
    /// These can fall without end, and the others not at all.
    falling: V,
}

impl<T: Scalar, V: VariableSet> Ranges<T, V> {
    pub(super) fn new<Q: Field>(widths: &Widths<T>, parameters: &ParameterBox<Q>) -> Self {
        let (mut up, mut falling) = (widths.0.to_vec(), V::default());
        for (variable, (_, interval)) in parameters.iter().enumerate() {
            if interval.lower().is_none() {
                up[variable] = interval.upper().map(|_| T::neutral());
                falling = falling.combine(&V::single(variable), |a, b| a | b);
            }
        }
        Self { up: Widths(up.into()), falling }
    }

    fn at_most(&self, f: &Label<T, V>, g: &Label<T, V>) -> bool {
        let can_fall =
            |word| g.variables.word(word) & !f.variables.word(word) & self.falling.word(word) != 0;
        self.up.at_most(f, g) && !(0..self.falling.word_count()).any(can_fall)
    }

    /// By whichever method takes fewer steps.
    pub(super) fn minimal(
        &self,
        mut labels: Vec<Label<T, V>>,
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        let k = self.up.0.len();
        if k <= 24 && labels.len().pow(2) > 16 * (k << k) {
            return self.minimal_by_table(labels, control);
        }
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

    /// In O(k·2ᵏ): `rival[S]` becomes the least value of a label with another set than S, against
    /// that of S, at the corner where just the variables in S are low.
    fn minimal_by_table(
        &self,
        mut labels: Vec<Label<T, V>>,
        control: &Control,
    ) -> Result<Vec<Label<T, V>>> {
        let mut pace = Pace::new(control);
        let place = |label: &Label<T, V>| label.variables.word(0) as usize;
        let mut own = vec![MinPlus::Infinity; 1 << self.up.0.len()];
        for label in &labels {
            own[place(label)] = own[place(label)].oplus(&label.lowest.clone().into());
        }
        let mut rival = vec![MinPlus::<T>::Infinity; own.len()];
        for (bit, up) in self.up.0.iter().enumerate() {
            let up = up.clone().map_or(MinPlus::Infinity, MinPlus::Finite);
            let down = if self.falling.contains(bit) { MinPlus::Infinity } else { MinPlus::one() };
            for without in (0..own.len()).filter(|set| set >> bit & 1 == 0) {
                pace.advance(1)?;
                let with = without | 1 << bit;
                let [lacking, having] = [without, with].map(|set| own[set].oplus(&rival[set]));
                rival[with] = rival[with].oplus(&lacking.odot(&down));
                rival[without] = rival[without].oplus(&having.odot(&up));
            }
        }
        labels.retain(|label| MinPlus::Finite(label.lowest.clone()) < rival[place(label)]);
        Ok(labels)
    }
}
