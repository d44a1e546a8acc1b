//! A roll or a coil.

use std::str::FromStr;

use super::size::StockSize;
use crate::geometry::Point;
use crate::model::measure::narrowed;
use crate::model::{Error, Length, Price, Result, Stock, Supply, Unit};

/// A roll of any length, as the setting `roll` gives it: its width, such as `1500` or `60in`, or `1500@12.50` with the
/// price of a metre. In a job that is not metric, the price is that of a yard.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Roll {
    /// A square of its width, with the price of a metre or a yard.
    square: StockSize,
}

impl Roll {
    pub(crate) fn size(self) -> StockSize {
        self.square
    }

    /// The same roll, in `unit` if it has none.
    pub(crate) fn or_in(self, unit: Option<Unit>) -> Self {
        Self { square: self.square.or_in(unit) }
    }

    /// As much of it as its price is for. [`Stock::lengthen_to`] makes that enough for a job.
    pub(crate) fn to(self, unit: Unit) -> Stock {
        let size = Point::new(unit.for_rolls().factor_to(unit), self.square.size(unit).y);
        Stock { supply: Supply::Roll, price: self.square.price.map(|price| price.amount), ..Stock::new(size, Some(1)) }
    }
}

impl FromStr for Roll {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let narrow = narrowed(text);
        let (width, price) = Price::split_off(&narrow)?;
        let square = width.parse::<Length>().and_then(|width| StockSize::new(width, width, None));
        let mut square = square.map_err(|_| {
            Error::setting(format!("`{text}` is not the width of a roll such as 1500, 60in or 1500@12.50"))
        })?;
        square.price = price;
        Ok(Self { square })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_price_is_for_a_metre_or_a_yard_by_the_unit_of_the_job() {
        let roll: Roll = "60in@9".parse().unwrap();
        for (unit, length) in [(Unit::CENTIMETRE, 300.0), (Unit::INCH, 108.0)] {
            let mut stock = roll.to(unit);
            stock.lengthen_to(length);
            assert!((stock.price.unwrap() - 27.0).abs() < 1e-9, "{unit}");
        }
    }

    #[test]
    fn a_roll_has_a_width_and_no_length() {
        assert!(["0", "1500x20000", "wide", "1500@"].iter().all(|text| text.parse::<Roll>().is_err()));
    }
}
