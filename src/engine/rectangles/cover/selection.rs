//! Chooses so many sheets that they hold as much of the parts as possible, by local search with row weights.
//!
//! Each exchange adds a sheet for a part that is missing, and drops the one that is needed least. A part that stays missing
//! gains weight, so the search does not come to rest.

use rand::RngExt;

use super::pool::Pattern;
use crate::engine::grid::{Problem, UnplacedParts};
use crate::engine::random::Random;
use crate::engine::schedule::TimeSlice;
use crate::engine::tuning::cover as tuning;

/// Up to `sheets` indices of patterns. One can come several times.
pub(super) fn choose(
    problem: &Problem,
    wanted: &UnplacedParts,
    patterns: &[Pattern],
    sheets: usize,
    slice: &mut TimeSlice,
    random: &mut Random,
) -> Vec<usize> {
    let values = problem.part_values(tuning::AREA_POWER);
    let mut cover = Cover {
        patterns,
        chosen: Vec::new(),
        lack: (0..values.len()).map(|part_type| wanted.count(part_type) as i32).collect(),
        weights: values.clone(),
        last_used: vec![0; patterns.len()],
    };
    let mut holders = vec![Vec::new(); values.len()];
    for (index, pattern) in patterns.iter().enumerate() {
        pattern.counts.iter().for_each(|&(part_type, _)| holders[part_type as usize].push(index));
    }

    let (mut best, mut least, mut missing) = (Vec::new(), f32::INFINITY, Vec::new());
    for exchange in tuning::TABU_EXCHANGES + 1.. {
        missing.clear();
        missing
            .extend((0..values.len()).filter(|&part_type| cover.lack[part_type] > 0 && !holders[part_type].is_empty()));
        let value = missing.iter().map(|&part_type| values[part_type] * cover.lack[part_type] as f32).sum();
        if value < least {
            (best, least) = (cover.chosen.clone(), value);
        }
        let is_full = cover.chosen.len() == sheets;
        if missing.is_empty() || is_full && exchange % tuning::EXCHANGES_PER_STEP == 0 && slice.advance(1) >= 1.0 {
            break;
        }

        if is_full {
            missing.iter().for_each(|&part_type| cover.weights[part_type] += tuning::WEIGHT_GAIN * values[part_type]);
        }
        cover.add_best(&holders[missing[random.random_range(0..missing.len())]], exchange);
        if is_full {
            cover.drop_least_needed(exchange);
        }
    }
    best
}

struct Cover<'a> {
    patterns: &'a [Pattern],
    chosen: Vec<usize>,
    /// For each part type, how many are wanted beyond those on the chosen sheets. It is negative if these hold more.
    lack: Vec<i32>,
    weights: Vec<f32>,
    /// For each pattern, the exchange in which it was last dropped.
    last_used: Vec<usize>,
}

impl Cover<'_> {
    /// The weight of the parts that a pattern supplies, and no other. `is_chosen` is 1 or 0.
    #[inline(always)]
    fn supply(&self, index: usize, is_chosen: i32) -> f32 {
        let supplied = |&(part_type, count): &(u32, i32)| {
            let part_type = part_type as usize;
            self.weights[part_type] * (self.lack[part_type] + is_chosen * count).clamp(0, count) as f32
        };
        self.patterns[index].counts.iter().map(supplied).sum()
    }

    /// Of equal ones it takes the one that has waited longest. One that was just dropped comes last.
    fn add_best(&mut self, holders: &[usize], exchange: usize) {
        let rank = |&index: &usize| {
            let waited = exchange - self.last_used[index];
            (waited > tuning::TABU_EXCHANGES, self.supply(index, 0).abs().to_bits(), waited)
        };
        if let Some(index) = holders.iter().copied().max_by_key(rank) {
            self.chosen.push(index);
            self.patterns[index].counts.iter().for_each(|&(part_type, count)| self.lack[part_type as usize] -= count);
        }
    }

    /// The sheet that was just added stays.
    fn drop_least_needed(&mut self, exchange: usize) {
        let need = |&position: &usize| self.supply(self.chosen[position], 1).abs().to_bits();
        let index = self.chosen.remove((0..self.chosen.len() - 1).min_by_key(need).unwrap_or(0));
        self.last_used[index] = exchange;
        self.patterns[index].counts.iter().for_each(|&(part_type, count)| self.lack[part_type as usize] += count);
    }
}
