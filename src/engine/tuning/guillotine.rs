//! The numbers that steer the engine for saws, in the order of the steps that use them.

/// First layouts: `construction`.
pub mod construction {
    /// A strip looks at so many part types for one that fits.
    pub const MOST_LOOKS: usize = 300;
    /// A layout that is made without a search has at most so many stages.
    pub const MOST_STAGES: u16 = 12;

    /// The share of the budget for filling the sheets one by one.
    pub const SHARE: f64 = 0.35;
    /// That pays from so many parts on.
    pub const MANY_PARTS: usize = 120;
    /// It also pays from so many parts on a sheet.
    pub const MANY_PARTS_ON_A_SHEET: usize = 10;
    /// The power of the area in a part's value. A higher one would keep more small parts for the end, but it costs more
    /// on the early sheets than it saves on the late ones.
    pub const AREA_POWER: f64 = 1.02;
    /// The share of a sheet's time that each direction of the first stage gets before the better is chosen.
    pub const TRIAL: f64 = 0.15;
    /// The temperature at the start of the search for one sheet.
    pub const TEMPERATURE: f32 = 0.03;
    /// How quickly the expected number of copies of a pattern follows those that were cut.
    pub const COPIES_SMOOTHING: f64 = 0.3;
}

/// The linear programme for large quantities: `construction::column_generation`.
pub mod columns {
    /// Every other thread uses it from so many sheets for each part type.
    pub const SHEETS_A_TYPE_FOR_SOME: f64 = 0.25;
    /// All threads use it from so many.
    pub const SHEETS_A_TYPE_FOR_ALL: f64 = 2.0;
    /// A pivot takes time with the square of the part types, so it is not used with more.
    pub const MOST_PART_TYPES: usize = 300;
    /// The pivots in one solution, for each part type.
    pub const MOST_PIVOTS: usize = 5;

    /// Its share of the time for a first layout.
    pub const SHARE: f64 = 0.85;
    /// The share of that for the programme of the whole order.
    pub const FIRST_SHARE: f64 = 0.4;
    /// The share of the time that is left for each later programme.
    pub const LATER_SHARE: f64 = 0.2;
    /// The last so many sheets are filled one by one.
    pub const LAST_SHEETS: f64 = 3.0;
    /// At least this share of the sheets that are left is fixed after each programme.
    pub const LEAST_FIXED: f64 = 0.15;

    /// At first a part is taken to be worth this times its area.
    pub const FIRST_WORTH: f64 = 1.015;
    /// How quickly the running mean of a part's value follows the programme.
    pub const SMOOTHING: f64 = 0.2;
    /// A value may be above its mean by at least this share of the part's area, and below it by twice as much.
    pub const LEAST_LEEWAY: f64 = 0.01;
    /// The factor for that leeway when it was used up.
    pub const LEEWAY_GROWTH: f64 = 1.2;
    /// The factor when it was not.
    pub const LEEWAY_DECAY: f64 = 0.6;
    /// No part is worth less than this share of its area, so that each fills room that is free.
    pub const LEAST_VALUE: f64 = 0.01;

    /// The searches for a pattern between two solutions of the programme.
    pub const SEARCHES: usize = 4;
    /// The steps of each, for each part that a sheet holds.
    pub const STEPS_A_PART: f64 = 10.0;
    /// The share of them that start from an empty sheet.
    pub const FROM_EMPTY: f64 = 0.05;
    /// A pattern is kept if it is worth this share of a sheet.
    pub const NEARLY_PAYS: f64 = 0.99;
}

/// What a step removes: `step`.
pub mod ruin {
    use std::ops::RangeInclusive;

    /// How often a sheet is drawn. The same one may be drawn again.
    pub const SHEETS: RangeInclusive<usize> = 2..=4;
    /// The same, when only one sheet is being filled.
    pub const SHEETS_WHEN_ONE: RangeInclusive<usize> = 1..=3;
    /// The nodes that leave a cut tree each time.
    pub const NODES: RangeInclusive<usize> = 1..=3;
    /// The chance that the next node is in the same row.
    pub const SAME_ROW: f32 = 0.4;
    /// The chance that a removed row stays whole.
    pub const STAYS_WHOLE: f32 = 0.25;
    /// A row with more parts always does, until it finds no place.
    pub const MOST_LOOSE_PARTS: usize = 5;
    /// A row with more parts is not removed, since putting them back one by one would take too long.
    pub const MOST_PARTS: usize = 100;

    /// The parts that leave a shaped sheet at most.
    pub const MOST_SHAPED: usize = 6;
    /// The chance that they leave at two places.
    pub const TWO_SITES: f32 = 0.5;
    /// The chance that a place is anywhere on the sheet, and not on a part.
    pub const ANYWHERE: f32 = 0.5;
    /// Distances along X count for up to so many times more or less than those along Y.
    pub const STRETCH: f32 = 2.0;
    /// The chance that the other parts are pushed away.
    pub const PUSH: f32 = 0.9;
}

/// How a step puts parts back: `step` and `pattern`.
pub mod recreate {
    /// The most types of unplaced parts that are tried.
    pub const UNPLACED_TYPES: usize = 20;
    /// The draws for each of those, if there are more.
    pub const DRAWS_A_TYPE: usize = 4;
    /// The chance that only some of a type's copies are tried.
    pub const SOME_COPIES: f32 = 0.5;
    /// Noise multiplies a part's rank by up to 1 plus this.
    pub const ORDER_NOISE: f32 = 1.0;
    /// Noise multiplies a place's misfit by up to 1 plus this.
    pub const MISFIT_NOISE: f32 = 0.4;
    /// The chance that a piece is tried only one way round. Noise alone never turns one whose other way fits far better.
    pub const ONE_WAY: f64 = 0.01;
    /// A removed part is tried on so many sheets besides those that were changed.
    pub const OTHER_SHEETS: usize = 32;

    /// In a slot's misfit, the weight of the step between a piece and its neighbour. The tighter side has the weight 1.
    pub const STEP_WEIGHT: f32 = 0.4;
    /// The weight of the slot's spare area.
    pub const AREA_WEIGHT: f32 = 0.1;
    /// On a shaped sheet, the weight of the looser side.
    pub const LOOSE_SIDE_WEIGHT: f32 = 0.1;
    /// One look in so many searches the middle of a window whose sides are off the sheet.
    pub const THOROUGH_EVERY: usize = 16;

    /// When only one sheet is being filled, the chance that each slot chooses its part, and not each part its slot.
    pub const BY_SLOTS: f32 = 0.6;
    /// Noise multiplies a slot's area by up to 1 plus this. The largest chooses first.
    pub const SLOT_NOISE: f32 = 2.0;
    /// A slot takes the part with the most value for its area and its waste. Noise adds up to this much to that.
    pub const YIELD_NOISE: f32 = 0.1;
    /// Every part is charged this share of the mean area as waste, which favours large ones.
    pub const WASTE_A_PART: f32 = 0.02;
    /// Room that can still take a part is expected to leave this share of the shortest side as waste.
    pub const LATER_WASTE: f32 = 0.2;
    /// A slot looks at so many part types at most.
    pub const MOST_TYPES_A_SLOT: usize = 400;
}

/// The main search: `run` and `search`.
pub mod annealing {
    /// How one run searches.
    #[derive(Debug, Clone, Copy)]
    pub struct Manner {
        /// At the start.
        pub temperature: f32,
        /// The power of the area in a part's value.
        pub area_power: f64,
        /// Whether parts that stay unplaced gain in value.
        pub raises_values: bool,
        /// A step works on the most wasteful of so many sheets that it draws.
        pub tournament: usize,
        /// The share of the material that each lower ceiling asks to save.
        pub ceiling_drop: f64,
    }

    /// For a first layout that was made without a search.
    pub const BOLD: Manner =
        Manner { temperature: 0.045, area_power: 1.3, raises_values: true, tournament: 2, ceiling_drop: 0.001 };
    /// For one whose early sheets are better than this search could make them again.
    pub const GENTLE: Manner =
        Manner { temperature: 0.04, area_power: 1.1, raises_values: false, tournament: 5, ceiling_drop: 0.003 };
    /// For sheets that are no rectangles.
    pub const SHAPED: Manner =
        Manner { temperature: 0.08, area_power: 1.3, raises_values: false, tournament: 1, ceiling_drop: 0.004 };

    /// The share of the temperature that is gone at the end. It falls in a straight line.
    pub const COOLING: f32 = 0.9;
    /// The ceiling drops as if the job had at most so many sheets.
    pub const MOST_SHEETS_FOR_DROP: f64 = 10.0;
    /// The chance that a copy of a run goes on with its remnant at another side.
    pub const TURNING: f64 = 0.1;

    /// A gentle run may change the last so many sheets, and those that have no equal.
    pub const FEW_OPEN_SHEETS: usize = 8;
    /// A bold run may change so many.
    pub const MANY_OPEN_SHEETS: usize = 24;
    /// A run from a layout that was made without a search may change so many.
    pub const MOST_OPEN_SHEETS: usize = 200;
    /// At least so many plans get a run, if the job has fewer than `MOST_PARTS_FOR_PLANS` parts.
    pub const LEAST_PLANS: usize = 4;
    /// See `LEAST_PLANS`.
    pub const MOST_PARTS_FOR_PLANS: usize = 200;
    /// With more parts, each first layout gets only one run, which saves memory.
    pub const MOST_PARTS_FOR_VARIANTS: usize = 20_000;
    /// The share of the budget from which parts that are still unplaced are given up.
    pub const GIVING_UP: f64 = 0.9;

    /// The steps between two looks at the clock, times the nodes on a sheet.
    pub const WORK_IN_A_BATCH: usize = 4000;
    /// The most steps between two looks.
    pub const LONGEST_BATCH: usize = 64;
    /// A part on a shaped sheet is as much work as so many nodes.
    pub const WORK_OF_A_SHAPED_PART: usize = 4;
}

/// Fewer sheets that differ, cuts and fence settings: `simplification`.
pub mod simplification {
    /// It has the budget from this share on.
    pub const FROM: f64 = 0.96;
    /// It ends after so many steps for each part.
    pub const STEPS_A_PART: usize = 300;
    /// A sheet that differs from all others costs as much as so many cuts.
    pub const DIFFERENT_SHEET: f64 = 40.0;
}
