//! Rectangles, sheets and problems for the tests. The random ones repeat by seed.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};

use super::problem::{PartType, Pose, Problem, SheetType};
use super::rect::{Rect, Size, X, Y};
use super::region::Region;
use crate::engine::random::Random;
use crate::geometry::clip::Ring;

pub fn seeds(count: u64) -> impl Iterator<Item = (u64, Random)> {
    (0..count).map(|seed| (seed, Random::seed_from_u64(seed)))
}

/// Its lower left corner is below `reach` on both axes, and no side is longer than `longest`.
pub fn random_rect(reach: i32, longest: i32, random: &mut Random) -> Rect {
    Rect::at([X, Y].map(|_| random.random_range(0..reach)), [X, Y].map(|_| random.random_range(1..=longest)))
}

/// A star-shaped outline within a square of this size, and a hole at its centre.
pub fn random_rings(size: i32, random: &mut Random) -> [Ring; 2] {
    [(8..16, 0.25..0.5), (3..7, 0.04..0.15)].map(|(corners, radii)| {
        let corners = random.random_range(corners);
        let corner = |index: i32| {
            let (angle, radius) = (TAU * f64::from(index) / f64::from(corners), random.random_range(radii.clone()));
            [angle.cos(), angle.sin()].map(|along| ((0.5 + radius * along) * f64::from(size)) as i32)
        };
        (0..corners).map(corner).collect()
    })
}

/// Up to ten of each of twelve part types, and two equal sheets that are either squares or stars.
pub fn random_problem(is_plain: bool, random: &mut Random) -> Problem {
    const SIZE: i32 = 10_000;
    let gap = random.random_range(0..20);
    let [outline, hole] = random_rings(SIZE, random);
    let square = [[0, 0], [SIZE, 0], [SIZE, SIZE], [0, SIZE]];
    let region = if is_plain { Region::of(&[&square], gap) } else { Region::of(&[&outline, &hole], gap) };
    let poses = vec![Pose { region, slant: 0, is_sideways: random.random() }];

    let part_type = |_| {
        // Round sizes make flush fits common.
        let size = random_rect(1, 12, random).size().map(|side| 200 * side + random.random_range(0..3) * 25);
        let (may_turn, count) = (random.random(), random.random_range(1..=10));
        PartType {
            footprint: size.map(|side| side + gap),
            may_turn,
            is_row: false,
            count,
            area: Rect::at([0, 0], size).area(),
        }
    };
    let mut part_types: Vec<_> = (0..12).map(part_type).collect();
    part_types.sort_by(|a, b| b.area.total_cmp(&a.area));
    let overhangs = vec![[0, 0]; part_types.len()];
    Problem { part_types, sheet_types: vec![SheetType { poses, count: 2, is_owned: true }], overhangs }
}

/// Parts that may turn, each with its quantity, and plain sheets, each with its count.
pub fn plain_problem(parts: impl IntoIterator<Item = (Size, usize)>, sheets: &[(Size, usize)]) -> Problem {
    let part_type = |(footprint, count)| PartType {
        footprint,
        may_turn: true,
        is_row: false,
        count,
        area: Rect::at([0, 0], footprint).area(),
    };
    let sheet_type = |&([width, height], count): &(Size, usize)| {
        let region = Region::of(&[&[[0, 0], [width, 0], [width, height], [0, height]]], 0);
        SheetType { poses: vec![Pose { region, slant: 0, is_sideways: false }], count, is_owned: true }
    };
    let mut part_types: Vec<_> = parts.into_iter().map(part_type).collect();
    part_types.sort_by(|a, b| b.area.total_cmp(&a.area));
    Problem {
        overhangs: vec![[0, 0]; part_types.len()],
        part_types,
        sheet_types: sheets.iter().map(sheet_type).collect(),
    }
}
