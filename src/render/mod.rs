//! Output for people and for other programs: pictures, maps, Graphviz, LaTeX, TikZ and polymake.
//!
//! Names of nodes and variables stay text in each of them, whatever characters they hold.

pub mod dot;
mod labels;
pub mod latex;
mod map;
mod metrics;
mod picture;
mod polygon;
mod polymake;
mod scene;
pub mod tikz;
mod viewport;
mod window;

pub use map::Map;
pub use picture::Picture;
pub use polymake::polymake;
