use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::labels;
use super::polygon::{HalfPlane, clip, value};
use super::scene::{Scene, extent};
use super::window::Window;
use crate::linear::Variable;
use crate::number::{Field, Rational};
use crate::parametric::{Interval, ParameterBox, Polynomial};
use crate::polyhedra::{Relation, System};
use crate::{Error, Result, regions};

const WIDTH: f64 = 720.0;
const STRIP_HEIGHT: f64 = 130.0;
const AXIS_SIZE: f64 = 14.0;
const SHADE: [u8; 3] = [0xc8; 3];
const FILLS: [[u8; 3]; 6] = [
    [0xdb, 0xe9, 0xf6],
    [0xfd, 0xeb, 0xd3],
    [0xe0, 0xf2, 0xdc],
    [0xf3, 0xe3, 0xf2],
    [0xfb, 0xf7, 0xd4],
    [0xfa, 0xe0, 0xdf],
];

/// A subdivision of a box with one or two variables, with axes and labels. What no feasible region
/// covers is shaded.
///
/// ```
/// use tropath::{prelude::*, render::Picture};
///
/// let network = tropath::paper::families::example_9();
/// let mut picture = Picture::new(network.parameters())?;
/// for region in Solver::new(&network)?.regions("a")? {
///     let facets = region?.facets();
///     picture.add_region(&facets, &facets.to_string())?;
/// }
/// assert!(picture.to_svg().contains("1 &lt;= x &lt;= 3"));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Picture {
    axes: Vec<(Variable, Interval)>,
    /// With its label, unless it is infeasible.
    regions: Vec<(Vec<HalfPlane<Rational>>, Option<String>)>,
}

impl Picture {
    /// A picture without regions.
    ///
    /// # Errors
    ///
    /// Unless the box has one or two variables.
    pub fn new<Q: Field>(parameters: &ParameterBox<Q>) -> Result<Self> {
        let count = parameters.dimension();
        if !(1..=2).contains(&count) {
            return Err(Error::invalid(format!(
                "a picture needs one or two free variables, and there are {count}"
            )));
        }
        let axes = parameters
            .iter()
            .map(|(variable, interval)| (variable.clone(), interval.convert()))
            .collect();
        Ok(Self { axes, regions: Vec::new() })
    }

    /// The tropical curve of `f`, with each region marked by its term, as in Figure 1.
    ///
    /// # Errors
    ///
    /// Unless the box has one or two variables, and those of `f` are among them.
    pub fn of_polynomial<Q: Field>(
        f: &Polynomial<Q>,
        parameters: &ParameterBox<Q>,
    ) -> Result<Self> {
        let mut picture = Self::new(parameters)?;
        for (term, facets) in regions::of_polynomial(f, &parameters.to_system())? {
            picture.add_region(&facets, &format!("{term:#}"))?;
        }
        Ok(picture)
    }

    /// Adds a region. The label may have several lines.
    ///
    /// # Errors
    ///
    /// If the region has a variable that is on no axis.
    pub fn add_region<Q: Field>(&mut self, region: &System<Q>, label: &str) -> Result<()> {
        self.add(&region.convert(), Some(label.into()))
    }

    /// Adds a shaded region.
    ///
    /// # Errors
    ///
    /// If the region has a variable that is on no axis.
    pub fn add_infeasible_region<Q: Field>(&mut self, region: &System<Q>) -> Result<()> {
        self.add(&region.convert(), None)
    }

    /// An SVG document.
    pub fn to_svg(&self) -> String {
        self.scene().to_svg()
    }

    /// A `tikzpicture` for LaTeX.
    pub fn to_tikz(&self) -> String {
        self.scene().to_tikz()
    }

    fn add(&mut self, region: &System, label: Option<String>) -> Result<()> {
        if let Some(stray) =
            region.variables().find(|&variable| self.axes.iter().all(|(axis, _)| axis != variable))
        {
            return Err(Error::invalid(format!("`{stray}` is on no axis of the picture")));
        }
        let mut sides = Vec::new();
        for constraint in region.constraints() {
            let form = constraint.form();
            let slope = |axis: usize| {
                self.axes.get(axis).and_then(|(variable, _)| form.coefficient(variable)).cloned()
            };
            let side = [
                form.constant_term().clone(),
                slope(0).unwrap_or_default(),
                slope(1).unwrap_or_default(),
            ];
            sides.extend(
                (constraint.relation() == Relation::Equal)
                    .then(|| side.clone().map(|entry| -entry)),
            );
            sides.push(side);
        }
        self.regions.push((sides, label));
        Ok(())
    }

    fn scene(&self) -> Scene {
        let landmarks = self.regions.iter().flat_map(|(sides, _)| landmarks(sides)).collect_vec();
        let [across, up] = [0, 1].map(|axis| match self.axes.get(axis) {
            Some((_, interval)) => {
                Window::new(interval, landmarks.iter().map(|point| point[axis].clone()))
            }
            None => Window { low: Rational::zero(), high: Rational::one() },
        });
        let height = if self.axes.len() == 1 { STRIP_HEIGHT } else { WIDTH };
        let frame = [
            (&across.low, &up.high),
            (&across.high, &up.high),
            (&across.high, &up.low),
            (&across.low, &up.low),
        ];
        let frame = frame.map(|(x, y)| [x.clone(), y.clone()]).to_vec();
        let on_page = |polygon: &[[Rational; 2]]| {
            polygon
                .iter()
                .map(|[x, y]| [across.share(x) * WIDTH, (1.0 - up.share(y)) * height])
                .collect_vec()
        };

        let (mut scene, mut labelled) = (Scene::default(), Vec::new());
        scene.polygon(&on_page(&frame), SHADE, 0.6);
        for (sides, label) in &self.regions {
            let polygon =
                on_page(&sides.iter().fold(frame.clone(), |polygon, side| clip(&polygon, side)));
            if !polygon.is_empty() {
                scene.polygon(
                    &polygon,
                    if label.is_some() { FILLS[labelled.len() % FILLS.len()] } else { SHADE },
                    1.5,
                );
                labelled.extend(label.as_deref().map(|label| (polygon, label)));
            }
        }
        self.draw_axes(&mut scene, &across, &up, height);
        labels::draw(&mut scene, &labelled, WIDTH);
        scene
    }

    fn draw_axes(&self, scene: &mut Scene, across: &Window, up: &Window, height: f64) {
        let has_room = |step: f64, characters| {
            step * WIDTH > extent(&"0".repeat(characters + 2), AXIS_SIZE)[0]
        };
        for (share, label) in across.ticks(has_room) {
            scene.line([[share * WIDTH, height], [share * WIDTH, height + 6.0]]);
            scene.text(&label, AXIS_SIZE, [share * WIDTH, height + 9.0], [0.5, 0.0]);
        }
        scene.text(
            self.axes[0].0.name(),
            AXIS_SIZE + 2.0,
            [WIDTH / 2.0, height + 30.0],
            [0.5, 0.0],
        );
        let Some((variable, _)) = self.axes.get(1) else { return };
        let mut widest = 0.0_f64;
        for (share, label) in up.ticks(|_, _| true) {
            scene.line([[-6.0, (1.0 - share) * height], [0.0, (1.0 - share) * height]]);
            scene.text(&label, AXIS_SIZE, [-9.0, (1.0 - share) * height], [1.0, 0.5]);
            widest = widest.max(extent(&label, AXIS_SIZE)[0]);
        }
        scene.text(variable.name(), AXIS_SIZE + 2.0, [-widest - 22.0, height / 2.0], [1.0, 0.5]);
    }
}

/// The vertices of a region; if it has none, a point on each of its sides.
fn landmarks(sides: &[HalfPlane<Rational>]) -> Vec<[Rational; 2]> {
    let crossing = |[[c, a, b], [f, d, e]]: [&HalfPlane<Rational>; 2]| {
        let determinant = a * e - b * d;
        (!determinant.is_zero())
            .then(|| [(b * f - c * e) / &determinant, (c * d - a * f) / &determinant])
    };
    let is_inside =
        |point: &[Rational; 2]| sides.iter().all(|side| !value(side, point).is_positive());
    let vertices =
        sides.iter().array_combinations().filter_map(crossing).filter(is_inside).collect_vec();
    let foot = |side: &HalfPlane<Rational>| {
        crossing([side, &[Rational::zero(), side[2].clone(), -&side[1]]])
    };
    if vertices.is_empty() { sides.iter().filter_map(foot).collect() } else { vertices }
}
