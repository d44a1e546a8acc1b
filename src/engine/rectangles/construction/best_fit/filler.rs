//! A best-fit skyline on a plain sheet: each niche chooses its part.

use super::candidates::{Candidates, Niche};
use crate::engine::grid::{Rect, X, Y, is_spot_checked};
use crate::engine::rectangles::skyline::{Segment, Skyline};

#[derive(Default)]
pub(super) struct Filler {
    skyline: Skyline,
    /// Whether the narrowest niche is filled first, since the fewest parts fit it. Otherwise the lowest is.
    pub narrowest_first: bool,
}

impl Filler {
    /// Fills `limit`, and lists in `placed` each candidate that is taken, with its place.
    pub fn fill(&mut self, limit: &Rect, candidates: &mut Candidates, placed: &mut Vec<(usize, Rect)>) {
        self.skyline.reset(limit);
        placed.clear();
        candidates.reset();

        while !candidates.are_all_placed() && self.skyline.0.len() > 2 {
            let index = self.next_niche();
            let [before, own, after] = self.around(index);
            let walls = [before.height - own.height, after.height - own.height];
            let niche = Niche { room: [after.left - own.left, limit.hi[Y] - own.height], walls };
            let Some(candidate) = candidates.best_for(&niche) else {
                // Nothing fits, so the niche is waste up to its lower neighbour.
                self.skyline.give_up(index);
                continue;
            };

            // The part stands at the wall that its top is flush with, and else at the higher wall.
            let size = candidates.size(candidate);
            let is_level = walls.map(|wall| (wall - size[Y]).abs() <= candidates.flush);
            let at_left = if is_level[0] == is_level[1] { walls[0] >= walls[1] } else { is_level[0] };
            let rect = Rect::at([if at_left { own.left } else { after.left - size[X] }, own.height], size);
            debug_assert!(
                !is_spot_checked(&rect) || limit.holds(&rect) && placed.iter().all(|(_, other)| !other.overlaps(&rect))
            );

            self.skyline.cover(index, rect.lo[X], rect.hi[X], rect.hi[Y]);
            candidates.take(candidate);
            placed.push((candidate, rect));
        }
    }

    fn around(&self, index: usize) -> [Segment; 3] {
        [self.skyline.0[index - 1], self.skyline.0[index], self.skyline.0[index + 1]]
    }

    fn next_niche(&self) -> usize {
        let height_or_width = |&index: &usize| match self.around(index) {
            [_, own, _] if !self.narrowest_first => own.height,
            [before, own, after] if own.height < before.height.min(after.height) => after.left - own.left,
            _ => i32::MAX,
        };
        (1..self.skyline.0.len() - 1).min_by_key(height_or_width).unwrap_or(1)
    }
}
