use rand::RngExt;

use super::candidates::{Candidates, Niche};
use super::filler::Filler;
use crate::engine::grid::samples::{random_problem, seeds};
use crate::engine::grid::{Problem, UnplacedParts};
use crate::engine::random::Random;

fn all_parts(problem: &Problem, random: &mut Random) -> Candidates {
    let unplaced = UnplacedParts::all(&problem.part_types);
    Candidates::new(&problem.part_types, &unplaced, &problem.sheet_types[0].poses[0], random)
}

#[test]
fn the_vector_code_chooses_the_same_part_as_a_plain_scan() {
    for (seed, mut random) in seeds(20) {
        let problem = random_problem(true, &mut random);
        let mut candidates = all_parts(&problem, &mut random);
        candidates.reset();

        for _ in 0..300 {
            let [a, b] = [(); 2].map(|()| random.random_range(0..candidates.len()));
            candidates.swap_ranks(a, b);

            // Lengths near those of the parts bring every rule for points into play.
            let [width, height, left, right] =
                [(); 4].map(|()| 200 * random.random_range(1..14) + random.random_range(0..120));
            let niche = Niche { room: [width, height], walls: [left, right] };
            let best = candidates.best_for(&niche);
            assert_eq!(best, candidates.best_by_scan(&niche), "{seed}");
            best.into_iter().for_each(|candidate| candidates.take(candidate));
        }
    }
}

#[test]
fn the_skyline_places_no_part_twice_and_none_on_another() {
    for (seed, mut random) in seeds(30) {
        let mut problem = random_problem(true, &mut random);
        // With so many parts, those of one type share their ranks.
        problem.part_types[11].count += if seed % 3 == 0 { 300 } else { 0 };
        let limit = problem.sheet_types[0].poses[0].region.bounds;
        let (mut candidates, mut filler, mut placed) =
            (all_parts(&problem, &mut random), Filler::default(), Vec::new());
        filler.narrowest_first = seed % 2 == 0;
        filler.fill(&limit, &mut candidates, &mut placed);

        assert!(placed.len() > 10, "{seed}");
        for (index, (candidate, rect)) in placed.iter().enumerate() {
            assert!(limit.holds(rect) && rect.size() == candidates.size(*candidate), "{seed} {rect:?}");
            assert!(!placed[..index].iter().any(|(_, other)| other.overlaps(rect)), "{seed} {rect:?}");
        }
        for (index, part_type) in problem.part_types.iter().enumerate() {
            let count = placed.iter().filter(|(candidate, _)| candidates.part_type(*candidate) == index).count();
            assert!(count <= part_type.count && (count == part_type.count || !candidates.are_all_placed()), "{seed}");
        }
    }
}
