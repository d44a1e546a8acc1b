//! Each material is a job of its own. These share the threads, and those that share a thread share its time.

use std::sync::Mutex;

use super::control::{Observer, Progress};
use super::nester::Nester;
use super::showing::Preview;
use super::subjob::{Offer, SubJob};
use super::threads;
use crate::model::{Job, Layout};

/// Nests a job of one material.
type Method = fn(&Job, &Nester) -> Layout;

pub(super) fn nest_each(job: &Job, nester: &Nester, method: Method) -> Layout {
    if job.materials.len() == 1 {
        return method(job, nester);
    }
    let of_material = |material: usize| {
        let counts = job.parts.iter().map(|part| if part.material == material { part.quantity } else { 0 });
        let sources = job.sources().filter(|&source| job.material_index(source) == material);
        SubJob::new(job, &Vec::from_iter(counts), sources.map(|source| Offer::all(job, source)))
    };
    let subjobs: Vec<_> = (0..job.materials.len()).map(of_material).filter(|own| !own.job.parts.is_empty()).collect();
    let states = Mutex::new(vec![Default::default(); subjobs.len()]);
    let materials = Materials { job, subjobs, nester, method, states };

    let queues = materials.queues();
    let layouts = std::thread::scope(|scope| {
        let start = |(index, queue): (usize, &'_ Vec<usize>)| {
            let (count, materials, queue) = ((nester.threads + index) / queues.len(), &materials, queue.clone());
            let work = move || threads::run(Some(count), || Ok(materials.nest_in_turn(&queue, count)));
            std::thread::Builder::new().spawn_scoped(scope, work).ok()
        };
        let started: Vec<_> = queues.iter().enumerate().map(start).collect();

        // If the system has no thread left for a queue, this one does its work.
        let finish = |(thread, queue): (Option<std::thread::ScopedJoinHandle<_>>, &Vec<usize>)| {
            let outcome = thread.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            outcome.and_then(Result::ok).unwrap_or_else(|| materials.nest_in_turn(queue, 1))
        };
        started.into_iter().zip(&queues).flat_map(finish).collect()
    });
    joined(job, layouts)
}

fn joined(job: &Job, layouts: Vec<Layout>) -> Layout {
    let mut unplaced: Vec<_> = layouts.iter().flat_map(|layout| layout.unplaced.iter().copied()).collect();
    unplaced.sort_by_key(|left| left.part);
    Layout::new(job, layouts.into_iter().flat_map(|layout| layout.sheets).collect(), unplaced)
}

struct Materials<'a> {
    job: &'a Job,
    subjobs: Vec<SubJob<'a>>,
    nester: &'a Nester<'a>,
    method: Method,
    /// For each subjob, what it has last shown.
    states: Mutex<Vec<(Progress, Option<Layout>)>>,
}

impl Materials<'_> {
    /// The share of the time that a material gets goes by this.
    fn weight(&self, index: usize) -> f64 {
        self.subjobs[index].job.parts_ordered() as f64
    }

    /// At most one for each thread, and as even as the longest-first rule makes them. In each the smallest material comes
    /// first, since it is the likeliest to leave time for the others.
    fn queues(&self) -> Vec<Vec<usize>> {
        let mut by_weight: Vec<_> = (0..self.subjobs.len()).collect();
        by_weight.sort_by(|&a, &b| self.weight(b).total_cmp(&self.weight(a)));

        let mut queues = vec![(0.0_f64, Vec::new()); self.nester.threads.min(by_weight.len())];
        for index in by_weight {
            if let Some((weight, queue)) = queues.iter_mut().min_by(|a, b| a.0.total_cmp(&b.0)) {
                *weight += self.weight(index);
                queue.insert(0, index);
            }
        }
        // The last queues get the threads that do not divide evenly.
        queues.into_iter().rev().map(|(_, queue)| queue).collect()
    }

    fn nest_in_turn(&self, queue: &[usize], threads: usize) -> Vec<Layout> {
        let mut waiting: f64 = queue.iter().map(|&index| self.weight(index)).sum();
        let nest = |&index: &usize| {
            let (subjob, share) = (&self.subjobs[index], self.weight(index) / waiting);
            waiting -= self.weight(index);

            let budget = self.nester.portion_of_time(share);
            let show = |layout| self.show_layout(index, subjob.lift(layout));
            let preview = self.nester.preview.map(|_| &show as Preview);
            let (observer, ordered) = (&OneMaterial { materials: self, index }, subjob.job.parts_ordered());
            subjob.lift((self.method)(&subjob.job, &Nester { threads, ordered, observer, preview, ..budget }))
        };
        queue.iter().map(nest).collect()
    }

    fn show_layout(&self, index: usize, layout: Layout) {
        let (Ok(mut states), Some(preview)) = (self.states.lock(), self.nester.preview) else { return };
        states[index].1 = Some(layout);
        preview(joined(self.job, states.iter().filter_map(|(_, layout)| layout.clone()).collect()));
    }

    fn show_progress(&self, index: usize, progress: &Progress) {
        let Ok(mut states) = self.states.lock() else { return };
        states[index].0 = *progress;

        let all = || states.iter().map(|(progress, _)| progress);
        let (parts_ordered, parts_placed) = (self.nester.ordered, all().map(|own| own.parts_placed).sum::<usize>());
        self.nester.observer.progress(&Progress {
            done: all().map(|own| own.done * own.parts_ordered as f64).sum::<f64>() / parts_ordered as f64,
            parts_placed,
            parts_ordered,
            sheets: all().map(|own| own.sheets).sum(),
            utilisation: all().map(|own| own.utilisation * own.parts_placed as f64).sum::<f64>()
                / parts_placed.max(1) as f64,
        });
    }
}

struct OneMaterial<'a> {
    materials: &'a Materials<'a>,
    index: usize,
}

impl Observer for OneMaterial<'_> {
    fn should_stop(&self) -> bool {
        self.materials.nester.observer.should_stop()
    }

    fn progress(&self, progress: &Progress) {
        self.materials.show_progress(self.index, progress);
    }
}
