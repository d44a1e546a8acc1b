//! The lines, arcs and Bézier curves of an SVG, and the edges that they become.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_8};

use crate::geometry::{Arc, Edge, Path, Point, Transform, fit};

/// The Bézier curve that drawing programs write for a quarter of a circle strays from it by this share of the radius.
const QUARTER_CIRCLE_ERROR: f64 = 3e-4;
/// Such a curve is taken for its circle while it strays by no more than this many tolerances.
const QUARTER_CIRCLE_TOLERANCES: f64 = 4.0;
/// In radians. An arc that is this close to a quarter turn is one, written with few digits.
const QUARTER_TURN_NOISE: f64 = 0.02;
/// On a tiny curve the tolerance is at most this share of its chord.
const COARSEST_SHARE: f64 = 0.005;
const SAMPLES: u32 = 10;

#[derive(Debug, Clone)]
pub(super) struct Subpath {
    pub start: Point,
    pub segments: Vec<Segment>,
}

/// It begins where the one before it ends.
#[derive(Debug, Clone)]
pub(super) struct Segment {
    pub to: Point,
    pub course: Course,
}

#[derive(Debug, Clone)]
pub(super) enum Course {
    Straight,
    Bezier([Point; 2]),
    /// An arc of the unit circle, and what makes the ellipse of that circle.
    Elliptic(Box<(Arc, Transform)>),
}

impl Course {
    pub fn elliptic(start: f64, sweep: f64, ellipse: Transform) -> Self {
        Self::Elliptic(Box::new((Arc { centre: Point::ZERO, radius: 1.0, start, sweep }, ellipse)))
    }
}

impl Subpath {
    pub fn new(start: Point) -> Self {
        Self { start, segments: Vec::new() }
    }

    pub fn add(&mut self, course: Course, to: Point) {
        self.segments.push(Segment { to, course });
    }

    /// The edges of each segment after `transform`. Arcs stay true unless they are squeezed.
    pub fn edges(&self, transform: &Transform, tolerance: f64) -> impl Iterator<Item = Vec<Edge>> {
        let starts = [self.start].into_iter().chain(self.segments.iter().map(|segment| segment.to));
        starts.zip(&self.segments).map(move |(from, segment)| {
            let placed = |point| transform.transform_point2(point);
            let chord = Edge::line(placed(from), placed(segment.to));
            let mut edges = match &segment.course {
                Course::Straight => Vec::new(),
                Course::Bezier([a, b]) => bezier([chord.from, placed(*a), placed(*b), chord.to], tolerance),
                Course::Elliptic(arc) => Path::new(arc.0.edges())
                    .and_then(|round| round.distorted(&(*transform * arc.1), tolerance))
                    .map_or(Vec::new(), |path| path.edges().to_vec()),
            };

            // The ends are those that are written, so that a closed path is closed exactly.
            let Some(last) = edges.last_mut() else { return vec![chord] };
            last.to = chord.to;
            edges[0].from = chord.from;
            edges
        })
    }
}

pub(super) fn bezier_point([from, first, second, to]: [Point; 4], share: f64) -> Point {
    let middle = first.lerp(second, share);
    from.lerp(first, share).lerp(middle, share).lerp(middle.lerp(second.lerp(to, share), share), share)
}

fn bezier(points: [Point; 4], tolerance: f64) -> Vec<Edge> {
    match circular_arc(points, tolerance) {
        Some(arc) => vec![arc],
        None => fit(|share| bezier_point(points, share), &[0.0, 1.0], tolerance),
    }
}

/// The arc that a Bézier curve was made of, if it was. Many programs write every circle as four such curves.
fn circular_arc(points @ [from, first, second, to]: [Point; 4], tolerance: f64) -> Option<Edge> {
    let turn = |a: Point, b: Point| a.perp_dot(b).atan2(a.dot(b));
    let sweep = turn(first - from, to - from) + turn(to - from, to - second);
    let is_quarter = (sweep.abs() - FRAC_PI_2).abs() <= QUARTER_TURN_NOISE;
    let edge = Edge { from, to, bulge: if is_quarter { FRAC_PI_8.copysign(sweep) } else { sweep / 4.0 }.tan() };

    let usual_error = if is_quarter { QUARTER_CIRCLE_ERROR * edge.arc()?.radius } else { 0.0 };
    let allowed = tolerance.min(COARSEST_SHARE * from.distance(to));
    let allowed = allowed.max(usual_error.min(QUARTER_CIRCLE_TOLERANCES * tolerance));
    let mut samples = (1..SAMPLES).map(|step| bezier_point(points, f64::from(step) / f64::from(SAMPLES)));
    (edge.arc().is_some() && samples.all(|point| edge.distance(point) <= allowed)).then_some(edge)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_curve_that_is_round_becomes_one_arc() {
        let quarter = |handle: f64| [(50.0, 0.0), (50.0, handle), (handle, 50.0), (0.0, 50.0)].map(Point::from);
        let round = bezier(quarter(27.61), 0.005);
        assert!(round.len() == 1 && round[0].arc().unwrap().centre.length() < 1e-9);

        let flatter = bezier(quarter(27.0), 0.005);
        for point in (0..=100).map(|step| bezier_point(quarter(27.0), f64::from(step) / 100.0)) {
            assert!(flatter.iter().any(|edge| edge.distance(point) <= 0.005), "{point}");
        }
    }
}
