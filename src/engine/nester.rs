//! Runs the engines on the sheets that were chosen: rectangles come first, and true shapes after them. A saw has an
//! engine of its own.

use std::time::{Duration, Instant};

use super::control::{Budget, Control, Observer};
use super::grid::{Overhang, Packing, Translation};
use super::options::{Engine, Options};
use super::part_in_part::CutoutJob;
use super::repeated_sheets::RepeatedSheets;
use super::showing::{Preview, Showing};
use super::tuning::part_in_part;
use super::tuning::shapes::RECTANGLES_FIRST;
use super::tuning::stock::GRACE;
use super::{guillotine, overhang, rectangles, shapes, skyline};
use crate::model::{FirstCut, Job, Layout};

/// The engines, with a budget and with those who follow their work.
#[derive(Clone, Copy)]
pub(super) struct Nester<'a> {
    pub options: &'a Options,
    pub threads: usize,
    pub until: Instant,
    /// If they are counted, the clock does not matter.
    pub steps: Option<u64>,
    pub seed: u64,
    /// The number of parts that the observer is told of. Those that an engine does not get count as placed.
    pub ordered: usize,
    pub observer: &'a dyn Observer,
    pub preview: Option<Preview<'a>>,
}

impl<'a> Nester<'a> {
    /// The same, with a share of the time that is left or of the steps.
    pub fn portion(&self, share: f64) -> Self {
        match self.budget(share) {
            Budget::Steps(steps) => Self { steps: Some(steps), ..*self },
            Budget::Clock { until, .. } => Self { until, ..*self },
        }
    }

    /// The same, with a share of the time that is left. Steps stay whole, so that a layout does not depend on others.
    pub fn portion_of_time(&self, share: f64) -> Self {
        if self.steps.is_some() { *self } else { self.portion(share) }
    }

    pub fn time_left(&self) -> Duration {
        self.until.saturating_duration_since(Instant::now())
    }

    /// Whether to begin a search like one that took this long. In a large job even a first layout may come too late.
    pub fn has_time_for(&self, search: Duration) -> bool {
        self.steps.is_some() || search < self.time_left() + GRACE
    }

    /// Does `work` with a nester whose previews first go through `convert`.
    pub fn converting<T>(&self, convert: impl Fn(Layout) -> Layout + Sync, work: impl FnOnce(&Nester) -> T) -> T {
        let preview = self.preview.map(|preview| move |layout| preview(convert(layout)));
        work(&Nester { preview: preview.as_ref().map(|preview| preview as _), ..*self })
    }

    /// For several searches that take turns on `job`.
    pub fn showing(&self, job: &'a Job) -> Showing<'a> {
        Showing::new(job, self.ordered, self.observer, self.preview)
    }

    /// Does `work` as the next turn of `showing`, which lasts until this share of the whole is done.
    pub fn in_turn(&self, showing: &Showing, until: f64, work: impl FnOnce(&Nester) -> Layout) -> Layout {
        showing.begin_turn(until);
        let show_layout = |layout| showing.show(0.0, Some(&layout));
        let layout =
            work(&Nester { observer: showing, preview: self.preview.map(|_| &show_layout as Preview), ..*self });
        showing.show(1.0, Some(&layout));
        layout
    }

    /// Owned sheets are filled before new ones, and prices and priorities are not looked at.
    pub fn nest(&self, job: &Job) -> Layout {
        if job.rules.saw.is_some() {
            self.for_saw(job)
        } else if self.options.engine == Engine::Best && shapes::may_gain(job) {
            self.by_shapes(job, true)
        } else {
            self.by_rectangles(job)
        }
    }

    /// Rectangles give a first layout, and true shapes try to beat it. If they cannot, rectangles get the time that is left.
    fn by_shapes(&self, job: &Job, may_repeat: bool) -> Layout {
        let showing = self.showing(job);
        let rectangles = |share| self.portion_of_time(share).in_turn(&showing, share, |own| own.by_rectangles(job));

        // Steps are given to each engine in full, so there the share only moves the progress bar.
        let started = Instant::now();
        let first = rectangles(if self.steps.is_none() { RECTANGLES_FIRST } else { 0.25 });
        let first_took = started.elapsed();

        if let Some(repeated) = may_repeat.then(|| RepeatedSheets::of(job, &first)).flatten() {
            let by_samples = self.by_samples(&repeated, &showing);
            showing.show(1.0, by_samples.as_ref());
            return by_samples.filter(|layout| layout.beats(&first, job)).unwrap_or(first);
        }

        showing.begin_turn(1.0);
        let control = Control::new(self.budget(1.0), self.seed, self.threads, self.observer);
        let shaped = shapes::solve(job, &first, &control, |done, layout| showing.show(done, layout));

        let has_time_left = || control.is_by_clock() && control.goes_on() && self.has_time_for(first_took);
        let second = || has_time_left().then(|| rectangles(1.0)).filter(|second| second.beats(&first, job));
        shaped.or_else(second).unwrap_or(first)
    }

    fn by_samples(&self, repeated: &RepeatedSheets, showing: &Showing) -> Option<Layout> {
        let mut left = 1.0;
        repeated.nest(|sample, share| {
            left *= 1.0 - share;
            showing.begin_turn(1.0 - left);
            Nester { observer: showing, preview: None, ..self.portion_of_time(share) }.by_shapes(sample, false)
        })
    }

    fn for_saw(&self, job: &Job) -> Layout {
        // Moving a part from under a marking would spoil the cuts. On plain sheets of one size there is no need to.
        let is_one_size = job.sheets.is_empty()
            && matches!(&job.stock[..], [only] if only.sheet.is_plain())
            && job.rules.align.is_none_or(|align| align == 0.0);
        let overhang = if is_one_size { Overhang::Allowed } else { Overhang::Forbidden };
        self.search(job, overhang, 1.0, Some(self.ordered), self.preview)
    }

    /// The cut-outs are filled first, and then the sheets.
    fn by_rectangles(&self, job: &Job) -> Layout {
        let ordered = Some(self.ordered);
        let Some(cutouts) = self.cutout_job(job) else {
            return self.search(job, Overhang::Allowed, 1.0, ordered, self.preview);
        };
        let filled = self.search(&cutouts.job, Overhang::Forbidden, part_in_part::BUDGET_SHARE, None, None);
        let inner = cutouts.inner_parts(&filled);

        let search =
            |nester: &Nester| nester.search(&inner.rest_of(job), Overhang::Allowed, 1.0, ordered, nester.preview);
        let layout = self.converting(|layout| inner.clone().add_to(layout), search);
        inner.add_to(layout)
    }

    /// Only a part that has a place can be a host. So this takes the cut-outs of those parts that a quick first layout
    /// places, either on a sheet or in another cut-out.
    fn cutout_job(&self, job: &Job) -> Option<CutoutJob> {
        // Most jobs have no cut-out that is large enough, and need no first layout.
        CutoutJob::new(job, |part| job.parts[part].quantity)?;

        let on_sheets = self.search(job, Overhang::Allowed, 0.0, None, None).placed_counts(job);
        let mut cutouts = CutoutJob::new(job, |part| on_sheets[part])?;
        for _ in 1..part_in_part::MOST_LEVELS {
            let in_cutouts = self.search(&cutouts.job, Overhang::Forbidden, 0.0, None, None).placed_counts(job);
            let deeper = CutoutJob::new(job, |part| job.parts[part].quantity.min(on_sheets[part] + in_cutouts[part]))?;
            if deeper.job.sheets.len() <= cutouts.job.sheets.len() {
                break;
            }
            cutouts = deeper;
        }
        Some(cutouts)
    }

    /// Runs the engine for `share` of the budget that is left. With a share of 0 it makes only a first layout.
    /// The observer hears of the progress only if `whole_order`, the number of parts in the user's job, is given.
    fn search(
        &self,
        job: &Job,
        overhang: Overhang,
        share: f64,
        whole_order: Option<usize>,
        preview: Option<Preview>,
    ) -> Layout {
        let translation = Translation::new(job, overhang);
        let problem = &translation.problem;

        let on_better = preview.map(|preview| |packing: &Packing| preview(translation.layout(packing)));
        let mut control = Control::new(self.budget(share), self.seed, self.threads, self.observer);
        control.on_better = on_better.as_ref().map(|on_better| on_better as _);
        if let Some(ordered) = whole_order {
            control.show_progress(ordered, ordered - job.parts_ordered());
        }

        let packing = match self.options.engine {
            _ if problem.part_types.is_empty() => Packing::new(problem, Vec::new()),
            _ if let Some(saw) = job.rules.saw => {
                guillotine::solve(problem, saw.stages, saw.first_cut != FirstCut::Any, &control)
            }
            Engine::Best => rectangles::solve(problem, &control),
            Engine::Skyline => skyline::solve(problem, &self.options.skyline, &control),
        };
        translation.layout(&overhang::keep_clear(problem, packing))
    }

    fn budget(&self, share: f64) -> Budget {
        let from = Instant::now();
        match self.steps {
            Some(steps) => Budget::Steps((steps as f64 * share) as u64),
            None => Budget::Clock { from, until: from + self.until.saturating_duration_since(from).mul_f64(share) },
        }
    }
}
