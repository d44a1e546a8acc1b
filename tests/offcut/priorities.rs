//! Where not all parts have room, the urgent ones get it.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::support::{Drawing, Folder, placed};

fn placed_names(rows: &str, flags: &str) -> Vec<String> {
    let folder = Folder::new().file("list.csv", format!("name,length,width,quantity,priority\n{rows}\n"));
    placed(&folder.nest_files(&format!("list.csv --gap 0 {flags}"))).into_iter().map(|part| part.0).collect()
}

#[test]
fn an_urgent_part_comes_before_more_area_and_what_is_left_is_filled() {
    let rows = "Filler,1000,500,1,5\nDoor,400,400,2,1\nStrip,800,100,3,\nHuge,3000,3000,1,1";
    for flags in ["", "--saw", "--engine skyline"] {
        assert_eq!(placed_names(rows, &format!("--sheet 1000x500x1 {flags}")), ["Door", "Door", "Strip"], "{flags}");
    }
}

#[test]
fn within_one_priority_the_most_area_wins() {
    let rows = "First,400,500,1,1\nLarge,400,500,1,2\nSmall,300,500,2,2\nLate,600,500,1,3";
    assert_eq!(placed_names(rows, "--sheet 1000x500x1"), ["First", "Small", "Small"]);
}

#[test]
fn priorities_cost_nothing_when_all_fits() {
    assert_eq!(placed_names("A,500,500,1,2\nB,500,500,1,1", "--sheet 1000x500x1"), ["A", "B"]);
}

#[test]
fn true_shapes_follow_the_priorities_too() {
    let triangle = Drawing::new().polygon("PARTS", &[[0.0, 0.0], [900.0, 0.0], [0.0, 400.0]]).dxf();
    let plate = Drawing::new().rectangle("PARTS", [0.0, 0.0], [1000.0, 500.0]).dxf();
    let list = "file,quantity,priority\nplate.dxf,1,2\nwedge.dxf,2,1\n";
    let folder = Folder::new().file("wedge.dxf", triangle).file("plate.dxf", plate).file("list.csv", list);
    let result = folder.nest_files("list.csv --sheet 1000x500x1 --steps 8000");
    assert_eq!((result["parts_placed"].as_u64(), result["left_over"][0]["name"].as_str()), (Some(2), Some("plate")));
}

/// Strips as tall as the sheet fit exactly when their widths do, so the right answer is known.
#[test]
fn strips_are_chosen_as_an_exhaustive_search_chooses_them() {
    for seed in 0..40 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let strips: Vec<(u32, usize)> =
            (0..7).map(|_| (10 * random.random_range(8..45), random.random_range(0..3))).collect();
        let widths = |is_placed: &dyn Fn(usize) -> bool| {
            let mut sums = [0; 3];
            (0..strips.len())
                .filter(|&index| is_placed(index))
                .for_each(|index| sums[strips[index].1] += strips[index].0);
            sums
        };
        let sets = (0..1 << strips.len()).map(|set| widths(&|index| set >> index & 1 == 1));
        let best = sets.filter(|sums| sums.iter().sum::<u32>() <= 1000).max().unwrap();

        let rows =
            strips.iter().enumerate().map(|(index, (width, class))| format!("S{index},{width},1100,1,{}\n", class + 1));
        let names = placed_names(&String::from_iter(rows), "--sheet 1000x1100x1 --steps 4000");
        assert_eq!(widths(&|index| names.contains(&format!("S{index}"))), best, "seed {seed}: {strips:?}");
    }
}
