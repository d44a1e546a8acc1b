//! A budget that is spent on many short searches, of which nobody knows beforehand how many there will be.

use std::time::{Duration, Instant};

use super::nester::Nester;
use super::showing::Unseen;
use super::tuning::stock::{GRACE, LEAST_TRIAL};

pub(super) struct Trials<'a> {
    nester: Nester<'a>,
    time: Duration,
    /// The sum of the shares that were given out.
    given: f64,
    pub count: u64,
}

impl<'a> Trials<'a> {
    /// They have the whole budget of `nester`.
    pub fn new(nester: Nester<'a>) -> Self {
        Self { nester, time: nester.time_left(), given: 0.0, count: 0 }
    }

    /// The share of the budget that is spent: 1 or more when it is over.
    pub fn spent(&self) -> f64 {
        let left = self.nester.time_left();
        match self.nester.steps {
            _ if self.is_stopped() => 1.0,
            Some(_) => self.given,
            None if left.is_zero() => 1.0,
            None => 1.0 - left.div_duration_f64(self.time),
        }
    }

    pub fn is_over(&self) -> bool {
        self.spent() >= 1.0
    }

    /// Whether a trial that takes next to no time may still be made, also if the budget is spent.
    pub fn has_grace(&self) -> bool {
        !self.is_stopped() && (self.nester.steps.is_some() || Instant::now() < self.nester.until + GRACE)
    }

    fn is_stopped(&self) -> bool {
        self.nester.observer.should_stop()
    }

    /// Does `work` unseen, with this share of the whole budget and with random numbers of its own.
    pub fn run<T>(&mut self, share: f64, work: impl FnOnce(&Nester) -> T) -> T {
        let Nester { until, steps, seed, observer, .. } = self.nester;
        let share = share.min(1.0 - self.given * f64::from(steps.is_some())).max(0.0);
        let trial = Nester {
            until: until.min(Instant::now() + self.time.mul_f64(share)),
            steps: steps.map(|steps| (steps as f64 * share) as u64),
            seed: seed.wrapping_add(self.count),
            observer: &Unseen(observer),
            preview: None,
            ..self.nester
        };
        (self.given, self.count) = (self.given + share.max(LEAST_TRIAL), self.count + 1);
        work(&trial)
    }
}
