//! The ways in which a sheet can be laid on the grid.
//!
//! The engines only ever pack upright parts against the bottom. To pack against another side, or along a slanted
//! edge, the sheet is turned instead.

use super::problem::Pose;
use super::rect::{X, Y};
use super::region::Region;
use super::scale::{Grid, SPAN};
use crate::engine::tolerance::{CURVE_DEVIATION, PARALLEL_DEGREES};
use crate::engine::tuning::poses as tuning;
use crate::geometry::clip::{Area, Ring, hairlines, within_reach};
use crate::geometry::{Contour, Lean, Point, Transform, rotation, tilt};
use crate::model::{Rules, Sheet, Side};

/// What a pose means in the drawing.
#[derive(Debug, Clone, Copy)]
pub(super) struct PoseMapping {
    pub align: f64,
    pub from: Side,
    /// From the grid to a sheet whose bounding box starts at the origin.
    pub to_sheet: Transform,
}

/// Every pose that the rules allow, except those in which the sheet looks the same as in an earlier one.
pub(super) fn poses(sheet: &Sheet, rules: &Rules, grid: Grid, grain_matters: bool) -> Vec<(Pose, PoseMapping)> {
    let sheet = sheet.transformed(&Transform::from_translation(-sheet.outline.bounds().min));
    let angles = rules.align.map_or_else(|| edge_directions(&sheet.outline), |degrees| vec![degrees]);

    let mut poses = Vec::new();
    for (slant, align) in angles.into_iter().enumerate() {
        let mut on_grid = SheetOnGrid::new(&sheet, align, rules, grid);
        let mut seen = Vec::new();
        for from in Side::ALL {
            let is_sideways = matches!(from, Side::Left | Side::Right);
            let shape = (on_grid.corners(), is_sideways && grain_matters);
            // If a sheet looks the same from the left and from the right, people expect it to be filled from the left.
            let is_as_from_left =
                from == Side::Right && rules.from.is_none() && shape.0 == on_grid.corners_upside_down();
            let suits_saw = rules.saw.is_none_or(|saw| from.suits(saw.first_cut));
            if rules.from.is_none_or(|asked| asked == from) && suits_saw && !is_as_from_left && !seen.contains(&shape) {
                seen.push(shape);
                let region = Region::new(on_grid.material.clone(), &on_grid.usable, grid.length(rules.gap));
                poses.push((
                    Pose { region, slant, is_sideways },
                    PoseMapping { align, from, to_sheet: on_grid.to_sheet },
                ));
            }
            on_grid.turn_clockwise();
        }
    }
    poses
}

/// Zero, then the directions in which most of the outline's long straight edges run.
fn edge_directions(outline: &Contour) -> Vec<f64> {
    let shortest = tuning::LEAST_EDGE * outline.bounds().size().length();
    let mut directions: Vec<(f64, f64)> = vec![(0.0, f64::INFINITY)];
    let lines = outline.edges().iter().filter(|edge| edge.arc().is_none()).map(|edge| edge.to - edge.from);
    for line in lines.filter(|line| line.length() >= shortest) {
        match directions.iter_mut().find(|(degrees, _)| (degrees - tilt(line)).abs() < PARALLEL_DEGREES) {
            Some((_, length)) => *length += line.length(),
            None => directions.push((tilt(line), line.length())),
        }
    }
    directions.sort_by(|a, b| b.1.total_cmp(&a.1));
    directions.into_iter().map(|(degrees, _)| degrees).take(tuning::MOST_SLANTS).collect()
}

/// A sheet on the grid, with its bounding box at the origin.
struct SheetOnGrid {
    material: Vec<Ring>,
    /// The material less the margin.
    usable: Vec<Ring>,
    has_edge_margins: bool,
    size: [i32; 2],
    to_sheet: Transform,
}

impl SheetOnGrid {
    fn new(sheet: &Sheet, align: f64, rules: &Rules, grid: Grid) -> Self {
        let turned = sheet.transformed(&rotation(-align));
        let bounds = turned.outline.bounds();
        let tolerance = CURVE_DEVIATION * bounds.size().max_element();
        let ring = |contour: &Contour, lean| {
            contour.flatten(tolerance, lean).into_iter().map(|point| point - bounds.min).collect::<Vec<_>>()
        };
        let snapped = |points: Vec<Point>| points.into_iter().map(|point| grid.point(point)).collect::<Ring>();

        // Curves are flattened to the safe side: the outline inwards, holes and defects outwards.
        let reach = 2.0 * f64::from(SPAN) / grid.scale;
        let keep_outs: Vec<_> =
            turned.keep_outs().map(|contour| snapped(within_reach(ring(contour, Lean::Outward), reach))).collect();
        let within = |outline: &Contour| {
            let outline = snapped(ring(outline, Lean::Inward));
            let cracks = keep_outs.iter().chain([&outline]).flat_map(hairlines);
            Area::new(&outline, &Vec::from_iter(keep_outs.iter().cloned().chain(cracks)))
        };
        let area = within(&turned.outline);

        let for_margin =
            rules.outline_for_margin(&sheet.outline).map(|own| within(&own.transformed(&rotation(-align))));
        let (has_edge_margins, for_margin) = (for_margin.is_some(), for_margin.as_ref().unwrap_or(&area));
        let usable = match grid.length(rules.margin) {
            0 => for_margin.rings(),
            margin => for_margin.shrunk(margin.into()).rings(),
        };

        let to_sheet =
            rotation(align) * Transform::from_scale_angle_translation(Point::splat(1.0 / grid.scale), 0.0, bounds.min);
        Self { material: area.rings(), usable, has_edge_margins, size: grid.point(bounds.size()), to_sheet }
    }

    /// Sorted. Two poses with the same corners look the same.
    fn corners(&self) -> Vec<[i32; 2]> {
        let usable = self.usable.iter().filter(|_| self.has_edge_margins);
        let mut corners: Vec<_> = self.material.iter().chain(usable).flatten().copied().collect();
        corners.sort_unstable();
        corners
    }

    fn corners_upside_down(&self) -> Vec<[i32; 2]> {
        self.corners().into_iter().rev().map(|corner| [X, Y].map(|axis| self.size[axis] - corner[axis])).collect()
    }

    /// Brings the right side to the bottom.
    fn turn_clockwise(&mut self) {
        let width = self.size[X];
        for corner in self.material.iter_mut().chain(&mut self.usable).flatten() {
            *corner = [corner[Y], width - corner[X]];
        }
        self.size.reverse();
        self.to_sheet = self.to_sheet * Transform::from_translation(Point::new(width.into(), 0.0)) * rotation(90.0);
    }
}
