//! Which weights a fill uses.

use rand::RngExt;

use crate::engine::grid::{Problem, Region};
use crate::engine::random::Random;
use crate::engine::tuning::beam::{self as tuning, Weights};

/// The weights for this kind of job, with noise, so that no two fills are the same.
pub(super) fn draw(problem: &Problem, region: &Region, random: &mut Random) -> Weights {
    let parts = problem.part_count() as f64;
    let parts_a_sheet = parts * region.usable_area / problem.footprint_area();
    let large = if region.is_plain { tuning::LARGE_JOB_ON_PLAIN_SHEETS } else { tuning::LARGE_JOB };
    let by_size = blend(&tuning::SMALL_JOB, &large, position(parts, tuning::SMALL_TO_LARGE));
    let mut weights = blend(&tuning::FEW_PARTS_A_SHEET, &by_size, position(parts_a_sheet, tuning::FEW_TO_MANY));

    let Weights { part_cost, short_side_cost, step_cost, most_step_cost, urgency, late_urgency, slant_waste, .. } =
        &mut weights;
    for weight in [part_cost, short_side_cost, step_cost, most_step_cost, urgency, late_urgency, slant_waste] {
        *weight *= (tuning::WEIGHT_NOISE * random.random_range(-1.0..1.0_f32)).exp();
    }
    if problem.part_types.len() == 1 && random.random() {
        weights.width_delay = tuning::WIDTH_DELAY_FOR_ONE_SIZE;
    }
    weights
}

/// Where a number lies between two others on a logarithmic scale, from 0 to 1.
fn position(number: f64, [from, to]: [f64; 2]) -> f32 {
    ((number / from).ln() / (to / from).ln()).clamp(0.0, 1.0) as f32
}

fn blend(from: &Weights, to: &Weights, position: f32) -> Weights {
    let (mut blend, mut to) = (*from, *to);
    for (weight, to) in terms(&mut blend).into_iter().zip(terms(&mut to)) {
        *weight *= (*to / *weight).powf(position);
    }
    blend
}

fn terms(weights: &mut Weights) -> [&mut f32; 17] {
    [
        &mut weights.part_cost,
        &mut weights.short_side_cost,
        &mut weights.long_side_gain,
        &mut weights.area_difficulty,
        &mut weights.length_difficulty,
        &mut weights.urgency,
        &mut weights.late_urgency,
        &mut weights.late_share,
        &mut weights.step_cost,
        &mut weights.most_step_cost,
        &mut weights.tall_step_cost,
        &mut weights.slack_cost,
        &mut weights.narrow_cost,
        &mut weights.narrow_width,
        &mut weights.niche_depth,
        &mut weights.width_delay,
        &mut weights.slant_waste,
    ]
}
