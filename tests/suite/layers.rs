//! The modules of the library use each other in one direction only.

use std::path::{Path, PathBuf};

/// From the bottom up, as `docs/architecture.md` has them.
const LAYERS: [&str; 19] = [
    "algebra",
    "number",
    "weights",
    "graph",
    "closure",
    "paths",
    "linear",
    "polyhedra",
    "parametric",
    "cycles",
    "spectral",
    "trees",
    "regions",
    "solver",
    "routes",
    "io",
    "render",
    "paper",
    "bin",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The layers that a file names, outside its comments, its tests, and what it only re-exports.
fn used_layers(text: &str) -> Vec<usize> {
    let code = text.split("#[cfg(test)]").next().unwrap().lines().map(str::trim);
    let code = code.filter(|line| !line.starts_with("//") && !line.starts_with("pub use"));
    let mut used = Vec::new();
    for line in code.filter(|line| line.contains("crate::")) {
        let names = |layer: &str| {
            line.contains(&format!("crate::{layer}::"))
                || (layer == "solver" && line.contains("Solver"))
        };
        used.extend((0..LAYERS.len()).filter(|&layer| names(LAYERS[layer])));
    }
    used
}

#[test]
fn no_module_uses_a_higher_one() {
    assert_eq!(
        used_layers("use crate::graph::Tree;\n/// crate::io::Reader\nuse crate::{Solver};"),
        [3, 13]
    );
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in std::fs::read_dir(&source).unwrap() {
        let folder = entry.unwrap().path();
        if !folder.is_dir() {
            continue;
        }
        let layer = LAYERS
            .iter()
            .position(|layer| folder.ends_with(layer))
            .expect("each folder has a layer");
        for file in files(&folder) {
            for used in used_layers(&std::fs::read_to_string(&file).unwrap()) {
                assert!(used <= layer, "{} uses `{}`", file.display(), LAYERS[used]);
            }
        }
    }
}
