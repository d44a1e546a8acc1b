//! Straight lines and circular arcs, in the form that DXF polylines have.
//!
//! cavalier_contours gives the length and the midpoint. The rest is our own, for these reasons:
//!
//! - Its closest point compares squared lengths with a fixed 1e-8, so in a drawing in metres an edge
//!   of 0.1 mm counts as a point.
//! - Its area is summed about the origin, which loses digits for a small part that is drawn far from there.
//! - Its flattening has only chords, and misses the extreme points. A safe polygon needs tangents too.
//! - Its centre and bounding box round otherwise than ours. A flattened arc must have the very
//!   same box as the arc, so both come from [`Arc::extremes`].

use std::f64::consts::{FRAC_PI_2, TAU};

use cavalier_contours::core::math::{angle_from_bulge, bulge_from_angle};
use cavalier_contours::polyline::{PlineVertex, seg_length, seg_midpoint};

use super::{Bounds, Point, Transform};

/// Which way a polygon may stray from the curves of an anticlockwise contour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lean {
    /// The polygon lies inside the contour.
    Inward,
    /// The polygon lies around the contour.
    Outward,
    /// Every corner lies on the curve, so the sides stray towards the centre of each arc.
    Either,
}

/// A flatter arc than this is a straight line: its centre is too far away to compute with.
const LEAST_BULGE: f64 = 1e-7;
/// Angles that differ by less than this many radians differ only by rounding.
const ANGLE_NOISE: f64 = 1e-9;
/// The shortest step along an arc that is flattened, in radians. It limits the number of points.
const LEAST_STEP: f64 = 2e-4;

/// A straight line or a circular arc.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Edge {
    pub from: Point,
    pub to: Point,
    /// As in DXF: the tangent of a quarter of the sweep, positive when anticlockwise.
    pub bulge: f64,
}

/// A circular arc by its centre. Angles are in radians, and the sweep is positive when anticlockwise.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Arc {
    pub centre: Point,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

impl Arc {
    /// The point of the whole circle at this angle.
    pub fn at(&self, angle: f64) -> Point {
        self.centre + self.radius * Point::from_angle(angle)
    }

    /// The arc as one edge, or as two if it is more than half a turn. One bulge cannot stand for a whole circle.
    pub fn edges(self) -> impl Iterator<Item = Edge> {
        let count = if self.sweep.abs() > TAU / 2.0 + ANGLE_NOISE { 2 } else { 1 };
        let sweep = self.sweep / f64::from(count);
        (0..count).map(move |i| {
            let start = self.start + f64::from(i) * sweep;
            Edge { from: self.at(start), to: self.at(start + sweep), bulge: bulge_from_angle(sweep) }
        })
    }

    /// The angles at which the arc reaches furthest in X or Y, in the order of travel. Its ends do not count.
    fn extremes(self) -> impl Iterator<Item = f64> {
        let sense = self.sweep.signum();
        let first = (sense * self.start / FRAC_PI_2 + ANGLE_NOISE).floor() + 1.0;
        (0..4)
            .map(move |i| sense * (first + f64::from(i)) * FRAC_PI_2)
            .take_while(move |angle| sense * (angle - self.start) < self.sweep.abs() - ANGLE_NOISE)
    }
}

/// The signed angle from one direction to the other, in radians.
///
/// glam's `angle_to` goes by the cosine, which loses the small angles of a flat arc.
fn angle_between(from: Point, to: Point) -> f64 {
    from.perp_dot(to).atan2(from.dot(to))
}

impl Edge {
    pub fn line(from: Point, to: Point) -> Self {
        Self { from, to, bulge: 0.0 }
    }

    /// The arc, or line, from `from` by way of `via` to `to`.
    pub fn through(from: Point, via: Point, to: Point) -> Self {
        let half_sweep = angle_between(via - from, to - via);
        let bulge = (half_sweep / 2.0).tan();
        Self { from, to, bulge: if bulge.abs() < LEAST_BULGE { 0.0 } else { bulge } }
    }

    /// The point halfway along the edge.
    pub fn middle(&self) -> Point {
        let [from, to] = self.vertices();
        let middle = seg_midpoint(from, to);
        Point::new(middle.x, middle.y)
    }

    /// The two ends, as cavalier_contours takes them.
    fn vertices(&self) -> [PlineVertex; 2] {
        [self.from, self.to].map(|end| PlineVertex::new(end.x, end.y, self.bulge))
    }

    /// The centre of gravity of the edge, as if it were a piece of wire.
    pub fn centroid(&self) -> Point {
        self.arc().map_or_else(
            || self.middle(),
            |arc| arc.centre.lerp(self.middle(), self.from.distance(self.to) / self.length()),
        )
    }

    /// The edge itself or, if it is an arc of more than half a turn, its two halves.
    pub fn halves_of_a_turn(&self) -> Vec<Self> {
        self.arc().filter(|_| self.bulge.abs() > 1.0).map_or_else(|| vec![*self], |arc| arc.edges().collect())
    }

    pub fn length(&self) -> f64 {
        // The crate gives 0 for the shortest edges, and callers divide by the length.
        let [from, to] = self.vertices();
        seg_length(from, to).max(self.from.distance(self.to))
    }

    /// The distance from `point` to the endless line, or the whole circle, that the edge is a piece of.
    pub fn offset(&self, point: Point) -> f64 {
        match self.arc() {
            Some(arc) => (point.distance(arc.centre) - arc.radius).abs(),
            None => (self.to - self.from).normalize_or_zero().perp_dot(point - self.from).abs(),
        }
    }

    /// Where along the edge `point` lies: 0 at the start, 0.5 at the middle and 1 at the end.
    ///
    /// A point beside the edge is first projected onto it. A point beyond an end gives less than 0 or more than 1.
    pub fn share(&self, point: Point) -> f64 {
        match self.arc() {
            Some(arc) => 0.5 + angle_between(self.middle() - arc.centre, point - arc.centre) / arc.sweep,
            None => (point - self.from).dot(self.to - self.from) / self.from.distance_squared(self.to),
        }
    }

    /// The distance from `point` to the nearest point of the edge.
    pub fn distance(&self, point: Point) -> f64 {
        let is_beside = (0.0..=1.0).contains(&self.share(point));
        if is_beside { self.offset(point) } else { point.distance(self.from).min(point.distance(self.to)) }
    }

    /// The bulge of a piece of this edge. A `share` of 0.5 gives the bulge of one half.
    pub fn bulge_of(&self, share: f64) -> f64 {
        (self.bulge.atan() * share).tan()
    }

    /// The centre, radius and angles of the edge, or `None` if it is straight.
    pub fn arc(&self) -> Option<Arc> {
        if self.bulge.abs() < LEAST_BULGE || self.from == self.to {
            return None;
        }
        let chord = self.to - self.from;
        let centre = self.from.midpoint(self.to) + chord.perp() * (1.0 / self.bulge - self.bulge) / 4.0;
        let radial = self.from - centre;
        Some(Arc { centre, radius: radial.length(), start: radial.to_angle(), sweep: angle_from_bulge(self.bulge) })
    }

    pub fn reversed(&self) -> Self {
        Self { from: self.to, to: self.from, bulge: -self.bulge }
    }

    /// The edge after `transform`, which must keep circles round.
    pub fn transformed(&self, transform: &Transform) -> Self {
        Self {
            from: transform.transform_point2(self.from),
            to: transform.transform_point2(self.to),
            bulge: self.bulge * transform.matrix2.determinant().signum(),
        }
    }

    /// The exact bounding box, with what an arc reaches beyond its ends.
    pub fn bounds(&self) -> Bounds {
        let ends = Bounds { min: self.from.min(self.to), max: self.from.max(self.to) };
        let Some(arc) = self.arc() else { return ends };
        Bounds::around([ends, Bounds::of(arc.extremes().map(|angle| arc.at(angle)))])
    }

    /// The area that a line from `pole` sweeps as it follows the edge. It is positive when anticlockwise.
    pub fn swept_area(&self, pole: Point) -> f64 {
        let circular_segment = self.arc().map_or(0.0, |arc| arc.radius.powi(2) * (arc.sweep - arc.sweep.sin()));
        ((self.from - pole).perp_dot(self.to - pole) + circular_segment) / 2.0
    }

    /// Appends the corners of a polygon that follows the edge within `tolerance`. The edge's end is left out.
    pub fn flatten(&self, tolerance: f64, lean: Lean, points: &mut Vec<Point>) {
        points.push(self.from);
        let Some(arc) = self.arc() else { return };

        // Chords stray towards the centre, tangents away from it.
        let tangents = lean == if arc.sweep > 0.0 { Lean::Outward } else { Lean::Inward };
        let longest_step = (2.0 * (arc.radius / (arc.radius + tolerance)).acos()).max(LEAST_STEP);

        let end = arc.start + arc.sweep;
        let mut start = arc.start;
        // Breaking at the extremes keeps the bounding box exact, and with it every exact fit.
        for stop in arc.extremes().chain([end]) {
            let count = ((stop - start).abs() / longest_step).ceil().max(1.0);
            let step = (stop - start) / count;
            if tangents {
                let corners = Arc { radius: arc.radius / (step / 2.0).cos(), ..arc };
                points.extend((0..count as u32).map(|i| corners.at(start + (f64::from(i) + 0.5) * step)));
            } else {
                points.extend((1..count as u32).map(|i| arc.at(start + f64::from(i) * step)));
                points.extend((stop != end).then(|| arc.at(stop)));
            }
            start = stop;
        }
    }
}
