//! A layout under search: its bins, its unplaced parts, and a journal from which changes are undone.

use super::open_bin::OpenBin;
use crate::engine::grid::{Item, Packing, PosedSheet, Problem, Rect, UnplacedParts, Y, is_spot_checked};

#[derive(Clone, Copy)]
enum Change {
    Placed { bin: usize, slot: usize },
    Removed { bin: usize, item: Item },
    Moved { bin: usize, slot: usize, from: Rect },
}

#[derive(Clone)]
pub(crate) struct Solution<'a> {
    pub problem: &'a Problem,
    /// Only the last bin has a ceiling.
    pub bins: Vec<OpenBin<'a>>,
    pub unplaced: UnplacedParts,
    journal: Vec<Change>,
}

impl<'a> Solution<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self::with_unplaced(problem, UnplacedParts::all(&problem.part_types))
    }

    pub fn with_unplaced(problem: &'a Problem, unplaced: UnplacedParts) -> Self {
        Self { problem, bins: Vec::new(), unplaced, journal: Vec::new() }
    }

    pub fn of(problem: &'a Problem, packing: &Packing) -> Self {
        let mut solution = Self::new(problem);
        packing.bins.iter().for_each(|bin| solution.add_bin(bin.sheet, bin.items.clone()));
        solution
    }

    /// The items must be among the unplaced parts. If there are none, no bin is added.
    pub fn add_bin(&mut self, sheet: PosedSheet, items: Vec<Item>) {
        if !items.is_empty() {
            items.iter().for_each(|item| self.unplaced.take(item.part_type));
            let mut bin = OpenBin::new(self.problem, sheet);
            bin.replace_items(items);
            self.bins.push(bin);
        }
    }

    pub fn packing(&self) -> Packing {
        Packing::new(self.problem, self.bins.iter().map(OpenBin::to_bin).collect())
    }

    pub fn placed(&self) -> usize {
        self.bins.iter().map(OpenBin::count).sum()
    }

    /// The area that parts may cover in all bins, if there were no ceiling.
    pub fn usable_area(&self) -> f64 {
        self.bins.iter().map(|bin| bin.pose.region.usable_area).sum()
    }

    pub fn unplaced_area(&self) -> f64 {
        self.unplaced.sum(|part_type| self.problem.part_types[part_type].area)
    }

    pub fn place(&mut self, bin: usize, item: Item) {
        debug_assert!(self.bins[bin].limit.holds(&item.rect));
        let slot = self.bins[bin].insert(item);
        self.unplaced.take(item.part_type);
        self.journal.push(Change::Placed { bin, slot });
    }

    pub fn remove(&mut self, bin: usize, slot: usize) -> Item {
        let item = self.bins[bin].remove(slot);
        self.unplaced.add(item.part_type);
        self.journal.push(Change::Removed { bin, item });
        item
    }

    pub fn move_to(&mut self, bin: usize, slot: usize, to: Rect) {
        let rects = &mut self.bins[bin].rects;
        self.journal.push(Change::Moved { bin, slot, from: rects.get(slot) });
        rects.set(slot, to);
        debug_assert!(!is_spot_checked(&to) || self.bins[bin].is_legal(slot));
    }

    /// Keeps all changes so far.
    pub fn commit(&mut self) {
        self.journal.clear();
    }

    /// Takes back all changes since the last commit.
    pub fn undo(&mut self) {
        while let Some(change) = self.journal.pop() {
            match change {
                Change::Placed { bin, slot } => self.unplaced.add(self.bins[bin].remove(slot).part_type),
                Change::Removed { bin, item } => {
                    self.bins[bin].insert(item);
                    self.unplaced.take(item.part_type);
                }
                Change::Moved { bin, slot, from } => self.bins[bin].rects.set(slot, from),
            }
        }
    }

    /// Gives the last bin a ceiling. The parts that reach above it become unplaced.
    pub fn set_ceiling(&mut self, ceiling: i32) {
        let Some(last) = self.bins.last_mut() else { return };
        last.set_band(last.limit.lo[Y], ceiling);
        for slot in last.slots().filter(|&slot| last.rects.get(slot).hi[Y] > ceiling).collect::<Vec<_>>() {
            self.unplaced.add(last.remove(slot).part_type);
        }
    }

    /// The highest ceiling on the last bin with which the layout uses at most `material`.
    pub fn ceiling_for(&self, material: f64) -> Option<i32> {
        let (last, others) = self.bins.split_last()?;
        let region = &last.pose.region;
        let ceiling = region.top_for(material - others.iter().map(|bin| bin.pose.region.area).sum::<f64>());
        // On a plain sheet, parts that stand on each other can only reach multiples of this.
        let divisor = if region.is_plain { self.problem.common_divisor() } else { 1 };
        Some(ceiling - (ceiling - region.bounds.lo[Y]) % divisor)
    }

    /// Sets that ceiling. If no part fits under it, the aim is to do without the last sheet.
    pub fn limit_material(&mut self, material: f64) {
        let Some(ceiling) = self.ceiling_for(material) else { return };
        self.set_ceiling(ceiling);
        let part_types = &self.problem.part_types;
        self.bins.pop_if(|last| part_types.iter().all(|part_type| last.limit.length(Y) < part_type.short_side()));
    }

    /// The slow truth: all that is kept up to date step by step is as it would be if it were counted again.
    pub fn is_consistent(&self) -> bool {
        self.journal.is_empty() && self.unplaced.is_consistent() && self.bins.iter().all(OpenBin::is_consistent)
    }
}
