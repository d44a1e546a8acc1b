//! The outline of a path, a rectangle, a circle or any other shape, in the numbers of its own element.

use std::f64::consts::{FRAC_PI_2, SQRT_2, TAU};

use svgtypes::NumberListParser;
use usvg::roxmltree::Node;

use super::curves::{Course, Subpath};
use super::page::Page;
use super::{path_data, xml};
use crate::geometry::{Point, Transform};
use crate::model::Result;
use crate::model::limits::{LARGEST_NUMBER, VERTICES};

pub(super) const NAMES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// For an element with one of the `NAMES`.
pub(super) fn read(node: Node, page: &Page) -> Result<Vec<Subpath>> {
    let shape = Shape { node, page };
    let single = match xml::name(node) {
        "path" => return shape.path(),
        "rect" => Some(rectangle(shape.point("x", "y")?, shape.size("width", "height")?, shape.radii()?)),
        "circle" => Some(ellipse(shape.point("cx", "cy")?, shape.size("r", "r")?)),
        "ellipse" => Some(ellipse(shape.point("cx", "cy")?, shape.radii()?)),
        "line" => polyline(&[shape.point("x1", "y1")?, shape.point("x2", "y2")?], false),
        name => polyline(&shape.points()?, name == "polygon"),
    };
    Ok(Vec::from_iter(single))
}

struct Shape<'a> {
    node: Node<'a, 'a>,
    page: &'a Page,
}

impl Shape<'_> {
    fn text(&self, name: &str) -> Option<&str> {
        xml::attribute_of(self.node, name).map(str::trim).filter(|text| !["", "auto", "none"].contains(text))
    }

    /// It is 0 if the element lacks it.
    fn length(&self, name: &str) -> Result<f64> {
        let Some(text) = self.text(name) else { return Ok(0.0) };
        let share_of = |page: Point| match name {
            "r" => page.length() / SQRT_2,
            _ if name == "width" || name.contains('x') => page.x,
            _ => page.y,
        };
        // An inner page has a size of its own, which is not known here.
        let pages = || self.node.ancestors().filter(|&outer| ["svg", "symbol"].contains(&xml::name(outer))).count();
        let length = text
            .parse()
            .ok()
            .filter(|_| !text.ends_with('%') || pages() == 1)
            .and_then(|length| self.page.length(length, share_of));
        length.filter(|length| length.abs() <= LARGEST_NUMBER).ok_or_else(|| xml::bad_attribute(self.node, name))
    }

    fn point(&self, x: &str, y: &str) -> Result<Point> {
        Ok(Point::new(self.length(x)?, self.length(y)?))
    }

    fn size(&self, x: &str, y: &str) -> Result<Point> {
        let size = self.point(x, y)?;
        if size.min_element() < 0.0 {
            return Err(xml::bad_attribute(self.node, if size.x < 0.0 { x } else { y }));
        }
        Ok(size)
    }

    /// One stands for both.
    fn radii(&self) -> Result<Point> {
        let [x, y] = [["rx", "ry"], ["ry", "rx"]].map(|[own, other]| self.text(own).map_or(other, |_| own));
        self.size(x, y)
    }

    fn points(&self) -> Result<Vec<Point>> {
        let numbers = NumberListParser::from(self.text("points").unwrap_or_default()).take(2 * (VERTICES.most + 1));
        let numbers: Option<Vec<_>> =
            numbers.map(|number| number.ok().filter(|number| number.abs() <= LARGEST_NUMBER)).collect();
        let numbers =
            numbers.filter(|all| all.len() % 2 == 0).ok_or_else(|| xml::bad_attribute(self.node, "points"))?;
        Ok(numbers.chunks(2).map(Point::from_slice).collect())
    }

    fn path(&self) -> Result<Vec<Subpath>> {
        let is_near = |subpath: &Subpath| {
            let handles = subpath.segments.iter().flat_map(|segment| match segment.course {
                Course::Bezier([first, second]) => [first, second, segment.to],
                _ => [segment.to; 3],
            });
            handles.chain([subpath.start]).all(|point| point.abs().cmple(Point::splat(LARGEST_NUMBER)).all())
        };
        let subpaths = path_data::parse(self.text("d").unwrap_or_default()).filter(|all| all.iter().all(is_near));
        subpaths.ok_or_else(|| xml::damaged("a path has a bad number, or lacks one").on_line(xml::line(self.node)))
    }
}

fn polyline(points: &[Point], is_closed: bool) -> Option<Subpath> {
    let (first, rest) = points.split_first()?;
    let mut subpath = Subpath::new(*first);
    rest.iter().chain(is_closed.then_some(first)).for_each(|&point| subpath.add(Course::Straight, point));
    Some(subpath)
}

fn ellipse(centre: Point, radii: Point) -> Subpath {
    let mut subpath = Subpath::new(centre + radii.with_y(0.0));
    subpath.add(Course::elliptic(0.0, TAU, Transform::from_scale_angle_translation(radii, 0.0, centre)), subpath.start);
    subpath
}

fn rectangle(corner: Point, size: Point, radii: Point) -> Subpath {
    let radii = if radii.min_element() > 0.0 { radii.min(size / 2.0) } else { Point::ZERO };
    let (min, max) = (corner + radii, corner + size - radii);
    let centres = [max, max.with_x(min.x), min, min.with_x(max.x)];
    let directions = [Point::X, Point::Y, Point::NEG_X, Point::NEG_Y];

    let mut subpath = Subpath::new(centres[3] + radii * Point::X);
    for (quarter, (centre, direction)) in (0..4).zip(centres.into_iter().zip(directions)) {
        subpath.add(Course::Straight, centre + radii * direction);
        if radii != Point::ZERO {
            let ellipse = Transform::from_scale_angle_translation(radii, 0.0, centre);
            let course = Course::elliptic(f64::from(quarter) * FRAC_PI_2, FRAC_PI_2, ellipse);
            subpath.add(course, centre + radii * direction.perp());
        }
    }
    subpath
}
