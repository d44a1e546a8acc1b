//! The area that a skyline is expected to waste later: at its steps, in its niches, and under the ceiling.

use super::candidates::Candidates;
use crate::engine::grid::{Size, X, Y};
use crate::engine::rectangles::skyline::Segment;
use crate::engine::tuning::beam::{self as tuning, Weights};

pub(super) struct Roughness {
    ceiling: i32,
    step_cost: f32,
    most_step_cost: f32,
    tall_step_cost: f32,
    niche_depth: f32,
    /// For each length, how much of it is expected to stay empty. The last entry is for all greater lengths.
    slack: Vec<f32>,
    entries_per_step: f32,
}

impl Roughness {
    /// `divisor` divides every side of every part.
    pub fn new(candidates: &Candidates, size: Size, divisor: i32, weights: &Weights) -> Self {
        let side = candidates.mean_side;
        let longest = size[X].max(size[Y]).min((side * tuning::LONGEST_WITH_SLACK) as i32);
        let unit = divisor * (longest / divisor / tuning::SLACK_ENTRIES + 1);

        let (shortest, mut filled) = (candidates.short_sides[0] as f32, 0);
        let slack = |(entry, is_sum): (usize, bool)| {
            if is_sum {
                filled = entry;
            }
            let [length, left] = [entry, entry - filled].map(|entries| entries as f32 * unit as f32);
            let narrowness = (1.0 - length / side / weights.narrow_width).max(0.0);
            if length < shortest { left } else { left * weights.slack_cost + weights.narrow_cost * side * narrowness }
        };
        let sums = sums_of_widths(candidates, unit, (longest / unit) as usize + 2);

        Self {
            ceiling: size[Y],
            step_cost: weights.step_cost * side,
            most_step_cost: weights.most_step_cost * side * side,
            tall_step_cost: weights.tall_step_cost * side,
            niche_depth: weights.niche_depth * side,
            slack: sums.into_iter().enumerate().map(slack).chain([0.0]).collect(),
            entries_per_step: (unit as f32).recip(),
        }
    }

    /// For a step between two heights. A low step costs nearly as much as a high one, since no part spans either.
    #[inline(always)]
    pub fn of_step(&self, from: i32, to: i32) -> f32 {
        let rise = (to - from).abs() as f32;
        (rise * self.step_cost).min(self.most_step_cost + rise * self.tall_step_cost)
    }

    #[inline(always)]
    pub fn of_niche(&self, width: i32, depth: i32) -> f32 {
        self.slack_in(width) * (depth as f32).min(self.niche_depth)
    }

    /// For each unit of a segment's width.
    #[inline(always)]
    pub fn above(&self, height: i32) -> f32 {
        self.slack_in(self.ceiling - height)
    }

    #[inline(always)]
    fn slack_in(&self, length: i32) -> f32 {
        // The small addition keeps a whole number of units from being rounded down.
        let entry = (length as f32 * self.entries_per_step + 0.01) as i32 as usize;
        self.slack[entry.min(self.slack.len() - 1)]
    }

    pub fn of(&self, segments: &[Segment]) -> f32 {
        let [.., last, wall] = segments else { return 0.0 };
        let of_segment = |&[before, own, after]: &[Segment; 3]| {
            let (width, depth) = (after.left - own.left, before.height.min(after.height) - own.height);
            self.of_step(before.height, own.height)
                + width as f32 * self.above(own.height)
                + self.of_niche(width, depth.max(0))
        };
        self.of_step(last.height, wall.height) + segments.array_windows().map(of_segment).sum::<f32>()
    }
}

/// For each number of units, whether the widths of candidates can add up to it.
fn sums_of_widths(candidates: &Candidates, unit: i32, entries: usize) -> Vec<bool> {
    let mut is_sum = vec![false; entries];
    is_sum[0] = true;
    for candidate in &candidates.by_width {
        let width = (candidate.size[X] as usize).div_ceil(unit as usize);
        if width < entries && !is_sum[width] {
            for start in (width..entries).step_by(width) {
                let (lower, upper) = is_sum.split_at_mut(start);
                upper.iter_mut().zip(&lower[start - width..]).for_each(|(sum, lower)| *sum |= lower);
            }
        }
    }
    is_sum
}
