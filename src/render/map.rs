//! One trip, drawn on its network.
//!
//! A *trip* is a source and a target, with the paths between them. The *share* of an arc is the sum
//! of the numbers that were added for it, such as the probabilities of the paths that use it. A sum
//! above 1 is drawn as 1.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use itertools::Itertools;

use super::dot::label;
use super::scene::{Anchor, BLACK, Colour, Extent, Pixel, Scene, WHITE, extent, hex};
use super::viewport::{BoundingBox, Place, Viewport};
use crate::error::excerpt;
use crate::graph::{ArcId, NodeId, NodeRef};
use crate::parametric::Network;
use crate::{Error, Result};

const FAINT: Colour = [205, 205, 205];
const MARKED: Colour = [240, 120, 0];
const MARK_WIDTH: f64 = 2.4;

/// The arcs of a trip, wider and darker where their share is greater.
///
/// ```
/// use tropath::{prelude::*, render::Map};
///
/// let network: Network = "s t [1, 5] \n s a 1 \n a t 3".parse()?;
/// let mut map = Map::new(&network, "s", "t", "probability")?;
/// for (path, estimate) in Trip::new(&network, "s", "t", &Control::new())?.estimates(1000, 0)? {
///     map.add(path.arcs(), estimate.value())?;
/// }
/// let svg = map.to_svg(&[("s", [0.0, 0.0]), ("a", [1.0, 1.0]), ("t", [3.0, 0.0])])?;
/// assert!(svg.contains("to t") && map.to_dot().starts_with("digraph"));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Map<'n> {
    network: &'n Network,
    source: NodeId,
    target: NodeId,
    caption: String,
    shares: BTreeMap<ArcId, f64>,
    /// Sample shares, with their names.
    legend: Vec<(f64, String)>,
    marked: Option<MarkedPath>,
}

/// The path that is drawn above the others.
#[derive(Debug, Clone)]
struct MarkedPath {
    arcs: BTreeSet<ArcId>,
    name: String,
}

/// The width of an arc's line, in pixels.
fn width(share: f64) -> f64 {
    1.2 + 8.8 * share.clamp(0.0, 1.0)
}

/// From light blue for a rare arc to dark blue for a sure one.
fn colour(share: f64) -> Colour {
    [(110.0, 16.0), (165.0, 60.0), (220.0, 130.0)]
        .map(|(rare, sure)| (rare + (sure - rare) * share.clamp(0.0, 1.0).sqrt()) as u8)
}

impl<'n> Map<'n> {
    /// A map without arcs. The caption says what the shares are.
    ///
    /// # Errors
    ///
    /// If a node is unknown.
    pub fn new(
        network: &'n Network,
        source: impl NodeRef,
        target: impl NodeRef,
        caption: &str,
    ) -> Result<Self> {
        let source = network.graph().node(source)?;
        let target = network.graph().node(target)?;
        let legend = [100, 50, 10, 1]
            .map(|percent| (f64::from(percent) / 100.0, format!("{percent}%")))
            .into();
        Ok(Self {
            network,
            source,
            target,
            caption: caption.into(),
            shares: BTreeMap::new(),
            legend,
            marked: None,
        })
    }

    /// Other shares to show in the legend, with their names, in place of percentages.
    #[must_use]
    pub fn with_legend(self, legend: &[(f64, &str)]) -> Self {
        Self { legend: legend.iter().map(|&(share, name)| (share, name.into())).collect(), ..self }
    }

    /// Adds to the share of each of these arcs. The widest line stands for 1. For an exact
    /// probability, use [`to_f64`](num_traits::ToPrimitive::to_f64).
    ///
    /// # Errors
    ///
    /// If the network has no such arc, or the share is not from 0 to 1.
    pub fn add(&mut self, arcs: &[ArcId], share: f64) -> Result<()> {
        self.check(arcs)?;
        if !(0.0..=1.0).contains(&share) {
            return Err(Error::invalid(format!("expected a share from 0 to 1, found {share}")));
        }
        for &arc in arcs {
            *self.shares.entry(arc).or_default() += share;
        }
        Ok(())
    }

    /// Draws one path above the others, with this name in the legend.
    ///
    /// # Errors
    ///
    /// If the network has no such arc.
    pub fn mark(&mut self, arcs: &[ArcId], name: &str) -> Result<()> {
        self.check(arcs)?;
        self.marked = Some(MarkedPath { arcs: arcs.iter().copied().collect(), name: name.into() });
        Ok(())
    }

    fn check(&self, arcs: &[ArcId]) -> Result<()> {
        let is_known = arcs.iter().all(|arc| arc.index() < self.network.graph().arc_count());
        if is_known { Ok(()) } else { Err(Error::invalid("an arc belongs to another network")) }
    }

    fn marked_arcs(&self) -> impl Iterator<Item = ArcId> {
        self.marked.iter().flat_map(|path| &path.arcs).copied()
    }

    /// The arcs with a share, and then the marked ones, which may repeat them.
    fn arcs(&self) -> impl Iterator<Item = ArcId> {
        self.shares.keys().copied().chain(self.marked_arcs())
    }

    fn nodes(&self) -> BTreeSet<NodeId> {
        let arcs = self.arcs().map(|arc| self.network.graph().arc(arc));
        arcs.flat_map(|arc| [arc.tail(), arc.head()]).chain([self.source, self.target]).collect()
    }

    /// Only the trip's arcs, with their weights, for Graphviz.
    pub fn to_dot(&self) -> String {
        let graph = self.network.graph();
        let mut caption = format!("line width: {}", self.caption);
        if let Some(path) = &self.marked {
            caption += &format!("\norange: {}", path.name);
        }
        let mut dot = format!("digraph {{\n  rankdir=LR;\n  label={};\n", label(&caption));
        for node in self.nodes() {
            let is_end = node == self.source || node == self.target;
            let border = if is_end { ", peripheries=2" } else { "" };
            dot += &format!("  n{} [label={}{border}];\n", node.index(), label(graph.name(node)));
        }
        for id in self.arcs().sorted_unstable().dedup() {
            let arc = graph.arc(id);
            let share = self.shares.get(&id).copied().unwrap_or(0.0);
            let is_marked = self.marked.as_ref().is_some_and(|path| path.arcs.contains(&id));
            let colour = hex(if is_marked { MARKED } else { colour(share) });
            let style = format!("penwidth={:.1}, color=\"{colour}\"", width(share) / 2.0);
            let weight = label(&format!(" {:#} ", self.network.convention().show(arc.weight())));
            let (tail, head) = (arc.tail().index(), arc.head().index());
            dot += &format!("  n{tail} -> n{head} [label={weight}, {style}];\n");
        }
        dot + "}\n"
    }

    /// The trip and the network around it, with x to the right and y up. Other nodes than those
    /// of the trip may lack coordinates, and their arcs are then left out.
    ///
    /// # Errors
    ///
    /// If a node of the trip has no coordinates.
    pub fn to_svg(&self, coordinates: &[(impl AsRef<str>, [f64; 2])]) -> Result<String> {
        let graph = self.network.graph();

        // What is shown, and where. The bound keeps out NaN and what could overflow, and y is
        // negated because it runs down the page.
        let drawable = coordinates
            .iter()
            .filter(|(_, place)| place.iter().all(|coordinate| coordinate.abs() < 1e150));
        let places: HashMap<NodeId, Place> = drawable
            .filter_map(|(name, [x, y])| Some((graph.node_named(name.as_ref())?, [*x, -y])))
            .collect();
        let missing = |node| {
            Error::invalid(format!(
                "the node `{}` has no coordinates that can be drawn",
                excerpt(graph.name(node))
            ))
        };
        let of_trip: Vec<Place> = self
            .nodes()
            .into_iter()
            .map(|node| places.get(&node).copied().ok_or_else(|| missing(node)))
            .try_collect()?;
        let viewport = Viewport::new(&BoundingBox::of(&of_trip), &BoundingBox::of(places.values()));
        let segment = |arc: ArcId| {
            let arc = graph.arc(arc);
            viewport.segment([*places.get(&arc.tail())?, *places.get(&arc.head())?])
        };

        // The network, then the trip with its widest lines last, then the marked path.
        let mut scene = Scene::default();
        let streets = graph.arcs().iter().filter_map(|arc| segment(arc.id()));
        scene.strokes(streets.collect(), FAINT, 0.8);
        for (&arc, &share) in self.shares.iter().sorted_by(|(_, a), (_, b)| a.total_cmp(b)) {
            if let Some(segment) = segment(arc) {
                scene.strokes(vec![segment], colour(share), width(share));
            }
        }
        scene.strokes(self.marked_arcs().filter_map(segment).collect(), MARKED, MARK_WIDTH);

        // The two ends. Points along the trip's arcs tell their names where not to stand.
        let mut inked = Vec::new();
        for [from, to] in self.arcs().filter_map(segment) {
            for step in 0..=16 {
                inked.push([0, 1].map(|i| from[i] + (to[i] - from[i]) * f64::from(step) / 16.0));
            }
        }
        for (end, word, fill) in [(self.source, "from", WHITE), (self.target, "to", BLACK)] {
            let name = format!("{word} {}", excerpt(graph.name(end)));
            draw_end(&mut scene, viewport.pixel(places[&end]), fill, &name, &inked);
        }
        self.draw_legend(&mut scene);
        Ok(scene.to_svg())
    }

    fn draw_legend(&self, scene: &mut Scene) {
        let top = scene.bottom() + 24.0;
        scene.text(&format!("Line width: {}", self.caption), 13.0, [0.0, top], Anchor::Left);
        let mut entry = |[x, y]: Pixel, colour, width, name: &str| {
            scene.strokes(vec![[[x + 5.0, y], [x + 35.0, y]]], colour, width);
            scene.text(name, 13.0, [x + 48.0, y], Anchor::Left);
        };
        for ((share, name), column) in self.legend.iter().zip(0..) {
            entry([130.0 * f64::from(column), top + 24.0], colour(*share), width(*share), name);
        }
        if let Some(path) = &self.marked {
            entry([0.0, top + 48.0], MARKED, MARK_WIDTH, &path.name);
        }
    }
}

/// Draws a circle, with its name on the side where that covers the fewest `inked` points.
fn draw_end(scene: &mut Scene, [x, y]: Pixel, fill: Colour, name: &str, inked: &[Pixel]) {
    let circle = (0..24)
        .map(|step| (f64::from(step) * std::f64::consts::TAU / 24.0).sin_cos())
        .map(|(sine, cosine)| [x + 8.0 * cosine, y + 8.0 * sine]);
    scene.polygon(&circle.collect_vec(), fill, 2.0);

    // How far the centre of the name is from that of the circle, along each axis.
    let Extent { width, height } = extent(name, 15.0);
    let offset = [width / 2.0 + 12.0, height / 2.0 + 12.0];
    let centres = [[0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]]
        .map(|[dx, dy]| [x + dx * offset[0], y + dy * offset[1]]);
    let covered = |centre: &Pixel| {
        let is_covered =
            |point: &&Pixel| (0..2).all(|i| (point[i] - centre[i]).abs() < offset[i] - 7.0);
        inked.iter().filter(is_covered).count()
    };
    let centre = centres.into_iter().min_by_key(covered).unwrap_or([x, y]);
    scene.text(name, 15.0, centre, Anchor::Centre);
}
