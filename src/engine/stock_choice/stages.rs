//! The stages of the choice: a survey of the kinds of new sheets, exchanges, the main search, and exchanges again.

use std::collections::{BTreeMap, HashMap};
use std::time::Instant;

use super::exchange::exchange;
use super::kinds::{SheetKind, nest_on};
use super::shortlist::Shortlist;
use crate::engine::nester::Nester;
use crate::engine::subjob::Offer;
use crate::engine::tolerance::BOUND_SLACK;
use crate::engine::trials::Trials;
use crate::engine::tuning::stock::shortlist::FEW_KINDS;
use crate::engine::tuning::stock::stages as tuning;
use crate::model::{Job, Layout, Reason, Supply, UsedSheet};

/// The job must have one material.
pub(in crate::engine) fn nest(job: &Job, nester: &Nester) -> Layout {
    let kinds = SheetKind::all(job);
    let mut new: Vec<_> = kinds.iter().filter(|kind| !kind.is_owned()).copied().collect();
    new.sort_by(|a, b| a.cost_of_area().total_cmp(&b.cost_of_area()).then(b.area.total_cmp(&a.area)));
    let choice = Choice { job, kinds: &kinds };
    if new.len() > 1 {
        return choice.among_new_sheets(&new, nester);
    }

    let owned = || kinds.iter().filter(|kind| kind.is_owned());
    let smallest = owned().map(|kind| kind.area).fold(f64::INFINITY, f64::min);
    if owned().all(|kind| kind.area <= smallest * (1.0 + BOUND_SLACK)) {
        return choice.kind_by_kind(&new, nester);
    }
    let is_rack = owned().filter(|kind| kind.supply != Supply::Drawn).count() > FEW_KINDS;
    let main = if is_rack { tuning::MAIN } else { tuning::MAIN_WITH_LITTLE_CHOICE };
    let rest = nester.portion(1.0 - main);
    let rest_time = rest.time_left();
    let layout = choice.kind_by_kind(&new, &nester.portion(main));

    // If the search ended early, the exchanges do not use up the time that it saved.
    exchange(
        job,
        &kinds,
        layout,
        Trials::new(Nester { until: nester.until.min(Instant::now() + rest_time), ..rest }),
        |_, _| {},
    )
}

struct Choice<'a> {
    job: &'a Job,
    kinds: &'a [SheetKind],
}

impl Choice<'_> {
    /// `new` is sorted by what its area costs.
    fn among_new_sheets(&self, new: &[SheetKind], nester: &Nester) -> Layout {
        let (job, showing) = (self.job, nester.showing(self.job));
        let better = |best: Layout, other: Layout| if other.beats(&best, job) { other } else { best };
        let exchanges = |layout, share: f64, until: f64| {
            showing.begin_turn(until);
            let show = |done, layout: Option<&Layout>| showing.show(done, layout);
            exchange(job, self.kinds, layout, Trials::new(nester.portion(share)), show)
        };
        let done = |shares: &[f64]| 1.0 - shares.iter().map(|share| 1.0 - share).product::<f64>();

        // The more sheets there are, the less the choice of the last few matters beside the packing of all.
        let sheets = job.area_of(job.quantities()) / new[0].area;
        let weight = (tuning::FEW_SHEETS / sheets).clamp(tuning::LEAST_WEIGHT, 1.0);
        let [survey_share, early_share] = [tuning::SURVEY, tuning::FIRST_EXCHANGES].map(|share| share * weight);
        let main_share = 1.0 - (1.0 - tuning::MAIN) * weight.sqrt();

        let surveyed = new.len().min(tuning::MOST_SURVEYED);
        let (mut trials, mut order) = (Trials::new(nester.portion(survey_share)), new.to_vec());
        showing.begin_turn(survey_share);
        let mut survey = |first: usize| {
            let order = [&new[first..=first], &new[..first], &new[first + 1..]].concat();
            let layout = trials.run(1.0 / surveyed as f64, |trial| self.kind_by_kind(&order, trial));
            showing.show(trials.spent(), Some(&layout));
            (layout, order)
        };
        let started = Instant::now();
        let mut best = survey(0).0;
        let one_survey = started.elapsed();
        for (layout, own_order) in (1..surveyed).take_while(|_| nester.has_time_for(one_survey)).map(survey) {
            if layout.beats(&best, job) {
                (best, order) = (layout, own_order);
            }
        }

        let best = exchanges(best, early_share, done(&[survey_share, early_share]));
        let until = done(&[survey_share, early_share, main_share]);
        let main = || nester.portion(main_share).in_turn(&showing, until, |nester| self.again(&best, &order, nester));
        let main = nester.has_time_for(one_survey).then(main);
        exchanges(main.into_iter().fold(best, better), if nester.steps.is_some() { 1.0 - main_share } else { 1.0 }, 1.0)
    }

    /// A longer search on the sheets of `best`, which tries to need less of the kind that it fills the least.
    /// If they are nearly all of one kind, it takes only that, and leaves the last sheets to the exchanges.
    fn again(&self, best: &Layout, order: &[SheetKind], nester: &Nester) -> Layout {
        let job = self.job;
        let new = best.sheets.iter().filter(|used| !job.supply_of(used.source).is_owned());
        let emptiest = new.min_by(|a, b| a.fill(job).total_cmp(&b.fill(job))).map(|used| used.source);
        let has_roll = best.sheets.iter().any(|used| used.roll_length.is_some());
        let of_first_kind = best.sheets.iter().filter(|used| used.source == order[0].source).count();
        let is_one_kind = of_first_kind as f64 > tuning::ONE_KIND * best.sheets.len() as f64;
        let Some(emptiest) = emptiest.filter(|_| !has_roll && !is_one_kind) else {
            return self.kind_by_kind(order, nester);
        };

        let mut counts = BTreeMap::new();
        best.sheets.iter().for_each(|used| *counts.entry(used.source).or_insert(0) += 1);
        let mut offers: Vec<_> =
            counts.into_iter().map(|(source, count)| Offer { source, count, is_first: true }).collect();
        offers.retain(|offer| offer.source != emptiest);
        offers.push(Offer::all(job, emptiest));

        // Where the sheets do not suffice, the engine chooses the parts as well.
        let wanted = if best.lacks_room() { job.quantities() } else { best.placed_counts(job) };
        let reasons = best.reasons(job);
        let completed = |layout: Layout| Layout::with_rest_unplaced(job, layout.sheets, |part| reasons[part]);
        completed(nest_on(job, &wanted, &offers, nester, completed))
    }

    /// Fills the owned sheets and the first kind of `new`. What is left goes on to the next kind, and so on.
    fn kind_by_kind(&self, new: &[SheetKind], nester: &Nester) -> Layout {
        let job = self.job;
        let (mut layout, mut reasons) = (Layout::new(job, Vec::new(), Vec::new()), Reasons::default());
        let (mut new, mut may_try_owned) = (new, true);
        loop {
            let counts = layout.unplaced_counts(job);
            let owned =
                SheetKind::left(self.kinds, &layout.sheets).into_iter().filter(|kind| kind.is_owned() && may_try_owned);
            let shortlist = Shortlist::new(job, &counts, owned.collect());
            let (mut offers, mut further) = (shortlist.offers, shortlist.further);
            if !shortlist.suffices
                && let [next, others @ ..] = new
            {
                offers.push(next.offer());
                (new, further) = (others, further || !others.is_empty());
            }
            if offers.is_empty() || counts.iter().all(|&count| count == 0) {
                return self.completed(layout.sheets, &reasons);
            }

            let share = if further || shortlist.suffices { self.share_of(&counts, &offers) } else { 1.0 };
            let with_earlier = |own: Layout| self.completed([layout.sheets.clone(), own.sheets].concat(), &reasons);
            let own = nest_on(job, &counts, &offers, &nester.portion(share), with_earlier);
            reasons.note(&own);
            may_try_owned = shortlist.further && own.sheets.iter().any(|used| job.supply_of(used.source).is_owned());
            layout.sheets.extend(own.sheets);
        }
    }

    /// The share of the parts' area that these sheets can take, which is their share of the budget.
    fn share_of(&self, counts: &[usize], offers: &[Offer]) -> f64 {
        let is_offered = |kind: &&SheetKind| offers.iter().any(|offer| offer.source == kind.source);
        let (job, offered) = (self.job, Vec::from_iter(self.kinds.iter().filter(is_offered)));
        let fits = |part| offered.iter().any(|kind| kind.may_take(part, &job.rules));
        let fitting = job.area_of(
            job.parts.iter().zip(counts).map(|(part, &count)| if count > 0 && fits(part) { count } else { 0 }),
        );
        let capacity: f64 = offered.iter().map(|kind| kind.area * kind.count as f64).sum();
        fitting.min(capacity) / job.area_of(counts.iter().copied())
    }

    fn completed(&self, sheets: Vec<UsedSheet>, reasons: &Reasons) -> Layout {
        let untried = if self.kinds.is_empty() { Reason::NoSheet } else { Reason::TooLarge };
        Layout::with_rest_unplaced(self.job, sheets, |part| reasons.0.get(&part).copied().unwrap_or(untried))
    }
}

/// For each part, the most hopeful reason that any search gave for leaving it unplaced.
#[derive(Default)]
struct Reasons(HashMap<usize, Reason>);

impl Reasons {
    fn note(&mut self, layout: &Layout) {
        for left in &layout.unplaced {
            let known = self.0.entry(left.part).or_insert(left.reason);
            if left.reason == Reason::NoRoom || *known == Reason::TooLarge {
                *known = left.reason;
            }
        }
    }
}
