//! What the observer is told while several searches take turns on one job: one share that is done, and one best layout.

use std::ops::Range;
use std::sync::Mutex;

use super::control::{Observer, Progress};
use crate::model::{Job, Layout};

/// Gets each layout that is the best so far. It is not verified, and only for showing.
pub(crate) type Preview<'a> = &'a (dyn Fn(Layout) + Sync);

pub(super) struct Showing<'a> {
    job: &'a Job,
    observer: &'a dyn Observer,
    preview: Option<Preview<'a>>,
    state: Mutex<State>,
}

struct State {
    /// The shares of the whole budget that the engine at work has.
    span: Range<f64>,
    progress: Progress,
    best: Option<Layout>,
}

impl<'a> Showing<'a> {
    /// Of the `parts_ordered`, those that are not in `job` count as placed.
    pub fn new(job: &'a Job, parts_ordered: usize, observer: &'a dyn Observer, preview: Option<Preview<'a>>) -> Self {
        let progress = Progress { parts_ordered, ..Progress::default() };
        Self { job, observer, preview, state: Mutex::new(State { span: 0.0..0.0, progress, best: None }) }
    }

    /// The next engine has the budget from what is spent up to this share.
    pub fn begin_turn(&self, until: f64) {
        if let Ok(mut state) = self.state.lock() {
            state.span = state.progress.done..until;
        }
    }

    /// `done` is the share of its turn that the engine has spent. The layout is shown if it is the best so far.
    pub fn show(&self, done: f64, layout: Option<&Layout>) {
        let Ok(mut state) = self.state.lock() else { return };
        let Range { start, end } = state.span;
        state.progress.done = state.progress.done.max(start + (end - start) * done.min(1.0));

        if let Some(layout) =
            layout.filter(|layout| state.best.as_ref().is_none_or(|best| layout.beats(best, self.job)))
        {
            let unplaced = self.job.parts_ordered() - layout.placed_counts(self.job).iter().sum::<usize>();
            let (parts_placed, utilisation) = (state.progress.parts_ordered - unplaced, layout.utilisation(self.job));
            state.progress = Progress { parts_placed, sheets: layout.sheets.len(), utilisation, ..state.progress };
            state.best = Some(layout.clone());
            self.preview.inspect(|preview| preview(layout.clone()));
        }
        self.observer.progress(&state.progress);
    }
}

/// For an engine that tells of its own progress. Its figures count only until there is a layout.
impl Observer for Showing<'_> {
    fn should_stop(&self) -> bool {
        self.observer.should_stop()
    }

    fn progress(&self, progress: &Progress) {
        if let Ok(mut state) = self.state.lock()
            && state.best.is_none()
        {
            state.progress = Progress { done: state.progress.done, ..*progress };
        }
        self.show(progress.done, None);
    }
}

/// For the search of a job from which so many parts were taken out, since they have their places already.
pub(crate) struct WithPlaced<'a>(pub &'a dyn Observer, pub usize);

impl Observer for WithPlaced<'_> {
    fn should_stop(&self) -> bool {
        self.0.should_stop()
    }

    fn progress(&self, progress: &Progress) {
        let [parts_placed, parts_ordered] = [progress.parts_placed, progress.parts_ordered].map(|own| own + self.1);
        self.0.progress(&Progress { parts_placed, parts_ordered, ..*progress });
    }
}

/// For a search that is only a trial: it can be stopped, and is not shown.
pub(super) struct Unseen<'a>(pub &'a dyn Observer);

impl Observer for Unseen<'_> {
    fn should_stop(&self) -> bool {
        self.0.should_stop()
    }
}
