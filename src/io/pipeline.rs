//! The steps from bytes to a network: decode, detect the format, fill a table, weigh its rows.
//!
//! Each step may add warnings, and they are reported in that order.

use std::path::Path;

use super::detect::{Format, detect};
use super::encoding::decode_as;
use super::formats::{csv, dimacs, graphml, matrix, matrix_market, text, tntp};
use super::resemblance::resemblance;
use super::table::{Cells, Layout, Table, Tally};
use super::{Quantity, Reader, Reading, flow, idle, suspects, unnamed};
use crate::algebra::{Convention, MinPlus};
use crate::graph::{Digraph, NodeId};
use crate::hint::{Hint, message};
use crate::linear::Context;
use crate::lines::Source;
use crate::number::{Rational, parse_rational};
use crate::parametric::Network;
use crate::{Error, Result};

impl Reader {
    /// Decodes the bytes for `read`, whose outcome counts only if the work was not stopped.
    pub(super) fn with_text<T>(
        &self,
        bytes: &[u8],
        read: impl FnOnce(Source) -> Result<Reading<T>>,
    ) -> Result<Reading<T>> {
        self.control.advance(0)?;
        let (text, warning) = decode_as(bytes, self.encoding.as_deref())?;
        let source = Source::new(&text, &self.control);
        let mut reading = source.settled(read(source))?;
        reading.warnings.splice(..0, warning);
        Ok(reading)
    }

    /// Like `read_network`, and any error names the file.
    pub(super) fn read_file(&self, path: &Path, compares_names: bool) -> Result<Reading<Network>> {
        let read = || self.read_network(&std::fs::read(path)?, Some(path), compares_names);
        read().map_err(|error| error.in_file(path))
    }

    /// To compare the names of the nodes takes long, so it is only for those who want warnings.
    pub(super) fn read_network(
        &self,
        bytes: &[u8],
        path: Option<&Path>,
        compares_names: bool,
    ) -> Result<Reading<Network>> {
        self.with_text(bytes, |source| {
            let mut reading =
                self.with_table(source, path, |table, context| table.weighted(context))?;
            let graph = reading.value.graph();
            if self.drops_zones && graph.nodes().any(|node| graph.is_zone(node)) {
                reading.value = reading.value.without_zones();
            }
            if compares_names {
                reading.warnings.extend(suspects::look_alikes(reading.value.graph(), source));
            }
            Ok(reading)
        })
    }

    /// The graph of a file whose weights are numbers of this quantity.
    pub(super) fn read_quantities(
        &self,
        bytes: &[u8],
        path: Option<&Path>,
        quantity: Quantity,
    ) -> Result<Reading<Digraph<MinPlus<Rational>>>> {
        let mut reader = self.clone().with_convention(Convention::MinPlus);
        reader.recipe.quantity = Some(quantity);
        self.with_text(bytes, |source| {
            let mut reading = reader.with_table(source, path, |table, context| {
                self.drop_zones_of(table)?;
                table.quantities(quantity, context)
            })?;
            reading.warnings.extend(suspects::look_alikes(&reading.value, source));
            Ok(reading)
        })
    }

    /// Removes all zones if that is wanted, where no variable has to keep its number.
    pub(super) fn drop_zones_of(&self, table: &mut Table) -> Result<()> {
        if !self.drops_zones {
            return Ok(());
        }
        let graph = table.nodes.graph();
        let are_zones: Vec<bool> = graph.nodes().map(|node| graph.is_zone(node)).collect();
        table.rename_nodes(|node, name| (!are_zones[node.index()]).then(|| name.into()))
    }

    /// Reads the table of arcs, lets `make` weigh them, and gathers the warnings.
    pub(super) fn with_table<T>(
        &self,
        source: Source,
        path: Option<&Path>,
        make: impl FnOnce(&mut Table, &mut Context) -> Result<T>,
    ) -> Result<Reading<T>> {
        let decision = match self.format {
            Some(format) => Ok((format, None)),
            None => detect(source, path, &self.recipe),
        };
        let could_be_other = matches!(decision, Ok((Format::Text | Format::Csv, _)));
        let resemblance = if could_be_other { resemblance(source) } else { None };
        let (format, other_reading) = decision?;
        let read = || {
            let mut table = self.table(source, format)?;
            table.warnings.extend(other_reading);
            self.doubt_file(&mut table, format, resemblance.clone());
            let mut context = table.context();
            let value = make(&mut table, &mut context)?;
            table.warnings.extend(self.doubtful_words(&mut context)?);
            if let Tally { first_line: Some(line), count } = table.skipped {
                let subject = if count == 1 { "arc is" } else { "arcs are" };
                table.warnings.push(format!(
                    "{count} {subject} skipped for a missing value, the first on line {line}"
                ));
            }
            table.warnings.extend(idle::options(&table, format, &context));
            let mut reading = Reading::new(value, table.warnings, context.has_decimals);
            reading.places = table.places;
            Ok(reading)
        };
        let outcome: Result<_> = read();
        match (outcome, resemblance) {
            // The error's advice would be for a list of arcs.
            (Err(error), Some((line, cause)))
                if matches!(error.root(), Error::Invalid(_))
                    && !matches!(error, Error::InFile { .. })
                    && self.recipe.weight.is_none() =>
            {
                Err(Error::invalid(cause).at_line(line))
            }
            (outcome, _) => outcome,
        }
    }

    /// The warnings about words that were read as variables.
    pub(super) fn doubtful_words(&self, context: &mut Context) -> Result<Vec<String>> {
        context.vocabulary.warnings(&self.control)
    }

    /// Adds the warnings that do not depend on the weights.
    fn doubt_file(&self, table: &mut Table, format: Format, resemblance: Option<(usize, String)>) {
        let is_list = matches!(format, Format::Text | Format::Csv) && table.layout == Layout::List;
        match resemblance {
            Some((line, doubt)) if is_list => table.warn(line, doubt),
            _ => table.warnings.extend(unnamed::doubt(table)),
        }
        if matches!(format, Format::Text | Format::Csv) {
            table.warnings.extend(suspects::numbers_as_names(table.nodes.graph()));
            if !self.recipe.is_undirected {
                table.warnings.extend(suspects::undirected_comment(table.source));
            }
        }
        if format != Format::GraphMl {
            table.warnings.extend(suspects::other_convention(table.source, self.recipe.convention));
        }
        if table.kind == Cells::Spreadsheet && self.recipe.weight.is_none() {
            table.warnings.extend(suspects::skipped_bounds(&table.header));
        }
    }

    /// The nodes and the rows, with the flows and without the zones if that is wanted.
    fn table<'a>(&'a self, source: Source<'a>, format: Format) -> Result<Table<'a>> {
        let recipe = &self.recipe;
        let mut centroids = Vec::new();
        let mut table = match format {
            Format::Text => text::read(source, recipe)?,
            Format::Csv => csv::read(source, recipe)?,
            Format::Dimacs => dimacs::read(source, recipe)?,
            Format::Matrix => matrix::read(source, recipe)?,
            Format::MatrixMarket => matrix_market::read(source, recipe)?,
            Format::GraphMl => graphml::read(source, recipe)?,
            Format::Tntp => {
                let (table, metadata) = tntp::read(source, recipe)?;
                centroids.extend(
                    metadata.numbers.iter().map(|node| (1..=metadata.zones).contains(node)),
                );
                table
            }
        };
        if table.nodes.graph().node_count() == 0 {
            return Err(Error::invalid("expected a network, found no arc"));
        }
        if matches!(format, Format::Text | Format::Csv) {
            name_floats_as_integers(&mut table)?;
        }
        if let Some(path) = &self.flow {
            let warnings = self.join_flow(&mut table, path).map_err(|error| error.in_file(path))?;
            for warning in warnings {
                table.warnings.push(message![format!("in {}: ", path.display()), warning]);
            }
        }
        if self.drops_zones {
            drop_centroids(&mut table, &centroids)?;
        }
        Ok(table)
    }

    /// Adds the columns of a flow file, and returns the warnings about that file.
    fn join_flow(&self, table: &mut Table, path: &Path) -> Result<Vec<String>> {
        let join = |source: Source| Ok(Reading::new((), flow::join(table, source)?, false));
        Ok(self.with_text(&std::fs::read(path)?, join)?.warnings)
    }
}

/// Removes the nodes that TNTP counts as zones. Other zones go once the weights are made, so that
/// the variables keep their numbers.
fn drop_centroids(table: &mut Table, centroids: &[bool]) -> Result<()> {
    let graph = table.nodes.graph();
    let is_zone = |node: NodeId| graph.is_zone(node) || centroids.get(node.index()) == Some(&true);
    let are_zones: Vec<bool> = graph.nodes().map(is_zone).collect();
    if !are_zones.contains(&false) {
        return Err(Error::invalid(tntp::ONLY_ZONES));
    }
    if !are_zones.contains(&true) {
        table.warnings.push(idle::warning(Hint::WithoutZones, "it has no zones"));
    }
    if centroids.contains(&true) {
        table.rename_nodes(|node, name| (!centroids[node.index()]).then(|| name.into()))?;
    }
    Ok(())
}

/// NumPy writes the node 3 as `3.000000000000000000e+00`.
fn name_floats_as_integers(table: &mut Table) -> Result<()> {
    let integer = |name: &str| {
        let is_float = name.len() < 32 && name.get(1..2) == Some(".") && name.contains("e+0");
        if !is_float {
            return None;
        }
        parse_rational(name).ok().filter(|number| number.is_integer())
    };
    let graph = table.nodes.graph();
    if graph.nodes().all(|node| integer(graph.name(node)).is_some()) {
        table.rename_nodes(|_, name| Some(integer(name)?.to_string()))?;
    }
    Ok(())
}
