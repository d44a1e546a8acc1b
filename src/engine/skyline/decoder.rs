//! The lowest-line decoder of Ling, Lu and Hu (2011), for one sheet.
//!
//! The paper's sheet is convex. Ours may be concave or have holes, so we test each place against the true boundary, and
//! start a new skyline above one that takes no more parts. No test against other parts is needed, since every placed
//! part lies under the skyline.

use super::queue::Queue;
use crate::engine::grid::{Item, Rect, Region, Size, Spans, X, Y};
use crate::engine::tuning::budget::BATCH;

#[derive(Debug, Clone, Copy)]
struct Segment {
    left: i32,
    right: i32,
    height: i32,
}

/// The room between an end of the skyline and a slanted boundary. The paper calls it an end segment of width zero.
#[derive(Debug, Clone, Copy)]
struct Pocket {
    is_left: bool,
    /// It reaches from the skyline's end straight down to the boundary, and straight across to the boundary.
    room: Rect,
}

struct Decoder<'a> {
    region: &'a Region,
    queue: &'a mut Queue,
    skyline: Vec<Segment>,
    items: Vec<Item>,
}

/// Takes parts from the queue until the sheet has room for no more, or until `goes_on` is false.
pub(super) fn fill(region: &Region, queue: &mut Queue, use_pockets: bool, goes_on: impl Fn() -> bool) -> Vec<Item> {
    let mut decoder = Decoder { region, queue, skyline: Vec::new(), items: Vec::new() };
    let mut floor = region.bounds.lo[Y];
    while goes_on() && decoder.start_above(floor) {
        while (0..BATCH).all(|_| !decoder.queue.is_empty() && decoder.step(use_pockets)) && goes_on() {}
        floor = decoder.skyline[0].height + 1;
    }
    decoder.items
}

impl Decoder<'_> {
    /// Begins at the lowest chord that takes the first part. On a level bottom edge, that is the edge.
    fn start_above(&mut self, floor: i32) -> bool {
        let above = self.region.bounds.spanning(Y, floor, self.region.bounds.hi[Y]);
        let Some(first) = self.queue.find_first(above.length(Y), |size| self.region.lowest_fit(&above, size)) else {
            return false;
        };
        let chords = self.chords(first.lo[Y]);
        let left = chords.iter().map(|chord| chord.0).fold(first.lo[X], i32::min);
        let right = chords.iter().map(|chord| chord.1).fold(first.hi[X], i32::max);
        self.skyline = vec![Segment { left, right, height: first.lo[Y] }];
        true
    }

    /// Where the level line at `height` lies inside the sheet.
    fn chords(&self, height: i32) -> Spans {
        let mut chords = Spans::new();
        self.region.spans(
            &self.region.bounds.spanning(Y, height, height + self.region.least_side()),
            X,
            1,
            &mut chords,
        );
        chords
    }

    /// Places a part on the lowest segment or pocket, or else closes that. False when one level line is left that takes no part.
    fn step(&mut self, use_pockets: bool) -> bool {
        let lowest = (0..self.skyline.len()).min_by_key(|&index| self.skyline[index].height).unwrap_or(0);
        let pocket =
            [true, false].into_iter().filter_map(|is_left| self.pocket(is_left)).min_by_key(|pocket| pocket.room.lo[Y]);
        // On a tie the leftmost goes first.
        match pocket.filter(|pocket| pocket.room.lo[Y] - i32::from(pocket.is_left) < self.skyline[lowest].height) {
            Some(pocket) if use_pockets && self.place_in(pocket) => {}
            Some(pocket) => self.widen_over(pocket),
            None if self.place_on(lowest) => {}
            None if self.skyline.len() == 1 => return false,
            None => self.raise(lowest),
        }
        self.merge_level_neighbours();
        true
    }

    fn pocket(&self, is_left: bool) -> Option<Pocket> {
        let end = if is_left { self.skyline.first() } else { self.skyline.last() }?;
        let (wall, least_side) = (if is_left { end.left } else { end.right }, self.region.least_side());
        let beside = Rect::at([if is_left { wall - least_side } else { wall }, end.height], [least_side; 2]);
        let chord =
            self.chords(end.height).into_iter().find(|chord| chord.0 <= beside.lo[X] && beside.hi[X] <= chord.1)?;
        let floor = self.region.slide_limit(&beside, Y, false, self.region.bounds.lo[Y]);
        let (left, right) = if is_left { (chord.0, wall) } else { (wall, chord.1) };
        Some(Pocket { is_left, room: Rect { lo: [left, floor], hi: [right, end.height] } })
    }

    /// Places a part against the skyline's end, at the lowest height where the pocket is wide enough.
    fn place_in(&mut self, Pocket { is_left, room }: Pocket) -> bool {
        let place = |size: Size| {
            let left = if is_left { room.hi[X] - size[X] } else { room.lo[X] };
            let shaft = Rect { lo: [left, room.lo[Y]], hi: [left + size[X], room.hi[Y] + size[Y]] };
            self.region.lowest_fit(&shaft, size)
        };
        let Some(item) = self.queue.take([room.length(X), self.region.bounds.hi[Y] - room.lo[Y]], place) else {
            return false;
        };
        self.skyline.insert(if is_left { 0 } else { self.skyline.len() }, top_of(&item.rect));
        self.items.push(item);
        true
    }

    fn widen_over(&mut self, Pocket { is_left, room }: Pocket) {
        let last = self.skyline.len() - 1;
        if is_left { self.skyline[0].left = room.lo[X] } else { self.skyline[last].right = room.hi[X] }
    }

    /// Places a part at the segment's left end, or slides it right from there until it is inside the sheet.
    fn place_on(&mut self, index: usize) -> bool {
        let segment = self.skyline[index];
        let mut spans = Spans::new();
        let place = |size: Size| {
            let band = Rect { lo: [segment.left, segment.height], hi: [segment.right, segment.height + size[Y]] };
            self.region.spans(&band, X, size[X], &mut spans);
            spans.first().map(|&(left, _)| Rect::at([left, segment.height], size))
        };
        let room = [segment.right - segment.left, self.region.bounds.hi[Y] - segment.height];
        let Some(item) = self.queue.take(room, place) else { return false };
        let top = top_of(&item.rect);
        let pieces = [Segment { right: top.left, ..segment }, top, Segment { left: top.right, ..segment }];
        self.skyline.splice(index..=index, pieces.into_iter().filter(|piece| piece.left < piece.right));
        self.items.push(item);
        true
    }

    /// Lifts a segment that takes no part to the height of its lower neighbour.
    fn raise(&mut self, index: usize) {
        let neighbours =
            [index.checked_sub(1), Some(index + 1)].into_iter().flatten().filter_map(|other| self.skyline.get(other));
        if let Some(height) = neighbours.map(|neighbour| neighbour.height).min() {
            self.skyline[index].height = height;
        }
    }

    fn merge_level_neighbours(&mut self) {
        self.skyline.dedup_by(|next, kept| {
            let is_level = next.height == kept.height;
            if is_level {
                kept.right = next.right;
            }
            is_level
        });
    }
}

fn top_of(rect: &Rect) -> Segment {
    Segment { left: rect.lo[X], right: rect.hi[X], height: rect.hi[Y] }
}
