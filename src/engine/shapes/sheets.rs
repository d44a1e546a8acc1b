//! The sheets of a job, turned so that they are packed against their bottom.

use std::collections::HashMap;

use geo::orient::Direction;
use geo::{BooleanOps, MultiPolygon, Orient, Polygon};

use super::outlines::Polygons;
use super::search::{Body, Extent, SheetType};
use crate::engine::tuning::shapes as tuning;
use crate::geometry::{Bounds, Contour, Lean, Point, Transform, line_string, rotation};
use crate::model::{Job, Layout, Part, Sheet, SheetSource, Side, UsedSheet};

/// The levels at which the area of a sheet is tabled.
const LEVELS: usize = 256;

/// How all sheets are turned.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub align: f64,
    pub from: Side,
}

impl Frame {
    /// As the last sheet of the layout lies, since only that one keeps a remnant.
    pub fn like(layout: &Layout, job: &Job) -> Self {
        let first = supply(job, layout).first().map(|&(source, _)| job.sheet(source).outline.bounds().size());
        let along_its_length = if first.is_some_and(|size| size.x > size.y) { Side::Left } else { Side::Bottom };
        let by_rules = Self { align: job.rules.align.unwrap_or(0.0), from: job.rules.from.unwrap_or(along_its_length) };
        match &layout.sheets[..] {
            [only] if job.rules.from.is_none() && is_held_up_by_one_part(only, job) => by_rules,
            [.., last] => Self { align: last.align, from: last.from },
            [] => by_rules,
        }
    }

    /// The turn from `align` to this frame.
    pub fn quarter_degrees(self) -> f64 {
        90.0 * self.from as usize as f64
    }
}

/// Whether one part alone takes so much of a plain sheet, in this direction, that the others cannot gain by interlocking.
/// That happens when a few parts lie in a row along its long side.
fn is_held_up_by_one_part(used: &UsedSheet, job: &Job) -> bool {
    let outline = job.sheet(used.source).outline;
    let (size, upwards) = (outline.bounds().size(), usize::from(matches!(used.from, Side::Bottom | Side::Top)));
    let height =
        |part: &Part| if part.may_turn_by_a_quarter(&job.rules) { part.size.min_element() } else { part.size[upwards] };
    let parts = || used.placements.iter().map(|placement| &job.parts[placement.part]);
    let (tallest, area) = (parts().map(height).fold(0.0, f64::max), parts().map(|part| part.shape.area()).sum::<f64>());
    used.align == 0.0 && outline.is_upright_rectangle() && tallest * size[1 - upwards] * tuning::USUAL_DENSITY > area
}

/// The sheets in the order of opening, each with its count: those of `layout` as they are in it, and then the others.
/// Owned sheets come before new ones.
pub(super) fn supply(job: &Job, layout: &Layout) -> Vec<(SheetSource, usize)> {
    let runs = layout.sheets.chunk_by(|a, b| a.source == b.source);
    let mut supply: Vec<_> = runs.map(|run| (run[0].source, run.len())).collect();

    let mut used = HashMap::new();
    layout.sheets.iter().for_each(|sheet| *used.entry(sheet.source).or_insert(0) += 1);
    let left = job.sources().map(|source| (source, job.count_of(source) - used.get(&source).unwrap_or(&0)));
    supply.extend(left.filter(|&(_, count)| count > 0).take(tuning::MOST_SPARE_SHEETS));

    supply.sort_by_key(|&(source, _)| !job.supply_of(source).is_owned());
    supply
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| (run[0].0, run.iter().fold(0, |sum: usize, one| sum.saturating_add(one.1))))
        .collect()
}

/// A sheet in the frame, with its box at the origin. Its lengths are those of the job.
pub(super) struct FramedSheet {
    pub source: SheetSource,
    /// Back to the sheet as the job has it.
    pub to_job: Transform,
    pub size: Point,
    /// The box that the parts keep to.
    pub walls: Bounds,
    /// Each with the material on its left.
    rings: Vec<Vec<Point>>,
    /// What the parts keep the margin from, likewise. There are none if the walls say it all.
    edges: Vec<Vec<Point>>,
    is_plain: bool,
    is_owned: bool,
}

impl FramedSheet {
    /// Curves are followed to within `tolerance`, on the safe side.
    pub fn new(job: &Job, source: SheetSource, frame: Frame, tolerance: f64) -> Self {
        let sheet = job.sheet(source);
        let turn =
            rotation(-frame.align - frame.quarter_degrees()) * Transform::from_translation(-sheet.outline.start());
        let bounds = sheet.outline.transformed(&turn).bounds();
        let to_frame = Transform::from_translation(-bounds.min) * turn;
        let for_margin = job.rules.outline_for_margin(&sheet.outline).map(|outline| outline.transformed(&to_frame));
        let sheet = sheet.transformed(&to_frame);

        let rings = material_rings(&sheet.outline, &sheet, tolerance);
        let edges = match &for_margin {
            _ if sheet.is_plain() => Vec::new(),
            Some(outline) => material_rings(outline, &sheet, tolerance),
            None => rings.clone(),
        };
        let whole = Bounds { min: Point::ZERO, max: bounds.size() };
        let walls = for_margin.map_or(whole, |outline| outline.bounds()).grown(-job.rules.margin);
        let is_owned = job.supply_of(source).is_owned();
        Self {
            source,
            to_job: to_frame.inverse(),
            size: bounds.size(),
            walls,
            rings,
            edges,
            is_plain: sheet.is_plain(),
            is_owned,
        }
    }

    pub fn area_below(&self, level: f64) -> f64 {
        let sides = self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let under_side = |(from, to): (&Point, &Point)| {
            let [start, end] = [from.y.min(level), to.y.min(level)];
            let x_at = |y: f64| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
            if start == end { 0.0 } else { (end - start) * x_at(start.midpoint(end)) }
        };
        sides.map(under_side).sum()
    }

    /// `scale` turns lengths into those of the search, and `body` makes the surroundings.
    pub fn sheet_type(
        &self,
        count: usize,
        scale: f64,
        tolerance: f64,
        body: impl Fn(&Polygons) -> Option<Body>,
    ) -> Option<SheetType> {
        let mut surroundings = Polygons { rings: Vec::new(), allowance: 0.0 };
        for ring in &self.edges {
            surroundings.add(&Vec::from_iter(ring.iter().rev().copied()), tolerance);
        }
        let area_below = |level: usize| self.area_below(self.size.y * level as f64 / LEVELS as f64) * scale * scale;
        Some(SheetType {
            walls: Extent { min: (self.walls.min * scale).as_vec2(), max: (self.walls.max * scale).as_vec2() },
            surroundings: if self.is_plain { None } else { Some(body(&surroundings)?) },
            areas_below: (0..=LEVELS).map(area_below).collect(),
            height: (self.size.y * scale) as f32,
            count,
            is_owned: self.is_owned,
        })
    }
}

/// What lies within `outline` and outside the holes and defects of `sheet`.
fn material_rings(outline: &Contour, sheet: &Sheet, tolerance: f64) -> Vec<Vec<Point>> {
    let polygon = |contour: &Contour, lean| Polygon::new(line_string(&contour.flatten(tolerance, lean)), Vec::new());
    let whole = MultiPolygon::from(polygon(outline, Lean::Inward));
    let keep_outs: Vec<_> = sheet.keep_outs().map(|keep_out| polygon(keep_out, Lean::Outward)).collect();
    let material = if keep_outs.is_empty() { whole } else { whole.difference(&geo::unary_union(&keep_outs)) };

    let material = material.orient(Direction::Default);
    let rings = material.iter().flat_map(|piece| piece.interiors().iter().chain([piece.exterior()]));
    rings.map(|ring| ring.0.iter().skip(1).map(|corner| Point::new(corner.x, corner.y)).collect()).collect()
}
