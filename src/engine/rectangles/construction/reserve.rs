//! Holds back most part types of a job that has very many, so that a sheet is filled in a time that does not grow with them.

use crate::engine::grid::{Pose, Problem, UnplacedParts};
use crate::engine::tuning::construction as tuning;

pub(super) struct Reserve<'a> {
    problem: &'a Problem,
    /// The next one is last.
    part_types: Vec<usize>,
    /// Of their footprints.
    pub area: f64,
}

impl<'a> Reserve<'a> {
    /// Takes all parts out of `unplaced`, unless their types are few.
    pub fn of(problem: &'a Problem, unplaced: &mut UnplacedParts) -> Self {
        let count = problem.part_types.len();
        if count <= tuning::PART_TYPES_TO_CHOOSE_FROM {
            return Self { problem, part_types: Vec::new(), area: 0.0 };
        }
        unplaced.clear();

        // The types are numbered by falling area. In this order, any stretch of them has all sizes.
        let mut part_types: Vec<_> = (0..count).collect();
        part_types.sort_unstable_by_key(|&part_type| std::cmp::Reverse(part_type.reverse_bits()));
        Self { problem, part_types, area: problem.footprint_area() }
    }

    /// Releases enough parts to choose from. The old ones may not fit, so in any case it releases new ones that could
    /// fill so many sheets.
    pub fn supply(&mut self, unplaced: &mut UnplacedParts, pose: &Pose, sheets: usize) {
        let mut room = pose.region.usable_area * sheets as f64;
        while (room > 0.0 || unplaced.present().len() < tuning::PART_TYPES_TO_CHOOSE_FROM)
            && let Some(index) = self.part_types.pop()
        {
            let part_type = &self.problem.part_types[index];
            let area = part_type.footprint_area() * part_type.count as f64;
            unplaced.set(index, part_type.count);
            self.area = if self.part_types.is_empty() { 0.0 } else { self.area - area };
            if part_type.footprints(pose).any(|size| pose.region.bounds.takes(size)) {
                room -= area;
            }
        }
    }

    /// Returns whether it still held any part.
    pub fn release_all(&mut self, unplaced: &mut UnplacedParts) -> bool {
        let held_any = !self.is_empty();
        self.part_types.drain(..).for_each(|index| unplaced.set(index, self.problem.part_types[index].count));
        self.area = 0.0;
        held_any
    }

    pub fn is_empty(&self) -> bool {
        self.part_types.is_empty()
    }
}
