//! Curve entities to their geometry, by way of the `dxf` crate.

use std::fmt::Write;

use dxf::entities::{self, EntityType};

use super::geometry::{Geometry, SplinePoints, polyline};
use super::records::{Record, SAVE_AGAIN};
use super::space::{self, Point3, Transform3};
use super::sweep::Sweep;
use crate::geometry::Point;
use crate::model::{Error, ErrorKind, Result};

pub(super) const KINDS: [&str; 6] = ["ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE"];

/// The flags of a spline that say how its knots are spaced, if not by the distances between its fit points.
const SQUARE_ROOT_KNOTS: i32 = 64;
const UNIFORM_KNOTS: i32 = 128;
const CUSTOM_KNOTS: i32 = 256;

/// Most entities are lines, and the way through the crate would take a third of the time for reading them.
pub(super) fn line(record: &Record) -> Result<Geometry> {
    Ok(Geometry::Line([record.point3(10)?.unwrap_or_default(), record.point3(11)?.unwrap_or_default()]))
}

/// One result for each entity, which must be of one of `KINDS`. It is `None` for a spline whose numbers do not match.
pub(super) fn read(entities: &[&[Record]]) -> Result<Vec<Option<Geometry>>> {
    /// The crate's entities are large, so few are held at a time.
    const BATCH: usize = 4096;

    let mut geometries = Vec::with_capacity(entities.len());
    for batch in entities.chunks(BATCH) {
        let drawing = dxf::Drawing::load(&mut numbers_only(batch)?.as_bytes())
            .map_err(|fault| unreadable(format!("the curves cannot be read: {fault}")))?;
        let count = drawing.entities().count();
        if count != batch.len() {
            return Err(unreadable(format!("only {count} of {} curves can be read", batch.len())));
        }
        for (entity, records) in drawing.entities().zip(batch) {
            geometries.push(geometry(&entity.specific, &records[0])?);
        }
    }
    Ok(geometries)
}

fn unreadable(cause: String) -> Error {
    Error::new(ErrorKind::DamagedFile, cause).advise(SAVE_AGAIN)
}

/// A DXF with nothing but checked numbers: the crate garbles text, and fails or panics on much else.
fn numbers_only(entities: &[&[Record]]) -> Result<String> {
    let mut text = String::from("0\nSECTION\n2\nENTITIES\n");
    for record in entities.iter().copied().flatten() {
        let first_of_vertices = || record.pairs.iter().find(|pair| matches!(pair.code, 10 | 20 | 42));
        if record.kind == "LWPOLYLINE" && first_of_vertices().is_some_and(|pair| pair.code != 10) {
            return Err(unreadable("the numbers of an LWPOLYLINE are out of order".into()).on_line(record.line));
        }
        let _ = writeln!(text, "0\n{}", record.kind);

        // The crate drops a spline's point that has no Z.
        let lacks_z = [30, 31].map(|code| record.kind == "SPLINE" && record.text(code).is_none());
        for pair in record.pairs {
            let _ = match pair.code {
                20 | 21 if lacks_z[pair.code as usize - 20] => {
                    writeln!(text, "{}\n{}\n{}\n0", pair.code, pair.number()?, pair.code + 10)
                }
                // Widths mean nothing for a cut, and the crate fails on those that come before the first vertex.
                40 | 41 if record.kind == "LWPOLYLINE" => continue,
                10..=42 | 50 | 51 => writeln!(text, "{}\n{}", pair.code, pair.plain_number()?),
                70 | 71 => writeln!(text, "{}\n{}", pair.code, pair.number()? as i16),
                _ => continue,
            };
        }
    }
    Ok(text + "0\nENDSEC\n0\nEOF\n")
}

fn geometry(entity: &EntityType, record: &Record) -> Result<Option<Geometry>> {
    let in_plane = |path, elevation| Ok(Geometry::planar(path, space::object_plane(record, elevation)?));
    let round = |sweep: Sweep, centre, radius| in_plane(sweep.to_path(point(centre).truncate(), radius), centre.z);
    match entity {
        EntityType::Arc(arc) => round(Sweep::of_degrees(arc.start_angle, arc.end_angle), &arc.center, arc.radius),
        EntityType::Circle(circle) => round(Sweep::WHOLE_TURN, &circle.center, circle.radius),
        EntityType::Ellipse(curve) => Ok(ellipse(curve, space::normal(record)?)),
        EntityType::LwPolyline(line) => {
            let vertices = line.vertices.iter().map(|vertex| (Point::new(vertex.x, vertex.y), vertex.bulge));
            in_plane(polyline(vertices.collect(), line.is_closed()), record.number_or(38, 0.0)?)
        }
        EntityType::Polyline(line) if line.is_3d_polyline() => {
            let first_again = vertices(line).next().filter(|_| line.is_closed());
            Ok(Geometry::Chain(vertices(line).chain(first_again).map(|vertex| point(&vertex.location)).collect()))
        }
        EntityType::Polyline(line) => {
            let vertices = vertices(line).map(|vertex| (point(&vertex.location).truncate(), vertex.bulge));
            in_plane(polyline(vertices.collect(), line.is_closed()), line.location.z)
        }
        EntityType::Spline(curve) => return Ok(spline(curve)),
        _ => return Ok(None),
    }
    .map(Some)
}

/// A smoothed polyline also lists the corners of its frame, which are not on it.
fn vertices(line: &entities::Polyline) -> impl Iterator<Item = &entities::Vertex> {
    line.vertices().filter(|vertex| !vertex.is_spline_frame_control_point())
}

/// The unit circle, in a plane whose axes are those of the ellipse.
fn ellipse(curve: &entities::Ellipse, normal: Point3) -> Geometry {
    let major = vector(&curve.major_axis);
    let plane =
        Transform3::from_cols(major, normal.cross(major) * curve.minor_axis_ratio, normal, point(&curve.center));
    Geometry::planar(Sweep::of_radians(curve.start_parameter, curve.end_parameter).to_path(Point::ZERO, 1.0), plane)
}

fn spline(curve: &entities::Spline) -> Option<Geometry> {
    Geometry::spline(SplinePoints {
        degree: usize::try_from(curve.degree_of_curve).unwrap_or_default(),
        knots: curve.knot_values.clone(),
        controls: curve.control_points.iter().map(point).collect(),
        weights: curve.weight_values.clone(),
        fit_points: curve.fit_points.iter().map(point).collect(),
        tangents: [&curve.start_tangent, &curve.end_tangent].map(point),
        is_closed: curve.is_closed(),
        knot_power: match curve.flags {
            flags if flags & UNIFORM_KNOTS != 0 => 0.0,
            flags if flags & SQUARE_ROOT_KNOTS != 0 => 0.5,
            _ => 1.0,
        },
    })
}

/// Whether a spline has only fit points, and its knots or the lengths of its end tangents are not known.
pub(super) fn lacks_shape(spline: &Record) -> bool {
    let flags = spline.lenient_number(70).unwrap_or_default() as i32;
    let has_tangent =
        [12, 22, 13, 23].into_iter().any(|code| spline.lenient_number(code).is_some_and(|value| value != 0.0));
    spline.text(10).is_none()
        && (flags & CUSTOM_KNOTS != 0 || flags & (SQUARE_ROOT_KNOTS | UNIFORM_KNOTS) != 0 && has_tangent)
}

fn point(point: &dxf::Point) -> Point3 {
    Point3::new(point.x, point.y, point.z)
}

fn vector(vector: &dxf::Vector) -> Point3 {
    Point3::new(vector.x, vector.y, vector.z)
}
