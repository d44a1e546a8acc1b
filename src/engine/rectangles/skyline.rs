//! The upper outline of the parts that are placed. All room below it is given up.

use crate::engine::grid::{Rect, X, Y};

/// It ends where the next one begins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Segment {
    pub left: i32,
    pub height: i32,
}

/// The first and the last segment are walls that reach the ceiling. No two neighbours are equally high.
#[derive(Default)]
pub(super) struct Skyline(pub Vec<Segment>);

impl Skyline {
    /// Makes it the bottom of `limit`.
    pub fn reset(&mut self, limit: &Rect) {
        let ([left, floor], [right, ceiling]) = (limit.lo, limit.hi);
        self.copy_from(
            &[(left, ceiling), (left, floor), (right, ceiling)].map(|(left, height)| Segment { left, height }),
        );
    }

    pub fn copy_from(&mut self, segments: &[Segment]) {
        self.0.clear();
        self.0.extend_from_slice(segments);
    }

    /// Lifts the stretch of a segment from `left` to `right` to the height `top`.
    #[inline]
    pub fn cover(&mut self, mut index: usize, left: i32, right: i32, top: i32) {
        if right < self.0[index + 1].left {
            self.0.insert(index + 1, Segment { left: right, ..self.0[index] });
        }
        if left > self.0[index].left {
            index += 1;
            self.0.insert(index, Segment { left, height: top });
        }
        self.0[index].height = top;
        for index in [index + 1, index] {
            if self.0[index].height == self.0[index - 1].height {
                self.0.remove(index);
            }
        }
    }

    /// Lifts a segment to the lower of its neighbours, and returns the room that is given up.
    pub fn give_up(&mut self, index: usize) -> Rect {
        let room = room_above(&self.0, index);
        self.cover(index, room.lo[X], room.hi[X], room.hi[Y]);
        room
    }

    pub fn fingerprint(&self) -> u64 {
        const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, &Segment { left, height }| {
            (hash ^ ((left as u64) << 32 | height as u64)).wrapping_mul(MULTIPLIER).rotate_left(29)
        };
        self.0.iter().fold(0, mix)
    }
}

/// From a segment up to the lower of its neighbours. Its height is positive only if the segment is a niche.
#[inline(always)]
pub(super) fn room_above(segments: &[Segment], index: usize) -> Rect {
    let (before, own, after) = (segments[index - 1], segments[index], segments[index + 1]);
    Rect { lo: [own.left, own.height], hi: [after.left, before.height.min(after.height)] }
}
