//! From a job to its verified layout.

use std::time::Instant;

use crate::engine::{self, Observer, PinnedParts, Preview, WithPlaced};
use crate::model::{Error, ErrorKind, Job, Layout, PinnedSheet, Result, Rules};
use crate::settings::Settings;
use crate::verify::{Verified, Violation, verify};

pub(super) fn search(
    job: &Job,
    pins: &[PinnedSheet],
    settings: &Settings,
    started: Instant,
    observer: &dyn Observer,
    preview: Option<Preview>,
) -> Result<Verified> {
    if let Some(fixed) = engine::FixedParts::of(job) {
        if job.rules.saw.is_some() {
            return Err(Error::new(ErrorKind::Setting, "a layout for a saw cannot go around the parts on layer FIXED")
                .advise(
                    "Move them to the layer of the other parts, or draw them on layer DEFECTS to keep their place free",
                ));
        }
        verify(job, fixed.alone()).map_err(misplaced_fixed_part)?;
    }
    let pinned = PinnedSheet::all_in(job, pins)?;
    if !pinned.is_empty() {
        verify(job, PinnedParts::new(job, pinned.clone()).alone()).map_err(misplaced_pinned_part)?;
    }

    let options = settings.engine_options();
    if let Some(expected) = engine::forecast::long_wait(job, &options, started.elapsed()) {
        observer.long_wait(expected);
    }

    let search = |rest: &Job, preview: Option<Preview>| {
        let observer = WithPlaced(observer, job.parts_ordered() - rest.parts_ordered());
        engine::nest(rest, &options, started, &observer, preview)
    };
    let nest = |job: &Job| match pinned.is_empty() {
        true => search(job, preview),
        false => around(&PinnedParts::new(job, pinned.clone()), preview, search),
    };
    let layout = nest(job);
    log(started, "nested");
    observer.finishing();

    // The search for true shapes works in short numbers. If those ever fail it, the job still gets a sound layout.
    let by_rectangles = |violation: Violation| {
        debug_assert!(false, "the layout failed its check: {violation}");
        log::warn!("the parts are nested as rectangles, since their layout failed its check: {violation}");
        let simpler = Job { rules: Rules { true_shapes: false, ..job.rules }, ..job.clone() };
        verify(job, nest(&simpler))
    };
    let verified = verify(job, layout).or_else(|violation| {
        if job.rules.true_shapes && job.rules.saw.is_none() { by_rectangles(violation) } else { Err(violation) }
    });
    verified.map_err(failed_check)
}

fn around(pinned: &PinnedParts, preview: Option<Preview>, search: impl Fn(&Job, Option<Preview>) -> Layout) -> Layout {
    if !pinned.leaves_a_choice() {
        return pinned.alone();
    }
    let preview = preview.map(|preview| |layout| preview(pinned.add_to(layout)));
    pinned.add_to(search(&pinned.rest, preview.as_ref().map(|preview| preview as _)))
}

fn misplaced_pinned_part(violation: Violation) -> Error {
    violation.with_kind(ErrorKind::Pinned).advise("Move the pinned part on the page, or take its pin out")
}

fn misplaced_fixed_part(violation: Violation) -> Error {
    violation
        .with_kind(ErrorKind::BadOutline)
        .advise("A fixed part, such as one on layer FIXED, stays where it is drawn, so move it in the drawing")
}

pub(super) fn failed_check(violation: Violation) -> Error {
    Error::internal(format!("the layout failed its check and was not written: {violation}"))
}

pub(super) fn log(started: Instant, stage: &str) {
    log::info!("{stage} after {:.2?}", started.elapsed());
}
