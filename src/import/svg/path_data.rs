//! The attribute `d` of a path, with its arcs as arcs and all its digits.

use svgtypes::{PathParser, PathSegment};

use super::curves::{Course, Subpath};
use crate::geometry::{Point, Transform};
use crate::model::limits;

/// `None` if the text is no valid path. It stops early beyond the limit on vertices.
pub(super) fn parse(text: &str) -> Option<Vec<Subpath>> {
    let mut pen = Pen::default();
    for segment in PathParser::from(text).take(limits::VERTICES.most + 1) {
        pen.follow(segment.ok()?)?;
    }
    Some(pen.subpaths)
}

#[derive(Default)]
struct Pen {
    subpaths: Vec<Subpath>,
    at: Point,
    is_closed: bool,
    /// The last handle of the curve before, which a smooth curve of the same kind reflects.
    cubic_handle: Option<Point>,
    quadratic_handle: Option<Point>,
}

impl Pen {
    fn follow(&mut self, segment: PathSegment) -> Option<()> {
        use PathSegment::*;
        let at = self.at;
        let point = |is_absolute: bool, x, y| Point::new(x, y) + if is_absolute { Point::ZERO } else { at };
        let [cubic, quadratic] = [self.cubic_handle.take(), self.quadratic_handle.take()]
            .map(|handle| handle.map_or(at, |handle| 2.0 * at - handle));

        match segment {
            MoveTo { abs, x, y } => {
                self.begin(point(abs, x, y));
                Some(())
            }
            LineTo { abs, x, y } => self.draw(Course::Straight, point(abs, x, y)),
            HorizontalLineTo { abs, x } => self.draw(Course::Straight, point(abs, x, 0.0).with_y(at.y)),
            VerticalLineTo { abs, y } => self.draw(Course::Straight, point(abs, 0.0, y).with_x(at.x)),
            CurveTo { abs, x1, y1, x2, y2, x, y } => {
                self.cubic([point(abs, x1, y1), point(abs, x2, y2)], point(abs, x, y))
            }
            SmoothCurveTo { abs, x2, y2, x, y } => self.cubic([cubic, point(abs, x2, y2)], point(abs, x, y)),
            Quadratic { abs, x1, y1, x, y } => self.quadratic(point(abs, x1, y1), point(abs, x, y)),
            SmoothQuadratic { abs, x, y } => self.quadratic(quadratic, point(abs, x, y)),
            EllipticalArc { abs, rx, ry, x_axis_rotation, large_arc, sweep, x, y } => {
                let to = point(abs, x, y);
                let arc = kurbo::SvgArc {
                    from: (at.x, at.y).into(),
                    to: (to.x, to.y).into(),
                    radii: (rx, ry).into(),
                    x_rotation: x_axis_rotation.to_radians(),
                    large_arc,
                    sweep,
                };
                let numbers = [rx, ry, x_axis_rotation, at.length(), to.length()];
                numbers.iter().all(|number| number.abs() <= limits::LARGEST_NUMBER).then_some(())?;
                self.draw(kurbo::Arc::from_svg_arc(&arc).map_or(Course::Straight, elliptic), to)
            }
            ClosePath { .. } => {
                self.draw(Course::Straight, self.subpaths.last()?.start)?;
                self.is_closed = true;
                Some(())
            }
        }
    }

    fn begin(&mut self, start: Point) {
        self.subpaths.push(Subpath::new(start));
        (self.at, self.is_closed) = (start, false);
    }

    fn draw(&mut self, course: Course, to: Point) -> Option<()> {
        if self.is_closed {
            self.begin(self.at);
        }
        self.subpaths.last_mut()?.add(course, to);
        self.at = to;
        Some(())
    }

    fn cubic(&mut self, handles: [Point; 2], to: Point) -> Option<()> {
        self.cubic_handle = Some(handles[1]);
        self.draw(Course::Bezier(handles), to)
    }

    fn quadratic(&mut self, handle: Point, to: Point) -> Option<()> {
        self.quadratic_handle = Some(handle);
        self.draw(Course::Bezier([self.at, to].map(|end| end.lerp(handle, 2.0 / 3.0))), to)
    }
}

fn elliptic(arc: kurbo::Arc) -> Course {
    let (radii, centre) = (Point::new(arc.radii.x, arc.radii.y), Point::new(arc.center.x, arc.center.y));
    let ellipse = Transform::from_scale_angle_translation(radii, arc.x_rotation, centre);
    Course::elliptic(arc.start_angle, arc.sweep_angle, ellipse)
}
