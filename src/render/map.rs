//! One trip, drawn on its network.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use itertools::Itertools;

use super::dot::label;
use super::scene::{Scene, extent};
use crate::error::excerpt;
use crate::graph::{ArcId, NodeId, NodeRef};
use crate::parametric::Network;
use crate::{Error, Result};

/// The longer side of the map, in pixels.
const SIZE: f64 = 760.0;
const FAINT: [u8; 3] = [205, 205, 205];
const MARKED: [u8; 3] = [240, 120, 0];
const MARK_WIDTH: f64 = 2.4;

type Place = [f64; 2];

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
    ends: [NodeId; 2],
    caption: String,
    shares: BTreeMap<ArcId, f64>,
    legend: Vec<(f64, String)>,
    marked: Option<(BTreeSet<ArcId>, String)>,
}

fn width(share: f64) -> f64 {
    1.2 + 8.8 * share.clamp(0.0, 1.0)
}

fn colour(share: f64) -> [u8; 3] {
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
        let ends = [network.graph().node(source)?, network.graph().node(target)?];
        let legend = [100, 50, 10, 1]
            .map(|percent| (f64::from(percent) / 100.0, format!("{percent}%")))
            .into();
        Ok(Self {
            network,
            ends,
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
        arcs.iter().for_each(|&arc| *self.shares.entry(arc).or_default() += share);
        Ok(())
    }

    /// Draws one path above the others, with this name in the legend.
    ///
    /// # Errors
    ///
    /// If the network has no such arc.
    pub fn mark(&mut self, arcs: &[ArcId], name: &str) -> Result<()> {
        self.check(arcs).map(|()| self.marked = Some((arcs.iter().copied().collect(), name.into())))
    }

    fn check(&self, arcs: &[ArcId]) -> Result<()> {
        let is_known = arcs.iter().all(|arc| arc.index() < self.network.graph().arc_count());
        if is_known { Ok(()) } else { Err(Error::invalid("an arc belongs to another network")) }
    }

    fn marked_arcs(&self) -> impl Iterator<Item = ArcId> {
        self.marked.iter().flat_map(|(arcs, _)| arcs).copied()
    }

    fn nodes(&self) -> BTreeSet<NodeId> {
        let arcs = self
            .shares
            .keys()
            .copied()
            .chain(self.marked_arcs())
            .map(|arc| self.network.graph().arc(arc));
        arcs.flat_map(|arc| [arc.tail(), arc.head()]).chain(self.ends).collect()
    }

    /// Only the trip's arcs, with their weights, for Graphviz.
    pub fn to_dot(&self) -> String {
        let (graph, marks) =
            (self.network.graph(), self.marked.iter().map(|(_, name)| format!("\norange: {name}")));
        let caption = label(&format!("line width: {}{}", self.caption, marks.format("")));
        let mut dot = format!("digraph {{\n  rankdir=LR;\n  label={caption};\n");
        for node in self.nodes() {
            let border = if self.ends.contains(&node) { ", peripheries=2" } else { "" };
            dot += &format!("  n{} [label={}{border}];\n", node.index(), label(graph.name(node)));
        }
        let marked: BTreeSet<ArcId> = self.marked_arcs().collect();
        for arc in self.shares.keys().chain(&marked).sorted_unstable().dedup() {
            let (own, share) = (graph.arc(*arc), self.shares.get(arc).copied().unwrap_or(0.0));
            let ([r, g, b], weight) = (
                if marked.contains(arc) { MARKED } else { colour(share) },
                label(&format!(" {:#} ", own.weight())),
            );
            let style =
                format!("penwidth={:.1}, color=\"#{r:02x}{g:02x}{b:02x}\"", width(share) / 2.0);
            dot += &format!(
                "  n{} -> n{} [label={weight}, {style}];\n",
                own.tail().index(),
                own.head().index()
            );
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
        let drawable =
            coordinates.iter().filter(|(_, place)| place.iter().all(|own| own.abs() < 1e150));
        let places: HashMap<NodeId, Place> = drawable
            .filter_map(|(name, [x, y])| Some((graph.node_named(name.as_ref())?, [*x, -y])))
            .collect();
        let missing = |node| {
            Error::invalid(format!(
                "the node `{}` has no coordinates that can be drawn",
                excerpt(graph.name(node))
            ))
        };
        let own: Vec<Place> = self
            .nodes()
            .into_iter()
            .map(|node| places.get(&node).copied().ok_or_else(|| missing(node)))
            .try_collect()?;
        let frame = Frame::new(bounds(&own), bounds(places.values()));
        let segment = |arc: ArcId| {
            frame.segment([
                *places.get(&graph.arc(arc).tail())?,
                *places.get(&graph.arc(arc).head())?,
            ])
        };

        let mut scene = Scene::default();
        scene.strokes(
            graph.arcs().iter().filter_map(|arc| segment(arc.id())).collect(),
            FAINT,
            0.8,
        );
        for (&arc, &share) in self.shares.iter().sorted_by(|a, b| a.1.total_cmp(b.1)) {
            scene.strokes(segment(arc).into_iter().collect(), colour(share), width(share));
        }
        scene.strokes(self.marked_arcs().filter_map(segment).collect(), MARKED, MARK_WIDTH);
        let drawn = self.shares.keys().copied().chain(self.marked_arcs()).filter_map(segment);
        let dots = drawn
            .flat_map(|[a, b]| {
                (0..=16)
                    .map(move |step| [0, 1].map(|i| a[i] + (b[i] - a[i]) * f64::from(step) / 16.0))
            })
            .collect_vec();
        let ends = self.ends.map(|end| frame.pixel(places[&end]));
        for (place, (word, fill)) in [("from", [255; 3]), ("to", [0; 3])].into_iter().enumerate() {
            let [x, y] = ends[place];
            let circle = (0..24)
                .map(|step| (f64::from(step) * std::f64::consts::TAU / 24.0).sin_cos())
                .map(|(s, c)| [x + 8.0 * c, y + 8.0 * s]);
            scene.polygon(&circle.collect_vec(), fill, 2.0);
            let name = format!("{word} {}", excerpt(graph.name(self.ends[place])));
            let size = extent(&name, 15.0).map(|own| own / 2.0 + 12.0);
            // Each name stands where it covers the least of the trip.
            let centres = [[0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]]
                .map(|[dx, dy]| [x + dx * size[0], y + dy * size[1]]);
            let covered = |centre: &Place| {
                dots.iter()
                    .filter(|dot| {
                        [0, 1].iter().all(|&i| (dot[i] - centre[i]).abs() < size[i] - 7.0)
                    })
                    .count()
            };
            scene.text(
                &name,
                15.0,
                centres.into_iter().min_by_key(covered).unwrap_or([x, y]),
                [0.5, 0.5],
            );
        }
        self.draw_legend(&mut scene);
        Ok(scene.to_svg())
    }

    fn draw_legend(&self, scene: &mut Scene) {
        let top = scene.greatest[1] + 24.0;
        scene.text(&format!("Line width: {}", self.caption), 13.0, [0.0, top], [0.0, 0.5]);
        let mut entry = |[x, y]: Place, colour, width, name: &str| {
            scene.strokes(vec![[[x + 5.0, y], [x + 35.0, y]]], colour, width);
            scene.text(name, 13.0, [x + 48.0, y], [0.0, 0.5]);
        };
        for ((share, name), column) in self.legend.iter().zip(0..) {
            entry([130.0 * f64::from(column), top + 24.0], colour(*share), width(*share), name);
        }
        self.marked.iter().for_each(|(_, name)| entry([0.0, top + 48.0], MARKED, MARK_WIDTH, name));
    }
}

/// The least and the greatest coordinates.
fn bounds<'a>(places: impl IntoIterator<Item = &'a Place>) -> [Place; 2] {
    places.into_iter().fold([[f64::MAX; 2], [f64::MIN; 2]], |[least, most], own| {
        [[0, 1].map(|i| least[i].min(own[i])), [0, 1].map(|i| most[i].max(own[i]))]
    })
}

/// The part of the plane that is shown.
struct Frame {
    least: Place,
    size: Place,
    scale: f64,
}

impl Frame {
    /// The trip, and half as much again on each side, as far as the network goes.
    fn new([low, high]: [Place; 2], [first, last]: [Place; 2]) -> Self {
        let margin = (high[0] - low[0]).max(high[1] - low[1]) / 2.0;
        let margin = if margin > 0.0 { margin } else { f64::MAX / 4.0 };
        let least = [0, 1].map(|i| (low[i] - margin).max(first[i]));
        let size = [0, 1].map(|i| (high[i] + margin).min(last[i]) - least[i]);
        let scale = SIZE / size[0].max(size[1]).max(1e-150);
        Self { least, size: size.map(|own| own * scale), scale }
    }

    fn pixel(&self, place: Place) -> Place {
        [0, 1].map(|i| (place[i] - self.least[i]) * self.scale)
    }

    /// What is visible of a segment.
    fn segment(&self, ends: [Place; 2]) -> Option<[Place; 2]> {
        let ([from, to], mut start, mut end) = (ends.map(|own| self.pixel(own)), 0.0_f64, 1.0_f64);
        for i in [0, 1] {
            let [a, b] =
                [-0.5, self.size[i] + 0.5].map(|side| (side - from[i]) / (to[i] - from[i]));
            (start, end) = (start.max(a.min(b)), end.min(a.max(b)));
        }
        (start <= end)
            .then(|| [start, end].map(|share| [0, 1].map(|i| from[i] + share * (to[i] - from[i]))))
    }
}
