//! The temperature of simulated annealing.

use std::ops::Range;

use crate::engine::schedule::TimeSlice;
use crate::engine::tuning::annealing as tuning;

/// It falls in a straight line during a span of the budget.
#[derive(Clone, Default)]
pub(super) struct Cooling {
    pub from: f32,
    pub span: Range<f64>,
}

impl Cooling {
    /// It starts where a cooling throughout the budget would have come to.
    pub fn late(span: Range<f64>) -> Self {
        Self { from: tuning::START_TEMPERATURE * (1.0 - tuning::COOLING * span.start as f32), span }
    }

    pub fn temperature(&self, slice: &TimeSlice) -> f32 {
        self.from * (1.0 - tuning::COOLING * self.progress(slice) as f32)
    }

    /// From 0 to 1.
    pub fn progress(&self, slice: &TimeSlice) -> f64 {
        ((slice.spent() - self.span.start) / (self.span.end - self.span.start)).clamp(0.0, 1.0)
    }
}
