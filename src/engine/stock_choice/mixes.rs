//! The mixes of new sheets that cost less than a limit and might hold some parts.
//!
//! If parts fit on a mix, they fit on any that has more sheets. So only those mixes are listed to which no sheet can be
//! added within the limit.

use std::collections::BTreeMap;

use super::kinds::SheetKind;
use crate::engine::subjob::Offer;
use crate::engine::tolerance::BOUND_SLACK;
use crate::engine::tuning::stock::exchange as tuning;
use crate::model::{Job, Supply};

/// Each mix, with the share of it that the parts would have to cover. `owned` sheets are free, and are in every mix.
pub(super) fn cheaper_than(
    limit: f64,
    job: &Job,
    counts: &[usize],
    available: &[SheetKind],
    owned: &[SheetKind],
) -> Vec<(f64, Vec<Offer>)> {
    let parts = || job.parts.iter().zip(counts).filter(|(_, count)| **count > 0);
    let limit = limit * (1.0 - BOUND_SLACK);
    let of_use = |kind: &SheetKind| {
        let fitting = parts().filter(|(part, _)| kind.may_take(part, &job.rules)).map(|(_, count)| count).sum();
        Some(SheetKind { count: kind.count.min(fitting), ..*kind }).filter(|kind| kind.count > 0)
    };
    let mut kinds: Vec<_> =
        available.iter().filter(|kind| kind.supply == Supply::New && kind.cost < limit).filter_map(of_use).collect();
    kinds.sort_by(|a, b| a.cost_of_area().total_cmp(&b.cost_of_area()));
    kinds.truncate(tuning::MOST_KINDS);
    let owned: Vec<_> = owned.iter().filter_map(of_use).collect();

    // The area of the parts, by the kinds that may take them. The bit after those of the new kinds is for owned sheets.
    let mut demands = BTreeMap::new();
    for (part, &count) in parts() {
        let takes = kinds.iter().map(|kind| kind.may_take(part, &job.rules));
        let takes = takes.chain([owned.iter().any(|kind| kind.may_take(part, &job.rules))]);
        let set: u32 = takes.enumerate().map(|(bit, takes)| u32::from(takes) << bit).sum();
        *demands.entry(set).or_insert(0.0) += part.shape.area() * count as f64;
    }

    let owned_area: f64 = owned.iter().map(|kind| kind.area * kind.count as f64).sum();
    let with_density = |mix: Vec<usize>| {
        let areas = kinds.iter().zip(&mix).map(|(kind, &count)| kind.area * count as f64).chain([owned_area]);
        let density = highest_density(&demands, &Vec::from_iter(areas));
        let new = kinds.iter().zip(mix).map(|(kind, count)| Offer { count, ..kind.offer() });
        let offers = owned.iter().map(SheetKind::offer).chain(new).filter(|offer| offer.count > 0);
        (density <= 1.0 + BOUND_SLACK).then(|| (density, offers.collect()))
    };
    let mut mixes = Vec::new();
    list(&kinds, &mut Vec::new(), limit, &mut mixes, &mut tuning::MOST_MIXES.clone());
    mixes.into_iter().filter_map(with_density).collect()
}

/// Adds each full mix that begins with `counts` to `found`. `money` is what may still be spent.
fn list(kinds: &[SheetKind], counts: &mut Vec<usize>, money: f64, found: &mut Vec<Vec<usize>>, tries_left: &mut usize) {
    let Some(kind) = kinds.get(counts.len()) else {
        *tries_left = tries_left.saturating_sub(1);
        let is_full = kinds.iter().zip(&*counts).all(|(kind, &count)| count == kind.count || kind.cost > money);
        return found.extend(is_full.then(|| counts.clone()));
    };
    let most = if kind.cost > 0.0 { kind.count.min((money / kind.cost) as usize) } else { kind.count };
    let fewest = if counts.len() + 1 == kinds.len() { most } else { 0 };
    for count in (fewest..=most).rev() {
        if *tries_left > 0 {
            counts.push(count);
            list(kinds, counts, money - kind.cost * count as f64, found, tries_left);
            counts.pop();
        }
    }
}

/// Parts that fit only on some kinds have to share those. This is the highest share that any such set must be filled to.
fn highest_density(demands: &BTreeMap<u32, f64>, areas: &[f64]) -> f64 {
    let density = |set: u32| {
        let demand: f64 = demands.iter().filter(|(own, _)| *own & !set == 0).map(|(_, area)| area).sum();
        let supply = areas.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1);
        demand / supply.fold(0.0, |sum, (_, area)| sum + area)
    };
    let any = demands.keys().fold(0, |all, set| all | set);
    demands.keys().copied().chain([any]).map(density).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;
    use crate::model::SheetSource;

    #[test]
    fn only_the_mixes_are_listed_that_leave_no_money_for_another_sheet() {
        let kind = |cost, count| SheetKind {
            source: SheetSource::Stock(0),
            supply: Supply::New,
            count,
            room: Point::ONE,
            area: 1.0,
            cover: 1.0,
            cost,
        };
        let mut found = Vec::new();
        list(&[kind(60.0, 9), kind(25.0, 3)], &mut Vec::new(), 130.0, &mut found, &mut 100);
        assert_eq!(found, [[2, 0], [1, 2], [0, 3]]);
    }

    #[test]
    fn large_parts_cannot_count_on_the_area_of_small_sheets() {
        let demands = BTreeMap::from([(0b01, 6.0), (0b11, 1.0)]);
        assert_eq!(highest_density(&demands, &[4.0, 100.0]), 1.5);
        assert_eq!(highest_density(&demands, &[0.0, 100.0]), f64::INFINITY);
        assert_eq!(highest_density(&demands, &[8.0, 0.0]), 0.875);
    }
}
