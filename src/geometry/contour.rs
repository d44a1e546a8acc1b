//! Chains of edges: paths, and the closed contours that enclose parts and sheets.

use geo::line_intersection::{LineIntersection, line_intersection};

use super::{Bounds, BoundsIndex, Edge, Lean, Point, Transform, fit};

/// A transform keeps circles round if its axes are square and equally long, to within this share.
const ROUNDNESS_TOLERANCE: f64 = 1e-9;
/// How far a sketch may stray from its path, as a share of the path's size.
const SKETCH_TOLERANCE: f64 = 2e-5;
/// A contour is a rectangle if it fills all of its bounding box but this share.
const RECTANGLE_TOLERANCE: f64 = 1e-7;

/// Edges end to end, open or closed.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Path {
    edges: Vec<Edge>,
}

impl Path {
    /// Joins the edges, so that each starts where the one before it ends. Returns `None` if no edge has a length.
    pub fn new(edges: impl IntoIterator<Item = Edge>) -> Option<Self> {
        let mut joined: Vec<Edge> = Vec::new();
        for edge in edges {
            let from = joined.last().map_or(edge.from, |last| last.to);
            if from != edge.to {
                joined.push(Edge { from, ..edge });
            }
        }
        (!joined.is_empty()).then_some(Self { edges: joined })
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn start(&self) -> Point {
        self.edges[0].from
    }

    pub fn end(&self) -> Point {
        self.edges[self.edges.len() - 1].to
    }

    pub fn is_closed(&self) -> bool {
        self.start() == self.end()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.edges.iter().map(Edge::bounds))
    }

    pub fn reversed(&self) -> Self {
        Self { edges: self.edges.iter().rev().map(Edge::reversed).collect() }
    }

    /// The path after `transform`, which must keep circles round.
    pub fn transformed(&self, transform: &Transform) -> Self {
        Self { edges: self.edges.iter().map(|edge| edge.transformed(transform)).collect() }
    }

    /// The path after any transform. An arc that becomes an ellipse is replaced by arcs within `tolerance` of it.
    pub fn distorted(&self, transform: &Transform, tolerance: f64) -> Option<Self> {
        let (x, y) = (transform.matrix2.x_axis, transform.matrix2.y_axis);
        let keeps_circles = y.distance(x.perp()).min(y.distance(-x.perp())) <= ROUNDNESS_TOLERANCE * x.length();
        let pieces = |edge: &Edge| match edge.arc().filter(|_| !keeps_circles) {
            Some(arc) => {
                let curve = |share: f64| transform.transform_point2(arc.at(arc.start + share * arc.sweep));
                fit(curve, &[0.0, 0.5, 1.0], tolerance)
            }
            None => vec![edge.transformed(transform)],
        };
        Self::new(self.edges.iter().flat_map(pieces))
    }

    pub fn length(&self) -> f64 {
        self.edges.iter().map(Edge::length).sum()
    }

    /// The corners of a polygon that follows the path within `tolerance`. A closed path does not repeat its start.
    pub fn flatten(&self, tolerance: f64, lean: Lean) -> Vec<Point> {
        let mut points = Vec::with_capacity(self.edges.len() + 1);
        for edge in &self.edges {
            edge.flatten(tolerance, lean, &mut points);
        }
        points.extend((!self.is_closed()).then(|| self.end()));
        points
    }

    /// The corners of a polygon that is close enough to the path to tell what lies inside what.
    pub fn sketch(&self) -> Vec<Point> {
        self.flatten(self.sketch_tolerance(), Lean::Either)
    }

    /// How far [`Self::sketch`] may stray from the path.
    pub fn sketch_tolerance(&self) -> f64 {
        SKETCH_TOLERANCE * self.bounds().size().max_element()
    }

    /// The area that the path encloses. It is negative if the path runs clockwise.
    pub fn signed_area(&self) -> f64 {
        self.edges.iter().map(|edge| edge.swept_area(self.start())).sum()
    }
}

/// A closed path that runs anticlockwise.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Contour(Path);

impl Contour {
    /// Closes `path` by moving its end to its start, and drops edges that are no longer than `shortest_edge`.
    /// Returns `None` if nothing is left.
    pub fn new(path: &Path, shortest_edge: f64) -> Option<Self> {
        let mut edges =
            Path::new(path.edges.iter().copied().filter(|edge| edge.bounds().size().length() > shortest_edge))?.edges;
        let start = edges[0].from;
        edges.last_mut()?.to = start;
        Path::new(edges).map(Self::anticlockwise)
    }

    fn anticlockwise(path: Path) -> Self {
        Self(if path.signed_area() < 0.0 { path.reversed() } else { path })
    }

    pub fn polygon(corners: &[Point]) -> Option<Self> {
        let next = corners.iter().cycle().skip(1);
        Self::new(&Path::new(corners.iter().zip(next).map(|(&from, &to)| Edge::line(from, to)))?, 0.0)
    }

    /// The rectangle from the origin to `size`, which must be positive.
    pub fn rectangle(size: Point) -> Self {
        let corners = [Point::ZERO, size.with_y(0.0), size, size.with_x(0.0)];
        Self(Path { edges: (0..4).map(|i| Edge::line(corners[i], corners[(i + 1) % 4])).collect() })
    }

    /// The upright rectangle that has these bounds.
    pub fn around(bounds: Bounds) -> Self {
        Self::rectangle(bounds.size()).transformed(&Transform::from_translation(bounds.min))
    }

    #[cfg(test)]
    pub fn circle(centre: Point, radius: f64) -> Option<Self> {
        Self::new(&Path::new(super::Arc { centre, radius, start: 0.0, sweep: std::f64::consts::TAU }.edges())?, 0.0)
    }

    pub fn area(&self) -> f64 {
        self.0.signed_area()
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        Self::anticlockwise(self.0.transformed(transform))
    }

    /// Whether the contour is a rectangle whose sides are parallel to the axes.
    pub fn is_upright_rectangle(&self) -> bool {
        let is_straight = self.edges().iter().all(|edge| edge.arc().is_none());
        is_straight && self.area() >= (1.0 - RECTANGLE_TOLERANCE) * self.bounds().size().element_product()
    }

    /// The same contour as a path that starts at the corner nearest to `point`.
    pub fn begun_near(&self, point: Point) -> Path {
        let mut edges = self.edges().to_vec();
        let distance = |index: &usize| edges[*index].from.distance_squared(point);
        let nearest = (0..edges.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
        edges.rotate_left(nearest);
        Path { edges }
    }

    /// A point where the contour crosses or touches itself, if there is one.
    pub fn self_crossing(&self) -> Option<Point> {
        let points = self.sketch();
        let count = points.len();
        let ends = |i: usize| [points[i], points[(i + 1) % count]];
        let index = BoundsIndex::new((0..count).map(|i| Bounds::of(ends(i))));
        let line = |i: usize| geo::Line::new(ends(i)[0].to_array(), ends(i)[1].to_array());

        // Neighbouring sides always meet, at the corner that they share.
        (0..count)
            .flat_map(|i| index.meeting(Bounds::of(ends(i))).into_iter().map(move |j| (i, j)))
            .filter(|&(i, j)| i + 1 < j && j - i != count - 1)
            .find_map(|(i, j)| line_intersection(line(i), line(j)))
            .map(|meeting| match meeting {
                LineIntersection::SinglePoint { intersection, .. } => intersection,
                LineIntersection::Collinear { intersection } => intersection.start,
            })
            .map(|at| Point::new(at.x, at.y))
    }
}

impl std::ops::Deref for Contour {
    type Target = Path;

    fn deref(&self) -> &Path {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    /// A 100 by 50 plate with a half round added at the right and one bitten out of the left.
    fn plates() -> Vec<Contour> {
        let corners = [(0.0, 0.0, 0.0), (100.0, 0.0, 1.0), (100.0, 50.0, 0.0), (0.0, 50.0, -1.0)];
        let edge = |i: usize| {
            let ((x, y, bulge), (to_x, to_y, _)) = (corners[i % 4], corners[(i + 1) % 4]);
            Edge { from: Point::new(x, y), to: Point::new(to_x, to_y), bulge }
        };
        (0..4)
            .map(|start| Path::new((start..start + 4).map(edge)).unwrap())
            .flat_map(|path| [path.reversed(), path])
            .map(|path| Contour::new(&path, 0.0).unwrap())
            .collect()
    }

    #[test]
    fn area_and_bounds_follow_the_arcs_from_any_start_and_direction() {
        for plate in plates() {
            assert!((plate.area() - 5000.0).abs() < 1e-9);
            assert!(plate.bounds().min.abs_diff_eq(Point::ZERO, 1e-9));
            assert!(plate.bounds().max.abs_diff_eq(Point::new(125.0, 50.0), 1e-9));
            assert_eq!(plate.self_crossing(), None);
        }
    }

    #[test]
    fn flattening_strays_only_to_the_side_asked_for() {
        let depth = |p: Point| {
            if p.x > 100.0 {
                25.0 - p.distance(Point::new(100.0, 25.0))
            } else {
                (p.distance(Point::new(0.0, 25.0)) - 25.0).min(p.y).min(50.0 - p.y)
            }
        };
        for plate in plates() {
            for (lean, sign) in [(Lean::Inward, 1.0), (Lean::Outward, -1.0)] {
                let points = plate.flatten(0.1, lean);
                for (a, b) in points.iter().zip(points.iter().cycle().skip(1)) {
                    for p in [*a, a.midpoint(*b)] {
                        assert!((-1e-9..=0.1).contains(&(sign * depth(p))), "{lean:?} at {p}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_circle_has_its_area() {
        assert!((Contour::circle(Point::new(5e6, -3e6), 10.0).unwrap().area() - 100.0 * PI).abs() < 1e-6);
    }

    #[test]
    fn a_bow_tie_crosses_itself_in_the_middle() {
        let corners = [(0.0, 0.0), (10.0, 8.0), (10.0, 0.0), (0.0, 8.0)].map(Point::from);
        assert_eq!(Contour::polygon(&corners).unwrap().self_crossing(), Some(Point::new(5.0, 4.0)));
    }
}
