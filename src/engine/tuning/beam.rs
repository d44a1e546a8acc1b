//! The beam search: `rectangles::beam`.

/// The terms by which skylines are compared. Lengths are in mean sides, and costs and gains in mean areas.
/// All must be above 0, since they are blended on a logarithmic scale.
#[derive(Clone, Copy)]
pub struct Weights {
    /// What it costs to use up a part, whatever its size.
    pub part_cost: f32,
    /// What its short side adds to that.
    pub short_side_cost: f32,
    /// What its long side takes from that.
    pub long_side_gain: f32,
    /// A part's difficulty grows with its area, to the power of 1 plus this.
    pub area_difficulty: f32,
    /// It also grows with the ratio of its sides, to this power.
    pub length_difficulty: f32,
    /// The gain for each unit of difficulty that is placed.
    pub urgency: f32,
    /// If all parts must be placed, this is added, divided by the share of their area that is left plus `late_share`.
    pub late_urgency: f32,
    /// See `late_urgency`.
    pub late_share: f32,
    /// The cost of a low step in the skyline, for each unit of its height.
    pub step_cost: f32,
    /// The cost of a step that is not low.
    pub most_step_cost: f32,
    /// What such a step adds for each unit of its height.
    pub tall_step_cost: f32,
    /// How much counts of the length that no sum of the parts' sides can fill.
    pub slack_cost: f32,
    /// The further length that is expected to stay empty in a very narrow gap.
    pub narrow_cost: f32,
    /// That falls in a straight line, to nothing at this width.
    pub narrow_width: f32,
    /// A niche wastes its slack over at most this depth.
    pub niche_depth: f32,
    /// A niche counts as higher by this share of its width, so that narrow ones are filled first.
    pub width_delay: f32,
    /// Twice the depth of the waste along an edge at 45°.
    pub slant_waste: f32,
}

/// For up to about a hundred parts.
pub const SMALL_JOB: Weights = Weights {
    part_cost: 0.1,
    short_side_cost: 0.035,
    long_side_gain: 0.025,
    area_difficulty: 0.5,
    length_difficulty: 0.23,
    urgency: 0.014,
    late_urgency: 0.005,
    late_share: 0.2,
    step_cost: 0.35,
    most_step_cost: 0.06,
    tall_step_cost: 0.004,
    slack_cost: 0.65,
    narrow_cost: 0.022,
    narrow_width: 4.0,
    niche_depth: 0.6,
    width_delay: 0.025,
    slant_waste: 0.5,
};
/// With more parts to choose from, less is wasted, so every forecast of waste is smaller.
pub const LARGE_JOB: Weights = Weights {
    part_cost: 0.025,
    short_side_cost: 0.012,
    long_side_gain: 0.006,
    area_difficulty: 0.3,
    length_difficulty: 0.14,
    urgency: 0.003,
    late_urgency: 0.001,
    late_share: 2.2,
    step_cost: 0.77,
    most_step_cost: 0.028,
    tall_step_cost: 0.001,
    slack_cost: 2.2,
    narrow_cost: 0.011,
    narrow_width: 3.3,
    niche_depth: 0.41,
    width_delay: 0.037,
    slant_waste: 0.5,
};
/// The same where a sheet is a rectangle.
pub const LARGE_JOB_ON_PLAIN_SHEETS: Weights = Weights {
    part_cost: 0.046,
    short_side_cost: 0.013,
    long_side_gain: 0.009,
    area_difficulty: 0.33,
    length_difficulty: 0.07,
    urgency: 0.008,
    late_urgency: 0.005,
    late_share: 0.19,
    step_cost: 0.62,
    most_step_cost: 0.04,
    tall_step_cost: 0.001,
    slack_cost: 1.4,
    narrow_cost: 0.034,
    narrow_width: 5.9,
    niche_depth: 2.0,
    width_delay: 0.017,
    slant_waste: 0.5,
};
/// Here it matters most that the large parts go first.
pub const FEW_PARTS_A_SHEET: Weights = Weights {
    part_cost: 0.235,
    short_side_cost: 0.006,
    long_side_gain: 0.005,
    area_difficulty: 1.1,
    length_difficulty: 0.11,
    urgency: 0.002,
    late_urgency: 0.006,
    late_share: 0.43,
    step_cost: 0.23,
    most_step_cost: 0.078,
    tall_step_cost: 0.004,
    slack_cost: 0.22,
    narrow_cost: 0.032,
    narrow_width: 7.8,
    niche_depth: 0.8,
    width_delay: 0.025,
    slant_waste: 0.5,
};
/// Between these numbers of parts, the weights for small and for large jobs are blended.
pub const SMALL_TO_LARGE: [f64; 2] = [100.0, 800.0];
/// Between these numbers of parts on a sheet, that blend takes over from `FEW_PARTS_A_SHEET`.
pub const FEW_TO_MANY: [f64; 2] = [6.0, 16.0];
/// Noise multiplies some weights by up to e to this power, or divides them.
pub const WEIGHT_NOISE: f32 = 0.25;
/// Half of the fills with parts of one size use this `width_delay`, which builds blocks and not rows.
pub const WIDTH_DELAY_FOR_ONE_SIZE: f32 = 3.0;

/// If all parts must be placed, the best fill is the one with the greatest sum of areas to this power.
pub const AREA_POWER: f32 = 1.2;
/// The mean part advances the search by so many levels.
pub const LEVELS_PER_PART: f32 = 2.0;
/// No part advances it by more. This limits the memory.
pub const LONGEST_LEAP: usize = 64;
/// Wider beams find no better fills.
pub const WIDEST: usize = 2000;
/// So many moves are made and scored exactly, for each skyline that is kept.
pub const MOVES_PER_SKYLINE: usize = 2;
/// A shortlist is cut back when it is twice as long as it should be, plus this.
pub const SPARE_MOVES: usize = 8;
/// The boundary is expected to raise the score of a move by at most this.
pub const HOPE_AT_BOUNDARY: f32 = 0.03;
/// A skyline that gives up its niche goes on if it is at most this far below the moves that are wanted.
pub const HOPE_AFTER_GIVING_UP: f32 = 0.05;
/// A sliver between a part and the boundary is taken to be a triangle.
pub const SLIVER_AT_BOUNDARY: f32 = 0.5;
/// The most places in a niche at which the lowest point of a curved boundary is looked for.
pub const MOST_PROBES: i32 = 32;

/// The table of useful area has so many cells along each side.
pub const CELLS: usize = 256;
/// The slant of the boundary is measured over so many cells to each side.
pub const SLANT_REACH: usize = 2;
/// A length of more mean sides is taken to have no slack.
pub const LONGEST_WITH_SLACK: f32 = 12.0;
/// The most lengths in the table of slack.
pub const SLACK_ENTRIES: i32 = 4096;

/// A skyline takes as long as so many steps of ruin and recreate.
pub const STEPS_PER_SKYLINE: f64 = 0.15;
/// Each part type adds this.
pub const STEPS_PER_PART_TYPE: f64 = 0.001;
/// The same for preparing the fill of a plain sheet.
pub const STEPS_PER_PLAIN_SHEET: f64 = 3.0;
/// Any other sheet also needs its table of useful area.
pub const STEPS_PER_SHAPED_SHEET: f64 = 50.0;
/// That estimate weighs as much as the speed that is measured in this share of a time slice.
pub const TRUST_IN_ESTIMATE: f64 = 0.03;
