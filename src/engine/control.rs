//! How long an engine may run, and who hears of its progress.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::grid::Packing;
use super::tolerance::ROUNDING;
use super::tuning::budget::PROGRESS_STEP;

/// Follows a job and can end its search. Its methods are called often, from several threads.
pub trait Observer: Sync {
    /// Return true to end the search; the best layout so far is then written.
    fn should_stop(&self) -> bool {
        false
    }

    /// The state of the search.
    fn progress(&self, _progress: &Progress) {}

    /// Is called before the search of a job that has more than 100,000 parts, or that is too large for its time.
    ///
    /// Even with no search, such a job takes about `expected` in all. That is an estimate for a usual computer.
    fn long_wait(&self, _expected: Duration) {}

    /// Is called once the search has ended. The layout is then verified, and its cuts are planned and written.
    fn finishing(&self) {}
}

impl Observer for () {}

/// How far a search is, and its best layout so far.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the time or the steps that is spent, from 0 to 1.
    pub done: f64,
    /// Parts that have a place.
    pub parts_placed: usize,
    /// Parts in the job.
    pub parts_ordered: usize,
    /// Sheets that hold a part.
    pub sheets: usize,
    /// The area of the parts over the material used, from 0 to 1.
    pub utilisation: f64,
}

/// What a search may spend: time or steps.
#[derive(Debug, Clone, Copy)]
pub(super) enum Budget {
    Clock {
        from: Instant,
        until: Instant,
    },
    /// So many steps on each thread.
    Steps(u64),
}

/// What an engine is given besides the problem.
pub(super) struct Control<'a> {
    pub budget: Budget,
    pub seed: u64,
    pub threads: usize,
    observer: &'a dyn Observer,
    /// What the observer was last told, and the part area of that layout. `None` if it is to be told nothing.
    shown: Option<Mutex<(Progress, f64)>>,
    /// Parts that lie in cut-outs. They count as placed, though the engine never sees them.
    placed_elsewhere: usize,
    /// Gets each packing that is the best so far.
    pub on_better: Option<&'a (dyn Fn(&Packing) + Sync)>,
}

impl<'a> Control<'a> {
    pub fn new(budget: Budget, seed: u64, threads: usize, observer: &'a dyn Observer) -> Self {
        Self { budget, seed, threads, observer, shown: None, placed_elsewhere: 0, on_better: None }
    }

    pub fn show_progress(&mut self, parts_ordered: usize, placed_elsewhere: usize) {
        self.shown = Some(Mutex::new((Progress { parts_ordered, ..Progress::default() }, 0.0)));
        self.placed_elsewhere = placed_elsewhere;
    }

    fn is_stopped(&self) -> bool {
        self.observer.should_stop()
    }

    /// If not, steps are counted, and the result must not depend on how fast any thread is.
    pub fn is_by_clock(&self) -> bool {
        matches!(self.budget, Budget::Clock { .. })
    }

    /// The share of the time that is spent. It stays 0 if steps are counted.
    pub fn time_spent(&self) -> f64 {
        if self.is_by_clock() { self.spent(0) } else { 0.0 }
    }

    /// For work that counts no steps: whether neither the clock nor the observer ends it.
    pub fn goes_on(&self) -> bool {
        self.time_spent() < 1.0 && !self.is_stopped()
    }

    /// The share of the budget that is spent once a thread has made `steps`: 1 or more when it is over.
    pub fn spent(&self, steps: u64) -> f64 {
        match self.budget {
            _ if self.observer.should_stop() => 1.0,
            Budget::Steps(most) if steps < most => steps as f64 / most as f64,
            Budget::Clock { from, until } if from < until => from.elapsed().div_duration_f64(until - from),
            _ => 1.0,
        }
    }

    /// Tells the observer how much of the budget is spent, unless another thread is just doing so.
    pub fn tick(&self, done: f64) {
        if let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::try_lock)
            && done >= shown.0.done + PROGRESS_STEP
        {
            shown.0.done = done.min(1.0);
            self.observer.progress(&shown.0);
        }
    }

    /// Tells the observer of `packing` if it is the best so far, and in any case of the budget that is spent.
    pub fn show(&self, done: f64, packing: &Packing) {
        let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::lock) else { return };
        let (progress, part_area) = &mut *shown;
        progress.done = progress.done.max(done.min(1.0));

        let (parts_placed, utilisation) = (packing.placed + self.placed_elsewhere, packing.utilisation());
        let is_better = packing.part_area > *part_area * (1.0 + ROUNDING)
            || parts_placed == progress.parts_placed && utilisation > progress.utilisation;
        if is_better {
            *progress = Progress { parts_placed, sheets: packing.bins.len(), utilisation, ..*progress };
            *part_area = packing.part_area;
            self.on_better.inspect(|on_better| on_better(packing));
        }
        self.observer.progress(progress);
    }
}
