//! From a table to a network. Intervals get their names last, when all other names are known.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::listed;
use super::quantity::Quantity;
use super::rule::Rule;
use super::sentinels;
use super::syntax::weight::{Weight, parse_interval};
use super::table::{Cells, Layout, Row, Table, Tally};
use crate::algebra::least;
use crate::error::excerpt;
use crate::graph::Digraph;
use crate::hint::{Hint, message};
use crate::linear::{Affine, Budget, Context, Point, Variable};
use crate::number::{Field, Rational, bytes};
use crate::parametric::{Interval, Network, Polynomial};
use crate::{Error, Result};

/// The weights of the rows that are arcs, each with the place of its row.
#[derive(Default)]
pub(super) struct Weights {
    pub(super) arcs: Vec<(usize, Weight)>,
    /// Those made from a zero on the diagonal of a matrix. Such a loop matters only if it can be
    /// negative.
    zero_loops: Vec<(usize, Weight)>,
}

impl Table<'_> {
    /// The network, without what was noticed on the way.
    pub(super) fn into_network(mut self) -> Result<Network> {
        let mut context = self.context();
        self.weighted(&mut context)
    }

    /// The context in which to read the cells. It takes over the budget.
    pub(super) fn context(&mut self) -> Context {
        let unused = Budget::new(0, self.source.control);
        let mut context = Context::new(std::mem::replace(&mut self.budget, unused));
        context.vocabulary.convention = self.recipe.convention;
        for variable in self.declared_variables() {
            context.vocabulary.declare(variable);
        }
        context
    }

    /// Takes the nodes out of the table, and adds to its warnings.
    pub(super) fn weighted(&mut self, context: &mut Context) -> Result<Network> {
        let recipe = self.recipe;
        let Weights { arcs, zero_loops } = self.weights(recipe.weight.as_deref(), context)?;

        // Find the names that are taken, and give the user's ranges to their variables.
        let mut intervals = self.declared(context)?;
        let mut taken: BTreeSet<Variable> = intervals.keys().cloned().collect();
        for (_, weight) in self.source.watched(arcs.iter().chain(&zero_loops)) {
            if let Weight::Terms(terms) = weight {
                taken.extend(terms.iter().flat_map(Affine::variables).cloned());
            }
        }
        let mut unused = BTreeSet::new();
        for (variable, range) in &recipe.ranges {
            if taken.contains(variable) {
                intervals.insert(variable.clone(), range.clone());
            } else {
                unused.insert(variable);
            }
        }

        // An interval of one point fixes its variable.
        let mut network = std::mem::take(&mut self.nodes);
        let convention = recipe.convention;
        network.set_convention(convention);
        let mut fixed = Point::default();
        for (variable, interval) in intervals {
            context.budget.spend(0)?;
            match interval.single() {
                Some(value) => _ = fixed.insert(variable, value.clone()),
                None => network.set_interval(variable, interval)?,
            }
        }

        // Add an arc for each term and way. An interval on an arc gets the next free name.
        let mut fresh = (1..).map(Variable::numbered).filter(|variable| !taken.contains(variable));
        let is_negative = |least: Option<&Rational>| least.is_none_or(|least| least.sign().is_lt());
        let can_gain = |interval: &Interval| {
            let best = convention.choose(interval.lower(), interval.upper());
            is_negative(best.map(|best| convention.mirror_number(best.clone())).as_ref())
        };
        for (weights, is_zero_loop) in [(arcs, false), (zero_loops, true)] {
            for (place, weight) in weights {
                let row = &self.rows[place];
                context.budget.spend(0)?;
                let terms = match weight {
                    Weight::Terms(terms) => {
                        let terms = terms.into_iter().map(|term| convention.mirror(term)).collect();
                        substituted(terms, &fixed, &mut context.budget)
                            .map_err(|error| error.at_line(row.line))?
                    }
                    Weight::Fresh(interval) if is_zero_loop && !can_gain(&interval) => continue,
                    Weight::Fresh(interval) => {
                        let variable = fresh.next().expect("names never run out");
                        unused.remove(&variable);
                        let interval = recipe.ranges.get(&variable).cloned().unwrap_or(interval);
                        vec![convention.mirror(network.named_weight(variable, interval))]
                    }
                };
                for term in terms {
                    if is_zero_loop && !is_negative(network.parameters().minimum(&term).as_ref()) {
                        continue;
                    }
                    let ways = row.ways(recipe.is_undirected);
                    let copies = std::iter::repeat_n(term, ways.len());
                    for ([from, to], term) in ways.zip(copies) {
                        network.connect(from, to, term);
                    }
                }
            }
        }

        // Every range must have found its variable.
        match unused.first() {
            Some(name) if self.names().iter().any(|column| column == name.name()) => {
                Err(Error::invalid(message![
                    format!("`{name}` is a column, so it can have no "),
                    Hint::Range,
                    "; give the variable another name",
                ]))
            }
            Some(name) => Err(Error::invalid(message![
                format!("there is no variable `{name}` for "),
                Hint::Range
            ])),
            None => Ok(network),
        }
    }

    /// The graph in which each arc has a number for each of these expressions.
    pub(super) fn costs(
        &mut self,
        costs: &[&str],
        context: &mut Context,
    ) -> Result<Digraph<Vec<Rational>>> {
        let mut vectors = vec![Vec::new(); self.rows.len()];
        let skipped_before = self.skipped;
        let mut most_skipped = skipped_before;
        for &cost in costs {
            self.skipped = skipped_before;
            for (place, weight) in self.weights(Some(cost), context)?.arcs {
                context.budget.spend(0)?;
                match weight {
                    Weight::Terms(terms) if terms.iter().all(Affine::is_constant) => {
                        vectors[place]
                            .extend(least(terms.iter().map(|term| term.constant_term().clone())));
                    }
                    _ => {
                        let cause =
                            format!("the cost `{}` is no number; {}", excerpt(cost), listed(self));
                        return Err(Error::invalid(cause).at_line(self.rows[place].line));
                    }
                }
            }
            if self.skipped.count > most_skipped.count {
                most_skipped = self.skipped;
            }
        }
        self.skipped = most_skipped;
        let mut graph = self.nodes.graph().map(|_| Vec::new());
        for (row, vector) in self.watched_rows().zip(vectors) {
            if vector.len() == costs.len() {
                for [from, to] in row.ways(self.recipe.is_undirected) {
                    graph.connect(from, to, vector.clone());
                }
            }
        }
        Ok(graph)
    }

    /// Weighs each row by the expression, or else in the usual way, and warns of doubtful cells.
    pub(super) fn weights(
        &mut self,
        expression: Option<&str>,
        context: &mut Context,
    ) -> Result<Weights> {
        let recipe = self.recipe;
        let rule = Rule::new(self, expression)?;
        let is_dense = self.layout == Layout::DenseMatrix;
        let minds_zeros = is_dense || (self.layout == Layout::SparseMatrix && recipe.skips_zeros());
        // The entry of a matrix says whether there is an arc, whatever it is to weigh.
        let entries = (minds_zeros && expression.is_some()).then(|| Rule::of_column(self, 0));
        let entries = entries.as_ref();
        let mut weights = Weights::default();
        let mut skipped = self.skipped;
        let mut first_zero = None;
        let mut lacks_values = skipped.count > 0;
        for (place, row) in self.rows.iter().enumerate() {
            context.vocabulary.line = Some(row.line);
            let is_loop = row.ends[0] == row.ends[1];
            let lacks_value =
                recipe.missing.is_some() && entries.unwrap_or(&rule).lacks_value(row, context);
            lacks_values |= lacks_value;
            if lacks_value && is_dense && is_loop {
                continue;
            }
            if recipe.skips_missing() && (lacks_value || rule.lacks_value(row, context)) {
                skipped.add(row.line);
                continue;
            }
            let mut weigh =
                |rule: &Rule| rule.weight(row, context).map_err(|error| error.at_line(row.line));
            let entry = weigh(entries.unwrap_or(&rule))?;
            if minds_zeros && !lacks_value && is_zero(&entry) {
                if recipe.skips_zeros() {
                    continue;
                }
                if is_loop && !recipe.keeps_diagonal {
                    match weigh(&rule) {
                        Ok(weight) => weights.zero_loops.push((place, weight)),
                        // A weight such as `1/weight` has no value there, and needs none.
                        Err(error) if matches!(error.root(), Error::Invalid(_)) => {}
                        Err(error) => return Err(error),
                    }
                    continue;
                }
                if !is_loop {
                    first_zero.get_or_insert(row.line);
                }
            }
            weights.arcs.push((place, if entries.is_some() { weigh(&rule)? } else { entry }));
        }
        context.vocabulary.line = None;

        let Rule { columns, variables, rounded, .. } = rule;
        self.skipped = skipped;
        self.lacks_values |= lacks_values;
        if let Some(line) = first_zero {
            let doubt = format!(
                "zeros off the diagonal are read as arcs of weight 0; if they mean no arc, write `{}` or \
                 pass ",
                recipe.convention.no_path()
            );
            self.warn(line, message![doubt, Hint::WithoutZeros]);
        }
        if let Tally { first_line: Some(line), count } = rounded.into_inner() {
            let doubt = format!(
                "an upper bound lies below the lower one by a rounding error, here and in {} \
                 more lines; such an arc weighs its lower bound",
                count - 1
            );
            self.warn(line, doubt);
        }
        self.doubt_cells(if is_dense { &[0] } else { &columns }, context);
        self.doubt_variables(&variables.into_inner(), &columns, context);
        Ok(weights)
    }

    /// Warns of cells that seem to follow another program's convention.
    fn doubt_cells(&mut self, columns: &[usize], context: &Context) {
        let is_tropical =
            |row: &&Row| columns.iter().any(|&column| looks_tropical(self.cell(row, column)));
        if !self.recipe.is_tropical && self.kind != Cells::Numbers && context.has_expressions {
            let line = self.watched_rows().find(is_tropical).map(|row| row.line);
            if let Some(line) = line {
                let doubt = "`+` and `*` are read as the ordinary sum and product; if they mean ⊕ \
                     and ⊙, pass ";
                self.warn(line, message![doubt, Hint::Tropical]);
            }
        }
        if self.recipe.quantity.is_none_or(Quantity::is_absent_at_infinity) {
            for (line, doubt) in sentinels::find(self, columns) {
                self.warn(line, doubt);
            }
        }
    }

    /// Warns of the `variables` of the user's expression that may be meant as columns, and of
    /// words among the numbers of a spreadsheet or a matrix.
    fn doubt_variables(
        &mut self,
        variables: &BTreeSet<String>,
        columns: &[usize],
        context: &Context,
    ) {
        let names = self.names();
        let is_stray =
            |name| context.vocabulary.is_variable(name) && !context.vocabulary.is_declared(name);
        for name in variables.iter().filter(|name| is_stray(name)) {
            let hint = match names.iter().find(|column| is_close(name, column)) {
                Some(column) => format!("did you mean `{}`?", excerpt(column)),
                None if columns.is_empty() => listed(self),
                None => continue,
            };
            self.warnings.push(format!("`{name}` is no column, and is read as a variable; {hint}"));
        }
        if self.kind == Cells::Spreadsheet || self.layout == Layout::DenseMatrix {
            self.warnings.extend(context.vocabulary.words_among_numbers(variables));
        }
    }

    /// The intervals that the file gives to variables.
    pub(super) fn declared(&self, context: &mut Context) -> Result<BTreeMap<Variable, Interval>> {
        let mut intervals = BTreeMap::<_, Interval>::new();
        let notation = self.notation.unwrap_or_default();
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
pub(super) fn substituted(
    terms: Vec<Affine>,
    fixed: &Point,
    budget: &mut Budget,
) -> Result<Vec<Affine>> {
    if terms.len() <= 1 && fixed.iter().len() == 0 {
        return Ok(terms);
    }
    let substitute = |term: Affine| {
        budget
            .spend(term.variables().filter_map(|variable| fixed.get(variable)).map(bytes).sum())?;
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
                .is_some_and(|number| number.parse::<i64>().is_ok())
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
