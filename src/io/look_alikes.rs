//! Different names that were probably meant as one.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::Error;
use crate::error::excerpt;
use crate::graph::Digraph;

/// Without what typing and saving change: how accents are composed, width, case, a final point.
fn skeleton(name: &str) -> String {
    let name: String = name.trim_end_matches(".0").trim_end_matches('.').nfkc().collect();
    // Short names such as `a` and `A` differ on purpose.
    if name.chars().filter(|c| c.is_alphabetic()).count() > 2 { name.to_lowercase() } else { name }
}

/// A warning for the first pair of such nodes.
pub(super) fn first_pair<W>(graph: &Digraph<W>) -> Option<Error> {
    let mut seen = HashMap::new();
    graph.nodes().map(|node| graph.name(node)).find_map(|name| {
        let [earlier, later] = [seen.insert(skeleton(name), name)?, name].map(excerpt);
        Some(Error::invalid(format!(
            "`{earlier}` and `{later}` look alike, but are spelled differently and so are two nodes"
        )))
    })
}
