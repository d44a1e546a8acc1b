//! A new layout from sheets that the search has met before, chosen as a set cover.
//!
//! With few parts on each sheet, the runs meet thousands of good sheets, but seldom the ones that complete each other.
//! The `pool` collects them, `prices` finds those that can be of use, and `selection` chooses among these.

mod pool;
mod prices;
mod selection;

use pool::Pattern;
pub(super) use pool::Pool;

use super::solution::{OpenBin, Solution};
use crate::engine::grid::{Item, Packing, Problem, UnplacedParts, Y};
use crate::engine::random::Random;
use crate::engine::schedule::TimeSlice;
use crate::engine::tuning::cover as tuning;

/// What a search knows about its sheets.
pub(super) struct KnownSheets {
    /// The sheets that were met since the last review.
    pool: Pool,
    /// Those that the last review kept, the most useful first.
    patterns: Vec<Pattern>,
    /// For each part type.
    prices: Vec<f32>,
}

impl KnownSheets {
    /// `None` unless the layout has many equal sheets with few parts on each.
    pub fn for_layouts_like(packing: &Packing, problem: &Problem) -> Option<Self> {
        let (sheets, sheet_type) = (packing.bins.len(), packing.bins.first()?.sheet.sheet_type);
        let is_suited = sheets >= tuning::LEAST_SHEETS
            && packing.placed <= tuning::MOST_PARTS.min(tuning::MOST_PARTS_PER_SHEET * sheets)
            && packing.bins.iter().all(|bin| bin.sheet.sheet_type == sheet_type);
        let prices = problem.part_types.iter().map(|part| (part.area / packing.part_area * sheets as f64) as f32);
        is_suited.then(|| Self { pool: Pool::new(sheet_type), patterns: Vec::new(), prices: prices.collect() })
    }

    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// Takes in the pool, prices the parts anew, and forgets the least useful sheets.
    pub fn review(&mut self, problem: &Problem, slice: &mut TimeSlice) {
        self.pool.drain_into(&mut self.patterns);
        prices::adjust(&mut self.prices, problem, &self.patterns, slice);
        self.patterns.sort_by_cached_key(|pattern| !pattern.price(&self.prices).to_bits());
        self.patterns.truncate(tuning::KEPT_PER_PART_TYPE * self.prices.len());
    }

    /// The same number of sheets as in `latest`, and the same ceiling. A part that two sheets hold stays on the first.
    pub fn recombine<'a>(&self, latest: &Solution<'a>, slice: &mut TimeSlice, random: &mut Random) -> Solution<'a> {
        let problem = latest.problem;
        let last = latest.bins.last().filter(|last| last.has_ceiling());
        let whole = &latest.bins[..latest.bins.len() - usize::from(last.is_some())];

        // The last sheet keeps its parts, unless they are so few that the others might take them.
        let mut wanted = UnplacedParts::all(&problem.part_types);
        if let Some(last) = last.filter(|last| last.count() > tuning::MOST_PARTS_TO_ABSORB) {
            last.items().for_each(|item| wanted.take(item.part_type));
        }
        let offered = &self.patterns[..self.patterns.len().min(tuning::OFFERED_PER_PART_TYPE * self.prices.len())];
        let chosen = selection::choose(problem, &wanted, offered, whole.len(), slice, random);

        let mut solution = Solution::new(problem);
        for (index, bin) in whole.iter().enumerate() {
            let chosen = chosen.get(index).map(|&chosen| &offered[chosen].bin);
            solution.bins.push(OpenBin::new(problem, chosen.map_or(bin.sheet, |chosen| chosen.sheet)));
            place_unplaced(&mut solution, chosen.into_iter().flat_map(|chosen| chosen.items.iter().copied()));
        }
        if let Some(last) = last {
            solution.bins.push(OpenBin::new(problem, last.sheet));
            solution.set_ceiling(last.limit.hi[Y]);
            place_unplaced(&mut solution, last.items());
        }
        solution.commit();
        solution
    }
}

/// Puts those of the items on the last sheet whose parts have no place yet.
fn place_unplaced(solution: &mut Solution, items: impl Iterator<Item = Item>) {
    for item in items {
        if solution.unplaced.count(item.part_type) > 0 {
            solution.place(solution.bins.len() - 1, item);
        }
    }
}
