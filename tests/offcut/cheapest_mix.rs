//! The cost of small random jobs equals that of an exhaustive search, which shares no code with offcut.

use std::cmp::Reverse;
use std::collections::HashMap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::support::Folder;

const JOBS: u64 = 200;
/// All sizes are multiples of this many millimetres.
const STEP: u32 = 100;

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
            let least = if index == 0 { 6 } else { 3 };
            let size = [random.random_range(least..=14), random.random_range(least..=9)];
            let price = size[0] * size[1] * random.random_range(70..=130) / 100;
            Kind { size, price, count: (index > 0 && random.random_bool(0.3)).then(|| random.random_range(1..=2)) }
        };
        let kinds = (0..random.random_range(2..=4)).map(|index| kind(index, random)).collect();

        let (count, mut parts) = (random.random_range(3..=7), Vec::new());
        while parts.len() < count {
            let part = ([random.random_range(2..=6), random.random_range(2..=6)], random.random_bool(0.7));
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
                if self.fit(on_sheet, index, fitting) {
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

    /// Whether a set of parts has room on one sheet of a kind.
    fn fit(&self, set: usize, kind: usize, known: &mut HashMap<(usize, usize), bool>) -> bool {
        if let Some(&fits) = known.get(&(set, kind)) {
            return fits;
        }
        let mut members: Vec<_> = (0..self.parts.len()).filter(|part| set >> part & 1 == 1).collect();
        let (sheet, area) = (self.kinds[kind].size, |[width, height]: Size| width * height);
        members.sort_by_key(|&part| Reverse(area(self.parts[part].0)));

        let places: Vec<_> = members.iter().map(|&part| places(self.parts[part], sheet)).collect();
        let fits = members.iter().map(|&part| area(self.parts[part].0)).sum::<u32>() <= area(sheet)
            && members.iter().all(|part| self.fit(set & !(1 << part), kind, known))
            && all_find_a_place(&places);
        known.insert((set, kind), fits);
        fits
    }
}

/// Every place of a part on an empty sheet, as the cells that it covers.
fn places(([width, height], may_turn): (Size, bool), sheet: Size) -> Vec<u128> {
    let mut places = Vec::new();
    for [width, height] in
        [[width, height], [height, width]].into_iter().take(1 + usize::from(may_turn && width != height))
    {
        let cells: u128 =
            (0..height.min(sheet[1])).map(|row| ((1 << width.min(sheet[0])) - 1) << (row * sheet[0])).sum();
        for y in 0..(sheet[1] + 1).saturating_sub(height) {
            places.extend((0..(sheet[0] + 1).saturating_sub(width)).map(|x| cells << (y * sheet[0] + x)));
        }
    }
    places
}

/// `places` has those that are still free, for each part that is still to be placed.
fn all_find_a_place(places: &[Vec<u128>]) -> bool {
    let Some((first, others)) = places.split_first() else { return true };
    first.iter().any(|taken| {
        let free = |own: &Vec<u128>| {
            Some(Vec::from_iter(own.iter().copied().filter(|place| place & taken == 0))).filter(|free| !free.is_empty())
        };
        others.iter().map(free).collect::<Option<Vec<_>>>().is_some_and(|free| all_find_a_place(&free))
    })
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
    let result = Folder::new().file("list.csv", list).nest_files(&format!("list.csv --gap 0 --steps 2000{sheets}"));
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
