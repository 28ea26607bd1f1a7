//! The classes in components that choose independently, each with a dense polytrope of its own.
//!
//! Two potentials are connected if a class or a fixed difference has both. Potential 0 is held at
//! zero, so it joins nothing, and each component has a copy of it. A component's polytrope is the
//! shadow in the potentials of its classes: the others only pass bounds along. See
//! `docs/algorithms.md`, "Many variables are first taken apart".

use super::choice_classes::{ChoiceClass, ChoiceClasses};
use crate::number::Scalar;
use crate::polyhedra::{Difference, Polytrope};
use crate::{Control, Result};

/// Classes whose choices may depend on each other, with their potentials numbered from 0 again.
pub(super) struct Component<T> {
    pub(super) classes: Vec<ChoiceClass<T>>,
    /// What holds whatever is chosen.
    pub(super) polytrope: Polytrope<T>,
    /// The anchor of each potential.
    pub(super) anchors: Vec<u32>,
}

/// A [`Component`] before the Kleene star of its differences is taken.
struct UnclosedComponent<T> {
    classes: Vec<ChoiceClass<T>>,
    fixed: Vec<Difference<T>>,
    /// The anchors of the first potentials, which are those of the classes.
    anchors: Vec<u32>,
    /// The number of all its potentials.
    size: usize,
}

impl<T: Scalar> UnclosedComponent<T> {
    /// With potential 0 alone.
    fn new() -> Self {
        Self { classes: Vec::new(), fixed: Vec::new(), anchors: vec![0], size: 1 }
    }

    fn close(self, control: &Control) -> Result<Component<T>> {
        let shadow = Polytrope::shadow(self.anchors.len(), self.size, &self.fixed, control)?;
        let polytrope = shadow.expect("all potentials can be zero");
        Ok(Component { classes: self.classes, polytrope, anchors: self.anchors })
    }
}

/// The connected components, in the order of their first potentials.
pub(super) fn components<T: Scalar>(
    choices: ChoiceClasses<T>,
    control: &Control,
) -> Result<Vec<Component<T>>> {
    let (component_of, count) = label_components(&choices);
    let mut components: Vec<_> = (0..count).map(|_| UnclosedComponent::new()).collect();

    // Number the potentials within their components, with those of the classes first.
    let size = choices.anchors.len();
    let mut is_in_class = vec![false; size];
    for potential in choices.classes.iter().flat_map(ChoiceClass::potentials) {
        is_in_class[potential] = true;
    }
    let in_classes = (1..size).filter(|&potential| is_in_class[potential]);
    let others = (1..size).filter(|&potential| !is_in_class[potential]);
    let mut numbers = vec![0; size];
    for potential in in_classes.chain(others) {
        let component = &mut components[component_of[potential]];
        numbers[potential] = component.size;
        component.size += 1;
        if is_in_class[potential] {
            component.anchors.push(choices.anchors[potential]);
        }
    }

    // Hand out the differences and the classes. The greatest potential of each is not 0.
    for Difference { from, to, bound } in choices.fixed {
        let row = Difference { from: numbers[from], to: numbers[to], bound };
        components[component_of[from.max(to)]].fixed.push(row);
    }
    for mut class in choices.classes {
        let component = component_of[class.potentials().max().unwrap_or(0)];
        for alternative in &mut class.alternatives {
            alternative.potential = numbers[alternative.potential];
        }
        for potential in &mut class.dependents {
            *potential = numbers[*potential];
        }
        components[component].classes.push(class);
    }
    components.into_iter().map(|component| component.close(control)).collect()
}

/// The component of each potential but 0, and the number of components, by union–find.
fn label_components<T: Scalar>(choices: &ChoiceClasses<T>) -> (Vec<usize>, usize) {
    // Each potential points to an earlier one of its component, or else to itself.
    let mut earlier: Vec<usize> = (0..choices.anchors.len()).collect();
    for row in &choices.fixed {
        join(&mut earlier, row.from, row.to);
    }
    for class in &choices.classes {
        let last = class.potentials().max().unwrap_or(0);
        for potential in class.potentials() {
            join(&mut earlier, potential, last);
        }
    }

    let mut component_of = vec![0; earlier.len()];
    let mut count = 0;
    for potential in 1..earlier.len() {
        if earlier[potential] == potential {
            component_of[potential] = count;
            count += 1;
        } else {
            component_of[potential] = component_of[earlier[potential]];
        }
    }
    (component_of, count)
}

/// Unites the components of two potentials, unless one of them is 0.
fn join(earlier: &mut [usize], a: usize, b: usize) {
    let a = first_of_component(earlier, a);
    let b = first_of_component(earlier, b);
    if a != 0 && b != 0 {
        earlier[a.max(b)] = a.min(b);
    }
}

/// Follows the pointers, and halves the path on the way.
fn first_of_component(earlier: &mut [usize], mut potential: usize) -> usize {
    while earlier[potential] != potential {
        earlier[potential] = earlier[earlier[potential]];
        potential = earlier[potential];
    }
    potential
}
