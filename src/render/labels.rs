//! Labels that overlap nothing. Each stands inside its region if it fits. Otherwise the region gets
//! a number, inside or at the end of a line to the margin, and the label goes to a key below.

use super::polygon::{middle, place};
use super::scene::{Anchor, BLACK, Extent, Inscription, LEADING, Pixel, Scene};

/// The font sizes that are tried for a label, in turn.
const SIZES: [f64; 4] = [15.0, 13.0, 11.5, 10.0];
const KEY_SIZE: f64 = 12.0;
const PADDING: f64 = 8.0;

/// Labels the regions of a plot with this width. Whatever is below the plot is drawn already.
pub(super) fn draw(scene: &mut Scene, regions: &[(Vec<Pixel>, Inscription)], width: f64) {
    let mut key = Vec::new();
    let mut outside = Vec::new();
    for (polygon, label) in regions {
        if label.extent(KEY_SIZE).height == 0.0 || draw_inside(scene, polygon, label, PADDING) {
            continue;
        }
        let number = format!("({})", key.len() + 1);
        let (number, entry) = match label {
            Inscription::Plain(text) => (
                Inscription::Plain(number.clone()),
                Inscription::Plain(format!("{number}\n{text}")),
            ),
            Inscription::Formulas(rows) => {
                let rows = std::iter::once(vec![number.clone()]).chain(rows.iter().cloned());
                (Inscription::formula(number), Inscription::Formulas(rows.collect()))
            }
        };
        key.push(entry);
        if !draw_inside(scene, polygon, &number, 2.0) {
            outside.push((middle(polygon), number));
        }
    }
    draw_in_margin(scene, outside, width);
    draw_key(scene, &key, width);
}

/// Draws the text in the largest size that fits into the polygon, and tells whether one does.
fn draw_inside(scene: &mut Scene, polygon: &[Pixel], text: &Inscription, padding: f64) -> bool {
    // The last size is too small for the scripts in a formula.
    let sizes = if matches!(text, Inscription::Plain(_)) { &SIZES[..] } else { &SIZES[..3] };
    for &size in sizes {
        let Extent { width, height } = text.extent(size);
        let padded = Extent { width: width + padding, height: height + padding };
        if let Some(centre) = place(polygon, padded) {
            scene.inscribe(text, size, centre, Anchor::Centre);
            return true;
        }
    }
    false
}

/// Draws each number in the right margin, with a line to its point.
fn draw_in_margin(scene: &mut Scene, mut numbers: Vec<(Pixel, Inscription)>, width: f64) {
    numbers.sort_by(|([_, y], _), ([_, other_y], _)| y.total_cmp(other_y));
    let mut first_free_y = 0.0_f64;
    for ([x, y], number) in numbers {
        let number_y = y.max(first_free_y);
        scene.line([[x, y], [width + 14.0, number_y]]);
        let diamond = [[-2.0, 0.0], [0.0, -2.0], [2.0, 0.0], [0.0, 2.0]];
        scene.polygon(&diamond.map(|[dx, dy]| [x + dx, y + dy]), BLACK, 0.0);
        scene.inscribe(&number, KEY_SIZE, [width + 16.0, number_y], Anchor::Left);
        first_free_y = number_y + KEY_SIZE * LEADING;
    }
}

/// Draws the entries in rows below everything else.
fn draw_key(scene: &mut Scene, entries: &[Inscription], width: f64) {
    let mut x = 0.0;
    let mut y = scene.bottom() + 2.0 * PADDING;
    for entry in entries {
        let entry_width = entry.extent(KEY_SIZE).width;
        if x > 0.0 && x + entry_width > width {
            x = 0.0;
            y = scene.bottom() + 2.0 * PADDING;
        }
        scene.inscribe(entry, KEY_SIZE, [x, y], Anchor::TopLeft);
        x += entry_width + 4.0 * PADDING;
    }
}
