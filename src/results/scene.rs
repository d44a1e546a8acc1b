//! A nest as the page shows and edits it: each shape once, and where its copies lie.

use std::collections::HashMap;

use serde::Serialize;

use super::figure::{Figure, Fineness};
use crate::cam::{CutPlan, SheetCuts};
use crate::geometry::{Bounds, Point};
use crate::model::{Job, Part, SheetIdentity, Side, Supply, Turns, tidy_pair};

#[derive(Serialize)]
pub(crate) struct Scene {
    parts: Vec<ScenePart>,
    /// In the order of the summary's.
    sheets: Vec<SceneSheet>,
    /// The remnants that were drawn or measured for this job, and that it does not need.
    unused: Vec<UnusedSheets>,
}

#[derive(Serialize)]
struct UnusedSheets {
    identity: SheetIdentity,
    count: usize,
}

#[derive(Serialize)]
struct ScenePart {
    name: String,
    material: Option<String>,
    figure: Figure,
    /// It may lie at the multiples of this many degrees. With 0 it may lie at any angle.
    step: f64,
    grain: bool,
    may_mirror: bool,
    fixed: bool,
}

/// All places are from the lower left corner of its bounds.
#[derive(Serialize)]
struct SceneSheet {
    identity: SheetIdentity,
    figure: Figure,
    /// Left, right, bottom and top, if it is a rectangle whose edges have margins of their own.
    edge_margins: Option<[f64; 4]>,
    placements: Vec<ScenePlacement>,
    remnants: Vec<Figure>,
    /// The number or the id of each remnant.
    remnant_marks: Vec<String>,
}

#[derive(Serialize)]
struct ScenePlacement {
    part: usize,
    origin: [f64; 2],
    degrees: f64,
    mirrored: bool,
}

impl Scene {
    pub fn new(plan: &CutPlan) -> Self {
        let (job, mut uses) = (plan.job, HashMap::<_, usize>::new());
        plan.sheets.iter().for_each(|sheet| *uses.entry(sheet.used.source).or_default() += 1);
        let unused = |source| {
            let count = job.count_of(source) - uses.get(&source).unwrap_or(&0);
            (count > 0).then(|| UnusedSheets { identity: SheetIdentity::new(job, source), count })
        };
        let given = job.sources().filter(|&source| matches!(job.supply_of(source), Supply::Drawn | Supply::Owned));
        Self {
            unused: given.filter_map(unused).collect(),
            parts: plan
                .job
                .parts
                .iter()
                .zip(&plan.rooms)
                .map(|(part, &room)| ScenePart::new(plan.job, part, room))
                .collect(),
            sheets: plan.sheets.iter().map(|sheet| SceneSheet::new(plan.job, sheet)).collect(),
        }
    }
}

impl ScenePart {
    fn new(job: &Job, part: &Part, room: Bounds) -> Self {
        Self {
            name: part.name.clone(),
            material: job.materials[part.material].label(),
            figure: Figure::of_part(&part.shape, Fineness::SHEET).with_room(room, Point::ZERO),
            step: match part.turns(&job.rules) {
                Turns::Any => 0.0,
                Turns::Step(degrees) => degrees,
            },
            grain: !part.may_turn,
            may_mirror: part.may_mirror(&job.rules),
            fixed: part.fixed.is_some(),
        }
    }
}

impl SceneSheet {
    fn new(job: &Job, cuts: &SheetCuts) -> Self {
        let SheetCuts { used, sheet, remnants, .. } = cuts;
        let corner = sheet.outline.bounds().min;
        let remnant = |(remnant, &room)| Figure::of_sheet(remnant, corner, Fineness::SHEET).with_room(room, corner);
        let placements = used.placements.iter().map(|placement| ScenePlacement {
            part: placement.part,
            origin: tidy_pair(placement.origin - corner),
            degrees: placement.degrees,
            mirrored: placement.is_mirrored,
        });
        let has_edge_margins = job.rules.has_edge_margins() && sheet.outline.is_upright_rectangle();
        Self {
            identity: SheetIdentity::new(job, used.source),
            figure: Figure::of_sheet(sheet, corner, Fineness::SHEET),
            edge_margins: has_edge_margins.then(|| Side::AS_LISTED.map(|side| job.rules.margin_at(side))),
            placements: placements.collect(),
            remnants: remnants.iter().zip(&cuts.remnant_rooms).map(remnant).collect(),
            remnant_marks: (0..remnants.len()).map(|index| cuts.remnant_mark(index)).collect(),
        }
    }
}
