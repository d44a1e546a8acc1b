//! The whole file, and its first page, which is about the order.

use maud::{Markup, html};

use super::elements::{cutting, figure, numbers, percent, size, swatch};
use super::purchase;
use super::sheet::SheetPage;
use crate::cam::CutPlan;
use crate::export::html::page;
use crate::model::{Bill, Part, Side, Warning, money, number, printable};

pub(crate) struct Report<'a> {
    pub plan: &'a CutPlan<'a>,
    pub title: &'a str,
    pub warnings: &'a [Warning],
    /// For each sheet, the name of its drawing and those of its remnants that are saved.
    pub files: Vec<(String, Vec<String>)>,
}

impl Report<'_> {
    pub fn render(&self) -> String {
        let equal_sheets = self.plan.equal_sheets();
        let body = html! {
            (self.missing_parts())
            (self.order(equal_sheets.len()))
            @for copies in &equal_sheets { (SheetPage { plan: self.plan, copies, files: &self.files }.render()) }
        };
        page(self.title, include_str!("style.css"), &body)
    }

    fn missing_count(&self) -> usize {
        self.plan.layout.unplaced.iter().map(|left| left.quantity).sum()
    }

    fn missing_parts(&self) -> Markup {
        let job = self.plan.job;
        html! {
            @if self.missing_count() > 0 {
                div.missing role="alert" {
                    h2 { "UNPLACED: " (self.missing_count()) " of " (job.parts_ordered()) " parts" }
                    ul {
                        @for left in &self.plan.layout.unplaced {
                            @let part = &job.parts[left.part];
                            li {
                                b { (left.quantity) " × " (printable(&part.name)) }
                                " (" (size(job, part.size)) "): " (left.reason.explained(job.rules.widest_margin()))
                            }
                        }
                    }
                }
            }
        }
    }

    fn order(&self, different_sheets: usize) -> Markup {
        let CutPlan { job, layout, sheets, is_common_line } = self.plan;
        let placed = layout.placed_counts(job);
        let mut on_sheets = vec![Vec::new(); job.parts.len()];
        for (index, used) in layout.sheets.iter().enumerate() {
            used.placements.iter().for_each(|placement| on_sheets[placement.part].push(index));
        }
        on_sheets.iter_mut().for_each(Vec::dedup);

        let is_sawn = job.rules.saw.is_some();
        let length = |length: f64| {
            format!("{} {}", if is_sawn { job.unit.on_rule(length) } else { number(length, 4) }, job.unit)
        };
        let has_banding = job.parts.iter().any(|part| !part.banding.notes.is_empty());
        let bill = Bill::new(job, layout);
        let has_costs = (0..job.parts.len()).any(|part| bill.cost_of_part(job, part).is_some_and(|cost| cost > 0.0));
        let has_materials = job.materials.len() > 1;
        let has_priorities = job.parts.iter().any(|part| part.priority.is_some());
        let is_unclear = |part: &Part| part.banding.is_unclear;

        html! {
            h1 { (self.title) }
            (purchase::table(job, &bill))
            dl {
                (figure("Sheets", sheets.len().to_string()))
                @if different_sheets < sheets.len() { (figure("Different sheets", different_sheets.to_string())) }
                (figure("Parts placed", format!("{} of {}", placed.iter().sum::<usize>(), job.parts_ordered())))
                (figure("Material used", job.unit.area(layout.material)))
                (figure("Of that in parts", percent(layout.utilisation(job))))
                (cutting(self.plan, sheets))
                @if has_banding { (figure("Banding", job.unit.travel(self.plan.banding_length()))) }
                (figure(if *is_common_line || is_sawn { "Kerf" } else { "Gap" }, length(job.rules.gap)))
                (figure(if is_sawn { "Trim" } else { "Margin" }, length(job.rules.margin)))
                @if job.rules.has_edge_margins() {
                    (figure("At the edges", Side::listed(Side::AS_LISTED.map(|side| job.rules.margin_at(side)), job.unit)))
                }
            }
            @if *is_common_line { p { b { "Common-line cutting: the drawing is the path of the tool's centre. Add no kerf offset." } } }
            @if is_sawn {
                p {
                    "Cut each piece as its steps say before you pick up the next. A rip cut runs along the grain, and a cross cut across it. "
                    "The fence setting is the width of what comes off. Write its letter on each piece that comes off. "
                    b { "Trim" } " takes that much off the edge, with the kerf. "
                    b { "Mark" } " is for a piece with no straight edge: measure from its outermost point."
                }
            }
            @if job.parts.iter().any(is_unclear) {
                p { b { "Banding with a question mark does not say which edge it means. It is not drawn, and not in the length." } }
            }
            (self.list("Check before you cut", true))
            table {
                thead {
                    tr {
                        th { "Part" } @if has_materials { th { "Material" } } th { "Size" } th { "Grain" } @if has_banding { th { "Banding" } }
                        @if has_priorities { th.count { "Priority" } } th.count { "Ordered" } th.count { "Placed" } th { "On sheets" }
                        @if has_costs { th.count { "Cost of one" } }
                    }
                }
                @for (index, part) in job.parts.iter().enumerate() {
                    tr.short[placed[index] < part.quantity] {
                        td { (swatch(index)) (printable(&part.name)) }
                        @if has_materials { td { (printable(&job.materials[part.material].to_string())) } }
                        td.size { (size(job, part.size)) }
                        td { @if !part.may_turn { "fixed" } @if let Some(group) = &part.grain_group { " (group " (printable(group)) ")" } }
                        @if has_banding { td { @if is_unclear(part) { b { "? " } } (printable(&part.banding.notes.join("; "))) } }
                        @if has_priorities { td.count { @if let Some(priority) = part.priority { (priority) } } }
                        td.count { (part.quantity) }
                        td.count { (placed[index]) }
                        td { (numbers(&on_sheets[index])) }
                        @if has_costs { td.count { @if let Some(cost) = bill.cost_of_part(job, index).filter(|_| placed[index] > 0) { (money(cost)) } } }
                    }
                }
            }
            (self.list("Notes", false))
        }
    }

    fn list(&self, title: &str, is_serious: bool) -> Markup {
        let warnings: Vec<_> = self.warnings.iter().filter(|warning| warning.is_serious() == is_serious).collect();
        html! {
            @if !warnings.is_empty() {
                div.serious[is_serious] {
                    h3 { (title) }
                    ul.notes { @for warning in warnings { li { (warning.to_string()) } } }
                }
            }
        }
    }
}
