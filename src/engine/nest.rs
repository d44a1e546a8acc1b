//! The order in which a job is taken apart, until what is left is a task for an engine.

use std::time::{Duration, Instant};

use super::control::Observer;
use super::fixed_parts::FixedParts;
use super::grain_groups::GrainGroups;
use super::nester::Nester;
use super::options::Options;
use super::showing::Preview;
use super::tuning::{budget, shapes};
use super::{materials, output_order, priorities};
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
        return fixed.add_to(nest(&fixed.rest(), options, started, observer, preview));
    }

    let (threads, ordered) = (rayon::current_num_threads(), job.parts_ordered());
    let Options { steps, seed, .. } = *options;
    let mut nester = Nester { options, threads, until: started, steps, seed, ordered, observer, preview };
    nester.until += options.time.saturating_sub(finishing_time(job, &nester));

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

/// What is kept back from the search, for verifying, planning the cuts and writing.
fn finishing_time(job: &Job, nester: &Nester) -> Duration {
    let parts = job.parts_ordered() as u32;
    let further = if job.rules.saw.is_some() {
        budget::SAW_PLANNING_TIME_PER_PART * parts
    } else if nester.uses_shapes(job) {
        let vertices: usize = job.parts.iter().map(|part| part.quantity * part.shape.vertices()).sum();
        shapes::FINISHING_TIME_PER_PART * parts + shapes::FINISHING_TIME_PER_VERTEX * vertices as u32
    } else {
        Duration::ZERO
    };
    budget::FINISHING_TIME_PER_PART * parts + further.min(nester.options.time.mul_f64(budget::MOST_FURTHER_FINISHING))
}
