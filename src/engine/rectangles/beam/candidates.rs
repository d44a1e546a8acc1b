//! The parts that a fill can choose from, and what each is worth to it.

use super::frame::Frame;
use crate::engine::grid::{Pose, Problem, Size, UnplacedParts, X};
use crate::engine::tuning::beam::{LEVELS_PER_PART, Weights};

/// A part type in one of its turns.
pub(super) struct Candidate {
    /// In the frame.
    pub size: Size,
    /// An index into `Candidates::part_types`.
    pub kind: usize,
    /// Its area, less what the later niches lose by doing without it. Small and narrow parts fit where no others do.
    pub value: f32,
    /// How much harder it would be to place later than the mean part is. It is an area too.
    pub difficulty: f32,
    /// Its area in levels of the search.
    pub levels: f32,
}

pub(super) struct Candidates {
    pub by_width: Vec<Candidate>,
    /// The unplaced types, by rising short side.
    pub part_types: Vec<usize>,
    pub short_sides: Vec<i32>,
    /// The root of the mean area.
    pub mean_side: f32,
}

impl Candidates {
    pub fn new(problem: &Problem, pose: &Pose, frame: &Frame, unplaced: &UnplacedParts, weights: &Weights) -> Self {
        let all = &problem.part_types;
        let mut part_types: Vec<_> = unplaced.part_types().collect();
        part_types.sort_unstable_by_key(|&part_type| (all[part_type].short_side(), part_type));

        let mean =
            |of: &dyn Fn(usize) -> f32| (unplaced.sum(|index| of(index).into()) / unplaced.total() as f64) as f32;
        let mean_area = mean(&|part_type| all[part_type].footprint_area() as f32);
        let mean_side = mean_area.sqrt();

        // These are in mean areas and mean sides.
        let area = |part_type: usize| all[part_type].footprint_area() as f32 / mean_area;
        let short = |part_type: usize| all[part_type].short_side() as f32 / mean_side;
        let long = |part_type: usize| all[part_type].long_side() as f32 / mean_side;
        let cost = |part_type: usize| {
            weights.part_cost + weights.short_side_cost * short(part_type) - weights.long_side_gain * long(part_type)
        };
        let difficulty = |part_type: usize| {
            area(part_type).powf(1.0 + weights.area_difficulty)
                * (long(part_type) / short(part_type)).powf(weights.length_difficulty)
        };

        // Both terms sum to nothing over all parts, so that they favour no skyline for the area that it has placed.
        let (mean_cost, mean_difficulty) = (mean(&cost), mean(&difficulty));
        let mut by_width = Vec::new();
        for (kind, &part_type) in part_types.iter().enumerate() {
            let value = mean_area * (area(part_type) * (1.0 + mean_cost) - cost(part_type));
            let difficulty = mean_area * (difficulty(part_type) - mean_difficulty * area(part_type));
            let levels = area(part_type) * LEVELS_PER_PART;
            let sizes = all[part_type].footprints(pose).map(|size| frame.turned(size));
            by_width.extend(sizes.map(|size| Candidate { size, kind, value, difficulty, levels }));
        }
        by_width.sort_by_key(|candidate| candidate.size[X]);

        let short_sides = part_types.iter().map(|&part_type| all[part_type].short_side()).collect();
        Self { by_width, part_types, short_sides, mean_side }
    }
}
