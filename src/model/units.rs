//! Units, and lengths that may carry one.

use std::fmt;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::limits::LARGEST_NUMBER;
use super::{Error, Result, number, tidy};
use crate::geometry::Point;

/// A unit of length that DXF knows. It displays as its symbol, and parses from that or from its name.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    /// Its value of `$INSUNITS`.
    pub(crate) code: i32,
    pub(crate) millimetres: f64,
    /// The symbol, the name in the plural, then other spellings.
    names: &'static [&'static str],
}

const fn unit(code: i32, millimetres: f64, names: &'static [&'static str]) -> Unit {
    Unit { code, millimetres, names }
}

const UNITS: [Unit; 12] = [
    Unit::MILLIMETRE,
    Unit::INCH,
    Unit::CENTIMETRE,
    Unit::METRE,
    Unit::FOOT,
    unit(14, 100.0, &["dm"]),
    Unit::YARD,
    unit(9, 0.0254, &["mil", "mils", "thou"]),
    unit(13, 0.001, &["µm", "micrometres", "um"]),
    unit(8, 0.000_025_4, &["µin"]),
    unit(7, 1e6, &["km"]),
    unit(3, 1_609_344.0, &["mi"]),
];

impl Unit {
    /// `mm`
    pub const MILLIMETRE: Self =
        unit(4, 1.0, &["mm", "millimetres", "millimetre", "millimeter", "millimeters", "毫米", "мм"]);
    /// `cm`
    pub const CENTIMETRE: Self =
        unit(5, 10.0, &["cm", "centimetres", "centimetre", "centimeter", "centimeters", "厘米", "см"]);
    /// `m`
    pub const METRE: Self = unit(6, 1000.0, &["m", "metres", "metre", "meter", "meters", "米", "м"]);
    /// `ft`
    pub const FOOT: Self = unit(2, 304.8, &["ft", "feet", "foot", "'", "′", "’"]);
    pub(crate) const YARD: Self = unit(10, 914.4, &["yd"]);
    /// `in`
    pub const INCH: Self =
        unit(1, 25.4, &["in", "inches", "inch", "zoll", "pouces", "pulgadas", "英寸", "дюйм", "дюймы", "\"", "″", "”"]);

    pub(crate) fn from_code(code: i32) -> Option<Self> {
        // US survey feet, inches, yards and miles are two millionths longer, and R2000 has no code for them.
        let code = [(21, 2), (22, 1), (23, 10), (24, 3)]
            .into_iter()
            .find(|survey| survey.0 == code)
            .map_or(code, |survey| survey.1);
        UNITS.into_iter().find(|unit| unit.code == code)
    }

    /// Such as `mm`.
    #[must_use]
    pub fn symbol(self) -> &'static str {
        self.names[0]
    }

    pub(crate) fn name(self) -> &'static str {
        self.names.get(1).unwrap_or(&self.names[0])
    }

    pub(crate) fn is_metric(self) -> bool {
        ![1, 2, 3, 8, 9, 10].contains(&self.code)
    }

    /// What a roll is sold by, where lengths are in this unit.
    pub(crate) fn for_rolls(self) -> Self {
        if self.is_metric() { Self::METRE } else { Self::YARD }
    }

    /// Such as `3.42 m of a roll 1500 mm wide`. The length is rounded up, so that it is enough.
    pub(crate) fn off_roll(self, size: impl Into<[f64; 2]>) -> String {
        const STEPS: f64 = 100.0;
        let [length, width] = size.into();
        let length = tidy(length * self.factor_to(self.for_rolls()) * STEPS).ceil() / STEPS;
        format!("{length:.2} {} of a roll {} {self} wide", self.for_rolls(), number(width, 3))
    }

    pub(crate) fn size(self, size: impl Into<[f64; 2]>) -> String {
        let [width, height] = size.into().map(|side| number(side, 3));
        format!("{width} x {height} {self}")
    }

    /// A length as it is read off a rule, without its unit. Inches have a fraction where one is exact, as in `23 5/8`.
    pub(crate) fn on_rule(self, length: f64) -> String {
        const FINEST: u64 = 64;
        let steps = (length * FINEST as f64).round();
        if self != Self::INCH || (steps / FINEST as f64 - length).abs() > 5e-4 {
            let decimals = (2.0 + self.millimetres.log10().floor()).max(0.0);
            return number(length, decimals as usize);
        }
        let (whole, rest) = (steps as u64 / FINEST, steps as u64 % FINEST);
        let common = rest.trailing_zeros();
        match (whole, rest) {
            (_, 0) => whole.to_string(),
            (0, _) => format!("{}/{}", rest >> common, FINEST >> common),
            _ => format!("{whole} {}/{}", rest >> common, FINEST >> common),
        }
    }

    /// Such as `23 5/8 × 12`.
    pub(crate) fn sides_on_rule(self, size: impl Into<[f64; 2]>) -> String {
        size.into().map(|side| self.on_rule(side)).join(" × ")
    }

    /// The size of a remnant, to a step that a rule shows. It is never too large.
    pub(crate) fn rounded_down(self, size: Point) -> Point {
        const NOISE: f64 = 1e-2;
        let steps = if self == Self::INCH { 16.0 } else { 10_f64.powf(1.0 + self.millimetres.log10().floor()) };
        (size * steps + NOISE).floor() / steps
    }

    pub(crate) fn area(self, area: f64) -> String {
        match self.symbol() {
            "mm" if area >= 1e3 => format!("{} m²", number(area / 1e6, 3)),
            symbol => format!("{} {symbol}²", number(area, 3)),
        }
    }

    /// A distance that a tool travels, as messages give it.
    pub(crate) fn travel(self, length: f64) -> String {
        match self.symbol() {
            "mm" if length >= 1e3 => format!("{} m", number(length / 1e3, 2)),
            symbol => format!("{} {symbol}", number(length, 1)),
        }
    }

    /// How many of `other` make one of this.
    #[must_use]
    pub fn factor_to(self, other: Self) -> f64 {
        self.millimetres / other.millimetres
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().trim_end_matches('.').to_lowercase();
        let named = |name: &str| UNITS.into_iter().find(|unit| unit.names.contains(&name));
        // Asian keyboards type `ｍｍ` or `㎜`.
        let found = named(&name).or_else(|| named(&name.nfkc().collect::<String>()));
        found.ok_or_else(|| Error::setting(format!("`{text}` is not a unit: use mm, cm, m, in or ft")))
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

impl serde::Serialize for Unit {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A length that is not negative. It parses from text such as `3`, `2,5mm`, `0.125in` or `1/8`.
///
/// A fraction without a unit is in inches, as it is in a cut list.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Length {
    pub(crate) value: f64,
    pub(crate) unit: Option<Unit>,
}

impl Length {
    /// A length with its unit.
    ///
    /// # Errors
    /// If the value is negative, too large or no number.
    pub fn new(value: f64, unit: Unit) -> Result<Self> {
        Ok(Self { unit: Some(unit), ..Self::bare(value)? })
    }

    /// A length in whatever unit the job has.
    ///
    /// # Errors
    /// If the value is negative, too large or no number.
    pub fn bare(value: f64) -> Result<Self> {
        match value {
            0.0..=LARGEST_NUMBER => Ok(Self { value, unit: None }),
            0.0.. => Err(Error::setting(format!("`{value:e}` is beyond the limit of {LARGEST_NUMBER:e}"))),
            _ => Err(Error::setting(format!("`{value}` is not a length of 0 or more"))),
        }
    }

    pub(crate) const fn millimetres(value: f64) -> Self {
        Self { value, unit: Some(Unit::MILLIMETRE) }
    }

    /// The same length, in `unit` if it has none.
    pub(crate) fn or_in(self, unit: Option<Unit>) -> Self {
        Self { unit: self.unit.or(unit), ..self }
    }

    /// Its value in a job that has this unit.
    #[must_use]
    pub fn to(self, unit: Unit) -> f64 {
        self.value * self.unit.map_or(1.0, |own| own.factor_to(unit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_inches_get_fractions_and_only_exact_ones() {
        assert_eq!(
            [23.625, 0.125, 48.0, 7.0 / 64.0, 12.3].map(|length| Unit::INCH.on_rule(length)),
            ["23 5/8", "1/8", "48", "7/64", "12.3"]
        );
        assert_eq!([Unit::MILLIMETRE.on_rule(600.5001), Unit::METRE.on_rule(0.6005)], ["600.5", "0.6005"]);
    }

    #[test]
    fn survey_inches_are_inches() {
        assert_eq!(Unit::from_code(22), Some(Unit::INCH));
    }
}
