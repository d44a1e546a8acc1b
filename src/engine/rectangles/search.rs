//! The whole method: choose sheets, construct first layouts, improve or replace them, and compact the best.

use rand::SeedableRng;
use rayon::prelude::*;

use super::annealing::{Run, final_runs};
use super::construction::{FirstLayouts, first_layouts};
use super::cooling::Cooling;
use super::rounds::{self, Rounds};
use super::solution::{OpenBin, Solution};
use crate::engine::control::Control;
use crate::engine::grid::{Packing, Problem};
use crate::engine::halving::initial_runs;
use crate::engine::random::Random;
use crate::engine::schedule::Schedule;
use crate::engine::sheet_choice::promising_plans;
use crate::engine::tuning::{compaction, construction, giving_up};

pub(in crate::engine) fn solve(problem: &Problem, control: &Control) -> Packing {
    let schedule = &Schedule::new(problem, control);
    let random = &mut Random::seed_from_u64(control.seed);
    let plans = promising_plans(problem, random);

    let run_count = initial_runs(schedule, problem.part_count(), final_runs(schedule, problem.part_count()));
    let plans = &plans[..plans.len().min(run_count.max(construction::LEAST_PLANS))];
    let may_restart = |first: &Solution| rounds::count(first, schedule, 1.0) > 0;
    let FirstLayouts { layouts, spent, are_searched } = first_layouts(problem, plans, schedule, may_restart, random);
    log::debug!("{} first layouts, of {} plans", layouts.len(), plans.len());

    let until = if layouts.iter().all(leaves_parts_and_room) { giving_up::AFTER } else { 1.0 };
    let mut best = if are_searched {
        anneal(&layouts, run_count, Cooling::late(spent..until), schedule, random)
    } else {
        Rounds::search(&layouts, plans, schedule, spent..until, random)
    };

    // Give up the parts that are still unplaced, and spend the rest of the budget on saving material.
    if until < 1.0 {
        let mut solution = Solution::of(problem, &best);
        solution.unplaced.clear();
        best = anneal(&[solution], control.threads, Cooling::late(until..1.0), schedule, random);
    }

    let mut solution = Solution::of(problem, &best);
    solution.bins.par_iter_mut().filter(|bin| bin.count() <= compaction::MOST_PARTS).for_each(OpenBin::compact);
    debug_assert!(solution.is_consistent());
    solution.packing()
}

fn anneal(layouts: &[Solution], runs: usize, cooling: Cooling, schedule: &Schedule, random: &mut Random) -> Packing {
    Run::race(Run::from_each(layouts, runs, random), cooling, None, schedule, random).best
}

/// Whether parts are unplaced because of their shape, while the sheets have room to spare that could become a remnant.
fn leaves_parts_and_room(start: &Solution) -> bool {
    let problem = start.problem;
    let unplaced_areas = start.unplaced.part_types().map(|part_type| problem.part_types[part_type].area);
    let smallest = unplaced_areas.fold(f64::INFINITY, f64::min);

    let is_sparse = problem.part_area() - start.unplaced_area() < giving_up::LOW_DENSITY * start.usable_area();
    let are_large = smallest > giving_up::LARGE_PART * start.usable_area() / start.bins.len() as f64;
    start.unplaced.total() > 0 && (is_sparse || are_large)
}
