//! Numbers that programs write for "no arc", and that we read as weights.
//!
//! Floats serve here only to recognise them.

use super::table::{Layout, Row, Table};
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::number::is_minus;

/// The greatest values of the usual types; `0x3f3f3f3f`, which programmers use as one.
const GREATEST: [f64; 8] = [
    i32::MAX as f64,
    u32::MAX as f64,
    0x3f3f_3f3f as f64,
    ((1_u64 << 53) - 1) as f64,
    i64::MAX as f64,
    u64::MAX as f64,
    f32::MAX as f64,
    f64::MAX,
];

/// A number, and where it first stands.
#[derive(Clone, Copy)]
struct Entry<'t> {
    value: f64,
    text: &'t str,
    line: usize,
}

/// The line and the text of a warning for each such number in these columns.
pub(super) fn find(table: &Table, columns: &[usize]) -> Vec<(usize, String)> {
    // A list can leave an arc out, so there only the `GREATEST` values are suspect. Each of them
    // takes ten digits or an exponent.
    let is_dense = table.layout == Layout::DenseMatrix;
    let could_be_greatest =
        |cell: &str| cell.len() >= 10 || cell.bytes().any(|byte| matches!(byte, b'e' | b'E'));
    let has_suspect =
        |row: &Row| columns.iter().any(|&column| could_be_greatest(table.cell(row, column)));
    if !is_dense && !table.watched_rows().any(has_suspect) {
        return Vec::new();
    }

    let convention = table.recipe.convention;
    let mut greatest: Option<Entry> = None;
    let mut second_greatest = 0.0_f64;
    let mut negative: Option<Entry> = None;
    let mut has_other_negatives = false;
    for row in table.watched_rows() {
        for &column in columns {
            let text = table.cell(row, column).trim();
            let size = text.trim_start_matches(is_minus);
            // Rust would read `inf` and `NaN` as floats too.
            if size.trim_start_matches('+').starts_with(['i', 'I', 'n', 'N']) {
                continue;
            }
            let Ok(value) = size.parse::<f64>() else { continue };
            let entry = Entry { value: value.min(f64::MAX), text, line: row.line };
            // Under (max,+) it is a huge negative number that stands for no arc.
            if size.len() < text.len() && value > 0.0 && convention == Convention::MinPlus {
                has_other_negatives |= negative.get_or_insert(entry).value != entry.value;
                continue;
            }
            let before = greatest.map_or(0.0, |greatest| greatest.value);
            if entry.value != before {
                second_greatest = second_greatest.max(entry.value.min(before));
            }
            if entry.value > before {
                greatest = Some(entry);
            }
        }
    }
    let is_nines = |value: f64| value >= 99.0 && (value + 1.0).log10().fract() == 0.0;
    let is_huge = |entry: &Entry| {
        let tolerance =
            if entry.text.contains(['e', 'E']) { 1e-4 } else { convention.choose(0.0, 1e-9) };
        let is_greatest = GREATEST.iter().any(|mark| (entry.value / mark - 1.0).abs() <= tolerance);
        let is_round = entry.value >= 1e6 && entry.value.log10().fract() == 0.0;
        let gap = entry.value / second_greatest.max(1.0);
        (gap >= 1000.0 && (is_greatest || (is_dense && is_round)))
            || (gap >= 20.0 && is_dense && is_nines(entry.value))
    };
    let is_worst =
        |entry: &Entry| entry.text.starts_with(is_minus) == (convention == Convention::MaxPlus);
    let is_mark = |entry: &Entry| {
        is_dense && !has_other_negatives && (entry.value == 1.0 || is_nines(entry.value))
    };
    let suspects = [
        (greatest.filter(is_huge).filter(is_worst), ""),
        (negative.filter(is_mark), ", as the only negative entry,"),
    ];
    let warning = |(entry, reason): (Option<Entry>, &str)| {
        let Entry { text, line, .. } = entry?;
        let doubt = format!(
            "`{}`{reason} looks like \"no arc\", but is read as a weight; write `{}` for no arc",
            excerpt(text),
            convention.no_path()
        );
        Some((line, doubt))
    };
    suspects.into_iter().filter_map(warning).collect()
}
