//! One step: ruin, recreate, and then accept or undo by the rule of simulated annealing.

use rand::{RngExt, SeedableRng};

use super::recreate::Recreator;
use super::ruin::Site;
use crate::engine::random::Random;
use crate::engine::rectangles::solution::Solution;
use crate::engine::tolerance::NO_LOSS;
use crate::engine::tuning::ruin as tuning;

/// One thread's random numbers and buffers. Once the buffers have grown, a step allocates nothing.
#[derive(Clone)]
pub(super) struct Worker {
    pub random: Random,
    sites: [Site; 3],
    recreator: Recreator,
}

impl Worker {
    pub fn new(random: &mut Random) -> Self {
        Self { random: Random::from_rng(random), sites: [(); 3].map(|()| Site::new()), recreator: Recreator::default() }
    }

    /// Returns whether the step was accepted.
    pub fn step(&mut self, solution: &mut Solution, values: &[f32], temperature: f32) -> bool {
        let random = &mut self.random;
        let sites = &mut self.sites[..site_count(solution, random)];
        let parts = if sites.len() == 1 { tuning::PARTS_AT_ONE_SITE } else { tuning::PARTS_AT_EACH_SITE };

        let mut removed = 0.0;
        for site in sites.iter_mut() {
            let bin = random.random_range(0..solution.bins.len());
            removed += site.ruin(solution, bin, random.random_range(parts.clone()), values, random);
        }

        let needed = acceptance_threshold(removed, temperature, random);
        let is_accepted = self.recreator.recreate(solution, sites, values, needed, random) >= needed;
        if is_accepted {
            solution.commit();
        } else {
            solution.undo();
        }
        is_accepted
    }
}

/// One, two or three.
fn site_count(solution: &Solution, random: &mut Random) -> usize {
    let chance =
        if solution.bins.len() > 1 { tuning::SECOND_SITE_CHANCE_ON_MANY_SHEETS } else { tuning::SECOND_SITE_CHANCE };
    1 + [chance, chance / 2.0].into_iter().take_while(|&chance| random.random::<f32>() < chance).count()
}

/// The value that a step must place to be accepted.
///
/// The Metropolis rule accepts a loss with the chance exp(−loss / temperature). Here the loss that is allowed is drawn
/// first, which comes to the same. So `recreate` can give up as soon as it cannot reach the threshold.
fn acceptance_threshold(removed: f32, temperature: f32, random: &mut Random) -> f32 {
    removed * NO_LOSS + temperature * (1.0 - random.random::<f32>()).ln()
}
