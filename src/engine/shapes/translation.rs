//! From a job to the problem of the search, and from an arrangement back to a layout.

use std::collections::HashSet;

use rand::SeedableRng;
use rayon::prelude::*;

use super::hosts::record_hosts;
use super::outlines::{PartOutline, Polygons};
use super::search::{Arrangement, Body, Face, Item, PartType, Problem, fits_alone};
use super::sheets::{Frame, FramedSheet, supply};
use super::symmetry::has_mirror_image;
use crate::engine::random::Random;
use crate::engine::tuning::shapes as tuning;
use crate::geometry::{Bounds, Contour, Point, Transform, rotation};
use crate::model::{Job, Layout, Part, Placement, Reason, Turns, UsedSheet};

/// How far the rounding of `f32` may move a point, as a share of the largest sheet's diagonal.
const NOISE: f64 = 4e-7;
/// How far it may turn a part, in degrees.
const ANGLE_NOISE: f64 = 1e-3;
/// In outline tolerances. A ring with very many corners is simplified more coarsely than the others.
const WIDEST_ALLOWANCES: f32 = 8.0;

/// What a face of the problem is in the job.
struct FaceOf {
    part: usize,
    is_mirrored: bool,
    /// The point of the part, after the mirroring, that is the origin of the face.
    middle: Point,
    /// Around that point, in the lengths of the job.
    hull: Vec<Point>,
}

pub(super) struct Translation<'a> {
    pub problem: Problem,
    job: &'a Job,
    frame: Frame,
    /// From the lengths of the job to those of the search.
    scale: f64,
    faces: Vec<FaceOf>,
    sheets: Vec<FramedSheet>,
    /// The parts that fit on no sheet, even alone.
    unfitting: HashSet<usize>,
}

impl<'a> Translation<'a> {
    /// The sheets are taken as `rectangles` takes them. `None` once `goes_on` is false, or if a part is too small to nest.
    pub fn new(job: &'a Job, rectangles: &Layout, goes_on: impl Fn() -> bool + Sync) -> Option<Self> {
        let ordered = || job.parts.iter().enumerate().filter(|(_, part)| part.quantity > 0);
        let area: f64 = ordered().map(|(_, part)| part.shape.area() * part.quantity as f64).sum();
        let scale = (job.parts_ordered() as f64 / area).sqrt();
        let (frame, tolerance) = (Frame::like(rectangles, job), tuning::OUTLINE_TOLERANCE / scale);

        let noise = (NOISE * job.reach() * scale) as f32;
        let [gap, margin] = [job.rules.gap, job.rules.margin].map(|length| (length * scale) as f32);
        let slack = tuning::SLACK.max(4.0 * noise);
        let allowance = |polygons: &Polygons| (polygons.allowance * scale) as f32 + noise;
        // Two allowances and the slack come on top of a distance.
        let exact_up_to =
            |distance: f32| distance + slack + 2.0 * noise + WIDEST_ALLOWANCES * tuning::OUTLINE_TOLERANCE as f32;

        let least_area = ordered().map(|(_, part)| part.shape.outline.area()).reduce(f64::min)?;
        let is_room = |cutout: &Contour| job.rules.part_in_part && cutout.area() >= least_area;
        let faces_of = |(index, part): (usize, &Part)| {
            let outline = goes_on().then(|| PartOutline::new(&part.shape, job, tolerance, is_room))?;
            let sides = [false, true].into_iter().take(1 + usize::from(has_mirror_image(part, &job.rules)));
            let face = |is_mirrored| {
                let (of, to_face) = FaceOf::new(index, is_mirrored, &outline.hull);
                let rings = outline.polygons.transformed(&(Transform::from_scale(Point::splat(scale)) * to_face));
                let body = (!rings.is_empty())
                    .then(|| Body::part(&rings, allowance(&outline.polygons), exact_up_to(gap.max(margin))))?;
                Some((Face::new(body, of.hull.iter().map(|corner| (corner * scale).as_vec2()).collect()), of))
            };
            sides.map(face).collect::<Option<Vec<_>>>()
        };
        let mut parts = Vec::from_iter(ordered()).into_par_iter().map(faces_of).collect::<Option<Vec<_>>>()?;
        parts.sort_by(|a, b| b[0].0.bulk().total_cmp(&a[0].0.bulk()));
        let (faces, faces_of): (Vec<_>, Vec<_>) = parts.into_iter().flatten().unzip();

        let surroundings = |polygons: &Polygons| {
            let rings = polygons.transformed(&Transform::from_scale(Point::splat(scale)));
            (!rings.is_empty()).then(|| Body::around_sheet(&rings, allowance(polygons), exact_up_to(margin)))
        };
        let sheet = |(source, count)| {
            let sheet = goes_on().then(|| FramedSheet::new(job, source, frame, tolerance / 4.0))?;
            Some((sheet.sheet_type(count, scale, tolerance, surroundings)?, sheet))
        };
        let (sheet_types, sheets) = supply(job, rectangles).into_par_iter().filter_map(sheet).unzip();

        let problem = Problem { faces, part_types: Vec::new(), sheet_types, gap, margin, noise, slack };
        let mut translation = Self { problem, job, frame, scale, faces: faces_of, sheets, unfitting: HashSet::new() };
        let indices = Vec::from_iter(0..translation.faces.len());
        let by_part = indices.chunk_by(|&a, &b| translation.faces[a].part == translation.faces[b].part);
        translation.problem.part_types = by_part.map(|faces| translation.part_type(faces)).collect();
        translation.leave_out_what_fits_nowhere(rectangles, &goes_on);
        goes_on().then_some(translation)
    }

    /// Otherwise the search would keep trying to add such a part.
    fn leave_out_what_fits_nowhere(&mut self, rectangles: &Layout, goes_on: &impl Fn() -> bool) {
        let doubted: HashSet<_> =
            rectangles.unplaced.iter().filter(|left| left.reason != Reason::NoRoom).map(|left| left.part).collect();
        let mut random = Random::seed_from_u64(0);
        for index in (0..self.problem.part_types.len()).take_while(|_| goes_on()) {
            let part = self.faces[self.problem.part_types[index].orientations[0].face as usize].part;
            if doubted.contains(&part) && !fits_alone(&self.problem, index, &mut random) {
                self.problem.part_types[index].count = 0;
                self.unfitting.insert(part);
            }
        }
    }

    fn part_type(&self, faces: &[usize]) -> PartType {
        let part = &self.job.parts[self.faces[faces[0]].part];
        let turns = part.turns(&self.job.rules);
        let step = match turns {
            Turns::Any => tuning::FREE_STEP,
            Turns::Step(step) => step * (tuning::LEAST_STEP / step).ceil(),
        };

        let turn = |degrees: f64| rotation(degrees - self.frame.quarter_degrees()).matrix2.x_axis.as_vec2();
        let at_every = |step: f64| {
            let angles = (0..)
                .map(move |index| f64::from(index) * step)
                .take_while(move |&degrees| degrees < 360.0 - step / 1e6);
            angles.flat_map(|degrees| faces.iter().map(move |&face| self.problem.turned(face as u32, turn(degrees))))
        };
        let fits = |orientation: &_| {
            self.problem.sheet_types.iter().any(|sheet| self.problem.room(orientation, sheet.walls).is_some())
        };
        let mut orientations: Vec<_> = at_every(step).filter(fits).collect();
        if orientations.is_empty() && turns == Turns::Any {
            // A long part may fit only from corner to corner.
            orientations.extend(at_every(tuning::FINEST_STEP).filter(fits));
        }
        orientations.extend(at_every(360.0).take(usize::from(orientations.is_empty())));

        let area = part.shape.area() * self.scale * self.scale;
        PartType { orientations, turns_freely: turns == Turns::Any, area, count: part.quantity }
    }

    /// `rectangles` has the reasons for the parts that fit nowhere.
    pub fn layout(&self, arrangement: &Arrangement, rectangles: &Layout) -> Layout {
        let (job, mut bins) = (self.job, Vec::from_iter(0..arrangement.bins.len()));
        if let Some((last, _)) = arrangement.last_bin(&self.problem) {
            bins[last..].rotate_left(1);
        }

        let used_sheet = |bin: usize| {
            let (bin, Frame { align, from }) = (&arrangement.bins[bin], self.frame);
            let sheet = &self.sheets[bin.sheet_type];

            let placed = bin.members.iter().map(|&item| self.placement(&arrangement.items[item], sheet));
            let (mut placements, tops): (Vec<_>, Vec<_>) = placed.unzip();
            record_hosts(job, &mut placements);

            let area = sheet.area_below(sheet.size.y);
            let free_end = area - sheet.area_below(tops.into_iter().fold(0.0, f64::max));
            UsedSheet { area, free_end, ..UsedSheet::new(sheet.source, align, from, placements) }
        };
        let sheets = bins.into_iter().map(used_sheet).collect();

        let reasons = rectangles.reasons(job);
        let reason = |part| if self.unfitting.contains(&part) { reasons[part] } else { Reason::NoRoom };
        Layout::with_rest_unplaced(job, sheets, reason)
    }

    /// With how high it reaches in the frame.
    fn placement(&self, item: &Item, sheet: &FramedSheet) -> (Placement, f64) {
        let (face, rules) = (&self.faces[item.pose.orientation.face as usize], &self.job.rules);
        let found = item.pose.orientation.turn.as_dvec2().to_angle().to_degrees() + self.frame.quarter_degrees();
        let degrees = match self.job.parts[face.part].turns(rules) {
            Turns::Any => found.rem_euclid(360.0),
            Turns::Step(step) => step * ((found + ANGLE_NOISE).rem_euclid(360.0) / step).round(),
        };

        // A part may touch the walls, so what rounding has taken from the margin is given back.
        let turn = rotation(degrees - self.frame.quarter_degrees());
        let Bounds { min, max } = Bounds::of(face.hull.iter().map(|&corner| turn.transform_point2(corner)));
        let at = (item.pose.at.as_dvec2() / self.scale).min(sheet.walls.max - max).max(sheet.walls.min - min);

        let origin = sheet.to_job.transform_point2(at - turn.transform_point2(face.middle));
        let placement = Placement {
            part: face.part,
            is_mirrored: face.is_mirrored,
            degrees: self.frame.align + degrees,
            origin,
            host: None,
        };
        (placement, at.y + max.y)
    }
}

impl FaceOf {
    /// With the transform from the part to the face.
    fn new(part: usize, is_mirrored: bool, hull: &[Point]) -> (Self, Transform) {
        let flip = Point::new(if is_mirrored { -1.0 } else { 1.0 }, 1.0);
        let middle = Bounds::of(hull.iter().map(|&corner| corner * flip)).centre();
        let hull = hull.iter().map(|&corner| corner * flip - middle).collect();
        (Self { part, is_mirrored, middle, hull }, Transform::from_translation(-middle) * Transform::from_scale(flip))
    }
}
