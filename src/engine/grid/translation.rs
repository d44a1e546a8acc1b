//! From a job to a problem on the grid, and from a packing back to a layout.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::footprint::{Footprint, Overhang};
use super::packing::{Bin, Item, Packing};
use super::poses::{PoseMapping, poses};
use super::problem::{PartType, Pose, Problem, SheetType};
use super::rect::{Size, X, Y};
use super::scale::Grid;
use crate::geometry::{Point, rotation};
use crate::model::{Job, Layout, Placement, Reason, Sheet, SheetSource, Unplaced, UsedSheet};

/// A problem, and all that is needed to read its packing as a layout of the job.
pub(crate) struct Translation<'a> {
    pub problem: Problem,
    job: &'a Job,
    grid: Grid,
    /// For each part of the job.
    footprints: Vec<Footprint>,
    /// For each part type, the job's parts that are of this type.
    members: Vec<Vec<usize>>,
    /// For each sheet type, the job's sheets that are of this type.
    sources: Vec<Vec<SheetSource>>,
    /// For each sheet type and pose.
    mappings: Vec<Vec<PoseMapping>>,
    /// The parts that fit on no sheet, even alone. They are not in the problem.
    unfitting: Vec<Unplaced>,
}

impl<'a> Translation<'a> {
    pub fn new(job: &'a Job, overhang: Overhang) -> Self {
        let grid = Grid::spanning(job.reach() + job.rules.gap);
        let sources = equal_sheets(job, grid);
        let grain_matters = job.parts.iter().any(|part| !part.may_turn_by_a_quarter(&job.rules));

        let sheet_type = |sources: &Vec<SheetSource>| {
            let (poses, mappings) = poses(&job.sheet(sources[0]), &job.rules, grid, grain_matters).into_iter().unzip();
            let count = sources.iter().map(|&source| job.count_of(source)).sum();
            (SheetType { poses, count, is_owned: job.supply_of(sources[0]).is_owned() }, mappings)
        };
        let (sheet_types, mappings): (Vec<SheetType>, _) = sources.par_iter().map(sheet_type).unzip();

        let footprints: Vec<_> =
            job.parts.iter().map(|part| Footprint::new(part, job, grid, &sheet_types, overhang)).collect();
        let fits = |part_type: PartType| sheet_types.iter().any(|sheet_type| sheet_type.takes(&part_type));
        let (mut part_types, mut overhangs, mut members, mut unfitting) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (part_type, overhang, parts) in equal_parts(job, &footprints, grid) {
            if fits(part_type) {
                part_types.push(part_type);
                overhangs.push(overhang);
                members.push(parts);
            } else {
                let reason =
                    if fits(PartType { may_turn: true, ..part_type }) { Reason::Grain } else { Reason::TooLarge };
                unfitting.extend(parts.into_iter().map(|part| Unplaced {
                    part,
                    quantity: job.parts[part].quantity,
                    reason,
                }));
            }
        }

        let problem = Problem { part_types, sheet_types, overhangs };
        Self { problem, job, grid, footprints, members, sources, mappings, unfitting }
    }

    pub fn layout(&self, packing: &Packing) -> Layout {
        let job = self.job;
        let copies = |parts: &'_ Vec<usize>| -> Vec<usize> {
            parts.iter().rev().flat_map(|&part| std::iter::repeat_n(part, job.parts[part].quantity)).collect()
        };
        let mut waiting: Vec<_> = self.members.iter().map(copies).collect();
        let mut taken = vec![0; self.sources.len()];

        let used_sheet = |bin: &Bin| {
            let sources = &self.sources[bin.sheet.sheet_type];
            let source = sources[taken[bin.sheet.sheet_type].min(sources.len() - 1)];
            taken[bin.sheet.sheet_type] += 1;
            let corner = match source {
                SheetSource::Drawn(index) => job.sheets[index].outline.bounds().min,
                SheetSource::Stock(_) => Point::ZERO,
            };

            let (pose, mapping) = (self.problem.pose(bin.sheet), &self.mappings[bin.sheet.sheet_type][bin.sheet.pose]);
            let mut items = bin.items.clone();
            items.sort_unstable_by_key(|item| (item.rect.lo[Y], item.rect.lo[X]));
            let placements = items.iter().filter_map(|item| {
                let placement = self.placement(waiting[item.part_type].pop()?, item, pose, mapping);
                Some(Placement { origin: placement.origin + corner, ..placement })
            });
            let [area, taken] =
                [pose.region.area, pose.region.material_below(bin.top())].map(|area| area / self.grid.scale.powi(2));
            let unmoved = UsedSheet::new(source, mapping.align, mapping.from, placements.collect());
            UsedSheet { area, free_end: area - taken, ..unmoved }
        };
        let sheets = packing.bins.iter().map(used_sheet).collect();

        let without_room = waiting.iter().flat_map(|copies| copies.chunk_by(|a, b| a == b));
        let mut unplaced: Vec<_> =
            without_room.map(|same| Unplaced { part: same[0], quantity: same.len(), reason: Reason::NoRoom }).collect();
        unplaced.extend(&self.unfitting);
        unplaced.sort_by_key(|left| left.part);
        Layout::new(job, sheets, unplaced)
    }

    /// The turn and the move that bring a part to the place of `item`, on a sheet whose bounds start at the origin.
    fn placement(&self, index: usize, item: &Item, pose: &Pose, mapping: &PoseMapping) -> Placement {
        let Footprint { bounds, size: [width, height], .. } = self.footprints[index];
        let as_drawn = if pose.is_sideways { [height, width] } else { [width, height] };
        let is_turned = item.rect.size() != as_drawn;
        let degrees = mapping.align + if is_turned { 90.0 } else { 0.0 };

        let size =
            if is_turned == pose.is_sideways { bounds.size() } else { Point::new(bounds.size().y, bounds.size().x) };
        let centre = Point::from(item.rect.lo.map(f64::from)) + size * self.grid.scale / 2.0;
        let origin = mapping.to_sheet.transform_point2(centre) - rotation(degrees).transform_point2(bounds.centre());
        Placement { part: index, is_mirrored: false, degrees, origin, host: None }
    }
}

/// The part types in the problem's order, each with its overhang and its members.
fn equal_parts(job: &Job, footprints: &[Footprint], grid: Grid) -> Vec<(PartType, Size, Vec<usize>)> {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, part) in job.parts.iter().enumerate().filter(|(_, part)| part.quantity > 0) {
        let Footprint { mut size, mut overhang, .. } = footprints[index];
        let may_turn = part.may_turn_by_a_quarter(&job.rules);
        if may_turn && size[X] < size[Y] {
            size.reverse();
            overhang.reverse();
        }
        let is_row = job.rules.saw.is_some() && part.grain_group.is_some();
        groups.entry((size, may_turn, overhang, is_row)).or_default().push(index);
    }

    let part_type = |((footprint, may_turn, overhang, is_row), parts): ((Size, bool, Size, bool), Vec<usize>)| {
        let area = footprint.iter().map(|side| f64::from(side - grid.length(job.rules.gap))).product();
        let count = parts.iter().map(|&part| job.parts[part].quantity).sum();
        (PartType { footprint, may_turn, is_row, area, count }, overhang, parts)
    };
    let mut part_types: Vec<_> = groups.into_iter().map(part_type).collect();
    part_types.sort_by(|(a, ..), (b, ..)| b.area.total_cmp(&a.area).then(b.long_side().cmp(&a.long_side())));
    part_types
}

/// The sheet types: first the groups of drawn sheets that differ only by their position, then each kind of stock.
fn equal_sheets(job: &Job, grid: Grid) -> Vec<Vec<SheetSource>> {
    let shape = |sheet: &Sheet| -> Vec<_> {
        let corner = sheet.outline.bounds().min;
        let edges = [&sheet.outline].into_iter().chain(sheet.keep_outs()).flat_map(|contour| contour.edges());
        edges.map(|edge| (grid.point(edge.from - corner), grid.point(edge.to - corner), edge.bulge.to_bits())).collect()
    };
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    job.sheets.iter().enumerate().for_each(|(index, sheet)| groups.entry(shape(sheet)).or_default().push(index));

    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort();
    let drawn = groups.into_iter().map(|group| group.into_iter().map(SheetSource::Drawn).collect());
    drawn.chain((0..job.stock.len()).map(|index| vec![SheetSource::Stock(index)])).collect()
}
