//! A variation of a network: some of its arcs get their weights from a second network.

use std::collections::{HashMap, HashSet};

use super::Network;
use crate::graph::NodeId;
use crate::linear::{Affine, Variable};
use crate::number::Field;
use crate::parametric::{Interval, ParameterBox};
use crate::{Error, Result};

/// For a tail and a head, the weights of the new arcs between them.
type Replacements<'a, Q> = HashMap<(NodeId, NodeId), Vec<&'a Affine<Q>>>;

impl<Q: Field> Network<Q> {
    /// The network in which the arcs of `changes` take the place of all arcs between the same
    /// nodes. A name `xK` that this network has never passes to another arc.
    ///
    /// # Errors
    ///
    /// If `changes` names a pair of nodes that no arc joins here, or gives a variable that stays
    /// in use another interval.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let roads: Network = "s a 2 \n a t 3".parse()?;
    /// let works: Network = "a t [3, 9]".parse()?;
    /// assert_eq!(roads.varied(&works)?, "s a 2 \n a t [3, 9]".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn varied(&self, changes: &Self) -> Result<Self> {
        let changes = &changes.clone().with_convention(self.convention);
        let mut replacements = self.replacements(changes)?;

        // The box has the variables of the arcs that stay, and those of the changes.
        let mut varied = self.nodes_only(|_| true);
        let arcs = self.graph.arcs();
        let staying =
            arcs.iter().filter(|arc| !replacements.contains_key(&(arc.tail(), arc.head())));
        varied.parameters = self.parameters_of(staying);
        let new_names = varied.adopt_variables(&changes.parameters, &self.parameters)?;

        // The new arcs between two nodes stand where the first of the old ones stood.
        for arc in arcs {
            let (tail, head) = (arc.tail(), arc.head());
            if let Some(weights) = replacements.get_mut(&(tail, head)) {
                for weight in weights.drain(..) {
                    varied.graph.connect(tail, head, renamed(weight, &new_names));
                }
            } else {
                varied.graph.connect(tail, head, arc.weight().clone());
            }
        }
        Ok(varied)
    }

    /// The arcs of `changes`, by the nodes of this network that have the names of their ends.
    fn replacements<'a>(&self, changes: &'a Self) -> Result<Replacements<'a, Q>> {
        let joined: HashSet<_> =
            self.graph.arcs().iter().map(|arc| (arc.tail(), arc.head())).collect();
        let namesake = |node| self.graph.node_named(changes.graph.name(node));
        let mut replacements = Replacements::new();
        for arc in changes.graph.arcs() {
            let ends = namesake(arc.tail()).zip(namesake(arc.head()));
            let Some(ends) = ends.filter(|ends| joined.contains(ends)) else {
                let arc = changes.graph.describe(arc.id());
                return Err(Error::invalid(format!("the network has no arc {arc} to vary")));
            };
            replacements.entry(ends).or_default().push(arc.weight());
        }
        Ok(replacements)
    }

    /// Lists the `added` variables, and returns the new names of those that need one.
    ///
    /// Every network numbers its intervals from `x1`. So such a name that the `original` box has
    /// too is no shared variable, while any other name is.
    fn adopt_variables<'a>(
        &mut self,
        added: &'a ParameterBox<Q>,
        original: &ParameterBox<Q>,
    ) -> Result<HashMap<&'a Variable, Variable>> {
        let (clashing, free): (Vec<_>, Vec<_>) = added.iter().partition(|(variable, _)| {
            self.parameters.is_listed(variable)
                || (variable.is_numbered() && original.is_listed(variable))
        });
        for (variable, interval) in free {
            self.set_interval(variable.clone(), interval.clone())?;
        }
        let mut new_names = HashMap::new();
        for (variable, interval) in clashing {
            if variable.is_numbered() {
                new_names.insert(variable, self.fresh_variable(interval.clone(), original));
            } else if interval.key() != self.parameters.interval(variable).key()
                && *interval != Interval::default()
            {
                return Err(Error::invalid(format!(
                    "the two networks give `{variable}` different intervals"
                )));
            }
        }
        Ok(new_names)
    }
}

/// The same weight, with a new name for each variable that has one.
fn renamed<Q: Field>(weight: &Affine<Q>, new_names: &HashMap<&Variable, Variable>) -> Affine<Q> {
    let terms = weight.terms().iter().map(|(variable, slope)| {
        (new_names.get(variable).unwrap_or(variable).clone(), slope.clone())
    });
    Affine::new(weight.constant_term().clone(), terms)
}
