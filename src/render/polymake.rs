use itertools::Itertools;

use crate::Result;
use crate::number::Field;
use crate::polyhedra::{Relation, System};

/// A polymake script that puts these polyhedra into `@cells`.
///
/// # Errors
///
/// If one has a strict inequality.
pub fn polymake<'a, Q: Field>(cells: impl IntoIterator<Item = &'a System<Q>>) -> Result<String> {
    let mut script = String::from("use application \"polytope\";\ndeclare @cells = (\n");
    for cell in cells {
        let (rows, width) = (cell.homogeneous_rows()?, cell.variables().len());
        let written = |relation| {
            let row = |(_, row): &(Relation, Vec<Q>)| {
                format!("[{}]", row.iter().map(|entry| format!("\"{entry}\"")).join(", "))
            };
            rows.iter().filter(move |(own, _)| *own == relation).map(row)
        };
        // `1 >= 0` gives the dimension of the space, even if there is no other row.
        let trivial = format!("[1{}]", ", 0".repeat(width));
        let (inequalities, equations) = (
            written(Relation::AtMost).chain([trivial]).join(", "),
            written(Relation::Equal).join(", "),
        );
        let equations =
            if equations.is_empty() { equations } else { format!(", EQUATIONS => [{equations}]") };
        let names = cell.variables().join(", ");
        script += &format!(
            "  new Polytope<Rational>(INEQUALITIES => [{inequalities}]{equations}), # in {names}\n"
        );
    }
    Ok(script + ");\n")
}
