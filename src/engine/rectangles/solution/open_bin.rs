//! One sheet while it is being packed.

use crate::engine::grid::{
    Axis, BLOCK, Bin, Item, MOST_WITHOUT_BLOCKS, Pose, PosedSheet, Problem, Rect, RectIndex, X, Y,
};
use crate::engine::tuning::compaction::MOST_PASSES;

/// Each part on it has a slot, which stays the same while other parts come and go.
#[derive(Clone)]
pub(crate) struct OpenBin<'a> {
    pub sheet: PosedSheet,
    pub pose: &'a Pose,
    /// Parts are placed and moved only within this. A part that reaches beyond it is fixed. Its top is the ceiling.
    pub limit: Rect,
    /// The area that the parts are spread over.
    area: f64,
    pub rects: RectIndex,
    /// For each slot.
    part_types: Vec<u32>,
    /// The slots whose part was removed.
    vacant: Vec<u32>,
}

impl<'a> OpenBin<'a> {
    pub fn new(problem: &'a Problem, sheet: PosedSheet) -> Self {
        let pose = problem.pose(sheet);
        Self {
            sheet,
            pose,
            limit: pose.region.bounds,
            area: pose.region.usable_area,
            rects: RectIndex::default(),
            part_types: Vec::new(),
            vacant: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.rects.len() - self.vacant.len()
    }

    /// Limits the search to the heights from `floor` to `ceiling`.
    pub fn set_band(&mut self, floor: i32, ceiling: i32) {
        (self.limit.lo[Y], self.limit.hi[Y]) = (floor, ceiling);
        let region = &self.pose.region;
        self.area = region.material_below(ceiling) - region.material_below(floor);
    }

    pub fn has_ceiling(&self) -> bool {
        self.limit.hi[Y] < self.pose.region.bounds.hi[Y]
    }

    /// About how much area is left for further footprints.
    pub fn free_area(&self) -> f64 {
        (self.area - self.items().map(|item| item.rect.area()).sum::<f64>()).max(0.0)
    }

    /// The mean distance between neighbouring parts: the root of the area for each part.
    pub fn spacing(&self) -> f64 {
        (self.area / self.count().max(1) as f64).sqrt()
    }

    pub fn get(&self, slot: usize) -> Item {
        Item { part_type: self.part_types[slot] as usize, rect: self.rects.get(slot) }
    }

    pub fn slots(&self) -> impl Iterator<Item = usize> {
        (0..self.rects.len()).filter(|&slot| self.rects.get(slot) != Rect::NONE)
    }

    pub fn items(&self) -> impl Iterator<Item = Item> {
        self.slots().map(|slot| self.get(slot))
    }

    pub fn top(&self) -> i32 {
        self.items().map(|item| item.rect.hi[Y]).max().unwrap_or(0)
    }

    pub fn to_bin(&self) -> Bin {
        Bin { sheet: self.sheet, items: self.items().collect() }
    }

    /// Takes the slot that was vacated last. So undoing changes in reverse order restores the slots,
    /// and a part that replaces a neighbour stays in its block of the index.
    pub fn insert(&mut self, item: Item) -> usize {
        debug_assert!(!self.rects.any_overlaps(&item.rect));
        debug_assert!(self.is_inside(&item.rect));

        let Some(slot) = self.vacant.pop().map(|slot| slot as usize) else {
            self.part_types.push(item.part_type as u32);
            return self.rects.push(item.rect);
        };
        self.part_types[slot] = item.part_type as u32;
        self.rects.set(slot, item.rect);
        slot
    }

    pub fn remove(&mut self, slot: usize) -> Item {
        let item = self.get(slot);
        self.rects.set(slot, Rect::NONE);
        self.vacant.push(slot as u32);
        item
    }

    /// Where a footprint comes to rest when it slides until it touches something.
    #[inline(always)]
    pub fn slid(&self, rect: &Rect, axis: Axis, forward: bool, farthest: i32) -> Rect {
        let (front, way) = if forward { (rect.hi[axis], farthest) } else { (rect.lo[axis], -farthest) };
        let end = (front + way).max(self.limit.lo[axis]).min(self.limit.hi[axis]);
        let stop = self.rects.first_side(&rect.spanning(axis, front.min(end), front.max(end)), axis, forward);
        if stop == front {
            return *rect;
        }
        let stop = self.pose.region.slide_limit(rect, axis, forward, stop);
        rect.moved_to(axis, rect.lo[axis] + stop - front)
    }

    /// Slides every part down and to the left, as far as it goes.
    pub fn compact(&mut self) {
        let mut slots: Vec<_> = self.slots().collect();
        for _ in 0..MOST_PASSES {
            let mut has_moved = false;
            for axis in [Y, X] {
                slots.sort_by_key(|&slot| self.rects.get(slot).lo[axis]);
                for &slot in &slots {
                    let rect = self.rects.get(slot);
                    let slid = self.slid(&rect, axis, false, self.limit.length(axis));
                    has_moved |= slid != rect;
                    self.rects.set(slot, slid);
                }
            }
            if !has_moved {
                break;
            }
        }
    }

    /// Gives neighbours slots in one block again, which keeps the index quick.
    pub fn reindex(&mut self) {
        if self.rects.len() > MOST_WITHOUT_BLOCKS {
            self.replace_items(self.items().collect());
        }
    }

    /// Sorts the items into rows, and each row from left to right, so that a block of slots covers about a square.
    pub fn replace_items(&mut self, mut items: Vec<Item>) {
        let columns = items.len().div_ceil(BLOCK).isqrt().max(1);
        items.sort_unstable_by_key(|item| item.rect.lo[Y]);
        items.chunks_mut(columns * BLOCK).for_each(|row| row.sort_unstable_by_key(|item| item.rect.lo[X]));

        self.rects.clear();
        self.part_types.clear();
        self.vacant.clear();
        items.into_iter().for_each(|item| _ = self.insert(item));
    }
}

/// The slow truth, for debug assertions and tests.
impl OpenBin<'_> {
    /// Queries along the two axes can differ by a step where a corner touches a slope, so one step is forgiven.
    fn is_inside(&self, rect: &Rect) -> bool {
        !rect.takes([self.pose.region.least_side() + 2; 2]) || self.pose.region.contains(&rect.grown(-1))
    }

    /// Whether the part in `slot` lies inside the sheet and overlaps no other.
    pub fn is_legal(&self, slot: usize) -> bool {
        let rect = self.rects.get(slot);
        let mut is_clear = true;
        self.rects.for_each_overlapping(&rect, |other| is_clear &= other == slot);
        is_clear && self.is_inside(&rect)
    }

    /// Whether every part is legal, and the vacant slots are exactly the empty ones.
    pub fn is_consistent(&self) -> bool {
        self.slots().count() == self.count()
            && self.vacant.iter().all(|&slot| self.rects.get(slot as usize) == Rect::NONE)
            && self.slots().all(|slot| self.is_legal(slot))
    }
}
