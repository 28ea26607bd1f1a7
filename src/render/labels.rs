//! Labels that overlap nothing. Each stands inside its region if it fits. Otherwise the region gets
//! a number, inside or at the end of a line to the margin, and the label goes to a key below.

use super::polygon::{middle, place};
use super::scene::{LEADING, Scene, extent};

const SIZES: [f64; 4] = [15.0, 13.0, 11.5, 10.0];
const KEY_SIZE: f64 = 12.0;
const PADDING: f64 = 8.0;

/// Labels the regions of a plot with this width. Whatever is below the plot is drawn already.
pub(super) fn draw(scene: &mut Scene, regions: &[(Vec<[f64; 2]>, &str)], width: f64) {
    let mut inside = |polygon: &[[f64; 2]], text: &str, padding: f64| {
        let fit = |&size: &f64| {
            Some((size, place(polygon, extent(text, size).map(|length| length + padding))?))
        };
        SIZES
            .iter()
            .find_map(fit)
            .map(|(size, centre)| scene.text(text, size, centre, [0.5, 0.5]))
            .is_some()
    };
    let (mut key, mut outside) = (Vec::new(), Vec::new());
    for (polygon, label) in regions.iter().filter(|(_, label)| !label.is_empty()) {
        if !inside(polygon, label, PADDING) {
            let number = format!("({})", key.len() + 1);
            key.push(format!("{number}\n{label}"));
            if !inside(polygon, &number, 2.0) {
                outside.push((middle(polygon), number));
            }
        }
    }

    outside.sort_by(|a, b| a.0[1].total_cmp(&b.0[1]));
    let mut free = 0.0_f64;
    for (point, number) in outside {
        let y = point[1].max(free);
        scene.line([point, [width + 14.0, y]]);
        scene.polygon(
            &[[-2.0, 0.0], [0.0, -2.0], [2.0, 0.0], [0.0, 2.0]]
                .map(|[x, y]| [point[0] + x, point[1] + y]),
            [0; 3],
            0.0,
        );
        scene.text(&number, KEY_SIZE, [width + 16.0, y], [0.0, 0.5]);
        free = y + KEY_SIZE * LEADING;
    }

    let mut at = [0.0, scene.greatest[1] + 2.0 * PADDING];
    for entry in key {
        let [entry_width, _] = extent(&entry, KEY_SIZE);
        if at[0] > 0.0 && at[0] + entry_width > width {
            at = [0.0, scene.greatest[1] + 2.0 * PADDING];
        }
        scene.text(&entry, KEY_SIZE, at, [0.0, 0.0]);
        at[0] += entry_width + 4.0 * PADDING;
    }
}
