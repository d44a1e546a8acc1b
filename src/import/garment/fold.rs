//! A piece that is cut on the fold is drawn as its half, with a mirror line along the fold.

use crate::geometry::{Edge, Path, Point, Transform};
use crate::import::drawing::Curve;

/// A piece that reaches this share as far on one side of the line as on the other is drawn whole.
const WHOLE: f64 = 0.9;

pub(super) struct Fold {
    from: Point,
    direction: Point,
    /// What is this close to the line lies on it.
    tolerance: f64,
}

/// How much of a piece is drawn.
pub(super) enum Drawn {
    Half,
    Whole,
    Unclear,
}

impl Fold {
    /// `None` for a line without a direction.
    pub fn along(line: &Path, tolerance: f64) -> Option<Self> {
        Some(Self { from: line.start(), direction: (line.end() - line.start()).try_normalize()?, tolerance })
    }

    fn offset(&self, point: Point) -> f64 {
        self.direction.perp_dot(point - self.from)
    }

    pub fn holds(&self, point: Point) -> bool {
        self.offset(point).abs() <= self.tolerance
    }

    pub fn mirror(&self) -> Transform {
        let onto_line = Transform::from_cols(self.direction, self.direction.perp(), self.from);
        onto_line * Transform::from_scale(Point::new(1.0, -1.0)) * onto_line.inverse()
    }

    pub fn judge(&self, boundary: &[Curve]) -> Drawn {
        let offsets = boundary.iter().flat_map(|curve| curve.path.sketch()).map(|point| self.offset(point));
        let [least, most] = offsets
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], offset| [least.min(offset), most.max(offset)]);
        let (near, far) = ((-least).min(most), (-least).max(most));
        match () {
            _ if near.abs() <= self.tolerance => Drawn::Half,
            _ if near >= WHOLE * far => Drawn::Whole,
            _ => Drawn::Unclear,
        }
    }

    /// Both halves of lines that are cut. Nothing is cut along the fold.
    pub fn unfold(&self, half: &[Curve]) -> Vec<Curve> {
        let is_along = |edge: &Edge| [edge.from, edge.middle(), edge.to].into_iter().all(|point| self.holds(point));
        let onto_line = |point: Point| {
            if self.holds(point) { point - self.direction.perp() * self.offset(point) } else { point }
        };

        let mut whole = Vec::new();
        for curve in half {
            for run in curve.path.edges().split(is_along) {
                let edges = run.iter().map(|edge| Edge { from: onto_line(edge.from), to: onto_line(edge.to), ..*edge });
                let halves = Path::new(edges).into_iter().flat_map(|path| [path.transformed(&self.mirror()), path]);
                whole.extend(halves.map(|path| Curve { path, ..curve.clone() }));
            }
        }
        whole
    }
}
