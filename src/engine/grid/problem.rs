//! What an engine is asked: part types and sheet types on the grid.

use super::rect::{Rect, Size, X, Y};
use super::region::Region;

#[derive(Debug, Clone)]
pub(crate) struct Problem {
    /// Sorted by falling area, and the longer first on a tie. Each of them fits on some sheet.
    pub part_types: Vec<PartType>,
    /// The owned ones come first.
    pub sheet_types: Vec<SheetType>,
    /// For each part type, how far its markings may reach beyond the footprint, at both ends of each axis.
    /// It is nearly always zero. The engines ignore it, and `engine::overhang` heeds it afterwards.
    pub overhangs: Vec<Size>,
}

/// All parts that have the same footprint and the same freedom to turn.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PartType {
    /// The rectangle around the part and its markings, with the gap added to its width and height.
    pub footprint: Size,
    pub may_turn: bool,
    /// Whether it is several parts end to end along the grain, which a saw still has to cut apart.
    pub is_row: bool,
    pub count: usize,
    /// The area of the footprint without the gap.
    pub area: f64,
}

impl PartType {
    /// The footprints that the part can have in a pose.
    pub fn footprints(&self, pose: &Pose) -> impl Iterator<Item = Size> + use<> {
        let [width, height] = self.footprint;
        let both =
            if pose.is_sideways { [[height, width], [width, height]] } else { [[width, height], [height, width]] };
        both.into_iter().take(if self.may_turn && width != height { 2 } else { 1 })
    }

    pub fn footprint_area(&self) -> f64 {
        Rect::at([0, 0], self.footprint).area()
    }

    pub fn short_side(&self) -> i32 {
        self.footprint[X].min(self.footprint[Y])
    }

    pub fn long_side(&self) -> i32 {
        self.footprint[X].max(self.footprint[Y])
    }

    fn fits(&self, pose: &Pose) -> bool {
        self.footprints(pose).any(|size| pose.region.lowest_fit(&pose.region.bounds, size).is_some())
    }
}

/// All sheets of one shape.
#[derive(Debug, Clone)]
pub(crate) struct SheetType {
    /// Never empty.
    pub poses: Vec<Pose>,
    pub count: usize,
    /// Owned sheets are used first, and new ones only if they do not suffice.
    pub is_owned: bool,
}

impl SheetType {
    pub fn takes(&self, part_type: &PartType) -> bool {
        self.poses.iter().any(|pose| part_type.fits(pose))
    }
}

/// A sheet turned so that the parts are upright and are packed against its bottom.
#[derive(Debug, Clone)]
pub(crate) struct Pose {
    pub region: Region,
    /// Numbers the direction of the parts' edges. Poses of one slant differ only by quarter turns.
    pub slant: usize,
    /// Whether the grain runs along Y.
    pub is_sideways: bool,
}

/// A sheet type in one of its poses. Both are indices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PosedSheet {
    pub sheet_type: usize,
    pub pose: usize,
}

impl Problem {
    pub fn pose(&self, sheet: PosedSheet) -> &Pose {
        &self.sheet_types[sheet.sheet_type].poses[sheet.pose]
    }

    pub fn part_count(&self) -> usize {
        self.part_types.iter().map(|part_type| part_type.count).sum()
    }

    pub fn part_area(&self) -> f64 {
        self.part_types.iter().map(|part_type| part_type.area * part_type.count as f64).sum()
    }

    pub fn footprint_area(&self) -> f64 {
        self.part_types.iter().map(|part_type| part_type.footprint_area() * part_type.count as f64).sum()
    }

    /// For each part type, what it is worth to have a part placed: its area to this power. The mean part is worth 1.
    pub fn part_values(&self, power: f64) -> Vec<f32> {
        let value = |part_type: &PartType| part_type.area.powf(power);
        let sum: f64 = self.part_types.iter().map(|part_type| value(part_type) * part_type.count as f64).sum();
        let count = self.part_count() as f64;
        self.part_types.iter().map(|part_type| (value(part_type) * count / sum) as f32).collect()
    }

    /// The greatest length that divides every side of every footprint. So it divides every sum of sides too.
    pub fn common_divisor(&self) -> i32 {
        self.common_divisor_of(0..self.part_types.len())
    }

    /// The same for some part types.
    pub fn common_divisor_of(&self, part_types: impl Iterator<Item = usize>) -> i32 {
        fn gcd(a: i32, b: i32) -> i32 {
            if b == 0 { a } else { gcd(b, a % b) }
        }
        part_types.flat_map(|part_type| self.part_types[part_type].footprint).fold(0, gcd)
    }
}
