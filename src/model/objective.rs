//! The aim of every job: which of two layouts is the better one.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashSet};

use super::job::Job;
use super::layout::{Layout, UsedSheet};

/// Areas and costs that differ by less than this share are equal. Engines follow curves to different precisions.
const EQUAL: f64 = 1e-6;

impl Layout {
    /// The first of these that differs decides: more area placed of the most urgent parts, then of the next; a lower
    /// cost; less material; smaller sheets; fewer different sheets.
    pub fn beats(&self, other: &Self, job: &Job) -> bool {
        let less_of = |of: &dyn Fn(&Self) -> f64| compare(of(other), of(self));
        let [own, others] = [self, other].map(|layout| layout.placed_by_urgency(job));
        let more_placed = own.into_iter().zip(others).map(|(own, other)| compare(own, other));
        more_placed
            .fold(Ordering::Equal, Ordering::then)
            .then_with(|| less_of(&|layout| layout.cost(job)))
            .then_with(|| less_of(&|layout| layout.material))
            .then_with(|| less_of(&|layout| layout.sheets.iter().map(|used| used.area).sum()))
            .then_with(|| other.different_sheets().cmp(&self.different_sheets()))
            .is_gt()
    }

    /// What the new sheets cost, or their area if they have no price.
    pub fn cost(&self, job: &Job) -> f64 {
        self.sheets.iter().map(|used| used.cost(job)).sum()
    }

    /// The area of the placed parts for each priority, from the most urgent.
    fn placed_by_urgency(&self, job: &Job) -> Vec<f64> {
        let mut areas = BTreeMap::new();
        for (part, count) in job.parts.iter().zip(self.placed_counts(job)) {
            *areas.entry(part.urgency()).or_insert(0.0) += part.shape.area() * count as f64;
        }
        areas.into_values().collect()
    }

    fn different_sheets(&self) -> usize {
        self.sheets.iter().map(UsedSheet::contents).collect::<HashSet<_>>().len()
    }
}

fn compare(a: f64, b: f64) -> Ordering {
    (a > b * (1.0 + EQUAL)).cmp(&(b > a * (1.0 + EQUAL)))
}
