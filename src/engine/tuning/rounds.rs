//! New starts, and the races among them: `rectangles::{rounds, start}`.

/// The share of the time in which the first layouts are improved, before the first round.
pub const OPENING_SHARE: f64 = 0.08;
/// The share of the time after the last round, in which the best layout is improved.
pub const CLOSING_SHARE: f64 = 0.03;
/// The ceiling then drops by only this share of the usual.
pub const CLOSING_DROP: f64 = 0.1;
/// The number of rounds is this times the root of the steps that a thread has, divided by the parts.
pub const ROUNDS_FACTOR: f64 = 1.4;
/// Of those parts, at most so many parts of each type count. Equal parts have few orders, and are soon stuck.
pub const MOST_PARTS_PER_TYPE: usize = 20;
/// A round needs so many steps on each thread.
pub const LEAST_STEPS: f64 = 4000.0;
/// The share of a round in which its starts are made.
pub const STARTS_SHARE: f64 = 0.3;
/// The starts that each thread makes in a round.
pub const STARTS_PER_THREAD: usize = 3;
/// So many of them are covers, in a job that suits those.
pub const COVERS_PER_THREAD: usize = 1;
/// No start is made unless its beam can be so wide.
pub const LEAST_WIDTH: f64 = 2.0;
/// A start is tight already, so it is annealed from a lower temperature than a first layout.
pub const TEMPERATURE: f32 = 0.018;
/// From so many parts on, the winner of a round also runs in the next.
pub const LEAST_PARTS_TO_GO_ON: usize = 120;

/// The chance that a sheet with a ceiling is filled downwards from there. Otherwise any direction is drawn.
pub const DOWNWARDS_CHANCE: f64 = 0.7;
/// Of several sheets, each is filled so many times, from different sides, and the best fill is kept.
pub const FILLS_PER_SHEET: usize = 4;
/// That is not done where the mean sheet holds fewer parts.
pub const LEAST_PARTS_FOR_SEVERAL_FILLS: usize = 12;
/// The best fill is the one with the greatest sum of areas to this power.
pub const AREA_POWER: f64 = 1.1;
/// The chance that a start takes the sheets of a plan, and not those of the best layout.
pub const OTHER_PLAN_CHANCE: f64 = 0.5;
