//! A connected piece of a sheet, and what a blade makes of it.

use geo::{BooleanOps, BoundingRect, Contains, LineString, MultiLineString, MultiPolygon, Polygon, Rect};

use crate::geometry::{Contour, Lean, Point, Transform, line_string};
use crate::model::Sheet;
use crate::verify::exact::Rectangle;

pub(super) struct Material {
    pub bounds: Rectangle,
    /// `None` if it fills its bounds.
    polygon: Option<Polygon>,
}

impl Material {
    /// Curves are followed to within `tolerance`, on their inside.
    pub fn of_sheet(sheet: &Sheet, frame: Transform, tolerance: f64) -> Vec<Self> {
        let sheet = sheet.transformed(&frame);
        let polygon =
            |contour: &Contour, lean| Polygon::new(line_string(&contour.flatten(tolerance, lean)), Vec::new());
        let holes: Vec<_> = sheet.holes.iter().map(|hole| polygon(hole, Lean::Outward)).collect();
        let whole = MultiPolygon::from(polygon(&sheet.outline, Lean::Inward));
        Self::all_of(if holes.is_empty() { whole } else { whole.difference(&geo::unary_union(&holes)) }, tolerance)
    }

    fn all_of(polygons: MultiPolygon, tolerance: f64) -> Vec<Self> {
        let material = |polygon: Polygon| {
            let bounds = rectangle(polygon.bounding_rect()?);
            let corners = &polygon.exterior().0;
            let is_reached =
                |own: &Point| corners.iter().any(|corner| own.distance(Point::new(corner.x, corner.y)) < tolerance);
            let fills = polygon.interiors().is_empty() && corners.len() == 5 && bounds.corners().iter().all(is_reached);
            Some(Self { bounds, polygon: (!fills).then_some(polygon) })
        };
        polygons.into_iter().filter_map(material).collect()
    }

    pub fn is_rectangle(&self) -> bool {
        self.polygon.is_none()
    }

    pub fn holds(&self, point: Point) -> bool {
        let is_inside = |polygon: &Polygon| polygon.contains(&geo::Point::new(point.x, point.y));
        self.bounds.holds(point) && self.polygon.as_ref().is_none_or(is_inside)
    }

    /// What of it lies between two values on an axis.
    pub fn between(&self, axis: usize, low: f64, high: f64, tolerance: f64) -> Vec<Self> {
        let mut window = self.bounds;
        (window.min[axis], window.max[axis]) = (window.min[axis].max(low), window.max[axis].min(high));
        match &self.polygon {
            _ if window.min[axis] >= window.max[axis] => Vec::new(),
            None => vec![Self { bounds: window, polygon: None }],
            Some(polygon) => {
                let window = Rect::new(window.min.to_array(), window.max.to_array()).to_polygon();
                Self::all_of(polygon.intersection(&window), tolerance)
            }
        }
    }

    /// The stretches of a line that run through it. The line must be parallel to an axis.
    pub fn stretches(&self, ends: [Point; 2]) -> Vec<[Point; 2]> {
        let Some(polygon) = &self.polygon else {
            return Vec::from_iter(self.holds(ends[0].midpoint(ends[1])).then_some(ends));
        };
        let line = MultiLineString::new(vec![LineString::from(ends.map(|end| end.to_array()).to_vec())]);
        let inside = polygon.clip(&line, false);
        inside
            .iter()
            .flat_map(LineString::lines)
            .map(|line| [line.start, line.end].map(|end| Point::new(end.x, end.y)))
            .collect()
    }
}

fn rectangle(rect: Rect) -> Rectangle {
    Rectangle::around([rect.min(), rect.max()].map(|corner| Point::new(corner.x, corner.y)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_with_a_blunt_tip_is_no_rectangle() {
        let corners = [[0.0, 0.0], [10.0, 0.0], [10.0, 1e-4], [0.0, 10.0]].map(Point::from);
        let sheet = Sheet { outline: Contour::polygon(&corners).unwrap(), ..Sheet::plain(Point::ONE) };
        let pieces = Material::of_sheet(&sheet, Transform::IDENTITY, 1e-3);
        assert_eq!([2.0, 8.0].map(|at| pieces[0].holds(Point::splat(at))), [true, false]);
    }
}
