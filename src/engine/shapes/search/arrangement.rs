//! Parts on sheets, where they may still overlap.

use std::cmp::Reverse;

use wide::f32x8;

use super::body::LANES;
use super::contact::{Pair, Solid, lanes_in};
use super::problem::{Extent, Pose, Problem};

/// Stands for the edge of the sheet, where a part's index is expected.
pub const SHEET: usize = usize::MAX;

/// One copy of a part.
#[derive(Debug, Clone, Copy)]
pub struct Item {
    pub part_type: usize,
    /// `None` while it is unplaced.
    pub bin: Option<usize>,
    pub pose: Pose,
    /// Its index among the members of its bin.
    slot: usize,
}

/// A sheet that is in use.
#[derive(Debug, Clone)]
pub struct Bin {
    pub sheet_type: usize,
    /// Those of the sheet, but for a ceiling that may be lower.
    pub walls: Extent,
    pub members: Vec<usize>,
    /// Left, bottom, right and top of what eight members reach.
    boxes: Vec<[[f32; LANES]; 4]>,
}

impl Bin {
    fn set_box(&mut self, slot: usize, Extent { min, max }: Extent) {
        if slot / LANES == self.boxes.len() {
            self.boxes.push([[f32::NAN; LANES]; 4]);
        }
        for (lanes, side) in self.boxes[slot / LANES].iter_mut().zip([min.x, min.y, max.x, max.y]) {
            lanes[slot % LANES] = side;
        }
    }

    /// Visits the members whose boxes meet this one, until `visit` returns false.
    #[inline]
    pub fn meeting(&self, Extent { min, max }: Extent, mut visit: impl FnMut(usize) -> bool) {
        let [left, bottom, right, top] = [min.x, min.y, max.x, max.y].map(f32x8::splat);
        for (group, sides) in self.boxes.iter().enumerate() {
            let [lefts, bottoms, rights, tops] = sides.map(f32x8::from_array);
            let meet = lefts.simd_lt(right) & bottoms.simd_lt(top) & left.simd_lt(rights) & bottom.simd_lt(tops);
            if !lanes_in(meet).all(|lane| visit(self.members[group * LANES + lane])) {
                return;
            }
        }
    }
}

#[derive(Debug, Clone)]
pub struct Arrangement {
    /// At first from the largest down.
    pub items: Vec<Item>,
    pub bins: Vec<Bin>,
}

impl Arrangement {
    /// With all parts unplaced.
    pub fn new(problem: &Problem) -> Self {
        let copies =
            problem.part_types.iter().enumerate().flat_map(|(index, part)| std::iter::repeat_n(index, part.count));
        Self::of(problem, copies)
    }

    /// With one unplaced part for each of these types.
    pub fn of(problem: &Problem, part_types: impl Iterator<Item = usize>) -> Self {
        let item = |part_type: usize| {
            let pose = Pose { orientation: problem.part_types[part_type].orientations[0], at: glam::Vec2::ZERO };
            Item { part_type, bin: None, pose, slot: 0 }
        };
        Self { items: part_types.map(item).collect(), bins: Vec::new() }
    }

    pub fn open(&mut self, problem: &Problem, sheet_type: usize) -> usize {
        let walls = problem.sheet_types[sheet_type].walls;
        self.bins.push(Bin { sheet_type, walls, members: Vec::new(), boxes: Vec::new() });
        self.bins.len() - 1
    }

    pub fn has_sheet_left(&self, problem: &Problem, sheet_type: usize) -> bool {
        self.bins.iter().filter(|bin| bin.sheet_type == sheet_type).count() < problem.sheet_types[sheet_type].count
    }

    pub fn close_empty_bins(&mut self) {
        self.bins.retain(|bin| !bin.members.is_empty());
        for (index, bin) in self.bins.iter().enumerate() {
            bin.members.iter().for_each(|&item| self.items[item].bin = Some(index));
        }
    }

    pub fn place(&mut self, problem: &Problem, item: usize, bin: usize, pose: Pose) {
        if self.items[item].bin != Some(bin) {
            self.lift(problem, item);
            (self.items[item].bin, self.items[item].slot) = (Some(bin), self.bins[bin].members.len());
            self.bins[bin].members.push(item);
        }
        self.items[item].pose = pose;
        self.bins[bin].set_box(self.items[item].slot, problem.reach(&pose));
    }

    /// The poses stay, so a part that has a place must be given another.
    pub fn exchange_types(&mut self, first: usize, second: usize) {
        (self.items[first].part_type, self.items[second].part_type) =
            (self.items[second].part_type, self.items[first].part_type);
    }

    /// Makes a part unplaced.
    pub fn lift(&mut self, problem: &Problem, item: usize) {
        let Some(bin) = self.items[item].bin.take() else { return };
        let (bin, slot) = (&mut self.bins[bin], self.items[item].slot);
        bin.members.swap_remove(slot);
        if let Some(&moved) = bin.members.get(slot) {
            self.items[moved].slot = slot;
            bin.set_box(slot, problem.reach(&self.items[moved].pose));
        }
        bin.set_box(bin.members.len(), Extent { min: glam::Vec2::NAN, max: glam::Vec2::NAN });
    }

    /// Visits all that `item` could be too close to in this pose, until `visit` returns false.
    /// The distances that are wanted include the slack.
    #[inline]
    pub fn neighbours(
        &self,
        problem: &Problem,
        item: usize,
        bin: usize,
        pose: &Pose,
        mut visit: impl FnMut(usize, Pair) -> bool,
    ) {
        let (bin, first) = (&self.bins[bin], Solid::part(problem, pose));
        if let Some(body) = &problem.sheet_types[bin.sheet_type].surroundings {
            let distance = problem.margin + problem.slack;
            let reach = problem.face(pose).radius + distance + 2.0 * first.body.allowance + body.allowance;
            if body.field.may_be_within(pose.at, reach)
                && !visit(SHEET, Pair { first, second: Solid::fixed(body), distance })
            {
                return;
            }
        }
        let distance = problem.gap + problem.slack;
        bin.meeting(problem.reach(pose), |other| {
            other == item
                || visit(other, Pair { first, second: Solid::part(problem, &self.items[other].pose), distance })
        });
    }

    pub fn top(&self, bin: usize) -> f32 {
        self.bins[bin].members.iter().map(|&item| self.items[item].pose.extent().max.y).fold(0.0, f32::max)
    }

    /// The bin with the most material above its parts, and that material.
    pub fn last_bin(&self, problem: &Problem) -> Option<(usize, f64)> {
        let above = |(index, bin): (usize, &Bin)| {
            let sheet = &problem.sheet_types[bin.sheet_type];
            (index, sheet.area() - sheet.area_below(self.top(index)))
        };
        self.bins.iter().enumerate().map(above).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn material(&self, problem: &Problem) -> f64 {
        let sheets: f64 = self.bins.iter().map(|bin| problem.sheet_types[bin.sheet_type].area()).sum();
        sheets - self.last_bin(problem).map_or(0.0, |(_, above)| above)
    }

    pub fn area_of(&self, problem: &Problem, item: usize) -> f64 {
        problem.part_types[self.items[item].part_type].area
    }

    pub fn part_area(&self, problem: &Problem) -> f64 {
        // Summed by type, so that the same parts give the same number in any order.
        let mut counts = vec![0; problem.part_types.len()];
        self.items.iter().filter(|item| item.bin.is_some()).for_each(|item| counts[item.part_type] += 1);
        problem.part_types.iter().zip(counts).map(|(part, count)| part.area * f64::from(count)).sum()
    }

    /// Greater is better. More part area wins, then the use of drawn sheets alone, then less material.
    pub fn objective(&self, problem: &Problem) -> (u64, bool, Reverse<u64>) {
        let only_owned = self.bins.iter().all(|bin| problem.sheet_types[bin.sheet_type].is_owned);
        // The bits of numbers that are not negative have their order.
        (self.part_area(problem).to_bits(), only_owned, Reverse(self.material(problem).to_bits()))
    }
}
