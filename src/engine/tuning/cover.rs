//! New layouts from known sheets: `rectangles::cover`.

/// A layout of fewer sheets has too little to recombine.
pub const LEAST_SHEETS: usize = 4;
/// With more parts on the mean sheet, sheets from different layouts hardly ever complete each other.
pub const MOST_PARTS_PER_SHEET: usize = 12;
/// In a larger job, noting the sheets would take longer than the steps that change them.
pub const MOST_PARTS: usize = 1000;
/// A review keeps so many sheets for each part type.
pub const KEPT_PER_PART_TYPE: usize = 40;
/// If the last sheet has no more parts than this, the cover tries to do without it.
pub const MOST_PARTS_TO_ABSORB: usize = 2;

/// The share of a round that goes into the review.
pub const REVIEW_SHARE: f64 = 0.06;
/// The length of the first change of the prices, in sheets.
pub const FIRST_CHANGE: f32 = 0.1;
/// It shrinks to this, by the same factor all the time.
pub const LAST_CHANGE: f32 = 0.002;
/// The prices follow only the most useful sheets, so many for each part type.
pub const CORE_PER_PART_TYPE: usize = 8;
/// After so many changes, those sheets are chosen anew.
pub const CHANGES_PER_CORE: usize = 16;
/// Pricing so many sheets takes as long as a step of ruin and recreate.
pub const SHEETS_PER_STEP: usize = 1000;

/// The cover is chosen from so many sheets for each part type.
pub const OFFERED_PER_PART_TYPE: usize = 12;
/// The power of the area in a part's value.
pub const AREA_POWER: f64 = 1.15;
/// The share of its value that a missing part gains in weight with each exchange.
pub const WEIGHT_GAIN: f32 = 0.01;
/// A sheet that was dropped does not return for so many exchanges.
pub const TABU_EXCHANGES: usize = 3;
/// So many exchanges take as long as a step of ruin and recreate.
pub const EXCHANGES_PER_STEP: usize = 8;
