//! The different sheets that the runs meet. Two sheets count as one if they hold the same parts.

use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use fnv::FnvHashMap;
use smallvec::SmallVec;

use crate::engine::grid::{Bin, Item, X, Y};
use crate::engine::rectangles::solution::Solution;

pub(super) struct Pattern {
    pub bin: Bin,
    /// Each part type on it, with how many there are.
    pub counts: SmallVec<[(u32, i32); 6]>,
    /// The hash of those.
    key: u64,
}

impl Pattern {
    fn new(key: u64, mut bin: Bin) -> Self {
        bin.items.sort_by_key(|item| item.part_type);
        let same_types = bin.items.chunk_by(|a, b| a.part_type == b.part_type);
        Self { counts: same_types.map(|same| (same[0].part_type as u32, same.len() as i32)).collect(), bin, key }
    }

    pub fn price(&self, prices: &[f32]) -> f32 {
        self.counts.iter().map(|&(part_type, count)| prices[part_type as usize] * count as f32).sum()
    }
}

/// By the hash of their parts, each with the hash of their places.
type Sheets = FnvHashMap<u64, (u64, Bin)>;

/// Its clones share their sheets. What it holds does not depend on which thread comes first, so layouts repeat by seed.
#[derive(Clone)]
pub(crate) struct Pool {
    sheet_type: usize,
    sheets: Arc<Mutex<Sheets>>,
}

impl Pool {
    pub(super) fn new(sheet_type: usize) -> Self {
        Self { sheet_type, sheets: Arc::default() }
    }

    fn sheets(&self) -> MutexGuard<'_, Sheets> {
        self.sheets.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether its sheets can take the place of all those in `solution`.
    pub fn suits(&self, solution: &Solution) -> bool {
        solution.bins.iter().all(|bin| bin.sheet.sheet_type == self.sheet_type)
    }

    pub fn note(&self, solution: &Solution) {
        let add = |(parts, places): (u64, u64), Item { part_type, rect }| {
            let part = hash(part_type as u64);
            let place = [rect.lo[X], rect.lo[Y], rect.hi[X]].iter().fold(part, |mixed, &at| hash(mixed ^ at as u64));
            (parts.wrapping_add(part), places.wrapping_add(place))
        };
        let mut sheets = self.sheets();
        for bin in solution.bins.iter().filter(|bin| bin.sheet.sheet_type == self.sheet_type) {
            let (parts, places) = bin.items().fold((0, bin.sheet.pose as u64), add);
            match sheets.entry(parts) {
                Entry::Occupied(known) if known.get().0 <= places => {}
                entry => _ = entry.insert_entry((places, bin.to_bin())),
            }
        }
    }

    /// Empties the pool, and adds those of its sheets that are not yet among `patterns`.
    pub(super) fn drain_into(&self, patterns: &mut Vec<Pattern>) {
        let mut sheets = self.sheets();
        patterns.iter().for_each(|pattern| _ = sheets.remove(&pattern.key));
        let known = patterns.len();
        patterns.extend(sheets.drain().map(|(key, (_, bin))| Pattern::new(key, bin)));
        patterns[known..].sort_unstable_by_key(|pattern| pattern.key);
    }
}

fn hash(value: u64) -> u64 {
    let mixed = value.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93).rotate_left(30)
}
