//! Moves the parts of a few sheets to sheets that cost less, or to a smaller remnant, for as long as that succeeds.
//!
//! The exchanges that ask for the loosest packing are tried first. Later rounds give fewer of them more time.
//! The sheets of a small job are all one group, so every cheaper mix that could hold its parts is a candidate.

use std::collections::HashSet;
use std::rc::Rc;

use super::kinds::{SheetKind, nest_on};
use super::mixes;
use super::shortlist::{Shortlist, Waiting};
use crate::engine::subjob::Offer;
use crate::engine::tolerance::BOUND_SLACK;
use crate::engine::trials::Trials;
use crate::engine::tuning::stock::exchange as tuning;
use crate::model::{Job, Layout, UsedSheet};

/// `show` gets the share of the budget that is spent, and each better layout.
pub(super) fn exchange(
    job: &Job,
    kinds: &[SheetKind],
    mut best: Layout,
    mut trials: Trials,
    show: impl Fn(f64, Option<&Layout>),
) -> Layout {
    let mut candidates = candidates(job, kinds, &best, &trials);
    for most in tuning::TRIALS {
        let share = 1.0 / (tuning::TRIALS.len() * most) as f64;
        let mut failed = HashSet::new();
        while let Some(next) =
            candidates.iter().find(|next| !failed.contains(&next.key())).filter(|_| failed.len() < most)
        {
            if !may_go_on(&trials, next.group.counts.iter().sum()) {
                return best;
            }
            let stretch = (most as f64 / candidates.len() as f64).clamp(1.0, tuning::MOST_STRETCH);
            let own =
                trials.run(share * stretch, |trial| nest_on(job, &next.group.counts, &next.offers, trial, |own| own));

            let better = next.group.replaced(job, &best, own).filter(|layout| layout.beats(&best, job));
            show(trials.spent(), better.as_ref());
            match better {
                Some(layout) => (candidates, best) = (self::candidates(job, kinds, &layout, &trials), layout),
                None => _ = failed.insert(next.key()),
            }
        }
    }
    best
}

fn may_go_on(trials: &Trials, parts: usize) -> bool {
    !trials.is_over() || trials.has_grace() && trials.count < tuning::LEAST_TRIALS && parts <= tuning::FEW_PARTS
}

/// Sheets of a layout whose parts are nested again.
struct Group {
    sheets: Vec<usize>,
    /// For each part of the job.
    counts: Rc<[usize]>,
}

impl Group {
    fn new(job: &Job, layout: &Layout, sheets: Vec<usize>) -> Self {
        let mut counts = vec![0; job.parts.len()];
        sheets.iter().flat_map(|&index| &layout.sheets[index].placements).for_each(|one| counts[one.part] += 1);
        Self { sheets, counts: counts.into() }
    }

    fn others<'a>(&self, layout: &'a Layout) -> impl Iterator<Item = &'a UsedSheet> {
        layout.sheets.iter().enumerate().filter(|(index, _)| !self.sheets.contains(index)).map(|(_, used)| used)
    }

    /// `None` unless `own` places all its parts.
    fn replaced(&self, job: &Job, layout: &Layout, own: Layout) -> Option<Layout> {
        let sheets = || self.others(layout).cloned().chain(own.sheets).collect();
        own.unplaced.is_empty().then(|| Layout::new(job, sheets(), layout.unplaced.clone()))
    }
}

struct Candidate {
    group: Rc<Group>,
    offers: Vec<Offer>,
    /// Whether it would save money, and not only material.
    is_cheaper: bool,
    /// The share of the sheets that the parts would have to cover.
    density: f64,
}

impl Candidate {
    fn key(&self) -> (Rc<[usize]>, Vec<Offer>) {
        (self.group.counts.clone(), self.offers.clone())
    }
}

/// The most promising come first.
fn candidates(job: &Job, kinds: &[SheetKind], layout: &Layout, trials: &Trials) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for group in groups(job, layout).into_iter().map(|sheets| Rc::new(Group::new(job, layout, sheets))) {
        if !may_go_on(trials, group.counts.iter().sum()) || trials.is_over() && !candidates.is_empty() {
            break;
        }
        let available = SheetKind::left(kinds, group.others(layout));
        let cost: f64 = group.sheets.iter().map(|&index| layout.sheets[index].cost(job)).sum();
        let found =
            if cost > 0.0 { cheaper(job, &group, cost, &available) } else { smaller(job, &group, layout, &available) };
        let candidate = |(density, offers)| Candidate { group: group.clone(), offers, is_cheaper: cost > 0.0, density };
        candidates.extend(found.into_iter().map(candidate));
    }
    candidates.sort_by(|a, b| b.is_cheaper.cmp(&a.is_cheaper).then(a.density.total_cmp(&b.density)));
    candidates
}

/// The emptiest sheets together, and other sheets alone and with the emptiest.
fn groups(job: &Job, layout: &Layout) -> Vec<Vec<usize>> {
    let mut by_fill: Vec<_> = (0..layout.sheets.len()).collect();
    by_fill.sort_by_cached_key(|&index| layout.sheets[index].fill(job).to_bits());

    let together = (1..=by_fill.len().min(tuning::LARGEST_GROUP)).map(|count| by_fill[..count].to_vec());
    let mut seen = HashSet::new();
    let different = by_fill.iter().filter(|&&index| seen.insert(layout.sheets[index].contents()));
    let others = different.skip(1).take(tuning::MOST_SINGLES).flat_map(|&index| [vec![index], vec![by_fill[0], index]]);

    let mut known = HashSet::new();
    together.chain(others).filter(|group| known.insert(group.clone())).collect()
}

fn cheaper(job: &Job, group: &Group, cost: f64, available: &[SheetKind]) -> Vec<(f64, Vec<Offer>)> {
    let owned: Vec<_> = available.iter().filter(|kind| kind.is_owned()).copied().collect();
    let shortlist = Shortlist::new(job, &group.counts, owned).offers;
    let kind = |offer: &Offer| {
        available.binary_search_by_key(&offer.source, |kind| kind.source).ok().map(|index| available[index])
    };
    mixes::cheaper_than(cost, job, &group.counts, available, &Vec::from_iter(shortlist.iter().filter_map(kind)))
}

/// Owned sheets that are smaller than those of the group together, and might each take all its parts.
fn smaller(job: &Job, group: &Group, layout: &Layout, available: &[SheetKind]) -> Vec<(f64, Vec<Offer>)> {
    let sheets = || group.sheets.iter().map(|&index| &layout.sheets[index]);
    let (least, most) = (job.area_of(group.counts.iter().copied()), sheets().map(|used| used.area).sum::<f64>());
    let parts: Vec<_> =
        job.parts.iter().zip(&*group.counts).filter(|(_, count)| **count > 0).map(|(part, _)| part).collect();
    let may_serve = |kind: &&SheetKind| {
        kind.is_owned()
            && (least * (1.0 - BOUND_SLACK)..most * (1.0 - BOUND_SLACK)).contains(&kind.area)
            && (group.sheets.len() > 1 || sheets().all(|used| used.source != kind.source))
            && parts.iter().all(|part| kind.may_take(part, &job.rules))
    };
    let mut kinds: Vec<_> = available.iter().filter(may_serve).collect();

    // The estimate misses tight fits, so it only decides among many.
    let waiting = Waiting::new(job, &group.counts);
    kinds.sort_by_cached_key(|kind| (!waiting.all_go_on(kind), kind.area.to_bits()));
    kinds.truncate(tuning::MOST_SMALLER);
    kinds.into_iter().map(|kind| (least / kind.area, vec![Offer { count: 1, ..kind.offer() }])).collect()
}
