//! Files whose encoding and format are not known in advance.

use std::path::Path;

use super::text::Statement;
use super::{Roads, csv, decode, dimacs, suspects, text, tntp};
use crate::parametric::Network;
use crate::{Error, Result};

/// A format for networks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An arc a line, or a matrix.
    Text,
    /// A table with a header such as `from,to,weight` or `from,to,lower,upper`.
    Csv,
    /// See [`Roads`].
    Tntp,
    /// See [`parse_dimacs`](super::parse_dimacs).
    Dimacs,
}

impl Format {
    /// By the first line that only one format has.
    fn detect(content: &str) -> Option<Self> {
        const LINES: usize = 200;
        let lines = crate::lines::numbered(content).map(|(_, line)| line);
        lines.filter(|line| !text::without_comment(line).is_empty()).take(LINES).find_map(|line| {
            let is_tag =
                |(name, _): (String, _)| name.starts_with("NUMBER OF") || name == "END OF METADATA";
            if tntp::tag(line).is_some_and(is_tag) || tntp::is_node_header(line) {
                return Some(Self::Tntp);
            }
            match text::statement(line) {
                Ok(Some(Statement::Arc { has_arrow: true, weight, .. }))
                    if weight.parse::<crate::linear::Affine>().is_ok() =>
                {
                    Some(Self::Text)
                }
                Ok(Some(Statement::Node { .. })) => Some(Self::Text),
                _ => dimacs::problem(line)
                    .map(|_| Self::Dimacs)
                    .or_else(|| csv::header_delimiter(line).map(|_| Self::Csv)),
            }
        })
    }

    fn of_extension(path: &Path) -> Option<Self> {
        match &path.extension()?.to_str()?.to_lowercase()[..] {
            "csv" => Some(Self::Csv),
            "tntp" => Some(Self::Tntp),
            "gr" => Some(Self::Dimacs),
            _ => None,
        }
    }
}

/// Reads a [`Network`] in any [`Format`] and any encoding that [`decode`] knows.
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

    /// Removes the zones; see [`Roads::without_zones`] and [`Network::without_zones`].
    #[must_use]
    pub fn without_zones(self) -> Self {
        Self { drops_zones: true, ..self }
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

    fn read_file(&self, path: &Path) -> Result<(Network, Vec<String>)> {
        let read = || self.parse_or(&std::fs::read(path)?, Format::of_extension(path));
        read().map_err(|error| error.in_file(path))
    }

    fn parse_or(&self, bytes: &[u8], fallback: Option<Format>) -> Result<(Network, Vec<String>)> {
        let (content, mut warnings) = (decode(bytes)?, Vec::new());
        let mut network = match self.format.or_else(|| Format::detect(&content)).or(fallback) {
            None | Some(Format::Text) => text::parse(&content)?,
            Some(Format::Csv) => csv::parse(&content, &mut warnings)?,
            Some(Format::Dimacs) => dimacs::parse_dimacs(&content)?,
            Some(Format::Tntp) => {
                let roads: Roads = content.parse()?;
                warnings.extend(roads.warnings());
                if self.drops_zones { roads.without_zones()? } else { roads }.to_network()
            }
        };
        if network.graph().node_count() == 0 {
            return Err(Error::invalid("expected a network, found no arc"));
        }
        if self.drops_zones && network.graph().nodes().any(|node| network.graph().is_zone(node)) {
            network = network.without_zones();
        }
        if network.graph().node_count() == 0 {
            return Err(Error::invalid(tntp::ONLY_ZONES));
        }
        Ok((network, warnings))
    }
}

/// This normalises every name, so it runs only for those who want the warnings.
fn with_look_alikes((network, mut warnings): (Network, Vec<String>)) -> (Network, Vec<String>) {
    warnings.extend(suspects::look_alikes(network.graph()));
    (network, warnings)
}
