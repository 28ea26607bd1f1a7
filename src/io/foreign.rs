//! Well-known formats that are not read, so that an error can name them.

use super::formats::dimacs;
use super::syntax::cells::content;
use crate::lines::Source;
use crate::{Error, Result};

const UNPACK: &str = "unpack it first";
const EXPORT: &str = "export it as CSV or GraphML";

const SIGNATURES: [(&[u8], &str, &str); 19] = [
    (b"\x1f\x8b", "compressed with gzip", UNPACK),
    (b"BZh91AY", "compressed with bzip2", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"PK\x03\x04", "a zip archive or a workbook", "unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook", "save it as CSV"),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
    (b"\x93NUMPY", "a NumPy .npy array", "write it with `savetxt`"),
    (b"MATLAB 5.0 MAT", "a Matlab MAT-file", "write it with `writematrix`"),
    (b"MATLAB 7.3 MAT", "a Matlab MAT-file", "write it with `writematrix`"),
    (b"\x89HDF", "HDF5", EXPORT),
    (b"PAR1\x15", "Parquet", EXPORT),
    (b"SQLite format 3\0", "an SQLite database or a GeoPackage", EXPORT),
    (b"\0\0\x27\x0a", "a shapefile", EXPORT),
    (b"\x80\x04\x95", "a Python pickle", EXPORT),
    (b"\x80\x05\x95", "a Python pickle", EXPORT),
    (b"%PDF-", "a PDF", EXPORT),
];

pub(super) fn check_bytes(bytes: &[u8]) -> Result<()> {
    let is_pbf = bytes.get(6..15) == Some(b"OSMHeader");
    let known = SIGNATURES
        .iter()
        .find(|(start, ..)| bytes.starts_with(start))
        .map(|&(_, kind, advice)| (kind, advice));
    match known.or(is_pbf.then_some(("OpenStreetMap PBF", EXPORT))) {
        Some((kind, advice)) => Err(Error::invalid(format!("the file is {kind}; {advice}"))),
        None => Ok(()),
    }
}

pub(super) fn check_text(source: Source) -> Result<()> {
    kind(source).map_or(Ok(()), |kind| {
        Err(Error::invalid(format!("the file is {kind}, which is not read; {EXPORT}")))
    })
}

fn kind(source: Source) -> Option<&'static str> {
    let start = source.text[..source.text.floor_char_boundary(4096)].to_lowercase();
    let lines: Vec<&str> = content(Source::new(&start, source.control))
        .map(|(_, line)| line.trim())
        .take(40)
        .collect();
    let first = *lines.iter().find(|line| !(line.starts_with("/* ") && line.ends_with("*/")))?;
    let words: Vec<&str> = lines.iter().flat_map(|line| line.split_whitespace()).collect();
    let has_line = |beginning: &str| lines.iter().any(|line| line.starts_with(beginning));
    let opens = |keywords: &[&str], bracket: char| {
        let is_opening = |line: &&str| {
            keywords.iter().any(|keyword| {
                line.strip_prefix(keyword)
                    .is_some_and(|rest| rest.trim().starts_with(bracket) || rest.trim().is_empty())
            })
        };
        lines.iter().take(4).any(is_opening) && words.iter().any(|word| word.ends_with(bracket))
    };
    let is_dot = ["digraph", "graph", "strict"]
        .iter()
        .any(|word| first.split([' ', '{']).next() == Some(word))
        && (first.contains('{') && !first.contains("{'") || lines.get(1) == Some(&"{"));
    let is_dimacs =
        |name: &str| lines.iter().any(|line| line.split_whitespace().take(2).eq(["p", name]));
    let rules = [
        (first.starts_with('<') && start.contains("<gexf"), "GEXF"),
        (first.starts_with('<') && start.contains("<osm"), "OpenStreetMap XML"),
        (first.starts_with("<?xml") || first.starts_with("<!doctype"), "XML, but no GraphML"),
        (is_dot, "Graphviz DOT"),
        (opens(&["graph"], '['), "GML"),
        (
            ["*vertices", "*network", "*arcs", "*edges"]
                .iter()
                .any(|word| first.split_whitespace().next() == Some(word)),
            "Pajek",
        ),
        (first.starts_with('{') && start.contains("\"featurecollection\""), "GeoJSON"),
        (
            (first.starts_with('{') || first.starts_with("[{") || words.starts_with(&["[", "{"]))
                && start.contains("\":"),
            "JSON",
        ),
        (first == "leda.graph", "LEDA"),
        (
            first.starts_with(">>graph6<<")
                || first.starts_with(">>sparse6<<")
                || first.starts_with(">>digraph6<<"),
            "graph6",
        ),
        (first.starts_with("nodedef>"), "GDF"),
        (first.starts_with("(tlp "), "Tulip TLP"),
        (first.starts_with("33d32945"), "SteinLib STP"),
        (
            words.first() == Some(&"dl")
                && words.get(1).is_none_or(|word| *word == "n" || word.starts_with("n="))
                && start.contains("data:"),
            "UCINET DL",
        ),
        (has_line("dimension") && has_line("edge_weight_type"), "TSPLIB"),
        (
            is_dimacs("aux") && words.contains(&"sp"),
            "a DIMACS file of coordinates or queries (`p aux`)",
        ),
        // Its lines would pass for arcs, so only the comments that NetworkX writes give it away.
        (
            start.starts_with('#')
                && start.lines().nth(1).is_some_and(|line| line.starts_with("# gmt ")),
            "a NetworkX adjacency list",
        ),
    ];
    let other = || {
        content(source)
            .take(200)
            .find_map(|(_, line)| dimacs::other_problem(dimacs::problem(line)?.0))
    };
    rules.into_iter().find(|(applies, _)| *applies).map(|(_, kind)| kind).or_else(other)
}
