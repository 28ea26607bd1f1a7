//! Polyhedra as a script for polymake.

use itertools::Itertools;

use crate::Result;
use crate::number::Field;
use crate::polyhedra::{Relation, System};

/// A polymake script that puts these polyhedra into `@cells`.
///
/// ```
/// use tropath::{polyhedra::System, render::polymake};
///
/// let segment: System = "x >= 1, x <= 3".parse()?;
/// let script = polymake([&segment])?;
/// assert!(script.contains(r#"INEQUALITIES => [["-1", "1"], ["3", "-1"], [1, 0]]"#));
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// If one has a strict inequality.
pub fn polymake<'a, Q: Field>(cells: impl IntoIterator<Item = &'a System<Q>>) -> Result<String> {
    let mut script = String::from("use application \"polytope\";\ndeclare @cells = (\n");
    for cell in cells {
        let rows = cell.homogeneous_rows()?;
        let written = |wanted| {
            let row = |(_, row): &(Relation, Vec<Q>)| {
                format!("[{}]", row.iter().map(|entry| format!("\"{entry}\"")).join(", "))
            };
            rows.iter().filter(move |(relation, _)| *relation == wanted).map(row)
        };
        // `1 >= 0` gives the dimension of the space, even if there is no other row.
        let trivial = format!("[1{}]", ", 0".repeat(cell.variables().len()));
        let inequalities = written(Relation::AtMost).chain([trivial]).join(", ");
        let equations = written(Relation::Equal).join(", ");
        let equations =
            if equations.is_empty() { equations } else { format!(", EQUATIONS => [{equations}]") };
        let names = cell.variables().join(", ");
        script += &format!(
            "  new Polytope<Rational>(INEQUALITIES => [{inequalities}]{equations}), # in {names}\n"
        );
    }
    Ok(script + ");\n")
}
