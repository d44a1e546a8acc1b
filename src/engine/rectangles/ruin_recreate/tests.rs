use super::Workers;
use crate::engine::grid::Problem;
use crate::engine::grid::samples::{random_problem, seeds};
use crate::engine::rectangles::construction::greedy;
use crate::engine::rectangles::solution::Solution;
use crate::engine::rectangles::tests::{assert_legal, items};
use crate::engine::sheet_choice::SheetPlan;

/// A greedy layout with a ceiling at two thirds of its height, so that there are parts to place.
fn crowded(problem: &Problem) -> Solution<'_> {
    let mut solution = greedy(problem, &SheetPlan::as_given(problem, 0));
    solution.set_ceiling(solution.bins.last().unwrap().top() * 2 / 3);
    solution
}

#[test]
fn a_step_leaves_a_legal_layout_and_one_that_is_undone_leaves_no_trace() {
    let (mut accepted, mut undone) = (0, 0);
    for (seed, mut random) in seeds(8) {
        let problem = random_problem(seed % 2 == 0, &mut random);
        let (mut solution, values) = (crowded(&problem), problem.part_values(1.3));
        let mut workers = Workers::new(&mut random);
        for _ in 0..60 {
            let before = items(&solution);
            if workers.step(&mut solution, &values, 0.05) {
                accepted += 1;
            } else {
                undone += 1;
                assert_eq!(items(&solution), before, "{seed}");
            }
            assert_legal(&solution, seed);
        }
    }
    assert!(accepted > 40 && undone > 40, "{accepted} {undone}");
}

#[test]
fn zones_join_to_a_legal_layout_that_stays_legal_when_it_is_compacted() {
    for (seed, mut random) in seeds(6) {
        let problem = random_problem(seed % 2 == 0, &mut random);
        let mut solution = crowded(&problem);
        let before = items(&solution);
        Workers::new(&mut random).batch(&mut solution, &problem.part_values(1.3), 0.05, 3);
        assert_ne!(items(&solution), before, "{seed}");
        assert_legal(&solution, seed);

        solution.bins.iter_mut().for_each(|bin| bin.compact());
        assert_legal(&solution, seed);
    }
}
