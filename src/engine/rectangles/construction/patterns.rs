//! A large job, filled sheet by sheet with the beam search. If the time is short, a sheet is cut several times.

use std::ops::Range;

use rand::SeedableRng;
use rayon::prelude::*;

use super::bottom_left;
use crate::engine::grid::{Item, PosedSheet, Problem, UnplacedParts};
use crate::engine::random::Random;
use crate::engine::rectangles::beam::{self, Direction, Pace, Task, least_steps};
use crate::engine::rectangles::cooling::Cooling;
use crate::engine::rectangles::ruin_recreate::Workers;
use crate::engine::rectangles::solution::{OpenBin, Solution};
use crate::engine::schedule::{Schedule, split};
use crate::engine::sheet_choice::SheetPlan;
use crate::engine::tuning::patterns as tuning;

/// Whether a job with this first layout is large enough, and has the time.
pub(super) fn are_worthwhile(first: &Solution, schedule: &Schedule) -> bool {
    let (problem, parts, sheets) = (first.problem, first.placed(), first.bins.len());
    let is_plain = first.bins.iter().all(|bin| bin.pose.region.is_plain);
    let copies = parts / problem.part_types.len().max(1);
    let repeats = (copies.min(sheets) as f64 / tuning::SHEETS_TO_CHOOSE_FROM).max(1.0);
    parts >= if is_plain { tuning::LEAST_PARTS_ON_PLAIN_SHEETS } else { tuning::LEAST_PARTS }
        && schedule.expected_steps() * repeats > tuning::LEAST_WIDTH * least_steps(problem, parts, sheets)
}

/// The sheets share `span` of the budget. If the search is stopped, parts stay unplaced.
pub(in crate::engine::rectangles) fn by_patterns<'a>(
    problem: &'a Problem,
    plan: &SheetPlan,
    schedule: &Schedule,
    mut span: Range<f64>,
    random: &mut Random,
) -> Solution<'a> {
    let room = |sheet: PosedSheet| problem.pose(sheet).region.usable_area.max(1.0);
    let mut room_left: f64 = plan.sheets().map(|(sheet, count)| room(sheet) * count as f64).sum();
    let search = SheetSearch { problem, schedule, must_place_all: problem.part_area() < room_left };
    let mut solution = Solution::new(problem);

    for (sheet, mut count) in plan.sheets() {
        let mut may_repeat = true;
        while count > 0 && solution.unplaced.total() > 0 {
            let unplaced_area = solution.unplaced.footprint_area(&problem.part_types);
            let area_left = unplaced_area.min(room_left);
            let parts_left = (solution.unplaced.total() as f64 * area_left / unplaced_area) as usize;
            let width = schedule.expected_steps() * (span.end - span.start) / least_steps(problem, parts_left, 0);
            let wanted = ((tuning::WIDTH_WORTH_REPEATS / width) as usize).clamp(1, if may_repeat { count } else { 1 });
            let (repeats, parts) = repeatable(problem, &solution.unplaced, wanted, room(sheet));

            // Towards the end of the order, sheets can be repeated less and less often.
            let sheets_left = area_left / room(sheet);
            let patterns_left = sheets_left / repeats as f64 + tuning::SHEETS_TO_CHOOSE_FROM * (repeats as f64).ln();
            let share;
            (share, span) = split(&span, patterns_left.recip());

            let items = search.fill(sheet, &parts, share, random);
            if items.is_empty() && repeats > 1 {
                may_repeat = false;
                continue;
            }

            // If this sheet took no part, the other sheets of its type will take none either.
            let finished = if items.is_empty() { count } else { repeats };
            (0..repeats).for_each(|_| solution.add_bin(sheet, items.clone()));
            count -= finished;
            room_left -= finished as f64 * room(sheet);
        }
    }
    solution
}

/// How often the next sheet is cut, at most `wanted` times, and the parts of which there are enough for that.
fn repeatable(problem: &Problem, unplaced: &UnplacedParts, wanted: usize, room: f64) -> (usize, UnplacedParts) {
    let area = |parts: &UnplacedParts| parts.footprint_area(&problem.part_types);
    let whole = area(unplaced);
    let mut repeats = wanted.min((whole / room / tuning::SHEETS_TO_CHOOSE_FROM) as usize).max(1);
    loop {
        let mut share = unplaced.clone();
        unplaced.part_types().for_each(|part_type| share.set(part_type, unplaced.count(part_type) / repeats));
        if repeats == 1 || area(&share) * repeats as f64 >= tuning::SHARE_TO_CHOOSE_FROM * whole {
            return (repeats, share);
        }
        repeats /= 2;
    }
}

struct SheetSearch<'a> {
    problem: &'a Problem,
    schedule: &'a Schedule<'a>,
    must_place_all: bool,
}

impl SheetSearch<'_> {
    /// Each thread fills the sheet, and the best fill is taken. On a shaped sheet, ruin and recreate then improves it.
    fn fill(&self, sheet: PosedSheet, parts: &UnplacedParts, span: Range<f64>, random: &mut Random) -> Vec<Item> {
        let &Self { problem, schedule, must_place_all } = self;
        let mut bin = OpenBin::new(problem, sheet);
        let area = parts.footprint_area(&problem.part_types);
        let is_last = area < bin.free_area();
        let beam_share = if is_last || bin.pose.region.is_plain { 1.0 } else { tuning::BEAM_SHARE };
        let (for_beam, rest) = split(&span, beam_share);

        let by_beam = |mut random: Random| {
            let direction = if is_last { Direction::UP } else { Direction::any(&mut random) };
            let mut pace = Pace::new(problem, schedule, for_beam.clone(), area.min(bin.free_area()));
            beam::fill(&Task { problem, bin: &bin, direction, unplaced: parts, must_place_all }, &mut pace, &mut random)
        };
        let randoms: Vec<_> = (0..schedule.control.threads).map(|_| Random::from_rng(random)).collect();
        let fills: Vec<_> = randoms.into_par_iter().map(by_beam).collect();

        let values = problem.part_values(tuning::AREA_POWER);
        let mut items = beam::best_fill(fills.into_iter(), &values);
        if items.is_empty() && !schedule.is_past(1.0) {
            // The beam search tries only some places, and can miss the only one that a large part has.
            bottom_left::fill(&mut bin, &mut parts.clone(), &problem.part_types);
            items.extend(bin.items());
        }
        if beam_share == 1.0 || items.is_empty() {
            return items;
        }

        let threads = schedule.control.threads.min(items.len() / tuning::PARTS_PER_THREAD + 1);
        let mut solution = Solution::with_unplaced(problem, parts.clone());
        solution.add_bin(sheet, items);
        let (mut workers, mut slice) = (Workers::new(random), schedule.time_slice(rest.clone()));
        let cooling = Cooling { from: tuning::TEMPERATURE, span: rest };
        while !slice.is_over() && solution.unplaced.total() > 0 {
            slice.count_steps(workers.batch(&mut solution, &values, cooling.temperature(&slice), threads) as f64);
        }
        solution.bins[0].items().collect()
    }
}
