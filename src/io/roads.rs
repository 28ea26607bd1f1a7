//! Road networks with what the paper's scenarios need of them.

use std::str::FromStr;

use super::formats::tntp::{self, ONLY_ZONES};
use super::recipe::Recipe;
use crate::lines::Source;
use crate::number::Rational;
use crate::parametric::Network;
use crate::{Control, Error, Result};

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
    warnings: Vec<String>,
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
        self.warnings.clone()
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

impl FromStr for Roads {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let control = Control::new();
        let recipe = Recipe::default();
        let (table, metadata) = tntp::read(Source::new(text, &control), &recipe)?;
        let column = |name| table.header.iter().position(|column| column == name);
        let time = column("free_flow_time").ok_or_else(|| tntp::other_file("flow"))?;
        let notation = table.notation.unwrap_or_default();
        let mut links = Vec::new();
        let mut budget = crate::linear::Budget::new(text.len(), &control);
        for row in &table.rows {
            let number = |name| notation.number(table.cell(row, column(name)?)).ok()?;
            let [from, to] = row.ends.map(|end| metadata.numbers[end.index()]);
            let time =
                notation.number(table.cell(row, time)).map_err(|error| error.at_line(row.line))?;
            let congestion = number("b").zip(number("power")).map(<[_; 2]>::from);
            budget.spend(
                time.iter().chain(congestion.iter().flatten()).map(crate::number::bytes).sum(),
            )?;
            if let Some(time) = time {
                links.push(Link { from, to, time, congestion });
            }
        }
        let tntp::Metadata { numbers: nodes, zones, first_through_node, .. } = metadata;
        Ok(Self { nodes, zones, first_through_node, links, warnings: table.warnings })
    }
}
