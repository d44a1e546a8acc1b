//! The width of the beam. It follows the work that is done, so that a layout is finished when its time slice is.

use std::ops::Range;

use crate::engine::grid::Problem;
use crate::engine::schedule::{Schedule, TimeSlice};
use crate::engine::tuning::beam as tuning;

/// About how many steps of ruin and recreate take as long as placing so many parts on so many sheets, with a beam of
/// width 1.
pub(crate) fn least_steps(problem: &Problem, parts: usize, sheets: usize) -> f64 {
    let are_plain = problem.sheet_types.iter().all(|sheet_type| sheet_type.poses[0].region.is_plain);
    let for_a_sheet = if are_plain { tuning::STEPS_PER_PLAIN_SHEET } else { tuning::STEPS_PER_SHAPED_SHEET };
    sheets as f64 * for_a_sheet + parts as f64 * f64::from(tuning::LEVELS_PER_PART) * steps_per_skyline(problem)
}

fn steps_per_skyline(problem: &Problem) -> f64 {
    tuning::STEPS_PER_SKYLINE + tuning::STEPS_PER_PART_TYPE * problem.part_types.len() as f64
}

/// It is shared by the fills of all sheets of one layout.
pub(in crate::engine::rectangles) struct Pace<'a> {
    slice: TimeSlice<'a>,
    /// From when the work really began.
    span: Range<f64>,
    steps_per_skyline: f64,
    /// The skylines that the slice is expected to allow.
    expected: f64,
    /// The sum of the widths of all levels so far.
    widths: f64,
    /// The footprint area that is still to be searched for.
    pub(super) area_left: f64,
}

impl<'a> Pace<'a> {
    pub fn new(problem: &Problem, schedule: &'a Schedule, span: Range<f64>, area: f64) -> Self {
        let (slice, steps_per_skyline) = (schedule.time_slice(span.clone()), steps_per_skyline(problem));
        let span = slice.spent()..span.end;
        let expected = schedule.expected_steps() * (span.end - span.start) / steps_per_skyline;
        Self { slice, span, steps_per_skyline, expected, widths: 0.0, area_left: area }
    }

    /// Whether the whole search is over. A slice that is over still finishes its layout, with a beam of width 1.
    pub fn must_stop(&self) -> bool {
        self.slice.spent() >= 1.0
    }

    /// The width that the rest of the slice allows, for so many further levels. It can be below 1.
    pub fn affordable_width(&self, levels: f64) -> f64 {
        let spent = (self.slice.spent() - self.span.start) / (self.span.end - self.span.start);
        if !(0.0..1.0).contains(&spent) || self.expected <= 0.0 {
            return 0.0;
        }
        let in_whole_slice =
            (self.widths + tuning::TRUST_IN_ESTIMATE * self.expected) / (spent + tuning::TRUST_IN_ESTIMATE);
        in_whole_slice * (1.0 - spent) / levels.max(1.0)
    }

    pub(super) fn count_preparation(&mut self, steps: f64) {
        self.slice.count_steps(steps);
    }

    pub(super) fn count_level(&mut self, width: usize, skylines: usize) {
        self.widths += width as f64;
        self.slice.count_steps(skylines as f64 * self.steps_per_skyline);
    }
}
