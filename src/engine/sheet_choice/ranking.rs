//! Draws plans at random, and ranks them by the material that they are estimated to need. The method is our own.

use std::collections::BTreeMap;

use rand::RngExt;

use super::capacity::Capacities;
use super::plan::{SheetPlan, Stack};
use crate::engine::grid::{PosedSheet, Problem};
use crate::engine::random::Random;
use crate::engine::tolerance::EQUAL_CAPACITY;
use crate::engine::tuning::sheet_choice as tuning;

/// Different plans, the most promising first. There is at least one.
pub(crate) fn promising_plans(problem: &Problem, random: &mut Random) -> Vec<SheetPlan> {
    let planner = Planner { problem, capacities: Capacities::new(problem) };
    let poses: usize = problem.sheet_types.iter().map(|sheets| sheets.poses.len()).sum();
    let draws = tuning::MOST_DRAWS.min(tuning::DRAWS_PER_POSE * poses);

    // The first draw has no noise, and each later one has more.
    let mut different = BTreeMap::new();
    for draw in 0..draws {
        let estimate = planner.estimate(planner.by_falling_yield(draw as f64 / draws as f64, random), random);
        different.entry(estimate.key).or_insert((estimate.material, estimate.plan));
    }
    let mut ranked: Vec<_> = different.into_values().collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));

    // The estimate is too rough to drop a pose of the only sheet type that there is.
    let limit = if problem.sheet_types.len() == 1 { f64::INFINITY } else { ranked[0].0 * tuning::MOST_EXCESS };
    let mut plans: Vec<_> =
        ranked.into_iter().filter(|(material, _)| *material <= limit).map(|(_, plan)| plan).collect();

    // The estimate knows only areas. This plan serves when some part needs the largest sheet.
    if problem.sheet_types.len() > 1 {
        plans.insert(plans.len().min(tuning::LARGEST_FIRST_RANK), plans[0].largest_first(problem));
    }
    plans
}

struct Estimate {
    plan: SheetPlan,
    material: f64,
    /// The sheets that the plan is expected to use. Two plans with the same key count as one.
    key: Vec<Stack>,
}

struct Planner<'a> {
    problem: &'a Problem,
    capacities: Capacities,
}

impl Planner<'_> {
    /// The sheets in their best poses, sorted by the share of them that parts are expected to cover.
    /// `noise` is from 0 to 1, and more of it mixes the poses and the order more.
    fn by_falling_yield(&self, noise: f64, random: &mut Random) -> Vec<Stack> {
        let mut noisy = |power: f64| (1.0 + noise * random.random::<f64>()).powf(power);
        let mut ranked = Vec::new();
        for (sheet_type, sheets) in self.problem.sheet_types.iter().enumerate() {
            let capacity = |pose: usize| self.capacities.of(PosedSheet { sheet_type, pose });

            // Of equal poses the first is taken, so that the bottom is preferred.
            let pose = (0..sheets.poses.len())
                .map(|pose| (pose, noisy(tuning::POSE_NOISE) * capacity(pose)))
                .reduce(|best, next| if next.1 > best.1 * (1.0 + EQUAL_CAPACITY) { next } else { best })
                .map_or(0, |best| best.0);
            let share = noisy(tuning::ORDER_NOISE) * capacity(pose) / sheets.poses[pose].region.area.max(1.0);
            ranked.push((!sheets.is_owned, share, (PosedSheet { sheet_type, pose }, sheets.count)));
        }

        ranked.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        ranked.into_iter().map(|(.., stack)| stack).collect()
    }

    /// Finds the sheet of `order` on which the parts are expected to end, and draws a pose for it.
    fn estimate(&self, mut order: Vec<Stack>, random: &mut Random) -> Estimate {
        let (mut left, mut material) = (self.problem.footprint_area(), 0.0);
        for index in 0..order.len() {
            let (sheet, count) = order[index];
            let capacity = self.capacities.of(sheet).max(1.0);
            let full = ((left / capacity) as usize).min(count - usize::from(index + 1 == order.len()));
            left -= full as f64 * capacity;
            material += full as f64 * self.problem.pose(sheet).region.area;

            if full < count {
                let poses = self.problem.sheet_types[sheet.sheet_type].poses.len();
                let last = PosedSheet { pose: random.random_range(0..poses), ..sheet };
                order.splice(index..=index, [(sheet, full), (last, count - full)]);
                material += self.capacities.material_for(left, self.problem.pose(last));
                return Estimate {
                    key: self.key(&order[..=index], order[index + 1]),
                    material,
                    plan: SheetPlan(order),
                };
            }
        }
        Estimate { key: Vec::new(), material, plan: SheetPlan(order) }
    }

    /// The order of the full sheets makes no difference, and neither does the side that they are filled from.
    fn key(&self, full: &[Stack], last: Stack) -> Vec<Stack> {
        let mut key: Vec<_> = full.iter().map(|&(sheet, count)| (self.first_pose_of_slant(sheet), count)).collect();
        key.sort_unstable();
        key.push(last);
        key.retain(|&(_, count)| count > 0);
        key
    }

    fn first_pose_of_slant(&self, sheet: PosedSheet) -> PosedSheet {
        let slant = self.problem.pose(sheet).slant;
        let poses = &self.problem.sheet_types[sheet.sheet_type].poses;
        PosedSheet { pose: poses.iter().position(|pose| pose.slant == slant).unwrap_or(sheet.pose), ..sheet }
    }
}
