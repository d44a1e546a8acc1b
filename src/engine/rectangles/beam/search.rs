//! The beam search itself.
//!
//! Skylines are compared only with those that have placed about the same area. Such a group is a level. A move with a
//! large part leaps over many levels, so the search keeps a window of levels behind it and of shortlists ahead of it.

use fnv::FnvHashSet;

use super::candidates::Candidates;
use super::moves::{Move, Parent, Scorer, Shortlist, State};
use crate::engine::grid::{Item, Problem, Rect, UnplacedParts, X, Y};
use crate::engine::rectangles::skyline::{Segment, Skyline};
use crate::engine::tuning::beam as tuning;

#[derive(Clone, Copy)]
struct Node {
    state: State,
    /// Its start and its end in `Level::segments`.
    segments: [u32; 2],
    /// Its start in `Level::counts`.
    counts: usize,
    trace: Trace,
}

/// The parts below a skyline.
#[derive(Clone, Copy, Default)]
struct Trace {
    /// The last of them, as an index into `Beam::placements` plus one. It is 0 if there are none.
    last: u32,
    /// What they are worth as a result.
    worth: f32,
}

struct Placement {
    /// As `Trace::last`.
    previous: u32,
    candidate: u32,
    corner: [i32; 2],
}

#[derive(Default)]
struct Level {
    nodes: Vec<Node>,
    segments: Vec<Segment>,
    counts: Vec<u16>,
}

impl Level {
    fn segments_of(&self, node: &Node) -> &[Segment] {
        &self.segments[node.segments[0] as usize..node.segments[1] as usize]
    }

    fn add(&mut self, state: State, skyline: &Skyline, counts: usize, trace: Trace) {
        let start = self.segments.len();
        self.segments.extend_from_slice(&skyline.0);
        self.nodes.push(Node { state, segments: [start as u32, self.segments.len() as u32], counts, trace });
    }
}

pub(super) struct Beam<'a> {
    scorer: &'a Scorer<'a>,
    /// For each kind.
    worths: Vec<f32>,
    /// The latest levels, each at its number modulo the length.
    levels: Vec<Level>,
    placements: Vec<Placement>,
    best: Trace,
    /// The skyline that is being changed.
    skyline: Skyline,
    /// The fingerprints of the skylines on the level that is being entered.
    seen: FnvHashSet<u64>,
}

impl<'a> Beam<'a> {
    /// The best fill is the one with the greatest sum of areas to this `power`. No move leaps further than `window`.
    pub fn new(scorer: &'a Scorer, problem: &Problem, unplaced: &UnplacedParts, power: f32, window: usize) -> Self {
        let (frame, Candidates { part_types, short_sides, mean_side, .. }) = (&scorer.niches.frame, &scorer.candidates);
        let worth = |&index: &usize| (problem.part_types[index].area as f32 / mean_side.powi(2)).powf(power);
        let mut beam = Self {
            scorer,
            worths: part_types.iter().map(worth).collect(),
            levels: (0..=window).map(|_| Level::default()).collect(),
            placements: Vec::new(),
            best: Trace::default(),
            skyline: Skyline::default(),
            seen: FnvHashSet::default(),
        };

        beam.skyline.reset(&Rect::at([0, 0], frame.size()));
        let count = |&part_type: &usize| u16::try_from(unplaced.count(part_type)).unwrap_or(u16::MAX);
        beam.levels[0].counts = part_types.iter().map(count).collect();
        if let Some(state) = beam.state(short_sides[0], 0.0, 0.0, 0.0) {
            beam.levels[0].add(state, &beam.skyline, 0, Trace::default());
        }
        beam
    }

    /// Finds the next niche of the skyline that is being changed, and scores it. `None` if it is full.
    fn state(&mut self, least_side: i32, gain: f32, difficulty: f32, levels: f32) -> Option<State> {
        let (niche, lost) = self.scorer.niches.lowest(&mut self.skyline, least_side)?;
        let gain = gain - lost;
        let score = gain - self.scorer.roughness.of(&self.skyline.0);
        Some(State { niche, least_side, gain, score, difficulty, levels })
    }

    /// Makes the best moves of the shortlist, and keeps `width` of their skylines by their exact scores.
    pub fn enter(&mut self, number: usize, shortlist: &mut Shortlist, width: usize) {
        let slot = number % self.levels.len();
        let mut level = std::mem::take(&mut self.levels[slot]);
        level.nodes.clear();
        level.segments.clear();
        level.counts.clear();
        self.seen.clear();

        shortlist.cut_to(shortlist_length(width));
        shortlist.moves.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        shortlist.moves.iter().for_each(|chosen| self.make(chosen, &mut level));

        let rank = |node: &Node| node.state.score + shortlist.urgency * node.state.difficulty;
        level.nodes.sort_unstable_by(|a, b| rank(b).total_cmp(&rank(a)));
        level.nodes.truncate(width);
        self.levels[slot] = level;
    }

    fn make(&mut self, chosen: &Move, level: &mut Level) {
        let Scorer { niches, candidates, .. } = self.scorer;
        let from = &self.levels[chosen.parent[0] as usize % self.levels.len()];
        let (parent, candidate) =
            (from.nodes[chosen.parent[1] as usize], &candidates.by_width[chosen.candidate as usize]);

        self.placements.push(Placement {
            previous: parent.trace.last,
            candidate: chosen.candidate,
            corner: chosen.corner,
        });
        let trace =
            Trace { last: self.placements.len() as u32, worth: parent.trace.worth + self.worths[candidate.kind] };
        if trace.worth > self.best.worth {
            self.best = trace;
        }

        let counts = level.counts.len();
        level.counts.extend_from_slice(&from.counts[parent.counts..][..self.worths.len()]);
        level.counts[counts + candidate.kind] -= 1;
        let Some(shortest) = level.counts[counts..].iter().position(|&count| count > 0) else { return };

        self.skyline.copy_from(from.segments_of(&parent));
        let (segment, left) = (parent.state.niche.segment, chosen.corner[X]);
        let covered = Rect { lo: [left, self.skyline.0[segment].height], hi: [left + candidate.size[X], chosen.top] };
        self.skyline.cover(segment, left, covered.hi[X], covered.hi[Y]);

        let gain = parent.state.gain + candidate.value - niches.useful_area.of(&covered);
        let (difficulty, levels) =
            (parent.state.difficulty + candidate.difficulty, parent.state.levels + candidate.levels);
        if let Some(state) = self.state(candidates.short_sides[shortest], gain, difficulty, levels)
            && self.seen.insert(self.skyline.fingerprint())
        {
            level.add(state, &self.skyline, counts, trace);
        }
    }

    /// Offers the moves of all skylines on a level, and returns how many skylines those were.
    ///
    /// A skyline may also give up its niche. That places nothing, so the result joins the same level.
    pub fn offer_moves(&mut self, number: usize, urgency: f32, ahead: &mut [Shortlist], width: usize) -> usize {
        let (scorer, slot) = (self.scorer, number % self.levels.len());
        let mut level = std::mem::take(&mut self.levels[slot]);
        let hope = tuning::HOPE_AFTER_GIVING_UP * scorer.candidates.mean_side.powi(2);

        let mut index = 0;
        while let Some(&node) = level.nodes.get(index) {
            let (segments, counts) = (level.segments_of(&node), &level.counts[node.counts..][..self.worths.len()]);
            let parent = Parent { address: [number as u32, index as u32], state: &node.state, segments, counts };
            scorer.offer_moves(&parent, ahead, shortlist_length(width));
            index += 1;

            let State { niche, least_side, gain, difficulty, levels, .. } = node.state;
            self.skyline.copy_from(segments);
            let gain = gain - scorer.niches.useful_area.of(&self.skyline.give_up(niche.segment));
            let score = gain - scorer.roughness.of(&self.skyline.0) + urgency * difficulty;
            if score + hope > ahead[0].threshold.max(ahead[1].threshold)
                && let Some(state) = self.state(least_side, gain, difficulty, levels)
            {
                level.add(state, &self.skyline, node.counts, node.trace);
            }
        }
        self.levels[slot] = level;
        index
    }

    pub fn best_items(&self) -> Vec<Item> {
        let Scorer { niches, candidates, .. } = self.scorer;
        let placement = |last: u32| last.checked_sub(1).map(|index| &self.placements[index as usize]);
        let item = |placement: &Placement| {
            let candidate = &candidates.by_width[placement.candidate as usize];
            let rect = niches.frame.on_sheet(&Rect::at(placement.corner, candidate.size));
            Item { part_type: candidates.part_types[candidate.kind], rect }
        };
        std::iter::successors(placement(self.best.last), |later| placement(later.previous)).map(item).collect()
    }
}

fn shortlist_length(width: usize) -> usize {
    tuning::MOVES_PER_SKYLINE * width + 1
}
