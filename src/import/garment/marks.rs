//! Notches and drill holes, which a pattern has as points, as lines that a cutter or a plotter can follow.

use std::f64::consts::TAU;

use crate::geometry::{Arc, Contour, Edge, Path, Point, PreparedPolygon};
use crate::import::contours::Joining;
use crate::import::drawing::Spot;

/// In millimetres, for a pattern that states none.
const NOTCH_DEPTH: f64 = 5.0;
const DRILL_DIAMETER: f64 = 3.0;
/// In millimetres. A larger number is no size of a notch or a drill.
const LARGEST: f64 = 30.0;
const DIRECTIONS: u32 = 24;

fn size(spot: &Spot, usual: f64, joining: Joining) -> f64 {
    let is_stated = spot.size > 0.0 && spot.size <= joining.millimetres(LARGEST);
    if is_stated { spot.size } else { joining.millimetres(usual) }
}

/// A line into the piece: at the stated angle, or else square to the nearest edge. In a corner it goes where it can.
pub(super) fn notch(spot: &Spot, outline: &Contour, area: &PreparedPolygon, joining: Joining) -> Option<Path> {
    let nearest = outline.edges().iter().min_by(|a, b| a.distance(spot.at).total_cmp(&b.distance(spot.at)))?;
    let square = nearest.arc().map_or((nearest.to - nearest.from).perp(), |arc| arc.centre - spot.at);
    let stated = spot.degrees.map(|degrees| Point::from_angle(degrees.to_radians()));

    let depth = size(spot, NOTCH_DEPTH, joining);
    let directions = stated.into_iter().chain(square.try_normalize()).flat_map(|direction| [direction, -direction]);
    let any = (0..DIRECTIONS).map(|step| Point::from_angle(TAU * f64::from(step) / f64::from(DIRECTIONS)));
    let mut ends = directions.chain(any).map(|direction| spot.at + direction * depth);
    Path::new([Edge::line(spot.at, ends.find(|&end| area.holds(end) && !area.on_rim(end))?)])
}

pub(super) fn drill_hole(spot: &Spot, joining: Joining) -> Option<Path> {
    let circle = Arc { centre: spot.at, radius: size(spot, DRILL_DIAMETER, joining) / 2.0, start: 0.0, sweep: TAU };
    Some(Path::clone(&*Contour::new(&Path::new(circle.edges())?, 0.0)?))
}
