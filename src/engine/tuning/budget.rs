//! How time and steps are spent: `nest`, `control` and `schedule`.

use std::time::Duration;

/// The time that is kept back from the search, for verifying and writing.
pub const FINISHING_TIME_PER_PART: Duration = Duration::from_micros(12);
/// A job for a saw keeps back this much more, for planning and verifying its cuts.
pub const SAW_PLANNING_TIME_PER_PART: Duration = Duration::from_micros(6);
/// What saws and true shapes keep back in addition is at most this share of the time.
pub const MOST_FURTHER_FINISHING: f64 = 0.25;
/// The observer hears of the budget each time that this much more of it is spent.
pub const PROGRESS_STEP: f64 = 0.001;
/// What one thread does on a usual machine. It only sizes the search. The clock ends it.
pub const STEPS_PER_SECOND: f64 = 80_000.0;
/// A job of n parts ends after `ENOUGH_STEPS` × `ENOUGH_STEPS_GROWTH`ⁿ steps. A few parts have few layouts, and so
/// many steps meet the best of them many times over.
pub const ENOUGH_STEPS: f64 = 200.0;
/// The factor for each part in that limit.
pub const ENOUGH_STEPS_GROWTH: f64 = 3.0;
/// The steps between two looks at the clock.
pub const BATCH: usize = 32;
