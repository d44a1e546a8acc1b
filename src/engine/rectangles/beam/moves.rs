//! Scores each candidate in the niche of a skyline, without making the move.

use super::candidates::{Candidate, Candidates};
use super::niche::{Niche, NicheFinder};
use super::roughness::Roughness;
use crate::engine::grid::{Rect, X, Y};
use crate::engine::rectangles::skyline::{Segment, room_above};
use crate::engine::tuning::beam as tuning;

/// A skyline with the parts below it.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub niche: Niche,
    /// The shortest side of any part that is left.
    pub least_side: i32,
    /// The value of the parts, less the useful area below the skyline.
    pub gain: f32,
    /// That less the roughness.
    pub score: f32,
    /// The sum over the parts.
    pub difficulty: f32,
    /// The sum over the parts.
    pub levels: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// It is an estimate, and includes the difficulty.
    pub score: f32,
    /// The level of the skyline that it starts from, and its index there.
    pub parent: [u32; 2],
    pub candidate: u32,
    pub corner: [i32; 2],
    /// The new height of the skyline. It is above the part where no other part fits between that and the boundary.
    pub top: i32,
}

/// The best moves into one level.
pub(super) struct Shortlist {
    pub moves: Vec<Move>,
    /// A move must score more than this.
    pub threshold: f32,
    /// The weight of the difficulty on this level.
    pub urgency: f32,
}

impl Shortlist {
    pub fn new(urgency: f32) -> Self {
        Self { moves: Vec::new(), threshold: f32::NEG_INFINITY, urgency }
    }

    #[inline(always)]
    fn offer(&mut self, offered: Move, length: usize) {
        if offered.score > self.threshold {
            self.moves.push(offered);
            if self.moves.len() >= 2 * length + tuning::SPARE_MOVES {
                self.cut_to(length);
            }
        }
    }

    pub fn cut_to(&mut self, length: usize) {
        if self.moves.len() > length {
            self.threshold = self.moves.select_nth_unstable_by(length, |a, b| b.score.total_cmp(&a.score)).1.score;
            self.moves.truncate(length);
        }
    }
}

/// All that stays the same throughout a fill.
pub(super) struct Scorer<'a> {
    pub niches: NicheFinder<'a>,
    pub candidates: Candidates,
    pub roughness: Roughness,
}

/// One skyline whose moves are wanted.
pub(super) struct Parent<'a> {
    /// Its level, and its index there.
    pub address: [u32; 2],
    pub state: &'a State,
    pub segments: &'a [Segment],
    /// The parts that are left of each kind.
    pub counts: &'a [u16],
}

impl Scorer<'_> {
    /// `ahead` holds the shortlists of the levels after the parent's, which keep `length` moves each.
    pub fn offer_moves(&self, parent: &Parent, ahead: &mut [Shortlist], length: usize) {
        let NicheFinder { frame, useful_area, .. } = &self.niches;
        let &State { niche, least_side, score, difficulty: placed_difficulty, levels: placed_levels, .. } =
            parent.state;
        let room = room_above(parent.segments, niche.segment);
        let (floor, ceiling) = (room.lo[Y], frame.size()[Y]);

        let surroundings = Surroundings::new(self, parent);
        let without_niche = score + surroundings.roughness_of_niche();
        let hope = tuning::HOPE_AT_BOUNDARY * self.candidates.mean_side.powi(2);
        let next_level = parent.address[0] as usize + 1;

        for anchor in niche.anchors.into_iter().flatten() {
            let mut tallest = ceiling - floor;
            for (index, candidate) in self.candidates.by_width.iter().enumerate() {
                let &Candidate { size: [width, height], kind, value, difficulty, levels } = candidate;
                let x = anchor.left_side(width);
                if x < room.lo[X] || x + width > room.hi[X] {
                    break;
                }
                if parent.counts[kind] == 0 || height > tallest {
                    continue;
                }

                let level = ((placed_levels + levels) as i32 as usize).saturating_sub(next_level).min(ahead.len() - 1);
                let shortlist = &mut ahead[level];
                let gained = without_niche + value + shortlist.urgency * (placed_difficulty + difficulty);
                let offered = |score: f32, y: i32, top: i32| Move {
                    score,
                    parent: parent.address,
                    candidate: index as u32,
                    corner: [x, y],
                    top,
                };

                // Most moves fail here, before the boundary is asked.
                let on_floor =
                    gained - width as f32 * height as f32 - surroundings.roughness_with(x, width, floor + height);
                if on_floor + hope <= shortlist.threshold {
                    continue;
                }
                let column = |top: i32| Rect { lo: [x, floor], hi: [x + width, top.min(ceiling)] };
                if frame.surely_contains(&column(floor + height + least_side)) {
                    shortlist.offer(offered(on_floor, floor, floor + height), length);
                    continue;
                }

                let spans = frame.upright_spans(&column(room.hi[Y] + height + least_side), height);
                let Some(&(y, end)) = spans.first().filter(|span| span.0 < room.hi[Y]) else {
                    // The later candidates are no narrower.
                    tallest = height - 1;
                    continue;
                };
                let top = if end - y - height < least_side && end < ceiling { end } else { y + height };
                let score = gained - useful_area.of(&column(top)) - surroundings.roughness_with(x, width, top);
                shortlist.offer(offered(score, y, top), length);
            }
        }
    }
}

/// The niche of a skyline, as far as the roughness of a move depends on it. Each pair is left and right.
struct Surroundings<'a> {
    roughness: &'a Roughness,
    room: Rect,
    least_side: i32,
    /// The ends of the niche, where the boundary of the sheet narrows it.
    ends: [i32; 2],
    walls: [i32; 2],
    /// The roughness of the steps up to the walls.
    steps: [f32; 2],
    above_floor: f32,
}

impl<'a> Surroundings<'a> {
    #[inline(always)]
    fn new(scorer: &'a Scorer, parent: &Parent) -> Self {
        let (frame, roughness) = (&scorer.niches.frame, &scorer.roughness);
        let (segment, least_side) = (parent.state.niche.segment, parent.state.least_side);
        let room = room_above(parent.segments, segment);
        let band = room.spanning(Y, room.lo[Y], room.lo[Y] + least_side);
        let narrowed = if frame.surely_contains(&band) { None } else { frame.level_reach(&band) };
        let walls = [segment - 1, segment + 1].map(|segment| parent.segments[segment].height);
        Self {
            roughness,
            room,
            least_side,
            ends: narrowed.unwrap_or([room.lo[X], room.hi[X]]),
            walls,
            steps: walls.map(|wall| roughness.of_step(room.lo[Y], wall)),
            above_floor: roughness.above(room.lo[Y]),
        }
    }

    fn roughness_of_niche(&self) -> f32 {
        self.steps[0] + self.steps[1] + self.roughness.of_niche(self.room.length(X), self.room.length(Y))
    }

    /// What takes the place of that once a part is in the niche. A sliver beside the part counts as lost.
    #[inline(always)]
    fn roughness_with(&self, x: i32, width: i32, top: i32) -> f32 {
        let Self { roughness, room, ends, walls, steps, .. } = self;
        let gaps = [x - room.lo[X], room.hi[X] - x - width];
        let free = [x - ends[0], ends[1] - x - width];

        let mut sum = width as f32 * (roughness.above(top) - self.above_floor);
        for side in 0..2 {
            let depth = top.min(walls[side]) - room.lo[Y];
            sum += if free[side] >= self.least_side {
                steps[side] + roughness.of_step(room.lo[Y], top) + roughness.of_niche(gaps[side], depth)
            } else {
                let share = if free[side] == gaps[side] { 1.0 } else { tuning::SLIVER_AT_BOUNDARY };
                roughness.of_step(top, walls[side]) + share * free[side].max(0) as f32 * depth as f32
            };
        }
        sum
    }
}
