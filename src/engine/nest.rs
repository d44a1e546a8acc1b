//! The order of work on a job: rectangles come first, and true shapes after them. A saw has an engine of its own.

use std::time::Instant;

use super::control::{Budget, Control, Observer};
use super::fixed_parts::FixedParts;
use super::grain_groups::GrainGroups;
use super::grid::{Overhang, Packing, Translation};
use super::options::{Engine, Options};
use super::part_in_part::CutoutJob;
use super::repeated_sheets::RepeatedSheets;
use super::showing::Showing;
use super::tuning::shapes::{FINISHING_TIME_PER_PART, FINISHING_TIME_PER_VERTEX, RECTANGLES_FIRST};
use super::tuning::{budget, part_in_part};
use super::{guillotine, overhang, rectangles, shapes, skyline};
use crate::model::{FirstCut, Job, Layout};

/// Gets each layout that is the best so far. It is not verified, and only for showing.
pub(crate) type Preview<'a> = &'a (dyn Fn(Layout) + Sync);

/// `started` is when the time allowed began to run. The search uses all threads of the current thread pool.
pub(crate) fn nest(
    job: &Job,
    options: &Options,
    started: Instant,
    observer: &dyn Observer,
    preview: Option<Preview>,
) -> Layout {
    if let Some(fixed) = FixedParts::of(job) {
        let preview = preview.map(|preview| |layout| preview(fixed.add_to(layout)));
        let preview = preview.as_ref().map(|preview| preview as _);
        return fixed.add_to(nest(&fixed.rest(), options, started, observer, preview));
    }

    let until = started + options.time.saturating_sub(budget::FINISHING_TIME_PER_PART * job.parts_ordered() as u32);
    let nester = Nester { options, threads: rayon::current_num_threads(), until, observer, preview };
    if job.rules.saw.is_some() {
        nester.for_saw(job)
    } else if options.engine == Engine::Best && shapes::may_gain(job) {
        nester.by_shapes(job, true)
    } else {
        nester.by_rectangles(job)
    }
}

#[derive(Clone, Copy)]
struct Nester<'a> {
    options: &'a Options,
    threads: usize,
    until: Instant,
    observer: &'a dyn Observer,
    preview: Option<Preview<'a>>,
}

impl Nester<'_> {
    /// Rectangles give a first layout, and true shapes try to beat it. If they cannot, rectangles get the time that is left.
    fn by_shapes(&self, job: &Job, may_repeat: bool) -> Layout {
        let showing = Showing::new(job, self.observer, self.preview);
        let show_layout = |layout| showing.show(0.0, Some(&layout));
        let rectangles_until = |until, share| {
            showing.begin_turn(share);
            let preview = self.preview.map(|_| &show_layout as Preview);
            let layout = Nester { until, observer: &showing, preview, ..*self }.by_rectangles(job);
            showing.show(1.0, Some(&layout));
            layout
        };

        // Steps are given to each engine in full, so there the share only moves the progress bar.
        let (now, by_clock) = (Instant::now(), self.options.steps.is_none());
        let (time, share) = (self.until.saturating_duration_since(now), if by_clock { RECTANGLES_FIRST } else { 0.25 });
        let first = rectangles_until(now + time.mul_f64(share), share);

        let vertices: usize = job.parts.iter().map(|part| part.quantity * part.shape.vertices()).sum();
        let finishing =
            FINISHING_TIME_PER_PART * job.parts_ordered() as u32 + FINISHING_TIME_PER_VERTEX * vertices as u32;
        let until = self.until - finishing.min(time / 4);
        if let Some(repeated) = may_repeat.then(|| RepeatedSheets::of(job, &first)).flatten() {
            let by_samples = Nester { until, ..*self }.by_samples(&repeated, &showing);
            showing.show(1.0, by_samples.as_ref());
            return by_samples.filter(|layout| layout.beats(&first, job)).unwrap_or(first);
        }

        showing.begin_turn(1.0);
        let control =
            Control::new(Nester { until, ..*self }.budget(1.0), self.options.seed, self.threads, self.observer);
        let shaped = shapes::solve(job, &first, &control, |done, layout| showing.show(done, layout));

        let has_time_left = || by_clock && control.spent(0) < 1.0;
        let second =
            || has_time_left().then(|| rectangles_until(self.until, 1.0)).filter(|second| second.beats(&first, job));
        shaped.or_else(second).unwrap_or(first)
    }

    fn by_samples(&self, repeated: &RepeatedSheets, showing: &Showing) -> Option<Layout> {
        let mut left = 1.0;
        repeated.nest(|sample, share| {
            left *= 1.0 - share;
            showing.begin_turn(1.0 - left);
            let now = Instant::now();
            let until = now + self.until.saturating_duration_since(now).mul_f64(share);
            Nester { until, observer: showing, preview: None, ..*self }.by_shapes(sample, false)
        })
    }

    fn for_saw(&self, job: &Job) -> Layout {
        let groups = GrainGroups::of(job);
        let preview = self.preview.map(|preview| |layout| preview(groups.take_apart(layout)));
        let preview = preview.as_ref().map(|preview| preview as _);

        // Moving a part from under a marking would spoil the cuts. On plain sheets of one size there is no need to.
        let is_one_size = job.sheets.is_empty()
            && matches!(&job.stock[..], [only] if only.sheet.is_plain())
            && job.rules.align.is_none_or(|align| align == 0.0);
        let overhang = if is_one_size { Overhang::Allowed } else { Overhang::Forbidden };
        let kept_back = (budget::SAW_PLANNING_TIME_PER_PART * job.parts_ordered() as u32).min(self.options.time / 4);
        let nester = Nester { until: self.until.checked_sub(kept_back).unwrap_or(self.until), ..*self };
        groups.take_apart(nester.search(&groups.as_rows(), overhang, 1.0, Some(job.parts_ordered()), preview))
    }

    /// The cut-outs are filled first, and then the sheets.
    fn by_rectangles(&self, job: &Job) -> Layout {
        let ordered = Some(job.parts_ordered());
        let Some(cutouts) = self.cutout_job(job) else {
            return self.search(job, Overhang::Allowed, 1.0, ordered, self.preview);
        };
        let filled = self.search(&cutouts.job, Overhang::Forbidden, part_in_part::BUDGET_SHARE, None, None);
        let inner = cutouts.inner_parts(&filled);

        let preview = self.preview.map(|preview| |layout| preview(inner.clone().add_to(layout)));
        let preview = preview.as_ref().map(|preview| preview as _);
        let layout = self.search(&inner.rest_of(job), Overhang::Allowed, 1.0, ordered, preview);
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
        let mut control = Control::new(self.budget(share), self.options.seed, self.threads, self.observer);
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
        match self.options.steps {
            Some(steps) => Budget::Steps((steps as f64 * share) as u64),
            None => Budget::Clock { from, until: from + self.until.saturating_duration_since(from).mul_f64(share) },
        }
    }
}
