//! The numbers that steer `priorities` and `stock_choice`, which serve every engine.

/// When steps are counted, even a trial without any counts as this share of the budget.
pub const LEAST_TRIAL: f64 = 1.0 / 2048.0;
/// Trials on a few parts go on for so long after their time, so that a short time does not spoil a small job.
pub const GRACE: std::time::Duration = std::time::Duration::from_millis(100);

pub mod priorities {
    /// The share of the budget for trying to place all parts.
    pub const ALL_PARTS: f64 = 0.3;
    /// The share of the rest for finding the priorities whose parts all fit.
    pub const BISECTION: f64 = 0.25;
    /// The share of what is then left for each further priority but the last.
    pub const ONE_PRIORITY: f64 = 0.6;
    /// Of that, the share for one search in which the engine chooses the parts.
    pub const ONE_CHOICE: f64 = 0.15;
    /// And the share for one search with some more copies.
    pub const ONE_ADDITION: f64 = 0.02;
    /// How often a choice is cut down because it pushes urgent parts out.
    pub const MOST_RETREATS: i32 = 5;
    /// The area that is taken away is that which was pushed out, times this for each earlier time.
    pub const RETREAT_GROWTH: f64 = 2.0;
    /// A first layout of so many parts takes next to no time.
    pub const FEW_PARTS: usize = 30;
    /// In a job of so few parts, all choices among those of one priority are tried if there are no more than this.
    pub const MOST_CHOICES: usize = 128;
}

/// The shares of the budget, each of what is left by then.
pub mod stages {
    /// For one layout on each kind of new sheet.
    pub const SURVEY: f64 = 0.25;
    /// For the exchanges before the main search.
    pub const FIRST_EXCHANGES: f64 = 0.3;
    /// For the main search, where there is much to choose from. The last exchanges get the rest.
    pub const MAIN: f64 = 0.75;
    /// For the main search, where there are only a few owned sheets to choose from.
    pub const MAIN_WITH_LITTLE_CHOICE: f64 = 0.97;
    /// With more sheets than this, the survey and the exchanges get so much less, down to `LEAST_WEIGHT` of their share.
    pub const FEW_SHEETS: f64 = 12.0;
    pub const LEAST_WEIGHT: f64 = 0.1;
    /// The share of the sheets from which a mix counts as one kind.
    pub const ONE_KIND: f64 = 0.9;
    /// So many kinds are surveyed: those that cost the least for their area.
    pub const MOST_SURVEYED: usize = 4;
}

pub mod exchange {
    /// How many trials may fail in each round. Each round has the same budget, so its trials get longer.
    pub const TRIALS: [usize; 4] = [256, 64, 16, 4];
    /// Where there are fewer candidates, a trial is at most this many times as long.
    pub const MOST_STRETCH: f64 = 4.0;
    /// Each of so many different sheets, from the emptiest, is tried alone and with the emptiest.
    pub const MOST_SINGLES: usize = 16;
    /// The emptiest sheets are tried together, up to so many.
    pub const LARGEST_GROUP: usize = 12;
    /// So many kinds of new sheets go into a mix: those that cost the least for their area.
    pub const MOST_KINDS: usize = 12;
    /// The listing of mixes for one group stops after so many.
    pub const MOST_MIXES: usize = 4_000;
    /// So many smaller owned sheets are tried for one group.
    pub const MOST_SMALLER: usize = 4;
    /// So many trials are made even when the time is over, if their groups have at most `FEW_PARTS`.
    pub const LEAST_TRIALS: u64 = 8;
    /// A first layout of so many parts takes next to no time.
    pub const FEW_PARTS: usize = 100;
}

pub mod shortlist {
    /// Up to so many kinds of owned sheets all go to the engine.
    pub const FEW_KINDS: usize = 8;
    /// Beside those that are picked, so many that may take a part go to the engine.
    pub const MOST_OTHERS: usize = 24;
    /// Where the picked ones are expected to suffice, so many large ones stand by.
    pub const RESERVES: usize = 4;
    /// The fill of each sheet is estimated again at most so often, on average.
    pub const MOST_ESTIMATES: usize = 8;
}
