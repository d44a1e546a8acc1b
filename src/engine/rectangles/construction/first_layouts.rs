//! Chooses the ways in which the first layouts of a job are made, and divides the budget among them.

use rayon::prelude::*;

use super::patterns::{self, by_patterns};
use super::sequential::{greedy, sheet_by_sheet, suited_share};
use crate::engine::grid::Problem;
use crate::engine::random::Random;
use crate::engine::rectangles::solution::Solution;
use crate::engine::schedule::Schedule;
use crate::engine::sheet_choice::SheetPlan;
use crate::engine::tuning::construction as tuning;

pub(in crate::engine::rectangles) struct FirstLayouts<'a> {
    /// There is at least one.
    pub layouts: Vec<Solution<'a>>,
    /// The share of the budget that went into them.
    pub spent: f64,
    /// Whether so much search went into them that a new start could not catch up.
    pub are_searched: bool,
}

/// `may_restart` says whether a job with this layout has the time for rounds of new starts.
pub(in crate::engine::rectangles) fn first_layouts<'a>(
    problem: &'a Problem,
    plans: &[SheetPlan],
    schedule: &Schedule,
    may_restart: impl Fn(&Solution) -> bool,
    random: &mut Random,
) -> FirstLayouts<'a> {
    // This one takes no time for searching, so that there is a layout however soon the search is stopped.
    let (plan, suited) = (&plans[0], suited_share(problem, &plans[0]));
    let mut first =
        if suited > 0.0 { sheet_by_sheet(problem, plan, schedule, 0.0..0.0, random) } else { greedy(problem, plan) };
    schedule.time_slice(0.0..0.0).report(&first.packing());

    let has_patterns = suited > 0.0 && patterns::are_worthwhile(&first, schedule);
    let has_beams = has_patterns || may_restart(&first);
    let sheet_by_sheet_end = suited * if has_beams { share_beside_beams(&first) } else { tuning::SHEET_BY_SHEET_SHARE };
    let spent = if has_patterns { tuning::SHEET_BY_SHEET_SHARE } else { sheet_by_sheet_end };

    let mut keep_better = |searched: Solution<'a>| {
        if searched.packing().beats(&first.packing()) {
            first = searched;
        }
    };
    if sheet_by_sheet_end > 0.0 && !schedule.is_past(sheet_by_sheet_end / 2.0) {
        keep_better(sheet_by_sheet(problem, plan, schedule, 0.0..sheet_by_sheet_end, random));
    }
    if has_patterns && !schedule.is_past(sheet_by_sheet_end.midpoint(spent)) {
        keep_better(by_patterns(problem, plan, schedule, sheet_by_sheet_end..spent, random));
    }

    let is_affordable = |_: &_| {
        problem.part_count() <= tuning::MOST_PARTS_FOR_GREEDY && !schedule.is_past(spent + tuning::GREEDY_SHARE)
    };
    let others = plans.par_iter().skip(usize::from(suited == 0.0));
    let mut layouts = vec![first];
    layouts.par_extend(others.filter(is_affordable).map(|plan| greedy(problem, plan)));
    FirstLayouts { layouts, spent, are_searched: has_patterns || !has_beams }
}

/// Best fit finds the fills of plain sheets that have no waste at all, which the beam search often misses.
fn share_beside_beams(first: &Solution) -> f64 {
    match first.bins.len() {
        _ if first.bins.iter().any(|bin| !bin.pose.region.is_plain) => 0.0,
        1 => tuning::BEST_FIT_SHARE_FOR_ONE_SHEET,
        _ => tuning::BEST_FIT_SHARE_FOR_SEVERAL_SHEETS,
    }
}
