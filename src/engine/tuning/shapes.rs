//! The numbers that steer the engine for true shapes. Lengths are in mean sides of a part, and areas in mean parts.

// The turns of the two engines.

/// An outline that fills this share of its box is a rectangle. A job of rectangles needs no true shapes.
pub const RECTANGULAR: f64 = 0.995;
/// A job with more different parts is nested by rectangles, since each takes some 50 kB.
pub const MOST_PART_TYPES: usize = 3000;
/// The share of the time in which rectangles make the layout to beat.
pub const RECTANGLES_FIRST: f64 = 0.03;
/// If true shapes have not beaten it after this share of their time, rectangles get the rest.
pub const TIME_TO_BEAT_RECTANGLES: f64 = 0.25;
/// A job of n parts ends after this many steps times n².
pub const ENOUGH_STEPS: f64 = 2000.0;
/// True shapes are expected to cover this share of the material, if no single part stands in the way.
pub const USUAL_DENSITY: f64 = 0.6;
/// Of the sheets that the layout of rectangles does not use, so many kinds are on offer.
pub const MOST_SPARE_SHEETS: usize = 50;

// Repeated sheets.

/// A sample of a large order has about so many parts.
pub const PARTS_IN_A_SAMPLE: f64 = 300.0;
/// But as rectangles it would fill at least, and at most, so many sheets.
pub const SHEETS_IN_A_SAMPLE: [f64; 2] = [2.4, 5.0];
/// An order is only nested by samples if it holds so many of them.
pub const LEAST_REPEATS: usize = 3;
/// The samples together must hold this share of the area. Parts with few copies are in none of them.
pub const LEAST_COVER: f64 = 0.7;
/// The share of the time that is left that each sample gets.
pub const SAMPLE_SHARE: f64 = 0.6;

// Polygons and their overlaps.

/// How far a polygon may stray from its curve.
pub const OUTLINE_TOLERANCE: f64 = 0.001;
/// A ring with more corners is simplified more coarsely.
pub const MOST_CORNERS: usize = 500;
/// How much further apart than they must be the parts are pushed.
pub const SLACK: f32 = 0.001;
/// The cells of a part's distance field: for each edge, at least, and at most.
pub const PART_CELLS: [usize; 3] = [40, 800, 4000];
/// The same for a sheet.
pub const SHEET_CELLS: [usize; 3] = [100, 2000, 40_000];
/// The most circles in one part.
pub const MOST_POLES: usize = 40;
/// So many of them give the quick estimate of an overlap.
pub const ROUGH_POLES: usize = 16;
/// The radius of the smallest circle, as a share of the largest.
pub const LEAST_POLE: f32 = 0.25;
/// A circle's centre lies at least this share of its radius outside all larger ones.
pub const POLE_SPACING: f32 = 0.5;
/// This is added to every depth, so that few deep overlaps cost less than many slight ones.
pub const LEAST_DEPTH: f32 = 0.08;
/// An overlap with the edge of the sheet counts so many times as much as one with an equal part.
pub const SHEET_SEVERITY: f32 = 1.7;
/// In degrees: the angles that are sampled for a part that turns freely. The descent finds those between.
pub const FREE_STEP: f64 = 11.25;
/// In degrees: the angles that are tried for such a part if it fits at none of those.
pub const FINEST_STEP: f64 = 0.05;
/// In degrees. Of finer steps, only every so many is used.
pub const LEAST_STEP: f64 = 1.0;

// The first layout.

/// The places that are sampled in each band of a sheet, at full effort.
pub const FIRST_SAMPLES: f32 = 100.0;
/// So many of them are moved out of their overlaps.
pub const FIRST_SHORTLIST: f32 = 4.0;
/// The effort before it is believed that an empty sheet cannot take a part.
pub const EFFORT_ON_EMPTY_SHEET: f32 = 8.0;
/// A sheet that had no room for so many copies in a row is not tried for the others.
pub const MOST_MISSES: usize = 3;
/// A part slides down until it moves by less than this share of its size.
pub const LEAST_DROP: f32 = 0.03;
/// How far it slides to the left for each unit down.
pub const LEFTWARD: f32 = 0.3;
/// What a place further right counts, against one that is as much higher.
pub const LEFT_PREFERENCE: f32 = 0.05;
/// The share of the time that may be spent before the first part and on all parts, and the effort while that holds.
pub const PACES: [(f64, f64, f32); 3] = [(0.1, 0.4, 1.0), (0.15, 0.6, 0.5), (0.25, 1.0, 0.2)];

// Lattices.

/// A part gets a lattice if it has so many copies, and they are more than half of the job's area.
pub const LEAST_COPIES: usize = 6;
/// The copies must also cover this share of the largest sheet, since the pattern is laid over all of it.
pub const LEAST_LATTICE_COVER: f64 = 0.01;
/// The lattices that are tried.
pub const LATTICE_TRIALS: usize = 3000;
/// So many of the best are varied at first, and in the end only one.
pub const LATTICE_LEADERS: usize = 12;
/// The random ways in which a lattice is laid over a sheet.
pub const LATTICE_OFFSETS: usize = 24;
/// A slide looks for the first contact so many times in a part's size.
pub const STRIDES: f32 = 6.0;
/// It then halves its stride so many times.
pub const HALVINGS: usize = 9;

// Moving one part.

/// The places that are sampled anywhere.
pub const FAR_SAMPLES: usize = 160;
/// The places that are sampled near the part.
pub const NEAR_SAMPLES: usize = 40;
/// How near, as a share of the part's radius.
pub const NEAR_REACH: f32 = 0.5;
/// Samples up to this share of the part's size beyond a wall are pushed against it.
pub const WALL_BAND: f32 = 0.2;
/// So many samples are improved by descent.
pub const SHORTLIST: usize = 5;
/// Two samples are alike if they are within this share of the part's size,
pub const ALIKE_DISTANCE: f32 = 0.2;
/// and the angle between them has at least this cosine.
pub const ALIKE_COSINE: f32 = 0.95;
/// The most steps of one descent.
pub const DESCENT_TRIALS: usize = 8;
/// The first length of a step, as a multiple of the one that Gauss and Newton give.
pub const OVERSHOOT: f32 = 1.2;
/// The factor on the length after a step that made things worse.
pub const BACKTRACKING: f32 = 0.33;
/// A descent ends when a step of less than this length fails.
pub const LEAST_LENGTH: f32 = 0.1;
/// As a share of the part's radius.
pub const LONGEST_STEP: f32 = 0.5;
/// It keeps a step short in the directions that no contact has a say in.
pub const DAMPING: f32 = 0.02;
/// A contact that is shallower than this does not hold the part any tighter.
pub const SMOOTHING: f32 = 0.003;
/// A descent ends when a step gains less than this share of the cost.
pub const LEAST_GAIN: f32 = 0.01;
/// It also ends when so many more gains like the last would not beat the best place.
pub const EXPECTED_GAINS: f32 = 5.0;
/// It also ends at a failed step, if it costs so many times as much as the best place.
pub const HOPELESS: f32 = 3.0;

// Moving many parts at once.

/// The rounds without progress after which all parts are pushed together.
pub const RELAX_AFTER: usize = 5;
/// So many parts around the collisions give way.
pub const RELAXED_NEIGHBOURS: usize = 150;
/// Parts whose boxes are this close are neighbours.
pub const NEIGHBOUR_DISTANCE: f32 = 0.05;
/// The most steps of one relaxation.
pub const MOST_RELAXATION_STEPS: usize = 100;
/// The steps that L-BFGS remembers.
pub const HISTORY: usize = 6;
/// Its first step, as a multiple of the gradient.
pub const FIRST_SCALE: f32 = 0.2;
/// No part moves further in one step.
pub const LONGEST_SHIFT: f32 = 0.1;
/// It is stuck if, over so many steps,
pub const STUCK_STEPS: usize = 8;
/// the energy has kept this share.
pub const STUCK_SHARE: f32 = 0.8;
/// Looking at so many parts in a relaxation takes as long as moving one.
pub const LOOKS_PER_STEP: u64 = 50;

// Weights and tries.

/// The factor on the weight of a colliding pair in each round: for the slightest overlap, and for the worst.
pub const WEIGHT_GROWTH: [f32; 2] = [1.2, 2.0];
/// The factor for a pair that does not collide.
pub const WEIGHT_DECAY: f32 = 0.92;
/// It keeps the costs within the range of their numbers.
pub const MOST_WEIGHT: f32 = 1e12;
/// A round makes progress if it brings the overlap below this share of the least so far.
pub const CLEAR_PROGRESS: f32 = 0.98;
/// A try ends after so many rounds without progress.
pub const PATIENCE: usize = 50;
/// The tries for one demand.
pub const MOST_TRIES: usize = 30;
/// The next try starts from this one, unless that ended with so many times the overlap of its own start.
pub const ACCEPTED_LOSS: f32 = 1.3;

// Demands.

/// The share of the material that the first lowering of the ceiling is to save.
pub const FIRST_SHRINK: f32 = 0.01;
/// The factor on it after an easy success. After a failure it is halved.
pub const SHRINK_GROWTH: f32 = 1.3;
/// The largest share.
pub const MOST_SHRINK: f32 = 0.015;
/// The smallest share. Less would spend the time on polishing a poor layout.
pub const LEAST_SHRINK: f32 = 0.0025;
/// With more parts, the share is less in proportion.
pub const PARTS_FOR_FULL_SHRINK: f32 = 150.0;
/// From this share of the budget on, the best layout is only polished.
pub const ENDING: f32 = 0.85;
/// The smallest share then.
pub const LEAST_SHRINK_AT_END: f32 = 0.0002;
/// The patience then.
pub const PATIENCE_AT_END: usize = 15;
/// While parts are unplaced, this share of the demands is for one more.
pub const ADDING: f64 = 0.9;
/// The share of those in which no other part is taken out.
pub const ADDING_ALONE: f64 = 0.3;
/// The parts that are drawn, to choose one from.
pub const CHOICE_OF_PARTS: usize = 10;
/// The least part area that such a demand gains.
pub const LEAST_ADDED: f64 = 0.05;
/// A colliding part may be exchanged for an unplaced one of up to so many times its area.
pub const LARGEST_EXCHANGE: f64 = 1.3;
/// How near the new part is sampled, as a share of the old one's radius.
pub const EXCHANGE_REACH: f32 = 0.3;
/// So many of those samples are improved by descent.
pub const EXCHANGE_SHORTLIST: usize = 2;

// Threads.

/// The runs compare their layouts after so many steps.
pub const STEPS_BETWEEN_MEETINGS: u64 = 300;
/// They follow the best one only after this share of the budget, so that each can find its own arrangement first.
pub const APART_UNTIL: f32 = 0.35;
/// With more parts, that share is less in proportion. A large layout gains more by many small steps than by another start.
pub const MOST_PARTS_APART: f32 = 120.0;
