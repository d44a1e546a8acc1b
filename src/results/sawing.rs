//! What a job for a saw adds to its summary.

use serde::Serialize;

use crate::cam::{CutPlan, SawStep, SheetCuts};
use crate::model::{tidy, tidy_pair};

/// The work at the saw, for all sheets together.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SawSummary {
    /// The number of cuts.
    pub cuts: usize,
    /// How often the fence is set, if the sheets are cut one by one.
    pub fence_settings: usize,
    /// The number of sheets, with equal ones counted once.
    pub different_sheets: usize,
    /// The length of the edges that the cut lists say are banded.
    pub banding_length: f64,
}

/// One cut of a saw, from edge to edge of the piece in hand.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SawCut {
    /// One end of the blade's centre line, in the drawing.
    pub from: [f64; 2],
    /// Its other end.
    pub to: [f64; 2],
    /// The width of what comes off against the fence. `None` for a cut that trims an edge or follows a marked line.
    pub fence: Option<f64>,
}

impl SawSummary {
    pub(super) fn new(plan: &CutPlan, different_sheets: usize) -> Self {
        Self {
            cuts: plan.sheets.iter().map(SheetCuts::cut_count).sum(),
            fence_settings: plan.sheets.iter().map(SheetCuts::fence_settings).sum(),
            different_sheets,
            banding_length: tidy(plan.banding_length()),
        }
    }
}

impl SawCut {
    pub(super) fn new(step: &SawStep) -> Self {
        let [from, to] = step.line.map(tidy_pair);
        Self { from, to, fence: step.fence().map(tidy) }
    }
}
