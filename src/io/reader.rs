//! Files whose encoding and format are not known in advance.

use std::path::{Path, PathBuf};

use super::detect::{Format, detect};
use super::encoding::decode_with_warning;
use super::formats::{csv, dimacs, graphml, ine, matrix, matrix_market, sheets, text, tntp};
use super::table::{Cells, Table};
use super::weights::Recipe;
use super::{flow, suspects};
use crate::graph::Digraph;
use crate::linear::{Point, Variable};
use crate::number::{Rational, parse_rational};
use crate::parametric::{Interval, Network};
use crate::polyhedra::System;
use crate::{Control, Error, Result};

/// Reads a [`Network`] in any [`Format`] and any encoding that [`decode`](super::decode) knows.
///
/// The content decides the format; failing that, the file's extension.
///
/// ```
/// let network = tropath::io::Reader::new().parse(b"From;To;Lower;Upper\r\nb;a;0,5;2\r\n")?;
/// assert_eq!(network.to_string(), "b -> a x1\nx1 in [1/2, 2]\n");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Reader {
    format: Option<Format>,
    drops_zones: bool,
    recipe: Recipe,
    flow: Option<PathBuf>,
    control: Control,
}

impl Reader {
    /// A reader that finds the format itself, and keeps zones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content looks like.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Removes the zones; see [`Roads::without_zones`](super::Roads::without_zones) and
    /// [`Network::without_zones`].
    #[must_use]
    pub fn without_zones(self) -> Self {
        Self { drops_zones: true, ..self }
    }

    /// Makes each arc's weight from its columns: `length`, `free_flow_time + a*toll` or
    /// `[low, 2*low]`. A name that is no column is a variable.
    ///
    /// ```
    /// use tropath::io::Reader;
    ///
    /// let reader = Reader::new().with_weight("time + a*toll").with_range("a".parse()?, "[0, 1]".parse()?);
    /// let network = reader.parse(b"from,to,time,toll\ns,t,9,2")?;
    /// assert_eq!(network.to_string(), "s -> t 9+2*a\na in [0, 1]\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_weight(mut self, expression: impl Into<String>) -> Self {
        self.recipe.weight = Some(expression.into());
        self
    }

    /// Gives a variable its interval, in place of any that the file gives it.
    #[must_use]
    pub fn with_range(mut self, variable: Variable, interval: Interval) -> Self {
        self.recipe.ranges.insert(variable, interval);
        self
    }

    /// Adds the columns `volume` and `cost` from a TNTP flow file.
    ///
    /// Those were computed in floating point. So an interval whose upper end lies below the lower
    /// by at most a billionth of it is taken as its lower end, with a warning.
    #[must_use]
    pub fn with_flow(mut self, path: impl Into<PathBuf>) -> Self {
        (self.flow, self.recipe.forgives_rounding) = (Some(path.into()), true);
        self
    }

    /// Lets each arc run both ways, with one variable for both.
    #[must_use]
    pub fn undirected(mut self) -> Self {
        self.recipe.is_undirected = true;
        self
    }

    /// Reads `+` as ⊕ and `*` as ⊙, as Sage and OSCAR print them.
    #[must_use]
    pub fn tropical(mut self) -> Self {
        self.recipe.is_tropical = true;
        self
    }

    /// Takes a zero in a matrix for no arc.
    #[must_use]
    pub fn without_zeros(mut self) -> Self {
        self.recipe.drops_zeros = true;
        self
    }

    /// Lets `control` stop the work.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// [`Error::InFile`], if it cannot be read or as for [`parse`](Self::parse).
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Network> {
        Ok(self.read_file(path.as_ref())?.0)
    }

    /// Reads the content of a file.
    ///
    /// # Errors
    ///
    /// If it is malformed, ambiguous, beyond the [`limits`](crate::limits), or has no nodes.
    pub fn parse(&self, bytes: &[u8]) -> Result<Network> {
        Ok(self.parse_or(bytes, None)?.0)
    }

    /// Like [`read`](Self::read), and tells what may be a mistake, such as names that look alike.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn read_with_warnings(&self, path: impl AsRef<Path>) -> Result<(Network, Vec<String>)> {
        self.read_file(path.as_ref()).map(with_look_alikes)
    }

    /// Like [`parse`](Self::parse), and tells what may be a mistake.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn parse_with_warnings(&self, bytes: &[u8]) -> Result<(Network, Vec<String>)> {
        self.parse_or(bytes, None).map(with_look_alikes)
    }

    /// Reads a file's content as a graph with several costs on each arc, for
    /// [`Criteria`](crate::paths::Criteria), and tells what may be a mistake. Each cost is a column,
    /// or an expression in columns. An arc with an infinite cost is left out.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or if a cost is no number.
    pub fn parse_costs(
        &self,
        bytes: &[u8],
        costs: &[&str],
    ) -> Result<(Digraph<Vec<Rational>>, Vec<String>)> {
        let (content, warning) = decode_with_warning(bytes)?;
        let reader = self.clone().with_weight(costs.join(","));
        let mut table = crate::lines::Source::new(&content, &self.control)
            .settled(reader.table(&content, None))?;
        if self.drops_zones {
            let is_zone: Vec<bool> =
                table.nodes.graph().nodes().map(|node| table.nodes.graph().is_zone(node)).collect();
            table.rename_nodes(|node, name| (!is_zone[node.index()]).then(|| name.into()))?;
        }
        let graph = table.costs(costs, &self.recipe)?;
        Ok((graph, warning.into_iter().chain(table.warnings).collect()))
    }

    /// Reads a path in time for [`Solver::along`](crate::Solver::along): a table with a column
    /// `time`, and one for each variable.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    pub fn parse_timetable(&self, bytes: &[u8]) -> Result<Vec<(Rational, Point)>> {
        sheets::read_path(&decode_with_warning(bytes)?.0, &self.control)
    }

    /// Reads the place `[x, y]` of each node, from a TNTP node file or a table `node,x,y`.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    pub fn parse_coordinates(&self, bytes: &[u8]) -> Result<Vec<(String, [f64; 2])>> {
        let places = sheets::read_coordinates(&decode_with_warning(bytes)?.0, &self.control)?;
        let rounded = |own: Rational| num_traits::ToPrimitive::to_f64(&own).unwrap_or(f64::NAN);
        Ok(places.into_iter().map(|(name, place)| (name, place.map(rounded))).collect())
    }

    /// Reads a linear system as [`parse_system`](super::parse_system) does, in any encoding, and
    /// tells what may be a mistake.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    pub fn parse_system(&self, bytes: &[u8]) -> Result<(System, Vec<String>)> {
        ine::read(&decode_with_warning(bytes)?.0, &self.control)
    }

    fn read_file(&self, path: &Path) -> Result<(Network, Vec<String>)> {
        let read = || self.parse_or(&std::fs::read(path)?, Some(path));
        read().map_err(|error| error.in_file(path))
    }

    fn parse_or(&self, bytes: &[u8], path: Option<&Path>) -> Result<(Network, Vec<String>)> {
        let (content, warning) = decode_with_warning(bytes)?;
        let mut table = crate::lines::Source::new(&content, &self.control)
            .settled(self.table(&content, path))?;
        let mut network = table.weighted(&self.recipe)?;
        if self.drops_zones && network.graph().nodes().any(|node| network.graph().is_zone(node)) {
            network = network.without_zones();
        }
        if network.graph().node_count() == 0 {
            return Err(Error::invalid(tntp::ONLY_ZONES));
        }
        let mut warnings = Vec::from_iter(warning);
        warnings.append(&mut table.warnings);
        if table.kind == Cells::Spreadsheet && self.recipe.weight.is_none() {
            warnings.extend(suspects::skipped_bounds(&table.header));
            warnings.extend(
                suspects::words_as_weights(&network).filter(|_| self.recipe.ranges.is_empty()),
            );
        }
        Ok((network, warnings))
    }

    fn table<'a>(&'a self, content: &'a str, path: Option<&Path>) -> Result<Table<'a>> {
        let control = &self.control;
        let source = crate::lines::Source::new(content, control);
        let wants_columns = self.recipe.weight.as_ref().is_some_and(|own| !own.contains("weight"));
        let (format, warning) = self
            .format
            .map_or_else(|| detect(source, path, wants_columns), |format| Ok((format, None)))?;
        let mut zones = Vec::new();
        let mut table = match format {
            Format::Text => text::read(source)?,
            Format::Csv => csv::read(source)?,
            Format::Dimacs => dimacs::read(source)?,
            Format::Matrix => matrix::read(source)?,
            Format::MatrixMarket => matrix_market::read(source)?,
            Format::GraphMl => graphml::read(source)?,
            Format::Tntp => {
                let (table, metadata) = tntp::read(source)?;
                zones.extend(
                    metadata.numbers.iter().map(|node| (1..=metadata.zones).contains(node)),
                );
                table
            }
        };
        if table.nodes.graph().node_count() == 0 {
            return Err(Error::invalid("expected a network, found no arc"));
        }
        table.warnings.extend(warning);
        if matches!(format, Format::Text | Format::Csv) {
            table.warnings.extend(suspects::numbers_as_names(table.nodes.graph()));
            if !self.recipe.is_undirected {
                table.warnings.extend(suspects::undirected_comment(source));
            }
            name_floats_as_integers(&mut table)?;
        }
        if let Some(path) = &self.flow {
            let mut join =
                || flow::join(&mut table, &decode_with_warning(&std::fs::read(path)?)?.0, control);
            join().map_err(|error| error.in_file(path))?;
        }
        if self.drops_zones && !zones.is_empty() {
            table.rename_nodes(|node, name| (!zones[node.index()]).then(|| name.into()))?;
        }
        Ok(table)
    }
}

/// NumPy writes the node 3 as `3.000000000000000000e+00`.
fn name_floats_as_integers(table: &mut Table) -> Result<()> {
    let integer = |name: &str| {
        let is_float = name.len() < 32 && name.get(1..2) == Some(".") && name.contains("e+0");
        is_float.then(|| parse_rational(name).ok()).flatten().filter(|own| own.is_integer())
    };
    let graph = table.nodes.graph();
    if graph.nodes().all(|node| integer(graph.name(node)).is_some()) {
        table.rename_nodes(|_, name| Some(integer(name)?.to_string()))?;
    }
    Ok(())
}

/// This normalises every name, so it runs only for those who want the warnings.
fn with_look_alikes((network, mut warnings): (Network, Vec<String>)) -> (Network, Vec<String>) {
    warnings.extend(suspects::look_alikes(network.graph()));
    (network, warnings)
}
