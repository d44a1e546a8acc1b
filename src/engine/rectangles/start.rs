//! A new layout for a round to start from, made by beam search.

use std::ops::Range;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::beam::{self, Direction, Pace, Task};
use super::solution::{OpenBin, Solution};
use crate::engine::grid::{PosedSheet, Problem};
use crate::engine::random::Random;
use crate::engine::schedule::Schedule;
use crate::engine::tuning::rounds as tuning;

/// Fills as many of `sheets` as make up the material `aim`, and the last of them up to a ceiling. Parts may be left over.
/// With no aim, not all parts fit, and all sheets are filled whole.
pub(super) fn by_beam_search<'a>(
    problem: &'a Problem,
    sheets: impl Iterator<Item = PosedSheet>,
    aim: Option<f64>,
    schedule: &Schedule,
    span: Range<f64>,
    random: &mut Random,
) -> Solution<'a> {
    let mut solution = empty_sheets(problem, sheets, aim);
    let mut order: Vec<_> = (0..solution.bins.len()).collect();
    order[..solution.bins.len().saturating_sub(1)].shuffle(random);

    let has_choice = order.len() > 1 && problem.part_count() >= tuning::LEAST_PARTS_FOR_SEVERAL_FILLS * order.len();
    let fills = if has_choice { tuning::FILLS_PER_SHEET } else { 1 };
    let area = problem.footprint_area().min(solution.bins.iter().map(OpenBin::free_area).sum());
    let mut pace = Pace::new(problem, schedule, span, fills as f64 * area);
    let values = problem.part_values(tuning::AREA_POWER);

    for index in order {
        let (bin, unplaced) = (&solution.bins[index], &solution.unplaced);
        // A ceiling is a straight edge, and so the best floor that a shaped sheet has.
        let goes_down = bin.has_ceiling() && random.random_bool(tuning::DOWNWARDS_CHANCE);
        let first = if goes_down { Direction::DOWN } else { Direction::any(random) };
        let directions = std::iter::successors(Some(first), |direction| Some(direction.turned())).take(fills);

        let fill = |direction| {
            beam::fill(&Task { problem, bin, direction, unplaced, must_place_all: aim.is_some() }, &mut pace, random)
        };
        beam::best_fill(directions.map(fill), &values).into_iter().for_each(|item| solution.place(index, item));
        solution.bins[index].reindex();
    }
    solution.commit();
    solution
}

fn empty_sheets(problem: &Problem, sheets: impl Iterator<Item = PosedSheet>, aim: Option<f64>) -> Solution<'_> {
    let (mut solution, mut area) = (Solution::new(problem), 0.0);
    for sheet in sheets {
        if aim.is_some_and(|aim| area >= aim) {
            break;
        }
        area += problem.pose(sheet).region.area;
        solution.bins.push(OpenBin::new(problem, sheet));
    }
    aim.inspect(|&aim| solution.limit_material(aim));
    solution
}
