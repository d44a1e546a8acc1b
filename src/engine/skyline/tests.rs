use rand::SeedableRng;

use super::decoder;
use super::evolution::{Individual, select};
use super::genes::{self, Gene};
use super::queue::Queue;
use crate::engine::grid::samples::{random_rect, random_rings, seeds};
use crate::engine::grid::{Packing, Problem, Region, Size};
use crate::engine::random::Random;

const BOX: [[i32; 2]; 4] = [[0, 0], [100, 0], [100, 200], [0, 200]];
/// A level bottom from 100 to 200, and sides that open at 45 degrees.
const TROUGH: [[i32; 2]; 6] = [[100, 0], [200, 0], [300, 100], [300, 300], [0, 300], [0, 100]];

/// Each placed part as its position in `parts` and its corner, in the order of placing.
fn decode_with(rings: &[&[[i32; 2]]], parts: &[Size], use_pockets: bool) -> Vec<(usize, [i32; 2])> {
    let mut queue = Queue::of(parts.iter().copied().enumerate());
    decoder::fill(&Region::of(rings, 0), &mut queue, use_pockets, || true)
        .iter()
        .map(|item| (item.part_type, item.rect.lo))
        .collect()
}

fn decode(outline: &[[i32; 2]], parts: &[Size]) -> Vec<(usize, [i32; 2])> {
    decode_with(&[outline], parts, true)
}

#[test]
fn starts_on_a_level_bottom_edge() {
    assert_eq!(decode(&TROUGH, &[[60, 20]]), [(0, [100, 0])]);
}

#[test]
fn starts_at_the_lowest_chord_that_takes_the_first_part() {
    assert_eq!(decode(&TROUGH, &[[160, 20], [50, 90]])[0], (0, [70, 30]));
}

#[test]
fn fills_the_lowest_segment_and_the_leftmost_on_a_tie() {
    let placed = decode(&BOX, &[[30, 10], [40, 50], [30, 10], [30, 5], [30, 5]]);
    assert_eq!(placed[3..], [(3, [0, 10]), (4, [70, 10])]);
}

#[test]
fn slides_a_part_right_until_it_is_inside() {
    assert_eq!(decode(&[[0, 0], [100, 0], [100, 100], [50, 100]], &[[30, 40]]), [(0, [20, 0])]);
}

#[test]
fn a_part_that_would_slide_off_its_segment_waits() {
    // The second part leaves the segment from 5 to 45 lowest; the third would have to start at 25.
    let placed = decode(&[[0, 0], [100, 0], [100, 100], [50, 100]], &[[40, 10], [55, 30], [35, 40], [20, 20]]);
    assert_eq!(placed[2], (3, [15, 10]));
}

#[test]
fn a_part_that_would_cross_the_right_boundary_waits() {
    let placed = decode(&[[0, 0], [100, 0], [50, 100], [0, 100]], &[[50, 20], [40, 40], [30, 20]]);
    assert_eq!(placed, [(0, [0, 0]), (2, [50, 0]), (1, [0, 20])]);
}

#[test]
fn inserts_the_widest_later_part_and_keeps_the_order_of_the_rest() {
    let placed = decode(&BOX, &[[70, 10], [100, 10], [100, 20], [20, 10], [30, 10]]);
    assert_eq!(placed.iter().map(|&(part, _)| part).collect::<Vec<_>>(), [0, 4, 1, 2, 3]);
}

#[test]
fn raises_a_segment_that_takes_nothing_to_its_lower_neighbour() {
    let placed = decode(&BOX, &[[40, 50], [20, 10], [40, 30], [60, 10]]);
    assert_eq!(placed[3], (3, [40, 30]));
}

#[test]
fn uses_the_pockets_at_both_ends_as_low_as_they_allow() {
    assert_eq!(decode(&TROUGH, &[[100, 60], [30, 10], [40, 10]]), [(0, [100, 0]), (1, [70, 30]), (2, [200, 40])]);
}

#[test]
fn inserts_the_widest_later_part_into_a_pocket() {
    assert_eq!(decode(&TROUGH, &[[100, 60], [90, 10], [20, 10], [50, 10]])[1], (3, [50, 50]));
}

#[test]
fn widens_the_neighbour_over_a_pocket_that_takes_nothing() {
    assert_eq!(decode(&TROUGH, &[[100, 60], [90, 10]])[1], (1, [40, 60]));
}

#[test]
fn without_pockets_a_small_part_goes_on_top() {
    assert_eq!(decode_with(&[&TROUGH], &[[100, 60], [30, 10]], false)[1], (1, [40, 60]));
}

#[test]
fn goes_on_above_a_hole_and_leaves_what_has_no_place() {
    let hole = [[40, 30], [60, 30], [60, 50], [40, 50]];
    assert_eq!(decode_with(&[&BOX, &hole], &[[100, 20], [100, 160], [100, 40]], true), [(0, [0, 0]), (2, [0, 50])]);
}

#[test]
fn on_random_sheets_every_part_lies_inside_and_clear_of_the_others() {
    for (seed, mut random) in seeds(20) {
        let [outline, hole] = random_rings(1000, &mut random);
        let region = Region::of(&[&outline, &hole], 0);
        let mut queue = Queue::of((0..60).map(|part| (part, random_rect(1, 150, &mut random).size())));
        let items = decoder::fill(&region, &mut queue, true, || true);

        assert!(items.len() > 5 && items.len() + queue.remaining().count() == 60, "{seed}");
        for (index, item) in items.iter().enumerate() {
            assert!(region.contains_by_scan(&item.rect), "{seed} {item:?}");
            assert!(!items[..index].iter().any(|other| other.rect.overlaps(&item.rect)), "{seed} {item:?}");
        }
    }
}

fn genes(parts: &[usize], turned: bool) -> Vec<Gene> {
    parts.iter().map(|&part| Gene { part, part_type: 0, turned }).collect()
}

#[test]
fn a_child_is_its_parent_up_to_the_cut_and_then_the_mate() {
    let child = genes::crossed(&genes(&[0, 1, 2, 3, 4], false), &genes(&[4, 1, 3, 0, 2], true), 2);
    assert_eq!(child, [genes(&[0, 1], false), genes(&[4, 3, 2], true)].concat());
}

#[test]
fn turn_mutation_turns_a_tail_and_inversion_reverses_a_stretch() {
    let original = genes(&(0..30).collect::<Vec<_>>(), false);
    let mutated = |turn, inversion| {
        let mut genes = original.clone();
        genes::mutate(&mut genes, turn, inversion, &mut Random::seed_from_u64(3));
        genes
    };
    assert_eq!(mutated(0.0, 0.0), original);
    let turned = mutated(1.0, 0.0);
    assert!(
        turned.is_sorted_by_key(|gene| gene.turned) && turned[29].turned && turned.is_sorted_by_key(|gene| gene.part)
    );
    let mut inverted = mutated(0.0, 1.0);
    let moved: Vec<_> = (0..30).filter(|&i| inverted[i].part != i).collect();
    inverted[moved[0]..=moved[moved.len() - 1]].reverse();
    assert_eq!(inverted, original);
}

#[test]
fn a_child_replaces_only_its_own_parent_and_only_if_fitter() {
    let empty =
        Packing::new(&Problem { part_types: Vec::new(), sheet_types: Vec::new(), overhangs: Vec::new() }, Vec::new());
    let individual = |name: usize, placed: usize| {
        let mut packing = empty.clone();
        packing.placed = placed;
        Individual { genes: genes(&[name], false), packing }
    };
    let mut parents = [individual(0, 5), individual(1, 1), individual(2, 3)];
    select(&mut parents, vec![Some(individual(3, 4)), Some(individual(4, 2)), Some(individual(5, 3))]);
    assert_eq!(parents.map(|parent| parent.genes[0].part), [0, 4, 2]);
}
