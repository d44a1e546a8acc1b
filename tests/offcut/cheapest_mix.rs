//! The cost of small random jobs equals that of an exhaustive search, which shares no code with offcut.

use std::collections::HashMap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::support::Folder;

const JOBS: u64 = 200;
/// All sizes are multiples of this many millimetres.
const STEP: u32 = 50;

type Size = [u32; 2];

#[derive(Debug, Clone, Copy)]
struct Kind {
    size: Size,
    price: u32,
    count: Option<usize>,
}

#[derive(Debug)]
struct Order {
    /// Each with whether it may turn.
    parts: Vec<(Size, bool)>,
    kinds: Vec<Kind>,
}

impl Order {
    fn random(seed: u64) -> Self {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let kind = |index: usize, random: &mut Xoshiro256PlusPlus| {
            // The first kind takes any part, and never runs out.
            let least = if index == 0 { 12 } else { 6 };
            let size = [random.random_range(least..=28), random.random_range(least..=20)];
            let price = size[0] * size[1] * random.random_range(70..=130) / 1000 + 1;
            Kind { size, price, count: (index > 0 && random.random_bool(0.3)).then(|| random.random_range(1..=2)) }
        };
        let kinds = (0..random.random_range(2..=4)).map(|index| kind(index, random)).collect();

        let (count, mut parts) = (random.random_range(3..=7), Vec::new());
        while parts.len() < count {
            let part = ([random.random_range(4..=12), random.random_range(4..=12)], random.random_bool(0.7));
            parts.extend(std::iter::repeat_n(part, random.random_range(1..=3).min(count - parts.len())));
        }
        Self { parts, kinds }
    }

    /// Tries every way to share the parts out among sheets, and so every mix of sheets.
    fn least_cost(&self) -> u32 {
        let left = self.kinds.iter().map(|kind| kind.count.unwrap_or(self.parts.len())).collect();
        self.cost_of((1 << self.parts.len()) - 1, left, &mut HashMap::new(), &mut HashMap::new()).unwrap()
    }

    /// `parts` is a set of bits.
    fn cost_of(
        &self,
        parts: usize,
        left: Vec<usize>,
        costs: &mut HashMap<(usize, Vec<usize>), Option<u32>>,
        fitting: &mut HashMap<(usize, usize), bool>,
    ) -> Option<u32> {
        if parts == 0 {
            return Some(0);
        }
        if let Some(&known) = costs.get(&(parts, left.clone())) {
            return known;
        }
        let (first, mut least) = (1 << parts.trailing_zeros(), None);
        for on_sheet in (1..=parts).filter(|set| set & !parts == 0 && set & first != 0) {
            for (index, kind) in self.kinds.iter().enumerate().filter(|&(index, _)| left[index] > 0) {
                if *fitting.entry((on_sheet, index)).or_insert_with(|| self.fit(on_sheet, kind.size)) {
                    let mut left = left.clone();
                    left[index] -= 1;
                    let cost = self.cost_of(parts & !on_sheet, left, costs, fitting).map(|rest| rest + kind.price);
                    least = least.into_iter().chain(cost).min();
                }
            }
        }
        costs.insert((parts, left), least);
        least
    }

    fn fit(&self, set: usize, sheet: Size) -> bool {
        let mut parts: Vec<_> =
            (0..self.parts.len()).filter(|part| set >> part & 1 == 1).map(|part| self.parts[part]).collect();
        parts.sort_unstable();
        let area: u32 = parts.iter().map(|(size, _)| size[0] * size[1]).sum();
        let columns = vec![0; sheet[0] as usize];
        (sheet[0] * sheet[1])
            .checked_sub(area)
            .is_some_and(|waste| fill(columns, sheet[1], &parts, waste, &mut HashMap::new()))
    }
}

/// The lowest free cell, and of those the leftmost, gets the corner of some part or stays empty.
fn fill(
    columns: Vec<u32>,
    height: u32,
    parts: &[(Size, bool)],
    waste: u32,
    known: &mut HashMap<(Vec<u32>, Vec<(Size, bool)>), bool>,
) -> bool {
    let (level, x) = columns.iter().copied().zip(0_usize..).min().unwrap();
    let least_height = |&([width, tall], may_turn): &(Size, bool)| if may_turn { width.min(tall) } else { tall };
    if parts.is_empty() || parts.iter().any(|part| level + least_height(part) > height) {
        return parts.is_empty();
    }
    if let Some(&fits) = known.get(&(columns.clone(), parts.to_vec())) {
        return fits;
    }

    let room = columns[x..].iter().take_while(|&&own| own == level).count();
    let raised = |width: usize, by: u32| {
        let mut columns = columns.clone();
        columns[x..x + width].fill(level + by);
        columns
    };
    let mut fits = (0..parts.len()).any(|index| {
        let ([width, tall], may_turn) = parts[index];
        let others = [&parts[..index], &parts[index + 1..]].concat();
        let turns = [[width, tall], [tall, width]].into_iter().take(1 + usize::from(may_turn));
        turns
            .filter(|&[width, tall]| width as usize <= room && level + tall <= height)
            .any(|[width, tall]| fill(raised(width as usize, tall), height, &others, waste, known))
    });
    fits = fits || waste > 0 && fill(raised(1, 1), height, parts, waste - 1, known);
    known.insert((columns, parts.to_vec()), fits);
    fits
}

fn cost_by_offcut(order: &Order) -> u32 {
    let row = |([width, height], may_turn): &(Size, bool)| {
        format!("Part,{},{},1,{}\n", width * STEP, height * STEP, if *may_turn { "no" } else { "yes" })
    };
    let list = format!("name,length,width,quantity,grain\n{}", String::from_iter(order.parts.iter().map(row)));
    let flag = |&Kind { size: [width, height], price, count }: &Kind| {
        let count = count.map(|count| format!("x{count}")).unwrap_or_default();
        format!(" --sheet {}x{}{count}@{price}", width * STEP, height * STEP)
    };
    let sheets = String::from_iter(order.kinds.iter().map(flag));
    let result = Folder::new().file("list.csv", list).nest_files(&format!("list.csv --gap 0 --steps 20000{sheets}"));
    assert_eq!(result["parts_placed"], order.parts.len());
    result["cost"].as_f64().unwrap().round() as u32
}

#[test]
fn small_jobs_cost_what_an_exhaustive_search_finds() {
    let (mut dearer, mut mixed) = (Vec::new(), 0);
    for seed in 0..JOBS {
        let order = Order::random(seed);
        let (found, least) = (cost_by_offcut(&order), order.least_cost());
        if found != least {
            dearer.push(format!("seed {seed}: {found} and not {least} for {order:?}"));
        }
        mixed += u64::from(order.kinds.iter().all(|kind| least % kind.price != 0));
    }
    assert!(dearer.is_empty(), "{}", dearer.join("\n"));
    assert!(mixed > JOBS / 5, "only {mixed} jobs need sheets of several sizes");
}
