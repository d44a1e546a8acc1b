//! The boundary of a HATCH.

use super::geometry::{Geometry, SplinePoints, polyline};
use super::records::Record;
use super::space::{self, Point3, Transform3};
use super::sweep::Sweep;
use crate::geometry::{Bounds, Contour, Edge, Path, Point, Transform};

const BULGE: i32 = 42;
const EDGE_KIND: i32 = 72;
const IS_ANTICLOCKWISE: i32 = 73;
const LOOP_COUNT: i32 = 91;
const LOOP_FLAGS: i32 = 92;
/// The style, the kind of pattern and the number of seed points, all of which follow the last loop.
const AFTER_LOOPS: [i32; 3] = [75, 76, 98];
/// The ends of two edges meet if they are closer than this share of their loop's size.
const MEETING_TOLERANCE: f64 = 1e-5;

pub(super) struct Hatch {
    plane: Transform3,
    /// Each is a list of edges, in that plane.
    loops: Vec<Vec<Geometry>>,
}

impl Hatch {
    /// `None` if it has no boundary that can be read. Most hatches are only decoration, so that refuses no file.
    pub fn read(record: &Record) -> Option<Self> {
        const POLYLINE: i32 = 2;
        const AROUND_TEXT: i32 = 8;
        let all_loops =
            record.split_at(|pair| pair.code == LOOP_COUNT).1.split_at(|pair| AFTER_LOOPS.contains(&pair.code)).0;

        let mut loops = Vec::new();
        for own in all_loops.groups(LOOP_FLAGS) {
            let flags = own.integer(LOOP_FLAGS).ok()?;
            match flags {
                _ if flags & AROUND_TEXT != 0 => {}
                _ if flags & POLYLINE != 0 => loops.push(vec![closed_polyline(&own)?]),
                _ => loops.push(own.groups(EDGE_KIND).map(|own| edge(&own)).collect::<Option<_>>()?),
            }
        }
        let plane = space::object_plane(record, record.number_or(30, 0.0).ok()?).ok()?;
        (!loops.is_empty()).then_some(Self { plane, loops })
    }

    pub fn vertices(&self) -> usize {
        1 + self.loops.iter().flatten().map(Geometry::vertices).sum::<usize>()
    }

    /// As seen from above after `transform`.
    pub fn boundary(&self, transform: &Transform3, tolerance: f64) -> Vec<Path> {
        let plane = *transform * self.plane;
        let seen =
            |edges: &Vec<Geometry>| joined(edges.iter().filter_map(|edge| edge.to_path(&plane, tolerance)).collect());
        self.loops.iter().flat_map(seen).collect()
    }

    pub fn is_level(&self, transform: &Transform3) -> bool {
        space::is_level(&(*transform * self.plane))
    }
}

/// One closed path, or the edges as they are if they do not follow each other.
fn joined(edges: Vec<Path>) -> Vec<Path> {
    let tolerance = MEETING_TOLERANCE * Bounds::around(edges.iter().map(Path::bounds)).size().length();
    let meets = |(edge, next): (&Path, &Path)| edge.end().distance(next.start()) <= tolerance;
    if !edges.iter().zip(edges.iter().cycle().skip(1)).all(meets) {
        return edges;
    }
    let whole = Path::new(edges.iter().flat_map(Path::edges).copied());
    whole.and_then(|path| Contour::new(&path, 0.0)).map_or(edges, |contour| vec![Path::clone(&contour)])
}

fn closed_polyline(record: &Record) -> Option<Geometry> {
    let vertex = |own: Record| Some((own.point(10).ok()??, own.number_or(BULGE, 0.0).ok()?));
    let vertices = record.groups(10).map(vertex).collect::<Option<_>>()?;
    Some(Geometry::planar(polyline(vertices, true), Transform3::IDENTITY))
}

fn edge(record: &Record) -> Option<Geometry> {
    const LINE: i32 = 1;
    const ARC: i32 = 2;
    const ELLIPSE: i32 = 3;
    const SPLINE: i32 = 4;
    let point = |code| record.point(code).ok()?;
    match record.integer(EDGE_KIND).ok()? {
        LINE => Some(Geometry::planar(Path::new([Edge::line(point(10)?, point(11)?)]), Transform3::IDENTITY)),
        ARC => round(record, Point::X * record.lenient_number(40)?, 1.0),
        ELLIPSE => round(record, point(11)?, record.lenient_number(40)?),
        SPLINE => spline(record),
        _ => None,
    }
}

/// An arc of an ellipse or a circle. One that runs clockwise has its angles measured clockwise too.
fn round(record: &Record, major: Point, ratio: f64) -> Option<Geometry> {
    let sweep = Sweep::of_degrees(record.lenient_number(50)?, record.lenient_number(51)?).to_parameters(ratio);
    let sense = if record.lenient_number(IS_ANTICLOCKWISE) == Some(0.0) { -1.0 } else { 1.0 };
    let axes = Transform::from_cols(major, major.perp() * ratio * sense, record.point(10).ok()??);
    Some(Geometry::planar(sweep.to_path(Point::ZERO, 1.0), space::lifted(axes)))
}

fn spline(record: &Record) -> Option<Geometry> {
    let numbers = |code| record.all(code).map(|pair| pair.number().ok()).collect::<Option<Vec<_>>>();
    let points = |code| record.groups(code).map(|own| own.point3(code).ok()?).collect::<Option<Vec<Point3>>>();
    Geometry::spline(SplinePoints {
        degree: record.lenient_number(94)? as usize,
        knots: numbers(40)?,
        controls: points(10)?,
        weights: numbers(42)?,
        fit_points: points(11)?,
        tangents: [12, 13].map(|code| record.point3(code).ok().flatten().unwrap_or_default()),
        is_closed: false,
        knot_power: 1.0,
    })
}
