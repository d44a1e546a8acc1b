//! Chooses how to saw a sheet: for the largest remnant, and then for the fewest cuts and fence settings.

use super::piece::Piece;
use super::sawyer::{Opening, Sawn, Sawyer};
use super::steps::{Product, Sawing};
use crate::cam::remnants::RemnantFinder;
use crate::geometry::{Bounds, Point, Transform, rotation};
use crate::model::{Job, Placement, Saw, Sheet, UsedSheet};

/// What is thinner than this share of the largest sheet is not cut off. That is 3 µm on 3 m.
const TOLERANCE: f64 = 1e-6;
/// A remnant that is smaller than another by less than this share is as good.
const SAME_REMNANT: f64 = 0.005;

pub(crate) struct SawPlanner<'a> {
    job: &'a Job,
    saw: Saw,
    tolerance: f64,
    remnants: &'a RemnantFinder,
}

/// One way to saw a sheet, with each of its remnants and the waste piece that it is.
struct Way {
    sawn: Sawn,
    remnants: Vec<(Sheet, usize)>,
}

impl<'a> SawPlanner<'a> {
    pub(in crate::cam) fn new(job: &'a Job, saw: Saw, remnants: &'a RemnantFinder) -> Self {
        Self { job, saw, tolerance: TOLERANCE * job.reach(), remnants }
    }

    /// How closely the pieces follow the sheet's curves.
    pub fn curve_tolerance(&self) -> f64 {
        self.tolerance / 2.0
    }

    /// The steps and the remnants, largest first. If the saw cannot free the parts there are no steps, which the
    /// verifier then finds.
    pub fn plan(&self, used: &UsedSheet, sheet: &Sheet) -> (Sawing, Vec<Sheet>) {
        let frame = rotation(-used.align) * Transform::from_translation(-sheet.outline.start());
        let rectangle = |placement: &Placement| {
            let corners = [Point::ZERO, self.job.parts[placement.part].size];
            Bounds::of(corners.map(|corner| (frame * placement.transform()).transform_point2(corner)))
        };
        let parts: Vec<_> = used.placements.iter().map(rectangle).collect();
        let upright = sheet.transformed(&frame);
        let pieces = Piece::of_sheet(&upright, self.remnants.scale, self.curve_tolerance());

        let axes = [1, 0].into_iter().filter(|&axis| self.saw.first_cut.allows(axis));
        let openings = axes.flat_map(|axis| [false, true].map(|parts_off_end| Opening { axis, parts_off_end }));
        let sawn = openings
            .filter_map(|opening| Sawyer::new(&parts, self.job.rules.gap, self.tolerance).saw(&pieces, opening));
        let allowed = sawn.filter(|sawn| self.saw.stages.is_none_or(|most| sawn.stages <= most));
        let ways: Vec<_> = allowed.map(|sawn| self.with_remnants(sawn, &upright)).collect();

        let largest = ways.iter().map(Way::largest_remnant).fold(0.0, f64::max);
        let good = ways.into_iter().filter(|way| way.largest_remnant() >= (1.0 - SAME_REMNANT) * largest);
        let best = good.min_by_key(|way| way.sawn.sawing.steps.len() + way.sawn.sawing.fence_settings());
        best.map(|way| way.finished(&frame.inverse())).unwrap_or_default()
    }

    fn with_remnants(&self, sawn: Sawn, sheet: &Sheet) -> Way {
        let mut remnants = Vec::new();
        for (index, piece) in sawn.waste.iter().enumerate().filter(|(_, piece)| self.remnants.may_keep(piece.bounds)) {
            let kept = piece.to_sheet().map(|own| self.remnants.of_piece(own, &sheet.defects)).unwrap_or_default();
            remnants.extend(kept.into_iter().map(|remnant| (remnant, index)));
        }
        remnants.sort_by(|a, b| b.0.area().total_cmp(&a.0.area()));
        Way { sawn, remnants }
    }
}

impl Way {
    fn largest_remnant(&self) -> f64 {
        self.remnants.first().map_or(0.0, |(remnant, _)| remnant.area())
    }

    /// Moves all into the drawing, and drops the waste from the steps.
    fn finished(self, to_drawing: &Transform) -> (Sawing, Vec<Sheet>) {
        let mut numbers = vec![None; self.sawn.waste.len()];
        self.remnants.iter().enumerate().rev().for_each(|(number, &(_, piece))| numbers[piece] = Some(number));
        let renumber = |product: &mut Product| match product {
            Product::Remnant(piece) => numbers[*piece].map(|number| *piece = number).is_some(),
            _ => true,
        };

        let mut sawing = self.sawn.sawing;
        for step in &mut sawing.steps {
            step.line = step.line.map(|end| to_drawing.transform_point2(end));
            step.off.retain_mut(renumber);
            step.rest.retain_mut(renumber);
        }
        (sawing, self.remnants.iter().map(|(remnant, _)| remnant.transformed(to_drawing)).collect())
    }
}
