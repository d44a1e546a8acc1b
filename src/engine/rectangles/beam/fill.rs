//! Prepares the search for one sheet, and takes it from level to level.

use std::cmp::Reverse;

use super::candidates::Candidates;
use super::frame::{Direction, Frame};
use super::moves::{Scorer, Shortlist};
use super::niche::NicheFinder;
use super::pace::Pace;
use super::roughness::Roughness;
use super::search::Beam;
use super::useful_area::UsefulArea;
use super::weights;
use crate::engine::grid::{Item, Problem, UnplacedParts, Y};
use crate::engine::random::Random;
use crate::engine::rectangles::solution::OpenBin;
use crate::engine::tuning::beam as tuning;

/// What to fill, and with what.
pub(in crate::engine::rectangles) struct Task<'a> {
    pub problem: &'a Problem,
    /// It must be empty. Only its limit is filled.
    pub bin: &'a OpenBin<'a>,
    pub direction: Direction,
    pub unplaced: &'a UnplacedParts,
    /// Whether every part is to find a place, here or on a later sheet. If not, only the placed area counts.
    pub must_place_all: bool,
}

/// The parts for the bin.
pub(in crate::engine::rectangles) fn fill(task: &Task, pace: &mut Pace, random: &mut Random) -> Vec<Item> {
    let &Task { problem, bin, direction, unplaced, must_place_all } = task;
    let [least_side, _] = unplaced.least_sides(&problem.part_types);
    if !bin.limit.takes([least_side; 2]) || pace.must_stop() {
        return Vec::new();
    }

    let frame = Frame { region: &bin.pose.region, limit: bin.limit, direction };
    let weights = weights::draw(problem, frame.region, random);
    let candidates = Candidates::new(problem, bin.pose, &frame, unplaced, &weights);
    let useful_area = UsefulArea::new(&frame, weights.slant_waste * candidates.mean_side);
    let scorer = Scorer {
        niches: NicheFinder { frame, useful_area, width_delay: weights.width_delay },
        roughness: Roughness::new(
            &candidates,
            frame.size(),
            problem.common_divisor_of(unplaced.part_types()),
            &weights,
        ),
        candidates,
    };
    pace.count_preparation(if frame.region.is_plain {
        tuning::STEPS_PER_PLAIN_SHEET
    } else {
        tuning::STEPS_PER_SHAPED_SHEET
    });

    let all_levels = unplaced.total() as f32 * tuning::LEVELS_PER_PART;
    let urgency = |level: usize| {
        let left = (1.0 - level as f32 / all_levels).max(0.0);
        weights.urgency + if must_place_all { weights.late_urgency / (left + weights.late_share) } else { 0.0 }
    };
    let longest_leap = scorer.candidates.by_width.iter().map(|candidate| candidate.levels as usize + 2).max();
    let window = longest_leap.unwrap_or(0).min(tuning::LONGEST_LEAP);
    let mut ahead: Vec<_> = (1..=window).map(|level| Shortlist::new(urgency(level))).collect();

    let level_area = unplaced.footprint_area(&problem.part_types) / f64::from(all_levels);
    let power = if must_place_all { tuning::AREA_POWER } else { 1.0 };
    let mut beam = Beam::new(&scorer, problem, unplaced, power, window);
    let mut shortlist = Shortlist::new(urgency(0));
    for level in 0.. {
        let width = pace.affordable_width(pace.area_left / level_area - level as f64) as usize;
        let width = width.clamp(1, tuning::WIDEST);
        if level > 0 {
            beam.enter(level, &mut shortlist, width);
        }
        pace.count_level(width, beam.offer_moves(level, shortlist.urgency, &mut ahead, width));
        if ahead.iter().all(|shortlist| shortlist.moves.is_empty()) || pace.must_stop() {
            break;
        }
        shortlist.moves.clear();
        ahead.push(Shortlist { moves: shortlist.moves, ..Shortlist::new(urgency(level + window + 1)) });
        shortlist = ahead.remove(0);
    }

    let items = beam.best_items();
    pace.area_left -= items.iter().map(|item| item.rect.area()).sum::<f64>();
    items
}

/// Of several fills of one bin, the one that places the most value. Of equal ones it is the lowest.
pub(in crate::engine::rectangles) fn best_fill(fills: impl Iterator<Item = Vec<Item>>, values: &[f32]) -> Vec<Item> {
    let rank = |items: &Vec<Item>| {
        let value: f64 = items.iter().map(|item| f64::from(values[item.part_type])).sum();
        ((value as f32).abs().to_bits(), Reverse(items.iter().map(|item| item.rect.hi[Y]).max()))
    };
    fills.max_by_key(rank).unwrap_or_default()
}
