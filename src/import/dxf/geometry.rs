//! The shape of a curve in the space that holds it, and how it looks from above once that space is placed.

use super::space::{self, Point3, Transform3};
use crate::geometry::{Edge, Path, Point, Spline, Transform};

/// The large variants are boxed, since a drawing may hold a million lines.
pub(super) enum Geometry {
    Line([Point3; 2]),
    /// A polyline in space.
    Chain(Vec<Point3>),
    Planar(Box<(Path, Transform3)>),
    Spline(Box<SplinePoints>),
    /// It has no length.
    Nothing,
}

/// A spline as DXF has it: by its control points or, if there are none, by the points that it passes through.
#[derive(Default)]
pub(super) struct SplinePoints {
    pub degree: usize,
    pub knots: Vec<f64>,
    pub controls: Vec<Point3>,
    pub weights: Vec<f64>,
    pub fit_points: Vec<Point3>,
    /// At its start and its end. Zero stands for none.
    pub tangents: [Point3; 2],
    pub is_closed: bool,
    /// The knots are spaced by this power of the distances between the fit points.
    pub knot_power: f64,
}

impl Geometry {
    pub fn planar(path: Option<Path>, plane: Transform3) -> Self {
        path.map_or(Self::Nothing, |path| Self::Planar(Box::new((path, plane))))
    }

    /// `None` if the numbers describe no spline.
    pub fn spline(points: SplinePoints) -> Option<Self> {
        let spreads = points.fit_points.windows(2).any(|two| two[0] != two[1]);
        let is_valid = if points.controls.is_empty() { spreads } else { points.seen(Point3::truncate).is_some() };
        is_valid.then(|| Self::Spline(Box::new(points)))
    }

    /// What is seen from above after `transform`, or `None` if that has no length.
    ///
    /// Arcs stay true unless they are squeezed. All else is followed within `tolerance`.
    pub fn to_path(&self, transform: &Transform3, tolerance: f64) -> Option<Path> {
        let seen = |point| transform.transform_point3(point).truncate();
        match self {
            Self::Line([from, to]) => Path::new([Edge::line(seen(*from), seen(*to))]),
            Self::Chain(points) => Path::new(points.windows(2).map(|two| Edge::line(seen(two[0]), seen(two[1])))),
            Self::Planar(planar) => planar.0.distorted(&space::from_above(&(*transform * planar.1)), tolerance),
            Self::Spline(points) => points.to_path(transform, tolerance),
            Self::Nothing => None,
        }
    }

    pub fn is_level(&self, transform: &Transform3) -> bool {
        let lie_level = |points: &[Point3]| space::lie_level(points.iter().map(|&p| transform.transform_vector3(p)));
        match self {
            Self::Line(ends) => lie_level(ends),
            Self::Chain(points) => lie_level(points),
            Self::Planar(planar) => space::is_level(&(*transform * planar.1)),
            Self::Spline(points) => lie_level(points.defining()),
            Self::Nothing => true,
        }
    }

    pub fn vertices(&self) -> usize {
        match self {
            Self::Line(_) | Self::Nothing => 1,
            Self::Chain(points) => points.len(),
            Self::Planar(planar) => planar.0.edges().len(),
            Self::Spline(points) => points.defining().len(),
        }
    }
}

impl SplinePoints {
    fn defining(&self) -> &[Point3] {
        if self.controls.is_empty() { &self.fit_points } else { &self.controls }
    }

    fn to_path(&self, transform: &Transform3, tolerance: f64) -> Option<Path> {
        // A spline through points depends on the distances between them, so it is made before it is stretched.
        if space::keeps_plumb(transform) {
            return self.seen(Point3::truncate)?.to_path(&space::from_above(transform), tolerance);
        }
        let spline = self.seen(|point| transform.transform_vector3(point).truncate())?;
        spline.to_path(&Transform::from_translation(transform.translation.truncate()), tolerance)
    }

    /// `view` is a linear map into the plane.
    fn seen(&self, view: impl Fn(Point3) -> Point) -> Option<Spline> {
        let points: Vec<_> = self.defining().iter().copied().map(&view).collect();
        if self.controls.is_empty() {
            return Spline::through(
                &points,
                self.tangents.map(|tangent| view(tangent).try_normalize()),
                self.is_closed,
                self.knot_power,
            );
        }
        Spline::new(self.degree, self.knots.clone(), &points, &self.weights)
    }
}

/// Each vertex has the bulge of the edge that begins at it.
pub(super) fn polyline(mut vertices: Vec<(Point, f64)>, is_closed: bool) -> Option<Path> {
    if is_closed {
        vertices.push(*vertices.first()?);
    }
    Path::new(vertices.windows(2).map(|two| Edge { from: two[0].0, to: two[1].0, bulge: two[0].1 }))
}
