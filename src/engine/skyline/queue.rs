//! The parts that the decoder has yet to place, in an individual's order.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::genes::Gene;
use crate::engine::grid::{Item, PartType, Pose, Rect, Size, X, Y};

/// Stands for the size of a part that does not fit on this sheet.
const FITS_NOWHERE: Size = [i32::MAX / 2; 2];
/// So many groups are passed over at once if all of them are too tall.
const BLOCK: usize = 128;

/// The parts of one type and turn. If one does not fit, none does.
struct Group {
    part_type: usize,
    size: Size,
    positions: VecDeque<usize>,
}

pub(super) struct Queue {
    /// Sorted by falling width.
    groups: Vec<Group>,
    /// The first position of each group that has one, and that group.
    heads: BTreeSet<(usize, usize)>,
    /// For each block of groups, the height of the lowest that has a part left.
    lowest: Vec<i32>,
}

impl Queue {
    /// A part that fits the sheet only one way round takes that way, whatever its gene says.
    pub fn new(genes: &[Gene], part_types: &[PartType], pose: &Pose) -> Self {
        let turns = |part_type: &PartType| {
            let fitting: Vec<_> = part_type
                .footprints(pose)
                .filter(|&size| pose.region.lowest_fit(&pose.region.bounds, size).is_some())
                .collect();
            [fitting.first(), fitting.last()].map(|size| size.copied().unwrap_or(FITS_NOWHERE))
        };
        let sizes: Vec<_> = part_types.iter().map(turns).collect();
        Self::of(genes.iter().map(|gene| (gene.part_type, sizes[gene.part_type][usize::from(gene.turned)])))
    }

    pub fn of(parts: impl Iterator<Item = (usize, Size)>) -> Self {
        let mut grouped: BTreeMap<_, VecDeque<usize>> = BTreeMap::new();
        parts.enumerate().for_each(|(position, (part_type, size))| {
            grouped.entry((Reverse(size), part_type)).or_default().push_back(position)
        });
        let groups: Vec<_> = grouped
            .into_iter()
            .map(|((Reverse(size), part_type), positions)| Group { part_type, size, positions })
            .collect();
        let heads = groups.iter().enumerate().map(|(index, group)| (group.positions[0], index)).collect();
        Self { heads, lowest: groups.chunks(BLOCK).map(lowest_of).collect(), groups }
    }

    pub fn is_empty(&self) -> bool {
        self.heads.is_empty()
    }

    pub fn remaining(&self) -> impl Iterator<Item = usize> + use<> {
        self.groups.iter().flat_map(|group| group.positions.iter().copied()).collect::<BTreeSet<_>>().into_iter()
    }

    /// The first answer that `test` gives, in the individual's order. It must give none for a part above `tallest`.
    pub fn find_first<T>(&self, tallest: i32, mut test: impl FnMut(Size) -> Option<T>) -> Option<T> {
        self.lowest.iter().find(|&&lowest| lowest <= tallest)?;
        self.heads.iter().find_map(|&(_, group)| test(self.groups[group].size))
    }

    /// Takes the current part if `place` has room for it, else the widest later one that it has room for.
    /// All others keep their order.
    pub fn take(&mut self, [widest, tallest]: Size, mut place: impl FnMut(Size) -> Option<Rect>) -> Option<Item> {
        let mut attempt = |group: usize| {
            let Group { size, positions, .. } = &self.groups[group];
            let position = *positions.front().filter(|_| size[X] <= widest && size[Y] <= tallest)?;
            Some((position, group, place(*size)?))
        };

        let (position, group, rect) = attempt(self.heads.first()?.1).or_else(|| {
            let first = self.groups.partition_point(|group| group.size[X] > widest);
            let blocks = (first / BLOCK..self.lowest.len()).filter(|&block| self.lowest[block] <= tallest);
            let mut narrow_enough =
                blocks.flat_map(|block| first.max(block * BLOCK)..self.groups.len().min((block + 1) * BLOCK));
            let found = narrow_enough.find_map(&mut attempt)?;
            let equally_wide = narrow_enough.take_while(|&group| self.groups[group].size[X] == found.2.length(X));
            equally_wide.filter_map(attempt).chain([found]).min_by_key(|&(position, ..)| position)
        })?;

        self.heads.remove(&(position, group));
        self.groups[group].positions.pop_front();
        self.heads.extend(self.groups[group].positions.front().map(|&next| (next, group)));
        if self.groups[group].positions.is_empty() {
            self.lowest[group / BLOCK] = self.groups.chunks(BLOCK).nth(group / BLOCK).map_or(i32::MAX, lowest_of);
        }
        Some(Item { part_type: self.groups[group].part_type, rect })
    }
}

fn lowest_of(groups: &[Group]) -> i32 {
    groups.iter().filter(|group| !group.positions.is_empty()).map(|group| group.size[Y]).min().unwrap_or(i32::MAX)
}
