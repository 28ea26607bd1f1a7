//! A network together with a second file that changes some of its arcs.

use std::path::Path;

use super::Reader;
use super::recipe::Recipe;
use crate::Error;
use crate::linear::Variable;
use crate::parametric::Network;

impl Reader {
    /// The network in `original`, with the arcs in `changes` in place of all arcs between the same
    /// nodes; see [`Network::varied`].
    ///
    /// `read` gets a reader and a path: first for the changes, then for the original. Pass
    /// `|reader, path| reader.read(path)`, or a function that also reports the warnings.
    ///
    /// The changes are a table of their own. So only the settings for the encoding, missing values,
    /// undirected edges, tropical notation, the convention and the control hold for both files. A
    /// [range](Self::with_range) goes to the changes if they have its variable, and otherwise to the
    /// original. That of `x1`, `x2`, … always goes to the original, as each file has its own `x1`.
    ///
    /// # Errors
    ///
    /// Those of `read`; those of [`Network::varied`], as errors in the file of changes; and those
    /// of [`Network::set_interval`].
    ///
    /// ```
    /// use std::path::Path;
    /// use tropath::io::Reader;
    ///
    /// let read = |reader: &Reader, path: &Path| match path.to_str() {
    ///     Some("roads") => reader.parse(b"from,to,km,minutes\ns,t,2,5\nt,s,2,6"),
    ///     _ => reader.parse(b"s -> t 5+delay"),
    /// };
    /// let reader = Reader::new().with_weight("minutes").with_range("delay".parse()?, "[0, 9]".parse()?);
    /// let network = reader.read_varied("roads", "works", read)?;
    /// assert_eq!(network.to_string(), "s -> t 5+delay\nt -> s 6\ndelay in [0, 9]\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn read_varied<E: From<Error>>(
        &self,
        original: impl AsRef<Path>,
        changes: impl AsRef<Path>,
        mut read: impl FnMut(&Self, &Path) -> Result<Network, E>,
    ) -> Result<Network, E> {
        let changed = read(&self.for_changes(), changes.as_ref())?;
        let is_in_changes = |variable: &Variable| {
            !variable.is_numbered() && changed.parameters().is_listed(variable)
        };

        let mut reader = self.clone();
        reader.recipe.ranges.retain(|variable, _| !is_in_changes(variable));
        let network = read(&reader, original.as_ref())?;

        let mut varied =
            network.varied(&changed).map_err(|error| error.in_file(changes.as_ref()))?;
        for (variable, range) in &self.recipe.ranges {
            if is_in_changes(variable) {
                varied.set_interval(variable.clone(), range.clone())?;
            }
        }
        Ok(varied)
    }

    /// A reader with just the settings that hold for a file of changes too.
    fn for_changes(&self) -> Self {
        let recipe = Recipe {
            missing: self.recipe.missing.clone(),
            is_undirected: self.recipe.is_undirected,
            is_tropical: self.recipe.is_tropical,
            convention: self.recipe.convention,
            ..Recipe::default()
        };
        Self {
            encoding: self.encoding.clone(),
            control: self.control.clone(),
            recipe,
            ..Self::new()
        }
    }
}
