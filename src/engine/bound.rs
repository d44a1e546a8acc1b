//! Bounds that prove a layout to be the best, so that the search can stop.
//!
//! They are the plain ones: the area of the parts, the height of the tallest part, and on a plain sheet the area rounded
//! up to a height that the parts' sides can sum to.

use super::grid::{Packing, Pose, Problem, Rect, X, Y};
use super::tolerance::{BOUND_SLACK, ROUNDING, ROW_ROUNDING};
use super::tuning::bound as tuning;

pub(super) struct Bound {
    /// No layout places more parts.
    most_parts: usize,
    /// No layout that places every part uses less material.
    least_material: f64,
    part_count: usize,
    /// The area of all sheets together that parts may cover.
    capacity: f64,
}

impl Bound {
    pub fn new(problem: &Problem) -> Self {
        let part_count = problem.part_count();
        let sum = |of: &dyn Fn(&Pose) -> f64| -> f64 {
            let most = |poses: &[Pose]| poses.iter().map(of).fold(0.0, f64::max);
            problem.sheet_types.iter().map(|sheet_type| most(&sheet_type.poses) * sheet_type.count as f64).sum()
        };

        let most_parts = match problem.part_types[..] {
            [part_type] => {
                part_count.min(sum(&|pose| (room(pose) / part_type.footprint_area() + ROUNDING).floor()) as usize)
            }
            _ => part_count,
        };

        let least_material = match &problem.sheet_types[..] {
            [sheet_type] => {
                let on_each = sheet_type.poses.iter().map(|pose| least_material(problem, pose, sheet_type.count));
                on_each.fold(f64::INFINITY, f64::min)
            }
            // Owned sheets come before new ones, so even a layout without waste can be beaten.
            sheet_types if sheet_types.iter().any(|sheet_type| sheet_type.is_owned != sheet_types[0].is_owned) => 0.0,
            _ => problem.part_area(),
        };

        Self { most_parts, least_material, part_count, capacity: sum(&|pose| pose.region.usable_area) }
    }

    pub fn is_met_by(&self, packing: &Packing) -> bool {
        if packing.placed == self.part_count {
            packing.material <= self.least_material * (1.0 + BOUND_SLACK)
        } else {
            packing.placed == self.most_parts || packing.part_area >= self.capacity * (1.0 - BOUND_SLACK)
        }
    }
}

/// No more area than this is covered by the footprints on one sheet.
fn room(pose: &Pose) -> f64 {
    if pose.region.least_side() == 1 { pose.region.usable_area } else { pose.region.bounds.area() }
}

/// The material that all parts need at least on equal sheets, if the last of them lies in this pose.
fn least_material(problem: &Problem, pose: &Pose, sheets: usize) -> f64 {
    let region = &pose.region;
    let lowest_top = |size| region.lowest_fit(&region.bounds, size).map(|rect| rect.hi[Y]);
    let tops = problem
        .part_types
        .iter()
        .take(tuning::PART_TYPES_TRIED)
        .map(|part_type| part_type.footprints(pose).filter_map(lowest_top).min());
    let tallest = tops.map(|top| top.map_or(region.area, |top| region.material_below(top))).fold(0.0, f64::max);
    if !region.is_plain {
        return tallest.max(problem.part_area());
    }

    // When all parts are pushed down and left, they end at multiples of their sides' common divisor.
    let divisor = problem.common_divisor();
    let full = Rect::at([0, 0], region.bounds.size().map(|side| side - side % divisor));
    let area = problem.footprint_area();
    let full_sheets = (area / full.area() - ROUNDING).floor().clamp(0.0, (sheets - 1) as f64);
    let rows = (area - full_sheets * full.area()) / f64::from(full.length(X)) / f64::from(divisor);
    let height = ((rows - ROW_ROUNDING).ceil() * f64::from(divisor)).min(full.length(Y).into()) as i32;
    tallest.max(full_sheets * region.area + region.material_below(region.bounds.lo[Y] + height))
}
