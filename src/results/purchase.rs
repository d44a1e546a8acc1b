//! What to fetch and what to buy, and what each part costs.

use std::fmt;

use serde::Serialize;

use crate::model::{Bill, BillLine, Job, Layout, Supply, Unit, money, printable, tidy};

/// The costs of more parts are only in the report and the JSON.
const MOST_PARTS_SHOWN: usize = 12;

/// The used sheets of one kind.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct StockSummary {
    /// Where they come from.
    pub supply: Supply,
    /// Their name in a list, or the id of a remnant in the rack.
    pub name: Option<String>,
    /// Their material and thickness, if the job names them.
    pub material: Option<String>,
    /// Their size along X. For a roll it is the length that is used.
    pub width: f64,
    /// Their size along Y.
    pub height: f64,
    /// How many are used.
    pub count: usize,
    /// The price of one new sheet, or of a metre or a yard of a roll.
    pub price: Option<f64>,
    /// What they cost together. It is 0 for what is owned, and `None` for what is new and has no price.
    pub cost: Option<f64>,
    /// The share of them that is in parts, from 0 to 1. For a roll this is the efficiency of the marker.
    pub efficiency: f64,
}

/// What a part costs in material: its share of what is bought, by its area.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct PartCost {
    /// Its name.
    pub name: String,
    /// Its material and thickness, if the job names them.
    pub material: Option<String>,
    /// How many copies have a place.
    pub quantity: usize,
    /// The cost of one copy.
    pub cost: f64,
}

impl StockSummary {
    pub(super) fn new(line: &BillLine) -> Self {
        Self {
            supply: line.supply,
            name: line.name.clone(),
            material: line.material.clone(),
            width: tidy(line.size.x),
            height: tidy(line.size.y),
            count: line.sheets.len(),
            price: line.price.map(tidy),
            cost: line.cost.map(tidy),
            efficiency: tidy(line.efficiency),
        }
    }

    fn line(&self, unit: Unit) -> String {
        let (size, name) = (unit.size([self.width, self.height]), self.name.as_deref().map(printable));
        let mut line = match (self.supply, name) {
            (Supply::Roll, _) => unit.off_roll([self.width, self.height]),
            (Supply::Rack, Some(id)) => format!("{id} from the rack, {size}"),
            (_, Some(name)) => format!("{} x {name} ({size})", self.count),
            (_, None) => format!("{} of {size}", self.count),
        };
        line.extend(self.material.as_deref().map(|material| format!(" in {}", printable(material))));
        if self.supply == Supply::Roll {
            line += &format!(", with an efficiency of {:.1}%", 100.0 * self.efficiency);
        }
        line.extend(self.price.and(self.cost).map(|cost| format!(": {}", money(cost))));
        line
    }
}

impl PartCost {
    /// For each part that has a place and whose material has prices.
    pub(super) fn all(job: &Job, layout: &Layout, bill: &Bill) -> Vec<Self> {
        let placed = layout.placed_counts(job).into_iter().enumerate().filter(|&(_, quantity)| quantity > 0);
        let of_part = |(index, quantity): (usize, usize)| {
            let (part, cost) = (&job.parts[index], tidy(bill.cost_of_part(job, index)?));
            Some(Self { name: part.name.clone(), material: job.materials[part.material].label(), quantity, cost })
        };
        placed.filter_map(of_part).collect()
    }
}

/// The first lines of a summary. Drawn sheets are left out, since the user has just named them.
pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    stock: &[StockSummary],
    cost: Option<f64>,
    part_costs: &[PartCost],
    unit: Unit,
) -> fmt::Result {
    let mut under = |title: &str, lines: Vec<String>| {
        let titles = [title].into_iter().chain(std::iter::repeat(""));
        lines.iter().zip(titles).try_for_each(|(line, title)| writeln!(f, "{title:11}{line}"))
    };
    let lines = |supplies: [Supply; 2]| {
        stock.iter().filter(|own| supplies.contains(&own.supply)).map(|own| own.line(unit)).collect()
    };
    under("Fetch", lines([Supply::Rack, Supply::Owned]))?;
    under("Buy", lines([Supply::New, Supply::Roll]))?;

    let paid: Vec<_> = part_costs.iter().filter(|part| part.cost > 0.0).collect();
    let each = paid
        .iter()
        .take(MOST_PARTS_SHOWN)
        .map(|part| format!("{} for each {}", money(part.cost), printable(&part.name)));
    let others = paid.len().checked_sub(MOST_PARTS_SHOWN).filter(|&count| count > 0);
    let others = others.map(|count| format!("The report and the JSON have the cost of {count} more."));
    under("Cost", cost.map(|cost| format!("{} in all", money(cost))).into_iter().chain(each).chain(others).collect())
}
