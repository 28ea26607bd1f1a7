//! From a table to a network. Intervals get their names last, when all other names are known.

use std::collections::{BTreeMap, BTreeSet};

use super::rule::{Rule, listed};
use super::syntax::weight::{Weight, parse_interval};
use super::table::{Cells, Table};
use crate::algebra::least;
use crate::error::excerpt;
use crate::graph::Digraph;
use crate::linear::{Affine, Budget, Context, Point, Variable};
use crate::number::{Field, Rational, bytes};
use crate::parametric::{Interval, Network, Polynomial};
use crate::{Control, Error, Result};

/// How the user wants the weights made.
#[derive(Debug, Clone, Default)]
pub(super) struct Recipe {
    pub(super) weight: Option<String>,
    pub(super) ranges: BTreeMap<Variable, Interval>,
    pub(super) is_undirected: bool,
    pub(super) is_tropical: bool,
    pub(super) drops_zeros: bool,
    /// Whether some columns were computed in floating point.
    pub(super) forgives_rounding: bool,
}

impl Table<'_> {
    /// The network with its usual weights.
    pub(super) fn into_network(mut self) -> Result<Network> {
        self.weighted(&Recipe::default())
    }

    /// Takes the nodes out of the table, and adds to its warnings.
    pub(super) fn weighted(&mut self, recipe: &Recipe) -> Result<Network> {
        let mut context =
            Context::new(std::mem::replace(&mut self.budget, Budget::new(0, &Control::new())));
        for variable in
            self.intervals.iter().map(|(_, variable, _)| variable).chain(recipe.ranges.keys())
        {
            context.vocabulary.declare(variable);
        }
        let weights = self.weights(recipe, &mut context)?;
        let mut intervals = self.declared(&mut context)?;
        let mut taken: BTreeSet<Variable> = intervals.keys().cloned().collect();
        for weight in &weights {
            if let Weight::Terms(terms) = weight {
                taken.extend(terms.iter().flat_map(Affine::variables).cloned());
            }
        }
        intervals.extend(
            recipe
                .ranges
                .iter()
                .filter(|(own, _)| taken.contains(own))
                .map(|(own, range)| (own.clone(), range.clone())),
        );

        let (mut network, mut fixed) = (std::mem::take(&mut self.nodes), Point::default());
        for (variable, interval) in intervals {
            match interval.single() {
                Some(value) => _ = fixed.insert(variable, value.clone()),
                None => network.set_interval(variable, interval)?,
            }
        }
        let mut fresh = (1..).map(Variable::numbered).filter(|variable| !taken.contains(variable));
        let mut unused: BTreeSet<_> =
            recipe.ranges.keys().filter(|own| !taken.contains(own)).collect();
        for (row, weight) in self.rows.iter().zip(weights) {
            let terms = match weight {
                Weight::Terms(terms) => substituted(terms, &fixed, &mut context.budget)
                    .map_err(|error| error.at_line(row.line))?,
                Weight::Fresh(interval) => {
                    let variable = fresh.next().expect("names never run out");
                    unused.remove(&variable);
                    let interval = recipe.ranges.get(&variable).cloned().unwrap_or(interval);
                    vec![network.named_weight(variable, interval)]
                }
            };
            context.budget.spend(0)?;
            for term in terms {
                let ways = row.ways(recipe.is_undirected);
                let copies = std::iter::repeat_n(term, ways.len());
                ways.zip(copies).for_each(|([from, to], term)| _ = network.connect(from, to, term));
            }
        }
        self.warnings.extend(context.vocabulary.warnings(&Control::new())?);
        match unused.first() {
            Some(name) if self.names().iter().any(|column| column == name.name()) => {
                Err(Error::invalid(format!(
                    "`{name}` is a column, so it can have no --range; give the variable another name"
                )))
            }
            Some(name) => Err(Error::invalid(format!("there is no variable `{name}` for --range"))),
            None => Ok(network),
        }
    }

    /// The graph in which each arc has a number for each of these expressions.
    pub(super) fn costs(
        &mut self,
        costs: &[&str],
        recipe: &Recipe,
    ) -> Result<Digraph<Vec<Rational>>> {
        let mut context =
            Context::new(std::mem::replace(&mut self.budget, Budget::new(0, &Control::new())));
        for variable in
            self.intervals.iter().map(|(_, variable, _)| variable).chain(recipe.ranges.keys())
        {
            context.vocabulary.declare(variable);
        }
        let mut vectors = vec![Some(Vec::new()); self.rows.len()];
        for &cost in costs {
            let weights = self
                .weights(&Recipe { weight: Some(cost.into()), ..recipe.clone() }, &mut context)?;
            for ((vector, weight), row) in vectors.iter_mut().zip(weights).zip(&self.rows) {
                match weight {
                    Weight::Terms(terms) if terms.iter().all(Affine::is_constant) => {
                        let number = least(terms.iter().map(|term| term.constant_term().clone()));
                        *vector = vector
                            .take()
                            .zip(number)
                            .map(|(vector, number)| [vector, vec![number]].concat());
                    }
                    _ => {
                        return Err(Error::invalid(format!(
                            "the cost `{}` is no number; {}",
                            excerpt(cost),
                            listed(self)
                        ))
                        .at_line(row.line));
                    }
                }
            }
        }
        let mut graph = self.nodes.graph().map(|_| Vec::new());
        for (row, vector) in self.rows.iter().zip(vectors) {
            vector.inspect(|vector| {
                row.ways(recipe.is_undirected)
                    .for_each(|[from, to]| _ = graph.connect(from, to, vector.clone()))
            });
        }
        Ok(graph)
    }

    fn weights(&mut self, recipe: &Recipe, context: &mut Context) -> Result<Vec<Weight>> {
        let mut rule = Rule::new(self, recipe.weight.as_deref(), recipe.is_tropical)?;
        rule.rounded = recipe.forgives_rounding.then(Default::default);
        let entry = (self.kind == Cells::Matrix)
            .then(|| Rule::new(self, None, recipe.is_tropical))
            .transpose()?;
        let (mut weights, mut first_zero) = (Vec::with_capacity(self.rows.len()), None);
        for row in &self.rows {
            context.vocabulary.line = Some(row.line);
            let mut weigh =
                |rule: &Rule| rule.weight(row, context).map_err(|error| error.at_line(row.line));
            let mut weight = weigh(&rule)?;
            let is_zero = match entry.as_ref().filter(|_| recipe.weight.is_some()) {
                Some(entry) => is_zero(&weigh(entry)?),
                None => entry.is_some() && is_zero(&weight),
            };
            if is_zero && (recipe.drops_zeros || row.ends[0] == row.ends[1]) {
                weight = Weight::Terms(Vec::new());
            } else if is_zero {
                first_zero.get_or_insert(row.line);
            }
            weights.push(weight);
        }
        let (columns, variables, rounded) = (
            rule.columns(),
            rule.variables.take(),
            rule.rounded.map(|lines| lines.take()).unwrap_or_default(),
        );
        if let Some(line) = first_zero {
            self.warn(
                line,
                "zeros off the diagonal are read as arcs of weight 0; if they mean no arc, \
                 write `inf` or pass --drop-zeros",
            );
        }
        if let Some(&line) = rounded.first() {
            self.warn(
                line,
                format!(
                    "an upper bound lies below the lower one by a rounding error, here and in {} \
                 more lines; such an arc weighs its lower bound",
                    rounded.len() - 1
                ),
            );
        }
        let tropical = self.rows.iter().find(|row| {
            !recipe.is_tropical
                && self.kind != Cells::Numbers
                && columns.iter().any(|&own| looks_tropical(self.cell(row, own)))
        });
        if let Some(line) = tropical.map(|row| row.line) {
            self.warn(
                line,
                "`+` and `*` are read as the ordinary sum and product; if they mean ⊕ and ⊙, \
                 pass --tropical",
            );
        }
        for name in variables.iter() {
            let is_ranged = recipe.ranges.keys().any(|own| own.name() == name);
            let hint = match self.names().into_iter().find(|column| is_close(name, column)) {
                Some(column) => format!("did you mean `{}`?", excerpt(&column)),
                None if columns.is_empty() && !is_ranged => listed(self),
                None => continue,
            };
            self.warnings.push(format!("`{name}` is no column, and is read as a variable; {hint}"));
        }
        Ok(weights)
    }

    fn declared(&self, context: &mut Context) -> Result<BTreeMap<Variable, Interval>> {
        let (mut intervals, notation) =
            (BTreeMap::<_, Interval>::new(), self.notation.unwrap_or_default());
        for (line, variable, text) in &self.intervals {
            let mut declare = || {
                let empty = || Error::invalid("a variable cannot have the interval [inf, inf]");
                let interval = parse_interval(text, notation, context)?.ok_or_else(empty)?;
                Weight::interval(Some(interval.clone()), &mut context.budget)?;
                match intervals.insert(variable.clone(), interval.clone()) {
                    Some(earlier) if earlier.key() != interval.key() => Err(Error::invalid(
                        format!("`{variable}` already has the interval {earlier:#}"),
                    )),
                    _ => Ok(()),
                }
            };
            declare().map_err(|error| error.at_line(*line))?;
        }
        Ok(intervals)
    }
}

/// The terms of the polynomial, with the fixed variables' values in place.
fn substituted(terms: Vec<Affine>, fixed: &Point, budget: &mut Budget) -> Result<Vec<Affine>> {
    if terms.len() <= 1 && fixed.iter().len() == 0 {
        return Ok(terms);
    }
    let substitute = |term: Affine| {
        budget.spend(term.variables().filter_map(|own| fixed.get(own)).map(bytes).sum())?;
        budget.checked(term.substitute(fixed))
    };
    Ok(terms.into_iter().map(substitute).collect::<Result<Polynomial>>()?.terms().to_vec())
}

fn is_zero(weight: &Weight) -> bool {
    let Weight::Terms(terms) = weight else { return false };
    matches!(&terms[..], [only] if only.is_constant() && only.constant_term().sign().is_eq())
}

/// Sage writes `0*x`, and OSCAR `(1)*x`; nobody else does.
fn looks_tropical(cell: &str) -> bool {
    let is_coefficient = |factor: &str| {
        factor == "0"
            || super::syntax::cells::inside(factor, '(', ')')
                .is_some_and(|own| own.parse::<i64>().is_ok())
    };
    cell.contains('*')
        && !cell.contains(['⊕', '⊙'])
        && cell
            .split(" + ")
            .any(|term| term.split_once('*').is_some_and(|(first, _)| is_coefficient(first)))
}

fn is_close(variable: &str, column: &str) -> bool {
    let [variable, column] = [variable, column].map(|name| name.to_lowercase().replace('_', ""));
    let shorter = variable.len().min(column.len());
    variable == column
        || (shorter >= 4 && (column.contains(&variable) || variable.contains(&column)))
        || (shorter >= 2
            && column.len() <= 64
            && strsim::osa_distance(&variable, &column) <= 1 + shorter / 6)
}
