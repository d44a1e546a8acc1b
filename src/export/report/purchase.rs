//! The table that the report opens with: what to fetch and what to buy.

use maud::{Markup, html};

use super::elements::{numbers, percent, size};
use crate::model::{Bill, BillLine, Job, Supply, money, printable};

/// Drawn sheets are left out, since each has its picture.
pub(super) fn table(job: &Job, bill: &Bill) -> Markup {
    let lines: Vec<_> = bill.lines.iter().filter(|line| line.supply != Supply::Drawn).collect();
    let has_materials = lines.iter().any(|line| line.material.is_some());
    let has_prices = lines.iter().any(|line| line.price.is_some());
    html! {
        @if !lines.is_empty() {
            table.purchase {
                thead {
                    tr {
                        th { "Stock" } @if has_materials { th { "Material" } } th { "Size" } th.count { "Number" }
                        th.count { "In parts" } th { "As sheets" } @if has_prices { th.count { "Price" } th.count { "Cost" } }
                    }
                }
                @for line in &lines {
                    tr {
                        td { (action(line)) }
                        @if has_materials { td { (printable(line.material.as_deref().unwrap_or_default())) } }
                        td.size { @if line.supply == Supply::Roll { (job.unit.off_roll(line.size)) } @else { (size(job, line.size)) } }
                        td.count { (line.sheets.len()) }
                        td.count { (percent(line.efficiency)) }
                        td { (numbers(&line.sheets)) }
                        @if has_prices {
                            td.count.size { @if let Some(price) = line.price { (money(price)) @if line.supply == Supply::Roll { " / " (job.unit.for_rolls()) } } }
                            td.count { @if let Some(cost) = line.price.and(line.cost) { (money(cost)) } }
                        }
                    }
                }
                @if let Some(cost) = bill.cost().filter(|_| has_prices) {
                    tfoot { tr { th colspan=(6 + usize::from(has_materials)) { "Total" } th.count { (money(cost)) } } }
                }
            }
        }
    }
}

fn action(line: &BillLine) -> Markup {
    let name = line.name.as_deref().map(printable);
    html! {
        b { (if line.supply.is_owned() { "Fetch" } else { "Buy" }) }
        @match (line.supply, name) {
            (Supply::Rack, Some(id)) => { " " b { (id) } " from the rack" }
            (_, Some(name)) => { " " (name) }
            (Supply::Owned, None) => " your remnant",
            (_, None) => {}
        }
    }
}
