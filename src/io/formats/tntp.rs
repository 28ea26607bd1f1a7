//! The network and flow files of *Transportation Networks for Research*.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::error::excerpt;
use crate::graph::NodeId;
use crate::io::recipe::Recipe;
use crate::io::syntax::header::{FROM, Synonyms, TO, column_name, normalized};
use crate::io::syntax::notation::{Notation, is_natural, natural};
use crate::io::table::{Cells, Table, Usual};
use crate::lines::Source;
use crate::number::Field;
use crate::{Error, Result, limits};

pub(in crate::io) const ONLY_ZONES: &str =
    "every node is a zone, so dropping the zones leaves nothing";

/// The header is among this many lines above the links.
const HEADINGS: usize = 200;

/// The columns of a network in their usual order, and what headers call them.
const NETWORK: [(&str, Synonyms); 10] = [
    ("init_node", FROM),
    ("term_node", TO),
    ("capacity", &["capacity", "totalcapacity", "cap"]),
    ("length", &["length", "len"]),
    ("free_flow_time", &["freeflowtime", "fftt", "fft", "ftime"]),
    ("b", &["b", "alpha"]),
    ("power", &["power", "beta"]),
    ("speed", &["speed", "speedlimit", "ffspeed"]),
    ("toll", &["toll"]),
    ("link_type", &["linktype", "type"]),
];
const FLOW: [(&str, Synonyms); 4] =
    [NETWORK[0], NETWORK[1], ("volume", &["volume", "flow"]), ("cost", &["cost"])];

/// The name and the value of a line such as `<NUMBER OF NODES> 24`.
pub(in crate::io) fn tag(line: &str) -> Option<(String, &str)> {
    let (name, value) = line.trim_start().strip_prefix('<')?.split_once('>')?;
    Some((name.split_whitespace().join(" ").to_uppercase(), value))
}

/// Whether this is the header of a file of coordinates.
pub(in crate::io) fn is_node_header(line: &str) -> bool {
    let (node, x, y) = fields(line).collect_tuple().unwrap_or_default();
    node.eq_ignore_ascii_case("node")
        && x.eq_ignore_ascii_case("x")
        && y.eq_ignore_ascii_case("y")
        && (line.trim_end().ends_with(';') || (x, y) == ("X", "Y"))
}

/// The fields of a line, up to a remark. White space, `;` and `:` separate them.
pub(in crate::io) fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    let is_separator = |c: char| c.is_whitespace() || c == ';' || c == ':';
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_separator);
        // Most fields are numbers, whose bytes need no decoding.
        let digits = rest.bytes().take_while(|&byte| byte.is_ascii_digit() || byte == b'.').count();
        let others = rest[digits..].find(|c| is_separator(c) || c == '~' || c == '#');
        let field;
        (field, rest) = rest.split_at(others.map_or(rest.len(), |others| digits + others));
        (!field.is_empty()).then_some(field)
    })
}

/// Whether the line has the shape of a link of a network.
pub(in crate::io) fn is_link(line: &str) -> bool {
    fields(line).take(2).all(is_natural) && fields(line).count() > 4
}

/// Whether the line starts with the numbers of two nodes.
pub(in crate::io) fn starts_with_nodes(line: &str) -> bool {
    fields(line).take(2).filter(|field| is_natural(field)).count() == 2
}

/// Some published flow files have the header `From To Volume Capacity Cost`, but no capacities.
pub(in crate::io) fn announces_capacity_in_vain(header: &str, row: &str) -> bool {
    let names = fields(header.trim_start_matches('~')).skip(2).map(str::to_lowercase);
    names.eq(["volume", "capacity", "cost"]) && fields(row).count() == 4 && tabbed(row).count() <= 4
}

/// The cells between the tabs of a row, with the blank ones.
fn tabbed(row: &str) -> impl Iterator<Item = &str> {
    row.split([';', '~', '#']).next().unwrap_or_default().trim().split('\t').map(str::trim)
}

/// The number of columns. The first row tells, unless a header shows that it has a blank cell.
fn width(first: &str, headings: &[&str]) -> usize {
    let filled = fields(first).count();
    let with_blanks = tabbed(first).count();
    let has_ends = tabbed(first).take(2).all(|cell| !cell.is_empty());
    let is_named = |line: &&str| {
        line.trim().contains('\t')
            && named_columns(line, with_blanks).is_some_and(|names| names.len() == with_blanks)
    };
    if with_blanks > filled && has_ends && headings.iter().any(is_named) {
        return with_blanks;
    }
    // Four fields pass for a flow by themselves, so a longer header of flows must not be ignored.
    let flow_width = |line: &&str| {
        let names = named_columns(line, fields(line.trim_start_matches('~')).count())?;
        let is_flow = !names.iter().any(|name| name == "free_flow_time");
        (is_flow && !announces_capacity_in_vain(line, first)).then_some(names.len())
    };
    headings.iter().find_map(flow_width).filter(|_| filled == 4).unwrap_or(filled)
}

/// The names in a line that is a header for `width` columns. Prose is none: between spaces, the
/// words must be known, up to where the time usually stands.
fn named_columns(line: &str, width: usize) -> Option<Vec<String>> {
    let mut line = line.trim_start_matches(|c: char| c == '~' || c.is_whitespace()).to_lowercase();
    for phrase in ["init node", "term node", "free flow time", "speed limit", "link type"] {
        line = line.replace(phrase, &phrase.replace(' ', "_"));
    }
    let is_tabbed = line.trim().contains('\t');
    let words = line.split(if is_tabbed { &['\t', ';'][..] } else { &[' ', ';'] });
    let words = words.filter(|word| !normalized(word).is_empty()).collect_vec();
    let known = |word: &str| {
        NETWORK
            .iter()
            .chain(&FLOW)
            .find(|(_, synonyms)| synonyms.contains(&&normalized(word)[..]))
            .map(|(name, _)| *name)
    };
    let names = words
        .iter()
        .map(|word| known(word).map_or_else(|| column_name(word), String::from))
        .collect_vec();
    let has = |name: &str| names.iter().any(|column| column == name);
    let are_known = words.iter().take(5).all(|word| known(word).is_some() && !word.contains(','));
    let has_needed = has("init_node")
        && has("term_node")
        && (has("free_flow_time") || (has("volume") && has("cost")));
    let fits =
        names.len() == width || (are_known && has("free_flow_time") && names.len() >= width.min(5));
    (has_needed && fits && (is_tabbed || are_known || width < 5)).then_some(names)
}

/// A number of nodes or links that a tag declares.
#[derive(Clone, Copy)]
struct Declared {
    count: usize,
    line: usize,
}

/// What the tags above the links say, and how the nodes are numbered.
#[derive(Default)]
pub(in crate::io) struct Metadata {
    nodes: Option<Declared>,
    links: Option<Declared>,
    pub(in crate::io) zones: usize,
    pub(in crate::io) first_through_node: usize,
    /// The number of each node of the table.
    pub(in crate::io) numbers: Vec<usize>,
}

impl Metadata {
    fn read(&mut self, name: &str, value: &str, line: usize) -> Result<()> {
        let value = fields(value).next().unwrap_or_default();
        let count = || natural(value, "a whole number");
        match name {
            "TOTAL OD FLOW" => return Err(other_file("trips")),
            // Flow files have this for what they do not know.
            _ if value == "-1" => {}
            "NUMBER OF NODES" => self.nodes = Some(Declared { count: count()?, line }),
            "NUMBER OF LINKS" => self.links = Some(Declared { count: count()?, line }),
            "NUMBER OF ZONES" => self.zones = count()?,
            "FIRST THRU NODE" => self.first_through_node = count()?,
            _ => {}
        }
        limits::check(
            "the declared number of nodes",
            self.nodes.map_or(0, |nodes| nodes.count),
            limits::NODES,
        )
    }

    /// The node with this number, which must be among the `numbers`.
    fn node(&self, number: usize) -> NodeId {
        let place = match number.checked_sub(1) {
            Some(usual) if self.numbers.get(usual) == Some(&number) => usual,
            _ => self.numbers.partition_point(|&other| other < number),
        };
        NodeId(place as u32)
    }

    /// All of 1..n if the links keep within it; otherwise, as numbers can be sparse, those in use.
    fn settle_numbers(&mut self, used: &[[usize; 2]], source: Source) -> Result<()> {
        self.numbers = match self.nodes {
            Some(Declared { count: nodes, line })
                if used.as_flattened().iter().all(|node| (1..=nodes).contains(node)) =>
            {
                limits::check_declared(nodes, used.len()).map_err(|error| error.at_line(line))?;
                (1..=nodes).collect()
            }
            _ => {
                let mut numbers = BTreeSet::new();
                for &node in source.watched(used.as_flattened().iter()) {
                    numbers.insert(node);
                }
                numbers.into_iter().collect()
            }
        };
        match self.nodes {
            Some(Declared { count: nodes, line }) if self.numbers.len() > nodes => {
                Err(mismatch("nodes", nodes, self.numbers.len(), line))
            }
            _ => Ok(()),
        }
    }
}

pub(in crate::io) fn other_file(kind: &str) -> Error {
    Error::invalid(format!(
        "this is a TNTP {kind} file, not a network; use the file that ends in `_net.tntp`"
    ))
}

fn mismatch(what: &str, declared: usize, found: usize, line: usize) -> Error {
    Error::invalid(format!("expected {declared} {what} as declared, found {found}")).at_line(line)
}

/// The metadata, the lines that might name the columns, and the links.
type Parts<'a> = (Metadata, Vec<&'a str>, Vec<(usize, &'a str)>);

fn parts(source: Source<'_>) -> Result<Parts<'_>> {
    source.check_line_lengths()?;
    let mut metadata = Metadata::default();
    let mut above = Vec::new();
    let mut rows = Vec::new();
    let mut has_tags = false;
    for (number, line) in source.lines() {
        let first = fields(line).next().unwrap_or_default();
        let is_row = first.starts_with(|c: char| c.is_ascii_digit());
        if is_row
            && (has_tags
                || !rows.is_empty()
                || fields(line).count() > 3
                || fields(line).take(2).all(is_natural) && fields(line).count() > 2)
        {
            rows.push((number, line));
        } else if let Some((name, value)) = tag(line) {
            metadata.read(&name, value, number).map_err(|error| error.at_line(number))?;
            has_tags = true;
        } else if is_node_header(line) {
            return Err(other_file("node").at_line(number));
        } else if has_tags && first.eq_ignore_ascii_case("origin") && fields(line).count() == 2 {
            return Err(other_file("trips").at_line(number));
        } else if rows.is_empty() && (!has_tags || fields(line).all(|field| !is_natural(field))) {
            above.push(line);
        } else if !first.is_empty() {
            rows.push((number, line));
        }
    }
    match metadata.links {
        None if rows.is_empty() => {
            Err(Error::invalid("expected TNTP metadata and links, found no link").at_line(1))
        }
        _ => Ok((metadata, above, rows)),
    }
}

/// A network, or a flow file if the rows have four fields or their header says so.
pub(in crate::io) fn read<'a>(
    source: Source<'a>,
    recipe: &'a Recipe,
) -> Result<(Table<'a>, Metadata)> {
    let (mut metadata, above, rows) = parts(source)?;
    let mut table = Table::new(source, recipe, Cells::Numbers);

    // Name the columns, by a header or else by their usual order.
    let headings = above.into_iter().rev().filter(|line| line.len() <= limits::COLUMNS);
    let headings =
        headings.filter(|line| line.contains(char::is_alphabetic)).take(HEADINGS).collect_vec();
    let width = rows.first().map_or(5, |(_, row)| width(row, &headings));
    let usual = if width == 4 { &FLOW[..] } else { &NETWORK };
    limits::check("the number of cells in a row", width, limits::COLUMNS)?;
    let named = headings.iter().find_map(|line| named_columns(line, width));
    let is_flow = named.is_none() && width == 4;
    table.header = named.unwrap_or_else(|| {
        usual.iter().take(width.max(5)).map(|(name, _)| String::from(*name)).collect()
    });
    let column = |name| table.header.iter().position(|column| column == name);
    let time = column("free_flow_time").or(column("cost")).unwrap_or(0);
    let capacity = column("capacity");
    let ends = ["init_node", "term_node"].map(|name| column(name).unwrap_or(0));
    table.usual = Usual::Column(time);
    if is_flow {
        let cause = "expected a link: two nodes, capacity, length and free-flow time; found four \
             fields, as in a flow file";
        let (line, _) = rows[0];
        table.usual = Usual::Unclear(Error::invalid(cause).at_line(line));
    }
    let notation = *table.notation.get_or_insert_with(|| {
        Notation::of(source.watched(rows.iter()).flat_map(|(_, row)| fields(row)), false)
    });

    // Fill the rows. Their ends wait until all numbers of nodes are known.
    let mut used = Vec::with_capacity(rows.len());
    let mut cells = Vec::new();
    for &(number, row) in &rows {
        split_into(&mut cells, row, width);
        let is_zero = |cell: &&str| matches!(notation.number(cell), Ok(Some(number)) if number.sign().is_eq());
        if cells.get(time) == Some(&"")
            && recipe.missing.is_none()
            && capacity.and_then(|column| cells.get(column)).is_some_and(is_zero)
        {
            cells[time] = "inf";
            table.warn(number, "the link has no time and no capacity, and is taken as closed");
        }
        used.push(link(&cells, width, ends, time).map_err(|error| error.at_line(number))?);
        table.push(number, [NodeId(0); 2], cells.drain(..))?;
    }
    if let Some(Declared { count, line }) = metadata.links
        && count != rows.len()
    {
        return Err(mismatch("links", count, rows.len(), line));
    }

    // Make the nodes, and give each row its ends.
    metadata.settle_numbers(&used, source)?;
    table.number_nodes(metadata.numbers.iter().copied())?;
    for zone in
        metadata.numbers.iter().filter(|&node| (1..metadata.first_through_node).contains(node))
    {
        table.budget.spend(0)?;
        table.nodes.add_zone(zone.to_string());
    }
    for (row, ends) in table.rows.iter_mut().zip(used) {
        table.budget.spend(0)?;
        row.ends = ends.map(|end| metadata.node(end));
    }
    Ok((table, metadata))
}

/// The fields of a row. Where that is needed to make `width`, two tabs enclose a blank one.
fn split_into<'a>(cells: &mut Vec<&'a str>, row: &'a str, width: usize) {
    cells.extend(fields(row));
    if cells.len() < width && tabbed(row).count() == width {
        *cells = tabbed(row).collect();
    }
}

/// The numbers of a row's ends.
fn link(fields: &[&str], width: usize, ends: [usize; 2], time: usize) -> Result<[usize; 2]> {
    if [ends[0], ends[1], time].iter().any(|&column| column >= fields.len()) {
        let found = excerpt(&fields.join(" "));
        return Err(Error::invalid(format!(
            "expected a link: two nodes, capacity, length and free-flow time; found `{found}`"
        )));
    }
    // An empty field would shift the later ones.
    if fields.len() != width {
        return Err(Error::invalid(format!(
            "expected {width} fields as in the first link, found {}",
            fields.len()
        )));
    }
    let node = |column: usize| {
        let number = natural(fields[column], "the number of a node")?;
        limits::check("the number of a node", number, usize::MAX - 1).map(|()| number)
    };
    Ok([node(ends[0])?, node(ends[1])?])
}
