//! An order of sheets.

use crate::engine::grid::{PosedSheet, Problem};

/// A sheet in a pose, and how many of it.
pub(super) type Stack = (PosedSheet, usize);

/// The sheets in the order of filling. A plan lists every sheet of the job, also those that it does not expect to need.
#[derive(Debug, Clone)]
pub(crate) struct SheetPlan(pub(super) Vec<Stack>);

impl SheetPlan {
    /// The sheets in the order of the job. Each has the pose with this index, or its last if it has fewer.
    pub fn as_given(problem: &Problem, pose: usize) -> Self {
        let stacks = problem.sheet_types.iter().enumerate().map(|(sheet_type, sheets)| {
            (PosedSheet { sheet_type, pose: pose.min(sheets.poses.len() - 1) }, sheets.count)
        });
        Self(stacks.collect())
    }

    /// The same sheets in the same poses, by falling area.
    pub(super) fn largest_first(&self, problem: &Problem) -> Self {
        let mut stacks = self.0.clone();
        stacks.sort_by_key(|&(sheet, _)| {
            (!problem.sheet_types[sheet.sheet_type].is_owned, -problem.pose(sheet).region.area as i64)
        });
        Self(stacks)
    }

    /// Each sheet with how many there are of it.
    pub fn sheets(&self) -> impl Iterator<Item = Stack> {
        self.0.iter().copied()
    }

    /// The sheets one by one.
    pub fn each_sheet(&self) -> impl Iterator<Item = PosedSheet> {
        self.sheets().flat_map(|(sheet, count)| std::iter::repeat_n(sheet, count))
    }
}
