//! The order in which a job is taken apart, until what is left is a task for an engine.

use std::time::Instant;

use super::control::Observer;
use super::fixed_parts::FixedParts;
use super::grain_groups::GrainGroups;
use super::nester::Nester;
use super::options::Options;
use super::showing::{Preview, WithPlaced};
use super::{forecast, materials, output_order, priorities};
use crate::model::{Job, Layout};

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
        let rest = fixed.rest();
        let observer = WithPlaced(observer, job.parts_ordered() - rest.parts_ordered());
        return fixed.add_to(nest(&rest, options, started, &observer, preview));
    }

    let (threads, ordered) = (rayon::current_num_threads(), job.parts_ordered());
    let Options { steps, seed, .. } = *options;
    let until = started + options.time.saturating_sub(forecast::finishing(job, options));
    let nester = Nester { options, threads, until, steps, seed, ordered, observer, preview };

    output_order::arrange(job, materials::nest_each(job, &nester, of_one_material))
}

fn of_one_material(job: &Job, nester: &Nester) -> Layout {
    if job.rules.saw.is_none() {
        return priorities::nest(job, nester);
    }
    let groups = GrainGroups::of(job);
    let rows = |nester: &Nester| priorities::nest(&groups.as_rows(), nester);
    groups.take_apart(nester.converting(|layout| groups.take_apart(layout), rows))
}
