//! Which niche of a skyline is filled next, and at which of its ends.

use super::frame::Frame;
use super::useful_area::UsefulArea;
use crate::engine::grid::{Rect, X, Y};
use crate::engine::rectangles::skyline::{Skyline, room_above};
use crate::engine::tuning::beam::MOST_PROBES;

/// Where a part goes: the x of its left side, of its middle, or of its right side.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Left(i32),
    Middle(i32),
    Right(i32),
}

impl Anchor {
    #[inline(always)]
    pub fn left_side(self, width: i32) -> i32 {
        match self {
            Self::Left(x) => x,
            Self::Middle(x) => x - width / 2,
            Self::Right(x) => x - width,
        }
    }
}

/// A segment that is lower than both its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Niche {
    pub segment: usize,
    pub anchors: [Option<Anchor>; 3],
}

pub(super) struct NicheFinder<'a> {
    pub frame: Frame<'a>,
    pub useful_area: UsefulArea,
    /// A niche counts as higher by this share of its width.
    pub width_delay: f32,
}

impl NicheFinder<'_> {
    /// The lowest niche, and the area that was given up. That is the niches in which no square of this side fits.
    pub fn lowest(&self, skyline: &mut Skyline, side: i32) -> Option<(Niche, f32)> {
        let mut lost = 0.0;
        'skyline: loop {
            let (mut best, mut least) = (None, f32::INFINITY);
            for segment in 1..skyline.0.len().saturating_sub(1) {
                let room = room_above(&skyline.0, segment);
                if room.length(Y) <= 0 {
                    continue;
                }
                let Some((floor, anchors)) = self.anchors(skyline, segment, &room, side) else {
                    lost += self.useful_area.of(&skyline.give_up(segment));
                    continue 'skyline;
                };
                let height = floor as f32 + self.width_delay * room.length(X) as f32;
                if height < least {
                    (best, least) = (Some(Niche { segment, anchors }), height);
                }
            }
            return best.map(|niche| (niche, lost));
        }
    }

    /// The end of a niche at which a square rests lowest, or else the one with the higher wall. Also returns that height.
    #[inline(always)]
    fn anchors(&self, skyline: &Skyline, segment: usize, room: &Rect, side: i32) -> Option<(i32, [Option<Anchor>; 3])> {
        if room.length(X) < side || self.frame.size()[Y] - room.lo[Y] < side {
            return None;
        }
        let [left, right] = [room.lo[X], room.hi[X] - side].map(|x| self.floor(x, room, side).unwrap_or(i32::MAX));
        let floor = left.min(right);

        // On a curved sheet the lowest place can lie between the ends.
        let is_bare = skyline.0.len() == 3;
        let may_sag = floor == i32::MAX || is_bare && floor - room.lo[Y] > 2 * side;
        if may_sag && room.length(X) > side && self.useful_area.of(room) > (side as f32).powi(2) {
            return self.anchors_between_ends(*room, side);
        }

        let has_higher_left_wall = skyline.0[segment - 1].height >= skyline.0[segment + 1].height;
        let goes_left = if left == right { has_higher_left_wall } else { left < right };
        let anchor = if goes_left { Anchor::Left(room.lo[X]) } else { Anchor::Right(room.hi[X]) };
        (floor < i32::MAX).then_some((floor, [Some(anchor), None, None]))
    }

    fn anchors_between_ends(&self, mut room: Rect, side: i32) -> Option<(i32, [Option<Anchor>; 3])> {
        let probes = i64::from((room.length(X) / (side / 2 + 1)).clamp(2, MOST_PROBES));
        let mut lowest = None;
        for probe in 0..=probes {
            let x = room.lo[X] + (i64::from(room.length(X) - side) * probe / probes) as i32;
            if let Some(floor) = self.floor(x, &room, side).filter(|&floor| floor < room.hi[Y]) {
                (lowest, room.hi[Y]) = (Some(Rect::at([x, floor], [side; 2])), floor);
            }
        }

        let square = lowest?;
        let left = self.frame.slide_limit(&square, false, room.lo[X]);
        let right = self.frame.slide_limit(&square, true, room.hi[X]);
        Some((square.lo[Y], [Anchor::Left(left), Anchor::Right(right), Anchor::Middle(left.midpoint(right))].map(Some)))
    }

    /// The lowest height within `room` at which a square fits whose left side is at `x`.
    #[inline(always)]
    fn floor(&self, x: i32, room: &Rect, side: i32) -> Option<i32> {
        let square = Rect::at([x, room.lo[Y]], [side; 2]);
        if self.frame.surely_contains(&square) {
            return Some(room.lo[Y]);
        }
        let window = square.spanning(Y, room.lo[Y], (room.hi[Y] + side - 1).min(self.frame.size()[Y]));
        self.frame.upright_spans(&window, side).first().map(|span| span.0)
    }
}
