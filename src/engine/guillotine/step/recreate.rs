//! Gives each candidate in turn the place that it fits best.

use rand::RngExt;

use super::change::{Candidate, Change, Origin};
use crate::engine::guillotine::pattern::{Board, NONE, NodeId, Piece, Place, Task};
use crate::engine::guillotine::solution::Solution;
use crate::engine::random::Random;
use crate::engine::tolerance::WITHIN_REACH;
use crate::engine::tuning::guillotine::recreate as tuning;

/// Makes candidates of some unplaced parts that may fit where parts were removed.
pub(super) fn add_unplaced(change: &mut Change, task: &Task, solution: &Solution, values: &[f32]) {
    let changed = || change.boards.iter().map(|&index| &solution.boards[index]);
    let space = changed().map(|board| board.largest_space).fold(0.0, f32::max);
    let free = changed().map(Board::waste).sum::<f64>() as f32;

    let present = solution.unplaced.present();
    let most = change.candidates.len() + tuning::UNPLACED_TYPES;
    for look in 0..present.len().min(tuning::DRAWS_A_TYPE * tuning::UNPLACED_TYPES) {
        let are_few = present.len() <= tuning::UNPLACED_TYPES;
        let part_type = present[if are_few { look } else { change.random.random_range(0..present.len()) }];
        if task.areas[part_type] * WITHIN_REACH > space {
            continue;
        }

        let mut copies = solution.unplaced.count(part_type).min(1 + (free / task.areas[part_type]) as usize);
        if copies > 1 && change.chance(tuning::SOME_COPIES) {
            copies = change.random.random_range(1..=copies);
        }
        change.propose(Origin::Unplaced(part_type), values[part_type], copies);
        if change.candidates.len() == most {
            return;
        }
    }
}

/// Returns whether the value that is placed reaches `needed`. It ends as soon as that cannot happen.
pub(super) fn recreate<'a>(
    change: &mut Change<'a>,
    task: &Task<'a>,
    solution: &mut Solution<'a>,
    values: &[f32],
    needed: f32,
) -> bool {
    sort(&mut change.candidates);
    let mut waiting: f32 = change.candidates.iter().map(|candidate| candidate.value).sum();
    let mut placed = 0.0;
    while let Some(Candidate { origin, value, .. }) = change.candidates.pop() {
        if placed + waiting < needed * WITHIN_REACH {
            return false;
        }
        waiting -= value;

        match origin {
            Origin::Removed(part_type) if place_part(change, task, &mut solution.boards, part_type, true) => {
                placed += value
            }
            Origin::Removed(part_type) => change.give(solution, part_type),
            Origin::Unplaced(part_type) => {
                for _ in 0..((value / values[part_type]).round() as usize).min(solution.unplaced.count(part_type)) {
                    if !place_part(change, task, &mut solution.boards, part_type, false) {
                        break;
                    }
                    change.take(solution, part_type);
                    placed += values[part_type];
                }
            }
            Origin::Block(block) if place_block(change, task, &mut solution.boards, block) => placed += value,
            Origin::Block(block) => {
                waiting += value;
                break_up(change, block, values);
            }
        }
    }
    placed >= needed
}

/// The next to be placed is the last.
fn sort(candidates: &mut [Candidate]) {
    candidates.sort_unstable_by_key(|candidate| candidate.rank.to_bits());
}

fn break_up(change: &mut Change, block: NodeId, values: &[f32]) {
    let mut child = change.blocks[block].first;
    while child != NONE {
        let (node, mut value) = (change.blocks[child], 0.0);
        change.blocks.for_each_part(child, &mut |part_type| value += values[part_type]);
        let origin = if node.is_part() { Origin::Removed(node.part_type as usize) } else { Origin::Block(child) };
        change.propose(origin, value, 1);
        child = node.next;
    }
    sort(&mut change.candidates);
}

fn place_part<'a>(
    change: &mut Change<'a>,
    task: &Task,
    boards: &mut [Board<'a>],
    part_type: usize,
    anywhere: bool,
) -> bool {
    let (piece, may_turn) = (Piece::part(task.problem, part_type), task.problem.part_types[part_type].may_turn);
    let wish = Wish { piece, may_turn, is_block: false, anywhere };
    let Some((index, is_turned, place)) = wish.best_place(change, boards) else { return false };
    change.back_up(boards, index);
    boards[index].add_part(task, part_type, piece.turned_if(is_turned), place);
    true
}

pub(super) fn place_block<'a>(change: &mut Change<'a>, task: &Task, boards: &mut [Board<'a>], block: NodeId) -> bool {
    let mut may_turn = true;
    change.blocks.for_each_part(block, &mut |part_type| may_turn &= task.problem.part_types[part_type].may_turn);
    let wish = Wish { piece: change.blocks[block].piece, may_turn, is_block: true, anywhere: true };
    let Some((index, is_turned, place)) = wish.best_place(change, boards) else { return false };
    change.back_up(boards, index);
    boards[index].add_block(task, &change.blocks, block, is_turned, place);
    true
}

/// A piece that looks for a place, with its grain along X.
struct Wish {
    piece: Piece,
    may_turn: bool,
    is_block: bool,
    /// Whether boards are tried that are not changed. A part that was unplaced has found no place on those before.
    anywhere: bool,
}

impl Wish {
    /// The board, whether the piece is turned on it, and the place.
    #[inline(always)]
    fn best_place(&self, change: &mut Change, boards: &[Board]) -> Option<(usize, bool, Place)> {
        let (mut best, mut least) = (None, f32::INFINITY);
        let (area, random) = (self.piece.area() * WITHIN_REACH, &mut change.random);
        let ways = match self.may_turn {
            true if random.random_bool(tuning::ONE_WAY) => [0..1, 1..2][random.random_range(0..2)].clone(),
            may_turn => 0..1 + usize::from(may_turn),
        };
        let mut try_board = |index: usize, random: &mut Random| {
            let board = &boards[index];
            for way in ways.clone() {
                let is_turned = board.pose.is_sideways != (way == 1);
                board.places(self.piece.turned_if(is_turned), self.is_block, random, |misfit, place, random| {
                    let misfit = misfit * (1.0 + tuning::MISFIT_NOISE * random.random::<f32>());
                    if misfit < least {
                        (best, least) = (Some((index, is_turned, place)), misfit);
                    }
                });
            }
        };

        let has_space = |index: &usize| boards[*index].largest_space >= area;
        change.boards.iter().copied().filter(has_space).for_each(|index| try_board(index, random));
        if self.anywhere {
            let first = random.random_range(0..=boards.len().saturating_sub(tuning::OTHER_SHEETS));
            let others = (first..boards.len().min(first + tuning::OTHER_SHEETS)).filter(has_space);
            others.filter(|index| !change.boards.contains(index)).for_each(|index| try_board(index, random));
        }
        best
    }
}
