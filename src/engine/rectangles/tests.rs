//! Every way to make a layout, judged without the structures that made it.

use rand::RngExt;

use super::construction::{by_patterns, greedy, sheet_by_sheet};
use super::cover::KnownSheets;
use super::solution::Solution;
use super::solve;
use super::start::by_beam_search;
use crate::engine::control::{Budget, Control};
use crate::engine::grid::samples::{plain_problem, random_problem, seeds};
use crate::engine::grid::{Item, PosedSheet, Rect};
use crate::engine::schedule::Schedule;
use crate::engine::sheet_choice::SheetPlan;

const SHEET: PosedSheet = PosedSheet { sheet_type: 0, pose: 0 };

pub fn items(solution: &Solution) -> Vec<Vec<Item>> {
    solution.bins.iter().map(|bin| bin.items().collect()).collect()
}

/// Judges the layout without the index, the chains' search or the raster.
#[track_caller]
pub fn assert_legal(solution: &Solution, seed: u64) {
    assert!(solution.is_consistent(), "{seed}");
    for (bin, items) in solution.bins.iter().zip(items(solution)) {
        for (index, item) in items.iter().enumerate() {
            let mut sizes = solution.problem.part_types[item.part_type].footprints(bin.pose);
            assert!(sizes.any(|size| size == item.rect.size()), "{seed} {item:?}");
            assert!(bin.limit.holds(&item.rect) && bin.pose.region.contains_by_scan(&item.rect), "{seed} {item:?}");
            assert!(!items[..index].iter().any(|other| other.rect.overlaps(&item.rect)), "{seed} {item:?}");
        }
    }

    let all = items(solution).concat();
    for (index, part_type) in solution.problem.part_types.iter().enumerate() {
        let placed = all.iter().filter(|item| item.part_type == index).count();
        assert_eq!(placed + solution.unplaced.count(index), part_type.count, "{seed}");
    }
}

fn steps(steps: u64, threads: usize) -> Control<'static> {
    Control::new(Budget::Steps(steps), 1, threads, &())
}

#[test]
fn a_beam_search_is_legal_keeps_to_its_aim_and_beats_a_greedy_layout() {
    let (mut by_beam, mut by_greedy) = (0.0, 0.0);
    for (seed, mut random) in seeds(24) {
        let mut problem = random_problem(seed % 3 == 0, &mut random);
        problem.part_types.iter_mut().for_each(|part_type| part_type.count *= 3);
        problem.sheet_types[0].count = 1;
        let control = steps(200, 1);
        let schedule = Schedule::new(&problem, &control);

        let whole = by_beam_search(&problem, [SHEET].into_iter(), None, &schedule, 0.0..0.5, &mut random);
        assert_legal(&whole, seed);
        by_beam += whole.packing().part_area;
        by_greedy += greedy(&problem, &SheetPlan::as_given(&problem, 0)).packing().part_area;

        let (aim, control) = (random.random_range(0.0..2.0) * problem.pose(SHEET).region.area, steps(1000, 1));
        let schedule = Schedule::new(&problem, &control);
        let aimed = by_beam_search(&problem, [SHEET; 2].into_iter(), Some(aim), &schedule, 0.0..0.1, &mut random);
        assert_legal(&aimed, seed);
        assert!(aimed.packing().material <= aim, "{seed}");
    }
    assert!(by_beam > by_greedy, "{by_beam} {by_greedy}");
}

#[test]
fn a_beam_search_finds_a_pinwheel_which_no_greedy_layout_has() {
    let problem = plain_problem([([300, 200], 4), ([100, 100], 1)], &[([500, 500], 1)]);
    assert!(greedy(&problem, &SheetPlan::as_given(&problem, 0)).unplaced.total() > 0);
    for (seed, mut random) in seeds(8) {
        let control = steps(500, 1);
        let schedule = Schedule::new(&problem, &control);
        let solution = by_beam_search(&problem, [SHEET].into_iter(), None, &schedule, 0.0..0.5, &mut random);
        assert_eq!(solution.unplaced.total(), 0, "{seed}");
    }
}

#[test]
fn a_large_order_with_little_time_repeats_its_sheets() {
    for (seed, mut random) in seeds(4) {
        let mut problem = random_problem(seed % 2 == 0, &mut random);
        problem.part_types.iter_mut().for_each(|part_type| part_type.count *= 40);
        problem.sheet_types[0].count = 1000;
        let (plan, control) = (SheetPlan::as_given(&problem, 0), steps(3000, 2));
        let solution = by_patterns(&problem, &plan, &Schedule::new(&problem, &control), 0.0..0.5, &mut random);
        assert_legal(&solution, seed);
        assert_eq!(solution.unplaced.total(), greedy(&problem, &plan).unplaced.total(), "{seed}");

        let mut different = items(&solution);
        different.dedup();
        assert!(
            different.len() < solution.bins.len() * 2 / 3,
            "{seed}: {} of {}",
            different.len(),
            solution.bins.len()
        );
    }
}

#[test]
fn parts_that_are_held_back_among_very_many_sizes_still_find_their_sheet() {
    // The long parts fit only the last sheets, and must not keep the short ones from the first.
    let parts = (0..1500).map(|index| ([if index % 5 == 0 { 90 } else { 1100 } + index % 7, 100 + index / 7], 1));
    let problem = plain_problem(parts, &[([1000, 1000], 50), ([1200, 4000], 200)]);
    let (plan, control) = (SheetPlan::as_given(&problem, 0), steps(0, 2));
    for (seed, mut random) in seeds(1) {
        let by_sheets = sheet_by_sheet(&problem, &plan, &Schedule::new(&problem, &control), 0.0..0.0, &mut random);
        for solution in [greedy(&problem, &plan), by_sheets] {
            assert_legal(&solution, seed);
            let on_small_sheets = solution.bins.iter().filter(|bin| bin.sheet == SHEET).map(|bin| bin.count());
            assert_eq!((solution.unplaced.total(), on_small_sheets.sum()), (0, 300));
        }
    }
}

#[test]
fn a_cover_joins_sheets_from_two_layouts_into_one_with_fewer() {
    // Parts 0 and 7 fill a sheet, and so do 1 and 6, and so on. Each layout has found only two of these pairs.
    let widths = [90, 80, 70, 60, 40, 30, 20, 10];
    let problem = plain_problem(widths.map(|width| ([width, 100], 1)), &[([100, 100], 8)]);
    let layout = |sheets: &[&[usize]]| {
        let mut solution = Solution::new(&problem);
        for parts in sheets {
            let item = |(index, &part_type): (usize, &usize)| Item {
                part_type,
                rect: Rect::at([index as i32 * widths[parts[0]], 0], [widths[part_type], 100]),
            };
            solution.add_bin(SHEET, parts.iter().enumerate().map(item).collect());
        }
        solution
    };
    let first = layout(&[&[0, 7], &[1, 6], &[2], &[3, 5], &[4]]);
    let second = layout(&[&[0], &[1, 7], &[2, 5], &[3, 4], &[6]]);

    let mut known = KnownSheets::for_layouts_like(&first.packing(), &problem).unwrap();
    [&first, &second].into_iter().for_each(|layout| known.pool().note(layout));
    let control = steps(100, 1);
    let schedule = Schedule::new(&problem, &control);
    known.review(&problem, &mut schedule.time_slice(0.0..0.5));

    let one_sheet_less = layout(&[&[0, 7], &[1, 6], &[2], &[3, 5]]);
    for (seed, mut random) in seeds(5) {
        let cover = known.recombine(&one_sheet_less, &mut schedule.time_slice(0.5..1.0), &mut random);
        assert_legal(&cover, seed);
        assert_eq!((cover.bins.len(), cover.unplaced.total()), (4, 0), "{seed}");
    }
}

#[test]
fn rounds_on_two_threads_are_legal_and_repeat_exactly() {
    for (seed, mut random) in seeds(4) {
        let mut problem = random_problem(seed % 2 == 0, &mut random);
        if seed >= 2 {
            // So few parts fit on a sheet that covers join in.
            problem.sheet_types[0].count = 100;
            for part_type in &mut problem.part_types {
                part_type.footprint =
                    part_type.footprint.map(|side| if seed == 2 { 1500 + 2 * side } else { 1200 + side / 4 });
                part_type.area = part_type.footprint_area();
            }
            problem.part_types.sort_by(|a, b| b.area.total_cmp(&a.area));
        }
        let [first, again] = [(); 2].map(|()| Solution::of(&problem, &solve(&problem, &steps(9000, 2))));
        assert_legal(&first, seed);
        assert_eq!(items(&first), items(&again), "{seed}");
        assert!(first.packing().beats(&solve(&problem, &steps(0, 2))), "{seed}");
    }
}
