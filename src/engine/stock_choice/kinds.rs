//! The kinds of sheets that a job has, and a search on some of them.

use crate::engine::nester::Nester;
use crate::engine::subjob::{Offer, SubJob};
use crate::engine::tolerance::BOUND_SLACK;
use crate::geometry::Point;
use crate::model::{Job, Layout, Part, Rules, SheetSource, Side, Supply, Turns, UsedSheet};

/// Equal sheets.
#[derive(Debug, Clone, Copy)]
pub(super) struct SheetKind {
    pub source: SheetSource,
    pub supply: Supply,
    /// `usize::MAX` is as many as needed.
    pub count: usize,
    /// Of its bounds, less the margins.
    pub room: Point,
    pub area: f64,
    /// The share of its bounds that it covers.
    pub cover: f64,
    pub cost: f64,
}

impl SheetKind {
    /// Those that are not used up by these sheets, in the order of the job.
    pub fn left<'a>(all: &[Self], used: impl IntoIterator<Item = &'a UsedSheet>) -> Vec<Self> {
        let mut left = all.to_vec();
        for used in used {
            if let Ok(index) = left.binary_search_by_key(&used.source, |kind| kind.source) {
                left[index].count -= usize::from(left[index].count < usize::MAX);
            }
        }
        left.retain(|kind| kind.count > 0);
        left
    }

    pub fn all(job: &Job) -> Vec<Self> {
        let kind = |source| {
            let (sheet, cost) = (job.sheet(source), job.stock_of(source).map_or(0.0, |stock| stock.cost()));
            let (size, area) = (sheet.outline.bounds().size(), sheet.area());
            let (room, cover) = (size - 2.0 * job.rules.least_margin(), area / size.element_product());
            Self { source, supply: job.supply_of(source), count: job.count_of(source), room, area, cover, cost }
        };
        job.sources().map(kind).collect()
    }

    pub fn is_owned(&self) -> bool {
        self.supply.is_owned()
    }

    pub fn cost_of_area(&self) -> f64 {
        self.cost / self.area
    }

    /// A quick test. If it says no, no engine finds a place for the part.
    pub fn may_take(&self, part: &Part, rules: &Rules) -> bool {
        let room = self.room * (1.0 + BOUND_SLACK);
        let stays_upright = matches!(part.turns(rules), Turns::Step(step) if step % 90.0 == 0.0);
        if stays_upright && rules.align == Some(0.0) {
            let fits = |size: Point| size.cmple(room).all();
            fits(part.size) || part.may_turn_by_a_quarter(rules) && fits(Point::new(part.size.y, part.size.x))
        } else {
            part.size.max_element() <= room.length()
        }
    }

    pub fn offer(&self) -> Offer {
        Offer { source: self.source, count: self.count, is_first: self.is_owned() }
    }
}

/// Nests so many of each part on these sheets. `shown` makes a layout to show of what the search has so far.
pub(super) fn nest_on(
    job: &Job,
    counts: &[usize],
    offers: &[Offer],
    nester: &Nester,
    shown: impl Fn(Layout) -> Layout + Sync,
) -> Layout {
    let mut subjob = SubJob::new(job, counts, offers.iter().copied());
    if subjob.job.stock.iter().any(|stock| stock.supply == Supply::Roll) {
        subjob.job.rules.from = Some(Side::Left);
    }
    subjob.lift(nester.converting(|layout| shown(subjob.lift(layout)), |nester| nester.nest(&subjob.job)))
}
