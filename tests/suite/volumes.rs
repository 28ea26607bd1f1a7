//! Volumes, against counts of lattice points and against formulas.

use itertools::Itertools;
use proptest::collection::vec;
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;

use crate::support::{Tally, assert_error, for_all, integer, parse};

fn volume(text: &str) -> tropath::Result<Rational> {
    parse::<System>(text).volume(&Control::new())
}

/// The volume of a polytrope with integer bounds in the cube [0, 3]ᵈ. It is a union of alcoves: a
/// unit cube and an order of the fractional parts. One point of each decides.
fn by_alcoves(rows: &[(usize, usize, i64)], dimension: usize) -> Rational {
    let (corners, scale) =
        (std::iter::repeat_n(0..3_i64, dimension).multi_cartesian_product(), dimension as i64 + 1);
    let orders = (1..scale).permutations(dimension).collect_vec();
    let is_inside = |(corner, order): &(Vec<i64>, &Vec<i64>)| {
        let at = |index: usize| {
            index.checked_sub(1).map_or(0, |axis| corner[axis] * scale + order[axis])
        };
        rows.iter().all(|&(a, b, bound)| at(a) - at(b) <= bound * scale)
    };
    integer(corners.cartesian_product(&orders).filter(is_inside).count() as i64)
        / integer(orders.len() as i64)
}

#[test]
fn a_polytrope_is_the_union_of_its_alcoves_also_when_it_is_sheared() {
    let cut = Tally::default();
    for_all(80, vec((0..5_usize, 0..5_usize, 0..3_i64), 3..8), |rows| {
        let system = |shear: i64| -> System {
            let x = |index: usize| match index {
                0 => Affine::neutral(),
                1 => parse(&format!("x1 + {shear}*x2 - {shear}*x4/3")),
                _ => Variable::numbered(index).into(),
            };
            let cube = (1..5).flat_map(|i| [(0, i, 0), (i, 0, 3)]);
            rows.iter()
                .copied()
                .chain(cube)
                .map(|(a, b, bound)| Constraint::at_most(&x(a).minus(&x(b)), &bound.into()))
                .collect()
        };
        let expected = by_alcoves(&rows, 4);
        assert_eq!(
            [0, 2].map(|shear| system(shear).volume(&Control::new())),
            [Ok(expected.clone()), Ok(expected.clone())]
        );
        cut.add(!expected.is_integer());
    });
    cut.assert_at_least(20);
}

#[test]
fn long_thin_polytropes_have_the_volumes_that_their_pyramids_give() {
    let chords = vec((0..5_usize, 0..4_i64), 0..3);
    for_all(25, (vec((0..3_i64, 1..4_i64), 10), chords), |(sides, chords)| {
        let ring = sides
            .iter()
            .zip(0..)
            .map(|((low, width), i)| format!("-{low} <= x{i} - x{} <= {width}", (i + 1) % 10));
        let rungs = chords.iter().map(|(i, bound)| format!("x{i} - x{} <= {bound}", 9 - i));
        let system: System = parse(&ring.chain(rungs).join("\n").replace("x0", "0"));
        // Bounds this long are left to the pyramids.
        let (unit, control): (Rational, _) =
            (tropath::number::parse_rational("1e40").unwrap(), Control::new());
        let stretch = |row: &Constraint| {
            Constraint::at_most(
                row.form(),
                &(row.form().constant_term() * (integer(1) - &unit)).into(),
            )
        };
        let stretched: System = system.constraints().iter().map(stretch).collect();
        assert_eq!(
            stretched.volume(&control),
            system.volume(&control).map(|volume| volume * unit.pow(9))
        );
    });
    // Half of a cube, by symmetry; its pyramids would be 2⁴⁰.
    let steps =
        (0..40).map(|i| format!("0 <= x{} - x{i} <= {}", i + 1, 2 + 2 * (i % 2))).join("\n");
    assert_eq!(volume(&(steps + "\nx40 <= 60").replace("x0", "0")), Ok(integer(1 << 59)));
}

#[test]
fn known_bodies_have_their_volumes() {
    let signs = std::iter::repeat_n(["+", "-"], 4).multi_cartesian_product();
    let cross = signs
        .map(|signs| {
            signs.iter().zip(1..).map(|(sign, i)| format!("{sign}x{i}")).join("") + " <= 1"
        })
        .join("\n");
    let cube = (0..7).map(|i| format!("0 <= x{i} <= 1\n")).join("");
    let chain = format!("0 <= {} <= 1e40", (0..9).map(|i| format!("x{i}")).join(" <= "));
    for (text, expected) in [
        (cross, "2/3"),
        // The Eulerian numbers 1, 120 and 1191, over 7!.
        (cube + "x0 + x1 + x2 + x3 + x4 + x5 + x6 <= 3", "1312/5040"),
        (chain, "1e360/362880"),
        ("0 < x < 1/2, 0 <= y <= 3*x, y <= 7".into(), "3/8"),
        ("0 <= x <= 1, x + y = 1".into(), "0"),
        ("1 <= x <= 1, 0 <= y <= 1".into(), "0"),
        ("x <= 0, x >= 1, y >= 0".into(), "0"),
        (String::new(), "1"),
    ] {
        assert_eq!(volume(&text), tropath::number::parse_rational(expected), "{text}");
    }
    assert_error(volume("0 <= x <= 1, y >= x"), "`y` is unbounded");
}
