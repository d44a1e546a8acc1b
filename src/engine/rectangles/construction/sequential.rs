//! Fills the sheets of a plan one after the other, each from the parts that the sheets before it have left.

use std::ops::Range;

use rand::SeedableRng;
use rayon::prelude::*;

use super::reserve::Reserve;
use super::{bands, best_fit, bottom_left};
use crate::engine::grid::{PosedSheet, Problem};
use crate::engine::random::Random;
use crate::engine::rectangles::solution::{OpenBin, Solution};
use crate::engine::schedule::Schedule;
use crate::engine::sheet_choice::SheetPlan;
use crate::engine::tuning::construction as tuning;

/// Fills each sheet once, with no search.
pub(crate) fn greedy<'a>(problem: &'a Problem, plan: &SheetPlan) -> Solution<'a> {
    let mut solution = Solution::new(problem);
    let mut reserve = Reserve::of(problem, &mut solution.unplaced);
    for (sheet, mut count) in plan.sheets() {
        while count > 0 {
            let mut bin = OpenBin::new(problem, sheet);
            reserve.supply(&mut solution.unplaced, bin.pose, 1);
            bottom_left::fill(&mut bin, &mut solution.unplaced, &problem.part_types);
            if bin.count() > 0 {
                solution.bins.push(bin);
                count -= 1;
            } else if !reserve.release_all(&mut solution.unplaced) {
                break;
            }
        }
    }
    reserve.release_all(&mut solution.unplaced);
    solution
}

/// The share of the parts that go on sheets which suit `sheet_by_sheet`. It may be 0.
pub(super) fn suited_share(problem: &Problem, plan: &SheetPlan) -> f64 {
    let (whole, parts) = (problem.footprint_area(), problem.part_count());
    let (mut left, mut suited) = (whole, 0.0);
    for (sheet, count) in plan.sheets() {
        let region = &problem.pose(sheet).region;
        let taken = left.min(region.usable_area * count as f64);
        let parts_a_sheet = parts as f64 * taken.min(region.usable_area) / whole;
        if parts_a_sheet >= tuning::LEAST_PARTS_PER_SHEET && (region.is_plain || parts >= tuning::LEAST_PARTS_FOR_BANDS)
        {
            suited += taken;
        }
        left -= taken;
    }
    suited / (whole - left).max(1.0)
}

/// Searches for a tight fill of each sheet. The sheets share `span` of the budget.
pub(in crate::engine::rectangles) fn sheet_by_sheet<'a>(
    problem: &'a Problem,
    plan: &SheetPlan,
    schedule: &Schedule,
    mut span: Range<f64>,
    random: &mut Random,
) -> Solution<'a> {
    let room = |sheet: PosedSheet| tuning::EXPECTED_DENSITY * problem.pose(sheet).region.usable_area.max(1.0);
    let mut room_left: f64 = plan.sheets().map(|(sheet, count)| room(sheet) * count as f64).sum();
    let mut solution = Solution::new(problem);
    let mut reserve = Reserve::of(problem, &mut solution.unplaced);

    for (sheet, mut count) in plan.sheets() {
        let is_plain = problem.pose(sheet).region.is_plain;
        while count > 0 && (solution.unplaced.total() > 0 || !reserve.is_empty()) {
            // While there are parts for many plain sheets, each thread fills one of its own.
            let area_left = (solution.unplaced.footprint_area(&problem.part_types) + reserve.area).min(room_left);
            let sheets_left = (area_left / room(sheet)).max(1.0);
            let most_at_once = if is_plain { schedule.control.threads.min(count) } else { 1 };
            let at_once = (sheets_left as usize / tuning::SHEETS_LEFT_FOR_EACH_AT_ONCE).clamp(1, most_at_once);
            let share = span.start..span.start + (span.end - span.start) * at_once as f64 / sheets_left;

            reserve.supply(&mut solution.unplaced, problem.pose(sheet), at_once);
            let before = solution.bins.len();
            if is_plain {
                fill_plain_sheets(&mut solution, sheet, at_once, schedule, &share, random);
            } else {
                solution.add_bin(sheet, bands::fill(problem, sheet, &solution.unplaced, schedule, &share, random));
            }
            span.start = share.end;

            // If this sheet took no part, the other sheets of its type will take none either.
            let filled = solution.bins.len() - before;
            let finished = if filled == 0 && !reserve.release_all(&mut solution.unplaced) { count } else { filled };
            count -= finished;
            room_left -= finished as f64 * room(sheet);
        }
    }
    reserve.release_all(&mut solution.unplaced);
    solution
}

/// Splits the unplaced parts among so many sheets. If several threads work on one sheet, the best of their fills is taken.
fn fill_plain_sheets(
    solution: &mut Solution,
    sheet: PosedSheet,
    sheets: usize,
    schedule: &Schedule,
    span: &Range<f64>,
    random: &mut Random,
) {
    let problem = solution.problem;
    let shares = solution.unplaced.split(sheets, random);
    let randoms: Vec<_> = (0..schedule.control.threads).map(|_| Random::from_rng(random)).collect();
    let fill = |(thread, mut random): (usize, Random)| {
        best_fit::fill(problem, sheet, &shares[thread % sheets], schedule, span, &mut random)
    };
    let fills: Vec<_> = randoms.into_par_iter().enumerate().map(fill).collect();

    for (first, share) in shares.iter().enumerate() {
        solution.unplaced.add_all(share);
        let best = fills.iter().skip(first).step_by(sheets).max_by_key(|packing| packing.objective());
        best.into_iter().flat_map(|packing| &packing.bins).for_each(|bin| solution.add_bin(sheet, bin.items.clone()));
    }
}
