//! What a part is made of.

use std::fmt;

use super::measure::narrowed;
use super::{Length, Unit, folded};

/// Thicknesses that differ by no more are the same. The rest allows for rounding.
pub(crate) const THICKNESS_TOLERANCE_MM: f64 = 0.1 + 1e-9;
/// These tell grades apart, as in `A+`. Other signs only separate words.
const GRADE_SIGNS: [char; 4] = ['+', '*', '#', '%'];

/// Parts of different materials or thicknesses never share a sheet.
#[derive(Debug, Clone, Default)]
pub(crate) struct Material {
    pub name: Option<String>,
    pub thickness: Option<String>,
}

impl Material {
    /// The same for all spellings of one material.
    pub fn key(&self) -> String {
        folded(&self.to_string())
    }

    /// Its name and thickness, unless it has neither.
    pub fn label(&self) -> Option<String> {
        (self.name.is_some() || self.thickness.is_some()).then(|| self.to_string())
    }

    /// Whether both state the same. A thickness without a unit is in `unit`.
    pub fn is_same(&self, other: &Self, unit: Unit) -> bool {
        let stated = |material: &Self| [material.name.is_some(), material.thickness.is_some()];
        let signs = |material: &Self| material.key().replace(|c| !GRADE_SIGNS.contains(&c), "");
        (stated(self) == stated(other) && self.can_be_same(other, unit) || self.in_full() == other.in_full())
            && signs(self) == signs(other)
    }

    /// Whether nothing that both state differs.
    pub fn can_be_same(&self, other: &Self, unit: Unit) -> bool {
        let millimetres = |text: &str| Some(text.parse::<Length>().ok()?.or_in(Some(unit)).to(Unit::MILLIMETRE));
        let is_same_name = self.name.as_ref().zip(other.name.as_ref()).is_none_or(|(a, b)| words(a) == words(b));
        let is_same_thickness = || {
            self.thickness.as_ref().zip(other.thickness.as_ref()).is_none_or(|(a, b)| {
                millimetres(a).zip(millimetres(b)).map_or(a == b, |(a, b)| (a - b).abs() <= THICKNESS_TOLERANCE_MM)
            })
        };
        is_same_name && is_same_thickness() || self.in_full() == other.in_full()
    }

    pub fn has_all_words_of(&self, text: &str) -> bool {
        let own = words(&self.to_string());
        words(text).iter().all(|word| own.contains(word))
    }

    /// One list may have the thickness in the name.
    fn in_full(&self) -> Vec<String> {
        words(&self.key()).into_iter().filter(|word| word != "mm").collect()
    }
}

/// `Oak 18mm` has the words of `oak 18 mm`.
fn words(text: &str) -> Vec<String> {
    let letters: Vec<_> = folded(&narrowed(text)).replace(',', ".").chars().collect();
    let class = |c: &char| (c.is_ascii_digit() || *c == '.', c.is_alphabetic());
    letters
        .chunk_by(|a, b| class(a) == class(b))
        .filter(|run| class(&run[0]) != (false, false))
        .map(|run| String::from_iter(run).trim_end_matches('.').to_owned())
        .filter(|word| !word.is_empty())
        .collect()
}

impl fmt::Display for Material {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> =
            [&self.name, &self.thickness].into_iter().flatten().flat_map(|text| text.split_whitespace()).collect();
        f.write_str(&if words.is_empty() { "unnamed".into() } else { words.join(" ") })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn are_same(first: [&str; 2], second: [&str; 2]) -> bool {
        let [first, second] = [first, second].map(|texts| {
            let [name, thickness] = texts.map(|text| Some(text.to_owned()).filter(|text| !text.is_empty()));
            Material { name, thickness }
        });
        first.is_same(&second, Unit::MILLIMETRE) && second.is_same(&first, Unit::MILLIMETRE)
    }

    #[test]
    fn spellings_and_a_tenth_of_a_millimetre_make_no_other_material() {
        assert!(are_same(["Birch", "19"], ["birch", "0.75 in"]) && are_same(["Birch", "18.1"], ["Birch", "18"]));
        assert!(are_same(["Birch 18mm", ""], ["Birch", "18"]) && are_same(["", ""], ["", ""]));
        assert!(["Birch.", "Ｂｉｒｃｈ", "Birch, "].iter().all(|name| are_same([name, "18"], ["Birch", "18"])));
    }

    #[test]
    fn what_one_states_and_the_other_does_not_makes_another_material() {
        for other in [["Birch", "18.2"], ["Birch", ""], ["", "18"], ["", ""], ["Birch+", "18"], ["Oak", "18"]] {
            assert!(!are_same(["Birch", "18"], other), "{other:?}");
        }
    }
}
