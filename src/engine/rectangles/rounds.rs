//! Rounds of new starts. In each, the threads make layouts that aim at less material, and these race each other.
//!
//! A run of ruin and recreate soon reaches a layout that no small change improves, and more time does not free it.
//! New starts are what turns more time and more threads into material.

use std::ops::Range;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::annealing::{Run, first_drop};
use super::beam::least_steps;
use super::cooling::Cooling;
use super::cover::KnownSheets;
use super::solution::Solution;
use super::start::by_beam_search;
use crate::engine::grid::Packing;
use crate::engine::random::Random;
use crate::engine::schedule::{Schedule, split, subspan};
use crate::engine::sheet_choice::SheetPlan;
use crate::engine::tuning::{cover::REVIEW_SHARE, rounds as tuning};

/// How many rounds a share of the budget is worth. It is 0 if there is no time for a beam search.
pub(super) fn count(first: &Solution, schedule: &Schedule, share: f64) -> usize {
    let (problem, parts, sheets) = (first.problem, first.placed().max(1), first.bins.len().max(1));
    let steps = schedule.expected_steps() * share;
    let for_a_start = tuning::LEAST_WIDTH * least_steps(problem, parts, sheets);
    let for_a_round = for_a_start * tuning::STARTS_PER_THREAD as f64 / tuning::STARTS_SHARE;
    let affordable = steps / for_a_round.max(tuning::LEAST_STEPS);

    // A run is stuck the sooner, the fewer different parts can change places on a sheet.
    let mixing = (parts * parts.div_ceil(sheets)).isqrt().min(tuning::MOST_PARTS_PER_TYPE * problem.part_types.len());
    let worthwhile = tuning::ROUNDS_FACTOR * steps.sqrt() / mixing.max(1) as f64;
    worthwhile.max(1.0).min(affordable) as usize
}

pub(super) struct Rounds<'a, 'b> {
    plans: &'b [SheetPlan],
    schedule: &'b Schedule<'b>,
    known: Option<KnownSheets>,
    /// Of the last race.
    winner: Run<'a>,
    best: Packing,
}

impl<'a, 'b> Rounds<'a, 'b> {
    /// Opens with a short race among the first layouts, and gives most of `span` to the rounds.
    pub fn search(
        layouts: &[Solution<'a>],
        plans: &'b [SheetPlan],
        schedule: &'b Schedule<'b>,
        span: Range<f64>,
        random: &mut Random,
    ) -> Packing {
        let known = KnownSheets::for_layouts_like(&layouts[0].packing(), layouts[0].problem);
        let (opening, rest) = split(&span, tuning::OPENING_SHARE);
        let (rest, closing) = split(&rest, 1.0 - tuning::CLOSING_SHARE);
        let runs = Run::from_each(layouts, schedule.control.threads, random);
        let winner = Run::race(runs, Cooling::late(opening), known.as_ref().map(KnownSheets::pool), schedule, random);

        let count = count(&layouts[0], schedule, rest.end - rest.start).max(1);
        let mut rounds = Self { plans, schedule, known, best: winner.best.clone(), winner };
        for round in 0..count {
            let span = subspan(&rest, round, count);
            if !schedule.is_past(span.end) && !rounds.best.bins.is_empty() {
                rounds.round(span, random);
            }
        }
        rounds.close(closing, random)
    }

    /// Takes the savings in the best layout that are too small for a round to ask for.
    fn close(self, span: Range<f64>, random: &mut Random) -> Packing {
        let best = Solution::of(self.winner.solution.problem, &self.best);
        let run = |_| Run::with_drop_factor(best.clone(), tuning::CLOSING_DROP, random);
        let runs = (0..self.schedule.control.threads).map(run).collect();
        Run::race(runs, Cooling { from: tuning::TEMPERATURE, span }, None, self.schedule, random).best
    }

    fn round(&mut self, mut span: Range<f64>, random: &mut Random) {
        let (problem, threads) = (self.winner.solution.problem, self.schedule.control.threads);
        if let Some(known) = &mut self.known {
            let review;
            (review, span) = split(&span, REVIEW_SHARE);
            known.review(problem, &mut self.schedule.time_slice(review));
        }
        let (starting, racing) = split(&span, tuning::STARTS_SHARE);
        let mut runs = self.starts(&starting, random);

        // In a small job the last winner is stuck, but would still outlast starts that need time to catch up.
        if self.best.placed >= tuning::LEAST_PARTS_TO_GO_ON || self.best.bins.len() > 1 {
            // The threads must have equal numbers of runs.
            if threads > 1 {
                runs.pop();
            }
            runs.push(self.winner.clone());
        }

        let cooling = Cooling { from: tuning::TEMPERATURE, span: racing };
        self.winner = Run::race(runs, cooling, self.known.as_ref().map(KnownSheets::pool), self.schedule, random);
        if self.winner.best.beats(&self.best) {
            self.best = self.winner.best.clone();
        }
    }

    /// The most promising come first.
    fn starts(&self, span: &Range<f64>, random: &mut Random) -> Vec<Run<'a>> {
        let randoms: Vec<_> = (0..self.schedule.control.threads).map(|_| Random::from_rng(random)).collect();
        let count = tuning::STARTS_PER_THREAD;
        let on_one_thread = |mut random: Random| {
            (0..count).map(move |index| self.start(index, subspan(span, index, count), &mut random))
        };
        let mut runs: Vec<_> = randoms.into_par_iter().flat_map_iter(on_one_thread).collect();
        runs.sort_by(|a, b| a.solution.unplaced_area().total_cmp(&b.solution.unplaced_area()));
        runs
    }

    fn start(&self, index: usize, span: Range<f64>, random: &mut Random) -> Run<'a> {
        let (latest, best, schedule) = (&self.winner.solution, &self.best, self.schedule);
        let problem = latest.problem;
        let aim = (best.placed == problem.part_count()).then(|| best.material - first_drop(best));

        let known = self.known.as_ref().filter(|known| index < tuning::COVERS_PER_THREAD && known.pool().suits(latest));
        let plan = self.plans.choose(random).filter(|_| aim.is_some() && random.random_bool(tuning::OTHER_PLAN_CHANCE));
        let solution = match (known, plan) {
            (Some(known), _) => known.recombine(latest, &mut schedule.time_slice(span), random),
            (_, Some(plan)) => by_beam_search(problem, plan.each_sheet(), aim, schedule, span, random),
            _ => by_beam_search(problem, best.bins.iter().map(|bin| bin.sheet), aim, schedule, span, random),
        };
        if aim.is_some() { Run::against(solution, best, random) } else { Run::new(solution, random) }
    }
}
