//! The order of the cuts. A piece can shift once it is cut free, so whatever lies in it comes first.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::geometry::{Contour, Point};
use crate::model::{Job, Placement};

/// These two keep the time of 2-opt linear in the number of stops.
const LONGEST_REVERSAL: usize = 60;
const MOST_PASSES: usize = 4;
/// A reversal must save this share of the two moves that it replaces. Less is rounding.
const LEAST_SAVING: f64 = 1e-9;

/// The indices of the placements, by a short way from `start`, with the parts in a cut-out before the part around them.
pub(super) fn through_parts(job: &Job, placements: &[Placement], start: Point) -> Vec<usize> {
    let (mut inner_parts, mut outermost) = (vec![Vec::new(); placements.len()], Vec::new());
    for (index, placement) in placements.iter().enumerate() {
        placement.host.map_or(&mut outermost, |host| &mut inner_parts[host]).push(index);
    }

    let centre = |index: usize| placements[index].centre(job);
    let toured = |members: &[usize], from: Point| -> Vec<usize> {
        let stops: Vec<_> = members.iter().map(|&index| centre(index)).collect();
        tour(from, &stops).into_iter().map(|stop| members[stop]).collect()
    };

    let (mut waiting, mut last_first) = (toured(&outermost, start), Vec::new());
    while let Some(index) = waiting.pop() {
        last_first.push(index);
        waiting.extend(toured(&inner_parts[index], centre(index)));
    }
    last_first.reverse();
    last_first
}

/// The indices of the contours, by a short way from `start`.
pub(super) fn through_contours(start: Point, contours: &[Contour]) -> Vec<usize> {
    tour(start, &Vec::from_iter(contours.iter().map(|contour| contour.bounds().centre())))
}

/// An open tour by nearest neighbour, which 2-opt then shortens.
fn tour(start: Point, stops: &[Point]) -> Vec<usize> {
    if stops.len() < 2 {
        return Vec::from_iter(0..stops.len());
    }

    let entries = stops.iter().enumerate().map(|(index, stop)| GeomWithData::new(stop.to_array(), index));
    let mut unvisited = RTree::bulk_load(entries.collect());
    let mut way = vec![(start, usize::MAX)];
    while let Some(next) = unvisited.pop_nearest_neighbor(way[way.len() - 1].0.to_array()) {
        way.push((stops[next.data], next.data));
    }

    for _ in 0..MOST_PASSES {
        if !two_opt_pass(&mut way) {
            break;
        }
    }
    way[1..].iter().map(|&(_, stop)| stop).collect()
}

/// Reverses each stretch of the way that is shorter the other way round, and says whether there was one.
fn two_opt_pass(way: &mut [(Point, usize)]) -> bool {
    let mut is_shorter = false;
    for first in 1..way.len() {
        for last in first + 1..way.len().min(first + LONGEST_REVERSAL) {
            // One of the two new moves must be shorter than the one that it replaces. Testing that takes no roots.
            let squared = |from: usize, to: usize| way[from].0.distance_squared(way[to].0);
            let is_nearer = |from: usize, new: usize, old: usize| squared(from, new) < squared(from, old);
            if !is_nearer(first - 1, last, first) && (last + 1 == way.len() || !is_nearer(last + 1, first, last)) {
                continue;
            }

            let travel = |from: usize, to: usize| way.get(to).map_or(0.0, |to| way[from].0.distance(to.0));
            let reversed = travel(first - 1, last) + travel(first, last + 1);
            if reversed < (travel(first - 1, first) + travel(last, last + 1)) * (1.0 - LEAST_SAVING) {
                way[first..=last].reverse();
                is_shorter = true;
            }
        }
    }
    is_shorter
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tour_does_not_leave_a_near_stop_to_fetch_at_the_end() {
        let stops = [1.0, -1.5, 2.0, 3.0, 9.0].map(|x| Point::new(x, 0.0));
        assert_eq!(tour(Point::ZERO, &stops), [1, 0, 2, 3, 4]);
    }
}
