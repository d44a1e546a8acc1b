//! What the name of a listed sheet, such as `MDF 6mm`, says of its material where no column does.

use super::cut_list::StockEntry;
use super::vocabulary::{self, Term};
use crate::model::{Length, Material, THICKNESS_TOLERANCE_MM, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Suitability {
    Suits,
    Doubtful,
    OtherMaterial,
}

/// What is known of a material.
#[derive(Default)]
struct Traits {
    kinds: Vec<String>,
    millimetres: Option<f64>,
}

impl Traits {
    /// A thickness without a unit is in `unit`.
    fn of_material(material: &Material, unit: Unit) -> Self {
        let name = material.name.as_deref().unwrap_or_default();
        let thickness = material.thickness.as_ref().and_then(|text| text.parse::<Length>().ok());
        let thickness = thickness.or_else(|| vocabulary::thickness_in(name));
        let millimetres = thickness.map(|length| length.or_in(Some(unit)).to(Unit::MILLIMETRE));
        Self { kinds: Term::MaterialName.found_in(name), millimetres }
    }

    /// Without what its columns give.
    fn of_name(sheet: &StockEntry) -> Self {
        let (name, stated) = (sheet.name.as_deref().unwrap_or_default(), sheet.material.clone().unwrap_or_default());
        let thickness = vocabulary::thickness_in(name).filter(|_| stated.thickness.is_none());
        Self {
            kinds: if stated.name.is_none() { Term::MaterialName.found_in(name) } else { Vec::new() },
            millimetres: thickness.map(|length| length.to(Unit::MILLIMETRE)),
        }
    }

    fn differs_in_thickness(&self, other: &Self) -> bool {
        self.millimetres.zip(other.millimetres).is_some_and(|(a, b)| (a - b).abs() > THICKNESS_TOLERANCE_MM)
    }

    fn shares_kind(&self, other: &Self) -> bool {
        self.kinds.iter().any(|kind| other.kinds.contains(kind))
    }

    fn differs_in_kind(&self, other: &Self) -> bool {
        !self.kinds.is_empty() && !other.kinds.is_empty() && !self.shares_kind(other)
    }

    fn differs(&self, other: &Self) -> bool {
        self.differs_in_thickness(other) || self.differs_in_kind(other)
    }
}

/// For each sheet. `Birke` and `Birch` are one wood, so a sheet is ruled out only beside one that matches better.
pub(super) fn suitability(sheets: &[&StockEntry], of_parts: Option<&Material>, unit: Unit) -> Vec<Suitability> {
    let parts = of_parts.map(|material| Traits::of_material(material, unit)).unwrap_or_default();
    let named: Vec<_> = sheets.iter().map(|sheet| Traits::of_name(sheet)).collect();
    let is_match = |own: &Traits| {
        !own.differs(&parts) && (own.shares_kind(&parts) || own.millimetres.and(parts.millimetres).is_some())
    };
    let has_match = named.iter().any(is_match);

    // What the parts leave open is taken from the first sheet that says it, since all sheets should be alike.
    let suiting = || named.iter().filter(|own| !own.differs(&parts)).chain([&parts]);
    let usual = Traits {
        kinds: suiting().map(|own| &own.kinds).find(|kinds| !kinds.is_empty()).cloned().unwrap_or_default(),
        millimetres: suiting().find_map(|own| own.millimetres),
    };
    let of_sheet = |own: &Traits| match own.differs(&parts) {
        true if has_match => Suitability::OtherMaterial,
        false if !own.differs(&usual) => Suitability::Suits,
        _ => Suitability::Doubtful,
    };
    named.iter().map(of_sheet).collect()
}
