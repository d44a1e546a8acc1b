//! The limits that only a whole job can pass.

use std::collections::HashSet;

use super::{Error, Job, Part, Result, Supply, coordinates, limits, number};
use crate::geometry::{Contour, Point};

impl Job {
    pub fn check_limits(&self) -> Result<()> {
        let total = |each: &dyn Fn(&Part) -> usize| {
            self.parts.iter().fold(0_usize, |sum, part| sum.saturating_add(part.quantity.saturating_mul(each(part))))
        };
        limits::PARTS.check(total(&|_| 1))?;
        let sizes: HashSet<_> =
            self.parts.iter().map(|part| part.size.to_array().map(|side| (side as f32).to_bits())).collect();
        limits::SIZES.check(sizes.len())?;
        self.sheets.iter().try_for_each(|sheet| limits::KEEP_OUTS.check(sheet.keep_outs().count()))?;
        limits::PLACED_VERTICES.check(total(&|part| part.shape.vertices()))?;
        // Of a rack the engines get only a shortlist, so it may hold any number.
        let listed = self.stock.iter().filter(|stock| stock.supply != Supply::Rack).count();
        limits::SHEETS.check(self.sheets.len() + listed.max(self.least_stock()))?;
        self.check_proportions()
    }

    /// Precision is relative to the largest sheet, so nothing may be out of all proportion to it.
    fn check_proportions(&self) -> Result<()> {
        if self.sources().next().is_none() {
            return Ok(());
        }
        let reach = self.reach();
        if self.rules.gap > reach {
            let gap = format!("{} {}", number(self.rules.gap, 4), self.unit);
            return Err(Error::setting(format!("the gap of {gap} is larger than every sheet")).advise("Check its unit"));
        }
        let is_too_narrow =
            |part: &&Part| part.quantity > 0 && reach > limits::NARROWNESS.most as f64 * part.size.min_element();
        if let Some(part) = self.parts.iter().find(is_too_narrow) {
            return Err(limits::NARROWNESS.passed_by(&format!(
                "the part {} ({})",
                part.name,
                self.unit.size(part.size)
            )));
        }
        let is_too_far = |start: &Point| start.abs().max_element() > limits::REMOTENESS.most as f64 * reach;
        match self.sheets.iter().map(|sheet| sheet.outline.start()).find(is_too_far) {
            Some(start) => Err(limits::REMOTENESS.passed_by(&format!("the sheet at {}", coordinates(start)))),
            None => Ok(()),
        }
    }

    /// How many sheets of stock the parts fill at least, by their area.
    fn least_stock(&self) -> usize {
        let spaced = |size: Point| (size + self.rules.gap).element_product();
        let footprint = |part: &Part| spaced(part.size) - part.shape.cutouts.iter().map(Contour::area).sum::<f64>();
        let largest = self.stock.iter().map(|stock| spaced(stock.size())).fold(0.0, f64::max);
        let fits = |part: &&Part| {
            self.stock.iter().any(|stock| {
                part.size.max_element() <= stock.size().max_element()
                    && part.size.min_element() <= stock.size().min_element()
            })
        };
        let area: f64 = self.parts.iter().filter(fits).map(|part| footprint(part) * part.quantity as f64).sum();
        let uncovered = area - self.sheets.iter().map(|sheet| spaced(sheet.outline.bounds().size())).sum::<f64>();
        let at_hand =
            self.stock.iter().fold(0_usize, |sum, stock| sum.saturating_add(stock.count.unwrap_or(usize::MAX)));
        at_hand.min((uncovered / largest) as usize)
    }
}
