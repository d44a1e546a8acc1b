//! What a layout takes from the shop and from the supplier, and what that costs.

use std::collections::BTreeMap;

use super::job::{Job, SheetSource};
use super::layout::Layout;
use super::stock::Supply;
use super::{number, utilisation};
use crate::geometry::Point;

pub(crate) struct Bill {
    /// What is fetched comes before what is bought, each by material.
    pub lines: Vec<BillLine>,
    /// For each material, what a unit of the parts' area costs. `None` if a new sheet has no price.
    rates: Vec<Option<f64>>,
}

/// The used sheets of one kind. Each drawn sheet is a kind of its own.
pub(crate) struct BillLine {
    pub supply: Supply,
    /// In a list, or the id in the rack.
    pub name: Option<String>,
    pub material: Option<String>,
    /// For a roll, of what is cut off it.
    pub size: Point,
    /// Indices into the layout's sheets.
    pub sheets: Vec<usize>,
    /// Of one sheet, or of a metre or a yard of a roll.
    pub price: Option<f64>,
    /// Of all together. It is 0 for what is owned.
    pub cost: Option<f64>,
    /// The share of these sheets that is in parts.
    pub efficiency: f64,
}

impl Bill {
    pub fn new(job: &Job, layout: &Layout) -> Self {
        let mut kinds = BTreeMap::<_, Vec<usize>>::new();
        let mut totals = vec![(Some(0.0), 0.0); job.materials.len()];
        for (index, used) in layout.sheets.iter().enumerate() {
            let (supply, material) = (job.supply_of(used.source), job.material_index(used.source));
            kinds.entry((!supply.is_owned(), material, supply, used.source)).or_default().push(index);
            let (cost, area) = &mut totals[material];
            (*cost, *area) = (cost.zip(used.price(job)).map(|(sum, price)| sum + price), *area + used.part_area(job));
        }

        let lines = kinds.into_iter().map(|((.., source), sheets)| BillLine::new(job, layout, source, sheets));
        let rates = totals.into_iter().map(|(cost, area)| cost.filter(|_| area > 0.0).map(|cost| cost / area));
        let has_prices = job.stock.iter().any(|stock| stock.price.is_some());
        Self { lines: lines.collect(), rates: rates.map(|rate| rate.filter(|_| has_prices)).collect() }
    }

    /// `None` if the job has no prices, or if something is bought that has none.
    pub fn cost(&self) -> Option<f64> {
        self.rates.iter().any(Option::is_some).then(|| self.lines.iter().map(|line| line.cost).sum())?
    }

    /// What one copy costs: its share of what is bought of its material, by its area.
    pub fn cost_of_part(&self, job: &Job, part: usize) -> Option<f64> {
        self.rates[job.parts[part].material].map(|rate| rate * job.parts[part].shape.area())
    }
}

impl BillLine {
    fn new(job: &Job, layout: &Layout, source: SheetSource, sheets: Vec<usize>) -> Self {
        let (stock, supply) = (job.stock_of(source), job.supply_of(source));
        let used = || sheets.iter().map(|&index| &layout.sheets[index]);
        let price = stock.filter(|_| !supply.is_owned()).and_then(|stock| {
            let share =
                if supply == Supply::Roll { job.unit.for_rolls().factor_to(job.unit) / stock.size().x } else { 1.0 };
            Some(stock.price? * share)
        });
        let area: f64 = used().map(|used| used.shape(job).area()).sum();
        Self {
            supply,
            name: stock.and_then(|stock| stock.name.clone()),
            material: job.material_of(source).label(),
            size: layout.sheets[sheets[0]].shape(job).outline.bounds().size(),
            price,
            cost: used().map(|used| used.price(job)).sum(),
            efficiency: utilisation(used().map(|used| used.part_area(job)).sum(), area),
            sheets,
        }
    }
}

/// With two decimals, or with more if those would hide it.
pub(crate) fn money(amount: f64) -> String {
    const LEAST_IN_CENTS: f64 = 0.1;
    if amount > 0.0 && amount < LEAST_IN_CENTS { number(amount, 4) } else { format!("{amount:.2}") }
}
