//! Shapes on a page, and their form in SVG and in TikZ. Lengths are pixels, and y runs down.

use itertools::Itertools;

use super::latex;

/// The width of a character and the height of a line, for a monospaced font of size 1.
const ADVANCE: f64 = 0.61;
pub(super) const LEADING: f64 = 1.25;
const MARGIN: f64 = 12.0;

/// The width and the height of a text.
pub(super) fn extent(text: &str, size: f64) -> [f64; 2] {
    let columns =
        |line: &str| line.chars().map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum::<usize>();
    let widest = text.lines().map(columns).max().unwrap_or(0);
    [widest as f64 * ADVANCE * size, text.lines().count() as f64 * LEADING * size]
}

#[derive(Debug)]
enum Shape {
    Polygon {
        points: Vec<[f64; 2]>,
        fill: [u8; 3],
        stroke: f64,
    },
    Line([[f64; 2]; 2]),
    Strokes {
        segments: Vec<[[f64; 2]; 2]>,
        colour: [u8; 3],
        width: f64,
    },
    /// At the left end of its baseline.
    Text {
        at: [f64; 2],
        size: f64,
        text: String,
    },
}

/// It grows to hold whatever is drawn, so nothing is clipped.
#[derive(Debug, Default)]
pub(super) struct Scene {
    shapes: Vec<Shape>,
    least: [f64; 2],
    pub(super) greatest: [f64; 2],
}

impl Scene {
    fn cover(&mut self, point: [f64; 2]) {
        self.least = [0, 1].map(|i| self.least[i].min(point[i]));
        self.greatest = [0, 1].map(|i| self.greatest[i].max(point[i]));
    }

    pub(super) fn polygon(&mut self, points: &[[f64; 2]], fill: [u8; 3], stroke: f64) {
        points.iter().for_each(|&point| self.cover(point));
        self.shapes.push(Shape::Polygon { points: points.to_vec(), fill, stroke });
    }

    pub(super) fn line(&mut self, ends: [[f64; 2]; 2]) {
        ends.into_iter().for_each(|point| self.cover(point));
        self.shapes.push(Shape::Line(ends));
    }

    pub(super) fn strokes(&mut self, segments: Vec<[[f64; 2]; 2]>, colour: [u8; 3], width: f64) {
        segments.iter().flatten().for_each(|&point| self.cover(point));
        self.shapes.extend((!segments.is_empty()).then_some(Shape::Strokes {
            segments,
            colour,
            width,
        }));
    }

    /// `anchor` is the place in the text's box that lies at `at`, from (0, 0) at the top left to (1, 1).
    pub(super) fn text(&mut self, text: &str, size: f64, at: [f64; 2], anchor: [f64; 2]) {
        let [width, height] = extent(text, size);
        let [left, top] = [at[0] - anchor[0] * width, at[1] - anchor[1] * height];
        self.cover([left, top]);
        self.cover([left + width, top + height]);
        for (row, line) in text.lines().enumerate() {
            let at = [left, top + (row as f64 * LEADING + 0.97) * size];
            self.shapes.push(Shape::Text { at, size, text: line.into() });
        }
    }

    pub(super) fn to_svg(&self) -> String {
        let [left, top] = self.least.map(|end| (end - MARGIN).floor());
        let [width, height] =
            [self.greatest[0] - left, self.greatest[1] - top].map(|size| (size + MARGIN).ceil());
        let points =
            |points: &[[f64; 2]]| points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ");
        let shapes = self.shapes.iter().map(|shape| match shape {
            Shape::Polygon { points: corners, fill: [r, g, b], stroke } => {
                let (corners, fill) = (points(corners), format!("#{r:02x}{g:02x}{b:02x}"));
                let line = format!(r#"stroke="black" stroke-width="{stroke}""#);
                format!(
                    r#"<polygon points="{corners}" fill="{fill}" {line} stroke-linejoin="round"/>"#
                )
            }
            Shape::Line(ends) => format!(
                r#"<polyline points="{}" stroke="black" stroke-width="0.6"/>"#,
                points(ends)
            ),
            Shape::Strokes { segments, colour: [r, g, b], width } => {
                let path = segments.iter().map(|ends| format!("M{}", points(ends))).join("");
                let pen = format!(r##"stroke="#{r:02x}{g:02x}{b:02x}" stroke-width="{width:.2}""##);
                format!(r#"<path d="{path}" {pen} stroke-linecap="round"/>"#)
            }
            Shape::Text { at: [x, y], size, text } => {
                let (place, text) = (format!(r#"x="{x:.1}" y="{y:.1}""#), xml_text(text));
                format!(r#"<text {place} font-size="{size}" xml:space="preserve">{text}</text>"#)
            }
        });
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\" \
             font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             {}\n</svg>\n",
            shapes.format("\n")
        )
    }

    pub(super) fn to_tikz(&self) -> String {
        // Points for a pixel: the picture is as wide as a page's text, and within TeX's largest length.
        let scale = (325.0 / (self.greatest[0] - self.least[0]))
            .min(8000.0 / (self.greatest[1] - self.least[1]))
            .min(0.6);
        let point = |[x, y]: &[f64; 2]| format!("({:.2}pt,{:.2}pt)", x * scale, -y * scale);
        let shapes = self.shapes.iter().map(|shape| match shape {
            Shape::Polygon { points, fill: [r, g, b], stroke } => {
                let (corners, width) = (points.iter().map(point).join(" -- "), stroke * scale);
                let fill = format!("{{rgb,255:red,{r};green,{g};blue,{b}}}");
                format!("\\filldraw[fill={fill}, line width={width:.2}pt] {corners} -- cycle;")
            }
            Shape::Line([from, to]) => {
                format!("\\draw[very thin] {} -- {};", point(from), point(to))
            }
            Shape::Strokes { segments, colour: [r, g, b], width } => {
                let path =
                    segments.iter().map(|ends| ends.iter().map(point).join(" -- ")).join(" ");
                format!(
                    "\\draw[draw={{rgb,255:red,{r};green,{g};blue,{b}}}, line width={:.2}pt, \
                     line cap=round] {path};",
                    width * scale
                )
            }
            // TeX's typewriter font is 0.525 of its size wide.
            Shape::Text { at, size, text } => {
                let factor = size * scale * ADVANCE / 5.25;
                format!("\\node[scale={factor:.3}] at {} {{{}}};", point(at), latex::text(text))
            }
        });
        format!(
            "% \\usepackage{{tikz}}\n\\begin{{tikzpicture}}[line join=round, \
             every node/.style={{anchor=base west, inner sep=0pt, \
             font=\\fontsize{{10}}{{12}}\\selectfont}}]\n  {}\n\\end{{tikzpicture}}\n",
            shapes.format("\n  ")
        )
    }
}

fn xml_text(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let is_banned = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('"', "&quot;").replace(is_banned, " ")
}
