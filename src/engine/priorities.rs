//! Which parts get a place when not all can: the urgent ones first, and then the most area.
//!
//! The engines know no priorities, and place the most area. So they are tried on a growing set of parts, and a set is
//! kept if all of it finds a place.

use std::collections::BTreeSet;

use super::nester::Nester;
use super::showing::Showing;
use super::stock_choice;
use super::subjob::{Offer, SubJob};
use super::tolerance::BOUND_SLACK;
use super::trials::Trials;
use super::tuning::stock::priorities as tuning;
use crate::model::{Job, Layout, Part, Reason};

/// The job must have one material.
pub(super) fn nest(job: &Job, nester: &Nester) -> Layout {
    let ordered = || job.parts.iter().filter(|part| part.quantity > 0);
    let urgencies = Vec::from_iter(ordered().map(Part::urgency).collect::<BTreeSet<_>>());
    let mut trials = Trials::new(*nester);
    if urgencies.len() < 2 || !trials.run(0.0, |trial| stock_choice::nest(job, trial)).lacks_room() {
        return stock_choice::nest(job, nester);
    }

    // A longer search may yet place all.
    let showing = nester.showing(job);
    let for_all = |nester: &Nester| stock_choice::nest(job, nester);
    let first = nester.portion(tuning::ALL_PARTS).in_turn(&showing, tuning::ALL_PARTS, for_all);
    showing.begin_turn(1.0);
    let (reasons, trials) = (first.reasons(job), Trials::new(*nester));
    let mut search = Search { job, reasons, best: first, trials, showing: &showing };

    if search.best.lacks_room() {
        let whole = search.most_whole_priorities(&urgencies);
        for (index, &urgency) in urgencies.iter().enumerate().skip(whole) {
            if index > whole && !search.may_go_on(1.0) {
                break;
            }
            search.add_parts(urgency, if index + 1 == urgencies.len() { 1.0 } else { tuning::ONE_PRIORITY });
        }
    }
    // What is left of the budget goes into saving material.
    if !search.trials.is_over() {
        search.try_parts(&search.best.placed_counts(job), 1.0);
    }
    search.best
}

struct Search<'a> {
    job: &'a Job,
    /// For each part, why it would be unplaced. This tells those that fit nowhere.
    reasons: Vec<Reason>,
    best: Layout,
    trials: Trials<'a>,
    showing: &'a Showing<'a>,
}

impl Search<'_> {
    /// Nests so many of each part, and keeps that layout if it is the best. Returns how many of each it places.
    fn try_parts(&mut self, counts: &[usize], share: f64) -> Vec<usize> {
        let job = self.job;
        let subjob = SubJob::new(job, counts, job.sources().map(|source| Offer::all(job, source)));
        let sheets = subjob.lift(self.trials.run(share, |trial| stock_choice::nest(&subjob.job, trial))).sheets;
        let layout = Layout::with_rest_unplaced(job, sheets, |part| self.reasons[part]);

        self.showing.show(self.trials.spent(), Some(&layout));
        let placed = layout.placed_counts(job);
        if layout.beats(&self.best, job) {
            self.best = layout;
        }
        placed
    }

    /// All copies of the parts that are wanted and fit on some sheet.
    fn copies(&self, is_wanted: impl Fn(&Part) -> bool) -> Vec<usize> {
        let parts = self.job.parts.iter().zip(&self.reasons);
        parts
            .map(|(part, &reason)| if is_wanted(part) && reason == Reason::NoRoom { part.quantity } else { 0 })
            .collect()
    }

    /// How many of the priorities, from the most urgent, have room for all their parts. It is found by bisection.
    fn most_whole_priorities(&mut self, urgencies: &[u64]) -> usize {
        let share = tuning::BISECTION / (urgencies.len() as f64).log2().ceil();
        let (mut whole, mut too_many) = (0, urgencies.len());
        while whole + 1 < too_many {
            let middle = whole.midpoint(too_many);
            let wanted = self.copies(|part| part.urgency() < urgencies[middle]);
            if holds(&self.best.placed_counts(self.job), &wanted) || self.try_parts(&wanted, share) == wanted {
                whole = middle;
            } else {
                too_many = middle;
            }
        }
        whole
    }

    /// Places as much as it can of the parts of one priority, beside the more urgent ones that have a place.
    /// It takes about `share` of the budget that is left.
    fn add_parts(&mut self, urgency: u64, share: f64) {
        let (job, started) = (self.job, self.trials.spent());
        let budget = share * (1.0 - started).max(0.0);
        let placed_up_to = |best: &Layout, last: u64| -> Vec<usize> {
            let counts = job.parts.iter().zip(best.placed_counts(job));
            counts.map(|(part, count)| if part.urgency() <= last { count } else { 0 }).collect()
        };
        let more_urgent = placed_up_to(&self.best, urgency - 1);
        let mut own = self.copies(|part| part.urgency() == urgency);
        let mut by_size: Vec<_> = (0..own.len()).filter(|&part| own[part] > 0).collect();
        by_size.sort_by(|&a, &b| job.parts[b].shape.area().total_cmp(&job.parts[a].shape.area()));

        if let Some(choices) = all_choices(&own).filter(|_| job.parts_ordered() <= tuning::FEW_PARTS) {
            return self.try_each(&more_urgent, choices, job.area_of(placed_up_to(&self.best, urgency)), budget);
        }

        // The engine chooses among all. While that pushes urgent parts out, ever more of its choice is taken away.
        for attempt in 0..tuning::MOST_RETREATS {
            if own.iter().all(|&count| count == 0) || attempt > 0 && !self.may_go_on(1.0) {
                break;
            }
            let placed = self.try_parts(&sum(&more_urgent, &own), budget * tuning::ONE_CHOICE);
            let pushed_out =
                job.area_of(more_urgent.iter().zip(&placed).map(|(wanted, placed)| wanted.saturating_sub(*placed)));
            if pushed_out == 0.0 {
                break;
            }
            by_size.iter().for_each(|&part| own[part] = placed[part]);
            take_away(job, &mut own, &by_size, pushed_out * tuning::RETREAT_GROWTH.powi(attempt));
        }

        // Further copies are added from the largest part down, in numbers that double while they fit.
        for part in by_size {
            let mut step = 1;
            while step > 0 && self.may_go_on(started + budget) {
                let mut wanted = placed_up_to(&self.best, urgency);
                let more = step.min(job.parts[part].quantity - wanted[part]);
                wanted[part] += more;
                let fits = more > 0 && self.try_parts(&wanted, budget * tuning::ONE_ADDITION) == wanted;
                step = if fits && holds(&self.best.placed_counts(job), &wanted) { 2 * more } else { more / 2 };
            }
        }
    }

    /// Tries the choices of more than `placed_area` in all, from the largest, until one finds room.
    fn try_each(&mut self, more_urgent: &[usize], choices: Vec<Vec<usize>>, placed_area: f64, budget: f64) {
        let job = self.job;
        let room: f64 = job.sources().map(|source| job.sheet(source).area() * job.count_of(source) as f64).sum();
        let with_area = |own: Vec<usize>| (job.area_of(sum(more_urgent, &own)), sum(more_urgent, &own));
        let mut choices: Vec<_> = choices.into_iter().map(with_area).collect();
        choices.retain(|&(area, _)| area > placed_area * (1.0 + BOUND_SLACK) && area <= room * (1.0 + BOUND_SLACK));
        choices.sort_by(|a, b| b.0.total_cmp(&a.0));

        let share = budget / choices.len() as f64;
        for (_, wanted) in choices {
            if !self.trials.has_grace() || self.try_parts(&wanted, share) == wanted {
                return;
            }
        }
    }

    /// A small job goes on a little longer, since its trials take next to no time.
    fn may_go_on(&self, until: f64) -> bool {
        self.trials.spent() < until || self.job.parts_ordered() <= tuning::FEW_PARTS && self.trials.has_grace()
    }
}

fn holds(placed: &[usize], wanted: &[usize]) -> bool {
    placed.iter().zip(wanted).all(|(placed, wanted)| placed >= wanted)
}

/// Every way to take some of these copies, if there are only a few.
fn all_choices(counts: &[usize]) -> Option<Vec<Vec<usize>>> {
    let mut choices = vec![vec![0; counts.len()]];
    for (part, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
        if choices.len().saturating_mul(count + 1) > tuning::MOST_CHOICES {
            return None;
        }
        let with = |taken, others: &[usize]| [&others[..part], &[taken], &others[part + 1..]].concat();
        choices = choices.iter().flat_map(|others| (0..=count).map(move |taken| with(taken, others))).collect();
    }
    Some(choices)
}

fn sum(first: &[usize], second: &[usize]) -> Vec<usize> {
    first.iter().zip(second).map(|(a, b)| a + b).collect()
}

/// Takes copies of at least this area from `counts`, from the largest part down.
fn take_away(job: &Job, counts: &mut [usize], by_size: &[usize], mut area: f64) {
    for &part in by_size {
        let each = job.parts[part].shape.area();
        let taken = counts[part].min((area / each).ceil() as usize);
        counts[part] -= taken;
        area -= each * taken as f64;
    }
}
