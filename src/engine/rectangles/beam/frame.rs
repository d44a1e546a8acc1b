//! A sheet as the skyline sees it: the lower left corner is the origin, and parts are stacked upwards.

use rand::RngExt;

use crate::engine::grid::{Axis, Rect, Region, Size, Spans, X, Y};
use crate::engine::random::Random;

/// The way in which a skyline grows across the sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Direction {
    pub axis: Axis,
    pub is_reversed: bool,
}

impl Direction {
    pub const UP: Self = Self { axis: Y, is_reversed: false };
    pub const DOWN: Self = Self { axis: Y, is_reversed: true };

    pub fn any(random: &mut Random) -> Self {
        Self { axis: if random.random() { X } else { Y }, is_reversed: random.random() }
    }

    /// The next one in a round of all four.
    pub fn turned(self) -> Self {
        Self { axis: 1 - self.axis, is_reversed: self.is_reversed ^ (self.axis == X) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub region: &'a Region,
    /// The part of the sheet that may be filled.
    pub limit: Rect,
    pub direction: Direction,
}

impl Frame<'_> {
    fn across(&self) -> Axis {
        1 - self.direction.axis
    }

    /// A size on the sheet, as width and height in the frame.
    pub fn turned(&self, size: Size) -> Size {
        [size[self.across()], size[self.direction.axis]]
    }

    pub fn size(&self) -> Size {
        self.turned(self.limit.size())
    }

    #[inline(always)]
    pub fn on_sheet(&self, rect: &Rect) -> Rect {
        let (along, left) = (self.direction.axis, self.limit.lo[self.across()]);
        let (lo, hi) = if self.direction.is_reversed {
            (self.limit.hi[along] - rect.hi[Y], self.limit.hi[along] - rect.lo[Y])
        } else {
            (self.limit.lo[along] + rect.lo[Y], self.limit.lo[along] + rect.hi[Y])
        };
        let (left, right) = (left + rect.lo[X], left + rect.hi[X]);
        if along == Y { Rect { lo: [left, lo], hi: [right, hi] } } else { Rect { lo: [lo, left], hi: [hi, right] } }
    }

    fn heights(&self, (lo, hi): (i32, i32)) -> (i32, i32) {
        let Direction { axis, is_reversed } = self.direction;
        let (start, end) = (self.limit.lo[axis], self.limit.hi[axis]);
        if is_reversed { (end - hi, end - lo) } else { (lo - start, hi - start) }
    }

    /// It may say no near the boundary where the answer is yes.
    #[inline(always)]
    pub fn surely_contains(&self, rect: &Rect) -> bool {
        self.region.surely_contains(&self.on_sheet(rect))
    }

    /// The heights within `window` between which a footprint as broad as the window and `least` high fits, lowest first.
    #[inline(always)]
    pub fn upright_spans(&self, window: &Rect, least: i32) -> Spans {
        let (window, axis) = (self.on_sheet(window), self.direction.axis);
        let mut spans = Spans::new();
        if window.length(axis) >= least && (self.region.is_plain || self.region.longest_span(&window, axis) >= least) {
            self.region.spans(&window, axis, least, &mut spans);
        }
        spans.iter_mut().for_each(|span| *span = self.heights(*span));
        if self.direction.is_reversed {
            spans.reverse();
        }
        spans
    }

    /// The first and the last x between which a square as high as `band` fits into it.
    pub fn level_reach(&self, band: &Rect) -> Option<[i32; 2]> {
        let (mut spans, left) = (Spans::new(), self.limit.lo[self.across()]);
        self.region.spans(&self.on_sheet(band), self.across(), band.length(Y), &mut spans);
        Some([spans.first()?.0 - left, spans.last()?.1 - left])
    }

    /// How far the leading side of a footprint that fits can slide sideways, at most to `x`.
    pub fn slide_limit(&self, rect: &Rect, to_right: bool, x: i32) -> i32 {
        let left = self.limit.lo[self.across()];
        self.region.slide_limit(&self.on_sheet(rect), self.across(), to_right, x + left) - left
    }
}
