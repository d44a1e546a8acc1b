//! How time and steps are spent: `forecast`, `control` and `schedule`.

use std::time::Duration;

/// What a stage takes on one thread of a usual machine, in microseconds.
pub struct Rates {
    /// For each different part.
    pub kind: f64,
    /// For each copy of a part.
    pub part: f64,
    /// What a saw adds to that.
    pub sawn_part: f64,
    /// For each vertex of a copy, beyond four.
    pub vertex: f64,
}

/// A layout with no search.
pub const FIRST_LAYOUT: Rates = Rates { kind: 10.0, part: 2.5, sawn_part: 0.0, vertex: 0.3 };
/// The engine for rectangles ranks the kinds of parts that it chooses from anew for each sheet that it fills. In microseconds.
pub const RANKING_A_KIND: f64 = 0.35;
/// Verifying a layout, and planning and verifying its cuts. The threads share this.
pub const PLANNING: Rates = Rates { kind: 6.0, part: 5.5, sawn_part: 3.5, vertex: 0.7 };
/// Writing the drawing and the summary.
pub const WRITING: Rates = Rates { kind: 1.0, part: 4.5, sawn_part: 1.0, vertex: 0.4 };
/// Finding the remnants between shaped parts, on a sheet that is no copy of another.
pub const REMNANTS_PER_VERTEX: Duration = Duration::from_micros(3);
/// That guess is rough, so at most this share of the time is kept back for it.
pub const MOST_FOR_REMNANTS: f64 = 0.25;
/// Further copies of a part are expected to lie on copies of sheets.
pub const COPIES_UNTIL_SHEETS_REPEAT: usize = 400;
/// A job may end later than its time by this much, or by this share if that is more.
pub const OVERRUN: Duration = Duration::from_millis(200);
/// See `OVERRUN`.
pub const OVERRUN_SHARE: f64 = 0.1;
/// A job of more parts always says how long its first layout will take.
pub const MOST_PARTS_UNANNOUNCED: usize = 100_000;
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
