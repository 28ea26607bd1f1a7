//! The `Reader`: its settings, and what it can be asked to read. The steps are in `pipeline`.

use std::path::{Path, PathBuf};

use super::detect::{Format, declared};
use super::formats::{coordinates, graphml, ine, pairs, timetable};
use super::reading::Places;
use super::recipe::{Missing, Recipe};
use super::{Quantity, Reading};
use crate::algebra::{Convention, MinPlus};
use crate::graph::{Digraph, NodeId};
use crate::linear::expression::Syntax;
use crate::linear::{Budget, Context, Point, Variable};
use crate::number::Rational;
use crate::parametric::{Interval, Network, Polynomial};
use crate::polyhedra::System;
use crate::{Control, Error, Result};

/// Reads a [`Network`] in any [`Format`] and any encoding that [`decode`](super::decode) knows.
///
/// The content decides the format; failing that, the file's extension. The methods that return a
/// [`Reading`] also tell what may be a mistake, and whether there were decimals.
///
/// ```
/// let network = tropath::io::Reader::new().parse(b"From;To;Lower;Upper\r\nb;a;0,5;2\r\n")?;
/// assert_eq!(network.to_string(), "b -> a x1\nx1 in [1/2, 2]\n");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Reader {
    pub(super) format: Option<Format>,
    pub(super) encoding: Option<String>,
    pub(super) drops_zones: bool,
    pub(super) recipe: Recipe,
    pub(super) flow: Option<PathBuf>,
    pub(super) control: Control,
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

    /// Reads a file that does not state its encoding in this one, such as `latin2` or `shift_jis`.
    /// An unknown name is an error when a file is read.
    #[must_use]
    pub fn with_encoding(self, name: impl Into<String>) -> Self {
        Self { encoding: Some(name.into()), ..self }
    }

    /// Takes the tail of each arc from the column with this name.
    ///
    /// ```
    /// let reader = tropath::io::Reader::new().with_from_column("von").with_to_column("nach");
    /// assert_eq!(reader.parse(b"nach,von,weight\nt,s,9")?.to_string(), "s -> t 9\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_from_column(mut self, name: impl Into<String>) -> Self {
        self.recipe.ends[0] = Some(name.into());
        self
    }

    /// Takes the head of each arc from the column with this name.
    #[must_use]
    pub fn with_to_column(mut self, name: impl Into<String>) -> Self {
        self.recipe.ends[1] = Some(name.into());
        self
    }

    /// Says what a blank or absent value means. Without this, one is refused; except in a matrix,
    /// where it is no arc.
    ///
    /// ```
    /// use tropath::io::{Missing, Reader};
    ///
    /// let network = Reader::new().with_missing(Missing::Skip).parse(b"u,v,cost\n1,2,5\n2,1,")?;
    /// assert_eq!(network.to_string(), "1 -> 2 5\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_missing(mut self, missing: Missing) -> Self {
        self.recipe.missing = Some(missing);
        self
    }

    /// Reads networks and polynomials in this convention.
    ///
    /// Under (max,+) no arc is `-inf` or `ε`, or in a matrix `.`; an expression has `max(…)`; and `inf` is
    /// refused. What is read is the [mirror image](Convention) of what is written.
    ///
    /// ```
    /// use tropath::{algebra::Convention, io::Reader};
    ///
    /// let network = Reader::new().with_convention(Convention::MaxPlus).parse(b"[-inf max(2, 5); 3 .]")?;
    /// assert_eq!(network.to_string(), "# max-plus\n1 -> 2 5\n2 -> 1 3\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_convention(mut self, convention: Convention) -> Self {
        self.recipe.convention = convention;
        self
    }

    /// Reads a zero on the diagonal of a matrix as a loop. No best path needs one, so it is otherwise
    /// left out; but eigenvalues and determinants do.
    #[must_use]
    pub fn with_diagonal(mut self) -> Self {
        self.recipe.keeps_diagonal = true;
        self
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

    /// Adds the columns `volume` and `cost` from a TNTP flow file, or any table that has them.
    ///
    /// Those were computed in floating point. So an interval whose upper end lies below the lower
    /// by at most a billionth of it is taken as its lower end, with a warning.
    #[must_use]
    pub fn with_flow(mut self, path: impl Into<PathBuf>) -> Self {
        self.flow = Some(path.into());
        self.recipe.forgives_rounding = true;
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
        self.read_file(path.as_ref(), false).map(Reading::into_value)
    }

    /// Reads the content of a file.
    ///
    /// # Errors
    ///
    /// If it is malformed, ambiguous, beyond the [`limits`](crate::limits), or has no nodes.
    pub fn parse(&self, bytes: &[u8]) -> Result<Network> {
        self.read_network(bytes, None, false).map(Reading::into_value)
    }

    /// Like [`read`](Self::read), and tells what may be a mistake, such as names that look alike.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn read_with_warnings(&self, path: impl AsRef<Path>) -> Result<(Network, Vec<String>)> {
        self.network_in_file(path).map(Reading::with_warnings)
    }

    /// Like [`parse`](Self::parse), and tells what may be a mistake.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    ///
    /// ```
    /// let text = b"Berlin -> Bonn 5\nberlin -> Kiel 3";
    /// let (network, warnings) = tropath::io::Reader::new().parse_with_warnings(text)?;
    /// assert_eq!(network.graph().node_count(), 4);
    /// assert!(warnings[0].starts_with("`Berlin` and `berlin` look alike"));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn parse_with_warnings(&self, bytes: &[u8]) -> Result<(Network, Vec<String>)> {
        self.network(bytes).map(Reading::with_warnings)
    }

    /// Reads a file's content as a graph with several costs on each arc, for
    /// [`Criteria`](crate::paths::Criteria), and tells what may be a mistake. Each cost is a column,
    /// or an expression in columns. An arc with an infinite cost is left out.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or if a cost is no number.
    ///
    /// ```
    /// let table = b"from,to,minutes,toll\ns,t,9,2";
    /// let (graph, warnings) = tropath::io::Reader::new().parse_costs(table, &["minutes", "2*toll"])?;
    /// let costs: Vec<String> = graph.arcs()[0].weight().iter().map(|cost| cost.to_string()).collect();
    /// assert_eq!(costs, ["9", "4"]);
    /// assert!(warnings.is_empty());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn parse_costs(
        &self,
        bytes: &[u8],
        costs: &[&str],
    ) -> Result<(Digraph<Vec<Rational>>, Vec<String>)> {
        self.costs(bytes, costs).map(Reading::with_warnings)
    }

    /// Reads a path in time for [`Solver::along`](crate::Solver::along): a table with a column
    /// `time`, and one for each variable.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    pub fn parse_timetable(&self, bytes: &[u8]) -> Result<Vec<(Rational, Point)>> {
        self.timetable(bytes).map(Reading::into_value)
    }

    /// Reads the place `[x, y]` of each node, from a TNTP node file, a table `node,x,y` or GraphML.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    ///
    /// ```
    /// let places = tropath::io::Reader::new().parse_coordinates(b"node,x,y\ns,0,0\nt,3,1.5")?;
    /// assert_eq!(places[1], ("t".to_string(), [3.0, 1.5]));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn parse_coordinates(&self, bytes: &[u8]) -> Result<Vec<(String, [f64; 2])>> {
        self.coordinates(bytes, &Network::new()).map(Reading::into_value)
    }

    /// Reads a linear system as [`parse_system`](super::parse_system) does, in any encoding, and
    /// tells what may be a mistake.
    ///
    /// # Errors
    ///
    /// If it is malformed, or the work is stopped.
    pub fn parse_system(&self, bytes: &[u8]) -> Result<(System, Vec<String>)> {
        self.system(bytes).map(Reading::with_warnings)
    }

    /// The network in a file, with what was noticed.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn network_in_file(&self, path: impl AsRef<Path>) -> Result<Reading<Network>> {
        self.read_file(path.as_ref(), true)
    }

    /// The network in a file's content, with what was noticed.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn network(&self, bytes: &[u8]) -> Result<Reading<Network>> {
        self.read_network(bytes, None, true)
    }

    /// The graph of [`parse_costs`](Self::parse_costs), with what was noticed.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn costs(&self, bytes: &[u8], costs: &[&str]) -> Result<Reading<Digraph<Vec<Rational>>>> {
        let reader = self.clone().with_weight(costs.join(",")).with_convention(Convention::MinPlus);
        self.with_text(bytes, |source| {
            reader.with_table(source, None, |table, context| {
                self.drop_zones_of(table)?;
                table.costs(costs, context)
            })
        })
    }

    /// A graph whose weights are numbers of some [`Quantity`], with what was noticed. Only a capacity
    /// can be infinite. The convention plays no part.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or with the line of a weight that is out of range or has a variable.
    ///
    /// ```
    /// use tropath::io::{Quantity, Reader};
    ///
    /// let error = Reader::new().quantities(b"a b 0.5 \n b c 1.5", Quantity::Probability).unwrap_err();
    /// assert_eq!(error.to_string(), "line 2: expected a probability from 0 to 1, found 3/2");
    /// ```
    pub fn quantities(
        &self,
        bytes: &[u8],
        quantity: Quantity,
    ) -> Result<Reading<Digraph<MinPlus<Rational>>>> {
        self.read_quantities(bytes, None, quantity)
    }

    /// [`quantities`](Self::quantities), from a file.
    ///
    /// # Errors
    ///
    /// As that, or if the file cannot be read.
    pub fn quantities_in_file(
        &self,
        path: impl AsRef<Path>,
        quantity: Quantity,
    ) -> Result<Reading<Digraph<MinPlus<Rational>>>> {
        let path = path.as_ref();
        let read = || self.read_quantities(&std::fs::read(path)?, Some(path), quantity);
        read().map_err(|error| error.in_file(path))
    }

    /// The path of [`parse_timetable`](Self::parse_timetable), with what was noticed.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn timetable(&self, bytes: &[u8]) -> Result<Reading<Vec<(Rational, Point)>>> {
        self.with_text(bytes, timetable::read)
    }

    /// The places of [`parse_coordinates`](Self::parse_coordinates), with what was noticed. Of
    /// several columns that could name the nodes, it takes the one that fits this network best.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn coordinates(&self, bytes: &[u8], network: &Network) -> Result<Reading<Places>> {
        self.with_text(bytes, |source| {
            if declared(source.clipped()) != Some(Format::GraphMl) {
                return coordinates::read(source, |name| network.graph().contains(name));
            }
            let places = graphml::read(source, &self.recipe)?.places;
            if places.is_empty() {
                return Err(Error::invalid("expected nodes with the attributes `x` and `y`"));
            }
            Ok(Reading::new(places, Vec::new(), false))
        })
    }

    /// Pairs of nodes of this graph, with what was noticed. The table has the columns `from` and `to`,
    /// or else no header and two cells a row.
    ///
    /// # Errors
    ///
    /// If it is malformed or names an unknown node, or the work is stopped.
    ///
    /// ```
    /// use tropath::{io::Reader, prelude::*};
    ///
    /// let graph = Digraph::from_iter([("s", "t", 1)]);
    /// let pairs = Reader::new().pairs(b"trips,from,to\n40,t,s", &graph)?.into_value();
    /// assert_eq!(pairs, [(graph.node("t")?, graph.node("s")?)]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn pairs<W>(
        &self,
        bytes: &[u8],
        graph: &Digraph<W>,
    ) -> Result<Reading<Vec<(NodeId, NodeId)>>> {
        self.with_text(bytes, |source| pairs::read(source, graph, &self.recipe.ends))
    }

    /// The system of [`parse_system`](Self::parse_system), with what was noticed.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn system(&self, bytes: &[u8]) -> Result<Reading<System>> {
        self.with_text(bytes, |source| {
            let mut context = Context::new(Budget::new(source.text.len(), &self.control));
            let (system, mut warnings) = ine::read(source, &mut context)?;
            warnings.extend(self.doubtful_words(&mut context)?);
            Ok(Reading::new(system, warnings, context.has_decimals))
        })
    }

    /// One polynomial, in the notation that [`tropical`](Self::tropical) selects, with what was
    /// noticed.
    ///
    /// # Errors
    ///
    /// If it is malformed or beyond the [`limits`](crate::limits), or the work is stopped.
    pub fn polynomial(&self, text: &str) -> Result<Reading<Polynomial>> {
        let mut context = Context::new(Budget::new(text.len(), &self.control));
        let convention = self.recipe.convention;
        context.vocabulary.convention = convention;
        let terms = Syntax::polynomial(self.recipe.is_tropical).parse(text, &mut context)?;
        let warnings = self.doubtful_words(&mut context)?;
        Ok(Reading::new(
            terms.into_iter().map(|term| convention.mirror(term)).collect(),
            warnings,
            context.has_decimals,
        ))
    }
}
