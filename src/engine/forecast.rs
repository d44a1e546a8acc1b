//! How long the work takes that no clock can cut short: a first layout, and all that follows the search.

use std::time::Duration;

use super::options::{Engine, Options};
use super::tuning::budget::{self as tuning, Rates};
use super::tuning::construction::PART_TYPES_TO_CHOOSE_FROM;
use crate::model::{Job, Part, Sheet};

/// What the whole job will take at least, if that is worth saying. `spent` has gone into reading it.
pub(crate) fn long_wait(job: &Job, options: &Options, spent: Duration) -> Option<Duration> {
    let ahead = first_layout(job, options) + finishing(job, options);
    let allowed = options.time + options.time.mul_f64(tuning::OVERRUN_SHARE).max(tuning::OVERRUN);
    let is_late = options.steps.is_none() && ahead > tuning::OVERRUN && spent + ahead > allowed;
    (is_late || job.parts_ordered() > tuning::MOST_PARTS_UNANNOUNCED).then_some(spent + ahead)
}

fn first_layout(job: &Job, options: &Options) -> Duration {
    let kinds = job.parts.len().min(PART_TYPES_TO_CHOOSE_FROM);
    let rankings = if uses_rectangles(job, options) { (kinds * least_sheets(job)) as f64 } else { 0.0 };
    time_for(job, &tuning::FIRST_LAYOUT) + microseconds(tuning::RANKING_A_KIND * rankings)
}

/// What is kept back from the search, for verifying, planning the cuts and writing.
pub(super) fn finishing(job: &Job, options: &Options) -> Duration {
    let sheets = least_sheets(job);
    let threads = rayon::current_num_threads().min(sheets) as u32;

    // Copies of a sheet share its remnants, and only a large order on many sheets is likely to have copies.
    let most_copies = if sheets > 1 { tuning::COPIES_UNTIL_SHEETS_REPEAT } else { usize::MAX };
    let vertices: usize = job.parts.iter().map(|part| part.quantity.min(most_copies) * further_vertices(part)).sum();
    let remnants = tuning::REMNANTS_PER_VERTEX * vertices as u32 / threads;

    time_for(job, &tuning::WRITING)
        + time_for(job, &tuning::PLANNING) / threads
        + remnants.min(options.time.mul_f64(tuning::MOST_FOR_REMNANTS))
}

fn time_for(job: &Job, rates: &Rates) -> Duration {
    let each = rates.part + if job.rules.saw.is_some() { rates.sawn_part } else { 0.0 };
    let of_part =
        |part: &Part| rates.kind + part.quantity as f64 * (each + rates.vertex * further_vertices(part) as f64);
    microseconds(job.parts.iter().map(of_part).sum())
}

fn microseconds(count: f64) -> Duration {
    Duration::from_micros(count as u64)
}

/// True shapes begin with that engine too.
fn uses_rectangles(job: &Job, options: &Options) -> bool {
    options.engine == Engine::Best && job.rules.saw.is_none()
}

/// Those beyond the four of a rectangle.
fn further_vertices(part: &Part) -> usize {
    part.shape.vertices().saturating_sub(4)
}

/// By area. One sheet is planned by one thread.
fn least_sheets(job: &Job) -> usize {
    let largest =
        job.sheets.iter().chain(job.stock.iter().map(|stock| &stock.sheet)).map(Sheet::area).fold(0.0, f64::max);
    ((job.area_of(job.quantities()) / largest).ceil() as usize).max(1)
}
