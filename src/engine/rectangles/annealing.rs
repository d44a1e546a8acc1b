//! One run: simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) of the placed value, under a falling ceiling.
//!
//! Steps of ruin and recreate try to place the unplaced parts. When all have a place, the layout is recorded and the
//! ceiling on the last sheet is lowered. The parts that cross it become unplaced, and the search goes on. This is the
//! goal-driven scheme of Gardeyn and Wauters (2022), with a ceiling in place of their limit on the area of whole sheets.

use super::cooling::Cooling;
use super::cover::Pool;
use super::ruin_recreate::Workers;
use super::solution::{OpenBin, Solution};
use crate::engine::grid::{Packing, Y};
use crate::engine::halving::{Contender, successive_halving};
use crate::engine::random::Random;
use crate::engine::schedule::{Schedule, TimeSlice};
use crate::engine::tolerance::SUM_ORDER;
use crate::engine::tuning::budget::BATCH;
use crate::engine::tuning::{annealing as tuning, compaction, zones};
use crate::engine::values::Values;

#[derive(Clone)]
pub(super) struct Run<'a> {
    pub solution: Solution<'a>,
    pub best: Packing,
    /// The area of the parts that `best` leaves unplaced.
    least_unplaced_area: f64,
    values: Values,
    workers: Workers,
    steps_since_indexing: usize,
    cooling: Cooling,
    /// Gets the sheets that the run meets.
    pool: Option<Pool>,
    /// The share of its race that was run when the ceiling was last eased.
    progress: f64,
    /// A factor on the drops of its ceiling.
    drop_factor: f64,
}

impl Contender for Run<'_> {
    fn best(&self) -> &Packing {
        &self.best
    }

    fn fork(&self, random: &mut Random) -> Self {
        Self { workers: Workers::new(random), ..self.clone() }
    }

    /// The area that is still to be placed for the next better layout.
    fn tie_break(&self) -> f64 {
        self.solution.unplaced_area()
    }

    fn advance(&mut self, slice: &mut TimeSlice, threads: usize) {
        slice.report(&self.best);
        let mut reported = self.best.objective();
        self.ease_ceiling(self.cooling.progress(slice));

        while !slice.is_over() && !self.solution.bins.is_empty() {
            let temperature = self.cooling.temperature(slice) * size_factor(self.best.placed);
            let steps = if threads > 1 {
                self.workers.batch(&mut self.solution, &self.values.current, temperature, threads)
            } else {
                self.batch_on_one_thread(temperature)
            };
            self.record_if_better();
            self.pool.iter().for_each(|pool| pool.note(&self.solution));
            if self.least_unplaced_area == 0.0 {
                self.values.raise(&self.solution.unplaced, steps, self.best.placed, self.solution.bins.len());
            }

            self.steps_since_indexing += steps;
            if self.steps_since_indexing > self.best.placed {
                self.steps_since_indexing = 0;
                self.solution.bins.iter_mut().for_each(OpenBin::reindex);
            }

            slice.count_steps(steps as f64);
            if self.best.objective() > reported {
                reported = self.best.objective();
                slice.report(&self.best);
            }
        }
        debug_assert!(self.solution.is_consistent());
    }
}

impl<'a> Run<'a> {
    pub fn new(solution: Solution<'a>, random: &mut Random) -> Self {
        Self::with_drop_factor(solution, 1.0, random)
    }

    pub fn with_drop_factor(solution: Solution<'a>, drop_factor: f64, random: &mut Random) -> Self {
        let mut run = Self {
            best: solution.packing(),
            least_unplaced_area: solution.unplaced_area(),
            solution,
            values: Values::default(),
            workers: Workers::new(random),
            steps_since_indexing: 0,
            cooling: Cooling::default(),
            pool: None,
            progress: 0.0,
            drop_factor,
        };
        run.reset_values();
        run.record_if_better();
        run
    }

    /// So many runs, but at least one from each layout.
    pub fn from_each(layouts: &[Solution<'a>], count: usize, random: &mut Random) -> Vec<Self> {
        layouts.iter().cycle().take(count.max(layouts.len())).map(|layout| Self::new(layout.clone(), random)).collect()
    }

    /// A run that has to beat `best`, which places all parts.
    pub fn against(solution: Solution<'a>, best: &Packing, random: &mut Random) -> Self {
        let mut run = Self::new(solution, random);
        if best.beats(&run.best) {
            (run.best, run.least_unplaced_area) = (best.clone(), 0.0);
            run.reset_values();
        }
        run
    }

    /// The best of the runs, after they have shared the span of `cooling`.
    pub fn race(
        mut runs: Vec<Self>,
        cooling: Cooling,
        pool: Option<&Pool>,
        schedule: &Schedule,
        random: &mut Random,
    ) -> Self {
        runs.iter_mut().for_each(|run| (run.cooling, run.pool) = (cooling.clone(), pool.cloned()));
        let at_end = final_runs(schedule, runs[0].best.placed);
        successive_halving(runs, at_end, schedule, &cooling.span, random)
    }

    fn next_drop(&self) -> f64 {
        self.drop_factor * tuning::LAST_DROP.powf(self.progress) * first_drop(&self.best)
    }

    /// The drop that is asked for shrinks as the race goes on.
    fn ease_ceiling(&mut self, progress: f64) {
        if (self.progress..self.progress + tuning::EASING_INTERVAL).contains(&progress) {
            return;
        }
        self.progress = progress;
        if self.least_unplaced_area == 0.0
            && let Some(ceiling) = self.solution.ceiling_for(self.best.material - self.next_drop())
            && self.solution.bins.last().is_some_and(|last| last.limit.hi[Y] < ceiling)
        {
            self.solution.set_ceiling(ceiling);
        }
    }

    /// Returns the number of steps. Unlike a batch in zones, it can record a better layout after each of them.
    fn batch_on_one_thread(&mut self, temperature: f32) -> usize {
        let records_every_gain = self.best.placed < tuning::PARTS_TOO_MANY_TO_RECORD;
        for _ in 0..BATCH {
            let is_accepted = !self.solution.bins.is_empty()
                && self.workers.step(&mut self.solution, &self.values.current, temperature);
            if is_accepted && (records_every_gain || self.solution.unplaced.total() == 0) {
                self.record_if_better();
            }
        }
        BATCH
    }

    fn reset_values(&mut self) {
        let capacity = (self.least_unplaced_area > 0.0).then(|| self.solution.usable_area());
        self.values = Values::new(self.solution.problem, tuning::AREA_POWER, capacity);
    }

    fn record_if_better(&mut self) {
        if self.solution.unplaced.total() == 0 {
            if self.least_unplaced_area > 0.0 {
                self.least_unplaced_area = 0.0;
                self.reset_values();
            }
            self.record_and_lower_ceiling();
        } else if self.least_unplaced_area > 0.0
            && self.solution.unplaced_area() < self.least_unplaced_area * (1.0 - SUM_ORDER)
        {
            self.least_unplaced_area = self.solution.unplaced_area();
            self.best = self.solution.packing();
        }
    }

    fn record_and_lower_ceiling(&mut self) {
        self.solution.bins.retain(|bin| bin.count() > 0);
        let Some(last) = self.solution.bins.last_mut() else { return };
        if last.count() < compaction::PARTS_TOO_MANY_TO_REPEAT {
            last.compact();
        }
        let (region, top) = (&last.pose.region, last.top());
        let packing = self.solution.packing();
        if packing.beats(&self.best) {
            self.best = packing;
        }

        // The remnant of the best layout can lie on another sheet than the last, so the aim is this layout's own.
        let whole: f64 = self.solution.bins.iter().map(|bin| bin.pose.region.area).sum();
        let material = whole - region.area + region.material_below(top - 1);
        self.solution.limit_material(material - self.next_drop());
    }
}

/// How many runs go on to the end. They are fewer than the threads if the job is large enough for threads to share a run.
pub(super) fn final_runs(schedule: &Schedule, parts: usize) -> usize {
    schedule.control.threads.div_ceil((parts / zones::PARTS_PER_ZONE).max(1))
}

/// It is 1 for a job of usual size, and less for a larger one.
fn size_factor(parts: usize) -> f32 {
    (tuning::USUAL_PARTS / parts as f32).min(1.0)
}

/// How much less material than `best` a run asks for at the start of a race.
pub(super) fn first_drop(best: &Packing) -> f64 {
    tuning::CEILING_DROP * f64::from(size_factor(best.placed).sqrt()) * best.material
}
