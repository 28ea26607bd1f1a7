//! Marks on a page, and their form in SVG and in TikZ. Lengths are pixels, and y runs down.

use itertools::Itertools;

use super::latex;
use super::metrics::formula_width;

/// The width of a character and the height of a line, for a monospaced font of size 1.
const ADVANCE: f64 = 0.61;
pub(super) const LEADING: f64 = 1.25;
/// From the top of a line to its baseline, for that font.
const BASELINE: f64 = 0.97;
const MARGIN: f64 = 12.0;
/// In points, for TeX's fonts at 10 pt: a character of the typewriter font, the space between two
/// columns of formulas, and the height of a row of them.
const TYPEWRITER_ADVANCE: f64 = 5.25;
const COLUMN_GAP: f64 = 9.0;
const FORMULA_LEADING: f64 = 12.5;

/// A point of the page, as `[x, y]`.
pub(super) type Pixel = [f64; 2];
/// The two ends of a straight line.
pub(super) type Segment = [Pixel; 2];
/// Red, green and blue.
pub(super) type Colour = [u8; 3];

pub(super) const BLACK: Colour = [0; 3];
pub(super) const WHITE: Colour = [255; 3];

/// As in `#ff8000`.
pub(super) fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// The point of a text's box by which it is placed.
#[derive(Debug, Clone, Copy)]
pub(super) enum Anchor {
    TopLeft,
    Top,
    Left,
    Centre,
    Right,
}

impl Anchor {
    /// From (0, 0) at the top left to (1, 1).
    fn shares(self) -> [f64; 2] {
        match self {
            Self::TopLeft => [0.0, 0.0],
            Self::Top => [0.5, 0.0],
            Self::Left => [0.0, 0.5],
            Self::Centre => [0.5, 0.5],
            Self::Right => [1.0, 0.5],
        }
    }
}

/// The size of a box on the page.
#[derive(Debug, Clone, Copy)]
pub(super) struct Extent {
    pub(super) width: f64,
    pub(super) height: f64,
}

/// The box of a text in a font of this size.
pub(super) fn extent(text: &str, size: f64) -> Extent {
    // Wide East Asian characters start at U+1100. All from there on are given two columns.
    let columns =
        |line: &str| line.chars().map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum::<usize>();
    let widest = text.lines().map(columns).max().unwrap_or(0);
    Extent {
        width: widest as f64 * ADVANCE * size,
        height: text.lines().count() as f64 * LEADING * size,
    }
}

/// What stands somewhere in a picture.
#[derive(Debug, Clone)]
pub(super) enum Inscription {
    /// Lines in a monospaced font.
    Plain(String),
    /// Rows of formulas in aligned columns. Only TikZ can show them.
    Formulas(Vec<Vec<String>>),
}

impl Inscription {
    pub(super) fn formula(latex: String) -> Self {
        Self::Formulas(vec![vec![latex]])
    }

    /// Its box in a font of this size.
    pub(super) fn extent(&self, size: f64) -> Extent {
        let rows = match self {
            Self::Plain(text) => return extent(text, size),
            Self::Formulas(rows) => rows,
        };
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| {
            let formulas = rows.iter().filter_map(|row| row.get(column));
            formulas.map(|formula| formula_width(formula)).fold(0.0, f64::max)
        };
        let gaps = COLUMN_GAP * columns.saturating_sub(1) as f64;
        let width = (0..columns).map(widest).sum::<f64>() + gaps;
        let pixels = size * ADVANCE / TYPEWRITER_ADVANCE;
        Extent { width: width * pixels, height: rows.len() as f64 * FORMULA_LEADING * pixels }
    }
}

/// One thing that is drawn.
#[derive(Debug)]
enum Mark {
    /// Filled, with a black outline of the width `stroke`.
    Polygon { points: Vec<Pixel>, fill: Colour, stroke: f64 },
    /// Thin and black.
    Line(Segment),
    /// Segments with round ends.
    Strokes { segments: Vec<Segment>, colour: Colour, width: f64 },
    /// At the left end of its baseline.
    Text { at: Pixel, size: f64, text: String },
    /// Around its centre.
    Formulas { centre: Pixel, size: f64, rows: Vec<Vec<String>> },
}

/// Shapes in the order of drawing. The page grows to hold them, so nothing is clipped.
#[derive(Debug, Default)]
pub(super) struct Scene {
    marks: Vec<Mark>,
    /// The top left corner of the box around the origin and all marks, without their line widths.
    least: Pixel,
    /// The bottom right corner.
    greatest: Pixel,
}

impl Scene {
    /// The y below which nothing is drawn yet.
    pub(super) fn bottom(&self) -> f64 {
        self.greatest[1]
    }

    fn cover(&mut self, point: Pixel) {
        self.least = [0, 1].map(|i| self.least[i].min(point[i]));
        self.greatest = [0, 1].map(|i| self.greatest[i].max(point[i]));
    }

    pub(super) fn polygon(&mut self, points: &[Pixel], fill: Colour, stroke: f64) {
        for &point in points {
            self.cover(point);
        }
        self.marks.push(Mark::Polygon { points: points.to_vec(), fill, stroke });
    }

    pub(super) fn line(&mut self, ends: Segment) {
        for point in ends {
            self.cover(point);
        }
        self.marks.push(Mark::Line(ends));
    }

    pub(super) fn strokes(&mut self, segments: Vec<Segment>, colour: Colour, width: f64) {
        if segments.is_empty() {
            return;
        }
        for &point in segments.iter().flatten() {
            self.cover(point);
        }
        self.marks.push(Mark::Strokes { segments, colour, width });
    }

    /// A text of any number of lines, with its `anchor` at the point `[x, y]`.
    pub(super) fn text(&mut self, text: &str, size: f64, [x, y]: Pixel, anchor: Anchor) {
        let Extent { width, height } = extent(text, size);
        let [across, down] = anchor.shares();
        let left = x - across * width;
        let top = y - down * height;
        self.cover([left, top]);
        self.cover([left + width, top + height]);
        for (row, line) in text.lines().enumerate() {
            let at = [left, top + (row as f64 * LEADING + BASELINE) * size];
            self.marks.push(Mark::Text { at, size, text: line.into() });
        }
    }

    /// As [`text`](Self::text), for formulas too.
    pub(super) fn inscribe(&mut self, what: &Inscription, size: f64, at: Pixel, anchor: Anchor) {
        let rows = match what {
            Inscription::Plain(text) => return self.text(text, size, at, anchor),
            Inscription::Formulas(rows) => rows.clone(),
        };
        let Extent { width, height } = what.extent(size);
        let [across, down] = anchor.shares();
        let left = at[0] - across * width;
        let top = at[1] - down * height;
        self.cover([left, top]);
        self.cover([left + width, top + height]);
        let centre = [left + width / 2.0, top + height / 2.0];
        self.marks.push(Mark::Formulas { centre, size, rows });
    }

    pub(super) fn to_svg(&self) -> String {
        let [left, top] = self.least.map(|end| (end - MARGIN).floor());
        let [width, height] =
            [self.greatest[0] - left, self.greatest[1] - top].map(|size| (size + MARGIN).ceil());
        let points =
            |points: &[Pixel]| points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ");
        let marks = self.marks.iter().map(|mark| match mark {
            Mark::Polygon { points: corners, fill, stroke } => {
                let corners = points(corners);
                let fill = hex(*fill);
                let line = format!(r#"stroke="black" stroke-width="{stroke}""#);
                format!(
                    r#"<polygon points="{corners}" fill="{fill}" {line} stroke-linejoin="round"/>"#
                )
            }
            Mark::Line(ends) => format!(
                r#"<polyline points="{}" stroke="black" stroke-width="0.6"/>"#,
                points(ends)
            ),
            Mark::Strokes { segments, colour, width } => {
                let path = segments.iter().map(|ends| format!("M{}", points(ends))).join("");
                let pen = format!(r#"stroke="{}" stroke-width="{width:.2}""#, hex(*colour));
                format!(r#"<path d="{path}" {pen} stroke-linecap="round"/>"#)
            }
            Mark::Formulas { .. } => String::new(),
            Mark::Text { at: [x, y], size, text } => {
                let place = format!(r#"x="{x:.1}" y="{y:.1}""#);
                let text = xml_text(text);
                format!(r#"<text {place} font-size="{size}" xml:space="preserve">{text}</text>"#)
            }
        });
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\" \
             font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             {}\n</svg>\n",
            marks.format("\n")
        )
    }

    pub(super) fn to_tikz(&self) -> String {
        // Points for a pixel, at most 0.6: the picture is no wider than a page's text (325 pt), and
        // its height (8000 pt) is within TeX's largest length.
        let scale = (325.0 / (self.greatest[0] - self.least[0]))
            .min(8000.0 / (self.greatest[1] - self.least[1]))
            .min(0.6);
        let point = |[x, y]: &Pixel| format!("({:.2}pt,{:.2}pt)", x * scale, -y * scale);
        let marks = self.marks.iter().map(|mark| match mark {
            Mark::Polygon { points, fill: [r, g, b], stroke } => {
                let corners = points.iter().map(point).join(" -- ");
                let width = stroke * scale;
                let fill = format!("{{rgb,255:red,{r};green,{g};blue,{b}}}");
                format!("\\filldraw[fill={fill}, line width={width:.2}pt] {corners} -- cycle;")
            }
            Mark::Line([from, to]) => {
                format!("\\draw[very thin] {} -- {};", point(from), point(to))
            }
            Mark::Strokes { segments, colour: [r, g, b], width } => {
                let path =
                    segments.iter().map(|ends| ends.iter().map(point).join(" -- ")).join(" ");
                format!(
                    "\\draw[draw={{rgb,255:red,{r};green,{g};blue,{b}}}, line width={:.2}pt, \
                     line cap=round] {path};",
                    width * scale
                )
            }
            Mark::Formulas { centre, size, rows } => {
                let factor = size * scale * ADVANCE / TYPEWRITER_ADVANCE;
                let columns = rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
                let columns = vec!["l"; columns].join(&format!("@{{\\hspace{{{COLUMN_GAP}pt}}}}"));
                let rows =
                    rows.iter().map(|row| latex::inline(&row.join(" & "))).join(r" \\\relax ");
                let array =
                    format!("\\begin{{array}}{{@{{}}{columns}@{{}}}} {rows} \\end{{array}}");
                let centre = point(centre);
                format!("\\node[anchor=center, scale={factor:.3}] at {centre} {{${array}$}};")
            }
            Mark::Text { at, size, text } => {
                let factor = size * scale * ADVANCE / TYPEWRITER_ADVANCE;
                format!("\\node[scale={factor:.3}] at {} {{{}}};", point(at), latex::text(text))
            }
        });
        format!(
            "% \\usepackage{{tikz}}\n\\begin{{tikzpicture}}[line join=round, \
             every node/.style={{anchor=base west, inner sep=0pt, \
             font=\\fontsize{{10}}{{12}}\\selectfont}}]\n  {}\n\\end{{tikzpicture}}\n",
            marks.format("\n  ")
        )
    }
}

fn xml_text(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let is_banned = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('"', "&quot;").replace(is_banned, " ")
}
