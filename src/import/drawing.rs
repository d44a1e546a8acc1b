//! What is left of a drawing once its format is out of the way: curves and texts in world space.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::clipping::Clipped;
use super::tally::Tally;
use crate::geometry::{Path, Point};
use crate::model::limits::LARGEST_NUMBER;
use crate::model::{Error, ErrorKind, NestHeader, Style, Text, Unit};

/// How closely arcs follow a spline or an ellipse.
pub(super) const CURVE_TOLERANCE_MM: f64 = 0.005;
pub(super) const NO_LENGTH: &str = "curves of no length";

#[derive(Debug, Default)]
pub(super) struct Drawing {
    pub unit: Option<Unit>,
    pub nest_header: Option<NestHeader>,
    pub curves: Vec<Curve>,
    /// Of all curves.
    pub vertices: usize,
    pub texts: Vec<Text>,
    /// Hatches, until `fills::settle` has made curves of them or counted them.
    pub fills: Vec<Fill>,
    /// One for each curve that is shown only in part, or may be.
    pub clipped: Vec<Clipped>,
    pub unread: Vec<Unread>,
    pub ignored: Tally,
    /// Curves that do not lie level, and are taken as seen from above.
    pub sloping: usize,
    /// The layers that hold points, which are not read.
    pub point_layers: BTreeSet<String>,
    /// The layers that are set not to print.
    pub unplotted_layers: BTreeSet<String>,
    /// In a nest that offcut wrote, the layers that hold cuts. Nests of release 0.1.0 name none.
    pub cut_layers: BTreeSet<String>,
    /// Only a garment pattern has these two.
    pub blocks: Vec<BlockUse>,
    pub spots: Vec<Spot>,
}

#[derive(Debug, Clone)]
pub(super) struct Curve {
    pub style: Arc<Style>,
    pub insertion: Option<Rc<Insertion>>,
    pub path: Path,
}

/// A hatch, by its boundary.
#[derive(Debug)]
pub(super) struct Fill {
    pub style: Arc<Style>,
    pub insertion: Option<Rc<Insertion>>,
    pub boundary: Vec<Path>,
}

impl Fill {
    pub const COUNTED_AS: &str = "hatches and fills";
}

/// One use of a block in the model space of a garment pattern. Its ranges are of the drawing's lists.
#[derive(Debug)]
pub(super) struct BlockUse {
    pub name: String,
    pub curves: Range<usize>,
    pub texts: Range<usize>,
    pub spots: Range<usize>,
    pub unread: Range<usize>,
}

/// A point of a garment pattern, such as a notch.
#[derive(Debug)]
pub(super) struct Spot {
    pub style: Arc<Style>,
    pub at: Point,
    pub degrees: Option<f64>,
    /// The depth of a notch or the diameter of a drill, or 0.
    pub size: f64,
}

/// The use of a block that a curve came by.
#[derive(Debug)]
pub(super) struct Insertion {
    /// `None` for a block that only its program has a name for.
    pub block: Option<String>,
    /// Tag and value.
    pub attributes: Vec<(String, String)>,
    pub outer: Option<Rc<Insertion>>,
}

/// An entity that could be a part or a sheet, in a form that is not read.
#[derive(Debug, Clone)]
pub(super) struct Unread {
    pub layer: Rc<str>,
    /// Such as `a REGION`.
    pub what: String,
    /// `None` in a file that has no lines.
    pub line: Option<usize>,
}

impl Unread {
    pub fn refusal(&self) -> Error {
        let error = Error::new(ErrorKind::UnreadableEntity, format!("{} cannot be read as an outline", self.what))
            .on_layer(&self.layer);
        error
            .located(|location| location.line = self.line)
            .advise("Explode it into lines and arcs, or switch its layer off")
    }
}

impl Drawing {
    /// How many things it holds or has counted. Each entity of a file must add to this.
    pub fn entries(&self) -> usize {
        let ignored: usize = self.ignored.0.values().sum();
        self.curves.len() + self.fills.len() + self.texts.len() + self.unread.len() + self.spots.len() + ignored
    }

    pub fn is_pattern(&self) -> bool {
        !self.blocks.is_empty()
    }

    /// The layers that hold something, in alphabetical order.
    pub fn layers(&self) -> BTreeSet<&str> {
        self.curves
            .iter()
            .map(|curve| &*curve.style.layer)
            .chain(self.unread.iter().map(|entity| &*entity.layer))
            .collect()
    }
}

pub(super) fn is_within_limit(path: &Path) -> bool {
    let bounds = path.bounds();
    bounds.min.abs().max(bounds.max.abs()).cmple(Point::splat(LARGEST_NUMBER)).all()
}
