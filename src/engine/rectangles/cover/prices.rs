//! What share of a sheet each part costs, by Lagrangian relaxation.
//!
//! A sheet is profitable if the prices of its parts sum to more than 1. The subgradient method raises the price of a part
//! that no profitable sheet holds, and lowers that of a part which too many hold.

use super::pool::Pattern;
use crate::engine::grid::Problem;
use crate::engine::schedule::TimeSlice;
use crate::engine::tuning::cover as tuning;

pub(super) fn adjust(prices: &mut [f32], problem: &Problem, patterns: &[Pattern], slice: &mut TimeSlice) {
    let ordered = |part_type: u32| problem.part_types[part_type as usize].count as i32;
    loop {
        // Only the sheets that are nearly profitable can become so soon.
        let core = dearest(patterns, prices, tuning::CORE_PER_PART_TYPE * prices.len());
        let progress =
            slice.advance((patterns.len() + tuning::CHANGES_PER_CORE * core.len()) / tuning::SHEETS_PER_STEP + 1);
        if progress >= 1.0 {
            return;
        }

        let step = tuning::FIRST_CHANGE * (tuning::LAST_CHANGE / tuning::FIRST_CHANGE).powf(progress as f32);
        for _ in 0..tuning::CHANGES_PER_CORE {
            let mut lack: Vec<_> = problem.part_types.iter().map(|part_type| part_type.count as f32).collect();
            for Pattern { counts, .. } in core.iter().filter(|pattern| pattern.price(prices) > 1.0) {
                let times = counts.iter().map(|&(part_type, count)| ordered(part_type) / count).min().unwrap_or(0);
                counts.iter().for_each(|&(part_type, count)| lack[part_type as usize] -= (times * count) as f32);
            }
            let length = lack.iter().map(|lack| lack * lack).sum::<f32>().sqrt().max(1.0);
            prices
                .iter_mut()
                .zip(lack)
                .for_each(|(price, lack)| *price = (*price + step * lack / length).clamp(0.0, 1.0));
        }
    }
}

fn dearest<'a>(patterns: &'a [Pattern], prices: &[f32], count: usize) -> Vec<&'a Pattern> {
    let mut priced: Vec<_> = patterns.iter().map(|pattern| (pattern.price(prices), pattern)).collect();
    if priced.len() > count {
        priced.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0));
    }
    priced.into_iter().take(count).map(|(_, pattern)| pattern).collect()
}
