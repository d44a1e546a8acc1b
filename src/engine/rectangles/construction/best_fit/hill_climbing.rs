//! Hill climbing with restarts: two ranks are swapped, and the swap is kept if the fill is worth no less.

use std::ops::Range;

use rand::RngExt;

use super::candidates::Candidates;
use super::filler::Filler;
use crate::engine::grid::{Bin, Item, Packing, PosedSheet, Problem, Rect, UnplacedParts, Y};
use crate::engine::random::Random;
use crate::engine::schedule::{Schedule, TimeSlice, subspan};
use crate::engine::tolerance::{ROUNDING, SUM_ORDER};
use crate::engine::tuning::best_fit as tuning;

/// Places as many of the unplaced parts as fit on the sheet. If all of them fit, it places them as low as it can.
pub(in crate::engine::rectangles) fn fill(
    problem: &Problem,
    sheet: PosedSheet,
    unplaced: &UnplacedParts,
    schedule: &Schedule,
    span: &Range<f64>,
    random: &mut Random,
) -> Packing {
    let (pose, divisor) = (problem.pose(sheet), problem.common_divisor_of(unplaced.part_types()).max(1));
    let mut limit = pose.region.bounds;
    let mut best = Packing::new(problem, Vec::new());

    let unplaced_area = unplaced.footprint_area(&problem.part_types);
    let parts = unplaced.total() as f64 * (limit.area() / unplaced_area).min(1.0);
    let effort = tuning::RESTART_FACTOR * schedule.expected_steps() * (span.end - span.start);
    let starts = (effort.sqrt() / parts).max(1.0) as usize;

    for start in 0..starts {
        let mut slice = schedule.time_slice(subspan(span, start, starts));
        if start > 0 && slice.is_over() {
            continue;
        }
        let mut climber = Climber::new(problem, Candidates::new(&problem.part_types, unplaced, pose, random));
        let prefers_narrow_niches = random.random_bool(tuning::NARROWEST_FIRST_CHANCE);

        loop {
            climber.filler.narrowest_first =
                prefers_narrow_niches && unplaced_area > tuning::NARROWEST_FIRST_DENSITY * limit.area();
            climber.climb(&limit, unplaced.total(), &mut slice, random);

            let packing = Packing::new(problem, vec![Bin { sheet, items: climber.items() }]);
            if packing.placed == unplaced.total() {
                let height = packing.bins.first().map_or(0, Bin::top) - limit.lo[Y];
                let lower = (height - 1 - height / tuning::HEIGHT_TO_DROP).max(0);
                limit.hi[Y] = limit.lo[Y] + lower - lower % divisor;
            }
            if packing.beats(&best) {
                best = packing;
                slice.report(&best);
            }
            if slice.is_over() {
                break;
            }
        }
    }
    best
}

struct Climber {
    candidates: Candidates,
    filler: Filler,
    /// For each candidate, what it is worth to have it placed.
    values: Vec<f64>,
    /// The fill that the present ranks give: each candidate with its place.
    current: Vec<(usize, Rect)>,
    /// The fill that was tried last.
    trial: Vec<(usize, Rect)>,
}

impl Climber {
    fn new(problem: &Problem, candidates: Candidates) -> Self {
        let value =
            |candidate| problem.part_types[candidates.part_type(candidate)].footprint_area().powf(tuning::AREA_POWER);
        let values = (0..candidates.len()).map(value).collect();
        Self { candidates, filler: Filler::default(), values, current: Vec::new(), trial: Vec::new() }
    }

    fn items(&self) -> Vec<Item> {
        self.current
            .iter()
            .map(|&(candidate, rect)| Item { part_type: self.candidates.part_type(candidate), rect })
            .collect()
    }

    /// Swaps ranks until the fill is better, or all `parts` lie within `limit`, or the time slice is over.
    fn climb(&mut self, limit: &Rect, parts: usize, slice: &mut TimeSlice, random: &mut Random) {
        let mut value = self.try_ranks(limit);
        std::mem::swap(&mut self.current, &mut self.trial);
        slice.count_steps(1.0 + self.current.len() as f64 / tuning::PARTS_PER_STEP as f64);

        let batch = tuning::PARTS_PER_STEP.div_ceil(self.current.len() + 1);
        let better = value * (1.0 + ROUNDING);
        while value <= better && self.current.len() < parts && !slice.is_over() {
            for _ in 0..batch {
                // One of the two is a candidate that has a place.
                let Some(&(a, _)) = self.current.get(random.random_range(0..self.current.len().max(1))) else { break };
                let b = random.random_range(0..self.candidates.len());
                self.candidates.swap_ranks(a, b);

                let tried = self.try_ranks(limit);
                if tried >= value * (1.0 - SUM_ORDER) {
                    value = tried;
                    std::mem::swap(&mut self.current, &mut self.trial);
                } else {
                    self.candidates.swap_ranks(a, b);
                }
            }
            slice.count_steps((batch * (self.current.len() + 1)) as f64 / tuning::PARTS_PER_STEP as f64);
        }
    }

    /// Fills `limit` by the present ranks, and returns the value that was placed.
    fn try_ranks(&mut self, limit: &Rect) -> f64 {
        self.filler.fill(limit, &mut self.candidates, &mut self.trial);
        self.trial.iter().map(|&(candidate, _)| self.values[candidate]).sum()
    }
}
