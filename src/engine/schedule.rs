//! The budget of a search, and the time slices that it is divided into.
//!
//! A span such as `0.2..0.3` is in shares of the whole budget, whether that is time or steps.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::bound::Bound;
use super::control::{Budget, Control};
use super::grid::{Packing, Problem};
use super::tuning::budget as tuning;

/// What all threads of a search share.
pub(super) struct Schedule<'a> {
    pub control: &'a Control<'a>,
    /// Steps on each thread after which the search ends, whatever the clock says.
    most_steps: f64,
    bound: Bound,
    /// Whether any thread has a layout that meets the bound.
    is_solved: AtomicBool,
}

impl<'a> Schedule<'a> {
    pub fn new(problem: &Problem, control: &'a Control<'a>) -> Self {
        let enough = tuning::ENOUGH_STEPS * tuning::ENOUGH_STEPS_GROWTH.powf(problem.part_count() as f64);
        let most_steps = match control.budget {
            Budget::Steps(steps) => enough.min(steps as f64),
            Budget::Clock { .. } => enough,
        };
        Self { control, most_steps, bound: Bound::new(problem), is_solved: AtomicBool::new(false) }
    }

    /// About how many steps each thread will make.
    pub fn expected_steps(&self) -> f64 {
        match self.control.budget {
            Budget::Steps(_) => self.most_steps,
            Budget::Clock { from, until } => {
                self.most_steps.min((until - from).as_secs_f64() * tuning::STEPS_PER_SECOND)
            }
        }
    }

    pub fn time_slice(&self, span: Range<f64>) -> TimeSlice<'_> {
        TimeSlice { schedule: self, span, steps: 0.0, is_solved: false }
    }

    /// Whether the search is known to be past this share of its budget.
    pub fn is_past(&self, share: f64) -> bool {
        self.is_solved.load(Ordering::Relaxed) || self.control.spent(0) >= share
    }
}

/// The span of the budget that one thread has for one piece of work.
pub(super) struct TimeSlice<'a> {
    schedule: &'a Schedule<'a>,
    span: Range<f64>,
    steps: f64,
    /// Whether a layout that was reported in this slice meets the bound.
    is_solved: bool,
}

impl TimeSlice<'_> {
    /// The share of the whole budget that is spent.
    pub fn spent(&self) -> f64 {
        let Schedule { control, most_steps, is_solved, .. } = self.schedule;
        // When steps are counted, what another thread has found must not change what this one does.
        if self.is_solved || control.is_by_clock() && is_solved.load(Ordering::Relaxed) {
            return 1.0;
        }
        control.spent(0).max(self.span.start + self.steps / most_steps.max(1.0))
    }

    pub fn is_over(&self) -> bool {
        self.spent() >= self.span.end
    }

    pub fn count_steps(&mut self, steps: f64) {
        self.steps += steps;
        self.schedule.control.tick(self.spent());
    }

    /// Counts the steps, and returns the share of this slice that is spent.
    pub fn advance(&mut self, steps: usize) -> f64 {
        self.count_steps(steps as f64);
        let (spent, Range { start, end }) = (self.spent(), self.span.clone());
        if spent < end { ((spent - start) / (end - start)).max(0.0) } else { 1.0 }
    }

    /// Tells the observer of a layout, and ends the search if none can be better.
    pub fn report(&mut self, packing: &Packing) {
        self.schedule.control.show(self.spent(), packing);
        if self.schedule.bound.is_met_by(packing) {
            self.is_solved = true;
            self.schedule.is_solved.store(true, Ordering::Relaxed);
        }
    }
}

/// One of `count` equal pieces of `span`.
pub(super) fn subspan(span: &Range<f64>, index: usize, count: usize) -> Range<f64> {
    let at = |index: usize| span.start + (span.end - span.start) * index as f64 / count as f64;
    at(index)..at(index + 1)
}

/// The first `share` of `span`, and the rest.
pub(super) fn split(span: &Range<f64>, share: f64) -> (Range<f64>, Range<f64>) {
    let middle = (span.start + (span.end - span.start) * share).min(span.end);
    (span.start..middle, middle..span.end)
}
