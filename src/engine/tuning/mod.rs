//! Every number that steers the engines, in the order of the steps that use them.
//!
//! No value here can make a layout wrong. A change makes the search better or worse, and gives other layouts for the
//! same seed, so measure it on the benchmarks first.
//!
//! A "mean side" is the root of the parts' mean area. A "value" is what it is worth to have a part placed: its area to
//! some power, scaled so that the mean part is worth 1. Temperatures are in the same unit.

pub mod beam;
pub mod budget;
pub mod cover;
pub mod guillotine;
pub mod rounds;
pub mod shapes;
pub mod stock;

/// Small parts in cut-outs: `part_in_part`.
pub mod part_in_part {
    /// The share of the budget for filling the cut-outs.
    pub const BUDGET_SHARE: f64 = 0.15;
    /// How many levels of parts within parts are looked for.
    pub const MOST_LEVELS: usize = 4;
    /// Further cut-outs stay empty, since each costs time to prepare.
    pub const MOST_CUTOUTS: usize = 20_000;
}

/// The ways to lay a sheet, and the search for a place on it: `grid`.
pub mod poses {
    /// How many directions of the parts' edges are tried on one sheet. The level direction is one of them.
    pub const MOST_SLANTS: usize = 4;
    /// An edge of the sheet suggests a direction if it is at least this share of the sheet's diagonal.
    pub const LEAST_EDGE: f64 = 0.1;
    /// The search for a part's lowest place gives up after so many ranges of heights. Only a part that nearly fits
    /// between two long parallel slopes needs this many.
    pub const MOST_PROBES: u32 = 20_000;
}

/// Which sheet is filled next: `sheet_choice`.
pub mod sheet_choice {
    /// How many plans are drawn for each pose of each sheet type.
    pub const DRAWS_PER_POSE: usize = 20;
    /// How many plans are drawn at most.
    pub const MOST_DRAWS: usize = 400;
    /// Noise multiplies a pose's capacity by up to 2 to this power.
    pub const POSE_NOISE: f64 = 0.05;
    /// Noise multiplies a sheet's yield by up to 2 to this power.
    pub const ORDER_NOISE: f64 = 0.3;
    /// A plan is dropped if it is estimated to need more than this times the material of the best.
    pub const MOST_EXCESS: f64 = 1.05;
    /// So many plans come before the one that takes the largest sheets first.
    pub const LARGEST_FIRST_RANK: usize = 3;

    /// The share of a sheet's inside that footprints are expected to cover.
    pub const DENSITY: f64 = 0.98;
    /// The depth of the waste along every edge, in mean sides.
    pub const EDGE_WASTE: f64 = 0.02;
    /// The depth of the further waste along slanted edges, in mean sides.
    pub const SLOPE_WASTE: f64 = 0.3;
    /// However long its boundary is, a sheet is expected to be filled to this share.
    pub const LEAST_DENSITY: f64 = 0.3;
    /// The bisections that estimate how high the parts reach on the last sheet.
    pub const HEIGHT_BISECTIONS: usize = 8;
}

/// First layouts: `rectangles::construction`.
pub mod construction {
    /// Greedy layouts take more than linear time, and with more parts they never beat the sheet-by-sheet layout.
    pub const MOST_PARTS_FOR_GREEDY: usize = 2000;
    /// At least so many plans get a greedy layout: as many as one sheet has sides.
    pub const LEAST_PLANS: usize = 4;
    /// No further greedy layout is begun after this share of the budget has gone into them.
    pub const GREEDY_SHARE: f64 = 0.1;

    /// A sheet chooses among about so many part types, even if the job has more.
    pub const PART_TYPES_TO_CHOOSE_FROM: usize = 500;

    /// The share of the budget for the sheet-by-sheet layout, if all sheets are suited to it.
    pub const SHEET_BY_SHEET_SHARE: f64 = 0.65;
    /// The share for best fit on a single plain sheet, if there is also time for the beam search.
    pub const BEST_FIT_SHARE_FOR_ONE_SHEET: f64 = 0.3;
    /// The same on several sheets.
    pub const BEST_FIT_SHARE_FOR_SEVERAL_SHEETS: f64 = 0.08;
    /// With fewer parts on a sheet, filling one sheet at a time leaves the awkward parts for the last.
    pub const LEAST_PARTS_PER_SHEET: f64 = 8.0;
    /// With fewer parts, ruin and recreate on the whole layout makes better use of the time than bands do.
    pub const LEAST_PARTS_FOR_BANDS: usize = 200;
    /// The share of a sheet that is expected to be covered, when the time is divided among the sheets.
    pub const EXPECTED_DENSITY: f64 = 0.95;
    /// Of the sheets that are still to be filled, at most one in so many is filled at the same time.
    pub const SHEETS_LEFT_FOR_EACH_AT_ONCE: usize = 3;
}

/// Large jobs, sheet by sheet with the beam search: `rectangles::construction::patterns`.
pub mod patterns {
    /// A job with fewer parts gains more from many new starts.
    pub const LEAST_PARTS: usize = 200;
    /// The same if all sheets are plain.
    pub const LEAST_PARTS_ON_PLAIN_SHEETS: usize = 400;
    /// The whole budget must allow a beam of this width.
    pub const LEAST_WIDTH: f64 = 4.0;
    /// Sheets are repeated until the time allows a beam of this width.
    pub const WIDTH_WORTH_REPEATS: f64 = 20.0;
    /// A sheet that is repeated must have parts for so many sheets to choose from.
    pub const SHEETS_TO_CHOOSE_FROM: f64 = 4.0;
    /// The parts of which there are enough must also be this share of all that are left.
    pub const SHARE_TO_CHOOSE_FROM: f64 = 0.7;
    /// The share of a shaped sheet's time that the beam search gets. Ruin and recreate gets the rest.
    pub const BEAM_SHARE: f64 = 0.35;
    /// The power of the area in a part's value.
    pub const AREA_POWER: f64 = 1.09;
    /// A further thread joins in for each so many parts on the sheet.
    pub const PARTS_PER_THREAD: usize = 50;
    /// The temperature at which ruin and recreate starts.
    pub const TEMPERATURE: f32 = 0.01;
}

/// The best-fit skyline for plain sheets: `rectangles::construction::best_fit`.
pub mod best_fit {
    use std::ops::{Range, RangeInclusive};

    /// The power of the area in a part's value. It is above 1, so that small parts are kept for the last sheet.
    pub const AREA_POWER: f64 = 1.1;
    /// Laying so many parts takes about as long as a step of ruin and recreate, and counts as one step.
    pub const PARTS_PER_STEP: usize = 100;
    /// The number of fresh starts is the root of this times the steps, divided by the parts on the sheet.
    pub const RESTART_FACTOR: f64 = 2.0;
    /// The chance that a start fills the narrowest niche first, and not the lowest.
    pub const NARROWEST_FIRST_CHANCE: f64 = 0.75;
    /// It does so only if the parts would cover this share of the room. With more room to spare it builds towers.
    pub const NARROWEST_FIRST_DENSITY: f64 = 0.85;
    /// When all parts fit, the ceiling drops by the height divided by this.
    pub const HEIGHT_TO_DROP: i32 = 1000;

    /// With up to so many parts, each part has a rank of its own. With more, the parts of a type share one.
    pub const MOST_PARTS_RANKED_SINGLY: usize = 300;
    /// The first ranks go by width to this power, times height to the power of 1 less this. It is drawn for each start.
    pub const WIDTH_WEIGHT: Range<f64> = 0.5..0.95;
    /// The random factor on that product.
    pub const RANK_NOISE: Range<f64> = 1.0..1.1;

    /// Two sides are flush if they differ by at most this many mean sides.
    pub const FLUSH: f64 = 0.06;
    /// They are closely flush if they differ by at most that length divided by this.
    pub const CLOSELY_FLUSH_DIVISOR: i32 = 3;
    /// The points of every part that fits. They must be more than two sliver penalties.
    pub const BASE_POINTS: i32 = 32;
    /// The points for filling the width of the niche.
    pub const FULL_WIDTH_POINTS: i32 = 4;
    /// The points for a top that is flush with a neighbour. They are drawn for each start.
    pub const LEVEL_POINTS: RangeInclusive<i32> = 3..=5;
    /// The points for reaching the ceiling, and for a width or a top that is closely flush.
    pub const BONUS_POINTS: i32 = 2;
    /// The points that are lost for a strip beside or above the part that no other part can fill.
    pub const SLIVER_PENALTY: i32 = 12;
}

/// Bands on sheets of any shape: `rectangles::construction::bands`.
pub mod bands {
    /// The power of the area in a part's value.
    pub const AREA_POWER: f64 = 1.05;
    /// The temperature, which stays the same throughout.
    pub const TEMPERATURE: f32 = 0.005;
    /// No layout is denser. The bands are planned for this density, so the parts do not run out within the last band.
    pub const BEST_DENSITY: f64 = 0.98;
    /// A band is at least about so many parts high.
    pub const LEAST_ROWS: usize = 3;
    /// How far a band reaches down into the one before it, in mean sides.
    pub const OVERLAP: f64 = 2.0;
}

/// The first half of a step: `rectangles::ruin_recreate::{step, ruin}`.
pub mod ruin {
    /// The chance that a step on a single sheet ruins a second site. The chance of a third after that is half of it.
    pub const SECOND_SITE_CHANCE: f32 = 0.1;
    /// The same with several sheets. Several sites let distant places trade parts, which sheets with few parts need.
    pub const SECOND_SITE_CHANCE_ON_MANY_SHEETS: f32 = 0.75;
    /// How many parts are removed if there is one site.
    pub const PARTS_AT_ONE_SITE: std::ops::RangeInclusive<usize> = 2..=7;
    /// How many parts are removed at each of several sites.
    pub const PARTS_AT_EACH_SITE: std::ops::RangeInclusive<usize> = 1..=4;

    /// The chance that the centre of a site is drawn within a part, and not in the waste.
    pub const CENTRE_IN_PART_CHANCE: f32 = 0.7;
    /// How many draws may be spent on finding such a centre.
    pub const CENTRE_TRIES: usize = 16;
    /// How far around its centre a site looks for parts, in mean distances between parts.
    pub const REACH: f64 = 1.7;
    /// Each distance is blurred by the reach divided by this, so that the part at the centre is not always the nearest.
    pub const REACH_TO_BLUR: f32 = 20.0;
    /// How many of the remaining neighbours slide away from the centre.
    pub const SLIDES: usize = 12;
    /// Free space is looked for beyond the site too, by the site's width divided by this.
    pub const WIDTH_TO_BORDER: i32 = 4;
    /// So many of the nearest parts are taken out of the free space first. They cut away most, which saves work.
    pub const NEAREST_FIRST: usize = 8;
}

/// The second half of a step: `rectangles::ruin_recreate::recreate`.
pub mod recreate {
    /// A part may be tried before one that is worth up to this share more.
    pub const ORDER_NOISE: f32 = 0.3;
    /// The chance that a part is skipped.
    pub const SKIP_CHANCE: f32 = 0.02;
    /// The same when many parts are unplaced. It is higher, so that the later ones get a turn.
    pub const SKIP_CHANCE_AMONG_MANY: f32 = 0.125;
    /// More unplaced parts than this are many.
    pub const MANY_UNPLACED: usize = 12;
    /// A place costs its slack on the tighter axis, plus this times its slack on the looser one.
    pub const LOOSE_SLACK_WEIGHT: f32 = 0.05;
    /// Every place also costs this times the part's short side, so that noise can choose among exact fits.
    pub const BASE_COST: f32 = 0.02;
}

/// Several threads on one layout: `rectangles::ruin_recreate::{workers, zones}`.
pub mod zones {
    use std::ops::Range;

    /// A thread needs a zone of about this many parts.
    pub const PARTS_PER_ZONE: usize = 100;
    /// The zones are joined again after one step for so many parts. That is long enough to pay for cutting and joining,
    /// and short enough for an unplaced part to be tried in every zone.
    pub const PARTS_PER_STEP: usize = 3;
    /// The fewest steps between cutting and joining.
    pub const LEAST_STEPS: usize = 64;
    /// The most steps between cutting and joining.
    pub const MOST_STEPS: usize = 1000;
    /// The random factor on the number of parts that lie before a cut.
    pub const CUT_SPREAD: Range<f64> = 0.7..1.3;
}

/// One run of simulated annealing: `rectangles::annealing`.
pub mod annealing {
    /// The temperature at the start of the budget.
    pub const START_TEMPERATURE: f32 = 0.06;
    /// The share of it that is gone at the end. It falls in a straight line.
    pub const COOLING: f32 = 0.9;
    /// The share of the material that each lower ceiling asks to save.
    pub const CEILING_DROP: f64 = 0.006;
    /// By the end of a race it has shrunk to this share, so that a run which has come close still saves something.
    pub const LAST_DROP: f64 = 0.4;
    /// The drop shrinks each time that this much more of the race is run.
    pub const EASING_INTERVAL: f64 = 0.12;
    /// With more parts than this, temperature and drop are scaled down, so that all parts still find a place now and then.
    pub const USUAL_PARTS: f32 = 100.0;

    /// The power of the area in a part's value. It is well above 1, so that the small parts are the ones that wait.
    pub const AREA_POWER: f64 = 1.3;
    /// The same when the sheets cannot hold all parts. The placed area is then the aim itself.
    pub const AREA_POWER_WHEN_OVERFULL: f64 = 1.05;
    /// The sheets are overfull if parts are unplaced and all parts would cover more than this share of them.
    pub const OVERFULL_DENSITY: f64 = 0.95;

    /// The share of its value that an unplaced part gains with each step.
    pub const GAIN_PER_STEP: f32 = 3e-4;
    /// That gain is in full up to so many parts on one sheet, and shrinks with the square of the parts beyond.
    pub const MOST_PARTS_FOR_FULL_GAIN: f32 = 40.0;
    /// A gain fades so many times more slowly than it grows.
    pub const GAIN_TO_FADING: f32 = 10.0;

    /// From so many parts on, a copy of the layout takes longer than a step, so not every small gain is recorded.
    pub const PARTS_TOO_MANY_TO_RECORD: usize = 500;
}

/// Sliding all parts down and to the left.
pub mod compaction {
    /// The most passes over the parts of a sheet.
    pub const MOST_PASSES: usize = 6;
    /// A sheet with more parts is not compacted. That would take seconds, and save next to nothing.
    pub const MOST_PARTS: usize = 20_000;
    /// From so many parts on the last sheet, it is compacted only at the end, and not before each lower ceiling.
    pub const PARTS_TOO_MANY_TO_REPEAT: usize = 300;
}

/// Many runs at first, and few at the end: `halving`.
pub mod halving {
    use std::ops::Range;

    /// The runs are compared after each of so many rounds.
    pub const ROUNDS: usize = 40;
    /// The rounds in which runs are dropped.
    pub const DROPPING_ROUNDS: Range<usize> = 4..28;
    /// A run needs this times the square of its parts in steps before it shows how good it is.
    pub const STEPS_TO_JUDGE: f64 = 10.0;
    /// The number of runs that the budget could judge is raised to this power, so a larger budget also makes each longer.
    pub const RUNS_POWER: f64 = 0.7;
    /// The most runs that start on each thread.
    pub const MOST_RUNS_PER_THREAD: usize = 64;
}

/// Saving material when some parts find no place: `rectangles::search`.
pub mod giving_up {
    /// After this share of the budget the unplaced parts are given up, if there is room to spare.
    pub const AFTER: f64 = 0.8;
    /// There is room to spare if the placed parts cover less than this share of their sheets.
    pub const LOW_DENSITY: f64 = 0.7;
    /// There is also room to spare if even the smallest unplaced part is larger than this share of a sheet.
    pub const LARGE_PART: f64 = 0.1;
}

/// The proof of an optimum: `bound`.
pub mod bound {
    /// The tallest part is looked for among so many of the largest types. More would cost more time than they could save.
    pub const PART_TYPES_TRIED: usize = 8;
}

/// The defaults of the genetic algorithm: `skyline`.
pub mod skyline {
    /// The individuals in a generation, as in the paper.
    pub const POPULATION: usize = 20;
    /// The generations for each pose, as in the paper.
    pub const GENERATIONS: u64 = 100;
    /// The probability of a turn mutation. The paper gives none, so we chose it by measurement.
    pub const TURN_MUTATION: f64 = 0.1;
    /// The probability of an inversion, also chosen by measurement.
    pub const INVERSION: f64 = 0.7;
    /// From so many parts on, inversion does harm, and is left out unless it is asked for.
    pub const LARGE_JOB: usize = 200;
}
