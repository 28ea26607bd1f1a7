//! The network files of *Transportation Networks for Research*.

use std::collections::BTreeSet;
use std::str::FromStr;

use itertools::Itertools;

use super::header::{FROM, Synonyms, TO, normalized};
use super::notation::{Notation, natural};
use crate::error::excerpt;
use crate::number::Rational;
use crate::parametric::Network;
use crate::{Error, Result, limits};

pub(super) const ONLY_ZONES: &str = "every node is a zone, so dropping the zones leaves nothing";

/// The columns that matter, and where the format has them.
const COLUMNS: [(Synonyms, usize); 6] = [
    (FROM, 0),
    (TO, 1),
    (&["freeflowtime", "fftt", "fft"], 4),
    (&["b", "alpha"], 5),
    (&["power", "beta"], 6),
    (&["capacity", "totalcapacity"], 2),
];

/// A road network in the TNTP format, whose weights are the free-flow times.
///
/// A link is no arc if its time is infinite, or if its time is blank and its capacity is 0.
///
/// ```
/// use tropath::io::Roads;
///
/// let roads: Roads = "<NUMBER OF ZONES> 1 \n <END OF METADATA> \n 1 2 900 1 0.5 ; \n 2 3 900 1 2 ;".parse()?;
/// assert_eq!(roads.without_zones()?.to_network().to_string(), "2 -> 3 2\n");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Roads {
    nodes: Vec<usize>,
    zones: usize,
    first_through_node: usize,
    pub(crate) links: Vec<Link>,
    /// The lines of links without a time and without capacity.
    closed: Vec<usize>,
}

/// A link with a finite time.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) time: Rational,
    /// B and the power of the BPR formula, if the file has them as numbers.
    pub(crate) congestion: Option<[Rational; 2]>,
}

impl Roads {
    /// The network in which paths do not pass through nodes before `<FIRST THRU NODE>`.
    pub fn to_network(&self) -> Network {
        let mut network = self.nodes_only();
        for link in &self.links {
            network.add_arc(link.from.to_string(), link.to.to_string(), link.time.clone());
        }
        network
    }

    /// Without the nodes 1..`<NUMBER OF ZONES>` and their links, as in Section 4 of the paper.
    ///
    /// # Errors
    ///
    /// If no node is left.
    pub fn without_zones(mut self) -> Result<Self> {
        let stays = |node: &usize| !(1..=self.zones).contains(node);
        self.nodes.retain(stays);
        self.links.retain(|link| stays(&link.from) && stays(&link.to));
        if self.nodes.is_empty() {
            return Err(Error::invalid(ONLY_ZONES));
        }
        Ok(self)
    }

    /// What was left out, though the file does not say so outright.
    pub fn warnings(&self) -> Vec<String> {
        let warning = |line| {
            format!("line {line}: the link has no time and no capacity, and is taken as closed")
        };
        self.closed.iter().map(warning).collect()
    }

    pub(crate) fn nodes_only(&self) -> Network {
        let mut network = Network::new();
        for &node in &self.nodes {
            let is_zone = (1..self.first_through_node).contains(&node);
            if is_zone {
                network.add_zone(node.to_string())
            } else {
                network.add_node(node.to_string())
            };
        }
        network
    }
}

/// The name and the value of a line such as `<NUMBER OF NODES> 24`.
pub(super) fn tag(line: &str) -> Option<(String, &str)> {
    let (name, value) = line.trim_start().strip_prefix('<')?.split_once('>')?;
    Some((name.split_whitespace().join(" ").to_uppercase(), value))
}

/// Whether this is the header of a file of coordinates.
pub(super) fn is_node_header(line: &str) -> bool {
    fields(line).map(str::to_lowercase).eq(["node", "x", "y"]) && line.trim_end().ends_with(';')
}

fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    let content = line.split(['~', '#']).next().unwrap_or_default();
    content.split(|c: char| c.is_whitespace() || c == ';').filter(|field| !field.is_empty())
}

/// The places of the [`COLUMNS`], if this line names at least the first three.
fn named_columns(line: &str) -> Option<[usize; 6]> {
    let mut line = line.trim_start_matches(|c: char| c == '~' || c.is_whitespace()).to_lowercase();
    for phrase in ["init node", "term node", "free flow time", "speed limit"] {
        line = line.replace(phrase, &phrase.replace(' ', "_"));
    }
    let names = line.split(if line.contains('\t') { &['\t', ';'][..] } else { &[' ', ';'] });
    let names = names.map(normalized).filter(|name| !name.is_empty()).collect_vec();
    let places =
        COLUMNS.map(|(synonyms, _)| names.iter().position(|name| synonyms.contains(&&name[..])));
    places[..3].iter().all(Option::is_some).then(|| places.map(|place| place.unwrap_or(usize::MAX)))
}

#[derive(Default)]
struct Metadata {
    /// Each with its line.
    nodes: Option<(usize, usize)>,
    links: Option<(usize, usize)>,
    zones: usize,
    first_through_node: usize,
}

impl Metadata {
    fn read(&mut self, name: &str, value: &str, line: usize) -> Result<()> {
        let count = || natural(fields(value).next().unwrap_or_default(), "a whole number");
        match name {
            "NUMBER OF NODES" => self.nodes = Some((count()?, line)),
            "NUMBER OF LINKS" => self.links = Some((count()?, line)),
            "NUMBER OF ZONES" => self.zones = count()?,
            "FIRST THRU NODE" => self.first_through_node = count()?,
            "TOTAL OD FLOW" => return Err(other_file("trips")),
            _ => {}
        }
        limits::check(
            "the declared number of nodes",
            self.nodes.map_or(0, |(nodes, _)| nodes),
            limits::NODES,
        )
    }

    /// All of 1..n if the links keep within it; otherwise, as numbers can be sparse, those in use.
    fn nodes(&self, used: BTreeSet<usize>) -> Result<Vec<usize>> {
        match self.nodes {
            Some((nodes, line)) if used.len() > nodes => {
                Err(mismatch("nodes", nodes, used.len(), line))
            }
            Some((nodes, _)) if used.iter().all(|node| (1..=nodes).contains(node)) => {
                Ok((1..=nodes).collect())
            }
            _ => Ok(used.into_iter().collect()),
        }
    }
}

fn other_file(kind: &str) -> Error {
    Error::invalid(format!(
        "this is a TNTP {kind} file, not a network; use the file that ends in `_net.tntp`"
    ))
}

fn mismatch(what: &str, declared: usize, found: usize, line: usize) -> Error {
    Error::invalid(format!("expected {declared} {what} as declared, found {found}")).at_line(line)
}

impl FromStr for Roads {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut metadata, mut rows) = (Metadata::default(), Vec::new());
        let (mut columns, mut has_tags) = (COLUMNS.map(|(_, place)| place), false);
        for (number, line) in crate::lines::numbered(text) {
            let first = fields(line).next().unwrap_or_default();
            let is_row = first.starts_with(|c: char| c.is_ascii_digit());
            if let Some((name, value)) = tag(line) {
                metadata.read(&name, value, number).map_err(|error| error.at_line(number))?;
                has_tags = true;
            } else if is_node_header(line)
                || (has_tags && first.eq_ignore_ascii_case("origin") && fields(line).count() == 2)
            {
                return Err(
                    other_file(if is_node_header(line) { "node" } else { "trips" }).at_line(number)
                );
            } else if let Some(named) =
                (rows.is_empty() && !is_row).then(|| named_columns(line)).flatten()
            {
                columns = named;
            } else if !first.is_empty() && (has_tags || is_row && fields(line).count() > 4) {
                rows.push((number, line));
            }
        }
        if rows.is_empty() && metadata.links.is_none() {
            return Err(
                Error::invalid("expected TNTP metadata and links, found no link").at_line(1)
            );
        }

        let notation = Notation::of(rows.iter().flat_map(|(_, row)| fields(row)), false);
        let width = rows.first().map_or(0, |(_, row)| fields(row).count());
        let (mut links, mut used, mut closed) = (Vec::new(), BTreeSet::new(), Vec::new());
        for &(number, row) in &rows {
            let mut cells = cells(row, width);
            let [_, _, time, _, _, capacity] = columns;
            let is_zero = |cell: &&str| notation.number(cell) == Ok(Some(Rational::default()));
            if cells.get(time) == Some(&"") && cells.get(capacity).is_some_and(is_zero) {
                cells[time] = "inf";
                closed.push(number);
            }
            let (ends, link) =
                link(&cells, width, columns, notation).map_err(|error| error.at_line(number))?;
            used.extend(ends);
            links.extend(link);
        }
        if let Some((declared, line)) =
            metadata.links.filter(|&(declared, _)| declared != rows.len())
        {
            return Err(mismatch("links", declared, rows.len(), line));
        }
        Ok(Self {
            nodes: metadata.nodes(used)?,
            zones: metadata.zones,
            first_through_node: metadata.first_through_node,
            links,
            closed,
        })
    }
}

/// The fields of a row. Where that is needed to make `width`, two tabs enclose a blank one.
fn cells(row: &str, width: usize) -> Vec<&str> {
    let (filled, content) = (fields(row).collect_vec(), row.split([';', '~', '#']).next());
    let tabbed = || content.unwrap_or_default().trim().split('\t').map(str::trim);
    if filled.len() < width && tabbed().count() == width { tabbed().collect() } else { filled }
}

/// The ends of a row, and its link unless the time is infinite.
fn link(
    fields: &[&str],
    width: usize,
    columns: [usize; 6],
    notation: Notation,
) -> Result<([usize; 2], Option<Link>)> {
    let [Some(from), Some(to), Some(time), bias, power, _] = columns.map(|place| fields.get(place))
    else {
        return Err(Error::invalid(format!(
            "expected a link: two nodes, capacity, length and free-flow time; found `{}`",
            excerpt(&fields.join(" "))
        )));
    };
    // An empty field would shift the later ones.
    if fields.len() != width {
        return Err(Error::invalid(format!(
            "expected {width} fields as in the first link, found {}",
            fields.len()
        )));
    }
    let node = |text: &str| {
        let number = natural(text, "the number of a node")?;
        limits::check("the number of a node", number, usize::MAX - 1).map(|()| number)
    };
    let (from, to) = (node(from)?, node(to)?);
    let number = |field: Option<&&str>| notation.number(field?).ok()?;
    let congestion = || Some([number(bias)?, number(power)?]);
    Ok((
        [from, to],
        notation.number(time)?.map(|time| Link { from, to, time, congestion: congestion() }),
    ))
}
